// The parser of the ML notation: a program as a list of phrases.
#include "frontend/ml/parser.h"

#include <string.h>

enum { ECHO_LIMIT = 200 };

void declare_member(Parser *parser, Meaning *meaning) {
  bind_meaning(parser->names, meaning);
  if (parser->home.structure)
    add_member(parser->names, parser->home.structure, meaning);
}

static void add_phrase(Parser *parser, Phrase phrase) {
  VEC_PUSH(parser->unit->arena, *parser->home.phrases, phrase);
}

// A session says what each phrase has bound. `value` may be NULL.
static void echo(Parser *parser, Span span, const char *text, Node *value) {
  Unit *unit = parser->unit;
  if (!unit->in_session || parser->home.structure)
    return;
  Use use = use_at(parser, span, "val");
  Node *words = synthetic(new_string(unit, span, (String){text, (int)strlen(text)}));
  Node *values = operation_at(&use, PRIM_LIST, nodes_of(unit, value, NULL));
  add_phrase(parser, (Phrase){.expression = OPERATION(&use, PRIM_SHOW_BINDING, words, values)});
}

static void add_definitions(Parser *parser, Phrase phrase) {
  Unit *unit = parser->unit;
  Definitions *definitions = &phrase.definitions;
  Clause *first = definitions->clauses.items;
  if (unit->in_session && !parser->home.structure && definitions->clauses.count == 1 &&
      first->pattern->kind == PATTERN_ANY)
    first->value = new_answer(unit, first->value, false);
  add_phrase(parser, phrase);
  VEC_EACH (meaning, definitions->bound) {
    declare_member(parser, meaning);
    if (unit->in_session)
      echo(parser, definitions->span, arena_printf(unit->arena, "val %s = ", meaning->name),
           synthetic(new_name(unit, definitions->span, intern(unit, meaning->value.target))));
  }
}

static bool starts_declaration(Tokens *tokens) {
  return peek(tokens).kind == TOKEN_MARK &&
         is_listed("let type exception module open include", peek(tokens).symbol->text);
}

// phrase = let-phrase | sequence | "open" open | "include" include | "module" module
//        | "type" type-declarations | "exception" exception
static void parse_phrase(Parser *parser) {
  Tokens *tokens = parser->tokens;
  int start = peek(tokens).span.start;
  tokens->suspicion = NULL;
  if (sees(tokens, "let") || !starts_declaration(tokens)) {
    Phrase phrase = sees(tokens, "let") ? parse_let_phrase(parser)
                                        : (Phrase){.expression = parse_sequence(parser)};
    (phrase.expression ? add_phrase : add_definitions)(parser, phrase);
  } else if (accepts(tokens, "open")) {
    parse_open(parser);
  } else if (accepts(tokens, "include")) {
    parse_include(parser);
  } else if (accepts(tokens, "module")) {
    Span heading = span_from(start, peek_ahead(tokens, sees(tokens, "type")).span);
    parse_module(parser);
    echo(parser, heading, unit_excerpt(parser->unit, heading, ECHO_LIMIT), NULL);
  } else {
    (is_mark(take(tokens), "type") ? parse_type_declarations : parse_exception)(parser, NULL);
    Span span = span_since(tokens, start);
    echo(parser, span, unit_excerpt(parser->unit, span, ECHO_LIMIT), NULL);
  }
}

// A phrase that starts with no keyword of a declaration must come first, or after ";;".
//
// phrases = (phrase | ";;")*
bool parse_phrases(Parser *parser) {
  Tokens *tokens = parser->tokens;
  const Phrases *phrases = parser->home.phrases;
  bool separated = true, has_answer = false;
  while (peek(tokens).kind != TOKEN_END && !(parser->home.structure && sees(tokens, "end"))) {
    if (!separated && !sees(tokens, ";;") && !starts_declaration(tokens))
      expected(tokens,
               parser->home.structure ? "'end' or the next 'let'" : "';;' or the next 'let'", NULL);
    separated = accepts(tokens, ";;");
    if (separated)
      continue;
    bool may_be_expression = sees(tokens, "let") || !starts_declaration(tokens);
    parse_phrase(parser);
    has_answer = may_be_expression && VEC_LAST(*phrases).expression &&
                 called_primitive(VEC_LAST(*phrases).expression) != PRIM_SHOW_BINDING;
  }
  return has_answer;
}

// Each definition scopes over the phrases after it, so the tree is built from its end.
Node *with_phrases(Unit *unit, Phrases phrases, Node *rest) {
  while (phrases.count > 0) {
    const Phrase *phrase = &VEC_POP(phrases);
    if (phrase->expression)
      rest = synthetic(
          new_sequence(unit, phrase->expression->span, nodes_of(unit, phrase->expression, rest)));
    else if (phrase->hidden.variable)
      rest = builtin(new_binder1(unit, rest->span, NODE_LET, phrase->hidden.variable,
                                 phrase->hidden.value, rest));
    else
      rest = with_definitions(unit, phrase->definitions.span, &phrase->definitions, rest);
  }
  return rest;
}

// An entry that failed may have left some of its variables without a value.
static void inherit(World *world, const Declarations *entry) {
  Unit *unit = world->names.unit;
  IdTable globals = ID_TABLE(unit->arena, int); // by symbol: the number of its global, from 1
  VEC_EACH (variable, unit->session.inherited)
    *(int *)id_table_at(&globals, variable->name->id) = variable->global + 1;
  VEC(const Declarations *) entries = {0};
  for (; entry; entry = entry->earlier)
    VEC_PUSH(unit->arena, entries, entry);
  while (entries.count > 0) {
    entry = VEC_POP(entries);
    VEC_EACH (meaning, entry->bound)
      if (meaning->sort != SORT_VALUE || meaning->value.origin != ORIGIN_PROGRAM ||
          *(int *)id_table_at(&globals, intern(unit, meaning->value.target)->id) >
              meaning->value.first_global)
        bind_meaning(&world->names, meaning);
    VEC_EACH (type, entry->types)
      *type_slot(world, type->number) = type;
    VEC_EACH (prefix, entry->prefixes)
      ++*(int *)id_table_at(&world->prefix_counts, intern(unit, prefix)->id);
  }
}

// program = phrases
Node *parse_ml(Unit *unit) {
  World world = {.names = new_names(unit),
                 .types = ID_TABLE(unit->arena, const Type *),
                 .prefix_counts = ID_TABLE(unit->arena, int)};
  world.declarations = NEW(world.names.lasting, Declarations);
  world.declarations->earlier = unit->session.declarations;
  declare_ml_keywords(unit);
  open_ml_library(&world);
  inherit(&world, unit->session.declarations);
  int inherited = world.names.bound.count;

  Tokens tokens = ml_tokens(program_scanner(unit));
  Phrases phrases = {0};
  Parser parser = {unit, &tokens, &world, &world.names,
                   .home = {.path = "", .prefix = "", .phrases = &phrases}};
  bool has_answer = parse_phrases(&parser);
  Node *end = has_answer ? new_answer(unit, VEC_POP(phrases).expression, true)
                         : synthetic(new_constant(unit, (Span){0, 0}, CONSTANT_UNIT));
  Node *program = with_phrases(unit, phrases, end);

  for (int i = inherited; unit->in_session && i < world.names.bound.count; i++)
    VEC_PUSH(world.names.lasting, world.declarations->bound, world.names.bound.items[i]);
  unit->session.declarations = world.declarations;
  unit->session.declares = world.names.bound.count > inherited;
  qualify_hidden_names(&parser);
  leave_scope_to(&world.names, 0);
  return with_ml_library(&world, program);
}
