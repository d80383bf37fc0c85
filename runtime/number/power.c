// expt, with Racket's answers.
#include "runtime/number/number.h"

#include <math.h>

static Value integer_power(Value base, Value exponent) {
  if (RCF_IS_SMALL(base | exponent) && exponent < RCF_SMALL(64)) {
    Value power = RCF_SMALL(1);
    for (long bit = 32; bit > 0; bit /= 2) {
      power = rcf_integer_multiply(power, power);
      power = RCF_SMALL_VALUE(exponent) & bit ? rcf_integer_multiply(power, base) : power;
    }
    return power;
  }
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
  if (RCF_IS_INTEGER(base) && rcf_integer_sign(exponent) > 0)
    return top;
  Value bottom = integer_power(rcf_denominator(base), count);
  return rcf_integer_sign(exponent) < 0 ? rcf_fraction(bottom, top) : rcf_fraction(top, bottom);
}

// Exact if it can be.
static Value integer_root(Value integer) {
  RcfView view;
  bool is_square = mpz_perfect_square_p(rcf_view(&view, integer));
  if (!is_square && rcf_is_in_float_range(integer))
    return rcf_float(sqrt(rcf_to_double(integer)));
  mpz_sqrt(rcf_scratch(), rcf_view(&view, integer));
  Value root = rcf_from_scratch();
  return is_square ? root : rcf_float(rcf_to_double(root));
}

static Value square_root(Value number, const RcfSite *at) {
  if (!RCF_IS_FLOAT(number)) {
    Value root =
        rcf_divide(integer_root(rcf_numerator(number)), integer_root(rcf_denominator(number)), at);
    if (!RCF_IS_FLOAT(root) || !rcf_is_in_float_range(number))
      return root;
  }
  return rcf_float(sqrt(rcf_to_double(number)));
}

static Value power_of_zero(Value exponent, const RcfSite *at) {
  RcfOrder sign = rcf_number_order(exponent, 0);
  if (sign == RCF_BELOW)
    rcf_divided_by_zero(at);
  return sign == RCF_ABOVE ? 0 : rcf_float(sign == RCF_LEVEL ? 1 : NAN);
}

double rcf_logarithm(Value number) {
  if (rcf_is_in_float_range(number))
    return log(rcf_to_double(number));
  if (RCF_IS(number, RCF_RATIO))
    return rcf_logarithm(RCF_NUMERATOR(number)) - rcf_logarithm(RCF_DENOMINATOR(number));
  RcfView view;
  long bits = 0;
  double fraction = mpz_get_d_2exp(&bits, rcf_view(&view, number));
  return log(fraction) + (double)bits * log(2);
}

// An exponent that no float holds exactly would lose its last bit, and the result its sign.
static double power_by_squaring(double base, Value exponent, const RcfSite *at) {
  RcfView view;
  mpz_srcptr count = rcf_view(&view, rcf_abs(exponent, at));
  double power = 1;
  base = rcf_integer_sign(exponent) < 0 ? 1 / base : base;
  for (size_t bit = mpz_sizeinbase(count, 2); bit-- > 0;)
    power = mpz_tstbit(count, bit) ? power * power * base : power * power;
  return power;
}

// Racket works with logarithms where floats cannot hold the operands, so a base beyond their range
// must be positive.
static bool gives_complex(Value base, Value exponent) {
  if (rcf_number_order(base, 0) != RCF_BELOW || RCF_IS_INTEGER(exponent))
    return false;
  return !rcf_is_in_float_range(base) || !RCF_IS_FLOAT(exponent) ||
         fmod(rcf_float_value(exponent), 1) != 0;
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
  if (gives_complex(base, exponent))
    rcf_fail_as(RCF_UNSUPPORTED, at, "%s: the result would be a complex number", at->name);
  if (RCF_IS(exponent, RCF_RATIO) && RCF_NUMERATOR(exponent) == RCF_SMALL(1) &&
      RCF_DENOMINATOR(exponent) == RCF_SMALL(2))
    return square_root(base, at);
  double x = rcf_to_double(base), y = rcf_to_double(exponent);
  if (RCF_IS_INTEGER(exponent) && rcf_number_order(exponent, rcf_float(y)) != RCF_LEVEL)
    return rcf_float(power_by_squaring(x, exponent, at));
  if (RCF_IS_INTEGER(exponent) || (rcf_is_in_float_range(base) && rcf_is_in_float_range(exponent)))
    return rcf_float(pow(x, y));
  return rcf_float(
      exp(rcf_float_value(rcf_multiply(exponent, rcf_float(rcf_logarithm(base)), at))));
}
