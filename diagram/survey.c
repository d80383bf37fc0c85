// What the pictures need to know of the whole run.
#include "diagram/scene.h"

static bool gathers(const Thing *frame) {
  return frame && frame->call && rcf_call_numbered(frame->call)->function->gathers;
}

// In ML, `insert 3 [1]` is two calls: the first makes a frame for x and gives a closure, which the
// second calls. Nobody draws it so. If that closure has no other use, the frames share a box.
static void join_curried_calls(Run *run) {
  int *uses = NEW_ARRAY(&run->arena, int, rcf_history.things.count); // of a frame's closure
  VEC_EACH (thing, rcf_history.things) {
    if (thing->call && thing->frame)
      uses[thing->frame->serial]++;
    for (int i = 0; i < thing->field_count; i++)
      VEC_EACH (content, thing->fields[i].contents)
        if (content.target && content.target->frame)
          uses[content.target->frame->serial] += 2;
  }
  VEC_EACH (thing, rcf_history.things) {
    if (!gathers(thing->frame) || uses[thing->frame->serial] != 1)
      continue;
    run->is_fleeting[thing->serial] = thing->kind == THING_CLOSURE;
    if (thing->call) {
      run->first_frame[thing->serial] = first_frame_of(run, thing->frame);
      run->next_frame[thing->frame->serial] = thing;
    }
  }
}

static void find_refused_cases(Run *run) {
  VEC_EACH (thing, rcf_history.things) {
    run->is_refused[thing->serial] = thing->kind == THING_FRAME && !thing->call &&
                                     thing->expression->binds_pattern &&
                                     thing->expression->is_unframed;
    if (thing->frame)
      run->is_refused[thing->frame->serial] = false;
  }
}

// Returns whether it has found a later change.
static bool note_changes(Run *run, const Thing *data) {
  long *settled = &run->settled[data->serial], before = *settled;
  if (RCF_IS(data->value, RCF_SHARED))
    *settled = NEVER; // that it is shared is the point, and no text says so
  for (int i = 0; i < data->field_count; i++)
    VEC_EACH (content, data->fields[i].contents) {
      long inner = content.target ? run->settled[content.target->serial] : 0;
      *settled = content.step > *settled ? content.step : *settled;
      *settled = inner > *settled ? inner : *settled;
    }
  return *settled > before;
}

Run survey_run(DiagramOptions options) {
  Run run = {.options = options};
  int count = rcf_history.things.count;
  run.first_frame = NEW_ARRAY(&run.arena, const Thing *, count);
  run.next_frame = NEW_ARRAY(&run.arena, const Thing *, count);
  run.is_fleeting = NEW_ARRAY(&run.arena, bool, count);
  run.is_refused = NEW_ARRAY(&run.arena, bool, count);
  run.settled = NEW_ARRAY(&run.arena, long, count);
  join_curried_calls(&run);
  find_refused_cases(&run);
  for (bool changed = true; changed;) {
    changed = false;
    VEC_EACH (thing, rcf_history.things)
      if (thing->kind != THING_FRAME)
        changed |= note_changes(&run, thing);
  }
  return run;
}

const Call *call_of(const Scene *scene, const Thing *frame) {
  const Thing *const *next = scene->run->next_frame;
  while (next[frame->serial] && next[frame->serial]->born <= scene->step)
    frame = next[frame->serial];
  return frame->call ? rcf_call_numbered(frame->call) : NULL;
}

bool is_plumbing(const Thing *frame, int field) {
  if (frame->kind != THING_FRAME || frame->expression->kind != RCF_EXPRESSION_REC)
    return false;
  return rcf_watch.expressions[frame->expression->slots[field].lambda].builtin;
}
