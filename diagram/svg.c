// A picture as SVG.
#include "diagram/paint.h"
#include "support/escape.h"

enum { BASELINE = 4, CORNER = 9, BEND = 5, HEAD_WIDTH = 4 }; // pixels

void add_svg_shape(Text *out, const Shape *shape) {
  Point at = shape->at;
  Size size = shape->size;
  switch (shape->kind) {
  case SHAPE_BOX:
    text_add(out, "<rect");
    if (at.x || at.y)
      text_printf(out, " x=\"%d\" y=\"%d\"", at.x, at.y);
    text_printf(out, " width=\"%d\" height=\"%d\"", size.width, size.height);
    break;
  case SHAPE_RULE:
    text_printf(out, "<line x1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\" stroke-width=\"0.7\"", at.x,
                at.y, at.x + size.width, at.y + size.height);
    break;
  case SHAPE_DOT:
    text_printf(out, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\"", at.x, at.y, size.width / 2);
    break;
  case SHAPE_TEXT: text_printf(out, "<text x=\"%d\" y=\"%d\"", at.x, at.y + BASELINE); break;
  }
  if (shape->role)
    text_printf(out, " class=\"%s\"", shape->role);
  if (shape->kind != SHAPE_RULE)
    text_printf(out, " fill=\"%s\"", shape->fill ? shape->fill : "none");
  if (shape->stroke)
    text_printf(out, " stroke=\"%s\"", shape->stroke);
  if (shape->is_round)
    text_printf(out, " rx=\"%d\"", CORNER);
  text_add(out, shape->is_dashed ? " stroke-dasharray=\"5 3\"" : "");
  text_add(out, shape->is_bold ? " font-weight=\"bold\"" : "");
  text_add(out, shape->text ? ">" : "/>");
  if (shape->text) {
    add_markup_text(out, shape->text);
    text_add(out, "</text>");
  }
}

// The line is drawn from the head, so that dashes agree where arrows share a trunk.
void add_svg_arrow(Text *out, const Arrow *arrow, Point origin) {
  const Point *points = arrow->points.items;
  int last = arrow->points.count - 1;
  Point tip = towards(points[last], points[last - 1], 0, origin);
  Point neck = towards(points[last], points[last - 1], BEND, origin);
  text_printf(out, "<path d=\"M%d %d", neck.x, neck.y);
  for (int i = last - 1; i >= 0; i--) {
    Point near = towards(points[i], points[i + 1], i ? BEND : 0, origin);
    text_printf(out, "L%d %d", near.x, near.y);
    if (i > 0) {
      Point corner = towards(points[i], points[i], 0, origin);
      Point far = towards(points[i], points[i - 1], BEND, origin);
      text_printf(out, "Q%d %d %d %d", corner.x, corner.y, far.x, far.y);
    }
  }
  text_printf(out, "\" fill=\"none\" stroke=\"%s\"%s/>", colour_of(arrow),
              arrow->kind == ARROW_ENVIRONMENT ? " stroke-dasharray=\"5 3\"" : "");
  Point base = towards(points[last], points[last - 1], HEAD_LENGTH, origin);
  Point wing = {tip.x == base.x ? HEAD_WIDTH : 0, tip.x == base.x ? 0 : HEAD_WIDTH};
  text_printf(out, "<polygon points=\"%d,%d %d,%d %d,%d\" fill=\"%s\"/>", tip.x, tip.y,
              base.x + wing.x, base.y + wing.y, base.x - wing.x, base.y - wing.y, colour_of(arrow));
}

static void add_shapes(Text *out, Shapes shapes) {
  VEC_EACH (shape, shapes)
    add_svg_shape(out, &shape);
}

// A picture that a slide can show comes at a size that fits one.
static double zoom_of(Size size) {
  const double most = 1.25;
  if (size.width > SLIDE_WIDTH || size.height > SLIDE_HEIGHT)
    return 1;
  double across = 1280.0 / (size.width * PIXELS), down = 720.0 / (size.height * PIXELS);
  double zoom = across < down ? across : down;
  return zoom < most ? zoom : most;
}

static void add_scene(Scene *scene, Text *out) {
  static const char *const box_kinds[] = {"empty", "frame", "fold", "closure", "data", "data"};
  static const char *const arrow_kinds[] = {"parent", "environment", "value"};
  int width = scene->size.width * PIXELS, height = scene->size.height * PIXELS;
  double zoom = zoom_of(scene->size);
  text_printf(out,
              "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
              "viewBox=\"0 0 %d %d\" font-family=\"%s, Menlo, Consolas, monospace\" "
              "font-size=\"%d\" stroke-width=\"1.3\" xml:space=\"preserve\">\n"
              "<rect width=\"%d\" height=\"%d\" fill=\"#ffffff\"/>\n",
              (int)(width * zoom + 0.5), (int)(height * zoom + 0.5), width, height, FONTS,
              FONT_PIXELS, width, height);
  add_shapes(out, paint_captions(scene));
  VEC_EACH (box, scene->boxes) {
    text_printf(out, "\n<g id=\"%s\" class=\"%s\" transform=\"translate(%d %d)\">",
                name_of_box(scene, box), box_kinds[box->kind], box->corner.x * PIXELS,
                box->corner.y * PIXELS);
    add_shapes(out, paint_box(scene, box));
    text_add(out, "</g>");
  }
  VEC_EACH (arrow, scene->arrows) {
    text_printf(out, "\n<g class=\"%s arrow\" data-from=\"%s\" data-to=\"%s\">",
                arrow_kinds[arrow.kind], name_of_box(scene, arrow.from),
                name_of_box(scene, arrow.to));
    add_svg_arrow(out, &arrow, (Point){0, 0});
    text_add(out, "</g>");
  }
  text_add(out, "\n</svg>\n");
}

void draw_svg(DiagramOptions options, Text *out) {
  draw_last_step(options, add_scene, out);
}
