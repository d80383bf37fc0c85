// How values are represented. Generated programs see this header, so it includes nothing.
#ifndef RCF_VALUE_H
#define RCF_VALUE_H

// A multiplication must be rounded before the next addition, as an interpreter's is. Left to
// themselves, C compilers fuse the two on machines that can, and so change the answer.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && !defined(__TINYC__)
#pragma GCC optimize("fp-contract=off")
#endif

// A value is one 64-bit word whose low bits say what it is:
//   ..0  a small integer, shifted left by one
//   001  a closure: its RcfCode, then the values it captured
//   011  a pair: its head, then its tail
//   101  an object: its RcfObjectKind, then its contents
//   111  one of the constants below, or a character
typedef long Value;
typedef char rcf_needs_64_bit_words[sizeof(Value) == 8 && sizeof(void *) == 8 ? 1 : -1];

enum { RCF_TAG_CLOSURE = 1, RCF_TAG_PAIR = 3, RCF_TAG_OBJECT = 5, RCF_TAG_CONSTANT = 7 };

#define RCF_FALSE 7L
#define RCF_TRUE 15L
#define RCF_EMPTY 23L
#define RCF_UNIT 31L
#define RCF_UNSET 39L   // in a recursive binding's cell until it is filled; programs never get it
#define RCF_MISSING 47L // an optional argument that the call left out

enum { RCF_TAG_CHARACTER = 55 }; // in the low byte, under its code

typedef enum {
  RCF_BIG,
  RCF_RATIO,
  RCF_FLOAT,
  RCF_STRING,
  RCF_BOX,
  RCF_TUPLE,
  RCF_SYMBOL,
  RCF_VECTOR,
  RCF_HASH,
  RCF_PROMISE,
  // These stand for a value, in a variable or as a part of data; see indirect.c.
  RCF_SHARED,
  RCF_SHARED_GLOBAL,
  RCF_BY_NAME,
  RCF_BY_NEED,
  RCF_RUNNING,
  RCF_FORCED,
  RCF_RECORD, // and all later kinds: the program's constructors, in order
} RcfObjectKind;

#define RCF_SMALL(n) ((Value)(n)*2)
#define RCF_SMALL_VALUE(v) ((v) >> 1)
#define RCF_CHARACTER(code) ((Value)(code) << 8 | RCF_TAG_CHARACTER)
#define RCF_CHARACTER_CODE(v) ((v) >> 8)
#define RCF_FITS(v, bits) ((((unsigned long)(v) + (1UL << (bits))) >> (bits)) < 2)
#define RCF_BOOLEAN(test) ((test) ? RCF_TRUE : RCF_FALSE)

#define RCF_WORD(v, tag, index) (*(Value *)((v) + (8 * (index) - (tag))))
#define RCF_KIND(object) RCF_WORD(object, RCF_TAG_OBJECT, 0)
#define RCF_FIELD(object, index) RCF_WORD(object, RCF_TAG_OBJECT, (index) + 1)
#define RCF_CAPTURED(closure, index) RCF_WORD(closure, RCF_TAG_CLOSURE, (index) + 1)
#define RCF_CAR(pair) RCF_WORD(pair, RCF_TAG_PAIR, 0)
#define RCF_CDR(pair) RCF_WORD(pair, RCF_TAG_PAIR, 1)
#define RCF_CONTENTS(box) RCF_FIELD(box, 0)
// A size has a type of its own, so that C compilers know that no store of a value changes it.
#define RCF_TUPLE_SIZE(tuple) (*(long long *)((tuple) + (8 - RCF_TAG_OBJECT)))
#define RCF_TUPLE_PART(tuple, index) RCF_FIELD(tuple, (index) + 1)
#define RCF_VECTOR_SIZE(vector) RCF_TUPLE_SIZE(vector)
#define RCF_VECTOR_ITEM(vector, index) RCF_FIELD(vector, (index) + 1)
#define RCF_ITEM_AT(vector, small) (*(Value *)((vector) + (small)*4 + (16 - RCF_TAG_OBJECT)))
#define RCF_STRING_LENGTH(string) RCF_FIELD(string, 0) // in bytes
#define RCF_STRING_SERIAL(string) RCF_FIELD(string, 2) // 0 unless it can never change
#define RCF_BYTES_SERIAL (-1L) // of ML's bytes, the only strings that it may store into
#define RCF_STRING_WORD(string, index) RCF_FIELD(string, 3 + (index))
#define RCF_STRING_BYTES(string) ((char *)&RCF_FIELD(string, 3))

#define RCF_HAS_TAG(v, tag) ((((unsigned long)(v) - (tag)) & 7) == 0)
#define RCF_IS_SMALL(v) (((v)&1) == 0)
#define RCF_IS_CLOSURE(v) RCF_HAS_TAG(v, RCF_TAG_CLOSURE)
#define RCF_IS_PAIR(v) RCF_HAS_TAG(v, RCF_TAG_PAIR)
#define RCF_IS_LIST(v) (RCF_IS_PAIR(v) || (v) == RCF_EMPTY)
#define RCF_IS_BOOLEAN(v) (((v) | 8) == RCF_TRUE)
#define RCF_IS(v, kind) (RCF_HAS_TAG(v, RCF_TAG_OBJECT) && RCF_KIND(v) == (kind))
#define RCF_IS_MADE_BY(object, first, last) \
  ((unsigned long)(RCF_KIND(object) - (first)) <= (unsigned long)((last) - (first)))
#define RCF_IS_AMONG(v, first, last) \
  (RCF_HAS_TAG(v, RCF_TAG_OBJECT) && RCF_IS_MADE_BY(v, first, last))
#define RCF_IS_INTEGER(v) (RCF_IS_SMALL(v) || RCF_IS(v, RCF_BIG))
#define RCF_IS_NUMBER(v) (RCF_IS_SMALL(v) || RCF_IS_AMONG(v, RCF_BIG, RCF_FLOAT))
#define RCF_IS_CHARACTER(v) (((v)&255) == RCF_TAG_CHARACTER)
#define RCF_IS_BOX(v) RCF_IS(v, RCF_BOX)
#define RCF_IS_INDIRECT(v) RCF_IS_AMONG(v, RCF_SHARED, RCF_FORCED)
#define RCF_PEEK(v) (RCF_IS(v, RCF_FORCED) ? RCF_CONTENTS(v) : (v))

// Cast to its real type, by its number of parameters, before it is called.
typedef void (*RcfEntry)(void);

// What all closures of one function share.
typedef struct {
  Value itself;     // its own address, which makes it a closure that captures nothing
  RcfEntry entry;   // takes the closure, then the arguments
  int arity;        // negative if the runtime must look at each call
  int chain_length; // for {fun {a} {fun {b} e}}, 2; or 0
  RcfEntry chain;   // takes the closure, then the arguments of the whole chain
  const char *name; // for messages, or 0
  int shares;       // its arguments may be shared variables or waiting expressions
} RcfCode;

#define RCF_CODE(closure) ((const RcfCode *)RCF_WORD(closure, RCF_TAG_CLOSURE, 0))
#define RCF_SET_CODE(closure, code) (RCF_WORD(closure, RCF_TAG_CLOSURE, 0) = (Value)(code))
#define RCF_STATIC_CLOSURE(code) ((Value) & (code) + RCF_TAG_CLOSURE)

#endif
