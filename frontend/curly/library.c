// What the names in library/curly.rcfae mean to a curly program.
//
//   {map f xs}    becomes    {rec {#%map {fun ...}} {with {map #%map} {map f xs}}}
//
// Every name inside the library is made private. So no program can change what one means, or see
// one, even under dynamic scope.
#include "frontend/curly/parser.h"
#include "frontend/link/linker.h"
#include "support/embed.h"

EMBED(curly_library, "library/curly.rcfae");
extern const char curly_library[];

static Heading read_heading(const char *line, String *name) {
  if (!skips(&line, "{define "))
    return HEADS_NOTHING;
  skips(&line, "{");
  *name = (String){line, (int)strcspn(line, " }")};
  return HEADS_VALUE;
}

static const LibraryText library = {curly_library, read_heading};

// Any other definition gives a primitive another name.
static bool defines_function(const LibraryEntry *entry) {
  return entry->name.bytes[-1] == '{';
}

static bool find_public(const char *name, LibraryEntry *entry) {
  while (name[0] != '%' && next_entry(&library, entry))
    if (is_spelled(entry->name, name))
      return true;
  return false;
}

bool is_in_curly_library(const char *name) {
  return find_public(name, &(LibraryEntry){0});
}

bool is_curly_alias(const char *name) {
  LibraryEntry entry = {0};
  return find_public(name, &entry) && !defines_function(&entry);
}

// The library also sees the Racket notation's primitives, where the curly one lacks the name.
static Primitive primitive_called(const Symbol *name) {
  Primitive own = primitive_spelled(curly_spellings, name->text);
  return own ? own : primitive_spelled(racket_spellings, name->text);
}

static Primitive aliased_primitive(Unit *unit, const LibraryEntry *entry) {
  const char *other = entry->name.bytes + entry->name.length + 1;
  return primitive_called(intern_bytes(unit, other, strcspn(other, "}")));
}

// A primitive's errors are told under the name of the function that the program called.
static void make_private(Linker *linker, Datum *datum, const char *function) {
  Unit *unit = linker->unit;
  if (is_list_or_dotted(datum))
    VEC_EACH (item, datum->list)
      make_private(linker, item, function);
  if (datum->kind != DATUM_SYMBOL)
    return;
  const Symbol *name = datum->symbol;
  const LibraryEntry *entry = find_entry(linker, "", name);
  Primitive primitive = primitive_called(name);
  if (entry && defines_function(entry)) {
    datum->symbol = promise_definition(linker, name->text, entry);
  } else if (primitive) {
    *datum = (Datum){DATUM_LITERAL, datum->span,
                     .literal = new_primitive(unit, datum->span, primitive, function)};
  } else if (strcmp(name->text, "empty") == 0) {
    *datum = (Datum){DATUM_LITERAL, datum->span,
                     .literal = new_constant(unit, datum->span, CONSTANT_EMPTY)};
  } else {
    datum->symbol = private_name(unit, name->text);
    datum->symbol->keyword = name->keyword;
  }
}

static Node *parse_function(void *context, const void *definition) {
  Linker *linker = context;
  Unit *unit = linker->unit;
  const LibraryEntry *entry = definition;
  Scanner scanner = library_scanner(linker, entry->span);
  scanner.is_racket = true;
  Datum *form = read_datum(&scanner), *head = form->list.items[1];
  // %map-all helps map.
  const char *own = head->list.items[0]->symbol->text;
  const char *shown = *own == '%' ? arena_string(unit->arena, own + 1, strcspn(own + 1, "-")) : own;
  make_private(linker, form, shown);
  Use use = use_of(unit, NULL, curly_form(form->list.items[0]), form);
  bool has_rest = head->kind == DATUM_DOTTED;
  *head = (Datum){DATUM_LIST, head->span, .list = {head->list.items + 1, head->list.count - 1, 0}};
  Node *function = curly_fun(&use);
  function->lambda.name = shown;
  function->lambda.has_rest = has_rest;
  return function;
}

static bool is_inherited(const Unit *unit, const Symbol *name) {
  VEC_EACH (variable, unit->session.inherited)
    if (variable->name == name)
      return true;
  return false;
}

// In a session even a primitive's other name is a definition, so that a later one can replace it.
static Node *public_meaning(Linker *linker, const LibraryEntry *entry, Symbol *name, Span span) {
  Unit *unit = linker->unit;
  bool is_wanted = name->is_free || (unit->semantics.is_dynamic && name->names_variable);
  if (!is_wanted || name->text[0] == '%' || is_inherited(unit, name))
    return NULL;
  if (defines_function(entry))
    return new_name(unit, span, promise_definition(linker, name->text, entry));
  if (unit->in_session)
    return new_primitive(unit, span, aliased_primitive(unit, entry), name->text);
  name->primitive = aliased_primitive(unit, entry);
  return NULL;
}

Node *with_curly_library(Unit *unit, Node *program) {
  Linker linker = new_linker(unit, &library);
  Bindings names = {0};
  unit->in_library = true;
  VEC_EACH (entry, linker.entries) {
    Symbol *name = intern_bytes(unit, entry.name.bytes, (size_t)entry.name.length);
    Node *meaning = public_meaning(&linker, &linker.entries.items[entry_at], name, program->span);
    if (meaning)
      VEC_PUSH(unit->arena, names, ((Binding){new_variable(unit, name, program->span), meaning}));
  }
  unit->in_library = false;
  program = around_program(unit, NODE_LET, names, program);
  return around_program(unit, NODE_REC, link_definitions(&linker, program, parse_function, &linker),
                        program);
}

void list_curly_library(const char *dialect, Text *out) {
  (void)dialect;
  for (LibraryEntry entry = {0}; next_entry(&library, &entry);)
    text_printf(out, "%.*s ", entry.name.length, entry.name.bytes);
}
