// The strategies of --rec, as far as they concern the tree: `delay` has limits, and `expand`
// rewrites each recursive binder into calls of a fixed-point combinator.
//
//   {rec {f e} body}    becomes    {with {f {mk-rec {fun {f} e}}} body}
#include "frontend/frontend.h"
#include "frontend/rewrite/rec_order.h"

enum { GROUP_LIMIT = 1000 };

// What a mention of a recursive variable turns into at the point being rewritten.
typedef struct {
  bool out_of_reach; // nothing binds it yet
  Variable *stand_in;
  int selector; // with this argument `stand_in` gives the function; -1 if it is the function
} Meaning;

typedef struct {
  Unit *unit;
  RecOrder order;
  Meaning *meanings; // by variable id
  Variable *combinator;
  Span span;
} Expansion;

static int first_mention(const Expansion *expansion, const Variable *variable) {
  return expansion->order.variables[variable->id].first_mention;
}

static Variable *fresh(const Expansion *expansion, const char *name) {
  return new_variable(expansion->unit, intern(expansion->unit, name), expansion->span);
}

static Node *mention(const Expansion *expansion, Variable *variable) {
  return new_reference(expansion->unit, expansion->span, variable);
}

static Node *number(const Expansion *expansion, int value) {
  return synthetic(new_small(expansion->unit, expansion->span, value));
}

static Node *apply(const Expansion *expansion, Node *callee, Node *argument) {
  Unit *unit = expansion->unit;
  return synthetic(new_call(unit, expansion->span, callee, nodes_of(unit, argument, NULL)));
}

static Node *function(const Expansion *expansion, Variable *parameter, Node *body) {
  return synthetic(new_lambda1(expansion->unit, expansion->span, parameter, body));
}

static Node *with(const Expansion *expansion, Variable *variable, Node *value, Node *body) {
  return synthetic(new_binder1(expansion->unit, expansion->span, NODE_LET, variable, value, body));
}

// {fun {body-proc} {with {fX {fun {fX} {body-proc {fun {x} {{fX fX} x}}}}} {fX fX}}}
static Node *combinator(const Expansion *e) {
  Variable *body = fresh(e, "body-proc"), *outer = fresh(e, "fX"), *inner = fresh(e, "fX");
  Variable *x = fresh(e, "x");
  Node *again =
      function(e, x, apply(e, apply(e, mention(e, inner), mention(e, inner)), mention(e, x)));
  Node *step = function(e, inner, apply(e, mention(e, body), again));
  return function(e, body, with(e, outer, step, apply(e, mention(e, outer), mention(e, outer))));
}

static Node *fixed_point(Expansion *expansion, Variable *self, Node *value) {
  if (!expansion->combinator)
    expansion->combinator = fresh(expansion, "mk-rec");
  return apply(expansion, mention(expansion, expansion->combinator),
               function(expansion, self, value));
}

static Node *expand(Expansion *expansion, Node *node);

static void bind_next(Expansion *expansion, Bindings *steps, Variable *variable, Node *value) {
  if (variable) {
    expansion->meanings[variable->id] = (Meaning){0};
    variable->owner = NULL;
  }
  VEC_PUSH(expansion->unit->arena, *steps, ((Binding){variable, value}));
}

static void expand_single(Expansion *expansion, Binding binding, Bindings *steps) {
  Variable *self = fresh(expansion, binding.variable->name->text);
  expansion->meanings[binding.variable->id] = (Meaning){false, self, -1};
  Node *value = expand(expansion, binding.value);
  expansion->span = binding.value->span;
  bind_next(expansion, steps, binding.variable, fixed_point(expansion, self, value));
}

// mk-rec ties one function of one argument, which it passes by value. So any others become
// one function from a number to the function with that number.
static void expand_group(Expansion *expansion, const Binding *group, int count, Bindings *steps) {
  Unit *unit = expansion->unit;
  if (count > GROUP_LIMIT)
    unit_fail(unit, group->variable->span.start,
              "--rec=expand takes at most %d functions that call each other", GROUP_LIMIT);
  Variable *self = fresh(expansion, "group"), *which = fresh(expansion, "which");
  for (int i = 0; i < count; i++)
    expansion->meanings[group[i].variable->id] = (Meaning){false, self, i};
  Node *choice = expand(expansion, group[count - 1].value);
  for (int i = count - 2; i >= 0; i--) {
    Node *test = synthetic(new_operation(unit, group[i].value->span, PRIM_SUBTRACT, "-",
                                         mention(expansion, which), number(expansion, i)));
    choice = synthetic(new_if(unit, test->span, PRIM_IS_ZERO, "if0", test,
                              expand(expansion, group[i].value), choice));
  }
  expansion->span = group->value->span;
  Variable *tied = fresh(expansion, "group");
  Node *value = fixed_point(expansion, self, function(expansion, which, choice));
  VEC_PUSH(unit->arena, *steps, ((Binding){tied, value}));
  for (int i = 0; i < count; i++)
    bind_next(expansion, steps, group[i].variable,
              apply(expansion, mention(expansion, tied), number(expansion, i)));
}

static void expand_functions(Expansion *expansion, const Binding *group, int count, bool top_level,
                             Bindings *steps) {
  bool is_tied =
      count > 1 || first_mention(expansion, group->variable) <= group->variable->binding_index;
  for (int i = 0; is_tied && i < count; i++)
    if (group[i].variable->assigned)
      unit_fail(expansion->unit, group[i].variable->span.start,
                "a fixed-point combinator cannot express this: %s is recursive and is assigned, "
                "but its recursive calls would never see the new value",
                group[i].variable->name->text);
  if (!is_tied && (top_level || group->variable->assigned))
    bind_next(expansion, steps, group->variable, expand(expansion, group->value));
  else if (count == 1 && group->value->lambda.parameters.count == 1 && !is_variadic(group->value) &&
           !group->value->lambda.shares)
    expand_single(expansion, *group, steps);
  else
    expand_group(expansion, group, count, steps);
}

// Cuts neighbouring functions into the smallest groups that mention no later one.
static void expand_run(Expansion *expansion, const Binding *run, int count, bool top_level,
                       Bindings *steps) {
  int *earliest = NEW_ARRAY(expansion->unit->arena, int, count);
  for (int i = count - 1; i >= 0; i--) {
    int own = first_mention(expansion, run[i].variable);
    earliest[i] = i + 1 < count && earliest[i + 1] < own ? earliest[i + 1] : own;
  }
  for (int start = 0, end = 1; end <= count; end++)
    if (end == count || earliest[end] > run[end - 1].variable->binding_index) {
      expand_functions(expansion, run + start, end - start, top_level, steps);
      start = end;
    }
}

// In {rec {f {with {y e} {fun ...}}} body}, the with can be done first and once.
static void expand_computed(Expansion *expansion, Binding binding, Bindings *steps) {
  const Node *result = binding.value;
  while (result->kind == NODE_LET)
    result = result->binder.body;
  if (result->kind != NODE_LAMBDA || !binding.variable ||
      first_mention(expansion, binding.variable) > binding.variable->binding_index) {
    bind_next(expansion, steps, binding.variable, expand(expansion, binding.value));
    return;
  }
  for (; binding.value->kind == NODE_LET; binding.value = binding.value->binder.body)
    VEC_EACH (inner, binding.value->binder.bindings)
      bind_next(expansion, steps, inner.variable, expand(expansion, inner.value));
  expand_functions(expansion, &binding, 1, false, steps);
}

static Node *expand_binder(Expansion *expansion, Node *binder) {
  Unit *unit = expansion->unit;
  Bindings order = expansion->order.orders[binder->id], steps = {0};
  VEC_EACH (binding, order)
    if (binding.variable)
      expansion->meanings[binding.variable->id].out_of_reach = true;
  for (int at = 0, end = 0; at < order.count; at = end) {
    while (end < order.count && binds_function(order.items[end]))
      end++;
    if (end > at)
      expand_run(expansion, order.items + at, end - at, binder->binder.top_level, &steps);
    else
      expand_computed(expansion, order.items[end++], &steps);
  }
  Node *body = expand(expansion, binder->binder.body);
  expansion->span = binder->span;
  while (steps.count > 0) {
    Binding step = VEC_POP(steps);
    body = step.variable
               ? with(expansion, step.variable, step.value, body)
               : synthetic(new_sequence(unit, binder->span, nodes_of(unit, step.value, body)));
  }
  return body;
}

static Node *expand_mention(Expansion *expansion, Node *node) {
  Meaning meaning = expansion->meanings[node->reference.variable->id];
  if (meaning.out_of_reach)
    unit_fail(expansion->unit, node->span.start,
              "a fixed-point combinator cannot express this: it ties only functions, and %s is "
              "needed here before there is a function or a value for it",
              node->reference.variable->name->text);
  node->reference.may_be_unfilled &= is_recursive(node->reference.variable) && !meaning.stand_in;
  if (!meaning.stand_in)
    return node;
  node->reference.variable = meaning.stand_in;
  expansion->span = node->span;
  return meaning.selector < 0
             ? node
             : apply(expansion, synthetic(node), number(expansion, meaning.selector));
}

static Node *expand(Expansion *expansion, Node *node) {
  if (node->kind == NODE_REC && !node->builtin)
    return expand_binder(expansion, node);
  if (node->kind == NODE_VARIABLE)
    return expand_mention(expansion, node);
  EACH_CHILD (child, node)
    *child = expand(expansion, *child);
  return node;
}

static void check_delayed(Unit *unit, const RecOrder *order, Binding binding) {
  const Variable *variable = binding.variable;
  if (binds_function(binding) && variable->assigned)
    unit_fail(unit, variable->span.start,
              "--rec=delay cannot express this: %s is assigned, but its frame holds only the "
              "parameters and body of a function",
              variable->name->text);
  if (!binds_function(binding) &&
      order->variables[variable->id].first_eager_mention <= variable->binding_index)
    unit_fail(unit, binding.value->span.start,
              "--rec=delay cannot express this: %s is recursive, so its right side must be "
              "written as a function",
              variable->name->text);
}

static void check_delay(Unit *unit, const RecOrder *order, Node *node) {
  if (node->kind == NODE_REC && !node->builtin)
    VEC_EACH (binding, node->binder.bindings)
      if (binding.variable)
        check_delayed(unit, order, binding);
  EACH_CHILD (child, node)
    check_delay(unit, order, *child);
}

Node *apply_rec_strategy(Unit *unit, Node *program, RecStrategy strategy) {
  if (strategy != REC_DELAY && strategy != REC_EXPAND)
    return program;
  RecOrder order = order_recursive_bindings(unit, program);
  if (strategy == REC_DELAY) {
    check_delay(unit, &order, program);
    return program;
  }
  Expansion expansion = {.unit = unit,
                         .order = order,
                         .meanings = NEW_ARRAY(unit->arena, Meaning, unit->variable_count)};
  program = expand(&expansion, program);
  expansion.span = program->span;
  return expansion.combinator
             ? with(&expansion, expansion.combinator, combinator(&expansion), program)
             : program;
}
