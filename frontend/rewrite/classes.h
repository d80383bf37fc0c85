// What each expression of the core tree may evaluate to, roughly.
#ifndef FRONTEND_REWRITE_CLASSES_H
#define FRONTEND_REWRITE_CLASSES_H

#include "frontend/tree.h"
#include "support/id_table.h"

// What some numbers of parameters or arguments have in common.
enum { COUNT_UNSEEN = -1, COUNT_VARIES = -2 };

// Values that may meet in one variable.
typedef struct Class {
  Kinds kinds;
  int parameters;            // of its functions
  int arguments;             // of the calls of it; under --curry, those that are still left
  bool has_wide_primitive;   // one that may take several operands
  bool has_nullary;          // a function or a call without arguments
  bool has_others;           // a function or a call with some
  VEC(struct Class *) parts; // see classes.c
  struct Class *merged_into;
  int search; // the last that met it
} Class;

typedef struct {
  Unit *unit;
  IdTable nodes, callees, variables;
  Nodes primitive_values;
  int merges, searches;
} Classes;

Classes *classify(Unit *unit, Node *program);

// A node that was made after `classify` has a class that holds nothing. So a call is asked for its
// parts, which a rewrite may have replaced.
Class *class_of(Classes *classes, const Node *node);
Class *callee_class(Classes *classes, const Node *call);
Class *operand_class(Classes *classes, const Node *operation, int index); // of the first two

Class *parameter_class(const Classes *classes, Class *function, int index);
Class *result_class(const Classes *classes, Class *function); // under --curry, after one argument

// The kinds of its values and of all the data inside them.
Kinds kinds_inside(Classes *classes, Class *class);

#endif
