// Inlines a small recursive function into itself, so that one C call does several levels.
//
//   sum(n) = if n = 0 then 0 else n + sum(n - 1)                          becomes
//   sum(n) = if n = 0 then 0 else n + (if n = 1 then 0 else n - 1 + sum(n - 2))
//
// Each recursive call that is not a tail call gets a copy of the function to itself, which the
// simplifier then moves into place.
#include "codegen/opt/opt.h"

enum { UNROLLED_SIZE = 180, LEVEL_LIMIT = 7 };

static void find_waiting_calls(Program *program, const Function *callee, Block block, bool is_tail,
                               Block *calls) {
  VEC_EACH (stmt, block) {
    bool tail = is_tail && stmt == VEC_LAST(block);
    EACH_BLOCK (inner, stmt)
      find_waiting_calls(program, callee, *inner, tail, calls);
    if (!tail && named_callee(stmt) == callee)
      VEC_PUSH(program->arena, *calls, stmt);
  }
}

// Where a function works on data, the time goes to memory and to mispredicted branches.
static void note_work_on_data(Stmt *stmt, void *found) {
  *(bool *)found |=
      stmt->kind == STMT_PRIMITIVE && primitive_table[stmt->primitive].gives & KIND_CONTAINER;
  *(bool *)found |= stmt->kind == STMT_CALL && !named_callee(stmt);
}

bool is_worth_unrolling(const Function *function) {
  bool works_on_data = false;
  each_stmt(function->body, note_work_on_data, &works_on_data);
  return !works_on_data && !function->in_library;
}

static void unroll_function(Optimiser *optimiser, Function *function, Functions *group) {
  Program *program = optimiser->program;
  Extent extent = *extent_of(optimiser->census, function);
  int own = extent.own, size = own;
  Block calls = {0};
  find_waiting_calls(program, function, function->body, true, &calls);
  if (calls.count == 0 || !is_worth_unrolling(function) || own != extent.total ||
      own * (calls.count + 1) > UNROLLED_SIZE)
    return;
  const Function *original = clone_function(optimiser, function);
  for (int level = 0; level < LEVEL_LIMIT; level++) {
    size += own * calls.count;
    if (size > UNROLLED_SIZE || own * calls.count > optimiser->fuel)
      return;
    Block deeper = {0};
    VEC_EACH (call, calls) {
      Function *copy = clone_function(optimiser, original);
      VEC_PUSH(program->arena, *group, copy);
      call->operands.items[0] = var_atom(copy->name);
      find_waiting_calls(program, function, copy->body, true, &deeper);
    }
    calls = deeper;
  }
}

static void unroll_group(Stmt *stmt, void *optimiser) {
  for (int i = stmt->kind == STMT_FUNCTIONS ? stmt->functions.count - 1 : -1; i >= 0; i--)
    unroll_function(optimiser, stmt->functions.items[i], &stmt->functions);
}

void unroll_recursion(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    each_stmt(function->body, unroll_group, optimiser);
}
