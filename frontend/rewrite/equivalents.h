// The curly notation's equivalents of primitives, for --show=lambda.
#ifndef FRONTEND_REWRITE_EQUIVALENTS_H
#define FRONTEND_REWRITE_EQUIVALENTS_H

#include "frontend/rewrite/classes.h"

// Each gives the text of a curly function, or refuses the program if none does the same.
const char *equivalent_of_operation(Classes *classes, const Node *call, bool keeps_identity);
const char *equivalent_of_value(Classes *classes, const Node *primitive, bool keeps_identity);

// Turns EOPL's test, a boolean or a number, into a boolean.
extern const char truthy_equivalent[];

_Noreturn void cannot_write(Unit *unit, const Node *at, const char *reason);

#endif
