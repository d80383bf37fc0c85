// What a generated program and the runtime know of each other.
#ifndef RCF_PROGRAM_H
#define RCF_PROGRAM_H

#include "runtime/value.h"
#include "support/constants.h"

typedef struct {
  const char *file;
  const char *text;
} RcfSource;

// A place in the source that can fail.
typedef struct {
  const RcfSource *source; // 0 inside the library, whose errors point at rcf.caller
  int offset;              // in bytes
  const char *name;        // the operator or variable as the program spells it, or 0
  const char *note;        // advice to add to the error, or 0
} RcfSite;

// So that a recursion that runs away can be named.
typedef struct {
  RcfEntry start;          // or 0; see RCF_START_OF
  const RcfSource *source; // 0 inside the library
  int offset;
  const char *name; // or 0
} RcfFunction;

typedef enum { RCF_LITERAL_NUMBER, RCF_LITERAL_STRING, RCF_LITERAL_DATUM } RcfLiteralKind;

// A value to build before the program starts; see literal.c.
typedef struct {
  int global;
  RcfLiteralKind kind;
  int length;
  const char *text;
} RcfLiteral;

// What the records of one struct or variant share.
typedef struct {
  Value kind; // which makes it a record without fields, for constants such as None
  const char *name;
  const char *fields; // their names, separated by spaces
  int field_count;
  int parent; // the kind that it extends, or 0
  RcfOpacity opacity;
  int is_error; // in Racket, its first field is a message; in ML, it is an exception
} RcfConstructor;

typedef struct {
  Value (*main)(void);
  RcfEntry relay; // or 0; see call.h
  const RcfSource *source;
  RcfStyle style; // how values print
  int curry;
  int waits;           // arguments are passed by name or by need
  int keeps_roots;     // see roots.c
  int has_regions;     // see runs.c
  int reads_arguments; // itself, so they need not be numbers
  int function_count;
  const RcfFunction *functions; // and one more, where the code ends
  int global_count, literal_count;
  const RcfLiteral *literals;
  const RcfConstructor *constructors; // from the kind RCF_RECORD on
  unsigned long max_stack, max_heap;  // 0 for the default
} RcfProgram;

enum {
  RCF_ARITY_PRIMITIVE = -1,
  RCF_ARITY_PARTIAL = -2,
  RCF_ARITY_VARIADIC = -3,
  RCF_ARITY_CONTINUATION = -4,
};

typedef struct {
  RcfCode code;
  RcfShape shape;
  int least; // operands
} RcfPrimitive;

// Its entry takes all the parameters: RCF_MISSING for those left out, then a list of the rest.
typedef struct {
  RcfCode code;
  int required, optional, has_rest;
} RcfVariadic;

enum {
  RCF_MAX_ARGS = 256,
  RCF_SIZES = RCF_INLINE_WORDS / 2 + 1, // of objects in runs, which go by pairs of words
  RCF_REGION_SLACK = 16 << 10,          // bytes that a region may keep at its end
  RCF_PLACE_WORDS = RCF_MAX_CAPTURES + 2,
  RCF_BLOCK_SIZE = 4096, // the collector's unit of memory, in bytes
};

// How each handler and continuation on the stack begins; see jump.c.
typedef struct RcfLink {
  struct RcfLink *outer;
  void (*jump)(struct RcfLink *); // for a handler that the program has set itself; otherwise 0
} RcfLink;

typedef struct {
  Value *next[RCF_SIZES], *end[RCF_SIZES]; // the free part of each size's run
  Value *start[RCF_SIZES];                 // of that run
  long handed_out;                         // bytes of runs, which is the clock that regions go by
  long latest_store, oldest_target;        // when a pointer was last stored, and the age of where
  unsigned long noted, noted_length;       // addresses whose age oldest_target already allows for
  long poisons;                            // what is given back, for testing
  long stack_limit;

  // The collector reads from here to `pending`.
  Value *globals;
  Value symbols, strings; // those that exist only once; see string.c
  Value carried;          // what a jump brings to where it lands
  Value raised;           // the latest exception that was caught
  const RcfSite *raised_at;
  Value callers_frame; // under dynamic scope, while a call begins
  RcfEntry pending;    // a tail call waiting for the trampoline, with its arguments in `args`
  long pending_count;
  RcfLink *innermost;
  RcfEntry guarded; // for rcf_guard to call
  Value *roots;     // the top of the stack of roots
  long collection_due;
  const RcfSite *caller;    // the program's latest call that may have entered the library
  Value args[RCF_MAX_ARGS]; // read before anything allocates, so the collector ignores them
  // Likewise; see codegen/opt/memory/static_objects.c.
  Value places[RCF_STATIC_PLACES][RCF_PLACE_WORDS];
} RcfState;

extern RcfState rcf;

// gcc compiles a large program in parts, on several processors. Each has the functions that are
// marked with its RCF_PART, and all the tables. Where a table's address matters, the linker keeps
// one copy for them all.
#define RCF_SHARED_BY_PARTS __attribute__((weak, visibility("hidden")))

#define RCF_GLOBAL(index) rcf.globals[index]

// Runs a program with its command-line arguments and returns the exit status.
int rcf_run(const RcfProgram *program, int count, char *const *arguments);

Value *rcf_allocate(long words);
Value *rcf_refill(long words);
void rcf_note_target(Value object);
Value rcf_end_region(Value start);
Value rcf_end_round(Value start);
void rcf_poison(Value *object, long words);
Value rcf_count_round(Value depth, long bytes, const RcfSite *at);
void rcf_collect(long count); // and release this many roots
Value rcf_settle(Value result);
RcfEntry rcf_mismatch(long count, const RcfSite *at);
Value rcf_gather(Value callee, Value a, Value b, Value c, Value d, Value e);

// The closures of -Og: code, and room for what it captures.
Value rcf_flat_closure(const RcfCode *code, long captures);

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

// Frames whose variables are searched for by name. `global` is the last resort, or -1.
Value rcf_named_frame(Value parent, Value names, long maker);
Value rcf_call_from(Value frame);
Value rcf_callers_frame(void);
Value rcf_is_bound(Value frame, Value name, long global);
Value rcf_read_named(Value frame, Value name, long global, const RcfSite *at);
Value rcf_write_named(Value frame, Value name, long global, Value value, const RcfSite *at);

Value rcf_cell(Value contents);
Value rcf_cell_get(Value cell);
Value rcf_cell_set(Value cell, Value contents);
Value rcf_global_get(long index);
Value rcf_global_set(long index, Value value);
Value rcf_tuple(long size, ...);
Value rcf_tuple_new(long size);
Value rcf_tuple_get(Value tuple, long index);
Value rcf_tuple_set(Value tuple, long index, Value part);
Value rcf_callable(Value callee, const RcfSite *at);
Value rcf_has_chain(Value callee, long length);
Value rcf_number(const char *numeral);
Value rcf_string(const char *bytes, long length);
Value rcf_answer(Value value);
Value rcf_last_answer(Value value, const RcfSite *at);
Value rcf_unbound(const RcfSite *at);
Value rcf_no_case(Value who, Value arguments, const RcfSite *at); // of a case-lambda
Value rcf_no_clause(const RcfSite *at);

typedef Value RcfUnary(Value a, const RcfSite *at);
typedef Value RcfBinary(Value a, Value b, const RcfSite *at);

RcfBinary rcf_add, rcf_subtract, rcf_multiply, rcf_divide, rcf_quotient, rcf_remainder, rcf_modulo,
    rcf_expt, rcf_min, rcf_max, rcf_number_equal, rcf_less, rcf_greater, rcf_less_equal,
    rcf_greater_equal;
RcfUnary rcf_add1, rcf_sub1, rcf_negate, rcf_abs, rcf_is_zero;

RcfBinary rcf_int_add, rcf_int_subtract, rcf_int_multiply, rcf_int_divide, rcf_int_remainder,
    rcf_float_add, rcf_float_subtract, rcf_float_multiply, rcf_float_divide, rcf_float_power;
RcfUnary rcf_int_succ, rcf_int_pred, rcf_int_abs, rcf_float_abs;
RcfUnary rcf_int_negate, rcf_float_negate, rcf_float_sqrt, rcf_float_of_int, rcf_int_of_float,
    rcf_open_float, rcf_raw_of_int, rcf_int_of_raw;

// These take and give the bits of floats.
Value rcf_raw_sin(Value a), rcf_raw_cos(Value a), rcf_raw_tan(Value a), rcf_raw_atan(Value a),
    rcf_raw_exp(Value a), rcf_raw_log(Value a), rcf_raw_floor(Value a),
    rcf_raw_atan2(Value a, Value b), rcf_raw_pow(Value a, Value b);

RcfBinary rcf_equal, rcf_same, rcf_differs, rcf_before, rcf_after, rcf_not_after, rcf_not_before;

RcfBinary rcf_cons, rcf_pair, rcf_append, rcf_set_box, rcf_assign, rcf_concatenate, rcf_is_tuple_of;
RcfUnary rcf_test, rcf_truthy, rcf_not, rcf_car, rcf_cdr, rcf_is_empty, rcf_is_nil, rcf_is_cons,
    rcf_box, rcf_unbox, rcf_fst, rcf_snd, rcf_ignore, rcf_filled, rcf_defined, rcf_no_match,
    rcf_failwith;

RcfUnary rcf_string_of_int, rcf_string_of_float, rcf_print_int, rcf_print_float, rcf_print_string,
    rcf_print_endline, rcf_print_newline;

typedef Value RcfTernary(Value a, Value b, Value c, const RcfSite *at);

RcfUnary rcf_is_true, rcf_is_false, rcf_is_missing, rcf_is_unit, rcf_is_boolean, rcf_is_number,
    rcf_is_integer, rcf_is_float, rcf_is_character, rcf_is_string, rcf_is_symbol, rcf_is_pair,
    rcf_is_box, rcf_is_tuple, rcf_is_vector, rcf_is_hash, rcf_is_function, rcf_is_small;
RcfBinary rcf_identical, rcf_equivalent, rcf_accepts;

RcfUnary rcf_is_list, rcf_length, rcf_list_to_vector, rcf_list_to_tuple, rcf_vector_length,
    rcf_parts;
RcfBinary rcf_set_car, rcf_set_cdr, rcf_make_vector, rcf_vector_ref;
RcfTernary rcf_vector_set;

Value rcf_record(long kind, ...);
Value rcf_record_from(Value tuple); // of the kind and the fields
Value rcf_is_among(Value value, long first, long last);
Value rcf_is_instance(Value value, long kind);
Value rcf_field(Value record, long kind, long index);
Value rcf_set_field(Value record, long kind, long index, Value value);
RcfUnary rcf_record_name, rcf_reveal;
RcfBinary rcf_get;
RcfTernary rcf_update, rcf_set_named;

RcfBinary rcf_couple, rcf_new_pair, rcf_set_left, rcf_set_right;
RcfUnary rcf_left, rcf_right, rcf_print_line;
RcfTernary rcf_array_set;

RcfUnary rcf_by_name, rcf_by_need, rcf_share, rcf_share_global, rcf_shares, rcf_is_indirect,
    rcf_peek, rcf_demand, rcf_promise, rcf_redeem, rcf_finish;
RcfBinary rcf_write_through, rcf_equal_lazily;

RcfUnary rcf_string_length, rcf_changeable, rcf_join, rcf_list_to_string, rcf_string_to_symbol,
    rcf_fresh_symbol, rcf_symbol_to_string, rcf_character_code, rcf_character, rcf_upcase,
    rcf_downcase;
RcfBinary rcf_string_ref, rcf_string_order, rcf_has_class;
RcfTernary rcf_string_set, rcf_substring;

RcfUnary rcf_make_hash, rcf_hash_flavour, rcf_hash_count, rcf_hash_entries;
RcfBinary rcf_hash_without;
RcfTernary rcf_hash_ref, rcf_hash_with;

RcfUnary rcf_exact, rcf_inexact, rcf_top, rcf_bottom, rcf_sin, rcf_cos, rcf_tan, rcf_asin, rcf_acos,
    rcf_exp, rcf_log, rcf_floor, rcf_ceiling, rcf_round;
RcfBinary rcf_atan2, rcf_parse_number, rcf_bit_and, rcf_bit_or, rcf_bit_xor, rcf_bit_shift;

RcfUnary rcf_try, rcf_call_cc, rcf_call_ec, rcf_prompt, rcf_refuse;
RcfBinary rcf_raise, rcf_catch, rcf_throw, rcf_throw_to;
RcfTernary rcf_expected;
Value rcf_guard(Value a, Value b, Value c, Value d, Value e, Value f);
Value rcf_caught(void);
Value rcf_is_resumed(void);
Value rcf_defined_again(const RcfSite *at);
Value rcf_caller(const RcfSite *at);

RcfBinary rcf_text, rcf_put;
RcfTernary rcf_format;
RcfUnary rcf_put_error, rcf_clock, rcf_exit;
Value rcf_flush_output(void);

// runtime/ml
RcfUnary rcf_float_sin, rcf_float_cos, rcf_float_tan, rcf_float_asin, rcf_float_acos,
    rcf_float_atan, rcf_float_sinh, rcf_float_cosh, rcf_float_tanh, rcf_float_exp, rcf_float_log,
    rcf_float_log10, rcf_float_log2, rcf_float_floor, rcf_float_ceil, rcf_float_round;
RcfBinary rcf_float_atan2, rcf_float_hypot, rcf_float_fmod, rcf_int_and, rcf_int_or, rcf_int_xor,
    rcf_shift_left, rcf_shift_right, rcf_shift_signed;

RcfBinary rcf_compare, rcf_same_object, rcf_other_object;
RcfUnary rcf_hash_of;

Value rcf_sole_record(long kind);
Value rcf_of_type(Value value, long type, long last, const RcfSite *at);
Value rcf_is_variant(Value value, long type, long last, long kind, const RcfSite *at);
Value rcf_field_of(Value record, long kind, long index, const RcfSite *at);
Value rcf_set_field_of(Value record, long kind, long index, Value value, const RcfSite *at);
RcfBinary rcf_has_length, rcf_is_between;
RcfUnary rcf_takes_unit;
Value rcf_shell(Value blank);
Value rcf_fill_shell(Value shell, Value model);

Value rcf_is_exception(Value value, long kind, const RcfSite *at);
Value rcf_assert_failed(const RcfSite *at);
RcfUnary rcf_raise_value, rcf_raise_again, rcf_exception_text;

Value rcf_copy_bytes(Value from, Value start, Value to, Value place, Value count,
                     const RcfSite *at);
RcfUnary rcf_byte_count, rcf_scan_float, rcf_format_parts, rcf_read_line, rcf_arguments;
RcfBinary rcf_byte_at, rcf_make_bytes, rcf_mark_bytes, rcf_fill_format;
RcfTernary rcf_set_byte;
Value rcf_show_binding(Value text, Value value);

#endif
