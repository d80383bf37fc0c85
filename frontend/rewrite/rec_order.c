// Which recursive bindings really need a cell.
//
// Making a closure has no effect, so neighbouring functions can be made together, and a binding
// that mentions none of them can be evaluated first. What is still mentioned before it has a
// value needs a cell; everything else is an ordinary variable.
#include "frontend/frontend.h"

static void flush_functions(Unit *unit, Bindings *waiting, Bindings *order) {
  VEC_EACH (binding, *waiting)
    VEC_PUSH(unit->arena, *order, binding);
  waiting->count = 0;
}

Bindings order_recursive_bindings(Unit *unit, const Node *binder) {
  Bindings order = {0}, waiting = {0};
  int first_waiting = 0;
  bool cell_is_waiting = false;
  for (int i = 0; i < binder->binder.bindings.count; i++) {
    Binding binding = binder->binder.bindings.items[i];
    Variable *variable = binding.variable;
    bool is_function = binds_function(binding);
    if (!is_function && (cell_is_waiting || binding.last_function_mentioned >= first_waiting)) {
      flush_functions(unit, &waiting, &order);
      cell_is_waiting = false;
    }
    if (waiting.count == 0)
      first_waiting = i;
    if (variable)
      variable->needs_cell =
          variable->first_mention < first_waiting || variable->first_eager_mention <= i;
    if (is_function) {
      VEC_PUSH(unit->arena, waiting, binding);
      cell_is_waiting |= variable->needs_cell || variable->is_global;
    } else {
      VEC_PUSH(unit->arena, order, binding);
    }
  }
  flush_functions(unit, &waiting, &order);
  return order;
}
