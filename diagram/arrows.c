// The arrows of a scene. Those from frames to their parents follow the trunks that layout.c has
// left room for. The others find their own way, the shortest first.
#include "diagram/route.h"

#include <stdlib.h>

enum { BUS = 2 }; // above a row of frames

static void add_point(Scene *scene, Arrow *arrow, int x, int y) {
  Point last = arrow->points.count ? VEC_LAST(arrow->points) : (Point){-1, -1};
  if (x != last.x || y != last.y)
    VEC_PUSH(&scene->arena, arrow->points, ((Point){x, y}));
}

static int leftmost_beside(const Box *parent) {
  VEC_EACH (child, parent->children)
    if (child->hanging == HANGS_BESIDE)
      return child->corner.x;
  return 0;
}

static void follow_trunk(Scene *scene, Arrow *arrow) {
  const Box *box = arrow->from, *parent = arrow->to;
  int bus = box->corner.y - BUS, heading = parent->corner.y + 1;
  add_point(scene, arrow, box->corner.x + TRUNK, box->corner.y);
  if (box->hanging != HANGS_UNDER)
    add_point(scene, arrow, box->corner.x + TRUNK, bus);
  if (box->hanging == HANGS_BELOW)
    add_point(scene, arrow, parent->corner.x + TRUNK, bus);
  if (box->hanging != HANGS_BESIDE) {
    add_point(scene, arrow, parent->corner.x + TRUNK, parent->corner.y + parent->size.height);
    return;
  }
  if (bus != heading) {
    add_point(scene, arrow, leftmost_beside(parent) - BUS, bus);
    add_point(scene, arrow, leftmost_beside(parent) - BUS, heading);
  }
  add_point(scene, arrow, parent->corner.x + parent->size.width, heading);
}

static void add_exit(Scene *scene, Exits *exits, int x, int y, Direction direction, int cost) {
  VEC_PUSH(&scene->arena, *exits, ((Exit){{x, y}, direction, cost}));
}

static Exits exits_of(Scene *scene, const Arrow *arrow) {
  enum { SECOND_CHOICE = 6 };
  const Box *box = arrow->from;
  Point low = box->corner, high = {low.x + box->size.width, low.y + box->size.height};
  Exits exits = {0};
  if (arrow->kind == ARROW_VALUE) {
    Point dot = arrow->points.items[0];
    if (dot.x + 1 == high.x)
      add_exit(scene, &exits, high.x, dot.y, EAST, 0);
    if (box->kind == BOX_CELLS) {
      add_exit(scene, &exits, dot.x, high.y, SOUTH, 0);
      add_exit(scene, &exits, dot.x, low.y, NORTH, SECOND_CHOICE);
    }
    return exits;
  }
  for (int y = low.y + 1; y < high.y; y++)
    add_exit(scene, &exits, low.x, y, WEST, 0);
  if (arrow->kind == ARROW_PARENT)
    add_exit(scene, &exits, low.x + TRUNK, low.y, NORTH, 0);
  return exits;
}

static bool needs_route(const Arrow *arrow) {
  return arrow->kind != ARROW_PARENT || arrow->from->hanging == HANGS_APART;
}

static int span_of(const Arrow *arrow) {
  if (arrow->kind == ARROW_VALUE && arrow->from->slots.items[arrow->slot].holds)
    return 0;
  if (arrow->kind != ARROW_VALUE && arrow->to == arrow->from->anchor)
    return 1;
  return 2 + abs(arrow->from->corner.x - arrow->to->corner.x) +
         abs(arrow->from->corner.y - arrow->to->corner.y);
}

static int shorter_first(const void *a, const void *b) {
  const Arrow *first = *(Arrow *const *)a, *second = *(Arrow *const *)b;
  int difference = span_of(first) - span_of(second);
  return difference ? difference : (int)(first - second);
}

static void list_arrows(Scene *scene) {
  VEC_EACH (box, scene->boxes) {
    if (box->parent)
      VEC_PUSH(&scene->arena, scene->arrows,
               ((Arrow){.kind = box->kind == BOX_CLOSURE ? ARROW_ENVIRONMENT : ARROW_PARENT,
                        .from = box,
                        .to = box->parent}));
    VEC_EACH (slot, box->slots)
      if (slot.target)
        VEC_PUSH(&scene->arena, scene->arrows,
                 ((Arrow){.kind = ARROW_VALUE, .from = box, .to = slot.target, .slot = slot_at}));
  }
}

// A binding has only one way out, which no earlier arrow must take.
static void start_at_dot(Scene *scene, Router *router, Arrow *arrow) {
  Point dot = dot_of(arrow->from, &arrow->from->slots.items[arrow->slot]);
  add_point(scene, arrow, dot.x, dot.y);
  if (arrow->from->kind == BOX_CELLS)
    return;
  add_point(scene, arrow, dot.x + 2, dot.y);
  claim_lines(router, arrow);
  arrow->points.count = 1;
}

void draw_arrows(Scene *scene, Router *router) {
  list_arrows(scene);
  begin_scene(router, scene);
  VEC(Arrow *) waiting = {0};
  for (int i = 0; i < scene->arrows.count; i++) {
    Arrow *arrow = &scene->arrows.items[i];
    if (arrow->kind == ARROW_VALUE)
      start_at_dot(scene, router, arrow);
    if (needs_route(arrow)) {
      VEC_PUSH(&scene->arena, waiting, arrow);
    } else {
      follow_trunk(scene, arrow);
      claim_lines(router, arrow);
    }
  }
  if (waiting.count > 1)
    qsort(waiting.items, (size_t)waiting.count, sizeof(Arrow *), shorter_first);
  VEC_EACH (arrow, waiting)
    route(router, arrow, exits_of(scene, arrow));
}
