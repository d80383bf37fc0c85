// A program's names and strings, made safe for the formats that diagrams are written in.
#include "runtime/inspect/history.h"
#include "support/utf8.h"

#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

// Takes one character off the front of the text.
static uint32_t take_character(const char **bytes, size_t *length) {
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

static void add_character(Text *out, uint32_t character) {
  char bytes[4];
  text_add_bytes(out, bytes, utf8_encode(character, bytes));
}

// With </ and <! escaped, the string is safe inside a script element too.
void rcf_add_json_string(Text *out, const char *bytes, size_t length) {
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

void rcf_add_markup_text(Text *out, const char *bytes, size_t length) {
  // Graphviz rejects a line of a label that is only a closing square bracket.
  static const char special[] = "&<>\"\\]";
  static const char *const escapes[] = {"&amp;", "&lt;", "&gt;", "&quot;", "\\\\", "&#93;"};
  while (length > 0) {
    uint32_t character = take_character(&bytes, &length);
    const char *found =
        character >= ' ' && character < 0x80 ? strchr(special, (int)character) : NULL;
    if (found)
      text_add(out, escapes[found - special]);
    else
      add_character(out, character < ' ' ? ' ' : character);
  }
}
