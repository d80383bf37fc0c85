// Making and using ML's records.
//
//   { y = 2; x = 1 }    becomes    {record point 1 2}
//   p.y                 becomes    {field_of p point 1}
//
// A field means the latest type that has it, unless the program has said which type it is about.
#include "frontend/ml/parser.h"

#include <string.h>

// field = (capital ".")* name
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
  int distance = qualifier_length(tokens);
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
    operands.items[field_at + 1] =
        operation_at(use, PRIM_FIELD,
                     NODES(unit, mention_at(use, original), constructor_at(use, type->number),
                           small_at(use, field_at)));
  }
  return written(use, PRIM_RECORD, operands);
}

// record      = "{" (simple "with")? field-value (";" field-value)* ";"? "}"
// field-value = field annotation? ("=" expression)?
Node *parse_record_of(Parser *parser, Token opener, const Type *expected) {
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

// record, where no type is expected
Node *parse_record(Parser *parser, Token opener) {
  return parse_record_of(parser, opener, NULL);
}

// assigned = "<-" expression
Node *parse_assigned(Parser *parser, bool may_assign) {
  int start = peek(parser->tokens).span.start;
  if (!may_assign || !accepts(parser->tokens, "<-"))
    return NULL;
  unit_nest(parser->unit, start);
  Node *value = parse_ml_expression(parser);
  unit_unnest(parser->unit);
  return value;
}

// access = indexed | field assigned?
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
