// Whether what a test's program did agrees with the test.
#ifndef DRIVER_COURSE_VERDICT_H
#define DRIVER_COURSE_VERDICT_H

#include "driver/course/trial.h"

typedef enum { VERDICT_AGREES, VERDICT_DIFFERS, VERDICT_SKIPPED } Verdict;

// A test's runs are its program, and then its reference if it has one.
int run_count(const Test *test);

Verdict verdict_on(const Trial *runs);

// The run, of those, that met something that rcfcc lacks; or NULL.
const Trial *lacking_run(const Trial *runs);

// The last line that it printed.
const char *answer_of(const Trial *run);

#endif
