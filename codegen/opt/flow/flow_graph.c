// The graph of flow analysis. Values flow along edges until nothing changes.
//
// An object is not followed on its own. Instead, nodes that may hold the same object fall into one
// group, by union and find, and a group has one node for each part of its objects:
//
//   p = pair(1, x)     1 flows to the head of p's group
//   q = p              q joins that group
//   h = car(q)         so its head flows to h
//
// Each node changes only a few times, so the analysis takes about linear time.
#include "codegen/opt/flow/flow_graph.h"

enum { LISTED_FUNCTIONS = 6, OTHER_ARITY = RCF_UNPACKED_ARGS + 1 };

static void start_flow(Flow *flow, Kinds allowed, Forms allowed_forms) {
  *flow = (Flow){.allowed = allowed, .forms = NO_FORM, .allowed_forms = allowed_forms};
}

Flow *new_flow(FlowGraph *graph) {
  Flow *flow = NEW(graph->arena, Flow);
  start_flow(flow, KIND_ANY, ANY_FORM);
  return flow;
}

// What an earlier pass has proved of a variable still holds.
Flow *flow_of_var(FlowGraph *graph, const Var *var) {
  Flow **flow = id_table_at(&graph->vars, var->id);
  if (!*flow)
    start_flow(*flow = NEW(graph->arena, Flow), var->kinds, var->forms);
  return *flow;
}

FlowGraph *new_flow_graph(Arena *arena) {
  FlowGraph *graph = NEW(arena, FlowGraph);
  *graph = (FlowGraph){.arena = arena, .vars = ID_TABLE(arena, Flow *), .world = NEW(arena, Flow)};
  *graph->world = (Flow){.kinds = KIND_VALUE,
                         .allowed = KIND_VALUE,
                         .forms = ANY_FORM,
                         .allowed_forms = ANY_FORM,
                         .arities = ~0U,
                         .chain_lengths = ~0U,
                         .unlisted = true,
                         .is_exposed = true};
  return graph;
}

void free_flow_graph(FlowGraph *graph) {
  table_free(&graph->slots);
}

static Flow *leader_of(Flow *flow) {
  for (; flow->leader; flow = flow->leader)
    flow->leader = flow->leader->leader ? flow->leader->leader : flow->leader;
  return flow;
}

// The group's node for this key. If it has none yet, that is `otherwise`, or else a new one.
static Flow *slot_for(FlowGraph *graph, Flow *leader, long key, Flow *otherwise) {
  if (leader == graph->world)
    return leader;
  long *place = table_at(&graph->slots, (intptr_t)leader, key);
  if (!*place) {
    *place = (long)(otherwise ? otherwise : new_flow(graph));
    VEC_PUSH(graph->arena, leader->slots, ((Slot){key, (Flow *)*place}));
  }
  return (Flow *)*place;
}

static Kinds kind_of_key(long key) {
  return 1U << (key & 31);
}

Flow *flow_of_part(FlowGraph *graph, Flow *object, Part part) {
  long key = (long)part.constructor << 32 | (long)part.index << 5 | __builtin_ctz(part.kind);
  return slot_for(graph, leader_of(object), key, NULL);
}

void add_edge(FlowGraph *graph, Flow *from, Flow *to) {
  VEC_PUSH(graph->arena, from->targets, to);
  VEC_PUSH(graph->arena, to->sources, from);
  VEC_PUSH(graph->arena, graph->new_edges, ((Edge){from, to}));
}

// Where both groups have a node for a part, each of the two gets all that the other does.
static void unite(FlowGraph *graph, Flow *a, Flow *b) {
  a = leader_of(a), b = leader_of(b);
  if (a == b)
    return;
  bool keeps_a = a == graph->world || (b != graph->world && a->slots.count >= b->slots.count);
  Flow *kept = keeps_a ? a : b, *gone = keeps_a ? b : a;
  gone->leader = kept;
  VEC_EACH (slot, gone->slots) {
    Flow *same = slot_for(graph, kept, slot.key, slot.flow);
    if (same != slot.flow) {
      add_edge(graph, slot.flow, same);
      add_edge(graph, same, slot.flow);
    }
  }
}

static void changed(FlowGraph *graph, Flow *flow) {
  if (!flow->queued)
    VEC_PUSH(graph->arena, graph->queue, flow);
  flow->queued = true;
}

void add_values(FlowGraph *graph, Flow *flow, Kinds kinds, Forms forms) {
  kinds &= flow->allowed;
  forms = kinds & (KIND_RECORD | KIND_TUPLE) ? common_forms(forms, flow->allowed_forms) : NO_FORM;
  if (!kinds_within(kinds, flow->kinds) || !forms_within(forms, flow->forms))
    changed(graph, flow);
  flow->kinds |= kinds;
  flow->forms = either_form(flow->forms, forms);
}

static void add_traits(FlowGraph *graph, Flow *flow, unsigned arities, unsigned chain_lengths,
                       bool unlisted) {
  if (arities & ~flow->arities || chain_lengths & ~flow->chain_lengths || unlisted > flow->unlisted)
    changed(graph, flow);
  flow->arities |= arities;
  flow->chain_lengths |= chain_lengths;
  flow->unlisted |= unlisted;
}

static void add_listed(FlowGraph *graph, Flow *flow, Function *function) {
  VEC_EACH (listed, flow->functions)
    if (listed == function)
      return;
  if (flow->unlisted || flow->functions.count == LISTED_FUNCTIONS) {
    add_traits(graph, flow, 0, 0, true);
  } else {
    VEC_PUSH(graph->arena, flow->functions, function);
    changed(graph, flow);
  }
}

void add_function_value(FlowGraph *graph, Flow *flow, Function *function) {
  bool is_plain = has_fixed_arity(function) && function->arity <= RCF_UNPACKED_ARGS;
  add_values(graph, flow, KIND_CLOSURE, NO_FORM);
  add_traits(graph, flow, 1U << (is_plain ? function->arity : OTHER_ARITY),
             1U << (function->chain ? function->chain->arity : 0), false);
  add_listed(graph, flow, function);
}

static Kinds objects_along(const Flow *from, const Flow *to) {
  return from->kinds & to->allowed & KIND_CONTAINER;
}

static void pour(FlowGraph *graph, Flow *from, Flow *to) {
  add_values(graph, to, from->kinds, from->forms);
  if (objects_along(from, to))
    unite(graph, from, to);
  if (!(objects_along(from, to) & KIND_CLOSURE))
    return;
  add_traits(graph, to, from->arities, from->chain_lengths, from->unlisted);
  VEC_EACH (function, from->functions)
    add_listed(graph, to, function);
}

bool let_flow_escape(FlowGraph *graph, Flow *flow) {
  if (flow->escapes)
    return false;
  flow->escapes = true;
  VEC_PUSH(graph->arena, graph->queue, flow);
  while (graph->queue.count > 0) {
    const Flow *to = VEC_POP(graph->queue);
    VEC_EACH (from, to->sources)
      if (!from->escapes && objects_along(from, to)) {
        from->escapes = true;
        VEC_PUSH(graph->arena, graph->queue, from);
      }
  }
  return true;
}

void propagate(FlowGraph *graph, void (*update)(Stmt *watcher, void *context), void *context) {
  while (graph->new_edges.count > 0 || graph->queue.count > 0) {
    if (graph->new_edges.count > 0) {
      Edge edge = VEC_POP(graph->new_edges);
      pour(graph, edge.from, edge.to);
      continue;
    }
    Flow *flow = VEC_POP(graph->queue);
    flow->queued = false;
    VEC_EACH (target, flow->targets)
      pour(graph, flow, target);
    VEC_EACH (watcher, flow->watchers)
      update(watcher, context);
  }
}

bool let_escape(FlowGraph *graph, const Var *var) {
  return let_flow_escape(graph, flow_of_var(graph, var));
}

bool escapes(FlowGraph *graph, const Var *var) {
  return flow_of_var(graph, var)->escapes;
}

// Nothing reads what a function holds, takes or gives.
void expose(FlowGraph *graph, const Var *var) {
  VEC_PUSH(graph->arena, graph->queue, flow_of_var(graph, var));
  while (graph->queue.count > 0) {
    Flow *leader = leader_of(VEC_POP(graph->queue));
    for (int i = 0; !leader->is_exposed && i < leader->slots.count; i++)
      if (kind_of_key(leader->slots.items[i].key) != KIND_CLOSURE)
        VEC_PUSH(graph->arena, graph->queue, leader->slots.items[i].flow);
    leader->is_exposed = true;
  }
}

bool is_exposed(FlowGraph *graph, const Var *var) {
  return leader_of(flow_of_var(graph, var))->is_exposed;
}
