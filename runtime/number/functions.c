// The functions of numbers beyond arithmetic. The library builds the exact cases on these.
#include "runtime/number/number.h"

#include <math.h>
#include <time.h>

Value rcf_exact(Value number, const RcfSite *at) {
  rcf_check_number(number, at);
  if (RCF_IS_FLOAT(number) && !isfinite(rcf_float_value(number)))
    rcf_fail_on(at, "a finite number", number);
  return rcf_to_exact(number);
}

static double checked_double(Value number, const RcfSite *at) {
  rcf_check_number(number, at);
  return rcf_to_double(number);
}

Value rcf_inexact(Value number, const RcfSite *at) {
  return RCF_IS_FLOAT(number) ? number : rcf_float(checked_double(number, at));
}

Value rcf_top(Value number, const RcfSite *at) {
  return rcf_numerator(rcf_exact(number, at));
}

Value rcf_bottom(Value number, const RcfSite *at) {
  return rcf_denominator(rcf_exact(number, at));
}

#define REAL_FUNCTION(name, function)                  \
  Value name(Value a, const RcfSite *at) {             \
    return rcf_float(function(checked_double(a, at))); \
  }

REAL_FUNCTION(rcf_sin, sin)
REAL_FUNCTION(rcf_cos, cos)
REAL_FUNCTION(rcf_tan, tan)
REAL_FUNCTION(rcf_asin, asin)
REAL_FUNCTION(rcf_acos, acos)
REAL_FUNCTION(rcf_exp, exp)
REAL_FUNCTION(rcf_floor, floor)
REAL_FUNCTION(rcf_ceiling, ceil)
REAL_FUNCTION(rcf_round, rint) // a tie goes to the even neighbour

Value rcf_log(Value a, const RcfSite *at) {
  rcf_check_number(a, at);
  return rcf_float(rcf_logarithm(a));
}

// For exact numbers that no float can hold. Their ratio and their signs settle the angle.
static double angle_by_ratio(Value y, Value x, const RcfSite *at) {
  double half_turn = rcf_number_order(y, RCF_SMALL(0)) == RCF_BELOW ? -M_PI : M_PI;
  if (x == RCF_SMALL(0))
    return half_turn / 2;
  double angle = atan(rcf_to_double(rcf_divide(y, x, at)));
  return rcf_number_order(x, RCF_SMALL(0)) == RCF_BELOW ? angle + half_turn : angle;
}

Value rcf_atan2(Value a, Value b, const RcfSite *at) {
  double y = checked_double(a, at), x = checked_double(b, at);
  if (!RCF_IS_FLOAT(a) && !RCF_IS_FLOAT(b) &&
      !(rcf_is_in_float_range(a) && rcf_is_in_float_range(b)))
    return rcf_float(angle_by_ratio(a, b, at));
  return rcf_float(b == RCF_SMALL(1) ? atan(y) : atan2(y, x));
}

#define RAW_FUNCTION(function)              \
  Value rcf_raw_##function(Value a) {       \
    return RCF_BITS(function(RCF_REAL(a))); \
  }

RAW_FUNCTION(sin)
RAW_FUNCTION(cos)
RAW_FUNCTION(tan)
RAW_FUNCTION(atan)
RAW_FUNCTION(exp)
RAW_FUNCTION(log)
RAW_FUNCTION(floor)

Value rcf_raw_atan2(Value a, Value b) {
  return RCF_BITS(atan2(RCF_REAL(a), RCF_REAL(b)));
}

Value rcf_raw_pow(Value a, Value b) {
  return RCF_BITS(pow(RCF_REAL(a), RCF_REAL(b)));
}

static void check_integers(Value a, Value b, const RcfSite *at) {
  if (!RCF_IS_INTEGER(a) || !RCF_IS_INTEGER(b))
    rcf_fail_on(at, "an exact integer", RCF_IS_INTEGER(a) ? b : a);
}

#define BIT_OPERATOR(name, sign, general)                                     \
  Value name(Value a, Value b, const RcfSite *at) {                           \
    check_integers(a, b, at);                                                 \
    return RCF_IS_SMALL(a | b) ? a sign b : rcf_integer_apply(general, a, b); \
  }

BIT_OPERATOR(rcf_bit_and, &, mpz_and)
BIT_OPERATOR(rcf_bit_or, |, mpz_ior)
BIT_OPERATOR(rcf_bit_xor, ^, mpz_xor)

Value rcf_bit_shift(Value a, Value places, const RcfSite *at) {
  check_integers(a, places, at);
  if (a == 0)
    return a;
  if (rcf_integer_sign(places) > 0)
    rcf_check_bits(rcf_to_double(places));
  if (!RCF_IS_SMALL(places)) // so far to the right that only the sign is left
    return RCF_SMALL(rcf_integer_sign(a) < 0 ? -1 : 0);
  return rcf_integer_shift(a, RCF_SMALL_VALUE(places));
}

// In milliseconds: of the processor's time if `of_process` is true, and otherwise since 1970.
Value rcf_clock(Value of_process, const RcfSite *at) {
  struct timespec now;
  (void)at;
  clock_gettime(of_process == RCF_TRUE ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_REALTIME, &now);
  return rcf_float((double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6);
}
