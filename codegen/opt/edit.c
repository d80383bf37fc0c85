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
  int count;
} Substitution;

static void substitute_in(Stmt *stmt, void *context) {
  Substitution *substitution = context;
  VEC_EACH (operand, stmt->operands)
    if (atom_var(operand) == substitution->var) {
      stmt->operands.items[operand_at] = substitution->value;
      substitution->count++;
    }
}

int substitute(Block block, const Var *var, Atom value) {
  Substitution substitution = {var, value, 0};
  each_nested_stmt(block, substitute_in, &substitution);
  return substitution.count;
}

int count_uses(Block block, const Var *var) {
  return substitute(block, var, var_atom((Var *)var));
}

int start_with_test(Census *census, Block block, int index) {
  const Stmt *stmt = block.items[index], *before = index > 0 ? block.items[index - 1] : NULL;
  return index - (before && stmt->kind == STMT_IF && before->kind == STMT_PRIMITIVE &&
                  atom_var(stmt->operands.items[0]) == before->result &&
                  usage_of(census, before->result)->uses == 1);
}

void make_copy(Program *program, Stmt *stmt, Atom value) {
  stmt->kind = STMT_COPY;
  stmt->operands.count = 0;
  VEC_PUSH(program->arena, stmt->operands, value);
}

Atom value_of_block(Block block) {
  return var_atom(VEC_LAST(block)->result);
}
