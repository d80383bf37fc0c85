// The first step of the curly and Racket notations: text to nested lists, as Racket reads them.
#include "frontend/text/reader.h"

#include "support/numeral.h"

static const char openers[] = "([{", closers[] = ")]}";
static const char stray_dot[] = "a dot here";

static void skip_block_comment(Scanner *scanner) {
  int start = scanner->at, depth = 0;
  do {
    if (scan_accept(scanner, "#|"))
      depth++;
    else if (scan_accept(scanner, "|#"))
      depth--;
    else if (scan_peek(scanner))
      scan_advance(scanner);
    else
      unit_fail_unclosed(scanner->unit, start, "comment");
  } while (depth > 0);
}

static bool at_end_of_data(const Scanner *scanner) {
  return !scan_peek(scanner) || is_one_of(scan_peek(scanner), closers);
}

static _Noreturn void nothing_follows(Scanner *scanner, int at, const char *what) {
  scanner->unit->ended_early = !scan_peek(scanner);
  unit_fail(scanner->unit, at, "expected an expression after %s", what);
}

// Skips blanks and comments, and the data that each #; comments out.
void skip_blanks(Scanner *scanner) {
  int start = scanner->at, to_discard = 0, last_mark = 0;
  for (;;) {
    uint32_t next = scan_peek(scanner);
    if (next == ' ' || next == '\n') {
      scan_advance(scanner);
    } else if (next == ';') {
      scan_skip_line(scanner);
    } else if (scan_sees(scanner, "#|")) {
      skip_block_comment(scanner);
    } else if (scan_sees(scanner, "#;")) {
      last_mark = scanner->at;
      scan_accept(scanner, "#;");
      to_discard++;
    } else if (to_discard-- == 0) {
      unit_note_gap(scanner->unit, start, scanner->at);
      return;
    } else if (at_end_of_data(scanner)) {
      nothing_follows(scanner, last_mark, "#;");
    } else {
      read_datum(scanner);
    }
  }
}

// A list that lacks its closer swallows what follows it, which then stands too far to the left.
typedef struct {
  const Datum *list; // or NULL
  int end;           // of the part before the one that it swallowed
  bool certain;      // that part is no further right than the start of the opener's line
} Overrun;

// The first certain one, or else the last.
static void find_overrun(const Source *source, const Datum *list, Overrun *found) {
  LinePlace opener = source_place(source, list->span.start);
  const Datum *head = list->list.count > 0 ? list->list.items[0] : NULL;
  // A list that is written as 'x has none.
  bool has_brackets = is_one_of((unsigned char)source->text[list->span.start], openers);
  VEC_EACH (part, list->list) {
    LinePlace place = source_place(source, part->span.start);
    // Some write the body of a form straight under its opener.
    bool is_body = part_at == 2 && head->kind == DATUM_SYMBOL && head->symbol->keyword;
    if (has_brackets && !found->certain && part_at > 0 && !is_body &&
        place.column == place.indentation && place.column <= opener.column)
      *found = (Overrun){list, list->list.items[part_at - 1]->span.end,
                         place.column <= opener.indentation};
    if (!found->certain && part->kind == DATUM_LIST)
      find_overrun(source, part, found);
  }
}

static char closer_of(char opener) {
  return closers[strchr(openers, opener) - openers];
}

static _Noreturn void never_closed(Unit *unit, const Datum *list) {
  const char *text = unit->source.text;
  Overrun overrun = {0};
  find_overrun(&unit->source, list, &overrun);
  unit->ended_early = true;
  unit_report(unit, SEVERITY_ERROR, list->span.start,
              arena_printf(unit->arena, "this '%c' is never closed", text[list->span.start]));
  if (overrun.list)
    unit_report(unit, SEVERITY_NOTE, overrun.end,
                arena_printf(unit->arena, "by the indentation, a '%c' is probably missing here",
                             closer_of(text[overrun.list->span.start])));
  unit_stop(unit);
}

static Data read_list(Scanner *scanner) {
  Unit *unit = scanner->unit;
  int start = scanner->at;
  char opener = (char)scan_peek(scanner), closer = closer_of(opener);
  Data items = {0};
  unit_nest(unit, start);
  scan_advance(scanner);
  for (skip_blanks(scanner); !at_end_of_data(scanner); skip_blanks(scanner))
    VEC_PUSH(unit->arena, items, read_datum(scanner));
  if (!scan_peek(scanner))
    never_closed(unit, &(Datum){DATUM_LIST, {start, scanner->at}, .list = items});
  if (scan_peek(scanner) != (uint32_t)closer) {
    unit_report(unit, SEVERITY_ERROR, scanner->at,
                arena_printf(unit->arena, "expected '%c', but found '%c'", closer,
                             (char)scan_peek(scanner)));
    unit_report(unit, SEVERITY_NOTE, start,
                arena_printf(unit->arena, "the '%c' was opened here", opener));
    unit_stop(unit);
  }
  scan_advance(scanner);
  unit_unnest(unit);
  return items;
}

// After \u. As in JSON, two such escapes can be the halves of one character beyond 16 bits.
static long read_utf16_escape(Scanner *scanner) {
  long high = scan_digits(scanner, 16, 1, 4);
  if (high < 0xD800 || high > 0xDBFF || !scan_accept(scanner, "\\u"))
    return high;
  long low = scan_digits(scanner, 16, 4, 4);
  return low < 0xDC00 || low > 0xDFFF ? -1 : 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

static bool racket_escape(Scanner *scanner) {
  if (scan_accept(scanner, "\n") ||
      scan_letter_escape(scanner, "abtnvfre\"'\\", "\a\b\t\n\v\f\r\033\"'\\"))
    return true;
  long code = scan_accept(scanner, "x")   ? scan_digits(scanner, 16, 1, 2)
              : scan_accept(scanner, "u") ? read_utf16_escape(scanner)
              : scan_accept(scanner, "U") ? scan_digits(scanner, 16, 1, 8)
                                          : scan_digits(scanner, 8, 1, 3);
  return word_add_escaped(scanner, code);
}

static bool ends_word(const Scanner *scanner) {
  uint32_t next = scan_peek(scanner);
  if (scanner->is_racket && next == '\'' && scan_peek_raw(scanner) != next)
    return false;
  return !next || is_one_of(next, " \n()[]{}\";'`,");
}

// |bars| and backslashes put any character into a name, and keep it from being a number.
Symbol *read_word(Scanner *scanner, bool *escaped) {
  int start = scanner->at;
  bool in_bars = false;
  while (in_bars || !ends_word(scanner)) {
    if (scan_accept(scanner, "|")) {
      in_bars = !in_bars;
      *escaped = true;
      continue;
    }
    if (!in_bars && scan_accept(scanner, "\\"))
      *escaped = true;
    if (!scan_peek(scanner))
      unit_fail_unclosed(scanner->unit, start, "name");
    // Inside one of Racket's names, a typographic dash or quote stays what it is.
    word_add(scanner, scanner->is_racket && scanner->at > start ? scan_peek_raw(scanner)
                                                                : scan_peek(scanner));
    scan_advance(scanner);
  }
  return word_finish(scanner);
}

static void read_atom(Scanner *scanner, Datum *datum) {
  Unit *unit = scanner->unit;
  bool escaped = false;
  Symbol *word = read_word(scanner, &escaped);
  datum->span.end = scanner->at;
  if (!escaped && numeral_kind(word->text) != NUMERAL_NONE) {
    datum->kind = DATUM_LITERAL;
    datum->literal = new_number(unit, datum->span, word->text);
  } else if (!escaped && strcmp(word->text, ".") == 0) {
    if (!scanner->is_racket)
      refuse_outside_racket(unit, datum->span.start, "the dot of pairs and rest parameters");
    datum->kind = DATUM_REFUSED;
    datum->feature = stray_dot;
  } else if (!escaped && scanner->is_racket && numeral_is_exotic(word->text)) {
    datum->kind = DATUM_REFUSED;
    datum->feature = "complex numbers, and numbers written in this way";
  } else {
    datum->kind = DATUM_SYMBOL;
    datum->symbol = word;
  }
}

static bool is_dot(const Datum *datum) {
  return datum->kind == DATUM_REFUSED && datum->feature == stray_dot;
}

// (a . (b c)) is (a b c), and so is (b . a . c).
static void take_dots(Unit *unit, Datum *datum) {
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

static Datum *read_quoted(Scanner *scanner, int start) {
  // The quote before a top-level expression does not count as a level.
  bool nests = scanner->unit->nesting > 0 || !is_one_of(scan_peek(scanner), openers);
  if (nests)
    unit_nest(scanner->unit, start);
  skip_blanks(scanner);
  if (at_end_of_data(scanner))
    nothing_follows(scanner, start, "the quote");
  Datum *quoted = read_datum(scanner);
  if (nests)
    unit_unnest(scanner->unit);
  return quoted;
}

// Returns whether there is one here.
static bool read_abbreviation(Scanner *scanner, Datum *datum) {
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

// What the unquote here stands for in a test's program, or NULL.
static Datum *read_splice(Scanner *scanner) {
  VEC_EACH (splice, scanner->unit->excerpt->splices)
    if (splice.unquote.start == scanner->at) {
      Scanner elsewhere = piece_scanner(scanner->unit, splice.piece);
      elsewhere.is_racket = scanner->is_racket;
      scanner->at = splice.unquote.end;
      return read_datum(&elsewhere);
    }
  return NULL;
}

Datum *read_datum(Scanner *scanner) {
  Unit *unit = scanner->unit;
  Datum *spliced =
      unit->excerpt && is_one_of(scan_peek(scanner), ",(") ? read_splice(scanner) : NULL;
  if (spliced)
    return spliced;
  Datum *datum = NEW(unit->arena, Datum);
  uint32_t next = scan_peek(scanner);
  int start = datum->span.start = scanner->at;
  if (is_one_of(next, openers)) {
    datum->kind = DATUM_LIST;
    datum->list = read_list(scanner);
    take_dots(unit, datum);
  } else if (next == '"') {
    String string = scan_string(scanner, racket_escape);
    datum->kind = DATUM_LITERAL;
    datum->literal = new_string(unit, (Span){start, scanner->at}, string);
  } else if (!is_one_of(next, "'`,#")) {
    read_atom(scanner, datum);
  } else if (scanner->is_racket ? !read_abbreviation(scanner, datum) : next == '#') {
    read_hash(scanner, datum);
  } else if (!scanner->is_racket) {
    if (next == ',')
      unit_fail_with_note(
          unit, start, "not supported: unquote (a comma)",
          "operands are separated by spaces; for the EOPL notation use --lang=eopl");
    scan_advance(scanner);
    datum->kind = DATUM_QUOTED;
    datum->quoted = read_quoted(scanner, start);
  }
  datum->span.end = scanner->at;
  return datum;
}

Data read_all(Scanner *scanner) {
  Data data = {0};
  if (scan_sees(scanner, "#!/") || scan_sees(scanner, "#! "))
    scan_skip_line(scanner);
  for (skip_blanks(scanner); !at_end_of_data(scanner); skip_blanks(scanner))
    VEC_PUSH(scanner->unit->arena, data, read_datum(scanner));
  if (scan_peek(scanner))
    unit_fail(scanner->unit, scanner->at, "this '%c' closes nothing", (char)scan_peek(scanner));
  return data;
}

Data read_program(Unit *unit, bool is_racket) {
  if (!unit->excerpt)
    return read_all(&(Scanner){.unit = unit, .is_racket = is_racket});
  Data data = {0};
  VEC_EACH (piece, unit->excerpt->pieces) {
    Scanner scanner = piece_scanner(unit, piece);
    scanner.is_racket = is_racket;
    Data more = read_all(&scanner);
    VEC_EACH (datum, more)
      VEC_PUSH(unit->arena, data, datum);
  }
  return data;
}
