// The directives of ML's Printf formats, for the parser that checks them and the runtime.
#ifndef SUPPORT_DIRECTIVE_H
#define SUPPORT_DIRECTIVE_H

#include <stdbool.h>

enum { DIRECTIVE_UNSAID = -1, DIRECTIVE_STAR = -2 }; // a star takes the number from an argument

// As in %-08.3f.
typedef struct {
  int length; // of its text
  bool to_left, with_zeros, is_alternate;
  char sign; // that a positive number gets: '+', ' ' or 0
  int width, precision;
  char conversion; // 0 if it is none that we have
} Directive;

// `text` starts with % and ends with a NUL.
Directive read_directive(const char *text);

int directive_arguments(Directive directive);

#endif
