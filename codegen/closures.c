// Closure conversion: what each function takes with it from the functions around it.
//
// C has no nested functions, so a function cannot reach into the one that made it. Instead it is
// handed its free variables, those that it mentions but does not bind. There are two ways:
//
//   {fun {n} {rec {down {fun {i} {if0 i n {down {- i 1}}}}} {fun {k} {down k}}}}
//
//   down(i, n)             is only called by name, so its callers pass n: this is lambda lifting
//   closure [n] of (k)     is a value, so it holds the n that it needs to call down: a flat closure
//
// Either way, whoever calls or makes the function now needs the variable too. So free variables
// spread outward along a worklist until nothing changes.
#include "codegen/closures.h"

#include "support/table.h"

typedef struct {
  const Function *function;
  Var *var;
} FreeVariable;

typedef struct {
  Converted *result;
  Arena *arena;
  Function *current;
  Functions *users; // by function id: those that mention it
  Table seen;       // the free variables met so far
  VEC(FreeVariable) worklist;
} Conversion;

static void visit_all(Conversion *conversion, void (*visit)(Stmt *stmt, void *context)) {
  VEC_EACH (function, conversion->result->functions) {
    conversion->current = function;
    each_stmt(function->body, visit, conversion);
  }
}

// First, which function binds each variable, and which functions are values.

static void note_binders(Stmt *stmt, void *context) {
  const Conversion *conversion = context;
  Converted *result = conversion->result;
  if (stmt->kind == STMT_JOIN) {
    home_of(result, stmt->join->label)->owner = conversion->current;
    VEC_EACH (parameter, stmt->join->parameters)
      home_of(result, parameter)->owner = conversion->current;
  }
  if (stmt->kind != STMT_FUNCTIONS) {
    home_of(result, stmt->result)->owner = conversion->current;
    return;
  }
  // At -Og closures are the lesson, so each of the program's functions gets one.
  bool shows_closures = result->program->level == LEVEL_FLAT;
  VEC_EACH (function, stmt->functions) {
    home_of(result, function->name)->owner = conversion->current;
    closure_of(result, function)->escapes =
        !is_only_called(result->census, function) || (shows_closures && !function->is_builtin);
  }
}

void find_owners(Converted *result) {
  VEC_EACH (function, result->functions) {
    closure_of(result, function)->escapes = function->is_root && function != result->program->main;
    VEC_EACH (parameter, function->parameters)
      home_of(result, parameter)->owner = function;
  }
  visit_all(&(Conversion){.result = result}, note_binders);
}

// Then, what each function needs from outside.

static const Function *owner_of(const Conversion *conversion, const Var *var) {
  return home_of(conversion->result, var)->owner;
}

// A function does not capture its own name, because a closure is passed to its own code. That is
// how a flat closure ties the knot of `rec` without a cycle in memory.
static void need(Conversion *conversion, const Function *function, Var *var) {
  if (owner_of(conversion, var) == function || home_of(conversion->result, var)->is_global)
    return;
  function = namesake(function); // a second entry reads the closure of the function that has it
  if (owner_of(conversion, var) != function && var != function->name &&
      (*table_at(&conversion->seen, (intptr_t)function, var->id))++ == 0)
    VEC_PUSH(conversion->arena, conversion->worklist, ((FreeVariable){function, var}));
}

// To mention another function costs nothing yet. That depends on what it turns out to capture.
static void note_mentions(Stmt *stmt, void *context) {
  Conversion *conversion = context;
  VEC_EACH (operand, stmt->operands) {
    const Function *named = atom_function(operand);
    if (named)
      VEC_PUSH(conversion->arena, conversion->users[named->id], conversion->current);
    else if (operand.kind == ATOM_VAR)
      need(conversion, conversion->current, operand.var);
  }
}

// A closure that holds nothing is a constant of the C program, which any function can name. One on
// the heap is a value like any other, so those who mention it must capture it.
static void allocate_closure(Conversion *conversion, const Function *function) {
  Closure *closure = closure_of(conversion->result, function);
  if (closure->allocated)
    return;
  closure->allocated = true;
  VEC_EACH (user, conversion->users[function->id])
    need(conversion, user, function->name);
}

// A closure is filled by the function that makes it. A lifted function is supplied by its callers.
static void capture(Conversion *conversion, const Function *function, Var *var) {
  Closure *closure = closure_of(conversion->result, function);
  VEC_PUSH(conversion->arena, closure->captures, var);
  if (closure->escapes) {
    allocate_closure(conversion, function);
    need(conversion, owner_of(conversion, function->name), var);
  } else {
    VEC_EACH (user, conversion->users[function->id])
      need(conversion, user, var);
  }
}

// Each evaluation of a `fun` gives a new function. Only a program that compares functions could
// tell that from one constant.
static bool needs_identity(const Conversion *conversion, const Function *function) {
  return conversion->result->summary->compared & KIND_CLOSURE &&
         closure_of(conversion->result, function)->escapes && !function->is_root &&
         !owner_of(conversion, function->name)->runs_once;
}

// In the order of their binders, so that the C reads as the program does.
static void order_captures(Vars captures) {
  for (int i = 1; i < captures.count; i++)
    for (int j = i; j > 0 && captures.items[j - 1]->id > captures.items[j]->id; j--) {
      Var *later = captures.items[j - 1];
      captures.items[j - 1] = captures.items[j];
      captures.items[j] = later;
    }
}

bool find_captures(Converted *result, int limit) {
  Arena *arena = result->program->arena;
  Conversion conversion = {result, arena,
                           .users = NEW_ARRAY(arena, Functions, result->program->function_count)};
  visit_all(&conversion, note_mentions);
  VEC_EACH (function, result->functions)
    if (needs_identity(&conversion, function))
      allocate_closure(&conversion, function);
  bool fits = true;
  while (fits && conversion.worklist.count > 0) {
    FreeVariable next = VEC_POP(conversion.worklist);
    capture(&conversion, next.function, next.var);
    fits = closure_of(result, next.function)->captures.count <= limit;
  }
  table_free(&conversion.seen);
  if (!fits)
    return false;
  VEC_EACH (function, result->functions)
    order_captures(closure_of(result, function)->captures);
  return true;
}
