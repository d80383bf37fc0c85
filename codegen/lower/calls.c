// Calls in the intermediate representation. A call of a primitive is done in place if it can be.
//
//   {+ a b {f c}}    becomes    t.1 = f(c)    t.2 = add(a, b)    return add(t.2, t.1)
#include "codegen/lower/lower.h"

#include <string.h>

Atom primitive_as_value(Program *program, const Node *node) {
  VEC_EACH (value, program->primitives)
    if (value->id == node->primitive.id && strcmp(value->name, node->primitive.name) == 0)
      return (Atom){.kind = ATOM_PRIMITIVE, .primitive = value};
  PrimitiveValue *value = NEW(program->arena, PrimitiveValue);
  *value = (PrimitiveValue){node->primitive.id, node->primitive.name, node->primitive.takes_none,
                            program->primitives.count};
  VEC_PUSH(program->arena, program->primitives, value);
  return (Atom){.kind = ATOM_PRIMITIVE, .primitive = value};
}

// Many arguments go into a tuple as they come, so that they are not all alive at once.
static Atoms lower_arguments(Lowering *lowering, const Node *call) {
  Nodes arguments = call->call.arguments;
  bool packed = arguments.count > RCF_UNPACKED_ARGS;
  int count = packed ? 1 : arguments.count;
  Atoms values = {NEW_ARRAY(lowering->program->arena, Atom, count), count, count};
  if (packed)
    values.items[0] =
        lower_primitive(lowering, call, PRIM_TUPLE_NEW, ATOMS(index_atom(arguments.count)));
  for (int step = 0; step < arguments.count; step++) {
    int i = call->call.right_to_left ? arguments.count - 1 - step : step;
    if (packed)
      split_if_large(lowering, arguments.items[i]);
    Atom value = lower_operand(lowering, arguments.items[i]);
    if (packed)
      lower_primitive(lowering, call, PRIM_TUPLE_SET, ATOMS(values.items[0], index_atom(i), value));
    else
      values.items[i] = value;
  }
  return values;
}

static Atom call_value(Lowering *lowering, const Node *call, Atom callee, Atoms arguments) {
  const Node *named = call->call.callee;
  Site *site = site_of(lowering, call,
                       named->kind == NODE_VARIABLE && !named->synthetic
                           ? named->reference.variable->name->text
                           : NULL);
  site->note = call->call.advice;
  pass_frame(lowering, call);
  Atom result = add_call(lowering->program, lowering->here.block, site, callee, arguments);
  VEC_LAST(*lowering->here.block)->call.arity = call->call.arguments.count;
  return result;
}

// Whether a call of a primitive is simple enough to do without the runtime's general apply.
static bool can_open_code(const Node *call) {
  if (!is_direct_operation(call))
    return false;
  switch (primitive_table[called_primitive(call)].shape) {
  case RCF_SHAPE_ORDER:
    return call->call.arguments.count > 1 && call->call.arguments.count <= RCF_UNPACKED_ARGS;
  case RCF_SHAPE_LOCATED:
  case RCF_SHAPE_PLAIN: return true;
  default: return call->call.arguments.count <= RCF_UNPACKED_ARGS;
  }
}

static Atom lower_fold(Lowering *lowering, Site *site, Primitive id, Atoms operands) {
  RcfShape shape = primitive_table[id].shape;
  Atom result = operands.items[0];
  if (operands.count == 1) {
    Atom first = shape == RCF_SHAPE_EXTREME ? result : small_atom(shape == RCF_SHAPE_PRODUCT);
    return lower_operation(lowering, site, id, ATOMS(first, result));
  }
  for (int i = 1; i < operands.count; i++)
    result = lower_operation(lowering, site, id, ATOMS(result, operands.items[i]));
  return result;
}

// Every comparison is made, whatever the earlier ones gave, since each checks its operands.
static Atom lower_order(Lowering *lowering, Site *site, Primitive id, Atoms operands) {
  Program *program = lowering->program;
  Atom holds = lower_operation(lowering, site, id, ATOMS(operands.items[0], operands.items[1]));
  for (int i = 2; i < operands.count; i++) {
    Atom next =
        lower_operation(lowering, site, id, ATOMS(operands.items[i - 1], operands.items[i]));
    Stmt *both = add_stmt(program, lowering->here.block, STMT_IF, site, ATOMS(next));
    end_block(program, &both->branch.then, holds);
    end_block(program, &both->branch.otherwise, plain_atom(ATOM_FALSE));
    holds = var_atom(both->result);
  }
  return holds;
}

static Atom constructor_atom(const Lowering *lowering, int number) {
  return (Atom){.kind = ATOM_CONSTRUCTOR,
                .constructor = lowering->unit->constructors.items[number]};
}

// A later entry of a session may extend any constructor.
static Atom lower_instance_test(Lowering *lowering, Site *site, Atom value, Atom first) {
  int last = first.constructor->last;
  if (last < 0 || lowering->unit->in_session)
    return lower_operation(lowering, site, PRIM_IS_INSTANCE, ATOMS(value, first));
  return lower_operation(lowering, site, PRIM_IS_AMONG,
                         ATOMS(value, first, constructor_atom(lowering, last)));
}

// These also check that the value is of the constructor's type, so they are given its range.
static Atom lower_variant_test(Lowering *lowering, Site *site, Primitive id, Atom value,
                               Atom made) {
  int parent = made.constructor->parent;
  Atom type = parent < 0 ? made : constructor_atom(lowering, parent);
  Atom last = constructor_atom(lowering, type.constructor->last);
  return lower_operation(lowering, site, id,
                         id == PRIM_OF_TYPE ? ATOMS(value, type, last)
                                            : ATOMS(value, type, last, made));
}

// As a call, the body of a try is lifted like any other function, and needs no closure.
static Atom lower_guarded_call(Lowering *lowering, Site *site, Atom body) {
  Atom result = add_call(lowering->program, lowering->here.block, site, body, NO_ATOMS);
  VEC_LAST(*lowering->here.block)->call.guarded = true;
  return result;
}

static Atom lower_primitive_call(Lowering *lowering, const Node *call) {
  const Node *callee = call->call.callee;
  Primitive id = callee->primitive.id;
  RcfShape shape = primitive_table[id].shape;
  if (id == PRIM_IS_BOUND)
    return search_by_name(lowering, call->call.arguments.items[0], id, plain_atom(ATOM_NONE));
  Atoms operands = lower_arguments(lowering, call);
  Site *site = site_of(lowering, call, callee->primitive.name);
  if (!can_open_code(call))
    return call_value(lowering, call, primitive_as_value(lowering->program, callee), operands);
  if (shape == RCF_SHAPE_SUM || shape == RCF_SHAPE_PRODUCT || shape == RCF_SHAPE_EXTREME)
    return lower_fold(lowering, site, id, operands);
  if (shape == RCF_SHAPE_ORDER)
    return lower_order(lowering, site, id, operands);
  if (shape == RCF_SHAPE_LIST) {
    Atom list = plain_atom(ATOM_EMPTY);
    for (int i = operands.count - 1; i >= 0; i--)
      list = lower_operation(lowering, site, PRIM_PAIR, ATOMS(operands.items[i], list));
    return list;
  }
  if (call->call.arguments.count > RCF_UNPACKED_ARGS)
    return id == PRIM_RECORD ? lower_operation(lowering, site, PRIM_RECORD_FROM, operands)
                             : operands.items[0];
  if (id == PRIM_IS_INSTANCE)
    return lower_instance_test(lowering, site, operands.items[0], operands.items[1]);
  if (id == PRIM_IS_VARIANT || id == PRIM_OF_TYPE)
    return lower_variant_test(lowering, site, id, operands.items[0], operands.items[1]);
  if (id == PRIM_TRY && atom_function(operands.items[0]))
    return lower_guarded_call(lowering, site, operands.items[0]);
  if (id == PRIM_FIELD || id == PRIM_SET_FIELD || id == PRIM_FIELD_OF || id == PRIM_SET_FIELD_OF)
    operands.items[2].kind = ATOM_INDEX;
  if (id == PRIM_TUPLE_GET)
    operands.items[1].kind = ATOM_INDEX;
  if (id == PRIM_LAST_ANSWER) // which may call a function with the program's arguments
    pass_frame(lowering, call);
  return lower_operation(lowering, site, id == PRIM_COUPLE ? PRIM_TUPLE : id, operands);
}

Atom lower_call(Lowering *lowering, const Node *call) {
  if (called_primitive(call) != NO_PRIMITIVE)
    return lower_primitive_call(lowering, call);
  if (call->call.right_to_left) {
    Atoms arguments = lower_arguments(lowering, call);
    return call_value(lowering, call, lower_operand(lowering, call->call.callee), arguments);
  }
  Atom callee = lower_operand(lowering, call->call.callee);
  return call_value(lowering, call, callee, lower_arguments(lowering, call));
}
