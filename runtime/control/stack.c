// The large stack that programs run on. Overflow costs nothing to detect: it hits a guard.
//
//   low | guard | room for libraries | the program's share | room for the top level | high
//
// The stack of roots (see roots.c) grows the other way, and has its guard at the high end.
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
  STACK_GRAIN = 64 << 10,
  SMALL_PAGE_DEPTH = 1 << 20,
};

static char *stack_low, *stack_high;
static char *roots_low, *roots_guard;

static bool is_in_guard(const char *address, const char *guard) {
  return guard && (size_t)address - (size_t)guard < GUARD_SIZE;
}

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  const char *address = info->si_addr;
  if (is_in_guard(address, stack_low) || is_in_guard(address, roots_guard))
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

// Maps `*share` bytes and `extra` more, halving the share until the system grants it.
static char *map_share(size_t *share, size_t extra, size_t *size) {
  for (;; *share /= 2) {
    *size = extra + (*share + STACK_GRAIN - 1) / STACK_GRAIN * STACK_GRAIN;
    void *memory = mmap(NULL, *size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory != MAP_FAILED)
      return memory;
    if (*share <= STACK_GRAIN)
      rcf_out_of_memory();
  }
}

// Each root is also in a C frame, with a return address and more beside it.
static void map_roots(void) {
  size_t share = rcf_limits.stack / 2, size = 0;
  roots_low = map_share(&share, GUARD_SIZE, &size);
  roots_guard = roots_low + size - GUARD_SIZE;
  mprotect(roots_guard, GUARD_SIZE, PROT_NONE);
}

static void map_stack(void) {
  size_t size = 0;
  stack_low = map_share(&rcf_limits.stack, GUARD_SIZE + LIBRARY_ROOM + RCF_TOP_LEVEL_ROOM, &size);
  stack_high = stack_low + size;
  rcf.stack_limit = (long)rcf_limits.stack;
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
  if (!roots_low && rcf_program->keeps_roots)
    map_roots();
  rcf.roots = (Value *)roots_low;
  getcontext(&context);
  context.uc_stack.ss_sp = stack_low + GUARD_SIZE;
  context.uc_stack.ss_size = (size_t)(stack_high - stack_low) - GUARD_SIZE;
  makecontext(&context, function, 0);
  setcontext(&context);
}

RcfWords rcf_kept_roots(void) {
  return (RcfWords){(Value *)roots_low, rcf.roots};
}

// If the roots ran out first, the frames end short of the guard, above a stretch of zeros.
RcfWords rcf_used_stack(void) {
  const Value *low = (Value *)(stack_low + GUARD_SIZE + LIBRARY_ROOM), *high = (Value *)stack_high;
  while (low < high && !*low)
    low++;
  return (RcfWords){low, high};
}

void *rcf_stack_base(void) {
  return stack_high;
}

void rcf_check_stack(void) {
  char here = 0;
  if ((size_t)&here - (size_t)stack_low < GUARD_SIZE + LIBRARY_ROOM)
    rcf_out_of_stack();
}
