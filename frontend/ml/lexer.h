// The tokens of the ML notation.
#ifndef FRONTEND_ML_LEXER_H
#define FRONTEND_ML_LEXER_H

#include "frontend/text/tokens.h"

// Tokens that belong only to features we do not have are refused as they are met.
Tokens ml_tokens(Unit *unit);

// Takes a number token, and a minus sign's effect on it.
Node *take_ml_number(Tokens *tokens, int start, bool negative);

// Types are checked as the program runs, so `: type` is skipped.
void skip_ml_annotation(Tokens *tokens, bool stop_at_arrow);

#endif
