// Arithmetic for ML, where ints and floats have separate operators and do not mix.
#include "runtime/number/number.h"

#include <math.h>
#include <string.h>

// `advice` is for a value of the other kind of number.
static _Noreturn void wrong_number(const RcfSite *at, const char *expected, Value got,
                                   const char *advice) {
  rcf_check_stack();
  if (!RCF_IS_NUMBER(got))
    advice = NULL;
  if (RCF_IS_CLOSURE(got))
    advice = at->name[0] == '-'
                 ? "f -1 subtracts 1 from f; a negative argument needs parentheses: f (-1)"
                 : "a function may lack an argument, or an argument its parentheses: f (n + 1)";
  rcf_fail_with_note(RCF_WRONG_VALUE, at, advice, "%s: expected %s, but got %s", at->name, expected,
                     rcf_brief(got));
}

static bool is_arithmetic(const RcfSite *at, const char *ending) {
  return strchr("+-*/", at->name[0]) && strcmp(at->name + 1, ending) == 0;
}

void rcf_check_int(Value value, const RcfSite *at) {
  if (!RCF_IS_INTEGER(value))
    wrong_number(at, "an int", value,
                 is_arithmetic(at, "") ? "floats have operators of their own: +. -. *. /."
                                       : "int_of_float turns a float into an int");
}

double rcf_checked_float(Value value, const RcfSite *at) {
  if (!RCF_IS_FLOAT(value))
    wrong_number(at, "a float", value,
                 is_arithmetic(at, ".")
                     ? "ints use + - * /; for a float, write 2.0 or float_of_int n"
                     : "for a float, write 2.0 or float_of_int n");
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

Value rcf_int_succ(Value a, const RcfSite *at) {
  return rcf_int_add(a, RCF_SMALL(1), at);
}

Value rcf_int_pred(Value a, const RcfSite *at) {
  return rcf_int_subtract(a, RCF_SMALL(1), at);
}

Value rcf_int_abs(Value a, const RcfSite *at) {
  return rcf_abs(rcf_int_add(a, 0, at), at); // the sum checks that it is an integer
}

Value rcf_float_abs(Value a, const RcfSite *at) {
  return rcf_float(fabs(rcf_checked_float(a, at)));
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

Value rcf_int_of_raw(Value a, const RcfSite *at) {
  return fabs(RCF_REAL(a)) < 1e18 ? RCF_SMALL(RCF_REAL(a))
                                  : rcf_int_of_float(rcf_float(RCF_REAL(a)), at);
}

Value rcf_int_of_float(Value a, const RcfSite *at) {
  double whole = trunc(rcf_checked_float(a, at));
  if (!isfinite(whole))
    rcf_fail_on(at, "a finite float", a);
  return fabs(whole) < 1e18 ? RCF_SMALL(whole) : rcf_to_exact(a);
}
