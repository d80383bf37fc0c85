// The curly notation's equivalents of primitives, for --show=lambda.
//
// Some depend on the operands. ML's = is {= a b} on numbers, since 0. = -0., and {equal? a b} on
// data without floats; on anything else no curly function gives its answers.
#include "frontend/rewrite/equivalents.h"

#include "frontend/frontend.h"

#include <string.h>

// The curly functions for primitives that have no curly name. Tuples become lists, and ()
// the empty list.
static const char *const equivalents[PRIMITIVE_COUNT] = {
    [PRIM_NEGATE] = "{fun {n} {- n}}",
    [PRIM_INT_NEGATE] = "-",
    [PRIM_FLOAT_NEGATE] = "-",
    [PRIM_INT_SUCC] = "add1",
    [PRIM_INT_PRED] = "sub1",
    [PRIM_INT_ABS] = "abs",
    [PRIM_FLOAT_ABS] = "abs",
    [PRIM_INT_ADD] = "+",
    [PRIM_INT_SUBTRACT] = "-",
    [PRIM_INT_MULTIPLY] = "*",
    [PRIM_INT_DIVIDE] = "quotient",
    [PRIM_INT_REMAINDER] = "remainder",
    [PRIM_FLOAT_ADD] = "+",
    [PRIM_FLOAT_SUBTRACT] = "-",
    [PRIM_FLOAT_MULTIPLY] = "*",
    [PRIM_FLOAT_DIVIDE] = "/",
    [PRIM_FLOAT_OF_INT] = "{fun {n} {+ n 0.0}}",
    [PRIM_BEFORE] = "<",
    [PRIM_AFTER] = ">",
    [PRIM_NOT_AFTER] = "<=",
    [PRIM_NOT_BEFORE] = ">=",
    [PRIM_TRUTHY] = "{fun {t} {or {equal? t #t} {and {not {equal? t #f}} {not {zero? t}}}}}",
    [PRIM_IS_TRUE] = "{fun {v} {not {equal? v #f}}}",
    [PRIM_IS_FALSE] = "{fun {v} {equal? v #f}}",
    [PRIM_PAIR] = "cons",
    [PRIM_IS_NIL] = "empty?",
    [PRIM_TAKES_UNIT] = "empty?",
    [PRIM_IS_CONS] = "{fun {l} {not {empty? l}}}",
    [PRIM_ASSIGN] = "{fun {r v} {begin {set-box! r v} empty}}",
    [PRIM_IGNORE] = "{fun {v} empty}",
    [PRIM_TUPLE] = "list",
    [PRIM_FST] = "first",
    [PRIM_SND] = "{fun {p} {first {rest p}}}",
    [PRIM_NO_CLAUSE] = "{fun {} {cond [#f 0]}}",
    [PRIM_NO_MATCH] = "{fun {v} {cond [#f v]}}",
    [PRIM_FAILWITH] = "{fun {v} {cond [#f v]}}",
};

void cannot_write(Unit *unit, const Node *at, const char *reason) {
  unit_fail(unit, at->span.start, "--show=lambda cannot write this: %s", reason);
}

const char *equivalent_of_tester(Primitive tester) {
  return equivalents[tester];
}

static const char *plain_equivalent(Unit *unit, const Node *primitive) {
  const char *names = names_of_primitive(curly_spellings, primitive->primitive.id);
  if (unit->notation->id == NOTATION_CURLY && !primitive->synthetic)
    return primitive->primitive.name;
  if (names)
    return arena_string(unit->arena, names, strcspn(names, " "));
  if (!equivalents[primitive->primitive.id])
    cannot_write(unit, primitive,
                 arena_printf(unit->arena,
                              unit->notation->id == NOTATION_CURLY
                                  ? "%s needs more than functions"
                                  : "the curly notation has nothing like %s",
                              primitive->primitive.name));
  return equivalents[primitive->primitive.id];
}

static Kinds kinds_of(Classes *classes, const Node *call, int operand) {
  return operand_class(classes, call, operand)->kinds;
}

// Kinds that ML takes for one type.
static Kinds whole_types(Kinds kinds) {
  return kinds | (kinds & KIND_INTEGER ? KIND_INTEGER : 0) | (kinds & KIND_LIST ? KIND_LIST : 0);
}

// The curly notation would add an int to a float, or take a list for a tuple.
static void refuse_clash(Classes *classes, const Node *call, Kinds found, Kinds wanted) {
  if (found && wanted && !(whole_types(found) & wanted))
    cannot_write(classes->unit, call,
                 "its types are wrong, and the curly notation would not notice");
}

static bool compares_numbers(Classes *classes, const Node *call) {
  refuse_clash(classes, call, kinds_of(classes, call, 0), kinds_of(classes, call, 1));
  return kinds_within(kinds_of(classes, call, 0), KIND_NUMBER) ||
         kinds_within(kinds_of(classes, call, 1), KIND_NUMBER);
}

static Kinds inside_both(Classes *classes, const Node *call) {
  return kinds_inside(classes, operand_class(classes, call, 0)) &
         kinds_inside(classes, operand_class(classes, call, 1));
}

static const char *ml_equality(Classes *classes, const Node *call) {
  bool differs = called_primitive(call) == PRIM_DIFFERS;
  if (compares_numbers(classes, call))
    return differs ? "{fun {a b} {not {= a b}}}" : "=";
  if (inside_both(classes, call) & (KIND_FLOAT | KIND_CLOSURE))
    cannot_write(classes->unit, call, "this may compare functions, or floats inside other data");
  return differs ? "{fun {a b} {not {equal? a b}}}" : "equal?";
}

static const char lost_identity[] =
    "equal? may compare functions here, and they would not stay the same objects";
static const char improper_pair[] =
    "the tail of this pair may be no list, which the curly cons refuses";

const char *equivalent_of_operation(Classes *classes, const Node *call, bool keeps_identity) {
  Unit *unit = classes->unit;
  Primitive id = called_primitive(call);
  const char *text = NULL;
  switch (id) {
  case PRIM_SAME:
  case PRIM_DIFFERS: return ml_equality(classes, call);
  case PRIM_BEFORE:
  case PRIM_AFTER:
  case PRIM_NOT_AFTER:
  case PRIM_NOT_BEFORE:
    if (!compares_numbers(classes, call))
      cannot_write(unit, call, "this may compare more than numbers");
    break;
  case PRIM_IDENTICAL:
  case PRIM_EQUAL:
    if (!keeps_identity && (inside_both(classes, call) & KIND_CLOSURE))
      cannot_write(unit, call, lost_identity);
    break;
  case PRIM_PAIR:
    if (!kinds_within(kinds_of(classes, call, 1), KIND_LIST))
      cannot_write(unit, call, improper_pair);
    break;
  case PRIM_NEGATE: text = "-"; break;
  case PRIM_IS_TUPLE_OF: text = "{fun {tuple size} #t}"; break;
  default: break;
  }
  for (int i = 0; unit->notation->id == NOTATION_ML && i < call->call.arguments.count && i < 2; i++)
    refuse_clash(classes, call, kinds_of(classes, call, i), primitive_table[id].takes[i]);
  return text ? text : plain_equivalent(unit, call->call.callee);
}

const char *equivalent_of_value(Classes *classes, const Node *primitive, bool keeps_identity) {
  Primitive id = primitive->primitive.id;
  Class *second = parameter_class(classes, class_of(classes, primitive), 1);
  if ((id == PRIM_EQUAL || id == PRIM_IDENTICAL) && !keeps_identity &&
      (kinds_inside(classes, second) & KIND_CLOSURE))
    cannot_write(classes->unit, primitive, lost_identity);
  if (id == PRIM_PAIR && !kinds_within(second->kinds, KIND_LIST))
    cannot_write(classes->unit, primitive, improper_pair);
  return plain_equivalent(classes->unit, primitive);
}
