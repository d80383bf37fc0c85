// The primitive operations; primitives.def lists them.
#include "frontend/primitive.h"

#include <string.h>

const PrimitiveInfo primitive_table[PRIMITIVE_COUNT] = {
#define PRIMITIVE(id, function, shape, effect, first, second, result, ...)       \
  {#function,     SHAPE_##shape, EFFECT_##effect, {KIND_##first, KIND_##second}, \
   KIND_##result, {__VA_ARGS__}},
#include "frontend/primitives.def"
#undef PRIMITIVE
};

int primitive_operands(Primitive primitive) {
  Shape shape = primitive_table[primitive].shape;
  return shape == SHAPE_UNARY ? 1 : shape == SHAPE_TERNARY ? 3 : 2;
}

bool primitive_keeps_waiting(Primitive primitive) {
  return primitive == PRIM_PAIR || primitive == PRIM_LIST || primitive == PRIM_COUPLE ||
         primitive == PRIM_RECORD;
}

const char *primitive_label(Primitive primitive) {
  return primitive == PRIM_LIST ? "list" : primitive_table[primitive].c_function + strlen("rcf_");
}

Kinds tested_kinds(Primitive primitive) {
  static const Kinds kinds[PRIMITIVE_COUNT] = {
      [PRIM_IS_EMPTY] = KIND_EMPTY,         [PRIM_IS_NIL] = KIND_EMPTY,
      [PRIM_IS_CONS] = KIND_PAIR,           [PRIM_IS_PAIR] = KIND_PAIR,
      [PRIM_IS_MISSING] = KIND_MISSING,     [PRIM_IS_UNIT] = KIND_UNIT,
      [PRIM_IS_BOOLEAN] = KIND_BOOLEAN,     [PRIM_IS_NUMBER] = KIND_NUMBER,
      [PRIM_IS_INTEGER] = KIND_INTEGER,     [PRIM_IS_FLOAT] = KIND_FLOAT,
      [PRIM_IS_CHARACTER] = KIND_CHARACTER, [PRIM_IS_STRING] = KIND_STRING,
      [PRIM_IS_SYMBOL] = KIND_SYMBOL,       [PRIM_IS_BOX] = KIND_BOX,
      [PRIM_IS_TUPLE] = KIND_TUPLE,         [PRIM_IS_VECTOR] = KIND_VECTOR,
      [PRIM_IS_HASH] = KIND_HASH,           [PRIM_IS_FUNCTION] = KIND_CLOSURE,
      [PRIM_TAKES_UNIT] = KIND_UNIT,        [PRIM_IS_SMALL] = KIND_SMALL,
      [PRIM_IS_INDIRECT] = KIND_INDIRECT,   [PRIM_STARTS_LIST] = KIND_LIST,
  };
  return kinds[primitive];
}

bool primitive_assigns(Primitive primitive) {
  switch (primitive) {
  case PRIM_SET_BOX:
  case PRIM_ASSIGN:
  case PRIM_CELL_SET:
  case PRIM_SET_CAR:
  case PRIM_SET_CDR:
  case PRIM_SET_FIELD:
  case PRIM_SET_FIELD_OF:
  case PRIM_VECTOR_SET:
  case PRIM_ARRAY_SET:
  case PRIM_SET_LEFT:
  case PRIM_SET_RIGHT:
  case PRIM_UPDATE:
  case PRIM_SET_NAMED:
  case PRIM_WRITE_THROUGH: return true;
  default: return false;
  }
}
