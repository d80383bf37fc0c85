// Comparing values: Racket's eq?, eqv? and equal?, and their hash codes.
#include "runtime/number/number.h"

#include <math.h>
#include <string.h>

// Data can form cycles, and two values met together for the second time are taken to be equal. But
// remembering them is slow, so it is done in short bursts, each of which lasts while it pays.
enum { UNTRACKED_STEPS = 1000, TRACKED_STEPS = 40 };

enum { HASHED_VALUES = 200 }; // of one key, at most

static Table pairs_met;
long rcf_untracked_steps;

void rcf_begin_comparison(void) {
  rcf_untracked_steps = UNTRACKED_STEPS;
  if (pairs_met.capacity) {
    rcf_enter_library();
    table_free(&pairs_met);
    rcf_leave_library();
  }
}

bool rcf_track_meeting(Value a, Value b) {
  rcf_check_stack();
  rcf_enter_library();
  long times = (*table_at(&pairs_met, a, b))++;
  rcf_leave_library();
  rcf_untracked_steps = times > 0                              ? 0
                        : rcf_untracked_steps < -TRACKED_STEPS ? UNTRACKED_STEPS
                                                               : rcf_untracked_steps;
  return times > 0;
}

static RcfOrder string_order(Value a, Value b) {
  return (RcfOrder)RCF_SMALL_VALUE(rcf_string_order(a, b, NULL));
}

static bool is_primitive(Value value) {
  return RCF_IS_CLOSURE(value) && RCF_CODE(value)->arity == RCF_ARITY_PRIMITIVE;
}

Value rcf_identical(Value a, Value b, const RcfSite *at) {
  (void)at;
  return RCF_BOOLEAN(a == b);
}

static bool are_equivalent(Value a, Value b) {
  if (is_primitive(a) && is_primitive(b)) // each entry of a session has its own copy
    return strcmp(RCF_CODE(a)->name, RCF_CODE(b)->name) == 0;
  if (RCF_IS_FLOAT(a) && RCF_IS_FLOAT(b))
    return RCF_FIELD(a, 0) == RCF_FIELD(b, 0) ||
           (isnan(rcf_float_value(a)) && isnan(rcf_float_value(b)));
  return RCF_IS_AMONG(a, RCF_BIG, RCF_RATIO) && RCF_IS_AMONG(b, RCF_BIG, RCF_RATIO) &&
         rcf_number_order(a, b) == RCF_LEVEL;
}

Value rcf_equivalent(Value a, Value b, const RcfSite *at) {
  (void)at;
  return RCF_BOOLEAN(a == b || are_equivalent(a, b));
}

static bool are_equal(Value a, Value b);

static bool equal_tables(Value a, Value b) {
  if (RCF_HASH_FLAVOUR(a) != RCF_HASH_FLAVOUR(b) || RCF_HASH_COUNT(a) != RCF_HASH_COUNT(b))
    return false;
  // A lookup starts a comparison of its own, so this one's memory is set aside meanwhile.
  Table met = pairs_met;
  long steps = rcf_untracked_steps;
  pairs_met = (Table){NULL, 0, 0};
  Value parts = rcf_hash_parts(a);
  for (long i = 0; i < RCF_TUPLE_SIZE(parts); i += 2)
    RCF_TUPLE_PART(parts, i) = rcf_hash_ref(b, RCF_TUPLE_PART(parts, i), RCF_UNSET, NULL);
  rcf_begin_comparison();
  pairs_met = met;
  rcf_untracked_steps = steps;
  for (long i = 0; i < RCF_TUPLE_SIZE(parts); i += 2)
    if (!are_equal(RCF_TUPLE_PART(parts, i), RCF_TUPLE_PART(parts, i + 1)))
      return false;
  return true;
}

// The last part is left to the loop, so a long list takes no stack.
static bool are_equal(Value a, Value b) {
  while (a != b) {
    if (RCF_IS_PAIR(a) && RCF_IS_PAIR(b)) {
      if (rcf_met_before(a, b))
        return true;
      if (RCF_CAR(a) != RCF_CAR(b) && !are_equal(RCF_CAR(a), RCF_CAR(b)))
        return false;
      a = RCF_CDR(a), b = RCF_CDR(b);
      continue;
    }
    if (!RCF_HAS_TAG(a, RCF_TAG_OBJECT) || !RCF_IS(b, RCF_KIND(a)))
      return RCF_IS_CLOSURE(a) && are_equivalent(a, b);
    if (RCF_IS(a, RCF_STRING))
      return string_order(a, b) == RCF_LEVEL;
    if (RCF_IS(a, RCF_HASH))
      return rcf_met_before(a, b) || equal_tables(a, b);
    long count = rcf_part_count(a);
    if (count < 0 || count != rcf_part_count(b) || rcf_hides_fields(a))
      return are_equivalent(a, b);
    if (count == 0 || rcf_met_before(a, b))
      return true;
    for (long i = 0; i < count - 1; i++)
      if (!are_equal(rcf_part(a, i), rcf_part(b, i)))
        return false;
    a = rcf_part(a, count - 1), b = rcf_part(b, count - 1);
  }
  return true;
}

Value rcf_equal(Value a, Value b, const RcfSite *at) {
  (void)at;
  rcf_begin_comparison();
  return RCF_BOOLEAN(are_equal(a, b));
}

static unsigned long mixed(unsigned long code, unsigned long more) {
  code = (code ^ more) * 0x9E3779B97F4A7C15UL;
  return code ^ code >> 32;
}

static unsigned long hash_bytes(const char *bytes, long length) {
  unsigned long code = 0;
  for (long i = 0; i < length; i++)
    code = code * 31 + (unsigned char)bytes[i];
  return code;
}

// Small integers and symbols have small codes, so that a little table lists them in order.
static unsigned long hash_atom(Value value) {
  if (RCF_IS_SMALL(value))
    return (unsigned long)RCF_SMALL_VALUE(value);
  if (RCF_IS(value, RCF_SYMBOL))
    return (unsigned long)RCF_STRING_SERIAL(value);
  if (is_primitive(value))
    return hash_bytes(RCF_CODE(value)->name, (long)strlen(RCF_CODE(value)->name));
  if (RCF_IS(value, RCF_RATIO))
    return mixed(hash_atom(RCF_NUMERATOR(value)), hash_atom(RCF_DENOMINATOR(value)));
  if (RCF_IS(value, RCF_BIG))
    return hash_bytes((const char *)RCF_BIG_LIMBS(value),
                      labs(RCF_BIG_SIZE(value)) * (long)sizeof(mp_limb_t));
  if (RCF_IS_FLOAT(value))
    return isnan(rcf_float_value(value)) || rcf_float_value(value) == 0
               ? 0
               : mixed(0, (unsigned long)RCF_FIELD(value, 0));
  return mixed(0, (unsigned long)value);
}

// It looks only so far, so it ends on cyclic data too.
static unsigned long hash_contents(Value value, int *budget) {
  if (RCF_IS(value, RCF_STRING))
    return hash_bytes(RCF_STRING_BYTES(value), RCF_STRING_LENGTH(value));
  if (RCF_IS(value, RCF_HASH))
    return (unsigned long)RCF_HASH_COUNT(value);
  long count = rcf_hides_fields(value) && !rcf_is_ml() ? -1 : rcf_part_count(value);
  if (count < 0)
    return hash_atom(value);
  unsigned long code = RCF_IS_PAIR(value) ? 1 : (unsigned long)RCF_KIND(value);
  for (long i = 0; i < count && --*budget > 0; i++)
    code = mixed(code * 31, hash_contents(rcf_part(value, i), budget));
  return code;
}

unsigned long rcf_hash_code(Value value, bool by_contents) {
  int budget = HASHED_VALUES;
  return by_contents ? hash_contents(value, &budget) : hash_atom(value);
}
