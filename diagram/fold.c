// Chooses the frames to draw. A short run shows them all. A long one shows the top level, the calls
// that are running, and a few of those that have finished.
#include "diagram/scene.h"

enum { ROUNDS = 3 }; // of a loop, whose frames all come from one expression

typedef struct {
  Scene *scene;
  VEC(const Thing *) frames;
  int room; // for more calls
} Choice;

bool is_present(const Scene *scene, const Thing *thing) {
  const Run *run = scene->run;
  return !run->first_frame[thing->serial] && !run->is_fleeting[thing->serial] &&
         (thing->last_alive >= scene->step ||
          !(run->options.live_only || thing->is_old || run->is_refused[thing->serial]));
}

// A call that has taken only its first arguments is running while the rest are worked out.
bool is_running(const Scene *scene, const Thing *frame) {
  const Call *call = call_of(scene, frame);
  return call && (call->left >= scene->step ||
                  (call->function->gathers && scene->run->next_frame[frame->serial]));
}

static const Thing *parent_of(const Scene *scene, const Thing *frame) {
  return first_frame_of(scene->run, frame->frame);
}

// With the frames around it, as far as there is room.
static void show_anyway(Choice *choice, const Thing *frame) {
  Scene *scene = choice->scene;
  for (; frame && !scene->is_shown[frame->serial] && choice->room > 0;
       frame = parent_of(scene, frame)) {
    scene->is_shown[frame->serial] = true;
    choice->room--;
  }
}

// Only if there is room for them all.
static void show(Choice *choice, const Thing *frame) {
  int room = choice->room;
  for (const Thing *next = frame; next && !choice->scene->is_shown[next->serial] && room >= 0;
       next = parent_of(choice->scene, next))
    room--;
  if (room >= 0)
    show_anyway(choice, frame);
}

static void show_running(Choice *choice) {
  Scene *scene = choice->scene;
  show_anyway(choice, first_frame_of(scene->run, rcf_history.steps.items[scene->step].frame));
  VEC_EACH (frame, choice->frames)
    if (is_running(scene, frame)) {
      show(choice, frame); // the outermost
      break;
    }
  for (int i = choice->frames.count - 1; i >= 0 && choice->room > 0; i--)
    if (is_running(scene, choice->frames.items[i]))
      show(choice, choice->frames.items[i]);
}

// While the run goes on, the results that matter are those that a running call has just received.
static void show_latest_results(Choice *choice) {
  Scene *scene = choice->scene;
  for (int i = choice->frames.count - 1; i >= 0 && choice->room > 0; i--) {
    const Call *call = call_of(scene, choice->frames.items[i]);
    if (call && (!call->caller || rcf_call_numbered(call->caller)->left >= scene->step))
      show(choice, choice->frames.items[i]);
  }
}

// At its end, the frames that closures keep say most, and then the first calls of each function.
static void show_first_calls(Choice *choice) {
  Scene *scene = choice->scene;
  VEC_EACH (frame, choice->frames)
    if (frame->last_alive >= scene->step && 2 * choice->room > scene->detail.calls)
      show(choice, frame);
  for (int round = 0; round < scene->detail.calls; round++) {
    Table seen = {0};
    VEC_EACH (frame, choice->frames)
      if (frame->call &&
          (*table_at(&seen, (intptr_t)rcf_call_numbered(frame->call)->function, 0))++ == round)
        show(choice, frame);
    table_free(&seen);
  }
}

// The frame of a let comes with the call that it is in.
static void show_binders(Choice *choice) {
  Scene *scene = choice->scene;
  Table rounds = {0};
  choice->room = 2 * scene->detail.calls;
  VEC_EACH (frame, choice->frames) {
    const Thing *parent = parent_of(scene, frame);
    if (!frame->call && (!parent || scene->is_shown[parent->serial]) &&
        (*table_at(&rounds, (intptr_t)frame->expression, (intptr_t)parent))++ < ROUNDS)
      show(choice, frame);
  }
  table_free(&rounds);
}

void choose_frames(Scene *scene) {
  Choice choice = {.scene = scene, .room = scene->detail.calls};
  VEC_EACH (thing, rcf_history.things) {
    if (thing->born > scene->step)
      break;
    scene->thing_count++;
    if (thing->kind == THING_FRAME && is_present(scene, thing))
      VEC_PUSH(&scene->arena, choice.frames, thing);
  }
  scene->is_shown = NEW_ARRAY(&scene->arena, bool, scene->thing_count);
  scene->frames = choice.frames.count;
  bool shows_all = scene->run->options.draws_all || scene->frames <= scene->detail.short_run;
  VEC_EACH (frame, choice.frames)
    scene->is_shown[frame->serial] = shows_all || frame->expression->top_level;
  if (shows_all)
    return;
  show_running(&choice);
  if (shows_end_of_run(scene))
    show_first_calls(&choice);
  else
    show_latest_results(&choice);
  show_binders(&choice);
  VEC_EACH (frame, choice.frames)
    scene->folded += !scene->is_shown[frame->serial];
}
