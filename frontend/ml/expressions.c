// ML's expressions, from atoms up to calls and sequences. operators.c has the levels between.
#include "frontend/ml/parser.h"

#include <string.h>

enum { NAMED_OPERANDS = 16 };

Node *gather(Unit *unit, Span span, Primitive primitive, Nodes parts) {
  Node *callee = synthetic(new_primitive(unit, span, primitive, primitive_table[primitive].label));
  return right_to_left(new_call(unit, span, callee, parts));
}

Bindings name_operands(const Use *use, Nodes operands) {
  Bindings bindings = {0};
  for (int i = operands.count - 1; i >= 0 && operands.count <= NAMED_OPERANDS; i--) {
    VEC_PUSH(use->unit->arena, bindings, ((Binding){hidden_at(use, "operand"), operands.items[i]}));
    operands.items[i] = mention_at(use, VEC_LAST(bindings).variable);
  }
  return bindings;
}

const Type *known_type(const Parser *parser, const Node *node) {
  return node == parser->mention && parser->mentioned ? parser->mentioned->type : NULL;
}

// parenthesised = "(" (sequence annotation?)? ")" | "begin" (sequence annotation?)? "end"
static Node *parse_parenthesised(Parser *parser, Token opener) {
  Tokens *tokens = parser->tokens;
  const char *closer = is_mark(opener, "(") ? ")" : "end";
  if (accepts(tokens, closer))
    return new_constant(parser->unit, span_since(tokens, opener.span.start), CONSTANT_UNIT);
  bool opens_module = tokens->next > 1 && is_mark(tokens->tokens.items[tokens->next - 2], ".");
  Node *inner = parse_sequence(parser);
  if (!sees(tokens, ":") && !opens_module)
    move_failure(parser->unit, inner, opener.span.start);
  parse_annotation(parser, false);
  expect_closer(tokens, closer, opener);
  return inner;
}

// items = (expression (";" expression)* ";"?)?
Nodes parse_items(Parser *parser, Token opener, const char *closer) {
  Tokens *tokens = parser->tokens;
  Nodes items = {0};
  while (!sees(tokens, closer) && (items.count == 0 || accepts(tokens, ";")) &&
         !sees(tokens, closer))
    VEC_PUSH(parser->unit->arena, items, parse_ml_expression(parser));
  expect_closer(tokens, closer, opener);
  return items;
}

// list = "[" items "]"
static Node *parse_list(Parser *parser, Token opener) {
  Nodes items = parse_items(parser, opener, "]");
  Span span = span_since(parser->tokens, opener.span.start);
  return items.count ? gather(parser->unit, span, PRIM_LIST, items)
                     : new_constant(parser->unit, span, CONSTANT_EMPTY);
}

// boolean = "true" | "false"
static Node *parse_boolean(Parser *parser, Token word) {
  return new_constant(parser->unit, word.span,
                      is_mark(word, "true") ? CONSTANT_TRUE : CONSTANT_FALSE);
}

typedef struct {
  const char *mark;
  Node *(*parse)(Parser *parser, Token first);
  bool is_simple; // can be an argument without parentheses
} Opening;

static const Opening openings[] = {
    {"(", parse_parenthesised, true},
    {"begin", parse_parenthesised, true},
    {"[", parse_list, true},
    {"[|", parse_array, true},
    {"{", parse_record, true},
    {"true", parse_boolean, true},
    {"false", parse_boolean, true},
    {"-", parse_sign, false},
    {"-.", parse_sign, false},
    {"+", parse_sign, false},
    {"+.", parse_sign, false},
    {"let", parse_let, false},
    {"if", parse_if, false},
    {"fun", parse_fun, false},
    {"function", parse_function_cases, false},
    {"match", parse_match, false},
    {"try", parse_try, false},
    {"for", parse_for, false},
    {"while", parse_while, false},
    {"assert", parse_assert, false},
    {"lazy", parse_lazy, false},
};

static const Opening *opening_of(Token token) {
  static const Opening prefixed = {NULL, parse_prefixed, true},
                       bound = {NULL, parse_let_operator, false};
  for (int i = 0; token.kind == TOKEN_MARK && i < COUNT_OF(openings); i++)
    if (token.symbol->text[0] == openings[i].mark[0] && is_mark(token, openings[i].mark))
      return &openings[i];
  return is_prefix_operator(token) ? &prefixed : is_binding_operator(token, "let") ? &bound : NULL;
}

static bool starts_expression(Token token) {
  return token.kind == TOKEN_MARK ? opening_of(token) != NULL : token.kind != TOKEN_END;
}

bool starts_simple(Parser *parser) {
  Token token = peek(parser->tokens);
  return starts_expression(token) &&
         (token.kind == TOKEN_MARK ? opening_of(token)->is_simple : !is_old_or(parser, token));
}

// opened    = enclosed | keyworded
// enclosed  = parenthesised | list | array | record | boolean | prefixed
// keyworded = sign | let | let-operator | if | fun | function | match | try | for | while | assert
//           | lazy
static Node *parse_opened(Parser *parser) {
  Token first = take(parser->tokens);
  unit_nest(parser->unit, first.span.start);
  Node *node = opening_of(first)->parse(parser, first);
  unit_unnest(parser->unit);
  return node;
}

// named = path | constructed | (capital ".")+ (parenthesised | list | array | record)
static Node *parse_named(Parser *parser, bool is_head) {
  Tokens *tokens = parser->tokens;
  Path path = parse_path(parser);
  if (path.name)
    return is_capital(path.name) ? parse_constructed(parser, path, is_head)
                                 : mention_value(parser, path);
  int outer = parser->names->bound.count;
  if (!sees(tokens, "(") && !sees(tokens, "[") && !sees(tokens, "[|") && !sees(tokens, "{"))
    expected(tokens, "a name", NULL);
  open_structure(parser->names, path.module);
  Node *inner = parse_opened(parser);
  leave_scope_to(parser->names, outer);
  return inner;
}

// Only the head of a call may be a constructor with its argument, or be assigned to.
//
// atom = named | number | string | character | enclosed
static Node *parse_atom_as(Parser *parser, bool is_head) {
  Tokens *tokens = parser->tokens;
  Token first = peek(tokens);
  if (first.kind == TOKEN_CAPITAL || value_name_length(parser, 0) > 0)
    return parse_named(parser, is_head);
  if (!starts_simple(parser))
    expected(tokens, "an expression", NULL);
  switch (first.kind) {
  case TOKEN_NUMBER: return take_ml_number(tokens, first.span.start, false);
  case TOKEN_STRING: return new_string(parser->unit, take(tokens).span, first.string);
  case TOKEN_CHARACTER: return take_ml_character(tokens);
  default: return parse_opened(parser);
  }
}

// simple = atom ("." access)*
static Node *parse_simple_as(Parser *parser, bool is_head) {
  int start = peek(parser->tokens).span.start;
  Node *node = parse_atom_as(parser, is_head);
  while (accepts(parser->tokens, "."))
    node = parse_access(parser, start, node, is_head);
  return node;
}

// atom, where it is no head of a call
Node *parse_atom(Parser *parser) {
  return parse_atom_as(parser, false);
}

// simple, where it is no head of a call
Node *parse_simple(Parser *parser) {
  return parse_simple_as(parser, false);
}

void suspect_missing_separator(Parser *parser, int call_start) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  int start = peek(tokens).span.start, gap = span_since(tokens, 0).end;
  if (unit->in_library || tokens->suspicion ||
      !memchr(unit->source.text + gap, '\n', (size_t)(start - gap)))
    return;
  int column = source_place(&unit->source, start).column;
  if (column > source_place(&unit->source, call_start).indentation)
    return;
  tokens->suspicion = arena_printf(
      unit->arena,
      "the line that begins with '%s' is read as arguments to the line before it; end that one "
      "with ';;' between phrases, or ';' between steps",
      unit_excerpt(unit, peek(tokens).span, 40));
  if (column == 0) // swallowed by a function that is never called, it would do nothing at all
    unit_caution(unit, start, "this line goes on with the one before it", tokens->suspicion);
}

// application = keyworded | simple labelled-arguments? simple*
Node *parse_application(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Token first = peek(tokens);
  if (first.kind == TOKEN_MARK && opening_of(first) && !opening_of(first)->is_simple)
    return parse_opened(parser);
  Node *head = parse_simple_as(parser, true);
  const Meaning *meaning = head == parser->mention ? parser->mentioned : NULL;
  Node *labelled = parse_labelled_call(parser, head, meaning, first.span.start);
  if (labelled)
    head = labelled, meaning = NULL;
  if (head->kind == NODE_PRIMITIVE && head->primitive.id == PRIM_RAISE_VALUE) {
    int distance = sees(tokens, "(");
    parser->wants_exception = peek_ahead(tokens, distance).kind == TOKEN_CAPITAL &&
                              !is_mark(peek_ahead(tokens, distance + 1), ".");
  }
  Nodes arguments = {0};
  VEC(Span) spans = {0};
  while (starts_simple(parser)) {
    suspect_missing_separator(parser, first.span.start);
    VEC_PUSH(parser->unit->arena, arguments, parse_simple(parser));
    VEC_PUSH(parser->unit->arena, spans, span_since(tokens, first.span.start));
  }
  return arguments.count ? apply_all(parser, head, meaning, arguments, spans.items) : head;
}

// sequence = expression (";" expression)* ";"?
Node *parse_sequence(Parser *parser) {
  Tokens *tokens = parser->tokens;
  int start = peek(tokens).span.start;
  Nodes steps = {0};
  do
    VEC_PUSH(parser->unit->arena, steps, parse_ml_expression(parser));
  while (accepts(tokens, ";") && starts_expression(peek(tokens)));
  return new_sequence(parser->unit, span_since(tokens, start), steps);
}
