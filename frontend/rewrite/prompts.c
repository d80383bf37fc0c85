// Ends the reach of a continuation at the end of its top-level form, as Racket does.
//
//   (define x e)    becomes    (define x (prompt (lambda () e)))
//
// When e is resumed from a later form, x has its value already. Then it is assigned, if the program
// ever assigns it; otherwise that is an error. runtime/control/jump.c has the other half.
#include "frontend/build.h"
#include "frontend/frontend.h"

static Node *resumable(Unit *unit, Variable *variable, Node *value) {
  Span span = value->span;
  Variable *result = new_hidden_variable(unit, "value", span);
  Node *again =
      variable->assigned || variable->is_global || unit->semantics.is_dynamic
          ? new_assign(unit, span, new_reference(unit, span, variable),
                       new_reference(unit, span, result))
          : new_operation(unit, span, PRIM_DEFINED_AGAIN, variable->name->text, NULL, NULL);
  Node *test = synthetic(new_operation(unit, span, PRIM_IS_RESUMED, "define", NULL, NULL));
  Node *choice = new_if(unit, span, PRIM_TEST, "define", test, synthetic(again),
                        new_reference(unit, span, result));
  return synthetic(new_binder1(unit, span, NODE_TEMPORARY, result, value, synthetic(choice)));
}

// A hidden variable that takes a pattern apart reads others, which no function could see.
static Node *under_prompt(Unit *unit, Variable *variable, Node *value) {
  if (!may_return_twice(unit, value) || (variable && variable->hidden && value->synthetic))
    return value;
  Node *body = variable ? resumable(unit, variable, value) : value;
  Use at = {.unit = unit, .keyword = "prompt", .span = value->span};
  return OPERATION(&at, PRIM_PROMPT, thunk_at(&at, body));
}

Node *add_prompts(Unit *unit, Node *program) {
  if (!unit->may_resume)
    return program;
  if (is_binder(program)) {
    VEC_EACH (binding, program->binder.bindings)
      program->binder.bindings.items[binding_at].value =
          under_prompt(unit, binding.variable, binding.value);
    program->binder.body = add_prompts(unit, program->binder.body);
  } else if (program->kind == NODE_SEQUENCE) {
    EACH_CHILD (child, program)
      *child = add_prompts(unit, *child);
  } else {
    return under_prompt(unit, NULL, program);
  }
  return program;
}
