// The curly forms that change the order of evaluation: promises, continuations and exceptions.
#include "frontend/curly/parser.h"

Node *curly_delay(const Use *use) {
  expect_parts(use, 1, false);
  Node *waiting = waiting_at(use, PRIM_BY_NEED, curly_expression(use->unit, use->parts[0]));
  return as_written(OPERATION(use, PRIM_PROMISE, waiting));
}

Node *curly_let_cc(const Use *use) {
  expect_parts(use, 2, false);
  Variable *variable = curly_variable(use, use->parts[0]);
  return capture_at(use, variable, in_scope_of(variable, use->unit, use->parts[1]));
}

static Node *parse_label(const Use *use, const Datum *label) {
  if (label->kind == DATUM_LITERAL && label->literal->constant.kind == CONSTANT_SMALL)
    return synthetic(label->literal);
  if (label->kind != DATUM_SYMBOL)
    misshapen_at(use, label->span.start, "a tag is a name");
  return quoted_symbol(use, label->symbol->text);
}

Node *curly_throw(const Use *use) {
  if (use->count == 0)
    return as_written(OPERATION(use, PRIM_THROW, constant_at(use, CONSTANT_FALSE), unit_at(use)));
  expect_parts(use, 2, false);
  Node *label = parse_label(use, use->parts[0]);
  return as_written(OPERATION(use, PRIM_THROW, label, curly_expression(use->unit, use->parts[1])));
}

// {tag t as x}
static bool is_tag_clause(const Datum *datum) {
  return is_headed(datum, "tag") && datum->list.count == 4 && is_word(datum->list.items[2], "as");
}

Node *curly_try(const Use *use) {
  Unit *unit = use->unit;
  expect_parts(use, 2, true);
  Node *body = curly_expression(unit, use->parts[0]);
  const Datum *handler = use->parts[1];
  if (use->count == 3 && is_word(handler, "catch"))
    return try_at(use, body, constant_at(use, CONSTANT_FALSE), NULL,
                  curly_expression(unit, use->parts[2]));
  bool has_head = use->count == 2 && handler->kind == DATUM_LIST && handler->list.count == 3;
  Datum **parts = has_head ? handler->list.items : NULL;
  if (has_head && is_word(parts[0], "catch") && is_tag_clause(parts[1])) {
    Node *label = parse_label(use, parts[1]->list.items[1]);
    Variable *thrown = curly_variable(use, parts[1]->list.items[3]);
    return try_at(use, body, label, thrown, in_scope_of(thrown, unit, parts[2]));
  }
  if (!has_head || !curly_form(parts[0]) || curly_form(parts[0])->parse != curly_fun ||
      parts[1]->kind != DATUM_LIST || parts[1]->list.count > 0)
    misshapen_at(use, handler->span.start, "expected a handler");
  return try_at(use, body, constant_at(use, CONSTANT_TRUE), NULL, curly_expression(unit, parts[2]));
}
