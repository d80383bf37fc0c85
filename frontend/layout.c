// Where each variable lives when environments are chains of frames.
#include "frontend/frontend.h"

static void place(Variable *variable, int level, int *slots) {
  if (variable && !variable->hidden) {
    variable->level = level;
    variable->slot = (*slots)++;
  }
}

static void lay_out(Unit *unit, Node *node, int level, Nodes *all) {
  node->level = level;
  node->id = all->count;
  VEC_PUSH(unit->arena, *all, node);
  int inner = level + opens_frame(node), slots = 0;
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      place(parameter, inner, &slots);
  if (is_binder(node))
    VEC_EACH (binding, node->binder.bindings)
      place(binding.variable, inner, &slots);
  EACH_CHILD (child, node) {
    bool outside = node->kind == NODE_LET && child != &node->binder.body;
    lay_out(unit, *child, outside ? level : inner, all);
  }
}

Nodes lay_out_frames(Unit *unit, Node *program) {
  Nodes all = {0};
  lay_out(unit, program, 0, &all);
  return all;
}
