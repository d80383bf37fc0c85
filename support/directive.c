// The directives of ML's Printf formats, for the parser that checks them and the runtime.
#include "support/directive.h"

#include <string.h>

enum { WIDTH_LIMIT = 100000000 };

static int read_width(const char **at, int otherwise) {
  if (**at == '*') {
    ++*at;
    return DIRECTIVE_STAR;
  }
  int number = otherwise;
  for (; **at >= '0' && **at <= '9' && number < WIDTH_LIMIT; ++*at)
    number = (number < 0 ? 0 : number * 10) + (**at - '0');
  return number;
}

Directive read_directive(const char *text) {
  Directive directive = {.precision = DIRECTIVE_UNSAID};
  const char *at = text + 1;
  for (; *at && strchr("-0#+ ", *at); at++) {
    directive.to_left |= *at == '-';
    directive.with_zeros |= *at == '0';
    directive.is_alternate |= *at == '#';
    if (*at == '+' || (*at == ' ' && !directive.sign))
      directive.sign = *at;
  }
  directive.width = read_width(&at, DIRECTIVE_UNSAID);
  if (*at == '.') {
    at++;
    directive.precision = read_width(&at, 0);
  }
  bool is_bare = at == text + 1;
  const char *known = is_bare                  ? "diuxXosScCfFeEgGbBat!%@,"
                      : directive.is_alternate ? "xXo"
                                               : "diuxXosScfFeEgGbB";
  if (*at && strchr(known, *at))
    directive.conversion = *at;
  directive.length = (int)(at - text) + (*at != '\0');
  return directive;
}

int directive_arguments(Directive directive) {
  if (strchr("!%@,", directive.conversion))
    return 0;
  return 1 + (directive.conversion == 'a') + (directive.width == DIRECTIVE_STAR) +
         (directive.precision == DIRECTIVE_STAR);
}
