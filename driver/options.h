// The command line.
#ifndef DRIVER_OPTIONS_H
#define DRIVER_OPTIONS_H

#include "codegen/codegen.h"
#include "runtime/inspect/inspect.h"

typedef enum {
  MODE_BUILD,
  MODE_RUN,
  MODE_EMIT_C,
  MODE_SHOW,
  MODE_EXPLAIN,
  MODE_CHECK,
  MODE_TEST,
  MODE_COMPARE,
  MODE_REPL,
  MODE_HELP,
  MODE_VERSION,
} Mode;

typedef enum { SHOW_AST, SHOW_LAMBDA, SHOW_IR, SHOW_PASSES, SHOW_CLOSURES, SHOW_C } Stage;

typedef struct {
  Mode mode;
  Stage stage;            // for MODE_SHOW
  const char *path;       // of the source; "-" for standard input
  const char *expression; // the source itself, instead of a path
  const char **paths;     // for MODE_TEST, all of them
  int path_count;
  int test_line;           // the program is that of the test here; or 0
  double timeout;          // in seconds, for MODE_TEST and MODE_COMPARE
  const char *output;      // or NULL
  const char *explanation; // for MODE_EXPLAIN, the page to write
  char *const *arguments;  // for the program
  int argument_count;

  const Notation *notation;
  bool notation_given; // by --lang
  bool curry, warnings_are_errors;
  Passing passing;
  bool is_dynamic; // in scope
  bool passing_given, scope_given;
  Level level;
  bool level_given;
  PassSet omitted; // by --without
  RecStrategy rec;
  size_t max_stack, max_heap; // 0 for the default

  const char *c_compiler;
  bool link_statically, debug, verbose, stats;

  RcfTrace trace;
  const char *diagram; // or NULL
  bool live_only, draws_all, blank;
  long step;      // -1 for the end
  long max_steps; // 0 for the default
} Options;

// Reports what is wrong with the command line.
Status parse_options(int count, char **arguments, Options *options);

bool runs_in_memory(const Options *options);
bool is_observed(const Options *options);
bool changes_semantics(const Options *options);          // by --pass or --scope
RcfTrace trace_named(const char *word);                  // or RCF_TRACE_NONE
const char *bar_to_substitution(const Options *options); // or NULL

// The path is "-" for standard input, and NULL for the expression of -e.
const char *input_name(const char *path);
Status read_input(const Options *options, const char *path, Text *bytes);

extern const char help_text[];
extern const char *const passing_names[], *const scope_names[];

#endif
