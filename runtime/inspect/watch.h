// What the parts of the inspector share.
#ifndef RCF_WATCH_H
#define RCF_WATCH_H

#include "runtime/inspect/inspect.h"
#include "support/arena.h"
#include "support/table.h"

// An expression whose value is awaited. Together these are the pending computation.
typedef struct {
  int origin;        // the operand that was asked for; -1 for a call that the runtime makes
  int shown;         // the latest expression with text that it has become, or -1
  Value shown_frame; // where that one is evaluated
  Value frame;       // where evaluation is now
  Value opened;      // a frame that is being filled
  int opener;        // the expression that made it
  int first_operand; // its finished operands are from here on
  bool has_called;
  int call; // the innermost pending call, for the page; 0 if none
} Pending;

typedef struct {
  int expression; // -1 for an argument that a function has received
  Value value;
} Operand;

typedef struct {
  const RcfInspection *inspection;
  const RcfExpression *expressions;
  Arena arena;
  Pending *pending; // the collector sees these two arrays
  Operand *operands;
  int depth, operand_count, call_depth;
  Table lambdas; // from code to its expression, plus one
  Value top_frame, last_value, answer;
  long steps;
} Watch;

extern Watch rcf_watch;

// describe.c
enum { BRIEF_WIDTH = 60 };
const RcfExpression *lambda_of(Value value); // or NULL
void add_source(Text *out, const RcfExpression *expression, size_t limit);
void add_parameters(Text *out, const RcfExpression *lambda);
void add_value(Text *out, Value value);
void add_call_text(Text *out, const RcfExpression *lambda, Value home, const Operand *arguments);

// trace.c
void trace_call(const char *call);
void trace_return(Value value);
void trace_expression(const RcfExpression *expression, Value frame);
void trace_filling(int binder, Value frame, int slot);

// pending.c: the pending computation, with `hole` for the innermost of `depth` expressions.
void add_pending(Text *out, int depth, const char *hole);

#endif
