// A program can read the line and column in a Match_failure or an Assert_failure, so they are
// OCaml's. Mostly that is the start of the form. The other places are set here, after the form is
// built, so that its other errors and its traces keep their own.
//
//   (match x with 1 -> 1)    let f (Some x) = x    let a = 1 and Some b = c in b
//   ^                              ^                             ^
#include "frontend/ml/parser.h"

static bool is_failure(const Node *node) {
  return called_primitive(node) == PRIM_NO_MATCH || called_primitive(node) == PRIM_ASSERT_FAILED;
}

// The nodes that a form is rewritten into have its span, and the forms inside it have smaller ones.
static void find_failures(Unit *unit, Node *node, Span form, Nodes *found) {
  if (is_failure(node) && node->span.start <= form.start)
    VEC_PUSH(unit->arena, *found, node);
  else if (node->span.start == form.start && node->span.end == form.end)
    EACH_CHILD (child, node)
      find_failures(unit, *child, form, found);
}

void move_failure(Unit *unit, Node *form, int start) {
  Nodes failures = {0};
  find_failures(unit, form, form->span, &failures);
  VEC_EACH (failure, failures)
    failure->span.start = start;
}

// To OCaml, [], ::, (), true and false are constructors too.
static bool is_constructor(const Pattern *pattern) {
  const Node *operand = pattern->shape.operand;
  switch (pattern->shape.test) {
  case PRIM_IS_VARIANT: return operand->constant.constructor->parent >= 0;
  case PRIM_SAME: return constant_kinds(operand->constant) & KIND_BOOLEAN;
  case PRIM_IS_EXCEPTION:
  case PRIM_IS_CONS:
  case PRIM_IS_NIL:
  case PRIM_TAKES_UNIT: return true;
  default: return false;
  }
}

static bool has_constructor(const Pattern *pattern) {
  VEC_EACH (part, pattern->parts)
    if (has_constructor(part))
      return true;
  return pattern->kind == PATTERN_SHAPE && is_constructor(pattern);
}

// A `let` fails at its pattern, unless OCaml reads it as a `match`.
void move_let_failures(Unit *unit, Node *let, const Definitions *definitions) {
  const Clause *clause = definitions->clauses.items;
  if (definitions->has_body && definitions->clauses.count == 1 && has_constructor(clause->pattern))
    return;
  Nodes failures = {0};
  find_failures(unit, let, let->span, &failures);
  VEC_EACH (failure, failures) {
    Span subject = failure->call.arguments.items[0]->reference.variable->span;
    while (clause < &VEC_LAST(definitions->clauses) && clause->value->span.start < subject.start)
      clause++;
    failure->span.start = clause->pattern->span.start;
  }
}
