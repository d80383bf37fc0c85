// The runtime's numbers: small and big integers, fractions and floats.
#ifndef RCF_NUMBER_H
#define RCF_NUMBER_H

#include "runtime/internal.h"

#include <float.h>
#include <gmp.h>

// A big integer is its signed count of limbs, then the limbs. It never fits a small integer.
#define RCF_BIG_SIZE(big) RCF_FIELD(big, 0)
#define RCF_BIG_LIMBS(big) ((mp_limb_t *)&RCF_FIELD(big, 1))

// A fraction is in lowest terms, with a denominator above 1.
#define RCF_NUMERATOR(ratio) RCF_FIELD(ratio, 0)
#define RCF_DENOMINATOR(ratio) RCF_FIELD(ratio, 1)

#define RCF_IS_FLOAT(v) RCF_IS(v, RCF_FLOAT)

typedef enum { RCF_BELOW = -1, RCF_LEVEL = 0, RCF_ABOVE = 1, RCF_UNORDERED = 2 } RcfOrder;

static inline RcfOrder rcf_word_order(long a, long b) {
  return a < b ? RCF_BELOW : a > b ? RCF_ABOVE : RCF_LEVEL;
}

static inline RcfOrder rcf_double_order(double x, double y) {
  return x < y ? RCF_BELOW : x > y ? RCF_ABOVE : x == y ? RCF_LEVEL : RCF_UNORDERED;
}

static inline double rcf_float_value(Value number) {
  RcfReal both;
  both.bits = RCF_FIELD(number, 0);
  return both.real;
}

// A float, or an integer that a float holds exactly.
static inline bool rcf_is_a_double(Value number) {
  return RCF_IS_SMALL(number) ? RCF_FITS(number, DBL_MANT_DIG + 1) : RCF_IS_FLOAT(number);
}

// integer.c. A view lets GMP read an integer where it lies.
typedef struct {
  mpz_t number;
  mp_limb_t limb;
} RcfView;

mpz_srcptr rcf_view(RcfView *view, Value integer);
mpz_ptr rcf_scratch(void); // for a result on its way to rcf_from_scratch
Value rcf_from_scratch(void);
void rcf_check_bits(double bits); // GMP aborts on a number that is too large, so ask first

int rcf_integer_sign(Value integer);
RcfOrder rcf_integer_order(Value a, Value b);
Value rcf_integer_add(Value a, Value b, bool subtract);
Value rcf_integer_multiply(Value a, Value b);
Value rcf_integer_shift(Value integer, long bits);
Value rcf_integer_apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value a, Value b);

// real.c
Value rcf_float(double real);
Value rcf_numerator(Value exact);
Value rcf_denominator(Value exact);
Value rcf_fraction(Value numerator, Value denominator);
bool rcf_is_in_float_range(Value number); // and so are its numerator and denominator
double rcf_to_double(Value number);
Value rcf_to_exact(Value number); // of a finite number
RcfOrder rcf_number_order(Value a, Value b);

// number.c
void rcf_check_number(Value value, const RcfSite *at);
_Noreturn void rcf_divided_by_zero(const RcfSite *at);

// power.c
double rcf_logarithm(Value number);

// typed.c
void rcf_check_int(Value value, const RcfSite *at);
double rcf_checked_float(Value value, const RcfSite *at);

// ml/arithmetic.c
Value rcf_wrapped(Value integer, const RcfSite *at); // its low 63 bits

// text.c
void rcf_show_number(Text *out, Value number, bool briefly);
void rcf_show_exact(Text *out, Value number, int base);

#endif
