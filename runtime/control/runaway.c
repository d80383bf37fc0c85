// Finds the function to blame when the stack runs out: the one that most of the deepest calls will
// return to. call.h says how a return address is traced to its function.
#include "runtime/internal.h"

#include <execinfo.h>
#include <stdint.h>

enum {
  DEEPEST_CALLS = 400,
  RUNAWAY_CALLS = 8, // fewer are no recursion: the runtime itself went deep, on nested data
  CALL_LENGTH = 256, // bytes of code, at most
};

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

// tcc leaves no tables to unwind by, but each of its frames holds the address of its caller's frame
// and then the return address. Leftover words may look the same, but they make no long chain.
static int follow_frames(void **calls) {
  RcfWords stack = rcf_used_stack();
  for (const Value *start = stack.low;
       start < stack.high && start < stack.low + 100 * DEEPEST_CALLS; start++) {
    int count = 0;
    for (const Value *frame = start; count < DEEPEST_CALLS; frame = (const Value *)*frame) {
      if (*frame % 16 != 0 || *frame <= (Value)frame || *frame >= (Value)stack.high)
        break;
      calls[count++] = (void *)frame[1];
    }
    if (count >= 4 * RUNAWAY_CALLS)
      return count;
  }
  return 0;
}

RcfSite rcf_runaway_function(void) {
  void *calls[DEEPEST_CALLS];
  bool from_tcc = rcf_program->functions[0].start;
  int count = from_tcc ? follow_frames(calls) : backtrace(calls, DEEPEST_CALLS);
  RcfSite culprit = {NULL, 0, NULL, NULL};
  int most = RUNAWAY_CALLS - 1;
  for (int known = 0; known < known_program_count; known++) {
    const RcfProgram *program = known_programs[known];
    int owners[DEEPEST_CALLS];
    for (int i = 0; i < count; i++) {
      owners[i] = from_tcc ? function_by_start(program, (size_t)calls[i])
                           : function_by_landmark((size_t)calls[i]);
      int so_far = 0;
      for (int j = 0; owners[i] >= 0 && j <= i; j++)
        so_far += owners[j] == owners[i];
      if (so_far > most && program->functions[owners[i]].source) {
        const RcfFunction *function = &program->functions[owners[i]];
        culprit = (RcfSite){function->source, function->offset, function->name, NULL};
        most = so_far;
      }
    }
  }
  return culprit;
}
