// ML's declarations of types and exceptions, which make constructors.
//
//   type shape = Dot | Box of int * int    numbers    shape, Dot and Box together
#include "frontend/ml/parser.h"

#include <string.h>

// `nonrec` and `private` are no keywords here, since a program may use them as names.
static bool accepts_word(Tokens *tokens, const char *word) {
  bool seen = peek(tokens).kind == TOKEN_NAME && strcmp(peek(tokens).symbol->text, word) == 0 &&
              !is_mark(peek_ahead(tokens, 1), "=");
  tokens->next += seen;
  return seen;
}

// A constructor or a field, as it is written.
typedef struct Member Member;
typedef VEC(Member) Members;

struct Member {
  Token name;
  int arity;
  bool is_mutable;
  Members fields; // of an argument in braces
};

// fields            = "{" field-declaration (";" field-declaration)* ";"? "}"
// field-declaration = "mutable"? name annotation
static Members parse_fields(Parser *parser) {
  static const char shape[] = "type name = { field : type; ... }";
  Tokens *tokens = parser->tokens;
  Token opener = take(tokens);
  Members fields = {0};
  do {
    Member field = {.is_mutable = accepts(tokens, "mutable")};
    if (peek(tokens).kind != TOKEN_NAME)
      expected(tokens, "the name of a field", shape);
    field.name = take(tokens);
    if (!sees(tokens, ":"))
      expected(tokens, "':'", shape);
    parse_annotation(parser, false);
    VEC_PUSH(parser->unit->arena, fields, field);
  } while (accepts(tokens, ";") && !sees(tokens, "}"));
  expect_closer(tokens, "}", opener);
  return fields;
}

// variant   = capital ("of" arguments | ":" (arguments "->")? applied-type)?
// arguments = fields | product
static Member parse_variant(Parser *parser) {
  Tokens *tokens = parser->tokens;
  if (peek(tokens).kind == TOKEN_MARK && is_listed("[ ( true false", peek(tokens).symbol->text))
    unit_refuse(parser->unit, peek(tokens).span.start, "declaring [], ::, (), true or false again");
  if (peek(tokens).kind != TOKEN_CAPITAL)
    expected(tokens, "a constructor, which starts with a capital letter", NULL);
  Member variant = {.name = take(tokens)};
  bool names_result = accepts(tokens, ":");
  if (!names_result && !accepts(tokens, "of"))
    return variant;
  if (sees(tokens, "{")) {
    variant.fields = parse_fields(parser);
    variant.arity = 1;
  } else {
    parse_product(parser, &variant.arity);
  }
  if (names_result && accepts(tokens, "->"))
    parse_applied_type(parser);
  else if (names_result)
    variant.arity = 0;
  return variant;
}

static const char *qualified(const Parser *parser, const char *name) {
  return arena_printf(parser->names->lasting, "%s%s", parser->home.path, name);
}

static Type *new_type(Parser *parser, Constructor fields) {
  World *world = parser->world;
  Type *type = NEW(parser->names->lasting, Type);
  *type = (Type){.number = new_constructor(parser->unit, fields, NULL)->number,
                 .path = parser->home.path};
  *type_slot(world, type->number) = type;
  VEC_PUSH(parser->names->lasting, world->declarations->types, type);
  return type;
}

static Meaning *add_to_type(Parser *parser, Type *type, Sort sort, Token name) {
  Meaning *member = new_meaning(parser->names, sort, name.symbol->text);
  member->type = type;
  VEC_PUSH(parser->names->lasting, type->members, member);
  return member;
}

// A record of the library with a private field prints as <abstr>, except for Lazy's.
static Type *record_type(Parser *parser, const char *name, Members fields) {
  Unit *unit = parser->unit;
  bool is_abstract = unit->in_library && fields.items[0].name.symbol->text[0] == '_';
  Text names = {0};
  VEC_EACH (field, fields)
    text_printf(&names, field_at ? " %s" : "%s", field.name.symbol->text + is_abstract);
  Constructor made = {name, arena_take_text(unit->arena, &names), fields.count,
                      .opacity = RCF_TRANSPARENT};
  if (is_abstract && strcmp(name, "Lazy.t") == 0)
    made.name = "lazy";
  else if (is_abstract)
    made.opacity = RCF_SEALED;
  Type *type = new_type(parser, made);
  VEC_EACH (field, fields) {
    if (member_of_type(type, SORT_FIELD, field.name.symbol))
      unit_fail(unit, field.name.span.start, "there is a field %s already",
                field.name.symbol->text);
    Meaning *member = add_to_type(parser, type, SORT_FIELD, field.name);
    member->field.index = field_at;
    member->field.is_mutable = field.is_mutable;
  }
  return type;
}

static int number_variant(Parser *parser, const char *name, int arity, const Constructor *parent) {
  return new_constructor(parser->unit, (Constructor){name, "", arity, .opacity = RCF_TRANSPARENT},
                         parent)
      ->number;
}

static const Type *record_of_variant(Parser *parser, Member variant) {
  if (variant.fields.count == 0)
    return NULL;
  Type *record = record_type(parser, qualified(parser, variant.name.symbol->text), variant.fields);
  record->path = ""; // its fields are never written with one
  return record;
}

static Type *variant_type(Parser *parser, const char *name, Members variants) {
  Type *type = new_type(parser, (Constructor){name, "", .is_type = true});
  int outer = parser->names->bound.count;
  VEC_EACH (variant, variants) {
    const Layer *earlier = layers_of(parser->names, SORT_CONSTRUCTOR, variant.name.symbol);
    if (earlier && earlier->meaning->type == type)
      unit_fail(parser->unit, variant.name.span.start, "there is a constructor %s already",
                variant.name.symbol->text);
    Meaning *member = add_to_type(parser, type, SORT_CONSTRUCTOR, variant.name);
    member->constructor.number = number_variant(parser, member->name, variant.arity,
                                                constructor_numbered(parser, type->number));
    bind_meaning(parser->names, member);
  }
  leave_scope_to(parser->names, outer);
  VEC_EACH (variant, variants)
    type->members.items[variant_at]->constructor.record = record_of_variant(parser, variant);
  return type;
}

static bool sees_variants(Tokens *tokens) {
  Token next = peek_ahead(tokens, 1);
  return sees(tokens, "|") || (peek(tokens).kind == TOKEN_CAPITAL && !is_mark(next, ".")) ||
         sees(tokens, "true") || sees(tokens, "false") ||
         (sees(tokens, "[") && is_mark(next, "]")) || (sees(tokens, "(") && is_mark(next, ")"));
}

// What stands after the name of a type: nothing, another type, its members, or both.
typedef struct {
  const Type *same_as; // or NULL
  bool is_record;
  Members members;
} Representation;

// representation = ("=" "private"? (type ("=" members)? | members))?
// members        = fields | "|" | "|"? variant ("|" variant)*
static Representation parse_representation(Parser *parser) {
  Tokens *tokens = parser->tokens;
  Representation found = {0};
  if (sees(tokens, "+=") || (sees(tokens, "=") && is_mark(peek_ahead(tokens, 1), "..")))
    unit_refuse(parser->unit, peek(tokens).span.start, "extensible variants");
  if (!accepts(tokens, "="))
    return found;
  accepts_word(tokens, "private");
  if (!sees(tokens, "{") && !sees_variants(tokens)) {
    found.same_as = parse_type(parser);
    if (sees(tokens, "|") || sees(tokens, "of"))
      unit_fail(parser->unit, span_since(tokens, 0).end - 1,
                "a constructor starts with a capital letter");
    if (!accepts(tokens, "="))
      return found;
  }
  found.is_record = sees(tokens, "{");
  if (found.is_record) {
    found.members = parse_fields(parser);
    return found;
  }
  if (accepts(tokens, "|") && peek(tokens).kind != TOKEN_CAPITAL && !sees_variants(tokens) &&
      peek(tokens).kind != TOKEN_NAME)
    return found;
  do
    VEC_PUSH(parser->unit->arena, found.members, parse_variant(parser));
  while (accepts(tokens, "|"));
  return found;
}

static void declare_type(Parser *parser, const Symbol *name, Representation found) {
  Meaning *meaning = new_meaning(parser->names, SORT_TYPE, name->text);
  meaning->type = found.same_as;
  if (!found.same_as && found.members.count > 0)
    meaning->type = (found.is_record ? record_type : variant_type)(
        parser, qualified(parser, name->text), found.members);
  declare_member(parser, meaning);
  if (found.members.count > 0)
    VEC_EACH (member, meaning->type->members)
      declare_member(parser, member);
}

// A name may stand for a later type of the same declaration, so only the last can be another name
// for a type that is known.
//
// type-declarations = "nonrec"? type-declaration ("and" type-declaration)*
// type-declaration  = type-parameters name representation
void parse_type_declarations(Parser *parser, Structure *signature) {
  Tokens *tokens = parser->tokens;
  accepts_word(tokens, "nonrec");
  do {
    parse_type_parameters(parser);
    if (peek(tokens).kind != TOKEN_NAME)
      expected(tokens, "the name of a type", "type name = Constructor of type | ...");
    const Symbol *name = take(tokens).symbol;
    Representation found = parse_representation(parser);
    found.same_as = sees(tokens, "and") && found.members.count == 0 ? NULL : found.same_as;
    if (!signature) {
      declare_type(parser, name, found);
      continue;
    }
    add_member(parser->names, signature, new_meaning(parser->names, SORT_TYPE, name->text));
    VEC_EACH (member, found.members)
      add_member(parser->names, signature,
                 new_meaning(parser->names, found.is_record ? SORT_FIELD : SORT_CONSTRUCTOR,
                             member.name.symbol->text));
  } while (accepts(tokens, "and"));
}

// Each evaluation of a local declaration makes another exception. So its values get one more
// field, which holds a ref that is made there.
static const char *bind_identity(Parser *parser, Span span) {
  Unit *unit = parser->unit;
  Use use = use_at(parser, span, "exception");
  const char *name =
      arena_printf(parser->names->lasting, "#%%exception%d", unit->constructors.count);
  VEC_PUSH(unit->arena, *parser->home.phrases,
           ((Phrase){.hidden = {new_variable(unit, intern(unit, name), span),
                                OPERATION(&use, PRIM_BOX, unit_at(&use))}}));
  return name;
}

// As the toplevel shows it. Only Exit is in Stdlib itself; the others there are the language's.
static const char *exception_name(const Parser *parser, const char *name) {
  if (parser->unit->in_library && strcmp(name, "Undefined") == 0)
    return "CamlinternalLazy.Undefined"; // where OCaml declares it
  bool is_standard = parser->unit->in_library && (*parser->home.path || strcmp(name, "Exit") == 0);
  return arena_printf(parser->names->lasting, "%s%s%s", is_standard ? "Stdlib." : "",
                      parser->home.is_local ? "" : parser->home.path, name);
}

// exception = variant | capital "=" path
void parse_exception(Parser *parser, Structure *signature) {
  Member variant = parse_variant(parser);
  Meaning *meaning = new_meaning(parser->names, SORT_CONSTRUCTOR, variant.name.symbol->text);
  if (signature) {
    add_member(parser->names, signature, meaning);
    return;
  }
  if (variant.arity == 0 && accepts(parser->tokens, "=")) {
    if (peek(parser->tokens).kind != TOKEN_CAPITAL)
      expected(parser->tokens, "an exception", NULL);
    Path path = parse_path(parser);
    if (!path.name)
      expected(parser->tokens, "an exception", NULL);
    meaning->constructor = find_constructor(parser, path, NULL)->constructor;
  } else {
    const Constructor *exceptions = exception_type(parser->world);
    bool is_local = parser->home.is_local;
    meaning->constructor.identity = is_local ? bind_identity(parser, variant.name.span) : NULL;
    meaning->constructor.number = number_variant(parser, exception_name(parser, meaning->name),
                                                 variant.arity + is_local, exceptions);
    constructor_numbered(parser, meaning->constructor.number)->fields =
        is_local ? "#" : ""; // see rcf_argument_count
    meaning->constructor.record = record_of_variant(parser, variant);
  }
  declare_member(parser, meaning);
}

// The toplevel writes M.Leaf and {M.x = 1; y = 2}, unless the plain name would mean the same.
void qualify_hidden_names(Parser *parser) {
  Unit *unit = parser->unit;
  VEC_EACH (made, unit->constructors) {
    const Type *type = *type_slot(parser->world, made_at);
    for (int i = 0; type && *type->path && i < type->members.count; i++) {
      const Meaning *member = type->members.items[i];
      const Layer *plain = layers_of(parser->names, member->sort, intern(unit, member->name));
      bool is_plain =
          (plain && plain->meaning->type && plain->meaning->type->number == type->number);
      const char *name =
          arena_printf(parser->names->lasting, "%s%s", is_plain ? "" : type->path, member->name);
      if (member->sort == SORT_CONSTRUCTOR)
        constructor_numbered(parser, member->constructor.number)->name = name;
      else if (i == 0 && member->name[0] != '_')
        made->fields = arena_printf(parser->names->lasting, "%s%s", name,
                                    made->fields + strcspn(made->fields, " "));
    }
  }
}
