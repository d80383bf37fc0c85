// Finds what each expression may evaluate to, so that a rewrite can tell when it is safe.
//
//   {with {f {fun {a b} a}} {f 1 2.5}}    f is only ever a function of two, called with two;
//                                         a is an integer and b a float
//
// Wherever a value can go from one place to another, the two places are merged into one class, as
// in type inference. But a clash is no error: the class then has both kinds.
#include "frontend/rewrite/classes.h"

#include "frontend/frontend.h"

// The places of a class's parts. Parameters, and the parts of a tuple, come last.
enum { PART_RESULT, PART_HEAD, PART_TAIL, PART_CONTENTS, PART_FIRST };

enum { SEARCH_LIMIT = 2000 }; // classes; beyond it, data is taken to hold anything

static Class *new_class(const Classes *classes) {
  Class *class = NEW(classes->unit->arena, Class);
  *class = (Class){.kinds = KIND_NONE, .parameters = COUNT_UNSEEN, .arguments = COUNT_UNSEEN};
  return class;
}

static Class *find(Class *class) {
  Class *root = class;
  while (root->merged_into)
    root = root->merged_into;
  for (Class *next = NULL; class != root; class = next) {
    next = class->merged_into;
    class->merged_into = root;
  }
  return root;
}

static Class *class_at(const Classes *classes, Class **place) {
  if (!*place)
    *place = new_class(classes);
  return find(*place);
}

Class *class_of(Classes *classes, const Node *node) {
  return class_at(classes, id_table_at(&classes->nodes, node->id));
}

Class *callee_class(Classes *classes, const Node *call) {
  return class_at(classes, id_table_at(&classes->callees, call->id));
}

static Class *variable_class(Classes *classes, const Variable *variable) {
  return class_at(classes, id_table_at(&classes->variables, variable->id));
}

static Class *part_of(const Classes *classes, Class *class, int index) {
  class = find(class);
  while (class->parts.count <= index)
    VEC_PUSH(classes->unit->arena, class->parts, NULL);
  return class_at(classes, &class->parts.items[index]);
}

Class *operand_class(Classes *classes, const Node *operation, int index) {
  return part_of(classes, callee_class(classes, operation), PART_FIRST + index);
}

Class *result_class(const Classes *classes, Class *function) {
  return part_of(classes, function, PART_RESULT);
}

Class *parameter_class(const Classes *classes, Class *function, int index) {
  for (; classes->unit->semantics.curry && index > 0; index--)
    function = result_class(classes, function);
  return part_of(classes, function, PART_FIRST + index);
}

static int common_count(int a, int b) {
  return a == COUNT_UNSEEN ? b : b == COUNT_UNSEEN || a == b ? a : COUNT_VARIES;
}

static Class *merge(Classes *classes, Class *a, Class *b) {
  a = find(a), b = find(b);
  if (a == b)
    return a;
  if (a->parts.count < b->parts.count)
    return merge(classes, b, a);
  classes->merges++;
  b->merged_into = a;
  a->kinds |= b->kinds;
  a->parameters = common_count(a->parameters, b->parameters);
  a->arguments = common_count(a->arguments, b->arguments);
  a->has_wide_primitive |= b->has_wide_primitive;
  a->has_nullary |= b->has_nullary;
  a->has_others |= b->has_others;
  VEC_EACH (part, b->parts)
    if (part)
      merge(classes, part_of(classes, a, part_at), part);
  return find(a);
}

// Connects a function, or a call of it, with its parameters or arguments, and returns the class of
// its result. Under --curry any function is a chain of functions of one parameter.
static Class *connect(Classes *classes, Class *function, Class **operands, int count,
                      bool is_call) {
  for (int done = 0;;) {
    function = find(function);
    int *seen = is_call ? &function->arguments : &function->parameters;
    *seen = common_count(*seen, count - done);
    function->kinds |= is_call ? KIND_NONE : KIND_CLOSURE;
    *(count == 0 ? &function->has_nullary : &function->has_others) = true;
    for (int i = 0; done < count && (i == 0 || !classes->unit->semantics.curry); i++)
      merge(classes, part_of(classes, function, PART_FIRST + i), operands[done++]);
    function = part_of(classes, function, PART_RESULT);
    if (done == count)
      return function;
  }
}

static void store(Classes *classes, Class *whole, int part, Class *value) {
  merge(classes, part_of(classes, whole, part), value);
}

static void make_list(Classes *classes, Class *list, Class **items, int count) {
  find(list)->kinds |= KIND_LIST;
  store(classes, list, PART_TAIL, list);
  for (int i = 0; i < count; i++)
    store(classes, list, PART_HEAD, items[i]);
}

static void apply_primitive(Classes *classes, Primitive id, Class **operands, int count,
                            Class *result) {
  if (primitive_table[id].gives != KIND_ANY)
    find(result)->kinds |= primitive_table[id].gives;
  if (id == PRIM_LIST)
    make_list(classes, result, operands, count);
  if (count == 0)
    return;
  Class *first = operands[0], *last = operands[count - 1];
  switch (id) {
  case PRIM_CONS:
  case PRIM_PAIR:
    store(classes, result, PART_HEAD, first);
    store(classes, result, PART_TAIL, last);
    break;
  case PRIM_COUPLE:
  case PRIM_TUPLE:
    for (int i = 0; i < count; i++)
      store(classes, result, PART_FIRST + i, operands[i]);
    break;
  case PRIM_BOX: store(classes, result, PART_CONTENTS, first); break;
  case PRIM_ASSIGN: store(classes, first, PART_CONTENTS, last); break;
  case PRIM_SET_BOX: store(classes, first, PART_CONTENTS, merge(classes, last, result)); break;
  case PRIM_UNBOX: store(classes, first, PART_CONTENTS, result); break;
  case PRIM_CAR: store(classes, first, PART_HEAD, result); break;
  case PRIM_CDR: store(classes, first, PART_TAIL, result); break;
  case PRIM_FST:
  case PRIM_SND: store(classes, first, PART_FIRST + (id == PRIM_SND), result); break;
  default: break;
  }
}

// One that takes any number of operands is taken to have as many as it is ever given.
static void connect_primitive(Classes *classes, const Node *node) {
  Class *class = class_of(classes, node);
  RcfShape shape = primitive_table[node->primitive.id].shape;
  int count = primitive_operands(node->primitive.id);
  if (shape != RCF_SHAPE_UNARY && shape != RCF_SHAPE_BINARY)
    count = classes->unit->semantics.curry ? class->arguments : class->parts.count - PART_FIRST;
  count = count > 0 ? count : 1;
  class->has_wide_primitive |= shape != RCF_SHAPE_UNARY;
  Class **operands = NEW_ARRAY(classes->unit->arena, Class *, count);
  for (int i = 0; i < count; i++)
    operands[i] = parameter_class(classes, class, i);
  apply_primitive(classes, node->primitive.id, operands, count,
                  connect(classes, class, operands, count, false));
}

static Class *visit(Classes *classes, Node *node);

static void visit_call(Classes *classes, Node *call, Class *result) {
  Nodes arguments = call->call.arguments;
  Primitive id = called_primitive(call);
  Class **operands = NEW_ARRAY(classes->unit->arena, Class *, arguments.count);
  VEC_EACH (argument, arguments)
    operands[argument_at] = visit(classes, argument);
  if (id == PRIM_TUPLE_GET) {
    store(classes, operands[0], PART_FIRST + (int)arguments.items[1]->constant.small, result);
  } else if (is_direct_operation(call)) {
    for (int i = 0; i < arguments.count && i < 2; i++)
      merge(classes, operands[i], operand_class(classes, call, i));
    apply_primitive(classes, id, operands, arguments.count, result);
  } else {
    Class *callee = merge(classes, visit(classes, call->call.callee), callee_class(classes, call));
    merge(classes, result, connect(classes, callee, operands, arguments.count, true));
  }
}

static void visit_lambda(Classes *classes, Node *lambda, Class *class) {
  Variables parameters = lambda->lambda.parameters;
  Class **operands = NEW_ARRAY(classes->unit->arena, Class *, parameters.count);
  VEC_EACH (parameter, parameters)
    operands[parameter_at] = variable_class(classes, parameter);
  Class *body = visit(classes, lambda->lambda.body);
  merge(classes, body, connect(classes, class, operands, parameters.count, false));
}

static Class *visit(Classes *classes, Node *node) {
  Class *class = class_of(classes, node);
  switch (node->kind) {
  case NODE_CONSTANT: class->kinds |= constant_kinds(node->constant); break;
  case NODE_NAME:
  case NODE_SWITCH: break; // which cannot be written
  case NODE_VARIABLE:
    merge(classes, variable_class(classes, node->reference.variable), class);
    break;
  case NODE_PRIMITIVE: VEC_PUSH(classes->unit->arena, classes->primitive_values, node); break;
  case NODE_LAMBDA: visit_lambda(classes, node, class); break;
  case NODE_CALL: visit_call(classes, node, class); break;
  case NODE_SEQUENCE:
    VEC_EACH (step, node->sequence)
      visit(classes, step);
    merge(classes, class_of(classes, VEC_LAST(node->sequence)), class);
    break;
  case NODE_IF:
  case NODE_ASSIGN:
    EACH_CHILD (child, node) {
      Class *part = visit(classes, *child);
      if (node->kind == NODE_ASSIGN || child != &node->branch.test)
        merge(classes, part, class);
    }
    break;
  default:
    VEC_EACH (binding, node->binder.bindings) {
      Class *value = visit(classes, binding.value);
      if (binding.variable)
        merge(classes, value, variable_class(classes, binding.variable));
    }
    merge(classes, visit(classes, node->binder.body), class);
    break;
  }
  return class;
}

Classes *classify(Unit *unit, Node *program) {
  Classes *classes = NEW(unit->arena, Classes);
  *classes = (Classes){.unit = unit,
                       .nodes = ID_TABLE(unit->arena, Class *),
                       .callees = ID_TABLE(unit->arena, Class *),
                       .variables = ID_TABLE(unit->arena, Class *)};
  visit(classes, program);
  // What one primitive connects may bring further calls to another.
  for (int merges = -1; merges != classes->merges;) {
    merges = classes->merges;
    VEC_EACH (primitive, classes->primitive_values)
      connect_primitive(classes, primitive);
  }
  return classes;
}

static Kinds search_inside(const Classes *classes, Class *class, int *budget) {
  class = find(class);
  if (class->search == classes->searches)
    return KIND_NONE;
  if (--*budget < 0)
    return KIND_VALUE;
  class->search = classes->searches;
  Kinds kinds = class->kinds;
  VEC_EACH (part, class->parts)
    if (part && part_at != PART_RESULT && (part_at < PART_FIRST || (class->kinds & KIND_TUPLE)))
      kinds |= search_inside(classes, part, budget);
  return kinds;
}

Kinds kinds_inside(Classes *classes, Class *class) {
  int budget = SEARCH_LIMIT;
  classes->searches++;
  return search_inside(classes, class, &budget);
}
