// Keeps floats out of boxes of their own.
//
//   t = float_multiply(x, x)              t = raw_multiply(open_float(x), open_float(x))
//   return float_add(t, t)     becomes    return close_float(raw_add(t, t))
//
// The result of float arithmetic stays as raw bits. So does a parameter or a result that is always
// a float, if every call of the function is known; and so does a part of a record, an array or
// other data, if it is always a float and the runtime never reads it. A float is boxed where a real
// value is needed.
#include "codegen/opt/flow/flow_graph.h"
#include "support/numeral.h"

#include <string.h>

typedef struct {
  Primitive general, raw;
  bool only_floats; // anything else is an error, so there is no need to know the operands
  bool swapped;
} RawVersion;

static const RawVersion raw_versions[] = {
    {PRIM_FLOAT_ADD, PRIM_RAW_ADD, true, false},
    {PRIM_FLOAT_SUBTRACT, PRIM_RAW_SUBTRACT, true, false},
    {PRIM_FLOAT_MULTIPLY, PRIM_RAW_MULTIPLY, true, false},
    {PRIM_FLOAT_DIVIDE, PRIM_RAW_DIVIDE, true, false},
    {PRIM_FLOAT_NEGATE, PRIM_RAW_NEGATE, true, false},
    {PRIM_FLOAT_SQRT, PRIM_RAW_SQRT, true, false},
    {PRIM_FLOAT_SIN, PRIM_RAW_SIN, true, false},
    {PRIM_FLOAT_COS, PRIM_RAW_COS, true, false},
    {PRIM_FLOAT_TAN, PRIM_RAW_TAN, true, false},
    {PRIM_FLOAT_ATAN, PRIM_RAW_ATAN, true, false},
    {PRIM_FLOAT_EXP, PRIM_RAW_EXP, true, false},
    {PRIM_FLOAT_LOG, PRIM_RAW_LOG, true, false},
    {PRIM_FLOAT_FLOOR, PRIM_RAW_FLOOR, true, false},
    {PRIM_FLOAT_ATAN2, PRIM_RAW_ATAN2, true, false},
    {PRIM_FLOAT_POWER, PRIM_RAW_POW, true, false},
    {PRIM_INT_OF_FLOAT, PRIM_INT_OF_RAW, true, false},
    {PRIM_SIN, PRIM_RAW_SIN, false, false},
    {PRIM_COS, PRIM_RAW_COS, false, false},
    {PRIM_TAN, PRIM_RAW_TAN, false, false},
    {PRIM_EXP, PRIM_RAW_EXP, false, false},
    {PRIM_FLOOR, PRIM_RAW_FLOOR, false, false},
    {PRIM_ABS, PRIM_RAW_ABS, false, false},
    {PRIM_ADD, PRIM_RAW_ADD, false, false},
    {PRIM_SUBTRACT, PRIM_RAW_SUBTRACT, false, false},
    {PRIM_MULTIPLY, PRIM_RAW_MULTIPLY, false, false},
    {PRIM_DIVIDE, PRIM_RAW_DIVIDE, false, false},
    {PRIM_NUMBER_EQUAL, PRIM_RAW_EQUAL, false, false},
    {PRIM_SAME, PRIM_RAW_EQUAL, false, false},
    {PRIM_DIFFERS, PRIM_RAW_DIFFERS, false, false},
    {PRIM_COMPARE, PRIM_RAW_ORDER, false, false},
    {PRIM_LESS, PRIM_RAW_LESS, false, false},
    {PRIM_BEFORE, PRIM_RAW_LESS, false, false},
    {PRIM_GREATER, PRIM_RAW_LESS, false, true},
    {PRIM_AFTER, PRIM_RAW_LESS, false, true},
    {PRIM_LESS_EQUAL, PRIM_RAW_LESS_EQUAL, false, false},
    {PRIM_NOT_AFTER, PRIM_RAW_LESS_EQUAL, false, false},
    {PRIM_GREATER_EQUAL, PRIM_RAW_LESS_EQUAL, false, true},
    {PRIM_NOT_BEFORE, PRIM_RAW_LESS_EQUAL, false, true},
};

// An exact 0 does not behave as 0.0 does, and ML compares no int with a float.
static bool acts_as_float(const Stmt *stmt, Atom operand) {
  return atom_kinds(operand) == KIND_FLOAT ||
         (operand.kind == ATOM_SMALL && operand.number != 0 &&
          operand.number == (int32_t)operand.number &&
          primitive_table[stmt->primitive].takes[0] == KIND_NUMBER);
}

static const RawVersion *raw_version(const Stmt *stmt) {
  for (int i = 0; stmt->kind == STMT_PRIMITIVE && i < COUNT_OF(raw_versions); i++) {
    if (raw_versions[i].general != stmt->primitive)
      continue;
    Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
    bool on_floats = acts_as_float(stmt, a) && acts_as_float(stmt, b) &&
                     (a.kind != ATOM_SMALL || b.kind != ATOM_SMALL);
    return raw_versions[i].only_floats || on_floats ? &raw_versions[i] : NULL;
  }
  return NULL;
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
  if (stmt->kind != STMT_PRIMITIVE || stmt->primitive == PRIM_IDENTICAL ||
      stmt->primitive == PRIM_DISTINCT || stmt->primitive == PRIM_FILLED)
    return true;
  Kinds objects = atom_kinds(stmt->operands.items[operand]) & KIND_CONTAINER;
  bool fits = operand > 1 || kinds_within(objects, primitive_table[stmt->primitive].takes[operand]);
  if (is_builder(stmt) || stmt->primitive == PRIM_APPEND || stmt->primitive == PRIM_MAKE_VECTOR)
    return fits;
  return operand == 0 ? only_glances(stmt) : is_writer(stmt) && fits;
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
  return object && !is_exposed(graph, object) &&
         flow_of_part(graph, flow_of_var(graph, object), part)->kinds == KIND_FLOAT;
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
  return (is_reader(stmt) || is_writer(stmt)) &&
         primitive_table[stmt->primitive].gives != KIND_UNIT && accesses_raw_part(unboxing, stmt);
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

static void use_raw_version(Program *program, Stmt *stmt, const RawVersion *version, Block *out) {
  Atom raw[2] = {0};
  VEC_EACH (operand, stmt->operands)
    raw[operand_at] = operand.kind == ATOM_SMALL && !version->only_floats
                          ? raw_constant(program, out, (double)operand.number)
                          : converted(program, out, stmt->site, operand, true);
  for (int i = 0; i < stmt->operands.count; i++)
    stmt->operands.items[i] = raw[i != version->swapped];
  stmt->primitive = version->raw;
  stmt->result->unboxed = primitive_table[version->raw].gives == KIND_FLOAT;
}

static void unbox_parameters(Vars parameters) {
  VEC_EACH (parameter, parameters)
    parameter->unboxed = parameter->kinds == KIND_FLOAT;
}

static void unbox_block(const Unboxing *unboxing, Block *block, bool wants_raw);

// `wants_raw` is what the statement's blocks must give, if it has any.
static void unbox_stmt(const Unboxing *unboxing, Stmt *stmt, bool wants_raw, Block *out) {
  Program *program = unboxing->program;
  const RawVersion *version = raw_version(stmt);
  if (version) {
    use_raw_version(program, stmt, version, out);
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
  if (is_primitive(stmt, PRIM_FLOAT_OF_INT) ||
      (is_primitive(stmt, PRIM_INEXACT) &&
       kinds_within(atom_kinds(stmt->operands.items[0]), KIND_INTEGER))) {
    stmt->primitive = PRIM_RAW_OF_INT;
    stmt->result->unboxed = true;
  }
  if (stmt->kind == STMT_JOIN)
    unbox_parameters(stmt->join->parameters);
  EACH_BLOCK (inner, stmt)
    unbox_block(unboxing, inner, wants_raw);
}

// What gives no value needs no converting, and a jump or a tail call must stay last.
static void unbox_block(const Unboxing *unboxing, Block *block, bool wants_raw) {
  const Stmt *last = VEC_LAST(*block);
  Block out = {0};
  VEC_EACH (stmt, *block) {
    if (stmt->result)
      unbox_stmt(unboxing, stmt, stmt == last ? wants_raw : stmt->result->kinds == KIND_FLOAT,
                 &out);
    VEC_PUSH(unboxing->program->arena, out, stmt);
  }
  if (atom_kinds(value_of_block(out)) != KIND_NONE && !jump_target(last))
    converted(unboxing->program, &out, last->site, value_of_block(out), wants_raw);
  *block = out;
}

void unbox_floats(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Unboxing unboxing = {.program = program,
                       .graph = follow_values(optimiser),
                       .pairs_change = optimiser->survey.pairs_change,
                       .teams = NEW_ARRAY(&optimiser->scratch, Team, program->function_count)};
  Functions functions = all_functions(program);
  VEC_EACH (function, functions) {
    bool is_known = has_only_known_calls(optimiser->census, function);
    if (is_known)
      unbox_parameters(function->parameters);
    team_of(&unboxing, function)->returns_boxed |=
        !is_known || atom_kinds(value_of_block(function->body)) != KIND_FLOAT;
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
