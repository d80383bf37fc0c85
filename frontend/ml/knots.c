// A `let rec` whose data mentions itself. Each such value is made blank first and filled in later,
// just as a frame is for a recursive function.
//
//   let rec ones = 1 :: ones    becomes    let rec ones = () :: [], then fill ones from 1 :: ones
#include "frontend/ml/parser.h"

static bool is_construction(const Node *node) {
  Primitive id = called_primitive(node);
  return id == PRIM_RECORD || id == PRIM_TUPLE || id == PRIM_CONS || id == PRIM_LIST ||
         id == PRIM_BOX;
}

// `lazy e` is a call, but only keeps a function.
static bool only_waits(const Node *node) {
  return node->kind == NODE_LAMBDA ||
         (node->kind == NODE_CALL && node->synthetic && node->call.arguments.count == 1 &&
          node->call.arguments.items[0]->kind == NODE_LAMBDA &&
          node->call.callee->kind == NODE_NAME);
}

typedef struct {
  IdTable places; // by symbol: where in the let rec it is bound, from 1; or 0
  int current;
  bool is_early; // some data holds a name that has no value yet
  bool is_read;  // something else mentions one of the names, and might look into a blank
} Survey;

static void survey_node(Survey *survey, Node *node, bool is_held) {
  int place =
      node->kind == NODE_NAME ? *(int *)id_table_at(&survey->places, node->name.symbol->id) : 0;
  survey->is_early |= is_held && place >= survey->current;
  survey->is_read |= !is_held && place > 0;
  if (!is_held || !only_waits(node))
    EACH_CHILD (child, node)
      survey_node(survey, *child, is_held && is_construction(node));
}

static Node *blank_like(const Use *use, const Node *model) {
  Primitive id = called_primitive(model);
  if (id == PRIM_CONS || id == PRIM_LIST)
    return OPERATION(use, PRIM_CONS, unit_at(use), constant_at(use, CONSTANT_EMPTY));
  Nodes parts = {0};
  VEC_EACH (part, model->call.arguments)
    VEC_PUSH(use->unit->arena, parts,
             id == PRIM_RECORD && part_at == 0
                 ? new_constructor_constant(use->unit, use->span, part->constant.constructor)
                 : unit_at(use));
  return operation_at(use, id, parts);
}

static bool needs_tying(Unit *unit, Bindings bindings) {
  bool has_data = false, has_other = false;
  VEC_EACH (binding, bindings) {
    has_data |= is_construction(binding.value);
    has_other |= binding.value->kind == NODE_NAME;
  }
  if (!has_data || has_other)
    return false;
  Survey survey = {.places = ID_TABLE(unit->arena, int)};
  VEC_EACH (binding, bindings)
    *(int *)id_table_at(&survey.places, binding.variable->name->id) = binding_at + 1;
  VEC_EACH (binding, bindings) {
    survey.current = binding_at + 1;
    survey_node(&survey, binding.value, true);
  }
  return survey.is_early && !survey.is_read;
}

Bindings tie_data(Unit *unit, Bindings bindings) {
  if (!needs_tying(unit, bindings))
    return bindings;
  Bindings tied = {0}, fillings = {0};
  VEC_EACH (binding, bindings) {
    Use use = {.unit = unit, .keyword = "let rec", .span = binding.value->span};
    if (is_construction(binding.value)) {
      Node *shell = synthetic(new_name(unit, use.span, binding.variable->name));
      VEC_PUSH(unit->arena, fillings,
               ((Binding){NULL, OPERATION(&use, PRIM_FILL_SHELL, shell, binding.value)}));
      binding.value = OPERATION(&use, PRIM_SHELL, blank_like(&use, binding.value));
    }
    VEC_PUSH(unit->arena, tied, binding);
  }
  VEC_EACH (filling, fillings)
    VEC_PUSH(unit->arena, tied, filling);
  return tied;
}
