// Run-time errors.
#include "runtime/internal.h"

enum { BRIEF_LIMIT = 60 };

Text rcf_last_error;
const char *rcf_last_note;
RcfFailure rcf_last_failure;

const char *rcf_brief(Value value) {
  static Text brief;
  text_truncate(&brief, 0);
  // Which parts still wait depends on the optimiser, and a message must not.
  bool outlines = rcf_shows_outlines;
  rcf_shows_outlines = rcf_program->waits;
  rcf_show(&brief, value, BRIEF_LIMIT);
  rcf_shows_outlines = outlines;
  return text_string(&brief);
}

static void compose_error(const char *format, va_list arguments) {
  rcf_enter_library();
  text_truncate(&rcf_last_error, 0);
  rcf_last_note = NULL;
  rcf_last_failure = RCF_LIMIT;
  text_vprintf(&rcf_last_error, format, arguments);
}

const RcfSite *rcf_in_program(const RcfSite *at) {
  return at->source ? at : rcf.caller;
}

// A site is aligned, so as a value it passes for a small integer.
Value rcf_caller(const RcfSite *at) {
  return (Value)rcf_in_program(at);
}

static _Noreturn void deliver_error(RcfFailure failure, const RcfSite *at, const char *note) {
  at = rcf_in_program(at);
  if (rcf_is_ml()) {
    rcf_raise_if_exception(failure, at);
  } else if (failure < RCF_UNSUPPORTED && rcf_has_handler()) {
    rcf_abandon_library();
    Value message = rcf_string(rcf_last_error.bytes, (long)rcf_last_error.length);
    rcf_jump_to_handler(rcf_tuple(2, RCF_SMALL(failure), message), at);
  }
  rcf_last_note = note;
  rcf_last_failure = failure;
  rcf_flush();
  report_at(at->source->file, at->source->text, (size_t)at->offset, SEVERITY_ERROR,
            text_string(&rcf_last_error));
  if (note)
    report_plain(at->source->file, SEVERITY_NOTE, note);
  rcf_stop(STATUS_PROGRAM);
}

#define COMPOSE_ERROR(format)       \
  va_list arguments;                \
  va_start(arguments, format);      \
  compose_error(format, arguments); \
  va_end(arguments)

void rcf_fail(const RcfSite *at, const char *format, ...) {
  rcf_check_stack();
  COMPOSE_ERROR(format);
  deliver_error(RCF_WRONG_VALUE, at, NULL);
}

void rcf_fail_as(RcfFailure failure, const RcfSite *at, const char *format, ...) {
  rcf_check_stack();
  COMPOSE_ERROR(format);
  deliver_error(failure, at, NULL);
}

// Callers check the stack first, unless it is the stack that has run out.
void rcf_fail_with_note(RcfFailure failure, const RcfSite *at, const char *note, const char *format,
                        ...) {
  COMPOSE_ERROR(format);
  deliver_error(failure, at, note);
}

void rcf_fail_plain(Status status, const char *format, ...) {
  COMPOSE_ERROR(format);
  rcf_flush();
  report_plain(rcf_program->source->file, SEVERITY_ERROR, text_string(&rcf_last_error));
  rcf_stop(status);
}

void rcf_fail_on(const RcfSite *at, const char *expected, Value got) {
  rcf_fail(at, "%s: expected %s, but got %s", at->name, expected, rcf_brief(got));
}

Value rcf_unbound(const RcfSite *at) {
  rcf_check_stack();
  rcf_fail_with_note(RCF_NO_VALUE_YET, at, at->note, "%s", at->name);
}

Value rcf_defined(Value value, const RcfSite *at) {
  return value == RCF_UNSET ? rcf_unbound(at) : value;
}

Value rcf_filled(Value value, const RcfSite *at) {
  if (value == RCF_UNSET)
    rcf_fail_as(RCF_NO_VALUE_YET, at, "%s is used before its definition has a value", at->name);
  return value;
}

Value rcf_no_clause(const RcfSite *at) {
  rcf_fail(at, "%s: no test was true%s", at->name,
           rcf_program->style == RCF_STYLE_EOPL ? "" : ", and there is no else clause");
}

Value rcf_no_case(Value who, Value arguments, const RcfSite *at) {
  rcf_fail_as(RCF_WRONG_COUNT, at, "%s: expected another number of arguments, but got %s",
              RCF_STRING_BYTES(who), rcf_brief(arguments));
}

Value rcf_no_match(Value value, const RcfSite *at) {
  rcf_fail_as(RCF_NO_MATCH, at, "%s: no pattern matches %s", at->name, rcf_brief(value));
}

Value rcf_expected(Value who, Value what, Value got, const RcfSite *at) {
  rcf_fail(at, "%s: expected %s, but got %s", RCF_STRING_BYTES(who), RCF_STRING_BYTES(what),
           rcf_brief(got));
}

Value rcf_refuse(Value feature, const RcfSite *at) {
  rcf_fail_as(RCF_UNSUPPORTED, at, "not supported: %s", RCF_STRING_BYTES(feature));
}

// The message of an error that was caught and raised again, or of a record that has one.
static Value message_of(Value raised) {
  if (RCF_IS_TUPLE(raised, 2))
    return RCF_TUPLE_PART(raised, 1);
  return RCF_IS_RECORD(raised) && rcf_constructor_of(raised)->is_error ? RCF_FIELD(raised, 0)
                                                                       : RCF_FALSE;
}

Value rcf_raise(Value raised, Value origin, const RcfSite *at) {
  at = (const RcfSite *)origin;
  if (rcf_has_handler())
    rcf_jump_to_handler(raised, at);
  if (rcf_is_ml())
    rcf_uncaught(raised, at);
  if (RCF_IS(message_of(raised), RCF_STRING))
    rcf_fail(at, "%s", RCF_STRING_BYTES(message_of(raised)));
  rcf_fail(at, "uncaught exception: %s", rcf_brief(raised));
}
