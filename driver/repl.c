// The REPL. Each entry is compiled as a program of its own, whose definitions become globals that
// later entries are compiled against.
#include "driver/pipeline.h"
#include "driver/system.h"

#include <histedit.h>
#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { HISTORY_SIZE = 1000, PASTE_PAUSE_MILLISECONDS = 10 };

static const char blanks[] = " \t\r\n";

static const char commands_help[] =
    "Type an expression or a definition. An entry goes on until it is complete;\n"
    "in ML, one of several lines goes on until ;; or a blank line.\n"
    "  :help        this text\n"
    "  :load FILE   run a file, and keep its definitions\n"
    "  :c [ENTRY]   the C for an entry, or for the last one\n"
    "  :quit        leave; Ctrl-D does too\n"
    "Ctrl-C stops a running program, or drops what you have typed.\n";

typedef struct {
  const Options *options;
  Arena arena;
  Session session;
  Text entry;
  Text last_c;
  bool finished;
} Repl;

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
  (void)number;
  interrupted = 1;
  rcf_interrupt();
}

static void print(const char *string) {
  write_all(fileno(stdout), string, strlen(string));
}

static void define(Repl *repl, const Variable *variable) {
  Session *session = &repl->session;
  Definition made = {
      NULL, variable->global,
      variable->constructor ? session->constructors.items[variable->constructor->number] : NULL};
  VEC_EACH (definition, session->definitions)
    if (strcmp(definition.name, variable->name->text) == 0) {
      made.name = definition.name;
      session->definitions.items[definition_at] = made;
      return;
    }
  made.name = arena_printf(&repl->arena, "%s", variable->name->text);
  VEC_PUSH(&repl->arena, session->definitions, made);
}

static void keep_constructors(Repl *repl, const Unit *unit) {
  for (int i = repl->session.constructors.count; i < unit->constructors.count; i++) {
    Constructor *copy = NEW(&repl->arena, Constructor);
    *copy = *unit->constructors.items[i];
    copy->name = arena_printf(&repl->arena, "%s", copy->name);
    copy->fields = arena_printf(&repl->arena, "%s", copy->fields);
    VEC_PUSH(&repl->arena, repl->session.constructors, copy);
  }
}

// A definition that the run did not reach leaves the name as it was, unless code already waits
// for it and it had no meaning before.
static void keep_definitions(Repl *repl, const Unit *unit) {
  repl->session.global_count = unit->global_count;
  repl->session.dialect = unit->dialect ? arena_printf(&repl->arena, "%s", unit->dialect) : NULL;
  repl->session.habits = unit->habits;
  repl->session.declarations = unit->declarations;
  keep_constructors(repl, unit);
  VEC_EACH (variable, unit->session)
    if (RCF_GLOBAL(variable->global) != RCF_UNSET || !variable->owner ||
        (unit->notation->binds_late && variable->used && !is_built_in(unit, variable->name)))
      define(repl, variable);
}

static void evaluate(Repl *repl, const char *name, const Text *text) {
  Job job = {.options = repl->options, .session = &repl->session};
  const RcfProgram *program = NULL;
  if (compile(&job, name, text) == STATUS_OK && load_in_memory(&job, &program) == STATUS_OK) {
    text_truncate(&repl->last_c, 0);
    text_add(&repl->last_c, job.product.bytes);
    finish_run(&job, rcf_run(program, 0, NULL));
    repl->finished = rcf_exit_status >= 0;
    if (rcf_has_globals(job.unit.global_count))
      keep_definitions(repl, &job.unit);
  }
  free_job(&job);
}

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

static bool abbreviates(const char *word, size_t length, const char *command) {
  return length > 0 && strncmp(word, command, length) == 0;
}

static void run_command(Repl *repl, const char *word) {
  size_t length = strcspn(word, " \t");
  const char *rest = word + length + strspn(word + length, " \t");
  if (abbreviates(word, length, "help") || abbreviates(word, length, "?"))
    print(commands_help);
  else if (abbreviates(word, length, "load"))
    load_file(repl, rest);
  else if (abbreviates(word, length, "c"))
    show_c(repl, rest);
  else if (abbreviates(word, length, "quit"))
    repl->finished = true;
  else
    complain("there is no command :%.*s; try :help", (int)length, word);
}

// What was just typed, pasted or recalled.
typedef struct {
  const char *text;
  bool more_is_waiting;
} Input;

// In ML the next line could nearly always go on with a complete entry, as `+ 1` or `| _ -> 0`
// would. So only a first line that stands alone may end without ;; or a blank line.
static bool ends_open_entry(EntryEnd end, bool is_complete, bool is_first, Input input) {
  if (end == ENTRY_CLOSED || end == ENTRY_IN_TEXT)
    return end == ENTRY_CLOSED;
  if (!input.text[strspn(input.text, blanks)])
    return is_complete || !input.more_is_waiting;
  return is_first && is_complete && end != ENTRY_GOES_ON && !input.more_is_waiting;
}

static bool entry_has_ended(const Repl *repl, bool is_first, Input input) {
  Options checking = *repl->options;
  checking.mode = MODE_CHECK;
  checking.stats = checking.warnings_are_errors = false;
  Job job = {.options = &checking, .session = &repl->session, .unit.quiet = true};
  compile(&job, "<repl>", &repl->entry);
  bool ended = !job.unit.ended_early;
  if (checking.notation->entry_end)
    ended = ends_open_entry(checking.notation->entry_end(&job.unit), ended, is_first, input);
  free_job(&job);
  return ended;
}

static bool is_command(const Text *entry) {
  return entry->bytes[strspn(entry->bytes, blanks)] == ':';
}

// Returns whether the entry is finished. A recalled entry brings all its lines at once.
static bool take_input(Repl *repl, Input input) {
  Text *entry = &repl->entry;
  bool is_first = entry->length == 0;
  text_add(entry, input.text);
  if (entry->length == 0 || entry->bytes[entry->length - 1] != '\n')
    text_add_char(entry, '\n');
  return is_command(entry) || entry_has_ended(repl, is_first, input);
}

static void run_entry(Repl *repl, History *past) {
  Text *entry = &repl->entry;
  while (entry->length > 0 && strchr(blanks, entry->bytes[entry->length - 1]))
    text_truncate(entry, entry->length - 1);
  if (entry->length == 0)
    return;
  HistEvent event;
  history(past, &event, H_ENTER, entry->bytes);
  if (is_command(entry))
    run_command(repl, strchr(entry->bytes, ':') + 1);
  else
    evaluate(repl, "<repl>", entry);
}

// A terminal in its usual mode hides a line that is not finished, so this asks in the editor's.
static bool input_is_waiting(EditLine *editor) {
  struct pollfd input = {.fd = fileno(stdin), .events = POLLIN};
  el_set(editor, EL_PREP_TERM, 1);
  bool waiting = poll(&input, 1, PASTE_PAUSE_MILLISECONDS) > 0;
  el_set(editor, EL_PREP_TERM, 0);
  return waiting;
}

static const char *prompt(EditLine *editor) {
  Repl *repl = NULL;
  el_get(editor, EL_CLIENTDATA, &repl);
  return repl->entry.length ? "... " : "> ";
}

static void converse(Repl *repl, EditLine *editor, History *past) {
  while (!repl->finished) {
    int length = 0;
    interrupted = 0;
    const char *line = el_gets(editor, &length);
    if (line) {
      Input input = {line, repl->options->notation->entry_end && input_is_waiting(editor)};
      if (!take_input(repl, input))
        continue;
    } else {
      repl->finished = !interrupted;
      print("\n");
      el_reset(editor);
    }
    if (line || repl->finished)
      run_entry(repl, past);
    text_truncate(&repl->entry, 0);
  }
}

Status run_repl(const Options *options) {
  Repl repl = {.options = options, .session.arena = &repl.arena};
  // libedit drops what is not ASCII unless the locale says otherwise.
  if (!setlocale(LC_CTYPE, "") || MB_CUR_MAX == 1)
    setlocale(LC_CTYPE, "C.UTF-8");
  sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);

  History *past = history_init();
  HistEvent event;
  history(past, &event, H_SETSIZE, HISTORY_SIZE);
  EditLine *editor = el_init("rcfcc", stdin, stdout, stderr);
  el_set(editor, EL_CLIENTDATA, &repl);
  el_set(editor, EL_PROMPT, prompt);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_HIST, history, past);
  el_set(editor, EL_SIGNAL, 1); // so that it sets the terminal up again after Ctrl-Z and fg
  el_set(editor, EL_BIND, "^I", "ed-insert", NULL);
  el_source(editor, NULL);

  print(arena_printf(&repl.arena, "rcfcc %s, notation %s. Type :help for help.\n", RCFCC_VERSION,
                     options->notation->name));
  converse(&repl, editor, past);

  el_end(editor);
  history_end(past);
  text_free(&repl.entry);
  text_free(&repl.last_c);
  arena_free(&repl.arena);
  return rcf_exit_status > 0 ? (Status)rcf_exit_status : STATUS_OK;
}
