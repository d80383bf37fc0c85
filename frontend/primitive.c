// Builds the table of primitives from its rows.
#include "frontend/primitive.h"

#include <string.h>

// Each row begins by assuming the worst. C lets its own facts, which come later, override that.
#pragma GCC diagnostic ignored "-Woverride-init"
#define WORST                                                                            \
  .takes[0] = KIND_ANY, .takes[1] = KIND_ANY, .gives = KIND_ANY, .effects = ALL_EFFECTS, \
  .changes = KIND_ANY

#define TAKES(first) .takes[0] = KIND_##first
#define TAKES_TWO(first, second) .takes[0] = KIND_##first, .takes[1] = KIND_##second
#define GIVES(kinds) .gives = KIND_##kinds
#define ONLY(all) .effects = (all), .changes = KIND_NONE
#define PURE ONLY(0)
#define TESTS(kinds) .tests = KIND_##kinds, .is_shallow = true

#define BUILDS .access.how = ACCESS_BUILDS
#define READS_PART(kind, index) .access = {ACCESS_READS, KIND_##kind, index}, .is_shallow = true
// To fill a part of a new object is no change, since nothing has read it yet.
#define FILLS_PART(kind, index) .access = {ACCESS_WRITES, KIND_##kind, index}, .is_shallow = true
#define WRITES_PART(kind, index) \
  .access = {ACCESS_WRITES, KIND_##kind, index}, .is_shallow = true, .changes = KIND_##kind

const PrimitiveInfo primitive_table[PRIMITIVE_COUNT] = {
#define PRIMITIVE(id, function, ...) \
  [PRIM_##id] = {&#function[sizeof "rcf_" - 1], #function, WORST, .shape = RCF_SHAPE_##__VA_ARGS__},
#define INLINE(id, name, ...) [PRIM_##id] = {#name, WORST, .shape = RCF_SHAPE_PLAIN, __VA_ARGS__},
#include "frontend/primitives/table.def"
};

int primitive_operands(Primitive primitive) {
  RcfShape shape = primitive_table[primitive].shape;
  if (shape == RCF_SHAPE_LOCATED || shape == RCF_SHAPE_PLAIN)
    return primitive_table[primitive].operands;
  return shape == RCF_SHAPE_UNARY ? 1 : shape == RCF_SHAPE_TERNARY ? 3 : 2;
}

Primitive primitive_labelled(const char *label) {
  Primitive primitive = PRIMITIVE_COUNT - 1;
  while (primitive != NO_PRIMITIVE && strcmp(primitive_table[primitive].label, label) != 0)
    primitive--;
  return primitive;
}
