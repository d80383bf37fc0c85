// A function of the library checks its arguments on entry, by the types that are written on its
// parameters. So a wrong one is blamed on the function that was called, and not on its helpers.
//
//   let rev (l : 'a list) = rev_append l []    becomes    {fun {l} {begin {is_nil l} ...}}
//
// A check is any primitive that insists on the type. The optimiser drops those that cannot fail.
#include "frontend/ml/parser.h"

#include <string.h>

// Each `type` is empty, and is known by its address.
static const struct {
  const char *name;
  Primitive check;
  Type type;
} built_in_types[] = {
    {"int", PRIM_INT_NEGATE, {0}},
    {"float", PRIM_FLOAT_NEGATE, {0}},
    {"bool", PRIM_NOT, {0}},
    {"char", PRIM_CHARACTER_CODE, {0}},
    {"string", PRIM_BYTE_COUNT, {0}},
    {"list", PRIM_IS_NIL, {0}},
    {"array", PRIM_VECTOR_LENGTH, {0}},
};

// Stdlib declares a type only once a member of it is mentioned.
static const struct {
  const char *name, *member;
  Sort sort;
} declared_types[] = {
    {"option", "Some", SORT_CONSTRUCTOR},
    {"result", "Ok", SORT_CONSTRUCTOR},
    {"out_channel", "_is_stderr", SORT_FIELD},
};

// Helpers trust their callers. A recursive function would check on every round, and takes its
// arguments apart itself.
bool sees_checked_definition(Parser *parser) {
  if (!parser->unit->in_library || parser->tokens->next > 0)
    return false;
  const char *name = parser->unit->source.text + peek(parser->tokens).span.start;
  return *name != '_' && strncmp(name - strlen("let "), "let ", strlen("let ")) == 0;
}

const Type *standard_type(Parser *parser, const Symbol *name) {
  for (int i = 0; i < COUNT_OF(built_in_types); i++)
    if (strcmp(built_in_types[i].name, name->text) == 0)
      return &built_in_types[i].type;
  for (int i = 0; i < COUNT_OF(declared_types); i++)
    if (strcmp(declared_types[i].name, name->text) == 0) {
      const Symbol *member = intern(parser->unit, declared_types[i].member);
      return standard_meaning(parser->world, declared_types[i].sort, member)->type;
    }
  return NULL;
}

static Node *check_of(const Use *use, Node *value, const Type *type) {
  for (int i = 0; i < COUNT_OF(built_in_types); i++)
    if (type == &built_in_types[i].type)
      return OPERATION(use, built_in_types[i].check, value);
  return OPERATION(use, PRIM_OF_TYPE, value, constructor_at(use, type->number));
}

void add_type_check(Parser *parser, Nodes *checks, Variable *parameter, const Type *type) {
  Use use = use_at(parser, parameter->span, parameter->name->text);
  if (type)
    VEC_PUSH(parser->unit->arena, *checks, check_of(&use, mention_at(&use, parameter), type));
}

// They wait for the last argument, so that a call with all of them stays one call.
Node *after_checks(Unit *unit, Nodes checks, Node *body) {
  if (checks.count == 0)
    return body;
  Node **innermost = &body;
  while ((*innermost)->kind == NODE_LAMBDA)
    innermost = &(*innermost)->lambda.body;
  VEC_PUSH(unit->arena, checks, *innermost);
  *innermost = synthetic(new_sequence(unit, (*innermost)->span, checks));
  return body;
}
