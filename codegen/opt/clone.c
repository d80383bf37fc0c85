// Copies of functions, for inlining and specialising.
#include "codegen/opt/opt.h"

typedef struct {
  Program *program;
  Vars copied;
} Cloning;

static Var *copy_as(Cloning *cloning, Var *original, Var *copy) {
  copy->name = original->name;
  copy->kinds = original->kinds;
  copy->calls = original->calls;
  copy->varies = original->varies;
  original->copy = copy;
  VEC_PUSH(cloning->program->arena, cloning->copied, original);
  return copy;
}

static Function *blank_copy(Program *program, const Function *original) {
  Function *copy = new_function(program, original->name->name, original->span);
  copy->arity = original->arity;
  copy->role = original->role;
  copy->extent = original->extent;
  return copy;
}

static Block clone_block(Cloning *cloning, Block block);

static void fill_copy(Cloning *cloning, const Function *original, Function *copy) {
  Program *program = cloning->program;
  VEC_EACH (parameter, original->parameters)
    VEC_PUSH(program->arena, copy->parameters, copy_as(cloning, parameter, new_var(program, NULL)));
  copy->body = clone_block(cloning, original->body);
  if (original->chain) {
    copy->chain = blank_copy(program, original->chain);
    copy->chain->chained_to = copy;
    fill_copy(cloning, original->chain, copy->chain);
  }
}

static void clone_group(Cloning *cloning, Functions originals, Functions *copies) {
  VEC_EACH (original, originals) {
    Function *copy = blank_copy(cloning->program, original);
    copy_as(cloning, original->name, copy->name);
    VEC_PUSH(cloning->program->arena, *copies, copy);
  }
  VEC_EACH (original, originals)
    fill_copy(cloning, original, copies->items[original_at]);
}

static void clone_stmt(Cloning *cloning, const Stmt *original, Block *into) {
  Stmt *copy = add_stmt(cloning->program, into, original->kind, original->site, original->operands);
  for (int i = 0; i < copy->operands.count; i++) {
    Atom *operand = &copy->operands.items[i];
    if (operand->kind == ATOM_VAR) {
      operand->var = operand->var->copy ? operand->var->copy : operand->var;
      operand->var->uses++;
    }
  }
  switch (original->kind) {
  case STMT_FUNCTIONS: clone_group(cloning, original->functions, &copy->functions); return;
  case STMT_PRIMITIVE: copy->primitive = original->primitive; break;
  case STMT_CALL: copy->call.arity = original->call.arity; break;
  case STMT_IF:
    copy->branch.then = clone_block(cloning, original->branch.then);
    copy->branch.otherwise = clone_block(cloning, original->branch.otherwise);
    break;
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

Function *clone_function(Program *program, const Function *function) {
  Cloning cloning = {.program = program};
  Function *copy = blank_copy(program, function);
  fill_copy(&cloning, function, copy);
  VEC_EACH (original, cloning.copied)
    original->copy = NULL;
  program->fuel -= function->extent.total;
  return copy;
}
