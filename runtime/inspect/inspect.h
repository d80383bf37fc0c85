// Watching a program run: traces and environment diagrams.
//
// There is no second interpreter. The -O0 program itself calls the rcf_see functions as it goes,
// and the frames that they are shown are its real ones.
#ifndef RCF_INSPECT_H
#define RCF_INSPECT_H

#include "runtime/internal.h"

typedef enum {
  RCF_EXPRESSION_LEAF, // a constant, or anything else without parts
  RCF_EXPRESSION_VARIABLE,
  RCF_EXPRESSION_LAMBDA,
  RCF_EXPRESSION_LET,
  RCF_EXPRESSION_REC,
  RCF_EXPRESSION_OTHER,
} RcfExpressionKind;

typedef enum { RCF_SLOT_PLAIN, RCF_SLOT_BOX, RCF_SLOT_THUNK, RCF_SLOT_DELAYED } RcfSlotKind;

typedef struct {
  const char *name;
  RcfSlotKind kind;
  int lambda; // its right side, which for a delayed slot is a function
} RcfSlot;

// Expressions are numbered in the order of the text, so an expression's parts follow it.
typedef struct {
  RcfExpressionKind kind;
  int start, end; // in the source
  bool synthetic; // the program does not have it as text
  bool builtin;   // a function or frame of the library or of the compiler, which is not shown
  bool in_library;
  bool finishes;  // it demands all the parts of an answer
  bool top_level; // its frame is the program's own
  bool defines;   // it binds top-level definitions
  bool is_form;   // of the main file's top level, or the right side of a definition there
  bool binds_pattern;
  bool is_unframed; // it is in a function whose call has no frame until a pattern matches
  bool is_round;    // of a for loop
  int whole;        // the outermost expression with this same text, as a cond is of its clauses
  bool applies;     // it is a function followed by its argument, which binds tightest
  int last_part;    // the last expression inside it, or itself
  int scope;        // the expression that made the frame it is evaluated in, or -1
  int level;        // frames around it

  int home_level, slot; // of a variable; `slot` is -1 if the value may change
  const char *mentions; // the name of a variable that is looked up in frames; or NULL
  bool is_unbound;

  const char *searched; // under dynamic scope, the name of a variable that never changes; or NULL
  const char *hides;    // of an unlet; or NULL

  int slot_count; // of the frame that it makes
  const RcfSlot *slots;

  int body_start, body_end; // in the source; both 0 for ML's `function`, which has several

  // Of a function.
  const char *name; // or NULL
  const char *body;
  int later_start, later_end; // in ML, of the parameters after this one
  bool is_inner;              // it is only what the function of its name returns
  int parameter_count;
  const char *const *parameters;
  bool continues; // it is the body of the expression before it, a function that makes a frame
  bool gathers;   // it only takes the first of several parameters that were written together
  bool waits;     // it stands for its body, which is evaluated on demand
  bool is_cases;  // it is ML's `function`, whose parameter has no name
  bool has_rest;  // its last parameter takes all further arguments
} RcfExpression;

typedef enum {
  RCF_TRACE_NONE,
  RCF_TRACE_CALLS,
  RCF_TRACE_ENV,
  RCF_TRACE_STEPS,
  RCF_TRACE_SUBSTITUTION
} RcfTrace;

typedef enum {
  RCF_DIAGRAM_NONE,
  RCF_DIAGRAM_TEXT,
  RCF_DIAGRAM_JSON,
  RCF_DIAGRAM_PICTURE, // these two only leave a history, for diagram/ to draw
  RCF_DIAGRAM_FILM,    // with all that the page shows of each step
} RcfDiagram;

typedef struct {
  const RcfExpression *expressions;
  const char *bare_source; // the source with its comments blanked out
  bool is_dynamic;         // in scope
  RcfTrace trace;
  RcfDiagram diagram;
  bool live_only;
  bool blank;       // values and arrows are left for a student to fill in
  int watched_from; // in the source; what is before it runs unseen, as a session's earlier entries
  long step;        // to draw, or -1 for the end
  long max_steps;   // or 0 for no limit
} RcfInspection;

// Like rcf_run. Adds a diagram that is text or JSON to `out`.
int rcf_inspect(const RcfInspection *inspection, const RcfProgram *program, int count,
                char *const *arguments, Text *out);

// `id` is the number of an expression.
Value rcf_see_operand(long id, Value frame); // its value will come to rcf_see_value
Value rcf_see_tail(long id, Value frame);    // its value is that of the one around it
Value rcf_see_value(Value value);
Value rcf_see_argument(Value value);
Value rcf_see_call(long id, Value frame);
Value rcf_see_frame(long id, Value frame);
Value rcf_see_store(Value frame, long slot);
Value rcf_see_closure(long id, Value closure);

#endif
