// Finds the continuations that are only used to escape, and so need no copy of the stack.
//
//   (let/cc k (for-each (lambda (x) (k x)) xs))    k is called only while for-each is running
//   (let/cc k (set! saved k))                      k may be called at any time
//
// A value stays if it is only ever called or tested, or given to a variable that stays. A variable
// stays if, besides, every function that mentions it from within does. What stays cannot outlive
// the call that made it. Anything else leaks, and leaks spread along edges until nothing changes.
#include "frontend/frontend.h"
#include "support/id_table.h"

enum { NESTING_FOLLOWED = 64 }; // functions between a variable and its mention

typedef struct Vertex {
  bool leaks;
  int depth;                    // of functions around a variable
  const Node *lambda;           // that a variable is bound to, or NULL
  VEC(struct Vertex *) sources; // they leak if this does
} Vertex;

typedef struct {
  Arena *arena;
  IdTable variables, lambdas;
  Vertex world, use;       // where a value goes to be lost sight of, and to be used up
  VEC(Vertex *) functions; // around the node being visited
  Nodes captures;          // the calls of call/cc
} Search;

static Vertex *vertex_of(Search *search, const Variable *variable) {
  return id_table_at(&search->variables, variable->id);
}

static void flows(Search *search, Vertex *source, Vertex *target) {
  VEC_PUSH(search->arena, target->sources, source);
}

// The function that an expression is sure to give, if it takes exactly this many arguments.
static const Node *known_function(Search *search, const Node *node, int count) {
  while (is_binder(node))
    node = node->binder.body;
  if (node->kind == NODE_VARIABLE)
    node = vertex_of(search, node->reference.variable)->lambda;
  bool fits = node && node->kind == NODE_LAMBDA && !is_variadic(node) &&
              node->lambda.parameters.count == count;
  return fits ? node : NULL;
}

static void visit(Search *search, Node *node, Vertex *target);

static void visit_mention(Search *search, const Variable *variable, Vertex *target) {
  Vertex *vertex = vertex_of(search, variable);
  bool is_followed = search->functions.count - vertex->depth <= NESTING_FOLLOWED;
  flows(search, vertex, is_followed ? target : &search->world);
  for (int i = vertex->depth; is_followed && i < search->functions.count; i++)
    flows(search, vertex, search->functions.items[i]);
}

static void visit_lambda(Search *search, Node *node, Vertex *target) {
  Vertex *vertex = id_table_at(&search->lambdas, node->id);
  flows(search, vertex, target);
  VEC_PUSH(search->arena, search->functions, vertex);
  VEC_EACH (parameter, node->lambda.parameters)
    vertex_of(search, parameter)->depth = search->functions.count;
  visit(search, node->lambda.body, &search->world);
  search->functions.count--;
}

static void visit_binder(Search *search, Node *node, Vertex *target) {
  VEC_EACH (binding, node->binder.bindings) {
    if (!binding.variable)
      continue;
    Vertex *vertex = vertex_of(search, binding.variable);
    vertex->depth = search->functions.count;
    if (binding.variable->is_global)
      flows(search, vertex, &search->world);
    else if (binds_function(binding) && !binding.variable->assigned)
      vertex->lambda = binding.value;
  }
  VEC_EACH (binding, node->binder.bindings)
    visit(search, binding.value,
          binding.variable ? vertex_of(search, binding.variable) : &search->use);
  visit(search, node->binder.body, target);
}

static void visit_call(Search *search, Node *node) {
  Primitive id = called_primitive(node);
  Nodes arguments = node->call.arguments;
  visit(search, node->call.callee, &search->use);
  const Node *function = known_function(search, node->call.callee, arguments.count);
  bool only_looks = id == PRIM_EXPECTED ||
                    (primitive_table[id].gives == KIND_BOOLEAN && !primitive_may(id, KEEPS));
  int called = id == PRIM_THROW_TO                                            ? 1
               : primitive_may(id, RUNS_PROGRAM) && !primitive_may(id, KEEPS) ? 0
                                                                              : -1;
  VEC_EACH (argument, arguments)
    visit(search, argument,
          function ? vertex_of(search, function->lambda.parameters.items[argument_at])
          : only_looks || argument_at == called ? &search->use
                                                : &search->world);
  if (id == PRIM_CALL_CC && arguments.count == 1)
    VEC_PUSH(search->arena, search->captures, node);
}

static void visit(Search *search, Node *node, Vertex *target) {
  if (node->kind == NODE_VARIABLE)
    visit_mention(search, node->reference.variable, target);
  else if (node->kind == NODE_LAMBDA)
    visit_lambda(search, node, target);
  else if (node->kind == NODE_CALL)
    visit_call(search, node);
  else if (is_binder(node))
    visit_binder(search, node, target);
  else
    EACH_CHILD (child, node)
      visit(search, *child, &search->world);
}

bool mentions_call_cc(Node *node) {
  EACH_CHILD (child, node)
    if (mentions_call_cc(*child))
      return true;
  return node->kind == NODE_PRIMITIVE && primitive_may(node->primitive.id, RESUMES);
}

static void weaken_captures(Unit *unit, Node *program) {
  Search search = {.arena = unit->arena,
                   .variables = ID_TABLE(unit->arena, Vertex),
                   .lambdas = ID_TABLE(unit->arena, Vertex)};
  visit(&search, program, &search.world);
  VEC(Vertex *) leaking = {0};
  VEC_PUSH(unit->arena, leaking, &search.world);
  VEC_EACH (vertex, leaking)
    VEC_EACH (source, vertex->sources)
      if (!source->leaks) {
        source->leaks = true;
        VEC_PUSH(unit->arena, leaking, source);
      }
  VEC_EACH (call, search.captures) {
    const Node *receiver = known_function(&search, call->call.arguments.items[0], 1);
    if (receiver && !vertex_of(&search, receiver->lambda.parameters.items[0])->leaks)
      call->call.callee->primitive.id = PRIM_CALL_EC;
  }
}

// Any entry of a session may call a function that an earlier one has defined.
void find_escapes(Unit *unit, Node *program) {
  bool captures = mentions_call_cc(program);
  unit->session.uses.captures |= captures || unit->notation->id == NOTATION_RACKET;
  if (captures && !unit->semantics.is_dynamic) // where any function may reach the variable
    weaken_captures(unit, program);
  unit->may_resume =
      unit->in_session ? unit->session.uses.captures : captures && mentions_call_cc(program);
}
