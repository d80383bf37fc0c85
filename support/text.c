// A growing string.
#include "support/text.h"

#include "support/utf8.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void *resize_or_exit(void *block, size_t size) {
  void *resized = realloc(block, size ? size : 1);
  if (!resized) {
    fputs("rcfcc: error: out of memory\n", stderr);
    _exit(1);
  }
  return resized;
}

// Makes room for `count` more bytes and returns where they go.
static char *text_extend(Text *text, size_t count) {
  if (text->length + count >= text->capacity) {
    text->capacity = (text->length + count) * 3 / 2 + 64;
    text->bytes = resize_or_exit(text->bytes, text->capacity);
  }
  text->length += count;
  text->bytes[text->length] = '\0';
  return text->bytes + text->length - count;
}

void text_add_bytes(Text *text, const char *bytes, size_t count) {
  memcpy(text_extend(text, count), bytes, count);
}

void text_add(Text *text, const char *string) {
  text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c) {
  *text_extend(text, 1) = c;
}

void text_add_repeated(Text *text, char c, size_t count) {
  memset(text_extend(text, count), c, count);
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
  char small[256];
  va_list again;
  va_copy(again, arguments);
  size_t count = (size_t)vsnprintf(small, sizeof small, format, arguments);
  if (count < sizeof small)
    text_add_bytes(text, small, count);
  else
    vsnprintf(text_extend(text, count), count + 1, format, again);
  va_end(again);
}

void text_printf(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(text, format, arguments);
  va_end(arguments);
}

void text_add_excerpt(Text *text, const char *bytes, size_t count, size_t limit) {
  size_t characters = 0;
  bool after_blank = false;
  for (size_t i = 0; i < count; i++) {
    bool blank = (unsigned char)bytes[i] <= ' ';
    if (blank && after_blank)
      continue;
    if (!utf8_is_continuation(bytes[i]) && characters++ == limit) {
      text_add(text, "...");
      return;
    }
    text_add_bytes(text, blank ? " " : bytes + i, 1);
    after_blank = blank;
  }
}

const char *text_string(const Text *text) {
  return text->bytes ? text->bytes : "";
}

void text_truncate(Text *text, size_t length) {
  text->length = length;
  if (text->bytes)
    text->bytes[length] = '\0';
}

void text_free(Text *text) {
  free(text->bytes);
  memset(text, 0, sizeof *text);
}

bool write_all(int descriptor, const char *bytes, size_t count) {
  while (count > 0) {
    ssize_t written = write(descriptor, bytes, count);
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0) {
      bytes += written;
      count -= (size_t)written;
    }
  }
  return true;
}
