// ML's bit operations, and the float functions that it takes from the C library.
#include "runtime/number/number.h"

#include <math.h>

Value rcf_wrapped(Value integer, const RcfSite *at) {
  rcf_check_int(integer, at);
  if (RCF_IS_SMALL(integer))
    return integer;
  unsigned long low = RCF_BIG_LIMBS(integer)[0];
  return (Value)((RCF_BIG_SIZE(integer) < 0 ? 0 - low : low) << 1);
}

#define WORD_OPERATOR(name, result)                          \
  Value name(Value first, Value second, const RcfSite *at) { \
    Value a = rcf_wrapped(first, at);                        \
    Value b = rcf_wrapped(second, at);                       \
    return result;                                           \
  }

WORD_OPERATOR(rcf_int_and, (a & b))
WORD_OPERATOR(rcf_int_or, a | b)
WORD_OPERATOR(rcf_int_xor, a ^ b)
WORD_OPERATOR(rcf_shift_left, RCF_SHIFT_LEFT(a, b))
WORD_OPERATOR(rcf_shift_right, RCF_SHIFT_RIGHT(a, b))
WORD_OPERATOR(rcf_shift_signed, RCF_SHIFT_SIGNED(a, b))

#define OF_ONE_FLOAT(function)                             \
  Value rcf_float_##function(Value a, const RcfSite *at) { \
    return rcf_float(function(rcf_checked_float(a, at)));  \
  }

#define OF_TWO_FLOATS(function)                                     \
  Value rcf_float_##function(Value a, Value b, const RcfSite *at) { \
    double x = rcf_checked_float(a, at);                            \
    return rcf_float(function(x, rcf_checked_float(b, at)));        \
  }

OF_ONE_FLOAT(sin)
OF_ONE_FLOAT(cos)
OF_ONE_FLOAT(tan)
OF_ONE_FLOAT(asin)
OF_ONE_FLOAT(acos)
OF_ONE_FLOAT(atan)
OF_ONE_FLOAT(sinh)
OF_ONE_FLOAT(cosh)
OF_ONE_FLOAT(tanh)
OF_ONE_FLOAT(exp)
OF_ONE_FLOAT(log)
OF_ONE_FLOAT(log10)
OF_ONE_FLOAT(log2)
OF_ONE_FLOAT(floor)
OF_ONE_FLOAT(ceil)
OF_ONE_FLOAT(round)
OF_TWO_FLOATS(atan2)
OF_TWO_FLOATS(hypot)
OF_TWO_FLOATS(fmod)

// float_of_string. It reads what C does, with underscores anywhere.
Value rcf_scan_float(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  char *digits = RCF_STRING_BYTES(rcf_blank_string(RCF_STRING_LENGTH(string))), *end = digits;
  for (long i = 0; i < RCF_STRING_LENGTH(string); i++)
    if (RCF_STRING_BYTES(string)[i] != '_')
      *end++ = RCF_STRING_BYTES(string)[i];
  *end = '\0';
  char *stop = NULL;
  rcf_check_stack();
  double real = strtod(digits, &stop);
  if (stop != end || end == digits)
    rcf_raise_standard("Failure", "float_of_string", at);
  return rcf_float(real);
}
