// The parser of the ML notation: the OCaml of environment-diagram exercises.
#include "frontend/ml/ml.h"

#include "frontend/match/match.h"
#include "frontend/ml/lexer.h"
#include "frontend/ml/pattern.h"

#include <string.h>

// From loosest to tightest.
typedef enum {
  LEVEL_ASSIGN,
  LEVEL_TUPLE,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_COMPARE,
  LEVEL_APPEND,
  LEVEL_CONS,
  LEVEL_ADD,
  LEVEL_MULTIPLY,
  LEVEL_POWER,
  LEVEL_PREFIX,
} Level;

typedef struct {
  const char *mark;
  Level level;
  bool groups_right;
} Operator;

static const Operator operators[] = {
    {":=", LEVEL_ASSIGN, true},    {",", LEVEL_TUPLE, false},     {"||", LEVEL_OR, true},
    {"&&", LEVEL_AND, true},       {"=", LEVEL_COMPARE, false},   {"<>", LEVEL_COMPARE, false},
    {"<", LEVEL_COMPARE, false},   {">", LEVEL_COMPARE, false},   {"<=", LEVEL_COMPARE, false},
    {">=", LEVEL_COMPARE, false},  {"|>", LEVEL_COMPARE, false},  {"@", LEVEL_APPEND, true},
    {"^", LEVEL_APPEND, true},     {"@@", LEVEL_APPEND, true},    {"::", LEVEL_CONS, true},
    {"+", LEVEL_ADD, false},       {"-", LEVEL_ADD, false},       {"+.", LEVEL_ADD, false},
    {"-.", LEVEL_ADD, false},      {"*", LEVEL_MULTIPLY, false},  {"/", LEVEL_MULTIPLY, false},
    {"*.", LEVEL_MULTIPLY, false}, {"/.", LEVEL_MULTIPLY, false}, {"mod", LEVEL_MULTIPLY, false},
    {"**", LEVEL_POWER, true},
};

static Node *parse_sequence(Tokens *tokens);
static Node *parse_operators(Tokens *tokens, Level loosest);
static Node *parse_simple(Tokens *tokens);

static Node *parse_expression(Tokens *tokens) {
  return parse_operators(tokens, LEVEL_ASSIGN);
}

static const Operator *operator_of(Token token) {
  for (int i = 0; token.kind == TOKEN_MARK && i < COUNT_OF(operators); i++)
    if (is_mark(token, operators[i].mark))
      return &operators[i];
  return NULL;
}

static Node *right_to_left(Node *call) {
  call->call.right_to_left = true;
  return call;
}

static Node *apply(Unit *unit, Span span, Node *function, Node *argument) {
  return right_to_left(new_call(unit, span, function, nodes_of(unit, argument, NULL)));
}

static Node *gather(Unit *unit, Span span, Primitive primitive, Nodes parts) {
  Node *callee = synthetic(new_primitive(unit, span, primitive, primitive_label(primitive)));
  return right_to_left(new_call(unit, span, callee, parts));
}

static Node *combine(Unit *unit, Span span, const Symbol *mark, Node *left, Node *right) {
  if (mark->names_primitive)
    return right_to_left(new_operation(unit, span, mark->primitive, mark->text, left, right));
  if (strcmp(mark->text, "|>") == 0)
    return apply(unit, span, right, left);
  if (strcmp(mark->text, "@@") == 0)
    return apply(unit, span, left, right);
  return new_connective(unit, span, strcmp(mark->text, "&&") == 0, mark->text, left, right);
}

static Node *builtin_function(Unit *unit, Span span, Variable *parameter, Node *body) {
  return builtin(new_lambda1(unit, span, parameter, body));
}

// A curried function of two parameters, a and b, for operators and predefined names.
static Node *binary_function(Unit *unit, Span span, const Symbol *mark, bool chooses) {
  Variable *a = new_variable(unit, intern(unit, "a"), span),
           *b = new_variable(unit, intern(unit, "b"), span);
  Node *body = synthetic(
      combine(unit, span, mark, new_reference(unit, span, a), new_reference(unit, span, b)));
  if (chooses)
    body = synthetic(new_if(unit, span, PRIM_TEST, mark->text, body, new_reference(unit, span, a),
                            new_reference(unit, span, b)));
  return builtin_function(unit, span, a, builtin_function(unit, span, b, body));
}

static Node *parse_parenthesised(Tokens *tokens, Token opener) {
  const char *closer = is_mark(opener, "(") ? ")" : "end";
  if (accepts(tokens, closer))
    return new_constant(tokens->unit, span_since(tokens, opener.span.start), CONSTANT_UNIT);
  Token first = peek(tokens);
  if (operator_of(first) && !is_mark(first, ",") && is_mark(peek_ahead(tokens, 1), ")")) {
    tokens->next += 2;
    return binary_function(tokens->unit, span_since(tokens, opener.span.start), first.symbol,
                           false);
  }
  Node *inner = parse_sequence(tokens);
  skip_ml_annotation(tokens, false);
  expect_closer(tokens, closer, opener);
  return inner;
}

static Node *parse_list(Tokens *tokens, Token opener) {
  Nodes items = {0};
  while (!sees(tokens, "]") && (items.count == 0 || accepts(tokens, ";")) && !sees(tokens, "]"))
    VEC_PUSH(tokens->unit->arena, items, parse_expression(tokens));
  expect_closer(tokens, "]", opener);
  Span span = span_since(tokens, opener.span.start);
  return items.count ? gather(tokens->unit, span, PRIM_LIST, items)
                     : new_constant(tokens->unit, span, CONSTANT_EMPTY);
}

static Node *parse_dereference(Tokens *tokens, Token mark) {
  Node *operand = parse_simple(tokens);
  return new_operation(tokens->unit, span_since(tokens, mark.span.start), PRIM_UNBOX, "!", operand,
                       NULL);
}

static Node *parse_boolean(Tokens *tokens, Token word) {
  return new_constant(tokens->unit, word.span,
                      is_mark(word, "true") ? CONSTANT_TRUE : CONSTANT_FALSE);
}

// Either sign may stand before a float literal, even one in parentheses.
static Node *parse_sign(Tokens *tokens, Token mark) {
  Unit *unit = tokens->unit;
  const char *sign = mark.symbol->text;
  if (peek(tokens).kind == TOKEN_NUMBER && !sign[1])
    return take_ml_number(tokens, mark.span.start, *sign == '-');
  Node *operand = parse_operators(tokens, LEVEL_PREFIX);
  Span span = span_since(tokens, mark.span.start);
  if (operand->kind == NODE_CONSTANT && constant_kinds(operand->constant) == KIND_FLOAT) {
    const char *numeral = operand->constant.text.bytes;
    if (*sign == '-')
      numeral = *numeral == '-' ? numeral + 1 : arena_printf(unit->arena, "-%s", numeral);
    return new_number(unit, span, numeral);
  }
  Primitive negate = sign[1] ? PRIM_FLOAT_NEGATE : PRIM_INT_NEGATE;
  if (*sign == '+') // two negations check the type, and change nothing
    operand = synthetic(new_operation(unit, span, negate, sign, operand, NULL));
  return new_operation(unit, span, negate, sign, operand, NULL);
}

static Node *parse_if(Tokens *tokens, Token keyword) {
  Node *test = parse_sequence(tokens);
  expect_mark(tokens, "then", "if test then expression else expression");
  Node *then = parse_expression(tokens);
  bool has_else = accepts(tokens, "else");
  Node *otherwise = has_else ? parse_expression(tokens)
                             : synthetic(new_constant(tokens->unit, keyword.span, CONSTANT_UNIT));
  return new_if(tokens->unit, span_since(tokens, keyword.span.start), PRIM_TEST, "if", test, then,
                otherwise);
}

static Clauses parse_cases(Tokens *tokens) {
  Clauses cases = {0};
  accepts(tokens, "|");
  do {
    Clause clause = {.pattern = parse_pattern(tokens)};
    clause.guard = accepts(tokens, "when") ? parse_sequence(tokens) : NULL;
    expect_mark(tokens, "->", "| pattern -> expression");
    clause.value = parse_sequence(tokens);
    VEC_PUSH(tokens->unit->arena, cases, clause);
  } while (accepts(tokens, "|"));
  return cases;
}

static Node *parse_match(Tokens *tokens, Token keyword) {
  Node *subject = parse_sequence(tokens);
  if (called_primitive(subject) == PRIM_TUPLE)
    subject->call.right_to_left = false; // as in ocaml, which never builds this tuple
  expect_mark(tokens, "with", "match expression with pattern -> expression | ...");
  Clauses cases = parse_cases(tokens);
  return match_value((Matching){tokens->unit, span_since(tokens, keyword.span.start), "match"},
                     subject, cases);
}

static Node *parse_function(Tokens *tokens, Token keyword) {
  Clauses cases = parse_cases(tokens);
  return match_function(
      (Matching){tokens->unit, span_since(tokens, keyword.span.start), "function"}, cases);
}

// parameter ... `separator` body, as one function for each parameter.
static Node *parse_curried(Tokens *tokens, int start, const char *separator, const char *shape) {
  VEC(Pattern *) parameters = {0};
  do
    VEC_PUSH(tokens->unit->arena, parameters, parse_simple_pattern(tokens));
  while (starts_simple_pattern(peek(tokens)));
  skip_ml_annotation(tokens, strcmp(separator, "->") == 0);
  expect_mark(tokens, separator, shape);
  int body_start = peek(tokens).span.start;
  Node *function = parse_sequence(tokens);
  Span body = span_since(tokens, body_start);
  for (int i = parameters.count - 1; i >= 0; i--) {
    Clause clause = {.pattern = parameters.items[i], .value = function};
    function = match_function(
        (Matching){tokens->unit, span_from(i ? clause.pattern->span.start : start, body), "fun"},
        (Clauses){&clause, 1, 1});
    function->lambda.body_span = body;
    if (i + 1 < parameters.count)
      function->lambda.later_parameters =
          span_from(parameters.items[i + 1]->span.start, VEC_LAST(parameters)->span);
  }
  return function;
}

static Node *parse_fun(Tokens *tokens, Token keyword) {
  return parse_curried(tokens, keyword.span.start, "->", "fun parameter ... -> body");
}

static const char let_shape[] = "let name parameter ... = expression in body";

// The definitions after one `let`.
typedef struct {
  Span span;
  bool recursive;
  bool top_level;
  Clauses clauses;
} Definitions;

static Node *ml_let(Unit *unit, Span span, const Definitions *definitions, Node *body) {
  Bindings bindings = {0};
  VEC_EACH (clause, definitions->clauses) {
    if (clause.pattern->kind == PATTERN_VARIABLE)
      VEC_PUSH(unit->arena, bindings, ((Binding){clause.pattern->variable, clause.value}));
    else if (definitions->recursive)
      unit_fail(unit, clause.pattern->span.start, "'let rec' binds names, not patterns");
    else
      return match_let((Matching){unit, span, "let"}, definitions->clauses, definitions->top_level,
                       body);
  }
  Node *binder =
      new_binder(unit, span, definitions->recursive ? NODE_REC : NODE_LET, bindings, body);
  binder->binder.top_level = definitions->top_level;
  return binder;
}

static Definitions parse_definitions(Tokens *tokens, Token keyword) {
  Definitions definitions = {.recursive = accepts(tokens, "rec")};
  do {
    if (sees(tokens, "(") && operator_of(peek_ahead(tokens, 1)) &&
        is_mark(peek_ahead(tokens, 2), ")"))
      unit_refuse(tokens->unit, peek(tokens).span.start, "defining operators");
    bool is_function =
        peek(tokens).kind == TOKEN_NAME && starts_simple_pattern(peek_ahead(tokens, 1));
    Clause clause = {.pattern = is_function ? parse_simple_pattern(tokens) : parse_pattern(tokens)};
    if (is_function) {
      clause.value = parse_curried(tokens, clause.pattern->span.start, "=", let_shape);
    } else {
      skip_ml_annotation(tokens, false);
      expect_mark(tokens, "=", let_shape);
      clause.value = parse_sequence(tokens);
    }
    VEC_PUSH(tokens->unit->arena, definitions.clauses, clause);
  } while (accepts(tokens, "and"));
  definitions.span = span_since(tokens, keyword.span.start);
  return definitions;
}

static Node *parse_let_body(Tokens *tokens, const Definitions *definitions) {
  expect_mark(tokens, "in", let_shape);
  Node *body = parse_sequence(tokens);
  return ml_let(tokens->unit, span_since(tokens, definitions->span.start), definitions, body);
}

static Node *parse_let(Tokens *tokens, Token keyword) {
  Definitions definitions = parse_definitions(tokens, keyword);
  return parse_let_body(tokens, &definitions);
}

typedef struct {
  const char *mark;
  Node *(*parse)(Tokens *tokens, Token first);
  bool is_simple; // can be an argument without parentheses
} Form;

static const Form forms[] = {
    {"(", parse_parenthesised, true}, {"begin", parse_parenthesised, true},
    {"[", parse_list, true},          {"!", parse_dereference, true},
    {"true", parse_boolean, true},    {"false", parse_boolean, true},
    {"-", parse_sign, false},         {"-.", parse_sign, false},
    {"+", parse_sign, false},         {"+.", parse_sign, false},
    {"let", parse_let, false},        {"if", parse_if, false},
    {"fun", parse_fun, false},        {"function", parse_function, false},
    {"match", parse_match, false},
};

static const Form *form_of(Token token) {
  for (int i = 0; token.kind == TOKEN_MARK && i < COUNT_OF(forms); i++)
    if (is_mark(token, forms[i].mark))
      return &forms[i];
  return NULL;
}

static bool starts_expression(Token token) {
  return token.kind == TOKEN_MARK ? form_of(token) != NULL : token.kind != TOKEN_END;
}

static bool starts_simple(Token token) {
  return starts_expression(token) && (token.kind != TOKEN_MARK || form_of(token)->is_simple);
}

static Node *parse_form(Tokens *tokens) {
  Token first = take(tokens);
  unit_nest(tokens->unit, first.span.start);
  Node *node = form_of(first)->parse(tokens, first);
  unit_unnest(tokens->unit);
  return node;
}

static Node *parse_simple(Tokens *tokens) {
  Token first = peek(tokens);
  if (!starts_simple(first))
    expected(tokens, "an expression", NULL);
  switch (first.kind) {
  case TOKEN_NUMBER: return take_ml_number(tokens, first.span.start, false);
  case TOKEN_STRING: return new_string(tokens->unit, take(tokens).span, first.string);
  case TOKEN_NAME: {
    Node *name = new_name(tokens->unit, take(tokens).span, first.symbol);
    name->name.advice = tokens->suspicion;
    return name;
  }
  default: return parse_form(tokens);
  }
}

// An argument that begins a line without being indented was probably meant to stand on its own.
static void suspect_missing_separator(Tokens *tokens, Token first) {
  Unit *unit = tokens->unit;
  int start = peek(tokens).span.start, gap = span_since(tokens, 0).end;
  if (tokens->suspicion || !memchr(unit->source.text + gap, '\n', (size_t)(start - gap)))
    return;
  int column = source_place(&unit->source, start).column;
  if (column > source_place(&unit->source, first.span.start).indentation)
    return;
  tokens->suspicion = arena_printf(
      unit->arena,
      "the line that begins with '%s' is read as arguments to the line before it; end that one "
      "with ';;' between phrases, or ';' between steps",
      unit_excerpt(unit, peek(tokens).span, 40));
  if (column == 0) // swallowed by a function that is never called, it would do nothing at all
    unit_caution(unit, start, "this line goes on with the one before it", tokens->suspicion);
}

// For (&&) and (||), the operator; otherwise NULL.
static const char *connective_of(const Node *function) {
  if (function->kind != NODE_LAMBDA || !function->builtin)
    return NULL;
  const Node *body = function->lambda.body->lambda.body;
  return body->kind == NODE_IF ? body->branch.name : NULL;
}

static Node *parse_application(Tokens *tokens) {
  Unit *unit = tokens->unit;
  Token first = peek(tokens);
  if (starts_expression(first) && !starts_simple(first))
    return parse_form(tokens);
  Node *node = parse_simple(tokens);
  while (starts_simple(peek(tokens))) {
    suspect_missing_separator(tokens, first);
    Node *argument = parse_simple(tokens);
    Span span = span_since(tokens, first.span.start);
    const char *connective = node->kind == NODE_CALL ? connective_of(node->call.callee) : NULL;
    if (connective) { // given both operands at once, it is as lazy as between them
      node = combine(unit, span, intern(unit, connective), node->call.arguments.items[0], argument);
    } else {
      node = apply(unit, span, node, argument);
      node->call.advice = tokens->suspicion;
    }
  }
  return node;
}

typedef struct {
  int start;
  Node *node;
  const Symbol *mark; // the operator after it
} Operand;

// Reads all the operands at one level into a list, so that a long chain needs no recursion.
static Node *parse_chain(Tokens *tokens, const Operator *first, int start, Node *left) {
  Unit *unit = tokens->unit;
  VEC(Operand) waiting = {0};
  Nodes parts = nodes_of(unit, left, NULL);
  while (operator_of(peek(tokens)) && operator_of(peek(tokens))->level == first->level) {
    Operand before = {start, left, take(tokens).symbol};
    int right_start = peek(tokens).span.start;
    Node *right = parse_operators(tokens, first->level + 1);
    if (first->level == LEVEL_TUPLE) {
      VEC_PUSH(unit->arena, parts, right);
    } else if (first->groups_right) {
      VEC_PUSH(unit->arena, waiting, before);
      start = right_start;
      left = right;
    } else {
      left = combine(unit, span_since(tokens, start), before.mark, left, right);
    }
  }
  while (waiting.count > 0) {
    Operand before = VEC_POP(waiting);
    left = combine(unit, span_since(tokens, before.start), before.mark, before.node, left);
  }
  return first->level == LEVEL_TUPLE ? gather(unit, span_since(tokens, start), PRIM_TUPLE, parts)
                                     : left;
}

static Node *parse_operators(Tokens *tokens, Level loosest) {
  int start = peek(tokens).span.start;
  Node *left = parse_application(tokens);
  for (const Operator *next = NULL; (next = operator_of(peek(tokens))) && next->level >= loosest;)
    left = parse_chain(tokens, next, start, left);
  return left;
}

static Node *parse_sequence(Tokens *tokens) {
  int start = peek(tokens).span.start;
  Nodes steps = {0};
  do
    VEC_PUSH(tokens->unit->arena, steps, parse_expression(tokens));
  while (accepts(tokens, ";") && starts_expression(peek(tokens)));
  return new_sequence(tokens->unit, span_since(tokens, start), steps);
}

typedef struct {
  Node *expression; // or NULL, for definitions
  Definitions definitions;
} Phrase;

static Phrase parse_phrase(Tokens *tokens) {
  tokens->suspicion = NULL;
  if (!sees(tokens, "let"))
    return (Phrase){.expression = parse_sequence(tokens)};
  Token keyword = take(tokens);
  unit_nest(tokens->unit, keyword.span.start);
  Phrase phrase = {.definitions = parse_definitions(tokens, keyword)};
  phrase.definitions.top_level = !sees(tokens, "in");
  if (!phrase.definitions.top_level)
    phrase.expression = parse_let_body(tokens, &phrase.definitions);
  unit_unnest(tokens->unit);
  return phrase;
}

// Each definition scopes over the phrases after it, so the program is built from its end.
Node *parse_ml(Unit *unit) {
  Tokens tokens = ml_tokens(unit);
  VEC(Phrase) phrases = {0};
  for (bool separated = true; peek(&tokens).kind != TOKEN_END;) {
    if (!separated && !sees(&tokens, ";;") && !sees(&tokens, "let"))
      expected(&tokens, "';;' or the next 'let'", NULL);
    separated = accepts(&tokens, ";;");
    if (!separated)
      VEC_PUSH(unit->arena, phrases, parse_phrase(&tokens));
  }
  if (phrases.count == 0)
    return NULL;
  Node *rest = VEC_LAST(phrases).expression
                   ? new_answer(unit, VEC_POP(phrases).expression, true)
                   : synthetic(new_constant(unit, (Span){0, 0}, CONSTANT_UNIT));
  while (phrases.count > 0) {
    const Phrase *phrase = &VEC_POP(phrases);
    rest = phrase->expression ? synthetic(new_sequence(unit, phrase->expression->span,
                                                       nodes_of(unit, phrase->expression, rest)))
                              : ml_let(unit, phrase->definitions.span, &phrase->definitions, rest);
  }
  return rest;
}

// incr and decr.
static Node *step_function(Unit *unit, Span span, const char *name, Primitive step) {
  Variable *cell = new_variable(unit, intern(unit, "r"), span);
  Node *old =
      synthetic(new_operation(unit, span, PRIM_UNBOX, name, new_reference(unit, span, cell), NULL));
  Node *stepped =
      synthetic(new_operation(unit, span, step, name, old, synthetic(new_small(unit, span, 1))));
  Node *body =
      new_operation(unit, span, PRIM_ASSIGN, name, new_reference(unit, span, cell), stepped);
  return builtin_function(unit, span, cell, synthetic(body));
}

Node *ml_predefined(Unit *unit, const Symbol *name, Span span) {
  const char *text = name->text;
  if (!strcmp(text, "min") || !strcmp(text, "max"))
    return binary_function(unit, span, intern(unit, strcmp(text, "min") ? ">=" : "<="), true);
  if (!strcmp(text, "incr") || !strcmp(text, "decr"))
    return step_function(unit, span, text, strcmp(text, "incr") ? PRIM_INT_SUBTRACT : PRIM_INT_ADD);
  if (!strcmp(text, "raise") || !strcmp(text, "invalid_arg"))
    unit_refuse(unit, span.start, "exceptions; failwith stops the program");
  return NULL;
}
