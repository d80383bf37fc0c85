// For --explain, the listings say which expression each piece of them came from: the piece is
// written between two marks, and the first has the expression's span. Pieces may nest.
#ifndef CODEGEN_MARKS_H
#define CODEGEN_MARKS_H

#include "frontend/text/source.h"

// No UTF-8 has these bytes.
#define MARK_OPEN "\xFE"
#define MARK_CLOSE "\xFF"

static inline void open_mark(Text *out, bool marks, Span span) {
  if (marks)
    text_printf(out, MARK_OPEN "%d,%d;", span.start, span.end);
}

static inline void close_mark(Text *out, bool marks) {
  if (marks)
    text_add(out, MARK_CLOSE);
}

#endif
