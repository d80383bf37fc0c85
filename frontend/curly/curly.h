// The parser of the curly notation.
#ifndef FRONTEND_CURLY_CURLY_H
#define FRONTEND_CURLY_CURLY_H

#include "frontend/hints.h"
#include "frontend/tree.h"

extern const Hints curly_hints;

// NULL if the text holds no program.
Node *parse_curly(Unit *unit);
Node *curly_predefined(Unit *unit, const Symbol *name, Span span);

// Whether the curly notation gives this name a meaning of its own.
bool is_curly_word(const char *name);
void list_curly_library(const char *dialect, Text *out);

#endif
