// Arithmetic on any mix of numbers, with Racket's answers.
#include "runtime/number/number.h"

#include <math.h>

#define BOTH_SMALL(a, b) RCF_IS_SMALL((a) | (b))

// Floats, or a float and a small integer. An exact 0 has rules of its own.
static inline bool are_doubles(Value a, Value b) {
  return RCF_IS_FLOAT(a) ? RCF_IS_FLOAT(b) || (RCF_IS_SMALL(b) && b != 0)
                         : RCF_IS_FLOAT(b) && RCF_IS_SMALL(a) && a != 0;
}

static inline double as_double(Value number) {
  return RCF_IS_SMALL(number) ? (double)RCF_SMALL_VALUE(number) : rcf_float_value(number);
}

void rcf_check_number(Value value, const RcfSite *at) {
  if (!RCF_IS_NUMBER(value))
    rcf_fail_on(at, "a number", value);
}

// Checks both operands, and says whether the result is a float.
static bool either_float(Value a, Value b, const RcfSite *at) {
  rcf_check_number(a, at);
  rcf_check_number(b, at);
  return RCF_IS_FLOAT(a) || RCF_IS_FLOAT(b);
}

// Beside a float, an exact number is first rounded to one. But one beyond the range of floats may
// still give a result within it, so then the operation is done exactly and the result is rounded.
static Value with_floats(RcfBinary *operation, Value a, Value b, const RcfSite *at) {
  Value *exact = RCF_IS_FLOAT(a) ? &b : &a;
  double real = rcf_float_value(RCF_IS_FLOAT(a) ? a : b);
  bool scales = operation == rcf_multiply || operation == rcf_divide;
  if (rcf_is_in_float_range(*exact) || (!scales && real == 0))
    *exact = rcf_float(rcf_to_double(*exact));
  else if (!isfinite(real) || real == 0) // only the sign of the other matters
    *exact = rcf_float(rcf_integer_sign(rcf_numerator(*exact)));
  else
    return rcf_float(rcf_to_double(operation(rcf_to_exact(a), rcf_to_exact(b), at)));
  return operation(a, b, at);
}

static Value add_or_subtract(Value a, Value b, bool subtract, const RcfSite *at) {
  if (either_float(a, b, at)) {
    if (a == 0 || b == 0) // an exact 0 keeps the sign of -0.0
      return b == 0 ? a : subtract ? rcf_float(-rcf_float_value(b)) : b;
    return with_floats(subtract ? rcf_subtract : rcf_add, a, b, at);
  }
  if (RCF_IS_INTEGER(a) && RCF_IS_INTEGER(b))
    return rcf_integer_add(a, b, subtract);
  Value left = rcf_integer_multiply(rcf_numerator(a), rcf_denominator(b));
  Value right = rcf_integer_multiply(rcf_numerator(b), rcf_denominator(a));
  return rcf_fraction(rcf_integer_add(left, right, subtract),
                      rcf_integer_multiply(rcf_denominator(a), rcf_denominator(b)));
}

Value rcf_add(Value a, Value b, const RcfSite *at) {
  if (BOTH_SMALL(a, b) && RCF_FITS(a, 61) && RCF_FITS(b, 61))
    return a + b;
  if (are_doubles(a, b))
    return rcf_float(as_double(a) + as_double(b));
  return add_or_subtract(a, b, false, at);
}

Value rcf_subtract(Value a, Value b, const RcfSite *at) {
  if (BOTH_SMALL(a, b) && RCF_FITS(a, 61) && RCF_FITS(b, 61))
    return a - b;
  if (are_doubles(a, b))
    return rcf_float(as_double(a) - as_double(b));
  return add_or_subtract(a, b, true, at);
}

Value rcf_multiply(Value a, Value b, const RcfSite *at) {
  if (BOTH_SMALL(a, b) && RCF_FITS(a, 31) && RCF_FITS(b, 31))
    return RCF_SMALL_VALUE(a) * b;
  if (are_doubles(a, b))
    return rcf_float(as_double(a) * as_double(b));
  bool inexact = either_float(a, b, at);
  if (a == 0 || b == 0)
    return 0;
  if (inexact)
    return with_floats(rcf_multiply, a, b, at);
  Value top = rcf_integer_multiply(rcf_numerator(a), rcf_numerator(b));
  if (RCF_IS_INTEGER(a) && RCF_IS_INTEGER(b))
    return top;
  return rcf_fraction(top, rcf_integer_multiply(rcf_denominator(a), rcf_denominator(b)));
}

void rcf_divided_by_zero(const RcfSite *at) {
  rcf_fail_as(RCF_DIVISION_BY_ZERO, at, "%s: division by zero", at->name);
}

Value rcf_divide(Value a, Value b, const RcfSite *at) {
  if (are_doubles(a, b))
    return rcf_float(as_double(a) / as_double(b));
  bool inexact = either_float(a, b, at);
  if (b == 0)
    rcf_divided_by_zero(at);
  if (a == 0)
    return 0;
  if (inexact)
    return with_floats(rcf_divide, a, b, at);
  return rcf_fraction(rcf_multiply(rcf_numerator(a), rcf_denominator(b), at),
                      rcf_multiply(rcf_denominator(a), rcf_numerator(b), at));
}

Value rcf_add1(Value a, const RcfSite *at) {
  return rcf_add(a, RCF_SMALL(1), at);
}

Value rcf_sub1(Value a, const RcfSite *at) {
  return rcf_subtract(a, RCF_SMALL(1), at);
}

Value rcf_negate(Value a, const RcfSite *at) {
  return rcf_subtract(0, a, at);
}

Value rcf_abs(Value a, const RcfSite *at) {
  if (either_float(a, a, at))
    return rcf_float(fabs(rcf_float_value(a)));
  return rcf_integer_sign(rcf_numerator(a)) < 0 ? rcf_negate(a, at) : a;
}

static RcfOrder checked_order(Value a, Value b, const RcfSite *at) {
  if (BOTH_SMALL(a, b))
    return rcf_word_order(a, b);
  if (rcf_is_a_double(a) && rcf_is_a_double(b))
    return rcf_double_order(as_double(a), as_double(b));
  either_float(a, b, at);
  return rcf_number_order(a, b);
}

Value rcf_is_zero(Value a, const RcfSite *at) {
  if (RCF_IS_SMALL(a))
    return RCF_BOOLEAN(a == 0);
  return RCF_BOOLEAN(either_float(a, a, at) && rcf_float_value(a) == 0);
}

Value rcf_truthy(Value test, const RcfSite *at) {
  if (RCF_IS_BOOLEAN(test))
    return test;
  if (!RCF_IS_NUMBER(test))
    rcf_fail_on(at, "a boolean or a number", test);
  return RCF_BOOLEAN(rcf_is_zero(test, at) == RCF_FALSE);
}

Value rcf_number_equal(Value a, Value b, const RcfSite *at) {
  return RCF_BOOLEAN(checked_order(a, b, at) == RCF_LEVEL);
}

Value rcf_less(Value a, Value b, const RcfSite *at) {
  return RCF_BOOLEAN(checked_order(a, b, at) == RCF_BELOW);
}

Value rcf_greater(Value a, Value b, const RcfSite *at) {
  return RCF_BOOLEAN(checked_order(a, b, at) == RCF_ABOVE);
}

Value rcf_less_equal(Value a, Value b, const RcfSite *at) {
  return RCF_BOOLEAN(checked_order(a, b, at) <= RCF_LEVEL);
}

Value rcf_greater_equal(Value a, Value b, const RcfSite *at) {
  RcfOrder order = checked_order(a, b, at);
  return RCF_BOOLEAN(order == RCF_ABOVE || order == RCF_LEVEL);
}

static Value extreme(Value a, Value b, RcfOrder wanted, const RcfSite *at) {
  if (either_float(a, b, at)) {
    a = rcf_float(rcf_to_double(a));
    b = rcf_float(rcf_to_double(b));
  }
  RcfOrder order = checked_order(a, b, at);
  return order == RCF_UNORDERED ? rcf_float(NAN) : order == wanted ? a : b;
}

Value rcf_min(Value a, Value b, const RcfSite *at) {
  return extreme(a, b, RCF_BELOW, at);
}

Value rcf_max(Value a, Value b, const RcfSite *at) {
  return extreme(a, b, RCF_ABOVE, at);
}

// 4.0 counts as an integer.
static Value whole_number(Value value, const RcfSite *at) {
  if (RCF_IS_INTEGER(value))
    return value;
  if (!RCF_IS_FLOAT(value) || fmod(rcf_float_value(value), 1) != 0)
    rcf_fail_on(at, "an integer", value);
  return rcf_to_exact(value);
}

static Value divide_whole(void (*division)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value a, Value b,
                          const RcfSite *at) {
  Value dividend = whole_number(a, at), divisor = whole_number(b, at);
  if (divisor == 0)
    rcf_divided_by_zero(at);
  bool exactly_zero =
      a == 0 || (division != mpz_tdiv_q && (b == RCF_SMALL(1) || b == RCF_SMALL(-1)));
  if (exactly_zero || !either_float(a, b, at))
    return rcf_integer_apply(division, dividend, divisor);
  if (division == mpz_tdiv_q)
    return rcf_float(trunc(rcf_float_value(rcf_divide(a, b, at))));
  double x = rcf_to_double(a), y = rcf_to_double(b), rest = fmod(x, y);
  if (rest == 0)
    return rcf_float(0);
  return rcf_float(division == mpz_fdiv_r && (rest < 0) != (y < 0) ? rest + y : rest);
}

Value rcf_quotient(Value a, Value b, const RcfSite *at) {
  return BOTH_SMALL(a, b) && RCF_IS_PLAIN_DIVISOR(b) ? RCF_SMALL(a / b)
                                                     : divide_whole(mpz_tdiv_q, a, b, at);
}

Value rcf_remainder(Value a, Value b, const RcfSite *at) {
  return BOTH_SMALL(a, b) && b != 0 ? a % b : divide_whole(mpz_tdiv_r, a, b, at);
}

Value rcf_modulo(Value a, Value b, const RcfSite *at) {
  if (!BOTH_SMALL(a, b) || b == 0)
    return divide_whole(mpz_fdiv_r, a, b, at);
  return a % b != 0 && (a < 0) != (b < 0) ? a % b + b : a % b;
}
