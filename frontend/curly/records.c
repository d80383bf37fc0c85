// The curly notation's records. Those with the same keyword and fields share a constructor.
//
//   {get {record {a 1}} a}    becomes    {get {record CONSTRUCTOR 1} 'a}
#include "frontend/curly/parser.h"
#include "support/table.h"

static Symbol *field_name(const Use *use, const Datum *datum) {
  if (datum->kind != DATUM_SYMBOL || !*datum->symbol->text || strchr(datum->symbol->text, ' '))
    misshapen_at(use, datum->span.start, "expected the name of a field");
  return datum->symbol;
}

// The table of names doubles as that of constructors, under names that no program can write.
static const Constructor *constructor_for(const Use *use, const char *fields) {
  Unit *unit = use->unit;
  Symbol *key = intern(unit, arena_printf(unit->arena, "\1%s %s", use->keyword, fields));
  VEC_EACH (earlier, unit->session.constructors)
    if (strcmp(earlier->name, use->keyword) == 0 && strcmp(earlier->fields, fields) == 0)
      return earlier;
  if (!key->keyword) {
    new_constructor(
        unit, (Constructor){use->keyword, fields, use->count, .opacity = RCF_TRANSPARENT}, NULL);
    key->keyword = unit->constructors.count;
  }
  return unit->constructors.items[key->keyword - 1];
}

static const char *field_names(const Use *use) {
  Unit *unit = use->unit;
  if (use->count > 0 && use->parts[0]->kind == DATUM_SYMBOL && strcmp(use->keyword, "struct") == 0)
    refuse_outside_racket(unit, use->span.start, "the definition of a struct");
  for (int i = 0; i < use->count; i++) {
    if (!is_list_of_two(use->parts[i]))
      misshapen_at(use, use->parts[i]->span.start, "a field is a name and one expression");
    field_name(use, use->parts[i]->list.items[0]);
  }
  Text fields = {0};
  Table seen = {0};
  const Datum *repeated = NULL;
  for (int i = 0; i < use->count && !repeated; i++) {
    const Datum *name = use->parts[i]->list.items[0];
    repeated = (*table_at(&seen, (intptr_t)name->symbol, 0))++ ? name : NULL;
    text_printf(&fields, "%s%s", i ? " " : "", name->symbol->text);
  }
  table_free(&seen);
  const char *names = arena_take_text(unit->arena, &fields);
  if (repeated)
    misshapen_at(use, repeated->span.start,
                 arena_printf(unit->arena, "the field %s is given twice", repeated->symbol->text));
  return names;
}

Node *curly_record(const Use *use) {
  Unit *unit = use->unit;
  const Constructor *constructor = constructor_for(use, field_names(use));
  Nodes operands = NODES(unit, new_constructor_constant(unit, use->span, constructor));
  for (int i = 0; i < use->count; i++)
    VEC_PUSH(unit->arena, operands, curly_expression(unit, use->parts[i]->list.items[1]));
  return as_written(operation_at(use, PRIM_RECORD, operands));
}

static Nodes record_and_field(const Use *use) {
  Node *record = curly_expression(use->unit, use->parts[0]);
  return NODES(use->unit, record, quoted_symbol(use, field_name(use, use->parts[1])->text));
}

Node *curly_get(const Use *use) {
  expect_parts(use, 2, false);
  return as_written(operation_at(use, PRIM_GET, record_and_field(use)));
}

Node *curly_set_field(const Use *use, Primitive how) {
  Nodes operands = record_and_field(use);
  VEC_PUSH(use->unit->arena, operands, curly_expression(use->unit, use->parts[2]));
  return as_written(operation_at(use, how, operands));
}
