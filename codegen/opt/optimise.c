// The order of the optimiser's passes.
#include "codegen/opt/opt.h"

// All copying is paid for from one budget, so the program grows at most in proportion.
enum { BASE_FUEL = 2000, FUEL_PER_STATEMENT = 2 };

#define PASS(function) \
  { #function, function }

// Uncurrying lays calls bare, simplifying specialises them, and that may leave more to uncurry.
// clang-format off
static const struct {
  const char *name;
  void (*run)(Optimiser *optimiser);
} passes[] = {
    PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(uncurry), PASS(simplify), PASS(simplify),
    PASS(analyse_flow), PASS(simplify),
    PASS(unroll_recursion), PASS(simplify),
    PASS(add_chain_entries), PASS(analyse_flow), PASS(call_chain_entries),
    PASS(analyse_flow), PASS(unbox_floats),
};
// clang-format on

static void renew_census(Optimiser *optimiser) {
  arena_free(&optimiser->scratch);
  optimiser->census = take_census(&optimiser->scratch, optimiser->program, true);
}

static bool sets_pair(Primitive id) {
  return id == PRIM_SET_CAR || id == PRIM_SET_CDR;
}

static void find_changed_pairs(Stmt *stmt, void *context) {
  bool *found = context;
  *found |= stmt->kind == STMT_PRIMITIVE && sets_pair(stmt->primitive);
  VEC_EACH (operand, stmt->operands)
    *found |= operand.kind == ATOM_PRIMITIVE && sets_pair(operand.primitive->id);
}

void optimise(Program *program, Text *dumps) {
  Optimiser optimiser = {.program = program, .pairs_change = program->in_session};
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    each_stmt(function->body, find_changed_pairs, &optimiser.pairs_change);
  renew_census(&optimiser);
  optimiser.fuel =
      BASE_FUEL + FUEL_PER_STATEMENT * extent_of(optimiser.census, program->main)->total;
  bool is_settled = false; // the simplifier has run, and found nothing to do
  for (int i = 0; i < COUNT_OF(passes); i++) {
    int size = extent_of(optimiser.census, program->main)->total, fuel = optimiser.fuel;
    if (passes[i].run == simplify && is_settled)
      continue;
    passes[i].run(&optimiser);
    check_ir(program, passes[i].name);
    renew_census(&optimiser);
    bool is_same =
        size == extent_of(optimiser.census, program->main)->total && fuel == optimiser.fuel;
    is_settled = is_same && (passes[i].run == simplify || (passes[i].run == uncurry && is_settled));
    if (dumps) {
      text_printf(dumps, "\n=== after %s\n", passes[i].name);
      show_ir(program, dumps);
    }
  }
  arena_free(&optimiser.scratch);
}
