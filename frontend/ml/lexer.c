// The tokens of the ML notation.
#include "frontend/ml/lexer.h"
#include "frontend/ml/parser.h"

#include "frontend/literal.h"
#include "support/numeral.h"
#include "support/utf8.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char keywords[] =
    "let rec and in fun function if then else match with when as begin end true false mod _ "
    "type of mutable exception try assert module open include struct sig functor val external for "
    "while do done to downto class object method new inherit lazy land lor lxor lsl lsr asr";

static bool continues_name(uint32_t character) {
  return is_letter(character) || is_digit(character) || is_one_of(character, "_'");
}

static bool continues_operator(uint32_t character) {
  return is_one_of(character, "!$%&*+-./:<=>?@^|~");
}

// The length of the {id| that opens a quoted string here, or 0.
static int quote_opener(const Scanner *scanner) {
  const char *at = scanner->unit->source.text + scanner->at;
  size_t name = *at == '{' ? strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_") : 0;
  return *at == '{' && at[name + 1] == '|' ? (int)name + 2 : 0;
}

// Where the |id} of the quoted string here begins, or NULL.
static const char *quote_closer(const Scanner *scanner) {
  int length = quote_opener(scanner);
  const char *opener = scanner->unit->source.text + scanner->at;
  return strstr(opener + length,
                arena_printf(scanner->unit->arena, "|%.*s}", length - 2, opener + 1));
}

// {id|...|id} holds its text as it stands.
static String scan_quoted_string(Scanner *scanner) {
  Unit *unit = scanner->unit;
  int length = quote_opener(scanner);
  const char *start = unit->source.text + scanner->at + length, *end = quote_closer(scanner);
  if (!end)
    unit_fail_unclosed(unit, scanner->at, "string");
  scanner->at = (int)(end - unit->source.text) + length;
  return (String){arena_string(unit->arena, start, (size_t)(end - start)), (int)(end - start)};
}

static bool skip_plain_string(Scanner *scanner, bool spans_lines) {
  Scanner ahead = *scanner;
  const char *stops = spans_lines ? "\"" : "\"\n";
  for (scan_advance(&ahead); !is_one_of(scan_peek_raw(&ahead), stops) && scan_peek(&ahead);
       scan_advance(&ahead))
    scan_accept(&ahead, "\\");
  if (!scan_accept(&ahead, "\""))
    return false;
  scanner->at = ahead.at;
  return true;
}

// One step through a comment or an attribute. A string is one step, so nothing in it ends them.
// Returns false at a string that has no end.
static bool skip_piece(Scanner *scanner, bool spans_lines) {
  if (scan_peek_raw(scanner) == '"')
    return skip_plain_string(scanner, spans_lines);
  if (quote_opener(scanner) && spans_lines) {
    if (!quote_closer(scanner))
      return false;
    scan_quoted_string(scanner);
  } else if (!scan_accept(scanner, "'\"'") && !scan_accept(scanner, "'\\\"'") &&
             (spans_lines || !scan_accept(scanner, "\\\""))) {
    scan_advance(scanner);
  }
  return true;
}

// Unless it is strict, a quote that has no partner on its line is just a character.
static bool reaches_comment_end(Scanner *scanner, bool is_strict) {
  int depth = 0;
  do {
    if (scan_accept(scanner, "(*")) {
      depth++;
    } else if (scan_accept(scanner, "*)")) {
      depth--;
    } else if (!scan_peek(scanner) || !skip_piece(scanner, is_strict)) {
      if (is_strict || !scan_peek(scanner))
        return false;
      scan_advance(scanner);
    }
  } while (depth > 0);
  return true;
}

// A comment that OCaml would find no end to gets a second chance, as in (* 5" long *).
static void skip_comment(Scanner *scanner) {
  int start = scanner->at;
  if (reaches_comment_end(scanner, true))
    return;
  scanner->at = start;
  if (!reaches_comment_end(scanner, false))
    unit_fail_unclosed(scanner->unit, start, "comment");
}

static bool ocaml_escape(Scanner *scanner) {
  if (scan_accept(scanner, "\n")) {
    while (scan_peek(scanner) == ' ')
      scan_advance(scanner);
    return true;
  }
  if (scan_letter_escape(scanner, "ntbr \"'\\", "\n\t\b\r \"'\\"))
    return true;
  if (!scan_sees(scanner, "u{") && !is_one_of(scan_peek(scanner), "xo0123456789")) {
    word_add(scanner, '\\'); // as in "\d", it stands for itself
    return true;
  }
  if (scan_accept(scanner, "u{")) {
    long character = scan_digits(scanner, 16, 1, 6);
    return scan_accept(scanner, "}") && word_add_escaped(scanner, character);
  }
  long code = scan_accept(scanner, "x")   ? scan_digits(scanner, 16, 2, 2)
              : scan_accept(scanner, "o") ? scan_digits(scanner, 8, 3, 3)
                                          : scan_digits(scanner, 10, 3, 3);
  VEC_PUSH(scanner->unit->arena, scanner->word, (char)code);
  return code >= 0 && code <= 255;
}

static bool is_hex_digit(uint32_t character) {
  return is_digit(character) || is_one_of(character, "abcdefABCDEF");
}

static void take_digits(Scanner *scanner, bool (*belongs)(uint32_t)) {
  while (scan_accept(scanner, "_") || belongs(scan_peek(scanner)))
    word_take_while(scanner, belongs);
}

// 0x1.8p3 is rewritten in decimal, with enough digits to be the same float.
static Symbol *float_in_decimal(Unit *unit, const char *word, int start) {
  char *end = NULL;
  double value = strtod(word, &end);
  if (*end)
    unit_fail(unit, start, "%.40s is not a number", word);
  const char *digits = isinf(value) ? "1e999" : arena_printf(unit->arena, "%.17g", value);
  return intern(unit, strpbrk(digits, ".e") ? digits : arena_printf(unit->arena, "%s.", digits));
}

// 0x1F, 0o17 and 0b11 are rewritten in decimal. They spell out the 63 bits of an int, and the
// highest of those is its sign.
static Symbol *in_decimal(Unit *unit, const char *word, int start) {
  static const char prefixes[] = "xXoObB";
  static const int bases[] = {16, 8, 2};
  char *end = NULL;
  errno = 0;
  bool prefixed = word[0] == '0' && is_one_of((unsigned char)word[1], prefixes) && word[2];
  long value =
      prefixed ? strtol(word + 2, &end, bases[(strchr(prefixes, word[1]) - prefixes) / 2]) : 0;
  if (strchr("lLn", word[strlen(word) - 1]) &&
      (prefixed ? !end[1] : !word[strspn(word, "0123456789") + 1]))
    unit_refuse(unit, start, "literals of Int32, Int64 and Nativeint");
  if (!prefixed || *end)
    unit_fail(unit, start, "%.40s is not a number", word);
  if (errno)
    unit_fail(unit, start, "%.40s has more than the 63 bits of an int", word);
  long sign_bit = value & 1L << 62;
  return intern(unit, arena_printf(unit->arena, "%ld", value - sign_bit - sign_bit));
}

static Symbol *scan_number(Scanner *scanner) {
  int start = scanner->at;
  bool is_hex = scan_sees(scanner, "0x") || scan_sees(scanner, "0X");
  for (int i = 0; is_hex && i < 2; i++)
    word_take(scanner);
  take_digits(scanner, is_hex ? is_hex_digit : is_digit);
  if (scan_peek(scanner) == '.') {
    word_take(scanner);
    take_digits(scanner, is_hex ? is_hex_digit : is_digit);
  }
  if (is_one_of(scan_peek(scanner), is_hex ? "pP" : "eE")) {
    word_take(scanner);
    if (is_one_of(scan_peek(scanner), "+-"))
      word_take(scanner);
  }
  while (continues_name(scan_peek(scanner)))
    if (!scan_accept(scanner, "_"))
      word_take(scanner);
  Symbol *word = word_finish(scanner);
  if (is_hex && strpbrk(word->text, ".pP"))
    return float_in_decimal(scanner->unit, word->text, start);
  return numeral_kind(word->text) == NUMERAL_NONE ? in_decimal(scanner->unit, word->text, start)
                                                  : word;
}

// Slides typeset some operators as one sign.
static const char *typeset_operator(uint32_t character) {
  switch (character) {
  case U'→': return "->";
  case U'≤': return "<=";
  case U'≥': return ">=";
  case U'≠': return "<>";
  default: return NULL;
  }
}

static bool is_pair(const Scanner *scanner) {
  static const char *const pairs[] = {";;", "::", ":=", ":>", "[|", "|]", "..", "~-", "~+"};
  for (int i = 0; i < COUNT_OF(pairs); i++)
    if (scan_sees(scanner, pairs[i]))
      return true;
  return false;
}

static void scan_mark(Scanner *scanner) {
  uint32_t first = scan_peek(scanner);
  bool has_two = is_pair(scanner);
  if (scan_sees(scanner, "#lang") ||
      !(continues_operator(first) || is_one_of(first, "()[]{},;#`'")))
    unexpected_character(scanner);
  word_take(scanner);
  if (has_two)
    word_take(scanner);
  if (has_two ? first == '~' : continues_operator(first) && !is_one_of(first, ":."))
    word_take_while(scanner, continues_operator);
}

// The quote of a type variable such as 'a starts no character.
static bool sees_character(const Scanner *scanner) {
  Scanner ahead = *scanner;
  if (!scan_accept(&ahead, "'") || scan_peek(&ahead) == '\'')
    return false;
  bool is_escape = scan_peek(&ahead) == '\\';
  scan_advance(&ahead);
  return is_escape || scan_peek(&ahead) == '\'';
}

static unsigned char scan_character(Scanner *scanner) {
  int start = scanner->at;
  scan_advance(scanner);
  uint32_t written = scan_peek_raw(scanner);
  scan_advance(scanner);
  if (written != '\\')
    word_add(scanner, written);
  else if (!ocaml_escape(scanner) || scanner->word.count == 0)
    unit_fail(scanner->unit, start + 1, "unknown escape in a character");
  if (scanner->word.count > 1)
    unit_fail(scanner->unit, start,
              "a character is one byte, and this needs more; write it as a string");
  if (!scan_accept(scanner, "'"))
    unit_fail(scanner->unit, start, "this character is never closed");
  return (unsigned char)VEC_POP(scanner->word);
}

// [@inline] and [@@deriving show] mean nothing to the program itself.
static void skip_attribute(Scanner *scanner) {
  int start = scanner->at, depth = 0;
  do {
    if (!scan_peek(scanner))
      unit_fail_unclosed(scanner->unit, start, "attribute");
    depth += (scan_peek(scanner) == '[') - (scan_peek(scanner) == ']');
    if (scan_sees(scanner, "(*"))
      skip_comment(scanner);
    else if (!scan_accept(scanner, "'['") && !scan_accept(scanner, "']'") &&
             !skip_piece(scanner, true))
      unit_fail_unclosed(scanner->unit, scanner->at, "string");
  } while (depth > 0);
}

static void skip_to_token(Scanner *scanner) {
  for (;;) {
    if (is_one_of(scan_peek(scanner), " \n"))
      scan_advance(scanner);
    else if (scan_sees(scanner, "(*"))
      skip_comment(scanner);
    else if (scan_sees(scanner, "[@"))
      skip_attribute(scanner);
    else
      return;
  }
}

// let* and and+ are operators.
static void scan_word(Scanner *scanner, Token *token) {
  bool is_capital = scan_peek(scanner) >= 'A' && scan_peek(scanner) <= 'Z';
  bool may_bind = scan_sees(scanner, "let") || scan_sees(scanner, "and");
  word_take_while(scanner, continues_name);
  bool binds =
      may_bind && scanner->word.count == 3 && is_one_of(scan_peek(scanner), "$&*+-/<=>@^|");
  if (binds)
    word_take_while(scanner, continues_operator);
  word_token(scanner, token);
  token->kind = is_capital ? TOKEN_CAPITAL : binds ? TOKEN_MARK : token->kind;
}

static void scan_token(Scanner *scanner, Token *token) {
  skip_to_token(scanner);
  token->span.start = scanner->at;
  uint32_t first = scan_peek(scanner);
  if (first == '"') {
    token->kind = TOKEN_STRING;
    token->string = scan_string(scanner, ocaml_escape);
  } else if (quote_opener(scanner)) {
    token->kind = TOKEN_STRING;
    token->string = scan_quoted_string(scanner);
  } else if (typeset_operator(first)) {
    scan_advance(scanner);
    token->kind = TOKEN_MARK;
    token->symbol = intern(scanner->unit, typeset_operator(first));
  } else if (is_digit(first)) {
    token->kind = TOKEN_NUMBER;
    token->symbol = scan_number(scanner);
  } else if (is_letter(first) || first == '_') {
    scan_word(scanner, token);
  } else if (sees_character(scanner)) {
    token->kind = TOKEN_CHARACTER;
    token->character = scan_character(scanner);
  } else if (first) {
    scan_mark(scanner);
    token->kind = TOKEN_MARK;
    token->symbol = word_finish(scanner);
  }
}

void declare_ml_keywords(Unit *unit) {
  declare_keywords(unit, keywords);
}

Tokens ml_tokens(Scanner scanner) {
  return (Tokens){.unit = scanner.unit,
                  .scanner = scanner,
                  .scan = scan_token,
                  .diagnose = diagnose_ml,
                  .refuse = refuse_foreign_token};
}

static bool any_escape(Scanner *scanner) {
  scan_advance(scanner);
  return true;
}

// It looks only for comments, strings and semicolons, so that a mistake elsewhere cannot stop it.
EntryEnd ml_entry_end(Unit *unit) {
  Scanner scanner = {.unit = unit};
  volatile EntryEnd end = ENTRY_PLAIN;
  if (setjmp(unit->messages.escape))
    return ENTRY_IN_TEXT;
  while (scan_peek(&scanner)) {
    if (scan_sees(&scanner, "(*")) {
      skip_comment(&scanner);
    } else if (!scan_accept(&scanner, " ") && !scan_accept(&scanner, "\n")) {
      end = scan_sees(&scanner, ";;")  ? ENTRY_CLOSED
            : scan_sees(&scanner, ";") ? ENTRY_GOES_ON
                                       : ENTRY_PLAIN;
      if (scan_peek(&scanner) == '"')
        scan_string(&scanner, any_escape);
      else if (quote_opener(&scanner))
        scan_quoted_string(&scanner);
      else if (!scan_accept(&scanner, ";;") && !scan_accept(&scanner, "'\"'") &&
               !scan_accept(&scanner, "'\\\"'"))
        scan_advance(&scanner);
    }
  }
  return end;
}

Node *take_ml_number(Tokens *tokens, int start, bool negative) {
  static const char least_int[] = "-4611686018427387904";
  const char *numeral = take(tokens).symbol->text;
  if (negative && strcmp(numeral, least_int) != 0) // which is its own negation in 63 bits
    numeral = *numeral == '-' ? numeral + 1 : arena_printf(tokens->unit->arena, "-%s", numeral);
  return new_number(tokens->unit, span_since(tokens, start), numeral);
}

Node *take_ml_character(Tokens *tokens) {
  Token token = take(tokens);
  Text text = {0};
  char bytes[4];
  text_add(&text, "#\\");
  text_add_bytes(&text, bytes, utf8_encode(token.character, bytes));
  return new_datum(tokens->unit, token.span, &text);
}
