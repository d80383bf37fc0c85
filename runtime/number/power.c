// expt, with Racket's answers.
#include "runtime/number/number.h"

#include <math.h>

static Value integer_power(Value base, Value exponent) {
  RcfView view, exponent_view;
  if (base == RCF_SMALL(1) || base == RCF_SMALL(-1))
    return mpz_odd_p(rcf_view(&exponent_view, exponent)) ? base : RCF_SMALL(1);
  long bits = 0;
  double fraction = fabs(mpz_get_d_2exp(&bits, rcf_view(&view, base)));
  rcf_check_bits((log2(fraction) + (double)bits) * rcf_to_double(exponent));
  mpz_pow_ui(rcf_scratch(), rcf_view(&view, base), (unsigned long)RCF_SMALL_VALUE(exponent));
  return rcf_from_scratch();
}

static Value exact_power(Value base, Value exponent, const RcfSite *at) {
  Value count = rcf_abs(exponent, at);
  Value top = integer_power(rcf_numerator(base), count);
  Value bottom = integer_power(rcf_denominator(base), count);
  return rcf_integer_sign(exponent) < 0 ? rcf_fraction(bottom, top) : rcf_fraction(top, bottom);
}

static bool take_exact_root(Value *integer) {
  RcfView view;
  if (!mpz_perfect_square_p(rcf_view(&view, *integer)))
    return false;
  mpz_sqrt(rcf_scratch(), rcf_view(&view, *integer));
  *integer = rcf_from_scratch();
  return true;
}

static Value square_root(Value number) {
  Value top = rcf_numerator(number), bottom = rcf_denominator(number);
  if (!RCF_IS_FLOAT(number) && take_exact_root(&top) && take_exact_root(&bottom))
    return rcf_fraction(top, bottom);
  return rcf_float(sqrt(rcf_to_double(number)));
}

static Value power_of_zero(Value exponent, const RcfSite *at) {
  RcfOrder sign = rcf_number_order(exponent, 0);
  if (sign == RCF_BELOW)
    rcf_divided_by_zero(at);
  return sign == RCF_ABOVE ? 0 : rcf_float(sign == RCF_LEVEL ? 1 : NAN);
}

static double logarithm(Value integer) {
  RcfView view;
  long bits = 0;
  double fraction = mpz_get_d_2exp(&bits, rcf_view(&view, integer));
  return log(fraction) + (double)bits * log(2);
}

Value rcf_expt(Value base, Value exponent, const RcfSite *at) {
  rcf_check_number(base, at);
  rcf_check_number(exponent, at);
  if (exponent == 0 || base == RCF_SMALL(1))
    return RCF_SMALL(1);
  if (base == 0)
    return power_of_zero(exponent, at);
  if (!RCF_IS_FLOAT(base) && RCF_IS_INTEGER(exponent))
    return exact_power(base, exponent, at);
  double x = rcf_to_double(base), y = rcf_to_double(exponent);
  if (x < 0 && (RCF_IS(exponent, RCF_RATIO) || fabs(fmod(y, 1)) > 0))
    rcf_fail(at, "%s: the result would be a complex number", at->name);
  if (RCF_IS(exponent, RCF_RATIO) && y == 0.5)
    return square_root(base);
  if (RCF_IS(base, RCF_BIG) && x == INFINITY)
    return rcf_float(exp(y * logarithm(base)));
  return rcf_float(pow(x, y));
}
