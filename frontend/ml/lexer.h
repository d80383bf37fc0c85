// The tokens of the ML notation.
#ifndef FRONTEND_ML_LEXER_H
#define FRONTEND_ML_LEXER_H

#include "frontend/text/tokens.h"

// For a stretch of the source; {0, 0} is the program's own file.
Tokens ml_tokens(Unit *unit, Span span);
void declare_ml_keywords(Unit *unit);

// Takes a number token, and a minus sign's effect on it.
Node *take_ml_number(Tokens *tokens, int start, bool negative);

Node *take_ml_character(Tokens *tokens);

#endif
