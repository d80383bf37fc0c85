// Takes the value out of a shared variable or a waiting expression; see frontend/rewrite/passing.c.
#include "codegen/lower/lower.h"

// At -O2 the test is made here, so that a value that is already there costs no call.
Atom lower_demand(Lowering *lowering, const Node *node, Atom held) {
  Program *program = lowering->program;
  Site *site = site_of(lowering, node, NULL);
  if (lowering->options.level != LEVEL_OPTIMISED)
    return lower_operation(lowering, site, PRIM_DEMAND, ATOMS(held));
  Atom known = lower_operation(lowering, site, PRIM_PEEK, ATOMS(held));
  Atom test = lower_operation(lowering, site, PRIM_IS_INDIRECT, ATOMS(known));
  Stmt *stmt = add_stmt(program, lowering->here.block, STMT_IF, site, ATOMS(test));
  end_block(program, &stmt->branch.then,
            add_primitive(program, &stmt->branch.then, PRIM_DEMAND, site, ATOMS(known)));
  end_block(program, &stmt->branch.otherwise, known);
  stmt->result->kinds = KIND_DIRECT;
  lowering->here.size += 2;
  return var_atom(stmt->result);
}
