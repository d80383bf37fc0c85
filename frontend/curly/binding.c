// The curly forms that bind names. Their type annotations are read and ignored.
//
// The parser only counts how many binders of each name it is inside, since a bound name is no
// keyword. Which binder a name means is for resolve.c to say.
#include "frontend/curly/parser.h"
#include "support/table.h"

static bool has_colon_at(Datum *const *parts, int count, int place) {
  return place + 1 < count && is_word(parts[place], ":");
}

// {x : T}
static bool is_annotated(const Datum *datum) {
  return datum->kind == DATUM_LIST && datum->list.count == 3 &&
         has_colon_at(datum->list.items, 3, 1);
}

static const Datum *without_annotation(const Datum *name) {
  return is_annotated(name) ? name->list.items[0] : name;
}

// For forms that are a head and then a body.
static Datum *only_body(const Use *use) {
  if (use->count > 2)
    misshapen_at(use, use->span.start,
                 "a body is one expression; check the brackets, put several in {begin ...}, or "
                 "make the first line #lang racket");
  expect_parts(use, 2, false);
  return use->parts[1];
}

// Likewise, with perhaps `: T` between them.
static Datum *body_after_type(const Use *use) {
  return use->count == 4 && is_word(use->parts[1], ":") ? use->parts[3] : only_body(use);
}

Variable *curly_variable(const Use *use, const Datum *datum) {
  datum = without_annotation(datum);
  if (datum->kind != DATUM_SYMBOL)
    misshapen_at(use, datum->span.start, "expected a name");
  if (is_reserved(datum->symbol) && use->pardon)
    misshapen_at(use, datum->span.start, "expected a name that is not reserved");
  if (is_reserved(datum->symbol))
    unit_fail(use->unit, datum->span.start, "%s is reserved and cannot be bound",
              datum->symbol->text);
  return new_variable(use->unit, datum->symbol, datum->span);
}

Node *in_scope_of(Variable *variable, Unit *unit, Datum *body) {
  variable->name->bound++;
  Node *node = curly_expression(unit, body);
  variable->name->bound--;
  return node;
}

// resolve.c finds any other name that is bound twice.
static void expect_new_name(const Use *use, Table *seen, const Variable *variable) {
  if (!use->pardon || (*table_at(seen, (intptr_t)variable->name, 0))++ == 0)
    return;
  table_free(seen);
  misshapen_at(use, variable->span.start,
               arena_printf(use->unit->arena, "%s is bound twice here", variable->name->text));
}

static Node *function_of(const Use *use, Datum **names, int count, Datum *body) {
  Variables parameters = {0};
  for (int i = 0; i < count; i += has_colon_at(names, count, i + 1) ? 3 : 1)
    VEC_PUSH(use->unit->arena, parameters, curly_variable(use, names[i]));
  Table seen = {0};
  VEC_EACH (parameter, parameters)
    expect_new_name(use, &seen, parameter);
  table_free(&seen);
  shadow_parameters(parameters, 1);
  Node *function = new_lambda(use->unit, use->span, parameters, curly_expression(use->unit, body));
  shadow_parameters(parameters, -1);
  return function;
}

// {fun {name ...} body}, or {fun name body}
Node *curly_fun(const Use *use) {
  Datum *body = body_after_type(use);
  const Datum *head = use->parts[0];
  if (head->kind == DATUM_LIST)
    return function_of(use, head->list.items, head->list.count, body);
  return function_of(use, use->parts, 1, body);
}

Node *curly_refun(const Use *use) {
  Node *function = curly_fun(use);
  function->lambda.shares = true;
  return function;
}

// The names of a binder and their right sides, which are not parsed yet.
typedef struct {
  Bindings bindings;
  Data values;
} Clauses;

static void add_clause(const Use *use, Clauses *clauses, const Datum *name, Datum *value) {
  VEC_PUSH(use->unit->arena, clauses->bindings, ((Binding){.variable = curly_variable(use, name)}));
  VEC_PUSH(use->unit->arena, clauses->values, value);
}

static bool is_clause(const Datum *datum) {
  return is_list_of_two(datum) || (datum->kind == DATUM_LIST && datum->list.count == 4 &&
                                   has_colon_at(datum->list.items, 4, 1));
}

// {x e} or {{x e} ...} before the body, or else {x : T} e.
static Clauses parse_clauses(const Use *use) {
  Clauses clauses = {0};
  if (use->count == 3 && is_annotated(use->parts[0])) {
    add_clause(use, &clauses, use->parts[0], use->parts[1]);
    return clauses;
  }
  only_body(use);
  Data head = expect_list(use, use->parts[0], "a name and an expression in brackets");
  bool single =
      head.count > 0 && (head.items[0]->kind != DATUM_LIST || is_annotated(head.items[0]));
  for (int i = 0; i < (single ? 1 : head.count); i++) {
    const Datum *clause = single ? use->parts[0] : head.items[i];
    if (!is_clause(clause))
      misshapen_at(use, clause->span.start, "a binding is a name and one expression");
    add_clause(use, &clauses, clause->list.items[0], VEC_LAST(clause->list));
  }
  return clauses;
}

typedef enum { SCOPE_PARALLEL, SCOPE_SEQUENTIAL, SCOPE_RECURSIVE } Scope;

// {with {name expression} body}, and with* and rec likewise. They differ in which of the names each
// right side can see: none, the earlier ones, or all.
static Node *parse_binder(const Use *use, Scope scope) {
  if (use->count > 2 && use->parts[0]->kind == DATUM_SYMBOL && strcmp(use->keyword, "let") == 0)
    refuse_outside_racket(use->unit, use->span.start, "named let; use letrec");
  Clauses clauses = parse_clauses(use);
  Bindings bindings = clauses.bindings;
  Table seen = {0};
  VEC_EACH (binding, bindings)
    expect_new_name(use, &seen, binding.variable);
  table_free(&seen);
  shadow_bindings(bindings, scope == SCOPE_RECURSIVE);
  for (int i = 0; i < bindings.count; i++) {
    bindings.items[i].value = curly_expression(use->unit, clauses.values.items[i]);
    bindings.items[i].variable->name->bound += scope == SCOPE_SEQUENTIAL;
  }
  shadow_bindings(bindings, scope == SCOPE_PARALLEL);
  Node *body = curly_expression(use->unit, use->parts[use->count - 1]);
  shadow_bindings(bindings, -1);
  if (scope == SCOPE_SEQUENTIAL)
    return new_sequential_let(use->unit, use->span, bindings, body);
  return new_binder(use->unit, use->span, scope == SCOPE_RECURSIVE ? NODE_REC : NODE_LET, bindings,
                    body);
}

Node *curly_with(const Use *use) {
  return parse_binder(use, SCOPE_PARALLEL);
}

Node *curly_with_star(const Use *use) {
  return parse_binder(use, SCOPE_SEQUENTIAL);
}

Node *curly_rec(const Use *use) {
  return parse_binder(use, SCOPE_RECURSIVE);
}

// Under static scope resolve.c does all the work. Dynamic scope needs a frame that hides the name.
Node *curly_unlet(const Use *use) {
  Datum *text = only_body(use);
  if (use->parts[0]->kind != DATUM_SYMBOL)
    misshapen_at(use, use->parts[0]->span.start, "expected a name");
  Symbol *name = use->parts[0]->symbol;
  int hidden = name->bound > 0;
  name->bound -= hidden;
  Node *body = curly_expression(use->unit, text);
  name->bound += hidden;
  Node *node =
      new_binder(use->unit, use->span, use->unit->semantics.is_dynamic ? NODE_LET : NODE_TEMPORARY,
                 (Bindings){0}, body);
  node->binder.hides = name;
  return node;
}

static const Form *definition_form(const Datum *datum) {
  const Form *form =
      datum->kind == DATUM_LIST && datum->list.count ? curly_form(datum->list.items[0]) : NULL;
  return form && form->parse == misplaced_define ? form : NULL;
}

static bool has_parameters(const Datum *head) {
  return head->kind == DATUM_LIST && head->list.count > 0 && !is_annotated(head);
}

static Node *defined_value(const Use *use) {
  const Datum *head = use->parts[0];
  Datum *body = body_after_type(use);
  return has_parameters(head) ? function_of(use, head->list.items + 1, head->list.count - 1, body)
                              : curly_expression(use->unit, body);
}

// Gives the definition's variable, as a mention.
static Node *parse_defined_name(const Use *use) {
  body_after_type(use);
  const Datum *head = use->parts[0];
  Variable *variable = curly_variable(use, has_parameters(head) ? head->list.items[0] : head);
  return new_reference(use->unit, variable->span, variable);
}

// Definitions see each other, so all names are found first. Other data get no variable.
Bindings curly_definitions(Unit *unit, Data data) {
  Bindings bindings = {0};
  Use *uses = NEW_ARRAY(unit->arena, Use, data.count);
  // {deffun x} is a call in a program that defines deffun.
  Symbol *deffun = intern(unit, "deffun");
  bool is_taken = false;
  VEC_EACH (datum, data)
    is_taken |=
        is_headed(datum, "define") && datum->list.count > 1 &&
        (is_word(datum->list.items[1], "deffun") || is_headed(datum->list.items[1], "deffun"));
  deffun->bound += is_taken;
  VEC_EACH (datum, data) {
    VEC_PUSH(unit->arena, bindings, (Binding){0});
    if (!definition_form(datum))
      continue;
    Use use = uses[datum_at] = use_of(unit, NULL, definition_form(datum), datum);
    Node *name = is_strict_form(use.keyword) ? parse_defined_name(&use)
                                             : parse_with_pardon(use, parse_defined_name);
    VEC_LAST(bindings) =
        name->unbound ? (Binding){NULL, name} : (Binding){name->reference.variable, NULL};
  }
  deffun->bound -= is_taken;
  shadow_bindings(bindings, 1);
  VEC_EACH (datum, data)
    if (!bindings.items[datum_at].value)
      bindings.items[datum_at].value = bindings.items[datum_at].variable
                                           ? defined_value(&uses[datum_at])
                                           : curly_expression(unit, datum);
  return bindings;
}

Node *curly_local(const Use *use) {
  Datum *text = only_body(use);
  VEC_EACH (datum, expect_list(use, use->parts[0], "a list of definitions"))
    if (!definition_form(datum))
      misshapen_at(use, datum->span.start, "expected a definition");
  Bindings bindings = curly_definitions(use->unit, use->parts[0]->list);
  Node *body = curly_expression(use->unit, text);
  shadow_bindings(bindings, -1);
  return new_definitions(use->unit, use->span, bindings, body);
}

Node *misplaced_define(const Use *use) {
  if (use->pardon)
    misshapen_at(use, use->span.start, "allowed only at the top level and in local");
  unit_fail_with_note(
      use->unit, use->span.start,
      arena_printf(use->unit->arena,
                   "%s: allowed only at the top level and in {local [{define ...} ...] body}",
                   use->keyword),
      racket_advice);
}
