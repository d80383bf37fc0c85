// The parser of the curly notation: nested lists to the core tree.
//
// The reader has matched the brackets already. So the first word of a list chooses a row in
// `forms`, and that row's function checks the shape and parses the parts. Any other list is a call.
#include "frontend/curly/parser.h"
#include "frontend/racket/racket.h"

// This list never grows: every other form gives way to a program's own binding.
bool is_reserved(const Symbol *name) {
  return is_listed("fun lambda with let rec letrec if0 + - *", name->text);
}

// Nor does this. Any other form's word was once free, and so could stand in a call never reached.
bool is_strict_form(const char *word) {
  return is_listed(
      "fun lambda λ lam with let bind let1 with* let* bind* rec letrec local define if0 if "
      "ifexp cond and or orop begin seqn set! call + - * let/cc struct",
      word);
}

Nodes curly_expressions(Unit *unit, Datum **data, int count) {
  Nodes nodes = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(unit->arena, nodes, curly_expression(unit, data[i]));
  return nodes;
}

// {if0 test expression expression}, and if likewise. They differ only in how they test.
static Node *parse_branch(const Use *use, Primitive tester) {
  expect_parts(use, 3, false);
  Node **parts = curly_expressions(use->unit, use->parts, 3).items;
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

// {cond [test expression] ... [else expression]} becomes a chain of ifs, built from its end.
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
      VEC_PUSH(unit->arena, parts, curly_expression(unit, clause->list.items[0]));
      VEC_PUSH(unit->arena, parts, curly_expression(unit, clause->list.items[1]));
    } else if (i == use->count - 1) {
      rest = curly_expression(unit, clause->list.items[1]);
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
  return new_conjunction(use, PRIM_TEST, curly_expressions(use->unit, use->parts, use->count));
}

// The last operand is in tail position, so it is not checked.
static Node *parse_or(const Use *use) {
  Unit *unit = use->unit;
  Nodes operands = curly_expressions(unit, use->parts, use->count);
  Node *rest = operands.count ? VEC_POP(operands) : new_constant(unit, use->span, CONSTANT_FALSE);
  while (operands.count > 0)
    rest = new_connective(unit, use->span, false, use->keyword, VEC_POP(operands), rest);
  return rest;
}

static Node *parse_begin(const Use *use) {
  expect_parts(use, 1, true);
  return new_sequence(use->unit, use->span, curly_expressions(use->unit, use->parts, use->count));
}

static bool is_built_in_value(Unit *unit, const Symbol *name) {
  return name->primitive || curly_predefined(unit, name, (Span){0, 0}) ||
         (!unit->in_session && is_curly_alias(name->text));
}

static Node *parse_assignment(const Use *use) {
  expect_parts(use, 2, false);
  if (use->parts[0]->kind != DATUM_SYMBOL)
    misshapen_at(use, use->parts[0]->span.start, "expected a name");
  const Symbol *name = use->parts[0]->symbol;
  if (use->pardon && !name->bound && is_built_in_value(use->unit, name))
    misshapen_at(
        use, use->parts[0]->span.start,
        arena_printf(use->unit->arena, "%s is built in and cannot be assigned", name->text));
  Node **parts = curly_expressions(use->unit, use->parts, 2).items;
  return new_assign(use->unit, use->span, parts[0], parts[1]);
}

static Node *parse_set(const Use *use) {
  if (use->count != 3)
    return parse_assignment(use);
  return curly_set_field(use, strcmp(use->keyword, "set") == 0 ? PRIM_UPDATE : PRIM_SET_NAMED);
}

// {function argument ...}
static Node *parse_application(Unit *unit, Span span, Datum **parts, int count) {
  Node *callee = curly_expression(unit, parts[0]);
  const Symbol *doubted = unit->messages.doubted,
               *head = callee->kind == NODE_NAME ? callee->name.symbol : NULL;
  if (unit->excerpt && head && !head->bound && !head->primitive && !is_in_curly_library(head->text))
    unit->messages.doubted = head;
  Nodes arguments = curly_expressions(unit, parts + 1, count - 1);
  unit->messages.doubted = doubted;
  return new_application(unit, span, parts, callee, arguments);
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

// Each row has the spellings that courses use, the parser, and the shape to show in an error.
static const Form forms[] = {
    {"fun lambda λ lam", curly_fun, "{name ...} body"},
    {"refun rfun", curly_refun, "{name ...} body"},
    {"with let bind let1", curly_with, "{name expression} body"},
    {"with* let* bind*", curly_with_star, "{{name expression} ...} body"},
    {"rec letrec bindrec", curly_rec, "{name expression} body"},
    {"local", curly_local, "[{define name expression} ...] body"},
    {"unlet", curly_unlet, "name body"},
    {"define deffun", misplaced_define, "name expression} or {define {name parameter ...} body"},
    {"if0", parse_if0, "test if-zero otherwise"},
    {"if ifexp if-tf", parse_if, "test if-true if-false"},
    {"cond", parse_cond, "[test expression] ... [else expression]"},
    {"and", parse_and, "test ..."},
    {"or orop", parse_or, "test ..."},
    {"begin seqn seq", parse_begin, "expression ..."},
    {"set! set", parse_set, "name expression"},
    {"assign setvar setid", parse_assignment, "name expression"},
    {"record struct", curly_record, "{field expression} ..."},
    {"get getField", curly_get, "record field"},
    {"delay", curly_delay, "expression"},
    {"let/cc withcc", curly_let_cc, "name body"},
    {"try", curly_try,
     "body catch handler}, {try body {catch {tag label as name} handler}} or {try body {lambda {} "
     "handler}"},
    {"throw", curly_throw, "label expression} or {throw"},
    {"call", parse_call, "function argument ..."},
    {"+ - *", parse_arithmetic, "number ..."},
    {"quote quasiquote when unless case match do for for/list begin0 let-values "
     "letrec-values case-lambda define-values define-struct define-type define-syntax "
     "define-syntax-rule type-case require provide module",
     refuse_form, ""},
};

// A word that the program has bound is a variable there, and no longer begins a form.
const Form *curly_form(const Datum *datum) {
  bool is_keyword = datum->kind == DATUM_SYMBOL && datum->symbol->keyword && !datum->symbol->bound;
  return is_keyword ? &forms[datum->symbol->keyword - 1] : NULL;
}

static Node *parse_name(Unit *unit, const Datum *datum) {
  const Form *form = curly_form(datum);
  if (form && form->parse != parse_arithmetic && is_reserved(datum->symbol))
    misshapen_at(&(Use){unit, NULL, form, datum->symbol->text, datum->span, NULL, 0, NULL},
                 datum->span.start, "this is a form, and needs brackets and parts");
  datum->symbol->is_free |= !datum->symbol->bound;
  return new_name(unit, datum->span, datum->symbol);
}

// expression = literal | name | {keyword part ...} | {expression expression ...}
Node *curly_expression(Unit *unit, Datum *datum) {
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
  if (!curly_form(datum->list.items[0]))
    return parse_application(unit, datum->span, datum->list.items, datum->list.count);
  Use use = use_of(unit, NULL, curly_form(datum->list.items[0]), datum);
  return is_strict_form(use.keyword) ? use.form->parse(&use)
                                     : parse_with_pardon(use, use.form->parse);
}

// program = (definition | expression) ...     The value of each expression is printed.
Node *parse_curly(Unit *unit) {
  for (int i = 0; i < COUNT_OF(forms); i++)
    name_form(unit, &forms[i], i + 1);
  Data data = read_program(unit, false);
  for (int i = 0; i < data.count; i++)
    if (data.items[i]->kind == DATUM_QUOTED)
      data.items[i] = data.items[i]->quoted;
  VEC_EACH (constructor, unit->session.constructors)
    VEC_PUSH(unit->arena, unit->constructors, constructor);
  Bindings top_level = curly_definitions(unit, data);
  add_answers(unit, top_level, true);
  Node *program = new_top_level(unit, top_level, NULL);
  return program ? with_curly_library(unit, program) : NULL;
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
  bool found = is_in_curly_library(name);
  for (int i = 0; i < COUNT_OF(forms); i++)
    found |= is_listed(forms[i].spellings, name);
  for (int i = 0; i < COUNT_OF(constants); i++)
    found |= strcmp(name, constants[i].name) == 0;
  return found || primitive_spelled(curly_spellings, name);
}
