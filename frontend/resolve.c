// Scope resolution: each name becomes a variable, a primitive or a constant, or is reported.
//
//   {with {x 1} {fun {x} {+ x y}}}    + is a primitive, x is the parameter, and y is unbound
#include "frontend/frontend.h"

#include "support/id_table.h"

#include <limits.h>
#include <string.h>

enum { WARNING_LIMIT = 20, SUGGESTION_LENGTH_LIMIT = 64 };

typedef struct {
  Variable *binding; // the innermost
  int being_defined; // by how many enclosing non-recursive binders
} Scope;

typedef struct {
  Unit *unit;
  IdTable scopes;   // by symbol
  IdTable shadowed; // by variable: the binding of its name outside it
  IdTable filling;  // by the node of a recursive binder: the index of the right side being read
} Resolver;

static Scope *scope_of(Resolver *resolver, const Symbol *name) {
  return id_table_at(&resolver->scopes, name->id);
}

static Node *resolve(Resolver *resolver, Node *node);

// Whether one insertion, deletion, substitution or swap of neighbours turns `a` into `b`.
static bool is_near_miss(const char *a, const char *b) {
  while (*a && *a == *b)
    a++, b++;
  if (*a && (strcmp(a + 1, b) == 0 || (*b && strcmp(a + 1, b + 1) == 0)))
    return true;
  if (*b && strcmp(a, b + 1) == 0)
    return true;
  return *a && *b && a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
}

static bool differs_in_case(const char *a, const char *b) {
  while (*a && (*a | 0x20) == (*b | 0x20))
    a++, b++;
  return !*a && !*b;
}

// The innermost variable wins over others, and any variable over a primitive or a form.
static const char *similar_name(Resolver *resolver, const char *wanted) {
  const Symbol *best = NULL;
  VEC_EACH (symbol, resolver->unit->symbols) {
    const Variable *binding = scope_of(resolver, symbol)->binding;
    bool visible = binding || symbol->names_primitive || symbol->keyword;
    size_t shortest = binding ? 2 : 3; // any two one-letter names are near misses
    bool long_enough = strlen(wanted) >= shortest && (binding || strlen(symbol->text) >= 2);
    if (!visible || strcmp(wanted, symbol->text) == 0 ||
        !(differs_in_case(wanted, symbol->text) ||
          (long_enough && is_near_miss(wanted, symbol->text))))
      continue;
    const Variable *rival = best ? scope_of(resolver, best)->binding : NULL;
    if (!best || (binding && (!rival || binding->id > rival->id)))
      best = symbol;
  }
  return best ? best->text : NULL;
}

static const char *advice_for(Resolver *resolver, const Node *name) {
  Unit *unit = resolver->unit;
  const char *text = name->name.symbol->text;
  if (scope_of(resolver, name->name.symbol)->being_defined)
    return unit->notation->recursion_advice;
  if (name->name.advice || unit->warnings >= WARNING_LIMIT ||
      strlen(text) > SUGGESTION_LENGTH_LIMIT)
    return name->name.advice;
  const char *similar = similar_name(resolver, text);
  return similar ? arena_printf(unit->arena, "did you mean '%s'?", similar) : NULL;
}

static void warn(Unit *unit, const Node *at, const char *message, const char *advice) {
  if (unit->warnings_are_errors)
    unit_fail_with_note(unit, at->span.start, message, advice);
  if (++unit->warnings <= WARNING_LIMIT) {
    unit_report(unit, SEVERITY_WARNING, at->span.start, message);
    unit_advise(unit, advice);
  } else if (unit->warnings == WARNING_LIMIT + 1) {
    unit_advise(unit, "further warnings are not shown");
  }
}

static int *filling_of(Resolver *resolver, const Node *binder) {
  return id_table_at(&resolver->filling, binder->id);
}

static void make_global(Resolver *resolver, Variable *variable) {
  Unit *unit = resolver->unit;
  const Variable *earlier = scope_of(resolver, variable->name)->binding;
  bool redefines = unit->notation->binds_late && earlier && earlier->is_global;
  variable->is_global = true;
  variable->global = redefines ? earlier->global : unit->global_count++;
  VEC_PUSH(unit->arena, unit->session, variable);
}

static Node *resolve_name(Resolver *resolver, Node *node) {
  Unit *unit = resolver->unit;
  Symbol *symbol = node->name.symbol;
  Scope *scope = scope_of(resolver, symbol);
  if (!scope->binding) {
    Node *meaning = symbol->names_primitive
                        ? new_primitive(unit, node->span, symbol->primitive, symbol->text)
                        : unit->notation->predefined(unit, symbol, node->span);
    if (meaning)
      return meaning;
    node->name.advice = advice_for(resolver, node);
    warn(unit, node, arena_printf(unit->arena, "unbound name: %s", symbol->text),
         node->name.advice);
    if (!unit->in_session || !unit->notation->binds_late)
      return node;
    Variable *future = new_variable(unit, symbol, node->span);
    make_global(resolver, future);
    scope->binding = future;
  }
  Variable *variable = scope->binding;
  variable->used = true;
  node->kind = NODE_VARIABLE;
  node->reference.variable = variable;
  node->reference.may_be_unfilled =
      is_recursive(variable) && *filling_of(resolver, variable->owner) <= variable->binding_index;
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
    binding.variable->binding_index = binding_at;
    if (node->binder.top_level && resolver->unit->in_session)
      make_global(resolver, binding.variable);
    enter_scope(resolver, binding.variable, node);
  }
}

static void resolve_plain_values(Resolver *resolver, Node *node) {
  Bindings bindings = node->binder.bindings;
  VEC_EACH (binding, bindings)
    scope_of(resolver, binding.variable->name)->being_defined++;
  for (int i = 0; i < bindings.count; i++)
    bindings.items[i].value = resolve(resolver, bindings.items[i].value);
  VEC_EACH (binding, bindings)
    scope_of(resolver, binding.variable->name)->being_defined--;
  enter_bindings(resolver, node);
}

static void resolve_recursive_values(Resolver *resolver, Node *node) {
  Bindings bindings = node->binder.bindings;
  enter_bindings(resolver, node);
  for (int i = 0; i < bindings.count; i++) {
    *filling_of(resolver, node) = i;
    bindings.items[i].value = resolve(resolver, bindings.items[i].value);
  }
  *filling_of(resolver, node) = INT_MAX;
}

static Node *resolve_binder(Resolver *resolver, Node *node) {
  (node->kind == NODE_REC ? resolve_recursive_values : resolve_plain_values)(resolver, node);
  node->binder.body = resolve(resolver, node->binder.body);
  bool used = false;
  VEC_EACH (binding, node->binder.bindings)
    if (binding.variable) {
      leave_scope(resolver, binding.variable);
      used |= binding.variable->used;
    }
  return node->binder.only_if_used && !used ? node->binder.body : node;
}

static void check_operand_count(Unit *unit, const Node *call) {
  Shape shape = primitive_table[called_primitive(call)].shape;
  int count = call->call.arguments.count;
  int wanted = primitive_operands(called_primitive(call));
  if ((shape == SHAPE_UNARY || shape == SHAPE_BINARY) && count != wanted && !unit->curry)
    warn(unit, call,
         arena_printf(unit->arena, "%s takes %d argument%s, but got %d",
                      call->call.callee->primitive.name, wanted, wanted == 1 ? "" : "s", count),
         NULL);
}

static void check_assignment(Unit *unit, const Node *target) {
  if (target->kind == NODE_VARIABLE)
    target->reference.variable->assigned = true;
  else if (target->kind != NODE_NAME)
    unit_fail(unit, target->span.start, "%s is built in and cannot be assigned",
              unit_excerpt(unit, target->span, SUGGESTION_LENGTH_LIMIT));
}

static Node *resolve(Resolver *resolver, Node *node) {
  if (node->kind == NODE_NAME)
    return resolve_name(resolver, node);
  if (is_binder(node))
    return resolve_binder(resolver, node);
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      enter_scope(resolver, parameter, node);
  EACH_CHILD (child, node)
    *child = resolve(resolver, *child);
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      leave_scope(resolver, parameter);
  if (node->kind == NODE_ASSIGN)
    check_assignment(resolver->unit, node->assign.target);
  if (called_primitive(node) != PRIMITIVE_COUNT)
    check_operand_count(resolver->unit, node);
  return node;
}

Node *resolve_names(Unit *unit, Node *program) {
  Resolver resolver = {unit, ID_TABLE(unit->arena, Scope), ID_TABLE(unit->arena, Variable *),
                       ID_TABLE(unit->arena, int)};
  VEC_EACH (variable, unit->inherited)
    scope_of(&resolver, variable->name)->binding = variable;
  return resolve(&resolver, program);
}
