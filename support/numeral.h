// The syntax of numbers and sizes, shared by source text and command lines.
#ifndef SUPPORT_NUMERAL_H
#define SUPPORT_NUMERAL_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
  NUMERAL_NONE,
  NUMERAL_INTEGER,          // -12
  NUMERAL_FRACTION,         // 1/3
  NUMERAL_DECIMAL,          // 2.5, 1e3, +inf.0
  NUMERAL_ZERO_DENOMINATOR, // 1/0
} NumeralKind;

NumeralKind numeral_kind(const char *string);

// Whether Racket would read as a number what is none here, such as 1+2i or 1f3.
bool numeral_is_exotic(const char *string);

// The value of a NUMERAL_DECIMAL.
double numeral_decimal(const char *string);

// Reads a positive size such as 4096, 64K, 512M or 2G.
bool numeral_size(const char *string, size_t *size);

#endif
