// What the parts of the ML parser share.
#ifndef FRONTEND_ML_PARSER_H
#define FRONTEND_ML_PARSER_H

#include "frontend/build.h"
#include "frontend/match/match.h"
#include "frontend/ml/lexer.h"
#include "frontend/ml/ml.h"
#include "frontend/ml/scope.h"

// The definitions after one `let`.
typedef struct {
  Span span;
  bool recursive;
  bool top_level;
  bool has_body; // after `in`
  Clauses clauses;
  Meanings bound;
} Definitions;

typedef struct {
  Node *expression; // or NULL
  Binding hidden;   // or else, if it has a variable, one that the program cannot see
  Definitions definitions;
} Phrase;

typedef VEC(Phrase) Phrases;

// The module whose phrases are being read.
typedef struct {
  Structure *structure; // NULL for the program itself
  const char *path;     // as in "Outer.Inner."
  const char *prefix;   // of its variables: the path, but different for two modules of one name
  Phrases *phrases;     // which it adds to
  bool is_local;        // inside an expression
} Home;

// What one entry of a session leaves to the next. A program is one entry.
struct Declarations {
  const Declarations *earlier;
  Meanings bound;
  VEC(const Type *) types;
  VEC(const char *) prefixes; // once for each module that has asked for it
};

// What the program and the library have in common.
typedef struct {
  Names names;
  Declarations *declarations;
  IdTable types;         // by the number of a constructor: its type, or NULL
  IdTable prefix_counts; // by symbol
  struct Library *library;
} World;

typedef struct {
  Unit *unit;
  Tokens *tokens;
  World *world;
  Names *names;
  Home home;
  int *next_and; // by token, once it is needed; see definitions.c
  // The latest mention of a value, which a call or a field access may know more about.
  const Node *mention;
  const Meaning *mentioned;
  int handler_depth;
  bool wants_exception; // the next constructor comes after `raise`
} Parser;

// A name that may come after a module's.
typedef struct {
  const Structure *module; // or NULL
  Symbol *name;
  Span span;
} Path;

// For the shorthands of build.h.
static inline Use use_at(const Parser *parser, Span span, const char *keyword) {
  return (Use){.unit = parser->unit, .keyword = keyword, .span = span};
}

static inline bool is_capital(const Symbol *name) {
  return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

static inline Node *right_to_left(Node *call) {
  call->call.right_to_left = true;
  return call;
}

static inline Node *written(const Use *use, Primitive id, Nodes operands) {
  return right_to_left(as_written(operation_at(use, id, operands)));
}

static inline Constructor *constructor_numbered(const Parser *parser, int number) {
  return parser->unit->constructors.items[number];
}

static inline const Type **type_slot(World *world, int number) {
  return id_table_at(&world->types, number);
}

static inline Node *constructor_at(const Use *use, int number) {
  return new_constructor_constant(use->unit, use->span, use->unit->constructors.items[number]);
}

// ml.c
// Up to the end of the text or of a module. Returns whether the last was an expression.
bool parse_phrases(Parser *parser);
Node *with_phrases(Unit *unit, Phrases phrases, Node *rest);
void declare_member(Parser *parser,
                    Meaning *meaning); // binds it, as a member of the current module

// expressions.c
Node *parse_sequence(Parser *parser);
Node *parse_application(Parser *parser);
Node *parse_simple(Parser *parser); // one that can be an argument
Node *parse_atom(Parser *parser);   // likewise, but without a field or an index after it
bool starts_simple(Parser *parser);
Nodes parse_items(Parser *parser, Token opener, const char *closer);
// Puts temporaries in the place of a few operands, so that a trace shows each value as it comes.
// Returns their bindings, the last operand first.
Bindings name_operands(const Use *use, Nodes operands);
Node *gather(Unit *unit, Span span, Primitive primitive, Nodes parts);
const Type *known_type(const Parser *parser, const Node *node);

// An argument that begins a line without being indented was probably meant to stand on its own.
void suspect_missing_separator(Parser *parser, int call_start);

// operators.c
Node *parse_ml_expression(Parser *parser);   // which stops at a semicolon
bool is_old_or(Parser *parser, Token token); // `or` is || unless the program binds that name
Node *parse_sign(Parser *parser, Token mark);
Node *parse_prefixed(Parser *parser, Token mark);
bool is_prefix_operator(Token token);
bool is_binding_operator(Token token, const char *keyword); // let* is one of "let"
int value_name_length(Parser *parser, int distance); // in tokens: 1, or 3 for ( + ), or 0 for none
Symbol *value_name_at(Parser *parser, int distance);
Symbol *take_value_name(Parser *parser);
Symbol *operator_name(Unit *unit, const char *mark);

// values.c
void add_built_ins(Names *names, Structure *stdlib);
Node *mention_value(Parser *parser, Path path);
Node *mention_library(Parser *parser, const char *module, const char *name, Span span);
// spans[i] is that of the call up to argument i. `meaning` is the function's, or NULL.
Node *apply_all(Parser *parser, Node *function, const Meaning *meaning, Nodes arguments,
                const Span *spans);
Node *apply_operator(Parser *parser, Span span, Token mark, Node *left, Node *right);

// control.c
Node *parse_if(Parser *parser, Token keyword);
Node *parse_match(Parser *parser, Token keyword);
Node *parse_try(Parser *parser, Token keyword);
Node *parse_function_cases(Parser *parser, Token keyword);
Node *parse_for(Parser *parser, Token keyword);
Node *parse_while(Parser *parser, Token keyword);
Node *parse_assert(Parser *parser, Token keyword);
Node *parse_lazy(Parser *parser, Token keyword);

// definitions.c
Node *parse_fun(Parser *parser, Token keyword);
Node *parse_let(Parser *parser, Token keyword);
Node *parse_let_operator(Parser *parser, Token mark);
Clause parse_definition(Parser *parser, const char *prefix, Meanings *bound);
Phrase parse_let_phrase(Parser *parser);
Node *with_definitions(Unit *unit, Span span, const Definitions *definitions, Node *body);

// failures.c. These move the place that a Match_failure or an Assert_failure gives.
void move_failure(Unit *unit, Node *form, int start);
void move_let_failures(Unit *unit, Node *let, const Definitions *definitions);

// checks.c
bool sees_checked_definition(Parser *parser);
const Type *standard_type(Parser *parser, const Symbol *name); // or NULL
void add_type_check(Parser *parser, Nodes *checks, Variable *parameter, const Type *type);
Node *after_checks(Unit *unit, Nodes checks, Node *body);

// knots.c: the bindings of a let rec, rearranged if its data mentions itself.
Bindings tie_data(Unit *unit, Bindings bindings);

// variants.c
extern const Type any_exception; // stands for exn, where that type is expected
const Meaning *find_constructor(Parser *parser, Path path, const Type *expected);
int arguments_wanted(const Parser *parser, const Meaning *meaning);
_Noreturn void wrong_argument_count(Parser *parser, Path path, int wanted, int given);
Node *parse_constructed(Parser *parser, Path path, bool may_have_argument);

// records.c. A ref has the field `contents`, and NULL for its type.
const Type *find_record(Parser *parser, const Path *fields, int count, const Type *expected);
const Meaning *field_in(Parser *parser, const Type *record, Path field);
Path parse_field(Parser *parser);
Node *parse_record(Parser *parser, Token opener);
Node *parse_record_of(Parser *parser, Token opener, const Type *expected);
Node *parse_access(Parser *parser, int start, Node *whole, bool may_assign); // after a dot
Node *parse_assigned(Parser *parser, bool may_assign); // the value after <-, or NULL

// arrays.c
Node *parse_array(Parser *parser, Token opener);
Node *parse_indexed(Parser *parser, int start, Node *whole, bool may_assign);

// patterns.c
typedef struct {
  Parser *parser;
  const char *prefix;   // of its variables
  const Type *expected; // of the value, or NULL
  Meanings bound;       // for the caller to put in scope
} PatternParser;

Pattern *parse_pattern(PatternParser *patterns);
Pattern *parse_simple_pattern(PatternParser *patterns); // one that can be a parameter
bool starts_simple_pattern(Token token);
Pattern *unit_pattern(Unit *unit, Span span);
Pattern *tuple_pattern(Unit *unit, Patterns parts);
const Type *type_of_pattern(Parser *parser, const Pattern *pattern); // or NULL
Meaning *new_value(Parser *parser, const char *prefix, const Symbol *name);

// types.c. Each gives NULL unless what it has read names a declared type.
const Type *parse_type(Parser *parser);
const Type *parse_product(Parser *parser, int *count);
const Type *parse_applied_type(Parser *parser); // as in (int, string) Hashtbl.t list
const Type *parse_annotation(Parser *parser, bool stops_at_arrow); // if a colon is next
void parse_type_parameters(Parser *parser);

// declarations.c. These go on after the keyword. With a signature they only add names to it.
void parse_type_declarations(Parser *parser, Structure *signature);
void parse_exception(Parser *parser, Structure *signature);
void qualify_hidden_names(Parser *parser);

// modules.c
int qualifier_length(Tokens *tokens); // how many tokens M.N. has, if that is next
Path parse_path(Parser *parser);      // its name is NULL in front of M.( ... )
Meaning *find_meaning(Parser *parser, Sort sort, Path path); // or NULL
const Type *parse_type_name(Parser *parser);
Structure *parse_module_expression(Parser *parser, const char *name);
void parse_module(Parser *parser); // after the keyword
void parse_open(Parser *parser);
void parse_include(Parser *parser);

// formats.c: a call that has a literal format and all its arguments; or NULL.
Node *direct_printing(Parser *parser, const Meaning *function, Span span, Nodes arguments);

// labels.c. A call of one of the library's few functions with labels; NULL for any other function.
Node *parse_labelled_call(Parser *parser, Node *function, const Meaning *meaning, int start);

// library.c
void open_ml_library(World *world);
Structure *standard_module(World *world, const char *name);
Meaning *standard_meaning(World *world, Sort sort, const Symbol *name); // in Stdlib, or NULL
const Constructor *exception_type(World *world);
Symbol *library_variable(World *world, const Meaning *definition);
Node *with_ml_library(World *world, Node *program);

// lacking.c. `module` is "" for a plain name.
extern const char stdlib_lacks[];
bool is_lacking(const char *module, const char *name);
void add_lacking(Names *names, Structure *module, const char *name);
_Noreturn void refuse_lacking(Unit *unit, int offset, const char *name);
void refuse_foreign_token(Tokens *tokens);

// hints.c
const char *diagnose_ml(Tokens *tokens);
_Noreturn void fail_unbound(Parser *parser, Sort sort, Path path);

#endif
