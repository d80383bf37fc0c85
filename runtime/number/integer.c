// Exact integers of any size, on GMP.
//
// GMP never allocates from the collector, which cannot see how it chains its temporaries. Sums
// and products go straight into collected objects through the mpn layer; rarer results are made
// in a scratch number and copied.
#include "runtime/number/number.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SCRATCH_KEPT_LIMBS = 4096 };

static mpz_t scratch;

static void *gmp_resize(void *block, size_t old_size, size_t size) {
  (void)old_size;
  rcf_enter_library();
  block = size <= rcf_limits.heap ? realloc(block, size) : NULL;
  rcf_leave_library();
  if (!block)
    rcf_out_of_memory();
  return block;
}

static void *gmp_allocate(size_t size) {
  return gmp_resize(NULL, 0, size);
}

static void gmp_release(void *block, size_t size) {
  (void)size;
  rcf_enter_library();
  free(block);
  rcf_leave_library();
}

// GMP is not left half-way through changing the scratch number: rcf_from_scratch ends the bracket.
mpz_ptr rcf_scratch(void) {
  rcf_check_stack();
  rcf_enter_library();
  return scratch;
}

void rcf_start_gmp(void) {
  mp_set_memory_functions(gmp_allocate, gmp_resize, gmp_release);
  mpz_init(scratch);
}

// GMP counts limbs in an int, and reserves somewhat more than a result needs.
void rcf_check_bits(double bits) {
  if (bits / 8 > (double)rcf_limits.heap || bits / GMP_NUMB_BITS > INT_MAX / 2.0)
    rcf_out_of_memory();
}

mpz_srcptr rcf_view(RcfView *view, Value integer) {
  if (!RCF_IS_SMALL(integer))
    return mpz_roinit_n(view->number, RCF_BIG_LIMBS(integer), RCF_BIG_SIZE(integer));
  view->limb = (mp_limb_t)labs(RCF_SMALL_VALUE(integer));
  return mpz_roinit_n(view->number, &view->limb, integer < 0 ? -1 : 1);
}

static Value new_big(long limbs) {
  rcf_check_bits((double)limbs * GMP_NUMB_BITS);
  return rcf_raw_object(RCF_BIG, (size_t)(limbs + 1) * sizeof(Value));
}

static bool fits_small(const mp_limb_t *limbs, long count, bool negative, Value *small) {
  if (count > 1 || (count == 1 && limbs[0] >= ((mp_limb_t)1 << 62) + negative))
    return false;
  *small = count == 0 ? 0 : RCF_SMALL(negative ? -(long)limbs[0] : (long)limbs[0]);
  return true;
}

static Value normalised(Value big, long limbs, bool negative) {
  while (limbs > 0 && RCF_BIG_LIMBS(big)[limbs - 1] == 0)
    limbs--;
  RCF_BIG_SIZE(big) = negative ? -limbs : limbs;
  fits_small(RCF_BIG_LIMBS(big), limbs, negative, &big);
  return big;
}

Value rcf_from_scratch(void) {
  long limbs = (long)mpz_size(scratch);
  bool negative = mpz_sgn(scratch) < 0;
  Value result = 0;
  if (!fits_small(mpz_limbs_read(scratch), limbs, negative, &result)) {
    result = new_big(limbs);
    memcpy(RCF_BIG_LIMBS(result), mpz_limbs_read(scratch), (size_t)limbs * sizeof(mp_limb_t));
    RCF_BIG_SIZE(result) = negative ? -limbs : limbs;
  }
  if (limbs > SCRATCH_KEPT_LIMBS)
    mpz_realloc2(scratch, GMP_NUMB_BITS);
  rcf_leave_library();
  return result;
}

int rcf_integer_sign(Value integer) {
  long sign = RCF_IS_SMALL(integer) ? integer : RCF_BIG_SIZE(integer);
  return (sign > 0) - (sign < 0);
}

RcfOrder rcf_integer_order(Value a, Value b) {
  RcfView x, y;
  return rcf_word_order(mpz_cmp(rcf_view(&x, a), rcf_view(&y, b)), 0);
}

// An integer as the mpn layer wants it.
typedef struct {
  const mp_limb_t *limbs;
  long count;
  bool negative;
} Magnitude;

static Magnitude magnitude_of(Value integer, mp_limb_t *spare) {
  Magnitude magnitude = {spare, 1, rcf_integer_sign(integer) < 0};
  if (RCF_IS_SMALL(integer)) {
    *spare = (mp_limb_t)labs(RCF_SMALL_VALUE(integer));
  } else {
    magnitude.limbs = RCF_BIG_LIMBS(integer);
    magnitude.count = labs(RCF_BIG_SIZE(integer));
  }
  return magnitude;
}

static void put_larger_first(Magnitude *x, Magnitude *y) {
  if (x->count < y->count || (x->count == y->count && mpn_cmp(x->limbs, y->limbs, x->count) < 0)) {
    Magnitude smaller = *x;
    *x = *y;
    *y = smaller;
  }
}

Value rcf_integer_add(Value a, Value b, bool subtract) {
  if (RCF_IS_SMALL(a | b) && RCF_FITS(a, 61) && RCF_FITS(b, 61))
    return subtract ? a - b : a + b;
  if (b == 0 || (a == 0 && !subtract)) // the same object, as when the optimiser drops the sum
    return b == 0 ? a : b;
  mp_limb_t spare[2];
  Magnitude x = magnitude_of(a, spare), y = magnitude_of(b, spare + 1);
  y.negative ^= subtract;
  put_larger_first(&x, &y);
  Value sum = new_big(x.count + 1);
  mp_limb_t *limbs = RCF_BIG_LIMBS(sum);
  limbs[x.count] = x.negative == y.negative ? mpn_add(limbs, x.limbs, x.count, y.limbs, y.count)
                                            : mpn_sub(limbs, x.limbs, x.count, y.limbs, y.count);
  return normalised(sum, x.count + 1, x.negative);
}

Value rcf_integer_multiply(Value a, Value b) {
  if (RCF_IS_SMALL(a | b) && fabs((double)a * (double)b) < 0x1p63) // which is four times the result
    return RCF_SMALL_VALUE(a) * b;
  mp_limb_t spare[2];
  Magnitude x = magnitude_of(a, spare), y = magnitude_of(b, spare + 1);
  put_larger_first(&x, &y);
  Value product = new_big(x.count + y.count);
  mp_limb_t *limbs = RCF_BIG_LIMBS(product);
  if (y.count == 1)
    limbs[x.count] = mpn_mul_1(limbs, x.limbs, x.count, y.limbs[0]);
  else if (a == b)
    mpn_sqr(limbs, x.limbs, x.count);
  else
    mpn_mul(limbs, x.limbs, x.count, y.limbs, y.count);
  return normalised(product, x.count + y.count, x.negative != y.negative);
}

// To the right if the count is negative, rounding down.
Value rcf_integer_shift(Value integer, long bits) {
  RcfView view;
  (bits > 0 ? mpz_mul_2exp : mpz_fdiv_q_2exp)(rcf_scratch(), rcf_view(&view, integer),
                                              (mp_bitcnt_t)labs(bits));
  return rcf_from_scratch();
}

Value rcf_integer_apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Value a, Value b) {
  RcfView x, y;
  operation(rcf_scratch(), rcf_view(&x, a), rcf_view(&y, b));
  return rcf_from_scratch();
}
