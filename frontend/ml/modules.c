// ML's modules and signatures, which leave nothing in the tree but their definitions; see scope.c.
#include "frontend/ml/parser.h"

#include <string.h>

enum { PATH_LIMIT = 2000 }; // bytes, which the name of each variable repeats

Meaning *find_meaning(Parser *parser, Sort sort, Path path) {
  const Layer *layer = path.module ? NULL : layers_of(parser->names, sort, path.name);
  if (layer)
    return layer->meaning;
  if (path.module && path.module != standard_module(parser->world, "Stdlib"))
    return member_of(parser->names, path.module, sort, path.name);
  return standard_meaning(parser->world, sort, path.name);
}

int qualifier_length(Tokens *tokens) {
  int length = 0;
  while (peek_ahead(tokens, length).kind == TOKEN_CAPITAL &&
         is_mark(peek_ahead(tokens, length + 1), "."))
    length += 2;
  return length;
}

static bool sees_module_name(Tokens *tokens) {
  return peek(tokens).kind == TOKEN_CAPITAL && is_mark(peek_ahead(tokens, 1), ".");
}

// Takes the next name as that of a module in `path.module`.
static Structure *take_module(Parser *parser, Path path) {
  path.name = take(parser->tokens).symbol;
  path.span = span_since(parser->tokens, path.span.start);
  const Meaning *meaning = find_meaning(parser, SORT_MODULE, path);
  if (!meaning)
    fail_unbound(parser, SORT_MODULE, path);
  return meaning->structure;
}

// path = (capital ".")* (capital | value-name)?
Path parse_path(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Path path = {.span = peek(tokens).span};
  for (; sees_module_name(tokens); take(tokens))
    path.module = take_module(parser, path);
  if (peek(tokens).kind == TOKEN_CAPITAL)
    path.name = take(tokens).symbol;
  else if (value_name_length(parser, 0))
    path.name = take_value_name(parser);
  path.span = span_since(tokens, path.span.start);
  return path;
}

// A type may come from a module that we lack, so long as nothing else does.
//
// type-name = (capital ".")* name
const Type *parse_type_name(Parser *parser) {
  Tokens *tokens = parser->tokens;
  const Structure *module = NULL;
  for (bool is_known = true;; take(tokens)) {
    bool is_module = sees_module_name(tokens);
    if (!is_module && peek(tokens).kind != TOKEN_NAME)
      expected(tokens, "the name of a type", NULL);
    Sort sort = is_module ? SORT_MODULE : SORT_TYPE;
    const Symbol *name = take(tokens).symbol;
    const Layer *layer = is_known && !module ? layers_of(parser->names, sort, name) : NULL;
    const Meaning *meaning = module  ? member_of(parser->names, module, sort, name)
                             : layer ? layer->meaning
                                     : NULL;
    if (!is_module && !meaning && is_known && parser->unit->in_library)
      return standard_type(parser, name);
    if (!is_module)
      return meaning ? meaning->type : NULL;
    module = meaning ? meaning->structure : NULL;
    is_known = false;
  }
}

static void add_all(Parser *parser, Structure *to, const Structure *from) {
  VEC_EACH (member, from->members)
    if (!is_private(parser->names, from, member))
      add_member(parser->names, to, member);
}

// open = "!"? module-expression
void parse_open(Parser *parser) {
  accepts(parser->tokens, "!");
  open_structure(parser->names, parse_module_expression(parser, "_"));
}

// include = module-expression
void parse_include(Parser *parser) {
  const Structure *included = parse_module_expression(parser, "_");
  open_structure(parser->names, included);
  if (parser->home.structure)
    add_all(parser, parser->home.structure, included);
}

// module-name = capital | "_"
static const Symbol *take_module_name(Tokens *tokens, const char *shape) {
  if (sees(tokens, "rec"))
    unit_refuse(tokens->unit, peek(tokens).span.start, "recursive modules");
  if (peek(tokens).kind != TOKEN_CAPITAL && !sees(tokens, "_"))
    expected(tokens, "the name of a module, which starts with a capital letter", shape);
  const Symbol *name = take(tokens).symbol;
  if (sees(tokens, "("))
    unit_refuse(tokens->unit, peek(tokens).span.start, "functors");
  return name;
}

static Structure *parse_signature(Parser *parser);

// After `module type`. Their names may start with either case.
//
// signature-definition = (name | module-name) "=" signature
static Meaning *parse_signature_definition(Parser *parser) {
  static const char shape[] = "module type NAME = sig ... end";
  Tokens *tokens = parser->tokens;
  const Symbol *name =
      peek(tokens).kind == TOKEN_NAME ? take(tokens).symbol : take_module_name(tokens, shape);
  Meaning *meaning = new_meaning(parser->names, SORT_SIGNATURE, name->text);
  expect_mark(tokens, "=", shape);
  meaning->structure = parse_signature(parser);
  return meaning;
}

// specification = "val" value-name annotation | "type" type-declarations | "exception" exception
//               | "include" signature | "open" module-expression
//               | "module" "type" signature-definition
//               | "module" module-name (":" signature | "=" module-expression)
static void parse_specification(Parser *parser, Structure *signature) {
  Tokens *tokens = parser->tokens;
  Names *names = parser->names;
  if (accepts(tokens, "val")) {
    add_member(names, signature, new_meaning(names, SORT_VALUE, take_value_name(parser)->text));
    if (!sees(tokens, ":"))
      expected(tokens, "':'", "val name : type");
    parse_annotation(parser, false);
  } else if (accepts(tokens, "type")) {
    parse_type_declarations(parser, signature);
  } else if (accepts(tokens, "exception")) {
    parse_exception(parser, signature);
  } else if (accepts(tokens, "include")) {
    add_all(parser, signature, parse_signature(parser));
  } else if (accepts(tokens, "open")) {
    open_structure(names, parse_module_expression(parser, "_"));
  } else if (!accepts(tokens, "module")) {
    expected(tokens, "'val', 'type', 'exception' or 'end'", NULL);
  } else if (accepts(tokens, "type")) {
    Meaning *inner = parse_signature_definition(parser);
    bind_meaning(names, inner);
    add_member(names, signature, inner);
  } else {
    Meaning *module = new_meaning(names, SORT_MODULE, take_module_name(tokens, NULL)->text);
    bool is_alias = accepts(tokens, "=");
    if (!is_alias)
      expect_mark(tokens, ":", "module Name : signature");
    module->structure = is_alias ? parse_module_expression(parser, "_") : parse_signature(parser);
    add_member(names, signature, module);
  }
}

// constraints = (("with" | "and") constraint)*
// constraint  = "type" type-parameters type-name ("=" | ":=") type
//             | "module" module-path ("=" | ":=") module-expression
static void skip_constraints(Parser *parser) {
  Tokens *tokens = parser->tokens;
  while (accepts(tokens, "with") || accepts(tokens, "and")) {
    bool is_type = accepts(tokens, "type");
    if (is_type)
      parse_type_parameters(parser);
    else
      expect_mark(tokens, "module", "with type name = type");
    tokens->next += qualifier_length(tokens);
    take(tokens);
    if (!accepts(tokens, ":="))
      expect_mark(tokens, "=", "with type name = type");
    if (is_type)
      parse_type(parser);
    else
      parse_module_expression(parser, "_");
  }
}

// signature = ("sig" (specification | ";;")* "end" | "(" signature ")"
//              | "module" "type" "of" module-expression | path) constraints
static Structure *parse_signature(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Token first = peek(tokens);
  Structure *signature = NULL;
  unit_nest(parser->unit, first.span.start);
  if (accepts(tokens, "sig")) {
    int outer = parser->names->bound.count;
    signature = new_structure(parser->names);
    while (!sees(tokens, "end") && peek(tokens).kind != TOKEN_END)
      if (!accepts(tokens, ";;"))
        parse_specification(parser, signature);
    expect_closer(tokens, "end", first);
    leave_scope_to(parser->names, outer);
  } else if (accepts(tokens, "(")) {
    signature = parse_signature(parser);
    expect_closer(tokens, ")", first);
  } else if (accepts(tokens, "module")) {
    expect_mark(tokens, "type", "module type of Name");
    expect_mark(tokens, "of", "module type of Name");
    signature = parse_module_expression(parser, "_");
  } else {
    Path path =
        first.kind == TOKEN_CAPITAL || first.kind == TOKEN_NAME ? parse_path(parser) : (Path){0};
    if (!path.name)
      expected(tokens, "a signature", NULL);
    const Meaning *meaning = find_meaning(parser, SORT_SIGNATURE, path);
    if (!meaning)
      fail_unbound(parser, SORT_SIGNATURE, path);
    signature = meaning->structure;
  }
  skip_constraints(parser);
  unit_unnest(parser->unit);
  return signature;
}

// The part of a module that a signature names.
static Structure *narrowed(Parser *parser, const Structure *module, const Structure *signature,
                           int offset) {
  Names *names = parser->names;
  Structure *visible = new_structure(names);
  unit_nest(parser->unit, offset);
  VEC_EACH (wanted, signature->members) {
    Meaning *member = member_of(names, module, wanted->sort, intern(parser->unit, wanted->name));
    if (!member && wanted->sort != SORT_TYPE && !is_private(names, signature, wanted))
      unit_fail(parser->unit, offset, "the signature has %s, but the module does not define it",
                wanted->name);
    if (member && member->sort == SORT_MODULE && member->structure != wanted->structure) {
      const Structure *whole = member->structure;
      member = new_meaning(names, SORT_MODULE, member->name);
      member->structure = narrowed(parser, whole, wanted->structure, offset);
    }
    if (member)
      add_member(names, visible, member);
  }
  unit_unnest(parser->unit);
  return visible;
}

// A second module M gives its variables names such as M/2.x.
static const char *fresh_prefix(Parser *parser, const char *name) {
  World *world = parser->world;
  Arena *lasting = parser->names->lasting;
  const char *plain = arena_printf(lasting, "%s%s", parser->home.prefix, name);
  int count = ++*(int *)id_table_at(&world->prefix_counts, intern(parser->unit, plain)->id);
  VEC_PUSH(lasting, world->declarations->prefixes, plain);
  return arena_printf(lasting, count > 1 ? "%s/%d." : "%s.", plain, count);
}

// structure = "struct" phrases "end"
static Structure *parse_structure(Parser *parser, Token keyword, const char *name) {
  Home outer = parser->home;
  int scope = parser->names->bound.count;
  Structure *structure = parser->home.structure = new_structure(parser->names);
  if (strlen(outer.prefix) > PATH_LIMIT)
    unit_fail(parser->unit, keyword.span.start, "modules are nested too deeply");
  parser->home.prefix = fresh_prefix(parser, name);
  if (strcmp(name, "_") != 0)
    parser->home.path = arena_printf(parser->names->lasting, "%s%s.", outer.path, name);
  parse_phrases(parser);
  expect_closer(parser->tokens, "end", keyword);
  leave_scope_to(parser->names, scope);
  parser->home = outer;
  return structure;
}

// A functor is refused as such, even one from a module that we lack.
//
// module-path = capital ("." capital)*
static Structure *parse_module_path(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Path path = {.span = peek(tokens).span};
  int distance = qualifier_length(tokens);
  Token last = peek_ahead(tokens, distance);
  if (last.kind == TOKEN_CAPITAL && is_mark(peek_ahead(tokens, distance + 1), "("))
    unit_refuse(
        parser->unit, path.span.start,
        arena_printf(parser->unit->arena, "functors, such as %s",
                     unit_excerpt(parser->unit, span_from(path.span.start, last.span), 40)));
  for (;;) {
    if (peek(tokens).kind != TOKEN_CAPITAL)
      expected(tokens, "a module", NULL);
    Structure *module = take_module(parser, path);
    if (!accepts(tokens, "."))
      return module;
    path.module = module;
  }
}

// module-expression = structure | "(" module-expression (":" signature)? ")" | module-path
Structure *parse_module_expression(Parser *parser, const char *name) {
  Tokens *tokens = parser->tokens;
  Token first = peek(tokens);
  Structure *module = NULL;
  unit_nest(parser->unit, first.span.start);
  if (accepts(tokens, "struct")) {
    module = parse_structure(parser, first, name);
  } else if (accepts(tokens, "(")) {
    module = parse_module_expression(parser, name);
    if (accepts(tokens, ":"))
      module = narrowed(parser, module, parse_signature(parser), first.span.start);
    expect_closer(tokens, ")", first);
  } else {
    module = parse_module_path(parser);
  }
  unit_unnest(parser->unit);
  return module;
}

// module = "type" signature-definition | module-name (":" signature)? "=" module-expression
void parse_module(Parser *parser) {
  static const char shape[] = "module Name = struct ... end";
  Tokens *tokens = parser->tokens;
  if (accepts(tokens, "type")) {
    declare_member(parser, parse_signature_definition(parser));
    return;
  }
  int offset = peek(tokens).span.start;
  Meaning *module = new_meaning(parser->names, SORT_MODULE, take_module_name(tokens, shape)->text);
  const Structure *signature = accepts(tokens, ":") ? parse_signature(parser) : NULL;
  expect_mark(tokens, "=", shape);
  module->structure = parse_module_expression(parser, module->name);
  if (signature)
    module->structure = narrowed(parser, module->structure, signature, offset);
  declare_member(parser, module);
}
