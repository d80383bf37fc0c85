// Whole files, and the one program that they make together.
//
//   the library's definitions, around
//     those of each required file, in the order that they are run, around
//       those of the main file, around
//         its (module+ main ...)
#include "frontend/racket/parser.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void parse_file(Module *module, int start);

static void expect_top_level(const Use *use) {
  if (!use->module->body->is_top_level)
    unit_fail(use->unit, use->span.start, "%s: allowed only at the top level", use->keyword);
}

static Node *find_require(const Use *use) {
  expect_top_level(use);
  import_all(use);
  return NULL;
}

static Node *find_provide(const Use *use) {
  expect_top_level(use);
  if (use->module->provides_all)
    unit_fail(use->unit, use->span.start,
              "provide: a #lang plai file provides all that it defines");
  VEC_PUSH(use->unit->arena, use->module->provisions, *use);
  return NULL;
}

// Of the submodules, `racket FILE` runs only main.
static Node *find_submodule(const Use *use) {
  expect_top_level(use);
  expect_parts(use, 1, true);
  for (int i = 1; is_word(use->parts[0], "main") && i < use->count; i++)
    VEC_PUSH(use->unit->arena, use->module->main_forms, use->parts[i]);
  return NULL;
}

const Form module_forms[] = {
    {"require", find_require, "file-or-library ..."},
    {"provide", find_provide, "name ..."},
    {"module+", find_submodule, "name form ..."},
    {0},
};

// So that two ways to name a file are seen to be the same; NULL if there is no such file.
static const char *real_path_of(Unit *unit, const char *path) {
  char *real = realpath(path, NULL);
  const char *copy = real ? arena_printf(unit->arena, "%s", real) : NULL;
  free(real);
  return copy;
}

static Module *open_file(Unit *unit, Parser *parser, const SourceFile *file) {
  Module *module = new_module(unit, parser);
  module->file = file;
  module->real_path = real_path_of(unit, file->name);
  VEC_PUSH(unit->arena, parser->files, module);
  return module;
}

static const SourceFile *read_file(const Use *use, const char *path, int offset) {
  Unit *unit = use->unit;
  struct stat facts;
  if (stat(path, &facts) != 0 || access(path, R_OK) != 0)
    unit_fail(unit, offset, "require: cannot read '%s': %s", path, strerror(errno));
  if (!S_ISREG(facts.st_mode))
    unit_fail(unit, offset, "require: '%s' is not a plain file", path);
  Text bytes = {0};
  Status status = source_read(path, &bytes);
  if (!status && (size_t)unit->source.length + bytes.length > 4 * (size_t)SOURCE_SIZE_LIMIT) {
    unit_report(unit, SEVERITY_ERROR, offset, "require: the files are too large together");
    status = STATUS_PROGRAM;
  }
  status = status ? status : source_decode(unit->arena, path, &bytes, &unit->source);
  text_free(&bytes);
  if (status)
    unit_stop(unit);
  return VEC_LAST(unit->source.files);
}

Module *require_file(const Use *use, const Datum *path) {
  Unit *unit = use->unit;
  Parser *parser = use->module->parser;
  const char *name = path->literal->constant.text.bytes, *from = use->module->file->name,
             *slash = strrchr(from, '/');
  name += strncmp(name, "./", 2) ? 0 : 2;
  const char *whole = arena_printf(unit->arena, "%.*s%s",
                                   slash && *name != '/' ? (int)(slash + 1 - from) : 0, from, name);
  const char *real = real_path_of(unit, whole);
  VEC_EACH (module, parser->files)
    if (real && module->real_path && strcmp(real, module->real_path) == 0) {
      if (!module->is_finished)
        unit_fail(unit, path->span.start,
                  "require: a cycle of files: '%s' is itself waiting for this one", whole);
      return module;
    }
  Module *module = open_file(unit, parser, read_file(use, whole, path->span.start));
  unit_nest(unit, path->span.start);
  parse_file(module, read_language_line(module));
  unit_unnest(unit);
  return module;
}

static void parse_file(Module *module, int start) {
  Unit *unit = module->unit;
  Data data = unit->excerpt && module->file->index == 0
                  ? read_program(unit, true)
                  : read_all(&(Scanner){.unit = unit, .at = start, .is_racket = true});
  Body top = {.first_variable = unit->variable_count, .is_top_level = true}, main = top;
  module->provides_all = module->layer == LAYER_PLAI;
  find_definitions(module, &top, data.items, data.count);
  find_exports(module);
  bool is_main = module->file->index == 0;
  bool has_main = is_main && module->main_forms.count > 0;
  module->forms = parse_steps(module, &top, !is_main || has_main || unit->in_session);
  if (has_main) {
    main.first_variable = unit->variable_count;
    find_definitions(module, &main, module->main_forms.items, module->main_forms.count);
    module->submodule = parse_steps(module, &main, unit->in_session);
  }
  module->is_finished = true;
  VEC_PUSH(unit->arena, module->parser->finished, module);
}

static Node *around(Module *module, Bindings forms, Node *rest) {
  add_answers(module->unit, forms, !rest && module->file->index == 0);
  Node *node = new_top_level(module->unit, forms, rest);
  if (node && node != rest && is_binder(node) && module->file->index > 0)
    node->binder.top_level = !module->unit->in_session; // whose entries do not see into the file
  return node;
}

Node *parse_racket(Unit *unit) {
  Parser *parser = NEW(unit->arena, Parser);
  name_forms(unit, parser);
  Module *main = open_file(unit, parser, unit->source.files.items[0]);
  int start = read_language_line(main);
  open_library(main);
  VEC_EACH (variable, unit->session.inherited)
    bind_name(main, variable->name, variable);
  parse_file(main, start);
  Node *program = around(main, main->submodule, NULL);
  while (parser->finished.count > 0) {
    Module *module = VEC_POP(parser->finished);
    program = around(module, module->forms, program);
  }
  return with_library(parser, program ? program
                                      : synthetic(new_constant(unit, (Span){0, 0}, CONSTANT_UNIT)));
}
