// Text that stays text, in JSON and in markup.
#include "support/escape.h"

#include "support/utf8.h"

#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

uint32_t take_character(const char **bytes, size_t *length) {
  uint32_t character = 0;
  size_t size = utf8_decode(*bytes, &character);
  if (size == 0 || size > *length || (character & 0xFFFE) == 0xFFFE) {
    character = REPLACEMENT_CHARACTER;
    size = 1;
  }
  *bytes += size;
  *length -= size;
  return character;
}

void add_character(Text *out, uint32_t character) {
  char bytes[4];
  text_add_bytes(out, bytes, utf8_encode(character, bytes));
}

int columns_of(const char *text) {
  int columns = 0;
  while (text[columns] > 0 && text[columns] < 0x7F) // most text is all ASCII
    columns++;
  text += columns;
  for (size_t length = strlen(text); length > 0;)
    columns += utf8_width(take_character(&text, &length));
  return columns;
}

// With </ and <! escaped, the string is safe inside a script element too.
void add_json_string(Text *out, const char *bytes, size_t length) {
  text_add_char(out, '"');
  while (length > 0) {
    uint32_t character = take_character(&bytes, &length);
    if (character == '"' || character == '\\')
      text_printf(out, "\\%c", (char)character);
    else if (character < ' ' || (character == '<' && length > 0 && strchr("/!", *bytes)))
      text_printf(out, "\\u%04x", character);
    else
      add_character(out, character);
  }
  text_add_char(out, '"');
}

void add_json_member(Text *out, const char *before, const char *string) {
  text_add(out, before);
  if (string)
    add_json_string(out, string, strlen(string));
  else
    text_add(out, "null");
}

void add_markup_text(Text *out, const char *string) {
  for (size_t length = strlen(string); length > 0;) {
    uint32_t character = take_character(&string, &length);
    if (character == '&' || character == '<' || character == '>' || character == '"')
      text_add(out, character == '&'   ? "&amp;"
                    : character == '<' ? "&lt;"
                    : character == '>' ? "&gt;"
                                       : "&quot;");
    else
      add_character(out, character < ' ' ? ' ' : character);
  }
}

const char *fill_template(Text *out, const char *template, const char *mark, const char *filling) {
  const char *found = strstr(template, mark);
  text_add_bytes(out, template, (size_t)(found - template));
  text_add(out, filling);
  return found + strlen(mark);
}
