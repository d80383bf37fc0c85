// The syntax of numbers and sizes, shared by source text and command lines.
#include "support/numeral.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const char *after_digits(const char *at) {
  return at + strspn(at, "0123456789");
}

static const char *after_sign(const char *at) {
  return at + (*at == '+' || *at == '-');
}

NumeralKind numeral_kind(const char *string) {
  const char *start = after_sign(string);
  if (start > string && (strcmp(start, "inf.0") == 0 || strcmp(start, "nan.0") == 0))
    return NUMERAL_DECIMAL;
  const char *at = after_digits(start);
  bool has_digits = at > start;
  if (has_digits && !*at)
    return NUMERAL_INTEGER;
  if (has_digits && *at == '/' && at[1] && !*after_digits(at + 1))
    return at[1 + strspn(at + 1, "0")] ? NUMERAL_FRACTION : NUMERAL_ZERO_DENOMINATOR;
  if (*at == '.') {
    has_digits |= after_digits(at + 1) > at + 1;
    at = after_digits(at + 1);
  }
  if (*at == 'e' || *at == 'E') {
    const char *exponent = after_sign(at + 1);
    at = after_digits(exponent);
    has_digits &= at > exponent;
  }
  return has_digits && !*at ? NUMERAL_DECIMAL : NUMERAL_NONE;
}

// strtod stops before the ".0" of +inf.0 and +nan.0, having read what it needs.
double numeral_decimal(const char *string) {
  return strtod(string, NULL);
}

bool numeral_size(const char *string, size_t *size) {
  static const char units[] = "KMG";
  const char *end = after_digits(string);
  const char *unit = *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
  if (end == string || (*end && (!unit || end[1])))
    return false;
  int shift = unit ? 10 * (int)(unit - units + 1) : 0;
  unsigned long long count = strtoull(string, NULL, 10);
  if (count == 0 || count > (SIZE_MAX / 4) >> shift)
    return false;
  *size = (size_t)count << shift;
  return true;
}
