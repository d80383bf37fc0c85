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
  bool written = write_all(STDOUT_FILENO, rcf_output.bytes, rcf_output.length);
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
  rcf_show(&rcf_output, value, SIZE_MAX);
  return end_line();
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
  if (unit != RCF_UNIT)
    rcf_fail_on(at, "()", unit);
  return end_line();
}
