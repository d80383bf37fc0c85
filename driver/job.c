// Sets up one program for the pipeline, runs that on a stack of its own, and clears up after it.
#include "driver/build/embedded.h"
#include "driver/pipeline.h"
#include "driver/system.h"

#include <malloc.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

void end_lap(Job *job, const char *stage) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  double milliseconds = (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
  if (stage && job->options->stats)
    fprintf(stderr, "%-16s %10.3f ms\n", stage, milliseconds - job->lap_start);
  job->lap_start = milliseconds;
}

// Returns the job, or NULL if the program is wrong.
static void *try_stages(void *context) {
  Job *volatile job = context;
  if (setjmp(job->unit.messages.escape))
    return NULL;
  run_pipeline(job);
  return job;
}

enum { LONG_SOURCE = 6000 }; // bytes

// A long source needs megabytes, and small pages would cost a sixth of its time in page faults.
// The block goes back to malloc, which hands it out again.
static void reserve_huge_pages(void) {
  const uintptr_t page = 2 << 20, size = 4 * page;
  mallopt(M_MMAP_THRESHOLD, (int)(size + page));
  mallopt(M_TRIM_THRESHOLD, (int)(size + page));
  void *block = malloc(size);
  if (block)
    madvise((void *)(((uintptr_t)block + page - 1) & ~(page - 1)), size - page, MADV_HUGEPAGE);
  free(block);
}

// Every stage recurses on the program, which may be nested far beyond what a usual stack holds.
static Status run_on_large_stack(Job *job, void *(*work)(void *job)) {
#ifdef __SANITIZE_ADDRESS__
  const size_t most = (size_t)2 << 30;
#else
  const size_t most = (size_t)512 << 20;
#endif
  size_t size = ((size_t)4 << 20) + (size_t)job->unit.source.length * 4096;
  if (job->unit.notation->id == NOTATION_RACKET && strstr(job->unit.source.text, "require"))
    size = most; // for files that have not been read yet
  pthread_attr_t attributes;
  pthread_t thread;
  void *result = NULL;
  mallopt(M_ARENA_MAX, 1); // a second arena would take address space from the program
  if (job->unit.source.length > LONG_SOURCE)
    reserve_huge_pages();
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size < most ? size : most);
  int reason = pthread_create(&thread, &attributes, work, job);
  pthread_attr_destroy(&attributes);
  if (reason)
    return complain("cannot make a stack to compile on: %s", strerror(reason));
  pthread_join(thread, &result);
  return result ? STATUS_OK : STATUS_PROGRAM;
}

Status compile(Job *job, const char *name, const Text *bytes) {
  Unit *unit = &job->unit;
  unit->arena = &job->arena;
  unit->notation = job->options->notation;
  unit->messages.warnings_are_errors = job->options->warnings_are_errors;
  unit->semantics =
      (Semantics){job->options->curry, job->options->passing, job->options->is_dynamic};
  unit->messages.holds_warnings = runs_in_memory(job->options);
  end_lap(job, NULL);
  Status status = source_decode(&job->arena, name, bytes, &unit->source);
  if (job->test)
    unit->excerpt = job->is_reference ? &job->test->reference : &job->test->program;
  if (!job->options->notation_given && job->test)
    unit->notation =
        &notations[job->test->looks_like_eopl && VEC_LAST(unit->excerpt->pieces).in_string
                       ? NOTATION_EOPL
                       : NOTATION_CURLY];
  else if (!job->options->notation_given && !job->session)
    unit->notation = notation_of_text(unit->source.text, unit->notation);
  if (!status && changes_semantics(job->options) && !unit->notation->has_semantics)
    return complain(
        "--pass and --scope are for the curly notation and EOPL, and '%s' is in neither", name);
  if (job->session) {
    unit->in_session = true;
    unit->session.lasting = job->session->arena;
    unit->session.declarations = job->session->declarations;
    unit->session.uses = job->session->session_uses;
    unit->dialect = job->session->dialect;
    unit->session.constructors = job->session->constructors;
    unit->global_count = job->session->global_count;
    VEC_EACH (definition, job->session->definitions)
      declare_global(unit, definition.name, definition.global, definition.constructor);
  }
  return status ? status : run_on_large_stack(job, try_stages);
}

static void *read_tests(void *context) {
  Job *job = context;
  job->suite = read_suite(&job->unit);
  return job;
}

Status find_tests(Job *job, const char *name, const Text *bytes) {
  job->unit.arena = &job->arena;
  job->unit.notation = &notations[NOTATION_CURLY];
  Status status = source_decode(&job->arena, name, bytes, &job->unit.source);
  return status ? status : run_on_large_stack(job, read_tests);
}

void add_translation_unit(const Job *job, bool with_runtime, Text *out) {
  if (with_runtime)
    text_add(out, "// Made by rcfcc. Build with: gcc FILE.c -lgc -lgmp -lm\n"
                  "// With gcc, add -O2 -DRCF_SIBLING_CALLS for full speed.\n"
                  "// The runtime comes first; search for \"The program\".\n"
                  "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n");
  text_add(out, runtime_headers);
  if (with_runtime)
    text_add(out, runtime_source);
  text_add(out, "\n// The program.\n\n");
  text_add(out, job->product.bytes);
}

void finish_run(Job *job, Status outcome) {
  unit_release_warnings(&job->unit, outcome ? text_string(&rcf_last_error) : "",
                        outcome ? rcf_last_note : NULL);
  end_lap(job, "run");
}

void free_job(Job *job) {
  unit_release_warnings(&job->unit, "", NULL);
  arena_free(&job->arena);
  text_free(&job->product);
}
