// Hands the generated C to a C compiler, with the runtime already compiled.
#include "driver/build/embedded.h"
#include "driver/pipeline.h"
#include "driver/system.h"

#include <sched.h>
#include <string.h>
#include <unistd.h>

// Past the first, gcc -O1 takes half the time of -O2, for code that is a tenth slower. Past the
// second, either would take tens of seconds.
enum { THOROUGH_FUNCTION_LIMIT = 200, OPTIMISED_STATEMENT_LIMIT = 40000 };

// Up to this size gcc may inline more than it would, which speeds up calls of closures.
enum { EAGER_STATEMENT_LIMIT = 3000 };

enum { PART_LIMIT = 8 };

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

static bool is_named(Command compiler, const char *name) {
  VEC_EACH (word, compiler)
    if (word[0] != '-' && strstr(basename(word), name))
      return true;
  return false;
}

// Intel's Skylake family decodes a jump anew each time if it touches a 32-byte boundary, and
// checked arithmetic is full of jumps. That flag is for the GNU assembler; clang rejects it. For
// the red zone, see runtime/call.h.
static const char *machine_options(Command compiler) {
#ifdef __x86_64__
  if (is_named(compiler, "gcc"))
    return __builtin_cpu_is("intel")
               ? "-mno-red-zone -DRCF_NO_RED_ZONE -Wa,-mbranches-within-32B-boundaries"
               : "-mno-red-zone -DRCF_NO_RED_ZONE";
#endif
  (void)compiler;
  return "";
}

// Options such as --coverage and -pg put code after each call, and then no call is a tail call.
// So gcc is trusted to make them only under options that are known to leave calls alone.
static bool keeps_tail_calls(Command compiler) {
  static const char *const harmless[] = {"-B",   "-D",      "-I",      "-L",    "-O",       "-U",
                                         "-W",   "-g",      "-l",      "-m",    "-w",       "-pipe",
                                         "-pie", "-no-pie", "-static", "-std=", "--sysroot"};
  VEC_EACH (word, compiler) {
    bool known = word[0] != '-' && word[0] != '@';
    for (int i = 0; i < COUNT_OF(harmless); i++)
      known |= strncmp(word, harmless[i], strlen(harmless[i])) == 0;
    if (!known)
      return false;
  }
  return true;
}

static Command compiler_words(Arena *arena, const Options *options) {
  Command command = {0};
  if (access(options->c_compiler, X_OK) == 0) // a path may hold spaces; "ccache gcc" is two words
    VEC_PUSH(arena, command, options->c_compiler);
  else
    add_words(arena, &command, options->c_compiler);
  return command;
}

bool builds_with_tcc(const Options *options) {
  Arena arena = {0};
  bool is_tcc = options->mode == MODE_BUILD && is_named(compiler_words(&arena, options), "tcc");
  arena_free(&arena);
  return is_tcc;
}

// gcc inlines nothing in a program this large, so it loses nothing by seeing only a part. Options
// that the user gives it may need the whole.
int parts_of_build(const Job *job) {
  if (job->options->mode != MODE_BUILD || job->options->level != LEVEL_OPTIMISED ||
      job->functions <= THOROUGH_FUNCTION_LIMIT)
    return 1;
  Arena arena = {0};
  Command compiler = compiler_words(&arena, job->options);
  bool is_plain_gcc = compiler.count == 1 && is_named(compiler, "gcc");
  arena_free(&arena);
  cpu_set_t processors;
  if (!is_plain_gcc || sched_getaffinity(0, sizeof processors, &processors) != 0)
    return 1;
  return CPU_COUNT(&processors) < PART_LIMIT ? CPU_COUNT(&processors) : PART_LIMIT;
}

// A wide load of two fields that were just stored one by one must wait for both, so no vectors.
// Unless functions start at a line of the cache, their speed varies with where they happen to lie.
static const char *gcc_optimisation(Arena *arena, const Job *job) {
  if (job->functions > THOROUGH_FUNCTION_LIMIT)
    return "-O1 -fno-inline -foptimize-sibling-calls -ftrack-macro-expansion=0";
  bool is_eager = job->statements <= EAGER_STATEMENT_LIMIT;
  return arena_printf(arena, "-O2 -fno-tree-vectorize -falign-functions=64 -falign-loops=32%s",
                      is_eager ? " --param=max-inline-insns-auto=60" : "");
}

static Command compiler_command(const Job *job, Workshop *workshop) {
  const Options *options = job->options;
  Arena *arena = &workshop->arena;
  Command command = compiler_words(arena, options);
  if (options->level == LEVEL_OPTIMISED && job->statements <= OPTIMISED_STATEMENT_LIMIT) {
    bool sibling_calls = keeps_tail_calls(command);
    add_words(arena, &command, machine_options(command));
    add_words(arena, &command, is_named(command, "gcc") ? gcc_optimisation(arena, job) : "-O2");
    add_words(arena, &command, sibling_calls ? "-DRCF_SIBLING_CALLS" : "");
  } else {
    add_words(arena, &command, "-O0");
  }
  add_words(arena, &command, options->debug ? "-g" : "");
  VEC_PUSH(arena, command, workshop_path(workshop, "program.c"));
  return command;
}

static void add_linking(const Job *job, Workshop *workshop, Command *command) {
  Arena *arena = &workshop->arena;
  VEC_PUSH(arena, *command, workshop_path(workshop, "runtime.o"));
  add_words(arena, command, "-o");
  VEC_PUSH(arena, *command, workshop_path(workshop, "program"));
  add_words(arena, command, "-lgc -lgmp -lm");
  add_words(arena, command, job->options->link_statically ? "-static -lpthread -ldl" : "");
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

static Status run_compilers(Workshop *workshop, const Job *job, const char *compiler,
                            Command *commands, int count) {
  Text log = {0};
  ToolOutcome outcome = run_tools(workshop, commands, count, job->options->verbose, &log);
  // A fault in gcc's optimiser should not stop a right program. The last level counts.
  if (outcome == TOOL_FAILED && strstr(text_string(&log), "internal compiler error")) {
    for (int i = 0; i < count; i++)
      add_words(&workshop->arena, &commands[i], "-O0");
    text_truncate(&log, 0);
    outcome = run_tools(workshop, commands, count, job->options->verbose, &log);
  }
  if (outcome == TOOL_MISSING)
    complain(
        "cannot start the C compiler '%s': %s; install gcc, name another with --cc, or use --run",
        compiler, text_string(&log));
  else if (outcome == TOOL_FAILED)
    explain_failure(workshop, compiler, &log);
  text_free(&log);
  return outcome == TOOL_SUCCEEDED ? STATUS_OK : STATUS_USAGE;
}

// Adds the objects to the command that will link them.
static Status compile_parts(Workshop *workshop, const Job *job, int parts, Command *linking) {
  Arena *arena = &workshop->arena;
  Command commands[PART_LIMIT];
  for (int i = 0; i < parts; i++) {
    const char *object = workshop_path(workshop, arena_printf(arena, "part%d.o", i));
    commands[i] = compiler_command(job, workshop);
    add_words(arena, &commands[i], arena_printf(arena, "-DRCF_PART=%d -c -o", i));
    VEC_PUSH(arena, commands[i], object);
    VEC_PUSH(arena, *linking, object);
  }
  return run_compilers(workshop, job, job->options->c_compiler, commands, parts);
}

static Status compile_in(Workshop *workshop, const Job *job, Text *executable) {
  const char *compiler = job->options->c_compiler;
  Command command = {0};
  Status status = STATUS_OK;
  // tcc's own linker makes static executables that glibc cannot start, so gcc links for it.
  if (job->options->link_statically && builds_with_tcc(job->options)) {
    compiler = "gcc";
    add_words(&workshop->arena, &command, "gcc -z noexecstack");
    status = compile_parts(workshop, job, 1, &command);
  } else if (job->parts > 1) {
    command = compiler_words(&workshop->arena, job->options);
    status = compile_parts(workshop, job, job->parts, &command);
  } else {
    command = compiler_command(job, workshop);
  }
  add_linking(job, workshop, &command);
  if (!status)
    status = run_compilers(workshop, job, compiler, &command, 1);
  if (!status && !read_file(workshop_path(workshop, "program"), executable))
    status = complain("the C compiler '%s' made no executable", compiler);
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
