// Says why a name is unbound, and what its author probably meant. A wrong guess misleads a
// beginner more than none, so each rule asks for good evidence.
#include "frontend/resolve.h"
#include "support/numeral.h"

#include <string.h>
#include <strings.h>

enum {
  NAME_LENGTH_LIMIT = 64,
  SEARCH_LIMIT = 200,
  // One letter turns most short words into others: map into max, run into fun.
  DISTINCTIVE_LENGTH = 4,
};

typedef enum {
  MISS_NONE,
  MISS_LETTER, // one is added, left out or changed
  MISS_SLIP,   // neighbours are swapped, one is doubled, or the case is wrong
} Miss;

static Miss miss_between(const char *written, const char *meant) {
  const char *a = written, *b = meant;
  while (*a && *a == *b)
    a++, b++;
  if (!*a && !*b)
    return MISS_NONE;
  bool added = *a && strcmp(a + 1, b) == 0;
  bool swapped = *a && *b && a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
  if (swapped || strcasecmp(a, b) == 0 || (added && a > written && a[-1] == *a))
    return MISS_SLIP;
  bool left_out = *b && strcmp(a, b + 1) == 0, changed = *a && *b && strcmp(a + 1, b + 1) == 0;
  return added || left_out || changed ? MISS_LETTER : MISS_NONE;
}

// The innermost one. Any two names of one letter differ by a letter, so that is no evidence.
static const char *similar_variable(Resolver *resolver, const char *written) {
  const Variable *best = NULL;
  VEC_EACH (symbol, resolver->unit->symbols.interned) {
    const Variable *variable = scope_of(resolver, symbol)->binding;
    Miss miss = variable ? miss_between(written, symbol->text) : MISS_NONE;
    if ((miss == MISS_SLIP || (miss == MISS_LETTER && strlen(written) > 1)) &&
        (!best || variable->id > best->id))
      best = variable;
  }
  return best ? best->name->text : NULL;
}

bool is_misspelling(const char *written, const char *built_in) {
  Miss miss = miss_between(written, built_in);
  return is_letter((unsigned char)*built_in) &&
         (miss == MISS_SLIP ||
          (miss == MISS_LETTER && *written == *built_in && strlen(built_in) >= DISTINCTIVE_LENGTH));
}

static const char *similar_among(Unit *unit, const char *written, const char *words) {
  for (const Symbol *word = NULL; (word = intern_next_word(unit, &words));)
    if (is_misspelling(written, word->text))
      return word->text;
  return NULL;
}

static const char *similar_name(Resolver *resolver, const char *written, bool is_callee) {
  Unit *unit = resolver->unit;
  const char *similar = similar_variable(resolver, written);
  if (!similar && is_callee)
    similar = similar_among(unit, written, unit->notation->hints->forms);
  for (const Spelling *at = unit->notation->spellings; !similar && at->names; at++)
    similar = similar_among(unit, written, at->names);
  return similar ? similar : similar_among(unit, written, unit->notation->hints->values);
}

static bool is_operand(Resolver *resolver, const char *text) {
  return numeral_kind(text) != NUMERAL_NONE ||
         scope_of(resolver, intern(resolver->unit, text))->binding;
}

// n-1 is one name in the notations that put the operator first.
static const char *as_operation(Resolver *resolver, const char *written) {
  Unit *unit = resolver->unit;
  const Hints *hints = unit->notation->hints;
  for (const char *at = written; *at && (at = strpbrk(at + 1, "+-*/"));) {
    const char *left = arena_string(unit->arena, written, (size_t)(at - written));
    if (hints->operation.end && is_operand(resolver, left) && is_operand(resolver, at + 1))
      return arena_printf(unit->arena, "%s is read as one name; did you mean %s%c%s%s%s%s%s?",
                          written, hints->operation.before_operator, *at,
                          hints->operation.after_operator, left, hints->operation.between, at + 1,
                          hints->operation.end);
  }
  return NULL;
}

// For a name that a binder around it binds only in its body.
static const char *scope_advice(Resolver *resolver, const Variable *waiting) {
  const Hints *hints = resolver->unit->notation->hints;
  const Progress *progress = progress_of(resolver, waiting->owner);
  if (waiting->binding_index >= progress->current &&
      resolver->function_depth > progress->function_depth)
    return hints->recursion;
  if (waiting->binding_index != progress->current)
    return hints->sequence;
  return arena_printf(resolver->unit->arena,
                      "this %s is not visible in its own definition, and there is no earlier one",
                      waiting->name->text);
}

static const char *known_mistake(const Unit *unit, const Symbol *name) {
  const Hints *hints = unit->notation->hints;
  for (const Mistake *mistake = hints->mistakes; mistake->names; mistake++)
    if (is_listed(mistake->names, name->text))
      return mistake->advice;
  return name->keyword
             ? arena_printf(unit->arena,
                            "%s is a form, not a value: it comes first in its brackets", name->text)
             : NULL;
}

const char *lack_of(Unit *unit, const Symbol *name) {
  return arena_printf(unit->arena, "not supported: %s is in %s, but rcfcc does not have it",
                      name->text, unit->notation->hints->original);
}

static Unbound explanation(Resolver *resolver, const Node *name, bool is_callee) {
  Unit *unit = resolver->unit;
  const Hints *hints = unit->notation->hints;
  const Symbol *symbol = name->name.symbol;
  const Variable *waiting = scope_of(resolver, symbol)->waiting;
  Unbound unbound = {arena_printf(unit->arena, "unbound name: %s", symbol->text),
                     name->name.advice};
  if (!unbound.advice)
    unbound.advice = waiting ? scope_advice(resolver, waiting) : known_mistake(unit, symbol);
  // The searches take time, so a program with a great many mistakes gets no more of them.
  if (unbound.advice || resolver->searches++ > SEARCH_LIMIT ||
      strlen(symbol->text) > NAME_LENGTH_LIMIT)
    return unbound;
  if (hints->is_in_racket && !symbol->names_variable && hints->is_in_racket(symbol->text))
    return (Unbound){arena_printf(unit->arena,
                                  "not supported: %s is in Racket, but not in this notation",
                                  symbol->text),
                     racket_advice};
  if (hints->original && !symbol->names_variable && is_listed(hints->original_names, symbol->text))
    return (Unbound){lack_of(unit, symbol), NULL};
  unbound.advice = as_operation(resolver, symbol->text);
  const char *similar = unbound.advice ? NULL : similar_name(resolver, symbol->text, is_callee);
  if (similar)
    unbound.advice = arena_printf(unit->arena, "did you mean '%s'?", similar);
  return unbound;
}

Unbound explain_unbound(Resolver *resolver, const Node *name, bool is_callee) {
  Unbound unbound = explanation(resolver, name, is_callee);
  const Symbol *symbol = name->name.symbol;
  if (!symbol->names_variable)
    VEC_PUSH(resolver->unit->arena, resolver->unit->messages.unknown_names,
             ((UnknownName){symbol, unbound.message, is_callee}));
  return unbound;
}

// One mistake gets one warning. If the callee of {lamda {x} x} is unbound, the rest is never
// reached, and was probably not meant as arguments at all.
const Unbound *report_unbound(Resolver *resolver, const Node *name, bool is_callee) {
  Unbound *unbound = NEW(resolver->unit->arena, Unbound);
  Scope *scope = scope_of(resolver, name->name.symbol);
  *unbound = explain_unbound(resolver, name, is_callee);
  if (resolver->unit->notation->stops_at_unbound && !resolver->unit->in_session &&
      !resolver->unit->is_replay)
    unit_fail_with_note(resolver->unit, name->span.start, unbound->message, unbound->advice);
  if (!scope->reported && resolver->unbound_callees == 0 &&
      !unit_has_advised(resolver->unit, name->name.advice))
    unit_warn(resolver->unit, name->span.start, unbound->message, unbound->advice);
  scope->reported = true;
  return unbound;
}
