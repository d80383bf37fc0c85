// What a test says that its program gives, and whether a printed answer is that.
//
//   (v*s (numV 3) mt-store)  is  3
//   (closV 'x (idE 'x) mt-env)  and  'function  are  any function
#include "frontend/sexp.h"
#include "frontend/suite/finder.h"
#include "support/numeral.h"

#include <math.h>
#include <stdlib.h>

typedef enum { MAKES_SAME, MAKES_KIND, MAKES_PAIR, MAKES_LIST } Making;

static const char function[] = "#<function|#<procedure|<fun", record[] = "(record|(struct",
                  box[] = "(box", promise[] = "#<promise", pair[] = "(pair |(list |(";

// A value's own parts are often addresses or syntax, so only the kind can be compared.
static const struct {
  const char *constructors;
  Making making;
  const char *openings;
} rows[] = {
    {"num numV num-v* v-num numval intV int-v* intval litV valV constV", MAKES_SAME, NULL},
    {"bool boolV bool-v* v-bool boolval booleanV", MAKES_SAME, NULL},
    {"str strV stringV str-v* string-v* v-str listV list-v* listval", MAKES_SAME, NULL},
    {"v[*x]s result sloppy->expval *->s-exp", MAKES_SAME, NULL},
    {"*closV *closureV closure closure-v* cloV *funV v-fun fun proc-val contV primV", MAKES_KIND,
     function},
    {"recV recordV structV", MAKES_KIND, record},
    {"boxV ref-val", MAKES_KIND, box},
    {"thunkV promiseV", MAKES_KIND, promise},
    {"cons consV cnsV cons-val pairV pair-val pair", MAKES_PAIR, NULL},
    {"list mtV emptyV nilV nullV emptylist-val empty-val", MAKES_LIST, NULL},
};

static const struct {
  const char *words;
  Expected expected;
} words[] = {
    {"function procedure proc closure lambda fun continuation #<procedure* #<prim* #<function*",
     {EXPECT_KIND, .text = function}},
    {"record struct", {EXPECT_KIND, .text = record}},
    {"box", {EXPECT_KIND, .text = box}},
    {"thunk promise", {EXPECT_KIND, .text = promise}},
    {"pair cons", {EXPECT_KIND, .text = pair}},
    {"true #t", {EXPECT_ATOM, .text = "#t"}},
    {"false #f", {EXPECT_ATOM, .text = "#f"}},
    {"empty null", {EXPECT_EMPTY, .text = NULL}},
    {"error", {EXPECT_ERROR, .text = ""}},
};

static const Expected *made(Finder *finder, Expected fields) {
  Expected *expected = NEW(finder->unit->arena, Expected);
  *expected = fields;
  return expected;
}

static const Expected *of_word(Finder *finder, const char *word) {
  for (int i = 0; i < COUNT_OF(words); i++)
    if (matches_any(words[i].words, word))
      return &words[i].expected;
  return numeral_kind(word) == NUMERAL_NONE ? NULL
                                            : made(finder, (Expected){EXPECT_ATOM, .text = word});
}

static const Expected *of_literal(Finder *finder, Constant constant) {
  const char *text = sexp_constant(finder->unit->arena, constant)->word;
  if (constant.kind != CONSTANT_STRING)
    return made(finder, (Expected){EXPECT_ATOM, .text = text});
  return made(finder,
              (Expected){EXPECT_STRING, text, .first = of_word(finder, constant.text.bytes)});
}

static const Expected *of_items(Finder *finder, Datum *const *items, int count, bool has_tail,
                                bool is_quoted) {
  const Expected *rest =
      has_tail ? expected_value(finder, items[--count], is_quoted) : of_word(finder, "empty");
  while (rest && count > 0) {
    const Expected *item = expected_value(finder, items[--count], is_quoted);
    rest = item ? made(finder, (Expected){EXPECT_PAIR, NULL, item, rest}) : NULL;
  }
  return rest;
}

static const Expected *of_constructor(Finder *finder, const Datum *call, bool is_quoted) {
  Datum *const *parts = call->list.items + 1;
  int count = call->list.count - 1;
  for (int i = 0; i < COUNT_OF(rows); i++) {
    if (!is_call_of(call, rows[i].constructors))
      continue;
    switch (rows[i].making) {
    case MAKES_SAME: return count > 0 ? expected_value(finder, parts[0], is_quoted) : NULL;
    case MAKES_KIND: return made(finder, (Expected){EXPECT_KIND, .text = rows[i].openings});
    case MAKES_PAIR: return count == 2 ? of_items(finder, parts, 2, true, is_quoted) : NULL;
    case MAKES_LIST: return of_items(finder, parts, count, false, is_quoted);
    }
  }
  return NULL;
}

const Expected *expected_value(Finder *finder, const Datum *datum, bool is_quoted) {
  datum = is_quoted ? datum : followed(finder, datum);
  if (is_quotation(datum))
    return expected_value(finder, datum->list.items[1], true);
  if (datum->kind == DATUM_LITERAL)
    return of_literal(finder, datum->literal->constant);
  if (datum->kind == DATUM_SYMBOL)
    return of_word(finder, datum->symbol->text);
  if (is_call_of(datum, "*"))
    return of_constructor(finder, datum, is_quoted);
  return is_quoted && is_list_or_dotted(datum)
             ? of_items(finder, datum->list.items, datum->list.count, datum->kind == DATUM_DOTTED,
                        true)
             : NULL;
}

// The rest reads an answer, in any notation, and moves past what matches.

static bool accept(const char **at, const char *text) {
  *at += strspn(*at, " ;'");
  bool is_there = strncmp(*at, text, strlen(text)) == 0;
  *at += is_there ? strlen(text) : 0;
  return is_there;
}

static void skip_value(const char **at) {
  int depth = 0;
  for (bool in_string = false; **at && (in_string || depth > 0 || !strchr(" ;)]", **at)); ++*at) {
    in_string ^= **at == '"';
    depth += in_string ? 0 : (strchr("([", **at) != NULL) - (strchr(")]", **at) != NULL);
    *at += in_string && **at == '\\' && (*at)[1];
  }
}

static double value_of_numeral(const char *text) {
  char *end = NULL;
  double value = strtod(text, &end);
  return *end == '/' ? value / strtod(end + 1, NULL) : value;
}

// As in plai, an inexact number need only be close.
static bool atom_matches(const char *wanted, const char **at) {
  const char *start = *at;
  skip_value(at);
  Text found = {0};
  text_add_bytes(&found, start, (size_t)(*at - start));
  const char *word = text_string(&found);
  word = strcmp(word, "true") == 0 ? "#t" : strcmp(word, "false") == 0 ? "#f" : word;
  NumeralKind a = numeral_kind(wanted), b = numeral_kind(word);
  bool matches = strcmp(wanted, word) == 0;
  if (a != NUMERAL_NONE && b != NUMERAL_NONE && (a != NUMERAL_INTEGER || b != NUMERAL_INTEGER))
    matches |= fabs(value_of_numeral(wanted) - value_of_numeral(word)) <=
               (a == NUMERAL_DECIMAL || b == NUMERAL_DECIMAL ? 0.01 : 0);
  text_free(&found);
  return matches;
}

static bool is_of_kind(const char *openings, const char *at) {
  for (const char *opening = openings; *opening; opening += *opening == '|') {
    size_t length = strcspn(opening, "|");
    // EOPL's lists have no word in front.
    if (strncmp(opening, at, length) == 0 &&
        (length > 1 || (at[1] != ')' && !is_letter((unsigned char)at[1]))))
      return true;
    opening += length;
  }
  return false;
}

static bool value_matches(const Expected *expected, const char **at);

static bool list_matches(const Expected *expected, const char **at) {
  if (expected->kind == EXPECT_PAIR && accept(at, "(pair "))
    return value_matches(expected->first, at) && value_matches(expected->second, at) &&
           accept(at, ")");
  if (!accept(at, "(list") && !accept(at, "(") && !accept(at, "["))
    return false;
  for (; expected->kind == EXPECT_PAIR; expected = expected->second)
    if (!value_matches(expected->first, at))
      return false;
  if (expected->kind != EXPECT_EMPTY && !(accept(at, ". ") && value_matches(expected, at)))
    return false;
  return accept(at, ")") || accept(at, "]");
}

static bool value_matches(const Expected *expected, const char **at) {
  accept(at, "");
  switch (expected->kind) {
  case EXPECT_STRING:
    if (**at != '"')
      return expected->first && value_matches(expected->first, at);
    return accept(at, expected->text);
  case EXPECT_ATOM: return atom_matches(expected->text, at);
  case EXPECT_KIND: {
    bool matches = is_of_kind(expected->text, *at);
    skip_value(at);
    return matches;
  }
  case EXPECT_PAIR:
  case EXPECT_EMPTY: return list_matches(expected, at);
  default: return false;
  }
}

bool is_expected(const Expected *expected, const char *answer) {
  return value_matches(expected, &answer) && !*answer;
}
