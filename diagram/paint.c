// How the boxes look.
#include "diagram/paint.h"

enum { PADDING = 6, DOT_SIZE = 6 }; // pixels

typedef struct {
  const char *ink, *edge, *heading, *paper;
} Colours;

static const char value_colour[] = "#c2410c", result_colour[] = "#166534";

static const Colours box_colours[] = {
    [BOX_EMPTY] = {"#475569", "#64748b", NULL, "#f8fafc"},
    [BOX_FRAME] = {"#0f172a", "#1e3a5f", "#d6e6fa", "#ffffff"},
    [BOX_FOLD] = {"#334155", "#64748b", NULL, "#f1f5f9"},
    [BOX_CLOSURE] = {"#0f172a", "#2f7d46", NULL, "#e8f6e9"},
    [BOX_RECORD] = {"#0f172a", "#92560f", "#fce7c8", "#fffbf2"},
    [BOX_CELLS] = {"#0f172a", "#92560f", "#fce7c8", "#fffbf2"},
};

// What can no longer be reached loses its colour, but must still be read.
static const Colours dead_colours = {"#0f172a", "#8b95a3", "#e6e9ed", "#fafbfc"};
static const Colours current_colours = {"#0f172a", "#1e3a5f", "#ffd966", "#ffffff"};

typedef struct {
  Scene *scene;
  const Box *box;
  Colours colours;
  bool is_blank;
  Shapes shapes;
} Painting;

static Point in_pixels(int x, int y) {
  return (Point){x * PIXELS, y * PIXELS};
}

static Shape *add(Painting *painting, ShapeKind kind, Point at, int width, int height) {
  VEC_PUSH(&painting->scene->arena, painting->shapes,
           ((Shape){.kind = kind, .at = at, .size = {width * PIXELS, height * PIXELS}}));
  return &VEC_LAST(painting->shapes);
}

static void add_rule(Painting *painting, int x, int y, int width, int height) {
  add(painting, SHAPE_RULE, in_pixels(x, y), width, height)->stroke = painting->colours.edge;
}

static void add_text(Painting *painting, int x, int y, const char *text, const char *colour) {
  if (!*text)
    return;
  Shape *shape = add(painting, SHAPE_TEXT, (Point){x, y}, 0, 0);
  shape->text = text;
  shape->fill = colour ? colour : painting->colours.ink;
}

static void add_tint(Painting *painting, Point corner, int width, int height, const char *role) {
  Shape *shape = add(painting, SHAPE_BOX, in_pixels(corner.x, corner.y), width, height);
  shape->fill = role ? NULL : painting->colours.heading;
  shape->role = role;
}

static void paint_value(Painting *painting, const Slot *slot, int x) {
  const Box *box = painting->box;
  if (painting->is_blank)
    return;
  add_text(painting, x, (slot->corner.y + 1) * PIXELS, slot->text ? slot->text : "", NULL);
  if (!slot->text)
    add_rule(painting, slot->corner.x, ROW, ROW, -ROW);
  if (slot->target) {
    Point dot = dot_of(box, slot);
    Shape *shape =
        add(painting, SHAPE_DOT, in_pixels(dot.x - box->corner.x, dot.y - box->corner.y), 0, 0);
    shape->size = (Size){DOT_SIZE, DOT_SIZE};
    shape->fill = colour_of(&(Arrow){.kind = ARROW_VALUE, .from = box});
  }
}

static void paint_cells(Painting *painting) {
  const Box *box = painting->box;
  if (*box->title)
    add_tint(painting, (Point){0, 0}, box->name_width, ROW, NULL);
  add_text(painting, PADDING, PIXELS, box->title, NULL);
  VEC_EACH (slot, box->slots) {
    if (slot.corner.x > 0)
      add_rule(painting, slot.corner.x, 0, 0, ROW);
    int margin = (slot.size.width * PIXELS - pixels_of(slot.text ? slot.text : "")) / 2;
    paint_value(painting, &slot, slot.corner.x * PIXELS + margin);
  }
}

static void paint_heading(Painting *painting) {
  const Box *box = painting->box;
  bool is_all = box->kind == BOX_CLOSURE && box->lines.count + box->slots.count == 0;
  int middle = is_all ? box->size.height * PIXELS / 2 : PIXELS;
  if (box->kind != BOX_CLOSURE) {
    add_tint(painting, (Point){0, 0}, box->size.width, ROW, NULL);
    VEC_LAST(painting->shapes).role = "heading";
  }
  if (*box->label) {
    add_text(painting, PADDING, middle, box->label, NULL);
    VEC_LAST(painting->shapes).is_bold = true;
    VEC_LAST(painting->shapes).role = "label";
    if (!painting->scene->is_slide) // the page adds the number, so that calls can share a look
      VEC_LAST(painting->shapes).text = box->kind == BOX_FRAME ? "E" : "C";
  }
  add_text(painting, PADDING + (*box->label ? pixels_of(box->label) + 8 : 0), middle,
           painting->is_blank && box->result ? "call" : box->title, NULL);
  if (!is_all && box->slots.count + box->lines.count > 0 && box->first_row > ROW)
    add_rule(painting, 0, ROW, box->size.width, 0);
}

static void paint_rows(Painting *painting) {
  const Box *box = painting->box;
  int top = *box->label || *box->title ? ROW : 0;
  int footer = box->size.height - (box->result ? ROW : 0);
  VEC_EACH (slot, box->slots)
    if (box->kind == BOX_FRAME)
      add_tint(painting, slot.corner, slot.size.width,
               slot_at + 1 < box->slots.count ? slot.size.height : footer - slot.corner.y,
               "binding");
  if (top)
    paint_heading(painting);
  int text_end = box->slots.count ? box->first_row : footer;
  int first_line = ((top + text_end) * PIXELS - (box->lines.count - 1) * LINE_PIXELS) / 2;
  VEC_EACH (line, box->lines)
    add_text(painting, PADDING, first_line + line_at * LINE_PIXELS, line, NULL);
  if (box->slots.count > 0)
    add_rule(painting, box->name_width, box->first_row, 0, footer - box->first_row);
  VEC_EACH (slot, box->slots) {
    if (slot.corner.y > 0)
      add_rule(painting, 0, slot_at ? slot.corner.y : box->first_row, box->size.width, 0);
    add_text(painting, box->name_width * PIXELS - PADDING - pixels_of(slot.name),
             (slot.corner.y + 1) * PIXELS, slot.name, NULL);
    paint_value(painting, &slot, box->name_width * PIXELS + PADDING);
  }
  if (box->result) {
    add_rule(painting, 0, footer, box->size.width, 0);
    add_text(painting, PADDING, (footer + 1) * PIXELS,
             painting->is_blank && box->has_result ? "returns" : box->result,
             box->has_result ? result_colour : box_colours[BOX_EMPTY].edge);
  }
}

Shapes paint_box(Scene *scene, const Box *box) {
  bool is_blank = scene->run->options.blank;
  // The page marks the current frame itself, as that changes more often than the scene.
  Painting painting = {scene,
                       box,
                       box->is_current && scene->is_slide ? current_colours
                       : box->is_dead && !is_blank        ? dead_colours
                                                          : box_colours[box->kind],
                       is_blank,
                       {0}};
  Shape outline = {.kind = SHAPE_BOX,
                   .size = {box->size.width * PIXELS, box->size.height * PIXELS},
                   .fill = painting.colours.paper,
                   .is_round = box->kind == BOX_CLOSURE};
  VEC_PUSH(&scene->arena, painting.shapes, outline);
  if (box->kind == BOX_CELLS)
    paint_cells(&painting);
  else
    paint_rows(&painting);
  outline.fill = NULL;
  outline.stroke = painting.colours.edge;
  outline.role = "outline";
  outline.is_dashed = box->kind == BOX_FOLD;
  VEC_PUSH(&scene->arena, painting.shapes, outline);
  return painting.shapes;
}

Shapes paint_captions(Scene *scene) {
  Painting painting = {.scene = scene, .colours = box_colours[BOX_FRAME]};
  add_text(&painting, MARGIN * PIXELS, MARGIN * PIXELS, scene->caption, NULL);
  add_text(&painting, MARGIN * PIXELS, (scene->size.height - MARGIN) * PIXELS, scene->footnote,
           box_colours[BOX_FOLD].ink);
  return painting.shapes;
}

// Frames share their trunks whether they are alive or not, so those have one colour.
const char *colour_of(const Arrow *arrow) {
  if (arrow->kind == ARROW_PARENT)
    return box_colours[BOX_FRAME].edge;
  if (arrow->kind == ARROW_ENVIRONMENT)
    return arrow->from->is_dead ? dead_colours.edge : box_colours[BOX_CLOSURE].edge;
  return arrow->from->is_dead ? "#d9956b" : value_colour;
}

const char *name_of_box(Scene *scene, const Box *box) {
  if (box->kind == BOX_FOLD)
    return arena_printf(&scene->arena, "folded_%s", name_of_box(scene, box->parent));
  return box->thing ? rcf_label_of(box->thing) : box->kind == BOX_EMPTY ? "empty" : "answer";
}

static int sign(int number) {
  return (number > 0) - (number < 0);
}

Point towards(Point from, Point to, int along, Point origin) {
  return (Point){(from.x - origin.x) * PIXELS + sign(to.x - from.x) * along,
                 (from.y - origin.y) * PIXELS + sign(to.y - from.y) * along};
}
