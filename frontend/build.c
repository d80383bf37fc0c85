// Shorthands for the nodes that forms are rewritten into.
#include "frontend/build.h"

#include "frontend/literal.h"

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

Node *quoted_symbol(const Use *use, const char *name) {
  Text text = {0};
  add_symbol_text(&text, name);
  return synthetic(new_datum(use->unit, use->span, &text));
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
  Node *thunk = builtin(new_lambda(use->unit, use->span, (Variables){0}, body));
  thunk->lambda.role = ROLE_BLOCK;
  return thunk;
}

Node *waiting_at(const Use *use, Primitive how, Node *body) {
  Node *function = synthetic(new_lambda(use->unit, body->span, (Variables){0}, body));
  function->lambda.role = ROLE_WAITING;
  return OPERATION(use, how, function);
}

Node *bound_at(const Use *use, Variable *variable, Node *value, Node *body) {
  Node *binder = synthetic(new_binder1(use->unit, use->span, NODE_LET, variable, value, body));
  binder->binder.is_strict = true;
  return binder;
}

Node *capture_at(const Use *use, Variable *variable, Node *body) {
  Variable *continuation = hidden_at(use, "continuation");
  Node *receiver =
      builtin(new_lambda1(use->unit, use->span, continuation,
                          bound_at(use, variable, mention_at(use, continuation), body)));
  receiver->lambda.role = ROLE_BLOCK;
  return as_written(OPERATION(use, PRIM_CALL_CC, receiver));
}

// The stack is unwound first, so the handler runs in the form's own place, as a tail call.
Node *try_at(const Use *use, Node *body, Node *takes, Variable *thrown, Node *handler) {
  Variable *value = hidden_at(use, "value"), *caught = hidden_at(use, "caught");
  if (thrown)
    handler = bound_at(use, thrown, OPERATION(use, PRIM_CAR, mention_at(use, caught)), handler);
  Node *choice = temporary_at(use, caught, operation_at(use, PRIM_CAUGHT, (Nodes){0}),
                              if_at(use, mention_at(use, caught), handler, mention_at(use, value)));
  return as_written(
      temporary_at(use, value, OPERATION(use, PRIM_CATCH, thunk_at(use, body), takes), choice));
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
