// The optimiser's passes, and their order.
#include "codegen/opt/opt.h"

// All copying is paid for from one budget, so the program grows at most in proportion.
enum { BASE_FUEL = 2000, FUEL_PER_STATEMENT = 2 };

// A larger program is not worth the wait for the phase that only polishes.
enum { THOROUGH_SIZE = 20000 };

typedef void (*Pass)(Optimiser *optimiser);

#define NAMED(pass) \
  { #pass, pass }

static const struct {
  const char *name;
  Pass run;
} passes[] = {
    NAMED(simplify),
    NAMED(uncurry),
    NAMED(analyse_flow),
    NAMED(flatten_parameters),
    NAMED(thread_jumps),
    NAMED(unwind_recursion),
    NAMED(find_loops),
    NAMED(promote_cells),
    NAMED(unroll_recursion),
    NAMED(add_chain_entries),
    NAMED(call_chain_entries),
    NAMED(unbox_floats),
    NAMED(allocate_statically),
    NAMED(find_one_shot_closures),
    NAMED(add_regions),
};

enum { PHASE_LENGTH = 8 };

// Each pass leaves work for the others: uncurrying lays calls bare, the simplifier specialises
// them, and that may leave more to uncurry. So some phases go round until nothing changes.
static const struct {
  int rounds; // at most
  Pass passes[PHASE_LENGTH];
  bool only_polishes;
} phases[] = {
    {1, .passes = {simplify}},
    // Find out which function each call calls.
    {3, .passes = {uncurry, simplify, simplify}},
    // Take data apart where it is made.
    {1, .passes = {analyse_flow, simplify, flatten_parameters, simplify, simplify, thread_jumps,
                   simplify}},
    // Turn recursion into loops.
    {1, .passes = {analyse_flow, unwind_recursion, find_loops, simplify, promote_cells, simplify}},
    {3,
     .passes = {thread_jumps, simplify, simplify, analyse_flow, simplify, flatten_parameters,
                simplify},
     .only_polishes = true},
    // Make the calls that are left cheaper.
    {1,
     .passes = {unroll_recursion, simplify, add_chain_entries, analyse_flow, call_chain_entries}},
    // Choose where values live. No other pass could follow these.
    {1, .passes = {unbox_floats, allocate_statically, find_one_shot_closures, add_regions}},
};

const char *pass_name(int index) {
  return index < COUNT_OF(passes) ? passes[index].name : NULL;
}

static int index_of(Pass pass) {
  int index = 0;
  while (passes[index].run != pass)
    index++;
  return index;
}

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

// A pass is idle if nothing has changed since it last ran.
static void run_round(Optimiser *optimiser, const Pass round[PHASE_LENGTH], PassSet omitted,
                      PassSet *idle, Text *dumps) {
  for (int i = 0; i < PHASE_LENGTH && round[i]; i++) {
    int index = index_of(round[i]);
    if (!((omitted | *idle) & 1U << index))
      *idle = run_pass(optimiser, index, dumps) ? 0 : *idle | 1U << index;
  }
}

void optimise(Program *program, PassSet omitted, Text *dumps) {
  Optimiser optimiser = {.program = program, .summary = summarise(program)};
  renew_census(&optimiser);
  optimiser.fuel = BASE_FUEL + FUEL_PER_STATEMENT * program_size(&optimiser);
  bool is_thorough = program_size(&optimiser) <= THOROUGH_SIZE;
  PassSet idle = 0;
  for (int i = 0; i < COUNT_OF(phases); i++)
    for (int round = 0; round < phases[i].rounds; round++)
      if (is_thorough || !phases[i].only_polishes)
        run_round(&optimiser, phases[i].passes, omitted, &idle, dumps);
  arena_free(&optimiser.scratch);
}
