// The notations, and what is the same when parsing any of them.
#include "frontend/curly/curly.h"
#include "frontend/eopl/eopl.h"
#include "frontend/frontend.h"
#include "frontend/ml/ml.h"
#include "frontend/racket/racket.h"

#include <string.h>
#include <strings.h>

const Notation notations[NOTATION_COUNT] = {
    {NOTATION_CURLY, "rcfae", RCF_STYLE_CURLY, .has_extension = true, parse_curly, curly_predefined,
     &curly_hints, list_curly_library, .binds_late = true, .has_semantics = true,
     .binders_wait = true, .spellings = curly_spellings},
    {NOTATION_EOPL, "eopl", RCF_STYLE_EOPL, .has_extension = true, parse_eopl, eopl_predefined,
     &eopl_hints, .binds_late = true, .has_semantics = true, .spellings = eopl_spellings},
    {NOTATION_ML, "ml", RCF_STYLE_ML, .has_extension = true, .parse = parse_ml, .hints = &ml_hints,
     .list_library = list_ml_library, .entry_end = ml_entry_end, .has_own_exceptions = true,
     .spellings = ml_spellings},
    {NOTATION_RACKET, "racket", RCF_STYLE_RACKET, .parse = parse_racket, .hints = &racket_hints,
     .list_library = list_racket_library, .binds_late = true, .keeps_definitions = true,
     .stops_at_unbound = true, .spellings = racket_spellings},
};

const Notation *notation_of_file(const char *path) {
  const char *dot = strrchr(path, '.');
  for (int i = 0; dot && i < NOTATION_COUNT; i++)
    if (notations[i].has_extension && strcasecmp(dot + 1, notations[i].name) == 0)
      return &notations[i];
  return &notations[NOTATION_CURLY];
}

bool is_named_like_source(const char *path) {
  static const char *const of_racket[] = {"rkt", "scm", "ss"}; // which choose no notation
  const char *dot = strrchr(path, '.');
  for (int i = 0; dot && i < COUNT_OF(of_racket); i++)
    if (strcasecmp(dot + 1, of_racket[i]) == 0)
      return true;
  return dot && strcasecmp(dot + 1, notation_of_file(path)->name) == 0;
}

const Notation *notation_of_text(const char *text, const Notation *otherwise) {
  return find_language_line(text) ? &notations[NOTATION_RACKET] : otherwise;
}

bool is_built_in(const Unit *unit, const Symbol *name) {
  return name->primitive || name->keyword || is_listed(unit->notation->hints->values, name->text);
}

void declare_global(Unit *unit, const char *name, int global, const Constructor *constructor) {
  Variable *variable = new_variable(unit, intern(unit, name), (Span){0, 0});
  variable->is_global = true;
  variable->global = global;
  variable->constructor = constructor;
  variable->name->bound++;
  VEC_PUSH(unit->arena, unit->session.inherited, variable);
}

static void name_primitives(Unit *unit) {
  for (const Spelling *spelling = unit->notation->spellings; spelling->names; spelling++) {
    const char *names = spelling->names;
    for (Symbol *name = NULL; (name = intern_next_word(unit, &names));) {
      name->primitive = spelling->primitive;
    }
  }
}

Node *parse_program(Unit *unit) {
  name_primitives(unit);
  unit->style = unit->notation->style;
  Node *program = unit->notation->parse(unit);
  if (!program && !unit->in_session)
    unit_fail(unit, program_scanner(unit).at,
              "the program is empty: there is no expression to evaluate");
  return program ? program : synthetic(new_constant(unit, (Span){0, 0}, CONSTANT_UNIT));
}
