// ML's variants, records, arrays and characters as text, as OCaml's toplevel shows them.
#include "runtime/number/number.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static void add_escaped(Text *out, unsigned char byte, char quote) {
  static const char special[] = "\\\n\t\r\b", letters[] = "\\ntrb";
  const char *found = memchr(special, byte, sizeof special - 1);
  if (found || byte == (unsigned char)quote)
    text_printf(out, "\\%c", found ? letters[found - special] : quote);
  else
    text_printf(out, byte < ' ' || byte > '~' ? "\\%03d" : "%c", byte);
}

void rcf_show_ml_character(Text *out, Value character) {
  text_add_char(out, '\'');
  add_escaped(out, (unsigned char)RCF_CHARACTER_CODE(character), '\'');
  text_add_char(out, '\'');
}

// Unlike the toplevel, this escapes all that is not ASCII.
void rcf_add_quoted(Text *out, Value string) {
  text_add_char(out, '"');
  for (long i = 0; i < RCF_STRING_LENGTH(string); i++)
    add_escaped(out, (unsigned char)RCF_STRING_BYTES(string)[i], '"');
  text_add_char(out, '"');
}

// Its fields are whether it has been forced, and its value or its function; see library/ml.
static bool is_lazy(Value value) {
  return RCF_IS_RECORD(value) && strcmp(rcf_constructor_of(value)->name, "lazy") == 0;
}

// A local exception ends in a field that is none of its arguments, and is marked with a #.
long rcf_argument_count(Value variant) {
  return rcf_part_count(variant) -
         (RCF_IS_RECORD(variant) && rcf_constructor_of(variant)->fields[0] == '#');
}

bool rcf_needs_parentheses(Value value) {
  if (RCF_IS_FLOAT(value))
    return signbit(rcf_float_value(value)) && !isnan(rcf_float_value(value));
  if (RCF_IS_INTEGER(value))
    return rcf_integer_sign(value) < 0;
  if (RCF_IS(value, RCF_STRING))
    return RCF_STRING_SERIAL(value) == RCF_BYTES_SERIAL;
  if (is_lazy(value))
    return RCF_FIELD(value, 0) == RCF_TRUE;
  return RCF_IS_RECORD(value) && rcf_constructor_of(value)->parent && rcf_argument_count(value) > 0;
}

static void show_applied(RcfPrinter *printer, const char *name, Value argument) {
  bool enclosed = rcf_needs_parentheses(argument);
  text_printf(printer->out, enclosed ? "%s (" : "%s ", name);
  rcf_show_value(printer, argument);
  text_add(printer->out, enclosed ? ")" : "");
}

// `names` is NULL if the parts have none.
static void show_between(RcfPrinter *printer, Value value, const char *names, const char *open,
                         const char *separator, const char *close) {
  text_add(printer->out, open);
  for (long i = 0; i < rcf_argument_count(value) && rcf_printer_goes_on(printer); i++) {
    text_add(printer->out, i ? separator : "");
    if (names) {
      int length = 0;
      const char *name = rcf_take_field_name(&names, &length);
      text_printf(printer->out, "%.*s = ", length, name);
    }
    rcf_show_value(printer, rcf_part(value, i));
  }
  text_add(printer->out, close);
}

static void show_record(RcfPrinter *printer, Value value) {
  const RcfConstructor *constructor = rcf_constructor_of(value);
  if (rcf_is_opaque(value)) {
    text_add(printer->out, "<abstr>");
  } else if (is_lazy(value) && RCF_FIELD(value, 0) == RCF_FALSE) {
    text_add(printer->out, "<lazy>");
  } else if (is_lazy(value) || (constructor->parent && rcf_argument_count(value) == 1)) {
    show_applied(printer, constructor->name, RCF_FIELD(value, is_lazy(value)));
  } else if (!constructor->parent) {
    show_between(printer, value, constructor->fields, "{", "; ", "}");
  } else {
    text_add(printer->out, constructor->name);
    if (rcf_argument_count(value) > 0)
      show_between(printer, value, NULL, " (", ", ", ")");
  }
}

void rcf_show_ml_data(RcfPrinter *printer, Value value) {
  if (RCF_IS_RECORD(value))
    show_record(printer, value);
  else
    show_between(printer, value, NULL, "[|", "; ", "|]");
}

// A line of the REPL: the text, and then the value in the list, if it has one.
Value rcf_show_binding(Value text, Value values) {
  rcf_print_string(text, NULL);
  if (values != RCF_EMPTY)
    rcf_show(&rcf_output, RCF_CAR(values), SIZE_MAX);
  return rcf_print_newline(RCF_UNIT, NULL);
}
