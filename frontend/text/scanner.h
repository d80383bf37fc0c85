// Reading source text a character at a time, forgiving what pasting from slides does to it.
#ifndef FRONTEND_TEXT_SCANNER_H
#define FRONTEND_TEXT_SCANNER_H

#include "frontend/unit.h"

#include <stdint.h>

typedef struct {
  Unit *unit;
  int at;
  int end;        // or 0 for the end of the file
  bool in_string; // the text is a program inside a string, so \" is one character
  bool is_racket; // all of Racket's data is read, and not only what the curly notation has
  VEC(char) word; // the token being collected
} Scanner;

Scanner piece_scanner(Unit *unit, Piece piece);

// At the start of the source, or of a test's last piece.
Scanner program_scanner(Unit *unit);

// The next character, 0 at the end. Every blank but a newline is ' ', and typographic dashes and
// quotes are their ASCII originals.
uint32_t scan_peek(const Scanner *scanner);

// The next character exactly as written, for strings.
uint32_t scan_peek_raw(const Scanner *scanner);

void scan_advance(Scanner *scanner);
bool scan_sees(const Scanner *scanner, const char *ascii);
bool scan_accept(Scanner *scanner, const char *ascii);
void scan_skip_line(Scanner *scanner);

bool is_one_of(uint32_t character, const char *ascii);
bool is_digit(uint32_t character);
bool is_letter(uint32_t character); // of any script

void word_add(Scanner *scanner, uint32_t character);
bool word_add_escaped(Scanner *scanner, long code); // false if no character has that code
void word_take(Scanner *scanner);                   // moves the next character to the word
void word_take_while(Scanner *scanner, bool (*belongs)(uint32_t));
Symbol *word_finish(Scanner *scanner);

// Reads up to `most` digits; -1 if there are fewer than `least`.
long scan_digits(Scanner *scanner, int base, int least, int most);

typedef struct {
  const char *bytes;
  int length;
} String;

// Reads a string literal. `escape` is called after a backslash, and is false if it knows no such.
String scan_string(Scanner *scanner, bool (*escape)(Scanner *));

// Handles an escape that is one of `letters`, standing for the same place in `meanings`.
bool scan_letter_escape(Scanner *scanner, const char *letters, const char *meanings);

#endif
