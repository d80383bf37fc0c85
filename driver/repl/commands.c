// The REPL's commands, which begin with a colon.
#include "driver/repl/repl.h"

#include <string.h>

enum { VALUE_WIDTH = 200 };

const char command_names[] = "help load c trace diagram env quit";
const char trace_names[] = "calls env steps substitution";

static const char commands_help[] =
    "Type an expression or a definition. An entry goes on until it is complete;\n"
    "in ML, one of several lines goes on until ;; or a blank line.\n"
    "  :help                    this text\n"
    "  :load FILE               run a file, and keep its definitions\n"
    "  :env                     the names that you have defined, with their values\n"
    "  :c [ENTRY]               the C for an entry, or for the last one\n"
    "  :trace [KIND] [ENTRY]    its calls (the default), env, steps or substitution\n"
    "  :diagram [FILE] [ENTRY]  its environments, as text or in a file such as e.svg or e.html\n"
    "  :quit                    leave; Ctrl-D does too\n"
    "Tab completes a name. Ctrl-C stops a running program, or drops what you have typed.\n";

static void load_file(Repl *repl, const char *path) {
  Text bytes = {0};
  if (!*path) {
    complain(":load needs the name of a file");
  } else if (source_read(path, &bytes) == STATUS_OK) {
    const Notation *notation = notation_of_text(text_string(&bytes), notation_of_file(path));
    if (notation->id != NOTATION_CURLY && notation != repl->options->notation)
      complain("'%s' is in another notation; start rcfcc --lang=%s", path, notation->name);
    else
      evaluate(repl, path, &bytes);
  }
  text_free(&bytes);
}

static void show_c(Repl *repl, const char *entry) {
  if (!*entry) {
    print(repl->last_c.length ? repl->last_c.bytes : "Nothing has been compiled yet.\n");
    return;
  }
  Job job = {.options = repl->options, .session = &repl->session};
  Text text = {0};
  text_add(&text, entry);
  if (compile(&job, "<repl>", &text) == STATUS_OK)
    print(job.product.bytes);
  text_free(&text);
  free_job(&job);
}

static const Session *shown_session;

static Value print_definitions(void) {
  Text lines = {0};
  VEC_EACH (definition, shown_session->definitions) {
    Value value = RCF_GLOBAL(definition.global);
    if (definition.is_given || definition.is_derived || value == RCF_UNSET)
      continue;
    text_printf(&lines, "%s = ", definition.name);
    rcf_show(&lines, rcf_unshared(value), VALUE_WIDTH);
    text_add_char(&lines, '\n');
  }
  print(lines.length ? lines.bytes : "Nothing has been defined yet.\n");
  text_free(&lines);
  return RCF_UNIT;
}

// The printer needs a running program's stack and constructors, so it takes the last one's place.
static void show_environment(const Repl *repl) {
  static RcfProgram program;
  if (!repl->last_program) {
    print("Nothing has been defined yet.\n");
    return;
  }
  program = *repl->last_program;
  program.main = print_definitions;
  program.literal_count = program.function_count = 0;
  shown_session = &repl->session;
  rcf_run(&program, 0, NULL);
}

static size_t word_length(const char *text) {
  return strcspn(text, " \t\n");
}

static const char *after_word(const char *text) {
  text += word_length(text);
  return text + strspn(text, " \t\n");
}

static void trace(Repl *repl, const char *rest) {
  Options options = *repl->options;
  options.trace = trace_named(arena_string(&repl->arena, rest, word_length(rest)));
  if (options.trace == RCF_TRACE_NONE)
    options.trace = RCF_TRACE_CALLS;
  else
    rest = after_word(rest);
  if (options.trace == RCF_TRACE_SUBSTITUTION && bar_to_substitution(&options))
    complain("substitution cannot explain %s", bar_to_substitution(&options));
  else
    watch_entry(repl, options, rest);
}

static void draw(Repl *repl, const char *rest) {
  Options options = *repl->options;
  const char *word = arena_string(&repl->arena, rest, word_length(rest));
  bool names_file = strchr(word, '.') && is_diagram_name(word);
  options.diagram = names_file ? word : "-";
  watch_entry(repl, options, names_file ? after_word(rest) : rest);
}

static bool abbreviates(const char *line, const char *command) {
  return word_length(line) > 0 && strncmp(line, command, word_length(line)) == 0;
}

void run_command(Repl *repl, const char *line) {
  const char *rest = after_word(line);
  if (abbreviates(line, "help") || abbreviates(line, "?"))
    print(commands_help);
  else if (abbreviates(line, "load"))
    load_file(repl, rest);
  else if (abbreviates(line, "c"))
    show_c(repl, rest);
  else if (abbreviates(line, "env"))
    show_environment(repl);
  else if (abbreviates(line, "trace"))
    trace(repl, rest);
  else if (abbreviates(line, "diagram"))
    draw(repl, rest);
  else if (abbreviates(line, "quit"))
    repl->finished = true;
  else
    complain("there is no command :%.*s; try :help", (int)word_length(line), line);
}
