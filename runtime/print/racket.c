// Values as Racket's display, write and print show them.
//
// print gives an expression for the value: a quote if one will do, and otherwise the calls that
// would build it.
//
//   '(1 a)      (list 'at (point 0 0))      #0=(node 1 '#&#0#)
#include "runtime/number/number.h"
#include "support/numeral.h"
#include "support/utf8.h"

#include <string.h>

// The first three are RcfManner's.
typedef enum { AS_DISPLAY, AS_WRITE, AS_EXPRESSION, AS_QUOTED } Form;

static void put_value(RcfPrinter *printer, Value value, Form form);

static void put_bytes_of(RcfPrinter *printer, Value string) {
  size_t length = (size_t)RCF_STRING_LENGTH(string);
  text_add_bytes(printer->out, RCF_STRING_BYTES(string), length);
}

static void put_character(Text *out, uint32_t code, Form form) {
  static const char *const names[] = {
      [0] = "nul",   [8] = "backspace", [9] = "tab",    [10] = "newline", [11] = "vtab",
      [12] = "page", [13] = "return",   [32] = "space", [127] = "rubout"};
  char bytes[4];
  text_add(out, form == AS_DISPLAY ? "" : "#\\");
  if (form != AS_DISPLAY && code < 128 && names[code])
    text_add(out, names[code]);
  else if (form != AS_DISPLAY && (rcf_is_invisible(code) || rcf_is_blank(code)))
    text_printf(out, code > 0xFFFF ? "U%08X" : "u%04X", code);
  else
    text_add_bytes(out, bytes, utf8_encode(code, bytes));
}

static bool ends_a_name(const char *at) {
  uint32_t code = 0;
  utf8_decode(at, &code);
  return rcf_is_blank(code) || (*at && strchr("()[]{}\",'`;|\\", *at));
}

// With bars or backslashes, if it would not read back as the same symbol.
static void put_symbol(RcfPrinter *printer, Value symbol, Form form) {
  const char *name = RCF_STRING_BYTES(symbol);
  bool odd_start = !*name || !strcmp(name, ".") || (name[0] == '#' && name[1] != '%') ||
                   numeral_kind(name) != NUMERAL_NONE || numeral_is_exotic(name);
  bool is_odd = odd_start;
  for (const char *at = name; *at; at++)
    is_odd |= ends_a_name(at);
  if (form == AS_DISPLAY || !is_odd)
    put_bytes_of(printer, symbol);
  else if (!strchr(name, '|'))
    text_printf(printer->out, "|%s|", name);
  else
    for (const char *at = name; *at; at++)
      text_printf(printer->out, ends_a_name(at) || (odd_start && at == name) ? "\\%c" : "%c", *at);
}

static void put_atom(RcfPrinter *printer, Value value, Form form) {
  Text *out = printer->out;
  if (form == AS_EXPRESSION && (value == RCF_EMPTY || RCF_IS(value, RCF_SYMBOL)))
    text_add_char(out, '\'');
  if (RCF_IS_NUMBER(value))
    rcf_show_number(out, value, printer->end != SIZE_MAX);
  else if (RCF_IS(value, RCF_SYMBOL))
    put_symbol(printer, value, form);
  else if (RCF_IS(value, RCF_STRING))
    (form == AS_DISPLAY ? put_bytes_of : rcf_show_string)(printer, value);
  else if (RCF_IS_CHARACTER(value))
    put_character(out, (uint32_t)RCF_CHARACTER_CODE(value), form);
  else if (RCF_IS_RECORD(value))
    text_printf(out, "#<%s>", rcf_constructor_of(value)->name);
  else if (RCF_IS_CLOSURE(value) && RCF_CODE(value)->name)
    text_printf(out, "#<procedure:%s>", RCF_CODE(value)->name);
  else if (RCF_IS_BOOLEAN(value))
    text_add(out, value == RCF_TRUE ? "#t" : "#f");
  else
    text_add(out, RCF_IS_CLOSURE(value) ? "#<procedure>"
                  : value == RCF_EMPTY  ? "()"
                  : value == RCF_UNIT   ? "#<void>"
                                        : "#<absent>");
}

static long mark_of(const RcfPrinter *printer, Value value) {
  return table_get(&printer->graph.marks, value, 0);
}

// Once there is a cycle, all that is shared gets a label.
static bool has_label(const RcfPrinter *printer, Value value) {
  return printer->graph.has_cycle && mark_of(printer, value) >= RCF_FIRST_LABEL;
}

static bool goes_on_as_list(const RcfPrinter *printer, Value rest) {
  return RCF_IS_PAIR(rest) && !has_label(printer, rest);
}

// For (quote x) and its like, the mark that stands for it; otherwise NULL.
static const char *abbreviation_of(const RcfPrinter *printer, Value pair) {
  static const char *const marks[][2] = {
      {"quote", "'"},   {"quasiquote", "`"},   {"unquote", ","},   {"unquote-splicing", ",@"},
      {"syntax", "#'"}, {"quasisyntax", "#`"}, {"unsyntax", "#,"}, {"unsyntax-splicing", "#,@"}};
  Value head = RCF_CAR(pair), rest = RCF_CDR(pair);
  if (!RCF_IS(head, RCF_SYMBOL) || !goes_on_as_list(printer, rest) || RCF_CDR(rest) != RCF_EMPTY)
    return NULL;
  for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
    if (strcmp(RCF_STRING_BYTES(head), marks[i][0]) == 0)
      return marks[i][1];
  return NULL;
}

static const char *list_opener(const RcfPrinter *printer, Value list) {
  Value end = RCF_CDR(list);
  for (size_t seen = 0; goes_on_as_list(printer, end) && seen < printer->graph.budget; seen++)
    end = RCF_CDR(end);
  if (end == RCF_EMPTY || goes_on_as_list(printer, end))
    return "(list ";
  return end == RCF_CDR(list) ? "(cons " : "(list* ";
}

static void put_list(RcfPrinter *printer, Value list, Form form) {
  const char *mark = form >= AS_EXPRESSION ? abbreviation_of(printer, list) : NULL;
  if (mark) {
    Value quoted = RCF_CAR(RCF_CDR(list));
    bool would_join = strchr(mark, '\0')[-1] == ',' && RCF_IS(quoted, RCF_SYMBOL) &&
                      *RCF_STRING_BYTES(quoted) == '@';
    text_printf(printer->out, would_join ? "%s " : "%s", mark);
    put_value(printer, quoted, form);
    return;
  }
  text_add(printer->out, form == AS_EXPRESSION ? list_opener(printer, list) : "(");
  for (;;) {
    put_value(printer, RCF_CAR(list), form);
    list = RCF_CDR(list);
    if (!goes_on_as_list(printer, list) || !rcf_printer_goes_on(printer) ||
        (form == AS_QUOTED && abbreviation_of(printer, list)))
      break;
    text_add_char(printer->out, ' ');
  }
  if (list != RCF_EMPTY) {
    text_add(printer->out, form == AS_EXPRESSION ? " " : " . ");
    put_value(printer, list, form);
  }
  text_add_char(printer->out, ')');
}

// The parts and the closing bracket.
static void put_parts(RcfPrinter *printer, Value whole, Form form) {
  Value parts = rcf_printed_parts(whole);
  for (long i = 0; i < rcf_part_count(parts) && rcf_printer_goes_on(printer); i++) {
    text_add(printer->out, i > 0 || form == AS_EXPRESSION || RCF_IS_RECORD(whole) ? " " : "");
    if (rcf_part(parts, i) == RCF_MISSING)
      text_add(printer->out, "...");
    else
      put_value(printer, rcf_part(parts, i), form);
  }
  text_add_char(printer->out, ')');
}

static void put_table(RcfPrinter *printer, Value table, Form form) {
  static const char *const names[] = {"hash", "hasheqv", "hasheq"};
  Value parts = rcf_hash_parts(table);
  text_printf(printer->out, form == AS_EXPRESSION ? "(%s" : "#%s(",
              names[RCF_HASH_FLAVOUR(table) / 2]);
  if (form == AS_EXPRESSION) {
    put_parts(printer, parts, form);
    return;
  }
  for (long i = 0; i < RCF_TUPLE_SIZE(parts) && rcf_printer_goes_on(printer); i += 2) {
    text_add(printer->out, i > 0 ? " (" : "(");
    put_value(printer, RCF_TUPLE_PART(parts, i), form);
    text_add(printer->out, " . ");
    put_value(printer, RCF_TUPLE_PART(parts, i + 1), form);
    text_add_char(printer->out, ')');
  }
  text_add_char(printer->out, ')');
}

static void put_compound(RcfPrinter *printer, Value value, Form form) {
  Text *out = printer->out;
  if (RCF_IS_PAIR(value)) {
    put_list(printer, value, form);
  } else if (RCF_IS(value, RCF_HASH)) {
    put_table(printer, value, form);
  } else if (RCF_IS_BOX(value) && form != AS_EXPRESSION) {
    text_add(out, "#&");
    put_value(printer, RCF_CONTENTS(value), form);
  } else {
    if (RCF_IS_RECORD(value))
      text_printf(out, form >= AS_EXPRESSION ? "(%s" : "#(struct:%s",
                  rcf_constructor_of(value)->name);
    else if (RCF_IS(value, RCF_VECTOR))
      text_add(out, form == AS_EXPRESSION ? "(vector" : "#(");
    else
      text_add(out, RCF_IS_BOX(value) ? "(box" : form == AS_EXPRESSION ? "(values" : "(values ");
    put_parts(printer, value, RCF_IS_RECORD(value) && form == AS_QUOTED ? AS_EXPRESSION : form);
  }
}

static void put_value(RcfPrinter *printer, Value value, Form form) {
  if (!rcf_printer_goes_on(printer))
    return;
  if (rcf_prints_whole(value)) {
    put_atom(printer, value, form);
    return;
  }
  if (has_label(printer, value)) {
    long *mark = table_at(&printer->graph.marks, value, 0);
    text_printf(printer->out, "#%ld%c", *mark / RCF_FIRST_LABEL - 1,
                *mark & RCF_PRINTED ? '#' : '=');
    if (*mark & RCF_PRINTED)
      return;
    *mark |= RCF_PRINTED;
  }
  bool is_quotable = !(mark_of(printer, value) & RCF_HOLDS_RECORD) && !RCF_IS_RECORD(value) &&
                     !RCF_IS(value, RCF_TUPLE);
  if (form == AS_EXPRESSION && is_quotable) {
    text_add_char(printer->out, '\'');
    form = AS_QUOTED;
  }
  put_compound(printer, value, form);
}

void rcf_show_racket(RcfPrinter *printer, Value value, RcfManner manner) {
  bool is_written = manner == RCF_PRINT && rcf_program->style == RCF_STYLE_SCHEME;
  put_value(printer, value, is_written ? AS_WRITE : (Form)manner);
}
