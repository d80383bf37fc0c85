// What Racket's reader has beyond lists and words: escapes in strings, dots and abbreviations.
#include "frontend/text/data_syntax.h"

const char stray_dot[] = "a dot here";

// After \u. As in JSON, two such escapes can be the halves of one character beyond 16 bits.
static long read_utf16_escape(Scanner *scanner) {
  long high = scan_digits(scanner, 16, 1, 4);
  if (high < 0xD800 || high > 0xDBFF || !scan_accept(scanner, "\\u"))
    return high;
  long low = scan_digits(scanner, 16, 4, 4);
  return low < 0xDC00 || low > 0xDFFF ? -1 : 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

bool string_escape(Scanner *scanner) {
  if (scan_accept(scanner, "\n") ||
      scan_letter_escape(scanner, "abtnvfre\"'\\", "\a\b\t\n\v\f\r\033\"'\\"))
    return true;
  long code = scan_accept(scanner, "x")   ? scan_digits(scanner, 16, 1, 2)
              : scan_accept(scanner, "u") ? read_utf16_escape(scanner)
              : scan_accept(scanner, "U") ? scan_digits(scanner, 16, 1, 8)
                                          : scan_digits(scanner, 8, 1, 3);
  return word_add_escaped(scanner, code);
}

static bool is_dot(const Datum *datum) {
  return datum->kind == DATUM_REFUSED && datum->feature == stray_dot;
}

// (a . (b c)) is (a b c), and so is (b . a . c).
void take_dots(Unit *unit, Datum *datum) {
  Data items = datum->list;
  int dot = 0;
  while (dot < items.count && !is_dot(items.items[dot]))
    dot++;
  if (dot == items.count)
    return;
  bool is_infix = dot + 3 < items.count && is_dot(items.items[dot + 2]);
  if (dot == 0 || (!is_infix && dot + 2 != items.count) || is_dot(items.items[dot + 1]))
    unit_fail(unit, items.items[dot]->span.start,
              "a dot belongs just before the last item of a list");
  Datum *after = items.items[dot + 1];
  bool joins = !is_infix && is_list_or_dotted(after);
  datum->kind = joins ? after->kind : is_infix ? DATUM_LIST : DATUM_DOTTED;
  datum->list = (Data){0};
  if (is_infix)
    VEC_PUSH(unit->arena, datum->list, after);
  VEC_EACH (item, items)
    if (item_at < dot || item_at > dot + 2 ||
        (item == after && datum->kind == DATUM_DOTTED && !joins))
      VEC_PUSH(unit->arena, datum->list, item);
  for (int i = 0; joins && i < after->list.count; i++)
    VEC_PUSH(unit->arena, datum->list, after->list.items[i]);
}

bool read_abbreviation(Scanner *scanner, Datum *datum) {
  static const char *const marks[][2] = {
      {"'", "quote"},   {"`", "quasiquote"},   {",@", "unquote-splicing"},   {",", "unquote"},
      {"#'", "syntax"}, {"#`", "quasisyntax"}, {"#,@", "unsyntax-splicing"}, {"#,", "unsyntax"}};
  for (int i = 0; i < COUNT_OF(marks); i++)
    if (scan_accept(scanner, marks[i][0])) {
      Datum *name = NEW(scanner->unit->arena, Datum);
      *name = (Datum){DATUM_SYMBOL,
                      {datum->span.start, scanner->at},
                      .symbol = intern(scanner->unit, marks[i][1])};
      datum->kind = DATUM_LIST;
      VEC_PUSH(scanner->unit->arena, datum->list, name);
      VEC_PUSH(scanner->unit->arena, datum->list, read_quoted(scanner, datum->span.start));
      return true;
    }
  return false;
}

Datum *read_splice(Scanner *scanner) {
  VEC_EACH (splice, scanner->unit->excerpt->splices)
    if (splice.unquote.start == scanner->at) {
      Scanner elsewhere = piece_scanner(scanner->unit, splice.piece);
      elsewhere.is_racket = scanner->is_racket;
      scanner->at = splice.unquote.end;
      return read_datum(&elsewhere);
    }
  return NULL;
}
