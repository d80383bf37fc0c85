// ML's Printf. A format is a string, which library/ml gathers the arguments for.
#include "runtime/number/number.h"
#include "support/directive.h"

#include <math.h>
#include <string.h>

static Text filled;

static Directive checked_directive(const char *text, const RcfSite *at) {
  Directive directive = read_directive(text);
  if (!directive.conversion)
    rcf_fail_as(RCF_UNSUPPORTED, at, "not supported: %.*s in a format", directive.length, text);
  return directive;
}

// Cuts a format at each %a, %t and %!. A part is its text, how many arguments that takes, and the
// letter that follows it; a space follows the last.
static Value parts_from(Value format, long start, const RcfSite *at) {
  const char *text = RCF_STRING_BYTES(format);
  long end = start, count = 0;
  char letter = ' ';
  rcf_check_stack();
  while (end < RCF_STRING_LENGTH(format) && letter == ' ') {
    Directive directive = text[end] == '%' ? checked_directive(text + end, at)
                                           : (Directive){.length = 1, .conversion = '%'};
    if (strchr("at!", directive.conversion)) {
      letter = directive.conversion;
    } else {
      count += directive_arguments(directive);
      end += directive.length;
    }
  }
  Value part =
      rcf_tuple(3, rcf_string(text + start, end - start), RCF_SMALL(count), RCF_CHARACTER(letter));
  return rcf_pair(part, letter == ' ' ? RCF_EMPTY : parts_from(format, end + 2, at), at);
}

Value rcf_format_parts(Value format, const RcfSite *at) {
  rcf_check_string(format, at);
  return parts_from(format, 0, at);
}

// Puts copies of `padding` into the text at `place`.
static void insert_padding(size_t place, char padding, long count) {
  if (count <= 0)
    return;
  size_t moved = filled.length - place;
  text_add_repeated(&filled, padding, (size_t)count);
  memmove(filled.bytes + place + count, filled.bytes + place, moved);
  memset(filled.bytes + place, padding, (size_t)count);
}

// These two return where the digits start, which is where zeros would go.
static size_t fill_integer(Directive directive, Value value, const RcfSite *at) {
  unsigned long bits = (unsigned long)rcf_wrapped(value, at) >> 1;
  char letter = directive.conversion;
  bool is_signed = letter == 'd' || letter == 'i', is_negative = rcf_integer_sign(value) < 0;
  if (is_signed && directive.sign && !is_negative)
    text_add_char(&filled, directive.sign);
  if (directive.is_alternate && bits && letter != 'o')
    text_printf(&filled, "0%c", letter);
  size_t digits = filled.length + (is_signed && is_negative);
  if (is_signed)
    rcf_show_exact(&filled, value, 10);
  else
    text_printf(&filled,
                letter == 'u'   ? "%lu"
                : letter == 'o' ? (directive.is_alternate ? "%#lo" : "%lo")
                : letter == 'x' ? "%lx"
                                : "%lX",
                bits);
  insert_padding(digits, '0', directive.precision - (long)(filled.length - digits));
  return digits;
}

static size_t fill_float(Directive directive, double real) {
  char letter = directive.conversion;
  int precision = directive.precision >= 0 ? directive.precision : letter == 'F' ? 12 : 6;
  if (directive.sign && !signbit(real) && (letter != 'F' || isfinite(real)))
    text_add_char(&filled, directive.sign);
  size_t start = filled.length;
  if (letter == 'F' && !isfinite(real))
    text_add(&filled, isnan(real) ? "nan" : real > 0 ? "infinity" : "neg_infinity");
  else
    text_printf(&filled,
                letter == 'f'   ? "%.*f"
                : letter == 'e' ? "%.*e"
                : letter == 'E' ? "%.*E"
                : letter == 'G' ? "%.*G"
                                : "%.*g",
                precision, real);
  if (letter == 'F' && !strpbrk(filled.bytes + start, ".en"))
    text_add_char(&filled, '.');
  return start + (signbit(real) != 0);
}

static void fill_directive(Directive directive, Value value, const RcfSite *at) {
  size_t start = filled.length, digits = start;
  bool takes_zeros = false;
  switch (directive.conversion) {
  case 'c': text_add_char(&filled, (char)rcf_checked_character(value, at)); return;
  case 'C': rcf_show_ml_character(&filled, RCF_CHARACTER(rcf_checked_character(value, at))); return;
  case 's':
    rcf_check_string(value, at);
    text_add_bytes(&filled, RCF_STRING_BYTES(value), (size_t)RCF_STRING_LENGTH(value));
    break;
  case 'S':
    rcf_check_string(value, at);
    rcf_add_quoted(&filled, value);
    break;
  case 'b':
  case 'B': text_add(&filled, rcf_test(value, at) == RCF_TRUE ? "true" : "false"); break;
  default:
    if (strchr("diuxXo", directive.conversion)) {
      digits = fill_integer(directive, value, at);
      takes_zeros = directive.precision < 0;
    } else {
      digits = fill_float(directive, rcf_checked_float(value, at));
      takes_zeros = true;
    }
    break;
  }
  bool zeros = takes_zeros && directive.with_zeros && !directive.to_left;
  insert_padding(directive.to_left ? filled.length
                 : zeros           ? digits
                                   : start,
                 zeros ? '0' : ' ', directive.width - (long)(filled.length - start));
}

static Value take_argument(Value *arguments, const RcfSite *at) {
  Value first = rcf_car(*arguments, at);
  *arguments = RCF_CDR(*arguments);
  return first;
}

static int starred(Value number, const RcfSite *at) {
  if (!RCF_IS_SMALL(number) || !RCF_FITS(number, 28))
    rcf_fail_on(at, "a width", number);
  return (int)RCF_SMALL_VALUE(number);
}

// For a format without %a and %t.
Value rcf_fill_format(Value format, Value arguments, const RcfSite *at) {
  const char *text = RCF_STRING_BYTES(format), *end = text + RCF_STRING_LENGTH(format);
  rcf_check_stack();
  rcf_enter_library();
  text_truncate(&filled, 0);
  for (const char *mark = NULL; (mark = memchr(text, '%', (size_t)(end - text)));) {
    Directive directive = checked_directive(mark, at);
    text_add_bytes(&filled, text, (size_t)(mark - text));
    text = mark + directive.length;
    if (directive.width == DIRECTIVE_STAR) {
      int width = starred(take_argument(&arguments, at), at);
      directive.to_left |= width < 0;
      directive.width = abs(width);
    }
    if (directive.precision == DIRECTIVE_STAR)
      directive.precision = abs(starred(take_argument(&arguments, at), at));
    if (directive_arguments(directive) > 0)
      fill_directive(directive, take_argument(&arguments, at), at);
    else if (strchr("%@", directive.conversion))
      text_add_char(&filled, directive.conversion);
  }
  text_add_bytes(&filled, text, (size_t)(end - text));
  rcf_leave_library();
  return rcf_string(text_string(&filled), (long)filled.length);
}
