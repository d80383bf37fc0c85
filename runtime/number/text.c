// Numbers to and from text.
#include "runtime/number/number.h"
#include "support/numeral.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BRIEF_DIGITS = 1000, FLOAT_TEXT_SIZE = 40 };

static Value integer_from_text(const char *digits, size_t length) {
  Value copy = rcf_string(digits, (long)length);
  mpz_set_str(rcf_scratch(), RCF_STRING_BYTES(copy) + (*digits == '+'), 10);
  return rcf_from_scratch();
}

Value rcf_number(const char *numeral) {
  if (numeral_kind(numeral) == NUMERAL_DECIMAL)
    return rcf_float(numeral_decimal(numeral));
  size_t length = strcspn(numeral, "/");
  Value top = integer_from_text(numeral, length);
  if (!numeral[length])
    return top;
  return rcf_fraction(top, integer_from_text(numeral + length + 1, strlen(numeral + length + 1)));
}

// A numeral on its way to its value, in any of the ways that string->number takes.
typedef struct {
  const char *at;
  int base;
  int exactness; // 'e' or 'i' if a prefix asks for one; or 0
} Numeral;

// One of #b #o #d #x for the base, and one of #e #i, in either order. False if there is another.
static bool take_prefixes(Numeral *numeral) {
  for (bool has_base = false; *numeral->at == '#'; numeral->at += 2) {
    int mark = tolower((unsigned char)numeral->at[1]);
    int base = mark == 'b' ? 2 : mark == 'o' ? 8 : mark == 'd' ? 10 : mark == 'x' ? 16 : 0;
    if (base && !has_base)
      numeral->base = base, has_base = true;
    else if ((mark == 'e' || mark == 'i') && !numeral->exactness)
      numeral->exactness = mark;
    else
      return false;
  }
  return true;
}

static bool take_one_of(Numeral *numeral, const char *marks) {
  bool is_there = *numeral->at && strchr(marks, tolower((unsigned char)*numeral->at));
  numeral->at += is_there;
  return is_there;
}

static Value take_sign(Numeral *numeral) {
  return RCF_SMALL(take_one_of(numeral, "+-") && numeral->at[-1] == '-' ? -1 : 1);
}

// Puts the digits here on the end of `whole`, and returns how many there were.
static long take_digits(Numeral *numeral, Value *whole) {
  static const char digits[] = "0123456789abcdef";
  for (long count = 0;; count++, numeral->at++) {
    const char *digit = memchr(digits, tolower((unsigned char)*numeral->at), (size_t)numeral->base);
    if (!digit)
      return count;
    *whole = rcf_integer_add(rcf_integer_multiply(*whole, RCF_SMALL(numeral->base)),
                             RCF_SMALL(digit - digits), false);
  }
}

// The value is worked out exactly, so a float is rounded only once.
static Value read_numeral(Numeral *numeral, const RcfSite *at) {
  Value sign = take_sign(numeral), top = RCF_SMALL(0), bottom = RCF_SMALL(1), power = RCF_SMALL(0);
  long units = take_digits(numeral, &top);
  bool has_point = take_one_of(numeral, ".");
  long decimals = has_point ? take_digits(numeral, &top) : 0;
  if (!has_point && take_one_of(numeral, "/")) {
    bottom = RCF_SMALL(0);
    take_digits(numeral, &bottom);
  }
  bool has_power = take_one_of(numeral, "edfsl");
  Value power_sign = has_power ? take_sign(numeral) : RCF_SMALL(1);
  if (units + decimals == 0 || bottom == RCF_SMALL(0) ||
      (has_power && take_digits(numeral, &power) == 0) || *numeral->at)
    return RCF_FALSE;
  power = rcf_integer_add(rcf_integer_multiply(power, power_sign), RCF_SMALL(decimals), true);
  Value size =
      rcf_multiply(rcf_fraction(top, bottom), rcf_expt(RCF_SMALL(numeral->base), power, at), at);
  bool is_float = numeral->exactness ? numeral->exactness == 'i' : has_point || has_power;
  return rcf_multiply(sign, is_float ? rcf_inexact(size, at) : size, at);
}

// False if the string is no number.
Value rcf_parse_number(Value string, Value base, const RcfSite *at) {
  rcf_check_string(string, at);
  Numeral numeral = {RCF_STRING_BYTES(string), (int)RCF_SMALL_VALUE(base), 0};
  if ((long)strlen(numeral.at) != RCF_STRING_LENGTH(string) || !take_prefixes(&numeral))
    return RCF_FALSE;
  if (numeral.base == 10 && numeral_is_exotic(numeral.at))
    rcf_fail_as(RCF_UNSUPPORTED, at, "not supported: numbers written as %s", rcf_brief(string));
  NumeralKind kind = numeral_kind(numeral.at);
  if (kind == NUMERAL_DECIMAL && strchr(numeral.at, 'n')) // +inf.0 or +nan.0, in any base
    return numeral.exactness == 'e' ? RCF_FALSE : rcf_number(numeral.at);
  if (numeral.base != 10 || numeral.exactness)
    return read_numeral(&numeral, at);
  return kind == NUMERAL_NONE || kind == NUMERAL_ZERO_DENOMINATOR ? RCF_FALSE
                                                                  : rcf_number(numeral.at);
}

// printf takes several times as long.
static void show_small(Text *out, long number) {
  char text[24], *end = text + sizeof text, *start = end;
  for (long rest = labs(number); rest > 0 || start == end; rest /= 10)
    *--start = (char)('0' + rest % 10);
  if (number < 0)
    *--start = '-';
  text_add_bytes(out, start, (size_t)(end - start));
}

static void show_integer(Text *out, Value integer, int base, bool briefly) {
  RcfView view;
  size_t digits = mpz_sizeinbase(rcf_view(&view, integer), base);
  if (RCF_IS_SMALL(integer) && base == 10) {
    show_small(out, RCF_SMALL_VALUE(integer));
  } else if (briefly && digits > BRIEF_DIGITS) {
    text_printf(out, "#<integer of about %zu digits>", digits);
  } else {
    size_t start = out->length;
    text_add_repeated(out, '0', digits + 1);
    mpz_get_str(out->bytes + start, base, rcf_view(&view, integer));
    text_truncate(out, start + strlen(out->bytes + start));
  }
}

// The fewest digits that read back as `real`, and the power of ten of the first. Of the two
// candidates of each length the nearer is tried first, and a tie goes up, as in Racket.
static int shortest_digits(double real, char digits[FLOAT_TEXT_SIZE]) {
  char exact[64], text[FLOAT_TEXT_SIZE];
  snprintf(exact, sizeof exact, "%.40e", real);
  int power = (int)strtol(strchr(exact, 'e') + 1, NULL, 10);
  long below = exact[0] - '0';
  for (int count = 1;; count++) {
    bool up_first = exact[count + 1] >= '5';
    for (int attempt = 0; attempt < 2; attempt++) {
      long candidate = below + (up_first != attempt);
      snprintf(text, sizeof text, "%lde%d", candidate, power - count + 1);
      if (strtod(text, NULL) == real) {
        snprintf(digits, FLOAT_TEXT_SIZE, "%ld", candidate == 10 ? 1 : candidate);
        return power + (candidate == 10); // a later carry would have fitted at a shorter length
      }
    }
    below = below * 10 + (exact[count + 1] - '0');
  }
}

static void show_racket_float(Text *out, double real) {
  if (!isfinite(real)) {
    text_add(out, isnan(real) ? "+nan.0" : real > 0 ? "+inf.0" : "-inf.0");
    return;
  }
  char digits[FLOAT_TEXT_SIZE];
  int power = shortest_digits(fabs(real), digits);
  int count = (int)strlen(digits), zeros = power + 1 - count;
  text_add(out, signbit(real) ? "-" : "");
  if (power < -4 || (power > 13 && zeros > 3))
    text_printf(out, "%c%s%se%+d", digits[0], count > 1 ? "." : "", digits + 1, power);
  else if (power < 0)
    text_printf(out, "0.%.*s%s", -power - 1, "000", digits);
  else if (zeros >= 0)
    text_printf(out, "%s%.*s.0", digits, zeros, "0000000000000");
  else
    text_printf(out, "%.*s.%s", power + 1, digits, digits + power + 1);
}

static void format_ml_float(char text[FLOAT_TEXT_SIZE], double real, int precision) {
  size_t length = (size_t)snprintf(text, FLOAT_TEXT_SIZE - 1, "%.*g", precision, real);
  if (strspn(text, "-0123456789") == length)
    memcpy(text + length, ".", 2);
}

static void show_ml_float(Text *out, double real) {
  char text[FLOAT_TEXT_SIZE];
  for (int precision = 12; precision <= 18; precision += 3) {
    format_ml_float(text, real, precision);
    if (strtod(text, NULL) == real)
      break;
  }
  text_add(out, isfinite(real) ? text
                : isnan(real)  ? "nan"
                : real > 0     ? "infinity"
                               : "neg_infinity");
}

static void show_exact(Text *out, Value number, int base, bool briefly) {
  show_integer(out, rcf_numerator(number), base, briefly);
  if (RCF_IS(number, RCF_RATIO)) {
    text_add_char(out, '/');
    show_integer(out, RCF_DENOMINATOR(number), base, briefly);
  }
}

void rcf_show_exact(Text *out, Value number, int base) {
  show_exact(out, number, base, false);
}

void rcf_show_number(Text *out, Value number, bool briefly) {
  if (!RCF_IS_FLOAT(number))
    show_exact(out, number, 10, briefly);
  else if (rcf_is_ml())
    show_ml_float(out, rcf_float_value(number));
  else
    show_racket_float(out, rcf_float_value(number));
}

Value rcf_string_of_int(Value number, const RcfSite *at) {
  static Text digits;
  rcf_check_int(number, at);
  text_truncate(&digits, 0);
  rcf_show(&digits, number, (size_t)-1);
  return rcf_string(digits.bytes, (long)digits.length);
}

Value rcf_string_of_float(Value number, const RcfSite *at) {
  char text[FLOAT_TEXT_SIZE];
  format_ml_float(text, rcf_checked_float(number, at), 12);
  return rcf_string(text, (long)strlen(text));
}
