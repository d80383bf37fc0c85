// The first step for a notation of brackets: text to nested lists.
//
//   {fac {- n 1}}    is a list of the symbol fac, and a list of two symbols and a number
//
// This is recursive descent at its smallest: read_datum and read_list call each other. Nothing here
// knows what any word means.
#include "frontend/text/data_syntax.h"

#include "support/numeral.h"

const char openers[] = "([{", closers[] = ")]}";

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
  scanner->unit->messages.ended_early = !scan_peek(scanner);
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

char closer_of(char opener) {
  return closers[strchr(openers, opener) - openers];
}

// list = opener datum ... closer     The closer must be of the same kind as the opener.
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

// A word is a number if it looks like one. Otherwise it is a symbol, even + or 1+.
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

Datum *read_quoted(Scanner *scanner, int start) {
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

// datum = list | string | number | symbol | ' datum     The first character tells which.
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
    String string = scan_string(scanner, string_escape);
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

// The program is the whole source, unless it is an excerpt from a file of tests.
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
