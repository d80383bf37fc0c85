// What the inspector needs to know of the program's text: a table of its expressions.
#include "driver/pipeline.h"
#include "frontend/layout.h"

#include <string.h>

enum { BODY_LIMIT = 2000 };

typedef struct {
  Unit *unit;
  RecStrategy rec;
  const char *source; // without comments
  Layout layout;
  RcfExpression *table;
} Tabulation;

static NodePlace place_of(const Tabulation *tabulation, const Node *node) {
  return tabulation->layout.nodes[node->id];
}

static const char *without_comments(Unit *unit) {
  char *text = arena_string(unit->arena, unit->source.text, (size_t)unit->source.length);
  VEC_EACH (gap, unit->gaps)
    memset(text + gap.start, ' ', (size_t)(gap.end - gap.start));
  return text;
}

static RcfExpressionKind kind_of(const Node *node) {
  switch (node->kind) {
  case NODE_VARIABLE: return RCF_EXPRESSION_VARIABLE;
  case NODE_LAMBDA: return RCF_EXPRESSION_LAMBDA;
  case NODE_LET: return RCF_EXPRESSION_LET;
  case NODE_REC: return RCF_EXPRESSION_REC;
  default: return node->depth == 0 ? RCF_EXPRESSION_LEAF : RCF_EXPRESSION_OTHER;
  }
}

static RcfSlotKind slot_kind(const Tabulation *tabulation, const Variable *variable) {
  if (!variable->owner || !is_recursive(variable) || variable->owner->builtin)
    return RCF_SLOT_PLAIN;
  if (tabulation->rec == REC_DELAY && binds_function(binding_of(variable)))
    return RCF_SLOT_DELAYED;
  return tabulation->rec == REC_THUNK ? RCF_SLOT_THUNK : RCF_SLOT_BOX;
}

static void list_slots(const Tabulation *tabulation, const Node *node, RcfExpression *entry) {
  bool is_function = node->kind == NODE_LAMBDA;
  int count = is_function ? node->lambda.parameters.count : node->binder.bindings.count;
  RcfSlot *slots = NEW_ARRAY(tabulation->unit->arena, RcfSlot, count);
  for (int i = 0; i < count; i++) {
    const Variable *variable =
        is_function ? node->lambda.parameters.items[i] : node->binder.bindings.items[i].variable;
    if (variable && !variable->hidden)
      slots[entry->slot_count++] = (RcfSlot){
          variable->name->text, slot_kind(tabulation, variable),
          is_function ? 0 : place_of(tabulation, node->binder.bindings.items[i].value).number};
  }
  entry->slots = slots;
}

static void add_span(const Tabulation *tabulation, Span span, Text *out) {
  text_add_excerpt(out, tabulation->source + span.start, (size_t)(span.end - span.start),
                   BODY_LIMIT);
}

// ML's `function`, whose parameter has no text.
static bool is_all_cases(const Tabulation *tabulation, const Node *node) {
  return node->kind == NODE_LAMBDA && node->lambda.body_span.start == node->span.start &&
         tabulation->unit->notation->id == NOTATION_ML;
}

static const char *body_text(const Tabulation *tabulation, const Node *lambda) {
  Text text = {0}, whole = {0};
  Span later = lambda->lambda.later_parameters;
  if (lambda->builtin)
    return lambda->in_library ? "(in the library)" : "";
  if (lambda->synthetic) {
    show_synthetic(tabulation->unit, lambda->lambda.body, tabulation->source, &whole);
    text_add_excerpt(&text, whole.bytes, whole.length, BODY_LIMIT);
  } else if (is_all_cases(tabulation, lambda)) {
    add_span(tabulation, lambda->span, &text);
  } else {
    if (later.end > later.start) {
      text_add(&text, "fun ");
      add_span(tabulation, later, &text);
      text_add(&text, " -> ");
    }
    add_span(tabulation, lambda->lambda.body_span, &text);
  }
  text_free(&whole);
  return arena_take_text(tabulation->unit->arena, &text);
}

static void describe_function(const Tabulation *tabulation, const Node *node,
                              RcfExpression *entry) {
  Variables parameters = node->lambda.parameters;
  const char **names = NEW_ARRAY(tabulation->unit->arena, const char *, parameters.count);
  VEC_EACH (parameter, parameters)
    names[parameter_at] = parameter->name->text;
  entry->parameters = names;
  entry->parameter_count = parameters.count;
  entry->name = node->lambda.name;
  entry->gathers = node->lambda.later_parameters.end > node->lambda.later_parameters.start ||
                   (!node->synthetic && !node->lambda.body->builtin &&
                    is_all_cases(tabulation, node->lambda.body));
  entry->is_cases = !node->synthetic && !node->builtin && is_all_cases(tabulation, node);
  entry->has_rest = node->lambda.has_rest;
  entry->waits = node->lambda.role == ROLE_WAITING;
  entry->is_inner = node->lambda.is_inner;
  entry->later_start = node->lambda.later_parameters.start;
  entry->later_end = node->lambda.later_parameters.end;
  if (node->lambda.body_span.start != node->span.start) {
    entry->body_start = node->lambda.body_span.start;
    entry->body_end = node->lambda.body_span.end;
  }
  entry->body = body_text(tabulation, node);
}

static bool prints_answer(const Node *node) {
  if (called_primitive(node) == PRIM_PROMPT)
    return prints_answer(node->call.arguments.items[0]->lambda.body);
  return called_primitive(node) == PRIM_ANSWER || called_primitive(node) == PRIM_LAST_ANSWER;
}

// Whether a part of a top-level expression is still the program's top level.
static bool stays_on_top(Node *node, Node *const *child) {
  if (is_binder(node))
    return child == &node->binder.body || prints_answer(*child);
  if (node->kind == NODE_LAMBDA)
    return node->lambda.role == ROLE_BLOCK;
  return prints_answer(node) || called_primitive(node) == PRIM_FINISH ||
         (node->kind == NODE_SEQUENCE && (node->synthetic || child == &VEC_LAST(node->sequence)));
}

// Not `x |> f`, nor `f @@ x`.
static bool is_juxtaposition(const Tabulation *tabulation, const Node *node) {
  if (node->kind != NODE_CALL || called_primitive(node) != NO_PRIMITIVE ||
      node->call.arguments.count == 0)
    return false;
  int end = node->call.callee->span.end, start = node->call.arguments.items[0]->span.start;
  return end <= start && !memchr(tabulation->source + end, '@', (size_t)(start - end));
}

static int whole_of(const Tabulation *tabulation, const Node *node, int parent) {
  const RcfExpression *around = parent >= 0 ? &tabulation->table[parent] : NULL;
  bool same_text = around && !around->synthetic && around->start == node->span.start &&
                   around->end == node->span.end;
  return same_text ? around->whole : place_of(tabulation, node).number;
}

static bool is_unframed(const Tabulation *tabulation, int parent) {
  const RcfExpression *around = parent >= 0 ? &tabulation->table[parent] : NULL;
  if (!around || around->slots)
    return false;
  return around->kind == RCF_EXPRESSION_LAMBDA && !around->builtin ? !around->waits
                                                                   : around->is_unframed;
}

static void describe_variable(const Tabulation *tabulation, const Node *node,
                              RcfExpression *entry) {
  const Variable *variable = node->reference.variable;
  bool is_derived = (variable->owner && variable->owner->builtin) || is_bound_to_builtin(variable);
  bool steady = !variable->hidden && !(is_derived && !node->synthetic) && !variable->assigned &&
                slot_kind(tabulation, variable) <= RCF_SLOT_BOX;
  VariablePlace home = tabulation->layout.variables[variable->id];
  entry->home_level = home.level;
  entry->slot = steady && !tabulation->unit->semantics.is_dynamic ? home.slot : -1;
  entry->searched = steady && tabulation->unit->semantics.is_dynamic ? variable->name->text : NULL;
  entry->mentions = variable->hidden ? NULL : variable->name->text;
}

static int tabulate(const Tabulation *tabulation, Node *node, int parent, int scope,
                    bool top_level) {
  NodePlace place = place_of(tabulation, node);
  RcfExpression *entry = &tabulation->table[place.number];
  *entry = (RcfExpression){
      .kind = kind_of(node),
      .start = node->span.start,
      .end = node->span.end,
      .synthetic = node->synthetic,
      .builtin = node->builtin,
      .in_library = node->in_library,
      .finishes = called_primitive(node) == PRIM_FINISH,
      .top_level = top_level && (node->kind != NODE_LAMBDA || node->lambda.role != ROLE_BLOCK),
      .is_form = (top_level || (parent >= 0 && tabulation->table[parent].defines)) &&
                 node->span.end <= tabulation->unit->source.files.items[0]->end,
      .binds_pattern = node->kind == NODE_LET && node->synthetic && !node->binder.top_level &&
                       tabulation->unit->notation->id == NOTATION_ML,
      .is_unframed = is_unframed(tabulation, parent),
      .is_unbound = node->kind == NODE_NAME,
      .is_round = node->kind == NODE_LET && node->binder.is_round,
      .whole = whole_of(tabulation, node, parent),
      .applies = is_juxtaposition(tabulation, node),
      .last_part = place.number,
      .scope = scope,
      .level = place.level};
  if (node->kind == NODE_VARIABLE)
    describe_variable(tabulation, node, entry);
  if (is_binder(node)) {
    entry->defines = node->binder.top_level;
    entry->body_start = node->binder.body->span.start;
    entry->body_end = node->binder.body->span.end;
  }
  if (is_binder(node) && node->binder.hides)
    entry->hides = node->binder.hides->text;
  if (opens_frame(node))
    list_slots(tabulation, node, entry);
  if (node->kind == NODE_LAMBDA)
    describe_function(tabulation, node, entry);
  EACH_CHILD (child, node)
    entry->last_part =
        tabulate(tabulation, *child, place.number,
                 place_of(tabulation, *child).level > place.level ? place.number : scope,
                 top_level && stays_on_top(node, child));
  if (node->kind == NODE_LAMBDA && node->lambda.body->kind == NODE_LAMBDA)
    entry[1].continues = !tabulation->unit->semantics.is_dynamic && opens_frame(node) &&
                         node->synthetic == node->lambda.body->synthetic;
  return entry->last_part;
}

void tabulate_expressions(Job *job, Node *tree) {
  Layout layout = lay_out_frames(&job->unit, tree);
  Tabulation tabulation = {&job->unit, job->options->rec, without_comments(&job->unit), layout,
                           NEW_ARRAY(&job->arena, RcfExpression, layout.node_count)};
  tabulate(&tabulation, tree, -1, -1, true);
  job->inspection.expressions = tabulation.table;
  job->inspection.is_dynamic = job->unit.semantics.is_dynamic;
  job->inspection.bare_source = tabulation.source;
}
