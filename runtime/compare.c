// Structural comparison: Racket's equal?, and ML's = and <.
#include "runtime/number/number.h"
#include "support/table.h"

#include <math.h>
#include <string.h>

enum { BOXES_BEFORE_TRACKING = 100 };

// Boxes can form cycles. Two boxes met together for the second time are taken to be equal.
static Table boxes_met;
static long boxes_opened;

static bool met_before(Value a, Value b) {
  if (++boxes_opened <= BOXES_BEFORE_TRACKING)
    return false;
  rcf_check_stack();
  rcf_enter_library();
  if (boxes_opened == BOXES_BEFORE_TRACKING + 1)
    table_free(&boxes_met);
  long times = (*table_at(&boxes_met, a, b))++;
  rcf_leave_library();
  return times > 0;
}

static RcfOrder string_order(Value a, Value b) {
  long x = RCF_STRING_LENGTH(a), y = RCF_STRING_LENGTH(b);
  int difference = memcmp(RCF_STRING_BYTES(a), RCF_STRING_BYTES(b), (size_t)(x < y ? x : y));
  return difference ? rcf_word_order(difference, 0) : rcf_word_order(x, y);
}

static bool is_primitive(Value value) {
  return RCF_IS_CLOSURE(value) && RCF_CODE(value)->arity == RCF_ARITY_PRIMITIVE;
}

static bool equal_atoms(Value a, Value b) {
  if (is_primitive(a) && is_primitive(b)) // each entry of a session has its own copy
    return strcmp(RCF_CODE(a)->name, RCF_CODE(b)->name) == 0;
  if (RCF_IS_FLOAT(a) && RCF_IS_FLOAT(b))
    return RCF_FIELD(a, 0) == RCF_FIELD(b, 0) ||
           (isnan(rcf_float_value(a)) && isnan(rcf_float_value(b)));
  if (RCF_IS_NUMBER(a) && RCF_IS_NUMBER(b))
    return !RCF_IS_FLOAT(a) && !RCF_IS_FLOAT(b) && rcf_number_order(a, b) == RCF_LEVEL;
  return RCF_IS(a, RCF_STRING) && RCF_IS(b, RCF_STRING) && string_order(a, b) == RCF_LEVEL;
}

static bool equal_values(Value a, Value b) {
  while (a != b) {
    if (RCF_IS_PAIR(a) && RCF_IS_PAIR(b)) {
      if (!equal_values(RCF_CAR(a), RCF_CAR(b)))
        return false;
      a = RCF_CDR(a), b = RCF_CDR(b);
    } else if (RCF_IS_BOX(a) && RCF_IS_BOX(b)) {
      if (met_before(a, b))
        return true;
      a = RCF_CONTENTS(a), b = RCF_CONTENTS(b);
    } else {
      return equal_atoms(a, b);
    }
  }
  return true;
}

Value rcf_equal(Value a, Value b, const RcfSite *at) {
  (void)at;
  boxes_opened = 0;
  return RCF_BOOLEAN(equal_values(a, b));
}

static const char *ml_type(Value value) {
  static const char *const objects[] = {"an int",   "a fraction", "a float",
                                        "a string", "a ref",      "a tuple"};
  if (RCF_HAS_TAG(value, RCF_TAG_OBJECT))
    return objects[RCF_WORD(value, RCF_TAG_OBJECT, 0)];
  if (RCF_IS_SMALL(value))
    return objects[RCF_BIG];
  return RCF_IS_LIST(value) ? "a list" : RCF_IS_BOOLEAN(value) ? "a bool" : "()";
}

static RcfOrder ml_order(Value a, Value b, const RcfSite *at) {
  RcfOrder order = RCF_LEVEL;
  for (; order == RCF_LEVEL && RCF_IS_PAIR(a) && RCF_IS_PAIR(b); a = RCF_CDR(a), b = RCF_CDR(b))
    order = ml_order(RCF_CAR(a), RCF_CAR(b), at);
  if (order != RCF_LEVEL)
    return order;
  if (RCF_IS_CLOSURE(a) || RCF_IS_CLOSURE(b))
    rcf_fail(at, "%s: functions cannot be compared", at->name);
  if (strcmp(ml_type(a), ml_type(b)) != 0)
    rcf_fail(at, "%s: cannot compare %s with %s, %s", at->name, ml_type(a), ml_type(b),
             rcf_brief(b));
  if (RCF_IS_NUMBER(a))
    return rcf_number_order(a, b);
  if (RCF_IS(a, RCF_STRING))
    return string_order(a, b);
  if (RCF_IS_BOX(a))
    return met_before(a, b) ? RCF_LEVEL : ml_order(RCF_CONTENTS(a), RCF_CONTENTS(b), at);
  if (RCF_IS_LIST(a))
    return rcf_word_order(a != RCF_EMPTY, b != RCF_EMPTY);
  if (!RCF_IS(a, RCF_TUPLE))
    return rcf_word_order(a, b);
  rcf_is_tuple_of(b, RCF_SMALL(RCF_TUPLE_SIZE(a)), at);
  for (long i = 0; order == RCF_LEVEL && i < RCF_TUPLE_SIZE(a); i++)
    order = ml_order(RCF_TUPLE_PART(a, i), RCF_TUPLE_PART(b, i), at);
  return order;
}

#define ML_COMPARISON(name, holds)                                                    \
  Value name(Value a, Value b, const RcfSite *at) {                                   \
    boxes_opened = 0;                                                                 \
    RcfOrder order = RCF_IS_SMALL(a | b) ? rcf_word_order(a, b) : ml_order(a, b, at); \
    return RCF_BOOLEAN(holds);                                                        \
  }

ML_COMPARISON(rcf_same, order == RCF_LEVEL)
ML_COMPARISON(rcf_differs, order != RCF_LEVEL)
ML_COMPARISON(rcf_before, order == RCF_BELOW)
ML_COMPARISON(rcf_after, order == RCF_ABOVE)
ML_COMPARISON(rcf_not_after, order == RCF_BELOW || order == RCF_LEVEL)
ML_COMPARISON(rcf_not_before, order == RCF_ABOVE || order == RCF_LEVEL)
