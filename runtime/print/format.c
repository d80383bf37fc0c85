// Racket's format. plai's tests can print its complaints, so these are worded as Racket's are.
#include "runtime/number/number.h"
#include "support/utf8.h"

#include <ctype.h>
#include <string.h>

enum { MESSAGE_WIDTH = 256 }; // characters of one value

static Text formatted;

// A value as a message shows it.
static void add_briefly(Value value) {
  size_t start = formatted.length, cut = 0, characters = 0;
  rcf_show(&formatted, value, 4 * MESSAGE_WIDTH + 4);
  for (size_t i = start; i < formatted.length; i++)
    if (!utf8_is_continuation(formatted.bytes[i]) && characters++ == MESSAGE_WIDTH - 3)
      cut = i;
  if (characters > MESSAGE_WIDTH) {
    text_truncate(&formatted, cut);
    text_add(&formatted, "...");
  }
}

typedef struct {
  Value who, values;
  const RcfSite *at;
} Request;

// `culprit` is one of the values, or RCF_UNSET.
static _Noreturn void complain_of(Request request, Value culprit) {
  if (culprit != RCF_UNSET) {
    text_add(&formatted, ", given something else\n  bad argument: ");
    add_briefly(culprit);
  }
  text_add(&formatted, request.values == RCF_EMPTY ? "" : "; arguments were:");
  for (Value rest = request.values; rest != RCF_EMPTY; rest = RCF_CDR(rest)) {
    text_add_char(&formatted, ' ');
    add_briefly(RCF_CAR(rest));
  }
  rcf_fail(request.at, "%s: %s", RCF_STRING_BYTES(request.who), formatted.bytes);
}

static bool takes_value(char letter) {
  return letter && strchr("asvecbox", tolower((unsigned char)letter));
}

static void check_pattern(Request request, const char *at, const char *end) {
  long wanted = 0, given = rcf_list_length(request.values);
  for (; (at = memchr(at, '~', (size_t)(end - at))); at += 2) {
    uint32_t letter = 0;
    int length = (int)utf8_decode(at + 1, &letter);
    wanted += takes_value(at[1]);
    if (letter == '.')
      rcf_fail_as(RCF_UNSUPPORTED, request.at, "not supported: ~. in a format");
    if (takes_value(at[1]) || (letter && strchr("nN%~ \t\n\r", at[1])))
      continue;
    text_add(&formatted, "ill-formed pattern string\n  explanation: ");
    if (at + 1 == end)
      text_add(&formatted, "cannot end in `~`");
    else
      text_printf(&formatted, "tag `~%.*s` not allowed", length, at + 1);
    complain_of(request, RCF_UNSET);
  }
  if (wanted != given) {
    text_printf(&formatted, "format string requires %ld arguments, given %ld", wanted, given);
    complain_of(request, RCF_UNSET);
  }
}

static void add_value(Request request, char letter, Value value) {
  int base = letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'x' ? 16 : 0;
  if (base ? !RCF_IS_NUMBER(value) || RCF_IS_FLOAT(value)
           : letter == 'c' && !RCF_IS_CHARACTER(value)) {
    text_truncate(&formatted, 0);
    text_printf(&formatted, "format string requires a %s", base ? "exact integer" : "character");
    complain_of(request, value);
  }
  if (base)
    rcf_show_exact(&formatted, value, base);
  else if (letter == 'e')
    add_briefly(value);
  else
    rcf_show_as(&formatted, value, SIZE_MAX,
                letter == 's'   ? RCF_WRITE
                : letter == 'v' ? RCF_PRINT
                                : RCF_DISPLAY);
}

// A tilde swallows the blanks after it, up to the second end of a line.
static const char *after_blanks(const char *at) {
  at += strspn(at, " \t\r");
  return *at == '\n' ? at + 1 + strspn(at + 1, " \t\r") : at;
}

Value rcf_format(Value who, Value pattern, Value values, const RcfSite *at) {
  Request request = {who, values, at};
  const char *from = RCF_STRING_BYTES(pattern), *end = from + RCF_STRING_LENGTH(pattern);
  rcf_check_stack();
  rcf_enter_library();
  text_truncate(&formatted, 0);
  check_pattern(request, from, end);
  for (const char *tilde = NULL; (tilde = memchr(from, '~', (size_t)(end - from)));) {
    text_add_bytes(&formatted, from, (size_t)(tilde - from));
    from = isspace((unsigned char)tilde[1]) ? after_blanks(tilde + 1) : tilde + 2;
    if (takes_value(tilde[1])) {
      add_value(request, (char)tolower((unsigned char)tilde[1]), RCF_CAR(values));
      values = RCF_CDR(values);
    } else if (!isspace((unsigned char)tilde[1])) {
      text_add_char(&formatted, tilde[1] == '~' ? '~' : '\n');
    }
  }
  text_add_bytes(&formatted, from, (size_t)(end - from));
  rcf_leave_library();
  return rcf_string(formatted.bytes, (long)formatted.length);
}
