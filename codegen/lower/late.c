// Variables that are bound late: a session's globals, and all of them under dynamic scope.
#include "codegen/lower/lower.h"

bool is_bound_late(const Lowering *lowering, const Variable *variable) {
  return variable->is_global || lowering->unit->semantics.is_dynamic;
}

Atom read_late(Lowering *lowering, const Node *reference) {
  if (lowering->unit->semantics.is_dynamic)
    return search_by_name(lowering, reference, PRIM_READ_NAMED, plain_atom(ATOM_NONE));
  Atom value = lower_primitive(lowering, reference, PRIM_GLOBAL_GET,
                               ATOMS(index_atom(reference->reference.variable->global)));
  return lower_check(lowering, reference,
                     reference->reference.may_be_unfilled ? PRIM_FILLED : PRIM_DEFINED, value);
}

Atom write_late(Lowering *lowering, const Node *assignment, Atom value) {
  const Node *target = assignment->assign.target;
  if (lowering->unit->semantics.is_dynamic)
    return search_by_name(lowering, target, PRIM_WRITE_NAMED, value);
  read_late(lowering, target); // only a global that is defined can be assigned
  lower_binding(lowering, assignment, target->reference.variable, value);
  return value;
}
