// The first step of the curly and Racket notations: text to nested lists, as Racket reads them.
#ifndef FRONTEND_TEXT_READER_H
#define FRONTEND_TEXT_READER_H

#include "frontend/tree.h"

#include <string.h>

typedef struct Datum Datum;
typedef VEC(Datum *) Data;

typedef enum {
  DATUM_SYMBOL,
  DATUM_LITERAL,
  DATUM_LIST,
  DATUM_QUOTED, // only in the curly notation; for Racket, 'x is the list (quote x)
  // Only in Racket.
  DATUM_DOTTED,
  DATUM_VECTOR,
  DATUM_CHARACTER,
  DATUM_KEYWORD,
  DATUM_REFUSED, // syntax that we lack, which is harmless in a part that is never compiled
} DatumKind;

struct Datum {
  DatumKind kind;
  Span span;
  union {
    Symbol *symbol; // of a keyword too, with its #:
    Node *literal;
    Data list; // the last item of a dotted one is its tail
    Datum *quoted;
    uint32_t character;
    const char *feature;
  };
};

// From the scanner's place to the end of its file.
Data read_all(Scanner *scanner);
Datum *read_datum(Scanner *scanner);
void skip_blanks(Scanner *scanner); // and comments

// The unit's whole source, or the pieces of its test.
Data read_program(Unit *unit, bool is_racket);

// hash.c. Reads what starts with a #, but for a comment or an abbreviation.
void read_hash(Scanner *scanner, Datum *datum);
Symbol *read_word(Scanner *scanner, bool *escaped);

static inline bool is_word(const Datum *datum, const char *text) {
  return (datum->kind == DATUM_SYMBOL || datum->kind == DATUM_KEYWORD) &&
         strcmp(datum->symbol->text, text) == 0;
}

static inline bool is_list_or_dotted(const Datum *datum) {
  return datum->kind == DATUM_LIST || datum->kind == DATUM_DOTTED;
}

static inline bool is_list_of_two(const Datum *datum) {
  return datum->kind == DATUM_LIST && datum->list.count == 2;
}

// Whether it is a list that starts with one of these words.
static inline bool is_headed(const Datum *datum, const char *words) {
  return datum->kind == DATUM_LIST && datum->list.count > 0 &&
         datum->list.items[0]->kind == DATUM_SYMBOL &&
         is_listed(words, datum->list.items[0]->symbol->text);
}

#endif
