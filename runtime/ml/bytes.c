// ML's strings, whose characters are bytes, and its input.
#include "runtime/internal.h"

#include <stdio.h>
#include <string.h>

Value rcf_byte_count(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  return RCF_SMALL(RCF_STRING_LENGTH(string));
}

static char *place_of_byte(Value string, Value index, const RcfSite *at) {
  rcf_check_string(string, at);
  return RCF_STRING_BYTES(string) + rcf_checked_index(index, RCF_STRING_LENGTH(string), at);
}

Value rcf_byte_at(Value string, Value index, const RcfSite *at) {
  return RCF_CHARACTER((unsigned char)*place_of_byte(string, index, at));
}

// For a string that nothing else has yet.
Value rcf_mark_bytes(Value string, Value are_bytes, const RcfSite *at) {
  rcf_check_string(string, at);
  RCF_STRING_SERIAL(string) = are_bytes == RCF_TRUE ? RCF_BYTES_SERIAL : 0;
  return string;
}

Value rcf_set_byte(Value string, Value index, Value character, const RcfSite *at) {
  char byte = (char)rcf_checked_character(character, at);
  if (!RCF_IS(string, RCF_STRING) || RCF_STRING_SERIAL(string) != RCF_BYTES_SERIAL)
    rcf_fail_on(at, "bytes", string);
  *place_of_byte(string, index, at) = byte;
  return RCF_UNIT;
}

static long checked_count(Value count, const RcfSite *at) {
  if (!RCF_IS_SMALL(count) || count < 0)
    rcf_fail_on(at, "an int from 0 up", count);
  return RCF_SMALL_VALUE(count);
}

Value rcf_make_bytes(Value count, Value character, const RcfSite *at) {
  long length = checked_count(count, at);
  int byte = (int)rcf_checked_character(character, at);
  if ((size_t)length > rcf_limits.heap)
    rcf_out_of_memory();
  Value string = rcf_blank_string(length);
  memset(RCF_STRING_BYTES(string), byte, (size_t)length);
  return string;
}

static char *checked_stretch(Value string, Value start, long length, const RcfSite *at) {
  rcf_check_string(string, at);
  if (checked_count(start, at) > RCF_STRING_LENGTH(string) - length)
    rcf_fail_on(at, "a stretch inside the string", start);
  return RCF_STRING_BYTES(string) + RCF_SMALL_VALUE(start);
}

Value rcf_copy_bytes(Value from, Value start, Value to, Value place, Value count,
                     const RcfSite *at) {
  long length = checked_count(count, at);
  const char *source = checked_stretch(from, start, length, at);
  memmove(checked_stretch(to, place, length, at), source, (size_t)length);
  return RCF_UNIT;
}

Value rcf_read_line(Value unit, const RcfSite *at) {
  static char *line;
  static size_t room;
  rcf_takes_unit(unit, at);
  rcf_flush_output();
  rcf_enter_library();
  clearerr(stdin);
  long length = getline(&line, &room, stdin);
  rcf_leave_library();
  if (length < 0)
    rcf_raise_standard("End_of_file", NULL, at);
  return rcf_string(line, length - (line[length - 1] == '\n'));
}
