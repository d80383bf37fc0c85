// Finds the tests in a file, wherever they stand, and what the names in them are defined as.
#include "frontend/suite/finder.h"

enum { FOLLOWED_NAMES = 2000, WANTED_WIDTH = 60 };

typedef enum { WANTS_VALUE, WANTS_ERROR, WANTS_TRUE, WANTS_FALSE, WANTS_OTHER } Wants;

// Places count from the keyword, which is 0. An error's `expected` is its message.
typedef struct {
  const char *keywords;
  const char *mark; // that stands second, or NULL
  int actual, expected;
  Wants wants;
} TestForm;

static const TestForm test_forms[] = {
    {"test check", "=>", 1, 3, WANTS_VALUE},
    {"test", "<=", 3, 1, WANTS_VALUE},
    {"test", "=error>", 1, 3, WANTS_ERROR},
    {"test check-expect check-within check-equal? check-eqv? check-eq? check-= equal?? "
     "equal-answer?",
     NULL, 1, 2, WANTS_VALUE},
    {"test-equal? test-eqv? test-eq? test-=", NULL, 2, 3, WANTS_VALUE},
    {"test/exn test/regexp check-error", NULL, 1, 2, WANTS_ERROR},
    {"check-exn", NULL, 2, 1, WANTS_ERROR},
    {"test-exn", NULL, 3, 2, WANTS_ERROR},
    {"test-raises-error? test-raises-interp-error?", NULL, 2, 3, WANTS_ERROR},
    {"check-true", NULL, 1, 0, WANTS_TRUE},
    {"check-false", NULL, 1, 0, WANTS_FALSE},
    {"test/pred check-not-false check-not-equal? check-satisfied", NULL, 1, 0, WANTS_OTHER},
    {"check-pred test-true test-false", NULL, 2, 0, WANTS_OTHER},
};

// The book's tests are rows (name "program" expected), in check-run, add-test! or definitions of
// these names.
static const char tables[] = "*test*", type_tables[] = "check-type* *for-check *type*";

// In these, (test x) is a field, a pattern or a template.
static const char without_tests[] =
    "quote quasiquote define-type define-datatype define-struct struct "
    "deftype define-syntax* type-case cases match*";

static const char *excerpt_of(Finder *finder, const Datum *datum) {
  return unit_excerpt(finder->unit, datum->span, WANTED_WIDTH);
}

static void add_test(Finder *finder, const Datum *form, Test test) {
  Unit *unit = finder->unit;
  if (finder->function_depth > 0 && test.program.pieces.count == 0)
    return; // a helper that makes tests is none itself
  test.span = form->span;
  test.line = source_line(unit->arena, &unit->source, form->span.start);
  VEC_PUSH(unit->arena, finder->suite.tests, test);
}

static void expect_value(Finder *finder, Test *test, const Datum *value, bool is_quoted) {
  static const Expected another_run = {.kind = EXPECT_RUN};
  const char *skip = NULL;
  test->wanted = excerpt_of(finder, value);
  test->expected = &another_run;
  if (!is_quoted && is_run(finder, value))
    skip = take_run(finder, value, &test->reference);
  else if (!is_quoted && is_headed(value, "+ - * / expt"))
    VEC_PUSH(finder->unit->arena, test->reference.pieces, ((Piece){value->span, false}));
  else if (!(test->expected = expected_value(finder, value, is_quoted)))
    skip = arena_printf(finder->unit->arena, "rcfcc has no value like %s", test->wanted);
  test->skip = test->skip ? test->skip : skip;
}

static void expect_error(Finder *finder, Test *test, const Datum *message) {
  Expected *expected = NEW(finder->unit->arena, Expected);
  *expected = (Expected){EXPECT_ERROR, .text = message ? excerpt_of(finder, message) : ""};
  test->expected = expected;
}

static const Datum *part_at(const Datum *list, int place) {
  return place > 0 && place < list->list.count ? list->list.items[place] : NULL;
}

static const TestForm *form_of_test(const Datum *list) {
  for (const TestForm *form = test_forms; form < test_forms + COUNT_OF(test_forms); form++)
    if (is_headed(list, form->keywords) && part_at(list, form->actual) &&
        (!form->mark || (list->list.count == 4 && is_word(list->list.items[2], form->mark))))
      return form;
  return NULL;
}

static void take_test(Finder *finder, const Datum *list, const TestForm *form) {
  static const Expected yes = {EXPECT_ATOM, .text = "#t"}, no = {EXPECT_ATOM, .text = "#f"};
  const Datum *actual = part_at(list, form->actual), *expected = part_at(list, form->expected);
  if (is_headed(actual, "lambda λ thunk"))
    actual = VEC_LAST(actual->list);
  if (form->wants == WANTS_VALUE && expected && !is_run(finder, actual) &&
      is_run(finder, expected)) {
    const Datum *run = expected;
    expected = actual;
    actual = run;
  }
  Test test = {0};
  test.skip = take_run(finder, actual, &test.program);
  if (is_headed(list, "test test/exn") && !form->mark && list->list.count > 3) {
    test.skip = "it has too many parts; check its brackets";
  } else if (form->wants == WANTS_ERROR) {
    expect_error(finder, &test, expected);
  } else if (form->wants == WANTS_TRUE || form->wants == WANTS_FALSE) {
    test.expected = form->wants == WANTS_TRUE ? &yes : &no;
    test.wanted = test.expected->text;
  } else if (expected) {
    expect_value(finder, &test, expected, false);
  } else if (!test.skip) {
    test.skip = "it does not say what its program gives";
  }
  add_test(finder, list, test);
}

// Its last two parts are the program and what it gives.
static bool take_row(Finder *finder, const Datum *row, bool is_quoted, bool of_types) {
  int count = row->kind == DATUM_LIST ? row->list.count : 0;
  if (count < 3 || (is_quoted && count > 3) || !is_string(row->list.items[count - 2]))
    return false;
  Test test = {.looks_like_eopl = true, .skip = of_types ? "it tests a type checker" : NULL};
  finder->budget = FOLLOWED_NAMES;
  take_text(finder, row->list.items[count - 2], &test.program);
  expect_value(finder, &test, VEC_LAST(row->list), is_quoted);
  add_test(finder, row, test);
  return true;
}

static void take_rows(Finder *finder, const Datum *datum, bool is_quoted, bool of_types) {
  if (datum->kind == DATUM_LIST && !(is_quoted && take_row(finder, datum, true, of_types)))
    VEC_EACH (item, datum->list)
      take_rows(finder, item, is_quoted || is_quotation(datum), of_types);
}

// Returns whether the form is one of the book's.
static bool take_table(Finder *finder, const Datum *list) {
  int before = finder->suite.tests.count;
  const Datum *name =
      is_headed(list, "define set!") && list->list.count == 3 ? list->list.items[1] : NULL;
  if (name && name->kind == DATUM_SYMBOL && matches_any(tables, name->symbol->text))
    take_rows(finder, list->list.items[2], false, matches_any(type_tables, name->symbol->text));
  else if (is_call_of(list, "check-run* check-type*"))
    for (int i = 1; i < list->list.count; i++)
      take_row(finder, list->list.items[i], true, is_call_of(list, type_tables));
  else if (is_call_of(list, "add-test*") && !take_row(finder, list, false, false))
    take_rows(finder, list, false, false);
  return finder->suite.tests.count > before;
}

static void define(Finder *finder, const Datum *name, Meaning definition) {
  if (name->kind == DATUM_LIST && name->list.count > 0) // [x : T]
    name = name->list.items[0];
  if (name->kind != DATUM_SYMBOL)
    return;
  Meaning *place = id_table_at(&finder->definitions, name->symbol->id);
  VEC_PUSH(finder->unit->arena, finder->shadowed, ((Shadowing){name->symbol, *place}));
  *place = definition;
}

static Meaning function_of(Data parameters, int first, const Datum *body) {
  const Datum *parameter = first < parameters.count ? parameters.items[first] : NULL;
  if (parameter && parameter->kind == DATUM_LIST && parameter->list.count > 0)
    parameter = parameter->list.items[0];
  return (Meaning){body, parameter, true};
}

static bool has_head_and_body(const Datum *datum, const char *keywords) {
  return is_headed(datum, keywords) && datum->list.count >= 3 &&
         datum->list.items[1]->kind == DATUM_LIST;
}

static void note_definition(Finder *finder, const Datum *form) {
  if (!is_headed(form, "define def") || form->list.count < 3)
    return;
  const Datum *head = form->list.items[1], *value = VEC_LAST(form->list);
  if (head->kind == DATUM_LIST)
    define(finder, head, function_of(head->list, 1, value));
  else if (has_head_and_body(value, "lambda λ"))
    define(finder, head, function_of(value->list.items[1]->list, 0, VEC_LAST(value->list)));
  else
    define(finder, head, (Meaning){.value = value});
}

static void search_all(Finder *finder, Data data, int first);

static void search(Finder *finder, const Datum *datum) {
  if (datum->kind != DATUM_LIST || is_call_of(datum, without_tests) || take_table(finder, datum))
    return;
  finder->budget = FOLLOWED_NAMES;
  const TestForm *form = form_of_test(datum);
  if (form) {
    take_test(finder, datum, form);
    for (int i = 3; i < datum->list.count; i++) // which a missing bracket has put here
      if (is_call_of(datum->list.items[i], "test* check* module*"))
        search(finder, datum->list.items[i]);
  } else if (is_run(finder, datum)) {
    Test bare = {.is_bare = true};
    bare.skip = take_run(finder, datum, &bare.program);
    add_test(finder, datum, bare);
  } else {
    bool is_function = has_head_and_body(datum, "define lambda λ");
    bool binds = is_function || has_head_and_body(datum, "let let* letrec local for for*");
    for (int i = 0; binds && i < datum->list.items[1]->list.count; i++) {
      const Datum *clause = datum->list.items[1]->list.items[i];
      if (is_headed(datum, "local"))
        note_definition(finder, clause);
      else
        define(finder, clause,
               (Meaning){.value = is_call_of(datum, "let*") && is_list_of_two(clause)
                                      ? clause->list.items[1]
                                      : NULL});
    }
    finder->function_depth += is_function;
    search_all(finder, datum->list, binds ? 2 : 0);
    finder->function_depth -= is_function;
  }
}

// What a form binds lasts to its own end.
static void search_all(Finder *finder, Data data, int first) {
  for (int i = first; i < data.count; i++)
    note_definition(finder, data.items[i]);
  for (int i = first; i < data.count; i++) {
    if (is_headed(data.items[i], "define")) // a name may be defined again further down
      note_definition(finder, data.items[i]);
    int outer = finder->shadowed.count;
    search(finder, data.items[i]);
    while (finder->shadowed.count > outer && !is_headed(data.items[i], "module+ begin")) {
      Shadowing inner = VEC_POP(finder->shadowed);
      *(Meaning *)id_table_at(&finder->definitions, inner.name->id) = inner.earlier;
    }
  }
}

// The program, if it is a string without curly brackets; or NULL.
static const char *plain_string_of(Unit *unit, const Test *test) {
  if (test->program.pieces.count != 1 || !test->program.pieces.items[0].in_string)
    return NULL;
  Span span = test->program.pieces.items[0].span;
  const char *text =
      arena_string(unit->arena, unit->source.text + span.start, (size_t)(span.end - span.start));
  return strchr(text, '{') ? NULL : text;
}

// "x" could be in either notation, so the whole file decides.
static void guess_notation(Unit *unit, Suite *suite) {
  bool is_eopl = strstr(unit->source.text, "#lang eopl");
  VEC_EACH (symbol, unit->symbols.interned)
    is_eopl |=
        is_listed("eopl eopl:error scan&parse value-of-program num-val bool-val", symbol->text);
  VEC_EACH (test, suite->tests) {
    const char *text = plain_string_of(unit, &test);
    is_eopl |= text && (strchr(text, ',') || strstr(text, " in ") || strstr(text, " then "));
  }
  VEC_EACH (test, suite->tests)
    suite->tests.items[test_at].looks_like_eopl |= is_eopl && plain_string_of(unit, &test);
}

Suite read_suite(Unit *unit) {
  Finder finder = {.unit = unit, .definitions = ID_TABLE(unit->arena, Meaning)};
  search_all(&finder, read_leniently(unit, &finder.suite.has_faults), 0);
  guess_notation(unit, &finder.suite);
  return finder.suite;
}
