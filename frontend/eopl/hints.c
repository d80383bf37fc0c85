// What to tell a student who writes the EOPL notation as if it were another language.
#include "frontend/eopl/eopl.h"

static const Mistake mistakes[] = {
    {"fun lambda function", "a procedure is written proc(name, ...) body"},
    {"true false", "there are no such names; zero?(0) is true and zero?(1) is false"},
    {NULL, NULL},
};

const Hints eopl_hints = {
    .recursion = "a name bound by 'let' is not visible in its own definition; use 'letrec'",
    .sequence = "the names of one 'let' do not see each other; 'let*' binds them one after another",
    .operation = {"", "(", ", ", ")"},
    .forms = "proc letrec begin letcc raise throw unpack",
    .values = "emptylist",
    .mistakes = mistakes,
    .original = "the book",
    .original_names =
        "spawn yield mutex wait signal class interface new send super cast instanceof "
        "fieldref fieldset module letmutable letref setdynamic traceproc unpair cwcc",
};

static bool is_operator(Token token) {
  return token.kind == TOKEN_MARK && is_listed("+ - * /", token.symbol->text);
}

static bool is_atom(Token token) {
  return token.kind == TOKEN_NAME || token.kind == TOKEN_NUMBER;
}

bool sees_operand(Tokens *tokens) {
  Token next = peek(tokens);
  return is_atom(next) || is_mark(next, "(") ||
         (is_operator(next) && is_mark(peek_ahead(tokens, 1), "("));
}

static const char *operand_text(Token token, const char *otherwise) {
  return is_atom(token) ? token.symbol->text : otherwise;
}

const char *diagnose_eopl(Tokens *tokens) {
  // The parser stops at the operator of `x - 1`, or just after it.
  int at = tokens->next;
  if (at > 0 && is_operator(tokens->tokens.items[at - 1]))
    at--;
  Token found = peek_ahead(tokens, at - tokens->next);
  Token before = at > 0 ? tokens->tokens.items[at - 1] : (Token){0};
  if (before.kind == TOKEN_NAME && !before.symbol->bound && !before.symbol->names_variable &&
      before.symbol->text[1])
    tokens->unit->messages.doubted = before.symbol;
  if (!is_atom(before) && !is_mark(before, ")"))
    return NULL;
  const char *mark = NULL, *right = NULL;
  if (found.kind == TOKEN_NUMBER && found.symbol->text[0] == '-') {
    mark = "-";
    right = found.symbol->text + 1;
  } else if (is_operator(found) || is_mark(found, "=")) {
    mark = is_operator(found) ? found.symbol->text : "equal?";
    right = operand_text(peek_ahead(tokens, at + 1 - tokens->next), "b");
  }
  return mark ? arena_printf(tokens->unit->arena,
                             "an operator comes before its operands: %s(%s, %s)", mark,
                             operand_text(before, "a"), right)
              : NULL;
}
