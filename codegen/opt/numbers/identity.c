// Finds the floats whose identity a program may see, which must therefore stay in one box.
//
//   x = multiply(y, 1.5)     If x were raw, it would be boxed once for each operand, and so would
//   identical(x, x)          not be eq? to itself. y may be raw, since the product is a new float.
//
// The search goes backwards along the edges of flow analysis, from each test that may get two
// floats.
#include "codegen/opt/flow/flow_graph.h"

typedef struct {
  FlowGraph *graph;
  Flows seen; // whose sources are yet to be marked
} Search;

static void mark(Search *search, Flow *flow) {
  if (flow->kinds & KIND_FLOAT && !flow->needs_box) {
    flow->needs_box = true;
    VEC_PUSH(search->graph->arena, search->seen, flow);
  }
}

// An operation on floats alone makes a new one, if it has an unboxed form that does.
bool may_give_operand(const Stmt *stmt) {
  const PrimitiveInfo *row = row_of(stmt);
  Kinds operands = KIND_NONE;
  VEC_EACH (operand, stmt->operands)
    operands |= atom_kinds(operand);
  return row->takes[0] == KIND_NUMBER && row->gives & operands & KIND_FLOAT &&
         (operands != KIND_FLOAT || !row->unboxed || row->unboxed == PRIM_RAW_OF_INT);
}

static bool may_identify_floats(const Stmt *stmt) {
  return row_of(stmt)->effects & IDENTIFIES &&
         (row_of(stmt)->takes_key ||
          atom_kinds(stmt->operands.items[0]) & atom_kinds(VEC_LAST(stmt->operands)) & KIND_FLOAT);
}

static void note_stmt(Stmt *stmt, void *context) {
  Search *search = context;
  VEC_EACH (operand, stmt->operands) {
    if (!atom_var(operand))
      continue;
    Flow *flow = flow_of_var(search->graph, operand.var);
    if (may_identify_floats(stmt) && (operand_at == 1 || !row_of(stmt)->takes_key))
      mark(search, flow);
    if (may_give_operand(stmt))
      VEC_PUSH(search->graph->arena, flow_of_var(search->graph, stmt->result)->sources, flow);
  }
}

void keep_identities(FlowGraph *graph, const Summary *summary, Functions functions) {
  if (!(summary->compared & KIND_FLOAT))
    return;
  Search search = {.graph = graph};
  if (summary->effects_of_values & IDENTIFIES)
    mark(&search, graph->world);
  VEC_EACH (function, functions)
    each_stmt(function->body, note_stmt, &search);
  while (search.seen.count > 0) {
    const Flow *flow = VEC_POP(search.seen);
    VEC_EACH (source, flow->sources)
      mark(&search, source);
  }
}
