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

bool has_integer_operands(const Stmt *stmt) {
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

// ML's = fails on values of two types. Within these, it only has to compare two words.
static bool are_alike_words(const Program *program, Atom a, Atom b) {
  Kinds both = atom_kinds(a) | atom_kinds(b);
  if (both == KIND_BOOLEAN || both == KIND_CHARACTER || both == KIND_UNIT)
    return true;
  if (both != KIND_RECORD || program->in_session)
    return kinds_within(both, KIND_LIST) && atom_kinds(b) == KIND_EMPTY;
  Forms forms = atom_forms(b);
  if (forms.first < 0 || forms.first != forms.last)
    return false;
  const Constructor *constant = program->constructors.items[forms.first];
  return constant->field_count == 0 && constant->parent >= 0 &&
         forms_within(atom_forms(a), (Forms){constant->parent,
                                             program->constructors.items[constant->parent]->last});
}

static bool has_identity(Atom atom) {
  return kinds_within(atom_kinds(atom), KIND_IMMEDIATE | KIND_BOX | KIND_PAIR | KIND_CLOSURE);
}

static void compare_words(const Program *program, Stmt *stmt) {
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  Primitive id = stmt->primitive;
  bool suffices = id == PRIM_EQUAL || id == PRIM_EQUIVALENT ? has_unique_operand(stmt)
                  : id == PRIM_SAME || id == PRIM_DIFFERS
                      ? are_alike_words(program, a, b) || are_alike_words(program, b, a)
                      : (id == PRIM_SAME_OBJECT || id == PRIM_OTHER_OBJECT) &&
                            (has_identity(a) || has_identity(b));
  if (suffices)
    stmt->primitive =
        id == PRIM_DIFFERS || id == PRIM_OTHER_OBJECT ? PRIM_DISTINCT : PRIM_IDENTICAL;
  else if ((id == PRIM_SAME || id == PRIM_EQUAL || id == PRIM_DIFFERS) &&
           (atom_kinds(a) | atom_kinds(b)) == KIND_STRING)
    stmt->primitive = id == PRIM_DIFFERS ? PRIM_OTHER_STRING : PRIM_SAME_STRING;
  else if (id == PRIM_COMPARE && (atom_kinds(a) | atom_kinds(b)) == KIND_STRING)
    stmt->primitive = PRIM_STRING_ORDER;
}

// A check of a record's type or a tuple's size goes, if it cannot fail.
static void drop_check(Stmt *stmt) {
  Atom *operands = stmt->operands.items;
  if (!operands_fit(stmt) || !forms_within(atom_forms(operands[0]), required_forms(stmt)))
    return;
  switch (stmt->primitive) {
  case PRIM_FIELD_OF: stmt->primitive = PRIM_FIELD; break;
  case PRIM_SET_FIELD_OF: stmt->primitive = PRIM_SET_FIELD; break;
  case PRIM_IS_AMONG:
    stmt->primitive = atom_kinds(operands[0]) == KIND_RECORD ? PRIM_IS_MADE_BY : PRIM_IS_AMONG;
    break;
  case PRIM_IS_VARIANT:
    stmt->primitive = PRIM_IS_MADE_BY;
    operands[1] = operands[2] = VEC_POP(stmt->operands);
    break;
  default: break;
  }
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
      {PRIM_COMPARE, PRIM_ORDER_OF},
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
    if (equivalents[i].special == stmt->primitive && has_integer_operands(stmt))
      stmt->primitive = equivalents[i].on_integers;
  if ((stmt->primitive == PRIM_FST || stmt->primitive == PRIM_SND) && atom_kinds(a) == KIND_TUPLE &&
      only_glances(stmt))
    rewrite(program, stmt, PRIM_TUPLE_GET, a, index_atom(stmt->primitive == PRIM_SND));
  compare_words(program, stmt);
  drop_check(stmt);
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
  case PRIM_DISTINCT: return boolean_atom(a != b);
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
      !has_integer_operands(stmt))
    return false;
  *offset = stmt->operands.items[1].number * (stmt->primitive == PRIM_ADD ? 1 : -1);
  return true;
}

static bool compares_with_constant(const Stmt *stmt) {
  return primitive_table[stmt->primitive].shape == SHAPE_ORDER &&
         stmt->operands.items[1].kind == ATOM_SMALL;
}

static bool compares_with_zero(const Stmt *stmt) {
  return compares_with_constant(stmt) && stmt->operands.items[1].number == 0;
}

// On integers, which are exact, (n - 1) - 1 is n - 2, and a - b is zero when a = b. Strings may
// change, so they are compared again only if nothing has happened since.
static void use_algebra(Program *program, Stmt *stmt, const Stmt *inner, bool is_next) {
  int64_t first = 0, second = 0;
  if (is_offset(stmt, &second) && is_offset(inner, &first) &&
      if_small(false, first + second).kind == ATOM_SMALL)
    rewrite(program, stmt, PRIM_ADD, inner->operands.items[0], small_atom(first + second));
  else if (stmt->primitive == PRIM_IS_ZERO && is_offset(inner, &first))
    rewrite(program, stmt, PRIM_NUMBER_EQUAL, inner->operands.items[0], small_atom(-first));
  else if (compares_with_constant(stmt) && is_offset(inner, &first) &&
           if_small(false, stmt->operands.items[1].number - first).kind == ATOM_SMALL)
    rewrite(program, stmt, stmt->primitive, inner->operands.items[0],
            small_atom(stmt->operands.items[1].number - first));
  else if (stmt->primitive == PRIM_IS_ZERO && is_primitive(inner, PRIM_SUBTRACT) &&
           has_integer_operands(inner))
    rewrite(program, stmt, PRIM_NUMBER_EQUAL, inner->operands.items[0], inner->operands.items[1]);
  else if (is_primitive(inner, PRIM_ORDER_OF) && compares_with_zero(stmt))
    rewrite(program, stmt, stmt->primitive, inner->operands.items[0], inner->operands.items[1]);
  else if (is_primitive(inner, PRIM_STRING_ORDER) && operands_fit(inner) &&
           stmt->primitive == PRIM_NUMBER_EQUAL && compares_with_zero(stmt) && is_next)
    rewrite(program, stmt, PRIM_SAME_STRING, inner->operands.items[0], inner->operands.items[1]);
}

static Atom fold_reader(const Optimiser *optimiser, const Stmt *stmt, const Stmt *maker) {
  if (!is_reader(stmt) || !is_builder(maker))
    return no_value;
  Part part = accessed_part(optimiser->program, stmt);
  int operand = first_part(maker) + part.index;
  bool is_sure = part.kind == primitive_table[maker->primitive].gives &&
                 operand < maker->operands.count &&
                 forms_within(built_forms(maker), required_forms(stmt)) &&
                 !may_change(&optimiser->survey, part);
  return is_sure ? maker->operands.items[operand] : no_value;
}

static Atom fold_by_forms(const Stmt *stmt, Atom a) {
  Forms forms = atom_forms(a), tested = tested_forms(stmt), common = common_forms(forms, tested);
  switch (stmt->primitive) {
  case PRIM_IS_AMONG:
  case PRIM_IS_MADE_BY:
    if (!(atom_kinds(a) & KIND_RECORD) || has_no_form(common))
      return boolean_atom(false);
    return atom_kinds(a) == KIND_RECORD && forms_within(forms, tested) ? boolean_atom(true)
                                                                       : no_value;
  case PRIM_IS_TUPLE_OF:
    return forms_within(forms, required_forms(stmt)) ? boolean_atom(true) : no_value;
  case PRIM_OF_TYPE: return forms_within(forms, required_forms(stmt)) ? a : no_value;
  default: return no_value;
  }
}

static Atom fold_accepts(const Function *function, Atom count) {
  return function && has_fixed_arity(function) && count.kind == ATOM_SMALL && count.number >= 0
             ? boolean_atom(count.number == function->arity)
             : no_value;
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
  case PRIM_IDENTICAL:
    return !kinds || kinds & atom_kinds(stmt->operands.items[1]) ? no_value : boolean_atom(false);
  case PRIM_TRUTHY: return kinds == KIND_BOOLEAN ? a : no_value;
  case PRIM_NOT: return a.kind == ATOM_VAR ? no_value : boolean_atom(a.kind == ATOM_FALSE);
  case PRIM_IGNORE: return plain_atom(ATOM_UNIT);
  case PRIM_IS_TRUE:
    return kinds == KIND_BOOLEAN ? a : kinds & KIND_BOOLEAN ? no_value : boolean_atom(true);
  case PRIM_IS_FALSE:
    return a.kind == ATOM_VAR && kinds & KIND_BOOLEAN ? no_value
                                                      : boolean_atom(a.kind == ATOM_FALSE);
  case PRIM_ADD:
    return kinds_within(kinds, KIND_INTEGER) && same_atom(stmt->operands.items[1], small_atom(0))
               ? a
               : no_value;
  case PRIM_PEEK: return kinds & KIND_INDIRECT ? no_value : a;
  case PRIM_SHARES: return atom_function(a) ? boolean_atom(atom_function(a)->shares) : no_value;
  case PRIM_ACCEPTS: return fold_accepts(atom_function(a), stmt->operands.items[1]);
  default: return fold_by_forms(stmt, a);
  }
}

Atom fold_primitive(const Optimiser *optimiser, Stmt *stmt, const Stmt *maker, bool is_next) {
  Program *program = optimiser->program;
  stmt->result->forms =
      common_forms(stmt->result->forms,
                   stmt->primitive == PRIM_OF_TYPE ? required_forms(stmt) : built_forms(stmt));
  if (stmt->operands.count == 0)
    return no_value;
  normalise(program, stmt);
  if (stmt->operands.items[0].kind == ATOM_VAR) // a negation has just moved its operand
    use_algebra(program, stmt, maker, is_next);
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  Atom value = a.kind == ATOM_SMALL && b.kind == ATOM_SMALL
                   ? fold_small(stmt->primitive, a.number, b.number)
                   : fold_reader(optimiser, stmt, maker);
  return value.kind != ATOM_NONE ? value : fold_by_kinds(stmt, a);
}
