// Patterns, for every notation, and their translation into tests and bindings of the core tree.
#ifndef FRONTEND_MATCH_PATTERN_H
#define FRONTEND_MATCH_PATTERN_H

#include "frontend/tree.h"

typedef struct Pattern Pattern;
typedef VEC(Pattern *) Patterns;

typedef enum {
  PATTERN_ANY,
  PATTERN_VARIABLE,
  PATTERN_SHAPE,  // the value passes a test, and its parts match
  PATTERN_EITHER, // one of the parts matches; they bind the same names
  PATTERN_ALL,    // all of them do
  PATTERN_NOT,    // the one part does not
  PATTERN_VIEW,   // the one part matches what a function gives for the value
} PatternKind;

struct Pattern {
  PatternKind kind;
  Span span;
  int depth;
  bool binds;       // has a variable
  bool captures;    // its variables must be bound while it is tested; see pattern.c
  bool reads_state; // it takes apart something that can be changed
  bool runs_code;   // its test may run code of the program, which could make such a change
  Patterns parts;
  union {
    Variable *variable;
    struct {
      Primitive test;     // of the value and `operand`; NO_PRIMITIVE for none
      Node *operand;      // or NULL
      Primitive selector; // of the value and an index; PRIM_CAR stands for it and PRIM_CDR
    } shape;
    struct {
      Node *function;
      Nodes arguments; // that come before the value
    } view;
  };
};

Pattern *new_pattern(Unit *unit, PatternKind kind, Span span);
Pattern *variable_pattern(Unit *unit, Variable *variable);
Pattern *shape_pattern(Unit *unit, Span span, Primitive test, Node *operand, Primitive selector);
Pattern *test_pattern(Unit *unit, Span span, Primitive test, Node *operand); // has no parts
Pattern *pair_pattern(Unit *unit, PatternKind kind, Pattern *first, Pattern *second);
Pattern *view_pattern(Unit *unit, Node *function, Nodes arguments, Pattern *result);
Pattern *add_part(Unit *unit, Pattern *whole, Pattern *part); // returns the whole

// The items in pairs that pass `is_pair`, and then the tail.
Pattern *list_pattern(Unit *unit, Primitive is_pair, Patterns items, Pattern *tail);

// The form that a pattern is in, for its errors.
typedef struct {
  Unit *unit;
  Span span;
  const char *keyword;
} Matching;

// An expression that says whether `subject` matches; NULL if everything does.
Node *pattern_test(Matching form, const Pattern *pattern, Variable *subject);

// An expression for the list of the values of the pattern's variables; false if `subject` does not
// match.
Node *pattern_capture(Matching form, const Pattern *pattern, Variable *subject);

// The variable's value, for a later part of a pattern that captures.
Node *captured_value(Unit *unit, Span span, const Variable *variable);

// The pattern that takes such a list apart again, and that false does not match.
Pattern *captured_pattern(Unit *unit, const Pattern *pattern);

bool may_change_data(const Node *expression); // false only if it plainly cannot

// Makes the pattern capture, if code that runs before its variables are bound could change them.
void guard_against_changes(Pattern *pattern);

void add_variables(Unit *unit, const Pattern *pattern, Variables *variables);

// What it takes to bind the variables of some patterns, once they are known to match.
typedef struct {
  Bindings temporaries;
  Bindings variables;
  bool top_level;
} Unpacking;

// For a pattern that does not capture.
void pattern_unpack(Unit *unit, const Pattern *pattern, Variable *subject, Unpacking *unpacking);

// `body` with the variables in scope, in one frame. Without variables there is no frame, unless
// the frame is that of a call.
Node *with_unpacked(Unit *unit, Unpacking unpacking, bool is_call, Node *body);

#endif
