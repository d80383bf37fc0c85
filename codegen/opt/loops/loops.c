// Turns a function's tail calls of itself into a loop.
//
//   function sum(l, total, k):                  function sum(l0, total0, k):
//     if is_empty(l): return total    becomes     do: jump again(l0, total0)
//     ...                                         loop again(l, total):
//     return sum(rest, more, k)                     ... jump again(rest, more)
//
// Unless it calls itself in other ways too, the function is no longer recursive. The simplifier can
// then inline it, which puts a local loop inside the function that has it.
#include "codegen/opt/opt.h"

typedef struct {
  Optimiser *optimiser;
  const Function *function;
  Block calls;
} Search;

static void note_self_call(Block *exit, void *context) {
  Search *search = context;
  Stmt *last = VEC_LAST(*exit);
  if (is_self_call(search->function, last))
    VEC_PUSH(&search->optimiser->scratch, search->calls, last);
}

static bool varies(Block calls, const Var *parameter, int index) {
  VEC_EACH (call, calls)
    if (atom_var(call->operands.items[index + 1]) != parameter)
      return true;
  return false;
}

void make_loop(Program *program, Function *function, Block calls, Vars extra, Atoms first) {
  Join *loop = new_join(program);
  Atoms entry = {0};
  VEC_EACH (parameter, function->parameters) {
    if (!varies(calls, parameter, parameter_at))
      continue;
    VEC_PUSH(program->arena, loop->parameters, parameter);
    function->parameters.items[parameter_at] = new_var_like(program, parameter);
    VEC_PUSH(program->arena, entry, var_atom(function->parameters.items[parameter_at]));
    VEC_EACH (call, calls)
      call->operands.items[entry.count] = call->operands.items[parameter_at + 1];
  }
  VEC_EACH (parameter, extra) {
    VEC_PUSH(program->arena, loop->parameters, parameter);
    VEC_PUSH(program->arena, entry, first.items[parameter_at]);
    VEC_EACH (call, calls)
      call->operands.items[entry.count] =
          call->operands.items[function->parameters.count + parameter_at + 1];
  }
  VEC_EACH (call, calls) {
    call->kind = STMT_JUMP;
    call->operands.items[0] = var_atom(loop->label);
    call->operands.count = entry.count + 1;
    call->result->kinds = KIND_NONE;
  }
  add_jump(program, &loop->scope, loop, entry);
  loop->loops = true;
  loop->body = function->body;
  function->body = (Block){0};
  add_join(program, &function->body, loop);
}

void find_loops(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions) {
    Search search = {optimiser, function, {0}};
    each_exit(&function->body, note_self_call, &search);
    if (search.calls.count > 0)
      make_loop(optimiser->program, function, search.calls, (Vars){0}, NO_ATOMS);
  }
}
