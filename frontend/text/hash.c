// The data that start with #: booleans, characters, vectors and keywords, and those that we lack.
#include "frontend/text/reader.h"

#include "support/numeral.h"
#include "support/utf8.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

static uint32_t read_character(Scanner *scanner, int start) {
  static const struct {
    const char *name;
    uint32_t code;
  } names[] = {{"nul", 0},      {"null", 0},      {"backspace", 8}, {"tab", 9},
               {"newline", 10}, {"linefeed", 10}, {"vtab", 11},     {"page", 12},
               {"return", 13},  {"space", 32},    {"rubout", 127},  {"delete", 127}};
  uint32_t first = scan_peek_raw(scanner);
  Scanner octal = *scanner;
  long code = scan_digits(&octal, 8, 3, 3);
  if (!first)
    unit_fail_unclosed(scanner->unit, start, "character");
  if (code >= 0) {
    scanner->at = octal.at;
    return (uint32_t)code;
  }
  word_take(scanner);
  code = is_one_of(first, "uU") ? scan_digits(scanner, 16, 1, first == 'u' ? 4 : 8) : -1;
  if (code < 0 && is_letter(first))
    word_take_while(scanner, is_letter);
  bool is_single = scanner->at - start == 2 + (int)utf8_encode(first, (char[4]){0});
  const char *name = word_finish(scanner)->text;
  if (is_single || utf8_is_code(code))
    return is_single ? first : (uint32_t)code;
  for (int i = 0; i < COUNT_OF(names); i++)
    if (strcasecmp(name, names[i].name) == 0)
      return names[i].code;
  unit_fail(scanner->unit, start, "there is no such character");
}

// #x1F, #o17, #b101, and #i before a decimal. NULL for anything else.
static Node *prefixed_number(Unit *unit, Span span, const char *word) {
  int base = word[1] == 'x' ? 16 : word[1] == 'o' ? 8 : word[1] == 'b' ? 2 : 0;
  NumeralKind kind = word[1] == 'i' ? numeral_kind(word + 2) : NUMERAL_NONE;
  if (kind == NUMERAL_INTEGER || kind == NUMERAL_DECIMAL)
    return new_number(unit, span,
                      arena_printf(unit->arena, kind == NUMERAL_INTEGER ? "%s.0" : "%s", word + 2));
  char *end = NULL;
  errno = 0;
  long long value = base ? strtoll(word + 2, &end, base) : 0;
  return base && end > word + 2 && !*end && !errno
             ? new_number(unit, span, arena_printf(unit->arena, "%lld", value))
             : NULL;
}

static const char *feature_of(Unit *unit, const char *word) {
  if (!strcmp(word, "#rx") || !strcmp(word, "#px"))
    return arena_printf(unit->arena, "regular expressions (%s)", word);
  return word[1] ? arena_printf(unit->arena, "the syntax %.40s", word) : "byte strings";
}

static void read_racket_word(Scanner *scanner, Datum *datum, Symbol *word) {
  Unit *unit = scanner->unit;
  datum->literal = prefixed_number(unit, datum->span, word->text);
  if (datum->literal)
    return;
  if (word->text[1] == ':') {
    datum->kind = DATUM_KEYWORD;
    datum->symbol = word;
    return;
  }
  if (word->text[1] == '<')
    unit_refuse(unit, datum->span.start,
                word->text[2] == '<' ? "here strings (#<<)" : feature_of(unit, word->text));
  const Datum *attached = is_one_of(scan_peek(scanner), "([{\"") ? read_datum(scanner) : NULL;
  if (attached && attached->kind == DATUM_LIST && !word->text[1]) {
    datum->kind = DATUM_VECTOR;
    datum->list = attached->list;
  } else {
    datum->kind = DATUM_REFUSED;
    datum->feature = feature_of(unit, word->text);
  }
}

void read_hash(Scanner *scanner, Datum *datum) {
  Unit *unit = scanner->unit;
  int start = scanner->at;
  if (scan_accept(scanner, "#\\")) {
    if (!scanner->is_racket)
      refuse_outside_racket(unit, start, "characters");
    datum->kind = DATUM_CHARACTER;
    datum->character = read_character(scanner, start);
    return;
  }
  bool escaped = false;
  Symbol *word = read_word(scanner, &escaped);
  datum->span.end = scanner->at;
  datum->kind = DATUM_LITERAL;
  if (is_listed("#t #T #true", word->text) || is_listed("#f #F #false", word->text))
    datum->literal = new_constant(unit, datum->span,
                                  is_one_of(word->text[1], "tT") ? CONSTANT_TRUE : CONSTANT_FALSE);
  else if (is_listed("#lang #reader", word->text))
    refuse_racket_module(unit, start);
  else if (scanner->is_racket)
    read_racket_word(scanner, datum, word);
  else if (word->text[1])
    unit_refuse(unit, start, feature_of(unit, word->text));
  else
    refuse_outside_racket(unit, start, "vectors and other # syntax");
}
