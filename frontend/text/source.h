// Source text: reading it, and decoding it from the forms that people save it in.
#ifndef FRONTEND_TEXT_SOURCE_H
#define FRONTEND_TEXT_SOURCE_H

#include "support/arena.h"
#include "support/report.h"

enum { SOURCE_SIZE_LIMIT = 64 << 20 };

typedef struct {
  const char *name;
  int index;
  int start, end; // in the text of the whole Source
  bool is_library;
  VEC(int) line_starts; // filled in when they are first needed
} SourceFile;

// A program's text: its own file and then those that it needs, each ended by a NUL. So one offset
// can stand for a place in any of them.
typedef struct {
  const char *text; // valid UTF-8 with LF line ends
  int length;
  VEC(SourceFile *) files;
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
SourceFile *source_file(const Source *source, int offset);
int source_line(Arena *arena, const Source *source, int offset); // within its file, from 1

// Adds a file whose text is in order as it is.
SourceFile *source_add(Arena *arena, Source *source, const char *name, const char *text,
                       size_t length);

// Reads a file, or standard input if `path` is "-". Reports what goes wrong.
Status source_read(const char *path, Text *bytes);

// Adds a file to the source. Reports what goes wrong.
Status source_decode(Arena *arena, const char *name, const Text *bytes, Source *source);

#endif
