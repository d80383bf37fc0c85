// The parser of ML's patterns. Their tests fail on a value of another type.
#include "frontend/ml/pattern.h"

#include "frontend/ml/lexer.h"

static Pattern *constant_pattern(Unit *unit, Node *constant) {
  bool is_nil = constant->constant.kind == CONSTANT_EMPTY;
  return test_pattern(unit, constant->span, is_nil ? PRIM_IS_NIL : PRIM_SAME,
                      is_nil ? NULL : constant);
}

static Pattern *parse_name(Tokens *tokens) {
  return variable_pattern(tokens->unit, expect_variable(tokens, NULL));
}

static Pattern *parse_bracketed_pattern(Tokens *tokens) {
  Unit *unit = tokens->unit;
  Token opener = take(tokens);
  Pattern *pattern = NULL;
  unit_nest(unit, opener.span.start);
  if (is_mark(opener, "[")) {
    Patterns heads = {0};
    while (!sees(tokens, "]") && (heads.count == 0 || accepts(tokens, ";")) && !sees(tokens, "]"))
      VEC_PUSH(unit->arena, heads, parse_pattern(tokens));
    pattern = list_pattern(unit, PRIM_IS_CONS, heads,
                           constant_pattern(unit, new_constant(unit, opener.span, CONSTANT_EMPTY)));
  } else if (sees(tokens, ")")) {
    pattern = constant_pattern(unit, new_constant(unit, opener.span, CONSTANT_UNIT));
  } else {
    pattern = parse_pattern(tokens);
    skip_ml_annotation(tokens, false);
  }
  expect_closer(tokens, is_mark(opener, "[") ? "]" : ")", opener);
  unit_unnest(unit);
  pattern->span = span_since(tokens, opener.span.start);
  return pattern;
}

bool starts_simple_pattern(Token token) {
  return (token.kind != TOKEN_MARK && token.kind != TOKEN_END) || is_mark(token, "_") ||
         is_mark(token, "(") || is_mark(token, "[") || is_mark(token, "true") ||
         is_mark(token, "false");
}

Pattern *parse_simple_pattern(Tokens *tokens) {
  Unit *unit = tokens->unit;
  Token first = peek(tokens);
  bool negative =
      is_mark(first, "-") && peek_ahead(tokens, 1).kind == TOKEN_NUMBER && accepts(tokens, "-");
  if (peek(tokens).kind == TOKEN_NUMBER)
    return constant_pattern(unit, take_ml_number(tokens, first.span.start, negative));
  if (first.kind == TOKEN_STRING)
    return constant_pattern(unit, new_string(unit, take(tokens).span, first.string));
  if (first.kind == TOKEN_NAME)
    return parse_name(tokens);
  if (accepts(tokens, "_"))
    return new_pattern(unit, PATTERN_ANY, first.span);
  if (accepts(tokens, "true") || accepts(tokens, "false"))
    return constant_pattern(
        unit,
        new_constant(unit, first.span, is_mark(first, "true") ? CONSTANT_TRUE : CONSTANT_FALSE));
  if (!is_mark(first, "(") && !is_mark(first, "["))
    expected(tokens, "a pattern", NULL);
  return parse_bracketed_pattern(tokens);
}

static Pattern *parse_cons_pattern(Tokens *tokens, Pattern *first) {
  Patterns heads = {0};
  for (; accepts(tokens, "::"); first = parse_simple_pattern(tokens))
    VEC_PUSH(tokens->unit->arena, heads, first);
  return list_pattern(tokens->unit, PRIM_IS_CONS, heads, first);
}

static Pattern *parse_tuple_pattern(Tokens *tokens, Pattern *first) {
  first = parse_cons_pattern(tokens, first);
  if (!sees(tokens, ","))
    return first;
  Pattern *tuple = shape_pattern(tokens->unit, first->span, PRIM_IS_TUPLE_OF, NULL, PRIM_TUPLE_GET);
  add_part(tokens->unit, tuple, first);
  while (accepts(tokens, ","))
    add_part(tokens->unit, tuple, parse_cons_pattern(tokens, parse_simple_pattern(tokens)));
  tuple->shape.operand = synthetic(new_small(tokens->unit, tuple->span, tuple->parts.count));
  return tuple;
}

Pattern *parse_pattern(Tokens *tokens) {
  Pattern *pattern = parse_simple_pattern(tokens);
  for (;;) {
    pattern = parse_tuple_pattern(tokens, pattern);
    while (sees(tokens, "|")) {
      int bar = take(tokens).span.start;
      pattern = pair_pattern(tokens->unit, PATTERN_EITHER, pattern,
                             parse_tuple_pattern(tokens, parse_simple_pattern(tokens)));
      if (pattern->binds)
        unit_refuse(tokens->unit, bar, "or-patterns that bind names; write a case for each");
    }
    if (!accepts(tokens, "as"))
      return pattern;
    pattern = pair_pattern(tokens->unit, PATTERN_ALL, pattern, parse_name(tokens));
  }
}
