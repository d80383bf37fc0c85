// What the two notations of brackets share: a table of forms, and the checks of their shapes.
#ifndef FRONTEND_FORM_H
#define FRONTEND_FORM_H

#include "frontend/text/reader.h"

typedef struct Form Form;
typedef struct Module Module;

// What is wrong with a use of a form that may be wrong, as long as it is never reached.
typedef struct {
  jmp_buf escape;
  int offset;
  Unbound complaint;
} Pardon;

// One use of a form, as its parser sees it.
typedef struct {
  Unit *unit;
  Module *module; // in the Racket notation; otherwise NULL
  const Form *form;
  const char *keyword;
  Span span;
  Datum **parts; // after the keyword
  int count;
  Pardon *pardon; // or NULL if a mistake in its shape stops the compiler
} Use;

struct Form {
  const char *spellings;
  Node *(*parse)(const Use *use);
  const char *shape; // what follows the keyword
};

// Gives each spelling of the form this number as its keyword.
void name_form(Unit *unit, const Form *form, int keyword);

Use use_of(Unit *unit, Module *module, const Form *form, const Datum *list);

// Calls `parse`. If the use is misshapen, gives an expression that is warned of, and fails.
Node *parse_with_pardon(Use use, Node *(*parse)(const Use *use));

_Noreturn void misshapen_at(const Use *use, int offset, const char *problem);
void expect_parts(const Use *use, int least, bool or_more);

// `datum` must be a list; `what` says of what.
Data expect_list(const Use *use, const Datum *datum, const char *what);

// `and` of the operands. The last is in tail position, so `tester` does not see it.
Node *new_conjunction(const Use *use, Primitive tester, Nodes operands);

// A call, with advice for two common slips in case it fails.
Node *new_application(Unit *unit, Span span, Datum *const *parts, Node *callee, Nodes arguments);

#endif
