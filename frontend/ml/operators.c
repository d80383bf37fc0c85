// ML's operators. The first characters of one say how tightly it binds, whoever defines it.
#include "frontend/ml/parser.h"

#include <string.h>

// From loosest to tightest.
typedef enum {
  LEVEL_NONE,
  LEVEL_ASSIGN,
  LEVEL_TUPLE,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_COMPARE,
  LEVEL_APPEND,
  LEVEL_CONS,
  LEVEL_ADD,
  LEVEL_MULTIPLY,
  LEVEL_POWER,
  LEVEL_PREFIX,
} Level;

static const struct {
  const char *mark;
  Level level;
} whole_marks[] = {
    {"|", LEVEL_NONE},        {"->", LEVEL_NONE},      {"<-", LEVEL_NONE},
    {"|]", LEVEL_NONE},       {":=", LEVEL_ASSIGN},    {",", LEVEL_TUPLE},
    {"||", LEVEL_OR},         {"&&", LEVEL_AND},       {"&", LEVEL_AND},
    {"!=", LEVEL_COMPARE},    {"::", LEVEL_CONS},      {"mod", LEVEL_MULTIPLY},
    {"land", LEVEL_MULTIPLY}, {"lor", LEVEL_MULTIPLY}, {"lxor", LEVEL_MULTIPLY},
    {"lsl", LEVEL_POWER},     {"lsr", LEVEL_POWER},    {"asr", LEVEL_POWER},
};

bool is_old_or(Parser *parser, Token token) {
  return token.kind == TOKEN_NAME && strcmp(token.symbol->text, "or") == 0 &&
         !layers_of(parser->names, SORT_VALUE, token.symbol);
}

static Level level_of(Parser *parser, Token token) {
  if (token.kind != TOKEN_MARK)
    return is_old_or(parser, token) ? LEVEL_OR : LEVEL_NONE;
  const char *mark = token.symbol->text;
  for (int i = 0; i < COUNT_OF(whole_marks); i++)
    if (mark[0] == whole_marks[i].mark[0] && strcmp(mark, whole_marks[i].mark) == 0)
      return whole_marks[i].level;
  return strchr("=<>|&$", mark[0])     ? LEVEL_COMPARE
         : strchr("@^", mark[0])       ? LEVEL_APPEND
         : strchr("+-", mark[0])       ? LEVEL_ADD
         : strncmp(mark, "**", 2) == 0 ? LEVEL_POWER
         : strchr("*/%", mark[0])      ? LEVEL_MULTIPLY
                                       : LEVEL_NONE;
}

static bool groups_right(Level level) {
  return level != LEVEL_COMPARE && level != LEVEL_ADD && level != LEVEL_MULTIPLY;
}

bool is_prefix_operator(Token token) {
  const char *mark = token.kind == TOKEN_MARK ? token.symbol->text : " ";
  return mark[0] == '!' ? !is_mark(token, "!=") : strchr("~?", mark[0]) && mark[1];
}

bool is_binding_operator(Token token, const char *keyword) {
  return token.kind == TOKEN_MARK && strncmp(token.symbol->text, keyword, 3) == 0 &&
         token.symbol->text[3];
}

Symbol *operator_name(Unit *unit, const char *mark) {
  return intern(unit, arena_printf(unit->arena, "( %s )", mark));
}

int value_name_length(Parser *parser, int distance) {
  Tokens *tokens = parser->tokens;
  if (!is_mark(peek_ahead(tokens, distance), "("))
    return peek_ahead(tokens, distance).kind == TOKEN_NAME;
  Token mark = peek_ahead(tokens, distance + 1);
  bool is_operator =
      !is_mark(mark, ",") && (level_of(parser, mark) || is_prefix_operator(mark) ||
                              is_binding_operator(mark, "let") || is_binding_operator(mark, "and"));
  return is_operator && is_mark(peek_ahead(tokens, distance + 2), ")") ? 3 : 0;
}

Symbol *value_name_at(Parser *parser, int distance) {
  if (value_name_length(parser, distance) == 1)
    return peek_ahead(parser->tokens, distance).symbol;
  return operator_name(parser->unit, peek_ahead(parser->tokens, distance + 1).symbol->text);
}

// value-name = name | "(" operator ")"
Symbol *take_value_name(Parser *parser) {
  int length = value_name_length(parser, 0);
  if (length == 0)
    expected(parser->tokens, "a name", NULL);
  Symbol *name = value_name_at(parser, 0);
  parser->tokens->next += length;
  return name;
}

static Node *parse_from(Parser *parser, Level loosest);

// Either sign may stand before a float literal, even one in parentheses.
//
// sign = ("-" | "-." | "+" | "+.") application
Node *parse_sign(Parser *parser, Token mark) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  const char *sign = mark.symbol->text;
  if (peek(tokens).kind == TOKEN_NUMBER && !sign[1])
    return take_ml_number(tokens, mark.span.start, *sign == '-');
  Node *operand = parse_from(parser, LEVEL_PREFIX);
  Span span = span_since(tokens, mark.span.start);
  if (operand->kind == NODE_CONSTANT && constant_kinds(operand->constant) == KIND_FLOAT) {
    const char *numeral = operand->constant.text.bytes;
    if (*sign == '-')
      numeral = *numeral == '-' ? numeral + 1 : arena_printf(unit->arena, "-%s", numeral);
    return new_number(unit, span, numeral);
  }
  Symbol *name = operator_name(unit, arena_printf(unit->arena, "~%s", sign));
  if (layers_of(parser->names, SORT_VALUE, name)) {
    Node *function = synthetic(mention_value(parser, (Path){NULL, name, mark.span}));
    return apply_all(parser, function, NULL, nodes_of(unit, operand, NULL), &span);
  }
  Primitive negate = sign[1] ? PRIM_FLOAT_NEGATE : PRIM_INT_NEGATE;
  if (*sign == '+') // two negations check the type, and change nothing
    operand = synthetic(new_operation(unit, span, negate, sign, operand, NULL));
  return new_operation(unit, span, negate, sign, operand, NULL);
}

// Unless the program defines !!, it is ! twice.
//
// prefixed = prefix-operator atom
Node *parse_prefixed(Parser *parser, Token mark) {
  Unit *unit = parser->unit;
  const char *text = mark.symbol->text;
  Symbol *name = operator_name(unit, text);
  int times =
      layers_of(parser->names, SORT_VALUE, name) || text[strspn(text, "!")] ? 1 : (int)strlen(text);
  Node *operand = parse_atom(parser);
  for (int i = times - 1; i >= 0; i--) {
    Span span = span_since(parser->tokens, mark.span.start + i);
    Node *function = synthetic(
        mention_value(parser, (Path){NULL, times > 1 ? operator_name(unit, "!") : name, span}));
    operand = apply_all(parser, function, NULL, nodes_of(unit, operand, NULL), &span);
  }
  return operand;
}

typedef struct {
  int start;
  Node *node;
  Token mark; // the operator after it
} Operand;

// Reads all the operands at one level into a list, so that a long chain needs no recursion.
//
// chain(level) = (operator-of(level) from(level + 1))+
static Node *parse_chain(Parser *parser, Level level, int start, Node *left) {
  Unit *unit = parser->unit;
  Tokens *tokens = parser->tokens;
  VEC(Operand) waiting = {0};
  Nodes parts = nodes_of(unit, left, NULL);
  while (level_of(parser, peek(tokens)) == level) {
    Operand before = {start, left, take(tokens)};
    int right_start = peek(tokens).span.start;
    Node *right = parse_from(parser, level + 1);
    if (level == LEVEL_TUPLE) {
      VEC_PUSH(unit->arena, parts, right);
    } else if (groups_right(level)) {
      VEC_PUSH(unit->arena, waiting, before);
      start = right_start;
      left = right;
    } else {
      left = apply_operator(parser, span_since(tokens, start), before.mark, left, right);
    }
  }
  while (waiting.count > 0) {
    Operand before = VEC_POP(waiting);
    left = apply_operator(parser, span_since(tokens, before.start), before.mark, before.node, left);
  }
  return level == LEVEL_TUPLE ? gather(unit, span_since(tokens, start), PRIM_TUPLE, parts) : left;
}

// from(loosest) = application chain(level)*, for levels from `loosest` up
static Node *parse_from(Parser *parser, Level loosest) {
  int start = peek(parser->tokens).span.start;
  Node *left = parse_application(parser);
  for (Level next = LEVEL_NONE; (next = level_of(parser, peek(parser->tokens))) >= loosest;)
    left = parse_chain(parser, next, start, left);
  return left;
}

// expression  = tuple (":=" tuple)*
// tuple       = disjunction ("," disjunction)*
// disjunction = conjunction (("||" | "or") conjunction)*
// conjunction = comparison (("&&" | "&") comparison)*
// comparison  = append (("=" | "<" | ">" | "!=" | "|>" | ...) append)*
// append      = cons (("@" | "^" | ...) cons)*
// cons        = sum ("::" sum)*
// sum         = term (("+" | "-" | ...) term)*
// term        = power (("*" | "/" | "mod" | "land" | ...) power)*
// power       = application (("**" | "lsl" | "lsr" | "asr" | ...) application)*
Node *parse_ml_expression(Parser *parser) {
  return parse_from(parser, LEVEL_ASSIGN);
}
