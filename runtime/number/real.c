// Fractions and floats, and the conversions and comparisons between the kinds of number.
#include "runtime/number/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

Value rcf_float(double real) {
  RcfReal both;
  both.real = real;
  Value number = 0;
  RCF_NEW_FROM_RUN(number, RCF_TAG_OBJECT, 2);
  RCF_KIND(number) = RCF_FLOAT;
  RCF_FIELD(number, 0) = both.bits;
  return number;
}

Value rcf_numerator(Value exact) {
  return RCF_IS(exact, RCF_RATIO) ? RCF_NUMERATOR(exact) : exact;
}

Value rcf_denominator(Value exact) {
  return RCF_IS(exact, RCF_RATIO) ? RCF_DENOMINATOR(exact) : RCF_SMALL(1);
}

// They have no common factor.
static Value ratio_of(Value numerator, Value denominator) {
  if (denominator == RCF_SMALL(1))
    return numerator;
  Value ratio = rcf_object(RCF_RATIO, 2);
  RCF_NUMERATOR(ratio) = numerator;
  RCF_DENOMINATOR(ratio) = denominator;
  return ratio;
}

Value rcf_fraction(Value numerator, Value denominator) {
  if (RCF_IS_SMALL(numerator | denominator) && denominator > 0) {
    rcf_check_stack();
    mp_limb_t rest = (mp_limb_t)labs(numerator % denominator); // all three are twice the number
    Value common = rest == 0 ? denominator : (Value)mpn_gcd_1(&rest, 1, (mp_limb_t)denominator);
    return ratio_of(RCF_SMALL(numerator / common), RCF_SMALL(denominator / common));
  }
  Value common = rcf_integer_apply(mpz_gcd, numerator, denominator);
  if (rcf_integer_sign(denominator) < 0)
    common = rcf_integer_add(0, common, true);
  return ratio_of(rcf_integer_apply(mpz_divexact, numerator, common),
                  rcf_integer_apply(mpz_divexact, denominator, common));
}

static Value shifted_left(Value integer, long bits) {
  return bits > 0 ? rcf_integer_shift(integer, bits) : integer;
}

static long bit_length(Value integer) {
  RcfView view;
  return (long)mpz_sizeinbase(rcf_view(&view, integer), 2);
}

bool rcf_is_in_float_range(Value number) {
  return RCF_IS_SMALL(number) || RCF_IS_FLOAT(number) ||
         (bit_length(rcf_numerator(number)) < DBL_MAX_EXP &&
          bit_length(rcf_denominator(number)) < DBL_MAX_EXP);
}

// GMP's own conversions truncate; this one rounds to nearest, ties to even.
static double nearest_double(Value top, Value bottom) {
  long size = bit_length(top) - bit_length(bottom);
  if (size > DBL_MAX_EXP + 1)
    return INFINITY;
  if (rcf_integer_order(shifted_left(top, -size), shifted_left(bottom, size)) != RCF_BELOW)
    size++;
  long last_place = (size > DBL_MIN_EXP ? size : DBL_MIN_EXP) - DBL_MANT_DIG;
  top = shifted_left(top, -last_place);
  bottom = shifted_left(bottom, last_place);
  long digits = RCF_SMALL_VALUE(rcf_integer_apply(mpz_tdiv_q, top, bottom));
  RcfOrder rest =
      rcf_integer_order(shifted_left(rcf_integer_apply(mpz_tdiv_r, top, bottom), 1), bottom);
  digits += rest == RCF_ABOVE || (rest == RCF_LEVEL && digits % 2 == 1);
  return ldexp((double)digits, (int)last_place);
}

double rcf_to_double(Value number) {
  if (RCF_IS_SMALL(number))
    return (double)RCF_SMALL_VALUE(number);
  if (RCF_IS_FLOAT(number))
    return rcf_float_value(number);
  Value top = rcf_numerator(number);
  if (rcf_integer_sign(top) < 0)
    return -nearest_double(rcf_integer_add(0, top, true), rcf_denominator(number));
  return nearest_double(top, rcf_denominator(number));
}

Value rcf_to_exact(Value number) {
  if (!RCF_IS_FLOAT(number))
    return number;
  double real = rcf_float_value(number);
  if (fabs(real) < 1e18 && (double)(long)real == real)
    return RCF_SMALL(real);
  int exponent = 0;
  Value digits = RCF_SMALL(ldexp(frexp(real, &exponent), DBL_MANT_DIG));
  exponent -= DBL_MANT_DIG;
  return rcf_fraction(shifted_left(digits, exponent), shifted_left(RCF_SMALL(1), -exponent));
}

RcfOrder rcf_number_order(Value a, Value b) {
  if (rcf_is_a_double(a) && rcf_is_a_double(b))
    return rcf_double_order(rcf_to_double(a), rcf_to_double(b));
  if (RCF_IS_FLOAT(a) && !isfinite(rcf_float_value(a)))
    return rcf_double_order(rcf_float_value(a), 0);
  if (RCF_IS_FLOAT(b) && !isfinite(rcf_float_value(b)))
    return rcf_double_order(0, rcf_float_value(b));
  a = rcf_to_exact(a);
  b = rcf_to_exact(b);
  if (RCF_IS_INTEGER(a) && RCF_IS_INTEGER(b))
    return rcf_integer_order(a, b);
  return rcf_integer_order(rcf_integer_multiply(rcf_numerator(a), rcf_denominator(b)),
                           rcf_integer_multiply(rcf_numerator(b), rcf_denominator(a)));
}
