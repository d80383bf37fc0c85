// The annotations of the book's typed languages, which are read and ignored.
//
//   type ::= name | ? | (type * ... -> type) | listof type | refto type | pairof type * type
#include "frontend/eopl/parser.h"

static bool is_named(Token token, const char *words) {
  return token.kind == TOKEN_NAME && is_listed(words, token.symbol->text);
}

static void skip_type(Tokens *tokens) {
  static const char shape[] = "int, bool, ?, listof type or (type * ... -> type)";
  Token first = peek(tokens);
  if (first.kind != TOKEN_NAME && !is_mark(first, "?") && !is_mark(first, "("))
    expected(tokens, "a type", shape);
  take(tokens);
  unit_nest(tokens->unit, first.span.start);
  if (is_mark(first, "(")) {
    while (!accepts(tokens, "->")) {
      skip_type(tokens);
      if (!accepts(tokens, "*") && !accepts(tokens, ",") && !sees(tokens, "->"))
        expected(tokens, "'->'", shape);
    }
    skip_type(tokens);
    expect_closer(tokens, ")", first);
  } else if (is_named(first, "listof refto arrayof")) {
    skip_type(tokens);
  } else if (is_named(first, "pairof")) {
    skip_type(tokens);
    accepts(tokens, "*");
    skip_type(tokens);
  }
  unit_unnest(tokens->unit);
}

void skip_annotation(Tokens *tokens) {
  if (accepts(tokens, ":"))
    skip_type(tokens);
}

// A ( starts a type, and not a call that has gone astray, if a -> comes before anything else does.
bool sees_bracketed_type(Tokens *tokens) {
  for (int ahead = 0; sees(tokens, "("); ahead++) {
    Token token = peek_ahead(tokens, ahead);
    if (token.kind != TOKEN_NAME && !is_mark(token, "(") && !is_mark(token, "*") &&
        !is_mark(token, "?"))
      return is_mark(token, "->");
  }
  return sees(tokens, "?");
}

// The 2nd edition puts a parameter's type before it.
Variable *expect_typed_variable(Tokens *tokens, bool in_letrec, const char *shape) {
  Token first = peek(tokens);
  bool may_be_type = in_letrec ? first.kind == TOKEN_NAME : is_named(first, "int bool");
  bool has_type =
      sees_bracketed_type(tokens) || (may_be_type && peek_ahead(tokens, 1).kind == TOKEN_NAME);
  if (!has_type && is_named(first, "listof refto arrayof pairof")) {
    tokens->next++;
    has_type = sees_bracketed_type(tokens);
    tokens->next--;
  }
  if (has_type)
    skip_type(tokens);
  Variable *variable = expect_variable(tokens, shape);
  skip_annotation(tokens);
  return variable;
}
