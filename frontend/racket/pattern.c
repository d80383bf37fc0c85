// The patterns of match, and the forms that use them.
#include "frontend/racket/parser.h"

#include <stdlib.h>

// One pattern being read. The expressions in it do not see its variables.
typedef struct {
  const Use *use;
  Variables variables;     // so far
  int first_repeatable;    // earlier ones are outside the innermost run, or in one that has ended
  bool has_choice_of_runs; // some list has two ..., so it may match in several ways
} Reading;

typedef Pattern *PatternReader(Reading *reading, const Datum *datum);

static PatternReader read_pattern, read_quasi;

Pattern *literal_pattern(const Use *use, const Datum *datum) {
  return test_pattern(use->unit, datum->span, PRIM_EQUAL, quoted(use->module, datum));
}

Pattern *bound_pattern(const Use *use, const Datum *name) {
  Variable *variable = parse_variable(use, name);
  bind_name(use->module, variable->name, variable);
  return variable_pattern(use->unit, variable);
}

Pattern *record_pattern(const Use *use, Span span, const Constructor *constructor) {
  return shape_pattern(use->unit, span, PRIM_IS_INSTANCE,
                       new_constructor_constant(use->unit, span, constructor), PRIM_FIELD);
}

// A name that comes again must stand for an equal value.
static Pattern *read_name(Reading *reading, const Datum *datum) {
  const Use *use = reading->use;
  if (is_word(datum, "_"))
    return new_pattern(use->unit, PATTERN_ANY, datum->span);
  if (is_word(datum, "..."))
    misshapen_at(use, datum->span.start, "... belongs after an item of a list or vector pattern");
  VEC_EACH (earlier, reading->variables) {
    if (earlier->name != datum->symbol)
      continue;
    if (earlier_at < reading->first_repeatable)
      unit_refuse(use->unit, datum->span.start, "a name that comes twice in a pattern with ...");
    Pattern *same = test_pattern(use->unit, datum->span, PRIM_EQUAL,
                                 captured_value(use->unit, datum->span, earlier));
    same->captures = true;
    return same;
  }
  VEC_PUSH(use->unit->arena, reading->variables, parse_variable(use, datum));
  return variable_pattern(use->unit, VEC_LAST(reading->variables));
}

// The function must be true of the arguments and the value.
static Pattern *passing(const Use *use, Node *function, Nodes arguments) {
  return view_pattern(use->unit, function, arguments,
                      test_pattern(use->unit, function->span, PRIM_IS_TRUE, NULL));
}

static Pattern *read_comparison(const Use *use, const Datum *wanted, const Datum *comparison) {
  Nodes arguments = NODES(use->unit, parse_expression(use->module, wanted));
  Pattern *pattern = passing(use, parse_callee(use->module, comparison, 2), arguments);
  pattern->runs_code |= may_change_data(arguments.items[0]);
  return pattern;
}

// The least number of items that ..., ___ or ..2 stands for; -1 for anything else.
static int repetition_of(const Datum *datum) {
  const char *text = datum->kind == DATUM_SYMBOL ? datum->symbol->text : "";
  if (is_listed("... ___", text))
    return 0;
  bool has_count = (!strncmp(text, "..", 2) || !strncmp(text, "__", 2)) && text[2] &&
                   strlen(text) < 8 && !text[2 + strspn(text + 2, "0123456789")];
  return has_count ? (int)strtol(text + 2, NULL, 10) : -1;
}

static Node *capturing_function(const Use *use, const Pattern *pattern) {
  Variable *value = hidden_at(use, "value");
  return builtin(
      new_lambda1(use->unit, use->span, value, pattern_capture(matching_of(use), pattern, value)));
}

// The library looks for the longest run of items after which the rest matches. It gives a list for
// each variable of the item, and then the values of the rest's variables.
static Pattern *run_pattern(const Use *use, Pattern *item, int least, Pattern *rest) {
  Unit *unit = use->unit;
  if (least == 0 && item->parts.count == 0 && item->kind != PATTERN_SHAPE &&
      item->kind != PATTERN_EITHER && rest->kind == PATTERN_SHAPE &&
      rest->shape.test == PRIM_IS_EMPTY)
    return pair_pattern(use->unit, PATTERN_ALL,
                        test_pattern(use->unit, item->span, PRIM_IS_LIST, NULL), item);
  Variables variables = {0};
  add_variables(unit, item, &variables);
  Nodes arguments = NODES(unit, capturing_function(use, item), small_at(use, variables.count),
                          small_at(use, least), capturing_function(use, rest));
  Node *function = library_meaning(library_module(use->module->parser), intern(unit, "%match-run"),
                                   use->span, 5);
  Pattern *view =
      view_pattern(unit, synthetic(function), arguments,
                   captured_pattern(unit, pair_pattern(use->unit, PATTERN_ALL, item, rest)));
  view->captures |= item->captures || rest->captures;
  return view;
}

// A list of these items, and then `tail`, or the end if that is NULL.
static Pattern *read_items(Reading *reading, PatternReader *read, Data items, const Datum *tail,
                           Span span) {
  const Use *use = reading->use;
  Patterns before = {0};
  for (int i = 0; i < items.count; i++) {
    int least = i + 1 < items.count ? repetition_of(items.items[i + 1]) : -1;
    Data after = {items.items + i + 1 + (least >= 0), items.count - i - 1 - (least >= 0), 0};
    bool splices = read == read_quasi && is_marked(items.items[i], "unquote-splicing");
    if (splices && (after.count > 0 || tail))
      unit_refuse(use->unit, items.items[i]->span.start, ",@ before the end of a pattern; use ...");
    if (least >= 0)
      reading->first_repeatable = reading->variables.count;
    Pattern *item = splices ? read_pattern(reading, items.items[i]->list.items[1])
                            : read(reading, items.items[i]);
    if (splices)
      return list_pattern(use->unit, PRIM_IS_PAIR, before, item);
    if (least >= 0) {
      reading->first_repeatable = reading->variables.count;
      VEC_EACH (later, after)
        reading->has_choice_of_runs |= repetition_of(later) >= 0;
      unit_nest(use->unit, span.start);
      Pattern *rest = read_items(reading, read, after, tail, span);
      unit_unnest(use->unit);
      return list_pattern(use->unit, PRIM_IS_PAIR, before, run_pattern(use, item, least, rest));
    }
    VEC_PUSH(use->unit->arena, before, item);
  }
  return list_pattern(use->unit, PRIM_IS_PAIR, before,
                      tail ? read(reading, tail)
                           : test_pattern(use->unit, span, PRIM_IS_EMPTY, NULL));
}

static Pattern *read_vector(Reading *reading, PatternReader *read, Data items, Span span) {
  const Use *use = reading->use;
  Node *parts = synthetic(new_primitive(use->unit, span, PRIM_PARTS, use->keyword));
  return pair_pattern(
      use->unit, PATTERN_ALL, test_pattern(use->unit, span, PRIM_IS_VECTOR, NULL),
      view_pattern(use->unit, parts, (Nodes){0}, read_items(reading, read, items, NULL, span)));
}

static Pattern *read_quasi(Reading *reading, const Datum *datum) {
  if (is_marked(datum, "unquote"))
    return read_pattern(reading, datum->list.items[1]);
  if (datum->kind == DATUM_VECTOR)
    return read_vector(reading, read_quasi, datum->list, datum->span);
  if (!is_list_or_dotted(datum))
    return literal_pattern(reading->use, datum);
  Data items = {datum->list.items, tail_place(datum), 0};
  Datum tail = items_from(datum, items.count);
  return read_items(reading, read_quasi, items, items.count < datum->list.count ? &tail : NULL,
                    datum->span);
}

static Pattern *with_parts(Reading *reading, Pattern *whole, Data parts) {
  VEC_EACH (part, parts)
    add_part(reading->use->unit, whole, read_pattern(reading, part));
  return whole;
}

// Any number of patterns but one is for as many values, which travel as a tuple.
static Pattern *read_application(Reading *reading, const Datum *function, Data results, Span span) {
  const Use *use = reading->use;
  Node *callee = parse_callee(use->module, function, 1);
  Pattern *tuple = shape_pattern(use->unit, span, PRIM_IS_TUPLE_OF, small_at(use, results.count),
                                 PRIM_TUPLE_GET);
  with_parts(reading, tuple, results);
  return view_pattern(use->unit, callee, (Nodes){0},
                      results.count == 1 ? tuple->parts.items[0] : tuple);
}

// Each choice starts from the same names, and must bind the same ones.
static Pattern *read_choices(Reading *reading, Data choices, Span span) {
  const Use *use = reading->use;
  Pattern *either = new_pattern(use->unit, PATTERN_EITHER, span);
  Variables first = {0};
  int before = reading->variables.count, repeatable = reading->first_repeatable;
  VEC_EACH (choice, choices) {
    reading->variables.count = before;
    reading->first_repeatable = repeatable;
    add_part(use->unit, either, read_pattern(reading, choice));
    if (choice_at == 0)
      add_variables(use->unit, either, &first);
    int shared = 0;
    VEC_EACH (variable, first)
      for (int i = before; i < reading->variables.count; i++)
        shared += reading->variables.items[i]->name == variable->name;
    if (shared != first.count || shared != reading->variables.count - before)
      misshapen_at(use, choice->span.start,
                   "each choice of an or pattern must bind the same names");
  }
  VEC_EACH (variable, first)
    reading->variables.items[before + variable_at] = variable;
  return either;
}

static Pattern *read_negation(Reading *reading, Data parts, Span span) {
  Unit *unit = reading->use->unit;
  Pattern *all = new_pattern(unit, PATTERN_ALL, span);
  int before = reading->variables.count, repeatable = reading->first_repeatable;
  VEC_EACH (part, parts) {
    add_part(unit, all,
             add_part(unit, new_pattern(unit, PATTERN_NOT, span), read_pattern(reading, part)));
    reading->variables.count = before;
    reading->first_repeatable = repeatable;
  }
  return all;
}

static Pattern *read_record(Reading *reading, const Datum *datum, const Constructor *constructor,
                            Data fields) {
  const Use *use = reading->use;
  if (fields.count != constructor->field_count)
    unit_fail(use->unit, datum->span.start, "%s: %s has %d field%s, but this pattern has %d",
              use->keyword, constructor->name, constructor->field_count,
              constructor->field_count == 1 ? "" : "s", fields.count);
  return with_parts(reading, record_pattern(use, datum->span, constructor), fields);
}

static _Noreturn void unknown_pattern(const Use *use, const Datum *datum) {
  const Datum *head = datum->list.count > 0 ? datum->list.items[0] : datum;
  if (head->kind == DATUM_SYMBOL &&
      is_listed("list-no-order hash-table regexp pregexp mcons struct* var", head->symbol->text))
    unit_refuse(use->unit, head->span.start,
                arena_printf(use->unit->arena, "the pattern %s", head->symbol->text));
  unit_fail_with_note(
      use->unit, datum->span.start,
      arena_printf(use->unit->arena, "%s: this is no pattern", use->keyword),
      "in brackets, a pattern starts with list, cons, ?, a constructor or the like");
}

static Pattern *read_compound(Reading *reading, const Datum *datum) {
  const Use *use = reading->use;
  if (datum->kind == DATUM_DOTTED || datum->list.count == 0 ||
      datum->list.items[0]->kind != DATUM_SYMBOL)
    unknown_pattern(use, datum);
  const char *head = datum->list.items[0]->symbol->text;
  Data parts = items_from(datum, 1).list;
  Span span = datum->span;
  const Constructor *constructor = constructor_named(use->module, datum->list.items[0]);
  if (constructor && !constructor->is_type)
    return read_record(reading, datum, constructor, parts);
  if (!strcmp(head, "list"))
    return read_items(reading, read_pattern, parts, NULL, span);
  if (!strcmp(head, "vector"))
    return read_vector(reading, read_pattern, parts, span);
  if (!strcmp(head, "and"))
    return with_parts(reading, new_pattern(use->unit, PATTERN_ALL, span), parts);
  if (!strcmp(head, "or") || !strcmp(head, "not"))
    return (strcmp(head, "or") ? read_negation : read_choices)(reading, parts, span);
  if (parts.count == 0)
    unknown_pattern(use, datum);
  const Datum *first = parts.items[0];
  if (is_listed("list-rest list*", head) || (!strcmp(head, "cons") && parts.count == 2))
    return read_items(reading, read_pattern, (Data){parts.items, parts.count - 1, 0},
                      VEC_LAST(parts), span);
  if (!strcmp(head, "?")) {
    Pattern *all = add_part(use->unit, new_pattern(use->unit, PATTERN_ALL, span),
                            passing(use, parse_callee(use->module, first, 1), (Nodes){0}));
    return with_parts(reading, all, items_from(datum, 2).list);
  }
  if (parts.count == 1 && is_listed("quote quasiquote", head))
    return strcmp(head, "quote") ? read_quasi(reading, first) : literal_pattern(use, first);
  if (parts.count == 1 && !strcmp(head, "box"))
    return with_parts(reading, shape_pattern(use->unit, span, PRIM_IS_BOX, NULL, PRIM_UNBOX),
                      parts);
  if (parts.count == 1 && !strcmp(head, "=="))
    return test_pattern(use->unit, span, PRIM_EQUAL, parse_expression(use->module, first));
  if (parts.count == 2 && !strcmp(head, "=="))
    return read_comparison(use, first, parts.items[1]);
  if (!strcmp(head, "app"))
    return read_application(reading, first, items_from(datum, 2).list, span);
  constructor =
      parts.count == 2 && !strcmp(head, "struct") ? constructor_named(use->module, first) : NULL;
  if (!constructor || constructor->is_type)
    unknown_pattern(use, datum);
  return read_record(reading, datum, constructor,
                     expect_list(use, parts.items[1], "a list of patterns"));
}

static Pattern *read_pattern(Reading *reading, const Datum *datum) {
  switch (datum->kind) {
  case DATUM_SYMBOL: return read_name(reading, datum);
  case DATUM_LIST:
  case DATUM_DOTTED: return read_compound(reading, datum);
  case DATUM_VECTOR: return read_vector(reading, read_pattern, datum->list, datum->span);
  default: return literal_pattern(reading->use, datum);
  }
}

Pattern *parse_match_pattern(const Use *use, const Datum *datum) {
  return read_pattern(&(Reading){.use = use}, datum);
}

// With `subjects` above zero, each clause has a list of that many patterns, for a tuple.
static Clauses parse_cases(const Use *use, int first, int subjects) {
  Unit *unit = use->unit;
  Clauses cases = {0};
  for (int i = first; i < use->count; i++) {
    Data clause = expect_list(use, use->parts[i], "a pattern and a body, in brackets");
    if (clause.count < 2)
      misshapen_at(use, use->parts[i]->span.start, "expected a pattern and a body");
    Reading reading = {.use = use};
    const Datum *head = clause.items[0];
    if (subjects && expect_list(use, head, "a list of patterns").count != subjects)
      misshapen_at(use, head->span.start, "expected a pattern for each value");
    Clause next = {.pattern = subjects ? with_parts(&reading,
                                                    shape_pattern(unit, head->span, NO_PRIMITIVE,
                                                                  NULL, PRIM_TUPLE_GET),
                                                    head->list)
                                       : read_pattern(&reading, head)};
    int scope = open_scope(use->module);
    bind_variables(use->module, reading.variables);
    int body = clause.count > 2 && is_word(clause.items[1], "#:when") ? 3 : 1;
    if (body == 3 && reading.has_choice_of_runs)
      unit_refuse(unit, clause.items[1]->span.start,
                  "#:when after a list pattern with more than one ...");
    if (body == 3)
      next.guard = OPERATION(use, PRIM_IS_TRUE, parse_expression(use->module, clause.items[2]));
    if (body < clause.count && is_marked(clause.items[body], "=>"))
      unit_refuse(unit, clause.items[body]->span.start,
                  "(=> name) in a clause of match; use #:when");
    next.value = parse_body(use, clause.items + body, clause.count - body);
    close_scope(use->module, scope);
    VEC_PUSH(unit->arena, cases, next);
  }
  return cases;
}

static Node *parse_match(const Use *use) {
  expect_parts(use, 1, true);
  Node *subject = parse_expression(use->module, use->parts[0]);
  return match_value(matching_of(use), subject, parse_cases(use, 1, 0));
}

static Node *parse_match_star(const Use *use) {
  expect_parts(use, 1, true);
  Data values = expect_list(use, use->parts[0], "a list of expressions");
  if (values.count == 0)
    misshapen_at(use, use->parts[0]->span.start, "expected an expression");
  Node *subjects =
      operation_at(use, PRIM_TUPLE, parse_each(use->module, values.items, values.count));
  return match_value(matching_of(use), subjects, parse_cases(use, 1, values.count));
}

static Node *parse_match_lambda(const Use *use) {
  Variable *value = unnamed_at(use, "value");
  Node *body =
      synthetic(match_value(matching_of(use), mention_at(use, value), parse_cases(use, 0, 0)));
  return new_lambda1(use->unit, use->span, value, body);
}

const Form match_forms[] = {
    {"match", parse_match, "expression [pattern body ...] ..."},
    {"match*", parse_match_star, "(expression ...) [(pattern ...) body ...] ..."},
    {"match-lambda", parse_match_lambda, "[pattern body ...] ..."},
    {0},
};

Matching matching_of(const Use *use) {
  return (Matching){use->unit, use->span, use->keyword};
}
