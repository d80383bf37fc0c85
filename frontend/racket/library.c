// Links a program with the definitions in library/ that it reaches.
//
// The library's text is inside rcfcc. Only the names of its definitions are read at first; each is
// parsed when it is first mentioned, so the size of the library costs a program almost nothing.
//
// A call of a case-lambda is linked straight to the clause for its number of arguments. So
// (map f xs) calls three plain lines, which the optimiser can specialise.
#include "frontend/racket/parser.h"
#include "support/embed.h"

EMBED(base_library, EMBEDDED "/library.rkt");
EMBED(plai_library, "library/plai.rkt");
EMBED(sicp_library, "library/sicp.rkt");
EMBED(racket_names, "frontend/racket/names.txt");
extern const char base_library[], plai_library[], sicp_library[];

static const char *const layer_texts[LAYER_COUNT] = {base_library, plai_library, sicp_library};
static const char definition_start[] = "\n(define ", struct_start[] = "\n(struct ";

// One (define ...) of the library.
typedef struct {
  const Symbol *name;
  Layer layer;
  int offset;
  const Datum *form;    // once it has been read
  Variable **variables; // for each clause of a case-lambda, and last for the whole
} Entry;

// A variable that still needs its value.
typedef struct {
  const Entry *entry;
  Variable *variable;
  const Datum *clause; // or NULL
} Link;

struct Library {
  Module *module;
  IdTable entries[LAYER_COUNT]; // by symbol
  VEC(Link) links;
  Body structs;
};

Module *library_module(const Parser *parser) {
  return parser->library->module;
}

static Datum *read_at(Unit *unit, int offset) {
  bool was_in_library = unit->in_library;
  unit->in_library = true;
  Datum *datum = read_datum(&(Scanner){.unit = unit, .at = offset, .is_racket = true});
  unit->in_library = was_in_library;
  return datum;
}

static const char *defined_name(const char *definition, size_t *length) {
  const char *name = definition + strlen(definition_start);
  name += strspn(name, "(");
  *length = strcspn(name, " )\n");
  return name;
}

static void index_layer(Unit *unit, Library *library, Layer layer, const char *text, int start) {
  library->entries[layer] = ID_TABLE(unit->arena, Entry);
  for (const char *at = text; (at = strstr(at, definition_start)); at++) {
    size_t length = 0;
    const char *name = defined_name(at, &length);
    const Symbol *symbol = intern_bytes(unit, name, length);
    Entry *entry = id_table_at(&library->entries[layer], symbol->id);
    *entry = (Entry){.name = symbol, .layer = layer, .offset = start + (int)(at - text) + 1};
  }
}

// The library's constructors come first, so they have the same numbers in every entry of a session.
static void define_structs(Unit *unit, Library *library) {
  Data structs = {0};
  for (const char *at = base_library; (at = strstr(at, struct_start)); at++)
    VEC_PUSH(unit->arena, structs,
             read_at(unit, library->module->file->start + (int)(at - base_library) + 1));
  library->structs.is_top_level = true;
  find_definitions(library->module, &library->structs, structs.items, structs.count);
  VEC_EACH (constructor, unit->inherited_constructors)
    if (constructor->number == unit->constructors.count)
      VEC_PUSH(unit->arena, unit->constructors, constructor);
}

void open_library(Module *main) {
  Unit *unit = main->unit;
  Library *library = main->parser->library = NEW(unit->arena, Library);
  Text whole = {0};
  for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
    index_layer(unit, library, layer, layer_texts[layer],
                unit->source.length + 1 + (int)whole.length);
    text_add(&whole, layer_texts[layer]);
  }
  SourceFile *file = source_add(unit->arena, &unit->source, "<library>", whole.bytes, whole.length);
  text_free(&whole);
  file->is_library = true;
  library->module = new_module(unit, main->parser);
  library->module->file = file;
  define_structs(unit, library);
}

static Entry *entry_in(Library *library, Layer layer, const Symbol *name) {
  Entry *entry = id_table_at(&library->entries[layer], name->id);
  return entry->name ? entry : NULL;
}

static Entry *entry_for(const Module *module, const Symbol *name) {
  Library *library = module->parser->library;
  Entry *base = entry_in(library, LAYER_BASE, name);
  if (module == library->module)
    return base ? base : entry_in(library, LAYER_PLAI, name);
  bool is_plain = module->has_plain_error && strcmp(name->text, "error") == 0;
  Entry *own = is_plain ? NULL : entry_in(library, module->layer, name);
  return own ? own : base;
}

static bool clause_takes(const Datum *clause, int arguments) {
  const Datum *parameters = clause->list.items[0];
  if (parameters->kind == DATUM_LIST)
    return arguments == parameters->list.count;
  return arguments >= (parameters->kind == DATUM_DOTTED ? parameters->list.count - 1 : 0);
}

static Variable *linked_variable(Library *library, Entry *entry, int arguments) {
  Unit *unit = library->module->unit;
  const Datum *value = entry->form->list.items[2];
  bool has_clauses =
      entry->form->list.items[1]->kind == DATUM_SYMBOL && is_headed(value, "case-lambda");
  int clauses = has_clauses ? value->list.count - 1 : 0, chosen = 0;
  while (chosen < clauses && !clause_takes(value->list.items[chosen + 1], arguments))
    chosen++;
  if (!entry->variables)
    entry->variables = NEW_ARRAY(unit->arena, Variable *, clauses + 1);
  if (!entry->variables[chosen]) {
    Symbol *name = intern(unit, arena_printf(unit->arena, chosen < clauses ? "#%%%s.%d" : "#%%%s",
                                             entry->name->text, chosen + 1));
    Variable *variable = entry->variables[chosen] = new_variable(unit, name, entry->form->span);
    if (!name->bound) // or an earlier entry of the session has it already
      VEC_PUSH(unit->arena, library->links,
               ((Link){entry, variable, chosen < clauses ? value->list.items[chosen + 1] : NULL}));
  }
  return entry->variables[chosen];
}

// Another name, or a constant, is put in the place of each mention.
static Node *entry_meaning(Library *library, Entry *entry, Span span, int arguments) {
  Unit *unit = library->module->unit;
  if (!entry->form)
    entry->form = read_at(unit, entry->offset);
  const Datum *value = entry->form->list.items[2];
  bool is_function = entry->form->list.items[1]->kind != DATUM_SYMBOL;
  if (!is_function && value->kind == DATUM_SYMBOL)
    return library_meaning(library->module, value->symbol, span, arguments);
  if (is_function || (value->kind != DATUM_LITERAL && !is_headed(value, "quote")))
    return mention_variable(unit, linked_variable(library, entry, arguments), span);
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
  Entry *entry = entry_for(module, name);
  if (entry)
    return entry_meaning(library, entry, span, arguments);
  if (name->names_primitive)
    return primitive_meaning(module, name, span, arguments);
  Variable *variable = library_struct_variable(module, name);
  return variable ? mention_variable(module->unit, variable, span) : NULL;
}

Node *call_library(const Use *use, const char *name, Nodes arguments) {
  Module *library = library_module(use->module->parser);
  Node *callee = library_meaning(library, intern(use->unit, name), use->span, arguments.count);
  return call_at(use, synthetic(callee), arguments);
}

static Node *linked_value(Module *module, Link link) {
  const char *name = link.entry->name->text;
  Use use = use_of(module->unit, module, &definition_forms[0], link.entry->form);
  module->procedure = name[0] == '%' ? NULL : name;
  Node *value = NULL;
  if (link.clause) {
    use.span = link.clause->span;
    value = parse_function(&use, link.clause->list.items[0], link.clause->list.items + 1,
                           link.clause->list.count - 1);
  } else {
    value = parse_defined_value(&use);
  }
  if (value->kind == NODE_LAMBDA) {
    value->lambda.name = name + (name[0] == '%');
    value->lambda.is_cold = link.entry->layer == LAYER_PLAI; // whose tests each run once
  }
  return value;
}

// What is no function comes first, so it may call only primitives.
Node *with_library(Parser *parser, Node *program) {
  Library *library = parser->library;
  Unit *unit = library->module->unit;
  Bindings values = {0}, functions = {0};
  unit->in_library = true;
  VEC_EACH (link, library->links) {
    Binding binding = {link.variable, linked_value(library->module, link)};
    VEC_PUSH(unit->arena, *(binds_function(binding) ? &functions : &values), binding);
  }
  Bindings all = parse_steps(library->module, &library->structs, false);
  unit->in_library = false;
  VEC_EACH (binding, values)
    VEC_PUSH(unit->arena, all, binding);
  VEC_EACH (binding, functions)
    VEC_PUSH(unit->arena, all, binding);
  unit->has_library |= all.count > 0 || unit->in_session;
  return around_program(unit, NODE_REC, all, program);
}

bool is_in_library(const char *name) {
  for (Layer layer = 0; layer < LAYER_SICP; layer++)
    for (const char *at = layer_texts[layer]; (at = strstr(at, definition_start)); at++) {
      size_t length = 0;
      const char *defined = defined_name(at, &length);
      if (strncmp(defined, name, length) == 0 && !name[length])
        return true;
    }
  return false;
}

void list_racket_library(const char *dialect, Text *out) {
  for (Layer layer = 0; layer < LAYER_COUNT; layer++) {
    if (layer != LAYER_BASE && !(dialect && strstr(dialect, layer == LAYER_PLAI ? "plai" : "sicp")))
      continue;
    for (const char *at = layer_texts[layer]; (at = strstr(at, definition_start)); at++) {
      size_t length = 0;
      const char *name = defined_name(at, &length);
      text_printf(out, "%.*s ", (int)length, name);
    }
  }
}
