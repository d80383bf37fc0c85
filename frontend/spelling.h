// What a notation calls the primitives. Each has its own list, in its folder's spellings.c.
#ifndef FRONTEND_SPELLING_H
#define FRONTEND_SPELLING_H

#include "frontend/primitive.h"

typedef struct {
  const char *names; // separated by spaces; NULL at the end of a list
  Primitive primitive;
} Spelling;

extern const Spelling curly_spellings[], eopl_spellings[], ml_spellings[], racket_spellings[];

Primitive primitive_spelled(const Spelling *spellings, const char *name);       // or NO_PRIMITIVE
const char *names_of_primitive(const Spelling *spellings, Primitive primitive); // or NULL

#endif
