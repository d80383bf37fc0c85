// :trace and :diagram. A session's functions are compiled to run, not to be watched. So a child
// process compiles the entries again as one program, and watches only the last. The session itself
// does not change.
#include "driver/repl/repl.h"
#include "frontend/racket/racket.h"

#include <errno.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void add_entry(const Repl *repl, Text *out, const char *entry) {
  const char *line = find_language_line(entry); // one program has room for only one
  size_t start = out->length;
  text_add(out, entry);
  if (line)
    memset(out->bytes + start + (line - entry), ' ', strcspn(line, "\n"));
  text_add(out, repl->options->notation->id == NOTATION_ML ? "\n;;\n" : "\n");
}

// Until something is assigned, only definitions can matter to a later entry.
void remember_entry(Repl *repl, const Job *job, Status outcome) {
  const Unit *unit = &job->unit;
  bool defines = unit->session.declares;
  VEC_EACH (variable, unit->session.defined)
    defines |= !is_given(variable);
  repl->assigns |= job->assigns;
  repl->before_last = repl->lasting_entries.length;
  text_truncate(&repl->last_entry, 0);
  text_add(&repl->last_entry, unit->source.text);
  if (outcome == STATUS_OK && (defines || repl->assigns))
    add_entry(repl, &repl->lasting_entries, unit->source.text);
}

static Status replay(const Repl *repl, const Options *options, size_t earlier, const char *entry) {
  Text text = {0};
  if (options->notation->id == NOTATION_RACKET)
    text_printf(&text, "#lang %s\n", repl->session.dialect ? repl->session.dialect : "racket");
  text_add_bytes(&text, text_string(&repl->lasting_entries), earlier);
  Job job = {
      .options = options, .inspection.watched_from = (int)text.length, .unit.is_replay = true};
  add_entry(repl, &text, entry);
  const RcfProgram *program = NULL;
  Status status = compile(&job, "<session>", &text);
  status = status ? status : load_in_memory(&job, &program);
  return status ? status : run_observed(&job, program);
}

void watch_entry(Repl *repl, Options options, const char *entry) {
  if (!*entry && repl->last_entry.length == 0) {
    print("Nothing has been entered yet.\n");
    return;
  }
  options.mode = MODE_RUN;
  options.level = LEVEL_FRAMES;
  options.warnings_are_errors = false;
  pid_t child = fork();
  if (child == 0)
    _exit((int)(*entry ? replay(repl, &options, repl->lasting_entries.length, entry)
                       : replay(repl, &options, repl->before_last, repl->last_entry.bytes)));
  if (child < 0)
    complain("cannot start a process: %s", strerror(errno));
  while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
    continue; // Ctrl-C has reached the child too
}
