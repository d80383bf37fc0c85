// Symbols and quoted data as the text that runtime/data/literal.c reads when the program starts.
#include "frontend/literal.h"

#include "support/numeral.h"

#include <string.h>

void add_enclosed_text(Text *out, char mark, const char *bytes, size_t length) {
  text_add_char(out, mark);
  for (size_t i = 0; i < length; i++) {
    if (bytes[i] == mark || bytes[i] == '\\')
      text_add_char(out, '\\');
    text_add_char(out, bytes[i]);
  }
  text_add_char(out, mark);
}

void add_symbol_text(Text *out, const char *name) {
  if (!*name || strchr("#.", *name) || strpbrk(name, " ()|\"\\") ||
      numeral_kind(name) != NUMERAL_NONE || numeral_is_exotic(name))
    add_enclosed_text(out, '|', name, strlen(name));
  else
    text_add(out, name);
}

Constant datum_of(Unit *unit, Text *text) {
  int length = (int)text->length;
  return (Constant){CONSTANT_DATUM, .text = {arena_take_text(unit->arena, text), length}};
}

Node *new_datum(Unit *unit, Span span, Text *text) {
  Node *node = new_constant(unit, span, CONSTANT_DATUM);
  node->constant = datum_of(unit, text);
  return node;
}
