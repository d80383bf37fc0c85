// The parser of the curly notation: nested lists to the core tree.
#include "frontend/curly/curly.h"

#include "frontend/form.h"
#include "frontend/racket/racket.h"

static Node *parse_expression(Unit *unit, Datum *datum);
static const Form *form_of(const Datum *datum);
static Node *misplaced_define(const Use *use);

// This list never grows: every other form gives way to a program's own binding.
static const char reserved_words[] = "fun lambda with let rec letrec if0 + - *";

// For forms that are a head and then a body.
static void expect_one_body(const Use *use) {
  if (use->count > 2)
    misshapen_at(use, use->span.start,
                 "a body is one expression; check the brackets, put several in {begin ...}, or "
                 "make the first line #lang racket");
  expect_parts(use, 2, false);
}

static Nodes parse_each(Unit *unit, Datum **data, int count) {
  Nodes nodes = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(unit->arena, nodes, parse_expression(unit, data[i]));
  return nodes;
}

static Variable *parse_variable(const Use *use, const Datum *datum) {
  if (datum->kind != DATUM_SYMBOL)
    misshapen_at(use, datum->span.start, "expected a name");
  if (is_listed(reserved_words, datum->symbol->text))
    unit_fail(use->unit, datum->span.start, "%s is reserved and cannot be bound",
              datum->symbol->text);
  return new_variable(use->unit, datum->symbol, datum->span);
}

static Node *function_of(const Use *use, Datum **names, int count, Datum *body) {
  Variables parameters = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(use->unit->arena, parameters, parse_variable(use, names[i]));
  shadow_parameters(parameters, 1);
  Node *function = new_lambda(use->unit, use->span, parameters, parse_expression(use->unit, body));
  shadow_parameters(parameters, -1);
  return function;
}

static Node *parse_fun(const Use *use) {
  expect_one_body(use);
  const Datum *head = use->parts[0];
  if (head->kind == DATUM_LIST)
    return function_of(use, head->list.items, head->list.count, use->parts[1]);
  return function_of(use, use->parts, 1, use->parts[1]);
}

// {x e} or {{x e} ...}. Returns the clauses, and their variables without values yet.
static Datum **parse_clauses(const Use *use, Bindings *bindings) {
  expect_one_body(use);
  const Datum *head = use->parts[0];
  expect_list(use, head, "a name and an expression in brackets");
  bool single = head->list.count > 0 && head->list.items[0]->kind != DATUM_LIST;
  Datum **clauses = single ? use->parts : head->list.items;
  for (int i = 0; i < (single ? 1 : head->list.count); i++) {
    if (clauses[i]->kind != DATUM_LIST || clauses[i]->list.count != 2)
      misshapen_at(use, clauses[i]->span.start, "a binding is a name and one expression");
    VEC_PUSH(use->unit->arena, *bindings,
             ((Binding){.variable = parse_variable(use, clauses[i]->list.items[0])}));
  }
  return clauses;
}

typedef enum { SCOPE_PARALLEL, SCOPE_SEQUENTIAL, SCOPE_RECURSIVE } Scope;

static Node *parse_binder(const Use *use, Scope scope) {
  if (use->count > 2 && use->parts[0]->kind == DATUM_SYMBOL && strcmp(use->keyword, "let") == 0)
    refuse_outside_racket(use->unit, use->span.start, "named let; use letrec");
  Bindings bindings = {0};
  Datum **clauses = parse_clauses(use, &bindings);
  shadow_bindings(bindings, scope == SCOPE_RECURSIVE);
  for (int i = 0; i < bindings.count; i++) {
    bindings.items[i].value = parse_expression(use->unit, clauses[i]->list.items[1]);
    bindings.items[i].variable->name->bound += scope == SCOPE_SEQUENTIAL;
  }
  shadow_bindings(bindings, scope == SCOPE_PARALLEL);
  Node *body = parse_expression(use->unit, use->parts[1]);
  shadow_bindings(bindings, -1);
  if (scope == SCOPE_SEQUENTIAL)
    return new_sequential_let(use->unit, use->span, bindings, body);
  return new_binder(use->unit, use->span, scope == SCOPE_RECURSIVE ? NODE_REC : NODE_LET, bindings,
                    body);
}

static Node *parse_with(const Use *use) {
  return parse_binder(use, SCOPE_PARALLEL);
}

static Node *parse_with_star(const Use *use) {
  return parse_binder(use, SCOPE_SEQUENTIAL);
}

static Node *parse_rec(const Use *use) {
  return parse_binder(use, SCOPE_RECURSIVE);
}

static Use use_at(Unit *unit, const Datum *list) {
  return use_of(unit, NULL, form_of(list->list.items[0]), list);
}

static bool is_definition(const Datum *datum) {
  const Form *form =
      datum->kind == DATUM_LIST && datum->list.count ? form_of(datum->list.items[0]) : NULL;
  return form && form->parse == misplaced_define;
}

// Definitions see each other, so all names are found first. Other data get no variable.
static Bindings parse_definitions(Unit *unit, Data data) {
  Bindings bindings = {0};
  Use *uses = NEW_ARRAY(unit->arena, Use, data.count);
  for (int i = 0; i < data.count; i++) {
    VEC_PUSH(unit->arena, bindings, (Binding){0});
    if (!is_definition(data.items[i]))
      continue;
    uses[i] = use_at(unit, data.items[i]);
    expect_one_body(&uses[i]);
    const Datum *head = uses[i].parts[0];
    bool has_parameters = head->kind == DATUM_LIST && head->list.count > 0;
    bindings.items[i].variable =
        parse_variable(&uses[i], has_parameters ? head->list.items[0] : head);
  }
  shadow_bindings(bindings, 1);
  for (int i = 0; i < data.count; i++) {
    const Datum *head = bindings.items[i].variable ? uses[i].parts[0] : NULL;
    bindings.items[i].value =
        head && head->kind == DATUM_LIST
            ? function_of(&uses[i], head->list.items + 1, head->list.count - 1, uses[i].parts[1])
            : parse_expression(unit, head ? uses[i].parts[1] : data.items[i]);
  }
  return bindings;
}

static Node *parse_local(const Use *use) {
  expect_one_body(use);
  expect_list(use, use->parts[0], "a list of definitions");
  VEC_EACH (datum, use->parts[0]->list)
    if (!is_definition(datum))
      misshapen_at(use, datum->span.start, "expected a definition");
  Bindings bindings = parse_definitions(use->unit, use->parts[0]->list);
  Node *body = parse_expression(use->unit, use->parts[1]);
  shadow_bindings(bindings, -1);
  return new_binder(use->unit, use->span, NODE_REC, bindings, body);
}

static Node *misplaced_define(const Use *use) {
  unit_fail_with_note(
      use->unit, use->span.start,
      "define: allowed only at the top level and in {local [{define ...} ...] body}",
      racket_advice);
}

static Node *parse_branch(const Use *use, Primitive tester) {
  expect_parts(use, 3, false);
  Node **parts = parse_each(use->unit, use->parts, 3).items;
  return new_if(use->unit, use->span, tester, use->keyword, parts[0], parts[1], parts[2]);
}

static Node *parse_if0(const Use *use) {
  return parse_branch(use, PRIM_IS_ZERO);
}

static Node *parse_if(const Use *use) {
  return parse_branch(use, PRIM_TEST);
}

static bool is_else(const Datum *datum) {
  return datum->kind == DATUM_SYMBOL && !datum->symbol->bound &&
         !strcmp(datum->symbol->text, "else");
}

static Node *parse_cond(const Use *use) {
  Unit *unit = use->unit;
  Nodes parts = {0};
  Node *rest = synthetic(new_operation(unit, use->span, PRIM_NO_CLAUSE, use->keyword, NULL, NULL));
  for (int i = 0; i < use->count; i++) {
    const Datum *clause = use->parts[i];
    if (clause->kind != DATUM_LIST || clause->list.count != 2)
      misshapen_at(use, clause->span.start,
                   "a clause is a test and one expression; put several in {begin ...}");
    if (!is_else(clause->list.items[0])) {
      VEC_PUSH(unit->arena, parts, parse_expression(unit, clause->list.items[0]));
      VEC_PUSH(unit->arena, parts, parse_expression(unit, clause->list.items[1]));
    } else if (i == use->count - 1) {
      rest = parse_expression(unit, clause->list.items[1]);
    } else {
      misshapen_at(use, clause->span.start, "the else clause must be the last");
    }
  }
  for (int i = parts.count - 2; i >= 0; i -= 2)
    rest =
        new_if(unit, use->span, PRIM_TEST, use->keyword, parts.items[i], parts.items[i + 1], rest);
  return rest;
}

static Node *parse_and(const Use *use) {
  return new_conjunction(use, PRIM_TEST, parse_each(use->unit, use->parts, use->count));
}

// The last operand is in tail position, so it is not checked.
static Node *parse_or(const Use *use) {
  Unit *unit = use->unit;
  Nodes operands = parse_each(unit, use->parts, use->count);
  Node *rest = operands.count ? VEC_POP(operands) : new_constant(unit, use->span, CONSTANT_FALSE);
  while (operands.count > 0)
    rest = new_connective(unit, use->span, false, use->keyword, VEC_POP(operands), rest);
  return rest;
}

static Node *parse_begin(const Use *use) {
  expect_parts(use, 1, true);
  return new_sequence(use->unit, use->span, parse_each(use->unit, use->parts, use->count));
}

static Node *parse_set(const Use *use) {
  expect_parts(use, 2, false);
  if (use->parts[0]->kind != DATUM_SYMBOL)
    misshapen_at(use, use->parts[0]->span.start, "expected a name");
  Node **parts = parse_each(use->unit, use->parts, 2).items;
  return new_assign(use->unit, use->span, parts[0], parts[1]);
}

static Node *parse_application(Unit *unit, Span span, Datum **parts, int count) {
  Node *callee = parse_expression(unit, parts[0]);
  return new_application(unit, span, parts, callee, parse_each(unit, parts + 1, count - 1));
}

static Node *parse_call(const Use *use) {
  expect_parts(use, 1, true);
  return parse_application(use->unit, use->span, use->parts, use->count);
}

static Node *parse_arithmetic(const Use *use) {
  expect_parts(use, 1, true);
  return parse_application(use->unit, use->span, use->parts - 1, use->count + 1);
}

static Node *refuse_form(const Use *use) {
  const char *feature = arena_printf(use->unit->arena, "the form %s", use->keyword);
  if (is_racket_word(use->keyword))
    refuse_outside_racket(use->unit, use->span.start, feature);
  unit_refuse(use->unit, use->span.start, feature);
}

static const Form forms[] = {
    {"fun lambda λ lam", parse_fun, "{name ...} body"},
    {"with let bind let1", parse_with, "{name expression} body"},
    {"with* let* bind*", parse_with_star, "{{name expression} ...} body"},
    {"rec letrec", parse_rec, "{name expression} body"},
    {"local", parse_local, "[{define name expression} ...] body"},
    {"define", misplaced_define, "name expression} or {define {name parameter ...} body"},
    {"if0", parse_if0, "test if-zero otherwise"},
    {"if ifexp", parse_if, "test if-true if-false"},
    {"cond", parse_cond, "[test expression] ... [else expression]"},
    {"and", parse_and, "test ..."},
    {"or orop", parse_or, "test ..."},
    {"begin seqn", parse_begin, "expression ..."},
    {"set!", parse_set, "name expression"},
    {"call", parse_call, "function argument ..."},
    {"+ - *", parse_arithmetic, "number ..."},
    {"quote quasiquote when unless case match do for for/list begin0 let/cc let-values "
     "letrec-values case-lambda define-values define-struct define-type define-syntax "
     "define-syntax-rule type-case struct require provide module",
     refuse_form, ""},
};

static const Form *form_of(const Datum *datum) {
  bool is_keyword = datum->kind == DATUM_SYMBOL && datum->symbol->keyword && !datum->symbol->bound;
  return is_keyword ? &forms[datum->symbol->keyword - 1] : NULL;
}

static Node *parse_name(Unit *unit, const Datum *datum) {
  const Form *form = form_of(datum);
  if (form && form->parse != parse_arithmetic && is_listed(reserved_words, datum->symbol->text))
    misshapen_at(&(Use){unit, NULL, form, datum->symbol->text, datum->span, NULL, 0},
                 datum->span.start, "this is a form, and needs brackets and parts");
  return new_name(unit, datum->span, datum->symbol);
}

static Node *parse_expression(Unit *unit, Datum *datum) {
  if (datum->kind == DATUM_LITERAL)
    return datum->literal;
  if (datum->kind == DATUM_SYMBOL)
    return parse_name(unit, datum);
  if (datum->kind == DATUM_QUOTED) {
    if (datum->quoted->kind != DATUM_LIST || datum->quoted->list.count > 0)
      refuse_outside_racket(unit, datum->span.start,
                            "quote inside an expression; build lists with list");
    return new_constant(unit, datum->span, CONSTANT_EMPTY);
  }
  if (datum->list.count == 0)
    unit_fail(unit, datum->span.start, "empty brackets: expected a function and its arguments");
  if (!form_of(datum->list.items[0]))
    return parse_application(unit, datum->span, datum->list.items, datum->list.count);
  Use use = use_at(unit, datum);
  return use.form->parse(&use);
}

Node *parse_curly(Unit *unit) {
  for (int i = 0; i < COUNT_OF(forms); i++)
    name_form(unit, &forms[i], i + 1);
  Data data = read_all(&(Scanner){.unit = unit});
  for (int i = 0; i < data.count; i++)
    if (data.items[i]->kind == DATUM_QUOTED)
      data.items[i] = data.items[i]->quoted;
  Bindings top_level = parse_definitions(unit, data);
  add_answers(unit, top_level, true);
  return new_top_level(unit, top_level, NULL);
}

static const struct {
  const char *name;
  ConstantKind kind;
} constants[] = {{"true", CONSTANT_TRUE},
                 {"false", CONSTANT_FALSE},
                 {"empty", CONSTANT_EMPTY},
                 {"null", CONSTANT_EMPTY}};

Node *curly_predefined(Unit *unit, const Symbol *name, Span span) {
  for (int i = 0; i < COUNT_OF(constants); i++)
    if (strcmp(name->text, constants[i].name) == 0)
      return new_constant(unit, span, constants[i].kind);
  return NULL;
}

bool is_curly_word(const char *name) {
  bool found = false;
  for (int i = 0; i < COUNT_OF(forms); i++)
    found |= is_listed(forms[i].spellings, name);
  for (int i = 0; i < COUNT_OF(constants); i++)
    found |= strcmp(name, constants[i].name) == 0;
  for (Primitive primitive = 0; primitive < PRIMITIVE_COUNT; primitive++)
    found |= is_listed(primitive_table[primitive].names[NOTATION_CURLY], name);
  return found;
}
