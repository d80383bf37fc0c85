// Bodies: definitions that all see each other, with expressions among them.
//
// A body is read twice. The first reading only finds the names that it defines, and leaves a step
// for each value. The second parses those, now that it knows which names are taken.
#include "frontend/racket/parser.h"

void add_step(Module *module, Step step) {
  VEC_PUSH(module->unit->arena, module->body->steps, step);
}

// (f a) and ((f a) b) define f.
static const Datum *defined_by(const Datum *head) {
  while (is_list_or_dotted(head) && head->list.count > 0)
    head = head->list.items[0];
  return head;
}

Node *parse_defined_value(const Use *use) {
  if (use->parts[0]->kind == DATUM_SYMBOL)
    return parse_expression(use->module, use->parts[1]);
  VEC(const Datum *) levels = {0};
  for (const Datum *head = use->parts[0]; head->kind != DATUM_SYMBOL; head = head->list.items[0]) {
    Datum *parameters = NEW(use->unit->arena, Datum);
    *parameters = *head;
    parameters->list.items++;
    parameters->list.count--;
    VEC_PUSH(use->unit->arena, levels, parameters);
  }
  return parse_curried_function(use, levels.items, levels.count, use->parts + 1, use->count - 1);
}

static Node *parse_definition_step(const Step *step) {
  return parse_defined_value(&step->use);
}

static Node *find_define(const Use *use) {
  expect_parts(use, 2, true);
  const Datum *name = defined_by(use->parts[0]);
  if (name == use->parts[0] && name->kind == DATUM_SYMBOL && use->count > 2)
    misshapen_at(use, use->parts[2]->span.start, "a name gets one expression; check the brackets");
  if (name->kind != DATUM_SYMBOL)
    misshapen_at(use, name->span.start, "expected a name");
  Variable *variable = define_name(use->module, name->symbol, name->span);
  add_step(use->module, (Step){variable, .parse = parse_definition_step, .use = *use});
  return NULL;
}

static Node *parse_last_part(const Step *step) {
  return parse_expression(step->use.module, step->use.parts[1]);
}

static void define_by_pattern(const Use *use, const Pattern *pattern) {
  Module *module = use->module;
  Variable *subject = hidden_at(use, "subject");
  Unpacking unpacking = {0};
  add_step(module, (Step){subject, .parse = parse_last_part, .use = *use});
  Node *check = match_or_fail(matching_of(use), pattern, subject, &unpacking);
  if (check)
    add_step(module, (Step){hidden_at(use, "check"), .value = check});
  VEC_EACH (binding, unpacking.temporaries)
    add_step(module, (Step){binding.variable, .value = binding.value});
  VEC_EACH (binding, unpacking.variables)
    add_step(module, (Step){define_name(module, binding.variable->name, binding.variable->span),
                            .value = binding.value});
}

static Node *find_define_values(const Use *use) {
  expect_parts(use, 2, false);
  define_by_pattern(use, values_pattern(use, use->parts[0]));
  return NULL;
}

static Node *find_match_define(const Use *use) {
  expect_parts(use, 2, false);
  define_by_pattern(use, parse_match_pattern(use, use->parts[0]));
  return NULL;
}

const Form definition_forms[] = {
    {"define", find_define, "name expression) or (define (name parameter ...) body ..."},
    {"define-values", find_define_values, "(name ...) expression"},
    {"match-define", find_match_define, "pattern expression"},
    {0},
};

static Node *parse_expression_step(const Step *step) {
  return parse_expression(step->use.module, step->datum);
}

void find_definitions(Module *module, Body *body, Datum *const *data, int count) {
  Body *outer = module->body;
  module->body = body;
  for (int i = 0; i < count; i++) {
    const Datum *datum = data[i];
    const Datum *head =
        datum->kind == DATUM_LIST && datum->list.count > 0 ? datum->list.items[0] : NULL;
    KnownForm known = head ? form_named(module, head) : (KnownForm){0};
    if (known.form && known.group->defines) {
      Use use = use_of(module->unit, module, known.form, datum);
      known.form->parse(&use);
    } else if (known.form && is_word(head, "begin")) {
      find_definitions(module, body, datum->list.items + 1, datum->list.count - 1);
    } else {
      add_step(module,
               (Step){.parse = parse_expression_step, .use.module = module, .datum = datum});
    }
  }
  module->body = outer;
}

// A struct defines many functions, and most programs use few. So they are parsed last, and only if
// they are used. Those that mention nothing of the program's are then bound first.
Bindings parse_steps(Module *module, Body *body, bool keeps_unused) {
  Step *steps = body->steps.items;
  for (int i = 0; i < body->steps.count; i++)
    if (!steps[i].value && !steps[i].only_if_used)
      steps[i].value = steps[i].parse(&steps[i]);
  for (bool grew = true; grew;) {
    grew = false;
    for (int i = 0; i < body->steps.count; i++)
      if (!steps[i].value && (keeps_unused || steps[i].variable->used)) {
        steps[i].value = steps[i].parse(&steps[i]);
        grew = true;
      }
  }
  Bindings bindings = {0};
  for (int closed = 1; closed >= 0; closed--)
    VEC_EACH (step, body->steps)
      if (step.value && (step.only_if_used && !step.datum) == closed)
        VEC_PUSH(module->unit->arena, bindings, ((Binding){step.variable, step.value}));
  return bindings;
}

// Parses the steps, which end with an expression, and closes their scope.
static Node *finish_body(const Use *use, Body *body, int scope, Span span) {
  Unit *unit = use->unit;
  Bindings bindings = parse_steps(use->module, body, false);
  close_scope(use->module, scope);
  int end = bindings.count;
  while (bindings.count > 0 && !VEC_LAST(bindings).variable)
    bindings.count--;
  Nodes last = {0};
  for (int i = bindings.count; i < end; i++)
    VEC_PUSH(unit->arena, last, bindings.items[i].value);
  Node *result = last.count == 1 ? last.items[0] : synthetic(new_sequence(unit, span, last));
  return bindings.count ? synthetic(new_definitions(unit, span, bindings, result)) : result;
}

Node *parse_body(const Use *use, Datum *const *data, int count) {
  Body body = {.first_variable = use->unit->variable_count};
  int scope = open_scope(use->module);
  find_definitions(use->module, &body, data, count);
  if (body.steps.count == 0 || VEC_LAST(body.steps).variable)
    misshapen_at(use, count ? data[count - 1]->span.start : use->span.start,
                 "a body must end with an expression");
  return finish_body(use, &body, scope, span_from(data[0]->span.start, data[count - 1]->span));
}

static Node *parse_local_body(const Step *step) {
  return parse_body(&step->use, step->use.parts + 1, step->use.count - 1);
}

Node *parse_local(const Use *use) {
  expect_parts(use, 2, true);
  Data definitions = expect_list(use, use->parts[0], "a list of definitions");
  Body body = {.first_variable = use->unit->variable_count};
  int scope = open_scope(use->module);
  find_definitions(use->module, &body, definitions.items, definitions.count);
  VEC_EACH (step, body.steps)
    if (!step.variable)
      misshapen_at(use, step.datum->span.start, "expected a definition");
  VEC_PUSH(use->unit->arena, body.steps, ((Step){.parse = parse_local_body, .use = *use}));
  Node *node = finish_body(use, &body, scope, use->span);
  return node->kind == NODE_REC ? as_written(node) : node;
}
