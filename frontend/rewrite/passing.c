// The ways to pass an argument other than by value, as rewrites of the tree.
//
//   by need         {f {+ a 1}}    becomes    {f {by-need {fun {} {+ {demand a} 1}}}}
//   by reference    {f a}          becomes    {f {set! a {share a}}}
//
// So a variable may hold a waiting expression, or a place that it shares with other variables; see
// runtime/control/indirect.c. Every expression still gives a plain value, because each mention of
// such a variable, and each part that is taken from lazy data, is marked as demanded.
#include "frontend/rewrite/passing.h"

static Node *evaluated(Passes *passes, Node *node);

// The library evaluates each of its own expressions at most once.
static Node *waiting(Passes *passes, Node *node) {
  if (is_immediate(node))
    return evaluated(passes, node);
  if (is_steady(passes, node))
    return node; // what it holds is waiting already, if it needs to
  Node *hope = speculation_of(passes, node), *body = evaluated(passes, node);
  Use at = use_beside(passes->unit, node);
  bool by_name = passes->unit->semantics.passing == PASS_NAME && !node->in_library;
  Node *later = waiting_at(&at, by_name ? PRIM_BY_NAME : PRIM_BY_NEED, body);
  if (!hope)
    return later;
  Variable *early = hidden_at(&at, "early");
  return temporary_at(&at, early, hope,
                      if_at(&at, mention_at(&at, early), mention_at(&at, early), later));
}

static Node *mention_again(Unit *unit, const Node *mention) {
  Node *again = new_reference(unit, mention->span, mention->reference.variable);
  again->reference = mention->reference;
  again->unbound = mention->unbound;
  return again;
}

// What to give a function that shares this variable.
static Node *shared(Passes *passes, const Node *mention) {
  Unit *unit = passes->unit;
  const Variable *variable = mention->reference.variable;
  Use at = use_beside(unit, mention);
  Node *held = mention_again(unit, mention);
  if (holding_of(passes, variable)->is_shared)
    return synthetic(
        new_assign(unit, at.span, mention_again(unit, mention), OPERATION(&at, PRIM_SHARE, held)));
  if (variable->is_global &&
      !unit->semantics.is_dynamic) // reading it first checks that it is defined
    return then_at(&at, held, OPERATION(&at, PRIM_SHARE_GLOBAL, small_at(&at, variable->global)));
  return held;
}

static Node *lazy_argument(Passes *passes, Node *node) {
  if (node->kind != NODE_VARIABLE || node->in_library)
    return waiting(passes, node);
  Node *same = shared(passes, node);
  if (!passes->unit->semantics.is_dynamic)
    return same;
  // An unbound name waits like any other error.
  Use at = use_beside(passes->unit, node);
  Node *is_bound = OPERATION(&at, PRIM_IS_BOUND, mention_again(passes->unit, node));
  return if_at(&at, is_bound, same, waiting(passes, node));
}

static bool has_variable_argument(const Node *call) {
  VEC_EACH (argument, call->call.arguments)
    if (argument->kind == NODE_VARIABLE)
      return true;
  return false;
}

// Only some functions share, so unless the callee is known, it is asked.
static Node *sharing_call(Passes *passes, Node *call) {
  Unit *unit = passes->unit;
  Node *callee = call->call.callee;
  const Node *known = known_callee(callee);
  bool may_share = known ? known->lambda.shares : has_variable_argument(call);
  bool needs_temporary = may_share && !known && !is_steady(passes, callee);
  call->call.callee = evaluated(passes, callee);
  Use at = use_beside(unit, call);
  Variable *asked = needs_temporary       ? hidden_at(&at, "callee")
                    : may_share && !known ? callee->reference.variable
                                          : NULL;
  VEC_EACH (argument, call->call.arguments) {
    Node *place = may_share && argument->kind == NODE_VARIABLE ? shared(passes, argument) : NULL;
    Node *value = place && known ? place : evaluated(passes, argument);
    call->call.arguments.items[argument_at] =
        place && !known
            ? if_at(&at, OPERATION(&at, PRIM_SHARES, mention_at(&at, asked)), place, value)
            : value;
  }
  if (!needs_temporary)
    return call;
  callee = call->call.callee;
  call->call.callee = mention_at(&at, asked);
  return as_written(temporary_at(&at, asked, callee, synthetic(call)));
}

static Node *lazy_call(Passes *passes, Node *call) {
  call->call.callee = evaluated(passes, call->call.callee);
  Primitive id = called_primitive(call);
  Laziness laziness = primitive_table[id].laziness;
  bool demands = (is_direct_operation(call) || id == PRIM_APPLY) && laziness != LAZY_KEEPS;
  VEC_EACH (argument, call->call.arguments)
    call->call.arguments.items[argument_at] = (demands              ? evaluated
                                               : id == NO_PRIMITIVE ? lazy_argument
                                                                    : waiting)(passes, argument);
  call->is_demanded = laziness == LAZY_SELECTS;
  if (id == PRIM_ANSWER || id == PRIM_LAST_ANSWER) {
    Use at = use_beside(passes->unit, call);
    call->call.arguments.items[0] = OPERATION(&at, PRIM_FINISH, call->call.arguments.items[0]);
  }
  return call;
}

static Node *assignment(Passes *passes, Node *node) {
  Node *target = node->assign.target,
       *value = node->assign.value = evaluated(passes, node->assign.value);
  if (target->kind != NODE_VARIABLE || !may_be_shared(passes, target->reference.variable))
    return node;
  Use at = use_beside(passes->unit, node);
  Variable *result = hidden_at(&at, "value");
  node->assign.value = OPERATION(&at, PRIM_WRITE_THROUGH, mention_again(passes->unit, target),
                                 mention_at(&at, result));
  synthetic(target);
  return as_written(
      temporary_at(&at, result, value, then_at(&at, synthetic(node), mention_at(&at, result))));
}

static Node *evaluated(Passes *passes, Node *node) {
  bool is_lazy = arguments_wait(passes->unit);
  if (node->kind == NODE_VARIABLE) {
    node->is_demanded = may_be_indirect(passes, node->reference.variable);
  } else if (node->kind == NODE_PRIMITIVE && is_lazy &&
             primitive_table[node->primitive.id].lazy_version) {
    node->primitive.id = primitive_table[node->primitive.id].lazy_version;
  } else if (node->kind == NODE_ASSIGN) {
    return assignment(passes, node);
  } else if (node->kind == NODE_CALL && is_lazy) {
    return lazy_call(passes, node);
  } else if (node->kind == NODE_CALL && called_primitive(node) == NO_PRIMITIVE &&
             !node->in_library) {
    return sharing_call(passes, node);
  } else {
    bool values_wait = is_binder(node) && binder_waits(passes->unit, node);
    EACH_CHILD (child, node) {
      bool waits = values_wait && child != &node->binder.body &&
                   node->binder.bindings.items[child_at].variable;
      *child = (waits ? waiting : evaluated)(passes, *child);
    }
  }
  return node;
}

Node *apply_passing(Unit *unit, Node *program, bool optimises) {
  if (!unit->notation->has_semantics)
    return program;
  Passes passes = find_sharing(unit, program, optimises);
  if (passes.shares || arguments_wait(unit))
    program = evaluated(&passes, program);
  unit->in_library = false;
  return program;
}
