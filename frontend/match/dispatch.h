// Sorts neighbouring cases by the constructors that they ask for, so that a switch can choose.
#ifndef FRONTEND_MATCH_DISPATCH_H
#define FRONTEND_MATCH_DISPATCH_H

#include "frontend/match/match.h"

typedef struct {
  Constructors labels;
  Clauses cases; // which no longer test for those constructors
} Group;

typedef struct {
  const Constructor *constructor; // one of the type
  int tuple_size;                 // if the constructor is that of a tuple's first part; or 0
  VEC(Group *) groups;            // a value that none of a group's cases takes matches nothing
  Clauses others;                 // to try in turn, for any other constructor
} Dispatch;

// How many of the last cases, in a row, ask for constructors of one type in the same place.
int dispatchable_count(Clauses cases);

// `is_last` says that no other cases follow these.
Dispatch sort_cases(Unit *unit, Clauses cases, bool is_last);

#endif
