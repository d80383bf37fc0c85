// A picture for Graphviz, which turns it into PNG or PDF. Every place is given, so Graphviz lays
// out nothing. Its unit is our pixel, and its y goes up.
#include "diagram/paint.h"
#include "support/escape.h"

#include <string.h>

enum { POINTS_PER_INCH = 72 };

typedef struct {
  Scene *scene;
  Text *out;
  int nameless; // nodes so far
} Graph;

static void add_label(Text *out, const char *text) {
  for (size_t length = strlen(text); length > 0;) {
    uint32_t character = take_character(&text, &length);
    text_add(out, character == '"' || character == '\\' ? "\\" : "");
    add_character(out, character < ' ' ? ' ' : character);
    text_add(out, character == '&' ? "amp;" : "");
  }
}

static void add_place(const Graph *graph, double x, double y) {
  text_printf(graph->out, "%.1f,%.1f", x, graph->scene->size.height * PIXELS - y);
}

// An edge's line is a spline, and a straight piece of one has its control points at its ends.
static void add_line_to(const Graph *graph, Point from, Point to) {
  for (int i = 0; i < 3; i++) {
    text_add_char(graph->out, ' ');
    add_place(graph, i ? to.x : from.x, i ? to.y : from.y);
  }
}

static void add_rule(const Graph *graph, const Shape *rule, Point at, const char *box) {
  text_printf(graph->out, "  %s -> %s [dir=none, penwidth=0.7, color=\"%s\", pos=\"", box, box,
              rule->stroke);
  add_place(graph, at.x, at.y);
  add_line_to(graph, at, (Point){at.x + rule->size.width, at.y + rule->size.height});
  text_add(graph->out, "\"];\n");
}

// A box's name goes to its outline, which is what edges join.
static void add_node(Graph *graph, const Shape *shape, Point at, const char *box) {
  Text *out = graph->out;
  Size size = shape->text ? (Size){pixels_of(shape->text), 0} : shape->size;
  double half = shape->kind == SHAPE_DOT ? 0 : 0.5;
  if (shape->stroke)
    text_printf(out, "  %s [pos=\"", box);
  else
    text_printf(out, "  n%d [pos=\"", ++graph->nameless);
  add_place(graph, at.x + size.width * half, at.y + size.height * half + (shape->text ? 1 : 0));
  if (shape->text) {
    text_printf(out, "\", shape=none, fixedsize=false, width=%.4f, fontcolor=\"%s\", %slabel=\"",
                (double)size.width / POINTS_PER_INCH, shape->fill,
                shape->is_bold ? "fontname=\"" FONTS " Bold\", " : "");
    add_label(out, shape->text);
    text_add(out, "\\l"); // flush left
  } else {
    text_printf(out,
                "\", shape=%s, width=%.4f, height=%.4f, color=\"%s\", fillcolor=\"%s\", "
                "style=\"%s%s",
                shape->kind == SHAPE_DOT ? "circle" : "box", (double)size.width / POINTS_PER_INCH,
                (double)size.height / POINTS_PER_INCH, shape->stroke ? shape->stroke : "none",
                shape->fill ? shape->fill : "none",
                shape->fill        ? "filled"
                : shape->is_dashed ? "dashed"
                                   : "solid",
                shape->is_round ? ",rounded" : "");
  }
  text_add(out, "\"];\n");
}

// Graphviz draws nodes in the order in which they are first named, so the rules come last.
static void add_shapes(Graph *graph, Shapes shapes, Point corner, const char *box) {
  for (int rules = 0; rules < 2; rules++)
    VEC_EACH (shape, shapes) {
      Point at = {corner.x * PIXELS + shape.at.x, corner.y * PIXELS + shape.at.y};
      if (rules && shape.kind == SHAPE_RULE)
        add_rule(graph, &shape, at, box);
      else if (!rules && shape.kind != SHAPE_RULE && (shape.fill || shape.stroke))
        add_node(graph, &shape, at, box);
    }
}

static Point pixel_at(const Arrow *arrow, int index) {
  return (Point){arrow->points.items[index].x * PIXELS, arrow->points.items[index].y * PIXELS};
}

// As in svg.c, the line starts at the head.
static void add_edge(const Graph *graph, const Arrow *arrow) {
  int last = arrow->points.count - 1;
  const Point *points = arrow->points.items;
  Point tip = pixel_at(arrow, last);
  Point at = towards(points[last], points[last - 1], HEAD_LENGTH, (Point){0, 0});
  text_printf(graph->out, "  %s -> %s [color=\"%s\", style=%s, pos=\"s,",
              name_of_box(graph->scene, arrow->from), name_of_box(graph->scene, arrow->to),
              colour_of(arrow), arrow->kind == ARROW_ENVIRONMENT ? "dashed" : "solid");
  add_place(graph, tip.x, tip.y);
  text_add_char(graph->out, ' ');
  add_place(graph, at.x, at.y);
  for (int i = last - 1; i >= 0; at = pixel_at(arrow, i--))
    add_line_to(graph, at, pixel_at(arrow, i));
  text_add(graph->out, "\"];\n");
}

static void add_scene(Scene *scene, Text *out) {
  Graph graph = {scene, out, 0};
  text_printf(out,
              "digraph environments {\n"
              "  graph [layout=nop2, outputorder=nodesfirst, pad=0];\n"
              "  node [label=\"\", fixedsize=true, margin=0, height=0.1, penwidth=1.3, "
              "fontname=\"%s\", fontsize=%d];\n"
              "  edge [dir=back, arrowsize=0.7, penwidth=1.3];\n",
              FONTS, FONT_PIXELS);
  Shape paper = {.size = {scene->size.width * PIXELS, scene->size.height * PIXELS},
                 .fill = "#ffffff"};
  add_node(&graph, &paper, (Point){0, 0}, NULL);
  add_shapes(&graph, paint_captions(scene), (Point){0, 0}, NULL);
  VEC_EACH (box, scene->boxes)
    add_shapes(&graph, paint_box(scene, box), box->corner, name_of_box(scene, box));
  VEC_EACH (arrow, scene->arrows)
    add_edge(&graph, &arrow);
  text_add(out, "}\n");
}

void draw_dot(DiagramOptions options, Text *out) {
  draw_last_step(options, add_scene, out);
}
