// What the names in library/ mean to a Racket program.
//
// A call of a case-lambda is linked straight to the clause for its number of arguments. So
// (map f xs) calls three plain lines, which the optimiser can specialise.
#include "frontend/link/linker.h"
#include "frontend/racket/parser.h"
#include "support/embed.h"

EMBED(racket_library, EMBEDDED "/library.rkt");
EMBED(racket_names, "frontend/racket/names.txt");
extern const char racket_library[];

static const char *const layer_names[LAYER_COUNT] = {"", "plai", "sicp"};

static Heading read_heading(const char *line, String *name) {
  Heading heading = skips(&line, "(define ")    ? HEADS_VALUE
                    : skips(&line, "(struct ")  ? HEADS_TYPE
                    : skips(&line, ";; layer ") ? HEADS_SECTION
                                                : HEADS_NOTHING;
  line += strspn(line, "(");
  *name = (String){line, (int)strcspn(line, " )\n")};
  return heading;
}

static const LibraryText library_text = {racket_library, read_heading};

// A function or another value, or one clause of a case-lambda.
typedef struct {
  const LibraryEntry *entry;
  const Symbol *name;
  const Datum *form;   // the whole (define ...)
  const Datum *clause; // or NULL
} Definition;

struct Library {
  Linker linker;
  Module *module;
  const Datum **forms; // by entry, once they have been read
  Body structs;
};

Module *library_module(const Parser *parser) {
  return parser->library->module;
}

static Datum *read_entry(Library *library, const LibraryEntry *entry) {
  Unit *unit = library->linker.unit;
  Scanner scanner = library_scanner(&library->linker, entry->span);
  bool was_in_library = unit->in_library;
  unit->in_library = scanner.is_racket = true;
  Datum *datum = read_datum(&scanner);
  unit->in_library = was_in_library;
  return datum;
}

// The library's constructors come first, so they have the same numbers in every entry of a session.
static void define_structs(Unit *unit, Library *library) {
  Data structs = {0};
  VEC_EACH (entry, library->linker.entries)
    if (entry.heading == HEADS_TYPE)
      VEC_PUSH(unit->arena, structs, read_entry(library, &entry));
  library->structs.is_top_level = true;
  find_definitions(library->module, &library->structs, structs.items, structs.count);
  VEC_EACH (constructor, unit->session.constructors)
    if (constructor->number == unit->constructors.count)
      VEC_PUSH(unit->arena, unit->constructors, constructor);
}

void open_library(Module *main) {
  Unit *unit = main->unit;
  Library *library = main->parser->library = NEW(unit->arena, Library);
  library->linker = new_linker(unit, &library_text);
  library->forms = NEW_ARRAY(unit->arena, const Datum *, library->linker.entries.count);
  library->module = new_module(unit, main->parser);
  library->module->file = library_file(&library->linker);
  define_structs(unit, library);
}

static const LibraryEntry *entry_for(const Module *module, const Symbol *name) {
  Linker *linker = &module->parser->library->linker;
  const LibraryEntry *base = find_entry(linker, layer_names[LAYER_BASE], name);
  if (module == library_module(module->parser))
    return base ? base : find_entry(linker, layer_names[LAYER_PLAI], name);
  bool is_plain = module->has_plain_error && strcmp(name->text, "error") == 0;
  const LibraryEntry *own = is_plain ? NULL : find_entry(linker, layer_names[module->layer], name);
  return own ? own : base;
}

static bool clause_takes(const Datum *clause, int arguments) {
  const Datum *parameters = clause->list.items[0];
  if (parameters->kind == DATUM_LIST)
    return arguments == parameters->list.count;
  return arguments >= (parameters->kind == DATUM_DOTTED ? parameters->list.count - 1 : 0);
}

static Symbol *promised_name(Library *library, Definition whole, int arguments) {
  Unit *unit = library->linker.unit;
  Definition *definition = NEW(unit->arena, Definition);
  *definition = whole;
  const Datum *value = whole.form->list.items[2];
  String layer = whole.entry->section; // which may define a name of the base again
  const char *name = arena_printf(unit->arena, "%.*s%s%s", layer.length, layer.bytes,
                                  layer.length ? "/" : "", whole.name->text);
  if (whole.form->list.items[1]->kind == DATUM_SYMBOL && is_headed(value, "case-lambda"))
    for (int i = 1; i < value->list.count && !definition->clause; i++)
      if (clause_takes(value->list.items[i], arguments)) {
        definition->clause = value->list.items[i];
        name = arena_printf(unit->arena, "%s.%d", name, i);
      }
  return promise_definition(&library->linker, name, definition);
}

// Another name, or a constant, is put in the place of each mention.
static Node *entry_meaning(Library *library, const LibraryEntry *entry, const Symbol *name,
                           Span span, int arguments) {
  const Datum **form = &library->forms[entry - library->linker.entries.items];
  *form = *form ? *form : read_entry(library, entry);
  const Datum *value = (*form)->list.items[2];
  bool is_function = (*form)->list.items[1]->kind != DATUM_SYMBOL;
  if (!is_function && value->kind == DATUM_SYMBOL)
    return library_meaning(library->module, value->symbol, span, arguments);
  if (is_function || (value->kind != DATUM_LITERAL && !is_headed(value, "quote")))
    return new_name(library->linker.unit, span,
                    promised_name(library, (Definition){entry, name, *form, NULL}, arguments));
  Node *constant = parse_expression(library->module, value);
  constant->span = span;
  return constant;
}

static Node *primitive_meaning(const Module *module, const Symbol *name, Span span, int arguments) {
  // An error in the library is told under the name of the function that the program called.
  bool is_renamed = module->procedure && arguments >= 0;
  Node *node = new_primitive(module->unit, span, name->primitive,
                             is_renamed ? module->procedure : name->text);
  node->primitive.takes_none = name->primitive == PRIM_ADD || name->primitive == PRIM_MULTIPLY;
  return node;
}

// The library is parsed last, so until then only its structs are in its scope.
Variable *library_struct_variable(const Module *module, const Symbol *name) {
  Module *library = library_module(module->parser);
  Variable *variable = variable_named(library, name);
  bool is_private = module != library && variable && !is_listed(racket_names, name->text);
  return is_private ? NULL : variable;
}

Node *library_meaning(Module *module, const Symbol *name, Span span, int arguments) {
  Library *library = module->parser->library;
  if (name->text[0] == '%' && module != library->module)
    return NULL;
  const LibraryEntry *entry = entry_for(module, name);
  if (entry)
    return entry_meaning(library, entry, name, span, arguments);
  if (name->primitive)
    return primitive_meaning(module, name, span, arguments);
  Variable *variable = library_struct_variable(module, name);
  return variable ? mention_variable(module->unit, variable, span) : NULL;
}

Node *call_library(const Use *use, const char *name, Nodes arguments) {
  Module *library = library_module(use->module->parser);
  Node *callee = library_meaning(library, intern(use->unit, name), use->span, arguments.count);
  return call_at(use, synthetic(callee), arguments);
}

static Node *parse_definition(void *context, const void *promised) {
  Module *module = context;
  const Definition *definition = promised;
  const Datum *clause = definition->clause;
  const char *name = definition->name->text;
  Use use = use_of(module->unit, module, &definition_forms[0], definition->form);
  module->procedure = name[0] == '%' ? NULL : name;
  use.span = clause ? clause->span : use.span;
  Node *value = clause ? parse_function(&use, clause->list.items[0], clause->list.items + 1,
                                        clause->list.count - 1)
                       : parse_defined_value(&use);
  if (value->kind == NODE_LAMBDA) {
    value->lambda.name = name + (name[0] == '%');
    // Its tests each run once.
    value->lambda.is_cold = is_spelled(definition->entry->section, layer_names[LAYER_PLAI]);
  }
  return value;
}

// Only the structs that the program or those definitions use are kept.
Node *with_library(Parser *parser, Node *program) {
  Library *library = parser->library;
  Unit *unit = library->module->unit;
  Bindings linked = link_definitions(&library->linker, program, parse_definition, library->module);
  unit->in_library = true;
  Bindings all = parse_steps(library->module, &library->structs, false);
  unit->in_library = false;
  VEC_EACH (binding, linked)
    VEC_PUSH(unit->arena, all, binding);
  unit->has_library |= all.count > 0 || unit->in_session;
  return around_program(unit, NODE_REC, all, program);
}

bool is_in_library(const char *name) {
  for (LibraryEntry entry = {0}; next_entry(&library_text, &entry);)
    if (entry.heading == HEADS_VALUE && is_spelled(entry.name, name) &&
        !is_spelled(entry.section, layer_names[LAYER_SICP]))
      return true;
  return false;
}

void list_racket_library(const char *dialect, Text *out) {
  for (LibraryEntry entry = {0}; next_entry(&library_text, &entry);)
    if (entry.heading == HEADS_VALUE &&
        (entry.section.length == 0 ||
         (dialect &&
          memmem(dialect, strlen(dialect), entry.section.bytes, (size_t)entry.section.length))))
      text_printf(out, "%.*s ", entry.name.length, entry.name.bytes);
}
