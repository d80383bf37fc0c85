// What became of each function of a program.
#ifndef DRIVER_SHOW_FATES_H
#define DRIVER_SHOW_FATES_H

#include "codegen/closures.h"

typedef struct {
  Span span;
  const char *name; // or its text
  const char *free; // its free variables, separated by commas
  const char *fate; // in words
} Fate;

typedef VEC(Fate) Fates;

// For the functions that the main file has as text, in its order.
Fates find_fates(Unit *unit, Node *tree, const Converted *converted);

#endif
