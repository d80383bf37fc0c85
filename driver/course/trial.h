// Runs programs where they can do no harm, for --test and --compare.
#ifndef DRIVER_COURSE_TRIAL_H
#define DRIVER_COURSE_TRIAL_H

#include "driver/pipeline.h"

enum { MESSAGE_SIZE = 300 };

typedef enum {
  ENDED_BADLY, // the process died, or could not run anything
  ENDED_WELL,
  ENDED_IN_ERROR,
  ENDED_UNREAD,  // by an error in the program's syntax
  ENDED_REFUSED, // by something that rcfcc says that it lacks
  ENDED_AT_LIMIT,
  ENDED_LATE,
} Ending;

typedef struct {
  Ending ending;
  char message[MESSAGE_SIZE];
  // A name that the program never binds: the one in the error, or else one that it would call.
  char unknown[MESSAGE_SIZE];
  bool unknown_failed, unknown_is_called, has_other_unknowns;
} Outcome;

typedef struct {
  Options options;
  const Test *test; // or NULL
  bool is_reference;
  bool only_outline; // the parts of an answer are not wanted, so they are not demanded

  Outcome outcome;
  const char *output; // in the arena
} Trial;

// Each runs in a process of its own, and for at most its timeout of processor time.
Status run_trials(Arena *arena, const char *name, const Text *bytes, Trial *trials, int count);

// "error: ..." or "no answer in time", for any ending but ENDED_WELL.
const char *describe_failure(Arena *arena, const Outcome *outcome);

#endif
