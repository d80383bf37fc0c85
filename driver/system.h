// Files and child processes, handled so that a failure or Ctrl-C leaves nothing behind.
#ifndef DRIVER_SYSTEM_H
#define DRIVER_SYSTEM_H

#include "support/arena.h"
#include "support/report.h"

#include <signal.h>

// Reports an error that is not the program's, and returns STATUS_USAGE.
Status complain(const char *format, ...) PRINTF_LIKE(1);

// files.c
bool read_file(const char *path, Text *contents);
bool is_same_file(const char *a, const char *b);

// Replaces the file whole or not at all. "-" is standard output.
Status write_output(const char *path, const char *bytes, size_t length, bool executable);

// process.c. From now on Ctrl-C and its like end rcfcc with a message and STATUS_USAGE.
void exit_on_interrupt(void);

// Interrupts wait between these two, so that what is made there can be removed.
sigset_t hold_interrupts(void);
void release_interrupts(const sigset_t *before);

// A private folder for a tool's input, output and temporary files.
typedef struct {
  Arena arena;
  const char *folder;
  sigset_t signals;
} Workshop;

Status open_workshop(Workshop *workshop);
const char *workshop_path(Workshop *workshop, const char *name);
Status put_in_workshop(Workshop *workshop, const char *name, const char *bytes, size_t length);
void close_workshop(Workshop *workshop);

typedef VEC(const char *) Command;

typedef enum { TOOL_SUCCEEDED, TOOL_FAILED, TOOL_MISSING, TOOL_INTERRUPTED } ToolOutcome;

// Starts the command without a shell and waits for it. `log` gets what it printed.
ToolOutcome run_tool(Workshop *workshop, Command command, bool verbose, Text *log);

// The same for several commands at once. It succeeds if they all do.
ToolOutcome run_tools(Workshop *workshop, const Command *commands, int count, bool verbose,
                      Text *log);

// Reports a tool's failure, with what it printed.
Status complain_of_tool(const char *tool, const Text *log);

#endif
