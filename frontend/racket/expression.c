// Expressions of the Racket notation, and the table of all its forms.
#include "frontend/racket/parser.h"

static const FormGroup groups[] = {
    {binding_forms, LAYER_BASE, false}, {control_forms, LAYER_BASE, false},
    {loop_forms, LAYER_BASE, false},    {quote_forms, LAYER_BASE, false},
    {match_forms, LAYER_BASE, false},   {definition_forms, LAYER_BASE, true},
    {struct_forms, LAYER_BASE, true},   {module_forms, LAYER_BASE, true},
    {plai_forms, LAYER_PLAI, false},    {type_forms, LAYER_PLAI, true},
    {sicp_forms, LAYER_SICP, false},
};

void name_forms(Unit *unit, Parser *parser) {
  for (const FormGroup *group = groups; group < groups + COUNT_OF(groups); group++)
    for (const Form *form = group->forms; form->spellings; form++) {
      VEC_PUSH(unit->arena, parser->forms, ((KnownForm){form, group}));
      name_form(unit, form, parser->forms.count);
    }
}

bool is_racket_word(const char *name) {
  bool found = is_in_library(name);
  for (const FormGroup *group = groups; group < groups + COUNT_OF(groups); group++)
    for (const Form *form = group->forms; form->spellings; form++)
      found |= is_listed(form->spellings, name);
  return (found || primitive_spelled(racket_spellings, name)) && name[0] != '%';
}

KnownForm form_named(Module *module, const Datum *datum) {
  if (datum->kind != DATUM_SYMBOL || !datum->symbol->keyword ||
      variable_named(module, datum->symbol))
    return (KnownForm){0};
  KnownForm known = module->parser->forms.items[datum->symbol->keyword - 1];
  return known.group->layer == LAYER_BASE || known.group->layer == module->layer ? known
                                                                                 : (KnownForm){0};
}

Nodes parse_each(Module *module, Datum *const *data, int count) {
  Nodes nodes = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(module->unit->arena, nodes, parse_expression(module, data[i]));
  return nodes;
}

Node *parse_callee(Module *module, const Datum *datum, int arguments) {
  return datum->kind == DATUM_SYMBOL ? parse_name(module, datum, arguments)
                                     : parse_expression(module, datum);
}

static Node *parse_list(Module *module, const Datum *datum) {
  Unit *unit = module->unit;
  Datum **parts = datum->list.items;
  int count = datum->list.count;
  if (count == 0)
    unit_fail_with_note(unit, datum->span.start,
                        "empty brackets: expected a function and its arguments",
                        "the empty list is written '()");
  KnownForm known = form_named(module, parts[0]);
  if (known.form && known.group->defines)
    unit_fail(unit, datum->span.start,
              "%s: allowed only at the top level or in a body, and not as an expression",
              parts[0]->symbol->text);
  if (known.form) {
    Use use = use_of(unit, module, known.form, datum);
    return known.form->parse(&use);
  }
  Node *callee = parse_callee(module, parts[0], count - 1);
  return new_application(unit, datum->span, parts, callee,
                         parse_each(module, parts + 1, count - 1));
}

Node *parse_expression(Module *module, const Datum *datum) {
  Unit *unit = module->unit;
  switch (datum->kind) {
  case DATUM_SYMBOL: return parse_name(module, datum, -1);
  case DATUM_LIST: return parse_list(module, datum);
  case DATUM_DOTTED:
    unit_fail(unit, datum->span.start, "a call cannot have a dot; for a pair, use cons or a quote");
  case DATUM_KEYWORD: refuse_keyword(unit, datum);
  default: return quoted(module, datum);
  }
}
