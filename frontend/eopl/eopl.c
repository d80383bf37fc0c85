// The parser of the notation of "Essentials of Programming Languages", 2nd and 3rd editions.
#include "frontend/eopl/parser.h"

#include <string.h>

static bool continues_name(uint32_t character) {
  return is_letter(character) || is_digit(character) || is_one_of(character, "_-?");
}

static void scan_token(Scanner *scanner, Token *token) {
  while (is_one_of(scan_peek(scanner), " \n%"))
    (scan_peek(scanner) == '%' ? scan_skip_line : scan_advance)(scanner);
  token->span.start = scanner->at;
  uint32_t first = scan_peek(scanner);
  if (!first)
    return;
  if (is_one_of(first, "<>"))
    unit_fail_with_note(
        scanner->unit, scanner->at,
        arena_printf(scanner->unit->arena, "unexpected character '%c'", (char)first),
        "numbers are compared with less?(a, b) and greater?(a, b)");
  if (first == '[' && strstr(scanner->unit->source.text, "module"))
    unit_refuse(scanner->unit, scanner->at, "modules, and their square brackets");
  if (!is_letter(first) && !is_digit(first) && !is_one_of(first, "+-*/(),;=:?"))
    unexpected_character(scanner);
  bool is_let_star = scan_sees(scanner, "let*");
  int length = scan_sees(scanner, "==>") ? 3 : scan_sees(scanner, "->") ? 2 : 1;
  for (int i = 0; i < length; i++)
    word_take(scanner);
  if (is_letter(first)) {
    while (continues_name(scan_peek(scanner)) && !scan_sees(scanner, "->"))
      word_take(scanner);
    if (is_let_star)
      word_take(scanner);
    word_token(scanner, token);
    return;
  }
  bool is_number =
      is_digit(first) || (first == '-' && scanner->word.count == 1 && is_digit(scan_peek(scanner)));
  if (is_number)
    word_take_while(scanner, is_digit);
  token->kind = is_number ? TOKEN_NUMBER : TOKEN_MARK;
  token->symbol = word_finish(scanner);
}

// (name, ...) then `separator`, if there is one, then the body. The commas may be left out.
Node *eopl_procedure(Parser *parser, int start, const char *separator, const char *shape) {
  Tokens *tokens = &parser->tokens;
  Token opener = peek(tokens);
  Variables parameters = {0};
  expect_mark(tokens, "(", shape);
  if (!sees(tokens, ")"))
    do
      VEC_PUSH(tokens->unit->arena, parameters, expect_typed_variable(tokens, false, shape));
    while (accepts(tokens, ",") || peek(tokens).kind == TOKEN_NAME);
  expect_closer(tokens, ")", opener);
  if (separator)
    expect_mark(tokens, separator, shape);
  shadow_parameters(parameters, 1);
  Node *body = eopl_expression(parser);
  shadow_parameters(parameters, -1);
  return new_lambda(tokens->unit, span_since(tokens, start), parameters, body);
}

static Node *parse_proc(Parser *parser, Token keyword) {
  return eopl_procedure(parser, keyword.span.start, NULL, "proc(name, ...) body");
}

static Node *parse_let(Parser *parser, Token keyword) {
  static const char shape[] = "let name = expression ... in body";
  Tokens *tokens = &parser->tokens;
  bool sequential = is_mark(keyword, "let*");
  Bindings bindings = {0};
  while (peek(tokens).kind == TOKEN_NAME) {
    Variable *variable = expect_variable(tokens, shape);
    skip_annotation(tokens);
    expect_mark(tokens, "=", shape);
    VEC_PUSH(tokens->unit->arena, bindings, ((Binding){variable, eopl_expression(parser)}));
    variable->name->bound += sequential;
  }
  expect_mark(tokens, "in", shape);
  shadow_bindings(bindings, !sequential);
  Node *body = eopl_expression(parser);
  shadow_bindings(bindings, -1);
  Span span = span_since(tokens, keyword.span.start);
  return sequential ? new_sequential_let(tokens->unit, span, bindings, body)
                    : new_binder(tokens->unit, span, NODE_LET, bindings, body);
}

static Binding parse_recursive_binding(Parser *parser, const char *shape) {
  Tokens *tokens = &parser->tokens;
  Variable *variable = expect_typed_variable(tokens, true, shape);
  if (sees(tokens, "("))
    return (Binding){variable, eopl_procedure(parser, variable->span.start, "=", shape)};
  expect_mark(tokens, "=", shape);
  return (Binding){variable, eopl_expression(parser)};
}

static Node *parse_letrec(Parser *parser, Token keyword) {
  static const char shape[] = "letrec name(parameter, ...) = expression ... in body";
  Tokens *tokens = &parser->tokens;
  const struct Names *names =
      tokens->next <= parser->tokens_searched ? parser->letrec_names[tokens->next - 1] : NULL;
  for (const struct Names *at = names; at; at = at->next)
    at->name->bound++;
  Bindings bindings = {0};
  while (peek(tokens).kind == TOKEN_NAME || sees_bracketed_type(tokens))
    VEC_PUSH(tokens->unit->arena, bindings, parse_recursive_binding(parser, shape));
  expect_mark(tokens, "in", shape);
  Node *body = eopl_expression(parser);
  for (const struct Names *at = names; at; at = at->next)
    at->name->bound--;
  return new_binder(tokens->unit, span_since(tokens, keyword.span.start), NODE_REC, bindings, body);
}

static Node *parse_if(Parser *parser, Token keyword) {
  static const char shape[] = "if test then expression else expression";
  Tokens *tokens = &parser->tokens;
  Node *test = eopl_expression(parser);
  expect_mark(tokens, "then", shape);
  Node *then = eopl_expression(parser);
  expect_mark(tokens, "else", shape);
  Node *otherwise = eopl_expression(parser);
  return new_if(tokens->unit, span_since(tokens, keyword.span.start), PRIM_TRUTHY, "if", test, then,
                otherwise);
}

static Nodes parse_separated(Parser *parser, const char *separator) {
  Nodes nodes = {0};
  do
    VEC_PUSH(parser->tokens.unit->arena, nodes, eopl_expression(parser));
  while (accepts(&parser->tokens, separator));
  return nodes;
}

static Node *parse_begin(Parser *parser, Token keyword) {
  Nodes steps = parse_separated(parser, ";");
  expect_closer(&parser->tokens, "end", keyword);
  return new_sequence(parser->tokens.unit, span_since(&parser->tokens, keyword.span.start), steps);
}

static Node *parse_set(Parser *parser, Token keyword) {
  static const char shape[] = "set name = expression";
  Tokens *tokens = &parser->tokens;
  const Variable *target = expect_variable(tokens, shape);
  expect_mark(tokens, "=", shape);
  Node *value = eopl_expression(parser);
  return new_assign(tokens->unit, span_since(tokens, keyword.span.start),
                    new_name(tokens->unit, target->span, target->name), value);
}

Node *eopl_call(Parser *parser, Token opener, Node *callee) {
  Tokens *tokens = &parser->tokens;
  Nodes arguments = {0};
  while (!sees(tokens, ")") && peek(tokens).kind != TOKEN_END) {
    if (sees(tokens, ","))
      expected(tokens, "')'", "(procedure argument ...), without commas");
    VEC_PUSH(tokens->unit->arena, arguments, eopl_expression(parser));
  }
  expect_closer(tokens, ")", opener);
  return new_call(tokens->unit, span_since(tokens, opener.span.start), callee, arguments);
}

static Node *parse_call(Parser *parser, Token opener) {
  return eopl_call(parser, opener, eopl_expression(parser));
}

static Node *parse_operation(Parser *parser, Token name) {
  Tokens *tokens = &parser->tokens;
  Unit *unit = tokens->unit;
  Token opener = peek(tokens);
  expect_mark(tokens, "(", arena_printf(unit->arena, "%s(operand, operand)", name.symbol->text));
  Nodes operands = sees(tokens, ")") ? (Nodes){0} : parse_separated(parser, ",");
  if (sees_operand(tokens) && (name.symbol->primitive == PRIM_LIST ||
                               operands.count < primitive_operands(name.symbol->primitive))) {
    tokens->diagnose = NULL;
    expected(tokens, "','",
             arena_printf(unit->arena, "%s(operand, operand), with a comma", name.symbol->text));
  }
  expect_closer(tokens, ")", opener);
  Primitive primitive = name.symbol->primitive;
  int wanted = primitive_operands(primitive);
  if (primitive == PRIM_ADD && operands.count == 0)
    return new_small(unit, span_since(tokens, name.span.start), 0);
  if (!name.symbol->bound && primitive != PRIM_LIST && primitive != PRIM_ADD &&
      operands.count != wanted)
    unit_fail(unit, name.span.start, "%s takes %d operand%s, but got %d", name.symbol->text, wanted,
              wanted == 1 ? "" : "s", operands.count);
  return new_call(unit, span_since(tokens, name.span.start), new_name(unit, name.span, name.symbol),
                  operands);
}

static const struct {
  const char *mark;
  EoplForm *parse;
} forms[] = {
    {"(", parse_call},      {"if", parse_if},       {"proc", parse_proc},
    {"let", parse_let},     {"let*", parse_let},    {"letrec", parse_letrec},
    {"begin", parse_begin}, {"set", parse_set},     {"+", parse_operation},
    {"-", parse_operation}, {"*", parse_operation}, {"/", parse_operation},
};

static Node *parse_nested(Parser *parser, EoplForm *parse, Token first) {
  unit_nest(parser->tokens.unit, first.span.start);
  Node *node = parse(parser, first);
  unit_unnest(parser->tokens.unit);
  return node;
}

static Node *parse_name(Parser *parser) {
  Tokens *tokens = &parser->tokens;
  Token name = take(tokens);
  EoplForm *later = later_form(tokens, name);
  if (later)
    return parse_nested(parser, later, name);
  // Once a program binds a primitive's name, `(f list (g x))` passes it; `list(x)` still calls it.
  bool touches = peek(tokens).span.start == name.span.end;
  if (name.symbol->primitive && sees(tokens, "(") && (!name.symbol->bound || touches))
    return parse_nested(parser, parse_operation, name);
  return new_name(tokens->unit, name.span, name.symbol);
}

Node *eopl_expression(Parser *parser) {
  Tokens *tokens = &parser->tokens;
  Token first = peek(tokens);
  if (first.kind == TOKEN_NUMBER)
    return new_number(tokens->unit, take(tokens).span, first.symbol->text);
  if (first.kind == TOKEN_NAME)
    return parse_name(parser);
  for (int i = 0; i < COUNT_OF(forms); i++)
    if (accepts(tokens, forms[i].mark))
      return parse_nested(parser, forms[i].parse, first);
  expected(tokens, "an expression", NULL);
}

static const struct {
  const char *name;
  int value;
} initial_environment[] = {{"i", 1}, {"v", 5}, {"x", 10}};

static Node *in_initial_environment(Unit *unit, Node *program) {
  Bindings bindings = {0};
  Span nowhere = {0, 0};
  for (int i = 0; i < COUNT_OF(initial_environment); i++) {
    Symbol *name = intern(unit, initial_environment[i].name);
    Node *value = synthetic(new_small(unit, nowhere, initial_environment[i].value));
    if (!name->bound) // in a session it is defined once
      VEC_PUSH(unit->arena, bindings, ((Binding){new_variable(unit, name, nowhere), value}));
  }
  Node *node = synthetic(new_binder(unit, program->span, NODE_LET, bindings, program));
  node->binder.top_level = true;
  node->binder.only_if_used = !unit->in_session;
  return node;
}

// The grammar has no definitions, so a session adds `define name = expression`.
static bool accepts_define(Tokens *tokens) {
  bool seen = (tokens->unit->in_session || tokens->unit->is_replay) &&
              peek(tokens).kind == TOKEN_NAME && strcmp(peek(tokens).symbol->text, "define") == 0 &&
              peek_ahead(tokens, 1).kind == TOKEN_NAME;
  tokens->next += seen;
  return seen;
}

Node *parse_eopl(Unit *unit) {
  Parser parser = {.tokens = {.unit = unit,
                              .scanner = program_scanner(unit),
                              .scan = scan_token,
                              .diagnose = diagnose_eopl}};
  Tokens *tokens = &parser.tokens;
  declare_keywords(unit, "if then else proc let let* letrec in begin end set");
  find_letrec_names(&parser);
  Bindings phrases = {0};
  while (peek(tokens).kind != TOKEN_END) {
    if (accepts_define(tokens))
      VEC_PUSH(unit->arena, phrases, parse_recursive_binding(&parser, "define name = expression"));
    else if (phrases.count == 0 || unit->in_session || unit->is_replay)
      VEC_PUSH(unit->arena, phrases, ((Binding){.value = eopl_expression(&parser)}));
    else
      expected(tokens, "the end of the program",
               sees(tokens, "(") ? "(procedure argument ...) for a call" : NULL);
  }
  add_answers(unit, phrases, true);
  return phrases.count ? in_initial_environment(unit, new_top_level(unit, phrases, NULL)) : NULL;
}

Node *eopl_predefined(Unit *unit, const Symbol *name, Span span) {
  return strcmp(name->text, "emptylist") == 0 ? new_constant(unit, span, CONSTANT_EMPTY) : NULL;
}
