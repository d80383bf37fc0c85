// --trace=substitution: the run, retold as a rewriting of the program's text.
//
//   {+ {* 2 3} {- 10 4}}
//      ^^^^^^^
//   {+ 6 {- 10 4}}
//        ^^^^^^^^
//
// Nothing is rewritten in fact. The real run is followed through the expressions that have text,
// and each is written with the values that its variables have in its frame. Without assignment
// those are what substitution would have put there. An expression is the redex at the moment when
// the run leaves it: for one of its branches, for the body of a function, or with its value.
#include "runtime/inspect/watch.h"
#include "support/escape.h"

#include <string.h>

enum { SHOWN_DEPTH = 300 };

// An expression that is being evaluated. Each is inside the one before it.
typedef struct {
  int expression;
  Value frame;
  int origin;        // the part of the one around it that it has come from
  int depth;         // of the pending expressions, when it began
  int first_known;   // its parts that have values are from here on
  bool has_called;   // so what runs now is no part of its text, and takes no steps of its own
  bool is_written;   // its line is out already
  Value inner_frame; // of a recursive binder, once a part of it has begun
} Open;

// The collector sees these two arrays.
static Open *opens;
static Operand *known;
static int open_count, open_room, known_count, known_room;
static bool is_writing, has_written;

static bool is_on(void) {
  return rcf_watch.inspection->trace == RCF_TRACE_SUBSTITUTION && !rcf_watch.is_unseen;
}

static const RcfExpression *expression_of(const Open *open) {
  return &rcf_watch.expressions[open->expression];
}

static Open *innermost(void) {
  return open_count > 0 ? &opens[open_count - 1] : NULL;
}

// Its names go on meaning something, so it stays around its body.
static bool stays(const Open *open) {
  return expression_of(open)->kind == RCF_EXPRESSION_REC && !open->has_called;
}

Environment rcf_open_binder_of(const char *name) {
  for (int i = open_count - 1; i >= 0 && i >= open_count - SHOWN_DEPTH; i--) {
    if (!stays(&opens[i]) || rcf_slot_named(opens[i].expression, name) < 0)
      continue;
    return (Environment){opens[i].expression, opens[i].inner_frame};
  }
  return (Environment){-1, RCF_NO_FRAME};
}

static void add_text(Text *out, int index, int from, int to) {
  const Open *open = &opens[index];
  int end = index + 1 < open_count ? open[1].first_known : known_count;
  rcf_add_part_of(out, open->expression, open->frame, known + open->first_known,
                  end - open->first_known, from, to);
}

// In ML, the body of a function may come apart where its call did not.
static bool needs_parentheses(const Open *outer, const Open *inner) {
  const RcfExpression *now = expression_of(inner);
  return rcf_is_ml() && now->whole != rcf_watch.expressions[inner->origin].whole && !now->applies &&
         expression_of(outer)->kind == RCF_EXPRESSION_OTHER &&
         !rcf_is_in_parentheses(&rcf_watch.expressions[inner->origin]);
}

static void add_before(Text *out, int index) {
  const Open *outer = &opens[index];
  add_text(out, index, expression_of(outer)->start, rcf_watch.expressions[outer[1].origin].start);
  text_add(out, needs_parentheses(outer, outer + 1) ? "(" : "");
}

static void add_after(Text *out, int index) {
  const Open *outer = &opens[index];
  text_add(out, needs_parentheses(outer, outer + 1) ? ")" : "");
  add_text(out, index, rcf_watch.expressions[outer[1].origin].end, expression_of(outer)->end);
}

static void write_out(Text *lines) {
  rcf_write_trace(lines);
  text_free(lines);
  has_written = true;
}

// A terminal underlines the redex, and anything else gets carets under it.
static void write_line(const Text *redex) {
  const char *underline = report_colour("\033[1;4m");
  int first = open_count > SHOWN_DEPTH ? open_count - SHOWN_DEPTH : 0;
  Text line = {0};
  text_add(&line, first > 0 ? "... " : "");
  for (int i = first; i < open_count - 1; i++)
    add_before(&line, i);
  size_t indentation = (size_t)columns_of(text_string(&line));
  text_printf(&line, "%s%s%s", underline, text_string(redex), report_colour("\033[0m"));
  for (int i = open_count - 2; i >= first; i--)
    add_after(&line, i);
  text_add(&line, first > 0 ? " ...\n" : "\n");
  if (!*underline) {
    text_add_repeated(&line, ' ', indentation);
    text_add_repeated(&line, '^', (size_t)columns_of(text_string(redex)));
    text_add_char(&line, '\n');
  }
  write_out(&line);
}

// {list 1 2} and (list 1 2), say.
static bool read_alike(const char *a, const char *b) {
  static const char ignored[] = " (){}[]";
  for (;; a++, b++) {
    a += strspn(a, ignored);
    b += strspn(b, ignored);
    if (*a != *b || !*a)
      return *a == *b;
  }
}

// `result` is RCF_UNSET unless the redex has come to a value. If it read as that already, there is
// no step.
static void write_redex(Value result) {
  Open *open = innermost();
  if (open->is_written || is_writing)
    return;
  is_writing = true;
  Text redex = {0}, value = {0};
  add_text(&redex, open_count - 1, expression_of(open)->start, expression_of(open)->end);
  if (result != RCF_UNSET)
    rcf_add_term(&value, result);
  if (result == RCF_UNSET || !read_alike(text_string(&redex), text_string(&value)))
    write_line(&redex);
  text_free(&redex);
  text_free(&value);
  if (rcf_output.length > 0)
    rcf_flush();
  open->is_written = true;
  is_writing = false;
}

static void begin(int expression, Value frame) {
  Text gap = {0};
  if (open_count == 0 && has_written) {
    text_add_char(&gap, '\n');
    write_out(&gap);
    has_written = false;
  }
  opens = rcf_with_room(opens, open_count, &open_room, sizeof(Open));
  opens[open_count++] = (Open){.expression = expression,
                               .frame = frame,
                               .origin = expression,
                               .depth = rcf_watch.depth,
                               .first_known = known_count};
}

// Substitution has made it a value already. A variable that holds a waiting expression is none.
static bool is_value(const RcfExpression *expression) {
  if (expression->kind == RCF_EXPRESSION_VARIABLE)
    return !rcf_program->waits;
  return expression->kind <= RCF_EXPRESSION_LAMBDA && !expression->is_unbound;
}

// ML's `function` is a body that has the text of the whole function.
static bool is_all_cases(const RcfExpression *expression) {
  return expression > rcf_watch.expressions && expression[-1].is_cases;
}

void rcf_substitute_entering(int number, Value frame) {
  const RcfExpression *expression = &rcf_watch.expressions[number];
  Open *open = innermost();
  if (!is_on() || expression->in_library || expression->defines || is_all_cases(expression))
    return;
  if (!open) {
    if (rcf_watch.call_depth == 0 && (!is_value(expression) || expression->top_level))
      begin(number, frame);
    return;
  }
  const RcfExpression *around = expression_of(open);
  if (!open->has_called && expression->whole == around->whole) { // a later clause of a cond, say
    if (stays(open))
      return;
    open->expression = number;
    open->frame = frame;
  } else if (is_value(expression)) {
    return;
  } else if (open->depth == rcf_watch.depth && !stays(open)) {
    write_redex(RCF_UNSET);
    known_count = open->first_known;
    *open = (Open){number, frame, open->origin, open->depth, open->first_known, false, false, 0};
  } else if (around->kind == RCF_EXPRESSION_VARIABLE) { // it is being forced
    begin(number, frame);
    innermost()->origin = innermost()[-1].expression;
  } else if (!open->has_called && rcf_is_inside(number, around->whole)) {
    if (stays(open))
      open->inner_frame = rcf_ancestor(frame, expression->level - around->level - 1);
    open->is_written = false;
    begin(number, frame);
  }
}

// A block, such as the body of a try, is still a part of the text around it.
void rcf_substitute_calling(const RcfExpression *lambda) {
  if (is_on() && open_count > 0 && !lambda->waits &&
      (!lambda->builtin || lambda->in_library || lambda->parameter_count > 0))
    innermost()->has_called = true;
}

static void write_answer(Value value) {
  Text line = {0};
  is_writing = true;
  rcf_add_term(&line, value);
  text_add_char(&line, '\n');
  is_writing = false;
  write_out(&line);
}

void rcf_substitute_finishing(Value value) {
  while (is_on() && open_count > 0 && innermost()->depth == rcf_watch.depth) {
    if (expression_of(innermost())->kind > RCF_EXPRESSION_LAMBDA)
      write_redex(value);
    Open finished = opens[--open_count];
    known_count = finished.first_known;
    known = rcf_with_room(known, known_count, &known_room, sizeof(Operand));
    if (open_count > 0)
      known[known_count++] = (Operand){finished.origin, value};
    else if (value != RCF_UNIT && (has_written || rcf_watch.expressions[finished.origin].top_level))
      write_answer(value);
  }
}

// The jump was the step, so what catches it takes none of its own.
void rcf_substitute_landing(bool is_raise) {
  while (is_on() && open_count > 0 && innermost()->depth + is_raise > rcf_watch.depth) {
    known_count = opens[--open_count].first_known;
    if (open_count > 0)
      innermost()->is_written = innermost()->has_called = true;
  }
}

void rcf_substitute_now(void) {
  if (is_on() && open_count > 0)
    write_redex(RCF_UNSET);
}
