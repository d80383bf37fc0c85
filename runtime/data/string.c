// Strings and symbols.
//
// Both hold UTF-8. Where a string has as many characters as bytes, an index is an offset; in any
// other, finding a character takes a walk from the start.
#include "runtime/number/number.h"
#include "support/utf8.h"

#include <string.h>

static long serials;

Value rcf_blank_string(long length) {
  Value string = rcf_raw_object(RCF_STRING, 3 * sizeof(Value) + (size_t)length + 1);
  RCF_STRING_LENGTH(string) = length;
  RCF_STRING_CHARACTERS(string) = -1;
  RCF_STRING_SERIAL(string) = 0;
  RCF_STRING_WORD(string, length / 8) = 0; // a NUL, and zeros to the end of its word
  return string;
}

Value rcf_string(const char *bytes, long length) {
  Value string = rcf_blank_string(length);
  memcpy(RCF_STRING_BYTES(string), bytes, (size_t)length);
  return string;
}

// Copies a stretch of a string to `to`, and returns where the copy ends.
static char *copy_bytes(char *to, Value string, long start, long end) {
  memcpy(to, RCF_STRING_BYTES(string) + start, (size_t)(end - start));
  return to + (end - start);
}

static Value slice(Value string, long start, long end) {
  Value part = rcf_blank_string(end - start);
  copy_bytes(RCF_STRING_BYTES(part), string, start, end);
  return part;
}

void rcf_check_string(Value value, const RcfSite *at) {
  if (!RCF_IS(value, RCF_STRING))
    rcf_fail_on(at, "a string", value);
}

Value rcf_concatenate(Value front, Value back, const RcfSite *at) {
  rcf_check_string(front, at);
  rcf_check_string(back, at);
  Value string = rcf_blank_string(RCF_STRING_LENGTH(front) + RCF_STRING_LENGTH(back));
  char *middle = copy_bytes(RCF_STRING_BYTES(string), front, 0, RCF_STRING_LENGTH(front));
  copy_bytes(middle, back, 0, RCF_STRING_LENGTH(back));
  return string;
}

Value rcf_join(Value strings, const RcfSite *at) {
  long length = 0;
  rcf_checked_length(strings, at);
  for (Value rest = strings; rest != RCF_EMPTY; rest = RCF_CDR(rest)) {
    rcf_check_string(RCF_CAR(rest), at);
    length += RCF_STRING_LENGTH(RCF_CAR(rest));
  }
  Value whole = rcf_blank_string(length);
  for (char *to = RCF_STRING_BYTES(whole); strings != RCF_EMPTY; strings = RCF_CDR(strings))
    to = copy_bytes(to, RCF_CAR(strings), 0, RCF_STRING_LENGTH(RCF_CAR(strings)));
  return whole;
}

Value rcf_list_to_string(Value characters, const RcfSite *at) {
  char bytes[4];
  long length = 0;
  rcf_checked_length(characters, at);
  for (Value rest = characters; rest != RCF_EMPTY; rest = RCF_CDR(rest))
    length += (long)utf8_encode(rcf_checked_character(RCF_CAR(rest), at), bytes);
  Value string = rcf_blank_string(length);
  for (char *to = RCF_STRING_BYTES(string); characters != RCF_EMPTY;
       characters = RCF_CDR(characters))
    to += utf8_encode((uint32_t)RCF_CHARACTER_CODE(RCF_CAR(characters)), to);
  return string;
}

static inline long character_count(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  if (RCF_STRING_CHARACTERS(string) < 0) {
    long count = 0;
    for (long i = 0; i < RCF_STRING_LENGTH(string); i++)
      count += !utf8_is_continuation(RCF_STRING_BYTES(string)[i]);
    RCF_STRING_CHARACTERS(string) = count;
  }
  return RCF_STRING_CHARACTERS(string);
}

// Once the characters have been counted.
static long offset_of(Value string, long index) {
  if (RCF_STRING_CHARACTERS(string) == RCF_STRING_LENGTH(string))
    return index;
  long offset = 0;
  while (index > 0)
    index -= !utf8_is_continuation(RCF_STRING_BYTES(string)[++offset]);
  return offset;
}

static char *character_at(Value string, Value index, const RcfSite *at) {
  long checked = rcf_checked_index(index, character_count(string, at), at);
  return RCF_STRING_BYTES(string) + offset_of(string, checked);
}

Value rcf_string_length(Value string, const RcfSite *at) {
  return RCF_SMALL(character_count(string, at));
}

Value rcf_string_ref(Value string, Value index, const RcfSite *at) {
  if (RCF_HAS_BYTE(string, index) && RCF_STRING_CHARACTERS(string) == RCF_STRING_LENGTH(string) &&
      (unsigned char)RCF_STRING_BYTES(string)[RCF_SMALL_VALUE(index)] < 0x80)
    return RCF_CHARACTER(RCF_STRING_BYTES(string)[RCF_SMALL_VALUE(index)]);
  uint32_t code = 0;
  utf8_decode(character_at(string, index, at), &code);
  return RCF_CHARACTER(code);
}

Value rcf_changeable(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  if (RCF_STRING_SERIAL(string))
    rcf_fail_on(at, "a string that is no constant", string);
  return string;
}

Value rcf_string_set(Value string, Value index, Value character, const RcfSite *at) {
  char *place = character_at(string, index, at), bytes[4];
  uint32_t old = 0;
  size_t length = utf8_encode(rcf_checked_character(character, at), bytes);
  rcf_changeable(string, at);
  if (length != utf8_decode(place, &old))
    rcf_fail_as(RCF_UNSUPPORTED, at,
                "not supported: %s of a character whose length in UTF-8 differs from the old one's",
                at->name);
  memcpy(place, bytes, length);
  return RCF_UNIT;
}

Value rcf_substring(Value string, Value start, Value end, const RcfSite *at) {
  long count = character_count(string, at);
  if (!RCF_IS_SMALL(start | end) || start < 0 || start > end || RCF_SMALL_VALUE(end) > count)
    rcf_fail(at, "%s: expected a start and an end, in order, from 0 to %ld, but got %s", at->name,
             count, rcf_brief(RCF_IS_SMALL(start) && start >= 0 ? end : start));
  return slice(string, offset_of(string, RCF_SMALL_VALUE(start)),
               offset_of(string, RCF_SMALL_VALUE(end)));
}

// -1, 0 or 1. The bytes of UTF-8 sort as their characters do.
Value rcf_string_order(Value a, Value b, const RcfSite *at) {
  rcf_check_string(a, at);
  rcf_check_string(b, at);
  long x = RCF_STRING_LENGTH(a), y = RCF_STRING_LENGTH(b);
  if (RCF_STRING_BYTES(a)[0] != RCF_STRING_BYTES(b)[0]) // which is a NUL in an empty string
    return RCF_SMALL(rcf_word_order((unsigned char)RCF_STRING_BYTES(a)[0],
                                    (unsigned char)RCF_STRING_BYTES(b)[0]));
  int difference = memcmp(RCF_STRING_BYTES(a), RCF_STRING_BYTES(b), (size_t)(x < y ? x : y));
  return RCF_SMALL(difference ? rcf_word_order(difference, 0) : rcf_word_order(x, y));
}

static Value frozen_copy(Value string, RcfObjectKind kind) {
  Value copy = slice(string, 0, RCF_STRING_LENGTH(string));
  RCF_KIND(copy) = kind;
  RCF_STRING_SERIAL(copy) = ++serials;
  return copy;
}

// Each of these tables has one entry for all equal values, so they come to be the same object.
static Value find_interned(Value *table, Value value) {
  if (!*table)
    *table = rcf_make_hash(RCF_SMALL(RCF_BY_EQUAL | RCF_MUTABLE), NULL);
  return rcf_hash_ref(*table, value, RCF_FALSE, NULL);
}

Value rcf_shared_constant(Value value) {
  Value found = find_interned(&rcf.strings, value);
  if (found == RCF_FALSE) {
    found = RCF_IS(value, RCF_STRING) ? frozen_copy(value, RCF_STRING) : value;
    rcf_hash_with(rcf.strings, found, found, NULL);
  }
  return found;
}

Value rcf_string_to_symbol(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  Value found = find_interned(&rcf.symbols, string);
  if (found == RCF_FALSE) {
    found = frozen_copy(string, RCF_SYMBOL);
    rcf_hash_with(rcf.symbols, frozen_copy(string, RCF_STRING), found, NULL);
  }
  return found;
}

Value rcf_fresh_symbol(Value string, const RcfSite *at) {
  rcf_check_string(string, at);
  return frozen_copy(string, RCF_SYMBOL);
}

Value rcf_symbol_to_string(Value symbol, const RcfSite *at) {
  if (!RCF_IS(symbol, RCF_SYMBOL))
    rcf_fail_on(at, "a symbol", symbol);
  return slice(symbol, 0, RCF_STRING_LENGTH(symbol));
}
