// Handlers and continuations.
//
// Each leaves a mark on the stack: a C frame that a longjmp can land in. That is all it takes to
// raise, or to escape through a continuation whose mark is still there, however deep the stack is.
//
// A continuation that may be called after its mark has gone also holds a copy of the stack, and of
// the stack of roots. To resume it is to put the copy back where it was, and jump to the mark in
// it. Programs that use neither pay nothing.
#include "runtime/internal.h"

#include <gc/gc_mark.h>
#include <setjmp.h>
#include <string.h>

// A jmp_buf hides registers from the collector, so a frame that may be left behind spills them.
#if defined(__GNUC__) && !defined(__TINYC__)
#define SPILL_REGISTERS() __builtin_unwind_init()
#else
#define SPILL_REGISTERS() (void)0
#endif

// gcc's own setjmp is three stores, since the function that calls it saves the registers.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__TINYC__)
typedef void *Landing[5];
#define SET_LANDING(landing) __builtin_setjmp(landing)
#define JUMP_TO(landing) __builtin_longjmp(landing, 1)
#else
typedef jmp_buf Landing;
#define SET_LANDING(landing) _setjmp(landing)
#define JUMP_TO(landing) _longjmp(landing, 1)
#endif

typedef struct Continuation Continuation;

typedef struct Mark {
  RcfLink link;
  Landing landing;
  const Continuation *continuation; // or NULL for a handler
  Value takes;                      // of a handler; see rcf_catch
  long roots;                       // how many are kept
  Value remembered;                 // by the watcher
} Mark;

// What has not changed since the continuation around it was captured is left to that one's copy.
struct Continuation {
  const RcfCode *code; // so that it is a closure
  const Mark *mark;
  const Continuation *outer; // or NULL
  Value *low, *high;         // the stretch of stack that it holds; NULL if it only escapes
  Value *settled;            // the stack from here up stays as it is until the mark goes
  long first_root, roots;
  Value *copy; // of the stretch, then of the roots
  Value held;  // see hold_interiors
  Value remembered;
  long prompt;
};

static const RcfCode continuation_code = {0, NULL, RCF_ARITY_CONTINUATION, 0, NULL, NULL, 0};

static bool has_copied;
long rcf_jumps;

// The top-level form that is running, if the program has prompts.
static struct {
  Mark mark;
  Value *roots;
  long serial, begun_under;
} prompt;

// A handler that the program has set is no Mark, but then the program has no continuations.
static Mark *mark_at(RcfLink *link) {
  return (Mark *)link;
}

void rcf_forget_jumps(void) {
  rcf.innermost = NULL;
  prompt.roots = NULL;
  rcf_jumps++;
}

bool rcf_may_be_left(void) {
  return rcf.innermost || has_copied;
}

static Value *first_root(void) {
  return prompt.roots ? prompt.roots : (Value *)rcf_kept_roots().low;
}

static long roots_kept(void) {
  return rcf.roots ? rcf.roots - first_root() : 0;
}

static Value remember(bool to_resume) {
  return rcf_call_watcher.remember ? rcf_call_watcher.remember(to_resume) : 0;
}

static _Noreturn void land(Mark *mark, Value remembered, Value carried) {
  rcf.carried = carried;
  rcf_jumps++;
  if (rcf.roots)
    rcf.roots = first_root() + mark->roots;
  if (rcf_call_watcher.jump_to)
    rcf_call_watcher.jump_to(remembered, !mark->continuation && mark != &prompt.mark);
  JUMP_TO(mark->landing);
}

static Value take_carried(void) {
  Value carried = rcf.carried;
  rcf.carried = RCF_FALSE;
  return carried;
}

static void set_mark(Mark *mark, const Continuation *continuation) {
  rcf_check_stack();
  mark->link = (RcfLink){rcf.innermost, NULL};
  mark->continuation = continuation;
  mark->roots = roots_kept();
  mark->remembered = remember(false);
  rcf.innermost = &mark->link;
}

// Handlers

// Calls the thunk. If that raises, the result is RCF_MISSING, and rcf_caught says more. The
// handler `takes` everything if that is true, any throw if it is false, and otherwise throws with
// that label.
Value rcf_catch(Value thunk, Value takes, const RcfSite *at) {
  Mark mark;
  set_mark(&mark, NULL);
  mark.takes = takes;
  if (SET_LANDING(mark.landing)) {
    rcf.innermost = mark.link.outer;
    return RCF_MISSING;
  }
  Value result = rcf_call(thunk, 0, &thunk, at);
  rcf.innermost = mark.link.outer;
  rcf.carried = RCF_FALSE;
  return result;
}

Value rcf_try(Value thunk, const RcfSite *at) {
  return rcf_catch(thunk, RCF_TRUE, at);
}

// The same at -O2, where the body is no closure but rcf.guarded, with these arguments.
Value rcf_guard(Value a, Value b, Value c, Value d, Value e, Value f) {
  Mark mark;
  mark.link = (RcfLink){rcf.innermost, NULL};
  mark.continuation = NULL;
  mark.takes = RCF_TRUE;
  mark.roots = roots_kept();
  rcf.innermost = &mark.link;
  if (SET_LANDING(mark.landing)) {
    rcf.innermost = mark.link.outer;
    return RCF_MISSING;
  }
  Value result = ((RcfEntry6)rcf.guarded)(a, b, c, d, e, f);
  if (rcf.pending)
    result = rcf_settle(result);
  rcf.innermost = mark.link.outer;
  return result;
}

// False, or a pair of what was raised and where.
Value rcf_caught(void) {
  return take_carried();
}

// An error has the label true.
static inline Mark *handler_for(Value label) {
  Mark *mark = mark_at(rcf.innermost);
  while (mark && !mark->link.jump &&
         (mark->continuation || !(mark->takes == RCF_TRUE || mark->takes == label ||
                                  (mark->takes == RCF_FALSE && label != RCF_TRUE))))
    mark = mark_at(mark->link.outer);
  return mark;
}

bool rcf_has_handler(void) {
  return handler_for(RCF_TRUE) != NULL;
}

void rcf_jump_to_handler(Value raised, const RcfSite *origin) {
  Mark *mark = handler_for(RCF_TRUE);
  Value caught = rcf_pair(raised, (Value)origin, NULL);
  rcf.raised = raised;
  rcf.raised_at = origin;
  if (mark->link.jump) {
    rcf.carried = caught;
    rcf_jumps++;
    mark->link.jump(&mark->link);
  }
  land(mark, mark->remembered, caught);
}

// The label is a symbol or a small integer, or false for none.
Value rcf_throw(Value label, Value value, const RcfSite *at) {
  Mark *mark = handler_for(label);
  if (mark)
    land(mark, mark->remembered, rcf_pair(value, (Value)at, NULL));
  if (label != RCF_FALSE)
    rcf_fail(at, "%s: no try around it catches the tag %s", at->name, rcf_brief(label));
  rcf_fail(at, "%s: no try around it catches %s", at->name,
           value == RCF_UNIT ? "it" : rcf_brief(value));
}

// Continuations

static Value *top_of_form(void) {
  return (Value *)((char *)rcf_stack_base() - (prompt.serial ? RCF_TOP_LEVEL_ROOM : 0));
}

// On the stack, the collector follows a pointer into the middle of an object; in a copy it does
// not.
static Value hold_interiors(const Value *words, long count) {
  Value held = RCF_EMPTY;
  for (long i = 0; i < count; i++) {
    bool is_near_heap = words[i] >= (Value)GC_least_plausible_heap_addr &&
                        words[i] < (Value)GC_greatest_plausible_heap_addr;
    Value object = is_near_heap ? (Value)GC_base((void *)words[i]) : 0;
    if (object && words[i] - object > RCF_TAG_OBJECT)
      held = rcf_pair(object, held, NULL);
  }
  return held;
}

__attribute__((noinline)) static void copy_stack(Continuation *continuation) {
  const Mark *around = mark_at(continuation->mark->link.outer);
  while (around && !(around->continuation && around->continuation->low))
    around = mark_at(around->link.outer);
  const Continuation *outer = around ? around->continuation : NULL;
  has_copied = true;
  continuation->outer = outer;
  continuation->low = (Value *)&around; // below the frame of the mark
  continuation->high = outer ? outer->settled : top_of_form();
  continuation->first_root = outer ? outer->roots : 0;
  continuation->roots = roots_kept();
  continuation->remembered = remember(true);
  continuation->prompt = prompt.begun_under;
  long words = continuation->high - continuation->low;
  long roots = continuation->roots - continuation->first_root;
  Value *copy = continuation->copy = rcf_allocate(words + roots);
  for (long i = 0; i < words; i++)
    copy[i] = ((volatile Value *)continuation->low)[i];
  for (long i = 0; i < roots; i++)
    copy[words + i] = first_root()[continuation->first_root + i];
  continuation->held = hold_interiors(copy, words);
}

__attribute__((noinline)) static Value call_marked(Value receiver, Continuation *continuation,
                                                   const RcfSite *at) {
  Value function = (Value)continuation + RCF_TAG_CLOSURE;
  Mark mark;
  SPILL_REGISTERS();
  if (rcf.roots)
    RCF_KEEP(function);
  set_mark(&mark, continuation);
  continuation->mark = &mark;
  if (!SET_LANDING(mark.landing)) {
    if (rcf_call_watcher.made)
      rcf_call_watcher.made(function);
    if (continuation->settled)
      copy_stack(continuation);
    rcf.carried = rcf_call(receiver, 1, &function, at);
  }
  rcf.innermost = mark.link.outer;
  if (rcf.roots)
    RCF_RELEASE(1);
  return take_carried();
}

static Continuation *new_continuation(void) {
  Continuation *continuation = (Continuation *)rcf_allocate(sizeof(Continuation) / sizeof(Value));
  continuation->code = &continuation_code;
  return continuation;
}

Value rcf_call_ec(Value receiver, const RcfSite *at) {
  return call_marked(receiver, new_continuation(), at);
}

Value rcf_call_cc(Value receiver, const RcfSite *at) {
  volatile Value result = 0; // in a frame above that of the mark
  Continuation *continuation = new_continuation();
  continuation->settled = (Value *)&result;
  result = call_marked(receiver, continuation, at);
  return result;
}

// Calls `function` with its frame below `address`.
__attribute__((noinline)) static void call_below(const Value *address, void (*function)(Value),
                                                 Value argument) {
  const long margin = 64; // words
  long distance = &argument - address;
  volatile Value padding[(distance > 0 ? distance : 0) + margin];
  padding[0] = argument;
  function(padding[0]);
  padding[0] = 0; // which keeps that from being a tail call
}

// Where two copies overlap, the inner one is the later.
static void put_back(Value function) {
  const Continuation *continuation = (const Continuation *)(function - RCF_TAG_CLOSURE);
  Value *done = continuation->low;
  for (const Continuation *part = continuation; part; done = part->high, part = part->outer) {
    memcpy(done, part->copy + (done - part->low), (size_t)(part->high - done) * sizeof(Value));
    for (long i = part->first_root; i < part->roots; i++)
      first_root()[i] = part->copy[part->high - part->low + i - part->first_root];
  }
  prompt.begun_under = continuation->prompt;
  land((Mark *)continuation->mark, continuation->remembered, rcf.carried);
}

void rcf_resume(Value function, Value value, const RcfSite *at) {
  const Continuation *continuation = (const Continuation *)(function - RCF_TAG_CLOSURE);
  if (rcf_call_watcher.resuming)
    rcf_call_watcher.resuming(function, value);
  Mark *mark = mark_at(rcf.innermost);
  while (mark && mark < continuation->mark)
    mark = mark_at(mark->link.outer);
  if (mark && mark->continuation == continuation)
    land(mark, mark->remembered, value);
  if (!continuation->low)
    rcf_fail(at, "this continuation can only escape, and its expression has already finished");
  rcf.carried = value;
  call_below(continuation->low, put_back, function);
  abort();
}

Value rcf_throw_to(Value value, Value function, const RcfSite *at) {
  if (!RCF_IS_CONTINUATION(function))
    rcf_fail_on(at, "a continuation", function);
  rcf_resume(function, value, at);
}

// Prompts. In Racket a continuation reaches only to the end of its top-level form. When that is
// resumed from a later form and finishes, the program goes on after the later one. So every form
// runs at the same place on the stack, clear of the top level's own frames, and ends with a jump.

static void run_form(Value thunk) {
  static const RcfSite at = {NULL, 0, NULL, NULL};
  Value result = rcf_call(thunk, 0, &thunk, &at);
  land(&prompt.mark, prompt.mark.remembered, result);
}

Value rcf_prompt(Value thunk, const RcfSite *at) {
  (void)at;
  SPILL_REGISTERS();
  prompt.roots = rcf.roots;
  prompt.begun_under = ++prompt.serial;
  prompt.mark.remembered = remember(true);
  if (!SET_LANDING(prompt.mark.landing))
    call_below(top_of_form(), run_form, thunk);
  return take_carried();
}

// Whether the form that is running was begun earlier, and has been resumed from a later one.
Value rcf_is_resumed(void) {
  return RCF_BOOLEAN(prompt.begun_under != prompt.serial);
}

Value rcf_defined_again(const RcfSite *at) {
  rcf_fail(at, "a continuation would define %s again, but the file never assigns it", at->name);
}
