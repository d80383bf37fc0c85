// Tells the collector which variables are still needed; runtime/roots.c says why.
//
//   t = f(s)                         RCF_KEEP(x);
//   return pair(x, t)    becomes     t = f(s);
//                                    RCF_RELEASE(1);
//                                    RCF_MAY_COLLECT(2, x, t);
//                                    RCF_NEW_PAIR(p, x, t);
//
// A function is read backwards, so at each statement the variables that later ones read are known.
#include "codegen/emit/emit.h"

typedef enum { NOT_ASKED, MAY_COLLECT, NEVER_COLLECTS } Collecting;

typedef struct Roots {
  Emitter *emitter;
  Collecting *functions; // by id
  Vars **needed; // by a statement's variable: what it must keep, or NULL if it never collects
} Roots;

static const Var *variable_of(const Stmt *stmt) {
  return stmt->kind == STMT_FUNCTIONS ? stmt->functions.items[0]->name : stmt->result;
}

static bool makes_call(const Stmt *stmt) {
  return stmt->kind == STMT_CALL ||
         (stmt->kind == STMT_PRIMITIVE && primitive_table[stmt->primitive].effect == EFFECT_CALLS);
}

static bool allocates(const Roots *roots, const Stmt *stmt) {
  if (stmt->kind == STMT_FUNCTIONS)
    VEC_EACH (function, stmt->functions)
      if (closure_of(roots->emitter->converted, function)->allocated)
        return true;
  return stmt->kind == STMT_PRIMITIVE && primitive_table[stmt->primitive].effect == EFFECT_MAKES;
}

static bool call_may_collect(Roots *roots, const Stmt *call);
static bool block_may_collect(Roots *roots, const Function *function, Block block);

static bool stmt_may_collect(Roots *roots, const Function *function, const Stmt *stmt) {
  if (stmt->kind == STMT_IF)
    return block_may_collect(roots, function, stmt->branch.then) ||
           block_may_collect(roots, function, stmt->branch.otherwise);
  if (makes_call(stmt))
    return !is_self_call(function, stmt) && call_may_collect(roots, stmt);
  return allocates(roots, stmt);
}

static bool block_may_collect(Roots *roots, const Function *function, Block block) {
  VEC_EACH (stmt, block)
    if (stmt_may_collect(roots, function, stmt))
      return true;
  return false;
}

// Functions that call each other are taken to collect, as is any that is not called by name.
static bool call_may_collect(Roots *roots, const Stmt *call) {
  const Function *callee = named_callee(call);
  if (callee && roots->functions[callee->id] == NOT_ASKED) {
    roots->functions[callee->id] = MAY_COLLECT;
    if (!block_may_collect(roots, callee, callee->body))
      roots->functions[callee->id] = NEVER_COLLECTS;
  }
  return !callee || roots->functions[callee->id] == MAY_COLLECT;
}

// The variables whose values the rest of the function needs, as far as they may be on the heap.
typedef struct {
  Emitter *emitter;
  Vars vars;
} Live;

static bool may_be_on_heap(Kinds kinds) {
  return !kinds_within(kinds, KIND_IMMEDIATE);
}

static void add_live(Var *var, void *context) {
  Live *live = context;
  const Converted *converted = live->emitter->converted;
  if (var->unboxed || !may_be_on_heap(var->kinds) || home_of(converted, var)->is_global ||
      is_static_closure(converted, var))
    return;
  VEC_EACH (other, live->vars)
    if (other == var)
      return;
  VEC_PUSH(&live->emitter->scratch, live->vars, var);
}

static void remove_live(Live *live, const Var *var) {
  VEC_EACH (other, live->vars)
    if (other == var) {
      Var *last = VEC_POP(live->vars);
      live->vars.items[other_at] = last;
      return;
    }
}

static Vars copy_of(const Live *live) {
  Vars copy = {0};
  VEC_EACH (var, live->vars)
    VEC_PUSH(&live->emitter->scratch, copy, var);
  return copy;
}

static void note_needed(Roots *roots, const Stmt *stmt, const Live *live) {
  Vars *needed = roots->needed[variable_of(stmt)->id] = NEW(&roots->emitter->scratch, Vars);
  *needed = copy_of(live);
}

// Of several allocations with no call between them, only the first offers to collect.
static bool is_first_allocation(const Roots *roots, Block block, int index) {
  if (!allocates(roots, block.items[index]))
    return false;
  while (--index >= 0 && block.items[index]->kind != STMT_IF && !makes_call(block.items[index]))
    if (allocates(roots, block.items[index]))
      return false;
  return true;
}

static void read_backwards(Roots *roots, Block block, Live *live);

static void read_branches(Roots *roots, const Stmt *stmt, Live *live) {
  Live otherwise = {live->emitter, copy_of(live)};
  read_backwards(roots, stmt->branch.then, live);
  read_backwards(roots, stmt->branch.otherwise, &otherwise);
  VEC_EACH (var, otherwise.vars)
    add_live(var, live);
}

static void read_backwards(Roots *roots, Block block, Live *live) {
  for (int i = block.count - 1; i >= 0; i--) {
    const Stmt *stmt = block.items[i];
    remove_live(live, stmt->result);
    if (makes_call(stmt) && call_may_collect(roots, stmt))
      note_needed(roots, stmt, live); // the callee looks after the arguments
    if (stmt->kind == STMT_IF)
      read_branches(roots, stmt, live);
    each_read(roots->emitter, stmt, add_live, live);
    if (stmt->kind == STMT_FUNCTIONS)
      VEC_EACH (function, stmt->functions)
        remove_live(live, function->name);
    if (is_first_allocation(roots, block, i))
      note_needed(roots, stmt, live);
  }
}

void start_roots(Emitter *emitter) {
  const Program *program = emitter->program;
  if (!emitter->converted->keeps_roots)
    return;
  emitter->roots = NEW(program->arena, Roots);
  *emitter->roots = (Roots){emitter, NEW_ARRAY(program->arena, Collecting, program->function_count),
                            NEW_ARRAY(program->arena, Vars *, program->vars.count)};
}

void find_roots(Emitter *emitter) {
  if (emitter->roots)
    read_backwards(emitter->roots, emitter->function->body, &(Live){.emitter = emitter});
}

int keep_roots(Emitter *emitter, const Stmt *stmt) {
  const Vars *needed = emitter->roots ? emitter->roots->needed[variable_of(stmt)->id] : NULL;
  if (!needed)
    return 0;
  Text list = {0};
  int count = 0;
  VEC_EACH (var, *needed) {
    if (!may_be_on_heap(known_kinds(emitter, var_atom(var))))
      continue;
    count++;
    if (makes_call(stmt))
      line(emitter, "RCF_KEEP(%s);", atom_text(emitter, var_atom(var)));
    else
      text_printf(&list, ", %s", atom_text(emitter, var_atom(var)));
  }
  if (makes_call(stmt))
    return count;
  line(emitter, "RCF_MAY_COLLECT(%d%s);", count, text_string(&list));
  text_free(&list);
  return 0;
}

void release_roots(Emitter *emitter, int count) {
  if (count > 0)
    line(emitter, "RCF_RELEASE(%d);", count);
}
