// The primitive operations; primitives.def lists them.
#ifndef FRONTEND_PRIMITIVE_H
#define FRONTEND_PRIMITIVE_H

#include <stdbool.h>

typedef enum {
#define PRIMITIVE(id, ...) PRIM_##id,
#include "frontend/primitives.def"
#undef PRIMITIVE
  PRIMITIVE_COUNT,
  NO_PRIMITIVE = PRIMITIVE_COUNT
} Primitive;

// A set of kinds of value.
typedef unsigned Kinds;

enum {
  KIND_NONE = 0,
  KIND_SMALL = 1 << 0,
  KIND_BIG = 1 << 1,
  KIND_RATIO = 1 << 2,
  KIND_FLOAT = 1 << 3,
  KIND_BOOLEAN = 1 << 4,
  KIND_EMPTY = 1 << 5,
  KIND_UNIT = 1 << 6,
  KIND_STRING = 1 << 7,
  KIND_PAIR = 1 << 8,
  KIND_BOX = 1 << 9,
  KIND_TUPLE = 1 << 10,
  KIND_CLOSURE = 1 << 11,
  KIND_CHARACTER = 1 << 12,
  KIND_SYMBOL = 1 << 13,
  KIND_VECTOR = 1 << 14,
  KIND_HASH = 1 << 15,
  KIND_RECORD = 1 << 16,
  KIND_PROMISE = 1 << 17,
  KIND_INDIRECT = 1 << 18, // a shared variable or a waiting expression
  KIND_MISSING = 1 << 19,  // an optional argument that the call left out
  KIND_UNSET = 1 << 20,    // in a recursive binding's cell until it is filled

  KIND_INTEGER = KIND_SMALL | KIND_BIG,
  KIND_EXACT = KIND_INTEGER | KIND_RATIO,
  KIND_NUMBER = KIND_EXACT | KIND_FLOAT,
  KIND_TESTED = KIND_NUMBER | KIND_BOOLEAN,
  KIND_LIST = KIND_EMPTY | KIND_PAIR,
  KIND_CONTAINER = KIND_PAIR | KIND_BOX | KIND_TUPLE | KIND_CLOSURE | KIND_VECTOR | KIND_HASH |
                   KIND_RECORD | KIND_PROMISE | KIND_INDIRECT,
  KIND_IMMEDIATE = KIND_SMALL | KIND_BOOLEAN | KIND_EMPTY | KIND_UNIT | KIND_CHARACTER |
                   KIND_MISSING | KIND_UNSET,
  KIND_VALUE = KIND_UNSET - 1,
  KIND_DIRECT = KIND_VALUE & ~KIND_INDIRECT,
  KIND_ANY = KIND_VALUE | KIND_UNSET,
};

static inline bool kinds_within(Kinds kinds, Kinds allowed) {
  return (kinds & ~allowed) == 0;
}

// How a primitive takes its operands. The first nine can be used as values; see RcfShape.
typedef enum {
  SHAPE_UNARY,
  SHAPE_BINARY,
  SHAPE_TERNARY,
  SHAPE_SUM,
  SHAPE_PRODUCT,
  SHAPE_EXTREME,
  SHAPE_ORDER,
  SHAPE_LIST,
  SHAPE_APPLY,
  SHAPE_LOCATED, // whatever the compiler gives it, then a position
  SHAPE_PLAIN,   // whatever the compiler gives it
} Shape;

// What a primitive does when its operands are of the kinds it takes.
typedef enum {
  EFFECT_PURE,     // computes a value: it can be dropped or shared
  EFFECT_MAY_FAIL, // can still fail, always the same way: it can be shared
  EFFECT_READS,    // reads what may change: it can be dropped
  EFFECT_MAKES,    // allocates: it can be dropped
  EFFECT_ACTS,     // stays where it is
  EFFECT_CALLS,    // likewise, and may call a function of the program
} Effect;

typedef enum {
  NOTATION_CURLY,
  NOTATION_EOPL,
  NOTATION_ML,
  NOTATION_RACKET,
  NOTATION_COUNT
} NotationId;

typedef struct {
  const char *c_function;
  Shape shape;
  Effect effect;
  Kinds takes[2]; // any other operand is an error
  Kinds gives;
  const char *names[NOTATION_COUNT]; // separated by spaces
} PrimitiveInfo;

extern const PrimitiveInfo primitive_table[PRIMITIVE_COUNT];

// The number of operands that its C function takes, for a primitive that can be a value.
int primitive_operands(Primitive primitive);

// Whether its operands wait when arguments do, since it only keeps them as parts.
bool primitive_keeps_waiting(Primitive primitive);

// Whether it stores into a variable, or into data that already exists.
bool primitive_assigns(Primitive primitive);

// Its C function's name without the prefix, for dumps.
const char *primitive_label(Primitive primitive);

// For a test of what kind its operand is, the kinds that pass; otherwise KIND_NONE.
Kinds tested_kinds(Primitive primitive);

#endif
