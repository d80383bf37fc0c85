// The compiler's stages, in order.
#include "driver/pipeline.h"

#include "codegen/codegen.h"
#include "driver/build/embedded.h"
#include "driver/system.h"

#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

// The optimiser recurses along chains of calls, so this bounds its stack.
enum { OPTIMISER_NODE_LIMIT = 1000000 };

void end_lap(Job *job, const char *stage) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  double milliseconds = (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
  if (stage && job->options->stats)
    fprintf(stderr, "%-16s %10.3f ms\n", stage, milliseconds - job->lap_start);
  job->lap_start = milliseconds;
}

static bool runs_in_memory(const Options *options) {
  return options->mode == MODE_RUN || options->mode == MODE_REPL;
}

static bool shows(const Job *job, Stage stage) {
  return job->options->mode == MODE_SHOW && job->options->stage == stage;
}

static const Converted *translate(Job *job, Node *tree, Level level) {
  LowerOptions how = {level, is_observed(job->options), job->options->rec};
  Program *program = lower_program(&job->unit, tree, how);
  check_ir(program, "lower");
  end_lap(job, "lower");
  if (shows(job, SHOW_PASSES))
    show_ir(program, &job->product);
  if (level == LEVEL_OPTIMISED) {
    optimise(program, job->options->omitted, shows(job, SHOW_PASSES) ? &job->product : NULL);
    end_lap(job, "optimise");
  }
  if (shows(job, SHOW_IR))
    show_ir(program, &job->product);
  if (shows(job, SHOW_IR) || shows(job, SHOW_PASSES))
    return NULL;
  const Converted *converted = convert_closures(program);
  end_lap(job, "closures");
  return converted ? converted : translate(job, tree, LEVEL_FRAMES);
}

static const Node *first_capture(Node *node) {
  if (node->kind == NODE_PRIMITIVE && node->primitive.id == PRIM_CALL_CC && !node->in_library)
    return node;
  EACH_CHILD (child, node)
    if (mentions_call_cc(*child) && !(*child)->in_library)
      return first_capture(*child);
  return node;
}

static void run_stages(Job *job) {
  const Options *options = job->options;
  Unit *unit = &job->unit;

  Node *tree = parse_program(unit);
  job->is_parsed = true;
  tree = resolve_names(unit, tree);
  const Node *assignment =
      job->session || options->trace == RCF_TRACE_SUBSTITUTION ? find_assignment(tree) : NULL;
  job->assigns = assignment != NULL;
  if (assignment && options->trace == RCF_TRACE_SUBSTITUTION)
    unit_fail_with_note(
        unit, assignment->span.start, "substitution cannot explain assignment",
        "a variable is replaced by its value once and for all; try --trace=env or --diagram");
  Level level = options->is_dynamic ? LEVEL_FRAMES : options->level;
  if (!shows(job, SHOW_LAMBDA))
    tree = apply_passing(unit, tree, level == LEVEL_OPTIMISED);
  find_escapes(unit, tree);
  if (unit->may_resume && options->trace == RCF_TRACE_SUBSTITUTION)
    unit_fail_with_note(unit, first_capture(tree)->span.start,
                        "substitution cannot follow a continuation that may be called after its "
                        "expression has ended",
                        "try --trace=steps");
  tree = add_prompts(unit, split_definitions(unit, tree));
  if (!shows(job, SHOW_LAMBDA)) // which ties recursion its own way
    tree = apply_rec_strategy(unit, tree, options->rec);
  if (is_observed(options))
    tabulate_expressions(job, tree);
  end_lap(job, "parse");
  if (shows(job, SHOW_AST))
    show_tree(unit, tree, &job->product);
  if (shows(job, SHOW_LAMBDA))
    show_as_lambdas(unit, tree, &job->product);
  if (options->mode == MODE_CHECK || shows(job, SHOW_AST) || shows(job, SHOW_LAMBDA))
    return;

  const Converted *converted =
      translate(job, tree, unit->node_count > OPTIMISER_NODE_LIMIT ? LEVEL_FRAMES : level);
  if (!converted)
    return;
  if (shows(job, SHOW_CLOSURES)) {
    show_closures(converted, false, &job->product);
    return;
  }
  job->functions = converted->functions.count;
  VEC_EACH (function, converted->functions)
    job->statements += extent_of(converted->census, function)->own;
  job->parts = parts_of_build(job);
  EmitOptions how = {.for_libtcc = runs_in_memory(options),
                     .shares_slots = runs_in_memory(options) || builds_with_tcc(options),
                     .line_directives = options->debug,
                     .omits_library = level == LEVEL_FLAT &&
                                      (options->mode == MODE_SHOW || options->mode == MODE_EXPLAIN),
                     .marks = options->mode == MODE_EXPLAIN,
                     .parts = job->parts,
                     .max_stack = options->max_stack,
                     .max_heap = options->max_heap};
  emit_c(converted, how, &job->product);
  if (options->mode == MODE_EXPLAIN)
    explain_level(job, tree, converted);
  unit->global_count = converted->global_count;
  end_lap(job, "emit");
}

// Returns the job, or NULL if the program is wrong.
static void *try_stages(void *context) {
  Job *volatile job = context;
  if (setjmp(job->unit.escape))
    return NULL;
  run_stages(job);
  return job;
}

enum { LONG_SOURCE = 6000 }; // bytes

// A long source needs megabytes, and small pages would cost a sixth of its time in page faults.
// The block goes back to malloc, which hands it out again.
static void reserve_huge_pages(void) {
  const uintptr_t page = 2 << 20, size = 4 * page;
  mallopt(M_MMAP_THRESHOLD, (int)(size + page));
  mallopt(M_TRIM_THRESHOLD, (int)(size + page));
  void *block = malloc(size);
  if (block)
    madvise((void *)(((uintptr_t)block + page - 1) & ~(page - 1)), size - page, MADV_HUGEPAGE);
  free(block);
}

// Every stage recurses on the program, which may be nested far beyond what a usual stack holds.
static Status run_on_large_stack(Job *job, void *(*work)(void *job)) {
#ifdef __SANITIZE_ADDRESS__
  const size_t most = (size_t)2 << 30;
#else
  const size_t most = (size_t)512 << 20;
#endif
  size_t size = ((size_t)4 << 20) + (size_t)job->unit.source.length * 4096;
  if (job->unit.notation->id == NOTATION_RACKET && strstr(job->unit.source.text, "require"))
    size = most; // for files that have not been read yet
  pthread_attr_t attributes;
  pthread_t thread;
  void *result = NULL;
  mallopt(M_ARENA_MAX, 1); // a second arena would take address space from the program
  if (job->unit.source.length > LONG_SOURCE)
    reserve_huge_pages();
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size < most ? size : most);
  int reason = pthread_create(&thread, &attributes, work, job);
  pthread_attr_destroy(&attributes);
  if (reason)
    return complain("cannot make a stack to compile on: %s", strerror(reason));
  pthread_join(thread, &result);
  return result ? STATUS_OK : STATUS_PROGRAM;
}

Status compile(Job *job, const char *name, const Text *bytes) {
  Unit *unit = &job->unit;
  unit->arena = &job->arena;
  unit->notation = job->options->notation;
  unit->warnings_are_errors = job->options->warnings_are_errors;
  unit->curry = job->options->curry;
  unit->passing = job->options->passing;
  unit->is_dynamic = job->options->is_dynamic;
  unit->holds_warnings = runs_in_memory(job->options);
  end_lap(job, NULL);
  Status status = source_decode(&job->arena, name, bytes, &unit->source);
  if (job->test)
    unit->excerpt = job->is_reference ? &job->test->reference : &job->test->program;
  if (!job->options->notation_given && job->test)
    unit->notation =
        &notations[job->test->looks_like_eopl && VEC_LAST(unit->excerpt->pieces).in_string
                       ? NOTATION_EOPL
                       : NOTATION_CURLY];
  else if (!job->options->notation_given && !job->session)
    unit->notation = notation_of_text(unit->source.text, unit->notation);
  if (!status && changes_semantics(job->options) && !unit->notation->has_semantics)
    return complain(
        "--pass and --scope are for the curly notation and EOPL, and '%s' is in neither", name);
  if (job->session) {
    unit->in_session = true;
    unit->lasting = job->session->arena;
    unit->declarations = job->session->declarations;
    unit->habits = job->session->habits;
    unit->dialect = job->session->dialect;
    unit->inherited_constructors = job->session->constructors;
    unit->global_count = job->session->global_count;
    VEC_EACH (definition, job->session->definitions)
      declare_global(unit, definition.name, definition.global, definition.constructor);
  }
  return status ? status : run_on_large_stack(job, try_stages);
}

static void *read_tests(void *context) {
  Job *job = context;
  job->suite = read_suite(&job->unit);
  return job;
}

Status find_tests(Job *job, const char *name, const Text *bytes) {
  job->unit.arena = &job->arena;
  job->unit.notation = &notations[NOTATION_CURLY];
  Status status = source_decode(&job->arena, name, bytes, &job->unit.source);
  return status ? status : run_on_large_stack(job, read_tests);
}

void add_translation_unit(const Job *job, bool with_runtime, Text *out) {
  if (with_runtime)
    text_add(out, "// Made by rcfcc. Build with: gcc FILE.c -lgc -lgmp -lm\n"
                  "// With gcc, add -O2 -DRCF_SIBLING_CALLS for full speed.\n"
                  "// The runtime comes first; search for \"The program\".\n"
                  "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n");
  text_add(out, runtime_headers);
  if (with_runtime)
    text_add(out, runtime_source);
  text_add(out, "\n// The program.\n\n");
  text_add(out, job->product.bytes);
}

void finish_run(Job *job, Status outcome) {
  unit_release_warnings(&job->unit, outcome ? text_string(&rcf_last_error) : "",
                        outcome ? rcf_last_note : NULL);
  end_lap(job, "run");
}

void free_job(Job *job) {
  unit_release_warnings(&job->unit, "", NULL);
  arena_free(&job->arena);
  text_free(&job->product);
}
