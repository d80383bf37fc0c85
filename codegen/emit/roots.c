// Tells the collector which variables are still needed; runtime/heap/roots.c says why.
//
//   t = f(s)                         RCF_ROOT(0) = x, RCF_HOLD(1);
//   return pair(x, t)    becomes     t = f(s);
//                                    RCF_RELEASE(1); RCF_RESTORE(x, 0);
//                                    RCF_MAY_COLLECT(2, (RCF_ROOT(0) = x, RCF_ROOT(1) = t, ...));
//                                    RCF_NEW_PAIR(p, x, t);
//
// A function is read backwards, so at each statement the variables that later ones read are known.
#include "codegen/emit/emit.h"

typedef enum {
  NOT_ASKED,
  MAY_COLLECT,
  NEVER_COLLECTS,
  ONLY_ALLOCATES, // a little, and leaves it to its caller to offer a collection
} Collecting;

typedef struct Roots {
  Emitter *emitter;
  Collecting *functions; // by id
  Vars **needed;  // by a statement's variable: what it must keep, or NULL if it never collects
  Vars *at_label; // by its id: what is needed there, apart from the parameters
} Roots;

static const Var *variable_of(const Stmt *stmt) {
  return stmt->kind == STMT_FUNCTIONS ? stmt->functions.items[0]->name : stmt->result;
}

static Collecting collecting_of(Roots *roots, const Function *function);

static Collecting stmt_collecting(Roots *roots, const Stmt *stmt) {
  if (makes_call(stmt)) // a guarded call goes on even after a callee that never returns
    return named_callee(stmt) && !stmt->call.guarded ? collecting_of(roots, named_callee(stmt))
                                                     : MAY_COLLECT;
  if (stmt->kind == STMT_FUNCTIONS)
    VEC_EACH (function, stmt->functions)
      if (closure_of(roots->emitter->converted, function)->allocated &&
          function->name->storage != STATIC_PLACE)
        return ONLY_ALLOCATES;
  bool makes = only_allocates(stmt) && stmt->result->storage != STATIC_PLACE;
  return makes ? ONLY_ALLOCATES : NEVER_COLLECTS;
}

typedef struct {
  Roots *roots;
  const Function *function;
  bool collects, allocates, recurs;
} Allocations;

// What follows a call that never returns needs nothing.
static void note_allocations(Stmt *stmt, void *context) {
  Allocations *found = context;
  if (is_self_call(found->function, stmt) || (stmt->kind == STMT_JOIN && stmt->join->loops)) {
    found->recurs = true;
  } else if (!stmt->result || stmt->result->kinds != KIND_NONE) {
    Collecting collecting = stmt_collecting(found->roots, stmt);
    found->collects |= collecting == MAY_COLLECT;
    found->allocates |= collecting == ONLY_ALLOCATES;
  }
}

// Functions that call each other are taken to collect. A constructor does not, so that a test with
// a large value in it has no roots to keep.
static Collecting collecting_of(Roots *roots, const Function *function) {
  Collecting *known = &roots->functions[function->id];
  if (*known == NOT_ASKED) {
    Allocations found = {.roots = roots, .function = function};
    *known = MAY_COLLECT;
    each_stmt(function->body, note_allocations, &found);
    if (!found.collects && !found.allocates)
      *known = NEVER_COLLECTS;
    else if (!found.collects && !found.recurs && function->in_library)
      *known = ONLY_ALLOCATES;
  }
  return *known;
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
static bool is_first_allocation(Roots *roots, Block block, int index) {
  if (stmt_collecting(roots, block.items[index]) != ONLY_ALLOCATES ||
      collecting_of(roots, roots->emitter->function) == ONLY_ALLOCATES)
    return false;
  while (--index >= 0 && !has_blocks(block.items[index])) {
    Collecting earlier = stmt_collecting(roots, block.items[index]);
    if (earlier != NEVER_COLLECTS)
      return earlier == MAY_COLLECT;
  }
  return true;
}

static void read_backwards(Roots *roots, Block block, Live *live);

static void read_branches(Roots *roots, const Stmt *stmt, Live *live) {
  Live after = *live;
  live->vars = (Vars){0};
  EACH_BLOCK (inner, stmt) {
    Live branch = {live->emitter, copy_of(&after)};
    read_backwards(roots, *inner, &branch);
    VEC_EACH (var, branch.vars)
      add_live(var, live);
  }
}

static void add_live_at_label(const Roots *roots, const Var *label, Live *live) {
  VEC_EACH (var, roots->at_label[label->id])
    add_live(var, live);
}

// A loop's body is read only once, so all that it takes from outside counts as needed at its start.
static void read_join(Roots *roots, const Join *join, Live *live) {
  Live body = {live->emitter, copy_of(live)};
  if (join->loops) {
    Live start = {live->emitter, copy_of(live)};
    Vars outer = outer_variables(live->emitter, join);
    VEC_EACH (var, outer) {
      add_live(var, &start);
      add_live_at_label(roots, var, &start);
    }
    roots->at_label[join->label->id] = start.vars;
  }
  read_backwards(roots, join->body, &body);
  VEC_EACH (parameter, join->parameters)
    remove_live(&body, parameter);
  roots->at_label[join->label->id] = body.vars;
  read_backwards(roots, join->scope, live);
}

static void read_backwards(Roots *roots, Block block, Live *live) {
  for (int i = block.count - 1; i >= 0; i--) {
    const Stmt *stmt = block.items[i];
    remove_live(live, stmt->result);
    if (stmt_collecting(roots, stmt) == MAY_COLLECT)
      note_needed(roots, stmt, live); // the callee looks after the arguments
    if (stmt->kind == STMT_JOIN) {
      read_join(roots, stmt->join, live);
    } else if (has_blocks(stmt)) {
      read_branches(roots, stmt, live);
    } else if (jump_target(stmt)) {
      live->vars.count = 0;
      add_live_at_label(roots, jump_target(stmt)->label, live);
    }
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
                            NEW_ARRAY(program->arena, Vars *, program->vars.count),
                            NEW_ARRAY(program->arena, Vars, program->vars.count)};
}

void find_roots(Emitter *emitter) {
  if (emitter->roots)
    read_backwards(emitter->roots, emitter->function->body, &(Live){.emitter = emitter});
}

Vars keep_roots(Emitter *emitter, const Stmt *stmt) {
  const Vars *needed = emitter->roots ? emitter->roots->needed[variable_of(stmt)->id] : NULL;
  Vars kept = {0};
  if (!needed)
    return kept;
  Text list = {0};
  VEC_EACH (var, *needed)
    if (may_be_on_heap(known_kinds(emitter, var_atom(var)))) {
      text_printf(&list, "RCF_ROOT(%d) = %s, ", kept.count, atom_text(emitter, var_atom(var)));
      VEC_PUSH(&emitter->scratch, kept, var);
    }
  text_printf(&list, kept.count > 0 ? "RCF_HOLD(%d)" : "(void)%d", kept.count);
  bool waits = stmt_collecting(emitter->roots, stmt) == MAY_COLLECT;
  if (!waits)
    line(emitter, "RCF_MAY_COLLECT(%d, (%s));", kept.count, list.bytes);
  else if (kept.count > 0)
    line(emitter, "%s;", list.bytes);
  text_free(&list);
  return waits ? kept : (Vars){0};
}

void release_roots(Emitter *emitter, Vars kept) {
  if (kept.count > 0)
    line(emitter, "RCF_RELEASE(%d);", kept.count);
  VEC_EACH (var, kept)
    if (emitter->track != TRACK_PLAIN)
      line(emitter, "RCF_RESTORE(%s, %d);", var_name(emitter, var), var_at);
}
