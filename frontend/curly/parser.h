// What the parts of the curly parser share.
#ifndef FRONTEND_CURLY_PARSER_H
#define FRONTEND_CURLY_PARSER_H

#include "frontend/build.h"
#include "frontend/curly/curly.h"
#include "frontend/frontend.h"

// curly.c
Node *curly_expression(Unit *unit, Datum *datum);
Nodes curly_expressions(Unit *unit, Datum **data, int count);
const Form *curly_form(const Datum *datum); // that a name stands for here, or NULL
bool is_strict_form(const char *word);      // a misshapen use stops the compiler
bool is_reserved(const Symbol *name);

// binding.c
Variable *curly_variable(const Use *use, const Datum *datum);
Node *in_scope_of(Variable *variable, Unit *unit, Datum *body);
Bindings curly_definitions(Unit *unit, Data data); // which stay in scope
Node *curly_fun(const Use *use);
Node *curly_refun(const Use *use);
Node *curly_with(const Use *use);
Node *curly_with_star(const Use *use);
Node *curly_rec(const Use *use);
Node *curly_local(const Use *use);
Node *curly_unlet(const Use *use);
Node *misplaced_define(const Use *use);

// records.c
Node *curly_record(const Use *use);
Node *curly_get(const Use *use);
Node *curly_set_field(const Use *use, Primitive how);

// jumps.c
Node *curly_delay(const Use *use);
Node *curly_let_cc(const Use *use);
Node *curly_try(const Use *use);
Node *curly_throw(const Use *use);

// library.c
Node *with_curly_library(Unit *unit, Node *program);
bool is_in_curly_library(const char *name);
bool is_curly_alias(const char *name); // the library makes it another name of a primitive

#endif
