// Shorthands for the nodes that forms are rewritten into.
#include "frontend/racket/parser.h"

Nodes nodes_until_null(Unit *unit, Node *const *nodes) {
  Nodes list = {0};
  for (; *nodes; nodes++)
    VEC_PUSH(unit->arena, list, *nodes);
  return list;
}

Node *constant_at(const Use *use, ConstantKind kind) {
  return synthetic(new_constant(use->unit, use->span, kind));
}

Node *unit_at(const Use *use) {
  return constant_at(use, CONSTANT_UNIT);
}

Node *small_at(const Use *use, int value) {
  return synthetic(new_small(use->unit, use->span, value));
}

Node *mention_at(const Use *use, Variable *variable) {
  return new_reference(use->unit, use->span, variable);
}

Node *call_at(const Use *use, Node *callee, Nodes arguments) {
  return synthetic(new_call(use->unit, use->span, callee, arguments));
}

Node *operation_at(const Use *use, Primitive id, Nodes operands) {
  return call_at(use, synthetic(new_primitive(use->unit, use->span, id, use->keyword)), operands);
}

Node *if_at(const Use *use, Node *test, Node *then, Node *otherwise) {
  return synthetic(new_if(use->unit, use->span, PRIM_IS_TRUE, use->keyword, test, then, otherwise));
}

Node *thunk_at(const Use *use, Node *body) {
  return builtin(new_lambda(use->unit, use->span, (Variables){0}, body));
}

Node *temporary_at(const Use *use, Variable *variable, Node *value, Node *body) {
  NodeKind kind = variable->hidden ? NODE_TEMPORARY : NODE_LET;
  return builtin(new_binder1(use->unit, use->span, kind, variable, value, body));
}

Node *then_at(const Use *use, Node *first, Node *second) {
  return synthetic(new_sequence(use->unit, use->span, NODES(use->unit, first, second)));
}

Variable *hidden_at(const Use *use, const char *label) {
  return new_hidden_variable(use->unit, label, use->span);
}

Variable *unnamed_at(const Use *use, const char *label) {
  return new_variable(use->unit, new_symbol(use->unit, label), use->span);
}

Node *as_written(Node *node) {
  node->synthetic = node->builtin = node->in_library;
  return node;
}

Matching matching_of(const Use *use) {
  return (Matching){use->unit, use->span, use->keyword};
}
