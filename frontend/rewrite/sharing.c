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
} Survey;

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
  return passes->unit->is_dynamic || holding_of(passes, variable)->is_shared ||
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

static void survey_lambda(Survey *survey, Node *lambda) {
  const Unit *unit = survey->passes->unit;
  if (lambda->lambda.role == ROLE_FUNCTION)
    lambda->lambda.shares |=
        arguments_wait(unit) || (unit->passing == PASS_REFERENCE && !lambda->in_library);
  survey->has_sharer |= lambda->lambda.shares;
}

static void survey_node(Survey *survey, Node *node) {
  Passes *passes = survey->passes;
  if (node->kind == NODE_LAMBDA)
    survey_lambda(survey, node);
  if (node->kind == NODE_ASSIGN && node->assign.target->kind == NODE_VARIABLE) {
    survey->assigns = true;
    survey->assigns_parameter |=
        passes->unit->is_dynamic || is_parameter(node->assign.target->reference.variable);
  }
  if (is_binder(node) && binder_waits(passes->unit, node))
    VEC_EACH (binding, node->binder.bindings)
      if (binding.variable)
        holding_of(passes, binding.variable)->waits = !is_immediate(binding.value);
  if (node->kind == NODE_CALL && called_primitive(node) == NO_PRIMITIVE && !node->in_library)
    VEC_EACH (argument, node->call.arguments)
      if (argument->kind == NODE_VARIABLE) {
        VEC_PUSH(passes->unit->arena, survey->passed, argument->reference.variable);
        survey->passes_in_function |= survey->function_depth > 0;
      }
  survey->function_depth += node->kind == NODE_LAMBDA;
  EACH_CHILD (child, node)
    survey_node(survey, *child);
  survey->function_depth -= node->kind == NODE_LAMBDA;
}

// To ask each function whether it shares would slow every session down, so that starts with the
// first refun.
static void note_habits(Unit *unit, const Survey *survey, const Node *program) {
  if (survey->has_sharer && unit->habits.copies && !unit->habits.shares)
    unit_caution(unit, program->span.start,
                 "this is the session's first refun, and functions from earlier entries would give "
                 "it copies of their variables",
                 "enter again any function that is to call it");
  unit->habits.shares |=
      survey->has_sharer || unit->passing != PASS_VALUE || (unit->in_session && unit->is_dynamic);
  unit->habits.copies |= survey->passes_in_function;
}

Passes survey_passing(Unit *unit, Node *program, bool optimises) {
  Passes passes = {.unit = unit, .holdings = ID_TABLE(unit->arena, Holding)};
  Survey survey = {.passes = &passes};
  survey_node(&survey, program);
  note_habits(unit, &survey, program);
  // A diagram shows the sharing of call by reference even where it changes nothing.
  bool shares_all =
      survey.assigns_parameter || unit->in_session || (!optimises && !arguments_wait(unit));
  passes.shares = unit->habits.shares && (survey.assigns || shares_all);
  // A continuation can give a waiting expression a second value.
  passes.speculates =
      optimises && arguments_wait(unit) && !unit->in_session && !mentions_call_cc(program);
  VEC_EACH (variable, survey.passed)
    if (passes.shares && (variable->assigned || shares_all) && !variable->hidden &&
        (!variable->is_global || unit->is_dynamic))
      holding_of(&passes, variable)->is_shared = variable->assigned = true;
  return passes;
}
