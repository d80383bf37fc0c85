// Allocation on the Boehm collector.
#include "runtime/internal.h"

#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
  HUGE_PAGE = 2 << 20,
  WORKING_SIZE = RCF_COLLECTION_INTERVAL + HUGE_PAGE,
  RUN_SIZE = 15 * RCF_BLOCK_SIZE, // see take_working_size
  BUSY_BYTES = 1 << 20,           // after this many, the heap gets its working size in one piece
  REFILL_FRAMES = 1024,           // bytes of stack
  DEEP_STACK = 16 << 20,
};

static int global_capacity;
static long requests;
static Value *free_raw_objects[RCF_SIZES]; // a list for each size, until the next collection

// From RCF_COLLECT_EVERY, to flush out values that are hidden from the collector.
static long collect_every;

// Huge pages spare a busy heap most of its page faults; a small program keeps small pages.
static void on_heap_resize(GC_word size) {
#ifdef MADV_HUGEPAGE
  size_t low = (size_t)GC_least_plausible_heap_addr & ~(size_t)(HUGE_PAGE - 1);
  if (size >= RCF_COLLECTION_INTERVAL)
    madvise((void *)low, (size_t)GC_greatest_plausible_heap_addr - low, MADV_HUGEPAGE);
#endif
  (void)size;
}

static void on_collection(GC_EventType event) {
  if (event == GC_EVENT_MARK_START) {
    rcf_forget_runs();
    memset(free_raw_objects, 0, sizeof free_raw_objects);
  }
  if (event == GC_EVENT_RECLAIM_START)
    rcf_keep_free_room();
  // The collector counts the stack as live data, and would triple a deep recursion's memory.
  if ((size_t)rcf_stack_base() - (size_t)&event > DEEP_STACK)
    GC_set_free_space_divisor(3);
}

static void start_collector(void) {
  struct GC_stack_base base = {0};
  base.mem_base = rcf_stack_base();
  GC_set_stackbottom(NULL, &base);
  GC_set_all_interior_pointers(0); // or every object would be padded by a byte
  GC_set_no_dls(1);                // the roots are the stack and the range below
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_dont_precollect(1);
  GC_INIT();
  rcf_start_nursery(GC_get_version());
  GC_add_roots(&rcf.globals, &rcf.pending);
  GC_register_displacement(RCF_TAG_CLOSURE);
  GC_register_displacement(RCF_TAG_PAIR);
  GC_register_displacement(RCF_TAG_OBJECT);
  GC_set_max_heap_size(rcf_limits.heap);
  GC_set_min_bytes_allocd(RCF_COLLECTION_INTERVAL);
  GC_set_free_space_divisor(1); // collect after allocating twice what is live
  GC_set_on_collection_event(on_collection);
  GC_set_on_heap_resize(on_heap_resize);
  const char *setting = getenv("RCF_COLLECT_EVERY");
  collect_every = setting ? strtol(setting, NULL, 10) : 0;
  setting = getenv("RCF_POISON");
  rcf.poisons = setting && *setting;
}

// Each entry of a REPL is a program that adds its globals to those of the entries before it.
static void make_room_for_globals(void) {
  if (rcf_program->global_count <= global_capacity)
    return;
  int capacity = global_capacity + rcf_program->global_count;
  Value *globals = rcf_allocate(capacity);
  for (int i = 0; i < capacity; i++)
    globals[i] = i < global_capacity ? rcf.globals[i] : RCF_UNSET;
  rcf.globals = globals;
  global_capacity = capacity;
}

void rcf_start_heap(void) {
  rcf_enter_library();
  if (!GC_is_init_called()) {
    start_collector();
    rcf_start_gmp();
  }
  rcf_start_roots();
  rcf_leave_library();
  make_room_for_globals();
}

bool rcf_has_globals(int count) {
  return count <= global_capacity;
}

RcfHeapStats rcf_heap_stats(void) {
  RcfHeapStats stats = {0, 0};
  if (GC_is_init_called()) {
    stats.bytes_allocated = GC_get_total_bytes() + rcf_bytes_from_nursery;
    stats.collections = GC_get_gc_no();
  }
  return stats;
}

// For each block that it hands out, the collector searches its free runs from the shortest length
// up, so one long run is its slowest case. Blocks that are never freed keep the runs short.
__attribute__((noinline)) static void take_working_size(void) {
  // Under a tight limit, large objects need this space in one piece.
  if (!GC_expand_hp(WORKING_SIZE) || rcf_limits.heap < 8 * WORKING_SIZE)
    return;
  void *runs[WORKING_SIZE / (RUN_SIZE + RCF_BLOCK_SIZE)];
  size_t count = 0;
  while (count < sizeof runs / sizeof *runs) {
    runs[count++] = GC_malloc_atomic(RUN_SIZE);
    if (!GC_malloc_atomic_uncollectable(RCF_BLOCK_SIZE))
      break;
  }
  while (count > 0)
    GC_free(runs[--count]);
  explicit_bzero(runs, sizeof runs); // or they would keep alive whatever is put there next
}

static void *from_collector(void *(*allocate)(size_t), size_t bytes) {
  rcf_check_stack();
  rcf_enter_library();
  static bool is_busy;
  if (!is_busy && GC_get_total_bytes() >= BUSY_BYTES) {
    is_busy = true;
    take_working_size();
  }
  if (collect_every > 0 && ++requests % collect_every == 0)
    rcf_collect_conservatively();
  rcf_pace_collections();
  void *block = allocate(bytes);
  if (!block) { // at the limit, the collector may give up without looking for garbage
    rcf_collect_conservatively();
    block = allocate(bytes);
  }
  rcf_leave_library();
  if (!block)
    rcf_out_of_memory();
  return block;
}

// The frames of a refill leave pointers on the stack. The next deep recursion covers them with
// slots that it never writes, where each keeps a dead list alive. As a tail call, this overwrites
// the frame of its caller too.
__attribute__((noinline)) static Value *after_wiping(Value *object) {
  char unused[REFILL_FRAMES];
  explicit_bzero(unused, sizeof unused);
  return object;
}

Value *rcf_free_objects(long words) {
  Value *list = from_collector(rcf_ask_for_objects, (size_t)words * sizeof(Value));
  if (collect_every > 0)
    list[0] = 0;
  return after_wiping(list);
}

Value *rcf_allocate(long words) {
  if (words > RCF_INLINE_WORDS)
    return from_collector(GC_malloc, (size_t)words * sizeof(Value));
  Value address = 0;
  RCF_NEW_FROM_RUN(address, 0, words);
  for (long i = 0; i < RCF_SIZE(words); i++)
    memset((Value *)address + 2 * i, 0, 2 * sizeof(Value));
  return (Value *)address;
}

Value rcf_object(RcfObjectKind kind, long fields) {
  Value *object = rcf_allocate(fields + 1);
  object[0] = kind;
  return (Value)object + RCF_TAG_OBJECT;
}

static void *ask_for_raw_objects(size_t bytes) {
  void *list = NULL;
  GC_generic_malloc_many(bytes, GC_I_PTRFREE, &list);
  return list;
}

// To ask for short strings one at a time would cost more than to fill them.
static Value *small_raw_object(size_t size) {
  rcf_check_stack(); // for GMP or the C library, which will fill it
  Value *object = free_raw_objects[size];
  if (!object)
    object = from_collector(ask_for_raw_objects, size * 2 * sizeof(Value));
  free_raw_objects[size] = collect_every > 0 ? NULL : (Value *)object[0];
  return object;
}

Value rcf_raw_object(RcfObjectKind kind, size_t bytes) {
  if (bytes > rcf_limits.heap)
    rcf_out_of_memory();
  size_t words = 1 + (bytes + sizeof(Value) - 1) / sizeof(Value);
  Value *object = words <= RCF_INLINE_WORDS
                      ? small_raw_object(RCF_SIZE(words))
                      : from_collector(bytes < RCF_BLOCK_SIZE ? GC_malloc_atomic
                                                              : GC_malloc_atomic_ignore_off_page,
                                       bytes + sizeof(Value));
  object[0] = kind;
  return (Value)object + RCF_TAG_OBJECT;
}
