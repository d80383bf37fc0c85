// Finds which variables may hold something other than a value, for passing.c.
//
//   {with {{a 1} {b 2}} {begin {set! a 3} {f a b}}}
//
// Under --pass=reference, f must see later assignments to a. But unless some function assigns a
// parameter, nobody can tell whether b is shared or copied, and so it is copied.
#include "frontend/rewrite/passing.h"

typedef struct {
  Passes *passes;
  Variables passed;
  int function_depth;
  bool has_sharer, assigns, assigns_parameter, passes_in_function;
} Uses;

Holding *holding_of(Passes *passes, const Variable *variable) {
  return id_table_at(&passes->holdings, variable->id);
}

Use use_beside(Unit *unit, const Node *node) {
  unit->in_library = node->in_library;
  return (Use){.unit = unit, .keyword = "argument", .span = node->span};
}

static bool is_parameter(const Variable *variable) {
  return variable->owner && variable->owner->kind == NODE_LAMBDA;
}

bool is_immediate(const Node *node) {
  return node->kind == NODE_CONSTANT || node->kind == NODE_LAMBDA || node->kind == NODE_PRIMITIVE;
}

bool binder_waits(const Unit *unit, const Node *binder) {
  return arguments_wait(unit) && unit->notation->binders_wait && binder->kind != NODE_TEMPORARY &&
         !binder->binder.is_strict && !binder->in_library;
}

const Node *known_callee(const Node *callee) {
  const Variable *variable = callee->kind == NODE_VARIABLE ? callee->reference.variable : NULL;
  if (variable && variable->owner && is_binder(variable->owner) && !variable->assigned &&
      !variable->is_global)
    callee = binding_of(variable).value;
  return callee->kind == NODE_LAMBDA ? callee : NULL;
}

bool may_be_shared(Passes *passes, const Variable *variable) {
  if (!passes->shares || variable->hidden)
    return false;
  return passes->unit->semantics.is_dynamic || holding_of(passes, variable)->is_shared ||
         (is_parameter(variable) && variable->owner->lambda.shares);
}

bool may_be_indirect(Passes *passes, const Variable *variable) {
  bool is_anything = !variable->owner || variable->is_global || is_parameter(variable);
  return may_be_shared(passes, variable) || (arguments_wait(passes->unit) && !variable->hidden &&
                                             (is_anything || holding_of(passes, variable)->waits));
}

bool is_steady(Passes *passes, const Node *node) {
  const Variable *variable = node->kind == NODE_VARIABLE ? node->reference.variable : NULL;
  return variable && variable->owner && !variable->is_global && !variable->assigned &&
         !node->reference.may_be_unfilled && !may_be_shared(passes, variable);
}

static void note_lambda(Uses *uses, Node *lambda) {
  const Unit *unit = uses->passes->unit;
  if (lambda->lambda.role == ROLE_FUNCTION)
    lambda->lambda.shares |=
        arguments_wait(unit) || (unit->semantics.passing == PASS_REFERENCE && !lambda->in_library);
  uses->has_sharer |= lambda->lambda.shares;
}

static void note_node(Uses *uses, Node *node) {
  Passes *passes = uses->passes;
  if (node->kind == NODE_LAMBDA)
    note_lambda(uses, node);
  if (node->kind == NODE_ASSIGN && node->assign.target->kind == NODE_VARIABLE) {
    uses->assigns = true;
    uses->assigns_parameter |=
        passes->unit->semantics.is_dynamic || is_parameter(node->assign.target->reference.variable);
  }
  if (is_binder(node) && binder_waits(passes->unit, node))
    VEC_EACH (binding, node->binder.bindings)
      if (binding.variable)
        holding_of(passes, binding.variable)->waits = !is_immediate(binding.value);
  if (node->kind == NODE_CALL && called_primitive(node) == NO_PRIMITIVE && !node->in_library)
    VEC_EACH (argument, node->call.arguments)
      if (argument->kind == NODE_VARIABLE) {
        VEC_PUSH(passes->unit->arena, uses->passed, argument->reference.variable);
        uses->passes_in_function |= uses->function_depth > 0;
      }
  uses->function_depth += node->kind == NODE_LAMBDA;
  EACH_CHILD (child, node)
    note_node(uses, *child);
  uses->function_depth -= node->kind == NODE_LAMBDA;
}

// To ask each function whether it shares would slow every session down, so that starts with the
// first refun.
static void note_session_uses(Unit *unit, const Uses *uses, const Node *program) {
  if (uses->has_sharer && unit->session.uses.copies && !unit->session.uses.shares)
    unit_caution(unit, program->span.start,
                 "this is the session's first refun, and functions from earlier entries would give "
                 "it copies of their variables",
                 "enter again any function that is to call it");
  unit->session.uses.shares |= uses->has_sharer || unit->semantics.passing != PASS_VALUE ||
                               (unit->in_session && unit->semantics.is_dynamic);
  unit->session.uses.copies |= uses->passes_in_function;
}

Passes find_sharing(Unit *unit, Node *program, bool optimises) {
  Passes passes = {.unit = unit, .holdings = ID_TABLE(unit->arena, Holding)};
  Uses uses = {.passes = &passes};
  note_node(&uses, program);
  note_session_uses(unit, &uses, program);
  // A diagram shows the sharing of call by reference even where it changes nothing.
  bool shares_all =
      uses.assigns_parameter || unit->in_session || (!optimises && !arguments_wait(unit));
  passes.shares = unit->session.uses.shares && (uses.assigns || shares_all);
  // A continuation can give a waiting expression a second value.
  passes.speculates =
      optimises && arguments_wait(unit) && !unit->in_session && !mentions_call_cc(program);
  VEC_EACH (variable, uses.passed)
    if (passes.shares && (variable->assigned || shares_all) && !variable->hidden &&
        (!variable->is_global || unit->semantics.is_dynamic))
      holding_of(&passes, variable)->is_shared = variable->assigned = true;
  return passes;
}
