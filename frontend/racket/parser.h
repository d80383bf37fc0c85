// What the parts of the Racket parser share.
#ifndef FRONTEND_RACKET_PARSER_H
#define FRONTEND_RACKET_PARSER_H

#include "frontend/build.h"
#include "frontend/frontend.h"
#include "frontend/match/match.h"
#include "frontend/racket/racket.h"
#include "support/id_table.h"

// Every file has the names of the base, and those of at most one other layer.
typedef enum { LAYER_BASE, LAYER_PLAI, LAYER_SICP, LAYER_COUNT } Layer;

// A table of forms, which ends with NULL spellings.
typedef struct {
  const Form *forms;
  Layer layer;
  bool defines; // its parsers add steps to the body that they are in, and return NULL
} FormGroup;

typedef struct {
  const Form *form;
  const FormGroup *group;
} KnownForm;

// A name, and the variable that it stands for.
typedef struct {
  Symbol *name;
  Variable *variable;
} Naming;

// One definition or expression of a body.
typedef struct Step {
  Variable *variable; // or NULL
  Node *value;        // or NULL until all the body's names are known, and `parse` can make it
  Node *(*parse)(const struct Step *step);
  Use use;
  const Datum *datum;
  const Constructor *constructor;
  int field;
  bool only_if_used;
} Step;

typedef struct {
  VEC(Step) steps;
  int first_variable; // the ids of its own start here
  bool is_top_level;
} Body;

typedef struct Library Library;

// One program.
typedef struct {
  VEC(KnownForm) forms;   // by Symbol.keyword, from 1
  VEC(Module *) files;    // all that have been opened
  VEC(Module *) finished; // each after those that it requires
  Library *library;
} Parser;

// One file, or the library.
struct Module {
  Unit *unit;
  Parser *parser;
  const SourceFile *file;
  const char *real_path; // or NULL
  Layer layer;
  bool is_finished;
  bool has_plain_error; // racket/base has put its own in place of plai's

  IdTable scope;         // by symbol: its variable, or NULL
  VEC(Naming) shadowed;  // what each name meant before it was bound
  Body *body;            // the one whose definitions are being found
  const char *procedure; // in the library, the one being parsed if programs can name it

  bool provides_all; // as #lang plai does
  VEC(Use) provisions;
  Data main_forms; // of (module+ main ...)
  VEC(Naming) exports;
  Bindings forms, submodule;
};

#define LIBRARY_CALL(use, name, ...) call_library(use, name, NODES((use)->unit, __VA_ARGS__))

// scope.c
Module *new_module(Unit *unit, Parser *parser);
Variable *variable_named(Module *module, const Symbol *name); // or NULL
bool is_unbound_word(Module *module, const Datum *datum, const char *text);
void bind_name(Module *module, Symbol *name, Variable *variable);
void bind_variables(Module *module, Variables variables);
void bind_pattern(Module *module, const Pattern *pattern);
int open_scope(const Module *module);
void close_scope(Module *module, int opened);
_Noreturn void refuse_keyword(Unit *unit, const Datum *keyword);
Symbol *expect_name(const Use *use, const Datum *datum);
Variable *parse_variable(const Use *use, const Datum *datum);   // not yet bound
Variable *define_name(Module *module, Symbol *name, Span span); // in the present body
bool is_own(const Module *module, const Variable *variable);
Node *mention_variable(Unit *unit, Variable *variable, Span span);
Node *parse_name(Module *module, const Datum *name, int arguments); // -1 unless it is called

// library.c
void open_library(Module *main);
Module *library_module(const Parser *parser);
Variable *library_struct_variable(const Module *module, const Symbol *name);         // or NULL
Node *library_meaning(Module *module, const Symbol *name, Span span, int arguments); // or NULL
Node *call_library(const Use *use, const char *name, Nodes arguments);
bool is_in_library(const char *name);
Node *with_library(Parser *parser, Node *program);

// expression.c
void name_forms(Unit *unit, Parser *parser);
KnownForm form_named(Module *module, const Datum *datum); // its form is NULL if it is none
Node *parse_expression(Module *module, const Datum *datum);
Node *parse_callee(Module *module, const Datum *datum, int arguments);
Nodes parse_each(Module *module, Datum *const *data, int count);

// body.c
extern const Form definition_forms[];
void add_step(Module *module, Step step);
void find_definitions(Module *module, Body *body, Datum *const *data, int count);
Bindings parse_steps(Module *module, Body *body, bool keeps_unused);
Node *parse_body(const Use *use, Datum *const *data, int count);
Node *parse_defined_value(const Use *use);
Node *parse_local(const Use *use);

// binding.c
extern const Form binding_forms[];
Node *parse_function(const Use *use, const Datum *parameters, Datum *const *body, int count);
// Likewise with several lists of parameters, the innermost first.
Node *parse_curried_function(const Use *use, const Datum *const *levels, int depth,
                             Datum *const *body, int count);
Pattern *values_pattern(const Use *use, const Datum *names);

// control.c, loops.c and plai.c
extern const Form control_forms[], sicp_forms[], loop_forms[], plai_forms[];
Data clause_at(const Use *use, int place, bool *is_else); // not empty; only the last can be else

// quote.c
extern const Form quote_forms[];
Node *quoted(Module *module, const Datum *datum);
Node *quoted_string(const Use *use, const char *string);
bool is_marked(const Datum *datum, const char *mark); // as ,x is with unquote
int tail_place(const Datum *list); // in a quasiquote; its count if it has no tail
Datum items_from(const Datum *list, int first);

// pattern.c
Matching matching_of(const Use *use);
extern const Form match_forms[];
Pattern *parse_match_pattern(const Use *use, const Datum *datum);
Pattern *literal_pattern(const Use *use, const Datum *datum);
Pattern *bound_pattern(const Use *use, const Datum *name); // a variable, now in scope
Pattern *record_pattern(const Use *use, Span span, const Constructor *constructor);

// records.c
extern const Form struct_forms[], type_forms[];
Node *parse_struct_copy(const Use *use);
const Constructor *constructor_named(Module *module, const Datum *name); // or NULL

// language.c. Returns where the file's forms start.
int read_language_line(Module *module);

// module.c
extern const Form module_forms[];
Module *require_file(const Use *use, const Datum *path);

// imports.c
void import_all(const Use *use);
void find_exports(Module *module);

#endif
