// Reading and writing UTF-8.
#ifndef SUPPORT_UTF8_H
#define SUPPORT_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

bool utf8_is_continuation(char byte);

// Whether a number is the code of a character: within Unicode, and no surrogate.
bool utf8_is_code(long code);

// Decodes one character of a NUL-terminated string. Returns its length, or 0 if it is malformed.
size_t utf8_decode(const char *bytes, uint32_t *character);

bool utf8_is_valid(const char *bytes, size_t length); // of a NUL-terminated string

// Returns the number of bytes written.
size_t utf8_encode(uint32_t character, char bytes[4]);

// How many terminal columns a character takes.
int utf8_width(uint32_t character);

#endif
