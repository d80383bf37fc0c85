// Counts the uses of each variable, and removes code that nothing needs.
//
// Blocks are read backwards, so all uses of a result are known when its statement is reached. A
// function is read when its name is first used, so one that is never mentioned keeps nothing alive.
#include "codegen/codegen.h"

static void count_block(bool prune, Block *block, bool value_needed);

static void count_function(bool prune, Function *function) {
  function->visit = VISIT_RUNNING;
  count_block(prune, &function->body, true);
  function->extent = measure(function->body);
  if (function->chain)
    count_function(prune, function->chain);
  function->visit = VISIT_DONE;
}

// An argument counts as called if the callee calls it.
static void count_arguments(const Stmt *call, const Function *callee) {
  VEC_EACH (parameter, callee->parameters) {
    Var *argument = atom_var(call->operands.items[parameter_at + 1]);
    if (callee->visit == VISIT_RUNNING)
      parameter->varies |= argument != parameter;
    else if (argument && !argument->function && parameter->calls > 0 && !parameter->varies)
      argument->calls++;
  }
}

static void count_operands(bool prune, const Stmt *stmt) {
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_VAR && operand.var->uses++ == 0 && operand.var->function)
      count_function(prune, operand.var->function);
  if (stmt->kind != STMT_CALL)
    return;
  Var *callee = atom_var(stmt->operands.items[0]);
  const Function *function = named_callee(stmt);
  if (callee && (function || !callee->function))
    callee->calls++;
  if (function)
    count_arguments(stmt, function);
}

static bool does_nothing(Block block) {
  return block.count == 1 && block.items[0]->kind == STMT_COPY;
}

static bool has_no_effect(const Stmt *stmt) {
  if (stmt->kind == STMT_IF)
    return does_nothing(stmt->branch.then) && does_nothing(stmt->branch.otherwise);
  if (stmt->kind != STMT_PRIMITIVE)
    return stmt->kind == STMT_COPY;
  Effect effect = primitive_table[stmt->primitive].effect;
  return effect != EFFECT_ACTS && effect != EFFECT_MAY_FAIL && operands_fit(stmt);
}

static bool keep_used_functions(Functions *functions) {
  int kept = 0;
  VEC_EACH (function, *functions) {
    if (function->name->uses == function->name->calls)
      function->chain = NULL; // it is reached through a closure, and there will be none
    if (function->name->uses > 0)
      functions->items[kept++] = function;
  }
  functions->count = kept;
  return kept > 0;
}

// A block must end in a value even if nobody wants it.
static void give_unit(Stmt *stmt) {
  stmt->kind = STMT_COPY;
  stmt->operands.items[0] = plain_atom(ATOM_UNIT);
  stmt->operands.count = 1;
  stmt->result->kinds = KIND_UNIT;
}

// Returns whether the statement stays.
static bool count_stmt(bool prune, Stmt *stmt, bool is_last, bool value_needed) {
  if (stmt->kind == STMT_FUNCTIONS)
    return keep_used_functions(&stmt->functions);
  bool needed = !prune || (is_last ? value_needed : stmt->result->uses > 0);
  if (stmt->kind == STMT_IF) {
    stmt->result->kinds |= needed ? KIND_NONE : KIND_UNIT; // see give_unit
    count_block(prune, &stmt->branch.otherwise, needed);
    count_block(prune, &stmt->branch.then, needed);
  }
  if (!needed && has_no_effect(stmt)) {
    if (is_last)
      give_unit(stmt);
    return is_last;
  }
  count_operands(prune, stmt);
  return true;
}

static void count_block(bool prune, Block *block, bool value_needed) {
  int first_kept = block->count;
  for (int i = block->count - 1; i >= 0; i--)
    if (count_stmt(prune, block->items[i], i == block->count - 1, value_needed))
      block->items[--first_kept] = block->items[i];
  block->items += first_kept;
  block->count -= first_kept;
  block->capacity -= first_kept;
}

void take_census(Program *program, bool prune) {
  VEC_EACH (var, program->vars) {
    var->uses = var->calls = 0;
    var->varies = false;
  }
  VEC_EACH (root, program->roots)
    count_function(prune, root);
}
