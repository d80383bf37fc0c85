// Symbols and quoted data as the text that runtime/data/literal.c reads when the program starts.
#ifndef FRONTEND_LITERAL_H
#define FRONTEND_LITERAL_H

#include "frontend/tree.h"

void add_enclosed_text(Text *out, char mark, const char *bytes, size_t length);
void add_symbol_text(Text *out, const char *name);

// Both free the text.
Constant datum_of(Unit *unit, Text *text);
Node *new_datum(Unit *unit, Span span, Text *text);

#endif
