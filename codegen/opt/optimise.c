// The order of the optimiser's passes.
#include "codegen/opt/opt.h"

// All copying is paid for from one budget, so the program grows at most in proportion.
enum { BASE_FUEL = 2000, FUEL_PER_STATEMENT = 2 };

// A larger program is not worth the wait for the extra rounds.
enum { THOROUGH_SIZE = 20000 };

#define PASS(function) \
  { #function, function, false }
#define EXTRA(function) \
  { #function, function, true }
#define ROUND                                                                                  \
  EXTRA(thread_jumps), EXTRA(simplify), EXTRA(simplify), EXTRA(analyse_flow), EXTRA(simplify), \
      EXTRA(flatten_parameters), EXTRA(simplify)

// Each pass leaves work for the others: uncurrying lays calls bare, the simplifier specialises
// them, and that may leave more to uncurry. A pass is skipped if nothing has changed since it last
// ran.
// clang-format off
static const struct {
  const char *name;
  void (*run)(Optimiser *optimiser);
  bool is_extra;
} passes[] = {
    PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(analyse_flow), PASS(simplify), PASS(flatten_parameters), PASS(simplify), PASS(simplify),
    PASS(thread_jumps), PASS(simplify), PASS(analyse_flow), PASS(unwind_recursion),
    PASS(find_loops), PASS(simplify), PASS(promote_cells), PASS(simplify),
    ROUND, ROUND, ROUND,
    PASS(unroll_recursion), PASS(simplify), PASS(wrap_arithmetic),
    PASS(add_chain_entries), PASS(analyse_flow), PASS(call_chain_entries),
    PASS(unbox_floats), PASS(find_parcels), PASS(find_one_shot_closures), PASS(add_regions),
};
// clang-format on

static void renew_census(Optimiser *optimiser) {
  arena_free(&optimiser->scratch);
  optimiser->census = take_census(&optimiser->scratch, optimiser->program, true);
}

static int program_size(Optimiser *optimiser) {
  return extent_of(optimiser->census, optimiser->program->main)->total;
}

// Returns whether the program has changed.
static bool run_pass(Optimiser *optimiser, int index, Text *dumps) {
  int size = program_size(optimiser), fuel = optimiser->fuel;
  optimiser->has_changed = false;
  passes[index].run(optimiser);
  check_ir(optimiser->program, passes[index].name);
  renew_census(optimiser);
  if (dumps) {
    text_printf(dumps, "\n=== after %s\n", passes[index].name);
    show_ir(optimiser->program, dumps);
  }
  return optimiser->has_changed || size != program_size(optimiser) || fuel != optimiser->fuel;
}

static bool has_run_since(int start, int index, bool is_thorough) {
  for (int i = start; i < index; i++)
    if (passes[i].run == passes[index].run && (is_thorough || !passes[i].is_extra))
      return true;
  return false;
}

void optimise(Program *program, Text *dumps) {
  Optimiser optimiser = {.program = program};
  survey_program(program, &optimiser.survey);
  renew_census(&optimiser);
  optimiser.fuel = BASE_FUEL + FUEL_PER_STATEMENT * program_size(&optimiser);
  bool is_thorough = program_size(&optimiser) <= THOROUGH_SIZE;
  for (int i = 0, unchanged_from = 0; i < COUNT_OF(passes); i++)
    if ((is_thorough || !passes[i].is_extra) && !has_run_since(unchanged_from, i, is_thorough) &&
        run_pass(&optimiser, i, dumps))
      unchanged_from = i + 1;
  table_free(&optimiser.survey.written_fields);
  arena_free(&optimiser.scratch);
}
