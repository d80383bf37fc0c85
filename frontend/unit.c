// How the frontend reports problems in the program that it reads.
#include "frontend/unit.h"

#include <string.h>

enum { WARNING_LIMIT = 20 };

const char *unit_excerpt(Unit *unit, Span span, size_t limit) {
  Text text = {0};
  text_add_excerpt(&text, unit->source.text + span.start, (size_t)(span.end - span.start), limit);
  return arena_take_text(unit->arena, &text);
}

void unit_report(Unit *unit, Severity severity, int offset, const char *message) {
  const SourceFile *file = source_file(&unit->source, offset);
  unit->messages.latest_file = file->name;
  if (severity == SEVERITY_ERROR) {
    unit->messages.error = arena_printf(unit->arena, "%s", message);
    unit->messages.error_offset = offset;
  }
  if (!unit->messages.quiet)
    report_at(file->name, unit->source.text + file->start, (size_t)(offset - file->start), severity,
              message);
}

void unit_advise(Unit *unit, const char *note) {
  if (note && !unit->messages.quiet)
    report_plain(unit->messages.latest_file, SEVERITY_NOTE, note);
}

void unit_stop(Unit *unit) {
  longjmp(unit->messages.escape, 1);
}

void unit_fail_with_note(Unit *unit, int offset, const char *message, const char *note) {
  unit_report(unit, SEVERITY_ERROR, offset, message);
  unit_advise(unit, note);
  unit_stop(unit);
}

void unit_fail(Unit *unit, int offset, const char *format, ...) {
  Text message = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&message, format, arguments);
  va_end(arguments);
  unit_report(unit, SEVERITY_ERROR, offset, text_string(&message));
  text_free(&message);
  unit_stop(unit);
}

void unit_fail_unclosed(Unit *unit, int offset, const char *what) {
  unit->messages.ended_early = true;
  unit_fail(unit, offset, "this %s is never closed", what);
}

void unit_refuse(Unit *unit, int offset, const char *feature) {
  unit_fail(unit, offset, "not supported: %s", feature);
}

static void report_warning(Unit *unit, int index) {
  Warning warning = unit->messages.warnings.items[index];
  if (index == WARNING_LIMIT) {
    unit_advise(unit, "further warnings are not shown");
    return;
  }
  unit_report(unit, SEVERITY_WARNING, warning.offset, warning.message);
  unit_advise(unit, warning.advice);
}

void unit_warn(Unit *unit, int offset, const char *message, const char *advice) {
  if (unit->messages.warnings_are_errors)
    unit_fail_with_note(unit, offset, message, advice);
  unit_caution(unit, offset, message, advice);
}

void unit_caution(Unit *unit, int offset, const char *message, const char *advice) {
  if (unit->messages.warnings.count > WARNING_LIMIT)
    return;
  VEC_PUSH(unit->arena, unit->messages.warnings, ((Warning){offset, message, advice}));
  if (!unit->messages.holds_warnings)
    report_warning(unit, unit->messages.warnings.count - 1);
}

bool unit_has_advised(const Unit *unit, const char *advice) {
  VEC_EACH (warning, unit->messages.warnings)
    if (advice && warning.advice == advice)
      return !unit->messages.warnings_are_errors;
  return false;
}

void unit_release_warnings(Unit *unit, const char *error, const char *note) {
  VEC_EACH (warning, unit->messages.warnings)
    if (unit->messages.holds_warnings && strcmp(warning.message, error) != 0 &&
        !(note && warning.advice && strcmp(warning.advice, note) == 0))
      report_warning(unit, warning_at);
  unit->messages.holds_warnings = false;
}

void unit_note_gap(Unit *unit, int start, int end) {
  if (start + (int)strspn(unit->source.text + start, " \t\n") < end)
    VEC_PUSH(unit->arena, unit->gaps, ((Span){start, end}));
}

void unit_check_nesting(Unit *unit, int offset, int depth) {
  if (depth > NESTING_LIMIT)
    unit_fail(unit, offset, "nested too deeply: the limit is %d levels", NESTING_LIMIT);
}

void unit_nest(Unit *unit, int offset) {
  unit_check_nesting(unit, offset, ++unit->nesting);
}

void unit_unnest(Unit *unit) {
  unit->nesting--;
}

const char racket_advice[] = "the Racket notation has this; to choose it, make the first line "
                             "#lang racket (or #lang plai), or pass --lang=racket";

void refuse_outside_racket(Unit *unit, int offset, const char *feature) {
  unit_fail_with_note(unit, offset, arena_printf(unit->arena, "not supported: %s", feature),
                      racket_advice);
}

void refuse_racket_module(Unit *unit, int offset) {
  unit_fail_with_note(unit, offset, "a #lang line cannot stand here",
                      "it chooses the Racket notation if only comments come before it, and no "
                      "--lang chooses another");
}
