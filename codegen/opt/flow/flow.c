// Flow analysis over the whole program: the kinds and forms of value that each variable may hold,
// and the functions that each call may reach.
//
//   function apply(f, t): return f(fst(t))     gives    f is only ever double, so it is called
//   apply(double, tuple(3, 4))                          directly; t is a tuple of two, and double
//                                                       gets a small integer: no checks are needed
//
// This file turns statements into the edges of flow_graph.c. What it cannot follow goes to the
// world, a node from which anything may come.
#include "codegen/opt/flow/flow_graph.h"

typedef struct {
  Optimiser *optimiser;
  const Program *program;
  FlowGraph *graph;
  Flow *raised;      // whatever a handler may get
  Flow *answer;      // the program's last one
  Findings findings; // on the way to the statement whose edges are being added
} Analysis;

static Flow *flow_of(const Analysis *analysis, Atom atom) {
  FlowGraph *graph = analysis->graph;
  if (atom.kind == ATOM_VAR)
    return flow_of_var(graph, atom.var);
  Flow *constant = new_flow(graph);
  constant->allowed = atom_kinds(atom);
  if (constant->allowed & KIND_CONTAINER) // a primitive, or quoted data
    add_edge(graph, graph->world, constant);
  else
    constant->kinds = constant->allowed;
  return constant;
}

static Flow *result_of(const Analysis *analysis, const Stmt *stmt) {
  return flow_of_var(analysis->graph, stmt->result);
}

// Only what has passed the tests on the way here goes further.
static Flow *operand_of(const Analysis *analysis, const Stmt *stmt, int index) {
  const Var *var = atom_var(stmt->operands.items[index]);
  Flow *all = flow_of(analysis, stmt->operands.items[index]);
  if (!var ||
      (kinds_within(all->allowed, var->kinds) && forms_within(all->allowed_forms, var->forms)))
    return all;
  Flow *passed = new_flow(analysis->graph);
  passed->allowed = var->kinds;
  passed->allowed_forms = var->forms;
  add_edge(analysis->graph, all, passed);
  return passed;
}

static void watch(const Analysis *analysis, Stmt *stmt, int operands) {
  for (int i = 0; i < operands; i++) {
    Flow *operand = flow_of(analysis, stmt->operands.items[i]);
    VEC_PUSH(analysis->graph->arena, operand->watchers, stmt);
  }
}

// Calls

// An argument of the functions in the callee's group; past the last, their result.
static Flow *call_slot(const Analysis *analysis, Flow *callee, int arity, int index) {
  return flow_of_part(analysis->graph, callee, (Part){KIND_CLOSURE, arity, index});
}

static void pass_arguments(const Analysis *analysis, const Stmt *stmt, Vars parameters) {
  VEC_EACH (parameter, parameters)
    add_edge(analysis->graph, operand_of(analysis, stmt, parameter_at + 1),
             flow_of_var(analysis->graph, parameter));
}

// A chained call stands for calls of one argument each.
static void add_call_edges(const Analysis *analysis, Stmt *call) {
  FlowGraph *graph = analysis->graph;
  const Function *named = named_callee(call);
  if (call->call.guarded)
    add_values(graph, result_of(analysis, call), KIND_MISSING, NO_FORM);
  if (named) {
    pass_arguments(analysis, call, named->parameters);
    add_edge(graph, flow_of(analysis, value_of_block(named->body)), result_of(analysis, call));
    return;
  }
  Flow *callee = operand_of(analysis, call, 0);
  if (call->call.arity > RCF_UNPACKED_ARGS) {
    add_edge(graph, callee, graph->world);
    callee = graph->world;
  }
  int arity = call->call.chained ? 1 : call->call.arity;
  for (int i = 1; i < call->operands.count; i++) {
    if (call->call.chained && i > 1)
      callee = call_slot(analysis, callee, 1, 1);
    add_edge(graph, operand_of(analysis, call, i),
             call_slot(analysis, callee, arity, call->call.chained ? 0 : i - 1));
  }
  add_edge(graph, call_slot(analysis, callee, arity, arity), result_of(analysis, call));
  if (analysis->program->curry && !call->call.chained)
    watch(analysis, call, 1);
}

// Under --curry, the runtime makes a call that has too few arguments or too many.
static void update_call(const Analysis *analysis, const Stmt *call) {
  Flow *callee = flow_of(analysis, call->operands.items[0]);
  if (call->call.arity <= RCF_UNPACKED_ARGS && callee->arities & ~(1U << call->call.arity))
    add_edge(analysis->graph, callee, analysis->graph->world);
}

// A chain entry is a copy of the innermost body, so it sees what the levels see.
static void add_chain_edges(const Analysis *analysis, const Function *level) {
  FlowGraph *graph = analysis->graph;
  const Function *chain = level->chain;
  VEC_EACH (parameter, chain->parameters) {
    level = parameter_at > 0 ? curried_inner(analysis->optimiser->census, level) : level;
    add_edge(graph, flow_of_var(graph, level->parameters.items[0]), flow_of_var(graph, parameter));
  }
  add_edge(graph, flow_of(analysis, value_of_block(chain->body)),
           flow_of(analysis, value_of_block(level->body)));
}

static void add_function_edges(const Analysis *analysis, Function *function) {
  FlowGraph *graph = analysis->graph;
  Flow *name = flow_of_var(graph, function->name);
  add_function_value(graph, name, function);
  if (is_only_called(analysis->optimiser->census, function))
    return;
  if (!has_fixed_arity(function) || function->arity > RCF_UNPACKED_ARGS)
    add_edge(graph, name, graph->world);
  VEC_EACH (parameter, function->parameters)
    add_edge(graph, call_slot(analysis, name, function->arity, parameter_at),
             flow_of_var(graph, parameter));
  add_edge(graph, flow_of(analysis, value_of_block(function->body)),
           call_slot(analysis, name, function->arity, function->arity));
  if (function->chain)
    add_chain_edges(analysis, function);
}

// Primitives

static bool may_be_exact_zero(const Analysis *analysis, Atom atom) {
  return atom.kind == ATOM_SMALL ? atom.number == 0 : flow_of(analysis, atom)->kinds & KIND_SMALL;
}

// A float makes the result a float, except that an exact 0 can absorb it.
static void update_arithmetic(const Analysis *analysis, const Stmt *stmt) {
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
  case PRIM_EXPT:
    result = a != KIND_FLOAT                     ? KIND_NUMBER
             : may_be_exact_zero(analysis, last) ? KIND_FLOAT | KIND_SMALL
                                                 : KIND_FLOAT;
    break;
  case PRIM_MULTIPLY:
  case PRIM_DIVIDE:
    if (may_be_exact_zero(analysis, first) ||
        (stmt->primitive == PRIM_MULTIPLY && may_be_exact_zero(analysis, last)))
      result |= KIND_SMALL;
    break;
  default: result |= a == KIND_FLOAT && b == KIND_FLOAT ? 0 : KIND_SMALL; break;
  }
  add_values(analysis->graph, result_of(analysis, stmt), result, NO_FORM);
}

static void update(Stmt *watcher, void *analysis) {
  if (watcher->kind == STMT_CALL)
    update_call(analysis, watcher);
  else
    update_arithmetic(analysis, watcher);
}

static void add_data_edges(const Analysis *analysis, const Stmt *stmt) {
  FlowGraph *graph = analysis->graph;
  Flow *result = result_of(analysis, stmt);
  if (is_builder(stmt)) {
    add_values(graph, result, result->allowed, built_forms(stmt));
    for (int i = first_part(stmt); i < stmt->operands.count; i++)
      add_edge(graph, operand_of(analysis, stmt, i),
               flow_of_part(graph, result, built_part(analysis->program, stmt, i)));
    return;
  }
  Part part = accessed_part(analysis->program, stmt);
  Flow *slot = flow_of_part(graph, operand_of(analysis, stmt, 0), part);
  if (is_reader(stmt)) {
    const Constructor *made =
        part.kind == KIND_RECORD ? analysis->program->constructors.items[part.constructor] : NULL;
    add_edge(graph, made && made->is_error && made->in_library ? graph->world : slot, result);
    if (made && made->is_error && made->in_library)
      add_edge(graph, slot, graph->world);
    return;
  }
  Flow *stored = operand_of(analysis, stmt, stmt->operands.count - 1);
  add_edge(graph, stored, slot);
  if (row_of(stmt)->gives == KIND_UNIT)
    add_values(graph, result, KIND_UNIT, NO_FORM);
  else
    add_edge(graph, stored, result);
}

// Rules that are more exact than a row can be. Returns false for a primitive that has none.
static bool add_special_edges(const Analysis *analysis, const Stmt *stmt) {
  FlowGraph *graph = analysis->graph;
  Flow *result = result_of(analysis, stmt);
  switch (stmt->primitive) {
  case PRIM_APPEND:
    add_edge(graph, operand_of(analysis, stmt, 0), result);
    add_edge(graph, operand_of(analysis, stmt, 1), result);
    add_edge(graph, operand_of(analysis, stmt, 1), flow_of_part(graph, result, LIST_TAILS));
    return true;
  case PRIM_MAKE_VECTOR:
    add_edge(graph, operand_of(analysis, stmt, 1), flow_of_part(graph, result, VECTOR_ITEMS));
    break;
  case PRIM_LIST_TO_VECTOR: {
    Flow *rest = new_flow(graph); // which joins all the pairs of the list in one group
    add_edge(graph, operand_of(analysis, stmt, 0), rest);
    add_edge(graph, flow_of_part(graph, rest, LIST_TAILS), rest);
    add_edge(graph, flow_of_part(graph, rest, LIST_HEADS),
             flow_of_part(graph, result, VECTOR_ITEMS));
    break;
  }
  case PRIM_CAUGHT:
    add_edge(graph, analysis->raised, flow_of_part(graph, result, LIST_HEADS));
    add_values(graph, flow_of_part(graph, result, LIST_TAILS), KIND_SMALL, NO_FORM);
    add_values(graph, result, KIND_PAIR | KIND_BOOLEAN, NO_FORM);
    return true;
  case PRIM_LAST_ANSWER: add_edge(graph, operand_of(analysis, stmt, 0), analysis->answer); break;
  default: return false;
  }
  add_values(graph, result, result->allowed, built_forms(stmt));
  return true;
}

// An object that the runtime gives may have any of the operands inside.
static bool is_unfollowed(const Stmt *stmt) {
  const PrimitiveInfo *row = row_of(stmt);
  return row->effects & (KEEPS | RUNS_PROGRAM) ||
         (row->gives & KIND_CONTAINER && !row->built_forms);
}

static void add_primitive_edges(const Analysis *analysis, Stmt *stmt) {
  FlowGraph *graph = analysis->graph;
  Primitive id = stmt->primitive;
  Flow *result = result_of(analysis, stmt);
  result->allowed &= primitive_table[id].gives;
  if (add_special_edges(analysis, stmt))
    return;
  if (primitive_may(id, RAISES) && stmt->operands.count > 0)
    add_edge(graph, operand_of(analysis, stmt, 0), analysis->raised);
  if (row_of(stmt)->gives_operand) {
    add_edge(graph, operand_of(analysis, stmt, 0), result);
  } else if (row_of(stmt)->access.how) {
    add_data_edges(analysis, stmt);
  } else if (is_unfollowed(stmt)) {
    for (int i = 0; i < stmt->operands.count; i++)
      add_edge(graph, operand_of(analysis, stmt, i), graph->world);
    add_edge(graph, graph->world, result);
    add_values(graph, result, id == PRIM_GLOBAL_GET ? KIND_UNSET : KIND_NONE, NO_FORM);
  } else if (primitive_table[id].gives == KIND_NUMBER) {
    watch(analysis, stmt, stmt->operands.count);
    update_arithmetic(analysis, stmt);
  } else {
    add_values(graph, result, result->allowed, built_forms(stmt));
  }
}

static void add_edges(const Analysis *analysis, Stmt *stmt) {
  switch (stmt->kind) {
  case STMT_FUNCTIONS:
    VEC_EACH (function, stmt->functions)
      add_function_edges(analysis, function);
    break;
  case STMT_CALL: add_call_edges(analysis, stmt); break;
  case STMT_JUMP: pass_arguments(analysis, stmt, jump_target(stmt)->parameters); break;
  case STMT_PRIMITIVE: add_primitive_edges(analysis, stmt); break;
  case STMT_COPY:
    add_edge(analysis->graph, operand_of(analysis, stmt, 0), result_of(analysis, stmt));
    break;
  default:
    EACH_BLOCK (inner, stmt)
      add_edge(analysis->graph, flow_of(analysis, value_of_block(*inner)),
               result_of(analysis, stmt));
    break;
  }
}

// A variable's node is made before a test can narrow what the variable says of itself.
static void add_block_edges(Analysis *analysis, Block block) {
  int findings = analysis->findings.undo.count;
  VEC_EACH (stmt, block) {
    const Stmt *test = stmt_at > 0 && stmt->kind == STMT_IF ? block.items[stmt_at - 1] : NULL;
    if (test && test->result != atom_var(stmt->operands.items[0]))
      test = NULL;
    add_edges(analysis, stmt);
    EACH_BLOCK (inner, stmt) {
      if (test && test->operands.count > 0)
        flow_of(analysis, test->operands.items[0]);
      learn_from_outcome(&analysis->findings, test, inner_at == 0);
      add_block_edges(analysis, *inner);
      unlearn_since(&analysis->findings, findings);
    }
  }
}

// The last answer. If it is a function, the runtime applies it to the numbers on the command line,
// and what that gives is an answer too. Any other is printed.

static void add_answer(const Analysis *analysis, Flows *answers, Flow *answer) {
  if (answer->is_answer)
    return;
  answer->is_answer = true;
  VEC_PUSH(analysis->graph->arena, *answers, answer);
  Flow *printed = new_flow(analysis->graph);
  if (!analysis->program->curry && !analysis->program->waits)
    printed->allowed = ~(Kinds)KIND_CLOSURE;
  add_edge(analysis->graph, answer, printed);
  add_edge(analysis->graph, printed, analysis->graph->world);
}

static void apply_answer(const Analysis *analysis, Flows *answers, Flow *answer) {
  for (int arity = 1; arity <= RCF_UNPACKED_ARGS; arity++) {
    if (!(answer->arities & 1U << arity))
      continue;
    for (int i = 0; i < arity; i++)
      add_values(analysis->graph, call_slot(analysis, answer, arity, i), KIND_NUMBER, NO_FORM);
    add_answer(analysis, answers, call_slot(analysis, answer, arity, arity));
  }
}

static void propagate_with_answers(Analysis *analysis) {
  FlowGraph *graph = analysis->graph;
  Flows answers = {0};
  add_answer(analysis, &answers, analysis->answer);
  while (graph->new_edges.count > 0 || graph->queue.count > 0) {
    propagate(graph, update, analysis);
    for (int i = 0; i < answers.count; i++)
      apply_answer(analysis, &answers, answers.items[i]);
  }
  let_flow_escape(graph, graph->world);
  VEC_EACH (answer, answers)
    let_flow_escape(graph, answer);
}

FlowGraph *follow_values(Optimiser *optimiser) {
  Program *program = optimiser->program;
  FlowGraph *graph = new_flow_graph(&optimiser->scratch);
  Analysis analysis = {optimiser,    program,         graph,
                       graph->world, new_flow(graph), {.arena = &optimiser->scratch}};
  // A raise that is passed as a value gets its operand from the world.
  if (program->has_own_exceptions && !(optimiser->summary->effects_of_values & RAISES)) {
    analysis.raised = new_flow(graph);
    add_values(graph, analysis.raised, KIND_RECORD, ANY_FORM);
  }
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    add_block_edges(&analysis, function->body);
  propagate_with_answers(&analysis);
  return graph;
}
