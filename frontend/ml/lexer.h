// The tokens of the ML notation.
#ifndef FRONTEND_ML_LEXER_H
#define FRONTEND_ML_LEXER_H

#include "frontend/text/tokens.h"

Tokens ml_tokens(Scanner scanner);
void declare_ml_keywords(Unit *unit);

// Takes a number token, and a minus sign's effect on it.
Node *take_ml_number(Tokens *tokens, int start, bool negative);

Node *take_ml_character(Tokens *tokens);

#endif
