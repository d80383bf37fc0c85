// ML's type expressions. Types are checked as the program runs, so these are only read.
#include "frontend/ml/parser.h"

// type-variable = "'" (name | capital) | "_"
static bool accepts_type_variable(Tokens *tokens) {
  if (!accepts(tokens, "'"))
    return accepts(tokens, "_");
  if (peek(tokens).kind != TOKEN_NAME && peek(tokens).kind != TOKEN_CAPITAL)
    expected(tokens, "a type variable, or one character and a closing quote", NULL);
  take(tokens);
  return true;
}

// A capital that no dot follows is no type, but may begin the next phrase by mistake.
static bool sees_type_name(Tokens *tokens) {
  return peek(tokens).kind == TOKEN_NAME || qualifier_length(tokens) > 0;
}

// applied-type = ("(" type ("," type)* ")" | type-variable | type-name) type-name*
const Type *parse_applied_type(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Token first = peek(tokens);
  const Type *type = NULL;
  if (accepts(tokens, "(")) {
    do
      type = parse_type(parser);
    while (accepts(tokens, ","));
    expect_closer(tokens, ")", first);
  } else if (is_mark(first, "[") || is_mark(first, "<")) {
    unit_refuse(parser->unit, first.span.start,
                is_mark(first, "[") ? "polymorphic variants" : "objects");
  } else if (!accepts_type_variable(tokens) && !sees_type_name(tokens)) {
    expected(tokens, "a type", NULL);
  }
  while (sees_type_name(tokens))
    type = parse_type_name(parser);
  return type;
}

// product = applied-type ("*" applied-type)*
const Type *parse_product(Parser *parser, int *count) {
  const Type *type = NULL;
  *count = 0;
  do {
    type = parse_applied_type(parser);
    ++*count;
  } while (accepts(parser->tokens, "*"));
  return *count == 1 ? type : NULL;
}

// type = product ("->" product)* ("as" type-variable)?
const Type *parse_type(Parser *parser) {
  Tokens *tokens = parser->tokens;
  int count = 0, arrows = -1;
  const Type *type = NULL;
  unit_nest(parser->unit, peek(tokens).span.start);
  do {
    if (peek(tokens).kind == TOKEN_NAME && is_mark(peek_ahead(tokens, 1), ":"))
      unit_refuse(parser->unit, peek(tokens).span.start, "labelled arguments");
    type = parse_product(parser, &count);
    arrows++;
  } while (accepts(tokens, "->"));
  if (accepts(tokens, "as"))
    accepts_type_variable(tokens);
  unit_unnest(parser->unit);
  return arrows == 0 ? type : NULL;
}

// quantifiers = (type-variable+ | "type" name+) "."
static void skip_quantifiers(Tokens *tokens) {
  int distance = sees(tokens, "type");
  while (is_mark(peek_ahead(tokens, distance), "'") ||
         peek_ahead(tokens, distance).kind == TOKEN_NAME)
    distance++;
  if (distance > 1 && is_mark(peek_ahead(tokens, distance), "."))
    tokens->next += distance + 1;
}

// annotation = ":" quantifiers? type
const Type *parse_annotation(Parser *parser, bool stops_at_arrow) {
  int count = 0;
  if (!accepts(parser->tokens, ":"))
    return NULL;
  skip_quantifiers(parser->tokens);
  return stops_at_arrow ? parse_product(parser, &count) : parse_type(parser);
}

// type-parameters = type-parameter? | "(" type-parameter ("," type-parameter)* ")"
// type-parameter  = ("+" | "-")? type-variable
void parse_type_parameters(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Token opener = peek(tokens);
  bool are_several = accepts(tokens, "(");
  do {
    if (!accepts(tokens, "+"))
      accepts(tokens, "-");
    accepts_type_variable(tokens);
  } while (are_several && accepts(tokens, ","));
  if (are_several)
    expect_closer(tokens, ")", opener);
}
