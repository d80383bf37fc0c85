// Drives runtime/heap/nursery.c alone, into a state that a program meets only by chance: the
// collector holds a free list of the nursery's kind as a collection begins. All kept room must
// still be heap.
#include "runtime/internal.h"

#include <gc/gc_mark.h>
#include <stdio.h>
#include <stdlib.h>

enum { COMMON = 1, RARE = 3, UNIT = 2 * sizeof(Value), HEAP = 6 << 20 };

RcfState rcf;

void *rcf_stack_base(void) {
  return NULL;
}

static void on_collection(GC_EventType event) {
  if (event == GC_EVENT_RECLAIM_START)
    rcf_keep_free_room();
}

// Returns how many objects it got.
static long take_objects(long size) {
  long count = 0;
  for (Value *object = rcf_ask_for_objects((size_t)size * UNIT), *next; object; object = next) {
    next = (Value *)object[0];
    object[0] = 0;
    rcf_note_new_room((RcfRoom){object, object + 2 * size}, size);
    count++;
  }
  return count;
}

// An argument is a version of the collector to claim.
int main(int count, char **arguments) {
  GC_set_all_interior_pointers(0);
  GC_INIT();
  rcf_start_nursery(count > 1 ? (unsigned)strtoul(arguments[1], NULL, 16) : GC_get_version());
  GC_expand_hp(HEAP);
  GC_set_on_collection_event(on_collection);
  GC_disable();
  for (long bytes = 0; bytes < RCF_COLLECTION_INTERVAL;)
    bytes += take_objects(COMMON) * UNIT;
  // Once the heap is full, the collector grows it, gives one object and keeps the block's others.
  while (take_objects(RARE) > 1) {
  }
  GC_enable();
  GC_gcollect();
  long kept = 0, freed = 0;
  for (RcfRoom room; (room = rcf_kept_room(RARE)).start; kept++)
    freed += GC_base(room.start) != room.start;
  printf("%s room is kept, and %ld runs of it are freed\n", kept > 0 ? "some" : "no", freed);
  return 0;
}
