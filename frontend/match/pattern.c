// The pattern compiler. Most patterns are tested first and taken apart afterwards, so that the
// code for a failure is needed only once.
//
//   (cons 0 x) of s    is tested by    {and {is_pair s} {= {car s} 0}}    and binds x to {cdr s}
//
// That does not work if only the test can tell where a variable's value is, as in (or (list x) x).
// Nor does it if a guard or a view may change the value in between. Such a pattern captures: its
// test binds the variables as it goes, and gives a list of them.
#include "frontend/match/pattern.h"

static bool is_harmless_function(const Node *function) {
  return function->kind == NODE_PRIMITIVE && !primitive_may(function->primitive.id, ACTS);
}

bool may_change_data(const Node *expression) {
  if (expression->kind != NODE_CALL)
    return expression->kind != NODE_CONSTANT && expression->kind != NODE_NAME;
  VEC_EACH (argument, expression->call.arguments)
    if (may_change_data(argument))
      return true;
  return !is_harmless_function(expression->call.callee);
}

void guard_against_changes(Pattern *pattern) {
  pattern->captures |= pattern->binds && pattern->reads_state;
}

Pattern *new_pattern(Unit *unit, PatternKind kind, Span span) {
  Pattern *pattern = NEW(unit->arena, Pattern);
  pattern->kind = kind;
  pattern->span = span;
  return pattern;
}

Pattern *variable_pattern(Unit *unit, Variable *variable) {
  Pattern *pattern = new_pattern(unit, PATTERN_VARIABLE, variable->span);
  pattern->variable = variable;
  pattern->binds = true;
  return pattern;
}

Pattern *shape_pattern(Unit *unit, Span span, Primitive test, Node *operand, Primitive selector) {
  Pattern *pattern = new_pattern(unit, PATTERN_SHAPE, span);
  pattern->shape.test = test;
  pattern->shape.operand = operand ? synthetic(operand) : NULL;
  pattern->shape.selector = selector;
  pattern->reads_state = selector == PRIM_UNBOX || selector == PRIM_VECTOR_REF ||
                         test == PRIM_IS_PAIR || test == PRIM_IS_INSTANCE;
  pattern->runs_code = operand && may_change_data(operand);
  return pattern;
}

Pattern *test_pattern(Unit *unit, Span span, Primitive test, Node *operand) {
  return shape_pattern(unit, span, test, operand, NO_PRIMITIVE);
}

Pattern *pair_pattern(Unit *unit, PatternKind kind, Pattern *first, Pattern *second) {
  return add_part(unit, add_part(unit, new_pattern(unit, kind, first->span), first), second);
}

Pattern *view_pattern(Unit *unit, Node *function, Nodes arguments, Pattern *result) {
  Pattern *pattern = new_pattern(unit, PATTERN_VIEW, result->span);
  pattern->view.function = function;
  pattern->view.arguments = arguments;
  pattern->runs_code = !is_harmless_function(function);
  return add_part(unit, pattern, result);
}

Pattern *add_part(Unit *unit, Pattern *whole, Pattern *part) {
  VEC_PUSH(unit->arena, whole->parts, part);
  if (part->span.end > whole->span.end)
    whole->span.end = part->span.end;
  whole->binds |= part->binds && whole->kind != PATTERN_NOT;
  whole->reads_state |= part->reads_state;
  whole->captures |=
      part->captures ||
      (whole->binds && (whole->kind == PATTERN_EITHER || whole->kind == PATTERN_VIEW));
  whole->runs_code |= part->runs_code;
  if (whole->runs_code)
    guard_against_changes(whole);
  if (part->depth >= whole->depth)
    whole->depth = part->depth + 1;
  unit_check_nesting(unit, whole->span.start, whole->depth);
  return whole;
}

Pattern *list_pattern(Unit *unit, Primitive is_pair, Patterns items, Pattern *tail) {
  while (items.count > 0) {
    Pattern *head = VEC_POP(items);
    Pattern *pair = shape_pattern(unit, head->span, is_pair, NULL, PRIM_CAR);
    tail = add_part(unit, add_part(unit, pair, head), tail);
  }
  return tail;
}

void add_variables(Unit *unit, const Pattern *pattern, Variables *variables) {
  if (pattern->kind == PATTERN_VARIABLE)
    VEC_PUSH(unit->arena, *variables, pattern->variable);
  VEC_EACH (part, pattern->parts)
    if (pattern->binds && (pattern->kind != PATTERN_EITHER || part_at == 0))
      add_variables(unit, part, variables);
}

Pattern *captured_pattern(Unit *unit, const Pattern *pattern) {
  Variables variables = {0};
  Patterns items = {0};
  add_variables(unit, pattern, &variables);
  VEC_EACH (variable, variables)
    VEC_PUSH(unit->arena, items, variable_pattern(unit, variable));
  Pattern *rest = new_pattern(unit, PATTERN_ANY, pattern->span);
  return pair_pattern(unit, PATTERN_ALL, test_pattern(unit, pattern->span, PRIM_IS_TRUE, NULL),
                      list_pattern(unit, NO_PRIMITIVE, items, rest));
}

static Node *inspect(Matching form, Primitive primitive, Variable *subject, Node *operand) {
  Node *value = new_reference(form.unit, form.span, subject);
  return synthetic(new_operation(form.unit, form.span, primitive, form.keyword, value, operand));
}

// What one of the pattern's parts is matched with.
static Node *part_of(Unit *unit, const Pattern *pattern, Variable *subject, int index) {
  Matching form = {unit, pattern->span, "match"};
  if (pattern->kind == PATTERN_VIEW) {
    Nodes arguments = pattern->view.arguments;
    VEC_PUSH(unit->arena, arguments, new_reference(unit, form.span, subject));
    return synthetic(new_call(unit, form.span, pattern->view.function, arguments));
  }
  switch (pattern->shape.selector) {
  case PRIM_CAR: return inspect(form, index == 0 ? PRIM_CAR : PRIM_CDR, subject, NULL);
  case PRIM_UNBOX: return inspect(form, PRIM_UNBOX, subject, NULL);
  case PRIM_FIELD: {
    const Constructor *constructor = pattern->shape.operand->constant.constructor;
    Node *field = inspect(form, PRIM_FIELD, subject,
                          synthetic(new_constructor_constant(unit, form.span, constructor)));
    VEC_PUSH(unit->arena, field->call.arguments, synthetic(new_small(unit, form.span, index)));
    return field;
  }
  default:
    return inspect(form, pattern->shape.selector, subject,
                   synthetic(new_small(unit, form.span, index)));
  }
}

// Here and below, NULL stands for true.
static Node *both(Matching form, Node *first, Node *second) {
  if (!first || !second)
    return first ? first : second;
  return synthetic(new_connective(form.unit, first->span, true, form.keyword, first, second));
}

static Node *with_temporary(Matching form, Variable *variable, Node *value, Node *body) {
  return synthetic(new_binder1(form.unit, form.span, NODE_TEMPORARY, variable, value, body));
}

static Node *truth(Matching form, ConstantKind kind) {
  return synthetic(new_constant(form.unit, form.span, kind));
}

static Node *or_true(Matching form, Node *test) {
  return test ? test : truth(form, CONSTANT_TRUE);
}

static Node *matches(Matching form, const Pattern *pattern, Variable *subject, Node *then,
                     bool capturing);

// While it is tested, a pattern's variables go by names that no program can write.
static Symbol *captured_name(Unit *unit, const Variable *variable) {
  return intern(unit, arena_printf(unit->arena, "#%%?%s", variable->name->text));
}

Node *captured_value(Unit *unit, Span span, const Variable *variable) {
  return synthetic(new_name(unit, span, captured_name(unit, variable)));
}

static Node *bind_for_test(Matching form, const Variable *variable, Variable *subject, Node *then) {
  Variable *copy = new_variable(form.unit, captured_name(form.unit, variable), variable->span);
  Node *value = new_reference(form.unit, form.span, subject);
  return builtin(new_binder1(form.unit, form.span, NODE_LET, copy, value, or_true(form, then)));
}

static Node *list_of_names(Matching form, const Pattern *pattern) {
  Variables variables = {0};
  add_variables(form.unit, pattern, &variables);
  Node *list = truth(form, CONSTANT_EMPTY);
  while (variables.count > 0) {
    Node *name = captured_value(form.unit, form.span, VEC_POP(variables));
    list = synthetic(new_operation(form.unit, form.span, PRIM_PAIR, form.keyword, name, list));
  }
  return list;
}

// Each choice gives the list of the variables, so that what follows is written once.
static Node *either_captures(Matching form, const Pattern *pattern, Variable *subject, Node *then) {
  Unit *unit = form.unit;
  Node *found = truth(form, CONSTANT_FALSE);
  for (int i = pattern->parts.count - 1; i >= 0; i--) {
    Variable *choice = new_hidden_variable(unit, "choice", form.span);
    Node *list =
        matches(form, pattern->parts.items[i], subject, list_of_names(form, pattern), true);
    found =
        new_if(unit, form.span, PRIM_IS_TRUE, form.keyword, new_reference(unit, form.span, choice),
               new_reference(unit, form.span, choice), found);
    found = with_temporary(form, choice, list, synthetic(found));
  }
  Variable *captured = new_hidden_variable(unit, "captured", form.span);
  return with_temporary(form, captured, found,
                        matches(form, captured_pattern(unit, pattern), captured, then, true));
}

static Node *either_test(Matching form, const Pattern *pattern, Variable *subject) {
  Node *found = NULL;
  for (int i = pattern->parts.count - 1; i >= 0; i--) {
    Node *test = or_true(form, pattern_test(form, pattern->parts.items[i], subject));
    found = found
                ? synthetic(new_connective(form.unit, form.span, false, form.keyword, test, found))
                : test;
  }
  return found ? found : truth(form, CONSTANT_FALSE);
}

// Each part is read just before its test, unless one test could change another part.
static Node *parts_match(Matching form, const Pattern *pattern, Variable *subject, Node *then,
                         bool capturing) {
  Bindings read_first = {0};
  for (int i = pattern->parts.count - 1; i >= 0; i--) {
    Variable *part = new_hidden_variable(form.unit, "part", pattern->span);
    Node *test = matches(form, pattern->parts.items[i], part, then, capturing);
    if (test == then && pattern->kind != PATTERN_VIEW)
      continue;
    Node *value = part_of(form.unit, pattern, subject, i);
    then = or_true(form, test);
    if (pattern->runs_code)
      VEC_PUSH(form.unit->arena, read_first, ((Binding){part, value}));
    else
      then = with_temporary(form, part, value, then);
  }
  VEC_EACH (part, read_first)
    then = with_temporary(form, part.variable, part.value, then);
  return then;
}

// `then` if the subject matches, and otherwise false.
static Node *matches(Matching form, const Pattern *pattern, Variable *subject, Node *then,
                     bool capturing) {
  switch (pattern->kind) {
  case PATTERN_ANY: return then;
  case PATTERN_VARIABLE:
    return capturing ? bind_for_test(form, pattern->variable, subject, then) : then;
  case PATTERN_EITHER:
    return pattern->binds && capturing ? either_captures(form, pattern, subject, then)
                                       : both(form, either_test(form, pattern, subject), then);
  case PATTERN_ALL:
    for (int i = pattern->parts.count - 1; i >= 0; i--)
      then = matches(form, pattern->parts.items[i], subject, then, capturing);
    return then;
  case PATTERN_NOT: {
    Node *test = or_true(form, pattern_test(form, pattern->parts.items[0], subject));
    return both(form,
                synthetic(new_operation(form.unit, form.span, PRIM_NOT, form.keyword, test, NULL)),
                then);
  }
  default: break;
  }
  then = parts_match(form, pattern, subject, then, capturing);
  if (pattern->kind == PATTERN_VIEW || pattern->shape.test == NO_PRIMITIVE)
    return then;
  return both(form, inspect(form, pattern->shape.test, subject, pattern->shape.operand), then);
}

Node *pattern_test(Matching form, const Pattern *pattern, Variable *subject) {
  return matches(form, pattern, subject, NULL, pattern->captures);
}

Node *pattern_capture(Matching form, const Pattern *pattern, Variable *subject) {
  return matches(form, pattern, subject, list_of_names(form, pattern), true);
}

void pattern_unpack(Unit *unit, const Pattern *pattern, Variable *subject, Unpacking *unpacking) {
  if (pattern->kind == PATTERN_VARIABLE) {
    VEC_PUSH(unit->arena, unpacking->variables,
             ((Binding){pattern->variable, new_reference(unit, pattern->span, subject)}));
    return;
  }
  for (int i = 0; pattern->binds && i < pattern->parts.count; i++) {
    const Pattern *part = pattern->parts.items[i];
    if (pattern->kind == PATTERN_ALL) {
      pattern_unpack(unit, part, subject, unpacking);
    } else if (part->kind == PATTERN_VARIABLE) {
      VEC_PUSH(unit->arena, unpacking->variables,
               ((Binding){part->variable, part_of(unit, pattern, subject, i)}));
    } else if (part->binds) {
      Variable *temporary = new_hidden_variable(unit, "part", part->span);
      VEC_PUSH(unit->arena, unpacking->temporaries,
               ((Binding){temporary, part_of(unit, pattern, subject, i)}));
      pattern_unpack(unit, part, temporary, unpacking);
    }
  }
}

Node *with_unpacked(Unit *unit, Unpacking unpacking, bool is_call, Node *body) {
  if (unpacking.variables.count > 0 || is_call) {
    body = synthetic(new_binder(unit, body->span, NODE_LET, unpacking.variables, body));
    body->binder.top_level = unpacking.top_level;
  }
  if (unpacking.temporaries.count > 0)
    body = synthetic(new_binder(unit, body->span, NODE_TEMPORARY, unpacking.temporaries, body));
  return body;
}
