// The entries of a library, found without parsing it.
#include "frontend/link/index.h"

#include <string.h>

bool next_entry(const LibraryText *library, LibraryEntry *entry) {
  entry->section.bytes = entry->section.bytes ? entry->section.bytes : "";
  for (const char *line = library->text + entry->span.end; *line;) {
    const char *end = line;
    do
      end = strchr(end, '\n') + 1;
    while (*end == ' ' || *end == '\n');
    entry->span = (Span){(int)(line - library->text), (int)(end - library->text)};
    entry->name = (String){"", 0};
    entry->heading = library->read_heading(line, &entry->name);
    if (entry->heading == HEADS_SECTION)
      entry->section = entry->name;
    if (entry->heading != HEADS_NOTHING)
      return true;
    line = end;
  }
  return false;
}

bool is_spelled(String name, const char *text) {
  return strncmp(name.bytes, text, (size_t)name.length) == 0 && !text[name.length];
}

bool skips(const char **line, const char *start) {
  bool starts = strncmp(*line, start, strlen(start)) == 0;
  *line += starts ? strlen(start) : 0;
  return starts;
}
