// The inline operations of -O2. They are macros because tcc inlines nothing.
//
// A function that does arithmetic is written twice. The first copy assumes small integers and
// jumps to the same statement of the second, general copy when the assumption fails.
#ifndef RCF_FAST_H
#define RCF_FAST_H

#include "runtime/call.h"

// `failure` is the runtime's own version of the operation, called to report the error.
#define RCF_REQUIRE(test, failure) \
  if (RCF_RARELY(!(test))) {       \
    failure;                       \
    RCF_UNREACHABLE;               \
  }

#if defined(RCF_TCC_ASSEMBLY)

// tcc has no overflow builtins, and it keeps nothing in registers between statements, so
// assembly may test the overflow flag and jump to another statement.
#define RCF_RESUME(label) \
  label:                  \
  __asm__(#label ":")
#define RCF_GUARD_SMALL(v, label) __asm__("testb $1, %%al; jnz " #label : : "a"(v))
#define RCF_ARITHMETIC(code, result, a, b, label) \
  __asm__(code " %%rcx, %%rax; jo " #label : "=a"(result) : "0"(a), "c"(b))
#define RCF_SMALL_ADD(result, a, b, label) RCF_ARITHMETIC("addq", result, a, b, label)
#define RCF_SMALL_SUBTRACT(result, a, b, label) RCF_ARITHMETIC("subq", result, a, b, label)
#define RCF_SMALL_MULTIPLY(result, a, b, label) \
  RCF_ARITHMETIC("sarq $1, %%rax; imulq", result, a, b, label)

#else

#define RCF_RESUME(label) \
  label:
#define RCF_GUARD_SMALL(v, label) RCF_GUARD(RCF_IS_SMALL(v), label)

#if defined(__GNUC__) && !defined(__TINYC__)
#define RCF_ARITHMETIC(overflows, result, a, b, label) RCF_GUARD(!overflows(a, b, &(result)), label)
#define RCF_SMALL_ADD(result, a, b, label) \
  RCF_ARITHMETIC(__builtin_add_overflow, result, a, b, label)
#define RCF_SMALL_SUBTRACT(result, a, b, label) \
  RCF_ARITHMETIC(__builtin_sub_overflow, result, a, b, label)
#define RCF_SMALL_MULTIPLY(result, a, b, label) \
  RCF_ARITHMETIC(__builtin_mul_overflow, result, RCF_SMALL_VALUE(a), b, label)
#else
// Plain C: operands that fit in few enough bits cannot overflow.
#define RCF_ARITHMETIC(bits, result, a, sign, b, label)     \
  RCF_GUARD(RCF_FITS(a, bits) && RCF_FITS(b, bits), label); \
  (result) = (a)sign(b)
#define RCF_SMALL_ADD(result, a, b, label) RCF_ARITHMETIC(61, result, a, +, b, label)
#define RCF_SMALL_SUBTRACT(result, a, b, label) RCF_ARITHMETIC(61, result, a, -, b, label)
#define RCF_SMALL_MULTIPLY(result, a, b, label) \
  RCF_ARITHMETIC(31, result, RCF_SMALL_VALUE(a), *, b, label)
#endif

#endif

#if defined(RCF_TCC_ASSEMBLY)
#define RCF_GUARD(test, label) \
  if (!(test))                 \
  __asm__("jmp " #label)
#else
#define RCF_GUARD(test, label) \
  if (RCF_RARELY(!(test)))     \
  goto label
#endif

// The divisors 0 and -1 take the general copy, which knows the error and the overflow. C compilers
// object to a constant divisor of 0 even where it is never reached.
#define RCF_IS_PLAIN_DIVISOR(b) ((unsigned long)(b) + 2 > 2)
#define RCF_NONZERO(b) ((b) != 0 ? (b) : 2)
#define RCF_SMALL_QUOTIENT(result, a, b, label) \
  RCF_GUARD(RCF_IS_PLAIN_DIVISOR(b), label);    \
  (result) = RCF_SMALL((a) / RCF_NONZERO(b))
#define RCF_SMALL_REMAINDER(result, a, b, label) \
  RCF_GUARD((b) != 0, label);                    \
  (result) = (a) % RCF_NONZERO(b)
#define RCF_SMALL_DIVIDE(result, a, b, label)              \
  RCF_GUARD((b) != 0 && (a) % RCF_NONZERO(b) == 0, label); \
  RCF_SMALL_QUOTIENT(result, a, b, label)
#define RCF_SMALL_MODULO(result, a, b, label) \
  RCF_GUARD((b) > 0, label);                  \
  (result) = (a) % RCF_NONZERO(b);            \
  (result) += (result) < 0 ? (b) : 0

#define RCF_SMALL_ABS(result, a, label)                    \
  RCF_GUARD((a) != RCF_SMALL(-0x4000000000000000), label); \
  (result) = (a) < 0 ? (Value)(0 - (unsigned long)(a)) : (a)

// ML's shifts stay within 63 bits.
#define RCF_SHIFT_COUNT(b) (RCF_SMALL_VALUE(b) & 63)
#define RCF_SHIFT_LEFT(a, b) (Value)((unsigned long)(a) << RCF_SHIFT_COUNT(b))
#define RCF_SHIFT_RIGHT(a, b) ((Value)((unsigned long)(a) >> RCF_SHIFT_COUNT(b)) & ~1L)
#define RCF_SHIFT_SIGNED(a, b) ((a) >> RCF_SHIFT_COUNT(b) & ~1L)

// Racket's shift goes right for a negative count. Going left, no bit may be lost.
#define RCF_SMALL_SHIFT(result, a, b, label)                                     \
  RCF_GUARD((b) > RCF_SMALL(-64) && (b) < RCF_SMALL(64), label);                 \
  RCF_GUARD((b) < 0 || RCF_SHIFT_SIGNED(RCF_SHIFT_LEFT(a, b), b) == (a), label); \
  (result) = (b) < 0 ? RCF_SHIFT_SIGNED(a, 0UL - (b)) : RCF_SHIFT_LEFT(a, b)

// For programs that tell the collector what they need; see roots.c.
#define RCF_KEEP(v) *rcf.roots++ = (v)
#define RCF_ROOT(index) rcf.roots[index] // to keep several, set these and then hold them
#define RCF_HOLD(count) rcf.roots += (count)
#define RCF_RELEASE(count) rcf.roots -= (count)
#define RCF_MAY_COLLECT(count, keeping) \
  if (RCF_RARELY(rcf.collection_due))   \
  keeping, (void)RCF_RARE_CALL(rcf_collect, count)

// A variable that is read back from the roots after a call need not be saved a second time.
#if defined(__TINYC__)
#define RCF_RESTORE(v, index) (void)0
#else
#define RCF_RESTORE(v, index) (v) = RCF_ROOT(index)
#endif

// The collector is about to clear the block after this object's, which has left the cache since its
// last use. Each allocation fetches a little of it while the program works.
#if defined(__GNUC__) && !defined(__TINYC__)
#define RCF_FETCH_AHEAD(object) __builtin_prefetch((char *)(object) + RCF_BLOCK_SIZE, 1)
#else
#define RCF_FETCH_AHEAD(object) (void)0
#endif

// Cuts an object of `words` words from its run; see runs.c. The caller must fill them all.
#define RCF_SIZE(words) (((words) + 1) / 2)
#define RCF_NEW_FROM_RUN(result, tag, words)                    \
  do {                                                          \
    Value *object = rcf.next[RCF_SIZE(words)];                  \
    if (RCF_RARELY(object == rcf.end[RCF_SIZE(words)]))         \
      object = (Value *)RCF_RARE_CALL(rcf_refill, words);       \
    else                                                        \
      rcf.next[RCF_SIZE(words)] = object + 2 * RCF_SIZE(words); \
    RCF_FETCH_AHEAD(object);                                    \
    (result) = (Value)object + (tag);                           \
  } while (0)

#if defined(RCF_TCC_ASSEMBLY)
#define RCF_NEW(result, tag, words)                                                      \
  __asm__("movq %c2(%%rcx), %%rax; cmpq %c3(%%rcx), %%rax; jne 1f;"                      \
          "movq %4, %%rdi; call rcf_refill; jmp 2f;"                                     \
          "1: leaq %c5(%%rax), %%rdx; movq %%rdx, %c2(%%rcx);"                           \
          "prefetcht0 %c7(%%rax);"                                                       \
          "2: addq %6, %%rax"                                                            \
          : "=a"(result)                                                                 \
          : "c"(&rcf), "i"(RCF_SIZE(words) * 8), "i"((RCF_SIZES + RCF_SIZE(words)) * 8), \
            "i"(words), "i"(RCF_SIZE(words) * 16), "i"(tag), "i"(RCF_BLOCK_SIZE))
#else
#define RCF_NEW RCF_NEW_FROM_RUN
#endif

// Regions; see runs.c.
#define RCF_REGION_IS_DUE(start) RCF_RARELY(rcf.handed_out - (start) > RCF_REGION_SLACK)
#define RCF_KEEP_RUNS() (rcf.latest_store = rcf.handed_out, rcf.oldest_target = -1)
#define RCF_IS_NOTED(object) ((object)-rcf.noted < rcf.noted_length)
#define RCF_NOTE_STORE(object, v)                                               \
  (RCF_IS_SMALL(v) || (rcf.latest_store = rcf.handed_out, RCF_IS_NOTED(object)) \
       ? (void)0                                                                \
       : (void)RCF_RARE_CALL(rcf_note_target, object))

// An object that is read and dropped before anything is allocated needs no place on the heap.
#define RCF_STATIC_OBJECT(result, tag, number) (result) = (Value)rcf.places[number] + (tag)

// A closure that is called only once is dead when its function has read the captures. If it is the
// latest of its run, as a continuation mostly is, the next object takes its place.
#define RCF_GIVE_BACK(closure, captures) \
  RCF_GIVE_BACK_AT(&RCF_WORD(closure, RCF_TAG_CLOSURE, 0), (captures) + 1)
#define RCF_GIVE_BACK_AT(object, words)                                   \
  if (RCF_RARELY(rcf.poisons))                                            \
    RCF_RARE_CALL(rcf_poison, object, words);                             \
  else if (rcf.next[RCF_SIZE(words)] == (object) + 2 * RCF_SIZE(words) && \
           rcf.next[RCF_SIZE(words)] != rcf.start[RCF_SIZE(words)])       \
  rcf.next[RCF_SIZE(words)] = (object)

// If its function goes straight on to make a closure of the same size, that is built in its place.
#define RCF_REBUILD(result, closure, code, captures)                                   \
  if (RCF_RARELY(rcf.poisons)) {                                                       \
    RCF_RARE_CALL(rcf_poison, &RCF_WORD(closure, RCF_TAG_CLOSURE, 0), (captures) + 1); \
    RCF_NEW(result, RCF_TAG_CLOSURE, (captures) + 1);                                  \
  } else                                                                               \
    (result) = (closure);                                                              \
  RCF_SET_CODE(result, &(code))

#define RCF_NEW_CLOSURE(result, code, captures)     \
  RCF_NEW(result, RCF_TAG_CLOSURE, (captures) + 1); \
  RCF_SET_CODE(result, &(code))
#define RCF_NEW_LARGE_CLOSURE(result, code, captures)               \
  (result) = (Value)rcf_allocate((captures) + 1) + RCF_TAG_CLOSURE; \
  RCF_SET_CODE(result, &(code))
#define RCF_NEW_OBJECT(result, kind, fields)     \
  RCF_NEW(result, RCF_TAG_OBJECT, (fields) + 1); \
  RCF_KIND(result) = (kind)
#define RCF_NEW_PAIR(result, head, tail) \
  RCF_NEW(result, RCF_TAG_PAIR, 2);      \
  RCF_CAR(result) = (head);              \
  RCF_CDR(result) = (tail)
#define RCF_NEW_HOLDER(result, kind, contents) \
  RCF_NEW_OBJECT(result, kind, 1);             \
  RCF_CONTENTS(result) = (contents)
#define RCF_NEW_BOX(result, contents) RCF_NEW_HOLDER(result, RCF_BOX, contents)
#define RCF_NEW_TUPLE(result, size)              \
  RCF_NEW_OBJECT(result, RCF_TUPLE, (size) + 1); \
  RCF_TUPLE_SIZE(result) = (size)
#define RCF_NEW_FLOAT(result, bits)     \
  RCF_NEW_OBJECT(result, RCF_FLOAT, 1); \
  RCF_FIELD(result, 0) = (bits)

#define RCF_IS_TUPLE(v, size) (RCF_IS(v, RCF_TUPLE) && RCF_TUPLE_SIZE(v) == (size))
#define RCF_IN_RANGE(vector, small) \
  ((unsigned long)(small) < 2 * (unsigned long)RCF_VECTOR_SIZE(vector))
#define RCF_HAS_INDEX(vector, index) (RCF_IS_SMALL(index) && RCF_IN_RANGE(vector, index))
#define RCF_HAS_ITEM(v, index) (RCF_IS(v, RCF_VECTOR) && RCF_HAS_INDEX(v, index))
#define RCF_SAME_STRING(a, b)                        \
  (RCF_STRING_WORD(a, 0) == RCF_STRING_WORD(b, 0) && \
   RCF_STRING_LENGTH(a) == RCF_STRING_LENGTH(b) &&   \
   (RCF_STRING_LENGTH(a) <= 8 || rcf_string_order(a, b, 0) == 0))
#define RCF_IS_EXCEPTION(table, v)                                \
  (RCF_HAS_TAG(v, RCF_TAG_OBJECT) && RCF_KIND(v) >= RCF_RECORD && \
   (table)[RCF_KIND(v) - RCF_RECORD].is_error)
#define RCF_ACCEPTS(f, count) \
  (RCF_SMALL(RCF_CODE(f)->arity) == (count) || RCF_RARE_CALL(rcf_accepts, f, count, 0) == RCF_TRUE)
#define RCF_HAS_BYTE(v, index)                     \
  (RCF_IS(v, RCF_STRING) && RCF_IS_SMALL(index) && \
   (unsigned long)RCF_SMALL_VALUE(index) < (unsigned long)RCF_STRING_LENGTH(v))
#define RCF_TAKES_BYTE(v, index, c) \
  (RCF_HAS_BYTE(v, index) && RCF_STRING_SERIAL(v) == RCF_BYTES_SERIAL && RCF_IS_CHARACTER(c))
#define RCF_SET_BYTE(v, index, c) \
  (RCF_STRING_BYTES(v)[RCF_SMALL_VALUE(index)] = (char)RCF_CHARACTER_CODE(c), RCF_UNIT)
// `range` is an integer with the first code in its second byte, and the last in its first.
#define RCF_IS_BETWEEN(v, range)                           \
  (RCF_CHARACTER_CODE(v) >= RCF_SMALL_VALUE(range) >> 8 && \
   RCF_CHARACTER_CODE(v) <= (RCF_SMALL_VALUE(range) & 255))
#define RCF_SOLE_RECORD(table, kind) ((Value) & (table)[(kind)-RCF_RECORD] + RCF_TAG_OBJECT)
#define RCF_SAME_OBJECT(a, b)                                                 \
  ((a) == (b) || (RCF_HAS_TAG(a, RCF_TAG_OBJECT) && RCF_IS(b, RCF_KIND(a)) && \
                  RCF_RARE_CALL(rcf_same_object, a, b, 0) == RCF_TRUE))
#define RCF_EQUIVALENT(a, b) \
  ((a) == (b) ||             \
   (RCF_IS_AMONG(a, RCF_BIG, RCF_FLOAT) && RCF_RARE_CALL(rcf_equivalent, a, b, 0) == RCF_TRUE))
#define RCF_HAS_CHAIN(v, length) (RCF_IS_CLOSURE(v) && RCF_CODE(v)->chain_length == (length))

// An unboxed float travels as its bits in a Value, so calls and slots need no second type.
typedef union {
  Value bits;
  double real;
} RcfReal;

#define RCF_REAL(v) ((RcfReal){.bits = (v)}.real)
#define RCF_BITS(x) ((RcfReal){.real = (x)}.bits)

// tcc would clear each of those unions with a call of memset, and it does not mind aliasing.
#if defined(__TINYC__)
#define RCF_RAW(variable) (*(double *)&(variable))
#define RCF_SET_RAW(variable, x) RCF_RAW(variable) = (x)
#define RCF_BITS_OF(real) (*(Value *)&(real))
#else
__attribute__((always_inline, unused)) static inline double rcf_real_of_bits(Value bits) {
  return RCF_REAL(bits);
}

__attribute__((always_inline, unused)) static inline Value rcf_bits_of_real(double real) {
  return RCF_BITS(real);
}

#define RCF_RAW(variable) rcf_real_of_bits(variable)
#define RCF_BITS_OF(real) rcf_bits_of_real(real)
#define RCF_SET_RAW(variable, x) (variable) = rcf_bits_of_real(x)
#endif

// For ML's compare, nan is the least float.
#define RCF_REAL_ORDER(x, y) RCF_SMALL(((x) > (y)) - ((x) < (y)) + ((x) == (x)) - ((y) == (y)))

#define RCF_RAW_NEGATE(result, a) (result) = (a) ^ (-0x7fffffffffffffffL - 1)
#define RCF_RAW_ABS(result, a) (result) = (a)&0x7fffffffffffffffL
#if defined(__GNUC__) && !defined(__TINYC__)
#define RCF_SQRT __builtin_sqrt
#else
double sqrt(double);
#define RCF_SQRT sqrt
#endif

#endif
