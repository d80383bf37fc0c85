// Values as text, in the style of the program's notation.
#include "runtime/number/number.h"
#include "support/table.h"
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

// What the search for cycles knows of a value; printing replaces ON_A_CYCLE by a label.
enum { UNSEEN = 0, BEING_SEARCHED, ON_NO_CYCLE, ON_A_CYCLE, FIRST_LABEL };

typedef struct {
  Text *out;
  size_t end; // where to cut the text short
  const Vocabulary *words;
  Table marks;
  long labels;
} Printer;

static bool is_compound(Value value) {
  return RCF_IS_PAIR(value) || RCF_IS_BOX(value) || RCF_IS(value, RCF_TUPLE);
}

// Only a box can close a cycle, so most values need no search.
static bool holds_a_box(Value value) {
  rcf_check_stack();
  for (; RCF_IS_PAIR(value); value = RCF_CDR(value))
    if (holds_a_box(RCF_CAR(value)))
      return true;
  for (long i = 0; RCF_IS(value, RCF_TUPLE) && i < RCF_TUPLE_SIZE(value); i++)
    if (holds_a_box(RCF_TUPLE_PART(value, i)))
      return true;
  return RCF_IS_BOX(value);
}

// Gives up after `budget` values, when no more than that will be shown.
static void find_cycles(Table *marks, Value value, size_t budget) {
  rcf_check_stack();
  Value rest = value;
  long visited = 0;
  for (; is_compound(rest) && marks->count < budget;
       rest = RCF_IS_PAIR(rest) ? RCF_CDR(rest) : RCF_EMPTY, visited++) {
    long *mark = table_at(marks, rest, 0);
    if (*mark != UNSEEN) {
      *mark = *mark == BEING_SEARCHED ? ON_A_CYCLE : *mark;
      break;
    }
    *mark = BEING_SEARCHED;
    if (RCF_IS(rest, RCF_TUPLE))
      for (long i = 0; i < RCF_TUPLE_SIZE(rest); i++)
        find_cycles(marks, RCF_TUPLE_PART(rest, i), budget);
    else
      find_cycles(marks, RCF_IS_PAIR(rest) ? RCF_CAR(rest) : RCF_CONTENTS(rest), budget);
  }
  for (rest = value; visited-- > 0; rest = RCF_IS_PAIR(rest) ? RCF_CDR(rest) : RCF_EMPTY) {
    long *mark = table_at(marks, rest, 0);
    *mark = *mark == BEING_SEARCHED ? ON_NO_CYCLE : *mark;
  }
}

static bool printer_full(const Printer *printer) {
  return printer->out->length > printer->end;
}

static void show_string(Printer *printer, Value string) {
  static const char special[] = "\"\\\n\t\r\b\a\v\f\033", letters[] = "\"\\ntrbavfe";
  bool ml = rcf_program->style == RCF_STYLE_ML;
  text_add_char(printer->out, '"');
  for (long i = 0; i < RCF_STRING_LENGTH(string) && !printer_full(printer); i++) {
    unsigned char byte = (unsigned char)RCF_STRING_BYTES(string)[i];
    const char *found = memchr(special, byte, ml ? 6 : sizeof special - 1);
    if (found)
      text_printf(printer->out, "\\%c", letters[found - special]);
    else if (byte < ' ' || byte == 0x7F)
      text_printf(printer->out, ml ? "\\%03d" : "\\u%04X", byte);
    else
      text_add_char(printer->out, (char)byte);
  }
  text_add_char(printer->out, '"');
}

static void show_value(Printer *printer, Value value);

static bool is_labelled(const Printer *printer, Value value) {
  return table_get(&printer->marks, value, 0) >= ON_A_CYCLE;
}

static void show_list(Printer *printer, Value list) {
  text_add(printer->out, printer->words->list_open);
  for (;;) {
    show_value(printer, RCF_CAR(list));
    list = RCF_CDR(list);
    if (!RCF_IS_PAIR(list) || is_labelled(printer, list) || printer_full(printer))
      break;
    text_add(printer->out, printer->words->separator);
  }
  if (list != RCF_EMPTY) {
    text_add(printer->out, " . ");
    show_value(printer, list);
  }
  text_add(printer->out, printer->words->list_close);
}

static void show_compound(Printer *printer, Value value) {
  if (is_labelled(printer, value)) {
    long *mark = table_at(&printer->marks, value, 0);
    bool first_time = *mark == ON_A_CYCLE;
    *mark = first_time ? FIRST_LABEL + printer->labels++ : *mark;
    text_printf(printer->out, "#%ld%c", *mark - FIRST_LABEL, first_time ? '=' : '#');
    if (!first_time)
      return;
  }
  if (RCF_IS_PAIR(value)) {
    show_list(printer, value);
  } else if (RCF_IS_BOX(value)) {
    text_add(printer->out, printer->words->box_open);
    show_value(printer, RCF_CONTENTS(value));
    text_add(printer->out, printer->words->box_close);
  } else {
    for (long i = 0; i < RCF_TUPLE_SIZE(value); i++) {
      text_add(printer->out, i == 0 ? "(" : ", ");
      show_value(printer, RCF_TUPLE_PART(value, i));
    }
    text_add_char(printer->out, ')');
  }
}

static void show_value(Printer *printer, Value value) {
  const Vocabulary *words = printer->words;
  rcf_check_stack();
  if (printer_full(printer))
    return;
  if (is_compound(value))
    show_compound(printer, value);
  else if (RCF_IS_NUMBER(value))
    rcf_show_number(printer->out, value, printer->end != SIZE_MAX);
  else if (RCF_IS(value, RCF_STRING))
    show_string(printer, value);
  else if (RCF_IS_BOOLEAN(value))
    text_add(printer->out, value == RCF_TRUE ? words->yes : words->no);
  else
    text_add(printer->out, RCF_IS_CLOSURE(value) ? words->function
                           : value == RCF_EMPTY  ? words->empty
                                                 : "()");
  if (printer->out == &rcf_output) {
    rcf_output_added();
    rcf_leave_library(); // a moment at which Ctrl-C may stop a long answer
    rcf_enter_library();
  }
}

void rcf_show(Text *out, Value value, size_t limit) {
  Printer printer = {out,
                     limit == SIZE_MAX ? limit : out->length + limit,
                     &vocabularies[rcf_program->style],
                     {NULL, 0, 0},
                     0};
  rcf_enter_library();
  if (limit != SIZE_MAX ? is_compound(value) : holds_a_box(value))
    find_cycles(&printer.marks, value, limit);
  show_value(&printer, value);
  if (printer_full(&printer)) {
    while (utf8_is_continuation(out->bytes[printer.end]))
      printer.end--;
    text_truncate(out, printer.end);
    text_add(out, "...");
  }
  table_free(&printer.marks);
  rcf_leave_library();
}
