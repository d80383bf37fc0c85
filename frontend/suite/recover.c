// Reads as much of a test file as can be read.
//
// When a form cannot be read, reading starts again just inside its bracket. So one broken test in a
// (module+ test ...) loses only itself.
#include "frontend/racket/racket.h"
#include "frontend/suite/finder.h"

enum { FAULT_LIMIT = 200 }; // each may cost a reading of the rest of the file

typedef struct {
  Scanner scanner;
  Data data;
  int start;  // of the form being read
  int opened; // brackets that were stepped into, and whose closers are still to come
} Reading;

static void read_forms(Reading *reading) {
  Scanner *scanner = &reading->scanner;
  for (;;) {
    reading->start = scanner->at;
    skip_blanks(scanner);
    reading->start = scanner->at;
    uint32_t next = scan_peek(scanner);
    if (!next)
      return;
    if (!is_one_of(next, ")]}"))
      VEC_PUSH(scanner->unit->arena, reading->data, read_datum(scanner));
    else if (reading->opened-- > 0)
      scan_advance(scanner);
    else
      unit_fail(scanner->unit, scanner->at, "this '%c' closes nothing", (char)next);
  }
}

static void read_header(Reading *reading) {
  Scanner *scanner = &reading->scanner;
  const char *text = scanner->unit->source.text, *line = find_language_line(text);
  if (line)
    refuse_if_wxme(scanner->unit, line);
  scanner->at = line ? (int)(line - text) : 0;
  if (!scan_accept(scanner, "#lang") && (line || scan_sees(scanner, "#!")))
    scan_skip_line(scanner); // whereas the name of a language is harmless as data
}

static bool succeeds(Reading *reading, void (*read)(Reading *)) {
  reading->scanner.unit->nesting = reading->scanner.word.count = 0;
  if (setjmp(reading->scanner.unit->messages.escape))
    return false;
  read(reading);
  return true;
}

static void step_past_fault(Reading *reading) {
  Scanner *scanner = &reading->scanner;
  scanner->at = reading->start;
  uint32_t first = scan_peek(scanner);
  reading->opened = (reading->opened > 0 ? reading->opened : 0) + is_one_of(first, "([{");
  scan_advance(scanner);
  if (!is_one_of(first, "([{}])'`"))
    scan_skip_line(scanner);
}

Data read_leniently(Unit *unit, bool *has_faults) {
  Reading reading = {.scanner = {.unit = unit, .is_racket = true}};
  *has_faults = !succeeds(&reading, read_header);
  if (*has_faults)
    return reading.data;
  // The forms around a fault all fail at the same place, so each try is quiet until that is known.
  bool was_quiet = unit->messages.quiet;
  for (int faults = 0, reported = -1; faults < FAULT_LIMIT; faults++) {
    unit->messages.quiet = true;
    bool ended = succeeds(&reading, read_forms);
    unit->messages.quiet = was_quiet;
    if (ended)
      return reading.data;
    *has_faults = true;
    if (unit->messages.error_offset != reported) {
      reported = unit->messages.error_offset;
      Reading again = {.scanner = {.unit = unit, .at = reading.start, .is_racket = true}};
      succeeds(&again, read_forms);
    }
    step_past_fault(&reading);
  }
  unit_advise(unit, "there are too many faults, so the rest of the file is not read");
  return reading.data;
}
