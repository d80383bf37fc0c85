// The compiler's stages, in order. The list is at the end of this file.
#include "driver/pipeline.h"

#include "codegen/codegen.h"

// The optimiser recurses along chains of calls, so this bounds its stack.
enum { OPTIMISER_NODE_LIMIT = 1000000 };

// What each stage leaves for the next.
typedef struct {
  Job *job;
  Unit *unit;
  const Options *options;
  Node *tree;
  Level level;
  Program *program;
  const Converted *converted;
} Work;

// A stage returns whether to go on, since --show and --check stop early.
typedef bool (*Step)(Work *work);

static bool shows(const Work *work, Stage stage) {
  return work->options->mode == MODE_SHOW && work->options->stage == stage;
}

// Text becomes the core tree.
static bool parse(Work *work) {
  work->tree = parse_program(work->unit);
  work->job->is_parsed = true;
  return true;
}

// Each name finds the variable that it means.
static bool resolve(Work *work) {
  work->tree = resolve_names(work->unit, work->tree);
  work->job->assigns = work->job->session && find_assignment(work->tree);
  if (work->options->trace == RCF_TRACE_SUBSTITUTION)
    refuse_assignment(work->unit, work->tree);
  return true;
}

// The next three rewrite the tree, and leave a program that needs none of them as it is.

static bool pass_arguments(Work *work) {
  if (!shows(work, SHOW_LAMBDA))
    work->tree = apply_passing(work->unit, work->tree, work->level == LEVEL_OPTIMISED);
  return true;
}

static bool allow_for_continuations(Work *work) {
  find_escapes(work->unit, work->tree);
  if (work->options->trace == RCF_TRACE_SUBSTITUTION)
    refuse_resumption(work->unit, work->tree);
  work->tree = add_prompts(work->unit, split_definitions(work->unit, work->tree));
  return true;
}

static bool choose_knot(Work *work) {
  if (!shows(work, SHOW_LAMBDA)) // which ties recursion its own way
    work->tree = apply_rec_strategy(work->unit, work->tree, work->options->rec);
  return true;
}

static bool finish_tree(Work *work) {
  if (is_observed(work->options))
    tabulate_expressions(work->job, work->tree);
  end_lap(work->job, "parse");
  if (shows(work, SHOW_AST))
    show_tree(work->unit, work->tree, &work->job->product);
  if (shows(work, SHOW_LAMBDA))
    show_as_lambdas(work->unit, work->tree, &work->job->product);
  return work->options->mode != MODE_CHECK && !shows(work, SHOW_AST) && !shows(work, SHOW_LAMBDA);
}

static void lower_to(Work *work, Level level) {
  LowerOptions how = {level, is_observed(work->options), work->options->rec};
  work->program = lower_program(work->unit, work->tree, how);
  check_ir(work->program, "lower");
  end_lap(work->job, "lower");
}

// The tree becomes statements, in which every value has a name.
static bool lower(Work *work) {
  lower_to(work, work->unit->node_count > OPTIMISER_NODE_LIMIT ? LEVEL_FRAMES : work->level);
  return true;
}

static bool improve(Work *work) {
  Text *dumps = shows(work, SHOW_PASSES) ? &work->job->product : NULL;
  if (dumps)
    show_ir(work->program, dumps);
  if (work->program->level == LEVEL_OPTIMISED) {
    optimise(work->program, work->options->omitted, dumps);
    end_lap(work->job, "optimise");
  }
  if (shows(work, SHOW_IR))
    show_ir(work->program, &work->job->product);
  return !shows(work, SHOW_IR) && !dumps;
}

// Each function learns what it must carry with it. If that is too much, frames carry it instead.
static bool convert(Work *work) {
  while (!(work->converted = convert_closures(work->program)))
    lower_to(work, LEVEL_FRAMES);
  end_lap(work->job, "closures");
  if (shows(work, SHOW_CLOSURES))
    show_closures(work->converted, false, &work->job->product);
  return !shows(work, SHOW_CLOSURES);
}

// The statements become C.
static bool emit(Work *work) {
  Job *job = work->job;
  const Options *options = work->options;
  const Converted *converted = work->converted;
  job->functions = converted->functions.count;
  VEC_EACH (function, converted->functions)
    job->statements += extent_of(converted->census, function)->own;
  job->parts = parts_of_build(job);
  EmitOptions how = {.for_libtcc = runs_in_memory(options),
                     .shares_slots = runs_in_memory(options) || builds_with_tcc(options),
                     .line_directives = options->debug,
                     .omits_library = work->level == LEVEL_FLAT &&
                                      (options->mode == MODE_SHOW || options->mode == MODE_EXPLAIN),
                     .marks = options->mode == MODE_EXPLAIN,
                     .parts = job->parts,
                     .max_stack = options->max_stack,
                     .max_heap = options->max_heap};
  emit_c(converted, how, &job->product);
  if (options->mode == MODE_EXPLAIN)
    explain_level(job, work->tree, converted);
  work->unit->global_count = converted->global_count;
  end_lap(job, "emit");
  return true;
}

void run_pipeline(Job *job) {
  // clang-format off
  static const Step stages[] = {
      parse, resolve,
      pass_arguments, allow_for_continuations, choose_knot, finish_tree,
      lower, improve, convert, emit,
  };
  // clang-format on
  const Options *options = job->options;
  Work work = {job, &job->unit, options,
               .level = options->is_dynamic ? LEVEL_FRAMES : options->level};
  for (int i = 0; i < COUNT_OF(stages) && stages[i](&work); i++)
    continue;
}
