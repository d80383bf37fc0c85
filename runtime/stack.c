// The large stack that programs run on. Overflow costs nothing to detect: it hits a guard.
//
//   low | guard | room for libraries | the program's share | high
//
// Library code checks on entry that its room is free, so only generated code reaches the guard,
// and that can be abandoned at any instruction.
#include "runtime/internal.h"

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

enum {
  GUARD_SIZE = 1 << 20,
  LIBRARY_ROOM = 512 << 10,
  SCRUB_SIZE = 4 << 10,
  STACK_GRAIN = 64 << 10,
  SMALL_PAGE_DEPTH = 1 << 20,
};

static char *stack_low, *stack_high;

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  const char *address = info->si_addr;
  if (address >= stack_low && address < stack_low + GUARD_SIZE)
    rcf_out_of_stack();
  signal(number, SIG_DFL);
}

static void catch_overflow(void) {
  static char handler_stack[64 << 10];
  stack_t alternate = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK};
  action.sa_sigaction = on_fault;
  sigaltstack(&alternate, NULL);
  sigaction(SIGSEGV, &action, NULL);
}

static void map_stack(void) {
  for (;; rcf_limits.stack /= 2) {
    size_t share = (rcf_limits.stack + STACK_GRAIN - 1) / STACK_GRAIN * STACK_GRAIN;
    size_t size = GUARD_SIZE + LIBRARY_ROOM + share;
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory != MAP_FAILED) {
      stack_low = memory;
      stack_high = stack_low + size;
      break;
    }
    if (rcf_limits.stack <= STACK_GRAIN)
      rcf_out_of_memory();
  }
  mprotect(stack_low, GUARD_SIZE, PROT_NONE);
#ifdef MADV_HUGEPAGE
  // Deep recursion spends its time in page faults; shallow programs keep small pages.
  madvise(stack_low, (size_t)(stack_high - stack_low) - SMALL_PAGE_DEPTH, MADV_HUGEPAGE);
#endif
}

// `function` leaves through rcf_stop.
void rcf_call_on_program_stack(void (*function)(void)) {
  static ucontext_t context;
  if (!stack_low) {
    map_stack();
    catch_overflow();
  } else { // what an earlier run left there would keep its garbage alive
    madvise(stack_low, (size_t)(stack_high - stack_low), MADV_DONTNEED);
  }
  getcontext(&context);
  context.uc_stack.ss_sp = stack_low + GUARD_SIZE;
  context.uc_stack.ss_size = (size_t)(stack_high - stack_low) - GUARD_SIZE;
  makecontext(&context, function, 0);
  setcontext(&context);
}

// The collector takes any word on the stack for a pointer, and one old pointer into a stream that
// remembers its elements keeps all later ones. Such words survive in the parts of new frames that
// are never written. So programs that could have such a stream wipe the unused stack before the
// first calls after each collection.
__attribute__((noinline)) void rcf_scrub(void) {
  char unused[SCRUB_SIZE];
  explicit_bzero(unused, sizeof unused);
  rcf.scrubs_wanted--;
}

void *rcf_stack_base(void) {
  return stack_high;
}

void rcf_check_stack(void) {
  char here = 0;
  if ((size_t)&here - (size_t)stack_low < GUARD_SIZE + LIBRARY_ROOM)
    rcf_out_of_stack();
}
