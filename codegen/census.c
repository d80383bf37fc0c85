// Counts the uses of each variable, and removes code that nothing needs.
//
//   p = pair(a, b)
//   q = pair(p, p)    becomes    return a
//   return a
//
// Blocks are read backwards, so all uses of a result are known when its statement is reached. A
// function is read when its name is first used, so one that is never mentioned keeps nothing alive.
#include "codegen/census.h"

typedef struct {
  Program *program;
  Census *census;
  bool prune;
  bool keeps_functions; // even those that nothing mentions
  bool *being_counted;  // by function id
} Counting;

Usage *usage_of(Census *census, const Var *var) {
  return id_table_at(&census->usages, var->id);
}

Extent *extent_of(Census *census, const Function *function) {
  return id_table_at(&census->extents, function->id);
}

bool is_only_called(Census *census, const Function *function) {
  const Usage *usage = usage_of(census, function->name);
  return usage->uses == usage->calls;
}

bool has_only_known_calls(Census *census, const Function *function) {
  return !function->is_root && !function->chained_to && is_only_called(census, function);
}

int start_with_test(Census *census, Block block, int index) {
  const Stmt *stmt = block.items[index], *before = index > 0 ? block.items[index - 1] : NULL;
  return index - (before && stmt->kind == STMT_IF && before->kind == STMT_PRIMITIVE &&
                  atom_var(stmt->operands.items[0]) == before->result &&
                  usage_of(census, before->result)->uses == 1);
}

static void add_extent(Census *census, Block block, int depth, Extent *extent) {
  extent->own += block.count;
  extent->total += block.count;
  if (depth > extent->depth)
    extent->depth = depth;
  VEC_EACH (stmt, block) {
    EACH_BLOCK (inner, stmt)
      add_extent(census, *inner, depth + 1, extent);
    extent->loops |= stmt->kind == STMT_JOIN && stmt->join->loops;
    if (stmt->kind == STMT_FUNCTIONS) {
      VEC_EACH (function, stmt->functions)
        extent->total += extent_of(census, function)->total +
                         (function->chain ? extent_of(census, function->chain)->total : 0);
    }
  }
}

void measure(Census *census, const Function *function) {
  Extent extent = {0};
  add_extent(census, function->body, 0, &extent);
  *extent_of(census, function) = extent;
}

static void count_block(Counting *counting, Block *block, bool value_needed);

static void count_function(Counting *counting, Function *function) {
  counting->being_counted[function->id] = true;
  count_block(counting, &function->body, true);
  measure(counting->census, function);
  if (function->chain)
    count_function(counting, function->chain);
  counting->being_counted[function->id] = false;
}

// An argument counts as called if the callee calls it.
static void count_arguments(Counting *counting, const Stmt *call, const Function *callee) {
  VEC_EACH (parameter, callee->parameters) {
    const Var *argument = atom_var(call->operands.items[parameter_at + 1]);
    Usage *usage = usage_of(counting->census, parameter);
    if (counting->being_counted[callee->id])
      usage->varies |= argument != parameter;
    else if (argument && !argument->function && usage->calls > 0 && !usage->varies)
      usage_of(counting->census, argument)->calls++;
  }
}

static void count_operands(Counting *counting, const Stmt *stmt) {
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_VAR && usage_of(counting->census, operand.var)->uses++ == 0 &&
        operand.var->function)
      count_function(counting, operand.var->function);
  if (stmt->kind != STMT_CALL)
    return;
  const Var *callee = atom_var(stmt->operands.items[0]);
  const Function *function = named_callee(stmt);
  if (callee && (function || !callee->function))
    usage_of(counting->census, callee)->calls++;
  if (function)
    count_arguments(counting, stmt, function);
}

static bool has_no_effect(const Stmt *stmt) {
  EACH_BLOCK (inner, stmt)
    if (inner->count > 1 || inner->items[0]->kind != STMT_COPY)
      return false;
  if (stmt->kind != STMT_PRIMITIVE)
    return stmt->kind != STMT_CALL && stmt->kind != STMT_JUMP;
  return !primitive_may(stmt->primitive, FAILS | ACTS) && operands_fit(stmt);
}

static bool keep_used_functions(Census *census, Functions *functions) {
  int kept = 0;
  VEC_EACH (function, *functions) {
    if (is_only_called(census, function))
      function->chain = NULL; // it is reached through a closure, and there will be none
    if (usage_of(census, function->name)->uses > 0)
      functions->items[kept++] = function;
  }
  functions->count = kept;
  return kept > 0;
}

// Returns whether the statement stays.
static bool count_stmt(Counting *counting, Stmt *stmt, bool is_last, bool value_needed) {
  if (stmt->kind == STMT_FUNCTIONS) {
    VEC_EACH (function, stmt->functions)
      if (counting->keeps_functions && !function->in_library && !function->is_builtin &&
          usage_of(counting->census, function->name)->uses++ == 0)
        count_function(counting, function);
    return keep_used_functions(counting->census, &stmt->functions);
  }
  bool needed = !counting->prune ||
                (is_last ? value_needed : usage_of(counting->census, stmt->result)->uses > 0);
  if (has_blocks(stmt) && !needed)
    stmt->result->kinds |= KIND_UNIT; // its blocks may come to give that
  for (int i = stmt->kind == STMT_SWITCH ? stmt->cases.count - 1 : 1; i >= 0 && has_blocks(stmt);
       i--) {
    if (stmt->kind == STMT_JOIN && i == 0)
      stmt->join->loops = usage_of(counting->census, stmt->join->label)->uses > 0;
    count_block(counting, inner_block(stmt, i), needed);
  }
  if (!needed && has_no_effect(stmt)) {
    if (!is_last)
      return false;
    make_copy(counting->program, stmt, plain_atom(ATOM_UNIT)); // a block must end in a value
    stmt->result->kinds = KIND_UNIT;
    return true;
  }
  count_operands(counting, stmt);
  return true;
}

static void count_block(Counting *counting, Block *block, bool value_needed) {
  int first_kept = block->count;
  for (int i = block->count - 1; i >= 0; i--)
    if (count_stmt(counting, block->items[i], i == block->count - 1, value_needed))
      block->items[--first_kept] = block->items[i];
  block->items += first_kept;
  block->count -= first_kept;
  block->capacity -= first_kept;
}

Census *take_census(Arena *arena, Program *program, bool prune) {
  Census *census = NEW(arena, Census);
  *census = (Census){ID_TABLE(arena, Usage), ID_TABLE(arena, Extent)};
  Counting counting = {program, census, prune, program->level == LEVEL_FLAT,
                       NEW_ARRAY(arena, bool, program->function_count)};
  VEC_EACH (root, program->roots)
    count_function(&counting, root);
  return census;
}
