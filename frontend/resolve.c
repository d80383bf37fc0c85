// Scope resolution: each name becomes a variable, a primitive or a constant, or is reported.
//
//   {with {x 1} {fun {x} {+ x y}}}    + is a primitive, x is the parameter, and y is unbound
//
// One walk of the tree does it. Each name has a current meaning. A binder replaces that on the way
// in and puts it back on the way out, so no list of scopes is ever searched.
#include "frontend/resolve.h"

#include <limits.h>

enum { EXCERPT_LIMIT = 64 };

static Node *resolve(Resolver *resolver, Node *node, bool is_callee);

// A built-in name is found last, so a program may bind it to something else.
Node *built_in_meaning(Unit *unit, const Symbol *name, Span span) {
  if (name->primitive)
    return new_primitive(unit, span, name->primitive, name->text);
  return unit->notation->predefined ? unit->notation->predefined(unit, name, span) : NULL;
}

// An unbound name stays in the tree. As in an interpreter, it is an error only if it is reached.
static Node *resolve_name(Resolver *resolver, Node *node, bool is_callee) {
  Unit *unit = resolver->unit;
  Symbol *symbol = node->name.symbol;
  Scope *scope = scope_of(resolver, symbol);
  if (node->unbound) { // the parser has said what is wrong
    unit_warn(unit, node->span.start, node->unbound->message, node->unbound->advice);
    return node;
  }
  Node *meaning = scope->binding ? NULL : built_in_meaning(unit, symbol, node->span);
  if (meaning)
    return meaning;
  if (unit->semantics.is_dynamic)
    return resolve_dynamically(resolver, node, is_callee);
  if (!scope->binding) {
    node->unbound = report_unbound(resolver, node, is_callee);
    scope->binding = later_definition(resolver, node);
  }
  if (!scope->binding)
    return node;
  Variable *variable = scope->binding;
  variable->used = true;
  node->kind = NODE_VARIABLE;
  node->reference.variable = variable;
  // In {rec {x {+ x 1}} x} the first mention comes too soon, so it will need a check.
  node->reference.may_be_unfilled =
      is_recursive(variable) &&
      progress_of(resolver, variable->owner)->current <= variable->binding_index;
  return node;
}

static Variable **shadowed_by(Resolver *resolver, const Variable *variable) {
  return id_table_at(&resolver->shadowed, variable->id);
}

static void enter_scope(Resolver *resolver, Variable *variable, const Node *owner) {
  Scope *scope = scope_of(resolver, variable->name);
  if (scope->binding && scope->binding->owner == owner)
    unit_fail(resolver->unit, variable->span.start, "%s is bound twice here", variable->name->text);
  variable->owner = owner;
  *shadowed_by(resolver, variable) = scope->binding;
  scope->binding = variable;
}

static void leave_scope(Resolver *resolver, const Variable *variable) {
  scope_of(resolver, variable->name)->binding = *shadowed_by(resolver, variable);
}

static void enter_bindings(Resolver *resolver, const Node *node) {
  VEC_EACH (binding, node->binder.bindings) {
    if (!binding.variable)
      continue;
    allow_for_later_entries(resolver, node, binding.variable);
    enter_scope(resolver, binding.variable, node);
  }
}

static void resolve_values(Resolver *resolver, Node *node) {
  Bindings bindings = node->binder.bindings;
  for (int i = 0; i < bindings.count; i++) {
    *progress_of(resolver, node) = (Progress){i, resolver->function_depth};
    bindings.items[i].value = resolve(resolver, bindings.items[i].value, false);
  }
  progress_of(resolver, node)->current = INT_MAX;
}

// The right sides of a `with` cannot see its names. Those are noted all the same, so that the
// message for {with {f {fun {} {f}}} ...} can suggest `rec`.
static void resolve_plain_values(Resolver *resolver, Node *node) {
  Bindings bindings = node->binder.bindings;
  VEC_EACH (binding, bindings) {
    Scope *scope = scope_of(resolver, binding.variable->name);
    *shadowed_by(resolver, binding.variable) = scope->waiting;
    scope->waiting = binding.variable;
  }
  resolve_values(resolver, node);
  while (bindings.count > 0) {
    const Variable *variable = VEC_POP(bindings).variable;
    scope_of(resolver, variable->name)->waiting = *shadowed_by(resolver, variable);
  }
}

// {unlet x e} lets e see the x that the nearest one hides.
static Node *resolve_unlet(Resolver *resolver, Node *node) {
  Scope *scope = scope_of(resolver, node->binder.hides);
  Variable *nearest = scope->binding;
  if (nearest && !(nearest->owner && nearest->owner->builtin))
    scope->binding = *shadowed_by(resolver, nearest);
  node->binder.body = resolve(resolver, node->binder.body, false);
  scope_of(resolver, node->binder.hides)->binding = nearest;
  return node;
}

static Node *resolve_binder(Resolver *resolver, Node *node) {
  if (node->binder.hides)
    return resolve_unlet(resolver, node);
  VEC_EACH (binding, node->binder.bindings)
    if (binding.variable) {
      binding.variable->owner = node;
      binding.variable->binding_index = binding_at;
    }
  // Here is the whole difference between `rec` and `with`: whether the names come into scope
  // before their right sides or after.
  if (node->kind == NODE_REC) {
    enter_bindings(resolver, node);
    resolve_values(resolver, node);
  } else {
    resolve_plain_values(resolver, node);
    enter_bindings(resolver, node);
  }
  node->binder.body = resolve(resolver, node->binder.body, false);
  bool used = false;
  VEC_EACH (binding, node->binder.bindings)
    if (binding.variable) {
      leave_scope(resolver, binding.variable);
      used |= binding.variable->used || scope_of(resolver, binding.variable->name)->searched;
    }
  return node->binder.only_if_used && !used ? node->binder.body : node;
}

static void check_operand_count(Unit *unit, const Node *call) {
  RcfShape shape = primitive_table[called_primitive(call)].shape;
  int count = call->call.arguments.count;
  int wanted = primitive_operands(called_primitive(call));
  if (shape <= RCF_SHAPE_TERNARY && count != wanted && !unit->semantics.curry)
    unit_warn(unit, call->span.start,
              arena_printf(unit->arena, "%s takes %d argument%s, but got %d",
                           call->call.callee->primitive.name, wanted, wanted == 1 ? "" : "s",
                           count),
              NULL);
}

// A variable that is never assigned can be copied into closures, so later stages need to know.
static void check_assignment(Unit *unit, const Node *target) {
  if (target->kind == NODE_VARIABLE)
    target->reference.variable->assigned = true;
  else if (target->kind != NODE_NAME)
    unit_fail(unit, target->span.start, "%s is built in and cannot be assigned",
              unit_excerpt(unit, target->span, EXCERPT_LIMIT));
}

static void resolve_lambda(Resolver *resolver, Node *node) {
  VEC_EACH (parameter, node->lambda.parameters)
    enter_scope(resolver, parameter, node);
  resolver->function_depth++;
  node->lambda.body = resolve(resolver, node->lambda.body, false);
  resolver->function_depth--;
  VEC_EACH (parameter, node->lambda.parameters)
    leave_scope(resolver, parameter);
}

static void resolve_call(Resolver *resolver, Node *node) {
  node->call.callee = resolve(resolver, node->call.callee, true);
  bool never_reached = node->call.callee->unbound && !node->call.right_to_left;
  resolver->unbound_callees += never_reached;
  VEC_EACH (argument, node->call.arguments)
    node->call.arguments.items[argument_at] = resolve(resolver, argument, false);
  resolver->unbound_callees -= never_reached;
  if (called_primitive(node) != NO_PRIMITIVE)
    check_operand_count(resolver->unit, node);
}

static Node *resolve(Resolver *resolver, Node *node, bool is_callee) {
  if (node->kind == NODE_NAME)
    return resolve_name(resolver, node, is_callee);
  if (is_binder(node))
    return resolve_binder(resolver, node);
  if (node->kind == NODE_LAMBDA)
    resolve_lambda(resolver, node);
  else if (node->kind == NODE_CALL)
    resolve_call(resolver, node);
  else
    EACH_CHILD (child, node)
      *child = resolve(resolver, *child, false);
  if (node->kind == NODE_ASSIGN)
    check_assignment(resolver->unit, node->assign.target);
  return node;
}

Node *resolve_names(Unit *unit, Node *program) {
  Resolver resolver = {.unit = unit,
                       .scopes = ID_TABLE(unit->arena, Scope),
                       .shadowed = ID_TABLE(unit->arena, Variable *),
                       .progress = ID_TABLE(unit->arena, Progress)};
  return resolve(&resolver, with_outer_names(&resolver, program), false);
}
