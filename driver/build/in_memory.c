// Compiles the generated C in memory with libtcc, and links it with the runtime inside rcfcc.
#include "driver/pipeline.h"
#include "driver/system.h"

#include <errno.h>
#include <libtcc.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define SYMBOL(name) \
  { #name, (RcfEntry)(name) }

static const struct {
  const char *name;
  RcfEntry address;
} symbols[] = {
#define PRIMITIVE(id, function, ...) SYMBOL(function),
#define INLINE(...)
#include "frontend/primitives/table.def"
    SYMBOL(rcf_allocate), SYMBOL(rcf_refill),      SYMBOL(rcf_collect), SYMBOL(rcf_settle),
    SYMBOL(rcf_guard),    SYMBOL(rcf_mismatch),    SYMBOL(rcf_gather),  SYMBOL(rcf_flat_closure),
    SYMBOL(rcf_poison),   SYMBOL(rcf_note_target), SYMBOL(sqrt),        SYMBOL(memset),
    SYMBOL(memmove),
    SYMBOL(memcpy), // tcc calls these on its own
};

static void collect_message(void *log, const char *message) {
  text_printf(log, "%s\n", message);
}

// Two primitives may share a function, and libtcc refuses to be told a name twice.
static void add_symbols(TCCState *state) {
  tcc_add_symbol(state, "rcf", &rcf);
  for (int i = 0; i < COUNT_OF(symbols); i++)
    if (!tcc_get_symbol(state, symbols[i].name))
      tcc_add_symbol(state, symbols[i].name, (const void *)symbols[i].address);
}

// libtcc assumes pages of 4 KiB, and some machines have larger ones. The Makefile has the linker
// send calls of mprotect here, to be rounded down to a real page.
int __real_mprotect(void *start, size_t length, int protection);
int __wrap_mprotect(void *start, size_t length, int protection);

int __wrap_mprotect(void *start, size_t length, int protection) {
  size_t excess = (size_t)start % (size_t)sysconf(_SC_PAGESIZE);
  return __real_mprotect((char *)start - excess, length + excess, protection);
}

// libtcc ends the process when it is refused executable memory, so ask before it does.
static Status check_executable_memory(void) {
  enum { PROBE_SIZE = 4096 };
  void *probe = mmap(NULL, PROBE_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  bool allowed =
      probe != MAP_FAILED && mprotect(probe, PROBE_SIZE, PROT_READ | PROT_WRITE | PROT_EXEC) == 0;
  int reason = errno;
  if (probe != MAP_FAILED)
    munmap(probe, PROBE_SIZE);
  return allowed ? STATUS_OK
                 : complain("this system denies the executable memory that running in memory needs "
                            "(%s); build an executable with -o instead",
                            strerror(reason));
}

// The code goes in memory of our own, so that the compiler's state can be freed.
static const RcfProgram *relocate(TCCState *state) {
#ifdef TCC_RELOCATE_AUTO
  int size = tcc_relocate(state, NULL);
  void *code = size < 0 ? MAP_FAILED
                        : mmap(NULL, (size_t)size, PROT_READ | PROT_WRITE,
                               MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  bool done = code != MAP_FAILED && tcc_relocate(state, code) >= 0;
  const RcfProgram *program = done ? tcc_get_symbol(state, "program") : NULL;
  tcc_delete(state);
  return program;
#else // later versions of libtcc keep the code themselves
  return tcc_relocate(state) >= 0 ? tcc_get_symbol(state, "program") : NULL;
#endif
}

Status load_in_memory(Job *job, const RcfProgram **program) {
  Status status = check_executable_memory();
  if (status)
    return status;
  Text code = {0}, log = {0};
  add_translation_unit(job, false, &code);
  TCCState *state = tcc_new();
  tcc_set_error_func(state, &log, collect_message);
  tcc_set_options(state, "-nostdlib -nostdinc -w");
  tcc_set_output_type(state, TCC_OUTPUT_MEMORY);
  *program = NULL;
  if (tcc_compile_string(state, code.bytes) >= 0) {
    add_symbols(state);
    *program = relocate(state);
  } else {
    tcc_delete(state);
  }
  status = *program ? STATUS_OK : complain_of_tool("libtcc", &log);
  text_free(&code);
  text_free(&log);
  end_lap(job, "libtcc");
  return status;
}
