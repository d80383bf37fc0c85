// Makes a scene's boxes, and says what belongs with what: a frame with its parent, a closure with
// the frame that made it, and data with the first slot that points at it.
#include "diagram/scene.h"

#include <stdlib.h>

enum {
  FOLD_LINES = 5,
  LOOSE_CLOSURES = 6, // of one frame, that nothing in the picture points at
  CELL_LIMIT = 16,    // of a vector
  FAR_ARROWS = 6,     // that text could stand for
};

// What a fold says of one function, or of one let.
typedef struct {
  Box *fold;
  const Thing *example;
  bool is_running;
  int count;
} Tally;

typedef struct {
  Scene *scene;
  Box **boxes;         // by serial
  const Thing **hosts; // by serial, of a folded frame: the nearest that is shown, or NULL
  Table folds;         // by the index of the host's box plus one, likewise
  Table drawn;         // the expressions that have a frame in the picture
  Table tallied;       // places in `tallies`, plus one
  VEC(Tally) tallies;
} Making;

static Box *new_box(Scene *scene, BoxKind kind, const Thing *thing) {
  Box *box = NEW(&scene->arena, Box);
  *box = (Box){.kind = kind,
               .index = scene->boxes.count,
               .thing = thing,
               .is_dead = kind != BOX_FOLD && thing && thing->last_alive < scene->step};
  VEC_PUSH(&scene->arena, scene->boxes, box);
  return box;
}

static void hang(Scene *scene, Box *box, Box *parent) {
  box->parent = parent;
  VEC_PUSH(&scene->arena, parent->children, box);
}

static Box *shown_box(const Making *making, const Thing *frame) {
  return frame ? making->boxes[frame->serial] : making->scene->boxes.items[0];
}

static Box *fold_of(Making *making, const Thing *host) {
  Box *parent = shown_box(making, host);
  long *index = table_at(&making->folds, parent->index + 1, 0);
  if (*index == 0) {
    *index = making->scene->boxes.count;
    hang(making->scene, new_box(making->scene, BOX_FOLD, host), parent);
  }
  return making->scene->boxes.items[*index];
}

// A frame's own box, or the fold that it is in.
static Box *box_of_frame(Making *making, const Thing *frame) {
  frame = first_frame_of(making->scene->run, frame);
  Box *own = shown_box(making, frame);
  return own ? own : fold_of(making, making->hosts[frame->serial]);
}

static const RcfExpression *maker_of(const Thing *thing) {
  return thing->kind == THING_CLOSURE ? NULL
         : thing->call                ? rcf_call_numbered(thing->call)->function
                                      : thing->expression;
}

// The functions of ML's `let f x y` all have one name, and count as one.
static intptr_t kind_of(const Thing *thing) {
  const RcfExpression *maker = maker_of(thing);
  return thing->call && rcf_is_ml() && maker->name ? (intptr_t)maker->name : (intptr_t)maker;
}

static void tally(Making *making, Box *fold, const Thing *thing) {
  bool running = thing->kind == THING_FRAME && is_running(making->scene, thing);
  long *place = table_at(&making->tallied, 2 * fold->index + running, kind_of(thing));
  if (*place == 0) {
    VEC_PUSH(&making->scene->arena, making->tallies, ((Tally){fold, thing, running, 0}));
    *place = making->tallies.count;
  }
  making->tallies.items[*place - 1].count++;
}

static Content content_at(const Field *field, long step) {
  int low = 0, high = field->contents.count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (field->contents.items[middle].step <= step)
      low = middle + 1;
    else
      high = middle;
  }
  return low > 0 ? field->contents.items[low - 1] : (Content){0};
}

static void add_slots(Scene *scene, Box *box, const Thing *thing) {
  for (int i = 0; i < thing->field_count; i++) {
    if (is_plumbing(thing, i))
      continue;
    Slot slot = {.name = thing->fields[i].name,
                 .content = content_at(&thing->fields[i], scene->step)};
    bool is_cut = box->kind == BOX_CELLS && i == CELL_LIMIT && thing->field_count > i + 1 &&
                  !scene->run->options.draws_all;
    if (is_cut)
      slot.content =
          (Content){.text = arena_printf(&scene->arena, "%d more", thing->field_count - i)};
    if (box->kind != BOX_RECORD || slot.content.text || slot.content.target) // or the key is gone
      VEC_PUSH(&scene->arena, box->slots, slot);
    if (is_cut)
      break;
  }
}

static void add_frame(Making *making, const Thing *frame) {
  Scene *scene = making->scene;
  const Thing *parent = first_frame_of(scene->run, frame->frame);
  if (!scene->is_shown[frame->serial]) {
    bool is_inside = parent && !scene->is_shown[parent->serial];
    making->hosts[frame->serial] = is_inside ? making->hosts[parent->serial] : parent;
    if (frame->call || !is_inside)
      tally(making, box_of_frame(making, frame), frame);
    return;
  }
  Box *above = box_of_frame(making, parent);
  Box *box = making->boxes[frame->serial] = new_box(scene, BOX_FRAME, frame);
  hang(scene, box, above);
  *table_at(&making->drawn, (intptr_t)maker_of(frame), 0) = 1;
  for (; frame && frame->born <= scene->step; frame = scene->run->next_frame[frame->serial])
    add_slots(scene, box, frame);
}

// Under dynamic scope a function keeps no environment, not even the empty one.
static bool has_environment(const Thing *closure) {
  return !rcf_watch.inspection->is_dynamic || closure->caption;
}

static Box *add_value(Making *making, const Thing *thing) {
  Scene *scene = making->scene;
  bool is_closure = thing->kind == THING_CLOSURE;
  bool has_names = thing->field_count == 0 || thing->fields[0].name;
  Box *home = is_closure && has_environment(thing) ? box_of_frame(making, thing->frame) : NULL;
  Box *box = making->boxes[thing->serial] = new_box(scene,
                                                    is_closure  ? BOX_CLOSURE
                                                    : has_names ? BOX_RECORD
                                                                : BOX_CELLS,
                                                    thing);
  box->parent = home;
  add_slots(scene, box, thing);
  return box;
}

static bool is_idle(const Making *making, const Thing *closure) {
  return making->scene->detail.writes_idle_closures && closure->expression && !closure->caption &&
         !table_get(&making->drawn, (intptr_t)closure->expression, 0);
}

// Whether a binding may do without its arrow. A closure's label is always enough, but data's text
// is not, once that has changed.
static bool may_be_text(const Scene *scene, const Box *box, const Slot *slot) {
  const Thing *target = slot->content.target;
  if (box->kind != BOX_FRAME || !target ||
      (target->kind == THING_DATA && scene->run->settled[target->serial] > slot->content.step))
    return false;
  return box->is_dead || scene->detail.data == DRAWS_NO_DATA ||
         (scene->detail.data == DRAWS_TOP_LEVEL_DATA && !box->thing->expression->top_level);
}

static bool needs_no_box(const Making *making, const Box *box, const Slot *slot) {
  const Scene *scene = making->scene;
  return slot->content.target->kind == THING_CLOSURE
             ? is_idle(making, slot->content.target)
             : scene->detail.data != DRAWS_ALL_DATA && may_be_text(scene, box, slot);
}

// What the last slot holds is followed first, so that a list is one row before any of its items can
// claim a part of it.
static void follow_slots(Making *making, Box *box) {
  Scene *scene = making->scene;
  int first = scene->boxes.count;
  for (int i = 0; i < box->slots.count; i++) {
    Slot *slot = &box->slots.items[i];
    const Thing *target = slot->content.target;
    if (!target || making->boxes[target->serial] || needs_no_box(making, box, slot))
      continue;
    Box *value = add_value(making, target);
    slot->holds = !value->parent || value->parent == box || value->parent->kind == BOX_FOLD;
    if (!slot->holds)
      VEC_PUSH(&scene->arena, value->parent->extras, value);
  }
  for (int i = scene->boxes.count - 1; i >= first; i--)
    follow_slots(making, scene->boxes.items[i]);
}

static void add_loose_closures(Making *making) {
  Scene *scene = making->scene;
  Table counts = {0};
  for (int i = 0; i < scene->thing_count; i++) {
    const Thing *thing = rcf_history.things.items[i];
    if (thing->kind != THING_CLOSURE || making->boxes[i] || !is_present(scene, thing))
      continue;
    const Thing *frame = first_frame_of(scene->run, thing->frame);
    Box *home = shown_box(making, frame);
    if (!home || is_idle(making, thing))
      continue;
    if ((*table_at(&counts, home->index + 1, 0))++ >= LOOSE_CLOSURES &&
        !scene->run->options.draws_all) {
      tally(making, fold_of(making, frame), thing);
      continue;
    }
    Box *closure = add_value(making, thing);
    VEC_PUSH(&scene->arena, home->extras, closure);
    follow_slots(making, closure);
  }
  table_free(&counts);
}

static void add_answer(Making *making) {
  Scene *scene = making->scene;
  const Thing *data = rcf_history.answer;
  if (scene->step == rcf_history.steps.count - 1 && data && data->kind == THING_DATA &&
      !making->boxes[data->serial] && scene->detail.data == DRAWS_ALL_DATA) {
    scene->answer = new_box(scene, BOX_RECORD, NULL);
    VEC_PUSH(&scene->arena, scene->answer->slots, ((Slot){"answer", .content.target = data}));
    follow_slots(making, scene->answer);
  }
}

static const char *tally_text(const Making *making, Tally tally) {
  Scene *scene = making->scene;
  const Thing *example = tally.example;
  const char *plural = tally.count > 1 ? "s" : "";
  if (example->kind == THING_CLOSURE)
    return arena_printf(&scene->arena, "%d more closure%s", tally.count, plural);
  const char *more = table_get(&making->drawn, (intptr_t)maker_of(example), 0) ? " more" : "";
  if (!example->call)
    return arena_printf(&scene->arena, "%d%s %s frame%s", tally.count, more,
                        rcf_caption_of(example), plural);
  return arena_printf(&scene->arena, "%d%s call%s of %s", tally.count, more, plural,
                      function_name_of(scene, maker_of(example)));
}

static void write_folds(Making *making) {
  Scene *scene = making->scene;
  int *others = NEW_ARRAY(&scene->arena, int, scene->boxes.count);
  VEC_EACH (tally, making->tallies)
    if (tally.fold->lines.count < FOLD_LINES) {
      VEC_PUSH(&scene->arena, tally.fold->lines, tally_text(making, tally));
      if (tally.is_running)
        VEC_PUSH(&scene->arena, tally.fold->lines, "  (not finished)");
    } else {
      others[tally.fold->index] += tally.count;
    }
  VEC_EACH (box, scene->boxes)
    if (others[box_at] > 0)
      VEC_PUSH(&scene->arena, box->lines,
               arena_printf(&scene->arena, "and %d more of other kinds", others[box_at]));
}

// A few arrows across the picture show what is shared. Many hide everything.
static bool is_far_and_spare(const Making *making, const Box *box, const Slot *slot) {
  return !slot->holds && may_be_text(making->scene, box, slot) &&
         (box->is_dead || slot->content.target->kind == THING_DATA);
}

static int count_far_arrows(const Making *making) {
  int count = 0;
  VEC_EACH (box, making->scene->boxes)
    VEC_EACH (slot, box->slots)
      count += is_far_and_spare(making, box, &slot) && making->boxes[slot.content.target->serial];
  return count;
}

static void aim_slots(const Making *making, Box *box, bool is_tangled) {
  for (int i = 0; i < box->slots.count; i++) {
    Slot *slot = &box->slots.items[i];
    const Thing *target = slot->content.target;
    if (!target)
      continue;
    slot->is_written_out = target->kind == THING_CLOSURE && !making->boxes[target->serial];
    if (!is_tangled || !is_far_and_spare(making, box, slot))
      slot->target = making->boxes[target->serial];
  }
}

static int by_age(const void *a, const void *b) {
  return (*(Box *const *)a)->thing->serial - (*(Box *const *)b)->thing->serial;
}

void make_boxes(Scene *scene) {
  Making making = {.scene = scene,
                   .boxes = NEW_ARRAY(&scene->arena, Box *, scene->thing_count),
                   .hosts = NEW_ARRAY(&scene->arena, const Thing *, scene->thing_count)};
  new_box(scene, BOX_EMPTY, NULL);
  for (int i = 0; i < scene->thing_count; i++) {
    const Thing *thing = rcf_history.things.items[i];
    if (thing->kind == THING_FRAME && is_present(scene, thing))
      add_frame(&making, thing);
  }
  for (int i = 0, frames = scene->boxes.count; i < frames; i++)
    follow_slots(&making, scene->boxes.items[i]);
  add_answer(&making);
  add_loose_closures(&making);
  write_folds(&making);
  bool is_tangled = count_far_arrows(&making) > FAR_ARROWS;
  VEC_EACH (box, scene->boxes) {
    aim_slots(&making, box, is_tangled);
    if (box->extras.count > 1)
      qsort(box->extras.items, (size_t)box->extras.count, sizeof(Box *), by_age);
    write_box(scene, box);
  }
  for (int i = scene->boxes.count - 1; i > 0; i--) {
    const Box *box = scene->boxes.items[i];
    if (box->kind <= BOX_FOLD && box->parent->depth <= box->depth)
      box->parent->depth = box->depth + 1;
  }
  table_free(&making.folds);
  table_free(&making.drawn);
  table_free(&making.tallied);
}
