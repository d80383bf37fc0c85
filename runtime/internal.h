// What the parts of the runtime share, and generated programs do not see.
#ifndef RCF_INTERNAL_H
#define RCF_INTERNAL_H

#include "runtime/fast.h"
#include "runtime/needs.h"
#include "support/report.h"
#include "support/text.h"

// run.c
extern const RcfProgram *rcf_program;
_Noreturn void rcf_stop(Status status);

// Brackets code that must not be abandoned half-way: the collector, malloc and output.
void rcf_enter_library(void);
void rcf_leave_library(void);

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
Value rcf_object(RcfObjectKind kind, long fields);
Value rcf_raw_object(RcfObjectKind kind, size_t bytes); // holds no pointers; not zeroed

// data.c
void rcf_check_string(Value value, const RcfSite *at);

// integer.c
void rcf_start_gmp(void);

// error.c
extern Text rcf_last_error;
extern const char *rcf_last_note; // or NULL
_Noreturn void rcf_fail(const RcfSite *at, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void rcf_fail_with_note(const RcfSite *at, const char *note, const char *format, ...)
    PRINTF_LIKE(3);
_Noreturn void rcf_fail_on(const RcfSite *at, const char *expected, Value got);
_Noreturn void rcf_fail_plain(Status status, const char *format, ...) PRINTF_LIKE(2);
const char *rcf_brief(Value value); // lasts until the next call

// output.c
extern Text rcf_output;
void rcf_output_added(void);
void rcf_flush(void);

// print.c
void rcf_show(Text *out, Value value, size_t limit); // cut short after about `limit` bytes

// apply.c
typedef struct {
  long least;
  bool or_more;
} RcfAppetite;

RcfAppetite rcf_appetite(const RcfCode *code); // how many arguments a function takes
Value rcf_apply(Value callee, long count, const Value *arguments, const RcfSite *at);

// Told of the calls that the runtime makes on its own, while a program is being observed.
typedef struct {
  void (*before)(long count, const Value *surplus); // arguments that wait for the result
  void (*after)(Value result);
} RcfCallWatcher;

extern RcfCallWatcher rcf_call_watcher;

// A string is its length in bytes, then the bytes and a NUL.
#define RCF_STRING_LENGTH(string) RCF_FIELD(string, 0)
#define RCF_STRING_BYTES(string) ((char *)&RCF_FIELD(string, 1))

#endif
