// Primitives as C: calls of the runtime, or inline code from runtime/fast.h.
#include "codegen/emit/emit.h"

#include <string.h>

// In these patterns $a to $d are the operands, $r the result and $l the general track's label.
typedef struct {
  const char *check;       // what the operands must pass; the runtime's version reports a failure
  bool always_checks;      // even if their kinds are right
  const char *quick_check; // which is then enough, or NULL
  // One of:
  const char *value;
  const char *condition;
  const char *statement;
  const char *small_condition; // for small integers only
  const char *small_statement;
} Inline;

#define ADDS \
  { .small_statement = "RCF_SMALL_ADD($r, $a, $b, $l)" }
#define SUBTRACTS \
  { .small_statement = "RCF_SMALL_SUBTRACT($r, $a, $b, $l)" }
#define MULTIPLIES \
  { .small_statement = "RCF_SMALL_MULTIPLY($r, $a, $b, $l)" }
#define DIVIDES \
  { .small_statement = "RCF_SMALL_QUOTIENT($r, $a, $b, $l)" }
#define LEAVES_REMAINDER \
  { .small_statement = "RCF_SMALL_REMAINDER($r, $a, $b, $l)" }

static const Inline inlines[PRIMITIVE_COUNT] = {
    [PRIM_ADD] = ADDS,
    [PRIM_INT_ADD] = ADDS,
    [PRIM_SUBTRACT] = SUBTRACTS,
    [PRIM_INT_SUBTRACT] = SUBTRACTS,
    [PRIM_MULTIPLY] = MULTIPLIES,
    [PRIM_INT_MULTIPLY] = MULTIPLIES,
    [PRIM_QUOTIENT] = DIVIDES,
    [PRIM_INT_DIVIDE] = DIVIDES,
    [PRIM_REMAINDER] = LEAVES_REMAINDER,
    [PRIM_INT_REMAINDER] = LEAVES_REMAINDER,
    [PRIM_MODULO] = {.small_statement = "RCF_SMALL_MODULO($r, $a, $b, $l)"},
    [PRIM_ABS] = {.small_statement = "RCF_SMALL_ABS($r, $a, $l)"},
    [PRIM_MIN] = {.small_statement = "$r = $a < $b ? $a : $b"},
    [PRIM_MAX] = {.small_statement = "$r = $a > $b ? $a : $b"},
    [PRIM_IS_ZERO] = {.small_condition = "$a == 0"},
    [PRIM_TRUTHY] = {.small_condition = "$a != 0"},
    [PRIM_NUMBER_EQUAL] = {.small_condition = "$a == $b"},
    [PRIM_LESS] = {.small_condition = "$a < $b"},
    [PRIM_GREATER] = {.small_condition = "$a > $b"},
    [PRIM_LESS_EQUAL] = {.small_condition = "$a <= $b"},
    [PRIM_GREATER_EQUAL] = {.small_condition = "$a >= $b"},
    [PRIM_EQUAL] = {.small_condition = "$a == $b"},
    [PRIM_SAME] = {.small_condition = "$a == $b"},
    [PRIM_DIFFERS] = {.small_condition = "$a != $b"},
    [PRIM_BEFORE] = {.small_condition = "$a < $b"},
    [PRIM_AFTER] = {.small_condition = "$a > $b"},
    [PRIM_NOT_AFTER] = {.small_condition = "$a <= $b"},
    [PRIM_NOT_BEFORE] = {.small_condition = "$a >= $b"},
    [PRIM_TEST] = {.check = "RCF_IS_BOOLEAN($a)", .condition = "$a == RCF_TRUE"},
    [PRIM_NOT] = {.check = "RCF_IS_BOOLEAN($a)", .condition = "$a == RCF_FALSE"},
    [PRIM_IS_EMPTY] = {.condition = "$a == RCF_EMPTY"},
    [PRIM_IS_TRUE] = {.condition = "$a != RCF_FALSE"},
    [PRIM_IS_FALSE] = {.condition = "$a == RCF_FALSE"},
    [PRIM_IS_MISSING] = {.condition = "$a == RCF_MISSING"},
    [PRIM_IS_UNIT] = {.condition = "$a == RCF_UNIT"},
    [PRIM_IS_BOOLEAN] = {.condition = "RCF_IS_BOOLEAN($a)"},
    [PRIM_IS_NUMBER] = {.condition = "RCF_IS_NUMBER($a)"},
    [PRIM_IS_INTEGER] = {.condition = "RCF_IS_INTEGER($a)"},
    [PRIM_IS_FLOAT] = {.condition = "RCF_IS($a, RCF_FLOAT)"},
    [PRIM_IS_CHARACTER] = {.condition = "RCF_IS_CHARACTER($a)"},
    [PRIM_IS_STRING] = {.condition = "RCF_IS($a, RCF_STRING)"},
    [PRIM_IS_SYMBOL] = {.condition = "RCF_IS($a, RCF_SYMBOL)"},
    [PRIM_IS_PAIR] = {.condition = "RCF_IS_PAIR($a)"},
    [PRIM_IS_BOX] = {.condition = "RCF_IS_BOX($a)"},
    [PRIM_IS_VECTOR] = {.condition = "RCF_IS($a, RCF_VECTOR)"},
    [PRIM_IS_FUNCTION] = {.condition = "RCF_IS_CLOSURE($a)"},
    [PRIM_IS_SMALL] = {.condition = "RCF_IS_SMALL($a)"},
    [PRIM_IS_INDIRECT] = {.condition = "RCF_IS_INDIRECT($a)"},
    [PRIM_PEEK] = {.value = "RCF_PEEK($a)"},
    [PRIM_BY_NAME] = {.statement = "RCF_NEW_HOLDER($r, RCF_BY_NAME, $a)"},
    [PRIM_BY_NEED] = {.statement = "RCF_NEW_HOLDER($r, RCF_BY_NEED, $a)"},
    [PRIM_IS_AMONG] = {.condition = "RCF_IS_AMONG($a, $b, $c)"},
    [PRIM_IDENTICAL] = {.condition = "$a == $b"},
    [PRIM_EQUIVALENT] = {.condition = "RCF_EQUIVALENT($a, $b)"},
    [PRIM_BIT_AND] = {.small_statement = "$r = $a & $b"},
    [PRIM_BIT_OR] = {.small_statement = "$r = $a | $b"},
    [PRIM_BIT_XOR] = {.small_statement = "$r = $a ^ $b"},
    [PRIM_INT_AND] = {.small_statement = "$r = $a & $b"},
    [PRIM_INT_OR] = {.small_statement = "$r = $a | $b"},
    [PRIM_INT_XOR] = {.small_statement = "$r = $a ^ $b"},
    [PRIM_SHIFT_LEFT] = {.small_statement = "$r = RCF_SHIFT_LEFT($a, $b)"},
    [PRIM_SHIFT_RIGHT] = {.small_statement = "$r = RCF_SHIFT_RIGHT($a, $b)"},
    [PRIM_SHIFT_SIGNED] = {.small_statement = "$r = RCF_SHIFT_SIGNED($a, $b)"},
    [PRIM_SAME_OBJECT] = {.condition = "RCF_SAME_OBJECT($a, $b)"},
    [PRIM_OTHER_OBJECT] = {.condition = "!RCF_SAME_OBJECT($a, $b)"},
    [PRIM_COMPARE] = {.small_statement = "$r = RCF_SMALL(($a > $b) - ($a < $b))"},
    [PRIM_SOLE_RECORD] = {.value = "RCF_SOLE_RECORD(constructors, $a)"},
    [PRIM_OF_TYPE] = {.check = "RCF_IS_AMONG($a, $b, $c)", .value = "$a"},
    [PRIM_IS_VARIANT] = {.check = "RCF_IS_AMONG($a, $b, $c)", .condition = "RCF_KIND($a) == $d"},
    [PRIM_FIELD_OF] = {.check = "RCF_IS($a, $b)",
                       .always_checks = true,
                       .value = "RCF_FIELD($a, $c)"},
    [PRIM_SET_FIELD_OF] = {.check = "RCF_IS($a, $b)",
                           .always_checks = true,
                           .value = "(RCF_FIELD($a, $c) = $d, RCF_UNIT)"},
    [PRIM_TAKES_UNIT] = {.check = "$a == RCF_UNIT", .condition = "1"},
    [PRIM_HAS_LENGTH] = {.check = "RCF_IS($a, RCF_VECTOR)",
                         .condition = "RCF_SMALL(RCF_VECTOR_SIZE($a)) == $b"},
    [PRIM_BYTE_COUNT] = {.check = "RCF_IS($a, RCF_STRING)",
                         .value = "RCF_SMALL(RCF_STRING_LENGTH($a))"},
    [PRIM_BYTE_AT] =
        {.check = "RCF_HAS_BYTE($a, $b)",
         .always_checks = true,
         .value = "RCF_CHARACTER((unsigned char)RCF_STRING_BYTES($a)[RCF_SMALL_VALUE($b)])"},
    [PRIM_IS_BETWEEN] = {.check = "RCF_IS_CHARACTER($a)", .condition = "RCF_IS_BETWEEN($a, $b)"},
    [PRIM_CHARACTER_CODE] = {.check = "RCF_IS_CHARACTER($a)",
                             .value = "RCF_SMALL(RCF_CHARACTER_CODE($a))"},
    [PRIM_ORDER_OF] = {.small_statement = "$r = RCF_SMALL(($a > $b) - ($a < $b))"},
    [PRIM_FIELD] = {.value = "RCF_FIELD($a, $c)"},
    [PRIM_SET_FIELD] = {.value = "(RCF_FIELD($a, $c) = $d, RCF_UNIT)"},
    [PRIM_SET_CAR] = {.check = "RCF_IS_PAIR($a)", .value = "(RCF_CAR($a) = $b, RCF_UNIT)"},
    [PRIM_SET_CDR] = {.check = "RCF_IS_PAIR($a)", .value = "(RCF_CDR($a) = $b, RCF_UNIT)"},
    [PRIM_VECTOR_LENGTH] = {.check = "RCF_IS($a, RCF_VECTOR)",
                            .value = "RCF_SMALL(RCF_VECTOR_SIZE($a))"},
    [PRIM_VECTOR_REF] = {.check = "RCF_HAS_ITEM($a, $b)",
                         .quick_check = "RCF_HAS_INDEX($a, $b)",
                         .always_checks = true,
                         .value = "RCF_ITEM_AT($a, $b)"},
    [PRIM_VECTOR_SET] = {.check = "RCF_HAS_ITEM($a, $b)",
                         .quick_check = "RCF_HAS_INDEX($a, $b)",
                         .always_checks = true,
                         .value = "(RCF_ITEM_AT($a, $b) = $c, RCF_UNIT)"},
    [PRIM_ARRAY_SET] = {.check = "RCF_HAS_ITEM($a, $b)",
                        .quick_check = "RCF_HAS_INDEX($a, $b)",
                        .always_checks = true,
                        .value = "RCF_ITEM_AT($a, $b) = $c"},
    [PRIM_IS_NIL] = {.check = "RCF_IS_LIST($a)", .condition = "$a == RCF_EMPTY"},
    [PRIM_IS_CONS] = {.check = "RCF_IS_LIST($a)", .condition = "$a != RCF_EMPTY"},
    [PRIM_IS_TUPLE_OF] = {.check = "RCF_IS_TUPLE($a, RCF_SMALL_VALUE($b))", .condition = "1"},
    [PRIM_HAS_CHAIN] = {.condition = "RCF_HAS_CHAIN($a, $b)"},
    [PRIM_CONS] = {.check = "RCF_IS_LIST($b)", .statement = "RCF_NEW_PAIR($r, $a, $b)"},
    [PRIM_PAIR] = {.statement = "RCF_NEW_PAIR($r, $a, $b)"},
    [PRIM_CAR] = {.check = "RCF_IS_PAIR($a)", .value = "RCF_CAR($a)"},
    [PRIM_CDR] = {.check = "RCF_IS_PAIR($a)", .value = "RCF_CDR($a)"},
    [PRIM_BOX] = {.statement = "RCF_NEW_BOX($r, $a)"},
    [PRIM_UNBOX] = {.check = "RCF_IS_BOX($a)", .value = "RCF_CONTENTS($a)"},
    [PRIM_SET_BOX] = {.check = "RCF_IS_BOX($a)", .value = "RCF_CONTENTS($a) = $b"},
    [PRIM_ASSIGN] = {.check = "RCF_IS_BOX($a)", .value = "(RCF_CONTENTS($a) = $b, RCF_UNIT)"},
    [PRIM_CELL] = {.statement = "RCF_NEW_BOX($r, $a)"},
    [PRIM_CELL_GET] = {.value = "RCF_CONTENTS($a)"},
    [PRIM_CELL_SET] = {.value = "RCF_CONTENTS($a) = $b"},
    [PRIM_FST] = {.check = "RCF_IS_TUPLE($a, 2)", .value = "RCF_TUPLE_PART($a, 0)"},
    [PRIM_SND] = {.check = "RCF_IS_TUPLE($a, 2)", .value = "RCF_TUPLE_PART($a, 1)"},
    [PRIM_TUPLE_GET] = {.value = "RCF_TUPLE_PART($a, $b)"},
    [PRIM_FILLED] = {.check = "$a != RCF_UNSET", .value = "$a"},
    [PRIM_DEFINED] = {.check = "$a != RCF_UNSET", .value = "$a"},
    [PRIM_GLOBAL_GET] = {.value = "RCF_GLOBAL($a)"},
    [PRIM_OPEN_FLOAT] = {.check = "RCF_IS($a, RCF_FLOAT)", .value = "RCF_FIELD($a, 0)"},
    [PRIM_CLOSE_FLOAT] = {.statement = "RCF_NEW_FLOAT($r, $a)"},
    [PRIM_RAW_OF_INT] = {.small_statement = "RCF_SET_RAW($r, (double)RCF_SMALL_VALUE($a))"},
    [PRIM_RAW_ADD] = {.statement = "RCF_SET_RAW($r, RCF_RAW($a) + RCF_RAW($b))"},
    [PRIM_RAW_SUBTRACT] = {.statement = "RCF_SET_RAW($r, RCF_RAW($a) - RCF_RAW($b))"},
    [PRIM_RAW_MULTIPLY] = {.statement = "RCF_SET_RAW($r, RCF_RAW($a) * RCF_RAW($b))"},
    [PRIM_RAW_DIVIDE] = {.statement = "RCF_SET_RAW($r, RCF_RAW($a) / RCF_RAW($b))"},
    [PRIM_RAW_CONSTANT] = {.value = "$a"},
    [PRIM_RAW_NEGATE] = {.statement = "RCF_RAW_NEGATE($r, $a)"},
    [PRIM_RAW_ABS] = {.statement = "RCF_RAW_ABS($r, $a)"},
    [PRIM_RAW_SQRT] = {.statement = "RCF_RAW_SQRT($r, $a)"},
    [PRIM_IS_MADE_BY] = {.condition = "RCF_IS_MADE_BY($a, $b, $c)"},
    [PRIM_FILL_TAIL] = {.value = "(RCF_CDR($a) = $b, RCF_UNIT)"},
    [PRIM_COUNT_ROUND] = {.check = "$a < rcf.stack_limit",
                          .always_checks = true,
                          .value = "$a + $b"},
    [PRIM_BEGIN_REGION] = {.value = "rcf.handed_out"},
    [PRIM_REGION_IS_DUE] = {.condition = "RCF_REGION_IS_DUE($a)"},
    [PRIM_NOTE_STORE] = {.value = "RCF_NOTE_STORE($a, $b)"},
    [PRIM_KEEP_RUNS] = {.value = "RCF_KEEP_RUNS()"},
    [PRIM_STARTS_LIST] = {.condition = "RCF_IS_LIST($a)"},
    [PRIM_SAME_STRING] = {.condition = "RCF_SAME_STRING($a, $b)"},
    [PRIM_OTHER_STRING] = {.condition = "!RCF_SAME_STRING($a, $b)"},
    [PRIM_IS_EXCEPTION] = {.check = "RCF_IS_EXCEPTION(constructors, $a)",
                           .condition = "RCF_KIND($a) == $b"},
    [PRIM_ACCEPTS] = {.check = "RCF_IS_CLOSURE($a) && RCF_IS_SMALL($b) && $b >= 0",
                      .condition = "RCF_ACCEPTS($a, $b)"},
    [PRIM_DISTINCT] = {.condition = "$a != $b"},
    [PRIM_RAW_EQUAL] = {.condition = "RCF_RAW($a) == RCF_RAW($b)"},
    [PRIM_RAW_LESS] = {.condition = "RCF_RAW($a) < RCF_RAW($b)"},
    [PRIM_RAW_LESS_EQUAL] = {.condition = "RCF_RAW($a) <= RCF_RAW($b)"},
};

static const char *expand(Emitter *emitter, const char *pattern, const Stmt *stmt,
                          const char *result) {
  Text text = {0};
  for (const char *at = pattern; *at; at++) {
    if (*at != '$') {
      text_add_char(&text, *at);
    } else if (*++at == 'l') {
      VarFacts *facts = &emitter->facts[stmt->result->id];
      facts->label = facts->label ? facts->label : ++emitter->label_count;
      text_printf(&text, "general%d", facts->label);
    } else {
      text_add(&text, *at == 'r' ? result : atom_text(emitter, stmt->operands.items[*at - 'a']));
    }
  }
  return arena_take_text(&emitter->scratch, &text);
}

static const char *runtime_call(Emitter *emitter, const Stmt *stmt, bool is_rare) {
  const PrimitiveInfo *info = &primitive_table[stmt->primitive];
  Text text = {0};
  if (stmt->primitive == PRIM_TUPLE)
    text_printf(&text, ", %dL", stmt->operands.count);
  VEC_EACH (operand, stmt->operands)
    text_printf(&text, ", %s", atom_text(emitter, operand));
  if (info->shape != SHAPE_PLAIN)
    text_printf(&text, ", %s", site_text(emitter, stmt->site));
  const char *call =
      is_rare ? format(emitter, "RCF_RARE_CALL(%s%s)", info->c_function, text.bytes)
              : format(emitter, "%s(%s)", info->c_function, text.length ? text.bytes + 2 : "");
  text_free(&text);
  return call;
}

// Once the primitive has not failed, its operands are of the kinds that it takes.
static void learn_operands(Emitter *emitter, const Stmt *stmt) {
  for (int i = 0; i < stmt->operands.count && i < 2; i++)
    narrow(emitter, stmt->operands.items[i], primitive_table[stmt->primitive].takes[i]);
}

static void emit_check(Emitter *emitter, const Stmt *stmt) {
  const PrimitiveInfo *info = &primitive_table[stmt->primitive];
  bool may_fail = info->effect == EFFECT_MAY_FAIL || inlines[stmt->primitive].always_checks;
  for (int i = 0; i < stmt->operands.count && i < 2; i++)
    may_fail |= !kinds_within(known_kinds(emitter, stmt->operands.items[i]), info->takes[i]);
  const char *check = inlines[stmt->primitive].check;
  if (inlines[stmt->primitive].quick_check &&
      kinds_within(known_kinds(emitter, stmt->operands.items[0]), info->takes[0]))
    check = inlines[stmt->primitive].quick_check;
  if (check && may_fail)
    line(emitter, "RCF_REQUIRE(%s, %s);", expand(emitter, check, stmt, NULL),
         runtime_call(emitter, stmt, false));
  learn_operands(emitter, stmt);
}

static bool may_be_small(const Emitter *emitter, const Stmt *stmt) {
  bool may = true;
  VEC_EACH (operand, stmt->operands)
    may &= (known_kinds(emitter, operand) & KIND_SMALL) != 0;
  return may;
}

// A comparison of any two values should not leave the fast track just because it meets a list.
static bool is_numeric(const Emitter *emitter, const Stmt *stmt) {
  bool numeric = true;
  VEC_EACH (operand, stmt->operands)
    numeric &= kinds_within(
        known_kinds(emitter, operand) & primitive_table[stmt->primitive].takes[0], KIND_NUMBER);
  return numeric;
}

static bool guard_operands(Emitter *emitter, const Stmt *stmt) {
  if (emitter->track != TRACK_FAST || !may_be_small(emitter, stmt) || !is_numeric(emitter, stmt))
    return false;
  VEC_EACH (operand, stmt->operands)
    if (known_kinds(emitter, operand) != KIND_SMALL) {
      line(emitter, "RCF_GUARD_SMALL(%s, %s);", atom_text(emitter, operand),
           expand(emitter, "$l", stmt, NULL));
      narrow(emitter, operand, KIND_SMALL);
    }
  return true;
}

bool is_predicate(const Stmt *stmt) {
  return stmt->kind == STMT_PRIMITIVE &&
         (inlines[stmt->primitive].condition || inlines[stmt->primitive].small_condition);
}

// The last rows of primitives.def exist only inline.
static bool is_inline(const Emitter *emitter, const Stmt *stmt) {
  return emitter->track != TRACK_PLAIN || stmt->primitive >= PRIM_RAW_CONSTANT;
}

// Characters are in the order of their words, as small integers are.
static bool compares_characters(const Emitter *emitter, const Stmt *stmt) {
  return primitive_table[stmt->primitive].takes[0] == KIND_ANY &&
         (known_kinds(emitter, stmt->operands.items[0]) |
          known_kinds(emitter, VEC_LAST(stmt->operands))) == KIND_CHARACTER;
}

const char *emit_condition(Emitter *emitter, const Stmt *predicate) {
  const Inline *code = &inlines[predicate->primitive];
  if (is_inline(emitter, predicate) && code->condition) {
    emit_check(emitter, predicate);
    return expand(emitter, code->condition, predicate, NULL);
  }
  if (code->small_condition &&
      (compares_characters(emitter, predicate) || guard_operands(emitter, predicate)))
    return expand(emitter, code->small_condition, predicate, NULL);
  const char *general = format(emitter, "%s == RCF_TRUE",
                               runtime_call(emitter, predicate, emitter->track == TRACK_GENERAL));
  learn_operands(emitter, predicate);
  if (emitter->track == TRACK_PLAIN || !may_be_small(emitter, predicate))
    return general;
  const char *small = predicate->operands.count == 2 ? "RCF_IS_SMALL($a | $b)" : "RCF_IS_SMALL($a)";
  return format(emitter, "%s ? %s : %s", expand(emitter, small, predicate, NULL),
                expand(emitter, code->small_condition, predicate, NULL), general);
}

void learn_from_test(Emitter *emitter, const Stmt *predicate, bool outcome) {
  Kinds tested = tested_kinds(predicate->primitive);
  if (tested)
    narrow(emitter, predicate->operands.items[0], outcome ? tested : ~tested);
}

static bool gathers(const Stmt *stmt) {
  return stmt->primitive == PRIM_TUPLE || stmt->primitive == PRIM_RECORD;
}

static void emit_gathering(Emitter *emitter, const Stmt *stmt, const char *name) {
  bool is_record = stmt->primitive == PRIM_RECORD, is_pair = !gathers(stmt);
  int count = stmt->operands.count - is_record;
  const char *kind = is_record ? atom_text(emitter, stmt->operands.items[0]) : "RCF_TUPLE";
  if (stmt->result->storage == IN_PARCEL) {
    line(emitter, "RCF_PARCEL(%s, RCF_TAG_%s, %d);", name, is_pair ? "PAIR" : "OBJECT",
         stmt->result->parcel);
    if (!is_pair)
      line(emitter, "RCF_KIND(%s) = %s;", name, kind);
    if (!is_pair && !is_record)
      line(emitter, "RCF_TUPLE_SIZE(%s) = %d;", name, count);
  } else if (is_record) {
    line(emitter, "RCF_NEW_OBJECT(%s, %s, %d);", name, kind, count);
  } else {
    line(emitter, "RCF_NEW_TUPLE(%s, %d);", name, count);
  }
  for (int i = 0; i < count; i++) {
    const char *part = atom_text(emitter, stmt->operands.items[is_record + i]);
    if (is_pair)
      line(emitter, "RCF_%s(%s) = %s;", i == 0 ? "CAR" : "CDR", name, part);
    else
      line(emitter, "%s(%s, %d) = %s;", is_record ? "RCF_FIELD" : "RCF_TUPLE_PART", name, i, part);
  }
}

// For code that is a statement, and so needs a variable to put its result in.
static void emit_into_variable(Emitter *emitter, const Stmt *stmt, Destination to,
                               const char *pattern) {
  Var *var = to.kind == TO_VARIABLE ? to.var : stmt->result;
  const char *name = declare(emitter, var);
  if (pattern && stmt->result->storage != IN_PARCEL)
    line(emitter, "%s;", expand(emitter, pattern, stmt, name));
  else
    emit_gathering(emitter, stmt, name);
  if (to.kind == TO_CALLER)
    deliver(emitter, to, atom_text(emitter, var_atom(var)), NULL);
}

static void emit_value(Emitter *emitter, const Stmt *stmt, Destination to) {
  const char *pattern = inlines[stmt->primitive].value;
  emit_check(emitter, stmt);
  if (to.kind != TO_NOWHERE)
    deliver(emitter, to, expand(emitter, pattern, stmt, NULL), NULL);
  else if (primitive_table[stmt->primitive].effect == EFFECT_ACTS)
    line(emitter, "(void)(%s);", expand(emitter, pattern, stmt, NULL));
}

void emit_primitive(Emitter *emitter, const Stmt *stmt, Destination to) {
  const Inline *code = &inlines[stmt->primitive];
  bool inlined = is_inline(emitter, stmt), wanted = to.kind != TO_NOWHERE;
  if (inlined && code->value) {
    emit_value(emitter, stmt, to);
  } else if (inlined && !wanted && (code->condition || code->statement)) {
    emit_check(emitter, stmt);
  } else if (inlined && wanted && is_predicate(stmt)) {
    deliver(emitter, to, format(emitter, "RCF_BOOLEAN(%s)", emit_condition(emitter, stmt)), NULL);
  } else if (inlined && wanted && (code->statement || gathers(stmt))) {
    emit_check(emitter, stmt);
    emit_into_variable(emitter, stmt, to, code->statement);
  } else if (code->small_statement && wanted && guard_operands(emitter, stmt)) {
    emit_into_variable(emitter, stmt, to, code->small_statement);
    narrow(emitter, var_atom(stmt->result), stmt->result->unboxed ? KIND_FLOAT : KIND_SMALL);
  } else if (inlined && primitive_table[stmt->primitive].gives == KIND_NONE) {
    deliver(emitter, to,
            format(emitter, "%sRCF_NEVER_RETURNS(%s)", wanted ? "" : "(void)",
                   runtime_call(emitter, stmt, false)),
            NULL);
  } else {
    deliver(emitter, to,
            runtime_call(emitter, stmt,
                         stmt->primitive == PRIM_END_REGION ||
                             (code->small_statement && emitter->track == TRACK_GENERAL)),
            stmt->comment);
    learn_operands(emitter, stmt);
  }
}
