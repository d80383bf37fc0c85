// The forms that bind patterns, as core trees: a choice of cases, a function, and a let.
//
//   match l with x :: _ -> x | [] -> 0    becomes
//   {if {is_cons l} {with {x {car l}} x} {if {is_nil l} 0 {no_match l}}}
#include "frontend/match/match.h"

#include "frontend/match/dispatch.h"

static Node *no_match(Matching form, Variable *subject) {
  Node *value = new_reference(form.unit, form.span, subject);
  return synthetic(new_operation(form.unit, form.span, PRIM_NO_MATCH, form.keyword, value, NULL));
}

static Node *branch(Matching form, Node *test, Node *then, Node *otherwise) {
  return test ? synthetic(
                    new_if(form.unit, form.span, PRIM_TEST, form.keyword, test, then, otherwise))
              : then;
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

static Node *try_case(Matching form, Variable *subject, const Clause *clause, bool is_call,
                      Node *rest) {
  Unit *unit = form.unit;
  if (clause->guard && may_change_data(clause->guard))
    guard_against_changes(clause->pattern);
  if (clause->pattern->captures) {
    Variable *captured = new_hidden_variable(unit, "captured", form.span);
    Clause second = {captured_pattern(unit, clause->pattern), clause->guard, clause->value};
    return synthetic(new_binder1(unit, form.span, NODE_TEMPORARY, captured,
                                 pattern_capture(form, clause->pattern, subject),
                                 try_case(form, captured, &second, is_call, rest)));
  }
  Node *test = pattern_test(form, clause->pattern, subject);
  if (clause->guard)
    test = guarded_test(unit, clause, subject, test);
  Unpacking unpacking = {0};
  pattern_unpack(unit, clause->pattern, subject, &unpacking);
  return branch(form, test, with_unpacked(unit, unpacking, is_call, clause->value), rest);
}

static Node *try_in_turn(Matching form, Variable *subject, Clauses cases, bool is_call,
                         Node *rest) {
  rest = rest ? rest : no_match(form, subject);
  while (cases.count > 0)
    rest = try_case(form, subject, &VEC_POP(cases), is_call, rest);
  return rest;
}

static Node *ask(Matching form, Primitive question, Node *value, Node *operand) {
  return synthetic(
      new_operation(form.unit, form.span, question, form.keyword, value, synthetic(operand)));
}

// The record that a switch chooses by.
static Node *chooser(Matching form, Variable *subject, const Dispatch *dispatch) {
  Unit *unit = form.unit;
  Node *value = new_reference(unit, form.span, subject);
  if (dispatch->tuple_size > 0) {
    Node *check = ask(form, PRIM_IS_TUPLE_OF, new_reference(unit, form.span, subject),
                      new_small(unit, form.span, dispatch->tuple_size));
    value = ask(form, PRIM_TUPLE_GET, value, new_small(unit, form.span, 0));
    value = synthetic(new_sequence(unit, form.span, nodes_of(unit, check, value)));
  }
  return ask(form, PRIM_OF_TYPE, value,
             new_constructor_constant(unit, form.span, dispatch->constructor));
}

static Node *try_by_switch(Matching form, Variable *subject, Clauses cases, bool is_call,
                           Node *rest) {
  Unit *unit = form.unit;
  Dispatch dispatch = sort_cases(unit, cases, !rest);
  Arms arms = {0};
  VEC_EACH (group, dispatch.groups)
    VEC_PUSH(unit->arena, arms,
             ((Arm){group->labels, try_in_turn(form, subject, group->cases, is_call, NULL)}));
  rest = try_in_turn(form, subject, dispatch.others, is_call, rest);
  if (arms.count == 0)
    return rest;
  VEC_PUSH(unit->arena, arms, ((Arm){.body = rest}));
  return synthetic(new_switch(unit, form.span, chooser(form, subject, &dispatch), arms));
}

// From the last case to the first. `rest` is NULL while nothing but an error would follow.
static Node *try_cases(Matching form, Variable *subject, Clauses cases, bool is_call, Node *rest) {
  while (cases.count > 0) {
    int count = dispatchable_count(cases);
    Clauses last = {.count = count > 1 ? count : 1};
    cases.count -= last.count;
    last.items = cases.items + cases.count;
    rest = (count > 1 ? try_by_switch : try_in_turn)(form, subject, last, is_call, rest);
  }
  return rest ? rest : no_match(form, subject);
}

Node *match_variable(Matching form, Variable *subject, Clauses cases, Node *otherwise) {
  return try_cases(form, subject, cases, false, otherwise);
}

Node *match_value(Matching form, Node *subject, Clauses cases) {
  Variable *variable = new_hidden_variable(form.unit, "subject", subject->span);
  return new_binder1(form.unit, form.span, NODE_TEMPORARY, variable, subject,
                     match_variable(form, variable, cases, NULL));
}

Node *match_function(Matching form, Clauses cases) {
  Unit *unit = form.unit;
  const Clause *first = &cases.items[0];
  bool single = cases.count == 1 && !first->guard;
  if (single && first->pattern->kind == PATTERN_VARIABLE)
    return new_lambda1(unit, form.span, first->pattern->variable, first->value);
  Variable *parameter = new_hidden_variable(
      unit, single ? unit_excerpt(unit, first->pattern->span, 40) : "arg", first->pattern->span);
  Node *body = try_cases(form, parameter, cases, true, NULL);
  Node *function = new_lambda1(unit, form.span, parameter, body);
  function->lambda.body_span = single ? first->value->span : form.span;
  return function;
}

Node *match_or_fail(Matching form, const Pattern *pattern, Variable *subject,
                    Unpacking *unpacking) {
  Unit *unit = form.unit;
  Node *done = synthetic(new_constant(unit, form.span, CONSTANT_UNIT));
  if (!pattern->captures) {
    Node *test = pattern_test(form, pattern, subject);
    pattern_unpack(unit, pattern, subject, unpacking);
    return test ? branch(form, test, done, no_match(form, subject)) : NULL;
  }
  Variable *captured = new_hidden_variable(unit, "captured", form.span);
  const Pattern *list = captured_pattern(unit, pattern);
  Node *check = branch(form, pattern_test(form, list, captured), done, no_match(form, subject));
  VEC_PUSH(unit->arena, unpacking->temporaries,
           ((Binding){captured, pattern_capture(form, pattern, subject)}));
  VEC_PUSH(unit->arena, unpacking->temporaries,
           ((Binding){new_hidden_variable(unit, "check", form.span), check}));
  pattern_unpack(unit, list, captured, unpacking);
  return NULL;
}

// All right sides first, then the tests, then one frame for all the names.
Node *match_let(Matching form, Clauses clauses, bool top_level, Node *body) {
  Unit *unit = form.unit;
  Bindings subjects = {0};
  Nodes steps = {0};
  Unpacking unpacking = {.top_level = top_level};
  bool runs_code = false;
  VEC_EACH (clause, clauses)
    runs_code |= clause.pattern->runs_code;
  VEC_EACH (clause, clauses) {
    clause.pattern->captures |= runs_code; // so each is done with before the next is tested
    Variable *subject = new_hidden_variable(unit, "subject", clause.value->span);
    VEC_PUSH(unit->arena, subjects, ((Binding){subject, clause.value}));
    Node *check = match_or_fail(form, clause.pattern, subject, &unpacking);
    if (check)
      VEC_PUSH(unit->arena, steps, check);
  }
  body = with_unpacked(unit, unpacking, false, body);
  if (steps.count > 0) {
    VEC_PUSH(unit->arena, steps, body);
    body = synthetic(new_sequence(unit, form.span, steps));
  }
  Node *whole = new_binder(unit, form.span, NODE_TEMPORARY, subjects, body);
  whole->binder.top_level = top_level;
  return whole;
}
