// Run-time errors.
#include "runtime/internal.h"

enum { BRIEF_LIMIT = 60 };

Text rcf_last_error;
const char *rcf_last_note;

const char *rcf_brief(Value value) {
  static Text brief;
  text_truncate(&brief, 0);
  rcf_show(&brief, value, BRIEF_LIMIT);
  return text_string(&brief);
}

static void compose_error(const char *format, va_list arguments) {
  rcf_enter_library();
  text_truncate(&rcf_last_error, 0);
  rcf_last_note = NULL;
  text_vprintf(&rcf_last_error, format, arguments);
}

static _Noreturn void report_error(const RcfSite *at, const char *note) {
  rcf_last_note = note;
  rcf_flush();
  report_at(at->source->file, at->source->text, (size_t)at->offset, SEVERITY_ERROR,
            text_string(&rcf_last_error));
  if (note)
    report_plain(at->source->file, SEVERITY_NOTE, note);
  rcf_stop(STATUS_PROGRAM);
}

void rcf_fail(const RcfSite *at, const char *format, ...) {
  va_list arguments;
  rcf_check_stack();
  va_start(arguments, format);
  compose_error(format, arguments);
  va_end(arguments);
  report_error(at, NULL);
}

// Callers check the stack first, unless it is the stack that has run out.
void rcf_fail_with_note(const RcfSite *at, const char *note, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  compose_error(format, arguments);
  va_end(arguments);
  report_error(at, note);
}

void rcf_fail_plain(Status status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  compose_error(format, arguments);
  va_end(arguments);
  rcf_flush();
  report_plain(rcf_program->source->file, SEVERITY_ERROR, text_string(&rcf_last_error));
  rcf_stop(status);
}

void rcf_fail_on(const RcfSite *at, const char *expected, Value got) {
  rcf_fail(at, "%s: expected %s, but got %s", at->name, expected, rcf_brief(got));
}

Value rcf_unbound(const RcfSite *at) {
  rcf_check_stack();
  rcf_fail_with_note(at, at->note, "%s", at->name);
}

Value rcf_defined(Value value, const RcfSite *at) {
  return value == RCF_UNSET ? rcf_unbound(at) : value;
}

Value rcf_filled(Value value, const RcfSite *at) {
  if (value == RCF_UNSET)
    rcf_fail(at, "%s is used before its definition has a value", at->name);
  return value;
}

Value rcf_no_clause(const RcfSite *at) {
  rcf_fail(at, "%s: no test was true, and there is no else clause", at->name);
}

Value rcf_no_match(Value value, const RcfSite *at) {
  rcf_fail(at, "%s: no pattern matches %s", at->name, rcf_brief(value));
}

Value rcf_failwith(Value message, const RcfSite *at) {
  rcf_check_string(message, at);
  rcf_fail(at, "Failure \"%s\"", RCF_STRING_BYTES(message));
}
