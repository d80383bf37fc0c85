// Escape analysis, for objects that need no place on the heap because whoever gets one takes it
// apart at once.
//
//   function div_mod(a, b): return tuple(q, r)
//   t = div_mod(x, y)
//   q = tuple_get(t, 0); r = tuple_get(t, 1)
//
// This tuple is allocated statically: it is written to a fixed place, which the next such object
// will overwrite. The same goes for an option, a record, or a closure that is called at once, and
// for arguments as for results. The function need not be known, since it looks like any object.
//
// A variable is fresh until the next call or allocation. If it is used later than that, or stored,
// it escapes, and so does every object that may reach it. Those that are left are static.
#include "codegen/opt/flow/flow_graph.h"

enum { SEARCH_LIMIT = 8 }; // each may find more, since an object that escapes is an allocation

// A stretch of a function in which variables stay fresh. A new object may overwrite one that was
// received, but those that are built in one stretch each have a place of their own.
typedef struct {
  int built, received; // numbers that change when the stretch ends
  int places;          // filled so far
} Stretch;

typedef struct {
  Stretch stretch;   // in which it got its value; for a label, in which its scope began
  bool is_built;     // there, and not received
  bool is_disturbed; // of a label: some jump comes from a later stretch
} Freshness;

typedef struct {
  Optimiser *optimiser;
  FlowGraph *graph;
  Freshness *vars; // by id
  const Function *function;
  Stretch now;
  int stretches;
  bool found_escape, gives_up;
} Search;

static void end_stretch(Search *search) {
  search->stretches++;
  search->now = (Stretch){search->stretches, search->stretches, 0};
}

static void receive(Search *search, const Var *var) {
  search->vars[var->id] = (Freshness){.stretch = search->now};
}

static bool is_fresh(const Search *search, const Var *var) {
  const Freshness *freshness = &search->vars[var->id];
  return freshness->is_built ? freshness->stretch.built == search->now.built
                             : freshness->stretch.received == search->now.received;
}

static void rule_out(Search *search, const Var *var) {
  if (var->kinds & KIND_CONTAINER)
    search->found_escape |= let_escape(search->graph, var);
}

// Code that is written to be short leaves all building to the runtime.
static bool is_static(Search *search, const Var *var) {
  if (search->now.places >= RCF_STATIC_PLACES || search->function->runs_once ||
      search->function->is_cold || search->gives_up)
    rule_out(search, var);
  return !escapes(search->graph, var);
}

static void build(Search *search, Var *var) {
  var->storage = is_static(search, var) ? STATIC_PLACE : ON_HEAP;
  if (var->storage == ON_HEAP) {
    end_stretch(search);
    return;
  }
  var->place = search->now.places++;
  search->now.received = ++search->stretches;
  search->vars[var->id] = (Freshness){.stretch = search->now, .is_built = true};
}

static bool builds_constant_data(const Stmt *stmt) {
  return is_builder(stmt) && row_of(stmt)->gives != KIND_BOX && operands_fit(stmt);
}

// A collection may be offered just before a call of the library; see emit/roots.c.
static bool may_use(Search *search, const Stmt *stmt, int operand) {
  const Var *var = stmt->operands.items[operand].var;
  if (stmt->kind == STMT_CALL)
    return !(named_callee(stmt) && named_callee(stmt)->in_library) &&
           (operand > 0 || kinds_within(var->kinds & KIND_CONTAINER, KIND_CLOSURE));
  if (builds_constant_data(stmt))
    return search->vars[var->id].is_built && is_static(search, stmt->result);
  return stmt->kind != STMT_PRIMITIVE || (operand == 0 && is_shallow_use(stmt) && !is_writer(stmt));
}

// Whether a primitive is sure not to allocate, unless it fails. Only the runtime could, or inline
// code that makes an object.
static bool is_quiet(const Stmt *stmt) {
  const PrimitiveInfo *row = row_of(stmt);
  Kinds operands = KIND_NONE;
  VEC_EACH (operand, stmt->operands)
    operands |= atom_kinds(operand);
  bool is_simple_test = row->gives == KIND_BOOLEAN && !makes_call(stmt) &&
                        kinds_within(operands, KIND_IMMEDIATE | KIND_INTEGER);
  bool is_all_inline = (row->c.value || row->c.condition || row->c.real || row->c.statement) &&
                       !(row->effects & (MAKES | COMPARES));
  return is_shallow_use(stmt) || is_simple_test || is_all_inline;
}

static void search_block(Search *search, Block block);

static void begin_body(Search *search, Vars parameters, bool is_disturbed) {
  if (is_disturbed)
    end_stretch(search);
  VEC_EACH (parameter, parameters)
    receive(search, parameter);
}

static void search_blocks(Search *search, const Stmt *stmt) {
  Stretch before = search->now;
  const Join *join = stmt->kind == STMT_JOIN ? stmt->join : NULL;
  bool is_disturbed = false;
  if (join)
    receive(search, join->label);
  EACH_BLOCK (inner, stmt) {
    search->now = before;
    if (join && inner_at > 0)
      begin_body(search, join->parameters,
                 search->vars[join->label->id].is_disturbed || join->loops);
    search_block(search, *inner);
    is_disturbed |=
        search->now.received != before.received && VEC_LAST(*inner)->result->kinds != KIND_NONE;
  }
  search->now = before;
  if (is_disturbed)
    end_stretch(search);
}

static void search_functions(Search *search, Functions functions) {
  VEC_EACH (function, functions)
    if (!is_only_called(search->optimiser->census, function))
      build(search, function->name);
}

static void search_block(Search *search, Block block) {
  VEC_EACH (stmt, block) {
    VEC_EACH (operand, stmt->operands)
      if (atom_var(operand) &&
          !(is_fresh(search, operand.var) && may_use(search, stmt, operand_at)))
        rule_out(search, operand.var);
    if (stmt->kind == STMT_FUNCTIONS) {
      search_functions(search, stmt->functions);
      continue;
    }
    if (builds_constant_data(stmt)) {
      build(search, stmt->result);
      continue;
    }
    if (jump_target(stmt)) {
      Freshness *label = &search->vars[jump_target(stmt)->label->id];
      label->is_disturbed |= label->stretch.received != search->now.received;
    } else if (has_blocks(stmt)) {
      search_blocks(search, stmt);
    } else if (stmt->kind == STMT_CALL || (stmt->kind == STMT_PRIMITIVE && !is_quiet(stmt))) {
      end_stretch(search);
    }
    receive(search, stmt->result);
  }
}

void allocate_statically(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Search search = {optimiser, follow_values(optimiser),
                   NEW_ARRAY(&optimiser->scratch, Freshness, program->vars.count),
                   .found_escape = true};
  Functions functions = all_functions(program);
  for (int round = 0; search.found_escape && !search.gives_up; round++) {
    search.found_escape = false;
    search.gives_up = round == SEARCH_LIMIT;
    VEC_EACH (function, functions) {
      search.function = function;
      begin_body(&search, function->parameters, true);
      search_block(&search, function->body);
    }
  }
  free_flow_graph(search.graph);
}
