// Starting and stopping a program, and giving it its command-line arguments.
#include "runtime/internal.h"
#include "support/numeral.h"

#include <signal.h>
#include <string.h>
#include <ucontext.h>

RcfState rcf;
const RcfProgram *rcf_program;
int rcf_exit_status;

static char *const *next_argument;
static int arguments_left;
static volatile sig_atomic_t running, library_depth, interrupt_waiting, stopped, final_status;

// Not a jmp_buf: a fortified longjmp aborts on a jump between stacks that it takes for upward.
static ucontext_t way_out;

void rcf_stop(Status status) {
  running = 0;
  stopped = 1;
  final_status = status;
  setcontext(&way_out);
  abort();
}

void rcf_interrupt(void) {
  interrupt_waiting = running && library_depth > 0;
  if (running && library_depth == 0)
    rcf_fail_plain(STATUS_PROGRAM, "interrupted");
}

void rcf_enter_library(void) {
  library_depth++;
}

void rcf_leave_library(void) {
  if (--library_depth == 0 && interrupt_waiting)
    rcf_interrupt();
}

void rcf_abandon_library(void) {
  library_depth = 1;
  rcf_leave_library();
}

Value rcf_exit(Value status, const RcfSite *at) {
  (void)at;
  rcf_flush();
  rcf_exit_status = (int)RCF_SMALL_VALUE(status);
  rcf_stop(STATUS_OK);
}

static long arguments_taken_by(Value function) {
  RcfAppetite wants = rcf_appetite(RCF_CODE(function));
  if (wants.most > wants.least && arguments_left >= wants.least)
    return arguments_left < wants.most ? arguments_left : wants.most;
  return rcf_program->curry ? 1 : wants.least;
}

Value rcf_last_answer(Value value, const RcfSite *at) {
  while (arguments_left > 0 && RCF_IS_CLOSURE(value) && RCF_CODE(value)->arity != 0) {
    long count = arguments_taken_by(value);
    if (count > arguments_left)
      rcf_fail_plain(STATUS_USAGE, "the program's function takes %ld arguments, but got %d", count,
                     arguments_left);
    Value *arguments = rcf_allocate(count + 1);
    for (long i = 0; i < count; i++, arguments_left--)
      arguments[i] = rcf_number(*next_argument++);
    value = rcf_finish(rcf_apply(value, count, arguments, at), at);
  }
  return arguments_left > 0 ? value : rcf_answer(value);
}

// ML's Sys.argv.
Value rcf_arguments(Value unit, const RcfSite *at) {
  const char *file = rcf_program->source->file;
  Value all = rcf_make_vector(RCF_SMALL(arguments_left + 1), unit, at);
  for (long i = 0; i < RCF_VECTOR_SIZE(all); i++) {
    const char *word = i == 0 ? file : *next_argument++;
    Value string = rcf_string(word, (long)strlen(word));
    RCF_VECTOR_ITEM(all, i) = string;
  }
  arguments_left = 0;
  return all;
}

static void build_literals(void) {
  for (int i = 0; i < rcf_program->literal_count; i++) {
    const RcfLiteral *literal = &rcf_program->literals[i];
    Value value = rcf_literal(literal);
    RCF_GLOBAL(literal->global) = value;
  }
}

static void run_program(void) {
  rcf_start_heap();
  build_literals();
  rcf_settle(rcf_program->main());
  if (arguments_left > 0)
    rcf_fail_plain(STATUS_USAGE, "the argument '%s' is left over: no function is there to take it",
                   *next_argument);
  rcf_flush();
  rcf_stop(STATUS_OK);
}

static void check_arguments(void) {
  for (int i = 0; i < arguments_left && !rcf_program->reads_arguments; i++) {
    NumeralKind kind = numeral_kind(next_argument[i]);
    if (kind == NUMERAL_NONE || kind == NUMERAL_ZERO_DENOMINATOR)
      rcf_fail_plain(STATUS_USAGE, "the argument '%s' is not a number", next_argument[i]);
  }
}

int rcf_run(const RcfProgram *program, int count, char *const *arguments) {
  rcf_program = program;
  next_argument = arguments;
  arguments_left = count;
  rcf.pending = NULL;
  library_depth = interrupt_waiting = stopped = 0;
  rcf_exit_status = -1;
  rcf_forget_jumps();
  rcf_learn_functions(program);
  // A closed pipe or a file size limit is reported as a failed write.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  getcontext(&way_out);
  if (!stopped) {
    check_arguments();
    rcf_choose_limits();
    running = 1;
    rcf_call_on_program_stack(run_program);
  }
  return rcf_exit_status < 0 ? final_status : rcf_exit_status;
}
