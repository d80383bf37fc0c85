// ML's exceptions, and the errors that are exceptions there.
//
// Any program that has a `try` declares OCaml's standard exceptions, so the runtime finds them
// among the program's constructors. A value of the wrong type is no exception: OCaml would have
// rejected the program, so no handler may hide it.
#include "runtime/number/number.h"

#include <string.h>

enum { SHOWN_LIMIT = 10000 };

// What the runtime knew of the latest error that it turned into an exception, and where that was.
static Text error_detail;
static const RcfSite *detail_origin;

static Value checked_exception(Value value, const RcfSite *at) {
  if (!RCF_IS_RECORD(value) || !rcf_constructor_of(value)->is_error)
    rcf_fail_on(at, "an exception", value);
  return value;
}

Value rcf_is_exception(Value value, long kind, const RcfSite *at) {
  return RCF_BOOLEAN(RCF_KIND(checked_exception(value, at)) == kind);
}

// `name` is NULL if the value is the whole exception, and the value is () if the name is.
static _Noreturn void report_uncaught(const char *name, Value value, const RcfSite *origin) {
  static Text shown;
  rcf_check_stack();
  rcf_enter_library();
  text_truncate(&shown, 0);
  text_printf(&shown, "%s%s", name ? name : "", name && value != RCF_UNIT ? " " : "");
  if (value != RCF_UNIT)
    rcf_show(&shown, value, SHOWN_LIMIT);
  if (origin == detail_origin)
    text_printf(&shown, " (%s)", error_detail.bytes);
  rcf_leave_library();
  rcf_fail(origin, "uncaught exception: %s", shown.bytes);
}

void rcf_uncaught(Value exception, const RcfSite *origin) {
  report_uncaught(NULL, exception, origin);
}

// The first letters mostly settle it, without a call.
static bool is_exception_named(const RcfConstructor *constructor, const char *name) {
  return constructor->is_error && constructor->name[0] == name[0] &&
         strcmp(constructor->name, name) == 0;
}

static _Noreturn void raise_named(const char *name, Value argument, const RcfSite *origin) {
  if (!rcf_has_handler())
    report_uncaught(name, argument, origin);
  long kind = RCF_RECORD;
  while (!is_exception_named(rcf_constructor_at(kind), name))
    kind++;
  rcf_jump_to_handler(argument == RCF_UNIT ? rcf_sole_record(kind) : rcf_record(kind, argument),
                      origin);
}

static Value string_of(const char *text) {
  return rcf_string(text, (long)strlen(text));
}

// `text` is its argument, or NULL.
void rcf_raise_standard(const char *name, const char *text, const RcfSite *at) {
  detail_origin = NULL;
  raise_named(name, text ? string_of(text) : RCF_UNIT, rcf_in_program(at));
}

// The file, the line and the column, as Match_failure and Assert_failure carry them.
static Value position_of(const RcfSite *at) {
  long line = 1, column = 0;
  for (int i = 0; i < at->offset; i++) {
    line += at->source->text[i] == '\n';
    column = at->source->text[i] == '\n' ? 0 : column + 1;
  }
  return rcf_tuple(3, string_of(at->source->file), RCF_SMALL(line), RCF_SMALL(column));
}

void rcf_raise_if_exception(RcfFailure failure, const RcfSite *at) {
  if (failure != RCF_DIVISION_BY_ZERO && failure != RCF_NO_MATCH && failure != RCF_BAD_INDEX)
    return;
  text_truncate(&error_detail, 0);
  text_add(&error_detail, rcf_last_error.bytes);
  detail_origin = at;
  rcf_abandon_library();
  if (failure == RCF_DIVISION_BY_ZERO)
    raise_named("Division_by_zero", RCF_UNIT, at);
  if (failure == RCF_NO_MATCH)
    raise_named("Match_failure", position_of(at), at);
  raise_named("Invalid_argument", string_of("index out of bounds"), at);
}

Value rcf_assert_failed(const RcfSite *at) {
  detail_origin = NULL;
  const RcfSite *origin = rcf_in_program(at);
  raise_named("Assert_failure", position_of(origin), origin);
}

Value rcf_failwith(Value message, const RcfSite *at) {
  rcf_check_string(message, at);
  detail_origin = NULL;
  raise_named("Failure", message, rcf_in_program(at));
}

// In a handler. If this is the exception that was just caught, it keeps its first position.
Value rcf_raise_again(Value exception, const RcfSite *at) {
  checked_exception(exception, at);
  return rcf_raise(exception, exception == rcf.raised ? (Value)rcf.raised_at : rcf_caller(at), at);
}

// Anywhere else, one Not_found cannot be told from another.
Value rcf_raise_value(Value exception, const RcfSite *at) {
  if (rcf_part_count(checked_exception(exception, at)) > 0)
    return rcf_raise_again(exception, at);
  return rcf_raise(exception, rcf_caller(at), at);
}

static long constants_before(Value constant) {
  long count = 0;
  for (long kind = rcf_constructor_of(constant)->parent + 1; kind < RCF_KIND(constant); kind++)
    count += rcf_constructor_at(kind)->field_count == 0;
  return count;
}

// As Printexc.to_string writes an argument: it knows numbers and strings, and nothing of types.
static void add_argument(Text *out, Value value) {
  if (RCF_IS_FLOAT(value))
    text_add(out, RCF_STRING_BYTES(rcf_string_of_float(value, NULL)));
  else if (RCF_IS(value, RCF_STRING))
    rcf_add_quoted(out, value);
  else if (RCF_IS_INTEGER(value))
    rcf_show_exact(out, value, 10);
  else if (RCF_IS_CHARACTER(value))
    text_printf(out, "%ld", RCF_CHARACTER_CODE(value));
  else if (RCF_IS_RECORD(value) && rcf_part_count(value) == 0 &&
           !rcf_constructor_of(value)->is_error)
    text_printf(out, "%ld", constants_before(value));
  else
    text_add(out, value == RCF_TRUE ? "1" : RCF_HAS_TAG(value, RCF_TAG_CONSTANT) ? "0" : "_");
}

// The record in `exception Bad of {line : int}` has the name of its constructor. No other record's
// starts with a capital.
static bool is_inline_record(Value value) {
  if (!RCF_IS_RECORD(value) || rcf_constructor_of(value)->parent)
    return false;
  const char *name = rcf_constructor_of(value)->name, *dot = strrchr(name, '.');
  const char *last = dot ? dot + 1 : name;
  return *last >= 'A' && *last <= 'Z';
}

Value rcf_exception_text(Value exception, const RcfSite *at) {
  static Text text;
  long count = rcf_argument_count(checked_exception(exception, at));
  Value arguments = exception;
  if (count == 1 && is_inline_record(RCF_FIELD(exception, 0))) {
    arguments = RCF_FIELD(exception, 0);
    count = rcf_part_count(arguments);
  }
  rcf_check_stack();
  rcf_enter_library();
  text_truncate(&text, 0);
  text_add(&text, rcf_constructor_of(exception)->name);
  for (long i = 0; i < count; i++) {
    text_add(&text, i ? ", " : "(");
    add_argument(&text, RCF_FIELD(arguments, i));
  }
  text_add(&text, count ? ")" : "");
  rcf_leave_library();
  return rcf_string(text.bytes, (long)text.length);
}
