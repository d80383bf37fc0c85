// Standard output: answers, and the primitives that print.
#include "runtime/internal.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

enum { OUTPUT_BLOCK = 8192 };

Text rcf_output;

void rcf_flush(void) {
  rcf_enter_library();
  bool is_wanted = !rcf_call_watcher.writing || rcf_call_watcher.writing(&rcf_output);
  bool written = !is_wanted || write_all(STDOUT_FILENO, rcf_output.bytes, rcf_output.length);
  text_truncate(&rcf_output, 0);
  if (!written)
    rcf_fail_plain(STATUS_USAGE, "cannot write to standard output: %s", strerror(errno));
  rcf_leave_library();
}

void rcf_output_added(void) {
  if (rcf_output.length >= OUTPUT_BLOCK)
    rcf_flush();
}

// A finished line goes out at once, so it is seen even if the program never ends.
static Value end_line(void) {
  rcf_enter_library();
  text_add_char(&rcf_output, '\n');
  rcf_flush();
  rcf_leave_library();
  return RCF_UNIT;
}

Value rcf_answer(Value value) {
  if (value == RCF_UNIT)
    return value;
  if (rcf_prints_as_racket() && RCF_IS(value, RCF_TUPLE)) { // several values
    for (long i = 0; i < RCF_TUPLE_SIZE(value); i++)
      rcf_answer(RCF_TUPLE_PART(value, i));
    return RCF_UNIT;
  }
  rcf_show(&rcf_output, value, SIZE_MAX);
  return end_line();
}

Value rcf_print_line(Value value, const RcfSite *at) {
  rcf_answer(rcf_finish(value, at));
  return RCF_SMALL(1);
}

Value rcf_print_string(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  rcf_check_stack();
  rcf_enter_library();
  text_add_bytes(&rcf_output, RCF_STRING_BYTES(string), (size_t)RCF_STRING_LENGTH(string));
  rcf_output_added();
  rcf_leave_library();
  return RCF_UNIT;
}

Value rcf_print_int(Value number, const RcfSite *at) {
  return rcf_print_string(rcf_string_of_int(number, at), at);
}

Value rcf_print_float(Value number, const RcfSite *at) {
  return rcf_print_string(rcf_string_of_float(number, at), at);
}

Value rcf_print_endline(Value string, const RcfSite *at) {
  rcf_print_string(string, at);
  return end_line();
}

Value rcf_print_newline(Value unit, const RcfSite *at) {
  rcf_takes_unit(unit, at);
  return end_line();
}

Value rcf_text(Value value, Value manner, const RcfSite *at) {
  static Text text;
  (void)at;
  text_truncate(&text, 0);
  rcf_show_as(&text, value, SIZE_MAX, (RcfManner)RCF_SMALL_VALUE(manner));
  return rcf_string(text_string(&text), (long)text.length);
}

// As in Racket, only a terminal gets each line at once.
Value rcf_put(Value value, Value manner, const RcfSite *at) {
  static int to_terminal = -1;
  (void)at;
  rcf_show_as(&rcf_output, value, SIZE_MAX, (RcfManner)RCF_SMALL_VALUE(manner));
  to_terminal = to_terminal < 0 ? isatty(STDOUT_FILENO) : to_terminal;
  if (to_terminal && memchr(text_string(&rcf_output), '\n', rcf_output.length))
    rcf_flush();
  return RCF_UNIT;
}

Value rcf_flush_output(void) {
  rcf_check_stack();
  rcf_flush();
  return RCF_UNIT;
}

Value rcf_put_error(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  rcf_flush_output();
  write_all(STDERR_FILENO, RCF_STRING_BYTES(string), (size_t)RCF_STRING_LENGTH(string));
  return RCF_UNIT;
}
