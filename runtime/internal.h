// What the parts of the runtime share, and generated programs do not see.
#ifndef RCF_INTERNAL_H
#define RCF_INTERNAL_H

#include "runtime/fast.h"
#include "runtime/needs.h"
#include "support/report.h"
#include "support/table.h"
#include "support/text.h"

// run.c
extern const RcfProgram *rcf_program;
_Noreturn void rcf_stop(Status status);
extern int rcf_exit_status; // that the program asked for, or -1

// Brackets code that must not be abandoned half-way: the collector, malloc and output.
void rcf_enter_library(void);
void rcf_leave_library(void);
void rcf_abandon_library(void); // for an error that the program goes on from

// For a signal handler: stops the running program as soon as that is safe.
void rcf_interrupt(void);

// limits.c
typedef struct {
  size_t stack, heap;
} RcfLimits;

extern RcfLimits rcf_limits;
void rcf_choose_limits(void);
_Noreturn void rcf_out_of_stack(void);
_Noreturn void rcf_out_of_memory(void);

// runaway.c
void rcf_learn_functions(const RcfProgram *program);
RcfSite rcf_runaway_function(void); // its source is NULL if none is to blame

// stack.c
enum { RCF_TOP_LEVEL_ROOM = 64 << 10 }; // bytes of stack; see rcf_prompt

typedef struct {
  const Value *low, *high;
} RcfWords;

void rcf_call_on_program_stack(void (*function)(void));
void *rcf_stack_base(void);
void rcf_check_stack(void);
RcfWords rcf_used_stack(void); // once the program has run out of stack
RcfWords rcf_kept_roots(void);

// roots.c
void rcf_start_roots(void);
void rcf_pace_collections(void); // before each request to the collector
void rcf_collect_conservatively(void);

// memory.c
// Allocation between two collections, at least: rare enough, yet it stays in the cache.
enum { RCF_COLLECTION_INTERVAL = 4 << 20 };

typedef struct {
  size_t bytes_allocated, collections;
} RcfHeapStats;

void rcf_start_heap(void);
bool rcf_has_globals(int count); // false if a run stopped before it could make them
RcfHeapStats rcf_heap_stats(void);
Value *rcf_free_objects(long words); // a list of some, linked through their first words
Value rcf_object(RcfObjectKind kind, long fields);
Value rcf_raw_object(RcfObjectKind kind, size_t bytes); // holds no pointers; not zeroed

// runs.c
void rcf_forget_runs(void); // as a collection begins

typedef struct {
  Value *start, *end;
} RcfRoom;

// nursery.c. Sizes are in pairs of words.
extern size_t rcf_bytes_from_nursery;
void rcf_start_nursery(unsigned collector_version); // or leave it off
void *rcf_ask_for_objects(size_t bytes);            // a list of them, or NULL
void rcf_note_new_room(RcfRoom room, long size);    // from the collector
void rcf_keep_free_room(void);                      // once a collection has marked
RcfRoom rcf_kept_room(long size);                   // empty if there is none
bool rcf_nursery_is_spent(void);                    // so it is time to collect

// Pairs, boxes, tuples, vectors and records have parts. These are inline, to compare data fast.
#define RCF_IS_RECORD(v) (RCF_HAS_TAG(v, RCF_TAG_OBJECT) && RCF_KIND(v) >= RCF_RECORD)

static inline const RcfConstructor *rcf_constructor_at(long kind) {
  return &rcf_program->constructors[kind - RCF_RECORD];
}

static inline const RcfConstructor *rcf_constructor_of(Value record) {
  return rcf_constructor_at(RCF_KIND(record));
}

// -1 if the value is of none of those kinds.
static inline long rcf_part_count(Value value) {
  if (!RCF_HAS_TAG(value, RCF_TAG_OBJECT))
    return RCF_IS_PAIR(value) ? 2 : -1;
  switch (RCF_KIND(value)) {
  case RCF_BOX: return 1;
  case RCF_TUPLE:
  case RCF_VECTOR: return RCF_TUPLE_SIZE(value);
  default: return RCF_IS_RECORD(value) ? rcf_constructor_of(value)->field_count : -1;
  }
}

static inline Value *rcf_place_of_part(Value value, long index) {
  if (RCF_IS_PAIR(value))
    return &RCF_WORD(value, RCF_TAG_PAIR, index);
  return RCF_IS_BOX(value) || RCF_IS_RECORD(value) ? &RCF_FIELD(value, index)
                                                   : &RCF_TUPLE_PART(value, index);
}

static inline Value rcf_part(Value value, long index) {
  return *rcf_place_of_part(value, index);
}

// kinds.c
Value rcf_copy(Value value); // of one that has parts
Value rcf_tuple_of(long count, const Value *parts);

// indirect.c
Value rcf_unshared(Value value);        // what a shared variable holds; any other value as it is
Value rcf_as_far_as_known(Value value); // the same, and the value of what has been demanded

// dynamic.c
long rcf_maker_of(Value named_frame);
Value rcf_parent_of(Value named_frame);

// list.c
long rcf_list_length(Value list); // -1 if it is no list, or has no end
long rcf_checked_length(Value list, const RcfSite *at);
Value rcf_list_of(long count, const Value *items);

// vector.c
long rcf_checked_index(Value index, long size, const RcfSite *at);

// record.c
// Moves past the first name in a constructor's `fields`, and gives it with its length.
const char *rcf_take_field_name(const char **fields, int *length);
bool rcf_is_opaque(Value value);    // a record that hides all its fields
bool rcf_hides_fields(Value value); // or at least those of one struct that it is or extends
// A list of its fields' indexes, with false for each hidden run.
Value rcf_shown_places(Value record);

// string.c. A string is UTF-8 with a NUL after it. A symbol has the same fields.
#define RCF_STRING_CHARACTERS(string) RCF_FIELD(string, 1) // -1 until they are counted
Value rcf_blank_string(long length);
void rcf_check_string(Value value, const RcfSite *at);
Value rcf_shared_constant(Value value); // the one such string or number that literals share

// character.c
unsigned rcf_checked_character(Value value, const RcfSite *at);
bool rcf_is_blank(unsigned code);
bool rcf_is_invisible(unsigned code);

// literal.c
Value rcf_literal(const RcfLiteral *literal);

// hash.c. A table's flavour is how it compares keys, plus RCF_MUTABLE if it changes in place.
enum { RCF_BY_EQUAL = 0, RCF_BY_EQV = 2, RCF_BY_EQ = 4, RCF_MUTABLE = 1 };
#define RCF_HASH_FLAVOUR(table) RCF_FIELD(table, 0)
#define RCF_HASH_COUNT(table) RCF_FIELD(table, 1)
Value rcf_hash_parts(Value table); // a tuple of key, value, key, value ...

// compare.c
unsigned long rcf_hash_code(Value value, bool by_contents);
void rcf_begin_comparison(void);
extern long rcf_untracked_steps; // that are left; negative while meetings are remembered
bool rcf_track_meeting(Value a, Value b);

// In this comparison, so they lie on cycles.
static inline bool rcf_met_before(Value a, Value b) {
  return --rcf_untracked_steps < 0 && rcf_track_meeting(a, b);
}

// jump.c
#define RCF_IS_CONTINUATION(v) (RCF_IS_CLOSURE(v) && RCF_CODE(v)->arity == RCF_ARITY_CONTINUATION)
void rcf_forget_jumps(void);
extern long rcf_jumps;      // so far, counting each end of a run
bool rcf_may_be_left(void); // whether a jump could abandon what begins now
bool rcf_has_handler(void); // for an error
_Noreturn void rcf_jump_to_handler(Value raised, const RcfSite *origin);
_Noreturn void rcf_resume(Value function, Value value, const RcfSite *at);

// integer.c
void rcf_start_gmp(void);

// error.c
// A handler gets an error as a tuple of one of these and the message.
typedef enum {
  RCF_WRONG_VALUE,
  RCF_DIVISION_BY_ZERO,
  RCF_WRONG_COUNT,
  RCF_NO_VALUE_YET,
  RCF_NO_MATCH,
  RCF_BAD_INDEX,
  RCF_UNSUPPORTED, // this one and the next are never caught
  RCF_LIMIT,
} RcfFailure;

extern Text rcf_last_error;
extern const char *rcf_last_note; // or NULL
extern RcfFailure rcf_last_failure;
_Noreturn void rcf_fail(const RcfSite *at, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void rcf_fail_as(RcfFailure failure, const RcfSite *at, const char *format, ...)
    PRINTF_LIKE(3);
_Noreturn void rcf_fail_with_note(RcfFailure failure, const RcfSite *at, const char *note,
                                  const char *format, ...) PRINTF_LIKE(4);
_Noreturn void rcf_fail_on(const RcfSite *at, const char *expected, Value got);
_Noreturn void rcf_fail_plain(Status status, const char *format, ...) PRINTF_LIKE(2);
const char *rcf_brief(Value value);               // lasts until the next call
const RcfSite *rcf_in_program(const RcfSite *at); // for a site in the library, the program's call

// ml/exception.c
void rcf_raise_if_exception(RcfFailure failure, const RcfSite *at); // as some errors are in ML
_Noreturn void rcf_raise_standard(const char *name, const char *text, const RcfSite *at);
_Noreturn void rcf_uncaught(Value exception, const RcfSite *origin);

// output.c
extern Text rcf_output;
void rcf_output_added(void);
void rcf_flush(void);

// graph.c
enum {
  RCF_SEARCHING = 1,
  RCF_SEARCHED = 2,
  RCF_ON_A_CYCLE = 4,   // a part of it leads back to it
  RCF_HOLDS_RECORD = 8, // so no quote can stand for it
  RCF_PRINTED = 16,
  RCF_FIRST_LABEL = 32, // a mark holds its label as a multiple of this
};

typedef struct {
  Table marks; // by value
  long shared; // how many values were met twice; they are labelled in that order
  bool has_cycle;
  size_t budget; // the search gives up after this many values
} RcfGraph;

bool rcf_prints_whole(Value value);   // it has no parts, or none that may be seen
Value rcf_printed_parts(Value value); // a value with those parts; RCF_MISSING for hidden fields
void rcf_search(RcfGraph *graph, Value value);

// print.c
typedef enum { RCF_DISPLAY, RCF_WRITE, RCF_PRINT } RcfManner;

typedef struct {
  Text *out;
  size_t end; // where to cut the text short
  RcfGraph graph;
  long labels;
} RcfPrinter;

// While this holds, the parts of data are neither demanded nor printed: (list ...).
extern bool rcf_shows_outlines;
extern bool rcf_lists_may_cycle; // since a let rec of ML has tied data in a knot

// These cut the text short after about `limit` bytes.
void rcf_show(Text *out, Value value, size_t limit);
void rcf_show_as(Text *out, Value value, size_t limit, RcfManner manner);
void rcf_show_string(RcfPrinter *printer, Value string);
bool rcf_printer_goes_on(RcfPrinter *printer); // before each value

static inline bool rcf_prints_as_racket(void) {
  return rcf_program->style >= RCF_STYLE_RACKET;
}

void rcf_show_value(RcfPrinter *printer, Value value);

static inline bool rcf_is_ml(void) {
  return rcf_program->style == RCF_STYLE_ML;
}

// ml/show.c
void rcf_show_ml_data(RcfPrinter *printer, Value value); // a record or an array
long rcf_argument_count(Value variant);
bool rcf_needs_parentheses(Value value); // as an argument
void rcf_show_ml_character(Text *out, Value character);
void rcf_add_quoted(Text *out, Value string);

// print/racket.c
void rcf_show_racket(RcfPrinter *printer, Value value, RcfManner manner);

// apply.c
typedef struct {
  long least, most;
} RcfAppetite;

RcfAppetite rcf_appetite(const RcfCode *code); // how many arguments a function takes

// A call that the runtime thinks of on its own, and one that stands for the program's latest.
Value rcf_apply(Value callee, long count, const Value *arguments, const RcfSite *at);
Value rcf_call(Value callee, long count, const Value *arguments, const RcfSite *at);

// Told of what the runtime does on its own, while a program is being observed.
typedef struct {
  void (*before)(long count, const Value *surplus); // arguments that wait for the result
  void (*after)(Value result);
  Value (*remember)(bool to_resume); // where the program is, as a jump may come back here
  void (*jump_to)(Value remembered, bool is_raise);
  void (*made)(Value value); // a waiting expression or a continuation
  void (*forcing)(void);     // of a waiting expression, which `forced` ends
  void (*forced)(Value waiting, Value result);
  void (*resuming)(Value continuation, Value value);
  Value (*stored)(Value frame, long slot); // by a name
  bool (*writing)(const Text *output);     // or failing; false if the output is not to be written
} RcfCallWatcher;

extern RcfCallWatcher rcf_call_watcher;

#endif
