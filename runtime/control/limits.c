// How much stack and heap a program may use, and what it is told when that runs out.
#include "runtime/internal.h"
#include "support/numeral.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

RcfLimits rcf_limits;

static size_t lesser(size_t a, size_t b) {
  return a < b ? a : b;
}

// The number after `label` in a small system file, times `unit`; SIZE_MAX if there is none.
static size_t system_figure(const char *path, const char *label, size_t unit) {
  char contents[512] = {0};
  FILE *file = fopen(path, "r");
  if (!file)
    return SIZE_MAX;
  size_t length = fread(contents, 1, sizeof contents - 1, file);
  fclose(file);
  const char *found = length ? strstr(contents, label) : NULL;
  size_t figure = found ? strtoul(found + strlen(label), NULL, 10) : 0;
  return figure ? figure * unit : SIZE_MAX;
}

static size_t process_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 ? (size_t)limit.rlim_cur : SIZE_MAX;
}

static size_t available_memory(void) {
  size_t memory = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
  memory = lesser(memory, system_figure("/proc/meminfo", "MemAvailable:", 1024));
  memory = lesser(memory, system_figure("/sys/fs/cgroup/memory.max", "", 1));
  return lesser(memory, lesser(process_limit(RLIMIT_AS), process_limit(RLIMIT_DATA)));
}

static size_t chosen_limit(const char *variable, size_t built_in, size_t otherwise) {
  const char *setting = getenv(variable);
  size_t size = built_in ? built_in : otherwise;
  if (setting && *setting && !numeral_size(setting, &size))
    rcf_fail_plain(STATUS_USAGE, "%s is '%s', not a size such as 512M or 2G", variable, setting);
  return size;
}

void rcf_choose_limits(void) {
  if (rcf_limits.stack)
    return;
  size_t memory = available_memory();
  size_t heap = chosen_limit("RCF_MAX_HEAP", rcf_program->max_heap, memory / 2);
  // The stack of roots takes half as much again.
  size_t for_stacks = memory / (rcf_program->keeps_roots ? 24 : 16) * 7;
  size_t stack =
      chosen_limit("RCF_MAX_STACK", rcf_program->max_stack, lesser((size_t)2 << 30, for_stacks));
  rcf_limits.heap = heap;
  rcf_limits.stack = lesser(stack, memory / 4 * 3);
}

// Lasts until the next call.
static const char *limit_text(size_t limit, const char *what, const char *variable) {
  static char text[100];
  int shift = limit >= 1 << 20 ? 20 : 10;
  snprintf(text, sizeof text, "the %s is limited to %zu%c (see --max-%s or %s)", what,
           limit >> shift, shift == 20 ? 'M' : 'K', what, variable);
  return text;
}

static _Noreturn void too_deep(RcfSite function) {
  const char *limit = limit_text(rcf_limits.stack, "stack", "RCF_MAX_STACK");
  if (!function.source)
    rcf_fail_plain(STATUS_PROGRAM, "recursion too deep: %s", limit);
  rcf_fail_with_note(
      RCF_LIMIT, &function, "check that it has a base case, and that each call comes closer to it",
      "recursion too deep in %s: %s", function.name ? function.name : "this function", limit);
}

void rcf_out_of_stack(void) {
  rcf_enter_library();
  too_deep(rcf_runaway_function());
}

// A recursion that has become a loop counts the stack that it would take, so a runaway still stops.
Value rcf_count_round(Value depth, long bytes, const RcfSite *at) {
  if (depth < rcf.stack_limit)
    return depth + bytes;
  rcf_enter_library();
  too_deep(*at);
}

void rcf_out_of_memory(void) {
  rcf_fail_plain(STATUS_PROGRAM, "out of memory: %s",
                 limit_text(rcf_limits.heap, "heap", "RCF_MAX_HEAP"));
}
