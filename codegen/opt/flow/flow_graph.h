// The graph that flow analysis builds, and what later passes may ask of it.
#ifndef CODEGEN_OPT_FLOW_GRAPH_H
#define CODEGEN_OPT_FLOW_GRAPH_H

#include "codegen/opt/opt.h"

typedef struct Flow Flow;
typedef VEC(Flow *) Flows;

// A part of a group's objects; for functions, an argument or the result.
typedef struct {
  long key;
  Flow *flow;
} Slot;

// What may be in one variable, or in one slot.
struct Flow {
  Kinds kinds, allowed;
  Forms forms, allowed_forms;
  unsigned arities;       // of its functions, as a set
  unsigned chain_lengths; // likewise; 0 stands for no chain
  Functions functions;
  bool unlisted; // it may hold other functions too
  bool queued, escapes, is_answer;
  bool needs_box; // its floats may reach eq?
  Flows targets, sources;
  Block watchers; // statements to look at again when it changes

  Flow *leader;    // of its group, or NULL if it leads
  VEC(Slot) slots; // of the group that it leads
  bool is_exposed; // likewise
};

typedef struct {
  Flow *from, *to;
} Edge;

typedef struct FlowGraph {
  Arena *arena;
  IdTable vars;
  Table slots; // by leader and key
  Flow *world; // all that the runtime may keep, change or call
  Flows queue;
  VEC(Edge) new_edges;
} FlowGraph;

// flow.c. Leaves the program as it is.
FlowGraph *follow_values(Optimiser *optimiser);

// annotate.c
void annotate_program(Optimiser *optimiser, FlowGraph *graph);
bool has_only_proper_lists(FlowGraph *graph, Atom list); // if no pair ever changes

// opt/numbers/identity.c. The first sets needs_box wherever it holds.
void keep_identities(FlowGraph *graph, const Summary *summary, Functions functions);
bool may_give_operand(const Stmt *stmt); // as max does, and a product with an exact 1

// flow_graph.c
FlowGraph *new_flow_graph(Arena *arena);
void free_flow_graph(FlowGraph *graph);
Flow *new_flow(FlowGraph *graph);
Flow *flow_of_var(FlowGraph *graph, const Var *var);
Flow *flow_of_part(FlowGraph *graph, Flow *object, Part part);
void add_values(FlowGraph *graph, Flow *flow, Kinds kinds, Forms forms);
void add_function_value(FlowGraph *graph, Flow *flow, Function *function);
void add_edge(FlowGraph *graph, Flow *from, Flow *to);
void propagate(FlowGraph *graph, void (*update)(Stmt *watcher, void *context), void *context);

// Marks the objects that the variable may hold, and all their parts, as ones that the runtime
// reads.
void expose(FlowGraph *graph, const Var *var);
bool is_exposed(FlowGraph *graph, const Var *var);

// Marks the variable, and every one that an object may reach it from. Returns whether that is news.
bool let_escape(FlowGraph *graph, const Var *var);
bool let_flow_escape(FlowGraph *graph, Flow *flow);
bool escapes(FlowGraph *graph, const Var *var);

#endif
