// The forms of the book's later chapters and exercises. Their words are not reserved: one begins
// its form only where the program has not bound it, and an expression follows.
#include "frontend/build.h"
#include "frontend/eopl/parser.h"
#include "frontend/match/match.h"

// The form from its keyword to the last token taken.
static Use use_since(Parser *parser, Token keyword) {
  return (Use){.unit = parser->tokens.unit,
               .keyword = keyword.symbol->text,
               .span = span_since(&parser->tokens, keyword.span.start)};
}

static void expect_word(Tokens *tokens, const char *word, const char *shape) {
  if (peek(tokens).kind != TOKEN_NAME || strcmp(peek(tokens).symbol->text, word) != 0)
    expected(tokens, arena_printf(tokens->unit->arena, "'%s'", word), shape);
  take(tokens);
}

static Node *in_scope_of(Parser *parser, Variable *variable) {
  variable->name->bound++;
  Node *body = eopl_expression(parser);
  variable->name->bound--;
  return body;
}

static Node *parse_try(Parser *parser, Token keyword) {
  static const char shape[] = "try expression catch (name) expression";
  Tokens *tokens = &parser->tokens;
  Node *body = eopl_expression(parser);
  expect_word(tokens, "catch", shape);
  expect_mark(tokens, "(", shape);
  Variable *raised = expect_typed_variable(tokens, false, shape);
  expect_mark(tokens, ")", shape);
  Node *handler = in_scope_of(parser, raised);
  Use use = use_since(parser, keyword);
  return try_at(&use, body, constant_at(&use, CONSTANT_FALSE), raised, handler);
}

static Node *parse_raise(Parser *parser, Token keyword) {
  Node *value = eopl_expression(parser);
  Use use = use_since(parser, keyword);
  return as_written(OPERATION(&use, PRIM_THROW, constant_at(&use, CONSTANT_FALSE), value));
}

static Node *parse_letcc(Parser *parser, Token keyword) {
  static const char shape[] = "letcc name in expression";
  Variable *variable = expect_variable(&parser->tokens, shape);
  expect_mark(&parser->tokens, "in", shape);
  Node *body = in_scope_of(parser, variable);
  Use use = use_since(parser, keyword);
  return capture_at(&use, variable, body);
}

static Node *parse_throw(Parser *parser, Token keyword) {
  Node *value = eopl_expression(parser);
  expect_word(&parser->tokens, "to", "throw expression to expression");
  Node *continuation = eopl_expression(parser);
  Use use = use_since(parser, keyword);
  return as_written(OPERATION(&use, PRIM_THROW_TO, value, continuation));
}

static Node *parse_cond(Parser *parser, Token keyword) {
  Tokens *tokens = &parser->tokens;
  Nodes parts = {0};
  while (!sees(tokens, "end") && peek(tokens).kind != TOKEN_END) {
    VEC_PUSH(tokens->unit->arena, parts, eopl_expression(parser));
    expect_mark(tokens, "==>", "cond test ==> expression ... end");
    VEC_PUSH(tokens->unit->arena, parts, eopl_expression(parser));
  }
  expect_closer(tokens, "end", keyword);
  Use use = use_since(parser, keyword);
  Node *rest = operation_at(&use, PRIM_NO_CLAUSE, (Nodes){0});
  for (int i = parts.count - 2; i >= 0; i -= 2)
    rest =
        new_if(use.unit, use.span, PRIM_TRUTHY, "cond", parts.items[i], parts.items[i + 1], rest);
  return rest;
}

static Node *parse_unpack(Parser *parser, Token keyword) {
  static const char shape[] = "unpack name ... = expression in body";
  Tokens *tokens = &parser->tokens;
  Unit *unit = tokens->unit;
  Variables variables = {0};
  Patterns items = {0};
  while (peek(tokens).kind == TOKEN_NAME) {
    VEC_PUSH(unit->arena, variables, expect_variable(tokens, shape));
    VEC_PUSH(unit->arena, items, variable_pattern(unit, VEC_LAST(variables)));
  }
  expect_mark(tokens, "=", shape);
  Node *list = eopl_expression(parser);
  expect_mark(tokens, "in", shape);
  shadow_parameters(variables, 1);
  Node *body = eopl_expression(parser);
  shadow_parameters(variables, -1);
  Span span = span_since(tokens, keyword.span.start);
  Pattern *pattern =
      list_pattern(unit, PRIM_IS_PAIR, items, test_pattern(unit, span, PRIM_IS_EMPTY, NULL));
  Clauses only = {&(Clause){pattern, NULL, body}, 1, 1};
  return match_value((Matching){unit, span, "unpack"}, list, only);
}

static Node *parse_letproc(Parser *parser, Token keyword) {
  static const char shape[] = "letproc name(parameter, ...) = expression in body";
  Tokens *tokens = &parser->tokens;
  Variable *variable = expect_variable(tokens, shape);
  Node *procedure = eopl_procedure(parser, variable->span.start, "=", shape);
  expect_mark(tokens, "in", shape);
  Node *body = in_scope_of(parser, variable);
  return new_binder1(tokens->unit, span_since(tokens, keyword.span.start), NODE_LET, variable,
                     procedure, body);
}

// setleft(p, e), or setleft p = e, where p may itself start with a bracket.
static Node *parse_setter(Parser *parser, Token keyword) {
  Tokens *tokens = &parser->tokens;
  Unit *unit = tokens->unit;
  Token opener = peek(tokens);
  bool is_bracketed = accepts(tokens, "(");
  Node *pair = eopl_expression(parser);
  bool is_operation = is_bracketed && accepts(tokens, ",");
  if (is_bracketed && !is_operation)
    pair = eopl_call(parser, opener, pair);
  if (!is_operation)
    expect_mark(tokens, "=",
                arena_printf(unit->arena, "%s pair = expression", keyword.symbol->text));
  Node *part = eopl_expression(parser);
  if (is_operation)
    expect_closer(tokens, ")", opener);
  return new_call(unit, span_since(tokens, keyword.span.start),
                  new_name(unit, keyword.span, keyword.symbol), nodes_of(unit, pair, part));
}

static const struct {
  const char *words;
  EoplForm *parse;
} later_forms[] = {
    {"try", parse_try},         {"raise", parse_raise},
    {"letcc", parse_letcc},     {"throw", parse_throw},
    {"cond", parse_cond},       {"unpack", parse_unpack},
    {"letproc", parse_letproc}, {"setleft setright", parse_setter},
};

static bool may_follow_keyword(Token keyword, Token next) {
  if (next.kind != TOKEN_MARK)
    return next.kind != TOKEN_END;
  return is_listed("( + - * / if proc let let* letrec begin set", next.symbol->text) ||
         (is_mark(next, "end") && strcmp(keyword.symbol->text, "cond") == 0) ||
         (is_mark(next, "=") && strcmp(keyword.symbol->text, "unpack") == 0);
}

// What follows one of the book's other words may not parse, so this cannot wait for resolve.c. In
// (wait x) the word is only a name, which a session may yet define.
static void refuse_if_lacking(Tokens *tokens, Token name) {
  bool is_callee = tokens->next > 1 && is_mark(tokens->tokens.items[tokens->next - 2], "(") &&
                   peek(tokens).span.start > name.span.end;
  if (!name.symbol->bound && !is_callee &&
      is_listed(eopl_hints.original_names, name.symbol->text) &&
      may_follow_keyword(name, peek(tokens)))
    unit_refuse(tokens->unit, name.span.start, name.symbol->text);
}

// In (throw 1) or (letcc k), the brackets close without the form's second word. These two words
// were once free, and so could stand in a call that is never reached.
static bool is_only_a_name(Tokens *tokens, Token keyword) {
  bool is_throw = strcmp(keyword.symbol->text, "throw") == 0;
  if (!is_throw && strcmp(keyword.symbol->text, "letcc") != 0)
    return false;
  for (int ahead = 0, depth = 0; depth >= 0; ahead++) {
    Token token = peek_ahead(tokens, ahead);
    bool is_second_word =
        is_throw ? ahead > 0 && token.kind == TOKEN_NAME && strcmp(token.symbol->text, "to") == 0
                 : ahead == 1 && is_mark(token, "in");
    if (token.kind == TOKEN_END || (depth == 0 && is_second_word))
      return false;
    depth += is_mark(token, "(") - is_mark(token, ")");
  }
  return true;
}

EoplForm *later_form(Tokens *tokens, Token name) {
  refuse_if_lacking(tokens, name);
  for (int i = 0; !name.symbol->bound && i < COUNT_OF(later_forms); i++)
    if (is_listed(later_forms[i].words, name.symbol->text)) {
      if (peek(tokens).kind == TOKEN_END && tokens->unit->in_session && !name.symbol->primitive)
        return later_forms[i].parse; // the entry goes on
      return may_follow_keyword(name, peek(tokens)) && !is_only_a_name(tokens, name)
                 ? later_forms[i].parse
                 : NULL;
    }
  return NULL;
}
