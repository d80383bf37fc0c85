// Booleans, boxes and tuples, and what can be asked of any value.
#include "runtime/internal.h"

#include <string.h>

Value rcf_test(Value test, const RcfSite *at) {
  if (!RCF_IS_BOOLEAN(test))
    rcf_fail_on(at, "a boolean", test);
  return test;
}

Value rcf_not(Value test, const RcfSite *at) {
  return RCF_BOOLEAN(rcf_test(test, at) == RCF_FALSE);
}

Value rcf_ignore(Value value, const RcfSite *at) {
  (void)value, (void)at;
  return RCF_UNIT;
}

#define KIND_TEST(name, holds)             \
  Value name(Value v, const RcfSite *at) { \
    (void)at;                              \
    return RCF_BOOLEAN(holds);             \
  }

KIND_TEST(rcf_is_true, v != RCF_FALSE)
KIND_TEST(rcf_is_false, v == RCF_FALSE)
KIND_TEST(rcf_is_empty, v == RCF_EMPTY)
KIND_TEST(rcf_is_missing, v == RCF_MISSING)
KIND_TEST(rcf_is_unit, v == RCF_UNIT)
KIND_TEST(rcf_is_boolean, RCF_IS_BOOLEAN(v))
KIND_TEST(rcf_is_number, RCF_IS_NUMBER(v))
KIND_TEST(rcf_is_integer, RCF_IS_INTEGER(v))
KIND_TEST(rcf_is_float, RCF_IS(v, RCF_FLOAT))
KIND_TEST(rcf_is_character, RCF_IS_CHARACTER(v))
KIND_TEST(rcf_is_string, RCF_IS(v, RCF_STRING))
KIND_TEST(rcf_is_symbol, RCF_IS(v, RCF_SYMBOL))
KIND_TEST(rcf_is_pair, RCF_IS_PAIR(v))
KIND_TEST(rcf_is_box, RCF_IS_BOX(v))
KIND_TEST(rcf_is_tuple, RCF_IS(v, RCF_TUPLE))
KIND_TEST(rcf_is_vector, RCF_IS(v, RCF_VECTOR))
KIND_TEST(rcf_is_hash, RCF_IS(v, RCF_HASH))
KIND_TEST(rcf_is_function, RCF_IS_CLOSURE(v))
KIND_TEST(rcf_is_small, RCF_IS_SMALL(v))
KIND_TEST(rcf_is_indirect, RCF_IS_INDIRECT(v))

Value rcf_box(Value contents, const RcfSite *at) {
  (void)at;
  Value box = rcf_object(RCF_BOX, 1);
  RCF_CONTENTS(box) = contents;
  return box;
}

static Value checked_box(Value box, const RcfSite *at) {
  RcfStyle style = rcf_program->style;
  if (!RCF_IS_BOX(box))
    rcf_fail_on(at,
                style == RCF_STYLE_ML     ? "a ref"
                : style == RCF_STYLE_EOPL ? "a reference"
                                          : "a box",
                box);
  return box;
}

Value rcf_unbox(Value box, const RcfSite *at) {
  return RCF_CONTENTS(checked_box(box, at));
}

Value rcf_set_box(Value box, Value contents, const RcfSite *at) {
  return RCF_CONTENTS(checked_box(box, at)) = contents;
}

Value rcf_assign(Value box, Value contents, const RcfSite *at) {
  rcf_set_box(box, contents, at);
  return RCF_UNIT;
}

Value rcf_tuple_new(long size) {
  Value tuple = rcf_object(RCF_TUPLE, size + 1);
  RCF_TUPLE_SIZE(tuple) = size;
  return tuple;
}

Value rcf_tuple(long size, ...) {
  Value tuple = rcf_tuple_new(size);
  va_list parts;
  va_start(parts, size);
  for (long i = 0; i < size; i++)
    RCF_TUPLE_PART(tuple, i) = va_arg(parts, Value);
  va_end(parts);
  return tuple;
}

Value rcf_tuple_of(long count, const Value *parts) {
  Value tuple = rcf_tuple_new(count);
  memcpy(&RCF_TUPLE_PART(tuple, 0), parts, (size_t)count * sizeof(Value));
  return tuple;
}

Value rcf_list_to_tuple(Value list, const RcfSite *at) {
  Value tuple = rcf_tuple_new(rcf_checked_length(list, at));
  for (long i = 0; list != RCF_EMPTY; list = RCF_CDR(list))
    RCF_TUPLE_PART(tuple, i++) = RCF_CAR(list);
  return tuple;
}

Value rcf_tuple_get(Value tuple, long index) {
  return RCF_TUPLE_PART(tuple, index);
}

Value rcf_tuple_set(Value tuple, long index, Value part) {
  return RCF_TUPLE_PART(tuple, index) = part;
}

Value rcf_is_tuple_of(Value tuple, Value size, const RcfSite *at) {
  long wanted = RCF_SMALL_VALUE(size);
  if (RCF_IS_TUPLE(tuple, wanted))
    return RCF_TRUE;
  if (rcf_prints_as_racket()) // whose multiple values travel as a tuple
    rcf_fail_as(RCF_WRONG_COUNT, at, "%s: expected %ld values, but got %ld", at->name, wanted,
                RCF_IS(tuple, RCF_TUPLE) ? (long)RCF_TUPLE_SIZE(tuple) : 1);
  if (!rcf_is_ml())
    rcf_fail_on(at, rcf_program->style == RCF_STYLE_EOPL ? "a mutable pair" : "a pair", tuple);
  rcf_fail(at, "%s: expected a tuple of %ld parts, but got %s", at->name, wanted, rcf_brief(tuple));
}

Value rcf_fst(Value tuple, const RcfSite *at) {
  rcf_is_tuple_of(tuple, RCF_SMALL(2), at);
  return RCF_TUPLE_PART(tuple, 0);
}

Value rcf_snd(Value tuple, const RcfSite *at) {
  rcf_is_tuple_of(tuple, RCF_SMALL(2), at);
  return RCF_TUPLE_PART(tuple, 1);
}

Value rcf_couple(Value first, Value second, const RcfSite *at) {
  (void)at;
  return rcf_tuple(2, first, second);
}

// EOPL's mutable pairs are tuples too. They have primitives of their own, since the optimiser takes
// the parts of other tuples never to change.
Value rcf_new_pair(Value left, Value right, const RcfSite *at) {
  return rcf_couple(left, right, at);
}

Value rcf_left(Value pair, const RcfSite *at) {
  return rcf_fst(pair, at);
}

Value rcf_right(Value pair, const RcfSite *at) {
  return rcf_snd(pair, at);
}

Value rcf_set_left(Value pair, Value part, const RcfSite *at) {
  rcf_is_tuple_of(pair, RCF_SMALL(2), at);
  return rcf_tuple_set(pair, 0, part);
}

Value rcf_set_right(Value pair, Value part, const RcfSite *at) {
  rcf_is_tuple_of(pair, RCF_SMALL(2), at);
  return rcf_tuple_set(pair, 1, part);
}

Value rcf_copy(Value value) {
  long tag = value & 7;
  long words = rcf_place_of_part(value, rcf_part_count(value)) - (Value *)(value - tag);
  return (Value)memcpy(rcf_allocate(words), (Value *)(value - tag), (size_t)words * sizeof(Value)) +
         tag;
}

Value rcf_parts(Value value, const RcfSite *at) {
  Value list = RCF_EMPTY;
  for (long i = rcf_part_count(value) - 1; i >= 0; i--)
    list = rcf_pair(rcf_part(value, i), list, at);
  return list;
}
