// A libFuzzer target that takes source text all the way to C. FUZZ_NOTATION names the parser, as
// a file name with its extension; .tests stands for a course's test file.
#include "codegen/codegen.h"
#include "frontend/suite/suite.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const char *bytes, size_t size);

static void translate(Unit *unit, Node *tree, LowerOptions how, bool for_libtcc, Text *out) {
  Program *program = lower_program(unit, tree, how);
  check_ir(program, "lower");
  if (how.level == LEVEL_OPTIMISED)
    optimise(program, 0, NULL);
  show_ir(program, out);
  const Converted *converted = convert_closures(program);
  if (converted)
    emit_c(converted,
           (EmitOptions){.for_libtcc = for_libtcc,
                         .shares_slots = for_libtcc,
                         .line_directives = !for_libtcc},
           out);
}

// The options vary with the size of the input, so that a saved input is plain source text.
static void compile(Unit *unit, size_t size, Text *out) {
  if (setjmp(unit->messages.escape))
    return;
  RecStrategy rec = unit->semantics.is_dynamic ? REC_BOX : size % 4;
  Node *tree = resolve_names(unit, parse_program(unit));
  bool shows_lambdas = size % 7 < 2;
  if (!shows_lambdas)
    tree = apply_passing(unit, tree, !unit->semantics.is_dynamic);
  find_escapes(unit, tree);
  tree = add_prompts(unit, split_definitions(unit, tree));
  translate(unit, tree,
            (LowerOptions){.level = unit->semantics.is_dynamic ? LEVEL_FRAMES
                                    : size % 3                 ? LEVEL_OPTIMISED
                                                               : LEVEL_FLAT},
            size % 2, out);
  if (shows_lambdas) {
    show_as_lambdas(unit, tree, out);
    return;
  }
  tree = apply_rec_strategy(unit, tree, rec);
  translate(unit, tree, (LowerOptions){LEVEL_FRAMES, size % 3 == 0, rec}, true, out);
  show_tree(unit, tree, out);
}

static void compile_tests(Unit *file, size_t size, Text *out) {
  Suite suite = read_suite(file);
  VEC_EACH (test, suite.tests) {
    Unit unit = {.arena = file->arena,
                 .excerpt = &test.program,
                 .notation = &notations[test.looks_like_eopl ? NOTATION_EOPL : NOTATION_CURLY]};
    source_add(unit.arena, &unit.source, "fuzz", file->source.text, (size_t)file->source.length);
    if (test.expected)
      is_expected(test.expected, file->source.text + test.span.start);
    if (test.program.pieces.count > 0 && test_at < 4)
      compile(&unit, size, out);
  }
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t size) {
  const char *name = getenv("FUZZ_NOTATION");
  Arena arena = {0};
  Text text = {0}, out = {0};
  bool is_racket = name && strcmp(name, ".rkt") == 0;
  Unit unit = {.arena = &arena,
               .notation =
                   is_racket ? &notations[NOTATION_RACKET] : notation_of_file(name ? name : ""),
               .semantics.curry = size % 5 == 0};
  if (unit.notation->has_semantics) {
    unit.semantics.passing = size % 11 < 4 ? (Passing)(size % 11) : PASS_VALUE;
    unit.semantics.is_dynamic = size % 13 < 2;
  }
  text_add_bytes(&text, bytes, size);
  if (source_decode(&arena, "fuzz", &text, &unit.source) == STATUS_OK)
    (name && strcmp(name, ".tests") == 0 ? compile_tests : compile)(&unit, size, &out);
  text_free(&text);
  text_free(&out);
  arena_free(&arena);
  return 0;
}
