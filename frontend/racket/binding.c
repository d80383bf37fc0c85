// The forms that bind names: functions, and let in all its kinds.
#include "frontend/racket/parser.h"

#include <limits.h>

// [name default]. The parameter is bound out of sight, and the name to it or to the default.
static Variable *parse_optional(const Use *use, const Datum *datum, Bindings *defaults) {
  if (datum->list.count != 2)
    misshapen_at(use, datum->span.start, "an optional parameter is a name and one expression");
  Variable *variable = parse_variable(use, datum->list.items[0]);
  Variable *given = unnamed_at(use, variable->name->text);
  Node *value = if_at(use, OPERATION(use, PRIM_IS_MISSING, mention_at(use, given)),
                      parse_expression(use->module, datum->list.items[1]), mention_at(use, given));
  VEC_PUSH(use->unit->arena, *defaults, ((Binding){variable, value}));
  bind_name(use->module, variable->name, variable);
  return given;
}

Node *parse_curried_function(const Use *use, const Datum *const *levels, int depth,
                             Datum *const *body, int count) {
  if (depth == 0)
    return parse_body(use, body, count);
  Unit *unit = use->unit;
  const Datum *head = levels[depth - 1];
  bool is_list = is_list_or_dotted(head), has_rest = head->kind != DATUM_LIST;
  int scope = open_scope(use->module), total = is_list ? head->list.count : 1;
  Variables parameters = {0};
  Bindings defaults = {0};
  for (int i = 0; i < total; i++) {
    const Datum *datum = is_list ? head->list.items[i] : head;
    bool is_optional = datum->kind == DATUM_LIST;
    VEC_PUSH(unit->arena, parameters,
             is_optional ? parse_optional(use, datum, &defaults) : parse_variable(use, datum));
    if (!is_optional && defaults.count > 0 && !(has_rest && i == total - 1))
      misshapen_at(use, datum->span.start, "after an optional parameter, all must be optional");
    if (!is_optional)
      bind_name(use->module, datum->symbol, VEC_LAST(parameters));
  }
  Node *inner = parse_curried_function(use, levels, depth - 1, body, count);
  close_scope(use->module, scope);
  int optional = defaults.count;
  while (defaults.count > 0) {
    Binding last = VEC_POP(defaults);
    inner = synthetic(new_binder1(unit, inner->span, NODE_LET, last.variable, last.value, inner));
  }
  Node *function = new_lambda(unit, use->span, parameters, inner);
  function->lambda.optional = optional;
  function->lambda.has_rest = has_rest;
  function->lambda.body_span = span_from(body[0]->span.start, body[count - 1]->span);
  return function;
}

Node *parse_function(const Use *use, const Datum *parameters, Datum *const *body, int count) {
  return parse_curried_function(use, &parameters, 1, body, count);
}

static Node *parse_lambda(const Use *use) {
  expect_parts(use, 2, true);
  return parse_function(use, use->parts[0], use->parts + 1, use->count - 1);
}

static Node *parse_thunk(const Use *use) {
  return parse_function(use, &(Datum){.kind = DATUM_LIST}, use->parts, use->count);
}

// The pattern for a list of arguments; it binds their names. The counts widen to allow for it.
static Pattern *arguments_pattern(const Use *use, const Datum *head, int *least, int *most) {
  Unit *unit = use->unit;
  Patterns items = {0};
  bool is_list = is_list_or_dotted(head);
  int fixed = is_list ? head->list.count - (head->kind == DATUM_DOTTED) : 0;
  for (int i = 0; i < fixed; i++)
    VEC_PUSH(unit->arena, items, bound_pattern(use, head->list.items[i]));
  Pattern *tail = head->kind == DATUM_LIST
                      ? test_pattern(unit, head->span, PRIM_IS_EMPTY, NULL)
                      : bound_pattern(use, is_list ? head->list.items[fixed] : head);
  *least = items.count < *least ? items.count : *least;
  *most = head->kind != DATUM_LIST ? INT_MAX : items.count > *most ? items.count : *most;
  return list_pattern(unit, PRIM_IS_PAIR, items, tail);
}

// One function that matches the list of its arguments with each clause's parameters.
static Node *parse_case_lambda(const Use *use) {
  Unit *unit = use->unit;
  Clauses cases = {0};
  int least = INT_MAX, most = 0;
  expect_parts(use, 1, true);
  for (int i = 0; i < use->count; i++) {
    Data clause = expect_list(use, use->parts[i], "parameters and a body");
    if (clause.count == 0)
      misshapen_at(use, use->parts[i]->span.start, "expected parameters and a body");
    int scope = open_scope(use->module);
    Pattern *pattern = arguments_pattern(use, clause.items[0], &least, &most);
    VEC_PUSH(unit->arena, cases,
             ((Clause){pattern, NULL, parse_body(use, clause.items + 1, clause.count - 1)}));
    close_scope(use->module, scope);
  }
  Variables parameters = {0};
  bool has_rest = most == INT_MAX;
  for (int i = 0; i < (has_rest ? least : most); i++)
    VEC_PUSH(unit->arena, parameters, unnamed_at(use, "argument"));
  Node *all = constant_at(use, CONSTANT_EMPTY);
  if (has_rest) {
    VEC_PUSH(unit->arena, parameters, unnamed_at(use, "rest"));
    all = mention_at(use, VEC_LAST(parameters));
  }
  for (int i = parameters.count - 1 - has_rest; i >= 0; i--) {
    all = OPERATION(use, PRIM_PAIR, mention_at(use, parameters.items[i]), all);
    if (i >= least)
      all = if_at(use, OPERATION(use, PRIM_IS_MISSING, mention_at(use, parameters.items[i])),
                  constant_at(use, CONSTANT_EMPTY), all);
  }
  Variable *arguments = hidden_at(use, "arguments");
  const char *name = use->module->procedure ? use->module->procedure : use->keyword;
  Node *failure =
      OPERATION(use, PRIM_NO_CASE, quoted_symbol(use, name), mention_at(use, arguments));
  Node *function =
      new_lambda(unit, use->span, parameters,
                 temporary_at(use, arguments, all,
                              match_variable(matching_of(use), arguments, cases, failure)));
  function->lambda.has_rest = has_rest;
  function->lambda.optional = has_rest ? 0 : most - least;
  return function;
}

// The [left right] pairs of a binder, which come at `place` among its parts.
static Data clauses_at(const Use *use, int place) {
  expect_parts(use, place + 2, true);
  Data clauses = expect_list(use, use->parts[place], "a list of bindings");
  VEC_EACH (clause, clauses)
    if (!is_list_of_two(clause))
      misshapen_at(use, clause->span.start,
                   "a binding is a name and one expression, in brackets of their own");
  return clauses;
}

static Variables clause_variables(const Use *use, Data clauses) {
  Variables variables = {0};
  VEC_EACH (clause, clauses)
    VEC_PUSH(use->unit->arena, variables, parse_variable(use, clause->list.items[0]));
  return variables;
}

// (let loop ([x e]) body) is ((letrec ([loop (lambda (x) body)]) loop) e).
static Node *parse_named_let(const Use *use) {
  Unit *unit = use->unit;
  Data clauses = clauses_at(use, 1);
  Datum names = {.kind = DATUM_LIST};
  Nodes values = {0};
  VEC_EACH (clause, clauses) {
    expect_name(use, clause->list.items[0]);
    VEC_PUSH(unit->arena, names.list, clause->list.items[0]);
    VEC_PUSH(unit->arena, values, parse_expression(use->module, clause->list.items[1]));
  }
  Variable *loop = parse_variable(use, use->parts[0]);
  int scope = open_scope(use->module);
  bind_name(use->module, loop->name, loop);
  Node *function = parse_function(use, &names, use->parts + 2, use->count - 2);
  close_scope(use->module, scope);
  Node *callee =
      synthetic(new_binder1(unit, use->span, NODE_REC, loop, function, mention_at(use, loop)));
  return new_call(unit, use->span, callee, values);
}

typedef enum { SCOPE_PARALLEL, SCOPE_SEQUENTIAL, SCOPE_RECURSIVE } Scoping;

static Node *parse_binder(const Use *use, Scoping scoping) {
  Module *module = use->module;
  Data clauses = clauses_at(use, 0);
  Variables variables = clause_variables(use, clauses);
  Bindings bindings = {0};
  int scope = open_scope(module);
  if (scoping == SCOPE_RECURSIVE)
    bind_variables(module, variables);
  VEC_EACH (variable, variables) {
    VEC_PUSH(
        use->unit->arena, bindings,
        ((Binding){variable, parse_expression(module, clauses.items[variable_at]->list.items[1])}));
    if (scoping == SCOPE_SEQUENTIAL)
      bind_name(module, variable->name, variable);
  }
  bind_variables(module, variables);
  Node *body = parse_body(use, use->parts + 1, use->count - 1);
  close_scope(module, scope);
  if (scoping == SCOPE_SEQUENTIAL || bindings.count == 0)
    return new_sequential_let(use->unit, use->span, bindings, body);
  return new_binder(use->unit, use->span, scoping == SCOPE_RECURSIVE ? NODE_REC : NODE_LET,
                    bindings, body);
}

static Node *parse_let(const Use *use) {
  bool is_named = use->count > 0 && use->parts[0]->kind == DATUM_SYMBOL;
  return is_named ? parse_named_let(use) : parse_binder(use, SCOPE_PARALLEL);
}

static Node *parse_let_star(const Use *use) {
  return parse_binder(use, SCOPE_SEQUENTIAL);
}

static Node *parse_letrec(const Use *use) {
  return parse_binder(use, SCOPE_RECURSIVE);
}

// Several values travel as a tuple, and one as itself.
Pattern *values_pattern(const Use *use, const Datum *names) {
  Data list = expect_list(use, names, "a list of names");
  Pattern *tuple = shape_pattern(use->unit, names->span, PRIM_IS_TUPLE_OF,
                                 small_at(use, list.count), PRIM_TUPLE_GET);
  VEC_EACH (name, list)
    add_part(use->unit, tuple, variable_pattern(use->unit, parse_variable(use, name)));
  return list.count == 1 ? tuple->parts.items[0] : tuple;
}

// Binds the clauses from `first` on: one at a time if the keyword has a star, or else all at once.
static Node *parse_pattern_clauses(const Use *use, Data clauses, int first) {
  if (first == clauses.count)
    return parse_body(use, use->parts + 1, use->count - 1);
  int end = strchr(use->keyword, '*') ? first + 1 : clauses.count, scope = open_scope(use->module);
  Clauses bound = {0};
  for (int i = first; i < end; i++) {
    Datum **clause = clauses.items[i]->list.items;
    Pattern *pattern =
        (strstr(use->keyword, "values") ? values_pattern : parse_match_pattern)(use, clause[0]);
    VEC_PUSH(use->unit->arena, bound,
             ((Clause){pattern, NULL, parse_expression(use->module, clause[1])}));
  }
  VEC_EACH (clause, bound)
    bind_pattern(use->module, clause.pattern);
  unit_nest(use->unit, use->span.start);
  Node *body = parse_pattern_clauses(use, clauses, end);
  unit_unnest(use->unit);
  close_scope(use->module, scope);
  return match_let(matching_of(use), bound, false, body);
}

static Node *parse_pattern_let(const Use *use) {
  return parse_pattern_clauses(use, clauses_at(use, 0), 0);
}

static Node *parse_set(const Use *use) {
  expect_parts(use, 2, false);
  const Datum *name = use->parts[0];
  if (name->kind != DATUM_SYMBOL)
    misshapen_at(use, name->span.start, "expected a name");
  Variable *variable = variable_named(use->module, name->symbol);
  if (variable ? !is_own(use->module, variable) || variable->constructor
               : is_racket_word(name->symbol->text))
    unit_fail(use->unit, name->span.start, "%s is no variable of this file, and cannot be assigned",
              name->symbol->text);
  if (variable)
    variable->assigned = true;
  Node **parts = parse_each(use->module, use->parts, 2).items;
  Node *assignment = synthetic(new_assign(use->unit, use->span, synthetic(parts[0]), parts[1]));
  return as_written(then_at(use, assignment, unit_at(use)));
}

const Form binding_forms[] = {
    {"lambda λ", parse_lambda, "(name ...) body ..."},
    {"case-lambda", parse_case_lambda, "[(name ...) body ...] ..."},
    {"thunk", parse_thunk, "body ..."},
    {"let", parse_let,
     "([name expression] ...) body ...) or (let name ([name expression] ...) body ..."},
    {"let*", parse_let_star, "([name expression] ...) body ..."},
    {"letrec", parse_letrec, "([name expression] ...) body ..."},
    {"local", parse_local, "[definition ...] body ..."},
    {"let-values let*-values", parse_pattern_let, "([(name ...) expression] ...) body ..."},
    {"match-let match-let*", parse_pattern_let, "([pattern expression] ...) body ..."},
    {"set!", parse_set, "name expression"},
    {0},
};
