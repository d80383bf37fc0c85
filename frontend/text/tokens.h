// A stream of tokens, for the notations that are not made of nested lists.
#ifndef FRONTEND_TEXT_TOKENS_H
#define FRONTEND_TEXT_TOKENS_H

#include "frontend/tree.h"

typedef enum {
  TOKEN_END,
  TOKEN_NAME,
  TOKEN_MARK, // a keyword, an operator or punctuation
  TOKEN_NUMBER,
  TOKEN_STRING,
  TOKEN_CAPITAL, // in ML, the name of a constructor or a module
  TOKEN_CHARACTER,
} TokenKind;

typedef struct {
  TokenKind kind;
  Span span;
  union {
    Symbol *symbol; // for a number, its numeral
    String string;
    unsigned char character;
  };
} Token;

typedef struct Tokens Tokens;

struct Tokens {
  Unit *unit;
  Scanner scanner;
  void (*scan)(Scanner *scanner, Token *token); // skips blanks, then sets all but the span's end
  VEC(Token) tokens;                            // as far as anyone has looked
  int next;
  // Gives a better note for a syntax error here, or NULL. It may itself be NULL.
  const char *(*diagnose)(Tokens *tokens);
  void (*refuse)(
      Tokens *tokens);   // fails if the unexpected token is of a feature that we lack; or NULL
  const char *suspicion; // advice for what goes wrong in the rest of this phrase, or NULL
};

// Makes each word a TOKEN_MARK, for scanners that end a word with word_token.
void declare_keywords(Unit *unit, const char *words);
void word_token(Scanner *scanner, Token *token);
_Noreturn void unexpected_character(Scanner *scanner);

Token peek_ahead(Tokens *tokens, int distance);
Token peek(Tokens *tokens);
Token take(Tokens *tokens);
bool is_mark(Token token, const char *text);
bool sees(Tokens *tokens, const char *mark);
bool accepts(Tokens *tokens, const char *mark);

// From `start` to the end of the last token taken.
Span span_since(const Tokens *tokens, int start);

_Noreturn void expected(Tokens *tokens, const char *what, const char *shape);
void expect_mark(Tokens *tokens, const char *mark, const char *shape);
void expect_closer(Tokens *tokens, const char *closer, Token opener);
Variable *expect_variable(Tokens *tokens, const char *shape);

#endif
