// Reading and writing UTF-8.
#include "support/utf8.h"

bool utf8_is_continuation(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}

bool utf8_is_code(long code) {
  return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

size_t utf8_decode(const char *bytes, uint32_t *character) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  uint32_t value = (unsigned char)bytes[0];
  *character = value;
  if (value < 0x80)
    return 1;
  if (value < 0xC0 || value > 0xF4)
    return 0;
  size_t length = value < 0xE0 ? 2 : value < 0xF0 ? 3 : 4;
  value &= 0x7FU >> length;
  for (size_t i = 1; i < length; i++) {
    if (!utf8_is_continuation(bytes[i]))
      return 0;
    value = value << 6 | ((unsigned char)bytes[i] & 0x3F);
  }
  if (value < smallest[length] || !utf8_is_code(value))
    return 0;
  *character = value;
  return length;
}

bool utf8_is_valid(const char *bytes, size_t length) {
  uint32_t character = 0;
  for (size_t at = 0, step = 1; at < length; at += step) {
    step = (unsigned char)bytes[at] < 0x80 ? 1 : utf8_decode(bytes + at, &character);
    if (step == 0)
      return false;
  }
  return true;
}

size_t utf8_encode(uint32_t character, char bytes[4]) {
  static const uint32_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
  size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (size_t i = length - 1; i > 0; i--, character >>= 6)
    bytes[i] = (char)(0x80 | (character & 0x3F));
  bytes[0] = (char)(lead[length] | character);
  return length;
}

// wcwidth would need a UTF-8 locale to be installed; these ranges cover what programs contain.
int utf8_width(uint32_t character) {
  static const struct {
    uint32_t first, last;
    int width;
  } ranges[] = {{0x0300, 0x036F, 0},   {0x1100, 0x115F, 2},  {0x200B, 0x200D, 0},
                {0x2060, 0x2060, 0},   {0x2E80, 0xA4CF, 2},  {0xAC00, 0xD7A3, 2},
                {0xF900, 0xFAFF, 2},   {0xFEFF, 0xFEFF, 0},  {0xFF00, 0xFF60, 2},
                {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2}};
  for (size_t i = 0; i < sizeof ranges / sizeof *ranges && character >= ranges[i].first; i++)
    if (character <= ranges[i].last)
      return ranges[i].width;
  return 1;
}
