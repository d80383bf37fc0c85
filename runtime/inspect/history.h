// Everything that a diagram draws, and how it changed from step to step.
#ifndef RCF_HISTORY_H
#define RCF_HISTORY_H

#include "runtime/inspect/watch.h"

typedef struct Thing Thing;

// What a field holds from some step on: text, an arrow, or neither if it is blank.
typedef struct {
  long step;
  const char *text;
  Thing *target;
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
};

typedef struct {
  const RcfExpression *expression; // or NULL
  const Thing *frame;              // the current one, or NULL
  const char *note;
  int call;
} Step;

typedef struct {
  const char *text;
  int caller;
} Call;

typedef struct {
  VEC(Thing *) things;
  VEC(Step) steps;
  VEC(Call) calls; // numbered from 1
  Table by_value;  // serials, plus one
  Table unshown;   // of the frames that are not drawn, their numbers of slots
  int frames, closures, data;
  bool ended;
} History;

extern History rcf_history;

void rcf_record_frame(const RcfExpression *maker, Value frame);
void rcf_record_closure(const RcfExpression *lambda, Value closure);
void rcf_record_waiting(Value waiting);
void rcf_record_continuation(Value continuation);
void rcf_record_store(Value frame, int slot);
void rcf_record_change(Value data); // whose parts may have changed
void rcf_record_answer(Value value);
int rcf_record_call(const char *text, int caller);
void rcf_record_step(const RcfExpression *expression, Value frame, const char *note);

// Sets `last_alive` of all that the program can reach now.
void rcf_mark_living(void);

// The latest step's view.
bool rcf_is_alive(const Thing *thing);
bool rcf_is_drawn(const Thing *thing);
Content rcf_content_of(const Field *field);
const char *rcf_text_of(Content content); // an arrow's is its target's label; a blank's is empty
const char *rcf_label_of(const Thing *thing); // E1, C1 or D1
const char *rcf_caption_of(const Thing *thing);

// One for each format.
void rcf_draw_text(Text *out);
void rcf_draw_json(Text *out);
void rcf_draw_dot(Text *out, bool all_steps);

// Text that stays text. Both replace what is not valid UTF-8.
void rcf_add_json_string(Text *out, const char *bytes, size_t length);
void rcf_add_markup_text(Text *out, const char *bytes, size_t length);

#endif
