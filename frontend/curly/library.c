// Links a curly program with the definitions of library/curly.rcfae that it mentions.
//
//   {map f xs}    becomes    {rec {#%map {fun ...}} {with {map #%map} {map f xs}}}
//
// Every name inside the library gets that prefix. So no program can change what one means, or see
// one, even under dynamic scope.
#include "frontend/curly/parser.h"
#include "support/embed.h"
#include "support/id_table.h"

EMBED(curly_library, "library/curly.rcfae");
extern const char curly_library[];

static const char definition_start[] = "\n{define ";

typedef struct {
  Symbol *name;
  int offset; // in the library's text
  bool is_function, is_linked;
} Entry;

typedef struct {
  bool exists;
  Primitive id;
} NamedPrimitive;

typedef struct {
  Unit *unit;
  int start; // of the library in the source, or 0 until it is needed
  VEC(Entry) entries;
  Bindings functions;
  IdTable primitives; // a NamedPrimitive for each symbol; without an arena until it is needed
} Linker;

// The name of the next definition, or NULL.
static const char *next_name(const char *text, size_t *length) {
  const char *name = strstr(text, definition_start);
  if (!name)
    return NULL;
  name += strlen(definition_start);
  name += *name == '{';
  *length = strcspn(name, " }");
  return name;
}

bool is_in_curly_library(const char *word) {
  size_t length = 0;
  for (const char *name = curly_library; (name = next_name(name, &length));)
    if (*name != '%' && strncmp(name, word, length) == 0 && !word[length])
      return true;
  return false;
}

static Symbol *private_name(Unit *unit, const Symbol *name) {
  return intern(unit, arena_printf(unit->arena, "#%%%s", name->text));
}

// The library also sees the Racket notation's primitives, where the curly one lacks the name.
static void name_primitives(Linker *linker) {
  static const NotationId notations[] = {NOTATION_RACKET, NOTATION_CURLY};
  linker->primitives = ID_TABLE(linker->unit->arena, NamedPrimitive);
  for (int i = 0; i < COUNT_OF(notations); i++)
    for (Primitive id = 0; id < PRIMITIVE_COUNT; id++) {
      const char *names = primitive_table[id].names[notations[i]];
      for (const Symbol *name; (name = intern_next_word(linker->unit, &names));)
        *(NamedPrimitive *)id_table_at(&linker->primitives, name->id) = (NamedPrimitive){true, id};
    }
}

static NamedPrimitive primitive_called(Linker *linker, const Symbol *name) {
  if (!linker->primitives.arena)
    name_primitives(linker);
  return *(NamedPrimitive *)id_table_at(&linker->primitives, name->id);
}

static Primitive aliased_primitive(Linker *linker, const Entry *entry) {
  const char *other = curly_library + entry->offset + strlen(entry->name->text) + 1;
  return primitive_called(linker, intern_bytes(linker->unit, other, strcspn(other, "}"))).id;
}

static void link_function(Linker *linker, Entry *entry);

// A primitive's errors are told under the name of the function that the program called.
static void make_private(Linker *linker, Datum *datum, const char *function) {
  Unit *unit = linker->unit;
  if (is_list_or_dotted(datum))
    VEC_EACH (item, datum->list)
      make_private(linker, item, function);
  if (datum->kind != DATUM_SYMBOL)
    return;
  const Symbol *name = datum->symbol;
  datum->symbol = private_name(unit, name);
  VEC_EACH (entry, linker->entries)
    if (entry.name == name && entry.is_function) {
      link_function(linker, &linker->entries.items[entry_at]);
      return;
    }
  NamedPrimitive primitive = primitive_called(linker, name);
  if (primitive.exists)
    *datum = (Datum){DATUM_LITERAL, datum->span,
                     .literal = new_primitive(unit, datum->span, primitive.id, function)};
  else if (strcmp(name->text, "empty") == 0)
    *datum = (Datum){DATUM_LITERAL, datum->span,
                     .literal = new_constant(unit, datum->span, CONSTANT_EMPTY)};
  else
    datum->symbol->keyword = name->keyword;
}

static Datum *read_definition(Linker *linker, const Entry *entry) {
  Unit *unit = linker->unit;
  if (!linker->start) {
    SourceFile *file =
        source_add(unit->arena, &unit->source, "<library>", curly_library, strlen(curly_library));
    file->is_library = unit->has_library = true;
    linker->start = file->start;
  }
  int at = linker->start + entry->offset - (int)strlen(definition_start);
  return read_datum(&(Scanner){.unit = unit, .at = at, .is_racket = true});
}

static void link_function(Linker *linker, Entry *entry) {
  Unit *unit = linker->unit;
  Symbol *name = private_name(unit, entry->name);
  if (entry->is_linked || name->bound) // an earlier entry of a session may have it
    return;
  entry->is_linked = true;
  Datum *definition = read_definition(linker, entry), *head = definition->list.items[1];
  // %map-all helps map.
  const char *own = entry->name->text;
  const char *shown = *own == '%' ? arena_string(unit->arena, own + 1, strcspn(own + 1, "-")) : own;
  make_private(linker, definition, shown);
  Use use = use_of(unit, NULL, curly_form(definition->list.items[0]), definition);
  Variable *variable = new_variable(unit, name, head->span);
  bool has_rest = head->kind == DATUM_DOTTED;
  *head = (Datum){DATUM_LIST, head->span, .list = {head->list.items + 1, head->list.count - 1, 0}};
  Node *function = curly_fun(&use);
  function->lambda.name = shown;
  function->lambda.has_rest = has_rest;
  VEC_PUSH(unit->arena, linker->functions, ((Binding){variable, function}));
}

static bool is_inherited(const Unit *unit, const Symbol *name) {
  VEC_EACH (variable, unit->inherited)
    if (variable->name == name)
      return true;
  return false;
}

// In a session even a primitive's other name is a definition, so that a later one can replace it.
static Node *public_meaning(Linker *linker, Entry *entry, Span span) {
  Unit *unit = linker->unit;
  Symbol *name = entry->name;
  bool is_wanted = name->is_free || (unit->is_dynamic && name->names_variable);
  if (!is_wanted || name->text[0] == '%' || is_inherited(unit, name))
    return NULL;
  if (entry->is_function) {
    link_function(linker, entry);
    return new_name(unit, span, private_name(unit, name));
  }
  name->primitive = aliased_primitive(linker, entry);
  name->names_primitive = !unit->in_session;
  return unit->in_session ? new_primitive(unit, span, name->primitive, name->text) : NULL;
}

Node *with_curly_library(Unit *unit, Node *program) {
  Linker linker = {.unit = unit};
  size_t length = 0;
  for (const char *name = curly_library; (name = next_name(name, &length));)
    VEC_PUSH(unit->arena, linker.entries,
             ((Entry){intern_bytes(unit, name, length), (int)(name - curly_library),
                      name[-1] == '{', false}));
  Bindings names = {0};
  unit->in_library = true;
  VEC_EACH (entry, linker.entries) {
    Node *meaning = public_meaning(&linker, &linker.entries.items[entry_at], program->span);
    if (meaning)
      VEC_PUSH(unit->arena, names,
               ((Binding){new_variable(unit, entry.name, program->span), meaning}));
  }
  unit->in_library = false;
  VEC_EACH (variable, unit->inherited)
    unit->has_library |= strncmp(variable->name->text, "#%", 2) == 0;
  return around_program(unit, NODE_REC, linker.functions,
                        around_program(unit, NODE_LET, names, program));
}

void list_curly_library(const char *dialect, Text *out) {
  (void)dialect;
  size_t length = 0;
  for (const char *name = curly_library; (name = next_name(name, &length));)
    text_printf(out, "%.*s ", (int)length, name);
}
