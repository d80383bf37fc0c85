// Splits a curried function into a worker that takes all the arguments and a small wrapper.
//
//   f = fun a -> fun b -> body    becomes    worker = fun (a, b) -> body
//                                            f = fun a -> fun b -> worker(a, b)
//
// The simplifier then inlines the wrapper, and a call with all the arguments makes no closure.
#include "codegen/opt/opt.h"

enum { LEVEL_LIMIT = 8 };

Function *curried_inner(Census *census, const Function *function) {
  Block body = function->body;
  if (body.count != 2 || body.items[0]->kind != STMT_FUNCTIONS ||
      body.items[0]->functions.count != 1 || body.items[1]->kind != STMT_COPY)
    return NULL;
  Function *inner = body.items[0]->functions.items[0];
  return atom_function(body.items[1]->operands.items[0]) == inner &&
                 usage_of(census, inner->name)->uses == 1
             ? inner
             : NULL;
}

static Function *innermost_level(Census *census, Function *function) {
  int arguments = function->arity;
  for (int level = 1; level < LEVEL_LIMIT && curried_inner(census, function); level++) {
    arguments += curried_inner(census, function)->arity;
    if (arguments > RCF_UNPACKED_ARGS)
      break;
    function = curried_inner(census, function);
  }
  return function;
}

static Function *split_off_worker(Optimiser *optimiser, Function *outer, Function *innermost) {
  Program *program = optimiser->program;
  Census *census = optimiser->census;
  Function *worker = new_function_like(program, outer);
  Atoms arguments = {0};
  for (Function *level = outer;; level = curried_inner(census, level)) {
    VEC_EACH (parameter, level->parameters) {
      if (usage_of(census, parameter)->uses == 0)
        continue; // or the wrapper's closures would hold it, only to pass it on
      VEC_PUSH(program->arena, worker->parameters, parameter);
      level->parameters.items[parameter_at] = new_var(program, parameter->name);
      VEC_PUSH(program->arena, arguments, var_atom(level->parameters.items[parameter_at]));
    }
    if (level == innermost)
      break;
  }
  worker->arity = arguments.count;
  worker->body = innermost->body;
  worker->role = "uncurried";
  VEC_PUSH(program->arena, optimiser->new_workers, worker);
  innermost->body = (Block){0};
  add_call(program, &innermost->body, site_of_function(program, worker), var_atom(worker->name),
           arguments);
  return worker;
}

static void uncurry_group(Stmt *stmt, void *context) {
  Optimiser *optimiser = context;
  for (int i = stmt->kind == STMT_FUNCTIONS ? stmt->functions.count - 1 : -1; i >= 0; i--) {
    Function *function = stmt->functions.items[i],
             *innermost = innermost_level(optimiser->census, function);
    const Usage *usage = usage_of(optimiser->census, function->name);
    if (innermost != function && usage->calls > 0 && usage->uses > 1)
      VEC_PUSH(optimiser->program->arena, stmt->functions,
               split_off_worker(optimiser, function, innermost));
  }
}

// Inner functions first, since a split moves a body from one function to another.
void uncurry(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  while (functions.count > 0)
    each_stmt(VEC_POP(functions)->body, uncurry_group, optimiser);
}
