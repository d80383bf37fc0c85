// Stack slots for tcc, which gives each C variable a slot of its own and keeps it to the end.
// Variables that are never alive together share one C variable, so deep recursion takes little
// stack.
//
//   a = subtract(n, 1)                 a = subtract(n, 1)
//   b = f(a)               becomes     a = f(a)
//   return add(n, b)                   return add(n, a)
#include "codegen/emit/emit.h"

typedef struct {
  Var *name;  // the first variable that had it
  Var *holds; // the one that is alive in it, or NULL
} Slot;

typedef VEC(Slot) Slots;

typedef struct {
  Emitter *emitter;
  Slots slots;
  int change; // what adjust_uses adds to each count
} Sharing;

static VarFacts *facts_of(const Sharing *sharing, const Var *var) {
  return &sharing->emitter->facts[var->id];
}

static void adjust(Var *var, void *context) {
  const Sharing *sharing = context;
  facts_of(sharing, var)->remaining += sharing->change;
}

static void adjust_all(Sharing *sharing, Vars vars) {
  VEC_EACH (var, vars)
    adjust(var, sharing);
}

static void adjust_uses(Stmt *stmt, void *context) {
  const Sharing *sharing = context;
  each_read(sharing->emitter, stmt, adjust, context);
}

static void adjust_block(Sharing *sharing, Block block, int change) {
  sharing->change = change;
  each_stmt(block, adjust_uses, sharing);
}

static void pass_uses(Sharing *sharing, Stmt *stmt) {
  sharing->change = -1;
  adjust_uses(stmt, sharing);
}

// Floats keep their slots, since processors are slow to tell apart those that share one.
static bool is_free(const Sharing *sharing, const Slot *slot) {
  return !slot->holds || (facts_of(sharing, slot->holds)->remaining == 0 && !slot->holds->unboxed);
}

static void occupy(Sharing *sharing, Var *var, Slot *slot) {
  if (!slot) {
    VEC_PUSH(sharing->emitter->program->arena, sharing->slots, ((Slot){.name = var}));
    slot = &VEC_LAST(sharing->slots);
  }
  slot->holds = var;
  facts_of(sharing, var)->slot = slot->name;
}

// The slot of `preferred` if it is free: a loop's counter can then change in place.
static void place(Sharing *sharing, Var *var, const Var *preferred) {
  Slot *chosen = NULL;
  for (int i = sharing->slots.count - 1; i >= 0; i--) {
    Slot *slot = &sharing->slots.items[i];
    if (is_free(sharing, slot) && !(chosen && preferred && chosen->holds == preferred))
      chosen = slot;
  }
  occupy(sharing, var, chosen);
}

static void share_in_block(Sharing *sharing, Block block, bool is_tail);

static Slots copy_of_slots(const Sharing *sharing) {
  Slots copy = {0};
  VEC_EACH (slot, sharing->slots)
    VEC_PUSH(&sharing->emitter->scratch, copy, slot);
  return copy;
}

static void restore_slots(Sharing *sharing, Slots before) {
  for (int i = 0; i < sharing->slots.count; i++)
    sharing->slots.items[i].holds = i < before.count ? before.items[i].holds : NULL;
}

// Within one branch, what only the others use is dead.
static void share_in_branches(Sharing *sharing, const Stmt *stmt, bool is_tail) {
  Slots before = copy_of_slots(sharing);
  EACH_BLOCK (inner, stmt)
    if (inner_at > 0)
      adjust_block(sharing, *inner, -1);
  EACH_BLOCK (inner, stmt) {
    if (inner_at > 0)
      adjust_block(sharing, *inner, 1);
    share_in_block(sharing, *inner, is_tail);
    restore_slots(sharing, before);
  }
}

// A parameter may take the slot of its first argument, which then keeps nothing alive. What a loop
// needs from outside, it needs again on its next round.
static void share_in_join(Sharing *sharing, const Join *join, bool is_tail) {
  Stmt *entry = join->scope.count == 1 && jump_target(join->scope.items[0]) == join
                    ? join->scope.items[0]
                    : NULL;
  if (entry)
    pass_uses(sharing, entry);
  VEC_EACH (parameter, join->parameters)
    place(sharing, parameter, entry ? atom_var(entry->operands.items[parameter_at + 1]) : NULL);
  Slots before = copy_of_slots(sharing);
  if (!entry)
    share_in_block(sharing, join->scope, is_tail);
  restore_slots(sharing, before);
  Vars held = join->loops ? outer_variables(sharing->emitter, join) : (Vars){0};
  sharing->change = 1;
  adjust_all(sharing, held);
  share_in_block(sharing, join->body, is_tail);
  sharing->change = -1;
  adjust_all(sharing, held);
  restore_slots(sharing, before);
}

// Such code writes its result before it has read all of its operands.
static bool writes_early(const Stmt *stmt) {
  return row_of(stmt)->effects & MAKES || row_of(stmt)->c.writes_early;
}

static void share_in_functions(Sharing *sharing, Stmt *stmt) {
  VEC_EACH (function, stmt->functions)
    if (closure_of(sharing->emitter->converted, function)->allocated) {
      facts_of(sharing, function->name)->remaining++;
      place(sharing, function->name, NULL);
    }
  VEC_EACH (function, stmt->functions)
    facts_of(sharing, function->name)->remaining -=
        closure_of(sharing->emitter->converted, function)->allocated;
  pass_uses(sharing, stmt);
}

static void share_in_stmt(Sharing *sharing, Stmt *stmt, bool is_tail) {
  if (writes_early(stmt)) {
    place(sharing, stmt->result, NULL);
    pass_uses(sharing, stmt);
    return;
  }
  pass_uses(sharing, stmt);
  if (stmt->kind == STMT_PRIMITIVE || (!is_tail && !jump_target(stmt)))
    place(sharing, stmt->result, stmt->operands.count ? atom_var(stmt->operands.items[0]) : NULL);
  if (has_blocks(stmt)) {
    facts_of(sharing, stmt->result)->remaining++;
    if (stmt->kind == STMT_JOIN)
      share_in_join(sharing, stmt->join, is_tail);
    else
      share_in_branches(sharing, stmt, is_tail);
    facts_of(sharing, stmt->result)->remaining--;
  }
}

static void share_in_block(Sharing *sharing, Block block, bool is_tail) {
  VEC_EACH (stmt, block) {
    if (stmt->kind == STMT_FUNCTIONS)
      share_in_functions(sharing, stmt);
    else
      share_in_stmt(sharing, stmt, is_tail && stmt == VEC_LAST(block));
  }
}

void share_slots(Emitter *emitter) {
  const Function *function = emitter->function, *holder = closure_holder(emitter, function);
  Sharing sharing = {.emitter = emitter};
  Vars inherited = {0};
  if (holder)
    VEC_PUSH(emitter->program->arena, inherited, holder->name);
  VEC_EACH (capture, closure_of(emitter->converted, holder ? holder : function)->captures)
    VEC_PUSH(emitter->program->arena, inherited, capture);
  VEC_EACH (var, inherited)
    occupy(&sharing, var, NULL);
  VEC_EACH (parameter, function->parameters)
    occupy(&sharing, parameter, NULL);
  // A loop needs the closure and the captures again on its next round.
  int loops = is_loop(function);
  sharing.change = loops;
  adjust_all(&sharing, inherited);
  adjust_block(&sharing, function->body, 1);
  share_in_block(&sharing, function->body, true);
  sharing.change = -loops;
  adjust_all(&sharing, inherited);
}
