// The parser of the EOPL notation.
#ifndef FRONTEND_EOPL_EOPL_H
#define FRONTEND_EOPL_EOPL_H

#include "frontend/hints.h"
#include "frontend/text/tokens.h"

extern const Hints eopl_hints;

// NULL if the text holds no program.
Node *parse_eopl(Unit *unit);
Node *eopl_predefined(Unit *unit, const Symbol *name, Span span);

// Whether another operand starts here, as when a comma is left out.
bool sees_operand(Tokens *tokens);

// Recognises an operator between its operands.
const char *diagnose_eopl(Tokens *tokens);

#endif
