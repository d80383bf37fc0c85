// ML's comparisons: =, < and compare look inside values, and == does not.
#include "runtime/number/number.h"

#include <math.h>

typedef enum {
  TYPE_INT,
  TYPE_FLOAT,
  TYPE_STRING,
  TYPE_REF,
  TYPE_TUPLE,
  TYPE_ARRAY,
  TYPE_LIST,
  TYPE_BOOL,
  TYPE_CHAR,
  TYPE_UNIT,
  TYPE_FUNCTION,
  TYPE_DECLARED, // plus the kind of the type's own constructor
} MlType;

static long ml_type(Value value) {
  if (RCF_IS_SMALL(value))
    return TYPE_INT;
  if (!RCF_HAS_TAG(value, RCF_TAG_OBJECT))
    return RCF_IS_CLOSURE(value)     ? TYPE_FUNCTION
           : RCF_IS_LIST(value)      ? TYPE_LIST
           : RCF_IS_CHARACTER(value) ? TYPE_CHAR
           : RCF_IS_BOOLEAN(value)   ? TYPE_BOOL
                                     : TYPE_UNIT;
  switch (RCF_KIND(value)) {
  case RCF_BIG: return TYPE_INT;
  case RCF_FLOAT: return TYPE_FLOAT;
  case RCF_STRING: return TYPE_STRING;
  case RCF_BOX: return TYPE_REF;
  case RCF_TUPLE: return TYPE_TUPLE;
  case RCF_VECTOR: return TYPE_ARRAY;
  default: break;
  }
  long parent = rcf_constructor_of(value)->parent;
  return TYPE_DECLARED + (parent ? parent : RCF_KIND(value));
}

static _Noreturn void incomparable(Value a, Value b, const RcfSite *at) {
  static const char *const names[] = {"an int",  "a float",  "a string",  "a ref",
                                      "a tuple", "an array", "a list",    "a bool",
                                      "a char",  "()",       "a function"};
  const char *words[2][2];
  for (int i = 0; i < 2; i++) {
    long type = ml_type(i ? b : a);
    words[i][0] = type < TYPE_DECLARED ? names[type] : "a value of type ";
    words[i][1] = type < TYPE_DECLARED ? "" : rcf_constructor_at(type - TYPE_DECLARED)->name;
  }
  rcf_fail(at, "%s: cannot compare %s%s with %s%s, %s", at->name, words[0][0], words[0][1],
           words[1][0], words[1][1], rcf_brief(b));
}

// For compare, nan is a float like any other, and the least.
static RcfOrder float_order(Value a, Value b, bool is_total) {
  RcfOrder order = rcf_double_order(rcf_float_value(a), rcf_float_value(b));
  return order == RCF_UNORDERED && is_total
             ? rcf_word_order(!isnan(rcf_float_value(a)), !isnan(rcf_float_value(b)))
             : order;
}

// Constructors without arguments come first, and then the order is that of the declaration.
static RcfOrder constructor_order(Value a, Value b) {
  RcfOrder order = rcf_word_order(rcf_part_count(a) > 0, rcf_part_count(b) > 0);
  return order != RCF_LEVEL ? order : rcf_word_order(RCF_KIND(a), RCF_KIND(b));
}

// What can be said without looking at the values' parts. Two floats or strings never come here.
__attribute__((noinline)) static RcfOrder outer_order(Value a, Value b, const RcfSite *at) {
  long type = ml_type(a);
  if (type != ml_type(b))
    incomparable(a, b, at);
  switch (type) {
  case TYPE_INT: return rcf_number_order(a, b);
  case TYPE_FUNCTION: rcf_raise_standard("Invalid_argument", "compare: functional value", at);
  case TYPE_REF: return RCF_LEVEL;
  case TYPE_TUPLE: rcf_is_tuple_of(b, RCF_SMALL(RCF_TUPLE_SIZE(a)), at); return RCF_LEVEL;
  case TYPE_ARRAY: return rcf_word_order(RCF_VECTOR_SIZE(a), RCF_VECTOR_SIZE(b));
  case TYPE_LIST: return rcf_word_order(a != RCF_EMPTY, b != RCF_EMPTY);
  default: return type < TYPE_DECLARED ? rcf_word_order(a, b) : constructor_order(a, b);
  }
}

static bool are_ordered_as_words(Value a, Value b) {
  return RCF_IS_SMALL(a | b) || (RCF_HAS_TAG(a, RCF_TAG_CONSTANT) &&
                                 (a == b || (RCF_IS_CHARACTER(a) && RCF_IS_CHARACTER(b)) ||
                                  (RCF_IS_BOOLEAN(a) && RCF_IS_BOOLEAN(b))));
}

// The usual case: only their parts can tell the two apart.
static bool differ_only_in_parts(Value a, Value b) {
  if (RCF_IS_PAIR(a))
    return RCF_IS_PAIR(b);
  return RCF_HAS_TAG(a, RCF_TAG_OBJECT) && RCF_IS(b, RCF_KIND(a)) &&
         (RCF_KIND(a) == RCF_TUPLE ? RCF_TUPLE_SIZE(a) == RCF_TUPLE_SIZE(b) : RCF_IS_RECORD(a));
}

// The last part is left to the loop, so a long list takes no stack.
static RcfOrder ml_order(Value a, Value b, bool is_total, const RcfSite *at) {
  while (!are_ordered_as_words(a, b)) {
    if (is_total && a == b)
      return RCF_LEVEL;
    if (RCF_IS_FLOAT(a) && RCF_IS_FLOAT(b))
      return float_order(a, b, is_total);
    if (RCF_IS(a, RCF_STRING) && RCF_IS(b, RCF_STRING))
      return (RcfOrder)RCF_SMALL_VALUE(rcf_string_order(a, b, at));
    RcfOrder order = differ_only_in_parts(a, b) ? RCF_LEVEL : outer_order(a, b, at);
    long count = order == RCF_LEVEL ? rcf_part_count(a) : 0;
    if (count <= 0 || ((!RCF_IS_PAIR(a) || rcf_lists_may_cycle) && rcf_met_before(a, b)))
      return order;
    const Value *these = rcf_place_of_part(a, 0), *those = rcf_place_of_part(b, 0);
    for (long i = 0; i < count - 1; i++) {
      order = RCF_IS_SMALL(these[i] | those[i]) ? rcf_word_order(these[i], those[i])
                                                : ml_order(these[i], those[i], is_total, at);
      if (order != RCF_LEVEL)
        return order;
    }
    a = these[count - 1], b = those[count - 1];
  }
  return rcf_word_order(a, b);
}

#define ML_COMPARISON(name, holds)                  \
  Value name(Value a, Value b, const RcfSite *at) { \
    rcf_begin_comparison();                         \
    RcfOrder order = ml_order(a, b, false, at);     \
    return RCF_BOOLEAN(holds);                      \
  }

ML_COMPARISON(rcf_same, order == RCF_LEVEL)
ML_COMPARISON(rcf_differs, order != RCF_LEVEL)
ML_COMPARISON(rcf_before, order == RCF_BELOW)
ML_COMPARISON(rcf_after, order == RCF_ABOVE)
ML_COMPARISON(rcf_not_after, order == RCF_BELOW || order == RCF_LEVEL)
ML_COMPARISON(rcf_not_before, order == RCF_ABOVE || order == RCF_LEVEL)

Value rcf_compare(Value a, Value b, const RcfSite *at) {
  rcf_begin_comparison();
  return RCF_SMALL(ml_order(a, b, true, at));
}

// Numbers have no identity, nor have [||] and constructors without arguments.
Value rcf_same_object(Value a, Value b, const RcfSite *at) {
  if (a == b || !RCF_HAS_TAG(a, RCF_TAG_OBJECT) || !RCF_IS(b, RCF_KIND(a)))
    return RCF_BOOLEAN(a == b);
  if (RCF_IS_NUMBER(a))
    return rcf_equivalent(a, b, at);
  return RCF_BOOLEAN(rcf_part_count(a) == 0 && rcf_part_count(b) == 0);
}

Value rcf_other_object(Value a, Value b, const RcfSite *at) {
  return RCF_BOOLEAN(rcf_same_object(a, b, at) == RCF_FALSE);
}

// Thirty bits, the same for values that compare finds equal.
Value rcf_hash_of(Value value, const RcfSite *at) {
  (void)at;
  return RCF_SMALL(rcf_hash_code(value, true) * 0x9E3779B97F4A7C15UL >> 34);
}
