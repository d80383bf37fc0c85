// ML's patterns, and their translation into tests and bindings of the core tree.
#ifndef FRONTEND_ML_PATTERN_H
#define FRONTEND_ML_PATTERN_H

#include "frontend/text/tokens.h"

typedef struct Pattern Pattern;

typedef enum {
  PATTERN_ANY,
  PATTERN_VARIABLE,
  PATTERN_CONSTANT,
  PATTERN_TUPLE,
  PATTERN_CONS,
  PATTERN_EITHER,
  PATTERN_BOTH, // p as name
} PatternKind;

struct Pattern {
  PatternKind kind;
  Span span;
  int depth;
  bool binds; // has a variable
  union {
    Variable *variable;
    Node *constant;
    VEC(Pattern *) parts;
  };
};

Pattern *parse_pattern(Tokens *tokens);
Pattern *parse_simple_pattern(Tokens *tokens); // one that can be a parameter
bool starts_simple_pattern(Token token);

// What it takes to bind the variables of some patterns, once they are known to match.
typedef struct {
  Bindings temporaries;
  Bindings variables;
  bool top_level;
} Unpacking;

// An expression that says whether `subject` matches; NULL if everything does. Errors point at
// `form`, under the name `keyword`.
Node *pattern_test(Unit *unit, const Pattern *pattern, Variable *subject, Span form,
                   const char *keyword);

void pattern_unpack(Unit *unit, const Pattern *pattern, Variable *subject, Unpacking *unpacking);

// `body` with the variables in scope, in one frame. Without variables there is no frame, unless
// the frame is that of a call.
Node *with_unpacked(Unit *unit, Unpacking unpacking, bool is_call, Node *body);

#endif
