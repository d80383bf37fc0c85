// Source text: reading it, and decoding it from the forms that people save it in.
#ifndef FRONTEND_TEXT_SOURCE_H
#define FRONTEND_TEXT_SOURCE_H

#include "support/arena.h"
#include "support/report.h"

enum { SOURCE_SIZE_LIMIT = 64 << 20 };

typedef struct {
  const char *name;
  const char *text; // valid UTF-8 with LF line ends, no other NUL than the last
  int length;
} Source;

// Byte offsets into a Source's text.
typedef struct {
  int start, end;
} Span;

// How a place lies in its line, in characters. Far into a long line, the indentation is -1.
typedef struct {
  int column;
  int indentation; // of the line; equal to the column if only blanks come before the place
} LinePlace;

LinePlace source_place(const Source *source, int offset);

// Reads a file, or standard input if `path` is "-". Reports what goes wrong.
Status source_read(const char *path, Text *bytes);

// Reports what goes wrong.
Status source_decode(Arena *arena, const char *name, const Text *bytes, Source *source);

#endif
