// Printing and comparing data whose parts may still be waiting.
//
// To demand a part is to run the program, which may collect or jump. So what has been seen is noted
// in a table on the heap, and that table is what keeps the data alive meanwhile.
#include "runtime/internal.h"

static Value begin_walk(Value first, Value second) {
  Value seen = rcf_make_hash(RCF_SMALL(RCF_BY_EQ | RCF_MUTABLE), NULL);
  Value all = rcf_tuple(3, seen, first, second);
  if (rcf.roots)
    RCF_KEEP(all);
  return seen;
}

static Value end_walk(Value result) {
  if (rcf.roots)
    RCF_RELEASE(1);
  return result;
}

// It is a copy, since a part that is passed by name must go on waiting. The last part is left to
// the loop, so a long list takes no stack.
static void finish_into(Value *place, Value seen, const RcfSite *at) {
  rcf_check_stack();
  for (bool is_tail = false;;) {
    Value value = rcf_demand(*place, at);
    long count = rcf_part_count(value);
    if (is_tail && !RCF_IS_LIST(value))
      rcf_fail(at, "cons: expected a list, but got %s", rcf_brief(value));
    *place = count > 0 ? rcf_hash_ref(seen, value, RCF_UNSET, at) : value;
    if (*place != RCF_UNSET)
      return;
    Value copy = *place = rcf_copy(value);
    rcf_hash_with(seen, value, copy, at);
    for (long i = 0; i < count - 1; i++)
      finish_into(rcf_place_of_part(copy, i), seen, at);
    place = rcf_place_of_part(copy, count - 1);
    is_tail = RCF_IS_PAIR(value) && rcf_program->style == RCF_STYLE_CURLY;
  }
}

// The same value with nothing left waiting.
Value rcf_finish(Value value, const RcfSite *at) {
  if (!rcf_program->waits || rcf_shows_outlines || rcf_part_count(value) <= 0)
    return value;
  finish_into(&value, begin_walk(value, value), at);
  return end_walk(value);
}

static bool have_one_shape(Value a, Value b) {
  return rcf_part_count(a) > 0 && rcf_part_count(a) == rcf_part_count(b) &&
         (RCF_IS_PAIR(a) ? RCF_IS_PAIR(b) : RCF_IS(b, RCF_KIND(a)));
}

// Two values that meet for the second time are on a cycle, or have been found equal.
static bool meet_again(Value seen, Value a, Value b) {
  Value partners = rcf_hash_ref(seen, a, RCF_EMPTY, NULL);
  for (Value rest = partners; rest != RCF_EMPTY; rest = RCF_CDR(rest))
    if (RCF_CAR(rest) == b)
      return true;
  rcf_hash_with(seen, a, rcf_pair(b, partners, NULL), NULL);
  return false;
}

static bool parts_are_equal(Value a, Value b, Value seen, const RcfSite *at) {
  rcf_check_stack();
  while (a != b && have_one_shape(a, b)) {
    if (meet_again(seen, a, b))
      return true;
    Value left = a, right = b;
    for (long i = 0, count = rcf_part_count(left); i < count; i++) {
      a = rcf_demand(rcf_part(left, i), at);
      if (rcf.roots)
        RCF_KEEP(a);
      b = rcf_demand(rcf_part(right, i), at);
      if (rcf.roots)
        RCF_RELEASE(1);
      if (i < count - 1 && !parts_are_equal(a, b, seen, at))
        return false;
    }
  }
  return rcf_equal(a, b, at) == RCF_TRUE;
}

// It demands parts only as far as the first difference, so an endless list differs from a short
// one.
Value rcf_equal_lazily(Value a, Value b, const RcfSite *at) {
  if (!have_one_shape(a, b))
    return rcf_equal(a, b, at);
  return end_walk(RCF_BOOLEAN(parts_are_equal(a, b, begin_walk(a, b), at)));
}
