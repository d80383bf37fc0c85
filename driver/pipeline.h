// One program's way through the compiler, and what can be done with the result.
#ifndef DRIVER_PIPELINE_H
#define DRIVER_PIPELINE_H

#include "codegen/closures.h"
#include "driver/options.h"
#include "frontend/suite/suite.h"

// A name that earlier entries of a REPL have defined.
typedef struct {
  const char *name;
  int global;
  const Constructor *constructor; // or NULL
  bool is_given;                  // by the library
  bool is_derived;                // from a struct or a type, as its accessors are
} Definition;

typedef struct {
  VEC(Definition) definitions;
  int global_count;
  Constructors constructors;
  SessionUses session_uses;
  Arena *arena;
  const Declarations *declarations; // see Unit
  const char *dialect;              // of the latest #lang line, or NULL
} Session;

typedef struct {
  const Options *options;
  const Session *session; // or NULL
  const Test *test;       // whose program this is, or NULL
  bool is_reference;      // and it is the second program of that test
  Suite suite;            // after find_tests
  bool is_parsed;
  bool assigns; // known only of a session's entry
  Arena arena;
  Unit unit;
  int functions, statements; // of the IR that was emitted
  int parts;                 // in which its C is to be compiled
  Text product;              // C for the program alone, or the stage to show
  RcfInspection inspection;
  double lap_start;
} Job;

// pipeline.c. An error in the program lands where job->unit says.
void run_pipeline(Job *job);

// job.c. Each reports its own problems.
Status compile(Job *job, const char *name, const Text *bytes);
Status find_tests(Job *job, const char *name, const Text *bytes);
void finish_run(Job *job, Status outcome); // gives the warnings that were not its error
void free_job(Job *job);

// Under --stats, reports the time since the last lap.
void end_lap(Job *job, const char *stage);

// The C that a C compiler is given: the program after the runtime's headers, or after all of it.
void add_translation_unit(const Job *job, bool with_runtime, Text *out);

// in_memory.c. The code stays loaded, since a REPL's later entries may call it.
Status load_in_memory(Job *job, const RcfProgram **program);

// native.c
bool builds_with_tcc(const Options *options);
int parts_of_build(const Job *job); // that are compiled at once
Status build_executable(Job *job, const char *path);

// expressions.c: fills in the part of job->inspection that describes the program.
void tabulate_expressions(Job *job, Node *tree);

// explain.c. The first turns a job's product, its marked C, into all that the page shows of it.
void explain_level(Job *job, Node *tree, const Converted *converted);
Status write_explanation(const Job *job, const char *name, const Text *bytes);

// substitution.c. Each fails if --trace=substitution cannot explain the program.
void refuse_assignment(Unit *unit, Node *tree);
void refuse_resumption(Unit *unit, Node *tree);

// observe.c
bool is_diagram_name(const char *path);
Status check_diagram(const Options *options);
Status run_observed(Job *job, const RcfProgram *program);

// fonts.c: warns of characters in a picture that this machine cannot draw.
void check_fonts(const Text *picture, bool verbose);

// test.c
Status check_test_files(const Options *options);
Status choose_test(Job *finder, const char *name, const Text *bytes, const Test **chosen);

// compare.c
Status compare_semantics(const Job *job, const char *name, const Text *bytes);

// repl/repl.c
Status run_repl(const Options *options);

#endif
