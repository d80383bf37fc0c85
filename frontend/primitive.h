// What a row in the table of primitives can say. The rows are in primitives/.
#ifndef FRONTEND_PRIMITIVE_H
#define FRONTEND_PRIMITIVE_H

#include "frontend/kinds.h"
#include "support/constants.h"

typedef enum {
  NO_PRIMITIVE,
#define PRIMITIVE(id, ...) PRIM_##id,
#define INLINE(id, ...) PRIM_##id,
#include "frontend/primitives/table.def"
  PRIMITIVE_COUNT
} Primitive;

// What a primitive may do besides giving a value, when its operands are of the kinds that it takes.
typedef unsigned Effects;

enum {
  // These decide whether it can be dropped, shared or moved.
  FAILS = 1 << 0, // for some operands, as division does
  READS = 1 << 1, // something that may change
  MAKES = 1 << 2, // a new object each time
  ACTS = 1 << 3,  // it changes something, prints or jumps
  RUNS_PROGRAM = 1 << 4,
  CALLS = RUNS_PROGRAM | FAILS | READS | ACTS, // a function that it is given

  // These say what becomes of its operands.
  KEEPS = 1 << 5,        // where flow analysis cannot follow them
  RAISES = 1 << 6,       // the first, so that a handler gets it
  STORES = 1 << 7,       // into an older object, or into the runtime's tables
  STORES_LATER = 1 << 8, // the runtime will store into what it makes
  COMPARES = 1 << 9,     // it tells two functions apart, inside data too
  IDENTIFIES = 1 << 10,  // it tells any two objects apart, even equal numbers

  CAPTURES = 1 << 11, // it has to do with continuations
  RESUMES = 1 << 12,  // so that a call may return twice

  ALL_EFFECTS = (1 << 13) - 1,
};

// What it does with the parts of data. A builder's parts are its last operands. The others work on
// their first operand, and a writer stores its last.
typedef struct {
  enum { ACCESS_NONE, ACCESS_BUILDS, ACCESS_READS, ACCESS_WRITES } how;
  Kinds kind;
  int index; // of the part, or one of the two below
} Access;

enum { INDEX_IN_SECOND = -1, INDEX_IN_THIRD = -2 }; // operand

// Where in its operands a primitive names some constructors, or a size of tuple.
typedef enum {
  FORMS_UNSAID,
  FORM_BY_COUNT, // a tuple of all the operands
  FORM_OF_TWO,   // a tuple of two parts
  FORM_BY_SIZE,  // a tuple of as many parts as the second operand says
  FORM_FIRST,    // the constructor that this operand is
  FORM_SECOND,
  FORM_LAST,
  FORMS_BETWEEN, // the constructors from the second operand to the third
  FORMS_OF_TYPE, // likewise, without the second if it is a type that has variants
} FormsRule;

// What it does when arguments are passed by name or by need.
typedef enum {
  LAZY_DEMANDS, // its operands
  LAZY_CHEAP,   // likewise, but on small integers it cannot fail, so it need not wait itself
  LAZY_SELECTS, // likewise, and what it gives may still be waiting
  LAZY_KEEPS,   // them as parts, where they go on waiting
} Laziness;

// C to write in place of a call of the runtime, mostly macros of runtime/fast.h. $a to $d are the
// operands, $A and $B unboxed ones as doubles, $r the result and $l the general track's label.
typedef struct {
  const char *check; // what the operands must pass; the runtime's function reports a failure
  bool indexes;      // its first operand, a vector, by its second
  bool writes_early; // its result, before it has read all of its operands
  bool is_rare;      // with no inline code, it is called through RCF_RARE_CALL
  // One of:
  const char *value;
  const char *condition;
  const char *statement;
  const char *real;            // a double
  const char *small_condition; // for small integers only
  const char *small_statement;
} InlineCode;

typedef struct {
  const char *label;      // in dumps, and for ML's `external`; no two are the same
  const char *c_function; // or NULL
  RcfShape shape;
  int operands;   // if its shape does not say, and they are all values
  Kinds takes[2]; // any other operand is an error
  Kinds gives;
  Effects effects;
  Kinds changes; // of objects that exist already, whose parts it may overwrite

  Access access;
  Kinds tests;        // it is true of just these kinds
  bool is_shallow;    // it never looks further into its first operand than `access` says
  bool gives_operand; // its first, once that has passed a check
  bool takes_key;     // its second operand, which it compares with those that it has kept
  FormsRule built_forms;
  FormsRule required_forms; // of its first operand, or it fails
  FormsRule tested_forms;   // it is true of just these

  // Cheaper primitives that do the same, when more is known of the operands.
  Primitive on_integers, on_strings;
  Primitive on_words;  // if it is enough to compare their bits
  Primitive unchecked; // if the first is of a form that it requires
  Primitive unboxed;   // on the bits of floats
  bool unboxed_swaps;  // that one takes them in the other order

  Laziness laziness;
  Primitive lazy_version; // that takes its place when arguments wait
  InlineCode c;
} PrimitiveInfo;

extern const PrimitiveInfo primitive_table[PRIMITIVE_COUNT];

// Whether it may have any of these effects. False of NO_PRIMITIVE.
static inline bool primitive_may(Primitive primitive, Effects effects) {
  return primitive_table[primitive].effects & effects;
}

// The number of operands that its C function takes, if they are all values; otherwise 0.
int primitive_operands(Primitive primitive);

Primitive primitive_labelled(const char *label); // or NO_PRIMITIVE

#endif
