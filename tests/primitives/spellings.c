// Takes the place of the Racket notation's spellings, in a compiler that is built for the tests. A
// program can then name any primitive, as primitive:LABEL.
#define racket_spellings usual_spellings
#include "frontend/racket/spellings.c" // NOLINT(bugprone-suspicious-include)
#undef racket_spellings

#include <stdio.h>

enum { USUAL_COUNT = sizeof usual_spellings / sizeof *usual_spellings - 1, NAME_SIZE = 64 };

Spelling racket_spellings[USUAL_COUNT + PRIMITIVE_COUNT];

__attribute__((constructor)) static void spell_every_primitive(void) {
  static char names[PRIMITIVE_COUNT][NAME_SIZE];
  for (int i = 0; i < USUAL_COUNT; i++)
    racket_spellings[i] = usual_spellings[i];
  for (Primitive id = NO_PRIMITIVE + 1; id < PRIMITIVE_COUNT; id++) {
    snprintf(names[id], NAME_SIZE, "primitive:%s", primitive_table[id].label);
    racket_spellings[USUAL_COUNT + id - 1] = (Spelling){names[id], id};
  }
}
