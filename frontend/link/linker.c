// Links a program with the definitions in library/ that it reaches.
#include "frontend/link/linker.h"

#include <string.h>

typedef VEC(const LibraryEntry *) Entries;

typedef struct {
  const void *definition;
  bool is_kept;
} Promise;

Linker new_linker(Unit *unit, const LibraryText *library) {
  Linker linker = {unit, library, .promises = ID_TABLE(unit->arena, Promise)};
  for (LibraryEntry entry = {0}; next_entry(library, &entry);)
    VEC_PUSH(unit->arena, linker.entries, entry);
  return linker;
}

static void index_by_name(Linker *linker) {
  Unit *unit = linker->unit;
  linker->named = ID_TABLE(unit->arena, Entries);
  VEC_EACH (entry, linker->entries)
    if (entry.heading == HEADS_VALUE) {
      const Symbol *name = intern_bytes(unit, entry.name.bytes, (size_t)entry.name.length);
      Entries *same = id_table_at(&linker->named, name->id);
      VEC_PUSH(unit->arena, *same, &linker->entries.items[entry_at]);
    }
}

const LibraryEntry *find_entry(Linker *linker, const char *section, const Symbol *name) {
  if (!linker->named.arena)
    index_by_name(linker);
  const Entries *same = id_table_at(&linker->named, name->id);
  VEC_EACH (entry, *same)
    if (is_spelled(entry->section, section))
      return entry;
  return NULL;
}

const SourceFile *library_file(Linker *linker) {
  if (!linker->file) {
    const char *text = linker->library->text;
    SourceFile *file =
        source_add(linker->unit->arena, &linker->unit->source, "<library>", text, strlen(text));
    file->is_library = true;
    linker->file = file;
  }
  return linker->file;
}

Scanner library_scanner(Linker *linker, Span text) {
  int start = library_file(linker)->start;
  return (Scanner){.unit = linker->unit, .at = start + text.start, .end = start + text.end};
}

Symbol *private_name(Unit *unit, const char *name) {
  return intern(unit, arena_printf(unit->arena, "#%%%s", name));
}

Symbol *promise_definition(Linker *linker, const char *name, const void *definition) {
  Symbol *symbol = private_name(linker->unit, name);
  ((Promise *)id_table_at(&linker->promises, symbol->id))->definition = definition;
  return symbol;
}

// A definition is bound after those that it mentions. If its name is bound already, an earlier
// entry of the session has linked it.
static void link_mentions(Linker *linker, Node *node, ParseDefinition *parse, void *context) {
  EACH_CHILD (child, node)
    link_mentions(linker, *child, parse, context);
  if (node->kind != NODE_NAME || node->name.symbol->bound)
    return;
  Promise *promise = id_table_at(&linker->promises, node->name.symbol->id);
  if (!promise->definition || promise->is_kept)
    return;
  promise->is_kept = true;
  Node *value = parse(context, promise->definition);
  link_mentions(linker, value, parse, context);
  Binding binding = {new_variable(linker->unit, node->name.symbol, value->span), value};
  VEC_PUSH(linker->unit->arena, *(binds_function(binding) ? &linker->functions : &linker->values),
           binding);
}

Bindings link_definitions(Linker *linker, Node *program, ParseDefinition *parse, void *context) {
  Unit *unit = linker->unit;
  unit->in_library = true;
  link_mentions(linker, program, parse, context);
  unit->in_library = false;
  Bindings all = linker->values;
  VEC_EACH (binding, linker->functions)
    VEC_PUSH(unit->arena, all, binding);
  unit->has_library |= all.count > 0;
  VEC_EACH (variable, unit->session.inherited)
    unit->has_library |= strncmp(variable->name->text, "#%", 2) == 0;
  return all;
}
