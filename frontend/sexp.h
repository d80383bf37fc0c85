// Nested lists of words, and their layout as curly text.
#ifndef FRONTEND_SEXP_H
#define FRONTEND_SEXP_H

#include "frontend/tree.h"

typedef struct Sexp Sexp;

struct Sexp {
  const char *word; // or NULL for a list
  VEC(const Sexp *) items;
  int width;   // on one line
  int heading; // how many items share the first line when the list is broken
};

const Sexp *sexp_word(Arena *arena, const char *word);
const Sexp *sexp_constant(Arena *arena, Constant constant);

// A list that starts with `keyword`, unless that is NULL.
Sexp *sexp_list(Arena *arena, const char *keyword, int heading);
Sexp *sexp_add(Arena *arena, Sexp *list, const Sexp *item); // returns the list

void sexp_print_flat(const Sexp *sexp, Text *out);
void sexp_print(const Sexp *sexp, Text *out);

#endif
