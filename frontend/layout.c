// Gives each variable a frame and a slot in it, so that no name is looked up at run time.
//
//   {with {a 1} {fun {b c} {+ a c}}}    a: level 1, slot 0    c: level 2, slot 1
//
// The sum is at level 2, so it finds a one frame up and c in its own.
#include "frontend/layout.h"

static void place(Layout *layout, const Variable *variable, int level, int *slots) {
  if (variable && !variable->hidden)
    layout->variables[variable->id] = (VariablePlace){level, (*slots)++};
}

static void lay_out(Layout *layout, Node *node, int level) {
  layout->nodes[node->id] = (NodePlace){level, layout->node_count++};
  int inner = level + opens_frame(node), slots = 0;
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      place(layout, parameter, inner, &slots);
  if (is_binder(node))
    VEC_EACH (binding, node->binder.bindings)
      place(layout, binding.variable, inner, &slots);
  EACH_CHILD (child, node) {
    bool outside = node->kind == NODE_LET && child != &node->binder.body;
    lay_out(layout, *child, outside ? level : inner);
  }
}

Layout lay_out_frames(Unit *unit, Node *program) {
  Layout layout = {NEW_ARRAY(unit->arena, NodePlace, unit->node_count),
                   NEW_ARRAY(unit->arena, VariablePlace, unit->variable_count), 0};
  lay_out(&layout, program, 0);
  return layout;
}
