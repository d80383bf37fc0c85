// ML's arrays, and the indexing of arrays and strings.
#include "frontend/ml/parser.h"

// array = "[|" items "|]"
Node *parse_array(Parser *parser, Token opener) {
  Nodes items = parse_items(parser, opener, "|]");
  Use use = use_at(parser, span_since(parser->tokens, opener.span.start), "array");
  Bindings named = name_operands(&use, items);
  Node *array = OPERATION(&use, PRIM_LIST_TO_VECTOR,
                          synthetic(gather(parser->unit, use.span, PRIM_LIST, items)));
  return named.count ? new_binder(parser->unit, use.span, NODE_TEMPORARY, named, array)
                     : as_written(array);
}

// indexed = ("(" sequence ")" | "[" sequence "]") assigned?
Node *parse_indexed(Parser *parser, int start, Node *whole, bool may_assign) {
  Unit *unit = parser->unit;
  Token opener = take(parser->tokens);
  bool is_array = is_mark(opener, "(");
  unit_nest(unit, opener.span.start);
  Node *index = parse_sequence(parser);
  unit_unnest(unit);
  expect_closer(parser->tokens, is_array ? ")" : "]", opener);
  Node *value = parse_assigned(parser, may_assign);
  const Layer *own =
      layers_of(parser->names, SORT_MODULE, intern(unit, is_array ? "Array" : "String"));
  if (own && (is_array || !value)) { // the program's module of that name decides what this means
    Span span = span_since(parser->tokens, start);
    Node *function = synthetic(mention_value(
        parser, (Path){own->meaning->structure, intern(unit, value ? "set" : "get"), span}));
    return apply_all(parser, function, parser->mentioned, NODES(unit, whole, index, value),
                     (Span[]){span, span, span});
  }
  Use use =
      use_at(parser, span_since(parser->tokens, start),
             is_array ? (value ? "Array.set" : "Array.get") : (value ? "Bytes.set" : "String.get"));
  return written(&use,
                 is_array ? (value ? PRIM_VECTOR_SET : PRIM_VECTOR_REF)
                          : (value ? PRIM_SET_BYTE : PRIM_BYTE_AT),
                 NODES(unit, whole, index, value));
}
