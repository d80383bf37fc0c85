// The parser of ML's patterns. Their tests fail on a value of another type.
#include "frontend/ml/parser.h"

#include <string.h>

Meaning *new_value(Parser *parser, const char *prefix, const Symbol *name) {
  Meaning *meaning = new_meaning(parser->names, SORT_VALUE, name->text);
  meaning->value.target =
      *prefix ? arena_printf(parser->names->lasting, "%s%s", prefix, name->text) : meaning->name;
  meaning->value.first_global = parser->unit->global_count;
  return meaning;
}

static Pattern *constant_pattern(Unit *unit, Node *constant) {
  bool is_nil = constant->constant.kind == CONSTANT_EMPTY;
  return test_pattern(unit, constant->span, is_nil ? PRIM_IS_NIL : PRIM_SAME,
                      is_nil ? NULL : constant);
}

Pattern *unit_pattern(Unit *unit, Span span) {
  return test_pattern(unit, span, PRIM_TAKES_UNIT, NULL);
}

Pattern *tuple_pattern(Unit *unit, Patterns parts) {
  Span span = span_from(parts.items[0]->span.start, VEC_LAST(parts)->span);
  Pattern *tuple = shape_pattern(unit, span, PRIM_IS_TUPLE_OF, new_small(unit, span, parts.count),
                                 PRIM_TUPLE_GET);
  VEC_EACH (part, parts)
    add_part(unit, tuple, part);
  return tuple;
}

const Type *type_of_pattern(Parser *parser, const Pattern *pattern) {
  while (pattern->kind == PATTERN_ALL || pattern->kind == PATTERN_EITHER)
    pattern = pattern->parts.items[0];
  if (pattern->kind != PATTERN_SHAPE || pattern->shape.test != PRIM_IS_VARIANT)
    return NULL;
  const Constructor *made = pattern->shape.operand->constant.constructor;
  return *type_slot(parser->world, made->parent < 0 ? made->number : made->parent);
}

static Pattern *named_pattern(PatternParser *patterns, Symbol *name, Span span) {
  Unit *unit = patterns->parser->unit;
  Meaning *meaning = new_value(patterns->parser, patterns->prefix, name);
  VEC_PUSH(unit->arena, patterns->bound, meaning);
  return variable_pattern(unit, new_variable(unit, intern(unit, meaning->value.target), span));
}

// variable-pattern = value-name
static Pattern *parse_name(PatternParser *patterns) {
  int start = peek(patterns->parser->tokens).span.start;
  Symbol *name = take_value_name(patterns->parser);
  return named_pattern(patterns, name, span_since(patterns->parser->tokens, start));
}

// Reads a part of a pattern, whose value has another type than the whole.
static Pattern *parse_part(PatternParser *patterns, Pattern *(*parse)(PatternParser *),
                           const Type *type) {
  const Type *outer = patterns->expected;
  unit_nest(patterns->parser->unit, peek(patterns->parser->tokens).span.start);
  patterns->expected = type;
  Pattern *part = parse(patterns);
  patterns->expected = outer;
  unit_unnest(patterns->parser->unit);
  if (type && part->kind != PATTERN_SHAPE && part->binds)
    VEC_LAST(patterns->bound)->type = part->kind == PATTERN_EITHER ? NULL : type;
  return part;
}

// parts = (pattern (";" pattern)* ";"?)?
static Patterns parse_parts(PatternParser *patterns, const char *closer) {
  Tokens *tokens = patterns->parser->tokens;
  Patterns items = {0};
  while (!sees(tokens, closer) && (items.count == 0 || accepts(tokens, ";")) &&
         !sees(tokens, closer))
    VEC_PUSH(tokens->unit->arena, items, parse_pattern(patterns));
  return items;
}

// array-pattern = parts
static Pattern *parse_array_pattern(PatternParser *patterns, Span span) {
  Unit *unit = patterns->parser->unit;
  Patterns items = parse_parts(patterns, "|]");
  Pattern *array = shape_pattern(unit, span, PRIM_HAS_LENGTH, new_small(unit, span, items.count),
                                 PRIM_VECTOR_REF);
  VEC_EACH (item, items)
    add_part(unit, array, item);
  return array;
}

static Pattern *constructor_pattern(Parser *parser, Span span, int number) {
  const Constructor *made = constructor_numbered(parser, number);
  return shape_pattern(parser->unit, span, made->is_error ? PRIM_IS_EXCEPTION : PRIM_IS_VARIANT,
                       new_constructor_constant(parser->unit, span, made), PRIM_FIELD);
}

static Pattern *record_pattern(Parser *parser, Span span, const Type *type, const Path *fields,
                               Patterns given) {
  Unit *unit = parser->unit;
  if (!type)
    return add_part(unit, shape_pattern(unit, span, NO_PRIMITIVE, NULL, PRIM_UNBOX),
                    given.items[0]);
  Pattern *record = constructor_pattern(parser, span, type->number);
  Pattern **parts = NEW_ARRAY(unit->arena, Pattern *, type->members.count);
  VEC_EACH (part, given) {
    const Meaning *field = field_in(parser, type, fields[part_at]);
    if (parts[field->field.index])
      unit_fail(unit, fields[part_at].span.start, "the field %s is here twice", field->name);
    parts[field->field.index] = part;
    record->reads_state |= field->field.is_mutable;
  }
  for (int i = 0; i < type->members.count; i++)
    add_part(unit, record, parts[i] ? parts[i] : new_pattern(unit, PATTERN_ANY, span));
  return record;
}

// record-pattern = field-pattern (";" field-pattern)* (";" "_")? ";"?
// field-pattern  = field annotation? ("=" pattern)?
static Pattern *parse_record_pattern(PatternParser *patterns, Span span) {
  Parser *parser = patterns->parser;
  Tokens *tokens = parser->tokens;
  VEC(Path) fields = {0};
  Patterns given = {0};
  do {
    Path field = parse_field(parser);
    parse_annotation(parser, false);
    VEC_PUSH(parser->unit->arena, fields, field);
    VEC_PUSH(parser->unit->arena, given,
             accepts(tokens, "=") ? parse_part(patterns, parse_pattern, NULL)
                                  : named_pattern(patterns, field.name, field.span));
  } while (accepts(tokens, ";") && !sees(tokens, "}") && !sees(tokens, "_"));
  if (accepts(tokens, "_"))
    accepts(tokens, ";");
  return record_pattern(parser, span,
                        find_record(parser, fields.items, fields.count, patterns->expected),
                        fields.items, given);
}

// annotated-pattern = pattern annotation?
static Pattern *parse_annotated_pattern(PatternParser *patterns) {
  Pattern *pattern = parse_pattern(patterns);
  const Type *type = parse_annotation(patterns->parser, false);
  if (type && pattern->kind == PATTERN_VARIABLE)
    VEC_LAST(patterns->bound)->type = type;
  return pattern;
}

// bracketed-pattern = "(" annotated-pattern? ")" | "[" parts "]" | "[|" array-pattern "|]"
//                   | "{" record-pattern "}"
static Pattern *parse_bracketed_pattern(PatternParser *patterns) {
  Unit *unit = patterns->parser->unit;
  Tokens *tokens = patterns->parser->tokens;
  Token opener = take(tokens);
  Pattern *pattern = NULL;
  const char *closer = ")";
  unit_nest(unit, opener.span.start);
  if (is_mark(opener, "[")) {
    Patterns heads = parse_parts(patterns, closer = "]");
    pattern = list_pattern(unit, PRIM_IS_CONS, heads,
                           constant_pattern(unit, new_constant(unit, opener.span, CONSTANT_EMPTY)));
  } else if (is_mark(opener, "(")) {
    pattern =
        sees(tokens, ")") ? unit_pattern(unit, opener.span) : parse_annotated_pattern(patterns);
  } else {
    closer = is_mark(opener, "{") ? "}" : "|]";
    pattern = (*closer == '}' ? parse_record_pattern : parse_array_pattern)(patterns, opener.span);
  }
  expect_closer(tokens, closer, opener);
  unit_unnest(unit);
  pattern->span = span_since(tokens, opener.span.start);
  return pattern;
}

// character-pattern = character (".." character)?
static Pattern *parse_character_pattern(Tokens *tokens) {
  Token first = take(tokens), last = first;
  if (accepts(tokens, "..")) {
    if (peek(tokens).kind != TOKEN_CHARACTER)
      expected(tokens, "a character", "'a' .. 'z'");
    last = take(tokens);
  }
  Span span = span_since(tokens, first.span.start);
  int a = first.character, b = last.character;
  return test_pattern(tokens->unit, span, PRIM_IS_BETWEEN,
                      new_small(tokens->unit, span, a < b ? a << 8 | b : b << 8 | a));
}

static Pattern *parse_applied_pattern(PatternParser *patterns);

static bool starts_applied_pattern(Token token) {
  return starts_simple_pattern(token) || is_mark(token, "-") || is_mark(token, "lazy");
}

// C _ stands for any number of arguments.
//
// constructor-pattern = path applied-pattern?
static Pattern *parse_constructor_pattern(PatternParser *patterns, bool may_have_argument) {
  Parser *parser = patterns->parser;
  Unit *unit = parser->unit;
  Path path = parse_path(parser);
  if (!path.name)
    unit_refuse(unit, path.span.start, "opening a module inside a pattern");
  if (!is_capital(path.name))
    unit_fail(unit, path.span.start,
              "a pattern cannot mention a value; compare with it after 'when'");
  const Meaning *meaning = find_constructor(parser, path, patterns->expected);
  Pattern *pattern = constructor_pattern(parser, path.span, meaning->constructor.number);
  Pattern *argument = may_have_argument && starts_applied_pattern(peek(parser->tokens))
                          ? parse_part(patterns, parse_applied_pattern, meaning->constructor.record)
                          : NULL;
  int wanted = arguments_wanted(parser, meaning);
  bool is_tuple =
      argument && argument->kind == PATTERN_SHAPE && argument->shape.test == PRIM_IS_TUPLE_OF;
  Patterns parts =
      is_tuple && wanted != 1 ? argument->parts : (Patterns){&argument, argument != NULL, 1};
  if (parts.count != wanted && !(argument && argument->kind == PATTERN_ANY))
    wrong_argument_count(parser, path, wanted, parts.count);
  for (int i = 0; i < wanted; i++)
    add_part(unit, pattern, parts.items[i < parts.count ? i : 0]);
  if (meaning->constructor.identity)
    add_part(unit, pattern,
             test_pattern(unit, path.span, PRIM_IDENTICAL,
                          new_name(unit, path.span, intern(unit, meaning->constructor.identity))));
  pattern->span = span_since(parser->tokens, path.span.start);
  return pattern;
}

bool starts_simple_pattern(Token token) {
  return token.kind == TOKEN_MARK ? is_listed("_ ( [ [| { true false", token.symbol->text)
                                  : token.kind != TOKEN_END;
}

// simple-pattern = variable-pattern | "_" | ("-" | "+")? number | string | boolean | path
//                | character-pattern | bracketed-pattern
Pattern *parse_simple_pattern(PatternParser *patterns) {
  Unit *unit = patterns->parser->unit;
  Tokens *tokens = patterns->parser->tokens;
  Token first = peek(tokens);
  bool negative = is_mark(first, "-");
  if ((negative || is_mark(first, "+")) && peek_ahead(tokens, 1).kind == TOKEN_NUMBER)
    take(tokens);
  if (is_mark(first, "(") && is_mark(peek_ahead(tokens, 1), "::"))
    unit_refuse(unit, first.span.start, "(::) in a pattern; write head :: tail");
  if (value_name_length(patterns->parser, 0))
    return parse_name(patterns);
  switch (peek(tokens).kind) {
  case TOKEN_NUMBER:
    return constant_pattern(unit, take_ml_number(tokens, first.span.start, negative));
  case TOKEN_STRING:
    return constant_pattern(unit, new_string(unit, take(tokens).span, first.string));
  case TOKEN_CHARACTER: return parse_character_pattern(tokens);
  case TOKEN_CAPITAL: return parse_constructor_pattern(patterns, false);
  default: break;
  }
  if (accepts(tokens, "_"))
    return new_pattern(unit, PATTERN_ANY, first.span);
  if (accepts(tokens, "true") || accepts(tokens, "false"))
    return constant_pattern(
        unit,
        new_constant(unit, first.span, is_mark(first, "true") ? CONSTANT_TRUE : CONSTANT_FALSE));
  if (is_mark(first, "exception"))
    unit_refuse(unit, first.span.start,
                "'exception' anywhere but at the start of a case of a match");
  if (!starts_simple_pattern(first))
    expected(tokens, "a pattern", NULL);
  return parse_bracketed_pattern(patterns);
}

// applied-pattern = "lazy" simple-pattern | constructor-pattern | simple-pattern
static Pattern *parse_applied_pattern(PatternParser *patterns) {
  Parser *parser = patterns->parser;
  Token first = peek(parser->tokens);
  if (accepts(parser->tokens, "lazy")) {
    Pattern *forced = parse_part(patterns, parse_simple_pattern, NULL);
    return view_pattern(parser->unit, mention_library(parser, "Lazy", "force", first.span),
                        (Nodes){0}, forced);
  }
  return first.kind == TOKEN_CAPITAL ? parse_constructor_pattern(patterns, true)
                                     : parse_simple_pattern(patterns);
}

// cons-pattern = applied-pattern ("::" applied-pattern)*
static Pattern *parse_cons_pattern(PatternParser *patterns, Pattern *first) {
  Tokens *tokens = patterns->parser->tokens;
  Patterns heads = {0};
  for (; accepts(tokens, "::"); first = parse_applied_pattern(patterns))
    VEC_PUSH(tokens->unit->arena, heads, first);
  return list_pattern(tokens->unit, PRIM_IS_CONS, heads, first);
}

// tuple-pattern = cons-pattern ("," cons-pattern)*
static Pattern *parse_tuple_pattern(PatternParser *patterns, Pattern *first) {
  Tokens *tokens = patterns->parser->tokens;
  Patterns parts = {0};
  VEC_PUSH(tokens->unit->arena, parts, parse_cons_pattern(patterns, first));
  while (accepts(tokens, ","))
    VEC_PUSH(tokens->unit->arena, parts,
             parse_cons_pattern(patterns, parse_applied_pattern(patterns)));
  return parts.count > 1 ? tuple_pattern(tokens->unit, parts) : parts.items[0];
}

// Both sides of a bar must bind the same names. Those from `middle` on are the right side's.
static void drop_repeated_names(PatternParser *patterns, int start, int middle, int bar) {
  Meanings *bound = &patterns->bound;
  for (int i = start; i < bound->count; i++) {
    int other = i < middle ? middle : start, end = i < middle ? bound->count : middle;
    while (other < end && strcmp(bound->items[other]->name, bound->items[i]->name) != 0)
      other++;
    if (other == end)
      unit_fail(patterns->parser->unit, bar, "%s must be bound on both sides of this '|'",
                bound->items[i]->name);
    if (bound->items[other]->type != bound->items[i]->type)
      bound->items[i]->type = NULL;
  }
  if (bound->count - middle != middle - start)
    unit_fail(patterns->parser->unit, bar, "a name is bound twice on one side of this '|'");
  bound->count = middle;
}

// alternatives = tuple-pattern ("|" tuple-pattern)*
static Pattern *parse_alternatives(PatternParser *patterns, Pattern *first, int start) {
  Unit *unit = patterns->parser->unit;
  Tokens *tokens = patterns->parser->tokens;
  if (!sees(tokens, "|"))
    return first;
  const Type *outer = patterns->expected;
  patterns->expected = outer ? outer : type_of_pattern(patterns->parser, first);
  Pattern *either = add_part(unit, new_pattern(unit, PATTERN_EITHER, first->span), first);
  while (sees(tokens, "|")) {
    int bar = take(tokens).span.start, middle = patterns->bound.count;
    add_part(unit, either, parse_tuple_pattern(patterns, parse_applied_pattern(patterns)));
    drop_repeated_names(patterns, start, middle, bar);
  }
  patterns->expected = outer;
  return either;
}

// What "as" has named may go on as the first part of another pattern.
//
// pattern = alternatives ("as" variable-pattern)*
Pattern *parse_pattern(PatternParser *patterns) {
  int start = patterns->bound.count;
  Pattern *pattern = parse_applied_pattern(patterns);
  for (;;) {
    pattern = parse_alternatives(patterns, parse_tuple_pattern(patterns, pattern), start);
    if (!accepts(patterns->parser->tokens, "as"))
      return pattern;
    pattern = pair_pattern(patterns->parser->unit, PATTERN_ALL, pattern, parse_name(patterns));
  }
}
