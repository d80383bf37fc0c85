// Follows the running program: keeps the pending computation, and cuts the run into steps.
#include "runtime/inspect/history.h"

#include <gc.h>
#include <string.h>

enum {
  OUTPUT_LIMIT = 200000,  // bytes that the page keeps
  UNSEEN_LIMIT = 2000000, // steps
};

Watch rcf_watch;

static Watch *const watch = &rcf_watch;
static Text note, *drawing;
static bool drawn, cut_short, is_resuming;
static int pending_room, operand_room;

static bool is_recording(void) {
  return watch->inspection->diagram != RCF_DIAGRAM_NONE && !drawn;
}

static void draw(void) {
  rcf_mark_living(true);
  drawn = true;
  if (watch->inspection->diagram == RCF_DIAGRAM_TEXT)
    rcf_draw_text(drawing);
  else if (watch->inspection->diagram == RCF_DIAGRAM_JSON)
    rcf_draw_json(drawing);
}

// `note` says what happened.
static void take_step(const RcfExpression *expression, Value frame) {
  const RcfInspection *inspection = watch->inspection;
  if (watch->is_unseen) {
    text_truncate(&note, 0);
    if (++watch->unseen_steps > UNSEEN_LIMIT)
      rcf_fail_plain(STATUS_PROGRAM,
                     "the earlier entries take too long to run again while watched");
    return;
  }
  if (is_recording()) {
    rcf_record_step(expression, frame, text_string(&note));
    if (inspection->diagram == RCF_DIAGRAM_FILM) {
      VEC_LAST(rcf_history.steps).context = rcf_record_context();
      rcf_mark_living(false);
    } else if (watch->steps == inspection->step) {
      draw();
    }
  }
  text_truncate(&note, 0);
  if (watch->steps++ == inspection->max_steps && inspection->max_steps) {
    cut_short = true;
    rcf_fail_plain(STATUS_PROGRAM, "stopped after %ld steps%s (see --max-steps)",
                   inspection->max_steps, is_recording() ? "; the diagram shows that moment" : "");
  }
}

void *rcf_with_room(void *items, int count, int *room, size_t item_size) {
  if (count < *room)
    return items;
  *room = count * 2 + 64;
  size_t size = (size_t)*room * item_size;
  items = items ? GC_realloc(items, size) : GC_malloc_uncollectable(size);
  if (!items)
    rcf_out_of_memory();
  return items;
}

static void push_pending(int origin) {
  rcf_check_stack();
  if (watch->depth == 0 && is_recording() && !GC_is_disabled())
    GC_disable(); // things are known by their addresses, and unreachable ones are drawn too
  watch->pending = rcf_with_room(watch->pending, watch->depth, &pending_room, sizeof(Pending));
  int call = watch->depth > 0 ? rcf_innermost()->call : 0;
  if (watch->depth > 0)
    rcf_innermost()->context = 0; // it may have gone on since it last waited
  watch->pending[watch->depth++] = (Pending){.origin = origin,
                                             .written = -1,
                                             .shown = -1,
                                             .first_operand = watch->operand_count,
                                             .call = call};
}

static void push_operand(int expression, Value value) {
  watch->operands =
      rcf_with_room(watch->operands, watch->operand_count, &operand_room, sizeof(Operand));
  watch->operands[watch->operand_count++] = (Operand){expression, value};
}

// What was printed unseen is dropped, so it must not wait in the buffer.
static void set_unseen(bool is_unseen) {
  if (is_unseen != watch->is_unseen)
    rcf_flush();
  watch->is_unseen = is_unseen;
}

Value rcf_see_tail(long id, Value frame) {
  const RcfExpression *expression = &watch->expressions[id];
  Pending *pending = rcf_innermost();
  rcf_check_stack();
  watch->operand_count = pending->first_operand;
  watch->last_value = pending->opened = 0;
  pending->frame = frame;
  if (expression->top_level) {
    watch->top_frame = frame;
    watch->outermost = (Environment){expression->scope, frame};
  }
  if (expression->is_form && !expression->in_library)
    set_unseen(expression->start < watch->inspection->watched_from);
  if (expression->synthetic)
    return RCF_UNIT;
  rcf_substitute_entering((int)id, frame);
  if (pending->shown < 0 && !pending->has_called)
    pending->written = (int)id;
  pending->shown = (int)id;
  pending->shown_frame = frame;
  rcf_trace_expression(expression, frame);
  if (expression->kind > RCF_EXPRESSION_LAMBDA) { // the others take one step, for their value
    text_add(&note, "evaluate ");
    rcf_add_source(&note, expression, BRIEF_WIDTH);
    take_step(expression, frame);
  }
  return RCF_UNIT;
}

Value rcf_see_operand(long id, Value frame) {
  push_pending((int)id);
  return rcf_see_tail(id, frame);
}

static void finish_pending(Value value) {
  Pending finished = *rcf_innermost();
  rcf_check_stack();
  rcf_substitute_finishing(value);
  watch->last_value = value;
  for (int i = finished.first_operand; is_recording() && i < watch->operand_count; i++)
    rcf_record_change(watch->operands[i].value);
  if (is_recording())
    rcf_record_return(&finished, value);
  watch->operand_count = finished.first_operand;
  if (finished.shown >= 0) {
    if (watch->expressions[finished.shown].kind == RCF_EXPRESSION_LAMBDA) {
      text_add(&note, "make a closure for ");
      rcf_add_source(&note, &watch->expressions[finished.shown], BRIEF_WIDTH);
    } else {
      rcf_add_source(&note, &watch->expressions[finished.shown], BRIEF_WIDTH);
      text_add(&note, finished.has_called ? " returns " : " gives ");
      rcf_add_value(&note, value);
    }
    take_step(&watch->expressions[finished.shown], finished.shown_frame);
  }
  if (finished.has_called) {
    watch->call_depth--;
    rcf_trace_return(value);
  }
  watch->depth--;
}

Value rcf_see_value(Value value) {
  int origin = rcf_innermost()->origin;
  finish_pending(value);
  push_operand(origin, value);
  while (watch->expressions[origin].top_level && watch->outermost.scope >= origin)
    watch->outermost = rcf_enclosing(watch->outermost); // its binders are done
  if (watch->expressions[origin].top_level && value != RCF_UNIT) {
    watch->printed = value;
    watch->answer = watch->expressions[origin].finishes ? watch->answer : value;
  }
  return value;
}

Value rcf_see_argument(Value value) {
  push_operand(-1, value);
  return value;
}

static void enter_call(const RcfExpression *function, const char *call, size_t function_end,
                       Value frame) {
  Pending *pending = rcf_innermost();
  pending->frame = frame;
  if (is_recording())
    rcf_record_call(function, call, function_end, function->slots ? frame : RCF_NO_FRAME);
  if (function->gathers)
    return;
  watch->call_depth += !pending->has_called;
  pending->has_called = true;
  rcf_trace_call(call);
}

static void see_forcing(const RcfExpression *waiting, Value frame) {
  Text text = {0};
  text_add(&text, "force ");
  rcf_add_source(&text, waiting, BRIEF_WIDTH);
  text_add(&note, text.bytes);
  enter_call(waiting, text.bytes, 0, frame);
  text_free(&text);
  take_step(waiting, frame);
}

Value rcf_see_call(long id, Value frame) {
  const RcfExpression *lambda = &watch->expressions[id];
  Pending *pending = rcf_innermost();
  pending->is_unshown = lambda->in_library || (lambda->builtin && lambda->parameter_count > 0 &&
                                               (rcf_prints_as_racket() || rcf_is_ml()));
  rcf_substitute_calling(lambda);
  if (lambda->waits && !lambda->builtin)
    see_forcing(lambda, frame);
  if (lambda->builtin || lambda->waits)
    return RCF_UNIT;
  Value home = watch->inspection->is_dynamic ? RCF_NO_FRAME
               : lambda->slots               ? rcf_ancestor(frame, 1)
                                             : frame;
  const Operand *arguments = watch->operands + watch->operand_count - lambda->parameter_count;
  Environment caller = {pending->shown >= 0 ? watch->expressions[pending->shown].scope : -1,
                        pending->shown_frame};
  Text call = {0};
  size_t function_end = rcf_add_call_text(&call, lambda, home, arguments, &caller);
  text_printf(&note, "%s %s", pending->has_called ? "tail call" : "call", call.bytes);
  enter_call(lambda, call.bytes, function_end, frame);
  if (!lambda->gathers && watch->inspection->trace == RCF_TRACE_STEPS) {
    text_truncate(&call, 0);
    rcf_add_call_text(&call, lambda, home, arguments, NULL);
    rcf_trace_step(call.bytes);
  }
  text_free(&call);
  take_step(lambda, frame);
  return RCF_UNIT;
}

Value rcf_see_frame(long id, Value frame) {
  rcf_check_stack();
  rcf_innermost()->opened = frame;
  rcf_innermost()->opener = (int)id;
  if (watch->expressions[id].top_level && watch->expressions[id].kind == RCF_EXPRESSION_REC)
    watch->outermost = (Environment){(int)id, frame};
  if (is_recording())
    rcf_record_frame(&watch->expressions[id], frame);
  return frame;
}

Value rcf_see_store(Value frame, long slot) {
  const Pending *pending = rcf_innermost();
  if (is_recording())
    rcf_record_store(frame, (int)slot);
  const RcfExpression *binder = &watch->expressions[pending->opener];
  if (pending->opened != frame || binder->kind == RCF_EXPRESSION_LAMBDA)
    return RCF_UNIT; // an assignment or a call has a step of its own
  if (binder->builtin)
    return RCF_UNIT;
  Value held = rcf_lookup(frame, 0, slot);
  bool is_thunk = binder->slots[slot].kind == RCF_SLOT_THUNK;
  bool fills = is_thunk ? rcf_force(held) != RCF_UNSET : binder->slots[slot].kind == RCF_SLOT_BOX;
  if (fills)
    rcf_trace_filling(pending->opener, frame, (int)slot);
  text_printf(&note, fills ? "fill in %s" : "bind %s", binder->slots[slot].name);
  take_step(binder->synthetic ? NULL : binder, frame);
  return RCF_UNIT;
}

Value rcf_see_closure(long id, Value closure) {
  *table_at(&watch->lambdas, (intptr_t)RCF_CODE(closure), 0) = id + 1;
  if (is_recording() && !watch->expressions[id].builtin && !watch->expressions[id].waits)
    rcf_record_closure(&watch->expressions[id], closure);
  return closure;
}

static void before_runtime_call(long count, const Value *surplus) {
  for (long i = 0; i < count; i++)
    push_operand(-1, surplus[i]);
  push_pending(-1);
  rcf_innermost()->surplus = (int)count;
}

static void after_runtime_call(Value result) {
  int surplus = rcf_innermost()->surplus;
  finish_pending(result);
  watch->operand_count -= surplus;
  if (surplus == 0)
    watch->answer = watch->printed = result;
}

static void made(Value value) {
  if (RCF_IS_CONTINUATION(value)) {
    Text rest = {0};
    if (!rcf_add_pending(&rest, watch->depth, "\u25A1", false))
      text_add(&rest, "...");
    *table_at(&watch->continuations, value, 0) = (long)arena_take_text(&watch->arena, &rest);
  }
  if (is_recording())
    (RCF_IS_CONTINUATION(value) ? rcf_record_continuation : rcf_record_waiting)(value);
}

static void forcing(void) {
  push_pending(-1);
}

static void forced(Value waiting, Value result) {
  if (is_recording())
    rcf_record_change(waiting);
  finish_pending(result);
}

static void resuming(Value continuation, Value value) {
  text_printf(&note, "jump to %s with ", rcf_rest_of(continuation));
  rcf_add_value(&note, value);
  rcf_trace_jump(note.bytes);
  const Pending *pending = rcf_innermost();
  take_step(pending->shown >= 0 ? &watch->expressions[pending->shown] : NULL, pending->frame);
  is_resuming = true;
}

// All that a continuation needs to put the pending computation back.
typedef struct {
  int depth, operand_count, call_depth;
  Pending *pending;
  Operand *operands;
} Memory;

static void *collected_copy(const void *items, size_t size) {
  return memcpy(rcf_allocate((long)(size / sizeof(Value)) + 1), items, size);
}

// To leave some expressions behind, it is enough to know how many stay.
static Value remember(bool to_resume) {
  if (!to_resume)
    return RCF_SMALL(watch->depth);
  Memory now = {watch->depth, watch->operand_count, watch->call_depth,
                collected_copy(watch->pending, (size_t)watch->depth * sizeof(Pending)),
                collected_copy(watch->operands, (size_t)watch->operand_count * sizeof(Operand))};
  return (Value)collected_copy(&now, sizeof now) + RCF_TAG_OBJECT;
}

static void abandon_call(Pending *pending) {
  watch->call_depth -= pending->has_called;
  pending->has_called = false;
  if (is_recording())
    rcf_record_return(pending, RCF_UNSET);
}

static void put_back(Value remembered, bool is_raise) {
  if (RCF_IS_SMALL(remembered)) {
    for (; watch->depth > RCF_SMALL_VALUE(remembered); watch->depth--)
      abandon_call(rcf_innermost());
    watch->operand_count = rcf_innermost()->first_operand;
    if (is_raise) { // what the handler guards has no value to show
      abandon_call(rcf_innermost());
      rcf_innermost()->call = watch->depth > 1 ? rcf_innermost()[-1].call : 0;
      rcf_innermost()->shown = -1;
    }
    return;
  }
  const Memory *then = (const Memory *)(remembered - RCF_TAG_OBJECT);
  for (int i = 0; i < watch->depth; i++)
    if (i >= then->depth || watch->pending[i].entered != then->pending[i].entered)
      abandon_call(&watch->pending[i]);
  watch->depth = then->depth;
  watch->operand_count = then->operand_count;
  watch->call_depth = then->call_depth;
  memcpy(watch->pending, then->pending, (size_t)then->depth * sizeof(Pending));
  memcpy(watch->operands, then->operands, (size_t)then->operand_count * sizeof(Operand));
}

static void jump_to(Value remembered, bool is_raise) {
  if (is_raise && rcf_is_ml()) {
    Text line = {0};
    text_add(&line, "raise ");
    rcf_add_value(&line, RCF_CAR(rcf.carried));
    rcf_trace_jump(line.bytes);
    text_free(&line);
  }
  rcf_substitute_now();
  put_back(remembered, is_raise);
  rcf_substitute_landing(is_raise);
  if (is_resuming)
    rcf_trace_landing(rcf.carried);
  is_resuming = false;
}

static bool writing(const Text *output) {
  if (watch->is_unseen)
    return false;
  rcf_substitute_now();
  if (watch->inspection->diagram == RCF_DIAGRAM_FILM && rcf_history.output.length < OUTPUT_LIMIT)
    text_add_bytes(&rcf_history.output, text_string(output), output->length);
  return true;
}

static void record_ending(int status) {
  const Pending *last = NULL;
  for (int i = 0; i < watch->depth; i++)
    last = watch->pending[i].shown >= 0 ? &watch->pending[i] : last;
  rcf_history.ended = status == STATUS_OK || rcf_exit_status >= 0;
  if (rcf_history.ended) {
    watch->operand_count = 0;
    rcf_record_answer(watch->answer);
    text_add(&note, watch->answer == RCF_UNIT ? "the end" : "the end; the answer is ");
    if (watch->answer != RCF_UNIT)
      rcf_add_value(&note, watch->printed);
  } else if (cut_short) {
    text_printf(&note, "stopped after %ld steps (see --max-steps)", watch->inspection->max_steps);
  } else {
    text_printf(&note, "error: %s", text_string(&rcf_last_error));
  }
  rcf_record_step(last ? &watch->expressions[last->shown] : NULL,
                  last ? last->shown_frame : watch->top_frame, note.bytes);
  if (!rcf_history.ended) // the work that was pending when it stopped
    VEC_LAST(rcf_history.steps).context =
        rcf_history.steps.items[rcf_history.steps.count - 2].context;
}

int rcf_inspect(const RcfInspection *inspection, const RcfProgram *program, int count,
                char *const *arguments, Text *out) {
  *watch = (Watch){.inspection = inspection,
                   .expressions = inspection->expressions,
                   .outermost.scope = -1,
                   .answer = RCF_UNIT};
  drawing = out;
  rcf_program = program;
  rcf_call_watcher = (RcfCallWatcher){before_runtime_call,
                                      after_runtime_call,
                                      remember,
                                      jump_to,
                                      made,
                                      forcing,
                                      forced,
                                      resuming,
                                      rcf_see_store,
                                      writing};
  text_add(&note, "the start");
  take_step(NULL, RCF_NO_FRAME);
  watch->is_unseen = inspection->watched_from > 0;
  int status = rcf_run(program, count, arguments);
  if (is_recording()) {
    text_truncate(&note, 0);
    if (inspection->step > watch->steps) {
      text_printf(&note, "the run has only %ld steps, so its end is drawn", watch->steps);
      report_plain(program->source->file, SEVERITY_NOTE, note.bytes);
      text_truncate(&note, 0);
    }
    record_ending(status);
    draw();
  }
  return status;
}
