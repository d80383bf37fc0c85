// Turns a recursion into a loop, if all that waits for the call is a cons or an exact addition.
//
//   return pair(x, f(rest))    becomes    p = pair(x, empty); fill_tail(last, p)
//                                         jump again(rest, p)
//
//   return add(x, f(rest))     becomes    jump again(rest, add(total, x))
//
// The list is built from its front, and the sum from the other end, which gives the same integer.
// The loop counts the stack that the recursion would have taken, so a runaway is still reported.
#include "codegen/opt/opt.h"

enum { BYTES_PER_CONS = 32, BYTES_PER_SUM = 4 }; // of stack; unrolling lets sums share frames

enum { FUNCTION_LIMIT = 32 }; // the loop takes the C compiler twice as long as the recursion

typedef struct {
  Optimiser *optimiser;
  Function *function;
  int conses, sums, other_tail_calls;
  Block rounds;              // the calls that become jumps
  Var *depth, *first, *last; // the loop's extra parameters; a sum is kept in `first`
} Unwinding;

static bool is_cons(const Stmt *stmt) {
  return is_primitive(stmt, PRIM_PAIR) || (is_primitive(stmt, PRIM_CONS) && operands_fit(stmt));
}

static bool is_exact_sum(const Stmt *stmt) {
  return (is_primitive(stmt, PRIM_ADD) || is_primitive(stmt, PRIM_INT_ADD)) &&
         kinds_within(atom_kinds(stmt->operands.items[0]) | atom_kinds(stmt->operands.items[1]),
                      KIND_INTEGER);
}

static bool can_precede_calls(const Summary *summary, const Stmt *stmt) {
  return stmt->kind == STMT_PRIMITIVE &&
         may_reorder(effects_of(summary, stmt), effects_of_call(summary));
}

// Where in the block the call is that its last statement waits for; or -1.
static int awaited_call(const Unwinding *unwinding, Block exit) {
  const Stmt *last = VEC_LAST(exit);
  int at = exit.count - 2;
  while (at >= 0 && can_precede_calls(unwinding->optimiser->summary, exit.items[at]))
    at--;
  const Stmt *call = at >= 0 ? exit.items[at] : NULL;
  if (!call || !is_self_call(unwinding->function, call) ||
      usage_of(unwinding->optimiser->census, call->result)->uses != 1 ||
      !(is_cons(last) || is_exact_sum(last)))
    return -1;
  return atom_var(last->operands.items[1]) == call->result ||
                 (!is_cons(last) && atom_var(last->operands.items[0]) == call->result)
             ? at
             : -1;
}

static void weigh_exit(Block *exit, void *context) {
  Unwinding *unwinding = context;
  const Stmt *last = VEC_LAST(*exit);
  if (awaited_call(unwinding, *exit) >= 0)
    ++*(is_cons(last) ? &unwinding->conses : &unwinding->sums);
  else if (makes_call(last) && last->result->kinds != KIND_NONE &&
           !is_self_call(unwinding->function, last))
    unwinding->other_tail_calls++;
}

// Puts `rest` at the end of the list so far, and returns the whole list.
static Atom attach(const Unwinding *unwinding, Block *block, Site *site, Atom rest) {
  Program *program = unwinding->optimiser->program;
  Atom last = var_atom(unwinding->last);
  Atom is_first = add_primitive(program, block, PRIM_IS_EMPTY, site, ATOMS(last));
  Stmt *choice = add_stmt(program, block, STMT_IF, site, ATOMS(is_first));
  end_block(program, &choice->branch.then, rest);
  add_primitive(program, &choice->branch.otherwise, PRIM_FILL_TAIL, site, ATOMS(last, rest));
  end_block(program, &choice->branch.otherwise, var_atom(unwinding->first));
  return var_atom(choice->result);
}

static void add_round(Unwinding *unwinding, Stmt *call, Atom depth, Atom first, Atom last) {
  Arena *arena = unwinding->optimiser->program->arena;
  VEC_PUSH(arena, call->operands, depth);
  VEC_PUSH(arena, call->operands, first);
  VEC_PUSH(arena, call->operands, last);
  VEC_PUSH(&unwinding->optimiser->scratch, unwinding->rounds, call);
}

// The library's recursions end, since their lists do.
static Atom deeper(const Unwinding *unwinding, Block *exit) {
  const Function *function = unwinding->function;
  Program *program = unwinding->optimiser->program;
  if (function->in_library)
    return var_atom(unwinding->depth);
  return add_primitive(program, exit, PRIM_COUNT_ROUND,
                       new_site(program, function->span, function->source_name),
                       ATOMS(var_atom(unwinding->depth),
                             index_atom(unwinding->conses ? BYTES_PER_CONS : BYTES_PER_SUM)));
}

static void unwind_exit(Block *exit, void *context) {
  Unwinding *unwinding = context;
  Program *program = unwinding->optimiser->program;
  Stmt *last = VEC_LAST(*exit);
  Atom first = var_atom(unwinding->first), newest = var_atom(unwinding->last);
  Site *site = last->site ? last->site : site_of_function(program, unwinding->function);
  int at = awaited_call(unwinding, *exit);
  if (at >= 0) {
    Stmt *call = exit->items[at];
    for (exit->count--; at < exit->count; at++)
      exit->items[at] = exit->items[at + 1];
    substitute((Block){&last, 1, 1}, call->result,
               unwinding->conses ? plain_atom(ATOM_EMPTY) : first);
    Atom made = var_atom(last->result), depth = deeper(unwinding, exit);
    add_round(unwinding, call, depth,
              unwinding->conses ? attach(unwinding, exit, site, made) : made,
              unwinding->conses ? made : newest);
    VEC_PUSH(program->arena, *exit, call);
  } else if (is_self_call(unwinding->function, last)) {
    add_round(unwinding, last, var_atom(unwinding->depth), first, newest);
  } else if (last->result->kinds != KIND_NONE && unwinding->conses) {
    attach(unwinding, exit, site, var_atom(last->result));
  } else if (last->result->kinds != KIND_NONE) {
    add_primitive(program, exit, PRIM_ADD, site, ATOMS(first, var_atom(last->result)));
  }
}

// A tail call of another function would no longer be one. A resumed continuation would fill a tail
// twice. Arithmetic that branches into several calls gains more from unrolling.
static bool unwind(Optimiser *optimiser, Function *function) {
  Program *program = optimiser->program;
  Unwinding unwinding = {.optimiser = optimiser, .function = function};
  each_exit(&function->body, weigh_exit, &unwinding);
  if (unwinding.sums && count_uses(function->body, function->name) > unwinding.sums &&
      is_worth_unrolling(function))
    return false;
  if (!unwinding.conses == !unwinding.sums || unwinding.other_tail_calls ||
      (unwinding.conses && (optimiser->summary->effects & RESUMES)))
    return false;
  Var *extra[] = {unwinding.depth = new_var(program, "depth"),
                  unwinding.first = new_var(program, unwinding.conses ? "first" : "total"),
                  unwinding.last = new_var(program, "last")};
  unwinding.depth->kinds = KIND_SMALL;
  each_exit(&function->body, unwind_exit, &unwinding);
  Atom empty = plain_atom(ATOM_EMPTY);
  make_loop(program, function, unwinding.rounds, (Vars){extra, COUNT_OF(extra), 0},
            ATOMS(small_atom(0), unwinding.conses ? empty : small_atom(0), empty));
  return true;
}

void unwind_recursion(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  for (int i = 0, unwound = 0; i < functions.count && unwound < FUNCTION_LIMIT; i++)
    unwound += !functions.items[i]->is_cold && unwind(optimiser, functions.items[i]);
}
