// A program's names and strings, made safe for the formats that they are written in.
#ifndef SUPPORT_ESCAPE_H
#define SUPPORT_ESCAPE_H

#include "support/text.h"

#include <stdint.h>

// Takes one character off the front of a text. What is not valid UTF-8 comes out as U+FFFD.
uint32_t take_character(const char **bytes, size_t *length);
void add_character(Text *out, uint32_t character);
int columns_of(const char *text); // in a monospaced font

void add_json_string(Text *out, const char *bytes, size_t length);
void add_json_member(Text *out, const char *before, const char *string); // NULL is null
void add_markup_text(Text *out, const char *string);                     // for HTML and SVG

// Copies a template up to `mark`, then `filling`. Returns what follows the mark.
const char *fill_template(Text *out, const char *template, const char *mark, const char *filling);

#endif
