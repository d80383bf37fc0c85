// The one look of every message, from the compiler and from running programs alike.
#ifndef SUPPORT_REPORT_H
#define SUPPORT_REPORT_H

#include <stddef.h>

typedef enum {
  STATUS_OK = 0,
  STATUS_PROGRAM = 1, // the program is wrong or hit a limit
  STATUS_USAGE = 2,   // the command line or the surroundings are at fault
} Status;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

// The escape sequence, if standard error is a terminal that wants colour; otherwise empty.
const char *report_colour(const char *escape);

// Writes "origin: severity: message" to standard error.
void report_plain(const char *origin, Severity severity, const char *message);

// Writes "file:line:column: severity: message", the source line and a caret under `offset`.
void report_at(const char *file, const char *source, size_t offset, Severity severity,
               const char *message);

#endif
