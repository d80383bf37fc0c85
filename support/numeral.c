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

// Past an unsigned real in any of Racket's spellings; `at` itself if there is none.
static const char *after_real(const char *at) {
  const char *end = at + strspn(at, "0123456789");
  end += end > at ? strspn(end, "#") : 0;
  if (*end == '.' && (end > at || isdigit((unsigned char)end[1])))
    end += 1 + strspn(end + 1, "0123456789#");
  else if (*end == '/' && end > at && isdigit((unsigned char)end[1]))
    end = after_digits(end + 1);
  bool has_exponent = end > at && *end && strchr("edfslEDFSL", *end) &&
                      isdigit((unsigned char)*after_sign(end + 1));
  return has_exponent ? after_digits(after_sign(end + 1)) : end;
}

bool numeral_is_exotic(const char *string) {
  const char *start = after_sign(string), *end = after_real(start);
  if (strcmp(end, "i") == 0)
    return start > string;
  if (end > start && (*end == '+' || *end == '-'))
    return strcmp(after_real(end + 1), "i") == 0;
  if (end > start && *end == '@')
    return after_real(after_sign(end + 1)) > after_sign(end + 1) &&
           !*after_real(after_sign(end + 1));
  return end > start && !*end && numeral_kind(string) == NUMERAL_NONE;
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
