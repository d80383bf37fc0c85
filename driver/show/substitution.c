// The programs that --trace=substitution cannot explain.
#include "driver/pipeline.h"

void refuse_assignment(Unit *unit, Node *tree) {
  const Node *assignment = find_assignment(tree);
  if (assignment)
    unit_fail_with_note(
        unit, assignment->span.start, "substitution cannot explain assignment",
        "a variable is replaced by its value once and for all; try --trace=env or --diagram");
}

static const Node *first_capture(Node *node) {
  if (node->kind == NODE_PRIMITIVE && primitive_may(node->primitive.id, RESUMES) &&
      !node->in_library)
    return node;
  EACH_CHILD (child, node)
    if (mentions_call_cc(*child) && !(*child)->in_library)
      return first_capture(*child);
  return node;
}

void refuse_resumption(Unit *unit, Node *tree) {
  if (unit->may_resume)
    unit_fail_with_note(unit, first_capture(tree)->span.start,
                        "substitution cannot follow a continuation that may be called after its "
                        "expression has ended",
                        "try --trace=steps");
}
