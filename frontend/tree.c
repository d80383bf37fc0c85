// Building and walking the core tree.
#include "frontend/tree.h"

#include "support/id_table.h"
#include "support/numeral.h"

#include <stdlib.h>
#include <string.h>

Variable *new_variable(Unit *unit, Symbol *name, Span span) {
  Variable *variable = NEW(unit->arena, Variable);
  name->names_variable = true;
  *variable = (Variable){.name = name, .span = span, .id = unit->variable_count++};
  return variable;
}

Variable *new_hidden_variable(Unit *unit, const char *label, Span span) {
  // Its symbol has an id but is not interned, so no name in the program can refer to it.
  Symbol *name = new_symbol(unit, label);
  Variable *variable = new_variable(unit, name, span);
  variable->hidden = true;
  return variable;
}

void shadow_bindings(Bindings bindings, int change) {
  VEC_EACH (binding, bindings)
    if (binding.variable)
      binding.variable->name->bound += change;
}

void shadow_parameters(Variables parameters, int change) {
  VEC_EACH (parameter, parameters)
    parameter->name->bound += change;
}

// Every later stage recurses on the tree, so its depth is bounded here, once.
static Node *new_node(Unit *unit, Span span, Node fields) {
  Node *node = NEW(unit->arena, Node);
  *node = fields;
  node->span = span;
  node->id = unit->node_count++;
  node->synthetic = node->builtin = node->in_library = unit->in_library;
  EACH_CHILD (child, node)
    if ((*child)->depth >= node->depth)
      node->depth = (*child)->depth + 1;
  if (node->depth > TREE_DEPTH_LIMIT)
    unit_fail(unit, span.start, "nested too deeply: a chain may have at most %d links",
              TREE_DEPTH_LIMIT - 10);
  return node;
}

Node *new_constant(Unit *unit, Span span, ConstantKind kind) {
  return new_node(unit, span, (Node){.kind = NODE_CONSTANT, .constant.kind = kind});
}

Node *new_small(Unit *unit, Span span, int64_t value) {
  Node *node = new_constant(unit, span, CONSTANT_SMALL);
  node->constant.small = value;
  return node;
}

Node *new_number(Unit *unit, Span span, const char *numeral) {
  NumeralKind kind = numeral_kind(numeral);
  if (kind == NUMERAL_ZERO_DENOMINATOR)
    unit_fail(unit, span.start, "division by zero in the number %s", numeral);
  long long value = strtoll(numeral, NULL, 10);
  if (kind == NUMERAL_INTEGER && value >= SMALL_MIN && value <= SMALL_MAX)
    return new_small(unit, span, value);
  Node *node = new_constant(unit, span, CONSTANT_NUMERAL);
  node->constant.text = (String){numeral, (int)strlen(numeral)};
  return node;
}

Node *new_string(Unit *unit, Span span, String string) {
  Node *node = new_constant(unit, span, CONSTANT_STRING);
  node->constant.text = string;
  return node;
}

Node *new_constructor_constant(Unit *unit, Span span, const Constructor *constructor) {
  Node *node = synthetic(new_constant(unit, span, CONSTANT_CONSTRUCTOR));
  node->constant.constructor = constructor;
  return node;
}

Node *new_name(Unit *unit, Span span, Symbol *symbol) {
  return new_node(unit, span, (Node){.kind = NODE_NAME, .name.symbol = symbol});
}

Node *new_reference(Unit *unit, Span span, Variable *variable) {
  return synthetic(
      new_node(unit, span, (Node){.kind = NODE_VARIABLE, .reference.variable = variable}));
}

Node *new_primitive(Unit *unit, Span span, Primitive id, const char *name) {
  return new_node(unit, span,
                  (Node){.kind = NODE_PRIMITIVE, .primitive = {.id = id, .name = name}});
}

Node *new_lambda(Unit *unit, Span span, Variables parameters, Node *body) {
  return new_node(
      unit, span,
      (Node){.kind = NODE_LAMBDA,
             .lambda = {.parameters = parameters, .body = body, .body_span = body->span}});
}

Node *new_lambda1(Unit *unit, Span span, Variable *parameter, Node *body) {
  Variables parameters = {0};
  VEC_PUSH(unit->arena, parameters, parameter);
  return new_lambda(unit, span, parameters, body);
}

Node *new_call(Unit *unit, Span span, Node *callee, Nodes arguments) {
  return new_node(unit, span,
                  (Node){.kind = NODE_CALL, .call = {.callee = callee, .arguments = arguments}});
}

Node *new_if(Unit *unit, Span span, Primitive tester, const char *name, Node *test, Node *then,
             Node *otherwise) {
  return new_node(unit, span,
                  (Node){.kind = NODE_IF, .branch = {tester, name, test, then, otherwise}});
}

Node *new_switch(Unit *unit, Span span, Node *subject, Arms arms) {
  return new_node(unit, span, (Node){.kind = NODE_SWITCH, .choice = {subject, arms}});
}

// Curried functions share the name of the outermost.
static void name_function(Node *value, const char *name) {
  for (Node *level = value; level->kind == NODE_LAMBDA && !level->lambda.name;
       level = level->lambda.body) {
    level->lambda.name = name;
    level->lambda.is_inner = level != value;
  }
}

Node *new_binder(Unit *unit, Span span, NodeKind kind, Bindings bindings, Node *body) {
  VEC_EACH (binding, bindings)
    if (binding.variable && !binding.variable->hidden)
      name_function(binding.value, binding.variable->name->text);
  return new_node(unit, span, (Node){.kind = kind, .binder = {.bindings = bindings, .body = body}});
}

Node *new_binder1(Unit *unit, Span span, NodeKind kind, Variable *variable, Node *value,
                  Node *body) {
  Bindings bindings = {0};
  VEC_PUSH(unit->arena, bindings, ((Binding){variable, value}));
  return new_binder(unit, span, kind, bindings, body);
}

Node *new_definitions(Unit *unit, Span span, Bindings bindings, Node *body) {
  Node *node = new_binder(unit, span, NODE_REC, bindings, body);
  node->binder.is_definitions = true;
  return node;
}

Node *new_sequential_let(Unit *unit, Span span, Bindings bindings, Node *body) {
  while (bindings.count > 0) {
    Binding last = VEC_POP(bindings);
    body = new_binder1(unit, span, NODE_LET, last.variable, last.value, body);
  }
  return body;
}

Node *new_assign(Unit *unit, Span span, Node *target, Node *value) {
  return new_node(unit, span, (Node){.kind = NODE_ASSIGN, .assign = {target, value}});
}

Node *new_sequence(Unit *unit, Span span, Nodes steps) {
  if (steps.count == 1)
    return steps.items[0];
  return new_node(unit, span, (Node){.kind = NODE_SEQUENCE, .sequence = steps});
}

Node *new_operation(Unit *unit, Span span, Primitive id, const char *name, Node *first,
                    Node *second) {
  return new_call(unit, span, synthetic(new_primitive(unit, span, id, name)),
                  nodes_of(unit, first, second));
}

Node *new_answer(Unit *unit, Node *expression, bool is_last) {
  return synthetic(new_operation(unit, expression->span, is_last ? PRIM_LAST_ANSWER : PRIM_ANSWER,
                                 "answer", expression, NULL));
}

Node *new_connective(Unit *unit, Span span, bool is_and, const char *name, Node *left,
                     Node *right) {
  Node *decided = synthetic(new_constant(unit, span, is_and ? CONSTANT_FALSE : CONSTANT_TRUE));
  return new_if(unit, span, PRIM_TEST, name, left, is_and ? right : decided,
                is_and ? decided : right);
}

void add_answers(Unit *unit, Bindings forms, bool end_program) {
  for (int i = forms.count - 1; i >= 0; i--)
    if (!forms.items[i].variable) {
      forms.items[i].value = new_answer(unit, forms.items[i].value, end_program);
      end_program = false;
    }
}

// In a session, a second definition of a name replaces the first for all code.
static void assign_redefinitions(Unit *unit, Bindings forms) {
  IdTable is_defined = ID_TABLE(unit->arena, bool);
  VEC_EACH (form, forms) {
    if (!form.variable || form.variable->hidden)
      continue;
    bool *is_again = id_table_at(&is_defined, form.variable->name->id);
    Span span = form.value->span;
    if (*is_again)
      forms.items[form_at] = (Binding){
          NULL, builtin(new_assign(unit, span, synthetic(new_name(unit, span, form.variable->name)),
                                   form.value))};
    *is_again = true;
  }
}

Node *new_top_level(Unit *unit, Bindings forms, Node *rest) {
  if (forms.count == 0)
    return rest;
  if (unit->is_replay)
    assign_redefinitions(unit, forms);
  Span span = span_from(forms.items[0].value->span.start, VEC_LAST(forms).value->span);
  if (span.end < span.start) // a test's definitions may follow its expression
    span = VEC_LAST(forms).value->span;
  int definitions_end = forms.count;
  while (definitions_end > 0 && !forms.items[definitions_end - 1].variable)
    definitions_end--;
  Nodes answers = {0};
  for (int i = definitions_end; i < forms.count; i++)
    VEC_PUSH(unit->arena, answers, forms.items[i].value);
  if (rest)
    VEC_PUSH(unit->arena, answers, rest);
  Node *body = synthetic(answers.count ? new_sequence(unit, span, answers)
                                       : new_constant(unit, span, CONSTANT_UNIT));
  forms.count = definitions_end;
  if (forms.count == 0)
    return body;
  Node *program = synthetic(new_binder(unit, span, NODE_REC, forms, body));
  program->binder.top_level = true;
  return program;
}

Node *around_program(Unit *unit, NodeKind kind, Bindings bindings, Node *program) {
  if (bindings.count == 0)
    return program;
  program = builtin(new_binder(unit, program->span, kind, bindings, program));
  program->binder.top_level = program->binder.is_strict = true;
  return program;
}

Node *synthetic(Node *node) {
  node->synthetic = true;
  return node;
}

Node *builtin(Node *node) {
  node->builtin = true;
  return synthetic(node);
}

Constructor *new_constructor(Unit *unit, Constructor fields, const Constructor *parent) {
  Constructor *made = NEW(unit->arena, Constructor);
  *made = fields;
  made->number = made->last = unit->constructors.count;
  made->parent = parent ? parent->number : -1;
  made->in_library = unit->in_library;
  made->is_error |= parent && parent->is_error;
  if (parent && parent->field_count > 0) {
    made->fields = arena_printf(unit->arena, "%s %s", parent->fields, fields.fields);
    made->field_count += parent->field_count;
  }
  for (int above = made->parent; above >= 0; above = unit->constructors.items[above]->parent) {
    int *last = &unit->constructors.items[above]->last;
    *last = *last == made->number - 1 ? made->number : -1;
  }
  VEC_PUSH(unit->arena, unit->constructors, made);
  return made;
}

Nodes nodes_of(Unit *unit, Node *first, Node *second) {
  Nodes nodes = {0};
  if (first)
    VEC_PUSH(unit->arena, nodes, first);
  if (second)
    VEC_PUSH(unit->arena, nodes, second);
  return nodes;
}

Span span_from(int start, Span last) {
  return (Span){start, last.end};
}

Node **node_child(Node *node, int index) {
  switch (node->kind) {
  case NODE_LAMBDA: return index == 0 ? &node->lambda.body : NULL;
  case NODE_CALL:
    if (index == 0)
      return &node->call.callee;
    return index <= node->call.arguments.count ? &node->call.arguments.items[index - 1] : NULL;
  case NODE_IF:
    if (index == 0)
      return &node->branch.test;
    return index == 1 ? &node->branch.then : index == 2 ? &node->branch.otherwise : NULL;
  case NODE_SWITCH:
    if (index == 0)
      return &node->choice.subject;
    return index <= node->choice.arms.count ? &node->choice.arms.items[index - 1].body : NULL;
  case NODE_LET:
  case NODE_REC:
  case NODE_TEMPORARY:
    if (index < node->binder.bindings.count)
      return &node->binder.bindings.items[index].value;
    return index == node->binder.bindings.count ? &node->binder.body : NULL;
  case NODE_ASSIGN:
    return index == 0 ? &node->assign.target : index == 1 ? &node->assign.value : NULL;
  case NODE_SEQUENCE: return index < node->sequence.count ? &node->sequence.items[index] : NULL;
  default: return NULL;
  }
}

bool is_binder(const Node *node) {
  return node->kind == NODE_LET || node->kind == NODE_REC || node->kind == NODE_TEMPORARY;
}

bool is_recursive(const Variable *variable) {
  return variable->owner && variable->owner->kind == NODE_REC;
}

bool is_top_level(const Variable *variable) {
  return variable->owner && is_binder(variable->owner) && variable->owner->binder.top_level;
}

Binding binding_of(const Variable *recursive) {
  return recursive->owner->binder.bindings.items[recursive->binding_index];
}

bool is_bound_to_builtin(const Variable *variable) {
  return is_recursive(variable) && binding_of(variable).value->builtin;
}

// A function whose parameter is a pattern leaves the frame to the binder of the pattern's names.
bool opens_frame(const Node *node) {
  if (node->kind == NODE_LAMBDA)
    return node->lambda.parameters.count == 0 ? node->lambda.role != ROLE_WAITING
                                              : !node->lambda.parameters.items[0]->hidden;
  return node->kind == NODE_LET || node->kind == NODE_REC;
}

Primitive called_primitive(const Node *node) {
  bool direct = node->kind == NODE_CALL && node->call.callee->kind == NODE_PRIMITIVE;
  return direct ? node->call.callee->primitive.id : NO_PRIMITIVE;
}

bool is_direct_operation(const Node *node) {
  Primitive id = called_primitive(node);
  if (id == NO_PRIMITIVE)
    return false;
  switch (primitive_table[id].shape) {
  case RCF_SHAPE_UNARY:
  case RCF_SHAPE_BINARY:
  case RCF_SHAPE_TERNARY: return node->call.arguments.count == primitive_operands(id);
  case RCF_SHAPE_APPLY: return false;
  case RCF_SHAPE_LIST:
  case RCF_SHAPE_LOCATED:
  case RCF_SHAPE_PLAIN: return true;
  default: return node->call.arguments.count > 0;
  }
}

static Kinds datum_kinds(const char *text) {
  switch (text[0]) {
  case '(': return KIND_PAIR;
  case '"': return KIND_STRING;
  case '#': return text[1] == '(' ? KIND_VECTOR : KIND_CHARACTER;
  default: return KIND_SYMBOL;
  }
}

Kinds constant_kinds(Constant constant) {
  switch (constant.kind) {
  case CONSTANT_SMALL: return KIND_SMALL;
  case CONSTANT_STRING: return KIND_STRING;
  case CONSTANT_TRUE:
  case CONSTANT_FALSE: return KIND_BOOLEAN;
  case CONSTANT_EMPTY: return KIND_EMPTY;
  case CONSTANT_UNIT: return KIND_UNIT;
  case CONSTANT_DATUM: return datum_kinds(constant.text.bytes);
  case CONSTANT_CONSTRUCTOR: return KIND_NONE;
  case CONSTANT_NUMERAL: break;
  }
  NumeralKind kind = numeral_kind(constant.text.bytes);
  return kind == NUMERAL_DECIMAL ? KIND_FLOAT : kind == NUMERAL_INTEGER ? KIND_BIG : KIND_EXACT;
}
