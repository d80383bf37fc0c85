// The parser of the Racket notation.
#ifndef FRONTEND_RACKET_RACKET_H
#define FRONTEND_RACKET_RACKET_H

#include "frontend/hints.h"
#include "frontend/tree.h"

extern const Hints racket_hints;
extern const char racket_names[]; // all that Racket and plai have, one to a line

Node *parse_racket(Unit *unit);

// The #lang that a text begins with, after any comments, or what DrRacket puts in its place; or
// NULL.
const char *find_language_line(const char *text);
void refuse_if_wxme(Unit *unit, const char *line);

// Whether the Racket notation gives this name a meaning.
bool is_racket_word(const char *name);
void list_racket_library(const char *dialect, Text *out);

#endif
