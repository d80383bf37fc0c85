// Primitives as C: calls of the runtime, or inline code from runtime/fast.h.
#include "codegen/emit/emit.h"

#include "codegen/data.h"

#include <string.h>

const char *expand(Emitter *emitter, const char *pattern, const Stmt *stmt, const char *result) {
  Text text = {0};
  for (const char *at = pattern; *at; at++) {
    if (*at != '$') {
      text_add_char(&text, *at);
    } else if (*++at == 'l') {
      VarFacts *facts = &emitter->facts[stmt->result->id];
      facts->label = facts->label ? facts->label : ++emitter->label_count;
      text_printf(&text, "general%d", facts->label);
    } else if (*at == 'A' || *at == 'B') {
      text_add(&text, real_text(emitter, stmt->operands.items[*at - 'A']));
    } else {
      text_add(&text, *at == 'r' ? result : atom_text(emitter, stmt->operands.items[*at - 'a']));
    }
  }
  return arena_take_text(&emitter->scratch, &text);
}

static const char *runtime_call(Emitter *emitter, const Stmt *stmt, bool is_rare) {
  const PrimitiveInfo *info = row_of(stmt);
  Text text = {0};
  if (stmt->primitive == PRIM_TUPLE)
    text_printf(&text, ", %dL", stmt->operands.count);
  VEC_EACH (operand, stmt->operands)
    text_printf(&text, ", %s", atom_text(emitter, operand));
  if (info->shape != RCF_SHAPE_PLAIN)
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
    narrow(emitter, stmt->operands.items[i], row_of(stmt)->takes[i]);
}

// A vector's length never changes, so an index is checked only once on each path.
static bool is_checked_index(const Emitter *emitter, const Var *vector, const Var *index) {
  enum { SEARCH_LIMIT = 200 };
  int count = emitter->narrowings.count;
  for (int i = count - 1; vector && i >= 0 && i >= count - SEARCH_LIMIT; i--)
    if (emitter->narrowings.items[i].var == index && emitter->narrowings.items[i].indexed == vector)
      return true;
  return false;
}

// What is left to check of a vector and an index, or NULL.
static const char *index_check(Emitter *emitter, const Stmt *stmt) {
  Atom vector = stmt->operands.items[0], index = stmt->operands.items[1];
  if (is_checked_index(emitter, atom_var(vector), atom_var(index)))
    return NULL;
  const char *check = !kinds_within(known_kinds(emitter, vector), KIND_VECTOR)
                          ? row_of(stmt)->c.check
                      : known_kinds(emitter, index) == KIND_SMALL ? "RCF_IN_RANGE($a, $b)"
                                                                  : "RCF_HAS_INDEX($a, $b)";
  narrow(emitter, index, KIND_SMALL);
  if (atom_var(index))
    VEC_LAST(emitter->narrowings).indexed = atom_var(vector);
  return check;
}

static void emit_check(Emitter *emitter, const Stmt *stmt) {
  const PrimitiveInfo *info = row_of(stmt);
  bool may_fail = info->effects & FAILS;
  for (int i = 0; i < stmt->operands.count && i < 2; i++)
    may_fail |= !kinds_within(known_kinds(emitter, stmt->operands.items[i]), info->takes[i]);
  const char *check = row_of(stmt)->c.indexes ? index_check(emitter, stmt) : row_of(stmt)->c.check;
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
    numeric &= kinds_within(known_kinds(emitter, operand) & row_of(stmt)->takes[0], KIND_NUMBER);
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
  return row_of(stmt)->c.condition || row_of(stmt)->c.small_condition;
}

static bool is_inline(const Emitter *emitter, const Stmt *stmt) {
  return emitter->track != TRACK_PLAIN || !row_of(stmt)->c_function;
}

// Characters are in the order of their words, as small integers are.
static bool compares_characters(const Emitter *emitter, const Stmt *stmt) {
  return row_of(stmt)->takes[0] == KIND_ANY &&
         (known_kinds(emitter, stmt->operands.items[0]) |
          known_kinds(emitter, VEC_LAST(stmt->operands))) == KIND_CHARACTER;
}

const char *emit_condition(Emitter *emitter, const Stmt *predicate) {
  const InlineCode *code = &row_of(predicate)->c;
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
  Kinds tested = row_of(predicate)->tests;
  if (tested)
    narrow(emitter, predicate->operands.items[0], outcome ? tested : ~tested);
}

static bool gathers(const Stmt *stmt) {
  return stmt->primitive == PRIM_TUPLE || stmt->primitive == PRIM_RECORD;
}

// A pair comes here only as a static object.
static void begin_object(Emitter *emitter, const Stmt *stmt, const char *name) {
  bool is_record = stmt->primitive == PRIM_RECORD;
  int count = stmt->operands.count - first_part(stmt);
  const char *kind = is_record ? atom_text(emitter, stmt->operands.items[0]) : "RCF_TUPLE";
  if (stmt->result->storage != STATIC_PLACE) {
    if (is_record)
      line(emitter, "RCF_NEW_OBJECT(%s, %s, %d);", name, kind, count);
    else
      line(emitter, "RCF_NEW_TUPLE(%s, %d);", name, count);
    return;
  }
  line(emitter, "RCF_STATIC_OBJECT(%s, RCF_TAG_%s, %d);", name, gathers(stmt) ? "OBJECT" : "PAIR",
       stmt->result->place);
  if (gathers(stmt))
    line(emitter, "RCF_KIND(%s) = %s;", name, kind);
  if (stmt->primitive == PRIM_TUPLE)
    line(emitter, "RCF_TUPLE_SIZE(%s) = %d;", name, count);
}

static void fill_object(Emitter *emitter, const Stmt *stmt, const char *name) {
  for (int i = 0; first_part(stmt) + i < stmt->operands.count; i++) {
    const char *part = atom_text(emitter, stmt->operands.items[first_part(stmt) + i]);
    if (gathers(stmt))
      line(emitter, "RCF_%s(%s, %d) = %s;", stmt->primitive == PRIM_RECORD ? "FIELD" : "TUPLE_PART",
           name, i, part);
    else
      line(emitter, "RCF_%s(%s) = %s;", i == 0 ? "CAR" : "CDR", name, part);
  }
}

// For code that is a statement, and so needs a variable to put its result in.
static void emit_into_variable(Emitter *emitter, const Stmt *stmt, Destination to,
                               const char *pattern) {
  Var *var = to.kind == TO_VARIABLE ? to.var : stmt->result;
  const char *name = declare(emitter, var);
  if (pattern && stmt->result->storage != STATIC_PLACE) {
    line(emitter, "%s;", expand(emitter, pattern, stmt, name));
  } else {
    begin_object(emitter, stmt, name);
    fill_object(emitter, stmt, name);
  }
  if (to.kind == TO_CALLER)
    deliver(emitter, to, atom_text(emitter, var_atom(var)), NULL);
}

static void emit_value(Emitter *emitter, const Stmt *stmt, Destination to) {
  const char *pattern = row_of(stmt)->c.value;
  emit_check(emitter, stmt);
  if (to.kind != TO_NOWHERE)
    deliver(emitter, to, expand(emitter, pattern, stmt, NULL), NULL);
  else if (primitive_may(stmt->primitive, ACTS))
    line(emitter, "(void)(%s);", expand(emitter, pattern, stmt, NULL));
}

void emit_primitive(Emitter *emitter, const Stmt *stmt, Destination to) {
  const InlineCode *code = &row_of(stmt)->c;
  bool inlined = is_inline(emitter, stmt), wanted = to.kind != TO_NOWHERE;
  if (inlined && code->value) {
    emit_value(emitter, stmt, to);
  } else if (code->real) {
    emit_into_variable(emitter, stmt, to, format(emitter, "RCF_SET_RAW($r, %s)", code->real));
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
  } else if (inlined && row_of(stmt)->gives == KIND_NONE) {
    deliver(emitter, to,
            format(emitter, "%sRCF_NEVER_RETURNS(%s)", wanted ? "" : "(void)",
                   runtime_call(emitter, stmt, false)),
            NULL);
  } else {
    deliver(
        emitter, to,
        runtime_call(emitter, stmt,
                     code->is_rare || (code->small_statement && emitter->track == TRACK_GENERAL)),
        stmt->comment);
    learn_operands(emitter, stmt);
  }
}
