// What the parts of the rewrite for --pass and refun share.
#ifndef FRONTEND_REWRITE_PASSING_H
#define FRONTEND_REWRITE_PASSING_H

#include "frontend/build.h"
#include "frontend/frontend.h"
#include "support/id_table.h"

typedef struct {
  bool is_shared; // the first call that shares it moves its value into a place of its own
  bool waits;     // a binder gives it an expression that is not yet evaluated
} Holding;

typedef struct {
  Unit *unit;
  IdTable holdings; // by variable
  bool shares;      // some variable is shared
  bool speculates;
} Passes;

// sharing.c
Passes find_sharing(Unit *unit, Node *program, bool optimises);
Holding *holding_of(Passes *passes, const Variable *variable);
bool may_be_shared(Passes *passes, const Variable *variable);
bool may_be_indirect(Passes *passes, const Variable *variable);

// Whether a mention means the same whenever it is evaluated, and cannot fail.
bool is_steady(Passes *passes, const Node *node);

// The function that a callee is sure to be, or NULL.
const Node *known_callee(const Node *callee);

bool binder_waits(const Unit *unit, const Node *binder);
bool is_immediate(const Node *node); // to evaluate it has no effect, so it need not wait

// A place to make nodes at, in the program or in the library as `node` is.
Use use_beside(Unit *unit, const Node *node);

// speculation.c. An expression that gives the node's value or else false; NULL if there is none.
Node *speculation_of(Passes *passes, Node *node);

#endif
