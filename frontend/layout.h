// Where each variable lives when environments are chains of frames.
#ifndef FRONTEND_LAYOUT_H
#define FRONTEND_LAYOUT_H

#include "frontend/tree.h"

typedef struct {
  int level;  // how many frames are around it
  int number; // its place in a walk of the tree, by which the inspector knows it
} NodePlace;

typedef struct {
  int level; // of its frame, counted from the outermost
  int slot;
} VariablePlace;

typedef struct {
  NodePlace *nodes;         // by id
  VariablePlace *variables; // by id
  int node_count;
} Layout;

Layout lay_out_frames(Unit *unit, Node *program);

#endif
