// The parser of the ML notation.
#ifndef FRONTEND_ML_ML_H
#define FRONTEND_ML_ML_H

#include "frontend/frontend.h"

extern const Hints ml_hints;

// NULL if the text holds no program.
Node *parse_ml(Unit *unit);
EntryEnd ml_entry_end(Unit *unit);
void list_ml_library(const char *dialect, Text *out);

#endif
