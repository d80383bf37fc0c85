// Prints the table of primitives as JSON, for test_primitives.py.
#include "frontend/primitive.h"

#include <stdio.h>

#define NAMED(name) \
  { #name, name }

static const struct {
  const char *name;
  unsigned bits;
} kinds[] = {NAMED(KIND_SMALL),     NAMED(KIND_BIG),     NAMED(KIND_RATIO),    NAMED(KIND_FLOAT),
             NAMED(KIND_BOOLEAN),   NAMED(KIND_EMPTY),   NAMED(KIND_UNIT),     NAMED(KIND_STRING),
             NAMED(KIND_PAIR),      NAMED(KIND_BOX),     NAMED(KIND_TUPLE),    NAMED(KIND_CLOSURE),
             NAMED(KIND_CHARACTER), NAMED(KIND_SYMBOL),  NAMED(KIND_VECTOR),   NAMED(KIND_HASH),
             NAMED(KIND_RECORD),    NAMED(KIND_PROMISE), NAMED(KIND_INDIRECT), {0}},
  effects[] = {NAMED(FAILS), NAMED(READS), NAMED(ACTS), NAMED(RAISES), {0}};

#define PRINT_SET(key, set, names)      \
  printf(", \"%s\": \"", key);          \
  for (int i = 0; (names)[i].name; i++) \
    if ((set) & (names)[i].bits)        \
      printf("%s ", (names)[i].name);   \
  printf("\"")

int main(void) {
  for (Primitive id = NO_PRIMITIVE + 1; id < PRIMITIVE_COUNT; id++) {
    const PrimitiveInfo *row = &primitive_table[id];
    printf("{\"label\": \"%s\", \"operands\": %d, \"is_value\": %d", row->label,
           primitive_operands(id),
           row->shape != RCF_SHAPE_LOCATED && row->shape != RCF_SHAPE_PLAIN);
    PRINT_SET("first", row->takes[0], kinds);
    PRINT_SET("second", row->takes[1], kinds);
    PRINT_SET("gives", row->gives, kinds);
    PRINT_SET("effects", row->effects, effects);
    printf("}\n");
  }
  return 0;
}
