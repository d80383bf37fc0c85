// What the two notations of brackets share: a table of forms, and the checks of their shapes.
#include "frontend/form.h"

void name_form(Unit *unit, const Form *form, int keyword) {
  const char *spellings = form->spellings;
  for (Symbol *spelling = NULL; (spelling = intern_next_word(unit, &spellings));)
    spelling->keyword = keyword;
}

Use use_of(Unit *unit, Module *module, const Form *form, const Datum *list) {
  Datum **items = list->list.items;
  return (Use){
      unit, module, form, items[0]->symbol->text, list->span, items + 1, list->list.count - 1,
      NULL};
}

// It is treated as a name that nothing binds, with a message of its own.
Node *parse_with_pardon(Use use, Node *(*parse)(const Use *use)) {
  Pardon *pardon = use.pardon = NEW(use.unit->arena, Pardon);
  if (!setjmp(pardon->escape))
    return parse(&use);
  Node *failure =
      new_name(use.unit, (Span){pardon->offset, use.span.end}, new_symbol(use.unit, use.keyword));
  failure->unbound = &pardon->complaint;
  return failure;
}

void misshapen_at(const Use *use, int offset, const char *problem) {
  Arena *arena = use->unit->arena;
  Unbound complaint = {arena_printf(arena, "%s: %s", use->keyword, problem),
                       arena_printf(arena,
                                    use->module ? "its shape is (%s %s)" : "its shape is {%s %s}",
                                    use->keyword, use->form->shape)};
  if (!use->pardon)
    unit_fail_with_note(use->unit, offset, complaint.message, complaint.advice);
  use->pardon->offset = offset;
  use->pardon->complaint = complaint;
  longjmp(use->pardon->escape, 1);
}

void expect_parts(const Use *use, int least, bool or_more) {
  if (use->count < least || (use->count > least && !or_more))
    misshapen_at(use, use->span.start,
                 arena_printf(use->unit->arena, "expected %s%d part%s, but found %d",
                              or_more ? "at least " : "", least, least == 1 ? "" : "s",
                              use->count));
}

Data expect_list(const Use *use, const Datum *datum, const char *what) {
  if (datum->kind != DATUM_LIST)
    misshapen_at(use, datum->span.start, arena_printf(use->unit->arena, "expected %s", what));
  return datum->list;
}

Node *new_conjunction(const Use *use, Primitive tester, Nodes operands) {
  if (operands.count == 0)
    return new_constant(use->unit, use->span, CONSTANT_TRUE);
  Node *rest = VEC_POP(operands);
  while (operands.count > 0) {
    rest = new_connective(use->unit, use->span, true, use->keyword, VEC_POP(operands), rest);
    rest->branch.tester = tester;
  }
  return rest;
}

// If the callee turns out to be unbound, {-n 1} was probably meant as {- n 1}.
static void suspect_missing_space(Unit *unit, Node *callee, Span call) {
  const char *name = callee->kind == NODE_NAME ? callee->name.symbol->text : "";
  if (!is_one_of((unsigned char)name[0], "+-*/") || !name[1])
    return;
  callee->name.advice = arena_printf(unit->arena, "a space is missing: did you mean %c%c %s%s?",
                                     unit->source.text[call.start], name[0], name + 1,
                                     unit_excerpt(unit, (Span){callee->span.end, call.end}, 40));
}

// If the callee turns out to be no function, {1 + 2} was probably meant as {+ 1 2}.
static const char *suspect_infix(Unit *unit, Span call, Datum *const *parts, int count) {
  enum { OPERAND_WIDTH = 30 };
  if (count < 3 || parts[1]->kind != DATUM_SYMBOL ||
      !is_listed("+ - * / = < > <= >=", parts[1]->symbol->text))
    return NULL;
  if (count > 3)
    return unit->source.text[call.start] == '('
               ? "an operator comes first in its own brackets: 1 + 2 * 3 is (+ 1 (* 2 3))"
               : "an operator comes first in its own brackets: 1 + 2 * 3 is {+ 1 {* 2 3}}";
  return arena_printf(unit->arena, "the operator comes first: did you mean %c%s %s %s%c?",
                      unit->source.text[call.start], parts[1]->symbol->text,
                      unit_excerpt(unit, parts[0]->span, OPERAND_WIDTH),
                      unit_excerpt(unit, parts[2]->span, OPERAND_WIDTH),
                      unit->source.text[call.end - 1]);
}

Node *new_application(Unit *unit, Span span, Datum *const *parts, Node *callee, Nodes arguments) {
  suspect_missing_space(unit, callee, span);
  Node *call = new_call(unit, span, callee, arguments);
  call->call.advice = suspect_infix(unit, span, parts, arguments.count + 1);
  return call;
}
