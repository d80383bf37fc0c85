// The parser of the ML notation.
#ifndef FRONTEND_ML_ML_H
#define FRONTEND_ML_ML_H

#include "frontend/tree.h"

// NULL if the text holds no program.
Node *parse_ml(Unit *unit);
Node *ml_predefined(Unit *unit, const Symbol *name, Span span);

#endif
