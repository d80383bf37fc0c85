// Finds what the program can still reach, so that a diagram can grey the rest.
#include "runtime/inspect/history.h"

// The page wants a search at every step. Where one visits many times this much, it stands for as
// many steps, so that a deep recursion does not take quadratic time.
enum { VISITS_PER_STEP = 300 };

static History *const history = &rcf_history;

typedef struct {
  Arena arena;
  Table seen;
  VEC(Value) values; // of the language, so never frames
  VEC(Thing *) things;
  int visited; // of those things
} Search;

static void reach_thing(Search *search, const Thing *found) {
  if (found && !rcf_is_alive(found)) {
    Thing *thing = history->things.items[found->serial];
    thing->mark = history->marks;
    VEC_PUSH(&search->arena, search->things, thing);
  }
}

// Data that is not drawn may still hold what is.
static void reach_value(Search *search, Value value) {
  if (!RCF_IS_SMALL(value) && (*table_at(&search->seen, value, 0))++ == 0)
    VEC_PUSH(&search->arena, search->values, value);
}

static void reach_frame(Search *search, Value frame) {
  for (; frame && !rcf_thing_for(frame); frame = rcf_ancestor(frame, 1))
    for (long i = 0; i < table_get(&history->unshown, frame, 0); i++)
      reach_value(search, rcf_lookup(frame, 0, i));
  reach_thing(search, rcf_thing_for(frame));
}

static void reach_from_value(Search *search, Value value) {
  reach_thing(search, rcf_thing_for(value));
  if (!rcf_thing_for(value) && rcf_code_of(value))
    reach_frame(search, rcf_closure_frame(value));
  if (RCF_IS(value, RCF_PROMISE) || RCF_IS(value, RCF_SHARED) || RCF_IS(value, RCF_FORCED))
    reach_value(search, RCF_CONTENTS(value));
  value = RCF_IS(value, RCF_HASH) ? rcf_hash_parts(value) : value;
  for (long i = 0; i < rcf_part_count(value); i++)
    reach_value(search, rcf_part(value, i));
}

static void reach_from_thing(Search *search, const Thing *thing) {
  reach_thing(search, thing->frame);
  VEC_EACH (frame, thing->kept_frames)
    reach_frame(search, frame);
  VEC_EACH (value, thing->kept_values)
    reach_value(search, value);
  for (int i = 0; i < thing->field_count; i++) {
    reach_thing(search, rcf_content_of(&thing->fields[i]).target);
    if (thing->kind == THING_FRAME)
      reach_value(search, rcf_lookup(thing->value, 0, i));
  }
}

void rcf_mark_living(bool is_last_step) {
  long step = history->steps.count - 1;
  if (!is_last_step && history->marks && step <= history->marked_until)
    return;
  history->marks++;
  Search search = {0};
  reach_frame(&search, rcf_watch.top_frame);
  reach_value(&search, rcf_watch.last_value);
  reach_value(&search, rcf_watch.answer);
  for (int i = 0; i < rcf_watch.depth; i++) {
    reach_frame(&search, rcf_watch.pending[i].frame);
    reach_frame(&search, rcf_watch.pending[i].opened);
  }
  for (int i = 0; i < rcf_watch.operand_count; i++)
    reach_value(&search, rcf_watch.operands[i].value);
  while (search.visited < search.things.count || search.values.count > 0) {
    if (search.visited < search.things.count)
      reach_from_thing(&search, search.things.items[search.visited++]);
    else
      reach_from_value(&search, VEC_POP(search.values));
  }
  long visits = search.visited + (long)search.seen.count + rcf_watch.depth;
  history->marked_until = step + visits / VISITS_PER_STEP;
  VEC_EACH (thing, search.things)
    thing->last_alive = history->marked_until;
  if (is_last_step)
    VEC_EACH (thing, history->things)
      if (!rcf_is_alive(thing) && thing->last_alive >= step)
        thing->last_alive = step - 1;
  table_free(&search.seen);
  arena_free(&search.arena);
}

bool rcf_is_alive(const Thing *thing) {
  return thing->mark == history->marks;
}
