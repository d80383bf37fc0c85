// Characters. What is known of those beyond ASCII comes from the C library's tables.
#include "runtime/internal.h"
#include "support/utf8.h"

#include <locale.h>
#include <string.h>
#include <wctype.h>

// Loading the tables takes time, so ASCII does without. A machine may lack them.
static locale_t locale_for(unsigned code) {
  static locale_t plain, unicode;
  locale_t *locale = code < 0x80 ? &plain : &unicode;
  if (!*locale) {
    rcf_check_stack();
    rcf_enter_library();
    *locale = code < 0x80 ? NULL : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    *locale = *locale ? *locale : newlocale(LC_CTYPE_MASK, "C", NULL);
    rcf_leave_library();
  }
  return *locale;
}

unsigned rcf_checked_character(Value value, const RcfSite *at) {
  if (!RCF_IS_CHARACTER(value))
    rcf_fail_on(at, "a character", value);
  return (unsigned)RCF_CHARACTER_CODE(value);
}

Value rcf_character_code(Value character, const RcfSite *at) {
  return RCF_SMALL(rcf_checked_character(character, at));
}

Value rcf_character(Value number, const RcfSite *at) {
  long code = RCF_SMALL_VALUE(number);
  if (!RCF_IS_SMALL(number) || !utf8_is_code(code))
    rcf_fail_on(at, "the code of a character", number);
  return RCF_CHARACTER(code);
}

static bool is_in_class(unsigned code, const char *name) {
  return iswctype_l(code, wctype_l(name, locale_for(code)), locale_for(code));
}

// The C library leaves out the spaces that do not break a line.
bool rcf_is_blank(unsigned code) {
  return is_in_class(code, "space") || code == 0x85 || code == 0xA0 || code == 0x2007 ||
         code == 0x202F;
}

// Controls, marks of formatting, and codes that are private or not assigned.
bool rcf_is_invisible(unsigned code) {
  return !is_in_class(code, "print") || code == 0xAD || (code >= 0x200B && code <= 0x200F) ||
         (code >= 0x202A && code <= 0x202E) || (code >= 0x2060 && code <= 0x206F) ||
         (code >= 0xE000 && code <= 0xF8FF) || code == 0xFEFF || code >= 0xE0000;
}

// `name` is one that wctype knows.
Value rcf_has_class(Value character, Value name, const RcfSite *at) {
  unsigned code = rcf_checked_character(character, at);
  const char *class = RCF_STRING_BYTES(name);
  return RCF_BOOLEAN(strcmp(class, "space") ? is_in_class(code, class) : rcf_is_blank(code));
}

Value rcf_upcase(Value character, const RcfSite *at) {
  unsigned code = rcf_checked_character(character, at);
  if (code < 0x80)
    return RCF_CHARACTER(code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code);
  return RCF_CHARACTER(towupper_l(code, locale_for(code)));
}

Value rcf_downcase(Value character, const RcfSite *at) {
  unsigned code = rcf_checked_character(character, at);
  if (code < 0x80)
    return RCF_CHARACTER(code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code);
  return RCF_CHARACTER(towlower_l(code, locale_for(code)));
}
