// Reading source text a character at a time, forgiving what pasting from slides does to it.
#include "frontend/text/scanner.h"

#include "support/utf8.h"

#include <string.h>

static const struct {
  uint32_t first, last;
  char meaning;
} lookalikes[] = {
    {0x0085, 0x0085, ' '}, {0x00A0, 0x00A0, ' '},  {0x1680, 0x1680, ' '}, {0x2000, 0x200F, ' '},
    {0x2010, 0x2013, '-'}, {0x2018, 0x2019, '\''}, {0x201C, 0x201D, '"'}, {0x2028, 0x202F, ' '},
    {0x205F, 0x2060, ' '}, {0x2212, 0x2212, '-'},  {0x3000, 0x3000, ' '}, {0xFEFF, 0xFEFF, ' '},
};

Scanner piece_scanner(Unit *unit, Piece piece) {
  return (Scanner){
      .unit = unit, .at = piece.span.start, .end = piece.span.end, .in_string = piece.in_string};
}

Scanner program_scanner(Unit *unit) {
  return unit->excerpt ? piece_scanner(unit, VEC_LAST(unit->excerpt->pieces))
                       : (Scanner){.unit = unit};
}

static bool is_at_escape(const Scanner *scanner) {
  return scanner->in_string && scanner->unit->source.text[scanner->at] == '\\';
}

uint32_t scan_peek_raw(const Scanner *scanner) {
  const char *at = scanner->unit->source.text + scanner->at;
  if (scanner->end && scanner->at >= scanner->end)
    return 0;
  if (is_at_escape(scanner) && strchr("nrt", *++at))
    return *at == 't' ? '\t' : '\n';
  uint32_t character = (unsigned char)*at;
  if (character >= 0x80)
    utf8_decode(at, &character);
  return character;
}

uint32_t scan_peek(const Scanner *scanner) {
  uint32_t character = scan_peek_raw(scanner);
  if (character < 0x80)
    return character == '\t' || character == '\v' || character == '\f' ? ' ' : character;
  for (int i = 0; i < COUNT_OF(lookalikes); i++)
    if (character >= lookalikes[i].first && character <= lookalikes[i].last)
      return (uint32_t)lookalikes[i].meaning;
  return character;
}

void scan_advance(Scanner *scanner) {
  const char *text = scanner->unit->source.text;
  if (text[scanner->at] && (!scanner->end || scanner->at < scanner->end))
    scanner->at += 1 + is_at_escape(scanner);
  while (utf8_is_continuation(text[scanner->at]))
    scanner->at++;
}

bool scan_accept(Scanner *scanner, const char *ascii) {
  int start = scanner->at;
  for (; *ascii; ascii++, scan_advance(scanner))
    if (scan_peek(scanner) != (uint32_t)*ascii) {
      scanner->at = start;
      return false;
    }
  return true;
}

bool scan_sees(const Scanner *scanner, const char *ascii) {
  Scanner ahead = *scanner;
  return scan_accept(&ahead, ascii);
}

void scan_skip_line(Scanner *scanner) {
  if (!scanner->end)
    scanner->at += (int)strcspn(scanner->unit->source.text + scanner->at, "\n");
  while (scan_peek(scanner) && scan_peek(scanner) != '\n')
    scan_advance(scanner);
}

bool is_one_of(uint32_t character, const char *ascii) {
  return character != 0 && character < 0x80 && strchr(ascii, (int)character);
}

bool is_digit(uint32_t character) {
  return character >= '0' && character <= '9';
}

// Beyond ASCII, all but the blocks of punctuation, arrows and mathematical signs.
bool is_letter(uint32_t character) {
  if (character < 0x80)
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  return character >= 0xC0 && character != 0xD7 && character != 0xF7 &&
         !(character >= 0x2000 && character <= 0x2BFF);
}

void word_add(Scanner *scanner, uint32_t character) {
  char bytes[4];
  size_t length = utf8_encode(character, bytes);
  for (size_t i = 0; i < length; i++)
    VEC_PUSH(scanner->unit->arena, scanner->word, bytes[i]);
}

bool word_add_escaped(Scanner *scanner, long code) {
  if (!utf8_is_code(code))
    return false;
  word_add(scanner, (uint32_t)code);
  return true;
}

void word_take(Scanner *scanner) {
  word_add(scanner, scan_peek(scanner));
  scan_advance(scanner);
}

void word_take_while(Scanner *scanner, bool (*belongs)(uint32_t)) {
  while (belongs(scan_peek(scanner)))
    word_take(scanner);
}

Symbol *word_finish(Scanner *scanner) {
  size_t length = (size_t)scanner->word.count;
  scanner->word.count = 0;
  return intern_bytes(scanner->unit, length ? scanner->word.items : "", length);
}

long scan_digits(Scanner *scanner, int base, int least, int most) {
  long value = 0;
  for (int count = 0; count < most; count++, scan_advance(scanner)) {
    uint32_t next = scan_peek(scanner);
    long digit = is_digit(next) ? next - '0' : is_letter(next) ? (next | 0x20) - 'a' + 10 : 99;
    if (digit >= base)
      return count < least ? -1 : value;
    value = value * base + digit;
  }
  return value;
}

bool scan_letter_escape(Scanner *scanner, const char *letters, const char *meanings) {
  uint32_t letter = scan_peek_raw(scanner);
  if (!is_one_of(letter, letters))
    return false;
  word_add(scanner, (uint32_t)meanings[strchr(letters, (int)letter) - letters]);
  scan_advance(scanner);
  return true;
}

String scan_string(Scanner *scanner, bool (*escape)(Scanner *)) {
  int start = scanner->at;
  // Typographic quotes end only a string that began with one.
  uint32_t (*peek_quote)(const Scanner *) =
      scan_peek_raw(scanner) == '"' ? scan_peek_raw : scan_peek;
  scan_advance(scanner);
  while (peek_quote(scanner) != '"') {
    int here = scanner->at;
    uint32_t character = scan_peek_raw(scanner);
    scan_advance(scanner);
    if (!scan_peek(scanner))
      unit_fail_unclosed(scanner->unit, start, "string");
    if (character != '\\')
      word_add(scanner, character);
    else if (!escape(scanner))
      unit_fail(scanner->unit, here, "unknown escape in a string");
  }
  scan_advance(scanner);
  int length = scanner->word.count;
  scanner->word.count = 0;
  return (String){length ? arena_string(scanner->unit->arena, scanner->word.items, (size_t)length)
                         : "",
                  length};
}
