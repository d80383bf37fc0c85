// Keeps the room that a collection has freed among small objects, and hands it out again unswept.
//
//   | . . . x x . . . . x . . . . . . |     x survived, so this block has three runs
//
// Left to itself the collector would free each empty block and find it again, and link all free
// objects into lists. In a program whose objects die young, that takes a third of the time. So once
// the collector has marked, we note the survivors. In each empty block we mark one object, and the
// collector leaves that block alone too.
//
// It would sweep the blocks when next asked for objects of their kind, so they have a kind of their
// own, which is asked for only when none are kept. If they have too little room, all are let go.
#include "runtime/internal.h"

#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdint.h>
#include <string.h>

enum {
  SMALL_HEAP = 16 << 20, // with a larger one, or a deeper stack, the time goes to marking
  SHALLOW_STACK = 1 << 20,
  BLOCK_LIMIT = SMALL_HEAP / RCF_BLOCK_SIZE,
  UNIT = 2 * sizeof(Value), // sizes and places in a block are counted in these
  UNITS = RCF_BLOCK_SIZE / UNIT,
  PATIENCE = 7, // collections to let pass, after one that left too little
};

// How the collector sweeps is no part of its interface, so another version could differ.
enum { OLDEST_TESTED = 8 << 16 | 2 << 8 | 2, NEWEST_TESTED = 8 << 16 | 2 << 8 | 12 };

typedef struct Block {
  char *start;
  int size;                       // of its objects
  int room;                       // that is free, after a collection
  int cursor;                     // where the search for its next run begins
  uint64_t survivors[UNITS / 64]; // a bit where each begins
  struct Block *next;             // of that size, that is kept and not yet used up
} Block;

static Block blocks[BLOCK_LIMIT];
static short block_index[2 * BLOCK_LIMIT]; // a hash table by address; 0, or a place in `blocks` + 1
static Block *unused[RCF_SIZES];
static long block_count, waiting;
static size_t kept, used; // bytes, since the last collection
static bool is_on;
static int own_kind;
static void **own_free_lists; // by size
static bool is_asking;        // for that kind, so the collector is about to sweep it
size_t rcf_bytes_from_nursery;

void rcf_start_nursery(unsigned collector_version) {
  is_on = collector_version >= OLDEST_TESTED && collector_version <= NEWEST_TESTED;
}

static short *index_of_block(const char *start) {
  size_t at = (size_t)start / RCF_BLOCK_SIZE % (2 * BLOCK_LIMIT);
  while (block_index[at] && blocks[block_index[at] - 1].start != start)
    at = (at + 1) % (2 * BLOCK_LIMIT);
  return &block_index[at];
}

static int capacity_for(int size) {
  return UNITS / size * size;
}

// NULL if the object is in a block of another kind.
static Block *block_around(void *object, size_t bytes) {
  char *start = (char *)object - (size_t)object % RCF_BLOCK_SIZE;
  short *index = index_of_block(start);
  if (!*index && block_count < BLOCK_LIMIT && GC_get_kind_and_size(object, NULL) == own_kind) {
    int size = (int)(bytes / UNIT);
    blocks[block_count] = (Block){.start = start, .size = size, .room = capacity_for(size)};
    *index = (short)++block_count;
  }
  return *index ? &blocks[*index - 1] : NULL;
}

typedef struct {
  size_t bytes;
  size_t page; // of the latest survivor
  Block *block;
} Survivors;

static void note_survivor(void *object, size_t bytes, void *context) {
  Survivors *survivors = context;
  survivors->bytes += bytes;
  if (survivors->page != (size_t)object / RCF_BLOCK_SIZE)
    survivors->block = block_around(object, bytes);
  survivors->page = (size_t)object / RCF_BLOCK_SIZE;
  if (!survivors->block)
    return;
  size_t place = (size_t)object % RCF_BLOCK_SIZE / UNIT;
  survivors->block->survivors[place / 64] |= 1ULL << place % 64;
  survivors->block->room -= survivors->block->size;
}

static bool is_worth_filling(const Block *block) {
  return block->room >= UNITS / 4;
}

// Returns the bytes of room, or 0 if the next collection would then come much too soon.
static size_t find_room(void) {
  for (Block *block = blocks; block < blocks + block_count; block++)
    *block = (Block){.start = block->start, .size = block->size, .room = capacity_for(block->size)};
  Survivors survivors = {0};
  GC_enumerate_reachable_objects_inner(note_survivor, &survivors);
  size_t room = 0;
  for (const Block *block = blocks; block < blocks + block_count; block++)
    room += is_worth_filling(block) ? (size_t)block->room * UNIT : 0;
  return room >= RCF_COLLECTION_INTERVAL / 4 * 3 && room >= survivors.bytes / 2 * 3 ? room : 0;
}

void rcf_keep_free_room(void) {
  bool is_promising = --waiting < 0 && used >= RCF_COLLECTION_INTERVAL / 8 * 5 && !is_asking &&
                      GC_get_heap_size() <= SMALL_HEAP;
  size_t room = is_promising ? find_room() : 0;
  waiting = is_promising && room == 0 && kept == 0 ? PATIENCE : waiting;
  kept = room;
  used = 0;
  memset(unused, 0, sizeof unused);
  if (kept == 0 && block_count > 0) {
    memset(block_index, 0, sizeof block_index);
    block_count = 0;
  }
  // The collector goes on to unmark what is in its free lists, and could then free a kept block.
  if (kept > 0)
    memset(own_free_lists, 0, RCF_SIZES * sizeof *own_free_lists);
  for (Block *block = blocks + block_count; block-- > blocks;) {
    if (block->room == capacity_for(block->size))
      GC_set_mark_bit(block->start);
    if (is_worth_filling(block)) {
      block->next = unused[block->size];
      unused[block->size] = block;
    }
  }
}

// The place of the first survivor from the cursor on, or else the end of the block's objects.
static int next_survivor(const Block *block) {
  for (int place = block->cursor; place < UNITS; place = (place / 64 + 1) * 64) {
    uint64_t later = block->survivors[place / 64] >> place % 64;
    if (later)
      return place + ffsll((long long)later) - 1;
  }
  return capacity_for(block->size);
}

RcfRoom rcf_kept_room(long size) {
  while (unused[size]) {
    Block *block = unused[size];
    int first = block->cursor, end = next_survivor(block);
    block->cursor = end + block->size;
    if (block->cursor + block->size > UNITS)
      unused[size] = block->next;
    if (first < end) {
      used += (size_t)(end - first) * UNIT;
      rcf_bytes_from_nursery += (size_t)(end - first) * UNIT;
      return (RcfRoom){(Value *)block->start + 2L * first, (Value *)block->start + 2L * end};
    }
  }
  return (RcfRoom){NULL, NULL};
}

bool rcf_nursery_is_spent(void) {
  char here = 0;
  return waiting <= 0 && used >= (kept > 0 ? kept - kept / 8 : RCF_COLLECTION_INTERVAL) &&
         GC_get_heap_size() <= SMALL_HEAP &&
         (size_t)rcf_stack_base() - (size_t)&here < SHALLOW_STACK;
}

void *rcf_ask_for_objects(size_t bytes) {
  if (kept > 0 || !is_on)
    return GC_malloc_many(bytes);
  if (!own_free_lists) {
    own_free_lists = GC_new_free_list();
    own_kind = (int)GC_new_kind(own_free_lists, GC_DS_LENGTH, 1, 1);
  }
  void *list = NULL;
  is_asking = true;
  GC_generic_malloc_many(bytes, own_kind, &list);
  is_asking = false;
  return list;
}

// Only a block that is noted here can be kept if nothing in it survives.
void rcf_note_new_room(RcfRoom room, long size) {
  size_t bytes = (size_t)(room.end - room.start) * sizeof(Value);
  if (kept > 0 || !is_on || rcf.poisons)
    return;
  used += bytes;
  if (waiting <= 0)
    block_around(room.start, (size_t)size * UNIT);
}
