// What can be said of one primitive, given its operands and the statement that made the first.
//
//   add(2, 3)  is  5        car(pair(a, b))  is  a        is_zero(n - 1)  becomes  n = 1
#include "codegen/opt/opt.h"

static const Atom no_value = {.kind = ATOM_NONE};

void open_primitive_call(Program *program, Stmt *call) {
  const PrimitiveValue *value = call->operands.items[0].primitive;
  // Arguments that wait are left for the runtime to demand.
  if (program->waits || primitive_table[value->id].shape >= RCF_SHAPE_LIST ||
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
  if (!callee || named_callee(call) || call->call.chained || callee->arity > RCF_UNPACKED_ARGS)
    return;
  int given = call->call.arity, named = callee->arity - callee->has_rest;
  if (given > RCF_UNPACKED_ARGS || given < named - callee->optional ||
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

static bool is_pair_or_box(Atom atom) {
  return kinds_within(atom_kinds(atom), KIND_IMMEDIATE | KIND_BOX | KIND_PAIR);
}

static bool can_compare_words(const Program *program, const Stmt *stmt) {
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  if (primitive_may(stmt->primitive, FAILS))
    return are_alike_words(program, a, b) || are_alike_words(program, b, a);
  // What does not read the parts of two pairs can only ask whether they are one.
  return has_unique_operand(stmt) ||
         (!primitive_may(stmt->primitive, READS) && (is_pair_or_box(a) || is_pair_or_box(b)));
}

// A check of a record's type or a tuple's size goes, if it cannot fail.
static void drop_check(Program *program, Stmt *stmt) {
  const PrimitiveInfo *row = row_of(stmt);
  Atom *operands = stmt->operands.items;
  if (!kinds_within(atom_kinds(operands[0]), row->takes[0] & (KIND_RECORD | KIND_TUPLE)) ||
      !forms_within(atom_forms(operands[0]), required_forms(stmt)) ||
      (row->tested_forms && atom_kinds(operands[0]) & KIND_TUPLE))
    return;
  if (row->tested_forms == FORM_LAST) // the unchecked test takes a range
    operands[1] = operands[2] = VEC_POP(stmt->operands);
  if (row->access.kind == KIND_TUPLE) // and the unchecked reader an index
    VEC_PUSH(program->arena, stmt->operands, index_atom(row->access.index));
  stmt->primitive = row->unchecked;
}

// Chooses the cheapest primitive that does the same. The site keeps the name for messages.
static void normalise(Program *program, Stmt *stmt) {
  Atom a = stmt->operands.items[0];
  switch (stmt->primitive) {
  case PRIM_ADD1: rewrite(program, stmt, PRIM_ADD, a, small_atom(1)); break;
  case PRIM_SUB1: rewrite(program, stmt, PRIM_SUBTRACT, a, small_atom(1)); break;
  case PRIM_INT_SUCC: rewrite(program, stmt, PRIM_INT_ADD, a, small_atom(1)); break;
  case PRIM_INT_PRED: rewrite(program, stmt, PRIM_INT_SUBTRACT, a, small_atom(1)); break;
  case PRIM_NEGATE: rewrite(program, stmt, PRIM_SUBTRACT, small_atom(0), a); break;
  case PRIM_INT_NEGATE: rewrite(program, stmt, PRIM_INT_SUBTRACT, small_atom(0), a); break;
  default: break;
  }
  const PrimitiveInfo *row = row_of(stmt);
  if (row->on_integers && has_integer_operands(stmt))
    stmt->primitive = row->on_integers;
  else if (row->on_words && can_compare_words(program, stmt))
    stmt->primitive = row->on_words;
  else if (row->on_strings && (atom_kinds(a) | atom_kinds(VEC_LAST(stmt->operands))) == KIND_STRING)
    stmt->primitive = row->on_strings;
  else if (row->unchecked)
    drop_check(program, stmt);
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
  return row_of(stmt)->shape == RCF_SHAPE_ORDER && stmt->operands.items[1].kind == ATOM_SMALL;
}

static bool compares_with_zero(const Stmt *stmt) {
  return compares_with_constant(stmt) && stmt->operands.items[1].number == 0;
}

// On integers, which are exact, (n - 1) - 1 is n - 2, and a - b is zero when a = b. Strings may
// change, so they are compared again only if nothing has happened since. (n + 1) - 1 is a new big
// integer, which eq? could tell from n.
static void use_algebra(const Optimiser *optimiser, Stmt *stmt, const Stmt *inner, bool is_next) {
  Program *program = optimiser->program;
  int64_t first = 0, second = 0;
  if (is_offset(stmt, &second) && is_offset(inner, &first) &&
      if_small(false, first + second).kind == ATOM_SMALL &&
      (first + second != 0 || !(optimiser->summary->compared & KIND_BIG)))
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
  bool is_sure = part.kind == row_of(maker)->gives && operand < maker->operands.count &&
                 forms_within(built_forms(maker), required_forms(stmt)) &&
                 !may_change(optimiser->summary, part);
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
  Kinds tested = row_of(stmt)->tests;
  if (tested)
    return kinds & tested && kinds & ~tested ? no_value : boolean_atom(kinds & tested);
  if (row_of(stmt)->gives_operand)
    return forms_within(atom_forms(a), required_forms(stmt)) ? a : no_value;
  switch (stmt->primitive) {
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
  stmt->result->forms = common_forms(
      stmt->result->forms, row_of(stmt)->gives_operand ? required_forms(stmt) : built_forms(stmt));
  if (stmt->operands.count == 0)
    return no_value;
  normalise(program, stmt);
  if (stmt->operands.items[0].kind == ATOM_VAR) // a negation has just moved its operand
    use_algebra(optimiser, stmt, maker, is_next);
  Atom a = stmt->operands.items[0], b = VEC_LAST(stmt->operands);
  Atom value = a.kind == ATOM_SMALL && b.kind == ATOM_SMALL
                   ? fold_small(stmt->primitive, a.number, b.number)
                   : fold_reader(optimiser, stmt, maker);
  return value.kind != ATOM_NONE ? value : fold_by_kinds(stmt, a);
}
