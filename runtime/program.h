// What a generated program and the runtime know of each other.
#ifndef RCF_PROGRAM_H
#define RCF_PROGRAM_H

#include "runtime/value.h"

typedef struct {
  const char *file;
  const char *text;
} RcfSource;

// A place in the source that can fail.
typedef struct {
  const RcfSource *source;
  int offset;       // in bytes
  const char *name; // the operator or variable as the program spells it, or 0
  const char *note; // advice to add to the error, or 0
} RcfSite;

// So that a recursion that runs away can be named.
typedef struct {
  RcfEntry start; // or 0; see RCF_START_OF
  int offset;
  const char *name; // or 0
} RcfFunction;

typedef enum { RCF_STYLE_CURLY, RCF_STYLE_EOPL, RCF_STYLE_ML } RcfStyle;

// A number or a string to build before the program starts.
typedef struct {
  int global;
  int length; // of a string; -1 for a numeral
  const char *text;
} RcfLiteral;

typedef struct {
  Value (*main)(void);
  const RcfSource *source;
  RcfStyle style; // how values print
  int curry;
  int keeps_roots; // see roots.c
  int function_count;
  const RcfFunction *functions; // and one more, where the code ends
  int global_count, literal_count;
  const RcfLiteral *literals;
  unsigned long max_stack, max_heap; // 0 for the default
} RcfProgram;

// How a primitive that is used as a value takes its arguments.
typedef enum {
  RCF_UNARY,
  RCF_BINARY,
  RCF_SUM,     // one or more, folded from the left; a lone one is combined with 0
  RCF_PRODUCT, // likewise, with 1
  RCF_EXTREME, // likewise, with itself
  RCF_ORDER,   // one or more, each compared with the next
  RCF_LIST,    // any number, made into a list
} RcfShape;

enum { RCF_ARITY_PRIMITIVE = -1, RCF_ARITY_PARTIAL = -2 };

typedef struct {
  RcfCode code;
  RcfShape shape;
} RcfPrimitive;

enum {
  RCF_REGISTER_ARGS = 6,  // C parameters; later ones travel in rcf.args
  RCF_UNPACKED_ARGS = 16, // a call with more arguments passes one tuple of them
  RCF_MAX_ARGS = 256,
  RCF_INLINE_WORDS = 32, // the largest object that has a free list
  RCF_BLOCK_SIZE = 4096, // the collector's unit of memory, in bytes
};

typedef struct {
  Value *free_list[RCF_INLINE_WORDS / 2 + 1]; // by size, in pairs of words
  Value *globals;
  RcfEntry pending; // a tail call waiting for the trampoline, with its arguments in `args`
  long pending_count;
  Value *roots; // the top of the stack of roots
  long collection_due;
  Value args[RCF_MAX_ARGS]; // read before anything allocates, so the collector ignores them
} RcfState;

extern RcfState rcf;

#define RCF_GLOBAL(index) rcf.globals[index]

// Runs a program with its command-line arguments and returns the exit status.
int rcf_run(const RcfProgram *program, int count, char *const *arguments);

Value *rcf_allocate(long words);
Value *rcf_refill(long words);
void rcf_collect(int count, ...); // with the values that the caller still needs
Value rcf_settle(Value result);
RcfEntry rcf_mismatch(long count, const RcfSite *at);

// Frames, the environments of -O0. A frame is its parent followed by its slots.
#define RCF_NO_FRAME 0L
Value rcf_frame(Value parent, long slots);
Value rcf_ancestor(Value frame, long up);
Value rcf_lookup(Value frame, long up, long slot);
Value rcf_store(Value frame, long slot, Value value);
Value rcf_closure(const RcfCode *code, Value frame);
Value rcf_closure_frame(Value closure);
Value rcf_delay(const RcfCode *code);
Value rcf_undelay(Value delayed, Value frame);
Value rcf_thunk(Value frame);
Value rcf_thunk_yields(Value thunk, Value value);
Value rcf_force(Value thunk);

Value rcf_cell(Value contents);
Value rcf_cell_get(Value cell);
Value rcf_cell_set(Value cell, Value contents);
Value rcf_global_get(long index);
Value rcf_global_set(long index, Value value);
Value rcf_tuple(long size, ...);
Value rcf_tuple_new(long size);
Value rcf_tuple_get(Value tuple, long index);
Value rcf_tuple_set(Value tuple, long index, Value part);
Value rcf_has_chain(Value callee, long length);
Value rcf_number(const char *numeral);
Value rcf_string(const char *bytes, long length);
Value rcf_answer(Value value);
Value rcf_last_answer(Value value, const RcfSite *at);
Value rcf_unbound(const RcfSite *at);
Value rcf_no_clause(const RcfSite *at);

typedef Value RcfUnary(Value a, const RcfSite *at);
typedef Value RcfBinary(Value a, Value b, const RcfSite *at);

RcfBinary rcf_add, rcf_subtract, rcf_multiply, rcf_divide, rcf_quotient, rcf_remainder, rcf_modulo,
    rcf_expt, rcf_min, rcf_max, rcf_number_equal, rcf_less, rcf_greater, rcf_less_equal,
    rcf_greater_equal;
RcfUnary rcf_add1, rcf_sub1, rcf_negate, rcf_abs, rcf_is_zero;

RcfBinary rcf_int_add, rcf_int_subtract, rcf_int_multiply, rcf_int_divide, rcf_int_remainder,
    rcf_float_add, rcf_float_subtract, rcf_float_multiply, rcf_float_divide, rcf_float_power;
RcfUnary rcf_int_negate, rcf_float_negate, rcf_float_sqrt, rcf_float_of_int, rcf_int_of_float,
    rcf_open_float, rcf_raw_of_int;

RcfBinary rcf_equal, rcf_same, rcf_differs, rcf_before, rcf_after, rcf_not_after, rcf_not_before;

RcfBinary rcf_cons, rcf_pair, rcf_append, rcf_set_box, rcf_assign, rcf_concatenate, rcf_is_tuple_of;
RcfUnary rcf_test, rcf_truthy, rcf_not, rcf_car, rcf_cdr, rcf_is_empty, rcf_is_nil, rcf_is_cons,
    rcf_box, rcf_unbox, rcf_fst, rcf_snd, rcf_ignore, rcf_filled, rcf_defined, rcf_no_match,
    rcf_failwith;

RcfUnary rcf_string_of_int, rcf_string_of_float, rcf_print_int, rcf_print_float, rcf_print_string,
    rcf_print_endline, rcf_print_newline;

#endif
