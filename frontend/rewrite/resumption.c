// Lets a body's definitions be bound anew when a continuation re-enters one, as Racket's are.
//
//   (define y (f)) (define (g) y) e    becomes    (let ([y (f)]) (letrec ([g (lambda () y)]) e))
//
// The cell of a letrec is made once, and filled again. A definition is like that only if it is
// mentioned before it has a value: then all from that mention on make one group.
#include "frontend/frontend.h"

// Any call may capture a continuation. A prompt is where one ends.
bool may_return_twice(const Unit *unit, Node *node) {
  Primitive id = called_primitive(node);
  if (!unit->may_resume || id == PRIM_PROMPT)
    return false;
  if (node->is_demanded || (node->kind == NODE_CALL && id != PRIM_LAST_ANSWER &&
                            (id == NO_PRIMITIVE || primitive_may(id, RUNS_PROGRAM))))
    return true;
  EACH_CHILD (child, node)
    if (node->kind != NODE_LAMBDA && may_return_twice(unit, *child))
      return true;
  return false;
}

// A body whose definitions are being read.
typedef struct {
  int current;
  int *furthest; // by binding: the last one that it mentions
} Reading;

typedef struct {
  Unit *unit;
  Reading **readings; // by node id
} Splitting;

static Node *binder_of(Unit *unit, const Node *whole, NodeKind kind, int start, int end,
                       Node *body) {
  Bindings some = {whole->binder.bindings.items + start, end - start, end - start};
  if (some.count == 0)
    return body;
  Node *binder = new_binder(unit, whole->span, kind, some, body);
  binder->synthetic = true;
  binder->builtin = whole->builtin;
  binder->in_library = whole->in_library;
  VEC_EACH (binding, some)
    if (binding.variable) {
      binding.variable->owner = binder;
      binding.variable->binding_index = binding_at;
    }
  return binder;
}

// Definitions from `start` to `end` of which one may return twice.
typedef struct {
  int start, end;
  bool is_recursive;
} Group;

static Node *split(Unit *unit, Node *whole, const int *furthest) {
  Bindings bindings = whole->binder.bindings;
  VEC(Group) groups = {0};
  for (int start = 0, end = 0; start < bindings.count; start = end) {
    bool returns_twice = false;
    for (int last = start; end <= last; end++) {
      last = furthest[end] > last ? furthest[end] : last;
      returns_twice |= may_return_twice(unit, bindings.items[end].value);
    }
    if (returns_twice)
      VEC_PUSH(unit->arena, groups,
               ((Group){start, end, furthest[start] >= start || !bindings.items[start].variable}));
  }
  if (groups.count == 0)
    return whole;
  Node *node = whole->binder.body;
  int end = bindings.count;
  while (groups.count > 0) {
    Group group = VEC_POP(groups);
    node = binder_of(unit, whole, NODE_REC, group.end, end, node);
    node = binder_of(unit, whole, group.is_recursive ? NODE_REC : NODE_LET, group.start, group.end,
                     node);
    end = group.start;
  }
  node = binder_of(unit, whole, NODE_REC, 0, end, node);
  node->synthetic = whole->synthetic;
  return node;
}

static Node *visit(Splitting *splitting, Node *node) {
  const Variable *variable = node->kind == NODE_VARIABLE ? node->reference.variable : NULL;
  Reading *around =
      variable && is_recursive(variable) ? splitting->readings[variable->owner->id] : NULL;
  if (around && around->furthest[around->current] < variable->binding_index)
    around->furthest[around->current] = variable->binding_index;
  if (node->kind != NODE_REC || !node->binder.is_definitions) {
    EACH_CHILD (child, node)
      *child = visit(splitting, *child);
    return node;
  }
  Bindings bindings = node->binder.bindings;
  Reading reading = {.furthest = NEW_ARRAY(splitting->unit->arena, int, bindings.count)};
  splitting->readings[node->id] = &reading;
  for (; reading.current < bindings.count; reading.current++) {
    reading.furthest[reading.current] = -1;
    bindings.items[reading.current].value = visit(splitting, bindings.items[reading.current].value);
  }
  splitting->readings[node->id] = NULL;
  node->binder.body = visit(splitting, node->binder.body);
  return split(splitting->unit, node, reading.furthest);
}

// Under dynamic scope any function may mention any name.
Node *split_definitions(Unit *unit, Node *program) {
  if (!unit->may_resume || unit->semantics.is_dynamic)
    return program;
  return visit(&(Splitting){unit, NEW_ARRAY(unit->arena, Reading *, unit->node_count)}, program);
}
