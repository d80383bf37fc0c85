// The parser of the EOPL notation.
#ifndef FRONTEND_EOPL_EOPL_H
#define FRONTEND_EOPL_EOPL_H

#include "frontend/tree.h"

// NULL if the text holds no program.
Node *parse_eopl(Unit *unit);
Node *eopl_predefined(Unit *unit, const Symbol *name, Span span);

#endif
