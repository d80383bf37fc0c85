// Values as text, in the style of the program's notation.
#include "runtime/number/number.h"
#include "support/utf8.h"

#include <stdint.h>
#include <string.h>

typedef struct {
  const char *yes, *no, *function, *empty;
  const char *list_open, *separator, *list_close, *box_open, *box_close;
} Vocabulary;

static const Vocabulary vocabularies[] = {
    {"#t", "#f", "#<function>", "(list)", "(list ", " ", ")", "(box ", ")"},
    {"#t", "#f", "#<function>", "()", "(", " ", ")", "(box ", ")"},
    {"true", "false", "<fun>", "[]", "[", "; ", "]", "{contents = ", "}"},
};

bool rcf_shows_outlines, rcf_lists_may_cycle;

static const Vocabulary *vocabulary(void) {
  return &vocabularies[rcf_program->style];
}

// Only what can change can close a cycle, so most values need no search.
static bool holds_changeable(Value value) {
  rcf_check_stack();
  for (; RCF_IS_PAIR(value); value = RCF_CDR(value))
    if (holds_changeable(RCF_CAR(value)))
      return true;
  if (!RCF_IS(value, RCF_TUPLE) || rcf_program->style == RCF_STYLE_EOPL)
    return rcf_part_count(value) > 0;
  for (long i = 0; i < RCF_TUPLE_SIZE(value); i++)
    if (holds_changeable(RCF_TUPLE_PART(value, i)))
      return true;
  return false;
}

static bool printer_full(const RcfPrinter *printer) {
  return printer->out->length > printer->end;
}

bool rcf_printer_goes_on(RcfPrinter *printer) {
  rcf_check_stack();
  if (printer->out == &rcf_output) {
    rcf_output_added();
    rcf_leave_library(); // a moment at which Ctrl-C may stop a long answer
    rcf_enter_library();
  }
  return !printer_full(printer);
}

void rcf_show_string(RcfPrinter *printer, Value string) {
  static const char special[] = "\"\\\n\t\r\b\a\v\f\033", letters[] = "\"\\ntrbavfe";
  bool ml = rcf_is_ml();
  text_add(printer->out,
           RCF_STRING_SERIAL(string) == RCF_BYTES_SERIAL ? "Bytes.of_string \"" : "\"");
  for (long i = 0; i < RCF_STRING_LENGTH(string) && !printer_full(printer); i++) {
    const char *at = RCF_STRING_BYTES(string) + i;
    uint32_t code = (unsigned char)*at;
    size_t length = rcf_prints_as_racket() ? utf8_decode(at, &code) : 1;
    const char *found = memchr(special, *at, ml ? 6 : sizeof special - 1);
    if (found)
      text_printf(printer->out, "\\%c", letters[found - special]);
    else if (code < ' ' || code == 0x7F || (length > 1 && rcf_is_invisible(code)))
      text_printf(printer->out, ml ? "\\%03d" : code > 0xFFFF ? "\\U%08X" : "\\u%04X", code);
    else
      text_add_bytes(printer->out, at, length);
    i += length > 1 ? (long)length - 1 : 0;
  }
  text_add_char(printer->out, '"');
}

static bool is_labelled(const RcfPrinter *printer, Value value) {
  return table_get(&printer->graph.marks, value, 0) & RCF_ON_A_CYCLE;
}

static void show_list(RcfPrinter *printer, Value list) {
  for (;;) {
    rcf_show_value(printer, RCF_CAR(list));
    list = rcf_as_far_as_known(RCF_CDR(list));
    if (!RCF_IS_PAIR(list) || is_labelled(printer, list) || printer_full(printer))
      break;
    text_add(printer->out, vocabulary()->separator);
  }
  if (list != RCF_EMPTY) {
    text_add(printer->out, " . ");
    rcf_show_value(printer, list);
  }
}

static void show_parts(RcfPrinter *printer, Value value) {
  const char *fields = RCF_IS_RECORD(value) ? rcf_constructor_of(value)->fields : NULL;
  for (long i = 0; i < rcf_part_count(value) && !printer_full(printer); i++) {
    text_add(printer->out, i == 0 ? "" : rcf_is_ml() ? ", " : " ");
    if (fields) {
      int length = 0;
      const char *name = rcf_take_field_name(&fields, &length);
      text_printf(printer->out, "(%.*s ", length, name);
    }
    rcf_show_value(printer, rcf_part(value, i));
    text_add(printer->out, fields ? ")" : "");
  }
}

static void show_opening(Text *out, Value value) {
  if (RCF_IS_PAIR(value) || RCF_IS_BOX(value))
    text_add(out, RCF_IS_PAIR(value) ? vocabulary()->list_open : vocabulary()->box_open);
  else if (rcf_is_ml())
    text_add_char(out, '(');
  else
    text_printf(out, "(%s%s",
                RCF_IS_RECORD(value)       ? rcf_constructor_of(value)->name
                : RCF_IS(value, RCF_TUPLE) ? "pair"
                                           : "array",
                rcf_part_count(value) > 0 ? " " : "");
}

static bool show_label(RcfPrinter *printer, Value value) {
  if (!is_labelled(printer, value) || rcf_shows_outlines)
    return true;
  long *mark = table_at(&printer->graph.marks, value, 0);
  bool first_time = !(*mark & RCF_PRINTED);
  if (first_time) // here labels go in the order of the text
    *mark = RCF_ON_A_CYCLE | RCF_PRINTED | RCF_FIRST_LABEL * printer->labels++;
  text_printf(printer->out, "#%ld%c", *mark / RCF_FIRST_LABEL, first_time ? '=' : '#');
  return first_time;
}

static void show_compound(RcfPrinter *printer, Value value) {
  if (!show_label(printer, value))
    return;
  if (rcf_is_ml() && (RCF_IS_RECORD(value) || RCF_IS(value, RCF_VECTOR))) {
    rcf_show_ml_data(printer, value);
    return;
  }
  show_opening(printer->out, value);
  if (rcf_shows_outlines && rcf_part_count(value) > 0)
    text_add(printer->out, "...");
  else
    (RCF_IS_PAIR(value) ? show_list : show_parts)(printer, value);
  text_add(printer->out, RCF_IS_PAIR(value)  ? vocabulary()->list_close
                         : RCF_IS_BOX(value) ? vocabulary()->box_close
                                             : ")");
}

void rcf_show_value(RcfPrinter *printer, Value value) {
  const Vocabulary *words = vocabulary();
  if (!rcf_printer_goes_on(printer))
    return;
  value = rcf_as_far_as_known(value); // a trace may meet a part that has been demanded
  if (rcf_part_count(value) >= 0)
    show_compound(printer, value);
  else if (RCF_IS_NUMBER(value))
    rcf_show_number(printer->out, value, printer->end != SIZE_MAX);
  else if (RCF_IS(value, RCF_STRING))
    rcf_show_string(printer, value);
  else if (RCF_IS_CHARACTER(value))
    rcf_show_ml_character(printer->out, value);
  else if (RCF_IS(value, RCF_SYMBOL)) // a label
    text_add(printer->out, RCF_STRING_BYTES(value));
  else if (RCF_IS(value, RCF_PROMISE) || RCF_IS_INDIRECT(value))
    text_add(printer->out, RCF_IS_INDIRECT(value) ? "#<waiting>" : "#<promise>");
  else if (RCF_IS_BOOLEAN(value))
    text_add(printer->out, value == RCF_TRUE ? words->yes : words->no);
  else
    text_add(printer->out, RCF_IS_CLOSURE(value) ? words->function
                           : value == RCF_EMPTY  ? words->empty
                                                 : "()");
}

void rcf_show_as(Text *out, Value value, size_t limit, RcfManner manner) {
  RcfPrinter printer = {.out = out, .end = limit == SIZE_MAX ? limit : out->length + limit};
  printer.graph.budget = limit;
  rcf_enter_library();
  if (limit != SIZE_MAX || rcf_prints_as_racket() || rcf_program->waits || rcf_lists_may_cycle ||
      holds_changeable(value))
    rcf_search(&printer.graph, value);
  if (rcf_prints_as_racket())
    rcf_show_racket(&printer, value, manner);
  else
    rcf_show_value(&printer, value);
  if (printer_full(&printer)) {
    while (utf8_is_continuation(out->bytes[printer.end]))
      printer.end--;
    text_truncate(out, printer.end);
    text_add(out, "...");
  }
  table_free(&printer.graph.marks);
  rcf_leave_library();
}

void rcf_show(Text *out, Value value, size_t limit) {
  rcf_show_as(out, value, limit, RCF_PRINT);
}
