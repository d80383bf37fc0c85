// Hands the generated C to a C compiler, with the runtime already compiled.
#include "driver/embedded.h"
#include "driver/pipeline.h"
#include "driver/system.h"

#include <string.h>
#include <unistd.h>

// Past this, gcc -O2 would take tens of seconds.
enum { OPTIMISED_STATEMENT_LIMIT = 40000 };

static const struct {
  const char *flag, *package;
} libraries[] = {{"gc", "libgc-dev"}, {"gmp", "libgmp-dev"}};

static void add_words(Arena *arena, Command *command, const char *words) {
  for (words += strspn(words, " "); *words; words += strspn(words, " ")) {
    size_t length = strcspn(words, " ");
    VEC_PUSH(arena, *command, arena_string(arena, words, length));
    words += length;
  }
}

// Intel's Skylake family decodes a jump anew each time if it touches a 32-byte boundary, and
// checked arithmetic is full of jumps. The flag is for the GNU assembler; clang rejects it.
static const char *jump_alignment(Command compiler) {
#ifdef __x86_64__
  VEC_EACH (word, compiler)
    if (word[0] != '-' && strstr(basename(word), "gcc"))
      return "-Wa,-mbranches-within-32B-boundaries";
#endif
  (void)compiler;
  return "";
}

static Command compiler_command(const Job *job, Workshop *workshop) {
  const Options *options = job->options;
  Arena *arena = &workshop->arena;
  Command command = {0};
  if (access(options->c_compiler, X_OK) == 0) // a path may hold spaces; "ccache gcc" is two words
    VEC_PUSH(arena, command, options->c_compiler);
  else
    add_words(arena, &command, options->c_compiler);
  bool optimised = !options->textbook && job->statements <= OPTIMISED_STATEMENT_LIMIT;
  add_words(arena, &command, optimised ? jump_alignment(command) : "");
  add_words(arena, &command, optimised ? "-O2 -DRCF_SIBLING_CALLS" : "-O0");
  add_words(arena, &command, options->debug ? "-g" : "");
  add_words(arena, &command, options->link_statically ? "-static" : "");
  VEC_PUSH(arena, command, workshop_path(workshop, "program.c"));
  VEC_PUSH(arena, command, workshop_path(workshop, "runtime.o"));
  add_words(arena, &command, "-o");
  VEC_PUSH(arena, command, workshop_path(workshop, "program"));
  add_words(arena, &command, "-lgc -lgmp -lm");
  add_words(arena, &command, options->link_statically ? "-lpthread -ldl" : "");
  return command;
}

// Linkers word it differently: "cannot find -lgc", "unable to find library -lgc", "library 'gc'".
static Status explain_failure(Workshop *workshop, const char *compiler, const Text *log) {
  for (int i = 0; i < COUNT_OF(libraries); i++) {
    const char *flag = libraries[i].flag, *text = text_string(log);
    if (strstr(text, arena_printf(&workshop->arena, "find -l%s", flag)) ||
        strstr(text, arena_printf(&workshop->arena, "find library -l%s", flag)) ||
        strstr(text, arena_printf(&workshop->arena, "library '%s' not found", flag)))
      return complain("the C compiler cannot find lib%s; install it (on Debian: apt install %s), "
                      "or use --run",
                      flag, libraries[i].package);
  }
  return complain_of_tool(compiler, log);
}

static Status compile_in(Workshop *workshop, const Job *job, Text *executable) {
  const char *compiler = job->options->c_compiler;
  Text log = {0};
  Status status = STATUS_USAGE;
  switch (run_tool(workshop, compiler_command(job, workshop), job->options->verbose, &log)) {
  case TOOL_SUCCEEDED:
    status = read_file(workshop_path(workshop, "program"), executable)
                 ? STATUS_OK
                 : complain("the C compiler '%s' made no executable", compiler);
    break;
  case TOOL_MISSING:
    complain(
        "cannot start the C compiler '%s': %s; install gcc, name another with --cc, or use --run",
        compiler, text_string(&log));
    break;
  case TOOL_FAILED: explain_failure(workshop, compiler, &log); break;
  case TOOL_INTERRUPTED: break;
  }
  text_free(&log);
  return status;
}

Status build_executable(Job *job, const char *path) {
  Text code = {0}, executable = {0};
  add_translation_unit(job, false, &code);
  Workshop workshop;
  Status status = open_workshop(&workshop);
  if (!status)
    status = put_in_workshop(&workshop, "program.c", code.bytes, code.length);
  if (!status)
    status = put_in_workshop(&workshop, "runtime.o", runtime_object,
                             (size_t)runtime_object_end - (size_t)runtime_object);
  if (!status)
    status = compile_in(&workshop, job, &executable);
  close_workshop(&workshop);
  if (!status)
    status = write_output(path, executable.bytes, executable.length, true);
  text_free(&code);
  text_free(&executable);
  end_lap(job, "C compiler");
  return status;
}
