// --compare: one program under each way of passing and each scope, as a table.
#include "driver/course/trial.h"
#include "driver/system.h"

#include <string.h>

enum { SEMANTICS_COUNT = 8, RESULT_WIDTH = 90 };

// A program that cannot be compiled gets its usual message, once.
static Status check_program(const Job *job, const char *name, const Text *bytes) {
  Options options = *job->options;
  options.mode = MODE_CHECK;
  options.stats = options.warnings_are_errors = false;
  Job quietly = {.options = &options, .test = job->test, .unit.messages.quiet = true};
  Job aloud = {.options = &options, .test = job->test};
  Status status = compile(&quietly, name, bytes);
  if (status && quietly.unit.messages.error)
    compile(&aloud, name, bytes);
  if (!status && !quietly.unit.notation->has_semantics)
    status = complain("--compare is for the curly notation and EOPL, and '%s' is in neither", name);
  free_job(&quietly);
  free_job(&aloud);
  return status;
}

// What it printed, and then how it failed, on one line.
static const char *result_of(Arena *arena, const Trial *trial) {
  Text text = {0};
  for (const char *at = trial->output; *at; at++)
    text_add_bytes(&text, *at == '\n' ? "; " : at, *at == '\n' ? 2 : 1);
  const char *printed = arena_printf(arena, "%s", text_string(&text));
  text_truncate(&text, 0);
  text_add_excerpt(&text, printed, strlen(printed), RESULT_WIDTH);
  if (trial->outcome.ending != ENDED_WELL)
    text_printf(&text, "%s%s", *printed ? "; " : "", describe_failure(arena, &trial->outcome));
  return arena_take_text(arena, &text);
}

// A program that runs on is no different for having met a limit on the way.
static bool runs_on(const Trial *trial) {
  return trial->outcome.ending == ENDED_LATE || trial->outcome.ending == ENDED_AT_LIMIT;
}

static bool are_alike(const Trial *a, const Trial *b) {
  if (runs_on(a) || runs_on(b))
    return runs_on(a) && runs_on(b);
  return strcmp(a->output, b->output) == 0 && strcmp(a->outcome.message, b->outcome.message) == 0;
}

static void add_table(Arena *arena, const Trial *trials, int count, Text *out) {
  char groups[SEMANTICS_COUNT];
  int group_count = 0;
  text_add(out, "--scope  --pass        result\n");
  for (int i = 0; i < count; i++) {
    int first = 0;
    while (!are_alike(&trials[first], &trials[i]))
      first++;
    groups[i] = (char)(first < i ? groups[first] : 'A' + group_count++);
    text_printf(out, "%-8s %-10s %c  %s\n", scope_names[trials[i].options.is_dynamic],
                passing_names[trials[i].options.passing], groups[i], result_of(arena, &trials[i]));
  }
  if (group_count == 1)
    text_add(out, "The program does not tell these apart.\n");
  else
    text_printf(out, "%d different results; rows with one letter are alike.\n", group_count);
}

Status compare_semantics(const Job *job, const char *name, const Text *bytes) {
  const Options *options = job->options;
  Trial trials[SEMANTICS_COUNT];
  int count = 0;
  for (int i = 0; i < SEMANTICS_COUNT; i++) {
    Trial trial = {.options = *options, .test = job->test};
    trial.options.passing = (Passing)(i % 4);
    trial.options.is_dynamic = i >= 4;
    if ((!options->passing_given || trial.options.passing == options->passing) &&
        (!options->scope_given || trial.options.is_dynamic == options->is_dynamic))
      trials[count++] = trial;
  }
  Arena arena = {0};
  Text table = {0};
  Status status = check_program(job, name, bytes);
  if (!status)
    status = run_trials(&arena, name, bytes, trials, count);
  if (!status) {
    add_table(&arena, trials, count, &table);
    status = write_output("-", table.bytes, table.length, false);
  }
  text_free(&table);
  arena_free(&arena);
  return status;
}
