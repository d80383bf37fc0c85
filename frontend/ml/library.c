// What the names in library/ml mean to an ML program.
//
// A module's names get their meanings when the program first mentions it. Stdlib is the text before
// the first module, and its types too wait to be mentioned.
#include "frontend/link/linker.h"
#include "frontend/ml/parser.h"
#include "support/embed.h"

#include <string.h>

EMBED(ml_library, EMBEDDED "/library.ml");
extern const char ml_library[];

static Heading read_heading(const char *line, String *name) {
  if (skips(&line, "type ") || skips(&line, "exception "))
    return HEADS_TYPE;
  Heading heading = skips(&line, "module ") ? HEADS_SECTION
                    : skips(&line, "let rec ") || skips(&line, "let ") || skips(&line, "and ") ||
                            skips(&line, "external ")
                        ? HEADS_VALUE
                        : HEADS_NOTHING;
  *name = (String){line, (int)(*line == '(' ? strcspn(line, ")") + 1 : strcspn(line, " "))};
  return heading;
}

static const LibraryText library_text = {ml_library, read_heading};

struct Library {
  Linker linker;
  IdTable modules; // by symbol: its meaning, once it has been read
  Structure *stdlib;
  VEC(Span) waiting; // Stdlib's declarations; an empty one is done
  const Constructor *exceptions;
};

static bool starts_with(const char *text, const char *start) {
  return skips(&text, start);
}

static Parser *parser_for(World *world, Span text, Structure *module, const char *name) {
  Unit *unit = world->names.unit;
  Tokens *tokens = NEW(unit->arena, Tokens);
  *tokens = ml_tokens(library_scanner(&world->library->linker, text));
  Parser *parser = NEW(unit->arena, Parser);
  const char *path =
      module == world->library->stdlib ? "" : arena_printf(world->names.lasting, "%s.", name);
  *parser = (Parser){unit, tokens, world, &world->names, .home = {module, path, path, NULL, false}};
  return parser;
}

static void read_declaration(World *world, Span text, Structure *module, const char *name) {
  Unit *unit = world->names.unit;
  bool was_in_library = unit->in_library;
  int scope = world->names.bound.count;
  Parser *parser = parser_for(world, text, module, name);
  unit->in_library = true;
  (is_mark(take(parser->tokens), "type") ? parse_type_declarations : parse_exception)(parser, NULL);
  unit->in_library = was_in_library;
  leave_scope_to(&world->names, scope);
}

// external length : 'a array -> int = "vector_length"
static void read_external(Unit *unit, Meaning *meaning, const char *text) {
  const char *label = strchr(text, '"') + 1;
  meaning->value.origin = ORIGIN_PRIMITIVE;
  meaning->value.primitive =
      primitive_labelled(arena_string(unit->arena, label, strcspn(label, "\"")));
  meaning->value.arity = primitive_operands(meaning->value.primitive);
}

static void read_value(World *world, LibraryEntry entry, Structure *module,
                       const char *module_name) {
  Names *names = &world->names;
  Meaning *meaning =
      new_meaning(names, SORT_VALUE,
                  arena_string(names->unit->arena, entry.name.bytes, (size_t)entry.name.length));
  meaning->value.origin = ORIGIN_LIBRARY;
  meaning->value.target = module == world->library->stdlib
                              ? meaning->name
                              : arena_printf(names->lasting, "%s.%s", module_name, meaning->name);
  meaning->value.module = module_name;
  meaning->value.text = (Span){(int)(entry.name.bytes - ml_library), entry.span.end};
  if (starts_with(ml_library + entry.span.start, "external "))
    read_external(names->unit, meaning, entry.name.bytes + entry.name.length);
  add_member(names, module, meaning);
}

static void read_module(World *world, Structure *module, const char *name) {
  bool is_stdlib = module == world->library->stdlib;
  module->is_library = true;
  VEC_EACH (entry, world->library->linker.entries) {
    if (!is_spelled(entry.section, is_stdlib ? "" : name))
      continue;
    if (entry.heading == HEADS_VALUE)
      read_value(world, entry, module, name);
    else if (entry.heading == HEADS_TYPE && is_stdlib)
      VEC_PUSH(world->names.unit->arena, world->library->waiting, entry.span);
    else if (entry.heading == HEADS_TYPE)
      read_declaration(world, entry.span, module, name);
  }
}

static Meaning **module_place(World *world, const char *name) {
  return id_table_at(&world->library->modules, intern(world->names.unit, name)->id);
}

static Meaning *module_named(World *world, const char *name) {
  VEC_EACH (entry, world->library->linker.entries)
    if (entry.heading == HEADS_SECTION && is_spelled(entry.name, name) &&
        !*module_place(world, name)) {
      Meaning *module = *module_place(world, name) = new_meaning(&world->names, SORT_MODULE, name);
      module->structure = new_structure(&world->names);
      add_lacking(&world->names, module->structure, name);
      read_module(world, module->structure, module->name);
    }
  return *module_place(world, name);
}

Structure *standard_module(World *world, const char *name) {
  return module_named(world, name)->structure;
}

static bool has_word(Span text, const char *word) {
  size_t length = strlen(word);
  for (int i = text.start + 1; i + (int)length < text.end; i++)
    if (strchr(" {", ml_library[i - 1]) && starts_with(ml_library + i, word) &&
        strchr(" \n", ml_library[i + length]))
      return true;
  return false;
}

static bool is_exception(Span text) {
  return text.end > text.start && starts_with(ml_library + text.start, "exception ");
}

static void stop_waiting(World *world, int index) {
  Span text = world->library->waiting.items[index];
  world->library->waiting.items[index].end = text.start;
  if (text.end > text.start)
    read_declaration(world, text, world->library->stdlib, "Stdlib");
}

// The runtime may raise any of the standard exceptions, so they all come at once.
const Constructor *exception_type(World *world) {
  struct Library *library = world->library;
  if (!library->exceptions) {
    library->exceptions = new_constructor(
        world->names.unit, (Constructor){"exn", "", .is_type = true, .is_error = true}, NULL);
    VEC_EACH (text, library->waiting)
      if (is_exception(text))
        stop_waiting(world, text_at);
  }
  return library->exceptions;
}

Meaning *standard_meaning(World *world, Sort sort, const Symbol *name) {
  if (sort == SORT_MODULE)
    return module_named(world, name->text);
  for (int i = 0;
       (sort == SORT_CONSTRUCTOR || sort == SORT_FIELD) && i < world->library->waiting.count; i++) {
    Span text = world->library->waiting.items[i];
    if (has_word(text, name->text) && is_exception(text))
      exception_type(world);
    else if (has_word(text, name->text))
      stop_waiting(world, i);
  }
  return member_of(&world->names, world->library->stdlib, sort, name);
}

// In a session the library's constructors come first, so that they have the same numbers in every
// entry.
static void declare_everything(World *world) {
  Unit *unit = world->names.unit;
  exception_type(world);
  for (int i = 0; i < world->library->waiting.count; i++)
    stop_waiting(world, i);
  VEC_EACH (entry, world->library->linker.entries)
    if (entry.heading == HEADS_SECTION)
      module_named(world, arena_string(unit->arena, entry.name.bytes, (size_t)entry.name.length));
  VEC_EACH (constructor, unit->session.constructors)
    if (constructor->number == unit->constructors.count)
      VEC_PUSH(unit->arena, unit->constructors, constructor);
}

void open_ml_library(World *world) {
  Names *names = &world->names;
  struct Library *library = world->library = NEW(names->unit->arena, struct Library);
  library->linker = new_linker(names->unit, &library_text);
  library->modules = ID_TABLE(names->unit->arena, Meaning *);
  Meaning *stdlib = *module_place(world, "Stdlib") = new_meaning(names, SORT_MODULE, "Stdlib");
  stdlib->structure = library->stdlib = new_structure(names);
  add_built_ins(names, library->stdlib);
  read_module(world, library->stdlib, stdlib->name);
  if (names->unit->in_session)
    declare_everything(world);
}

Symbol *library_variable(World *world, const Meaning *definition) {
  return promise_definition(&world->library->linker, definition->value.target, definition);
}

static void tell_errors_as(Node *node, const char *function) {
  if (node->kind == NODE_PRIMITIVE)
    node->primitive.name = function;
  if (node->kind == NODE_IF)
    node->branch.name = function;
  EACH_CHILD (child, node)
    tell_errors_as(*child, function);
}

// A helper's errors are told under the name of its module, unless every module shares it.
static Node *parse_library_value(void *context, const void *promised) {
  World *world = context;
  const Meaning *definition = promised;
  Structure *module = standard_module(world, definition->value.module);
  Parser *parser = parser_for(world, definition->value.text, module, definition->value.module);
  bool is_helper = definition->name[0] == '_';
  if (module != world->library->stdlib)
    open_structure(&world->names, module);
  Node *value = parse_definition(parser, "", &(Meanings){0}).value;
  leave_scope_to(&world->names, 0);
  for (Node *level = value; level->kind == NODE_LAMBDA; level = level->lambda.body) {
    level->lambda.name = definition->value.target;
    level->lambda.is_inner = level != value;
  }
  if (!is_helper || module != world->library->stdlib)
    tell_errors_as(value, is_helper ? definition->value.module : definition->value.target);
  return value;
}

Node *with_ml_library(World *world, Node *program) {
  Unit *unit = world->names.unit;
  Bindings linked = link_definitions(&world->library->linker, program, parse_library_value, world);
  unit->has_library |= unit->in_session;
  return around_program(unit, NODE_REC, linked, program);
}

void list_ml_library(const char *dialect, Text *out) {
  (void)dialect;
  for (LibraryEntry entry = {0}; next_entry(&library_text, &entry);)
    if (entry.heading == HEADS_VALUE && entry.name.bytes[0] != '(')
      text_printf(out, "%.*s%s%.*s ", entry.section.length, entry.section.bytes,
                  entry.section.length ? "." : "", entry.name.length, entry.name.bytes);
}
