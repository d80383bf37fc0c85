// The kinds of value that a program can have.
#ifndef FRONTEND_KINDS_H
#define FRONTEND_KINDS_H

#include <stdbool.h>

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

#endif
