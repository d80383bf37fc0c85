// The order in which to fill recursive bindings, and which of them need a cell.
#ifndef FRONTEND_REWRITE_REC_ORDER_H
#define FRONTEND_REWRITE_REC_ORDER_H

#include "frontend/tree.h"

// Of a variable of a NODE_REC. A mention is the index of one of that node's bindings, or INT_MAX.
typedef struct {
  int first_mention;
  int first_eager_mention; // the same, not counting bindings of functions
  bool needs_cell;         // it can be reached before it has a value
} RecVariable;

typedef struct {
  RecVariable *variables; // by id
  Bindings *orders;       // by the id of a NODE_REC: its bindings, so as to need the fewest cells
} RecOrder;

RecOrder order_recursive_bindings(Unit *unit, Node *program);

#endif
