// Links an ML program with the definitions in library/ml that it reaches.
//
//   List.rev l    becomes    {rec {{#%List.rev ...} {#%List.rev_append ...}} {#%List.rev l}}
//
// Each phrase of the library starts a line, and its other lines are indented. So a module's names
// are found without parsing, when the program first mentions it, and a definition is parsed only if
// it is needed. Stdlib is the text before the first module, and its types too wait to be mentioned.
#include "frontend/ml/parser.h"

#include "support/embed.h"

#include <string.h>

EMBED(ml_library, EMBEDDED "/library.ml");
extern const char ml_library[];

static const char module_start[] = "\nmodule ";

typedef struct {
  Meaning *module;           // of this name, once it has been read
  const Meaning *definition; // of the variable of this name, until it is linked
} Row;

struct Library {
  int start;    // of its text in the source, or 0 until that is needed
  IdTable rows; // by symbol
  Structure *stdlib;
  VEC(Span) waiting; // Stdlib's declarations; an empty one is done
  const Constructor *exceptions;
};

static Row *row_of(World *world, const Symbol *name) {
  return id_table_at(&world->library->rows, name->id);
}

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static Span phrase_at(int start) {
  const char *end = ml_library + start;
  do
    end = strchr(end, '\n') + 1;
  while (*end == ' ' || *end == '\n');
  return (Span){start, (int)(end - ml_library)};
}

static Parser *parser_for(World *world, Span text, Structure *module, const char *name) {
  Unit *unit = world->names.unit;
  struct Library *library = world->library;
  if (!library->start) {
    SourceFile *file =
        source_add(unit->arena, &unit->source, "<library>", ml_library, strlen(ml_library));
    file->is_library = true;
    library->start = file->start;
  }
  Tokens *tokens = NEW(unit->arena, Tokens);
  *tokens = ml_tokens(
      (Scanner){.unit = unit, .at = library->start + text.start, .end = library->start + text.end});
  Parser *parser = NEW(unit->arena, Parser);
  const char *path =
      module == library->stdlib ? "" : arena_printf(world->names.lasting, "%s.", name);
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
static void read_external(Meaning *meaning, const char *text) {
  const char *label = strchr(text, '"') + 1;
  size_t length = strcspn(label, "\"");
  for (const char *arrow = text; (arrow = strstr(arrow + 1, "->")) && arrow < label;)
    meaning->value.arity++;
  meaning->value.origin = ORIGIN_PRIMITIVE;
  while (strncmp(primitive_label(meaning->value.primitive), label, length) != 0 ||
         primitive_label(meaning->value.primitive)[length])
    meaning->value.primitive++;
}

static bool defines_value(const char *phrase) {
  return starts_with(phrase, "let ") || starts_with(phrase, "and ") ||
         starts_with(phrase, "external ");
}

static const char *defined_name(const char *phrase) {
  return strchr(phrase, ' ') + (starts_with(phrase, "let rec ") ? strlen(" rec ") : 1);
}

static void read_value(World *world, Span text, Structure *module, const char *module_name) {
  Names *names = &world->names;
  const char *phrase = ml_library + text.start;
  const char *name = defined_name(phrase);
  size_t length = *name == '(' ? strcspn(name, ")") + 1 : strcspn(name, " ");
  Meaning *meaning = new_meaning(names, SORT_VALUE, arena_string(names->unit->arena, name, length));
  meaning->value.origin = ORIGIN_LIBRARY;
  meaning->value.target = module == world->library->stdlib
                              ? meaning->name
                              : arena_printf(names->lasting, "%s.%s", module_name, meaning->name);
  meaning->value.module = module_name;
  meaning->value.text = (Span){(int)(name - ml_library), text.end};
  if (starts_with(phrase, "external "))
    read_external(meaning, name + length);
  add_member(names, module, meaning);
}

static void read_module(World *world, int start, Structure *module, const char *name) {
  module->is_library = true;
  for (Span text = phrase_at(start);; text = phrase_at(text.end)) {
    const char *phrase = ml_library + text.start;
    if (starts_with(phrase, "end") || starts_with(phrase, "module "))
      return;
    if (defines_value(phrase))
      read_value(world, text, module, name);
    else if (*phrase != '(' && module == world->library->stdlib)
      VEC_PUSH(world->names.unit->arena, world->library->waiting, text);
    else if (*phrase != '(')
      read_declaration(world, text, module, name);
  }
}

static Meaning *module_named(World *world, const char *name) {
  Unit *unit = world->names.unit;
  Row *row = row_of(world, intern(unit, name));
  if (row->module)
    return row->module;
  const char *heading =
      strstr(ml_library, arena_printf(unit->arena, "%s%s = struct", module_start, name));
  if (!heading)
    return NULL;
  row->module = new_meaning(&world->names, SORT_MODULE, name);
  row->module->structure = new_structure(&world->names);
  add_lacking(&world->names, row->module->structure, name);
  read_module(world, (int)(strchr(heading + 1, '\n') + 1 - ml_library), row->module->structure,
              row->module->name);
  return row->module;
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
  for (const char *at = ml_library; (at = strstr(at, module_start)); at++) {
    const char *name = at + strlen(module_start);
    module_named(world, arena_string(unit->arena, name, strcspn(name, " ")));
  }
  VEC_EACH (constructor, unit->inherited_constructors)
    if (constructor->number == unit->constructors.count)
      VEC_PUSH(unit->arena, unit->constructors, constructor);
}

void open_ml_library(World *world) {
  Names *names = &world->names;
  struct Library *library = world->library = NEW(names->unit->arena, struct Library);
  library->rows = ID_TABLE(names->unit->arena, Row);
  Meaning *stdlib = row_of(world, intern(names->unit, "Stdlib"))->module =
      new_meaning(names, SORT_MODULE, "Stdlib");
  stdlib->structure = library->stdlib = new_structure(names);
  add_built_ins(names, library->stdlib);
  read_module(world, 0, library->stdlib, stdlib->name);
  if (names->unit->in_session)
    declare_everything(world);
}

Symbol *library_variable(World *world, const Meaning *definition) {
  Unit *unit = world->names.unit;
  Symbol *name = intern(unit, arena_printf(unit->arena, "#%%%s", definition->value.target));
  if (!name->bound) // by an earlier entry of a session, or by with_ml_library
    row_of(world, name)->definition = definition;
  return name;
}

typedef struct {
  World *world;
  Bindings values, functions;
} Linker;

static void link_mentions(Linker *linker, Node *node, const char *function);

// A helper's errors are told under the name of its module, unless every module shares it.
static void link_definition(Linker *linker, Symbol *name, const Meaning *definition) {
  World *world = linker->world;
  Unit *unit = world->names.unit;
  Structure *module = standard_module(world, definition->value.module);
  Parser *parser = parser_for(world, definition->value.text, module, definition->value.module);
  bool is_helper = definition->name[0] == '_';
  const char *shown = !is_helper                         ? definition->value.target
                      : module == world->library->stdlib ? NULL
                                                         : definition->value.module;
  name->bound++;
  if (module != world->library->stdlib)
    open_structure(&world->names, module);
  Node *value = parse_definition(parser, "", &(Meanings){0}).value;
  leave_scope_to(&world->names, 0);
  for (Node *level = value; level->kind == NODE_LAMBDA; level = level->lambda.body) {
    level->lambda.name = definition->value.target;
    level->lambda.is_inner = level != value;
  }
  link_mentions(linker, value, shown);
  Binding binding = {new_variable(unit, name, value->span), value};
  VEC_PUSH(unit->arena, *(binds_function(binding) ? &linker->functions : &linker->values), binding);
}

// `function` is the library's that the node is in, or NULL.
static void link_mentions(Linker *linker, Node *node, const char *function) {
  if (node->kind == NODE_NAME && !node->name.symbol->bound &&
      row_of(linker->world, node->name.symbol)->definition)
    link_definition(linker, node->name.symbol,
                    row_of(linker->world, node->name.symbol)->definition);
  if (function && node->kind == NODE_PRIMITIVE)
    node->primitive.name = function;
  if (function && node->kind == NODE_IF)
    node->branch.name = function;
  EACH_CHILD (child, node)
    link_mentions(linker, *child, function);
}

// What is no function comes first, so it may call only primitives.
Node *with_ml_library(World *world, Node *program) {
  Unit *unit = world->names.unit;
  Linker linker = {.world = world};
  unit->in_library = true;
  link_mentions(&linker, program, NULL);
  unit->in_library = false;
  VEC_EACH (binding, linker.functions)
    VEC_PUSH(unit->arena, linker.values, binding);
  unit->has_library = linker.values.count > 0 || unit->in_session;
  return around_program(unit, NODE_REC, linker.values, program);
}

void list_ml_library(const char *dialect, Text *out) {
  (void)dialect;
  const char *module = "";
  for (Span text = phrase_at(0); ml_library[text.end]; text = phrase_at(text.end)) {
    const char *phrase = ml_library + text.start;
    if (starts_with(phrase, "module "))
      module = defined_name(phrase);
    const char *name = defines_value(phrase) ? defined_name(phrase) : "(";
    if (*name != '(')
      text_printf(out, "%.*s%s%.*s ", (int)strcspn(module, " "), module, *module ? "." : "",
                  (int)strcspn(name, " "), name);
  }
}
