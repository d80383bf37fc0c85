// The page lays out nothing. It is given each scene of the run, as its difference from the last.
#include "diagram/film.h"

// A key is a number times KEY_KINDS, plus one of these. pages/film.js has the same. An arrow's
// number stands for its course, so it stays while the frames of a row move up.
enum { KEY_BOX, KEY_FOLD, KEY_PARENT, KEY_ARROW, KEY_OTHER, KEY_KINDS };
enum { KEY_OF_CANVAS = KEY_OTHER, KEY_OF_ANSWER = KEY_KINDS + KEY_OTHER };

typedef struct {
  int look;
  Point at;
  long step; // the latest that had it
} Placement;

typedef VEC(int) Keys;

typedef struct {
  Props *props;
  Rows *film;
  Arena arena;
  Table courses;             // the numbers of arrows, by look and place
  VEC(Placement) placements; // by key
  Keys keys, earlier_keys;   // of this scene, and of the one before
  long step;
} Camera;

int frame_number(const Run *run, const Thing *frame) {
  return frame ? first_frame_of(run, frame)->serial + 1 : 0;
}

static int key_of(const Scene *scene, const Box *box) {
  if (box == scene->answer)
    return KEY_OF_ANSWER;
  return KEY_KINDS * frame_number(scene->run, box->thing) +
         (box->kind == BOX_FOLD ? KEY_FOLD : KEY_BOX);
}

static void put(Camera *camera, int key, int look, Point at) {
  while (camera->placements.count <= key)
    VEC_PUSH(&camera->arena, camera->placements, (Placement){0});
  Placement *placed = &camera->placements.items[key];
  if (placed->look != look || !are_same(placed->at, at))
    ADD_ROW(camera->film, camera->step, key, look, at.x, at.y);
  *placed = (Placement){look, at, camera->step};
  VEC_PUSH(&camera->arena, camera->keys, key);
}

// An arrow is placed at its tail, by which the page finds that of a frame.
static void put_arrow(Camera *camera, const Arrow *arrow) {
  Point tail = arrow->points.items[0];
  int look = look_of_arrow(camera->props, arrow);
  long *number = table_at(&camera->courses, look, (intptr_t)tail.x << 32 | tail.y);
  *number = *number ? *number : (long)camera->courses.count;
  put(camera, KEY_KINDS * (int)*number + (arrow->kind == ARROW_PARENT ? KEY_PARENT : KEY_ARROW),
      look, tail);
}

static void shoot_scene(Camera *camera, Scene *scene) {
  put(camera, KEY_OF_CANVAS, look_of_shapes(camera->props, scene->size, (Shapes){0}),
      (Point){0, 0});
  VEC_EACH (box, scene->boxes)
    put(camera, key_of(scene, box), look_of_shapes(camera->props, box->size, paint_box(scene, box)),
        box->corner);
  VEC_EACH (arrow, scene->arrows)
    put_arrow(camera, &arrow);
}

static void remove_absent(Camera *camera) {
  VEC_EACH (key, camera->earlier_keys)
    if (camera->placements.items[key].step != camera->step) {
      camera->placements.items[key].look = 0;
      ADD_ROW(camera->film, camera->step, key, 0, 0, 0);
    }
  Keys spare = camera->earlier_keys;
  camera->earlier_keys = camera->keys;
  camera->keys = (Keys){spare.items, 0, spare.capacity};
}

static void note_change(bool *changes, long step) {
  if (step < rcf_history.steps.count)
    changes[step] = true;
}

// By step: whether anything that a scene shows is new.
static bool *find_changes(Arena *arena) {
  bool *changes = NEW_ARRAY(arena, bool, rcf_history.steps.count);
  changes[0] = changes[rcf_history.steps.count - 1] = true;
  VEC_EACH (thing, rcf_history.things) {
    note_change(changes, thing->born);
    note_change(changes, thing->last_alive + 1);
    for (int i = 0; i < thing->field_count; i++)
      VEC_EACH (content, thing->fields[i].contents)
        note_change(changes, content.step);
  }
  VEC_EACH (call, rcf_history.calls)
    note_change(changes, call.ended);
  return changes;
}

void shoot_film(const Run *run, int width, Props *props, Rows *film) {
  Camera camera = {.props = props, .film = film};
  Router *router = new_router();
  const bool *changes = find_changes(&camera.arena);
  VEC_EACH (step, rcf_history.steps) {
    int current = KEY_KINDS * frame_number(run, step.frame);
    if (!changes[step_at] && current < camera.placements.count &&
        camera.placements.items[current].look)
      continue;
    camera.step = step_at;
    Scene scene = compose_scene(run, step_at, width, router);
    shoot_scene(&camera, &scene);
    remove_absent(&camera);
    arena_free(&scene.arena);
  }
  free_router(router);
  table_free(&camera.courses);
  arena_free(&camera.arena);
}
