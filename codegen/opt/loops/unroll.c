// Inlines recursive functions a few levels deep, where that is known to pay.
//
//   sum(n) = if n = 0 then 0 else n + sum(n - 1)                          becomes
//   sum(n) = if n = 0 then 0 else n + (if n = 1 then 0 else n - 1 + sum(n - 2))
//
// Arithmetic is inlined into itself, so that one C call does several levels. Where a recursion
// branches, most calls are of its base cases, so the deepest level tests for those before it calls.
// A very small function on data is inlined once into the other recursions that call it, since it
// often returns at once.
//
// Each such call gets a copy of the function to itself, which the simplifier then moves into place.
#include "codegen/opt/opt.h"

enum { UNROLLED_SIZE = 360, LEVEL_LIMIT = 7, PEELED_SIZE = 20, SLIGHT_SIZE = 3 };

// For the whole program, since the C compiler's time grows with it.
enum { STATEMENT_BUDGET = 600 };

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
  *(bool *)found |= (row_of(stmt)->gives & KIND_CONTAINER) != 0;
  *(bool *)found |= stmt->kind == STMT_CALL && !named_callee(stmt);
}

bool is_worth_unrolling(const Function *function) {
  bool works_on_data = false;
  each_stmt(function->body, note_work_on_data, &works_on_data);
  return !works_on_data && !function->in_library;
}

// Whether the block's first statements are few, and do no harm if they are done twice.
static bool is_slight(Block block, int count) {
  for (int i = 0; i < count; i++) {
    const Stmt *stmt = block.items[i];
    Effects harmful = FAILS | MAKES | ACTS | (is_reader(stmt) ? 0 : READS);
    if (stmt->kind != STMT_COPY &&
        (stmt->kind != STMT_PRIMITIVE || row_of(stmt)->effects & harmful))
      return false;
  }
  return count <= SLIGHT_SIZE;
}

// What is left of the block past the tests for base cases that it begins with.
static Block *past_base_cases(Block *block) {
  Stmt *last = VEC_LAST(*block);
  if (last->kind != STMT_IF || !is_slight(*block, block->count - 1))
    return block;
  EACH_BLOCK (inner, last)
    if (is_slight(*inner, inner->count))
      return past_base_cases(inner_block(last, !inner_at));
  return block;
}

static Block *first_round(Block *body) {
  Join *loop = body->count == 1 && body->items[0]->kind == STMT_JOIN ? body->items[0]->join : NULL;
  return loop && loop->scope.count == 1 && jump_target(loop->scope.items[0]) ? &loop->body : body;
}

// A copy that answers the base cases itself, and leaves all others to the function.
static Function *copy_of_base_cases(Optimiser *optimiser, const Function *original,
                                    const Function *function, Site *site) {
  Program *program = optimiser->program;
  Function *copy = clone_function(optimiser, original);
  Block *round = first_round(&copy->body), *rest = past_base_cases(round);
  Atoms arguments = {0};
  VEC_EACH (parameter, copy->parameters) {
    VEC_PUSH(program->arena, arguments, var_atom(parameter));
    usage_of(optimiser->census, parameter)->uses++;
  }
  *rest = (Block){0};
  add_call(program, rest, site, var_atom(function->name), arguments);
  optimiser->fuel += extent_of(optimiser->census, copy)->total;
  measure(optimiser->census, copy);
  optimiser->fuel -= extent_of(optimiser->census, copy)->total;
  return copy;
}

static void call_copy(Program *program, Stmt *call, Function *copy, Functions *group) {
  VEC_PUSH(program->arena, *group, copy);
  call->operands.items[0] = var_atom(copy->name);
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
  bool branches = calls.count > 1;
  Function *original = clone_function(optimiser, function);
  for (int level = 0; level < LEVEL_LIMIT; level++) {
    size += own * calls.count;
    if (size > UNROLLED_SIZE || own * calls.count > optimiser->fuel)
      break;
    Block deeper = {0};
    VEC_EACH (call, calls) {
      call_copy(program, call, clone_function(optimiser, original), group);
      find_waiting_calls(program, function, VEC_LAST(*group)->body, true, &deeper);
    }
    calls = deeper;
  }
  Block *round = first_round(&original->body);
  VEC_EACH (call, calls)
    if (branches && past_base_cases(round) != round && optimiser->fuel > 0)
      call_copy(program, call, copy_of_base_cases(optimiser, original, function, call->site),
                group);
}

static void unroll_group(Stmt *stmt, void *optimiser) {
  for (int i = stmt->kind == STMT_FUNCTIONS ? stmt->functions.count - 1 : -1; i >= 0; i--)
    unroll_function(optimiser, stmt->functions.items[i], &stmt->functions);
}

static bool calls_itself(const Function *function) {
  return count_uses(function->body, function->name) > 0;
}

static bool is_worth_peeling(Optimiser *optimiser, const Function *function) {
  const Extent *extent = extent_of(optimiser->census, function);
  return extent->total <= PEELED_SIZE && extent->total <= optimiser->fuel && !extent->loops &&
         !function->is_cold && !is_worth_unrolling(function) && calls_itself(function);
}

static void peel_calls(Optimiser *optimiser, const Function *caller, Block *block) {
  Block out = {0};
  VEC_EACH (stmt, *block) {
    EACH_BLOCK (inner, stmt)
      peel_calls(optimiser, caller, inner);
    const Function *callee = named_callee(stmt);
    if (callee && callee != caller && !stmt->call.guarded && is_worth_peeling(optimiser, callee)) {
      Function *copy = clone_function(optimiser, callee);
      add_function(optimiser->program, &out, copy);
      stmt->operands.items[0] = var_atom(copy->name);
    }
    VEC_PUSH(optimiser->program->arena, out, stmt);
  }
  *block = out;
}

void unroll_recursion(Optimiser *optimiser) {
  int held_back = optimiser->fuel > STATEMENT_BUDGET ? optimiser->fuel - STATEMENT_BUDGET : 0;
  optimiser->fuel -= held_back;
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    each_stmt(function->body, unroll_group, optimiser);
  VEC_EACH (function, functions) {
    const Extent *extent = extent_of(optimiser->census, function);
    if (!function->is_cold && extent->total <= UNROLLED_SIZE &&
        (extent->loops || calls_itself(function)))
      peel_calls(optimiser, function, &function->body);
  }
  optimiser->fuel += held_back;
}
