// The forms that choose, sequence, jump and delay.
#include "frontend/racket/parser.h"

static Node *parse_if(const Use *use) {
  if (use->count != 2 || use->module->layer != LAYER_SICP)
    expect_parts(use, 3, false);
  Node **parts = parse_each(use->module, use->parts, use->count).items;
  return as_written(if_at(use, parts[0], parts[1], use->count == 3 ? parts[2] : unit_at(use)));
}

static Node *parse_when(const Use *use) {
  expect_parts(use, 2, true);
  Node *test = parse_expression(use->module, use->parts[0]);
  Node *body = parse_body(use, use->parts + 1, use->count - 1), *nothing = unit_at(use);
  bool is_when = strcmp(use->keyword, "when") == 0;
  return as_written(if_at(use, test, is_when ? body : nothing, is_when ? nothing : body));
}

// If the test's value is true, `receiver` of it; or without one, the value itself.
static Node *using_test(const Use *use, Node *test, Node *receiver, Node *otherwise) {
  Variable *value = hidden_at(use, "test");
  Node *then = receiver ? CALL(use, receiver, mention_at(use, value)) : mention_at(use, value);
  return as_written(
      temporary_at(use, value, test, if_at(use, mention_at(use, value), then, otherwise)));
}

static Node *parse_and(const Use *use) {
  return new_conjunction(use, PRIM_IS_TRUE, parse_each(use->module, use->parts, use->count));
}

static Node *parse_or(const Use *use) {
  Nodes operands = parse_each(use->module, use->parts, use->count);
  Node *rest = operands.count ? VEC_POP(operands) : as_written(constant_at(use, CONSTANT_FALSE));
  while (operands.count > 0)
    rest = using_test(use, VEC_POP(operands), NULL, rest);
  return rest;
}

Data clause_at(const Use *use, int place, bool *is_else) {
  const Datum *clause = use->parts[place];
  if (expect_list(use, clause, "a clause in brackets").count == 0)
    misshapen_at(use, clause->span.start, "a clause cannot be empty");
  *is_else = is_unbound_word(use->module, clause->list.items[0], "else");
  if (*is_else && place + 1 < use->count)
    misshapen_at(use, clause->span.start, "the else clause must be the last");
  return clause->list;
}

static Node *parse_cond(const Use *use) {
  typedef struct {
    Node *test, *receiver, *body;
  } Choice;
  VEC(Choice) choices = {0};
  Node *rest = unit_at(use);
  for (int i = 0; i < use->count; i++) {
    bool is_else = false;
    Data clause = clause_at(use, i, &is_else);
    Choice choice = {.test = is_else ? NULL : parse_expression(use->module, clause.items[0])};
    if (!is_else && clause.count == 3 && is_unbound_word(use->module, clause.items[1], "=>"))
      choice.receiver = parse_expression(use->module, clause.items[2]);
    else if (is_else || clause.count > 1)
      choice.body = parse_body(use, clause.items + 1, clause.count - 1);
    VEC_PUSH(use->unit->arena, choices, choice);
  }
  while (choices.count > 0) {
    Choice choice = VEC_POP(choices);
    rest = !choice.test  ? choice.body
           : choice.body ? as_written(if_at(use, choice.test, choice.body, rest))
                         : using_test(use, choice.test, choice.receiver, rest);
  }
  return rest;
}

static Node *parse_case(const Use *use) {
  Unit *unit = use->unit;
  expect_parts(use, 1, true);
  Node *subject = parse_expression(use->module, use->parts[0]);
  Clauses cases = {0};
  for (int i = 1; i < use->count; i++) {
    bool is_else = false;
    Data clause = clause_at(use, i, &is_else);
    Data data = is_else ? (Data){0} : expect_list(use, clause.items[0], "a list of values");
    Pattern *pattern =
        new_pattern(unit, is_else ? PATTERN_ANY : PATTERN_EITHER, clause.items[0]->span);
    VEC_EACH (datum, data)
      add_part(unit, pattern, literal_pattern(use, datum));
    VEC_PUSH(unit->arena, cases,
             ((Clause){pattern, NULL, parse_body(use, clause.items + 1, clause.count - 1)}));
  }
  VEC_PUSH(unit->arena, cases,
           ((Clause){new_pattern(unit, PATTERN_ANY, use->span), NULL, unit_at(use)}));
  return match_value(matching_of(use), subject, cases);
}

static Node *parse_begin(const Use *use) {
  expect_parts(use, 1, true);
  return new_sequence(use->unit, use->span, parse_each(use->module, use->parts, use->count));
}

static Node *parse_begin0(const Use *use) {
  expect_parts(use, 1, true);
  Variable *value = hidden_at(use, "first");
  Node *first = parse_expression(use->module, use->parts[0]);
  Nodes rest = parse_each(use->module, use->parts + 1, use->count - 1);
  VEC_PUSH(use->unit->arena, rest, mention_at(use, value));
  return as_written(
      temporary_at(use, value, first, synthetic(new_sequence(use->unit, use->span, rest))));
}

static Node *parse_let_cc(const Use *use) {
  expect_parts(use, 2, true);
  expect_name(use, use->parts[0]);
  Node *receiver = parse_function(use, &(Datum){.kind = DATUM_LIST, .list = {use->parts, 1, 1}},
                                  use->parts + 1, use->count - 1);
  return as_written(
      OPERATION(use, strcmp(use->keyword, "let/cc") ? PRIM_CALL_EC : PRIM_CALL_CC, receiver));
}

// The stack is unwound first. The tests and the handler then run in the form's own place, so the
// handler is a tail call, and what no test accepts is raised again from where it first was.
static Node *parse_with_handlers(const Use *use) {
  Unit *unit = use->unit;
  expect_parts(use, 2, true);
  Bindings parts = {0};
  VEC_EACH (clause, expect_list(use, use->parts[0], "a list of tests and handlers")) {
    if (!is_list_of_two(clause))
      misshapen_at(use, clause->span.start,
                   "expected a test and a handler, in brackets of their own");
    VEC_EACH (part, clause->list)
      VEC_PUSH(unit->arena, parts,
               ((Binding){hidden_at(use, "handler"), parse_expression(use->module, part)}));
  }
  Variable *value = hidden_at(use, "value"), *caught = hidden_at(use, "caught"),
           *raised = hidden_at(use, "raised");
  Node *handling = OPERATION(use, PRIM_RAISE, mention_at(use, raised),
                             OPERATION(use, PRIM_CDR, mention_at(use, caught)));
  for (int i = parts.count - 2; i >= 0; i -= 2)
    handling = if_at(
        use, CALL(use, mention_at(use, parts.items[i].variable), mention_at(use, raised)),
        CALL(use, mention_at(use, parts.items[i + 1].variable), mention_at(use, raised)), handling);
  handling =
      temporary_at(use, raised, LIBRARY_CALL(use, "%raised", mention_at(use, caught)), handling);
  Node *body = thunk_at(use, parse_body(use, use->parts + 1, use->count - 1));
  VEC_PUSH(unit->arena, parts, ((Binding){value, OPERATION(use, PRIM_TRY, body)}));
  handling = temporary_at(use, caught, operation_at(use, PRIM_CAUGHT, (Nodes){0}), handling);
  return new_binder(unit, use->span, NODE_TEMPORARY, parts,
                    if_at(use, OPERATION(use, PRIM_IS_MISSING, mention_at(use, value)), handling,
                          mention_at(use, value)));
}

// A promise's function is drawn like any other, to show the environment that it keeps.
static Node *promise_of(const Use *use, Datum *const *body, int count) {
  return LIBRARY_CALL(use, "%delay",
                      parse_function(use, &(Datum){.kind = DATUM_LIST}, body, count));
}

static Node *parse_delay(const Use *use) {
  return as_written(promise_of(use, use->parts, use->count));
}

static Node *parse_time(const Use *use) {
  return as_written(
      LIBRARY_CALL(use, "%time", thunk_at(use, parse_body(use, use->parts, use->count))));
}

const Form control_forms[] = {
    {"if", parse_if, "test if-true if-false"},
    {"when unless", parse_when, "test body ..."},
    {"and", parse_and, "test ..."},
    {"or", parse_or, "test ..."},
    {"cond", parse_cond, "[test body ...] ... [else body ...]"},
    {"case", parse_case, "expression [(value ...) body ...] ... [else body ...]"},
    {"begin", parse_begin, "expression ..."},
    {"begin0", parse_begin0, "expression ..."},
    {"let/cc let/ec", parse_let_cc, "name body ..."},
    {"with-handlers with-handlers*", parse_with_handlers, "([test handler] ...) body ..."},
    {"struct-copy", parse_struct_copy, "name expression [field expression] ..."},
    {"delay", parse_delay, "body ..."},
    {"time", parse_time, "body ..."},
    {0},
};

static Node *parse_cons_stream(const Use *use) {
  expect_parts(use, 2, false);
  Node *head = parse_expression(use->module, use->parts[0]);
  return as_written(OPERATION(use, PRIM_PAIR, head, promise_of(use, use->parts + 1, 1)));
}

const Form sicp_forms[] = {{"cons-stream", parse_cons_stream, "first rest"}, {0}};
