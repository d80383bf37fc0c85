// Environment diagrams as pictures, drawn from the history that runtime/inspect has recorded.
//
//   history -> fold.c -> boxes.c -> layout.c -> arrows.c -> paint.c -> svg.c | dot.c | film.c
//              which     what each   where       between     as plain
//              frames    one says    they go     them        shapes
#ifndef DIAGRAM_DIAGRAM_H
#define DIAGRAM_DIAGRAM_H

#include "runtime/inspect/history.h"

typedef struct {
  bool draws_all; // nothing is folded
  bool live_only;
  bool blank;
  long first_step; // where the page opens
} DiagramOptions;

// The last step of the history.
void draw_svg(DiagramOptions options, Text *out);
void draw_dot(DiagramOptions options, Text *out);

// The page that steps through all of it.
void draw_page(DiagramOptions options, Text *out);

#endif
