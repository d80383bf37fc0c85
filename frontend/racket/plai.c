// The expressions of #lang plai: type-case and the tests.
#include "frontend/racket/parser.h"

static Clause parse_variant_case(const Use *use, Data clause, const Constructor *type,
                                 bool *covered) {
  Unit *unit = use->unit;
  const Datum *name = clause.items[0];
  const Constructor *variant = constructor_named(use->module, name);
  if (!variant || variant->parent != type->number)
    unit_fail(unit, name->span.start, "%s: %s is not a variant of %s", use->keyword,
              unit_excerpt(unit, name->span, 40), type->name);
  if (covered[variant->number - type->number])
    unit_fail(unit, name->span.start, "%s: there is a case for %s already", use->keyword,
              variant->name);
  covered[variant->number - type->number] = true;
  if (clause.count < 3)
    misshapen_at(use, name->span.start, "a case is a variant, a list of its fields and a body");
  Data fields = expect_list(use, clause.items[1], "a list of names for the fields");
  if (fields.count != variant->field_count)
    unit_fail(unit, name->span.start, "%s: %s has %d field%s, but this case names %d", use->keyword,
              variant->name, variant->field_count, variant->field_count == 1 ? "" : "s",
              fields.count);
  Pattern *pattern = record_pattern(use, name->span, variant);
  int scope = open_scope(use->module);
  VEC_EACH (field, fields)
    add_part(unit, pattern, bound_pattern(use, field));
  Node *body = parse_body(use, clause.items + 2, clause.count - 2);
  close_scope(use->module, scope);
  return (Clause){pattern, NULL, body};
}

// A type's variants follow it directly. Returns the first that has no case, or NULL.
static const Constructor *first_uncovered(const Unit *unit, const Constructor *type,
                                          const bool *covered) {
  for (int i = type->number + 1;
       i < unit->constructors.count && unit->constructors.items[i]->parent == type->number; i++)
    if (!covered[i - type->number])
      return unit->constructors.items[i];
  return NULL;
}

static Node *parse_type_case(const Use *use) {
  Unit *unit = use->unit;
  expect_parts(use, 2, true);
  const Constructor *type = constructor_named(use->module, use->parts[0]);
  if (!type || !type->is_type)
    misshapen_at(use, use->parts[0]->span.start,
                 "expected the name of a type that define-type has made");
  Node *value = parse_expression(use->module, use->parts[1]);
  bool *covered = NEW_ARRAY(unit->arena, bool, unit->constructors.count - type->number),
       has_else = false;
  Clauses cases = {0};
  for (int i = 2; i < use->count; i++) {
    Data clause = clause_at(use, i, &has_else);
    VEC_PUSH(unit->arena, cases,
             has_else ? ((Clause){record_pattern(use, use->span, type), NULL,
                                  parse_body(use, clause.items + 1, clause.count - 1)})
                      : parse_variant_case(use, clause, type, covered));
  }
  const Constructor *missing = first_uncovered(unit, type, covered);
  if (missing && !has_else)
    unit_fail(unit, use->span.start, "%s: there is no case for %s, and no else", use->keyword,
              missing->name);
  if (has_else && !missing)
    unit_fail(unit, use->parts[use->count - 1]->span.start,
              "%s: every variant has a case, so the else is never reached", use->keyword);
  Variable *subject = hidden_at(use, "subject");
  Node *failure =
      LIBRARY_CALL(use, "%wrong-type", quoted_string(use, type->name), mention_at(use, subject));
  return as_written(
      temporary_at(use, subject, value, match_variable(matching_of(use), subject, cases, failure)));
}

// The library's function of the same name gets both parts unevaluated, and what to report them as.
static Node *parse_test(const Use *use) {
  Unit *unit = use->unit;
  expect_parts(use, 2, false);
  Nodes arguments = parse_each(use->module, use->parts, 2);
  VEC_EACH (argument, arguments) {
    arguments.items[argument_at] = thunk_at(use, argument);
    arguments.items[argument_at]->lambda.is_cold = true;
  }
  VEC_PUSH(unit->arena, arguments, synthetic(quoted(use->module, use->parts[0])));
  VEC_PUSH(unit->arena, arguments,
           small_at(use, source_line(unit->arena, &unit->source, use->span.start)));
  if (strcmp(use->keyword, "test/pred") == 0)
    VEC_PUSH(unit->arena, arguments, synthetic(quoted(use->module, use->parts[1])));
  return as_written(call_library(use, arena_printf(unit->arena, "%%%s", use->keyword), arguments));
}

const Form plai_forms[] = {
    {"type-case", parse_type_case,
     "Type expression [variant (field ...) body ...] ... [else body ...]"},
    {"test", parse_test, "expression expected-value"},
    {"test/exn", parse_test, "expression part-of-message"},
    {"test/pred", parse_test, "expression predicate"},
    {0},
};
