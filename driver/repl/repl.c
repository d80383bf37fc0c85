// The REPL. Each entry is compiled as a program of its own, whose definitions become globals that
// later entries are compiled against.
#include "driver/repl/repl.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static const char blanks[] = " \t\r\n";

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
  (void)number;
  interrupted = 1;
  rcf_interrupt();
}

void print(const char *string) {
  write_all(fileno(stdout), string, strlen(string));
}

bool is_given(const Variable *variable) {
  return variable->name->text[0] == '#' || (variable->owner && variable->owner->builtin);
}

static void define(Repl *repl, const Variable *variable) {
  Session *session = &repl->session;
  Definition made = {
      NULL, variable->global,
      variable->constructor ? session->constructors.items[variable->constructor->number] : NULL,
      is_given(variable), variable->constructor || is_bound_to_builtin(variable)};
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
  repl->last_program = rcf_program;
  repl->session.global_count = unit->global_count;
  repl->session.dialect = unit->dialect ? arena_printf(&repl->arena, "%s", unit->dialect) : NULL;
  repl->session.session_uses = unit->session.uses;
  repl->session.declarations = unit->session.declarations;
  keep_constructors(repl, unit);
  VEC_EACH (variable, unit->session.defined)
    if (RCF_GLOBAL(variable->global) != RCF_UNSET || !variable->owner ||
        (unit->notation->binds_late && variable->used && !is_built_in(unit, variable->name)))
      define(repl, variable);
}

void evaluate(Repl *repl, const char *name, const Text *text) {
  Job job = {.options = repl->options, .session = &repl->session};
  const RcfProgram *program = NULL;
  if (compile(&job, name, text) == STATUS_OK && load_in_memory(&job, &program) == STATUS_OK) {
    text_truncate(&repl->last_c, 0);
    text_add(&repl->last_c, job.product.bytes);
    Status outcome = rcf_run(program, 0, NULL);
    finish_run(&job, outcome);
    remember_entry(repl, &job, outcome);
    repl->finished = rcf_exit_status >= 0;
    if (rcf_has_globals(job.unit.global_count))
      keep_definitions(repl, &job.unit);
  }
  free_job(&job);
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
  Job job = {.options = &checking, .session = &repl->session, .unit.messages.quiet = true};
  compile(&job, "<repl>", &repl->entry);
  bool ended = !job.unit.messages.ended_early;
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
  add_to_history(past, entry->bytes);
  if (is_command(entry))
    run_command(repl, strchr(entry->bytes, ':') + 1);
  else
    evaluate(repl, "<repl>", entry);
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

  History *past = load_history();
  EditLine *editor = open_editor(&repl, past);

  print(arena_printf(&repl.arena, "rcfcc %s, notation %s. Type :help for help.\n", RCFCC_VERSION,
                     options->notation->name));
  converse(&repl, editor, past);

  el_end(editor);
  history_end(past);
  text_free(&repl.entry);
  text_free(&repl.last_c);
  text_free(&repl.lasting_entries);
  text_free(&repl.last_entry);
  arena_free(&repl.arena);
  return rcf_exit_status > 0 ? (Status)rcf_exit_status : STATUS_OK;
}
