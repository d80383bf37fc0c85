// What the parts of the REPL share.
#ifndef DRIVER_REPL_REPL_H
#define DRIVER_REPL_REPL_H

#include "driver/pipeline.h"
#include "driver/system.h"

#include <histedit.h>

typedef struct {
  const Options *options;
  Arena arena;
  Session session;
  Text entry;
  Text last_c;
  const RcfProgram *last_program; // or NULL
  bool finished;

  // For replay.c.
  Text lasting_entries; // those that later ones may depend on
  size_t before_last;   // how much of that came before the last entry
  Text last_entry;
  bool assigns; // some entry so far does
} Repl;

// repl.c
void print(const char *string);
bool is_given(const Variable *variable); // by the library or the compiler, not by an entry's text
void evaluate(Repl *repl, const char *name, const Text *text);

// commands.c. `line` is what follows the colon.
extern const char command_names[], trace_names[];
void run_command(Repl *repl, const char *line);

// replay.c
void remember_entry(Repl *repl, const Job *job, Status outcome);
void watch_entry(Repl *repl, Options options, const char *entry); // the last, if that is empty

// editor.c
EditLine *open_editor(Repl *repl, History *past);
bool input_is_waiting(EditLine *editor);
History *load_history(void);
void add_to_history(History *past, const char *entry);

// complete.c. For Tab.
typedef enum { COMPLETION_NO_WORD, COMPLETION_IN_LINE, COMPLETION_LISTED } Completion;
Completion complete_word(EditLine *editor);

#endif
