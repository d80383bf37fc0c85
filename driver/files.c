// Reading and writing whole files.
#include "driver/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Status complain(const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  report_plain("rcfcc", SEVERITY_ERROR, text_string(&message));
  text_free(&message);
  return STATUS_USAGE;
}

bool read_file(const char *path, Text *contents) {
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    return false;
  char block[16384];
  ssize_t count = 0;
  while ((count = read(descriptor, block, sizeof block)) > 0)
    text_add_bytes(contents, block, (size_t)count);
  close(descriptor);
  return count == 0;
}

bool is_same_file(const char *a, const char *b) {
  struct stat first, second;
  return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

// These return 0, or the reason for failing.
static int write_and_close(int descriptor, const char *bytes, size_t length) {
  if (descriptor < 0)
    return errno;
  int reason = write_all(descriptor, bytes, length) ? 0 : errno;
  return close(descriptor) != 0 && !reason ? errno : reason;
}

static int replace_file(const char *path, const char *bytes, size_t length, bool executable) {
  const char *slash = strrchr(path, '/');
  Text draft = {0};
  text_printf(&draft, "%.*s.rcfcc-XXXXXX", slash ? (int)(slash + 1 - path) : 0, path);
  mode_t mask = umask(0);
  umask(mask);
  sigset_t signals = hold_interrupts();
  int descriptor = mkstemp(draft.bytes);
  if (descriptor >= 0)
    fchmod(descriptor, (executable ? 0777 : 0666) & ~mask);
  int reason = write_and_close(descriptor, bytes, length);
  if (!reason && rename(draft.bytes, path) != 0)
    reason = errno;
  if (reason && descriptor >= 0)
    unlink(draft.bytes);
  text_free(&draft);
  release_interrupts(&signals);
  return reason;
}

Status write_output(const char *path, const char *bytes, size_t length, bool executable) {
  if (strcmp(path, "-") == 0)
    return write_all(STDOUT_FILENO, bytes, length)
               ? STATUS_OK
               : complain("cannot write to standard output: %s", strerror(errno));
  struct stat facts;
  int reason = 0;
  if (stat(path, &facts) != 0) {
    reason = replace_file(path, bytes, length, executable);
  } else if (!S_ISREG(facts.st_mode)) { // a device or a pipe must not be replaced
    reason = write_and_close(open(path, O_WRONLY), bytes, length);
  } else {
    char *target = realpath(path, NULL); // through links
    reason = replace_file(target ? target : path, bytes, length, executable);
    free(target);
  }
  return reason ? complain("cannot write '%s': %s", path, strerror(reason)) : STATUS_OK;
}
