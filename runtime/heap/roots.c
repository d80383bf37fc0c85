// Exact collections, for programs in which old data can be made to point at new.
//
// The collector takes any word on the C stack for a pointer, and C compilers leave dead values
// there. Mostly that keeps a little garbage for a little while. But in a stream that remembers its
// elements, one old cell keeps all later ones, however many are made.
//
// So such a program does not rely on its C stack. Around each call it pushes the values that it
// still needs onto a stack of roots, and before it allocates it calls rcf_collect if a collection
// is due. That runs the collector on an empty C stack, with registers that hold nothing.
#include "runtime/internal.h"

#include <string.h>
#include <ucontext.h>

static char collector_stack[128 << 10] __attribute__((aligned(16)));
static ucontext_t empty_context;

// While this holds, the collector never starts on its own.
static bool collects_exactly;

void rcf_start_roots(void) {
  static bool started;
  if (!started && rcf_program->keeps_roots) {
    getcontext(&empty_context); // nothing has been allocated, so no register points at the heap
    collects_exactly = true;
    GC_disable();
  } else if (collects_exactly && !rcf_program->keeps_roots) {
    collects_exactly = false; // an entry of a session has frames, and any later one may call it
    GC_enable();
  }
  started = true;
  rcf.collection_due = 0;
}

static void collect(void) {
  if (!collects_exactly) {
    GC_gcollect();
    return;
  }
  RcfWords roots = rcf_kept_roots();
  GC_add_roots((void *)roots.low, (void *)roots.high);
  GC_enable();
  GC_gcollect();
  GC_disable();
  GC_remove_roots((void *)roots.low, (void *)roots.high);
}

void rcf_collect_conservatively(void) {
  collect();
  rcf.collection_due = collects_exactly;
}

// Collecting once two thirds of the heap have been handed out keeps it at three times what is live.
void rcf_pace_collections(void) {
  if (rcf_nursery_is_spent() && !collects_exactly)
    collect();
  if (!collects_exactly)
    return;
  size_t allocated = GC_get_bytes_since_gc(), allowance = GC_get_heap_size() / 3 * 2;
  size_t stack_depth = (size_t)rcf_stack_base() - (size_t)&allocated;
  if (allowance < RCF_COLLECTION_INTERVAL)
    allowance = RCF_COLLECTION_INTERVAL;
  allowance += stack_depth / 2;
  if (allowance > rcf_limits.heap / 4)
    allowance = rcf_limits.heap / 4;
  rcf.collection_due |= allocated > allowance || rcf_nursery_is_spent();
  if (allocated > allowance + allowance / 8) // arithmetic allocates, but never offers to collect
    rcf_collect_conservatively();
}

static void set_stack_base(void *address) {
  struct GC_stack_base base = {0};
  base.mem_base = address;
  GC_set_stackbottom(NULL, &base);
}

static void collect_on_empty_stack(void) {
  static ucontext_t way_back, collecting;
  static volatile bool done;
  done = false;
  getcontext(&way_back);
  if (done)
    return;
  done = true;
  memset(collector_stack, 0, sizeof collector_stack); // of what the last collection left there
  collecting = empty_context;
  collecting.uc_link = &way_back;
  collecting.uc_stack.ss_sp = collector_stack;
  collecting.uc_stack.ss_size = sizeof collector_stack;
  makecontext(&collecting, collect, 0);
  setcontext(&collecting);
}

void rcf_collect(long count) {
  rcf_check_stack();
  rcf_enter_library();
  set_stack_base(collector_stack + sizeof collector_stack);
  collect_on_empty_stack();
  set_stack_base(rcf_stack_base());
  rcf.collection_due = 0;
  RCF_RELEASE(count);
  rcf_leave_library();
}
