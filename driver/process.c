// Running other programs: the C compiler and Graphviz.
#include "driver/system.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LOG_LIMIT = 4000 };

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static void on_interrupt(int number) {
  static const char message[] = "rcfcc: error: interrupted\n";
  (void)number;
  ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
  (void)written;
  _exit(STATUS_USAGE);
}

static bool is_ignored(int number) {
  struct sigaction action;
  return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

void exit_on_interrupt(void) {
  for (int i = 0; i < COUNT_OF(interrupts); i++)
    if (!is_ignored(interrupts[i]))
      signal(interrupts[i], on_interrupt);
}

static sigset_t held_signals(void) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  for (int i = 0; i < COUNT_OF(interrupts); i++)
    if (!is_ignored(interrupts[i]))
      sigaddset(&signals, interrupts[i]);
  return signals;
}

sigset_t hold_interrupts(void) {
  sigset_t signals = held_signals(), before;
  sigprocmask(SIG_BLOCK, &signals, &before);
  return before;
}

void release_interrupts(const sigset_t *before) {
  sigprocmask(SIG_SETMASK, before, NULL);
}

Status open_workshop(Workshop *workshop) {
  const char *parent = getenv("TMPDIR");
  parent = parent && *parent ? parent : "/tmp";
  *workshop = (Workshop){.signals = hold_interrupts()};
  // A path that began with a dash would look like an option to the tool.
  workshop->folder = mkdtemp(
      arena_printf(&workshop->arena, "%s%s/rcfcc-XXXXXX", *parent == '/' ? "" : "./", parent));
  if (!workshop->folder)
    return complain("cannot make a temporary folder in '%s': %s", parent, strerror(errno));
  return STATUS_OK;
}

const char *workshop_path(Workshop *workshop, const char *name) {
  return arena_printf(&workshop->arena, "%s/%s", workshop->folder, name);
}

Status put_in_workshop(Workshop *workshop, const char *name, const char *bytes, size_t length) {
  return write_output(workshop_path(workshop, name), bytes, length, false);
}

static int remove_entry(const char *path, const struct stat *facts, int type, struct FTW *place) {
  (void)facts, (void)type, (void)place;
  remove(path);
  return 0;
}

void close_workshop(Workshop *workshop) {
  if (workshop->folder)
    nftw(workshop->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  arena_free(&workshop->arena);
  release_interrupts(&workshop->signals);
}

static void show_command(Command command) {
  static const char plain[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_=./,+";
  VEC_EACH (word, command) {
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    fprintf(stderr, "%s%s%s%c", quote, word, quote, word_at + 1 < command.count ? ' ' : '\n');
  }
}

// The tool gets a process group, so that its own children can be stopped with it, and keeps its
// temporary files in the workshop.
static int start_tool(Workshop *workshop, Command command, pid_t *child) {
  Command environment = {0};
  for (char **setting = environ; *setting; setting++)
    if (strncmp(*setting, "TMPDIR=", strlen("TMPDIR=")) != 0)
      VEC_PUSH(&workshop->arena, environment, *setting);
  VEC_PUSH(&workshop->arena, environment,
           arena_printf(&workshop->arena, "TMPDIR=%s", workshop->folder));
  VEC_PUSH(&workshop->arena, environment, NULL);
  VEC_PUSH(&workshop->arena, command, NULL);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, workshop_path(workshop, "log"),
                                   O_WRONLY | O_CREAT | O_APPEND, 0600);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &workshop->signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
  int reason = posix_spawnp(child, command.items[0], &files, &attributes,
                            (char *const *)command.items, (char *const *)environment.items);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return reason;
}

static void stop_tools(const pid_t *children, int count) {
  for (int i = 0; i < count; i++) {
    kill(-children[i], SIGKILL);
    waitpid(children[i], NULL, 0);
  }
}

static ToolOutcome wait_for_tools(const pid_t *children, int count) {
  sigset_t signals = held_signals();
  ToolOutcome outcome = TOOL_SUCCEEDED;
  for (int i = 0; i < count; i++) {
    int status = 0;
    while (waitpid(children[i], &status, WNOHANG) == 0) {
      int number = sigwaitinfo(&signals, NULL);
      if (number > 0 && number != SIGCHLD) {
        stop_tools(children + i, count - i);
        raise(number); // it arrives when the workshop is closed
        return TOOL_INTERRUPTED;
      }
    }
    outcome = status == 0 ? outcome : TOOL_FAILED;
  }
  return outcome;
}

ToolOutcome run_tools(Workshop *workshop, const Command *commands, int count, bool verbose,
                      Text *log) {
  signal(SIGCHLD, SIG_DFL);
  remove(workshop_path(workshop, "log"));
  pid_t *children = NEW_ARRAY(&workshop->arena, pid_t, count);
  for (int i = 0; i < count; i++) {
    if (verbose)
      show_command(commands[i]);
    int reason = start_tool(workshop, commands[i], &children[i]);
    if (reason) {
      stop_tools(children, i);
      text_add(log, strerror(reason));
      return reason == ENOENT || reason == EACCES ? TOOL_MISSING : TOOL_FAILED;
    }
  }
  ToolOutcome outcome = wait_for_tools(children, count);
  read_file(workshop_path(workshop, "log"), log);
  return outcome;
}

ToolOutcome run_tool(Workshop *workshop, Command command, bool verbose, Text *log) {
  return run_tools(workshop, &command, 1, verbose, log);
}

Status complain_of_tool(const char *tool, const Text *log) {
  int length = log->length < LOG_LIMIT ? (int)log->length : LOG_LIMIT;
  while (length > 0 && log->bytes[length - 1] == '\n')
    length--;
  return complain("'%s' failed%s%.*s", tool, length ? ":\n" : "", length, text_string(log));
}
