// A growing string.
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, format_at + 1)))

// Zero-initialised, a Text is empty and ready to use.
typedef struct {
  char *bytes;
  size_t length;
  size_t capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char c);
void text_add_repeated(Text *text, char c, size_t count);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);

// Adds source text on one line, with runs of blanks folded and "..." after `limit` characters.
void text_add_excerpt(Text *text, const char *bytes, size_t count, size_t limit);

const char *text_string(const Text *text);
void text_truncate(Text *text, size_t length);
void text_free(Text *text);

// Writes every byte to a file descriptor; false leaves the reason in errno.
bool write_all(int descriptor, const char *bytes, size_t count);

// realloc that ends the process with a message instead of returning NULL.
void *resize_or_exit(void *block, size_t size);

#endif
