// Booleans, lists, boxes, tuples and strings.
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

Value rcf_pair(Value head, Value tail, const RcfSite *at) {
  (void)at;
  Value pair = (Value)rcf_allocate(2) + RCF_TAG_PAIR;
  RCF_CAR(pair) = head;
  RCF_CDR(pair) = tail;
  return pair;
}

static Value checked_list(Value list, const RcfSite *at) {
  if (!RCF_IS_LIST(list))
    rcf_fail_on(at, "a list", list);
  return list;
}

static Value checked_pair(Value pair, const RcfSite *at) {
  if (!RCF_IS_PAIR(pair))
    rcf_fail_on(at, rcf_program->style == RCF_STYLE_EOPL ? "a pair" : "a non-empty list", pair);
  return pair;
}

Value rcf_cons(Value head, Value tail, const RcfSite *at) {
  return rcf_pair(head, checked_list(tail, at), at);
}

Value rcf_car(Value pair, const RcfSite *at) {
  return RCF_CAR(checked_pair(pair, at));
}

Value rcf_cdr(Value pair, const RcfSite *at) {
  return RCF_CDR(checked_pair(pair, at));
}

Value rcf_is_empty(Value value, const RcfSite *at) {
  (void)at;
  return RCF_BOOLEAN(value == RCF_EMPTY);
}

Value rcf_is_nil(Value list, const RcfSite *at) {
  return RCF_BOOLEAN(checked_list(list, at) == RCF_EMPTY);
}

Value rcf_is_cons(Value list, const RcfSite *at) {
  return RCF_BOOLEAN(checked_list(list, at) != RCF_EMPTY);
}

Value rcf_append(Value front, Value back, const RcfSite *at) {
  checked_list(front, at);
  Value result = checked_list(back, at);
  for (Value *end = &result; front != RCF_EMPTY; front = RCF_CDR(front)) {
    *end = rcf_pair(RCF_CAR(front), back, at);
    end = &RCF_CDR(*end);
  }
  return result;
}

Value rcf_box(Value contents, const RcfSite *at) {
  (void)at;
  Value box = rcf_object(RCF_BOX, 1);
  RCF_CONTENTS(box) = contents;
  return box;
}

static Value checked_box(Value box, const RcfSite *at) {
  if (!RCF_IS_BOX(box))
    rcf_fail_on(at, rcf_program->style == RCF_STYLE_ML ? "a ref" : "a box", box);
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

Value rcf_tuple_get(Value tuple, long index) {
  return RCF_TUPLE_PART(tuple, index);
}

Value rcf_tuple_set(Value tuple, long index, Value part) {
  return RCF_TUPLE_PART(tuple, index) = part;
}

Value rcf_is_tuple_of(Value tuple, Value size, const RcfSite *at) {
  if (!RCF_IS(tuple, RCF_TUPLE) || RCF_TUPLE_SIZE(tuple) != RCF_SMALL_VALUE(size))
    rcf_fail(at, "%s: expected a tuple of %ld parts, but got %s", at->name, RCF_SMALL_VALUE(size),
             rcf_brief(tuple));
  return RCF_TRUE;
}

Value rcf_fst(Value tuple, const RcfSite *at) {
  rcf_is_tuple_of(tuple, RCF_SMALL(2), at);
  return RCF_TUPLE_PART(tuple, 0);
}

Value rcf_snd(Value tuple, const RcfSite *at) {
  rcf_is_tuple_of(tuple, RCF_SMALL(2), at);
  return RCF_TUPLE_PART(tuple, 1);
}

static Value blank_string(long length) {
  Value string = rcf_raw_object(RCF_STRING, sizeof(Value) + (size_t)length + 1);
  RCF_STRING_LENGTH(string) = length;
  RCF_STRING_BYTES(string)[length] = '\0';
  return string;
}

Value rcf_string(const char *bytes, long length) {
  Value string = blank_string(length);
  memcpy(RCF_STRING_BYTES(string), bytes, (size_t)length);
  return string;
}

void rcf_check_string(Value value, const RcfSite *at) {
  if (!RCF_IS(value, RCF_STRING))
    rcf_fail_on(at, "a string", value);
}

Value rcf_concatenate(Value front, Value back, const RcfSite *at) {
  rcf_check_string(front, at);
  rcf_check_string(back, at);
  long split = RCF_STRING_LENGTH(front);
  Value string = blank_string(split + RCF_STRING_LENGTH(back));
  memcpy(RCF_STRING_BYTES(string), RCF_STRING_BYTES(front), (size_t)split);
  memcpy(RCF_STRING_BYTES(string) + split, RCF_STRING_BYTES(back), (size_t)RCF_STRING_LENGTH(back));
  return string;
}
