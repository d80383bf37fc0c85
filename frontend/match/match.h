// The forms that bind patterns, as core trees: a choice of cases, a function, and a let.
#ifndef FRONTEND_MATCH_MATCH_H
#define FRONTEND_MATCH_MATCH_H

#include "frontend/match/pattern.h"

typedef struct {
  Pattern *pattern;
  Node *guard; // a boolean, or NULL
  Node *value; // of a case, its body; of a definition, its right side
} Clause;

typedef VEC(Clause) Clauses;

// The first case that the variable's value matches. If `otherwise` is NULL, none is an error.
Node *match_variable(Matching form, Variable *subject, Clauses cases, Node *otherwise);

Node *match_value(Matching form, Node *subject, Clauses cases);
Node *match_function(Matching form, Clauses cases);

Node *match_let(Matching form, Clauses clauses, bool top_level, Node *body);

// Adds what binds the pattern's variables. Before that must come the result, unless it is NULL: an
// expression that fails if the subject does not match.
Node *match_or_fail(Matching form, const Pattern *pattern, Variable *subject, Unpacking *unpacking);

#endif
