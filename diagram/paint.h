// Boxes and arrows as plain shapes, which each format can write in its own way.
#ifndef DIAGRAM_PAINT_H
#define DIAGRAM_PAINT_H

#include "diagram/scene.h"

typedef enum { SHAPE_BOX, SHAPE_RULE, SHAPE_DOT, SHAPE_TEXT } ShapeKind;

// In pixels, from the corner of its box. A text's place is the middle of its left edge.
typedef struct {
  ShapeKind kind;
  Point at;
  Size size;                 // a rule goes across it from corner to corner
  const char *fill, *stroke; // colours, or NULL
  const char *role;          // by which the page's style finds it, or NULL
  const char *text;
  bool is_bold, is_round, is_dashed;
} Shape;

typedef VEC(Shape) Shapes;

Shapes paint_box(Scene *scene, const Box *box);
Shapes paint_captions(Scene *scene);
const char *colour_of(const Arrow *arrow);
const char *name_of_box(Scene *scene, const Box *box); // E1, C1 or D1, as in the JSON

enum { HEAD_LENGTH = 8 }; // of an arrow, in pixels

// In pixels from `origin`: the point that is `along` pixels from `from` on the way to `to`.
Point towards(Point from, Point to, int along, Point origin);

#define FONTS "DejaVu Sans Mono"

// svg.c, for the page as well. An arrow is drawn from `origin`.
void add_svg_shape(Text *out, const Shape *shape);
void add_svg_arrow(Text *out, const Arrow *arrow, Point origin);

#endif
