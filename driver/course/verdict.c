// Whether what a test's program did agrees with the test.
//
// The hard part is an unbound name. In {+ 1 y} it is the error that the test is about. In
// {for-each f xs} it is something that the course's language has and ours lacks, so that failing
// there proves nothing.
#include "driver/course/verdict.h"

#include <string.h>

int run_count(const Test *test) {
  return test->expected->kind == EXPECT_RUN ? 2 : 1;
}

const char *answer_of(const Trial *run) {
  const char *last = strrchr(run->output, '\n');
  return last ? last + 1 : run->output;
}

static bool speaks_of_unbound_names(const char *message) {
  static const char *const words[] = {"free",       "bound",        "binding",     "defin",
                                      "lookup",     "libre",        "not found",   "identif",
                                      "in the env", "no such func", "unknown func"};
  for (int i = 0; i < COUNT_OF(words); i++)
    if (strcasestr(message, words[i]))
      return true;
  return false;
}

static bool is_placeholder(const char *name) {
  return (is_letter((unsigned char)name[0]) && !name[1]) || is_listed("foo bar baz", name);
}

// For a program that failed at a name that it never binds.
static bool is_unbound_on_purpose(const Outcome *outcome, const char *wanted_message) {
  if (!outcome->unknown_is_called)
    return outcome->ending != ENDED_REFUSED || speaks_of_unbound_names(wanted_message);
  return is_placeholder(outcome->unknown) ||
         (speaks_of_unbound_names(wanted_message) && outcome->ending != ENDED_REFUSED &&
          !outcome->has_other_unknowns);
}

static bool has_failed(const Outcome *outcome) {
  return outcome->ending == ENDED_IN_ERROR || outcome->ending == ENDED_UNREAD ||
         outcome->ending == ENDED_REFUSED;
}

static bool agrees(const Trial *runs) {
  const Expected *expected = runs->test->expected;
  if (expected->kind == EXPECT_ERROR)
    return has_failed(&runs->outcome);
  if (runs->outcome.ending != ENDED_WELL)
    return false;
  if (expected->kind == EXPECT_RUN)
    return runs[1].outcome.ending == ENDED_WELL &&
           strcmp(answer_of(runs), answer_of(runs + 1)) == 0;
  return is_expected(expected, answer_of(runs));
}

static bool meets_lack(const Trial *run, bool is_agreed) {
  const Outcome *outcome = &run->outcome;
  const Expected *expected = run->test->expected;
  bool wants_error = expected->kind == EXPECT_ERROR;
  if (outcome->unknown_failed)
    return wants_error ? !is_unbound_on_purpose(outcome, expected->text)
                       : outcome->unknown_is_called || !is_placeholder(outcome->unknown);
  if (outcome->ending == ENDED_UNREAD) // the course's form may have another shape than ours
    return !wants_error || (*outcome->unknown && !is_placeholder(outcome->unknown));
  // A try may have caught the error, or the course's parser would have raised one.
  return outcome->ending == ENDED_REFUSED ||
         (!is_agreed && outcome->unknown_is_called && !is_placeholder(outcome->unknown));
}

const Trial *lacking_run(const Trial *runs) {
  bool is_agreed = agrees(runs);
  for (int i = 0; i < run_count(runs->test); i++)
    if (meets_lack(&runs[i], is_agreed))
      return &runs[i];
  return NULL;
}

Verdict verdict_on(const Trial *runs) {
  return lacking_run(runs) ? VERDICT_SKIPPED : agrees(runs) ? VERDICT_AGREES : VERDICT_DIFFERS;
}
