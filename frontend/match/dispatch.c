// Sorts neighbouring cases by the constructors that they ask for, so that a switch can choose.
//
//   | Neg (Num 0) -> a                         Num:     Num n -> b
//   | Num n -> b                becomes        Add:     Add (x, y) -> c
//   | Add (x, y) -> c                          others:  Neg (Num 0) -> a, and then the rest
//   | _ -> ...
//
// Cases for different constructors can be tried in any order. Neg's might leave a value to the
// cases that follow, so they stay in front of those. Nothing is written twice, and the code is in
// proportion to the text.
#include "frontend/match/dispatch.h"

#include "support/table.h"

enum { SWITCH_LIMIT = 500 }; // cases; C compilers crawl on a larger function

static const Constructor *variant_of(const Pattern *pattern) {
  if (pattern->kind != PATTERN_SHAPE || pattern->shape.test != PRIM_IS_VARIANT)
    return NULL;
  const Constructor *constructor = pattern->shape.operand->constant.constructor;
  return constructor->parent >= 0 ? constructor : NULL;
}

// The part of a pattern that a switch would look at.
typedef struct {
  Pattern *pattern;
  int tuple_size;
  const Constructor *first; // that it asks for, or NULL if it might take any
} Head;

static Pattern *without_alias(Pattern *pattern) {
  while (pattern->kind == PATTERN_ALL && pattern->parts.count > 0)
    pattern = pattern->parts.items[0];
  return pattern;
}

static const Constructor *first_variant(const Pattern *pattern) {
  if (pattern->kind != PATTERN_EITHER)
    return variant_of(pattern);
  const Constructor *first = NULL;
  VEC_EACH (part, pattern->parts) {
    const Constructor *own = first_variant(part);
    if (!own || (first && own->parent != first->parent))
      return NULL;
    first = first ? first : own;
  }
  return first;
}

static Head head_of(Clause clause) {
  Head head = {without_alias(clause.pattern), 0, NULL};
  if (head.pattern->kind == PATTERN_SHAPE && head.pattern->shape.test == PRIM_IS_TUPLE_OF &&
      head.pattern->parts.count > 0)
    head = (Head){without_alias(head.pattern->parts.items[0]), head.pattern->parts.count, NULL};
  head.first = first_variant(head.pattern);
  return head;
}

int dispatchable_count(Clauses cases) {
  Head last = head_of(VEC_LAST(cases));
  int count = 0;
  for (; last.first && count < cases.count && count < SWITCH_LIMIT; count++) {
    Head head = head_of(cases.items[cases.count - 1 - count]);
    if (!head.first || head.first->parent != last.first->parent ||
        head.tuple_size != last.tuple_size)
      break;
  }
  return count;
}

static void add_labels(Unit *unit, const Pattern *head, Constructors *labels) {
  if (head->kind != PATTERN_EITHER)
    VEC_PUSH(unit->arena, *labels, unit->constructors.items[variant_of(head)->number]);
  else
    VEC_EACH (part, head->parts)
      add_labels(unit, part, labels);
}

// Whether it takes every value of its type whose constructor `head` asks for.
static bool is_total(const Pattern *pattern, const Pattern *head) {
  bool is_shape = pattern->kind == PATTERN_SHAPE;
  bool only_checks_type =
      is_shape &&
      (pattern->shape.test == PRIM_IS_TUPLE_OF || pattern->shape.test == PRIM_TAKES_UNIT ||
       (pattern->shape.test == PRIM_IS_VARIANT && !variant_of(pattern)));
  if (pattern != head && !only_checks_type && pattern->kind != PATTERN_ALL)
    return pattern->kind == PATTERN_ANY || pattern->kind == PATTERN_VARIABLE;
  VEC_EACH (part, pattern->parts)
    if (!is_total(part, pattern->kind == PATTERN_EITHER ? part : head))
      return false;
  return true;
}

// What the cases together do with one constructor.
typedef struct {
  int cases;
  bool is_covered; // one of them is sure to take it
  bool is_shared;  // one of them also takes other constructors, and must still test for them
  Group *group;    // or NULL
} Coverage;

// The row for each constructor is made when it is first met, since a type may have many others.
static Coverage *coverage_of(Unit *unit, Table *rows, const Constructor *label) {
  long *row = table_at(rows, (intptr_t)label, 0);
  *row = *row ? *row : (long)NEW(unit->arena, Coverage);
  return (Coverage *)*row;
}

static void forget_test(Pattern *head) {
  if (head->kind == PATTERN_EITHER)
    *head = (Pattern){.kind = PATTERN_ANY, .span = head->span};
  else
    head->shape.test = NO_PRIMITIVE;
}

// A case such as A | B _ can have both labels, if it is the only one for either.
static bool stands_alone(Unit *unit, Table *rows, const Pattern *head, Constructors labels) {
  VEC_EACH (label, labels)
    if (coverage_of(unit, rows, label)->cases > 1)
      return false;
  return !head->binds && is_total(head, head);
}

Dispatch sort_cases(Unit *unit, Clauses cases, bool is_last) {
  Head first = head_of(cases.items[0]);
  Dispatch dispatch = {.constructor = first.first, .tuple_size = first.tuple_size};
  Table rows = {0};
  Constructors *labels = NEW_ARRAY(unit->arena, Constructors, cases.count);
  VEC_EACH (clause, cases) {
    const Pattern *head = head_of(clause).pattern;
    bool covers = is_last || (!clause.guard && is_total(clause.pattern, head));
    add_labels(unit, head, &labels[clause_at]);
    VEC_EACH (label, labels[clause_at]) {
      coverage_of(unit, &rows, label)->cases++;
      coverage_of(unit, &rows, label)->is_covered |= covers;
    }
  }
  VEC_EACH (clause, cases)
    if (labels[clause_at].count > 1 &&
        !stands_alone(unit, &rows, head_of(clause).pattern, labels[clause_at]))
      VEC_EACH (label, labels[clause_at])
        coverage_of(unit, &rows, label)->is_shared = true;
  VEC_EACH (clause, cases) {
    Coverage *own = coverage_of(unit, &rows, labels[clause_at].items[0]);
    if (!own->is_covered || own->is_shared) {
      VEC_PUSH(unit->arena, dispatch.others, clause);
      continue;
    }
    if (!own->group) {
      own->group = NEW(unit->arena, Group);
      own->group->labels = labels[clause_at];
      VEC_PUSH(unit->arena, dispatch.groups, own->group);
    }
    forget_test(head_of(clause).pattern);
    VEC_PUSH(unit->arena, own->group->cases, clause);
  }
  table_free(&rows);
  return dispatch;
}
