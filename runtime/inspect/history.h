// Everything that a diagram draws, and how it changed from step to step.
#ifndef RCF_HISTORY_H
#define RCF_HISTORY_H

#include "runtime/inspect/watch.h"

#include <limits.h>

typedef struct Thing Thing;

// What a field holds from some step on: text, an arrow, or neither if it is blank.
typedef struct {
  long step;
  const char *text;
  const Thing *target;
  const char *brief; // for pictures: a target that is data as it then read, or a primitive's name
} Content;

typedef struct {
  const char *name; // or NULL
  VEC(Content) contents;
} Field;

typedef enum { THING_FRAME, THING_CLOSURE, THING_DATA } ThingKind;

struct Thing {
  ThingKind kind;
  int serial; // among all things
  int number; // among frames, closures or data
  Value value;
  const RcfExpression *expression;     // that made it; NULL for a thunk or a continuation
  Thing *frame;                        // a frame's parent, or where a closure was made
  const char *caption;                 // unless its kind and its maker say; or NULL
  VEC(Value) kept_frames, kept_values; // what it keeps alive without an arrow
  Field *fields;
  int field_count;
  long born, last_alive; // steps
  bool is_old;           // it was made unseen, and is drawn only while it is alive
  int mark;              // the latest search for what is alive that has found it
  int call;              // that a frame was made for, or 0
};

typedef struct {
  const RcfExpression *expression; // or NULL
  const Thing *frame;              // the current one, or NULL
  const char *note;
  int call;

  // Only for the page.
  bool is_call;
  const Thing *home; // where the variable of this step was found, or NULL
  int field;         // and which of its bindings that was
  int context;
  size_t printed; // bytes of output so far
} Step;

#define NEVER LONG_MAX

typedef struct {
  const char *text;
  size_t function_end; // in that text; the arguments follow
  const RcfExpression *function;
  int caller;
  int replaces; // the call that made this one in tail position, or 0
  Thing *frame; // or NULL
  long began;   // at this step
  long left;    // the step at which it returned, made a tail call or was jumped out of
  long ended;   // at which nothing waited for it any more
  Content result;
} Call;

// One layer of the pending work: {* 4 □} is "{* 4 " and "}".
typedef struct {
  int outer; // or 0
  const char *before, *after;
} Context;

typedef struct {
  VEC(Thing *) things;
  VEC(Step) steps;
  VEC(Call) calls;       // numbered from 1
  VEC(Context) contexts; // likewise
  Table by_value;        // serials, plus one
  Table unshown;         // of the frames that are not drawn, their numbers of slots
  int frames, closures, data;
  int marks;           // searches for what is alive
  long marked_until;   // the last step that the latest one stands for
  const Thing *answer; // or NULL
  Text output;
  bool ended;
} History;

extern History rcf_history;

static inline long rcf_next_step(void) {
  return rcf_history.steps.count;
}

// history.c
void rcf_record_frame(const RcfExpression *maker, Value frame);
void rcf_record_closure(const RcfExpression *lambda, Value closure);
void rcf_record_waiting(Value waiting);
void rcf_record_continuation(Value continuation);
void rcf_record_store(Value frame, int slot);
void rcf_record_change(Value data); // whose parts may have changed
void rcf_record_answer(Value value);
void rcf_give_frame(int call, Thing *frame);
Thing *rcf_thing_for(Value value); // or NULL
Thing *rcf_frame_for(Value frame); // the nearest that is drawn, or NULL
const char *rcf_short_text(Value value);

// steps.c
void rcf_record_call(const RcfExpression *function, const char *text, size_t function_end,
                     Value frame);
void rcf_record_return(const Pending *pending, Value result); // RCF_UNSET after a jump
int rcf_record_layer(int outer, const char *before, const char *after);
void rcf_record_step(const RcfExpression *expression, Value frame, const char *note);

// living.c. Sets `last_alive` of all that the program can reach now.
void rcf_mark_living(bool is_last_step);

static inline Call *rcf_call_numbered(int number) {
  return &rcf_history.calls.items[number - 1];
}

// The latest step's view.
bool rcf_is_alive(const Thing *thing);
bool rcf_is_drawn(const Thing *thing);
Content rcf_content_of(const Field *field);
const char *rcf_text_of(Content content); // an arrow's is its target's label; a blank's is empty
const char *rcf_label_of(const Thing *thing); // E1, C1 or D1
const char *rcf_caption_of(const Thing *thing);
const char *rcf_headline(void); // the latest note, unless that would spoil an exercise

// diagram/ draws the other formats.
void rcf_draw_text(Text *out);
void rcf_draw_json(Text *out);

#endif
