// ML's choices, handlers and loops.
#include "frontend/ml/parser.h"

// if = "if" sequence "then" expression ("else" expression)?
Node *parse_if(Parser *parser, Token keyword) {
  Tokens *tokens = parser->tokens;
  Node *test = parse_sequence(parser);
  expect_mark(tokens, "then", "if test then expression else expression");
  Node *then = parse_ml_expression(parser);
  Node *otherwise = accepts(tokens, "else")
                        ? parse_ml_expression(parser)
                        : synthetic(new_constant(parser->unit, keyword.span, CONSTANT_UNIT));
  return new_if(parser->unit, span_since(tokens, keyword.span.start), PRIM_TEST, "if", test, then,
                otherwise);
}

// `handlers` takes the cases that begin with `exception`; it is NULL where there can be none.
//
// cases = "|"? case ("|" case)*
// case  = "exception"? pattern ("when" sequence)? "->" sequence
static Clauses parse_cases(Parser *parser, const Type *expected, Clauses *handlers) {
  Tokens *tokens = parser->tokens;
  Clauses cases = {0};
  accepts(tokens, "|");
  do {
    bool is_handler = handlers && accepts(tokens, "exception");
    int outer = parser->names->bound.count;
    PatternParser patterns = {parser, "", is_handler ? &any_exception : expected, {0}};
    Clause clause = {.pattern = parse_pattern(&patterns)};
    expected = expected ? expected : type_of_pattern(parser, clause.pattern);
    bind_meanings(parser->names, patterns.bound);
    clause.guard = accepts(tokens, "when") ? parse_sequence(parser) : NULL;
    expect_mark(tokens, "->", "| pattern -> expression");
    bool handles = is_handler || expected == &any_exception;
    parser->handler_depth += handles;
    clause.value = parse_sequence(parser);
    parser->handler_depth -= handles;
    leave_scope_to(parser->names, outer);
    VEC_PUSH(parser->unit->arena, *(is_handler ? handlers : &cases), clause);
  } while (accepts(tokens, "|"));
  return cases;
}

// Only `body` runs under the handler, so a call in any of the cases is a tail call. With no
// `cases`, the value is the body's.
static Node *handled(Parser *parser, Matching form, Node *body, Clauses cases, Clauses handlers) {
  Use use = use_at(parser, form.span, form.keyword);
  Variable *value = hidden_at(&use, "value"), *caught = hidden_at(&use, "caught"),
           *raised = hidden_at(&use, "raised");
  exception_type(parser->world);
  Node *again = OPERATION(&use, PRIM_RAISE, mention_at(&use, raised),
                          OPERATION(&use, PRIM_CDR, mention_at(&use, caught)));
  Node *handling = temporary_at(&use, raised, OPERATION(&use, PRIM_CAR, mention_at(&use, caught)),
                                match_variable(form, raised, handlers, again));
  handling = temporary_at(&use, caught, operation_at(&use, PRIM_CAUGHT, (Nodes){0}), handling);
  Node *choice =
      if_at(&use, OPERATION(&use, PRIM_IS_MISSING, mention_at(&use, value)), handling,
            cases.count ? match_variable(form, value, cases, NULL) : mention_at(&use, value));
  return as_written(
      temporary_at(&use, value, OPERATION(&use, PRIM_TRY, thunk_at(&use, body)), choice));
}

// match = "match" sequence "with" cases
Node *parse_match(Parser *parser, Token keyword) {
  Node *subject = parse_sequence(parser);
  expect_mark(parser->tokens, "with", "match expression with pattern -> expression | ...");
  Clauses handlers = {0}, cases = parse_cases(parser, known_type(parser, subject), &handlers);
  Matching form = {parser->unit, span_since(parser->tokens, keyword.span.start), "match"};
  if (cases.count == 0)
    unit_fail(parser->unit, keyword.span.start, "this match has no case for a value; use 'try'");
  if (handlers.count > 0)
    return handled(parser, form, subject, cases, handlers);
  if (called_primitive(subject) == PRIM_TUPLE)
    subject->call.right_to_left = false; // as in ocaml, which never builds this tuple
  return match_value(form, subject, cases);
}

// try = "try" sequence "with" cases
Node *parse_try(Parser *parser, Token keyword) {
  Node *body = parse_sequence(parser);
  expect_mark(parser->tokens, "with", "try expression with pattern -> expression | ...");
  Clauses handlers = parse_cases(parser, &any_exception, NULL);
  Matching form = {parser->unit, span_since(parser->tokens, keyword.span.start), "try"};
  return handled(parser, form, body, (Clauses){0}, handlers);
}

// function = "function" cases
Node *parse_function_cases(Parser *parser, Token keyword) {
  Clauses cases = parse_cases(parser, NULL, NULL);
  return match_function(
      (Matching){parser->unit, span_since(parser->tokens, keyword.span.start), "function"}, cases);
}

// loop-body = "do" sequence "done"
static Node *parse_loop_body(Parser *parser, const char *shape) {
  Token opener = peek(parser->tokens);
  expect_mark(parser->tokens, "do", shape);
  Node *body = parse_sequence(parser);
  expect_closer(parser->tokens, "done", opener);
  return body;
}

// A loop is a function that calls itself last:
//
//   {rec {loop {fun {counter} {if test {begin body {loop next}} unit}}} {loop first}}
typedef struct {
  Variable *counter;
  Node *first, *test, *body, *next;
} Loop;

static Node *loop_node(const Use *use, Loop loop) {
  Unit *unit = use->unit;
  Variable *self = unnamed_at(use, use->keyword);
  Node *round = then_at(use, loop.body, CALL(use, mention_at(use, self), loop.next));
  round =
      synthetic(new_if(unit, use->span, PRIM_TEST, use->keyword, loop.test, round, unit_at(use)));
  Node *function = builtin(new_lambda1(unit, use->span, loop.counter, round));
  return builtin(new_binder1(unit, use->span, NODE_REC, self, function,
                             CALL(use, mention_at(use, self), loop.first)));
}

// while = "while" sequence loop-body
Node *parse_while(Parser *parser, Token keyword) {
  Node *test = parse_sequence(parser);
  Node *body = parse_loop_body(parser, "while test do expression done");
  Use use = use_at(parser, span_since(parser->tokens, keyword.span.start), "while");
  Node *loop =
      loop_node(&use, (Loop){unnamed_at(&use, "round"), unit_at(&use), test, body, unit_at(&use)});
  return as_written(then_at(&use, unit_at(&use), loop));
}

static Node *checked_int(const Use *use, Node *value) {
  return OPERATION(use, PRIM_INT_ADD, value, small_at(use, 0));
}

// Each round binds the name afresh, so a closure keeps the number of its own round.
//
// for = "for" (name | "_") "=" sequence ("to" | "downto") sequence loop-body
Node *parse_for(Parser *parser, Token keyword) {
  static const char shape[] = "for name = first to last do expression done";
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  Variable *variable = accepts(tokens, "_") ? NULL : expect_variable(tokens, shape);
  expect_mark(tokens, "=", shape);
  Node *from = parse_sequence(parser);
  bool goes_down = accepts(tokens, "downto");
  if (!goes_down)
    expect_mark(tokens, "to", shape);
  Node *to = parse_sequence(parser);
  int outer = parser->names->bound.count;
  if (variable)
    bind_meaning(parser->names, new_value(parser, "", variable->name));
  Loop loop = {.body = parse_loop_body(parser, shape)};
  leave_scope_to(parser->names, outer);

  Use use = use_at(parser, span_since(tokens, keyword.span.start), "for");
  Variable *first = hidden_at(&use, "first"), *last = unnamed_at(&use, "last");
  loop.counter = unnamed_at(&use, variable ? variable->name->text : "round");
  loop.first = mention_at(&use, first);
  loop.test = OPERATION(&use, goes_down ? PRIM_GREATER_EQUAL : PRIM_LESS_EQUAL,
                        mention_at(&use, loop.counter), mention_at(&use, last));
  loop.next = OPERATION(&use, PRIM_INT_ADD, mention_at(&use, loop.counter),
                        small_at(&use, goes_down ? -1 : 1));
  if (variable) {
    loop.body = synthetic(
        new_binder1(unit, use.span, NODE_LET, variable, mention_at(&use, loop.counter), loop.body));
    loop.body->binder.is_round = true;
  }
  Node *bounded = temporary_at(&use, last, checked_int(&use, to), loop_node(&use, loop));
  return as_written(temporary_at(&use, first, checked_int(&use, from), bounded));
}

// assert = "assert" simple
Node *parse_assert(Parser *parser, Token keyword) {
  Node *test = parse_simple(parser);
  Use use = use_at(parser, span_since(parser->tokens, keyword.span.start), "assert");
  return new_if(parser->unit, use.span, PRIM_TEST, "assert", test, unit_at(&use),
                operation_at(&use, PRIM_ASSERT_FAILED, (Nodes){0}));
}

static bool has_nothing_to_compute(const Parser *parser, const Node *node) {
  if (node == parser->mention)
    return parser->mentioned && !parser->mentioned->value.is_being_defined;
  return node->kind == NODE_CONSTANT || node->kind == NODE_LAMBDA ||
         called_primitive(node) == PRIM_SOLE_RECORD;
}

// lazy e is Lazy.from_fun (fun () -> e). If e is a value already, it is Lazy.from_val e.
//
// lazy = "lazy" simple
Node *parse_lazy(Parser *parser, Token keyword) {
  int start = peek(parser->tokens).span.start;
  Clause clause = {unit_pattern(parser->unit, (Span){keyword.span.start, keyword.span.start}), NULL,
                   parse_simple(parser)};
  Use use = use_at(parser, span_since(parser->tokens, keyword.span.start), "lazy");
  if (has_nothing_to_compute(parser, clause.value))
    return CALL(&use, mention_library(parser, "Lazy", "from_val", use.span), clause.value);
  Node *function =
      match_function((Matching){parser->unit, use.span, "lazy"}, (Clauses){&clause, 1, 1});
  function->lambda.parameters.items[0]->name->text = "()";
  function->lambda.body_span = span_since(parser->tokens, start);
  return CALL(&use, mention_library(parser, "Lazy", "from_fun", use.span), function);
}
