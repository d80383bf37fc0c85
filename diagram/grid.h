// Points and sizes on the grid that boxes and arrows lie on.
#ifndef DIAGRAM_GRID_H
#define DIAGRAM_GRID_H

#include <stdbool.h>

typedef struct {
  int x, y;
} Point;

typedef struct {
  int width, height;
} Size;

static inline int larger(int a, int b) {
  return a > b ? a : b;
}

static inline Point plus(Point a, Point b) {
  return (Point){a.x + b.x, a.y + b.y};
}

static inline Point minus(Point a, Point b) {
  return (Point){a.x - b.x, a.y - b.y};
}

static inline bool are_same(Point a, Point b) {
  return a.x == b.x && a.y == b.y;
}

#endif
