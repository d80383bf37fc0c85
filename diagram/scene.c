// Composes the scene of one step: with as much detail as fits, in the shape that comes out largest.
#include "diagram/scene.h"

enum { CAPTION_COLUMNS = 100, NARROWEST = 30, SPINE_PIECES = 4, MUCH_DATA = 50, MANY_BOXES = 150 };

static const Detail details[] = {
    {6, 38, 44, 20, 12, DRAWS_ALL_DATA, false},
    {3, 34, 32, 20, 12, DRAWS_ALL_DATA, false},
    {2, 32, 28, 20, 10, DRAWS_LIVE_DATA, false},
    {1, 30, 24, 20, 8, DRAWS_TOP_LEVEL_DATA, false},
    {0, 28, 24, 20, 6, DRAWS_TOP_LEVEL_DATA, false},
    {0, 28, 22, 20, 6, DRAWS_NO_DATA, true},
    {0, 16, 14, 20, 4, DRAWS_NO_DATA, true},
};

// For a picture that fits at no level: the last would cut much and save little.
enum { CROWDED = COUNT_OF(details) - 2 };

// How large a slide would show it, where 1 is the least that can be read.
static double scale_of(Size size) {
  double across = (double)SLIDE_WIDTH / size.width, down = (double)SLIDE_HEIGHT / size.height;
  return across < down ? across : down;
}

// Text need not be huge, and a spine is best in one piece.
static double merit_of(Size size, Plan plan) {
  const double large_enough = 1.7;
  double scale = scale_of(size);
  if (scale < 1)
    return scale;
  return 1 + ((scale < large_enough ? scale : large_enough) - 1) / plan.columns;
}

typedef struct {
  Plan plan;
  double merit;
} Best;

static void try_shapes(Scene *scene, Plan plan, Best *best) {
  // A short spine is cut only after much of the detail has gone.
  int pieces = scene->detail.body_lines > 1 ? 1 + scene->boxes.items[0]->depth / 5 : SPINE_PIECES;
  for (plan.columns = 1; plan.columns <= pieces && plan.columns <= SPINE_PIECES; plan.columns++)
    for (plan.width = NARROWEST;; plan.width += plan.width / 12) {
      lay_out(scene, plan);
      double merit = merit_of(scene->size, plan);
      if (merit > best->merit || (merit == best->merit && plan.columns == best->plan.columns))
        *best = (Best){plan, merit};
      if (plan.width > SLIDE_WIDTH && plan.width > 2 * scene->size.height)
        break;
    }
}

// The usual arrangement comes first, and the others are for when that does not fit.
static void lay_out_for_slide(Scene *scene) {
  Best best = {0};
  int arrangements = scene->boxes.count > MANY_BOXES ? 1 : 9;
  for (int i = 0; i < arrangements && best.merit < 1; i++)
    try_shapes(scene, (Plan){.share = 1 + i / 3, .children = i % 3}, &best);
  lay_out(scene, best.plan);
}

static void add_captions(Scene *scene) {
  const char *caption = rcf_headline();
  if (!rcf_history.ended)
    caption = arena_printf(&scene->arena, "step %ld: %s", scene->step, caption);
  scene->caption = fitted(&scene->arena, caption, CAPTION_COLUMNS);
  scene->footnote =
      scene->folded ? arena_printf(&scene->arena, "%d of %d frames are folded; --all draws them",
                                   scene->folded, scene->frames)
                    : "";
}

static Scene draft(const Run *run, long step, int width, Detail detail) {
  Scene scene = {.run = run, .step = step, .is_slide = width == 0, .detail = detail};
  choose_frames(&scene);
  make_boxes(&scene);
  if (scene.is_slide) {
    add_captions(&scene);
    lay_out_for_slide(&scene);
  } else {
    lay_out(&scene, (Plan){width, 1, 1, BESIDE_IF_TALL});
  }
  return scene;
}

// The page can pan and zoom, and should not change its detail from one step to the next.
static Detail page_detail(int width) {
  Detail detail = details[1];
  if (rcf_history.data > MUCH_DATA)
    detail.data = DRAWS_TOP_LEVEL_DATA;
  if (width < 2 * NARROWEST) {
    detail.body_columns = detail.title_columns = 24;
    detail.body_lines = 4;
    detail.short_run = 9;
    detail.calls = 5;
  }
  return detail;
}

Scene compose_scene(const Run *run, long step, int width, Router *router) {
  Scene scene = draft(run, step, width, width ? page_detail(width) : details[0]);
  for (int level = 1; !width && scale_of(scene.size) < 1 && level <= COUNT_OF(details); level++) {
    arena_free(&scene.arena);
    int last_resort = run->options.draws_all ? 0 : CROWDED;
    scene = draft(run, step, width, details[level < COUNT_OF(details) ? level : last_resort]);
  }
  if (!run->options.blank)
    draw_arrows(&scene, router);
  return scene;
}

void draw_last_step(DiagramOptions options, void (*add_scene)(Scene *scene, Text *out), Text *out) {
  Run run = survey_run(options);
  Router *router = new_router();
  Scene scene = compose_scene(&run, rcf_history.steps.count - 1, 0, router);
  free_router(router);
  add_scene(&scene, out);
  arena_free(&scene.arena);
  arena_free(&run.arena);
}
