// What the parts of the EOPL parser share.
#ifndef FRONTEND_EOPL_PARSER_H
#define FRONTEND_EOPL_PARSER_H

#include "frontend/eopl/eopl.h"

typedef struct {
  Tokens tokens;
  // For the index of each letrec token, the names it binds; see letrec_names.c.
  struct Names {
    Symbol *name;
    struct Names *next;
  } * *letrec_names;
  int tokens_searched;
} Parser;

// Parses the rest of a form whose first token has been taken.
typedef Node *EoplForm(Parser *parser, Token first);

// eopl.c
Node *eopl_expression(Parser *parser);
Node *eopl_procedure(Parser *parser, int start, const char *separator, const char *shape);
Node *eopl_call(Parser *parser, Token opener, Node *callee); // from after the callee

// later.c. The form that a name just taken begins, or NULL.
EoplForm *later_form(Tokens *tokens, Token name);

// letrec_names.c
void find_letrec_names(Parser *parser);

// types.c
void skip_annotation(Tokens *tokens); // `: type`, if there is one
bool sees_bracketed_type(Tokens *tokens);

// A name, perhaps with a type before or after it. In a letrec, any name before another is a type.
Variable *expect_typed_variable(Tokens *tokens, bool in_letrec, const char *shape);

#endif
