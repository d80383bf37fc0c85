// Mentions and calls of ML's values. Every function takes one argument, but a primitive that is
// given all of its operands is done at once.
//
//   Array.get a i    becomes    {vector_ref a i}
//   Array.get a      becomes    {{fun {a} {fun {b} {vector_ref a b}}} a}
#include "frontend/ml/parser.h"

#include <string.h>

static const char written_out[] = "min max incr decr |> @@ && || & or";

static Meaning *add_built_in(Names *names, Structure *stdlib, const Symbol *word, Origin origin) {
  bool is_operator =
      word->keyword || !is_letter((unsigned char)word->text[0]) || strcmp(word->text, "or") == 0;
  Meaning *meaning = new_meaning(
      names, SORT_VALUE, is_operator ? operator_name(names->unit, word->text)->text : word->text);
  meaning->value.origin = origin;
  meaning->value.target = arena_printf(names->lasting, "%s", word->text);
  add_member(names, stdlib, meaning);
  return meaning;
}

void add_built_ins(Names *names, Structure *stdlib) {
  for (const Spelling *spelling = ml_spellings; spelling->names; spelling++) {
    const char *words = spelling->names;
    for (const Symbol *word = NULL; (word = intern_next_word(names->unit, &words));) {
      Meaning *meaning = add_built_in(names, stdlib, word, ORIGIN_PRIMITIVE);
      meaning->value.primitive = spelling->primitive;
      meaning->value.arity = primitive_operands(spelling->primitive);
    }
  }
  const char *words = written_out;
  for (const Symbol *word = NULL; (word = intern_next_word(names->unit, &words));)
    add_built_in(names, stdlib, word, ORIGIN_PARSER)->value.arity =
        is_listed("incr decr", word->text) ? 1 : 2;
}

static Node *apply(Unit *unit, Span span, Node *function, Node *argument) {
  return right_to_left(new_call(unit, span, function, nodes_of(unit, argument, NULL)));
}

static bool is_connective(const Meaning *meaning) {
  return meaning->value.origin == ORIGIN_PARSER && is_listed("&& || & or", meaning->value.target);
}

// A primitive, or one of the operators in `written_out`.
static Node *operate(Unit *unit, Span span, const Meaning *meaning, Nodes operands) {
  const char *name = meaning->value.target;
  if (meaning->value.origin == ORIGIN_PRIMITIVE)
    return right_to_left(
        new_call(unit, span, synthetic(new_primitive(unit, span, meaning->value.primitive, name)),
                 operands));
  Node *left = operands.items[0], *right = operands.items[1];
  if (is_connective(meaning))
    return new_connective(unit, span, name[0] == '&', name, left, right);
  return name[0] == '|' ? apply(unit, span, right, left) : apply(unit, span, left, right);
}

static Node *built_in_body(const Use *use, const Meaning *meaning, Variable *const *parameters) {
  Unit *unit = use->unit;
  const char *name = meaning->value.target;
  int arity = meaning->value.arity;
  Nodes operands = {NEW_ARRAY(unit->arena, Node *, arity), arity, arity};
  for (int i = 0; i < arity; i++)
    operands.items[i] = mention_at(use, parameters[i]);
  if (meaning->value.origin == ORIGIN_PRIMITIVE || !is_listed("min max incr decr", name))
    return synthetic(operate(unit, use->span, meaning, operands));
  if (arity == 1) {
    Node *old = operation_at(use, PRIM_UNBOX, operands);
    Node *stepped =
        OPERATION(use, name[0] == 'i' ? PRIM_INT_ADD : PRIM_INT_SUBTRACT, old, small_at(use, 1));
    return OPERATION(use, PRIM_ASSIGN, mention_at(use, parameters[0]), stepped);
  }
  Node *test = right_to_left(
      operation_at(use, strcmp(name, "min") ? PRIM_NOT_BEFORE : PRIM_NOT_AFTER, operands));
  return synthetic(new_if(unit, use->span, PRIM_TEST, name, test, mention_at(use, parameters[0]),
                          mention_at(use, parameters[1])));
}

static Node *built_in_function(Parser *parser, Span span, const Meaning *meaning) {
  static const char *const letters[] = {"a", "b", "c", "d", "e"};
  Unit *unit = parser->unit;
  int arity = meaning->value.arity;
  if (meaning->value.origin == ORIGIN_PRIMITIVE && arity == 1)
    return new_primitive(unit, span, meaning->value.primitive, meaning->value.target);
  Use use = use_at(parser, span, meaning->value.target);
  Variable *parameters[COUNT_OF(letters)] = {0};
  for (int i = 0; i < arity; i++)
    parameters[i] = unnamed_at(&use, letters[i]);
  Node *function = built_in_body(&use, meaning, parameters);
  while (arity > 0)
    function = builtin(new_lambda1(unit, span, parameters[--arity], function));
  return function;
}

static Node *node_for(Parser *parser, const Meaning *meaning, Span span) {
  Unit *unit = parser->unit;
  switch (meaning->value.origin) {
  case ORIGIN_PROGRAM: return new_name(unit, span, intern(unit, meaning->value.target));
  case ORIGIN_LIBRARY: return new_name(unit, span, library_variable(parser->world, meaning));
  case ORIGIN_LACKING: refuse_lacking(unit, span.start, meaning->value.target);
  default: return built_in_function(parser, span, meaning);
  }
}

// A plain name that nothing binds fails only if it is reached; resolve.c warns of it.
Node *mention_value(Parser *parser, Path path) {
  const Meaning *meaning = find_meaning(parser, SORT_VALUE, path);
  if (!meaning && path.module)
    fail_unbound(parser, SORT_VALUE, path);
  Node *node =
      meaning ? node_for(parser, meaning, path.span) : new_name(parser->unit, path.span, path.name);
  if (node->kind == NODE_NAME)
    node->name.advice = parser->tokens->suspicion;
  parser->mention = node;
  parser->mentioned = meaning;
  return node;
}

Node *mention_library(Parser *parser, const char *module, const char *name, Span span) {
  return synthetic(mention_value(
      parser, (Path){standard_module(parser->world, module), intern(parser->unit, name), span}));
}

static bool makes_exception(const Node *node) {
  Primitive id = called_primitive(node);
  return (id == PRIM_RECORD || id == PRIM_SOLE_RECORD) &&
         node->call.arguments.items[0]->constant.constructor->is_error;
}

// How many arguments a call of it is done at once with; 0 if there is no such number.
static int direct_arity(const Meaning *meaning) {
  if (!meaning)
    return 0;
  bool is_direct = is_connective(meaning) || // which is then as lazy as between its operands
                   (meaning->value.origin == ORIGIN_PRIMITIVE && meaning->name[0] != '(' &&
                    meaning->value.arity > 1);
  return is_direct ? meaning->value.arity : 0;
}

Node *apply_all(Parser *parser, Node *function, const Meaning *meaning, Nodes arguments,
                const Span *spans) {
  Unit *unit = parser->unit;
  Node *printing =
      meaning ? direct_printing(parser, meaning, spans[arguments.count - 1], arguments) : NULL;
  if (printing)
    return printing;
  int used = direct_arity(meaning) <= arguments.count ? direct_arity(meaning) : 0;
  bool raises = function->kind == NODE_PRIMITIVE && function->primitive.id == PRIM_RAISE_VALUE;
  if (raises && parser->handler_depth > 0)
    function->primitive.id = PRIM_RAISE_AGAIN;
  if (used > 0) {
    function = operate(unit, spans[used - 1], meaning, (Nodes){arguments.items, used, used});
  } else if (raises && makes_exception(arguments.items[0])) {
    Use use = use_at(parser, spans[used++], "raise");
    function = as_written(OPERATION(&use, PRIM_RAISE, arguments.items[0],
                                    operation_at(&use, PRIM_CALLER, (Nodes){0})));
  }
  for (; used < arguments.count; used++) {
    function = apply(unit, spans[used], function, arguments.items[used]);
    function->call.advice = parser->tokens->suspicion;
  }
  return function;
}

Node *apply_operator(Parser *parser, Span span, Token mark, Node *left, Node *right) {
  Unit *unit = parser->unit;
  Path path = {NULL, operator_name(unit, mark.symbol->text), mark.span};
  const Meaning *meaning = find_meaning(parser, SORT_VALUE, path);
  if (!meaning)
    fail_unbound(parser, SORT_VALUE, path);
  if (meaning->value.origin == ORIGIN_PRIMITIVE || meaning->value.origin == ORIGIN_PARSER)
    return operate(unit, span, meaning, nodes_of(unit, left, right));
  Node *function = synthetic(node_for(parser, meaning, mark.span));
  return apply(unit, span, synthetic(apply(unit, span, function, left)), right);
}
