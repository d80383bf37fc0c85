// The traces of calls, of steps and of environments.
#include "runtime/inspect/watch.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { INDENT_LIMIT = 30, ENVIRONMENT_WIDTH = 1500, BODY_WIDTH = 30 };

static Text output;

void rcf_write_trace(const Text *lines) {
  if (!rcf_watch.is_unseen && !write_all(STDERR_FILENO, lines->bytes, lines->length))
    rcf_fail_plain(STATUS_USAGE, "cannot write the trace: %s", strerror(errno));
}

static void end_line(void) {
  text_add_char(&output, '\n');
  rcf_flush(); // what the program has printed came first
  rcf_write_trace(&output);
  text_truncate(&output, 0);
}

static void indent(int depth) {
  text_add_repeated(&output, ' ', 2 * (size_t)(depth < INDENT_LIMIT ? depth : INDENT_LIMIT));
  if (depth > INDENT_LIMIT)
    text_printf(&output, "[%d] ", depth);
}

void rcf_trace_call(const char *call) {
  if (rcf_watch.inspection->trace != RCF_TRACE_CALLS)
    return;
  indent(rcf_watch.call_depth - 1);
  text_add(&output, call);
  end_line();
}

// A call that only gathers an argument, as {add 1} does, reads the same before and after. So a
// step is not repeated, unless it is a call that leads to itself.
static void write_step(const char *hole, bool loose, bool is_call) {
  static Text previous;
  static bool was_call;
  if (!rcf_add_pending(&output, rcf_watch.depth, hole, loose))
    return;
  bool repeats = !(is_call && was_call) && strcmp(output.bytes, text_string(&previous)) == 0;
  was_call = is_call;
  text_truncate(&previous, 0);
  text_add(&previous, output.bytes);
  if (repeats)
    text_truncate(&output, 0);
  else
    end_line();
}

void rcf_trace_step(const char *call) {
  write_step(call, false, true);
}

void rcf_trace_jump(const char *jump) {
  if (rcf_watch.inspection->trace == RCF_TRACE_CALLS ||
      rcf_watch.inspection->trace == RCF_TRACE_ENV) {
    indent(rcf_watch.call_depth);
    text_add(&output, jump);
    end_line();
  }
}

void rcf_trace_landing(Value value) {
  if (rcf_watch.inspection->trace != RCF_TRACE_STEPS)
    return;
  Text text = {0};
  bool loose = rcf_add_term(&text, value);
  write_step(text.bytes, loose && !RCF_IS_CLOSURE(value), false);
  text_free(&text);
}

void rcf_trace_return(Value value) {
  if (rcf_watch.inspection->trace == RCF_TRACE_CALLS) {
    indent(rcf_watch.call_depth);
    text_add(&output, "=> ");
    rcf_add_value(&output, value);
    end_line();
  }
  rcf_trace_landing(value);
}

// An environment is written twice: first to find the boxes that are met again, then with labels.
enum { MET_ONCE = 1, MET_AGAIN, FIRST_LABEL };

typedef struct {
  Table boxes;
  bool labelling;
  long labels;
  size_t end;
} Writing;

static void add_environment(Writing *writing, int scope, Value frame);

static void add_function_parts(const RcfExpression *lambda) {
  text_add(&output, lambda->parameter_count == 1 ? "" : "(");
  rcf_add_parameters(&output, lambda);
  text_add(&output, lambda->is_cases ? "" : lambda->parameter_count == 1 ? " " : ") ");
  text_add_excerpt(&output, lambda->body, strlen(lambda->body), BODY_WIDTH);
}

// Returns whether the box's contents are still to be written.
static bool add_label(Writing *writing, Value frame, int slot) {
  long *mark = table_at(&writing->boxes, frame, slot);
  if (!writing->labelling) {
    *mark = *mark ? MET_AGAIN : MET_ONCE;
    return *mark == MET_ONCE;
  }
  bool first_time = *mark <= MET_AGAIN;
  if (*mark == MET_AGAIN)
    *mark = FIRST_LABEL + writing->labels++;
  if (*mark >= FIRST_LABEL)
    text_printf(&output, "#%ld%c", *mark - FIRST_LABEL, first_time ? '=' : '#');
  return first_time;
}

static void add_bound_value(Writing *writing, Value value);

static void add_shared(Writing *writing, Value place) {
  if (!add_label(writing, place, 0))
    return;
  text_add(&output, "(shared ");
  add_bound_value(writing, rcf_unshared(place));
  text_add_char(&output, ')');
}

// A recursive binding's expression waits in an environment that holds it, through its box.
static void add_waiting(Writing *writing, const RcfExpression *waiting, Value frame) {
  text_add(&output, "(exprV ");
  text_add_excerpt(&output, waiting->body, strlen(waiting->body), BODY_WIDTH);
  text_add_char(&output, ' ');
  add_environment(writing, waiting->scope, frame);
  text_add_char(&output, ')');
}

static void add_bound_value(Writing *writing, Value value) {
  value = RCF_PEEK(value);
  const RcfExpression *lambda = rcf_lambda_of(value);
  if (value == RCF_UNSET) {
    text_add_char(&output, '?');
  } else if (RCF_IS(value, RCF_SHARED)) {
    add_shared(writing, value);
  } else if (rcf_waiting_of(value)) {
    add_waiting(writing, rcf_waiting_of(value), rcf_closure_frame(RCF_CONTENTS(value)));
  } else if (!lambda) {
    rcf_add_value(&output, value);
  } else {
    text_add(&output, "(closureV ");
    add_function_parts(lambda);
    if (!rcf_watch.inspection->is_dynamic) {
      text_add_char(&output, ' ');
      add_environment(writing, lambda->scope, rcf_closure_frame(value));
    }
    text_add_char(&output, ')');
  }
}

static void add_slot(Writing *writing, const RcfSlot *slot, Value frame, int index) {
  Value value = rcf_lookup(frame, 0, index);
  if (slot->kind == RCF_SLOT_PLAIN) {
    add_bound_value(writing, value);
  } else if (slot->kind == RCF_SLOT_DELAYED) {
    add_function_parts(&rcf_watch.expressions[slot->lambda]);
  } else if (add_label(writing, frame, index)) {
    text_add(&output, slot->kind == RCF_SLOT_BOX ? "(box " : "(thunk ");
    add_bound_value(writing, slot->kind == RCF_SLOT_BOX ? value : rcf_force(value));
    text_add_char(&output, ')');
  }
}

static void add_environment(Writing *writing, int scope, Value frame) {
  size_t open = 0;
  for (Environment at = {scope, frame}; at.scope >= 0 && output.length < writing->end;
       at = rcf_enclosing(at)) {
    const RcfExpression *maker = &rcf_watch.expressions[at.scope];
    for (int i = maker->slot_count - 1; i >= 0 && !maker->builtin && output.length < writing->end;
         i--, open++) {
      text_printf(&output, "(%s %s ", maker->kind == RCF_EXPRESSION_REC ? "aRecSub" : "aSub",
                  maker->slots[i].name);
      add_slot(writing, &maker->slots[i], at.frame, i);
      text_add_char(&output, ' ');
    }
  }
  text_add(&output, output.length < writing->end ? "(mtSub)" : "...");
  text_add_repeated(&output, ')', open);
}

static void end_with_environment(int scope, Value frame) {
  text_add(&output, "  in  ");
  size_t start = output.length;
  Writing writing = {.end = start + ENVIRONMENT_WIDTH};
  add_environment(&writing, scope, frame);
  text_truncate(&output, start);
  writing.labelling = true;
  add_environment(&writing, scope, frame);
  table_free(&writing.boxes);
  end_line();
}

void rcf_trace_expression(const RcfExpression *expression, Value frame) {
  if (rcf_watch.inspection->trace != RCF_TRACE_ENV)
    return;
  indent(rcf_watch.call_depth);
  rcf_add_source(&output, expression, BRIEF_WIDTH);
  end_with_environment(expression->scope, frame);
}

void rcf_trace_filling(int binder, Value frame, int slot) {
  if (rcf_watch.inspection->trace != RCF_TRACE_ENV)
    return;
  const RcfSlot *filled = &rcf_watch.expressions[binder].slots[slot];
  indent(rcf_watch.call_depth);
  text_printf(&output, "fill the %s of %s", filled->kind == RCF_SLOT_BOX ? "box" : "thunk",
              filled->name);
  end_with_environment(binder, frame);
}
