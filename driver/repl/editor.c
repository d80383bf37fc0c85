// Line editing, and the history that is kept from one session to the next. Both are libedit's.
#include "driver/repl/repl.h"

#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HISTORY_SIZE = 1000, PASTE_PAUSE_MILLISECONDS = 10 };

// A terminal in its usual mode hides a line that is not finished, so this asks in the editor's.
bool input_is_waiting(EditLine *editor) {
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

// A tab in pasted text is only a tab.
static unsigned char on_tab(EditLine *editor, int key) {
  struct pollfd input = {.fd = fileno(stdin), .events = POLLIN};
  Completion completion = poll(&input, 1, 0) == 0 ? complete_word(editor) : COMPLETION_NO_WORD;
  if (completion == COMPLETION_LISTED)
    return CC_REDISPLAY;
  if (completion == COMPLETION_NO_WORD)
    el_insertstr(editor, (char[]){(char)key, 0});
  return CC_REFRESH;
}

EditLine *open_editor(Repl *repl, History *past) {
  EditLine *editor = el_init("rcfcc", stdin, stdout, stderr);
  el_set(editor, EL_CLIENTDATA, repl);
  el_set(editor, EL_PROMPT, prompt);
  el_set(editor, EL_EDITOR, "emacs");
  el_set(editor, EL_HIST, history, past);
  el_set(editor, EL_SIGNAL, 1); // so that it sets the terminal up again after Ctrl-Z and fg
  el_set(editor, EL_ADDFN, "rcfcc-complete", "Complete a name", on_tab);
  el_set(editor, EL_BIND, "^I", "rcfcc-complete", NULL);
  el_source(editor, NULL);
  return editor;
}

// NULL if no history is kept.
static const char *history_path(Arena *arena) {
  const char *chosen = getenv("RCFCC_HISTORY"), *home = getenv("HOME");
  if (chosen)
    return *chosen ? chosen : NULL;
  return home && *home ? arena_printf(arena, "%s/.rcfcc_history", home) : NULL;
}

// `is_ours` says whether the file may be written: it is missing, empty or a history.
static History *read_history(const char *path, bool *is_ours) {
  History *past = history_init();
  HistEvent event;
  struct stat facts;
  history(past, &event, H_SETSIZE, HISTORY_SIZE);
  history(past, &event, H_SETUNIQUE, 1);
  *is_ours = path && (stat(path, &facts) != 0 ||
                      (S_ISREG(facts.st_mode) &&
                       (facts.st_size == 0 || history(past, &event, H_LOAD, path) >= 0)));
  return past;
}

History *load_history(void) {
  Arena arena = {0};
  bool is_ours = false;
  History *past = read_history(history_path(&arena), &is_ours);
  arena_free(&arena);
  return past;
}

// The file is read again each time, as another session may have added to it. If it cannot be
// written, the session goes on without.
void add_to_history(History *past, const char *entry) {
  Arena arena = {0};
  HistEvent event;
  bool is_ours = false;
  const char *path = history_path(&arena);
  History *saved = read_history(path, &is_ours);
  history(past, &event, H_ENTER, entry);
  history(saved, &event, H_ENTER, entry);
  if (is_ours) {
    const char *draft = arena_printf(&arena, "%s.%d", path, (int)getpid());
    if (history(saved, &event, H_SAVE, draft) < 0 || rename(draft, path) != 0)
      unlink(draft);
  }
  history_end(saved);
  arena_free(&arena);
}
