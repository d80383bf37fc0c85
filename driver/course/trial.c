// Runs programs where they can do no harm, for --test and --compare.
//
// A child process compiles and runs each one. Its output goes to a file in memory, it leaves its
// outcome in a shared page, and a timer kills it. The timer counts processor time, so that a busy
// machine does not turn a slow answer into none.
#include "driver/course/trial.h"

#include "driver/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

// Several programs may run away at once, so each gets less than one alone would.
enum { MOST_AT_ONCE = 4, TRIAL_STACK = 512 << 20, TRIAL_HEAP = 1 << 30, OUTPUT_LIMIT = 16 << 20 };

static void note_unknown_names(const Unit *unit, Outcome *outcome) {
  const UnknownName *chosen = NULL;
  VEC_EACH (unknown, unit->messages.unknown_names) {
    bool failed = strncmp(unknown.message, outcome->message, MESSAGE_SIZE - 1) == 0;
    if (!outcome->unknown_failed && (failed || (!chosen && unknown.is_callee)))
      chosen = &unit->messages.unknown_names.items[unknown_at];
    outcome->unknown_failed |= failed;
    outcome->has_other_unknowns |= unknown.name != unit->messages.unknown_names.items[0].name;
  }
  const Symbol *name = unit->messages.doubted && outcome->ending == ENDED_UNREAD
                           ? unit->messages.doubted
                       : chosen ? chosen->name
                                : NULL;
  snprintf(outcome->unknown, MESSAGE_SIZE, "%s", name ? name->text : "");
  // Only in brackets could a call be a form that we lack.
  outcome->unknown_is_called = chosen && chosen->is_callee && unit->notation->id == NOTATION_CURLY;
}

static Ending ending_of_error(const char *message, Ending otherwise) {
  return strncmp(message, "not supported", strlen("not supported")) == 0 ? ENDED_REFUSED
                                                                         : otherwise;
}

static Outcome attempt(const Trial *trial, const char *name, const Text *bytes) {
  Options options = trial->options;
  options.mode = MODE_RUN;
  options.max_stack = options.max_stack ? options.max_stack : TRIAL_STACK;
  options.max_heap = options.max_heap ? options.max_heap : TRIAL_HEAP;
  Job job = {.options = &options, .test = trial->test, .is_reference = trial->is_reference};
  const RcfProgram *program = NULL;
  Outcome outcome = {ENDED_WELL, .message = ""};
  const char *message = "";
  Status status = compile(&job, name, bytes);
  if (status == STATUS_PROGRAM && job.unit.messages.error) {
    message = job.unit.messages.error;
    bool is_unread = !job.is_parsed && !job.unit.messages.ended_early;
    outcome.ending = ending_of_error(message, is_unread ? ENDED_UNREAD : ENDED_IN_ERROR);
  } else if (status || load_in_memory(&job, &program)) {
    message = "it could not be compiled in memory; try it alone, with --run";
    outcome.ending = ENDED_BADLY;
  } else {
    rcf_shows_outlines = trial->only_outline;
    if (rcf_run(program, options.argument_count, options.arguments) != STATUS_OK) {
      message = text_string(&rcf_last_error);
      outcome.ending =
          ending_of_error(message, rcf_last_failure == RCF_LIMIT ? ENDED_AT_LIMIT : ENDED_IN_ERROR);
    }
  }
  Text line = {0};
  text_add_excerpt(&line, message, strlen(message), MESSAGE_SIZE / 2);
  snprintf(outcome.message, MESSAGE_SIZE, "%s", text_string(&line));
  text_free(&line);
  note_unknown_names(&job.unit, &outcome);
  return outcome;
}

typedef struct {
  pid_t process; // 0 if this place is free
  int output;
  Trial *trial;
} Child;

static void confine(double seconds, int output) {
  long microseconds = (long)(seconds * 1e6);
  struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  signal(SIGPROF, SIG_DFL);
  setitimer(ITIMER_PROF, &timer, NULL);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){OUTPUT_LIMIT, OUTPUT_LIMIT});
  dup2(output, STDOUT_FILENO);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
}

static bool start(Child *child, Outcome *outcome, const char *name, const Text *bytes) {
  *outcome = (Outcome){ENDED_BADLY, .message = "its process died"};
  child->output = memfd_create("output", 0);
  child->process = child->output < 0 ? -1 : fork();
  if (child->process == 0) {
    confine(child->trial->options.timeout, child->output);
    *outcome = attempt(child->trial, name, bytes);
    _exit(0);
  }
  return child->process > 0;
}

static void collect(Arena *arena, Child *child, const Outcome *outcome, int status) {
  Trial *trial = child->trial;
  struct stat facts = {0};
  fstat(child->output, &facts);
  trial->outcome = *outcome;
  if ((WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF) || facts.st_size >= OUTPUT_LIMIT)
    trial->outcome = (Outcome){ENDED_LATE, .message = ""};
  size_t size = trial->outcome.ending == ENDED_LATE ? 0 : (size_t)facts.st_size;
  char *output = arena_allocate(arena, size + 1);
  if (pread(child->output, output, size, 0) > 0 && output[size - 1] == '\n')
    output[size - 1] = 0;
  trial->output = output;
  close(child->output);
  child->process = 0;
}

Status run_trials(Arena *arena, const char *name, const Text *bytes, Trial *trials, int count) {
  Child children[MOST_AT_ONCE] = {0};
  long processors = sysconf(_SC_NPROCESSORS_ONLN);
  int places = processors < 1 ? 1 : processors < MOST_AT_ONCE ? (int)processors : MOST_AT_ONCE;
  size_t size = MOST_AT_ONCE * sizeof(Outcome);
  Outcome *outcomes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (outcomes == MAP_FAILED)
    return complain("cannot share memory with a child process: %s", strerror(errno));
  signal(SIGCHLD, SIG_DFL);
  for (int started = 0, finished = 0; finished < count;) {
    for (int i = 0; i < places && started < count; i++)
      if (!children[i].process) {
        children[i].trial = &trials[started++];
        if (!start(&children[i], &outcomes[i], name, bytes))
          return complain("cannot start a process to run a program in: %s", strerror(errno));
      }
    int status = 0;
    pid_t ended = wait(&status);
    for (int i = 0; i < places; i++)
      if (ended > 0 && children[i].process == ended) {
        collect(arena, &children[i], &outcomes[i], status);
        finished++;
      }
  }
  munmap(outcomes, size);
  return STATUS_OK;
}

const char *describe_failure(Arena *arena, const Outcome *outcome) {
  return outcome->ending == ENDED_LATE ? "no answer in time"
                                       : arena_printf(arena, "error: %s", outcome->message);
}
