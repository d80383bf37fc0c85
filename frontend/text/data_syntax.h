// What reader.c shares with the files that read its rarer syntax.
#ifndef FRONTEND_TEXT_DATA_SYNTAX_H
#define FRONTEND_TEXT_DATA_SYNTAX_H

#include "frontend/text/reader.h"

// reader.c
extern const char openers[], closers[];
char closer_of(char opener);
Datum *read_quoted(Scanner *scanner, int start);

// unclosed.c
_Noreturn void never_closed(Unit *unit, const Datum *list);

// data_syntax.c
extern const char stray_dot[]; // what a lone dot is refused as, until its list takes it
bool string_escape(Scanner *scanner);
void take_dots(Unit *unit, Datum *datum);
bool read_abbreviation(Scanner *scanner, Datum *datum); // returns whether there is one here
Datum *read_splice(Scanner *scanner); // what the unquote here stands for in a test, or NULL

#endif
