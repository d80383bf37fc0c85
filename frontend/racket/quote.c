// quote and quasiquote.
//
// Quoted data becomes one constant: text that runtime/data/literal.c reads when the program starts.
// A quasiquote builds only the pairs that lead to an unquote.
//
//   `(a ,x b c)    becomes    (cons 'a (cons x '(b c)))
#include "frontend/literal.h"
#include "frontend/racket/parser.h"
#include "support/utf8.h"

#include <inttypes.h>

static void add_literal(Text *out, Constant constant) {
  switch (constant.kind) {
  case CONSTANT_SMALL: text_printf(out, "%" PRId64, constant.small); break;
  case CONSTANT_NUMERAL: text_add(out, constant.text.bytes); break;
  case CONSTANT_STRING:
    add_enclosed_text(out, '"', constant.text.bytes, (size_t)constant.text.length);
    break;
  default: text_add(out, constant.kind == CONSTANT_TRUE ? "#t" : "#f"); break;
  }
}

// Returns a part that we lack, or NULL.
static const Datum *add_datum(Text *out, const Datum *datum) {
  char bytes[4];
  switch (datum->kind) {
  case DATUM_SYMBOL: add_symbol_text(out, datum->symbol->text); return NULL;
  case DATUM_LITERAL: add_literal(out, datum->literal->constant); return NULL;
  case DATUM_CHARACTER:
    text_add(out, "#\\");
    text_add_bytes(out, bytes, utf8_encode(datum->character, bytes));
    return NULL;
  case DATUM_KEYWORD:
  case DATUM_REFUSED: return datum;
  default: break;
  }
  text_add(out, datum->kind == DATUM_VECTOR ? "#(" : "(");
  VEC_EACH (item, datum->list) {
    text_add(out, datum->kind == DATUM_DOTTED && item_at == datum->list.count - 1 ? " . "
                  : item_at                                                       ? " "
                                                                                  : "");
    const Datum *lacking = add_datum(out, item);
    if (lacking)
      return lacking;
  }
  text_add_char(out, ')');
  return NULL;
}

Node *quoted(Module *module, const Datum *datum) {
  Unit *unit = module->unit;
  if (datum->kind == DATUM_LIST && datum->list.count == 0)
    return new_constant(unit, datum->span, CONSTANT_EMPTY);
  if (datum->kind == DATUM_LITERAL && datum->literal->constant.kind != CONSTANT_STRING) {
    Node *copy = new_constant(unit, datum->span, CONSTANT_UNIT); // a datum may be parsed twice
    copy->constant = datum->literal->constant;
    return copy;
  }
  Text text = {0};
  const Datum *lacking = add_datum(&text, datum);
  Node *node = new_datum(unit, datum->span, &text);
  if (lacking)
    unit_refuse(unit, lacking->span.start,
                lacking->kind == DATUM_REFUSED
                    ? lacking->feature
                    : arena_printf(unit->arena, "keywords as data (%s)", lacking->symbol->text));
  return node;
}

Node *quoted_string(const Use *use, const char *string) {
  Text text = {0};
  add_enclosed_text(&text, '"', string, strlen(string));
  return synthetic(new_datum(use->unit, use->span, &text));
}

static Node *as_whole_form(const Use *use, Node *node) {
  if (node->synthetic || node->kind == NODE_CONSTANT)
    as_written(node)->span = use->span;
  return node;
}

static Node *parse_quote(const Use *use) {
  expect_parts(use, 1, false);
  return as_whole_form(use, quoted(use->module, use->parts[0]));
}

Datum items_from(const Datum *list, int first) {
  if (list->kind == DATUM_DOTTED && first == list->list.count - 1)
    return *VEC_LAST(list->list);
  Data rest = {list->list.items ? list->list.items + first : NULL, list->list.count - first, 0};
  return (Datum){list->kind == DATUM_DOTTED ? DATUM_DOTTED : DATUM_LIST, list->span, .list = rest};
}

bool is_marked(const Datum *datum, const char *mark) {
  return is_list_of_two(datum) && is_word(datum->list.items[0], mark);
}

int tail_place(const Datum *list) {
  if (list->kind == DATUM_DOTTED)
    return list->list.count - 1;
  int before = list->list.count - 2; // (a . ,b) is read as (a unquote b)
  bool has_tail = list->kind == DATUM_LIST && before > 0 &&
                  list->list.items[before]->kind == DATUM_SYMBOL &&
                  is_listed("unquote quasiquote", list->list.items[before]->symbol->text);
  return has_tail ? before : list->list.count;
}

// These give NULL for what holds no unquote. `depth` counts the quasiquotes around it.
static Node *fill_in(const Use *use, const Datum *datum, int depth);

static Node *or_quoted(const Use *use, Node *filled, const Datum *datum) {
  return filled ? filled : synthetic(quoted(use->module, datum));
}

static Node *fill_in_items(const Use *use, const Datum *list, int depth) {
  int end = tail_place(list);
  Datum tail = items_from(list, end);
  Node *rest = end < list->list.count ? fill_in(use, &tail, depth) : NULL;
  for (int i = end - 1; i >= 0; i--) {
    const Datum *item = list->list.items[i];
    bool splices = depth == 1 && is_marked(item, "unquote-splicing");
    Node *head =
        splices ? parse_expression(use->module, item->list.items[1]) : fill_in(use, item, depth);
    if (!head && !rest)
      continue;
    tail = items_from(list, i + 1);
    if (splices && i + 1 == list->list.count)
      rest = head;
    else if (splices)
      rest = LIBRARY_CALL(use, "append", head, or_quoted(use, rest, &tail));
    else
      rest = OPERATION(use, PRIM_PAIR, or_quoted(use, head, item), or_quoted(use, rest, &tail));
  }
  return rest;
}

static Node *fill_in(const Use *use, const Datum *datum, int depth) {
  if (!is_list_or_dotted(datum) && datum->kind != DATUM_VECTOR)
    return NULL;
  bool splices = is_marked(datum, "unquote-splicing");
  depth += is_marked(datum, "quasiquote") - (splices || is_marked(datum, "unquote"));
  if (depth == 0 && splices)
    misshapen_at(use, datum->span.start, ",@ must be inside a list");
  if (depth == 0)
    return parse_expression(use->module, datum->list.items[1]);
  Node *list = fill_in_items(use, datum, depth);
  return list && datum->kind == DATUM_VECTOR ? OPERATION(use, PRIM_LIST_TO_VECTOR, list) : list;
}

static Node *parse_quasiquote(const Use *use) {
  expect_parts(use, 1, false);
  return as_whole_form(use, or_quoted(use, fill_in(use, use->parts[0], 1), use->parts[0]));
}

static Node *misplaced_unquote(const Use *use) {
  unit_fail_with_note(use->unit, use->span.start, "a comma has a meaning only inside a quasiquote",
                      "operands are separated by spaces");
}

const Form quote_forms[] = {
    {"quote", parse_quote, "datum"},
    {"quasiquote", parse_quasiquote, "datum"},
    {"unquote unquote-splicing", misplaced_unquote, "expression"},
    {0},
};
