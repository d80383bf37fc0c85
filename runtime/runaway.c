// Finds the function to blame when the stack runs out: the one that the commonest return address
// in the deepest frames points into. call.h says how an address is traced to its function.
#include "runtime/internal.h"
#include "support/table.h"

#include <stdint.h>

// Fewer frames than this are no recursion: the runtime itself went deep, on nested data.
enum { RUNAWAY_FRAMES = 8 };

enum { CALL_LENGTH = 256 }; // bytes of code, at most

typedef struct {
  int32_t distance; // from here to the code
  int32_t function; // whose call starts here, or -1 where a call ends
} Landmark;

// The linker gathers the landmarks. Code from tcc has none.
#if defined(__GNUC__) && !defined(__TINYC__)
extern const Landmark __start_rcf_landmarks[] __attribute__((weak));
extern const Landmark __stop_rcf_landmarks[] __attribute__((weak));
#else
static const Landmark *const __start_rcf_landmarks = NULL, *const __stop_rcf_landmarks = NULL;
#endif

// A session runs many programs, and they call each other.
static const RcfProgram **known_programs;
static int known_program_count;

void rcf_learn_functions(const RcfProgram *program) {
  known_programs =
      resize_or_exit(known_programs, (size_t)(known_program_count + 1) * sizeof *known_programs);
  known_programs[known_program_count++] = program;
}

// These two give a function's number, or -1.
static int function_by_landmark(size_t address) {
  size_t nearest = CALL_LENGTH;
  int function = -1;
  for (const Landmark *mark = __start_rcf_landmarks; mark != __stop_rcf_landmarks; mark++) {
    size_t before = address - 1 - ((size_t)mark + (size_t)mark->distance);
    if (before <= nearest) {
      nearest = before;
      function = mark->function;
    }
  }
  return function;
}

static int function_by_start(const RcfProgram *program, size_t address) {
  for (int i = 0; i < program->function_count; i++)
    if (address > (size_t)program->functions[i].start &&
        address < (size_t)program->functions[i + 1].start)
      return i;
  return -1;
}

RcfSite rcf_runaway_function(void) {
  RcfWords frames = rcf_deepest_frames();
  RcfSite culprit = {NULL, 0, NULL, NULL};
  long most = RUNAWAY_FRAMES - 1;
  Table words = {NULL, 0, 0};
  for (const Value *word = frames.low; word < frames.high; word++) {
    long count = *word ? ++*table_at(&words, *word, 0) : 0;
    if (count != most + 1) // only a word that is about to take the lead is worth tracing
      continue;
    for (int i = 0; i < known_program_count; i++) {
      const RcfProgram *program = known_programs[i];
      int found = program->functions[0].start ? function_by_start(program, (size_t)*word)
                                              : function_by_landmark((size_t)*word);
      if (found < 0)
        continue;
      culprit = (RcfSite){program->source, program->functions[found].offset,
                          program->functions[found].name, NULL};
      most = count;
    }
  }
  table_free(&words);
  return culprit;
}
