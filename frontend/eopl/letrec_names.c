// Finds the names of each letrec before the program is parsed. `(minus (f x) 1)` parses differently
// if a letrec binds `minus`, even further on in the text.
//
// Each = belongs to the innermost binder that has not yet reached its `in`.
#include "frontend/eopl/parser.h"

typedef struct {
  const Token *tokens;
  int count;
  bool binds_setters; // setleft or setright stands just before an =
} Words;

static bool is_name_at(Words words, int index, const char *names) {
  return index >= 0 && index < words.count && words.tokens[index].kind == TOKEN_NAME &&
         (!names || is_listed(names, words.tokens[index].symbol->text));
}

static bool is_mark_at(Words words, int index, const char *marks) {
  return index >= 0 && index < words.count && words.tokens[index].kind == TOKEN_MARK &&
         is_listed(marks, words.tokens[index].symbol->text);
}

// The name that the = at `index` defines, in `name =` or `name(...) =`; or NULL.
static Symbol *name_before_equals(Words words, int index) {
  int end = --index, depth = 0;
  bool has_comma = false;
  for (; index >= 0 && (depth > 0 || (index == end && is_mark_at(words, index, ")"))); index--) {
    if (!is_name_at(words, index, NULL) && !is_mark_at(words, index, "( ) , : ? * ->"))
      return NULL;
    depth += is_mark_at(words, index, ")") - is_mark_at(words, index, "(");
    has_comma |= is_mark_at(words, index, ", :");
  }
  bool assigns = is_mark_at(words, index - 1, "set") ||
                 (is_name_at(words, index - 1, "setleft setright") && !words.binds_setters) ||
                 (is_name_at(words, index, "setleft setright") && !has_comma && end - index > 3);
  return is_name_at(words, index, NULL) && !assigns ? words.tokens[index].symbol : NULL;
}

static bool surely_opens(Words words, int index) {
  return is_mark_at(words, index, "let let* letrec") ||
         (is_name_at(words, index, "letcc") && is_name_at(words, index + 1, NULL) &&
          is_mark_at(words, index + 2, "in"));
}

static bool may_open(Words words, int index) {
  return is_name_at(words, index, "letproc unpack") && is_name_at(words, index + 1, NULL);
}

void find_letrec_names(Parser *parser) {
  Tokens *tokens = &parser->tokens;
  Arena *arena = tokens->unit->arena;
  int count = 0, brackets = 0, spare_ins = 0;
  for (Token token = peek(tokens); token.kind != TOKEN_END && brackets <= NESTING_LIMIT;
       token = peek_ahead(tokens, ++count))
    brackets += is_mark(token, "(") - is_mark(token, ")");
  parser->letrec_names = NEW_ARRAY(arena, struct Names *, count + 1);
  parser->tokens_searched = count;
  Words words = {tokens->tokens.items, count, false};
  // Where letproc and unpack are only variables, no `in` is left over for them.
  for (int i = 0; i < count; i++) {
    spare_ins += is_mark_at(words, i, "in") - surely_opens(words, i);
    words.binds_setters |=
        is_name_at(words, i, "setleft setright") && is_mark_at(words, i + 1, "=");
  }
  VEC(int) open = {0};
  for (int i = 0; i < count; i++) {
    if (surely_opens(words, i) || (spare_ins > 0 && may_open(words, i))) {
      VEC_PUSH(arena, open, i);
    } else if (is_mark_at(words, i, "in") && open.count > 0) {
      open.count--;
    } else if (is_mark_at(words, i, "=") && open.count > 0) {
      struct Names *names = NEW(arena, struct Names);
      *names = (struct Names){name_before_equals(words, i), parser->letrec_names[VEC_LAST(open)]};
      if (names->name)
        parser->letrec_names[VEC_LAST(open)] = names;
    }
  }
}
