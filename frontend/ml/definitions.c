// ML's `fun`, and all that begins with `let`.
#include "frontend/ml/parser.h"

static const char let_shape[] = "let name parameter ... = expression in body";

// It makes one function for each parameter.
//
// curried = simple-pattern+ annotation? ("->" | "=") sequence
static Node *parse_curried(Parser *parser, int start, bool is_fun, bool checks_types) {
  Tokens *tokens = parser->tokens;
  int outer = parser->names->bound.count;
  Patterns parameters = {0};
  Nodes checks = {0};
  do {
    PatternParser patterns = {.parser = parser, .prefix = ""};
    VEC_PUSH(parser->unit->arena, parameters, parse_simple_pattern(&patterns));
    bind_meanings(parser->names, patterns.bound);
    if (checks_types && VEC_LAST(parameters)->kind == PATTERN_VARIABLE)
      add_type_check(parser, &checks, VEC_LAST(parameters)->variable,
                     VEC_LAST(patterns.bound)->type);
  } while (starts_simple_pattern(peek(tokens)));
  parse_annotation(parser, is_fun);
  expect_mark(tokens, is_fun ? "->" : "=", is_fun ? "fun parameter ... -> body" : let_shape);
  int body_start = peek(tokens).span.start;
  Node *function = after_checks(parser->unit, checks, parse_sequence(parser));
  leave_scope_to(parser->names, outer);
  Span body = span_since(tokens, body_start);
  for (int i = parameters.count - 1; i >= 0; i--) {
    Clause clause = {.pattern = parameters.items[i], .value = function};
    function = match_function(
        (Matching){parser->unit, span_from(i ? clause.pattern->span.start : start, body), "fun"},
        (Clauses){&clause, 1, 1});
    function->lambda.body_span = body;
    if (!is_fun)
      move_failure(parser->unit, function, clause.pattern->span.start);
    if (i + 1 < parameters.count)
      function->lambda.later_parameters =
          span_from(parameters.items[i + 1]->span.start, VEC_LAST(parameters)->span);
  }
  return function;
}

// fun = "fun" curried
Node *parse_fun(Parser *parser, Token keyword) {
  return parse_curried(parser, keyword.span.start, true, false);
}

// definition = value-name curried | pattern annotation? "=" sequence
Clause parse_definition(Parser *parser, const char *prefix, Meanings *bound) {
  Tokens *tokens = parser->tokens;
  int name_length = value_name_length(parser, 0);
  bool is_function = name_length > 0 && starts_simple_pattern(peek_ahead(tokens, name_length));
  bool checks_types = sees_checked_definition(parser);
  PatternParser patterns = {parser, prefix, NULL, *bound};
  Clause clause = {.pattern =
                       is_function ? parse_simple_pattern(&patterns) : parse_pattern(&patterns)};
  *bound = patterns.bound;
  if (is_function) {
    clause.value = parse_curried(parser, clause.pattern->span.start, false, checks_types);
    return clause;
  }
  const Type *type = parse_annotation(parser, false);
  if (clause.pattern->kind == PATTERN_VARIABLE)
    VEC_LAST(*bound)->type = type;
  expect_mark(tokens, "=", let_shape);
  clause.value = parse_sequence(parser);
  return clause;
}

// `type` declares one, unless it is in an annotation.
static bool starts_group(const Token *tokens, int index) {
  Token token = tokens[index];
  if (is_mark(token, "type"))
    return index == 0 || !(is_mark(tokens[index - 1], ":") || is_mark(tokens[index - 1], "("));
  return is_mark(token, "let") || is_binding_operator(token, "let") || is_mark(token, "struct") ||
         is_mark(token, "sig") || is_mark(token, "begin");
}

// A function of a `let rec` may mention a later one, which must already hide other meanings of its
// name. So one look through all the tokens links each `let` to its first `and`, and that to the
// next.
static int *link_ands(Parser *parser) {
  Tokens *tokens = parser->tokens;
  for (int distance = 0; peek_ahead(tokens, distance).kind != TOKEN_END;)
    distance++;
  const Token *all = tokens->tokens.items;
  int *next = NEW_ARRAY(parser->unit->arena, int, tokens->tokens.count);
  VEC(int) open = {0}; // for each group that has not ended, its keyword or its latest `and`
  for (int i = 0; i < tokens->tokens.count; i++) {
    if (starts_group(all, i)) {
      VEC_PUSH(parser->unit->arena, open, i);
    } else if (open.count > 0 && is_mark(all[i], "and") && !is_mark(all[VEC_LAST(open)], "begin")) {
      next[VEC_LAST(open)] = i;
      VEC_LAST(open) = i;
    } else if (open.count > 0 && is_mark(all[i], "in")) {
      open.count--;
    } else if (is_mark(all[i], "end")) {
      while (open.count > 0 && !is_listed("struct sig begin", all[VEC_POP(open)].symbol->text))
        continue;
    }
  }
  return next;
}

static void bind_recursive_names(Parser *parser, int let, const char *prefix) {
  if (!parser->next_and)
    parser->next_and = link_ands(parser);
  for (int distance = 0, link = let;; distance = link + 1 - parser->tokens->next) {
    while (!value_name_length(parser, distance) &&
           is_mark(peek_ahead(parser->tokens, distance), "("))
      distance++;
    if (value_name_length(parser, distance)) {
      Meaning *meaning = new_value(parser, prefix, value_name_at(parser, distance));
      meaning->value.is_being_defined = true;
      bind_meaning(parser->names, meaning);
    }
    if (!(link = parser->next_and[link]))
      return;
  }
}

// After the `let`. It leaves the names for the caller to bind.
//
// definitions = "rec"? definition ("and" definition)*
static Definitions parse_definitions(Parser *parser, Token keyword, const char *prefix) {
  Tokens *tokens = parser->tokens;
  int outer = parser->names->bound.count, let = tokens->next - 1;
  Definitions definitions = {.recursive = accepts(tokens, "rec")};
  if (definitions.recursive)
    bind_recursive_names(parser, let, prefix);
  do
    VEC_PUSH(parser->unit->arena, definitions.clauses,
             parse_definition(parser, prefix, &definitions.bound));
  while (accepts(tokens, "and"));
  leave_scope_to(parser->names, outer);
  definitions.span = span_since(tokens, keyword.span.start);
  return definitions;
}

static Node *with_patterns(Unit *unit, Span span, const Definitions *definitions, Node *body) {
  Node *let =
      match_let((Matching){unit, span, "let"}, definitions->clauses, definitions->top_level, body);
  move_let_failures(unit, let, definitions);
  return let;
}

Node *with_definitions(Unit *unit, Span span, const Definitions *definitions, Node *body) {
  Bindings bindings = {0};
  VEC_EACH (clause, definitions->clauses) {
    if (clause.pattern->kind == PATTERN_VARIABLE)
      VEC_PUSH(unit->arena, bindings, ((Binding){clause.pattern->variable, clause.value}));
    else if (definitions->recursive)
      unit_fail(unit, clause.pattern->span.start, "'let rec' binds names, not patterns");
    else
      return with_patterns(unit, span, definitions, body);
  }
  Node *binder = new_binder(unit, span, definitions->recursive ? NODE_REC : NODE_LET,
                            definitions->recursive ? tie_data(unit, bindings) : bindings, body);
  binder->binder.top_level = definitions->top_level;
  return binder;
}

// in = "in" sequence
static Node *parse_in(Parser *parser, Meanings bound) {
  int outer = parser->names->bound.count;
  expect_mark(parser->tokens, "in", let_shape);
  bind_meanings(parser->names, bound);
  Node *body = parse_sequence(parser);
  leave_scope_to(parser->names, outer);
  return body;
}

// let-body = "in" sequence
static Node *parse_let_body(Parser *parser, Definitions *definitions) {
  definitions->has_body = true;
  Node *body = parse_in(parser, definitions->bound);
  return with_definitions(parser->unit, span_since(parser->tokens, definitions->span.start),
                          definitions, body);
}

static bool sees_local_declaration(Tokens *tokens) {
  return sees(tokens, "open") || sees(tokens, "module") || sees(tokens, "exception");
}

// local-declaration = ("open" open | "module" module | "exception" exception) in
static Node *parse_local_declaration(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Home home = parser->home;
  int outer = parser->names->bound.count;
  Phrases phrases = {0};
  parser->home = (Home){NULL, "", home.prefix, &phrases, true};
  Token keyword = take(tokens);
  if (is_mark(keyword, "open")) {
    parse_open(parser);
  } else if (is_mark(keyword, "module")) {
    parse_module(parser);
  } else {
    parse_exception(parser, NULL);
  }
  parser->home = home;
  Node *body = parse_in(parser, (Meanings){0});
  leave_scope_to(parser->names, outer);
  return with_phrases(parser->unit, phrases, body);
}

// let = "let" (local-declaration | definitions let-body)
Node *parse_let(Parser *parser, Token keyword) {
  if (sees_local_declaration(parser->tokens))
    return parse_local_declaration(parser);
  Definitions definitions = parse_definitions(parser, keyword, "");
  return parse_let_body(parser, &definitions);
}

// let-phrase = "let" (local-declaration | definitions let-body?)
Phrase parse_let_phrase(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Token keyword = take(tokens);
  Phrase phrase = {0};
  unit_nest(parser->unit, keyword.span.start);
  if (sees_local_declaration(tokens)) {
    phrase.expression = parse_local_declaration(parser);
  } else {
    phrase.definitions = parse_definitions(parser, keyword, parser->home.prefix);
    if (sees(tokens, "in"))
      phrase.expression = parse_let_body(parser, &phrase.definitions);
    phrase.definitions.top_level = !parser->home.is_local;
  }
  unit_unnest(parser->unit);
  return phrase;
}

// let* p = a and* q = b in e    is    ( let* ) (( and* ) a b) (fun (p, q) -> e)
//
// let-operator = let-mark definition (and-mark definition)* in
Node *parse_let_operator(Parser *parser, Token mark) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  Meanings bound = {0};
  Clause clause = parse_definition(parser, "", &bound);
  while (is_binding_operator(peek(tokens), "and")) {
    Token joiner = take(tokens);
    Clause next = parse_definition(parser, "", &bound);
    clause.pattern =
        tuple_pattern(unit, (Patterns){(Pattern *[]){clause.pattern, next.pattern}, 2, 2});
    Use use = use_at(parser, span_since(tokens, mark.span.start), joiner.symbol->text);
    Variable *earlier = hidden_at(&use, "earlier"); // which goes first, unlike an operand
    Node *both = apply_operator(parser, use.span, joiner, mention_at(&use, earlier), next.value);
    clause.value = temporary_at(&use, earlier, clause.value, synthetic(both));
  }
  Node *given = clause.value;
  clause.value = parse_in(parser, bound);
  Span span = span_since(tokens, mark.span.start);
  Node *function =
      match_function((Matching){unit, span, mark.symbol->text}, (Clauses){&clause, 1, 1});
  return synthetic(apply_operator(parser, span, mark, given, function));
}
