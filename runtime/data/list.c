// Pairs and lists.
#include "runtime/internal.h"

Value rcf_pair(Value head, Value tail, const RcfSite *at) {
  (void)at;
  Value pair = 0;
  RCF_NEW_FROM_RUN(pair, RCF_TAG_PAIR, 2);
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
    rcf_fail_on(at,
                rcf_program->style == RCF_STYLE_EOPL || rcf_prints_as_racket() ? "a pair"
                                                                               : "a non-empty list",
                pair);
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

Value rcf_set_car(Value pair, Value head, const RcfSite *at) {
  RCF_CAR(checked_pair(pair, at)) = head;
  return RCF_UNIT;
}

Value rcf_set_cdr(Value pair, Value tail, const RcfSite *at) {
  RCF_CDR(checked_pair(pair, at)) = tail;
  return RCF_UNIT;
}

Value rcf_list_of(long count, const Value *items) {
  Value list = RCF_EMPTY;
  while (count > 0)
    list = rcf_pair(items[--count], list, NULL);
  return list;
}

// A marker is left at each power of two. On a cycle, the walk soon comes round to one.
long rcf_list_length(Value list) {
  long length = 0;
  for (Value marker = 0; RCF_IS_PAIR(list) && list != marker; list = RCF_CDR(list), length++)
    marker = length & (length - 1) ? marker : list;
  return list == RCF_EMPTY ? length : -1;
}

long rcf_checked_length(Value list, const RcfSite *at) {
  long length = rcf_list_length(list);
  if (length < 0)
    rcf_fail_on(at, "a list", list);
  return length;
}

Value rcf_is_list(Value value, const RcfSite *at) {
  (void)at;
  return RCF_BOOLEAN(rcf_list_length(value) >= 0);
}

Value rcf_length(Value list, const RcfSite *at) {
  return RCF_SMALL(rcf_checked_length(list, at));
}
