// Keeps floats out of boxes of their own.
//
//   t = float_multiply(x, x)              t = raw_multiply(open_float(x), open_float(x))
//   return float_add(t, t)     becomes    return close_float(raw_add(t, t))
//
// The result of float arithmetic stays as raw bits. So does a parameter or a result that is always
// a float, if every call of the function is known; and so does a part of a record, an array or
// other data, if it is always a float and the runtime never reads it. A float is boxed where a real
// value is needed. One whose identity may be seen is boxed once, where it is made; see identity.c.
#include "codegen/opt/flow/flow_graph.h"
#include "support/numeral.h"

#include <string.h>

// An exact 0 does not behave as 0.0 does, and ML compares no int with a float.
static bool acts_as_float(const Stmt *stmt, Atom operand) {
  return atom_kinds(operand) == KIND_FLOAT ||
         (operand.kind == ATOM_SMALL && operand.number != 0 &&
          operand.number == (int32_t)operand.number && row_of(stmt)->takes[0] == KIND_NUMBER);
}

// If anything but a float is an error, there is no need to know the operands.
static bool takes_only_floats(const Stmt *stmt) {
  return row_of(stmt)->takes[0] == KIND_FLOAT;
}

static bool converts_integer(const Stmt *stmt) {
  return row_of(stmt)->unboxed == PRIM_RAW_OF_INT;
}

static bool can_work_on_bits(const Stmt *stmt) {
  if (!row_of(stmt)->unboxed)
    return false;
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  if (converts_integer(stmt))
    return row_of(stmt)->takes[0] == KIND_INTEGER || has_integer_operands(stmt);
  return takes_only_floats(stmt) || (acts_as_float(stmt, a) && acts_as_float(stmt, b) &&
                                     (a.kind != ATOM_SMALL || b.kind != ATOM_SMALL));
}

// Functions that tail-call each other must agree on how they return a float.
typedef struct Team {
  struct Team *leader; // or NULL
  bool returns_boxed;
} Team;

typedef struct {
  Program *program;
  FlowGraph *graph;
  bool pairs_change;
  Block conversions; // of lists to vectors
  Team *teams;       // by function id
  const Function *function;
} Unboxing;

static Team *team_of(const Unboxing *unboxing, const Function *function) {
  Team *team = &unboxing->teams[function->id];
  for (; team->leader; team = team->leader)
    team->leader = team->leader->leader ? team->leader->leader : team->leader;
  return team;
}

static void note_tail_call(Block *exit, void *context) {
  const Unboxing *unboxing = context;
  const Stmt *last = VEC_LAST(*exit);
  if (last->kind != STMT_CALL || last->result->kinds == KIND_NONE)
    return;
  Team *own = team_of(unboxing, unboxing->function);
  Team *other = named_callee(last) ? team_of(unboxing, named_callee(last)) : NULL;
  own->returns_boxed |= !other || other->returns_boxed;
  if (other && other != own)
    other->leader = own;
}

static bool only_moves(const Stmt *stmt, int operand) {
  if (stmt->kind == STMT_CALL)
    return operand > 0 ||
           kinds_within(atom_kinds(stmt->operands.items[0]) & KIND_CONTAINER, KIND_CLOSURE);
  if (stmt->kind != STMT_PRIMITIVE || row_of(stmt)->effects == IDENTIFIES ||
      (row_of(stmt)->gives_operand && row_of(stmt)->takes[0] == KIND_VALUE))
    return true;
  Kinds objects = atom_kinds(stmt->operands.items[operand]) & KIND_CONTAINER;
  bool fits = operand > 1 || kinds_within(objects, row_of(stmt)->takes[operand]);
  if (is_builder(stmt) || stmt->primitive == PRIM_APPEND || stmt->primitive == PRIM_MAKE_VECTOR)
    return fits;
  return operand == 0 ? is_shallow_use(stmt) : is_writer(stmt) && fits;
}

// These fail only on what is no list, and look at no item.
static bool only_walks_list(const Unboxing *unboxing, const Stmt *stmt) {
  return (is_primitive(stmt, PRIM_LENGTH) || is_primitive(stmt, PRIM_LIST_TO_VECTOR)) &&
         operands_fit(stmt) && !unboxing->pairs_change &&
         has_only_proper_lists(unboxing->graph, stmt->operands.items[0]);
}

static void note_what_stays_boxed(Stmt *stmt, void *context) {
  Unboxing *unboxing = context;
  if (is_primitive(stmt, PRIM_LIST_TO_VECTOR) && atom_kinds(stmt->operands.items[0]) & KIND_PAIR)
    VEC_PUSH(unboxing->graph->arena, unboxing->conversions, stmt);
  if (is_primitive(stmt, PRIM_IS_LIST) || only_walks_list(unboxing, stmt))
    return;
  VEC_EACH (operand, stmt->operands)
    if (atom_var(operand) && atom_kinds(operand) & KIND_CONTAINER && !only_moves(stmt, operand_at))
      expose(unboxing->graph, operand.var);
  if (named_callee(stmt) && stmt->call.guarded)
    team_of(unboxing, named_callee(stmt))->returns_boxed = true;
}

static bool is_raw_part(const Unboxing *unboxing, const Var *object, Part part) {
  FlowGraph *graph = unboxing->graph;
  if (!object || is_exposed(graph, object))
    return false;
  const Flow *held = flow_of_part(graph, flow_of_var(graph, object), part);
  return held->kinds == KIND_FLOAT && !held->needs_box;
}

// The runtime copies a list's items as they are, so the vector must hold them in the same way.
// Returns whether it has had to box more.
static bool reconcile_conversions(const Unboxing *unboxing) {
  bool has_boxed = false;
  VEC_EACH (stmt, unboxing->conversions) {
    const Var *list = atom_var(stmt->operands.items[0]);
    if (is_raw_part(unboxing, list, LIST_HEADS) ==
        is_raw_part(unboxing, stmt->result, VECTOR_ITEMS))
      continue;
    if (list)
      expose(unboxing->graph, list);
    expose(unboxing->graph, stmt->result);
    has_boxed = true;
  }
  return has_boxed;
}

static bool accesses_raw_part(const Unboxing *unboxing, const Stmt *stmt) {
  return is_raw_part(unboxing, atom_var(stmt->operands.items[0]),
                     accessed_part(unboxing->program, stmt));
}

static bool takes_raw(const Unboxing *unboxing, const Stmt *stmt, int operand) {
  const Function *callee = named_callee(stmt);
  if (callee || jump_target(stmt))
    return operand > 0 && (callee ? callee->parameters : jump_target(stmt)->parameters)
                              .items[operand - 1]
                              ->unboxed;
  if (is_builder(stmt))
    return operand >= first_part(stmt) &&
           is_raw_part(unboxing, stmt->result, built_part(unboxing->program, stmt, operand));
  if (is_primitive(stmt, PRIM_MAKE_VECTOR))
    return operand == 1 && is_raw_part(unboxing, stmt->result, VECTOR_ITEMS);
  return is_writer(stmt) && operand == stmt->operands.count - 1 &&
         accesses_raw_part(unboxing, stmt);
}

static bool gives_raw(const Unboxing *unboxing, const Stmt *stmt) {
  if (named_callee(stmt))
    return !team_of(unboxing, named_callee(stmt))->returns_boxed;
  return (is_reader(stmt) || is_writer(stmt)) && row_of(stmt)->gives != KIND_UNIT &&
         accesses_raw_part(unboxing, stmt);
}

static Atom raw_constant(Program *program, Block *out, double real) {
  int64_t bits = 0;
  memcpy(&bits, &real, sizeof bits);
  Atom result = add_primitive(program, out, PRIM_RAW_CONSTANT, NULL, ATOMS(index_atom(bits)));
  result.var->unboxed = true;
  return result;
}

static Atom converted(Program *program, Block *out, Site *site, Atom atom, bool to_raw) {
  if (to_raw == (atom.kind == ATOM_VAR && atom.var->unboxed))
    return atom;
  if (atom.kind == ATOM_LITERAL && atom_kinds(atom) == KIND_FLOAT &&
      atom.literal->constant.kind == CONSTANT_NUMERAL)
    return raw_constant(program, out, numeral_decimal(atom.literal->constant.text.bytes));
  Atom result = add_primitive(program, out, to_raw ? PRIM_OPEN_FLOAT : PRIM_CLOSE_FLOAT,
                              site ? site : new_site(program, (Span){0, 0}, NULL), ATOMS(atom));
  result.var->unboxed = to_raw;
  return result;
}

static void work_on_bits(Program *program, Stmt *stmt, Block *out) {
  const PrimitiveInfo *row = row_of(stmt);
  Atom raw[2] = {0};
  VEC_EACH (operand, stmt->operands)
    raw[operand_at] =
        operand.kind == ATOM_SMALL && row->takes[0] == KIND_NUMBER && !converts_integer(stmt)
            ? raw_constant(program, out, (double)operand.number)
            : converted(program, out, stmt->site, operand, !converts_integer(stmt));
  for (int i = 0; i < stmt->operands.count; i++)
    stmt->operands.items[i] = raw[i != row->unboxed_swaps];
  stmt->primitive = row->unboxed;
  stmt->result->unboxed = row_of(stmt)->gives == KIND_FLOAT;
}

static bool needs_box(const Unboxing *unboxing, const Var *var) {
  return flow_of_var(unboxing->graph, var)->needs_box;
}

static bool may_be_raw(const Unboxing *unboxing, const Var *var) {
  return var->kinds == KIND_FLOAT && !needs_box(unboxing, var);
}

// Boxes the latest statement's raw result just once, so that all its uses get the same object.
static void box_result(Program *program, Block *out) {
  Stmt *raw = VEC_LAST(*out);
  Var *boxed = raw->result;
  boxed->unboxed = false;
  raw->result = new_var(program, NULL);
  raw->result->kinds = KIND_FLOAT;
  raw->result->unboxed = true;
  add_primitive(program, out, PRIM_CLOSE_FLOAT, raw->site, ATOMS(var_atom(raw->result)));
  VEC_LAST(*out)->result = boxed;
}

static void unbox_parameters(const Unboxing *unboxing, Vars parameters) {
  VEC_EACH (parameter, parameters)
    parameter->unboxed = may_be_raw(unboxing, parameter);
}

static void unbox_block(const Unboxing *unboxing, Block *block, bool wants_raw);

// `wants_raw` is what the statement's blocks must give, if it has any.
static void unbox_stmt(const Unboxing *unboxing, Stmt *stmt, bool wants_raw, Block *out) {
  Program *program = unboxing->program;
  if (can_work_on_bits(stmt) && !(may_give_operand(stmt) && needs_box(unboxing, stmt->result))) {
    work_on_bits(program, stmt, out);
  } else if (stmt->kind == STMT_COPY) {
    stmt->operands.items[0] =
        converted(program, out, stmt->site, stmt->operands.items[0], wants_raw);
    stmt->result->unboxed = wants_raw;
  } else {
    stmt->result->unboxed = has_blocks(stmt) ? wants_raw : gives_raw(unboxing, stmt);
    VEC_EACH (operand, stmt->operands)
      stmt->operands.items[operand_at] =
          converted(program, out, stmt->site, operand, takes_raw(unboxing, stmt, operand_at));
  }
  if (stmt->kind == STMT_JOIN)
    unbox_parameters(unboxing, stmt->join->parameters);
  EACH_BLOCK (inner, stmt)
    unbox_block(unboxing, inner, wants_raw);
}

// What gives no value needs no converting, and a jump or a tail call must stay last.
static void unbox_block(const Unboxing *unboxing, Block *block, bool wants_raw) {
  const Stmt *last = VEC_LAST(*block);
  Block out = {0};
  VEC_EACH (stmt, *block) {
    if (stmt->result)
      unbox_stmt(unboxing, stmt, stmt == last ? wants_raw : may_be_raw(unboxing, stmt->result),
                 &out);
    VEC_PUSH(unboxing->program->arena, out, stmt);
    if (stmt->result && stmt->result->unboxed && needs_box(unboxing, stmt->result) &&
        !has_blocks(stmt))
      box_result(unboxing->program, &out);
  }
  if (atom_kinds(value_of_block(out)) != KIND_NONE && !jump_target(last))
    converted(unboxing->program, &out, last->site, value_of_block(out), wants_raw);
  *block = out;
}

void unbox_floats(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Unboxing unboxing = {.program = program,
                       .graph = follow_values(optimiser),
                       .pairs_change = may_change(optimiser->summary, LIST_TAILS),
                       .teams = NEW_ARRAY(&optimiser->scratch, Team, program->function_count)};
  annotate_program(optimiser, unboxing.graph);
  Functions functions = all_functions(program);
  keep_identities(unboxing.graph, optimiser->summary, functions);
  VEC_EACH (function, functions) {
    bool is_known = has_only_known_calls(optimiser->census, function);
    if (is_known)
      unbox_parameters(&unboxing, function->parameters);
    team_of(&unboxing, function)->returns_boxed |=
        !is_known || !may_be_raw(&unboxing, VEC_LAST(function->body)->result);
    unboxing.function = function;
    each_exit(&function->body, note_tail_call, &unboxing);
    each_stmt(function->body, note_what_stays_boxed, &unboxing);
  }
  while (reconcile_conversions(&unboxing))
    continue;
  VEC_EACH (function, functions)
    unbox_block(&unboxing, &function->body, !team_of(&unboxing, function)->returns_boxed);
  free_flow_graph(unboxing.graph);
}
