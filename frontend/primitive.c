// The primitive operations; primitives.def lists them.
#include "frontend/primitive.h"

#include <string.h>

const PrimitiveInfo primitive_table[PRIMITIVE_COUNT] = {
#define PRIMITIVE(id, function, shape, effect, first, second, result, curly, eopl, ml) \
  {#function,     SHAPE_##shape,    EFFECT_##effect, {KIND_##first, KIND_##second},    \
   KIND_##result, {curly, eopl, ml}},
#include "frontend/primitives.def"
#undef PRIMITIVE
};

int primitive_operands(Primitive primitive) {
  return primitive_table[primitive].shape == SHAPE_UNARY ? 1 : 2;
}

const char *primitive_label(Primitive primitive) {
  return primitive == PRIM_LIST ? "list" : primitive_table[primitive].c_function + strlen("rcf_");
}
