// What each notation knows of the mistakes that its users make with names.
#ifndef FRONTEND_HINTS_H
#define FRONTEND_HINTS_H

#include <stdbool.h>

// Lists of names are separated by spaces.
typedef struct {
  const char *names;
  const char *advice;
} Mistake;

typedef struct {
  const char *recursion; // for a function that calls itself without a recursive binder
  const char *sequence;  // for a binding that mentions its neighbour in a parallel binder
  struct {
    const char *before_operator, *after_operator, *between, *end;
  } operation;                // how to write n-1, where that is read as one name
  const char *forms, *values; // what a misspelling may stand for, besides variables and primitives
  const Mistake *mistakes;    // ends with NULL names
  const char *original;       // the language that the notation is a part of, or NULL
  const char *original_names; // that it has and we lack
  bool (*is_in_racket)(const char *name); // the Racket notation has it; NULL if that is no help
} Hints;

// Whether the one is probably a slip for the other.
bool is_misspelling(const char *written, const char *built_in);

#endif
