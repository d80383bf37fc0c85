// --test: checks the tests of a course's own file against rcfcc.
#include "driver/course/verdict.h"
#include "driver/system.h"

#include <string.h>

enum { ANSWER_WIDTH = 100 };

// Other semantics are tried on a test that differs, each for a share of the time of one run.
enum { VARIANT_COUNT = 16, VARIANT_SHARE = 16 };

typedef struct {
  const Test *test;
  Verdict verdict;
  const Trial *runs;  // or NULL if it was never run
  const char *remedy; // how to make it agree, or NULL
} Check;

typedef struct {
  const Options *options;
  Arena arena;
  const char *name;
  Text bytes;
  VEC(Check) checks;
} Checking;

// A name that we seem to lack may be an argument that a lazy interpreter never evaluates.
static bool is_open(const Check *check) {
  const Outcome *outcome = check->runs ? &check->runs->outcome : NULL;
  bool is_doubtful = check->verdict == VERDICT_SKIPPED && outcome && outcome->unknown_failed &&
                     !outcome->unknown_is_called && check->test->expected->kind != EXPECT_ERROR;
  return (check->verdict == VERDICT_DIFFERS || is_doubtful) && !check->remedy;
}

// Runs the tests that are not yet known to agree. Their runs follow each other in the result.
static Status run_open_tests(Checking *checking, const Options *options, Trial **runs) {
  VEC(Trial) trials = {0};
  VEC_EACH (check, checking->checks)
    for (int i = 0; is_open(&check) && i < run_count(check.test); i++)
      VEC_PUSH(&checking->arena, trials,
               ((Trial){*options, check.test, i > 0,
                        .only_outline = check.test->expected->kind == EXPECT_KIND}));
  *runs = trials.items;
  return run_trials(&checking->arena, checking->name, &checking->bytes, trials.items, trials.count);
}

// An error that stops a test which wants a value is no error of the course's language.
static bool is_known_lack(const Checking *checking, const Outcome *outcome) {
  if (outcome->ending != ENDED_UNREAD && !(outcome->unknown_failed && outcome->unknown_is_called))
    return false;
  VEC_EACH (check, checking->checks)
    if (check.runs && check.test->expected->kind != EXPECT_ERROR &&
        strcmp(check.runs->outcome.message, outcome->message) == 0)
      return true;
  return false;
}

static Status judge(Checking *checking) {
  Trial *runs = NULL;
  Status status = run_open_tests(checking, checking->options, &runs);
  Check *end = checking->checks.items + (status ? 0 : checking->checks.count);
  for (Check *check = checking->checks.items; check != end; check++)
    if (is_open(check)) {
      check->runs = runs;
      check->verdict = verdict_on(runs);
      runs += run_count(check->test);
    }
  for (Check *check = checking->checks.items; check != end; check++)
    if (check->verdict == VERDICT_AGREES && is_known_lack(checking, &check->runs->outcome))
      check->verdict = VERDICT_SKIPPED;
  return status;
}

// The options that differ in a variant, as words; and how many they are.
static int describe_variant(const Options *given, const Options *variant, Text *out) {
  bool scope = variant->is_dynamic != given->is_dynamic,
       passing = variant->passing != given->passing;
  bool curry = variant->curry != given->curry;
  text_add(out, curry && given->curry ? "without" : "under");
  if (scope)
    text_printf(out, " --scope=%s", scope_names[variant->is_dynamic]);
  if (passing)
    text_printf(out, " --pass=%s", passing_names[variant->passing]);
  text_add(out, curry ? " --curry" : "");
  return curry && (scope || passing) ? 0 : scope + passing + curry;
}

static Status try_variant(Checking *checking, const Options *variant, const char *remedy) {
  Trial *runs = NULL;
  Status status = run_open_tests(checking, variant, &runs);
  for (int i = 0; !status && i < checking->checks.count; i++) {
    Check *check = &checking->checks.items[i];
    if (!is_open(check))
      continue;
    check->remedy = verdict_on(runs) == VERDICT_AGREES ? remedy : NULL;
    check->verdict = check->remedy ? VERDICT_DIFFERS : check->verdict;
    runs += run_count(check->test);
  }
  return status;
}

// One change is tried before two, and the commoner semantics first.
static Status find_remedies(Checking *checking) {
  static const Passing order[] = {PASS_VALUE, PASS_REFERENCE, PASS_NEED, PASS_NAME};
  const Options *given = checking->options;
  Status status = STATUS_OK;
  for (int changes = 1; changes <= 2; changes++)
    for (int i = 0; !status && i < VARIANT_COUNT; i++) {
      Options variant = *given;
      variant.timeout /= VARIANT_SHARE;
      variant.is_dynamic ^= i & 1;
      variant.passing = order[i / 2 % 4];
      variant.curry ^= i >= 8;
      Text words = {0};
      bool is_due = describe_variant(given, &variant, &words) == changes;
      const char *remedy = arena_take_text(&checking->arena, &words);
      if (is_due && !(variant.is_dynamic && variant.rec != REC_BOX))
        status = try_variant(checking, &variant, remedy);
    }
  return status;
}

static const char *result_of(Arena *arena, const Trial *run) {
  if (run->outcome.ending != ENDED_WELL)
    return describe_failure(arena, &run->outcome);
  Text text = {0};
  text_add_excerpt(&text, answer_of(run), strlen(answer_of(run)), ANSWER_WIDTH);
  text_add(&text, text.length ? "" : "nothing");
  return arena_take_text(arena, &text);
}

static const char *reason_to_skip(Arena *arena, const Check *check) {
  if (!check->runs)
    return check->test->skip;
  const Trial *run = lacking_run(check->runs);
  const Outcome *outcome = run ? &run->outcome : &check->runs->outcome;
  if (outcome->ending == ENDED_REFUSED)
    return outcome->message;
  return *outcome->unknown || outcome->unknown_failed
             ? arena_printf(arena, "rcfcc has no %s", outcome->unknown)
             : arena_printf(arena, "rcfcc has no form of this shape (%s)", outcome->message);
}

static void add_line(Checking *checking, const Check *check, Text *out) {
  Arena *arena = &checking->arena;
  const Test *test = check->test;
  text_printf(out, "%s:%d: ", checking->name, test->line);
  if (check->verdict == VERDICT_SKIPPED) {
    text_printf(out, "skipped: %s\n", reason_to_skip(arena, check));
  } else if (check->verdict == VERDICT_AGREES) {
    text_printf(out, "agrees: %s\n", result_of(arena, check->runs));
  } else {
    const char *wanted = test->expected->kind == EXPECT_RUN     ? result_of(arena, check->runs + 1)
                         : test->expected->kind == EXPECT_ERROR ? "an error"
                                                                : test->wanted;
    text_printf(out, "differs: expected %s, but got %s%s%s\n", wanted,
                result_of(arena, check->runs), check->remedy ? "; agrees " : "",
                check->remedy ? check->remedy : "");
  }
}

static Status check_tests(Checking *checking, const Suite *suite, int *counts) {
  VEC_EACH (test, suite->tests)
    if (!test.is_bare)
      VEC_PUSH(&checking->arena, checking->checks,
               ((Check){&suite->tests.items[test_at],
                        .verdict = test.skip ? VERDICT_SKIPPED : VERDICT_DIFFERS}));
  Status status = judge(checking);
  status = status ? status : find_remedies(checking);
  Text report = {0};
  for (int i = 0; !status && i < checking->checks.count; i++) {
    const Check *check = &checking->checks.items[i];
    counts[check->verdict]++;
    if (check->verdict == VERDICT_DIFFERS || checking->options->verbose)
      add_line(checking, check, &report);
  }
  status = status ? status : write_output("-", text_string(&report), report.length, false);
  text_free(&report);
  if (checking->checks.count == 0 && !suite->has_faults)
    report_plain(checking->name, SEVERITY_WARNING, "no test was found in this file");
  return status ? status : suite->has_faults ? STATUS_PROGRAM : STATUS_OK;
}

static Status check_file(const Options *options, const char *path, int *counts) {
  Checking checking = {.options = options, .name = input_name(path)};
  Job finder = {.options = options};
  Status status = read_input(options, path, &checking.bytes);
  status = status ? status : find_tests(&finder, checking.name, &checking.bytes);
  status = status ? status : check_tests(&checking, &finder.suite, counts);
  free_job(&finder);
  text_free(&checking.bytes);
  arena_free(&checking.arena);
  return status;
}

Status check_test_files(const Options *options) {
  if (options->notation_given && !options->notation->has_semantics && changes_semantics(options))
    return complain("--pass and --scope are for the curly notation and EOPL");
  exit_on_interrupt();
  int counts[VERDICT_SKIPPED + 1] = {0};
  Status worst = options->expression ? check_file(options, NULL, counts) : STATUS_OK;
  for (int i = 0; i < options->path_count; i++) {
    Status status = check_file(options, options->paths[i], counts);
    worst = status > worst ? status : worst;
  }
  Text summary = {0};
  text_printf(&summary, "%d agree, %d differ, %d skipped\n", counts[VERDICT_AGREES],
              counts[VERDICT_DIFFERS], counts[VERDICT_SKIPPED]);
  Status status = write_output("-", summary.bytes, summary.length, false);
  text_free(&summary);
  bool has_tests = counts[VERDICT_AGREES] + counts[VERDICT_SKIPPED] > 0;
  return status                                  ? status
         : worst                                 ? worst
         : counts[VERDICT_DIFFERS] || !has_tests ? STATUS_PROGRAM
                                                 : STATUS_OK;
}

// The first test that starts on the line, or else the innermost that runs through it.
Status choose_test(Job *finder, const char *name, const Text *bytes, const Test **chosen) {
  Unit *unit = &finder->unit;
  int line = finder->options->test_line;
  Status status = find_tests(finder, name, bytes);
  if (status)
    return status;
  VEC_EACH (test, finder->suite.tests)
    if (test.line <= line && line <= source_line(unit->arena, &unit->source, test.span.end - 1) &&
        !(*chosen && (*chosen)->line == line))
      *chosen = &finder->suite.tests.items[test_at];
  if (!*chosen)
    return complain("there is no test on line %d of '%s'; --test -v lists them", line, name);
  if ((*chosen)->program.pieces.count == 0)
    return complain("the test on line %d of '%s' has no program to take: %s", line, name,
                    (*chosen)->skip);
  return STATUS_OK;
}
