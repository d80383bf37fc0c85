// Links a program with the definitions in library/ that it reaches.
//
//   List.rev l    becomes    {rec {{#%List.rev_append ...} {#%List.rev ...}} {#%List.rev l}}
//
// A parser asks for a definition's private name, which no program can write or hide. When the
// program has been parsed, each that it mentions is parsed too, and so on until none is left.
#ifndef FRONTEND_LINK_LINKER_H
#define FRONTEND_LINK_LINKER_H

#include "frontend/link/index.h"
#include "support/id_table.h"

// Parses the value of a definition. Both pointers are the notation's own.
typedef Node *ParseDefinition(void *context, const void *definition);

typedef struct {
  Unit *unit;
  const LibraryText *library;
  VEC(LibraryEntry) entries;
  IdTable named;    // by symbol: the entries that define it; without an arena until it is needed
  IdTable promises; // by the symbol of a private name
  const SourceFile *file;     // the library as a part of the source, once it is needed
  Bindings values, functions; // that have been linked
} Linker;

Linker new_linker(Unit *unit, const LibraryText *library);

// The definition of a value in this section, which is "" for the first; or NULL.
const LibraryEntry *find_entry(Linker *linker, const char *section, const Symbol *name);

const SourceFile *library_file(Linker *linker);
Scanner library_scanner(Linker *linker, Span text); // for a span of the library's own text

Symbol *private_name(Unit *unit, const char *name);

// A private name, which is linked to the definition if the program comes to mention it.
Symbol *promise_definition(Linker *linker, const char *name, const void *definition);

// All that the program reaches. What is no function comes first, so it may call only primitives.
Bindings link_definitions(Linker *linker, Node *program, ParseDefinition *parse, void *context);

#endif
