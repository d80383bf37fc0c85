// Environments at -O2 and -Og: a variable of the program becomes a variable of the IR. Only one
// that is assigned, or that can be reached before it has a value, lives in a cell on the heap.
//
//                                                          b = cell(2)
//   {with {{a 1} {b 2}} {begin {set! b a} b}}   becomes    cell_set(b, 1)
//                                                          return cell_get(b)
//
// Closures will hold copies of the variables that they need. A copy of a value that never changes
// is as good as the original. For any other they must share the cell, or they would disagree.
#include "codegen/lower/lower.h"

#include <string.h>

static bool needs_cell(const Lowering *lowering, const Variable *variable) {
  return lowering->rec_order.variables[variable->id].needs_cell;
}

static bool lives_in_cell(const Lowering *lowering, const Variable *variable) {
  return !variable->is_global && (variable->assigned || needs_cell(lowering, variable));
}

static Atom read_variable(Lowering *lowering, const Node *reference) {
  const Variable *variable = reference->reference.variable;
  Atom value = lowering->values[variable->id];
  if (!lives_in_cell(lowering, variable))
    return value;
  value = lower_primitive(lowering, reference, PRIM_CELL_GET, ATOMS(value));
  if (lowering->options.level != LEVEL_FLAT) // where a value with a name gets a line of its own
    value.var->name = variable->name->text;
  bool may_be_unfilled = needs_cell(lowering, variable) && reference->reference.may_be_unfilled;
  return may_be_unfilled ? lower_check(lowering, reference, PRIM_FILLED, value) : value;
}

static void fill_cell(Lowering *lowering, const Node *at, const Variable *variable, Atom value) {
  lower_primitive(lowering, at, PRIM_CELL_SET, ATOMS(lowering->values[variable->id], value));
}

static void write_variable(Lowering *lowering, const Node *reference, Atom value) {
  fill_cell(lowering, reference, reference->reference.variable, value);
}

// At -Og each binding is a C variable, even that of a constant or of another variable.
static Atom with_own_variable(Lowering *lowering, const Node *at, const Variable *variable,
                              Atom value) {
  if (lowering->options.level != LEVEL_FLAT || variable->hidden ||
      (value.kind == ATOM_VAR &&
       (!value.var->name || strcmp(value.var->name, variable->name->text) == 0)))
    return value;
  Stmt *copy = add_stmt(lowering->program, lowering->here.block, STMT_COPY,
                        site_of(lowering, at, NULL), ATOMS(value));
  copy->result->kinds = atom_kinds(value);
  return var_atom(copy->result);
}

// Most bindings cost nothing: from now on, the variable stands for this atom.
static void bind(Lowering *lowering, const Node *at, const Variable *variable, Atom value) {
  if (lives_in_cell(lowering, variable))
    value = lower_primitive(lowering, at, PRIM_CELL, ATOMS(value));
  value = with_own_variable(lowering, at, variable, value);
  if (value.kind == ATOM_VAR && !value.var->name && !variable->hidden)
    value.var->name = variable->name->text;
  if (value.kind == ATOM_VAR && is_top_level(variable))
    value.var->is_definition = true;
  lower_binding(lowering, at, variable, value);
}

static Function *declare_function(Lowering *lowering, const Node *lambda) {
  return new_function(lowering->program, lambda->lambda.name, lambda->span);
}

static void define_function(Lowering *lowering, const Node *lambda, Function *function) {
  lower_function(lowering, lambda, function, (Prologue){.receive = bind});
}

// The function stays nested, and mentions the variables around it. closures.c will deal with that.
static Atom lower_lambda(Lowering *lowering, const Node *lambda) {
  Function *function = declare_function(lowering, lambda);
  define_function(lowering, lambda, function);
  add_function(lowering->program, lowering->here.block, function);
  return var_atom(function->name);
}

static void fill(Lowering *lowering, const Node *at, const Variable *variable, Atom value) {
  if (lives_in_cell(lowering, variable))
    fill_cell(lowering, at, variable, value);
  else
    bind(lowering, at, variable, value);
}

// Functions that are made together refer to each other by name: closure conversion ties the knot.
static void lower_function_group(Lowering *lowering, const Binding *bindings, int count) {
  Stmt *group = add_stmt(lowering->program, lowering->here.block, STMT_FUNCTIONS, NULL, NO_ATOMS);
  for (int i = 0; i < count; i++) {
    Function *function = declare_function(lowering, bindings[i].value);
    VEC_PUSH(lowering->program->arena, group->functions, function);
    if (!lives_in_cell(lowering, bindings[i].variable))
      lowering->values[bindings[i].variable->id] = var_atom(function->name);
  }
  for (int i = 0; i < count; i++)
    define_function(lowering, bindings[i].value, group->functions.items[i]);
  for (int i = 0; i < count; i++)
    if (lives_in_cell(lowering, bindings[i].variable) || bindings[i].variable->is_global) {
      split_if_large(lowering, bindings[i].value);
      fill(lowering, bindings[i].value, bindings[i].variable,
           var_atom(group->functions.items[i]->name));
    }
}

// Any cells come first, empty, so that the right sides can capture them. Then each is filled.
static void lower_recursive_bindings(Lowering *lowering, const Node *binder) {
  Bindings order = lowering->rec_order.orders[binder->id];
  VEC_EACH (binding, order)
    if (binding.variable && lives_in_cell(lowering, binding.variable)) {
      split_if_large(lowering, binding.value);
      bind(lowering, binder, binding.variable, plain_atom(ATOM_UNSET));
    }
  for (int at = 0, end = 0; at < order.count; at = end) {
    Binding first = order.items[at];
    split_if_large(lowering, first.value);
    end = at + 1;
    if (binds_function(first)) {
      while (end < order.count && binds_function(order.items[end]))
        end++;
      lower_function_group(lowering, order.items + at, end - at);
      continue;
    }
    Atom value = lower_operand(lowering, first.value);
    if (first.variable)
      fill(lowering, first.value, first.variable, value);
  }
}

static Atom lower_binder(Lowering *lowering, const Node *binder) {
  Atoms early = lower_values_early(lowering, binder);
  if (binder->kind == NODE_REC)
    lower_recursive_bindings(lowering, binder);
  else
    VEC_EACH (binding, binder->binder.bindings) {
      split_if_large(lowering, binding.value);
      bind(lowering, binding.value, binding.variable,
           early.count ? early.items[binding_at] : lower_operand(lowering, binding.value));
    }
  return lower_tail(lowering, binder->binder.body);
}

const Environments lexical_environments = {read_variable, write_variable, lower_lambda,
                                           lower_binder};
