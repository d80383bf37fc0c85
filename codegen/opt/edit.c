// Small ways to search and change the IR, which several passes share.
#include "codegen/opt/opt.h"

// A jump gives no value itself: the body that it goes to does.
void each_exit(Block *block, void (*visit)(Block *exit, void *context), void *context) {
  const Stmt *last = VEC_LAST(*block);
  EACH_BLOCK (inner, last)
    each_exit(inner, visit, context);
  if (!has_blocks(last) && !jump_target(last))
    visit(block, context);
}

typedef struct {
  const Var *var;
  Atom value;
} Substitution;

static void substitute_in(Stmt *stmt, void *context) {
  const Substitution *substitution = context;
  VEC_EACH (operand, stmt->operands)
    if (atom_var(operand) == substitution->var)
      stmt->operands.items[operand_at] = substitution->value;
}

void substitute(Block block, const Var *var, Atom value) {
  each_nested_stmt(block, substitute_in, &(Substitution){var, value});
}

typedef struct {
  const Var *var;
  int count;
} Tally;

static void count_in(Stmt *stmt, void *context) {
  Tally *tally = context;
  VEC_EACH (operand, stmt->operands)
    tally->count += atom_var(operand) == tally->var;
}

int count_uses(Block block, const Var *var) {
  Tally tally = {var, 0};
  each_nested_stmt(block, count_in, &tally);
  return tally.count;
}

Atom value_of_block(Block block) {
  return var_atom(VEC_LAST(block)->result);
}
