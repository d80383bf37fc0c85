// The command line.
#include "driver/options.h"

#include "driver/system.h"
#include "support/numeral.h"

#include <getopt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum {
  OPTION_OPERAND = 1, // getopt's code for what is no option
  OPTION_RUN = 256,
  OPTION_EMIT_C,
  OPTION_SHOW,
  OPTION_EXPLAIN,
  OPTION_CHECK,
  OPTION_TEST,
  OPTION_COMPARE,
  OPTION_TIMEOUT,
  OPTION_HELP,
  OPTION_VERSION,
  OPTION_LANG,
  OPTION_CURRY,
  OPTION_PASS,
  OPTION_SCOPE,
  OPTION_MAX_STACK,
  OPTION_MAX_HEAP,
  OPTION_REC,
  OPTION_WITHOUT,
  OPTION_CC,
  OPTION_STATIC,
  OPTION_STATS,
  OPTION_TRACE,
  OPTION_DIAGRAM,
  OPTION_LIVE,
  OPTION_ALL,
  OPTION_BLANK,
  OPTION_STEP,
  OPTION_MAX_STEPS,
} OptionCode;

static const struct option long_options[] = {
    {"run", no_argument, NULL, OPTION_RUN},
    {"emit-c", no_argument, NULL, OPTION_EMIT_C},
    {"e", no_argument, NULL, OPTION_EMIT_C}, // or it would be too short to tell
    {"explain", required_argument, NULL, OPTION_EXPLAIN},
    {"show", required_argument, NULL, OPTION_SHOW},
    {"check", no_argument, NULL, OPTION_CHECK},
    {"test", optional_argument, NULL, OPTION_TEST},
    {"compare", no_argument, NULL, OPTION_COMPARE},
    {"timeout", required_argument, NULL, OPTION_TIMEOUT},
    {"help", no_argument, NULL, OPTION_HELP},
    {"version", no_argument, NULL, OPTION_VERSION},
    {"lang", required_argument, NULL, OPTION_LANG},
    {"curry", no_argument, NULL, OPTION_CURRY},
    {"pass", required_argument, NULL, OPTION_PASS},
    {"scope", required_argument, NULL, OPTION_SCOPE},
    {"max-stack", required_argument, NULL, OPTION_MAX_STACK},
    {"max-heap", required_argument, NULL, OPTION_MAX_HEAP},
    {"rec", required_argument, NULL, OPTION_REC},
    {"without", required_argument, NULL, OPTION_WITHOUT},
    {"cc", required_argument, NULL, OPTION_CC},
    {"static", no_argument, NULL, OPTION_STATIC},
    {"stats", no_argument, NULL, OPTION_STATS},
    {"trace", optional_argument, NULL, OPTION_TRACE},
    {"t", optional_argument, NULL, OPTION_TRACE}, // as --e is
    {"diagram", required_argument, NULL, OPTION_DIAGRAM},
    {"live", no_argument, NULL, OPTION_LIVE},
    {"all", no_argument, NULL, OPTION_ALL},
    {"blank", no_argument, NULL, OPTION_BLANK},
    {"step", required_argument, NULL, OPTION_STEP},
    {"max-steps", required_argument, NULL, OPTION_MAX_STEPS},
    {0},
};

const char *const passing_names[] = {"value", "reference", "name", "need"};
const char *const scope_names[] = {"static", "dynamic"};

enum { DEFAULT_TIMEOUT = 2, TIMEOUT_LIMIT = 1000000 };

typedef struct {
  Options *options;
  const char *mode_flag;     // the option that chose the mode, or NULL
  const char *second_source; // or NULL
  bool rec_given;
  Status status;
} Reading;

// Only the first mistake is reported.
#define MISUSE(reading, ...) \
  ((reading)->status = (reading)->status ? (reading)->status : complain(__VA_ARGS__))

static const char trace_choices[] = "calls, env, steps, substitution";

// The place of `value` among `choices`, which are separated by ", "; or -1.
static int place_among(const char *choices, const char *value) {
  int index = 0;
  for (const char *at = choices; *at; index++) {
    size_t length = strcspn(at, ",");
    if (length == strlen(value) && strncmp(at, value, length) == 0)
      return index;
    at += length + strspn(at + length, ", ");
  }
  return -1;
}

static int choice(Reading *reading, const char *flag, const char *value, const char *choices) {
  int place = place_among(choices, value);
  if (place >= 0)
    return place;
  MISUSE(reading, "%s is '%s', not one of %s", flag, value, choices);
  return 0;
}

RcfTrace trace_named(const char *word) {
  int place = place_among(trace_choices, word);
  return place < 0 ? RCF_TRACE_NONE : RCF_TRACE_CALLS + place;
}

static size_t size_value(Reading *reading, const char *flag, const char *value) {
  size_t size = 0;
  if (!numeral_size(value, &size))
    MISUSE(reading, "%s is '%s', not a size such as 512M or 2G", flag, value);
  return size;
}

static long count_value(Reading *reading, const char *flag, const char *value, long least) {
  char *end = NULL;
  long count = strtol(value, &end, 10);
  if (end == value || *end || count < least || count > INT_MAX)
    MISUSE(reading, "%s is '%s', not a whole number from %ld to %d", flag, value, least, INT_MAX);
  return count;
}

static void choose_mode(Reading *reading, Mode mode, const char *flag) {
  if (reading->mode_flag && reading->options->mode != mode)
    MISUSE(reading, "%s and %s cannot be used together", reading->mode_flag, flag);
  reading->options->mode = mode;
  reading->mode_flag = flag;
}

static double seconds_value(Reading *reading, const char *flag, const char *value) {
  char *end = NULL;
  double seconds = strtod(value, &end);
  if (end == value || *end || !(seconds >= 0.001 && seconds <= TIMEOUT_LIMIT))
    MISUSE(reading, "%s is '%s', not a number of seconds such as 10 or 0.5", flag, value);
  return seconds;
}

static void take_source(Reading *reading, const char **field, const char *value) {
  Options *options = reading->options;
  if ((options->path || options->expression) && !reading->second_source)
    reading->second_source = value;
  *field = value;
  if (field == &options->path)
    options->paths[options->path_count++] = value;
}

static void take_level(Reading *reading, const char *level) {
  if (level && (strlen(level) != 1 || !strchr("0123sg", level[0])))
    MISUSE(reading, "-O%s is no optimisation level; use -O0, -Og or -O2", level);
  reading->options->level = !level            ? LEVEL_OPTIMISED
                            : level[0] == '0' ? LEVEL_FRAMES
                            : level[0] == 'g' ? LEVEL_FLAT
                                              : LEVEL_OPTIMISED;
  reading->options->level_given = true;
}

static void omit_pass(Reading *reading, const char *name) {
  Text names = {0};
  for (int i = 0; pass_name(i); i++)
    text_printf(&names, "%s%s", i > 0 ? ", " : "", pass_name(i));
  reading->options->omitted |= 1U << choice(reading, "--without", name, text_string(&names));
  text_free(&names);
}

static void take_option(Reading *reading, int code, const char *value) {
  Options *options = reading->options;
  switch (code) {
  case OPTION_OPERAND: take_source(reading, &options->path, value); break;
  case 'e': take_source(reading, &options->expression, value); break;
  case 'o': options->output = value; break;
  case 'O': take_level(reading, value); break;
  case 'g': options->debug = true; break;
  case 'v': options->verbose = true; break;
  case 'W': options->warnings_are_errors = choice(reading, "-W", value, "error") == 0; break;
  case OPTION_RUN: choose_mode(reading, MODE_RUN, "--run"); break;
  case OPTION_EMIT_C: choose_mode(reading, MODE_EMIT_C, "--emit-c"); break;
  case OPTION_CHECK: choose_mode(reading, MODE_CHECK, "--check"); break;
  case OPTION_COMPARE: choose_mode(reading, MODE_COMPARE, "--compare"); break;
  case OPTION_TIMEOUT: options->timeout = seconds_value(reading, "--timeout", value); break;
  case OPTION_TEST:
    if (value)
      options->test_line = (int)count_value(reading, "--test", value, 1);
    else
      choose_mode(reading, MODE_TEST, "--test");
    break;
  case OPTION_SHOW:
    choose_mode(reading, MODE_SHOW, "--show");
    options->stage = choice(reading, "--show", value, "ast, lambda, ir, passes, closures, c");
    break;
  case OPTION_EXPLAIN:
    choose_mode(reading, MODE_EXPLAIN, "--explain");
    options->explanation = value;
    break;
  case OPTION_LANG:
    options->notation = &notations[choice(reading, "--lang", value, "rcfae, eopl, ml, racket")];
    options->notation_given = true;
    break;
  case OPTION_CURRY: options->curry = true; break;
  case OPTION_PASS:
    options->passing = choice(reading, "--pass", value, "value, reference, name, need");
    options->passing_given = true;
    break;
  case OPTION_SCOPE:
    options->is_dynamic = choice(reading, "--scope", value, "static, dynamic");
    options->scope_given = true;
    break;
  case OPTION_MAX_STACK: options->max_stack = size_value(reading, "--max-stack", value); break;
  case OPTION_MAX_HEAP: options->max_heap = size_value(reading, "--max-heap", value); break;
  case OPTION_REC:
    options->rec = choice(reading, "--rec", value, "box, thunk, delay, expand");
    reading->rec_given = true;
    break;
  case OPTION_WITHOUT: omit_pass(reading, value); break;
  case OPTION_CC: options->c_compiler = value; break;
  case OPTION_STATIC: options->link_statically = true; break;
  case OPTION_STATS: options->stats = true; break;
  case OPTION_TRACE:
    options->trace =
        RCF_TRACE_CALLS + (value ? choice(reading, "--trace", value, trace_choices) : 0);
    break;
  case OPTION_DIAGRAM: options->diagram = value; break;
  case OPTION_LIVE: options->live_only = true; break;
  case OPTION_ALL: options->draws_all = true; break;
  case OPTION_BLANK: options->blank = true; break;
  case OPTION_STEP: options->step = count_value(reading, "--step", value, 0); break;
  default: options->max_steps = count_value(reading, "--max-steps", value, 1); break;
  }
}

bool runs_in_memory(const Options *options) {
  return options->mode == MODE_RUN || options->mode == MODE_REPL;
}

bool changes_semantics(const Options *options) {
  return options->passing != PASS_VALUE || options->is_dynamic;
}

const char *bar_to_substitution(const Options *options) {
  return options->is_dynamic             ? "--scope=dynamic"
         : options->passing == PASS_NEED ? "the sharing of --pass=need; try --pass=name"
         : options->rec != REC_BOX       ? "the environments of --rec"
                                         : NULL;
}

const char *input_name(const char *path) {
  return !path ? "<expression>" : strcmp(path, "-") ? path : "<stdin>";
}

Status read_input(const Options *options, const char *path, Text *bytes) {
  if (path)
    return source_read(path, bytes);
  text_add(bytes, options->expression);
  return STATUS_OK;
}

bool is_observed(const Options *options) {
  return options->trace != RCF_TRACE_NONE || options->diagram;
}

static void settle_mode(Reading *reading) {
  Options *options = reading->options;
  if (reading->second_source && (options->mode != MODE_TEST || options->expression))
    MISUSE(reading, "one program at a time: '%s' is a second; a program's arguments go after --",
           reading->second_source);
  if (is_observed(options))
    choose_mode(reading, MODE_RUN, options->diagram ? "--diagram" : "--trace");
  if (!options->path && !options->expression) {
    if (reading->mode_flag || options->output || options->test_line || !isatty(STDIN_FILENO))
      MISUSE(reading, "no program was given: name a file, or - for standard input (see --help)");
    options->mode = MODE_REPL;
  } else if (!reading->mode_flag && (options->expression || options->test_line) &&
             !options->output) {
    options->mode = MODE_RUN;
  }
}

static void check_combinations(Reading *reading) {
  const Options *options = reading->options;
  bool has_trials = options->mode == MODE_TEST || options->mode == MODE_COMPARE;
  if (options->timeout > 0 && !has_trials)
    MISUSE(reading, "--timeout needs --test or --compare");
  if (options->test_line && options->mode == MODE_TEST)
    MISUSE(reading, "--test checks every test, and --test=LINE takes the program of one; choose");
  if (options->output && (options->mode == MODE_RUN || options->mode == MODE_CHECK || has_trials))
    MISUSE(reading, "%s writes no file, so it takes no -o", reading->mode_flag);
  if (options->output && options->mode == MODE_EXPLAIN)
    MISUSE(reading, "--explain names its own file, so it takes no -o");
  if (options->argument_count > 0 && options->mode != MODE_RUN && options->mode != MODE_COMPARE)
    MISUSE(reading, "arguments after -- are for a program that is run; add --run");
  if (options->link_statically && options->mode != MODE_BUILD)
    MISUSE(reading, "--static is for building an executable");
  const char *for_diagram = options->live_only   ? "--live"
                            : options->draws_all ? "--all"
                            : options->blank     ? "--blank"
                            : options->step >= 0 ? "--step"
                                                 : NULL;
  if (for_diagram && !options->diagram)
    MISUSE(reading, "%s needs --diagram", for_diagram);
  if (options->max_steps && !is_observed(options))
    MISUSE(reading, "--max-steps needs --diagram or --trace");
  if (options->trace == RCF_TRACE_SUBSTITUTION && bar_to_substitution(options))
    MISUSE(reading, "substitution cannot explain %s", bar_to_substitution(options));
  if (options->rec != REC_BOX && options->mode == MODE_REPL)
    MISUSE(reading, "--rec needs a whole program, not a REPL");
  if (options->rec != REC_BOX &&
      (options->is_dynamic || (options->mode == MODE_COMPARE && !options->scope_given)))
    MISUSE(reading, "--scope=dynamic has no knot for --rec to tie");
}

static void fill_in_defaults(const Reading *reading) {
  Options *options = reading->options;
  if (reading->rec_given || is_observed(options) || (options->debug && !options->level_given))
    options->level = LEVEL_FRAMES;
  if (options->timeout <= 0)
    options->timeout = DEFAULT_TIMEOUT;
  if (!options->notation)
    options->notation = notation_of_file(options->path ? options->path : "");
  if (!options->c_compiler)
    options->c_compiler = getenv("CC");
  if (!options->c_compiler || !options->c_compiler[strspn(options->c_compiler, " ")])
    options->c_compiler = "gcc";
}

Status parse_options(int count, char **arguments, Options *options) {
  static Arena arena;
  *options = (Options){.step = -1, .paths = NEW_ARRAY(&arena, const char *, count)};
  Reading reading = {.options = options};
  opterr = 0;
  for (;;) {
    const char *written = arguments[optind < count ? optind : 0];
    int code = getopt_long(count, arguments, "-:e:o:O::W:gvh", long_options, NULL);
    if (code == -1)
      break;
    if (code == 'h' || code == OPTION_HELP || code == OPTION_VERSION) {
      options->mode = code == OPTION_VERSION ? MODE_VERSION : MODE_HELP;
      return reading.status;
    }
    if (code == ':')
      MISUSE(&reading, "%s needs a value (see --help)", written);
    else if (code == '?')
      MISUSE(&reading, "unknown option '%s' (see --help; a file of that name goes after --)",
             written);
    else
      take_option(&reading, code, optarg);
  }
  while (optind < count && (options->mode == MODE_TEST || (!options->path && !options->expression)))
    take_source(&reading, &options->path, arguments[optind++]);
  options->arguments = arguments + optind;
  options->argument_count = count - optind;
  settle_mode(&reading);
  check_combinations(&reading);
  fill_in_defaults(&reading);
  return reading.status;
}
