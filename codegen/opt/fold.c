// What can be said of one primitive, given its operands and the statement that made the first.
//
//   add(2, 3)  is  5        car(pair(a, b))  is  a        is_zero(n - 1)  becomes  n = 1
#include "codegen/opt/opt.h"

static const Atom no_value = {.kind = ATOM_NONE};

void open_primitive_call(Program *program, Stmt *call) {
  const PrimitiveValue *value = call->operands.items[0].primitive;
  // Arguments that wait are left for the runtime to demand.
  if (program->waits || primitive_table[value->id].shape >= SHAPE_LIST ||
      call->call.arity != primitive_operands(value->id))
    return;
  call->kind = STMT_PRIMITIVE;
  call->primitive = value->id;
  call->site = new_site(program, span_of(call->site), value->name);
  call->operands.count--;
  for (int i = 0; i < call->operands.count; i++)
    call->operands.items[i] = call->operands.items[i + 1];
}

void adapt_call(Program *program, Stmt *call, Block *before) {
  const Function *callee = atom_function(call->operands.items[0]);
  if (!callee || named_callee(call) || call->call.chained || callee->arity > UNPACKED_ARGUMENTS)
    return;
  int given = call->call.arity, named = callee->arity - callee->has_rest;
  if (given > UNPACKED_ARGUMENTS || given < named - callee->optional ||
      (given > named && !callee->has_rest))
    return;
  Atom rest = plain_atom(ATOM_EMPTY);
  for (; given > named; given--)
    rest = add_primitive(program, before, PRIM_PAIR, call->site,
                         ATOMS(call->operands.items[given], rest));
  call->operands.count = given + 1;
  for (; given < named; given++)
    VEC_PUSH(program->arena, call->operands, plain_atom(ATOM_MISSING));
  if (callee->has_rest)
    VEC_PUSH(program->arena, call->operands, rest);
  call->call.arity = callee->arity;
  call->call.adapted = true;
}

static void rewrite(Program *program, Stmt *stmt, Primitive id, Atom a, Atom b) {
  stmt->primitive = id;
  stmt->operands.count = 0;
  VEC_PUSH(program->arena, stmt->operands, a);
  VEC_PUSH(program->arena, stmt->operands, b);
}

static bool on_integers(const Stmt *stmt) {
  VEC_EACH (operand, stmt->operands)
    if (!kinds_within(atom_kinds(operand), KIND_INTEGER))
      return false;
  return true;
}

// Of these kinds, a value is equal only to itself.
static bool has_unique_operand(const Stmt *stmt) {
  VEC_EACH (operand, stmt->operands)
    if (kinds_within(atom_kinds(operand), KIND_IMMEDIATE | KIND_SYMBOL))
      return true;
  return false;
}

// Later steps then have fewer primitives to know of. The site keeps the name for messages.
static void normalise(Program *program, Stmt *stmt) {
  static const struct {
    Primitive special, on_integers;
  } equivalents[] = {
      {PRIM_INT_ADD, PRIM_ADD},
      {PRIM_INT_SUBTRACT, PRIM_SUBTRACT},
      {PRIM_INT_MULTIPLY, PRIM_MULTIPLY},
      {PRIM_INT_DIVIDE, PRIM_QUOTIENT},
      {PRIM_INT_REMAINDER, PRIM_REMAINDER},
      {PRIM_SAME, PRIM_NUMBER_EQUAL},
      {PRIM_EQUAL, PRIM_NUMBER_EQUAL},
      {PRIM_BEFORE, PRIM_LESS},
      {PRIM_AFTER, PRIM_GREATER},
      {PRIM_NOT_AFTER, PRIM_LESS_EQUAL},
      {PRIM_NOT_BEFORE, PRIM_GREATER_EQUAL},
  };
  Atom a = stmt->operands.items[0];
  switch (stmt->primitive) {
  case PRIM_ADD1: rewrite(program, stmt, PRIM_ADD, a, small_atom(1)); break;
  case PRIM_SUB1: rewrite(program, stmt, PRIM_SUBTRACT, a, small_atom(1)); break;
  case PRIM_NEGATE: rewrite(program, stmt, PRIM_SUBTRACT, small_atom(0), a); break;
  case PRIM_INT_NEGATE: rewrite(program, stmt, PRIM_INT_SUBTRACT, small_atom(0), a); break;
  default: break;
  }
  for (int i = 0; i < COUNT_OF(equivalents); i++)
    if (equivalents[i].special == stmt->primitive && on_integers(stmt))
      stmt->primitive = equivalents[i].on_integers;
  if ((stmt->primitive == PRIM_EQUAL || stmt->primitive == PRIM_EQUIVALENT) &&
      has_unique_operand(stmt))
    stmt->primitive = PRIM_IDENTICAL;
}

static Atom if_small(bool overflowed, int64_t number) {
  return overflowed || number < SMALL_MIN || number > SMALL_MAX ? no_value : small_atom(number);
}

static Atom fold_small(Primitive id, int64_t a, int64_t b) {
  int64_t product = 0;
  bool overflowed = __builtin_mul_overflow(a, b, &product);
  switch (id) {
  case PRIM_ADD: return if_small(false, a + b);
  case PRIM_SUBTRACT: return if_small(false, a - b);
  case PRIM_MULTIPLY: return if_small(overflowed, product);
  case PRIM_QUOTIENT: return b > 0 ? small_atom(a / b) : no_value;
  case PRIM_REMAINDER: return b > 0 ? small_atom(a % b) : no_value;
  case PRIM_MODULO: return b > 0 && a >= 0 ? small_atom(a % b) : no_value;
  case PRIM_IS_ZERO: return boolean_atom(a == 0);
  case PRIM_TRUTHY: return boolean_atom(a != 0);
  case PRIM_IDENTICAL:
  case PRIM_NUMBER_EQUAL: return boolean_atom(a == b);
  case PRIM_LESS: return boolean_atom(a < b);
  case PRIM_GREATER: return boolean_atom(a > b);
  case PRIM_LESS_EQUAL: return boolean_atom(a <= b);
  case PRIM_GREATER_EQUAL: return boolean_atom(a >= b);
  default: return no_value;
  }
}

// Whether the statement adds a constant to an integer, and which.
static bool is_offset(const Stmt *stmt, int64_t *offset) {
  if (!stmt || stmt->kind != STMT_PRIMITIVE ||
      (stmt->primitive != PRIM_ADD && stmt->primitive != PRIM_SUBTRACT) ||
      stmt->operands.items[1].kind != ATOM_SMALL || stmt->operands.items[1].number == SMALL_MIN ||
      !on_integers(stmt))
    return false;
  *offset = stmt->operands.items[1].number * (stmt->primitive == PRIM_ADD ? 1 : -1);
  return true;
}

// On integers, which are exact, (n - 1) - 1 is n - 2, and a - b is zero when a = b.
static void use_algebra(Program *program, Stmt *stmt, const Stmt *inner) {
  int64_t first = 0, second = 0;
  if (is_offset(stmt, &second) && is_offset(inner, &first) &&
      if_small(false, first + second).kind == ATOM_SMALL)
    rewrite(program, stmt, PRIM_ADD, inner->operands.items[0], small_atom(first + second));
  else if (stmt->primitive == PRIM_IS_ZERO && is_offset(inner, &first))
    rewrite(program, stmt, PRIM_NUMBER_EQUAL, inner->operands.items[0], small_atom(-first));
  else if (stmt->primitive == PRIM_IS_ZERO && is_primitive(inner, PRIM_SUBTRACT) &&
           on_integers(inner))
    rewrite(program, stmt, PRIM_NUMBER_EQUAL, inner->operands.items[0], inner->operands.items[1]);
}

static Atom fold_selector(const Stmt *stmt, const Stmt *maker, Atom b) {
  const Stmt *pair =
      is_primitive(maker, PRIM_PAIR) || is_primitive(maker, PRIM_CONS) ? maker : NULL;
  const Stmt *tuple = is_primitive(maker, PRIM_TUPLE) ? maker : NULL;
  int size = tuple ? tuple->operands.count : 0;
  switch (stmt->primitive) {
  case PRIM_CAR:
  case PRIM_CDR: return pair ? pair->operands.items[stmt->primitive == PRIM_CDR] : no_value;
  case PRIM_FST:
  case PRIM_SND: return size == 2 ? tuple->operands.items[stmt->primitive == PRIM_SND] : no_value;
  case PRIM_TUPLE_GET: return tuple && b.number < size ? tuple->operands.items[b.number] : no_value;
  case PRIM_IS_TUPLE_OF: return b.number == size ? boolean_atom(true) : no_value;
  default: return no_value;
  }
}

static Atom fold_by_kinds(const Stmt *stmt, Atom a) {
  Kinds kinds = atom_kinds(a);
  if (!operands_fit(stmt))
    return no_value;
  Kinds tested = tested_kinds(stmt->primitive);
  if (tested)
    return kinds & tested && kinds & ~tested ? no_value : boolean_atom(kinds & tested);
  switch (stmt->primitive) {
  case PRIM_TEST:
  case PRIM_FILLED:
  case PRIM_DEFINED: return a;
  case PRIM_TRUTHY: return kinds == KIND_BOOLEAN ? a : no_value;
  case PRIM_NOT: return a.kind == ATOM_VAR ? no_value : boolean_atom(a.kind == ATOM_FALSE);
  case PRIM_IGNORE: return plain_atom(ATOM_UNIT);
  case PRIM_IS_TRUE:
    return kinds == KIND_BOOLEAN ? a : kinds & KIND_BOOLEAN ? no_value : boolean_atom(true);
  case PRIM_IS_FALSE:
    return a.kind == ATOM_VAR && kinds & KIND_BOOLEAN ? no_value
                                                      : boolean_atom(a.kind == ATOM_FALSE);
  case PRIM_PEEK: return kinds & KIND_INDIRECT ? no_value : a;
  case PRIM_SHARES: return atom_function(a) ? boolean_atom(atom_function(a)->shares) : no_value;
  case PRIM_IS_AMONG: return kinds & KIND_RECORD ? no_value : boolean_atom(false);
  default: return no_value;
  }
}

Atom fold_primitive(Program *program, Stmt *stmt, const Stmt *maker) {
  if (stmt->operands.count == 0)
    return no_value;
  normalise(program, stmt);
  if (stmt->operands.items[0].kind == ATOM_VAR) // a negation has just moved its operand
    use_algebra(program, stmt, maker);
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  Atom value = a.kind == ATOM_SMALL && b.kind == ATOM_SMALL
                   ? fold_small(stmt->primitive, a.number, b.number)
                   : fold_selector(stmt, maker, b);
  return value.kind != ATOM_NONE ? value : fold_by_kinds(stmt, a);
}
