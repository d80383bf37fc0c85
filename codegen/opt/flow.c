// Flow analysis over the whole program: the kinds of value that each variable may hold, and the
// functions that each call may reach.
//
//   function apply(f, n): return f(n)     gives    f is only ever double, so it is called directly;
//   apply(double, 3)                               n is a small integer, and needs no check
//
// Values flow along edges until nothing changes. A node lists only a few functions; any more go
// to the world, a node for all that we do not follow. So each node changes a bounded number of
// times, and the analysis takes linear time.
#include "codegen/opt/opt.h"

enum { LISTED_FUNCTIONS = 10 };

typedef struct Flow Flow;

typedef struct {
  Stmt *stmt;
  int linked; // how many of its callee's functions a call has been connected to
  bool linked_to_world;
} Watcher;

struct Flow {
  Kinds kinds, allowed;
  bool unlisted; // it may also hold a function that the world knows
  bool queued;
  Functions functions;
  VEC(Flow *) targets;
  VEC(Watcher *) watchers;
  Flow *contents; // of a cell
};

typedef struct {
  Program *program;
  Census *census;
  Arena *arena;
  Flow *vars;     // by id
  bool *in_world; // by function id
  Flow *world, *heads, *tails, *boxes, *parts;
  VEC(Flow *) queue;
} Analysis;

static Flow *new_flow(const Analysis *analysis) {
  Flow *flow = NEW(analysis->arena, Flow);
  flow->allowed = KIND_ANY;
  return flow;
}

static Flow *flow_of(const Analysis *analysis, Atom atom) {
  if (atom.kind == ATOM_VAR)
    return &analysis->vars[atom.var->id];
  Flow *constant = new_flow(analysis);
  constant->kinds = atom_kinds(atom);
  constant->unlisted = atom.kind == ATOM_PRIMITIVE;
  return constant;
}

static Flow *value_of(const Analysis *analysis, Block block) {
  return &analysis->vars[VEC_LAST(block)->result->id];
}

static void changed(Analysis *analysis, Flow *flow) {
  if (!flow->queued)
    VEC_PUSH(analysis->arena, analysis->queue, flow);
  flow->queued = true;
}

static void add_kinds(Analysis *analysis, Flow *flow, Kinds kinds) {
  if (!kinds_within(kinds & flow->allowed, flow->kinds))
    changed(analysis, flow);
  flow->kinds |= kinds & flow->allowed;
}

static void add_unlisted(Analysis *analysis, Flow *flow) {
  if (!flow->unlisted)
    changed(analysis, flow);
  flow->unlisted = true;
}

static void give_to_world(Analysis *analysis, const Function *function) {
  if (analysis->in_world[function->id])
    return;
  analysis->in_world[function->id] = true;
  VEC_EACH (parameter, function->parameters) {
    add_kinds(analysis, &analysis->vars[parameter->id], KIND_VALUE);
    add_unlisted(analysis, &analysis->vars[parameter->id]);
  }
  Flow *result = value_of(analysis, function->body);
  VEC_PUSH(analysis->arena, result->targets, analysis->world);
  changed(analysis, result);
}

static void add_listed(Analysis *analysis, Flow *flow, Function *function) {
  VEC_EACH (listed, flow->functions)
    if (listed == function)
      return;
  if (flow == analysis->world || flow->functions.count == LISTED_FUNCTIONS) {
    give_to_world(analysis, function);
    add_unlisted(analysis, flow);
  } else {
    VEC_PUSH(analysis->arena, flow->functions, function);
    changed(analysis, flow);
  }
}

static void pour(Analysis *analysis, const Flow *from, Flow *to) {
  add_kinds(analysis, to, from->kinds);
  if (from->unlisted)
    add_unlisted(analysis, to);
  VEC_EACH (function, from->functions)
    add_listed(analysis, to, function);
}

static void add_edge(Analysis *analysis, Flow *from, Flow *to) {
  VEC_PUSH(analysis->arena, from->targets, to);
  pour(analysis, from, to);
}

static bool accepts_call(const Function *function, const Stmt *call) {
  const Function *entry = call->call.chained ? function->chain : function;
  return entry && (call->call.adapted || takes_exactly(entry, call->call.arity));
}

// The arguments of a chained call go to one level each.
static void link_call(Analysis *analysis, const Stmt *call, const Function *callee) {
  for (int i = 1; i < call->operands.count; i++) {
    if (call->call.chained && i > 1)
      callee = curried_inner(analysis->census, callee);
    const Var *parameter = callee->parameters.items[call->call.chained ? 0 : i - 1];
    add_edge(analysis, flow_of(analysis, call->operands.items[i]), &analysis->vars[parameter->id]);
  }
  add_edge(analysis, value_of(analysis, callee->body), &analysis->vars[call->result->id]);
}

static void update_call(Analysis *analysis, Watcher *watcher) {
  const Stmt *call = watcher->stmt;
  const Flow *callee = flow_of(analysis, call->operands.items[0]);
  bool reaches_world = callee->unlisted;
  while (watcher->linked < callee->functions.count) {
    const Function *function = callee->functions.items[watcher->linked++];
    if (accepts_call(function, call)) {
      link_call(analysis, call, function);
    } else if ((analysis->program->curry || !has_fixed_arity(function)) && !call->call.chained) {
      give_to_world(analysis, function);
      reaches_world = true;
    }
  }
  if (!reaches_world || watcher->linked_to_world)
    return;
  watcher->linked_to_world = true;
  for (int i = 1; i < call->operands.count; i++)
    add_edge(analysis, flow_of(analysis, call->operands.items[i]), analysis->world);
  pour(analysis, analysis->world, &analysis->vars[call->result->id]);
}

static bool may_be_exact_zero(const Analysis *analysis, Atom atom) {
  return atom.kind == ATOM_SMALL ? atom.number == 0 : flow_of(analysis, atom)->kinds & KIND_SMALL;
}

// A float makes the result a float, except that an exact 0 can absorb it.
static void update_arithmetic(Analysis *analysis, const Stmt *stmt) {
  Atom first = stmt->operands.items[0], last = VEC_LAST(stmt->operands);
  Kinds a = flow_of(analysis, first)->kinds & KIND_NUMBER;
  Kinds b = flow_of(analysis, last)->kinds & KIND_NUMBER;
  if (!a || !b)
    return;
  Kinds result = (a | b) & KIND_FLOAT;
  if (a != KIND_FLOAT && b != KIND_FLOAT)
    result |= KIND_INTEGER | (stmt->primitive == PRIM_DIVIDE ? KIND_RATIO : (a | b) & KIND_RATIO);
  switch (stmt->primitive) {
  case PRIM_ADD:
  case PRIM_SUBTRACT: break;
  case PRIM_MULTIPLY:
  case PRIM_DIVIDE:
    if (may_be_exact_zero(analysis, first) ||
        (stmt->primitive == PRIM_MULTIPLY && may_be_exact_zero(analysis, last)))
      result |= KIND_SMALL;
    break;
  default: result |= a == KIND_FLOAT && b == KIND_FLOAT ? 0 : KIND_SMALL; break;
  }
  add_kinds(analysis, &analysis->vars[stmt->result->id], result);
}

static void update(Analysis *analysis, Watcher *watcher) {
  if (watcher->stmt->kind == STMT_CALL)
    update_call(analysis, watcher);
  else
    update_arithmetic(analysis, watcher->stmt);
}

static void watch(Analysis *analysis, Stmt *stmt, int operands) {
  Watcher *watcher = NEW(analysis->arena, Watcher);
  watcher->stmt = stmt;
  for (int i = 0; i < operands; i++)
    if (stmt->operands.items[i].kind == ATOM_VAR) {
      Flow *operand = flow_of(analysis, stmt->operands.items[i]);
      VEC_PUSH(analysis->arena, operand->watchers, watcher);
    }
  update(analysis, watcher);
}

static Flow *contents_of(const Analysis *analysis, Flow *cell) {
  if (!cell->contents)
    cell->contents = new_flow(analysis);
  return cell->contents;
}

// Where a primitive puts its last operand, or NULL.
static Flow *store_of(const Analysis *analysis, const Stmt *stmt, Flow *first) {
  switch (stmt->primitive) {
  case PRIM_CONS:
  case PRIM_PAIR:
  case PRIM_APPEND: return analysis->tails;
  case PRIM_BOX:
  case PRIM_SET_BOX:
  case PRIM_ASSIGN: return analysis->boxes;
  case PRIM_TUPLE_SET: return analysis->parts;
  case PRIM_CELL: return contents_of(analysis, &analysis->vars[stmt->result->id]);
  case PRIM_CELL_SET: return contents_of(analysis, first);
  case PRIM_GLOBAL_SET:
  case PRIM_LAST_ANSWER: return analysis->world;
  default: return NULL;
  }
}

// Where a primitive takes its result from, or NULL.
static Flow *source_of(const Analysis *analysis, const Stmt *stmt, Flow *first) {
  switch (stmt->primitive) {
  case PRIM_CAR: return analysis->heads;
  case PRIM_CDR: return analysis->tails;
  case PRIM_UNBOX: return analysis->boxes;
  case PRIM_FST:
  case PRIM_SND:
  case PRIM_TUPLE_GET: return analysis->parts;
  case PRIM_CELL_GET: return contents_of(analysis, first);
  case PRIM_GLOBAL_GET: return analysis->world;
  default: return NULL;
  }
}

// See primitives.def.
static bool is_unfollowed(const Stmt *stmt) {
  return stmt->kind == STMT_PRIMITIVE && stmt->primitive >= PRIM_SET_CAR &&
         stmt->primitive <= PRIM_APPLY;
}

static void add_world_edges(Analysis *analysis, const Stmt *stmt) {
  VEC_EACH (operand, stmt->operands)
    add_edge(analysis, flow_of(analysis, operand), analysis->world);
  Flow *result = &analysis->vars[stmt->result->id];
  add_kinds(analysis, result, primitive_table[stmt->primitive].gives);
  if (primitive_table[stmt->primitive].gives & KIND_CLOSURE)
    add_unlisted(analysis, result);
}

static void add_primitive_edges(Analysis *analysis, Stmt *stmt) {
  Primitive id = stmt->primitive;
  Flow *result = &analysis->vars[stmt->result->id];
  Flow *first = flow_of(analysis, stmt->operands.items[0]);
  Flow *last = flow_of(analysis, VEC_LAST(stmt->operands));
  Flow *store = store_of(analysis, stmt, first), *source = source_of(analysis, stmt, first);
  if (id == PRIM_APPEND)
    add_kinds(analysis, analysis->tails, KIND_PAIR);
  if (store)
    add_edge(analysis, last, store);
  if (id == PRIM_CONS || id == PRIM_PAIR)
    add_edge(analysis, first, analysis->heads);
  for (int i = 0; id == PRIM_TUPLE && i < stmt->operands.count; i++)
    add_edge(analysis, flow_of(analysis, stmt->operands.items[i]), analysis->parts);
  if (id == PRIM_GLOBAL_GET)
    add_kinds(analysis, result, KIND_UNSET);
  if (id == PRIM_FILLED || id == PRIM_DEFINED || id == PRIM_SET_BOX || id == PRIM_CELL_SET)
    add_edge(analysis, last, result);
  else if (source)
    add_edge(analysis, source, result);
  else if (primitive_table[id].gives == KIND_NUMBER && id != PRIM_EXPT)
    watch(analysis, stmt, stmt->operands.count);
  else
    add_kinds(analysis, result, primitive_table[id].gives);
}

// A chain entry is a copy of the innermost body, so it sees what the levels see.
static void add_chain_edges(Analysis *analysis, const Function *level) {
  const Function *chain = level->chain;
  VEC_EACH (parameter, chain->parameters) {
    level = parameter_at > 0 ? curried_inner(analysis->census, level) : level;
    add_edge(analysis, &analysis->vars[level->parameters.items[0]->id],
             &analysis->vars[parameter->id]);
  }
  add_edge(analysis, value_of(analysis, chain->body), value_of(analysis, level->body));
}

static void add_function_edges(Analysis *analysis, Functions functions) {
  VEC_EACH (function, functions) {
    add_kinds(analysis, &analysis->vars[function->name->id], KIND_CLOSURE);
    add_listed(analysis, &analysis->vars[function->name->id], function);
    if (function->chain)
      add_chain_edges(analysis, function);
  }
}

static void add_edges(Stmt *stmt, void *context) {
  Analysis *analysis = context;
  if (stmt->kind == STMT_FUNCTIONS) {
    add_function_edges(analysis, stmt->functions);
  } else if (stmt->kind == STMT_CALL) {
    watch(analysis, stmt, 1);
    if (stmt->call.guarded)
      add_kinds(analysis, &analysis->vars[stmt->result->id], KIND_MISSING);
  } else if (has_blocks(stmt)) {
    EACH_BLOCK (inner, stmt)
      add_edge(analysis, value_of(analysis, *inner), &analysis->vars[stmt->result->id]);
  } else if (stmt->kind == STMT_COPY) {
    add_edge(analysis, flow_of(analysis, stmt->operands.items[0]),
             &analysis->vars[stmt->result->id]);
  } else if (is_unfollowed(stmt) || stmt->operands.count == 0) {
    add_world_edges(analysis, stmt);
  } else {
    add_primitive_edges(analysis, stmt);
  }
}

static void propagate(Analysis *analysis) {
  while (analysis->queue.count > 0) {
    Flow *flow = VEC_POP(analysis->queue);
    flow->queued = false;
    VEC_EACH (target, flow->targets)
      pour(analysis, flow, target);
    VEC_EACH (watcher, flow->watchers)
      update(analysis, watcher);
  }
}

static void annotate_call(const Analysis *analysis, Stmt *call) {
  const Flow *callee = flow_of(analysis, call->operands.items[0]);
  bool all_listed = callee->kinds == KIND_CLOSURE && !callee->unlisted;
  call->call.cannot_fail = all_listed;
  call->call.chain_lengths = callee->unlisted ? ~0U : !all_listed;
  VEC_EACH (function, callee->functions) {
    call->call.cannot_fail &= accepts_call(function, call);
    call->call.chain_lengths |= 1U << (function->chain ? function->chain->arity : 0);
  }
  call->call.target = NULL;
  if (call->call.cannot_fail && callee->functions.count == 1) {
    Function *only = callee->functions.items[0];
    call->call.target = call->call.chained ? only->chain : only;
  }
}

static void annotate(Stmt *stmt, void *analysis) {
  if (stmt->kind == STMT_CALL)
    annotate_call(analysis, stmt);
}

// The runtime builds and takes apart data on its own for a primitive that is passed as a value,
// for quoted data, and for a call whose arguments travel in a tuple or a list.
static void find_unseen_data(Stmt *stmt, void *context) {
  bool *found = context;
  VEC_EACH (operand, stmt->operands)
    *found |= operand.kind == ATOM_PRIMITIVE ||
              (operand.kind == ATOM_LITERAL && operand.literal->kinds & KIND_CONTAINER);
  *found |= is_unfollowed(stmt);
  *found |= stmt->kind == STMT_CALL && stmt->call.arity > UNPACKED_ARGUMENTS;
}

// Whether code that we cannot see may store into data or read from it.
static bool is_open_world(const Program *program, Functions functions) {
  bool open = program->in_session;
  VEC_EACH (function, functions) {
    open |= function->arity > UNPACKED_ARGUMENTS || function->has_rest;
    each_stmt(function->body, find_unseen_data, &open);
  }
  return open;
}

void analyse_flow(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Arena *arena = &optimiser->scratch;
  Analysis analysis = {
      .program = program,
      .census = optimiser->census,
      .arena = arena,
      .vars = NEW_ARRAY(arena, Flow, program->vars.count),
      .in_world = NEW_ARRAY(arena, bool, program->function_count),
  };
  VEC_EACH (var, program->vars)
    analysis.vars[var->id].allowed = var->kinds;
  analysis.world = new_flow(&analysis);
  *analysis.world = (Flow){.kinds = KIND_VALUE, .allowed = KIND_VALUE, .unlisted = true};
  Functions functions = all_functions(program);
  bool open_world = is_open_world(program, functions);
  Flow **stores[] = {&analysis.heads, &analysis.tails, &analysis.boxes, &analysis.parts};
  for (int i = 0; i < COUNT_OF(stores); i++)
    *stores[i] = open_world ? analysis.world : new_flow(&analysis);

  VEC_EACH (function, functions)
    each_stmt(function->body, add_edges, &analysis);
  propagate(&analysis);

  VEC_EACH (var, program->vars)
    var->kinds = analysis.vars[var->id].kinds;
  VEC_EACH (function, functions)
    each_stmt(function->body, annotate, &analysis);
}
