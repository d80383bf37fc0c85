// What the simplifier learns of a variable from the tests and checks on the way to a statement.
//
//   if is_nil(l): ...                      Past the first test, l is a list and is not empty. So
//   else: if is_cons(l): ...               the second test is true, and the error is dead.
//         else: no_match(l)
//
// A finding is written into the variable itself, and undone where it stops being true.
#include "codegen/opt/opt.h"

void learn(Findings *findings, Atom value, Kinds kinds, Forms forms) {
  Var *var = atom_var(value);
  if (!var || (kinds_within(var->kinds, kinds) && forms_within(var->forms, forms)))
    return;
  VEC_PUSH(findings->arena, findings->undo, ((Finding){var, var->kinds, var->forms, NULL, false}));
  var->kinds &= kinds;
  var->forms = common_forms(var->forms, forms);
}

void learn_from_checks(Findings *findings, const Stmt *primitive) {
  for (int i = 0; i < primitive->operands.count && i < 2; i++)
    learn(findings, primitive->operands.items[i], row_of(primitive)->takes[i],
          i == 0 ? required_forms(primitive) : ANY_FORM);
}

// A range can lose forms only at its ends.
static Forms forms_without(Forms forms, Forms gone) {
  if (gone.first <= forms.first && forms.first <= gone.last)
    forms.first = gone.last + 1;
  if (gone.first <= forms.last && forms.last <= gone.last)
    forms.last = gone.first - 1;
  return common_forms(forms, ANY_FORM);
}

void learn_from_outcome(Findings *findings, const Stmt *test, bool outcome) {
  if (!test || test->kind != STMT_PRIMITIVE || test->operands.count == 0)
    return;
  VEC_PUSH(findings->arena, findings->undo, ((Finding){.test = test, .outcome = outcome}));
  Atom value = test->operands.items[0];
  Kinds kinds = row_of(test)->tests;
  Forms forms = tested_forms(test), others = forms_without(atom_forms(value), forms);
  if (kinds)
    learn(findings, value, outcome ? kinds : ~kinds, ANY_FORM);
  else if (!has_no_form(forms) && outcome)
    learn(findings, value, KIND_RECORD, forms);
  else if (!has_no_form(forms))
    learn(findings, value, has_no_form(others) ? ~(Kinds)KIND_RECORD : KIND_ANY, others);
  else if (test->primitive == (outcome ? PRIM_IS_FALSE : PRIM_IS_TRUE))
    learn(findings, value, KIND_BOOLEAN, NO_FORM);
}

static bool asks_the_same(const Stmt *a, const Stmt *b) {
  bool is_same = a->primitive == b->primitive && a->operands.count == b->operands.count;
  for (int i = 0; is_same && i < a->operands.count; i++)
    is_same = same_atom(a->operands.items[i], b->operands.items[i]);
  return is_same;
}

Atom earlier_outcome(const Findings *findings, const Stmt *test) {
  if (!primitive_may(test->primitive, READS | ACTS) && row_of(test)->gives == KIND_BOOLEAN)
    VEC_EACH (finding, findings->undo)
      if (finding.test && asks_the_same(finding.test, test))
        return boolean_atom(finding.outcome);
  return plain_atom(ATOM_NONE);
}

static void exchange(Finding *finding) {
  if (finding->test)
    return;
  Finding present = {finding->var, finding->var->kinds, finding->var->forms, NULL, false};
  finding->var->kinds = finding->kinds;
  finding->var->forms = finding->forms;
  *finding = present;
}

void unlearn_since(Findings *findings, int count) {
  while (findings->undo.count > count)
    exchange(&VEC_POP(findings->undo));
}

void suspend_findings(Findings *findings) {
  for (int i = findings->undo.count - 1; i >= 0; i--)
    exchange(&findings->undo.items[i]);
}

void resume_findings(Findings *findings) {
  for (int i = 0; i < findings->undo.count; i++)
    exchange(&findings->undo.items[i]);
}

void prune_cases(Stmt *choice) {
  Forms forms = atom_forms(choice->operands.items[0]);
  long labelled = 0;
  int kept = 0;
  VEC_EACH (arm, choice->cases) {
    int possible = 0;
    VEC_EACH (label, arm.labels)
      possible += forms_within(one_form(label->number), forms);
    labelled += possible;
    bool takes_others =
        arm.labels.count == 0 && (kept == 0 || labelled <= (long)forms.last - forms.first);
    if (possible > 0 || takes_others)
      choice->cases.items[kept++] = arm;
  }
  choice->cases.count = kept;
  VEC_LAST(choice->cases).labels = (Constructors){0};
}

// The last case takes what the others leave.
Forms forms_of_case(const Stmt *choice, int index) {
  Forms forms = NO_FORM;
  VEC_EACH (label, choice->cases.items[index].labels)
    forms = either_form(forms, one_form(label->number));
  if (index < choice->cases.count - 1)
    return forms;
  forms = atom_forms(choice->operands.items[0]);
  VEC_EACH (arm, choice->cases)
    VEC_EACH (label, arm.labels)
      forms = forms_without(forms, one_form(label->number));
  return forms;
}
