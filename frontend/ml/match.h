// ML's forms that bind patterns, as core trees: match, fun and let.
#ifndef FRONTEND_ML_MATCH_H
#define FRONTEND_ML_MATCH_H

#include "frontend/ml/pattern.h"

typedef struct {
  Pattern *pattern;
  Node *guard; // or NULL
  Node *value; // of a case, its body; of a definition, its right side
} Clause;

typedef VEC(Clause) Clauses;

// The definitions after one `let`.
typedef struct {
  Span span;
  bool recursive;
  bool top_level;
  Clauses clauses;
} Definitions;

Node *ml_match(Unit *unit, Span span, Node *subject, Clauses cases);
Node *ml_function(Unit *unit, Span span, const char *keyword, Clauses cases);
Node *ml_let(Unit *unit, Span span, const Definitions *definitions, Node *body);

#endif
