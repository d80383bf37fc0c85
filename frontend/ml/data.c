// Making and using ML's variants, records and arrays.
//
//   Node (l, 1, r)    becomes    {record Node l 1 r}
//   p.y               becomes    {field_of p point 1}
//
// A name means the latest type that has it, unless the program has said which type it is about.
#include "frontend/ml/parser.h"

#include <string.h>

Constructor *constructor_numbered(const Parser *parser, int number) {
  return parser->unit->constructors.items[number];
}

static Node *constructor_at(const Use *use, int number) {
  return new_constructor_constant(use->unit, use->span, use->unit->constructors.items[number]);
}

static Node *written(const Use *use, Primitive id, Nodes operands) {
  return right_to_left(as_written(operation_at(use, id, operands)));
}

const Type any_exception = {0};

// A variant's constructor may hide it, but where an exception must stand, it is still meant.
static const Meaning *exception_named(Parser *parser, const Symbol *name) {
  for (const Layer *at = layers_of(parser->names, SORT_CONSTRUCTOR, name); at; at = at->below)
    if (!at->meaning->type)
      return at->meaning;
  return standard_meaning(parser->world, SORT_CONSTRUCTOR, name);
}

const Meaning *find_constructor(Parser *parser, Path path, const Type *expected) {
  const Meaning *found =
      expected == &any_exception && !path.module ? exception_named(parser, path.name) : NULL;
  found = found ? found : find_meaning(parser, SORT_CONSTRUCTOR, path);
  if (!path.module && expected && !(found && found->type == expected) &&
      member_of_type(expected, SORT_CONSTRUCTOR, path.name))
    found = member_of_type(expected, SORT_CONSTRUCTOR, path.name);
  if (!found)
    fail_unbound(parser, SORT_CONSTRUCTOR, path);
  return found;
}

void wrong_argument_count(Parser *parser, Path path, int wanted, int given) {
  Unit *unit = parser->unit;
  const char *name = path.name->text;
  unit_fail_with_note(
      unit, path.span.start,
      arena_printf(unit->arena, "the constructor %s takes %d argument%s, but has %d here", name,
                   wanted, wanted == 1 ? "" : "s", given),
      wanted == 0 ? parser->tokens->suspicion
      : given == 0
          ? arena_printf(
                unit->arena,
                "a constructor is no function: write (%s x) with its argument, or (fun x -> %s x)",
                name, name)
      : wanted > 1
          ? arena_printf(unit->arena, "write them as %s (a, b%s)", name, wanted > 2 ? ", ..." : "")
          : NULL);
}

static Node *parse_record_of(Parser *parser, Token opener, const Type *expected);

static Node *parse_argument(Parser *parser, Path path, const Meaning *constructor) {
  Tokens *tokens = parser->tokens;
  suspect_missing_separator(parser, path.span.start);
  if (!constructor->constructor.record || !sees(tokens, "{"))
    return parse_simple(parser);
  unit_nest(parser->unit, path.span.start);
  Node *record = parse_record_of(parser, take(tokens), constructor->constructor.record);
  unit_unnest(parser->unit);
  return record;
}

Node *parse_constructed(Parser *parser, Path path, bool may_have_argument) {
  Unit *unit = parser->unit;
  const Meaning *meaning =
      find_constructor(parser, path, parser->wants_exception ? &any_exception : NULL);
  parser->wants_exception = false;
  const char *identity = meaning->constructor.identity;
  int wanted =
      constructor_numbered(parser, meaning->constructor.number)->field_count - (identity != NULL);
  Node *argument =
      may_have_argument && starts_simple(parser) ? parse_argument(parser, path, meaning) : NULL;
  Use use = use_at(parser, span_since(parser->tokens, path.span.start), path.name->text);
  bool is_tuple = argument && called_primitive(argument) == PRIM_TUPLE;
  Nodes given = is_tuple && wanted != 1 ? argument->call.arguments : nodes_of(unit, argument, NULL);
  if (given.count != wanted)
    wrong_argument_count(parser, path, wanted, given.count);
  if (argument && starts_simple(parser)) {
    suspect_missing_separator(parser, path.span.start);
    unit_fail_with_note(
        unit, peek(parser->tokens).span.start,
        arena_printf(unit->arena, "the constructor %s has its argument already", path.name->text),
        parser->tokens->suspicion
            ? parser->tokens->suspicion
            : arena_printf(unit->arena, "a call needs parentheses here: %s (f x)",
                           path.name->text));
  }
  Nodes operands = NODES(unit, constructor_at(&use, meaning->constructor.number));
  VEC_EACH (part, given)
    VEC_PUSH(unit->arena, operands, part);
  if (identity)
    VEC_PUSH(unit->arena, operands, synthetic(new_name(unit, use.span, intern(unit, identity))));
  return written(&use, operands.count > 1 ? PRIM_RECORD : PRIM_SOLE_RECORD, operands);
}

Path parse_field(Parser *parser) {
  Token first = peek(parser->tokens);
  if (first.kind != TOKEN_NAME && first.kind != TOKEN_CAPITAL)
    expected(parser->tokens, "the name of a field", NULL);
  Path path = parse_path(parser);
  if (!path.name || is_capital(path.name))
    unit_fail(parser->unit, first.span.start,
              "expected the name of a field, which starts with a small letter");
  return path;
}

static bool has_fields(const Type *type, const Path *fields, int count) {
  for (int i = 0; i < count; i++)
    if (!member_of_type(type, SORT_FIELD, fields[i].name))
      return false;
  return true;
}

// `must_be_all` prefers a type that has no other fields.
static const Type *record_with(Parser *parser, const Path *fields, int count, const Type *expected,
                               bool must_be_all) {
  Path chosen = fields[0];
  for (int i = 0; i < count; i++)
    chosen = fields[i].module ? fields[i] : chosen;
  if (!chosen.module && has_fields(expected, fields, count))
    return expected;
  const Type *fitting = NULL;
  for (const Layer *at = chosen.module ? NULL : layers_of(parser->names, SORT_FIELD, chosen.name);
       at; at = at->below) {
    const Type *type = at->meaning->type;
    bool fits = has_fields(type, fields, count);
    if (fits && (!must_be_all || type->members.count == count))
      return type;
    fitting = fits && !fitting ? type : fitting;
  }
  const Meaning *latest = find_meaning(parser, SORT_FIELD, chosen);
  if (count == 1 && strcmp(chosen.name->text, "contents") == 0 && (!latest || must_be_all))
    return NULL;
  if (!latest)
    fail_unbound(parser, SORT_FIELD, chosen);
  return fitting ? fitting : latest->type;
}

const Type *find_record(Parser *parser, const Path *fields, int count, const Type *expected) {
  return record_with(parser, fields, count, expected, false);
}

const Meaning *field_in(Parser *parser, const Type *record, Path field) {
  const Meaning *found = member_of_type(record, SORT_FIELD, field.name);
  if (!found)
    unit_fail(parser->unit, field.span.start, "the type %s has no field %s",
              constructor_numbered(parser, record->number)->name, field.name->text);
  return found;
}

static Nodes field_operands(const Use *use, Node *record, const Meaning *field) {
  return NODES(use->unit, record, constructor_at(use, field->type->number),
               small_at(use, field->field.index));
}

// What follows the brace is a field, or else the record that `with` copies.
static bool sees_field(Tokens *tokens) {
  int distance = 0;
  while (peek_ahead(tokens, distance).kind == TOKEN_CAPITAL &&
         is_mark(peek_ahead(tokens, distance + 1), "."))
    distance += 2;
  Token next = peek_ahead(tokens, distance + 1);
  return sees(tokens, "}") || (peek_ahead(tokens, distance).kind == TOKEN_NAME &&
                               next.kind == TOKEN_MARK && is_listed("= ; } :", next.symbol->text));
}

// The fields are evaluated from the last that the type declares to the first.
static Node *record_node(Parser *parser, const Use *use, const Type *type, const Path *fields,
                         Nodes values, Variable *original) {
  Unit *unit = parser->unit;
  int count = type->members.count + 1;
  Nodes operands = {NEW_ARRAY(unit->arena, Node *, count), count, count};
  operands.items[0] = constructor_at(use, type->number);
  VEC_EACH (value, values) {
    Node **place = &operands.items[field_in(parser, type, fields[value_at])->field.index + 1];
    if (*place)
      unit_fail(unit, fields[value_at].span.start, "the field %s is here twice",
                fields[value_at].name->text);
    *place = value;
  }
  VEC_EACH (field, type->members) {
    if (operands.items[field_at + 1])
      continue;
    if (!original)
      unit_fail(unit, use->span.start, "this record lacks the field %s", field->name);
    operands.items[field_at + 1] = operation_at(
        use, PRIM_FIELD, NODES(unit, mention_at(use, original), small_at(use, field_at)));
  }
  return written(use, PRIM_RECORD, operands);
}

static Node *parse_record_of(Parser *parser, Token opener, const Type *expected) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  Node *copied = sees_field(tokens) ? NULL : parse_simple(parser);
  if (copied) {
    expected = expected ? expected : known_type(parser, copied);
    expect_mark(tokens, "with", "{ field = value; ... } or { record with field = value }");
  }
  VEC(Path) fields = {0};
  Nodes values = {0};
  do {
    Path field = parse_field(parser);
    parse_annotation(parser, false);
    VEC_PUSH(unit->arena, fields, field);
    VEC_PUSH(unit->arena, values,
             accepts(tokens, "=")
                 ? parse_ml_expression(parser)
                 : synthetic(mention_value(parser, (Path){NULL, field.name, field.span})));
  } while (accepts(tokens, ";") && !sees(tokens, "}"));
  expect_closer(tokens, "}", opener);

  Use use = use_at(parser, span_since(tokens, opener.span.start), "with");
  const Type *type = record_with(parser, fields.items, fields.count, expected, !copied);
  if (!type && !copied)
    return written(&use, PRIM_BOX, values);
  if (!type)
    return as_written(
        then_at(&use, OPERATION(&use, PRIM_UNBOX, copied), operation_at(&use, PRIM_BOX, values)));
  Variable *original = copied ? hidden_at(&use, "original") : NULL;
  Node *record = record_node(parser, &use, type, fields.items, values, original);
  if (!copied)
    return record;
  copied = OPERATION(&use, PRIM_OF_TYPE, copied, constructor_at(&use, type->number));
  return as_written(temporary_at(&use, original, copied, synthetic(record)));
}

Node *parse_record(Parser *parser, Token opener) {
  return parse_record_of(parser, opener, NULL);
}

Node *parse_array(Parser *parser, Token opener) {
  Nodes items = parse_items(parser, opener, "|]");
  Use use = use_at(parser, span_since(parser->tokens, opener.span.start), "array");
  Bindings named = name_operands(&use, items);
  Node *array = OPERATION(&use, PRIM_LIST_TO_VECTOR,
                          synthetic(gather(parser->unit, use.span, PRIM_LIST, items)));
  return named.count ? new_binder(parser->unit, use.span, NODE_TEMPORARY, named, array)
                     : as_written(array);
}

// The value after <-, or NULL.
static Node *parse_assigned(Parser *parser, bool may_assign) {
  int start = peek(parser->tokens).span.start;
  if (!may_assign || !accepts(parser->tokens, "<-"))
    return NULL;
  unit_nest(parser->unit, start);
  Node *value = parse_ml_expression(parser);
  unit_unnest(parser->unit);
  return value;
}

static Node *parse_indexed(Parser *parser, int start, Node *whole, bool may_assign) {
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

Node *parse_access(Parser *parser, int start, Node *whole, bool may_assign) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  if (sees(tokens, "(") || sees(tokens, "["))
    return parse_indexed(parser, start, whole, may_assign);
  const Type *expected = known_type(parser, whole);
  Path path = parse_field(parser);
  const Type *type = find_record(parser, &path, 1, expected);
  Node *value = parse_assigned(parser, may_assign);
  Use use =
      use_at(parser, span_since(tokens, start), arena_printf(unit->arena, ".%s", path.name->text));
  if (!type)
    return written(&use, value ? PRIM_ASSIGN : PRIM_UNBOX, nodes_of(unit, whole, value));
  const Meaning *field = field_in(parser, type, path);
  if (value && !field->field.is_mutable)
    unit_fail(unit, path.span.start, "the field %s is not declared mutable", field->name);
  Nodes operands = field_operands(&use, whole, field);
  if (value)
    VEC_PUSH(unit->arena, operands, value);
  return written(&use, value ? PRIM_SET_FIELD_OF : PRIM_FIELD_OF, operands);
}
