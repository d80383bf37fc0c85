// What the compiler and the runtime must agree on. Generated programs see this header, so it
// includes nothing.
#ifndef RCF_CONSTANTS_H
#define RCF_CONSTANTS_H

enum {
  RCF_REGISTER_ARGS = 6,  // C parameters; later ones travel in rcf.args
  RCF_UNPACKED_ARGS = 16, // a call with more arguments passes one tuple of them
  RCF_INLINE_WORDS = 32,  // the largest object that is cut from a run; see runtime/heap/runs.c
  RCF_MAX_CAPTURES = 128, // of a flat closure; more could take quadratic space
  RCF_STATIC_PLACES = 4,  // see codegen/opt/memory/static_objects.c
};

// How values print.
typedef enum {
  RCF_STYLE_CURLY,
  RCF_STYLE_EOPL,
  RCF_STYLE_ML,
  RCF_STYLE_RACKET,
  RCF_STYLE_SCHEME, // as Racket's, but answers have no quote
} RcfStyle;

// Who may look at the fields of a record, to print it or to compare it.
typedef enum { RCF_SEALED, RCF_OPAQUE, RCF_TRANSPARENT } RcfOpacity;

// How a primitive takes its operands.
typedef enum {
  RCF_SHAPE_UNARY,
  RCF_SHAPE_BINARY,
  RCF_SHAPE_TERNARY,
  RCF_SHAPE_SUM,     // one or more, folded from the left; a lone one is combined with 0
  RCF_SHAPE_PRODUCT, // likewise, with 1
  RCF_SHAPE_EXTREME, // likewise, with itself
  RCF_SHAPE_ORDER,   // one or more, each compared with the next
  RCF_SHAPE_LIST,    // any number, made into a list
  RCF_SHAPE_APPLY,   // a function and its arguments, the last ones in a list
  // These two cannot be used as values.
  RCF_SHAPE_LOCATED, // whatever the compiler gives it, then a position
  RCF_SHAPE_PLAIN,   // whatever the compiler gives it
} RcfShape;

#endif
