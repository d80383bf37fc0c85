// The parser of ML's patterns.
#ifndef FRONTEND_ML_PATTERN_H
#define FRONTEND_ML_PATTERN_H

#include "frontend/match/pattern.h"
#include "frontend/text/tokens.h"

Pattern *parse_pattern(Tokens *tokens);
Pattern *parse_simple_pattern(Tokens *tokens); // one that can be a parameter
bool starts_simple_pattern(Token token);

#endif
