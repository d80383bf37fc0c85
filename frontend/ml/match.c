// ML's forms that bind patterns, as core trees: match, fun and let.
//
//   match l with x :: _ -> x | [] -> 0    becomes
//   {if {is_cons l} {with {x {car l}} x} {if {is_nil l} 0 {no_match l}}}
#include "frontend/ml/match.h"

static Node *no_match(Unit *unit, Span span, const char *keyword, Variable *subject) {
  return synthetic(
      new_operation(unit, span, PRIM_NO_MATCH, keyword, new_reference(unit, span, subject), NULL));
}

static Node *branch(Unit *unit, Span span, const char *keyword, Node *test, Node *then,
                    Node *otherwise) {
  return test ? synthetic(new_if(unit, span, PRIM_TEST, keyword, test, then, otherwise)) : then;
}

// A guard may fail after the names are bound, so it gets variables and a frame of its own.
static Node *guarded_test(Unit *unit, const Clause *clause, Variable *subject, Node *test) {
  Unpacking unpacking = {0};
  pattern_unpack(unit, clause->pattern, subject, &unpacking);
  for (int i = 0; i < unpacking.variables.count; i++) {
    Variable **variable = &unpacking.variables.items[i].variable;
    *variable = new_variable(unit, (*variable)->name, (*variable)->span);
  }
  Node *guard = with_unpacked(unit, unpacking, false, clause->guard);
  return test ? synthetic(new_connective(unit, guard->span, true, "when", test, guard)) : guard;
}

static Node *try_cases(Unit *unit, Span span, const char *keyword, Variable *subject, Clauses cases,
                       bool is_call) {
  Node *rest = no_match(unit, span, keyword, subject);
  while (cases.count > 0) {
    const Clause *clause = &VEC_POP(cases);
    Node *test = pattern_test(unit, clause->pattern, subject, span, keyword);
    if (clause->guard)
      test = guarded_test(unit, clause, subject, test);
    Unpacking unpacking = {0};
    pattern_unpack(unit, clause->pattern, subject, &unpacking);
    rest = branch(unit, span, keyword, test, with_unpacked(unit, unpacking, is_call, clause->value),
                  rest);
  }
  return rest;
}

Node *ml_match(Unit *unit, Span span, Node *subject, Clauses cases) {
  Variable *variable = new_hidden_variable(unit, "subject", subject->span);
  return new_binder1(unit, span, NODE_TEMPORARY, variable, subject,
                     try_cases(unit, span, "match", variable, cases, false));
}

Node *ml_function(Unit *unit, Span span, const char *keyword, Clauses cases) {
  const Clause *first = &cases.items[0];
  bool single = cases.count == 1 && !first->guard;
  if (single && first->pattern->kind == PATTERN_VARIABLE)
    return new_lambda1(unit, span, first->pattern->variable, first->value);
  Variable *parameter = new_hidden_variable(
      unit, single ? unit_excerpt(unit, first->pattern->span, 40) : "arg", first->pattern->span);
  Node *function =
      new_lambda1(unit, span, parameter, try_cases(unit, span, keyword, parameter, cases, true));
  function->lambda.body_span = single ? first->value->span : span;
  return function;
}

// All right sides first, then the tests, then one frame for all the names.
static Node *let_with_patterns(Unit *unit, Span span, const Definitions *definitions, Node *body) {
  Bindings subjects = {0};
  Unpacking unpacking = {.top_level = definitions->top_level};
  VEC_EACH (clause, definitions->clauses) {
    Variable *subject = new_hidden_variable(unit, "subject", clause.value->span);
    VEC_PUSH(unit->arena, subjects, ((Binding){subject, clause.value}));
    pattern_unpack(unit, clause.pattern, subject, &unpacking);
  }
  Nodes steps = {0};
  for (int i = 0; i < subjects.count; i++) {
    Variable *subject = subjects.items[i].variable;
    Node *test = pattern_test(unit, definitions->clauses.items[i].pattern, subject, span, "let");
    if (test)
      VEC_PUSH(unit->arena, steps,
               branch(unit, span, "let", test, synthetic(new_constant(unit, span, CONSTANT_UNIT)),
                      no_match(unit, span, "let", subject)));
  }
  body = with_unpacked(unit, unpacking, false, body);
  if (steps.count > 0) {
    VEC_PUSH(unit->arena, steps, body);
    body = synthetic(new_sequence(unit, span, steps));
  }
  return new_binder(unit, span, NODE_TEMPORARY, subjects, body);
}

Node *ml_let(Unit *unit, Span span, const Definitions *definitions, Node *body) {
  Bindings bindings = {0};
  VEC_EACH (clause, definitions->clauses) {
    if (clause.pattern->kind == PATTERN_VARIABLE)
      VEC_PUSH(unit->arena, bindings, ((Binding){clause.pattern->variable, clause.value}));
    else if (definitions->recursive)
      unit_fail(unit, clause.pattern->span.start, "'let rec' binds names, not patterns");
    else
      return let_with_patterns(unit, span, definitions, body);
  }
  Node *binder =
      new_binder(unit, span, definitions->recursive ? NODE_REC : NODE_LET, bindings, body);
  binder->binder.top_level = definitions->top_level;
  return binder;
}
