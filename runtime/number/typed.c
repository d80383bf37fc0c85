// Arithmetic for ML, where ints and floats have separate operators and do not mix.
#include "runtime/number/number.h"

#include <math.h>

void rcf_check_int(Value value, const RcfSite *at) {
  if (!RCF_IS_INTEGER(value))
    rcf_fail_on(at, "an int", value);
}

double rcf_checked_float(Value value, const RcfSite *at) {
  if (!RCF_IS_FLOAT(value))
    rcf_fail_on(at, "a float", value);
  return rcf_float_value(value);
}

Value rcf_open_float(Value a, const RcfSite *at) {
  return RCF_BITS(rcf_checked_float(a, at));
}

#define INT_OPERATOR(name, general)                 \
  Value name(Value a, Value b, const RcfSite *at) { \
    rcf_check_int(a, at);                           \
    rcf_check_int(b, at);                           \
    return general(a, b, at);                       \
  }

INT_OPERATOR(rcf_int_add, rcf_add)
INT_OPERATOR(rcf_int_subtract, rcf_subtract)
INT_OPERATOR(rcf_int_multiply, rcf_multiply)
INT_OPERATOR(rcf_int_divide, rcf_quotient)
INT_OPERATOR(rcf_int_remainder, rcf_remainder)

#define FLOAT_OPERATOR(name, result)                \
  Value name(Value a, Value b, const RcfSite *at) { \
    double x = rcf_checked_float(a, at);            \
    double y = rcf_checked_float(b, at);            \
    return rcf_float(result);                       \
  }

FLOAT_OPERATOR(rcf_float_add, x + y)
FLOAT_OPERATOR(rcf_float_subtract, x - y)
FLOAT_OPERATOR(rcf_float_multiply, (x * y))
FLOAT_OPERATOR(rcf_float_divide, x / y)
FLOAT_OPERATOR(rcf_float_power, pow(x, y))

Value rcf_int_negate(Value a, const RcfSite *at) {
  return rcf_int_subtract(0, a, at);
}

Value rcf_float_negate(Value a, const RcfSite *at) {
  return rcf_float(-rcf_checked_float(a, at));
}

Value rcf_float_sqrt(Value a, const RcfSite *at) {
  return rcf_float(sqrt(rcf_checked_float(a, at)));
}

Value rcf_float_of_int(Value a, const RcfSite *at) {
  rcf_check_int(a, at);
  return rcf_float(rcf_to_double(a));
}

Value rcf_raw_of_int(Value a, const RcfSite *at) {
  return rcf_open_float(rcf_float_of_int(a, at), at);
}

Value rcf_int_of_float(Value a, const RcfSite *at) {
  double whole = trunc(rcf_checked_float(a, at));
  if (!isfinite(whole))
    rcf_fail_on(at, "a finite float", a);
  return fabs(whole) < 1e18 ? RCF_SMALL(whole) : rcf_to_exact(a);
}
