// The simplifier: propagates copies and constants, inlines, and specialises.
//
//   function twice(f, x): return f(f(x))
//   function g(n): return twice(add1, n)       becomes    function g(n): return add(add(n, 1), 1)
//
// A function's body is simplified when its name is first met, not where it is defined. So one
// that is called once is moved to its call and simplified there, once, with its arguments known;
// and one that is never met is dropped.
#include "codegen/opt/simplify/simplify.h"

// The value takes over the variable's uses. Uses in code that is dropped are not subtracted, which
// is safe: a function whose count is 1 can still be moved to its only call.
void replace_var(const Simplifier *simplifier, const Var *var, Atom value) {
  var_state(simplifier, var)->replacement = value;
  if (value.kind != ATOM_VAR)
    return;
  usage(simplifier, value.var)->uses += usage(simplifier, var)->uses - 1;
  value.var->name = value.var->name ? value.var->name : var->name;
  value.var->is_definition |= var->is_definition;
}

static void drop_unmet_functions(Simplifier *simplifier, Block block);

// It ends what has been learned since there were this many `findings`.
Block simplify_block(Simplifier *simplifier, Block source, int findings) {
  Block out = {0};
  simplifier->depth++;
  Atom value = simplify_into(simplifier, source, &out);
  keep_operand(simplifier, value);
  end_block(simplifier->optimiser->program, &out, value);
  unlearn_since(&simplifier->findings, findings);
  drop_unmet_functions(simplifier, out);
  simplifier->depth--;
  return out;
}

// What is known where a function is first met need not hold where else it is called.
static void simplify_function(Simplifier *outer, Function *function) {
  FunctionState *state = state_of(outer, function);
  Simplifier simplifier = *outer;
  simplifier.size = extent(outer, function).own;
  simplifier.depth = -1;
  simplifier.runs_once = function->runs_once;
  simplifier.findings = (Findings){.arena = &outer->optimiser->scratch};
  simplifier.is_cold = function->is_cold;
  simplifier.call_span = LIBRARY_SPAN;
  simplifier.specialisations = state->specialisations;
  state->visit = VISIT_RUNNING;
  suspend_findings(&outer->findings);
  function->body = simplify_block(&simplifier, function->body, 0);
  resume_findings(&outer->findings);
  measure(outer->optimiser->census, function);
  state->visit = VISIT_DONE;
}

// The operand stays in the program, so a function that it names must too.
void keep_operand(Simplifier *simplifier, Atom operand) {
  Function *function = atom_function(operand);
  if (!function)
    return;
  FunctionState *state = state_of(simplifier, function);
  if (state->visit == VISIT_WAITING && !state->pinned)
    simplify_function(simplifier, function);
  else if (state->visit == VISIT_RUNNING)
    state->recursive = true;
}

// Pinned workers come last, when their wrappers are ready to be inlined into them.
static void drop_unmet_functions(Simplifier *simplifier, Block block) {
  VEC_EACH (stmt, block)
    for (int i = 0; stmt->kind == STMT_FUNCTIONS && i < stmt->functions.count; i++)
      if (state_of(simplifier, stmt->functions.items[i])->pinned)
        simplify_function(simplifier, stmt->functions.items[i]);
  VEC_EACH (stmt, block) {
    if (stmt->kind != STMT_FUNCTIONS)
      continue;
    int kept = 0;
    VEC_EACH (function, stmt->functions) {
      state_of(simplifier, function)->pinned = false;
      if (state_of(simplifier, function)->visit == VISIT_DONE)
        stmt->functions.items[kept++] = function;
    }
    stmt->functions.count = kept;
  }
}

Atom keep_stmt(Simplifier *simplifier, Stmt *stmt, Block *out) {
  VEC_EACH (operand, stmt->operands)
    keep_operand(simplifier, operand);
  VEC_PUSH(simplifier->optimiser->program->arena, *out, stmt);
  var_state(simplifier, stmt->result)->maker = stmt;
  return var_atom(stmt->result);
}

static Atom simplify_primitive(Simplifier *simplifier, Stmt *stmt, Block *out) {
  const Stmt *maker = maker_of_first_operand(simplifier, stmt);
  Atom value =
      fold_primitive(simplifier->optimiser, stmt, maker, out->count > 0 && VEC_LAST(*out) == maker);
  value = value.kind != ATOM_NONE ? value : earlier_outcome(&simplifier->findings, stmt);
  if (value.kind != ATOM_NONE)
    return value;
  learn_from_checks(&simplifier->findings, stmt);
  return keep_stmt(simplifier, stmt, out);
}

static void adapt(Simplifier *simplifier, Stmt *call, Block *out) {
  Block pairs = {0};
  adapt_call(simplifier->optimiser->program, call, &pairs);
  VEC_EACH (pair, pairs)
    usage(simplifier, keep_stmt(simplifier, pair, out).var)->uses = 1;
}

// Returns the statement's value.
static Atom simplify_stmt(Simplifier *simplifier, Stmt *stmt, Block *out) {
  for (int i = 0; i < stmt->operands.count; i++) {
    Atom *operand = &stmt->operands.items[i];
    if (operand->kind == ATOM_VAR &&
        var_state(simplifier, operand->var)->replacement.kind != ATOM_NONE)
      *operand = var_state(simplifier, operand->var)->replacement;
  }
  Program *program = simplifier->optimiser->program;
  if (stmt->site && stmt->site->offset == IN_LIBRARY && simplifier->call_span.start != IN_LIBRARY)
    stmt->site = new_site(program, simplifier->call_span, stmt->site->name);
  if (stmt->kind == STMT_CALL && stmt->operands.items[0].kind == ATOM_PRIMITIVE)
    open_primitive_call(program, stmt);
  if (stmt->kind == STMT_CALL)
    adapt(simplifier, stmt, out);
  switch (stmt->kind) {
  case STMT_COPY: return stmt->operands.items[0];
  case STMT_PRIMITIVE: return simplify_primitive(simplifier, stmt, out);
  case STMT_IF: return simplify_if(simplifier, stmt, out);
  case STMT_SWITCH: return simplify_switch(simplifier, stmt, out);
  case STMT_JOIN: return simplify_join(simplifier, stmt, out);
  case STMT_JUMP: return simplify_jump(simplifier, stmt, out);
  default:
    return named_callee(stmt) && !stmt->call.guarded
               ? simplify_known_call(simplifier, stmt, named_callee(stmt), out)
               : keep_stmt(simplifier, stmt, out);
  }
}

Atom simplify_into(Simplifier *simplifier, Block source, Block *out) {
  for (int i = 0; i < source.count - 1; i++) {
    Stmt *stmt = source.items[i];
    if (stmt->kind == STMT_FUNCTIONS) {
      VEC_EACH (function, stmt->functions)
        state_of(simplifier, function)->specialisations = simplifier->specialisations;
      VEC_PUSH(simplifier->optimiser->program->arena, *out, stmt);
      continue;
    }
    Atom value = simplify_stmt(simplifier, stmt, out);
    if (atom_var(value) != stmt->result)
      replace_var(simplifier, stmt->result, value);
  }
  return simplify_stmt(simplifier, VEC_LAST(source), out);
}

void simplify(Optimiser *optimiser) {
  IdTable vars = ID_TABLE(&optimiser->scratch, VarState);
  IdTable functions = ID_TABLE(&optimiser->scratch, FunctionState);
  Simplifier simplifier = {.optimiser = optimiser, .vars = &vars, .functions = &functions};
  while (optimiser->new_workers.count > 0)
    state_of(&simplifier, VEC_POP(optimiser->new_workers))->pinned = true;
  simplify_function(&simplifier, optimiser->program->main);
}
