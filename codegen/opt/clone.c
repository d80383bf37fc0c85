// Copies of functions, for inlining and specialising.
#include "codegen/opt/opt.h"

#include "support/table.h"

typedef struct {
  Program *program;
  Census *census;
  Table copies; // from a variable to the id of its copy
} Cloning;

static Var *copy_as(Cloning *cloning, const Var *original, Var *copy) {
  const Usage *usage = usage_of(cloning->census, original);
  copy->name = original->name;
  copy->kinds = original->kinds;
  copy->forms = original->forms;
  *usage_of(cloning->census, copy) = (Usage){.calls = usage->calls, .varies = usage->varies};
  *table_at(&cloning->copies, (intptr_t)original, 0) = copy->id;
  return copy;
}

// A variable from outside the function stays itself.
static Var *use_copy(const Cloning *cloning, Var *original) {
  long id = table_get(&cloning->copies, (intptr_t)original, 0);
  Var *var = id ? cloning->program->vars.items[id] : original;
  usage_of(cloning->census, var)->uses++;
  return var;
}

static Function *blank_copy(const Cloning *cloning, const Function *original) {
  Function *copy = new_function_like(cloning->program, original);
  copy->arity = original->arity;
  copy->optional = original->optional;
  copy->has_rest = original->has_rest;
  copy->shares = original->shares;
  copy->role = original->role;
  *extent_of(cloning->census, copy) = *extent_of(cloning->census, original);
  return copy;
}

static Block clone_block(Cloning *cloning, Block block);

static void copy_parameters(Cloning *cloning, Vars originals, Vars *copies) {
  Program *program = cloning->program;
  VEC_EACH (parameter, originals)
    VEC_PUSH(program->arena, *copies, copy_as(cloning, parameter, new_var(program, NULL)));
}

static Join *clone_join(Cloning *cloning, const Join *original) {
  Join *copy = new_join(cloning->program);
  copy_as(cloning, original->label, copy->label);
  copy_parameters(cloning, original->parameters, &copy->parameters);
  copy->loops = original->loops;
  copy->scope = clone_block(cloning, original->scope);
  copy->body = clone_block(cloning, original->body);
  return copy;
}

static void fill_copy(Cloning *cloning, const Function *original, Function *copy) {
  copy_parameters(cloning, original->parameters, &copy->parameters);
  copy->body = clone_block(cloning, original->body);
  if (original->chain) {
    copy->chain = blank_copy(cloning, original->chain);
    copy->chain->chained_to = copy;
    fill_copy(cloning, original->chain, copy->chain);
  }
}

static void clone_group(Cloning *cloning, Functions originals, Functions *copies) {
  VEC_EACH (original, originals) {
    Function *copy = blank_copy(cloning, original);
    copy_as(cloning, original->name, copy->name);
    VEC_PUSH(cloning->program->arena, *copies, copy);
  }
  VEC_EACH (original, originals)
    fill_copy(cloning, original, copies->items[original_at]);
}

static void clone_stmt(Cloning *cloning, const Stmt *original, Block *into) {
  Stmt *copy = add_stmt(cloning->program, into, original->kind, original->site, original->operands);
  VEC_EACH (operand, original->operands)
    if (operand.kind == ATOM_VAR)
      copy->operands.items[operand_at].var = use_copy(cloning, operand.var);
  switch (original->kind) {
  case STMT_FUNCTIONS: clone_group(cloning, original->functions, &copy->functions); return;
  case STMT_PRIMITIVE: copy->primitive = original->primitive; break;
  case STMT_CALL:
    copy->call.arity = original->call.arity;
    copy->call.adapted = original->call.adapted;
    copy->call.guarded = original->call.guarded;
    break;
  case STMT_IF:
    copy->branch.then = clone_block(cloning, original->branch.then);
    copy->branch.otherwise = clone_block(cloning, original->branch.otherwise);
    break;
  case STMT_SWITCH:
    VEC_EACH (arm, original->cases)
      VEC_PUSH(cloning->program->arena, copy->cases,
               ((Case){arm.labels, clone_block(cloning, arm.block)}));
    break;
  case STMT_JOIN: copy->join = clone_join(cloning, original->join); break;
  case STMT_JUMP:
  case STMT_COPY: break;
  }
  copy_as(cloning, original->result, copy->result);
}

static Block clone_block(Cloning *cloning, Block block) {
  Block copy = {0};
  VEC_EACH (stmt, block)
    clone_stmt(cloning, stmt, &copy);
  return copy;
}

Function *clone_function(Optimiser *optimiser, const Function *function) {
  Cloning cloning = {.program = optimiser->program, .census = optimiser->census};
  Function *copy = blank_copy(&cloning, function);
  fill_copy(&cloning, function, copy);
  table_free(&cloning.copies);
  optimiser->fuel -= extent_of(optimiser->census, function)->total;
  return copy;
}
