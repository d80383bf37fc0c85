// The curly notation's first step: text to nested lists, as Racket reads them.
#ifndef FRONTEND_TEXT_READER_H
#define FRONTEND_TEXT_READER_H

#include "frontend/tree.h"

typedef struct Datum Datum;
typedef VEC(Datum *) Data;

typedef enum { DATUM_SYMBOL, DATUM_LITERAL, DATUM_LIST, DATUM_QUOTED } DatumKind;

struct Datum {
  DatumKind kind;
  Span span;
  union {
    Symbol *symbol;
    Node *literal;
    Data list;
    Datum *quoted;
  };
};

Data read_all(Unit *unit);

#endif
