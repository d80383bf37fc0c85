// Finds which recursive bindings really need a cell.
//
//   {rec {{f {fun {} {g}}} {n 5} {g {fun {} n}}} ...}    is filled as    n, then f and g together
//
// Making a closure has no effect, so neighbouring functions can be made together, and a binding
// that mentions none of them can be evaluated first. What is still mentioned before it has a
// value needs a cell; everything else is an ordinary variable. But a continuation may fill a
// binding again, so those from the first that may return twice keep their order, and have cells.
#include "frontend/rewrite/rec_order.h"

#include "frontend/frontend.h"

#include <limits.h>

// A NODE_REC whose right sides are being read.
typedef struct {
  int current;
  int *last_function_mentioned; // by binding: the index of an earlier one, or -1
} Reading;

typedef struct {
  const Unit *unit;
  Arena *arena;
  RecOrder result;
  Reading **readings; // by node id; NULL outside its right sides
} Ordering;

static void note_mention(const Ordering *ordering, const Variable *variable) {
  Reading *reading = is_recursive(variable) ? ordering->readings[variable->owner->id] : NULL;
  if (!reading)
    return;
  RecVariable *facts = &ordering->result.variables[variable->id];
  const Binding *bindings = variable->owner->binder.bindings.items;
  int own = variable->binding_index, current = reading->current;
  if (current < facts->first_mention)
    facts->first_mention = current;
  if (current < facts->first_eager_mention && bindings[current].value->kind != NODE_LAMBDA)
    facts->first_eager_mention = current;
  if (own < current && binds_function(bindings[own]) &&
      own > reading->last_function_mentioned[current])
    reading->last_function_mentioned[current] = own;
}

static void flush_functions(Arena *arena, Bindings *waiting, Bindings *order) {
  VEC_EACH (binding, *waiting)
    VEC_PUSH(arena, *order, binding);
  waiting->count = 0;
}

static Bindings order_of(const Ordering *ordering, Bindings bindings, const Reading *reading) {
  Bindings order = {0}, waiting = {0};
  int first_waiting = 0;
  bool cell_is_waiting = false, may_be_refilled = false;
  VEC_EACH (binding, bindings) {
    bool is_function = binds_function(binding);
    may_be_refilled = may_be_refilled || may_return_twice(ordering->unit, binding.value);
    if (!is_function && (cell_is_waiting || may_be_refilled ||
                         reading->last_function_mentioned[binding_at] >= first_waiting)) {
      flush_functions(ordering->arena, &waiting, &order);
      cell_is_waiting = false;
    }
    if (waiting.count == 0)
      first_waiting = binding_at;
    if (binding.variable) {
      RecVariable *facts = &ordering->result.variables[binding.variable->id];
      facts->needs_cell = facts->first_mention < first_waiting ||
                          facts->first_eager_mention <= binding_at ||
                          (may_be_refilled && !binding.variable->hidden);
      cell_is_waiting |= is_function && (facts->needs_cell || binding.variable->is_global);
    }
    VEC_PUSH(ordering->arena, *(is_function ? &waiting : &order), binding);
  }
  flush_functions(ordering->arena, &waiting, &order);
  return order;
}

static void visit(Ordering *ordering, Node *node);

static void visit_recursive(Ordering *ordering, const Node *binder) {
  Bindings bindings = binder->binder.bindings;
  Reading *reading = ordering->readings[binder->id] = NEW(ordering->arena, Reading);
  reading->last_function_mentioned = NEW_ARRAY(ordering->arena, int, bindings.count);
  VEC_EACH (binding, bindings)
    if (binding.variable)
      ordering->result.variables[binding.variable->id] = (RecVariable){INT_MAX, INT_MAX, false};
  VEC_EACH (binding, bindings) {
    reading->current = binding_at;
    reading->last_function_mentioned[binding_at] = -1;
    visit(ordering, binding.value);
  }
  ordering->readings[binder->id] = NULL;
  ordering->result.orders[binder->id] = order_of(ordering, bindings, reading);
  visit(ordering, binder->binder.body);
}

static void visit(Ordering *ordering, Node *node) {
  if (node->kind == NODE_VARIABLE)
    note_mention(ordering, node->reference.variable);
  else if (node->kind == NODE_REC)
    visit_recursive(ordering, node);
  else
    EACH_CHILD (child, node)
      visit(ordering, *child);
}

RecOrder order_recursive_bindings(Unit *unit, Node *program) {
  Arena *arena = unit->arena;
  Ordering ordering = {unit,
                       arena,
                       {NEW_ARRAY(arena, RecVariable, unit->variable_count),
                        NEW_ARRAY(arena, Bindings, unit->node_count)},
                       NEW_ARRAY(arena, Reading *, unit->node_count)};
  visit(&ordering, program);
  return ordering.result;
}
