// Keeps the blocks in which nothing survived a collection, to be filled again as they are.
//
// Left to itself the collector would free each such block, find it again, and link its objects into
// a list. In a program whose objects die young, that takes a third of the time. So once the
// collector has marked, we mark one object in each empty block, and it leaves the block alone.
//
// It would sweep that block when next asked for objects of its kind, so these blocks have a kind of
// their own, which is asked for only when none are kept. If too few stay empty, all are let go.
#include "runtime/internal.h"

#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <string.h>

enum {
  SMALL_HEAP = 16 << 20, // with a larger one, or a deeper stack, the time goes to marking
  SHALLOW_STACK = 1 << 20,
  BLOCK_LIMIT = SMALL_HEAP / RCF_BLOCK_SIZE,
  PAGE_FLAGS = 1 << 14,
  FULL = RCF_COLLECTION_INTERVAL / RCF_BLOCK_SIZE, // blocks
  WORTHWHILE = FULL * 3 / 4,
  PATIENCE = 7, // collections to let pass, after one that left too few
};

typedef struct Block {
  Value *start;
  long size;          // of its objects, in pairs of words
  struct Block *next; // of that size, that is kept and not yet used
} Block;

static Block blocks[BLOCK_LIMIT];
static Block *unused[RCF_SIZES];
static long block_count, kept, used, waiting;
static int own_kind;
static bool is_asking; // for that kind, so the collector is about to sweep it
size_t rcf_bytes_from_nursery;

// By address. Two blocks may share a flag, and then an empty one is only not kept.
static bool is_occupied[PAGE_FLAGS];

static bool *flag_of(const void *address) {
  return &is_occupied[(size_t)address / RCF_BLOCK_SIZE % PAGE_FLAGS];
}

static void note_survivor(void *object, size_t bytes, void *context) {
  (void)bytes, (void)context;
  *flag_of(object) = true;
}

static long drop_occupied_blocks(void) {
  long count = 0;
  memset(is_occupied, 0, sizeof is_occupied);
  GC_enumerate_reachable_objects_inner(note_survivor, NULL);
  for (long i = 0; i < block_count; i++)
    if (!*flag_of(blocks[i].start))
      blocks[count++] = blocks[i];
  return count;
}

void rcf_keep_empty_blocks(void) {
  bool is_promising = --waiting < 0 && used >= WORTHWHILE - FULL / 8 && !is_asking &&
                      GC_get_heap_size() <= SMALL_HEAP;
  long empty = is_promising ? drop_occupied_blocks() : 0;
  waiting = is_promising && empty < WORTHWHILE && kept == 0 ? PATIENCE : waiting;
  block_count = kept = empty < WORTHWHILE ? 0 : empty;
  used = 0;
  memset(unused, 0, sizeof unused);
  for (Block *block = blocks + kept; block-- > blocks;) {
    GC_set_mark_bit(block->start);
    block->next = unused[block->size];
    unused[block->size] = block;
  }
}

Value *rcf_kept_block(long size) {
  Block *block = unused[size];
  if (!block)
    return NULL;
  unused[size] = block->next;
  used++;
  rcf_bytes_from_nursery += RCF_BLOCK_SIZE;
  return block->start;
}

bool rcf_nursery_is_spent(void) {
  char here = 0;
  return waiting <= 0 && used >= (kept > 0 ? kept - kept / 8 : FULL) &&
         GC_get_heap_size() <= SMALL_HEAP &&
         (size_t)rcf_stack_base() - (size_t)&here < SHALLOW_STACK;
}

void *rcf_ask_for_objects(size_t bytes) {
  if (kept > 0)
    return GC_malloc_many(bytes);
  own_kind = own_kind ? own_kind : (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 1, 1);
  void *list = NULL;
  is_asking = true;
  GC_generic_malloc_many(bytes, own_kind, &list);
  is_asking = false;
  return list;
}

void rcf_note_new_block(Value *start, long size) {
  if (block_count == BLOCK_LIMIT || GC_get_kind_and_size(start, NULL) != own_kind)
    return;
  blocks[block_count++] = (Block){start, size, NULL};
  used++;
}
