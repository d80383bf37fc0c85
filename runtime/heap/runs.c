// Small objects are cut from runs: stretches of free objects of one size, which the collector
// provides. To allocate is to move a pointer along the run.
//
// A region is a part of a run of the program after which nothing that it allocated is needed; see
// codegen/opt/memory/regions.c. Its runs are used again while they are still in the cache, and the
// collector is not troubled. They remain the collector's memory all the while, so it may collect in
// the middle of a region, and a region never keeps garbage alive.
//
//   log:  | run | run | run | run | run |     rcf.handed_out is a clock that counts their bytes.
//                           ^ start           This region gives back the last two runs.
//
// If a pointer has been stored into an object older than the region, all runs that there were at
// the latest store are kept.
#include "runtime/internal.h"

#include <limits.h>
#include <string.h>

enum { LOG_LENGTH = 1 << 14 }; // runs; a longer region gives back only its latest
enum { SHORT_RUN = 64 };       // words; a shorter one is not worth logging
enum { INDEX_LENGTH = 1 << 10 };

// As a value, this is an object at an address that cannot be read.
#define POISON 0x5EADDEADDEADDEADL

typedef struct {
  Value *start, *end;
  long size;   // of its objects, in pairs of words
  long serial; // rcf.handed_out before it
} Run;

// A run that has been given back starts with this.
typedef struct Spare {
  struct Spare *next;
  Value *end;
} Spare;

static Run run_log[LOG_LENGTH];
static long logged;
static short log_index[INDEX_LENGTH]; // by address: where in the log its run may be
static long newest[RCF_SIZES];        // by size: likewise
static Spare *spares[RCF_SIZES];
static Value *unsorted[RCF_SIZES]; // what is left of the collector's latest list

// The collector finds all of this to be free, and will hand it out again.
void rcf_forget_runs(void) {
  for (int size = 0; size < RCF_SIZES; size++) {
    rcf.next[size] = rcf.end[size] = unsorted[size] = NULL;
    spares[size] = NULL;
  }
  logged = 0;
}

// The collector links neighbours from the highest address down.
static Run run_from_collector(long size) {
  long words = 2 * size;
  Value *start = unsorted[size] ? unsorted[size] : rcf_free_objects(words), *end = start + words;
  for (bool joins = !rcf.poisons; joins && (Value)start - start[0] == words * (long)sizeof(Value);)
    start -= words;
  unsorted[size] = (Value *)start[0];
  rcf_note_new_room((RcfRoom){start, end}, size);
  return (Run){start, end, size, 0};
}

static Run next_run(long size) {
  Spare *spare = spares[size];
  RcfRoom room = spare ? (RcfRoom){(Value *)spare, spare->end} : rcf_kept_room(size);
  if (!room.start)
    return run_from_collector(size);
  spares[size] = spare ? spare->next : NULL;
  memset(room.start, 0, (size_t)(room.end - room.start) * sizeof(Value));
  return (Run){room.start, room.end, size, 0};
}

static short *index_of(Value address) {
  return &log_index[address >> (rcf.poisons ? 4 : 12) & (INDEX_LENGTH - 1)];
}

static bool holds(const Run *run, Value address) {
  return address >= (Value)run->start && address < (Value)run->end;
}

// The clock counts the run that this one follows, so that it says how much has been used.
static void add_to_log(Run run, bool follows_another) {
  run.serial = rcf.handed_out;
  rcf.handed_out += rcf.poisons       ? 2 * RCF_REGION_SLACK
                    : follows_another ? (run.end - run.start) * (long)sizeof(Value)
                                      : 2;
  logged %= LOG_LENGTH;
  newest[run.size] = *index_of((Value)run.start) = (short)logged;
  run_log[logged++] = run;
}

// An object that is in no run of the log counts as older than any region.
void rcf_note_target(Value object) {
  const Run *run = &run_log[*index_of(object)];
  long age = run < run_log + logged && holds(run, object) ? run->serial : -1;
  rcf.oldest_target = age < rcf.oldest_target ? age : rcf.oldest_target;
  rcf.noted = rcf.oldest_target < 0 ? 0 : (size_t)run->start;
  rcf.noted_length = rcf.oldest_target < 0 ? ULONG_MAX : (size_t)run->end - rcf.noted;
}

// Starts a new run, and returns its first object. While it poisons, a run is one object that counts
// for so much that every region gives it back; and no static object may outlast an allocation.
Value *rcf_refill(long words) {
  long size = (words + 1) / 2;
  Run run = next_run(size);
  if (rcf_program->has_regions && (run.end - run.start >= SHORT_RUN || rcf.poisons))
    add_to_log(run, rcf.end[size] != NULL);
  for (int i = 0; rcf.poisons && i < RCF_STATIC_PLACES; i++)
    rcf_poison(rcf.places[i], RCF_PLACE_WORDS);
  rcf.start[size] = run.start;
  rcf.next[size] = run.start + 2 * size;
  rcf.end[size] = run.end;
  return run.start;
}

void rcf_poison(Value *object, long words) {
  for (long i = 0; i < words; i++)
    object[i] = POISON;
}

static void give_back(Run run) {
  if (run.start == run.end)
    return;
  if (rcf.end[run.size] == run.end)
    rcf.next[run.size] = rcf.end[run.size] = NULL;
  if (holds(&run, rcf.raised))
    rcf.raised = 0;
  if (rcf.poisons) {
    rcf_poison(run.start, run.end - run.start);
    return;
  }
  Spare *spare = (Spare *)run.start;
  *spare = (Spare){spares[run.size], run.end};
  spares[run.size] = spare;
}

static void take_rest_of_run(long size) {
  Run *whole = &run_log[newest[size]];
  if (newest[size] < logged && whole->end == rcf.end[size])
    whole->end = rcf.next[size];
  rcf.start[size] = rcf.next[size];
  add_to_log((Run){rcf.next[size], rcf.end[size], size, 0}, false);
}

// `start` is what rcf.handed_out was when the region began.
Value rcf_end_region(Value start) {
  bool leaks = rcf.oldest_target < start;
  rcf.handed_out = leaks && rcf.latest_store > start ? rcf.latest_store : start;
  while (logged > 0 && run_log[logged - 1].serial >= rcf.handed_out)
    give_back(run_log[--logged]);
  rcf.oldest_target = leaks ? rcf.oldest_target : LONG_MAX;
  rcf.noted_length = 0;
  return RCF_UNIT;
}

// A loop's next round starts afresh. What this one has kept is left to the collector, and what
// remains of older runs is logged anew, so that all of the round lies inside its region.
Value rcf_end_round(Value start) {
  rcf_end_region(start);
  logged = rcf.oldest_target < start ? 0 : logged;
  rcf.oldest_target = LONG_MAX;
  rcf.handed_out = start;
  for (long size = 0; size < RCF_SIZES; size++)
    if (rcf.next[size] != rcf.end[size])
      take_rest_of_run(size);
  return RCF_UNIT;
}
