// ML's patterns, and their translation into tests and bindings of the core tree.
#include "frontend/ml/pattern.h"

#include "frontend/ml/lexer.h"

static Pattern *new_pattern(Unit *unit, PatternKind kind, Span span) {
  Pattern *pattern = NEW(unit->arena, Pattern);
  pattern->kind = kind;
  pattern->span = span;
  return pattern;
}

static Pattern *constant_pattern(Unit *unit, Node *constant) {
  Pattern *pattern = new_pattern(unit, PATTERN_CONSTANT, constant->span);
  pattern->constant = synthetic(constant);
  return pattern;
}

static Pattern *variable_pattern(Tokens *tokens) {
  Variable *variable = expect_variable(tokens, NULL);
  Pattern *pattern = new_pattern(tokens->unit, PATTERN_VARIABLE, variable->span);
  pattern->variable = variable;
  pattern->binds = true;
  return pattern;
}

static void add_part(Unit *unit, Pattern *whole, Pattern *part) {
  VEC_PUSH(unit->arena, whole->parts, part);
  whole->span.end = part->span.end;
  whole->binds |= part->binds;
  if (part->depth >= whole->depth)
    whole->depth = part->depth + 1;
  unit_check_nesting(unit, whole->span.start, whole->depth);
}

static Pattern *pair_pattern(Unit *unit, PatternKind kind, Pattern *first, Pattern *second) {
  Pattern *pattern = new_pattern(unit, kind, first->span);
  add_part(unit, pattern, first);
  add_part(unit, pattern, second);
  return pattern;
}

typedef VEC(Pattern *) Patterns;

static Pattern *cons_pattern(Unit *unit, Patterns heads, Pattern *tail) {
  while (heads.count > 0)
    tail = pair_pattern(unit, PATTERN_CONS, VEC_POP(heads), tail);
  return tail;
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
    pattern = cons_pattern(unit, heads,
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
    return variable_pattern(tokens);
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
  return cons_pattern(tokens->unit, heads, first);
}

static Pattern *parse_tuple_pattern(Tokens *tokens, Pattern *first) {
  first = parse_cons_pattern(tokens, first);
  if (!sees(tokens, ","))
    return first;
  Pattern *tuple = new_pattern(tokens->unit, PATTERN_TUPLE, first->span);
  add_part(tokens->unit, tuple, first);
  while (accepts(tokens, ","))
    add_part(tokens->unit, tuple, parse_cons_pattern(tokens, parse_simple_pattern(tokens)));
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
    pattern = pair_pattern(tokens->unit, PATTERN_BOTH, pattern, variable_pattern(tokens));
  }
}

static Node *inspect(Unit *unit, Span form, const char *keyword, Primitive primitive,
                     Variable *subject, Node *operand) {
  return synthetic(
      new_operation(unit, form, primitive, keyword, new_reference(unit, form, subject), operand));
}

// Reads one part of a tuple or of a non-empty list.
static Node *part_of(Unit *unit, const Pattern *pattern, Variable *subject, int index) {
  if (pattern->kind == PATTERN_TUPLE)
    return inspect(unit, pattern->span, "match", PRIM_TUPLE_GET, subject,
                   synthetic(new_small(unit, pattern->span, index)));
  return inspect(unit, pattern->span, "match", index == 0 ? PRIM_CAR : PRIM_CDR, subject, NULL);
}

static Node *both(Unit *unit, Node *first, Node *second) {
  if (!first || !second)
    return first ? first : second;
  return synthetic(new_connective(unit, first->span, true, "match", first, second));
}

static Node *parts_test(Unit *unit, const Pattern *pattern, Variable *subject, Span form,
                        const char *keyword) {
  Node *rest = NULL;
  for (int i = pattern->parts.count - 1; i >= 0; i--) {
    Variable *part = new_hidden_variable(unit, "part", pattern->span);
    Node *test = pattern_test(unit, pattern->parts.items[i], part, form, keyword);
    if (test)
      test = synthetic(
          new_binder1(unit, form, NODE_TEMPORARY, part, part_of(unit, pattern, subject, i), test));
    rest = both(unit, test, rest);
  }
  return rest;
}

Node *pattern_test(Unit *unit, const Pattern *pattern, Variable *subject, Span form,
                   const char *keyword) {
  switch (pattern->kind) {
  case PATTERN_CONSTANT:
    if (pattern->constant->constant.kind == CONSTANT_EMPTY)
      return inspect(unit, form, keyword, PRIM_IS_NIL, subject, NULL);
    return inspect(unit, form, keyword, PRIM_SAME, subject, pattern->constant);
  case PATTERN_TUPLE:
    return both(unit,
                inspect(unit, form, keyword, PRIM_IS_TUPLE_OF, subject,
                        synthetic(new_small(unit, form, pattern->parts.count))),
                parts_test(unit, pattern, subject, form, keyword));
  case PATTERN_CONS:
    return both(unit, inspect(unit, form, keyword, PRIM_IS_CONS, subject, NULL),
                parts_test(unit, pattern, subject, form, keyword));
  case PATTERN_EITHER: {
    Node *first = pattern_test(unit, pattern->parts.items[0], subject, form, keyword);
    Node *second = pattern_test(unit, pattern->parts.items[1], subject, form, keyword);
    return first && second ? synthetic(new_connective(unit, form, false, keyword, first, second))
                           : NULL;
  }
  case PATTERN_BOTH: return pattern_test(unit, pattern->parts.items[0], subject, form, keyword);
  default: return NULL;
  }
}

void pattern_unpack(Unit *unit, const Pattern *pattern, Variable *subject, Unpacking *unpacking) {
  if (pattern->kind == PATTERN_VARIABLE) {
    VEC_PUSH(unit->arena, unpacking->variables,
             ((Binding){pattern->variable, new_reference(unit, pattern->span, subject)}));
    return;
  }
  for (int i = 0; pattern->binds && i < pattern->parts.count; i++) {
    const Pattern *part = pattern->parts.items[i];
    if (pattern->kind == PATTERN_BOTH) {
      pattern_unpack(unit, part, subject, unpacking);
    } else if (part->kind == PATTERN_VARIABLE) {
      VEC_PUSH(unit->arena, unpacking->variables,
               ((Binding){part->variable, part_of(unit, pattern, subject, i)}));
    } else if (part->binds) {
      Variable *temporary = new_hidden_variable(unit, "part", part->span);
      VEC_PUSH(unit->arena, unpacking->temporaries,
               ((Binding){temporary, part_of(unit, pattern, subject, i)}));
      pattern_unpack(unit, part, temporary, unpacking);
    }
  }
}

Node *with_unpacked(Unit *unit, Unpacking unpacking, bool is_call, Node *body) {
  if (unpacking.variables.count > 0 || is_call) {
    body = synthetic(new_binder(unit, body->span, NODE_LET, unpacking.variables, body));
    body->binder.top_level = unpacking.top_level;
  }
  if (unpacking.temporaries.count > 0)
    body = synthetic(new_binder(unit, body->span, NODE_TEMPORARY, unpacking.temporaries, body));
  return body;
}
