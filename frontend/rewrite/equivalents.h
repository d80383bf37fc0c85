// The curly notation's equivalents of primitives, for --show=lambda.
#ifndef FRONTEND_REWRITE_EQUIVALENTS_H
#define FRONTEND_REWRITE_EQUIVALENTS_H

#include "frontend/rewrite/classes.h"

// Each gives the text of a curly function, or refuses the program if none does the same.
const char *equivalent_of_operation(Classes *classes, const Node *call, bool keeps_identity);
const char *equivalent_of_value(Classes *classes, const Node *primitive, bool keeps_identity);

// What turns the value of a test into a boolean; NULL if the curly if or if0 does the same.
const char *equivalent_of_tester(Primitive tester);

_Noreturn void cannot_write(Unit *unit, const Node *at, const char *reason);

#endif
