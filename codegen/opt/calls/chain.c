// Uncurrying through calls whose callee is unknown.
//
//   t = f(x)                 if has_chain(f, 2): return f(x, y) chained
//   return t(y)   becomes    else: t = f(x); return t(y)
//
// The code of {fun {a} {fun {b} body}} gets a second entry that takes a and b at once, so the call
// makes no closure in between. Applying such an f to x has no effect and cannot fail, so it does
// not matter that it now waits for y.
#include "codegen/opt/opt.h"

enum { CHAIN_LIMIT = 5, CHAIN_BODY_SIZE = 80 };

static void add_chain_entry(Optimiser *optimiser, Function *function) {
  Census *census = optimiser->census;
  int length = 1;
  const Function *innermost = function;
  for (; curried_inner(census, innermost) && takes_exactly(curried_inner(census, innermost), 1);
       length++) {
    if (length == CHAIN_LIMIT)
      return;
    innermost = curried_inner(census, innermost);
  }
  if (!takes_exactly(function, 1) || length == 1 || is_only_called(census, function) ||
      extent_of(census, innermost)->total > CHAIN_BODY_SIZE)
    return;
  // A copy of all the levels has the fresh parameters and the body that the entry needs.
  Function *chain = clone_function(optimiser, function);
  while (chain->parameters.count < length) {
    const Function *level = curried_inner(census, chain);
    VEC_PUSH(optimiser->program->arena, chain->parameters, level->parameters.items[0]);
    chain->body = level->body;
  }
  chain->arity = length;
  chain->role = "all the arguments at once";
  *extent_of(census, chain) = *extent_of(census, innermost);
  chain->chained_to = function;
  function->chain = chain;
}

void add_chain_entries(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  while (functions.count > 1) {
    Function *function = VEC_POP(functions);
    measure(optimiser->census, function);
    add_chain_entry(optimiser, function);
  }
}

// Calls of one argument each, where each calls the result of the one before.
typedef struct {
  Block calls;
  bool certain; // the callee, if it is a function, has an entry of this length
  Atom has_entry;
  int waiting_at; // where in the new block the if for the calls so far is, or -1
} Run;

typedef struct {
  Program *program;
  Census *census;
  unsigned offered, wanted; // sets of lengths
  Stmt **next_call;         // by variable id: the one call of it, if that is in the same block
  Run **runs;               // by the id of a call's result
} Chaining;

static bool is_unary_call(const Stmt *stmt) {
  return stmt->kind == STMT_CALL && stmt->call.arity == 1 && !stmt->call.chained;
}

static void start_run(Chaining *chaining, Stmt *first) {
  Block calls = {0};
  for (Stmt *call = first; call && calls.count < CHAIN_LIMIT;
       call = chaining->next_call[call->result->id])
    VEC_PUSH(chaining->program->arena, calls, call);
  while (calls.count > 1 && !(first->call.chain_lengths & chaining->offered & 1U << calls.count))
    calls.count--;
  if (calls.count < 2)
    return;
  Run *run = NEW(chaining->program->arena, Run);
  *run = (Run){calls, first->call.chain_lengths == 1U << calls.count, {0}, -1};
  chaining->wanted |= 1U << calls.count;
  VEC_EACH (call, calls)
    chaining->runs[call->result->id] = run;
}

static Stmt *add_chained_call(Program *program, Block *block, Block calls) {
  Atoms arguments = {0};
  VEC_EACH (call, calls)
    VEC_PUSH(program->arena, arguments, call->operands.items[1]);
  add_call(program, block, VEC_LAST(calls)->site, calls.items[0]->operands.items[0], arguments);
  VEC_LAST(*block)->call.chained = true;
  return VEC_LAST(*block);
}

// The if that holds the run's earlier calls, taken out of the block, if only closures were made
// since; or else a new one.
static Stmt *take_waiting_if(Program *program, Run *run, Block *out, Site *site) {
  bool has_if = run->waiting_at >= 0 && run->waiting_at < out->count;
  int after = run->waiting_at + 1;
  while (has_if && after < out->count && out->items[after]->kind == STMT_FUNCTIONS)
    after++;
  Stmt *waiting = has_if && after == out->count ? out->items[run->waiting_at] : NULL;
  if (!waiting || waiting->kind != STMT_IF ||
      !same_atom(waiting->operands.items[0], run->has_entry))
    return add_stmt(program, out, STMT_IF, site, ATOMS(run->has_entry));
  for (int i = run->waiting_at; i < out->count - 1; i++)
    out->items[i] = out->items[i + 1];
  VEC_LAST(*out) = waiting;
  Var **inner = &VEC_LAST(waiting->branch.otherwise)->result, *outer = waiting->result;
  waiting->result = *inner;
  *inner = outer;
  waiting->branch.then = (Block){0};
  return waiting;
}

// Without the entry, each call is still made where it was.
static void add_uncertain_call(Program *program, Run *run, Stmt *call, Block *out) {
  if (call == run->calls.items[0])
    run->has_entry = add_primitive(program, out, PRIM_HAS_CHAIN, call->site,
                                   ATOMS(call->operands.items[0], index_atom(run->calls.count)));
  Stmt *choice = take_waiting_if(program, run, out, call->site);
  run->waiting_at = out->count - 1;
  Var *fresh = choice->result;
  choice->result = call->result;
  choice->result->kinds |= KIND_UNIT;
  call->result = fresh;
  VEC_PUSH(program->arena, choice->branch.otherwise, call);
  if (call == VEC_LAST(run->calls))
    add_chained_call(program, &choice->branch.then, run->calls);
  else
    end_block(program, &choice->branch.then, plain_atom(ATOM_UNIT));
}

// A callee that is no function still fails at the first call, before later arguments are computed.
static void add_certain_call(Program *program, const Run *run, Stmt *call, Block *out) {
  if (call == run->calls.items[0] && !call->call.cannot_fail)
    add_primitive(program, out, PRIM_CALLABLE, call->site, ATOMS(call->operands.items[0]));
  if (call == VEC_LAST(run->calls))
    add_chained_call(program, out, run->calls)->result = call->result;
}

static void chain_block(Chaining *chaining, Block *block) {
  VEC_EACH (stmt, *block)
    EACH_BLOCK (inner, stmt)
      chain_block(chaining, inner);
  VEC_EACH (stmt, *block)
    if (is_unary_call(stmt))
      chaining->next_call[stmt->result->id] = NULL;
  VEC_EACH (stmt, *block) {
    const Var *callee = is_unary_call(stmt) ? atom_var(stmt->operands.items[0]) : NULL;
    if (callee && usage_of(chaining->census, callee)->uses == 1)
      chaining->next_call[callee->id] = stmt;
  }
  Block out = {0};
  VEC_EACH (stmt, *block) {
    if (is_unary_call(stmt) && !named_callee(stmt) && !chaining->runs[stmt->result->id])
      start_run(chaining, stmt);
    Run *run = is_unary_call(stmt) ? chaining->runs[stmt->result->id] : NULL;
    if (!run)
      VEC_PUSH(chaining->program->arena, out, stmt);
    else if (run->certain)
      add_certain_call(chaining->program, run, stmt, &out);
    else
      add_uncertain_call(chaining->program, run, stmt, &out);
  }
  *block = out;
}

void call_chain_entries(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Chaining chaining = {
      .program = program,
      .census = optimiser->census,
      .next_call = NEW_ARRAY(&optimiser->scratch, Stmt *, program->vars.count),
      .runs = NEW_ARRAY(&optimiser->scratch, Run *, program->vars.count),
  };
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    chaining.offered |= function->chain ? 1U << function->chain->arity : 0;
  VEC_EACH (function, functions)
    chain_block(&chaining, &function->body);
  VEC_EACH (function, functions)
    if (function->chain && !(chaining.wanted & 1U << function->chain->arity))
      function->chain = NULL;
}
