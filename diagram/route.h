// Finds ways for arrows along the lines of the grid, around the boxes.
#ifndef DIAGRAM_ROUTE_H
#define DIAGRAM_ROUTE_H

#include "diagram/scene.h"

typedef enum { EAST, SOUTH, WEST, NORTH } Direction;

// Where an arrow may leave its box.
typedef struct {
  Point at; // on the edge
  Direction direction;
  int cost;
} Exit;

typedef VEC(Exit) Exits;

void begin_scene(Router *router, Scene *scene);

// From now on, other arrows keep off this one's lines, unless they go to the same place.
void claim_lines(Router *router, const Arrow *arrow);

// Adds the corners of the best way to the arrow's points, and claims its lines.
void route(Router *router, Arrow *arrow, Exits exits);

#endif
