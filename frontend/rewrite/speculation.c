// Evaluates at once an argument that could wait, when that is cheap and nobody can tell.
//
//   {from {+ n 1}}    becomes    {from {if {small? n} {+ n 1} {by-need {fun {} {+ n 1}}}}}
//
// Otherwise the millionth number of a lazy list would be a chain of a million waiting sums. The
// operands must be small integers already, so the sum cannot fail, run on, or grow large.
#include "frontend/rewrite/passing.h"

enum { SPECULATION_SIZE = 8 }; // nodes

// A value that is looked at without demanding it, and the test that it must pass.
typedef struct {
  Variable *variable;
  Node *value;
  Primitive test;
} Guard;

typedef struct {
  Use at;
  VEC(Guard) guards;
  int size;
} Speculation;

static Node *peek_at(Speculation *speculation, Node *held, Primitive test) {
  const Use *at = &speculation->at;
  Guard guard = {hidden_at(at, "known"), OPERATION(at, PRIM_PEEK, held), test};
  VEC_PUSH(at->unit->arena, speculation->guards, guard);
  return mention_at(at, guard.variable);
}

// A variable that shares a place fails every test.
static bool can_peek_at(const Node *node) {
  const Variable *variable = node->kind == NODE_VARIABLE ? node->reference.variable : NULL;
  return variable && variable->owner && !variable->assigned && !node->reference.may_be_unfilled;
}

// A copy of the node for when the guards pass, or NULL.
static Node *hopeful_copy(Speculation *speculation, Node *node) {
  const Use *at = &speculation->at;
  if (++speculation->size > SPECULATION_SIZE)
    return NULL;
  if (node->kind == NODE_CONSTANT && node->constant.kind == CONSTANT_SMALL)
    return synthetic(new_small(at->unit, node->span, node->constant.small));
  if (can_peek_at(node))
    return peek_at(speculation, mention_at(at, node->reference.variable), PRIM_IS_SMALL);
  Primitive id = is_direct_operation(node) ? called_primitive(node) : NO_PRIMITIVE;
  if (id == PRIM_CAR && can_peek_at(node->call.arguments.items[0])) {
    Variable *list = node->call.arguments.items[0]->reference.variable;
    Node *pair = peek_at(speculation, mention_at(at, list), PRIM_IS_PAIR);
    return peek_at(speculation, OPERATION(at, PRIM_CAR, pair), PRIM_IS_SMALL);
  }
  if (primitive_table[id].laziness != LAZY_CHEAP)
    return NULL;
  Nodes operands = {0};
  VEC_EACH (operand, node->call.arguments) {
    Node *copy = hopeful_copy(speculation, operand);
    if (!copy)
      return NULL;
    VEC_PUSH(at->unit->arena, operands, copy);
  }
  return operation_at(at, id, operands);
}

Node *speculation_of(Passes *passes, Node *node) {
  Speculation speculation = {.at = use_beside(passes->unit, node)};
  const Use *at = &speculation.at;
  Node *value = passes->speculates ? hopeful_copy(&speculation, node) : NULL;
  while (value && speculation.guards.count > 0) {
    Guard guard = VEC_POP(speculation.guards);
    Node *test = OPERATION(at, guard.test, mention_at(at, guard.variable));
    value = temporary_at(at, guard.variable, guard.value,
                         if_at(at, test, value, constant_at(at, CONSTANT_FALSE)));
  }
  return value;
}
