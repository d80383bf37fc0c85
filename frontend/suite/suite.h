// A course's own test file, read as data: the program of each test, and what it should give.
#ifndef FRONTEND_SUITE_SUITE_H
#define FRONTEND_SUITE_SUITE_H

#include "frontend/frontend.h"

typedef enum {
  EXPECT_ATOM,   // a number or a boolean that prints as `text`
  EXPECT_STRING, // likewise, or else whatever `first` says
  EXPECT_KIND,   // anything that prints with one of the openings in `text`, separated by |
  EXPECT_PAIR,   // of `first` and `second`: a pair, or a list that is not empty
  EXPECT_EMPTY,
  EXPECT_ERROR, // `text` is the message that the test wants
  EXPECT_RUN,   // what the test's second program gives
} ExpectedKind;

typedef struct Expected {
  ExpectedKind kind;
  const char *text;
  const struct Expected *first, *second;
} Expected;

typedef struct {
  Span span;
  int line;
  bool is_bare; // a run that stands alone, and so is no test
  bool looks_like_eopl;
  const char *skip;  // why it cannot be checked, or NULL
  Excerpt program;   // without pieces if there is none
  Excerpt reference; // for EXPECT_RUN
  const Expected *expected;
  const char *wanted; // the same, as the file writes it, if it is a value
} Test;

typedef struct {
  VEC(Test) tests;
  bool has_faults; // some of the file could not be read, which has been reported
} Suite;

Suite read_suite(Unit *unit);

// Whether an answer, as a program prints it, is what was expected.
bool is_expected(const Expected *expected, const char *answer);

#endif
