// Scope resolution: each name becomes a variable, a primitive or a constant, or is reported.
#include "frontend/frontend.h"

#include <limits.h>
#include <string.h>

enum { WARNING_LIMIT = 20, SUGGESTION_LENGTH_LIMIT = 64 };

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
static const char *similar_name(const Unit *unit, const char *wanted) {
  const Symbol *best = NULL;
  VEC_EACH (symbol, unit->symbols) {
    bool visible = symbol->binding || symbol->names_primitive || symbol->keyword;
    size_t shortest = symbol->binding ? 2 : 3; // any two one-letter names are near misses
    bool long_enough = strlen(wanted) >= shortest && (symbol->binding || strlen(symbol->text) >= 2);
    if (!visible || strcmp(wanted, symbol->text) == 0 ||
        !(differs_in_case(wanted, symbol->text) ||
          (long_enough && is_near_miss(wanted, symbol->text))))
      continue;
    if (!best || (symbol->binding && (!best->binding || symbol->binding->id > best->binding->id)))
      best = symbol;
  }
  return best ? best->text : NULL;
}

static const char *advice_for(Unit *unit, const Node *name) {
  const char *text = name->name.symbol->text;
  if (name->name.symbol->being_defined)
    return unit->notation->recursion_advice;
  if (name->name.advice || unit->warnings >= WARNING_LIMIT ||
      strlen(text) > SUGGESTION_LENGTH_LIMIT)
    return name->name.advice;
  const char *similar = similar_name(unit, text);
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

// Records which binding of a recursive binder mentions which, for rec_order.c.
static bool note_mention(Variable *variable) {
  const Node *binder = variable->owner;
  int current = is_recursive(variable) ? binder->binder.current : INT_MAX;
  if (current == INT_MAX)
    return false;
  Binding *bindings = binder->binder.bindings.items;
  int own = variable->binding_index;
  if (current < variable->first_mention)
    variable->first_mention = current;
  if (current < variable->first_eager_mention && bindings[current].value->kind != NODE_LAMBDA)
    variable->first_eager_mention = current;
  if (own < current && bindings[own].value->kind == NODE_LAMBDA &&
      own > bindings[current].last_function_mentioned)
    bindings[current].last_function_mentioned = own;
  return current <= own;
}

static void make_global(Unit *unit, Variable *variable) {
  const Variable *earlier = variable->name->binding;
  bool redefines = unit->notation->binds_late && earlier && earlier->is_global;
  variable->is_global = true;
  variable->global = redefines ? earlier->global : unit->global_count++;
  VEC_PUSH(unit->arena, unit->session, variable);
}

static Node *resolve_name(Unit *unit, Node *node) {
  Symbol *symbol = node->name.symbol;
  if (!symbol->binding) {
    Node *meaning = symbol->names_primitive
                        ? new_primitive(unit, node->span, symbol->primitive, symbol->text)
                        : unit->notation->predefined(unit, symbol, node->span);
    if (meaning)
      return meaning;
    node->name.advice = advice_for(unit, node);
    warn(unit, node, arena_printf(unit->arena, "unbound name: %s", symbol->text),
         node->name.advice);
    if (!unit->in_session || !unit->notation->binds_late)
      return node;
    Variable *future = new_variable(unit, symbol, node->span);
    make_global(unit, future);
    symbol->binding = future;
  }
  node->kind = NODE_VARIABLE;
  node->reference.variable = symbol->binding;
  node->reference.may_be_unfilled = note_mention(symbol->binding);
  symbol->binding->used = true;
  return node;
}

static void enter_scope(Unit *unit, Variable *variable, const Node *owner) {
  Variable *outer = variable->name->binding;
  if (outer && outer->owner == owner)
    unit_fail(unit, variable->span.start, "%s is bound twice here", variable->name->text);
  variable->owner = owner;
  variable->shadows = outer;
  variable->name->binding = variable;
}

static void leave_scope(const Variable *variable) {
  variable->name->binding = variable->shadows;
}

static void enter_bindings(Unit *unit, const Node *node) {
  VEC_EACH (binding, node->binder.bindings) {
    if (binding.variable && node->binder.top_level && unit->in_session)
      make_global(unit, binding.variable);
    if (binding.variable)
      enter_scope(unit, binding.variable, node);
  }
}

static void resolve_plain_values(Unit *unit, Node *node) {
  Bindings bindings = node->binder.bindings;
  VEC_EACH (binding, bindings)
    binding.variable->name->being_defined++;
  for (int i = 0; i < bindings.count; i++)
    bindings.items[i].value = resolve_names(unit, bindings.items[i].value);
  VEC_EACH (binding, bindings)
    binding.variable->name->being_defined--;
  enter_bindings(unit, node);
}

static void resolve_recursive_values(Unit *unit, Node *node) {
  Bindings bindings = node->binder.bindings;
  for (int i = 0; i < bindings.count; i++) {
    Variable *variable = bindings.items[i].variable;
    bindings.items[i].last_function_mentioned = -1;
    if (variable) {
      variable->binding_index = i;
      variable->first_mention = variable->first_eager_mention = INT_MAX;
    }
  }
  enter_bindings(unit, node);
  for (int i = 0; i < bindings.count; i++) {
    node->binder.current = i;
    bindings.items[i].value = resolve_names(unit, bindings.items[i].value);
  }
  node->binder.current = INT_MAX;
}

static Node *resolve_binder(Unit *unit, Node *node) {
  (node->kind == NODE_REC ? resolve_recursive_values : resolve_plain_values)(unit, node);
  node->binder.body = resolve_names(unit, node->binder.body);
  bool used = false;
  VEC_EACH (binding, node->binder.bindings)
    if (binding.variable) {
      leave_scope(binding.variable);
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

Node *resolve_names(Unit *unit, Node *node) {
  if (node->kind == NODE_NAME)
    return resolve_name(unit, node);
  if (is_binder(node))
    return resolve_binder(unit, node);
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      enter_scope(unit, parameter, node);
  EACH_CHILD (child, node)
    *child = resolve_names(unit, *child);
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      leave_scope(parameter);
  if (node->kind == NODE_ASSIGN)
    check_assignment(unit, node->assign.target);
  if (called_primitive(node) != PRIMITIVE_COUNT)
    check_operand_count(unit, node);
  return node;
}
