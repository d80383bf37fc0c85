// The entries of a library, found without parsing it.
//
// Each entry starts in the first column, and its other lines are indented. So a library costs a
// program almost nothing but the definitions that it uses.
#ifndef FRONTEND_LINK_INDEX_H
#define FRONTEND_LINK_INDEX_H

#include "frontend/tree.h"

typedef enum {
  HEADS_NOTHING, // such as a comment
  HEADS_VALUE,
  HEADS_TYPE,    // a declaration of constructors
  HEADS_SECTION, // a module or a language, which lasts until the next
} Heading;

// The library of one notation, which is carried inside rcfcc.
typedef struct {
  const char *text;
  Heading (*read_heading)(const char *line, String *name); // of a value or a section
} LibraryText;

typedef struct {
  Heading heading;
  String name;
  String section; // empty before the first
  Span span;      // in the library's text
} LibraryEntry;

// Moves on to the next entry, or from a zeroed one to the first. Returns false after the last.
bool next_entry(const LibraryText *library, LibraryEntry *entry);

bool is_spelled(String name, const char *text);

// For a read_heading: whether the line starts with this. If so, it is moved past.
bool skips(const char **line, const char *start);

#endif
