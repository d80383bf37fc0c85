// Labelled arguments, which only a few functions of the library take.
//
//   Option.value ~default:0 o    becomes    Option.value o 0
#include "frontend/ml/parser.h"

#include <string.h>

// The parameters in order; _ is the one without a label.
static const struct {
  const char *function, *labels;
} labelled[] = {
    {"Option.value", "_ default"},    {"Option.fold", "none some _"},
    {"Option.to_result", "none _"},   {"String.starts_with", "prefix _"},
    {"String.ends_with", "suffix _"},
};

enum { MOST_PARAMETERS = 3 };

static bool is_library_function(const Meaning *meaning, const char *name) {
  return meaning && meaning->value.origin == ORIGIN_LIBRARY &&
         strcmp(meaning->value.target, name) == 0;
}

static const char *labels_of(const Meaning *meaning) {
  for (int i = 0; i < COUNT_OF(labelled); i++)
    if (is_library_function(meaning, labelled[i].function))
      return labelled[i].labels;
  return NULL;
}

// labelled = "~" name (":" simple)?
static Node *parse_labelled_argument(Parser *parser, Token label) {
  if (accepts(parser->tokens, ":"))
    return parse_simple(parser);
  return mention_value(parser, (Path){NULL, label.symbol, label.span});
}

// Hashtbl.create has the library's one optional argument. It changes only the order of a table,
// which is our own anyway, so it is checked and dropped.
//
// optional = "~" "random" (":" simple)?
static Node *parse_optional_argument(Parser *parser, Node *function, int start) {
  Tokens *tokens = parser->tokens;
  Token mark = take(tokens), label = take(tokens);
  if (label.kind != TOKEN_NAME || strcmp(label.symbol->text, "random") != 0)
    unit_fail(parser->unit, mark.span.start, "Hashtbl.create takes no such labelled argument here");
  Node *argument = parse_labelled_argument(parser, label);
  Use use = use_at(parser, span_since(tokens, start), "Hashtbl.create");
  return as_written(then_at(&use, OPERATION(&use, PRIM_NOT, argument), function));
}

// OCaml lets a call that has all its arguments leave the labels out.
//
// labelled-arguments = optional | (labelled | simple)*
Node *parse_labelled_call(Parser *parser, Node *function, const Meaning *meaning, int start) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  const char *words = labels_of(meaning);
  const Symbol *labels[MOST_PARAMETERS];
  Node *given[MOST_PARAMETERS] = {NULL};
  int count = 0, plain = 0, plain_count = 0;
  if (is_library_function(meaning, "Hashtbl.create") && sees(tokens, "~"))
    return parse_optional_argument(parser, function, start);
  if (!words)
    return NULL;
  for (const Symbol *word = NULL; (word = intern_next_word(unit, &words)); labels[count++] = word)
    plain = word->text[0] == '_' ? count : plain;
  Node *plains[MOST_PARAMETERS] = {NULL};
  bool has_label = false;
  while (sees(tokens, "~") || (starts_simple(parser) && plain_count < (has_label ? 1 : count))) {
    Token mark = peek(tokens), label = peek_ahead(tokens, 1);
    if (!accepts(tokens, "~")) {
      plains[plain_count++] = parse_simple(parser);
      continue;
    }
    int place = 0;
    while (place < count && (label.kind != TOKEN_NAME || labels[place] != label.symbol))
      place++;
    if (place == count || given[place] || plain_count > 1)
      unit_fail(unit, mark.span.start, "%s takes no such labelled argument here",
                meaning->value.target);
    given[place] = parse_labelled_argument(parser, take(tokens));
    has_label = true;
  }
  given[plain] = plains[0];
  Use use = use_at(parser, span_since(tokens, start), meaning->name);
  Bindings early = {0};
  Variable *missing = NULL;
  for (int i = 0; i < count; i++) {
    Node *argument = plain_count == count ? plains[i] : given[i];
    if (!argument && i != plain)
      unit_refuse(unit, start,
                  arena_printf(unit->arena,
                               "labelled arguments that are left for later; give %s its ~%s here",
                               meaning->value.target, labels[i]->text));
    Variable *variable = unnamed_at(&use, labels[i]->text);
    if (argument)
      VEC_PUSH(unit->arena, early, ((Binding){variable, argument}));
    missing = argument ? missing : variable;
    function = CALL(&use, function, mention_at(&use, variable));
  }
  if (missing)
    function = builtin(new_lambda1(unit, use.span, missing, function));
  VEC_EACH (binding, early) // the last is evaluated first
    function = temporary_at(&use, binding.variable, binding.value, function);
  return as_written(then_at(&use, unit_at(&use), function));
}
