// Records the steps of a run, and its calls with their results.
#include "runtime/inspect/history.h"

#include <string.h>

static History *const history = &rcf_history;
static Arena *const arena = &rcf_watch.arena;

// `frame` is RCF_NO_FRAME unless the call has made its own.
void rcf_record_call(const RcfExpression *function, const char *text, size_t function_end,
                     Value frame) {
  Pending *pending = rcf_innermost();
  if (pending->entered && rcf_call_numbered(pending->entered)->left == NEVER)
    rcf_call_numbered(pending->entered)->left = rcf_next_step();
  VEC_PUSH(arena, history->calls,
           ((Call){.text = arena_string(arena, text, strlen(text)),
                   .function_end = function_end,
                   .function = function,
                   .caller = rcf_watch.depth > 1 ? pending[-1].call : 0,
                   .replaces = pending->entered,
                   .began = rcf_next_step(),
                   .left = NEVER,
                   .ended = NEVER}));
  pending->entered = history->calls.count;
  if (!function->gathers)
    pending->call = pending->entered;
  if (rcf_thing_for(frame))
    rcf_give_frame(pending->entered, rcf_thing_for(frame));
}

// A tail call's result is also that of the calls that it has replaced. A continuation can make a
// call return again; the first time is the one that is kept.
void rcf_record_return(const Pending *pending, Value result) {
  Content content = {.step = rcf_next_step()};
  if (pending->entered && result != RCF_UNSET) {
    content.target = RCF_IS_CLOSURE(result) ? rcf_thing_for(result) : NULL;
    content.text = content.target ? NULL : rcf_short_text(result);
  }
  for (int number = pending->entered; number && rcf_call_numbered(number)->ended == NEVER;
       number = rcf_call_numbered(number)->replaces) {
    Call *call = rcf_call_numbered(number);
    call->left = call->left == NEVER ? rcf_next_step() : call->left;
    call->ended = rcf_next_step();
    call->result = content;
  }
}

int rcf_record_layer(int outer, const char *before, const char *after) {
  VEC_PUSH(arena, history->contexts,
           ((Context){outer, arena_printf(arena, "%s", before), arena_printf(arena, "%s", after)}));
  return history->contexts.count;
}

static int field_of(const Thing *frame, const char *name) {
  int index = frame->field_count - 1;
  while (index >= 0 && strcmp(frame->fields[index].name, name) != 0)
    index--;
  return index;
}

// Each unlet on the way passes over one binding of its name.
static const Thing *home_by_name(const Thing *frame, const char *name) {
  for (int hidden = 0; frame; frame = frame->frame) {
    hidden += frame->expression->hides && strcmp(frame->expression->hides, name) == 0;
    if (field_of(frame, name) >= 0 && hidden-- == 0)
      break;
  }
  return frame;
}

static void note_lookup(Step *step, Value frame) {
  const RcfExpression *variable = step->expression;
  const Thing *home =
      rcf_watch.inspection->is_dynamic
          ? home_by_name(step->frame, variable->mentions)
          : rcf_thing_for(rcf_ancestor(frame, variable->level - variable->home_level));
  step->field = home ? field_of(home, variable->mentions) : -1;
  step->home = step->field >= 0 ? home : NULL;
}

void rcf_record_step(const RcfExpression *expression, Value frame, const char *note) {
  Step step = {.expression = expression,
               .frame = rcf_frame_for(frame),
               .note = arena_string(arena, note, strlen(note)),
               .call = rcf_watch.depth > 0 ? rcf_innermost()->call : 0,
               .is_call = history->calls.count > 0 &&
                          VEC_LAST(history->calls).began == rcf_next_step() &&
                          !VEC_LAST(history->calls).function->gathers,
               .printed = history->output.length + rcf_output.length};
  if (rcf_watch.inspection->diagram == RCF_DIAGRAM_FILM && expression && expression->mentions)
    note_lookup(&step, frame);
  VEC_PUSH(arena, history->steps, step);
}
