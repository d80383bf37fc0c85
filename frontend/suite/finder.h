// What the parts that look for tests share.
#ifndef FRONTEND_SUITE_FINDER_H
#define FRONTEND_SUITE_FINDER_H

#include "frontend/suite/suite.h"
#include "frontend/text/reader.h"
#include "support/id_table.h"

// What the test file says that a name is.
typedef struct {
  const Datum *value;     // or the last expression of a function's body; NULL if it is not known
  const Datum *parameter; // a function's first, or NULL
  bool is_function;
} Meaning;

typedef struct {
  const Symbol *name;
  Meaning earlier;
} Shadowing;

typedef struct {
  Unit *unit;
  Suite suite;
  IdTable definitions; // by symbol
  VEC(Shadowing) shadowed;
  int function_depth;
  int budget; // of names to follow for one test, since definitions may go round in a circle
} Finder;

// recover.c
Data read_leniently(Unit *unit, bool *has_faults);

// runs.c. Each list has patterns as for the shell, separated by spaces; case does not count.
bool matches_any(const char *patterns, const char *name);
bool is_call_of(const Datum *datum, const char *patterns);
Meaning definition_of(Finder *finder, const Datum *name);
const Datum *followed(Finder *finder, const Datum *datum); // through the names of values
bool is_run(Finder *finder, const Datum *datum);

// These give a reason to skip the test, or NULL.
const char *take_run(Finder *finder, const Datum *run, Excerpt *program);
const char *take_text(Finder *finder, const Datum *text, Excerpt *program);

// expected.c. NULL if it is of no shape that we know.
const Expected *expected_value(Finder *finder, const Datum *datum, bool is_quoted);

static inline bool is_string(const Datum *datum) {
  return datum->kind == DATUM_LITERAL && datum->literal->constant.kind == CONSTANT_STRING;
}

static inline bool is_quotation(const Datum *datum) {
  return is_list_of_two(datum) && is_headed(datum, "quote quasiquote");
}

#endif
