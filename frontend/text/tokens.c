// A stream of tokens, for the notations that are not made of nested lists.
#include "frontend/text/tokens.h"

#include <string.h>

void declare_keywords(Unit *unit, const char *words) {
  for (Symbol *keyword = NULL; (keyword = intern_next_word(unit, &words));)
    keyword->keyword = 1;
}

void word_token(Scanner *scanner, Token *token) {
  token->symbol = word_finish(scanner);
  token->kind = token->symbol->keyword ? TOKEN_MARK : TOKEN_NAME;
}

void unexpected_character(Scanner *scanner) {
  int start = scanner->at;
  if (scan_sees(scanner, "#lang"))
    refuse_racket_module(scanner->unit, start);
  scan_advance(scanner);
  unit_fail(scanner->unit, start, "unexpected character '%s'",
            unit_excerpt(scanner->unit, (Span){start, scanner->at}, 1));
}

Token peek_ahead(Tokens *tokens, int distance) {
  while (tokens->tokens.count <= tokens->next + distance) {
    Token token = {0};
    int gap = tokens->scanner.at;
    tokens->scan(&tokens->scanner, &token);
    unit_note_gap(tokens->unit, gap, token.span.start);
    token.span.end = tokens->scanner.at;
    VEC_PUSH(tokens->unit->arena, tokens->tokens, token);
  }
  return tokens->tokens.items[tokens->next + distance];
}

Token peek(Tokens *tokens) {
  return peek_ahead(tokens, 0);
}

Token take(Tokens *tokens) {
  Token token = peek(tokens);
  tokens->next += token.kind != TOKEN_END;
  return token;
}

bool is_mark(Token token, const char *text) {
  return token.kind == TOKEN_MARK && strcmp(token.symbol->text, text) == 0;
}

bool sees(Tokens *tokens, const char *mark) {
  return is_mark(peek(tokens), mark);
}

bool accepts(Tokens *tokens, const char *mark) {
  bool seen = sees(tokens, mark);
  tokens->next += seen;
  return seen;
}

Span span_since(const Tokens *tokens, int start) {
  return span_from(start, tokens->tokens.items[tokens->next - 1].span);
}

static void report_expected(Tokens *tokens, const char *what) {
  Unit *unit = tokens->unit;
  Token found = peek(tokens);
  if (tokens->refuse)
    tokens->refuse(tokens);
  unit->messages.ended_early = found.kind == TOKEN_END;
  if (found.kind == TOKEN_END)
    unit_report(unit, SEVERITY_ERROR, tokens->next ? span_since(tokens, 0).end : 0,
                arena_printf(unit->arena, "expected %s, but the program ends here", what));
  else
    unit_report(unit, SEVERITY_ERROR, found.span.start,
                arena_printf(unit->arena, "expected %s, but found '%s'", what,
                             unit_excerpt(unit, found.span, 40)));
}

static void stop_if_diagnosed(Tokens *tokens) {
  const char *advice = tokens->diagnose ? tokens->diagnose(tokens) : NULL;
  unit_advise(tokens->unit, advice);
  if (advice)
    unit_stop(tokens->unit);
}

void expected(Tokens *tokens, const char *what, const char *shape) {
  report_expected(tokens, what);
  stop_if_diagnosed(tokens);
  if (shape)
    unit_advise(tokens->unit, arena_printf(tokens->unit->arena, "the shape is: %s", shape));
  unit_stop(tokens->unit);
}

void expect_mark(Tokens *tokens, const char *mark, const char *shape) {
  if (!accepts(tokens, mark))
    expected(tokens, arena_printf(tokens->unit->arena, "'%s'", mark), shape);
}

void expect_closer(Tokens *tokens, const char *closer, Token opener) {
  if (accepts(tokens, closer))
    return;
  Unit *unit = tokens->unit;
  const char *name = arena_printf(unit->arena, "'%s'", opener.symbol->text);
  if (peek(tokens).kind == TOKEN_END)
    unit_fail_unclosed(unit, opener.span.start, name);
  report_expected(tokens, arena_printf(unit->arena, "'%s'", closer));
  stop_if_diagnosed(tokens);
  unit_report(unit, SEVERITY_NOTE, opener.span.start,
              arena_printf(unit->arena, "the %s was opened here", name));
  unit_stop(unit);
}

Variable *expect_variable(Tokens *tokens, const char *shape) {
  if (peek(tokens).kind != TOKEN_NAME)
    expected(tokens, "a name", shape);
  Token name = take(tokens);
  return new_variable(tokens->unit, name.symbol, name.span);
}
