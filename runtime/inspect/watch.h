// What the parts of the inspector share.
#ifndef RCF_WATCH_H
#define RCF_WATCH_H

#include "runtime/inspect/inspect.h"
#include "support/arena.h"
#include "support/table.h"

// The part of an expression that it is waiting for, or -1. Loose text could come apart there.
typedef struct {
  int part;
  bool loose;
} Awaited;

// An expression whose value is awaited. Together these are the pending computation.
typedef struct {
  int origin;        // the operand that was asked for; -1 for a call that the runtime makes
  int written;       // the first expression with text that it became, before any call; or -1
  int shown;         // the latest expression with text that it has become, or -1
  Value shown_frame; // where that one is evaluated
  Value frame;       // where evaluation is now
  Value opened;      // a frame that is being filled
  int opener;        // the expression that made it
  int first_operand; // its finished operands are from here on
  int surplus;       // how many operands, just before those, wait to be given to its value
  bool has_called;
  bool is_unshown; // it is now in a function that is not shown
  int call;        // the innermost pending call, by its number in the history; 0 if none
  int entered;     // the latest call that this expression itself has become, likewise
  int context;     // all that waits from here outwards, plus one; 0 until it is worked out
  Awaited awaited; // when that was done
} Pending;

typedef struct {
  int expression; // -1 for an argument that a function has received
  Value value;
} Operand;

// An environment: a frame, and the expression that made it or -1.
typedef struct {
  int scope;
  Value frame;
} Environment;

typedef struct {
  const RcfInspection *inspection;
  const RcfExpression *expressions;
  Arena arena;
  Pending *pending; // the collector sees these two arrays
  Operand *operands;
  int depth, operand_count, call_depth;
  Table lambdas;         // from code to its expression, plus one
  Table continuations;   // what each has left to do, as text
  Environment outermost; // where the present top-level expression is evaluated
  Value top_frame, last_value, answer;
  Value printed; // the answer, with all its parts demanded
  long steps, unseen_steps;
  bool is_unseen; // see RcfInspection.watched_from
} Watch;

extern Watch rcf_watch;

static inline Pending *rcf_innermost(void) {
  return &rcf_watch.pending[rcf_watch.depth - 1];
}

// watch.c: a growing array that the collector sees, with room for one more.
void *rcf_with_room(void *items, int count, int *room, size_t item_size);

// describe.c
enum { BRIEF_WIDTH = 60 };
const RcfExpression *rcf_code_of(Value value); // the function that a closure was made from, or NULL
const RcfExpression *rcf_lambda_of(Value value);  // likewise, unless that stands for a primitive
const RcfExpression *rcf_waiting_of(Value value); // unless it has begun to run; or NULL
const char *rcf_rest_of(Value continuation);      // as the pending computation, with a hole
bool rcf_is_inside(int inner, int outer);         // in the tree and in the text
void rcf_add_source(Text *out, const RcfExpression *expression, size_t limit);
void rcf_add_parameters(Text *out, const RcfExpression *lambda);
void rcf_add_value(Text *out, Value value);

// term.c. A call, under the names that its caller knows, or else those of the top level. Returns
// where in the text its function ends.
size_t rcf_add_call_text(Text *out, const RcfExpression *lambda, Value home,
                         const Operand *arguments, const Environment *caller);

// The source of a pending expression from `from` to `to`, with values in place of what is known.
void rcf_add_stretch(Text *out, const Pending *pending, int from, int to);

// Likewise for any expression that is being evaluated in `frame`.
void rcf_add_part_of(Text *out, int expression, Value frame, const Operand *known, int count,
                     int from, int to);

// A value as an expression. Returns whether ML needs it in parentheses beside anything else.
bool rcf_add_term(Text *out, Value value);
Environment rcf_enclosing(Environment environment);
int rcf_slot_named(int scope, const char *name); // or -1
bool rcf_is_in_parentheses(const RcfExpression *expression);

// trace.c
void rcf_write_trace(const Text *lines);
void rcf_trace_call(const char *call);
void rcf_trace_step(const char *call); // the same call, under the names of the top level
void rcf_trace_return(Value value);
void rcf_trace_jump(const char *jump);
void rcf_trace_landing(Value value);
void rcf_trace_expression(const RcfExpression *expression, Value frame);
void rcf_trace_filling(int binder, Value frame, int slot);

// substitution.c. Each does nothing unless that is the trace.
void rcf_substitute_entering(int number, Value frame);
void rcf_substitute_calling(const RcfExpression *lambda);
void rcf_substitute_finishing(Value value); // the innermost pending expression
void rcf_substitute_landing(bool is_raise); // after a jump
void rcf_substitute_now(void);              // before the present redex prints or fails

// Of the recursive binders that the program's text still has, the innermost that binds the name.
Environment rcf_open_binder_of(const char *name); // its scope is -1 if there is none

// pending.c: the pending computation, with `hole` for the innermost of `depth` expressions. False
// if no text of the program can show it. A `loose` hole could come apart beside an operator.
bool rcf_add_pending(Text *out, int depth, const char *hole, bool loose);
int rcf_record_context(void); // the same as a Context of the history

#endif
