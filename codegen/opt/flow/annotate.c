// Writes what flow analysis has found into the program's variables and calls.
//
//   r = f(x)    becomes    r = f(x), where r is a small integer and f is always double
#include "codegen/opt/flow/flow_graph.h"

typedef struct {
  Optimiser *optimiser;
  FlowGraph *graph;
} Annotation;

static void annotate_var(const Annotation *annotation, Var *var) {
  const Flow *flow = flow_of_var(annotation->graph, var);
  annotation->optimiser->has_changed |=
      var->kinds != flow->kinds ||
      (var->kinds & (KIND_RECORD | KIND_TUPLE) && !forms_within(var->forms, flow->forms));
  var->kinds = flow->kinds;
  var->forms = flow->forms;
}

static void annotate_all(const Annotation *annotation, Vars vars) {
  VEC_EACH (var, vars)
    annotate_var(annotation, var);
}

static void annotate_call(const Annotation *annotation, Stmt *call) {
  const Var *held = atom_var(call->operands.items[0]);
  const Flow *callee = held ? flow_of_var(annotation->graph, held) : annotation->graph->world;
  bool chained = call->call.chained;
  call->call.chain_lengths = held ? callee->chain_lengths : 1;
  call->call.cannot_fail =
      chained || (callee->kinds == KIND_CLOSURE && call->call.arity <= RCF_UNPACKED_ARGS &&
                  callee->arities == 1U << call->call.arity);
  call->call.targets = NULL;
  if (!call->call.cannot_fail || callee->unlisted || named_callee(call))
    return;
  call->call.targets = NEW(annotation->optimiser->program->arena, Functions);
  VEC_EACH (function, callee->functions)
    if (!chained || (function->chain && function->chain->arity == call->call.arity))
      VEC_PUSH(annotation->optimiser->program->arena, *call->call.targets,
               chained ? function->chain : function);
}

bool has_only_proper_lists(FlowGraph *graph, Atom list) {
  if (!atom_var(list))
    return false;
  Flow *rest = flow_of_part(graph, flow_of_var(graph, list.var), LIST_TAILS);
  return kinds_within(rest->kinds, KIND_LIST) &&
         (!(rest->kinds & KIND_PAIR) || flow_of_part(graph, rest, LIST_TAILS) == rest);
}

static void annotate(Stmt *stmt, void *context) {
  const Annotation *annotation = context;
  if (stmt->result)
    annotate_var(annotation, stmt->result);
  if (stmt->kind == STMT_JOIN)
    annotate_all(annotation, stmt->join->parameters);
  if (stmt->kind == STMT_CALL)
    annotate_call(annotation, stmt);
  // Then `list?` need not walk to the end.
  if (is_primitive(stmt, PRIM_IS_LIST) && !may_change(annotation->optimiser->summary, LIST_TAILS) &&
      has_only_proper_lists(annotation->graph, stmt->operands.items[0])) {
    stmt->primitive = PRIM_STARTS_LIST;
    annotation->optimiser->has_changed = true;
  }
}

void annotate_program(Optimiser *optimiser, FlowGraph *graph) {
  Annotation annotation = {optimiser, graph};
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions) {
    annotate_all(&annotation, function->parameters);
    each_stmt(function->body, annotate, &annotation);
  }
}

void analyse_flow(Optimiser *optimiser) {
  FlowGraph *graph = follow_values(optimiser);
  annotate_program(optimiser, graph);
  free_flow_graph(graph);
}
