// Making ML's variants and exceptions.
//
//   Node (l, 1, r)    becomes    {record Node l 1 r}
//   Leaf              becomes    {sole_record Leaf}
#include "frontend/ml/parser.h"

const Type any_exception = {0};

// A variant's constructor may hide it, but where an exception must stand, it is still meant.
static const Meaning *exception_named(Parser *parser, const Symbol *name) {
  for (const Layer *at = layers_of(parser->names, SORT_CONSTRUCTOR, name); at; at = at->below)
    if (!at->meaning->type)
      return at->meaning;
  return standard_meaning(parser->world, SORT_CONSTRUCTOR, name);
}

const Meaning *find_constructor(Parser *parser, Path path, const Type *expected) {
  const Meaning *found =
      expected == &any_exception && !path.module ? exception_named(parser, path.name) : NULL;
  found = found ? found : find_meaning(parser, SORT_CONSTRUCTOR, path);
  if (!path.module && expected && !(found && found->type == expected) &&
      member_of_type(expected, SORT_CONSTRUCTOR, path.name))
    found = member_of_type(expected, SORT_CONSTRUCTOR, path.name);
  if (!found)
    fail_unbound(parser, SORT_CONSTRUCTOR, path);
  return found;
}

// An exception that has an identity keeps it in one more field, which is no argument.
int arguments_wanted(const Parser *parser, const Meaning *meaning) {
  return constructor_numbered(parser, meaning->constructor.number)->field_count -
         (meaning->constructor.identity != NULL);
}

void wrong_argument_count(Parser *parser, Path path, int wanted, int given) {
  Arena *arena = parser->unit->arena;
  const char *name = path.name->text, *advice = wanted == 0 ? parser->tokens->suspicion : NULL;
  if (given == 0)
    advice = arena_printf(
        arena, "a constructor is no function: write (%s x) with its argument, or (fun x -> %s x)",
        name, name);
  else if (wanted > 1)
    advice = arena_printf(arena, "write them as %s (a, b%s)", name, wanted > 2 ? ", ..." : "");
  unit_fail_with_note(parser->unit, path.span.start,
                      arena_printf(arena, "the constructor %s takes %d argument%s, but has %d here",
                                   name, wanted, wanted == 1 ? "" : "s", given),
                      advice);
}

static _Noreturn void refuse_second_argument(Parser *parser, Path path) {
  Arena *arena = parser->unit->arena;
  suspect_missing_separator(parser, path.span.start);
  const char *advice = parser->tokens->suspicion;
  unit_fail_with_note(
      parser->unit, peek(parser->tokens).span.start,
      arena_printf(arena, "the constructor %s has its argument already", path.name->text),
      advice ? advice
             : arena_printf(arena, "a call needs parentheses here: %s (f x)", path.name->text));
}

// argument = record | simple
static Node *parse_argument(Parser *parser, Path path, const Meaning *constructor) {
  Tokens *tokens = parser->tokens;
  suspect_missing_separator(parser, path.span.start);
  if (!constructor->constructor.record || !sees(tokens, "{"))
    return parse_simple(parser);
  unit_nest(parser->unit, path.span.start);
  Node *record = parse_record_of(parser, take(tokens), constructor->constructor.record);
  unit_unnest(parser->unit);
  return record;
}

// constructed = path argument?
Node *parse_constructed(Parser *parser, Path path, bool may_have_argument) {
  Unit *unit = parser->unit;
  const Meaning *meaning =
      find_constructor(parser, path, parser->wants_exception ? &any_exception : NULL);
  parser->wants_exception = false;
  const char *identity = meaning->constructor.identity;
  int wanted = arguments_wanted(parser, meaning);
  Node *argument =
      may_have_argument && starts_simple(parser) ? parse_argument(parser, path, meaning) : NULL;
  Use use = use_at(parser, span_since(parser->tokens, path.span.start), path.name->text);
  bool is_tuple = argument && called_primitive(argument) == PRIM_TUPLE;
  Nodes given = is_tuple && wanted != 1 ? argument->call.arguments : nodes_of(unit, argument, NULL);
  if (given.count != wanted)
    wrong_argument_count(parser, path, wanted, given.count);
  if (argument && starts_simple(parser))
    refuse_second_argument(parser, path);
  Nodes operands = NODES(unit, constructor_at(&use, meaning->constructor.number));
  VEC_EACH (part, given)
    VEC_PUSH(unit->arena, operands, part);
  if (identity)
    VEC_PUSH(unit->arena, operands, synthetic(new_name(unit, use.span, intern(unit, identity))));
  return written(&use, operands.count > 1 ? PRIM_RECORD : PRIM_SOLE_RECORD, operands);
}
