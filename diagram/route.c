// The search is A*, over the points of the grid and the direction of arrival. Bends and crossings
// cost extra. Running along an arrow to the same box costs less, so such arrows share a trunk.
#include "diagram/route.h"

#include <stdlib.h>
#include <string.h>

enum {
  COST_SHARED = 2,
  COST_STEP = 4,
  COST_CLOSE = 1, // beside a box or another line
  COST_BEND = 10,
  COST_CROSSING = 12,
  COST_UNCLEAR = 150, // along another's line, or a bend on it
};

// A search that has tried this many points starts again in a hurry, and may miss the best way.
enum { PICTURE_PATIENCE = 20000, FILM_PATIENCE = 600, HURRY = 3 };

static const Point steps[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

typedef struct {
  bool is_blocked;
  int lines[2]; // the bundles that run east and south from here, or 0
} Node;

// A state is a node and a direction.
typedef struct {
  int search; // that has reached it
  int cost, previous;
  bool is_settled;
} State;

typedef struct {
  int estimate, state;
} Lead;

// A way that has been found, from the corner of its arrow's box.
typedef struct {
  Point target;
  Size from_size, to_size;
  int faults; // that it could not avoid
  VEC(Point) points;
} Way;

struct Router {
  Scene *scene;
  int width, height, search;
  Node *nodes;
  Arena arena; // for what outlasts a scene
  State *states;
  size_t state_count;
  VEC(Lead) heap;
  const Arrow *arrow;
  int haste;
  Table known; // places in `ways`, plus one
  VEC(Way) ways;
};

static int index_of(const Router *router, Point at) {
  return at.y * router->width + at.x;
}

static Point moved(Point at, Direction direction) {
  return plus(at, steps[direction]);
}

static int bundle_of(const Arrow *arrow) {
  return 1 + 3 * arrow->to->index + (int)arrow->kind;
}

static int *line_from(const Router *router, Point at, Direction direction) {
  return &router->nodes[index_of(router, direction >= WEST ? moved(at, direction) : at)]
              .lines[direction % 2];
}

Router *new_router(void) {
  return memset(resize_or_exit(NULL, sizeof(Router)), 0, sizeof(Router));
}

void free_router(Router *router) {
  table_free(&router->known);
  arena_free(&router->arena);
  free(router);
}

static Direction direction_of(Point from, Point to) {
  return to.x > from.x ? EAST : to.y > from.y ? SOUTH : to.x < from.x ? WEST : NORTH;
}

void begin_scene(Router *router, Scene *scene) {
  router->scene = scene;
  router->width = scene->size.width + 1;
  router->height = scene->size.height + 1;
  router->nodes = NEW_ARRAY(&scene->arena, Node, router->width * router->height);
  VEC_EACH (box, scene->boxes)
    for (int y = 0; y <= box->size.height; y++)
      for (int x = 0; x <= box->size.width; x++)
        router->nodes[index_of(router, (Point){box->corner.x + x, box->corner.y + y})].is_blocked =
            true;
}

void claim_lines(Router *router, const Arrow *arrow) {
  for (int i = 1; i < arrow->points.count; i++) {
    Point at = arrow->points.items[i - 1], to = arrow->points.items[i];
    Direction direction = direction_of(at, to);
    for (; !are_same(at, to); at = moved(at, direction))
      *line_from(router, at, direction) = bundle_of(arrow);
  }
}

static void push_lead(Router *router, Lead lead) {
  VEC_PUSH(&router->arena, router->heap, lead);
  Lead *heap = router->heap.items;
  int at = router->heap.count - 1;
  for (; at > 0 && heap[(at - 1) / 2].estimate >= lead.estimate; at = (at - 1) / 2)
    heap[at] = heap[(at - 1) / 2];
  heap[at] = lead;
}

static Lead pop_lead(Router *router) {
  Lead *heap = router->heap.items, best = heap[0], last = VEC_POP(router->heap);
  int at = 0;
  for (int child = 1; child < router->heap.count; at = child, child = 2 * at + 1) {
    child += child + 1 < router->heap.count && heap[child + 1].estimate < heap[child].estimate;
    if (last.estimate <= heap[child].estimate)
      break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return best;
}

static int distance_outside(int at, int low, int high) {
  return at < low ? low - at : at > high ? at - high : 0;
}

static int estimate(const Box *box, Point at) {
  int across = distance_outside(at.x, box->corner.x, box->corner.x + box->size.width);
  int down = distance_outside(at.y, box->corner.y, box->corner.y + box->size.height);
  return COST_STEP * (across + down) + (across && down ? COST_BEND : 0);
}

// The cost of ending at this point of a box's edge, or -1 if the arrow may not.
static int arrival_cost(const Arrow *arrow, Point at, Direction direction) {
  const Box *box = arrow->to;
  int x = at.x - box->corner.x, y = at.y - box->corner.y;
  bool is_level = direction % 2 == 0;
  if (estimate(box, at) > 0 ||
      (is_level ? y == 0 || y == box->size.height : x == 0 || x == box->size.width))
    return -1;
  if (box->kind == BOX_CELLS) // not at a later cell, which it would seem to mean
    return direction == EAST ? 0 : !is_level && x < ROW + box->name_width ? 0 : COST_UNCLEAR;
  if (arrow->kind == ARROW_VALUE)
    return direction == EAST ? y - 1 : COST_BEND;
  return direction == WEST ? 0 : COST_BEND / 2;
}

static bool is_foreign(const Router *router, int bundle) {
  return bundle && bundle != bundle_of(router->arrow);
}

// Whether another bundle passes through a point, across this direction.
static bool is_crossed(const Router *router, Point at, Direction direction) {
  return is_foreign(router, *line_from(router, at, (direction + 1) % 4)) ||
         is_foreign(router, *line_from(router, at, (direction + 3) % 4));
}

static int step_cost(const Router *router, Point at, Direction direction) {
  int line = *line_from(router, at, direction);
  if (line)
    return is_foreign(router, line) ? COST_UNCLEAR : COST_SHARED;
  int cost = COST_STEP;
  for (int side = 1; side < 4; side += 2) {
    Point beside = moved(at, (direction + side) % 4);
    if (router->nodes[index_of(router, beside)].is_blocked || *line_from(router, beside, direction))
      cost += COST_CLOSE;
  }
  return cost;
}

static bool is_on_canvas(const Router *router, Point at) {
  int top = router->scene->boxes.items[0]->corner.y - 1; // under the caption
  return at.x >= 1 && at.y >= top && at.x < router->width - 1 && at.y < router->height - 1;
}

static void advance(Router *router, int previous, Point from, Direction direction, int cost) {
  Point at = moved(from, direction);
  if (!is_on_canvas(router, at))
    return;
  bool is_blocked = router->nodes[index_of(router, at)].is_blocked;
  int extra = is_blocked ? arrival_cost(router->arrow, at, direction)
                         : COST_CROSSING * is_crossed(router, at, direction);
  if (extra < 0 || (is_blocked && previous < 0))
    return;
  cost += extra + step_cost(router, from, direction);
  int number = 4 * index_of(router, at) + (int)direction;
  State *state = &router->states[number];
  if (state->search == router->search && (state->is_settled || state->cost <= cost))
    return;
  *state = (State){router->search, cost, previous, false};
  push_lead(router, (Lead){cost + router->haste * estimate(router->arrow->to, at), number});
}

static Point point_of(const Router *router, int state) {
  return (Point){state / 4 % router->width, state / 4 / router->width};
}

static void add_corners(Router *router, Arrow *arrow, int last) {
  VEC(Point) backwards = {0};
  Arena *arena = &router->scene->arena;
  VEC_PUSH(arena, backwards, point_of(router, last));
  for (int state = last; state >= 0; state = router->states[state].previous) {
    int previous = router->states[state].previous;
    if (previous < 0 || previous % 4 != state % 4)
      VEC_PUSH(arena, backwards, moved(point_of(router, state), (state + 2) % 4));
  }
  backwards.count -= arrow->points.count > 0; // a dot is in line with its way out
  while (backwards.count > 0)
    VEC_PUSH(arena, arrow->points, VEC_POP(backwards));
}

static bool search(Router *router, Arrow *arrow, Exits exits, int haste, long patience) {
  size_t state_count = 4 * (size_t)router->width * (size_t)router->height;
  if (state_count > router->state_count) {
    router->state_count = state_count + state_count / 2;
    router->states = NEW_ARRAY(&router->arena, State, router->state_count);
  }
  router->search++;
  router->haste = haste;
  router->heap.count = 0;
  VEC_EACH (exit, exits)
    advance(router, -1, exit.at, exit.direction, exit.cost);
  while (router->heap.count > 0 && patience-- > 0) {
    Lead lead = pop_lead(router);
    Point at = point_of(router, lead.state);
    Direction direction = lead.state % 4;
    int cost = router->states[lead.state].cost;
    if (router->nodes[lead.state / 4].is_blocked) {
      add_corners(router, arrow, lead.state);
      return true;
    }
    if (router->states[lead.state].is_settled)
      continue;
    router->states[lead.state].is_settled = true;
    bool is_shared =
        is_crossed(router, at, direction) || is_foreign(router, *line_from(router, at, direction));
    advance(router, lead.state, at, direction, cost);
    for (int turn = 1; turn < 4; turn += 2)
      advance(router, lead.state, at, (direction + turn) % 4,
              cost + COST_BEND + (is_shared ? COST_UNCLEAR : 0));
  }
  return false;
}

// How often a way runs along or bends on another's line; INT_MAX if a box is in it.
static int faults_of(const Router *router, const Way *way, Point origin) {
  int faults = 0, inside = router->arrow->kind == ARROW_VALUE ? 2 : 1; // points of its own box
  for (int i = 1; i < way->points.count; i++) {
    Point at = plus(origin, way->points.items[i - 1]), to = plus(origin, way->points.items[i]);
    Direction direction = direction_of(at, to);
    for (; !are_same(at, to); at = moved(at, direction)) {
      inside -= router->nodes[index_of(router, at)].is_blocked;
      if (inside < 0 || !is_on_canvas(router, moved(at, direction)))
        return INT_MAX;
      faults += is_foreign(router, *line_from(router, at, direction));
    }
    faults += i + 1 < way->points.count && is_crossed(router, to, direction);
  }
  return faults;
}

static bool still_serves(const Router *router, const Way *way, const Arrow *arrow) {
  Point origin = arrow->from->corner;
  return way->points.count > 0 && are_same(plus(origin, way->target), arrow->to->corner) &&
         !memcmp(&way->from_size, &arrow->from->size, sizeof(Size)) &&
         !memcmp(&way->to_size, &arrow->to->size, sizeof(Size)) &&
         (arrow->points.count == 0 ||
          are_same(plus(origin, way->points.items[0]), arrow->points.items[0])) &&
         faults_of(router, way, origin) <= way->faults;
}

// An arrow that keeps its way from scene to scene is quick to find, and easy to follow.
void route(Router *router, Arrow *arrow, Exits exits) {
  const Box *from = arrow->from;
  long *place = table_at(&router->known, (intptr_t)from->thing + 1 + from->kind,
                         arrow->kind == ARROW_VALUE ? arrow->slot : -1);
  if (*place == 0) {
    VEC_PUSH(&router->arena, router->ways, (Way){0});
    *place = router->ways.count;
  }
  Way *way = &router->ways.items[*place - 1];
  router->arrow = arrow;
  if (still_serves(router, way, arrow)) {
    arrow->points.count = 0;
    VEC_EACH (point, way->points)
      VEC_PUSH(&router->scene->arena, arrow->points, plus(from->corner, point));
  } else {
    if (!search(router, arrow, exits, 1,
                router->scene->is_slide ? PICTURE_PATIENCE : FILM_PATIENCE) &&
        !search(router, arrow, exits, HURRY, LONG_MAX))
      abort(); // layout leaves a lane around every column of boxes
    way->target = minus(arrow->to->corner, from->corner);
    way->from_size = from->size;
    way->to_size = arrow->to->size;
    way->points.count = 0;
    VEC_EACH (point, arrow->points)
      VEC_PUSH(&router->arena, way->points, minus(point, from->corner));
    way->faults = faults_of(router, way, from->corner);
  }
  claim_lines(router, arrow);
}
