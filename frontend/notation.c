// The notations, and what is the same when parsing any of them.
#include "frontend/curly/curly.h"
#include "frontend/eopl/eopl.h"
#include "frontend/frontend.h"
#include "frontend/ml/ml.h"

#include <string.h>
#include <strings.h>

const Notation notations[NOTATION_COUNT] = {
    {NOTATION_CURLY, "rcfae", parse_curly, curly_predefined, &curly_hints, true, NULL},
    {NOTATION_EOPL, "eopl", parse_eopl, eopl_predefined, &eopl_hints, true, NULL},
    {NOTATION_ML, "ml", parse_ml, ml_predefined, &ml_hints, false, ml_entry_end},
};

const Notation *notation_of_file(const char *path) {
  const char *dot = strrchr(path, '.');
  for (int i = 0; dot && i < NOTATION_COUNT; i++)
    if (strcasecmp(dot + 1, notations[i].name) == 0)
      return &notations[i];
  return &notations[NOTATION_CURLY];
}

bool is_built_in(const Unit *unit, const Symbol *name) {
  return name->names_primitive || name->keyword ||
         is_listed(unit->notation->hints->values, name->text);
}

void declare_global(Unit *unit, const char *name, int global) {
  Variable *variable = new_variable(unit, intern(unit, name), (Span){0, 0});
  variable->is_global = true;
  variable->global = global;
  variable->name->bound++;
  VEC_PUSH(unit->arena, unit->inherited, variable);
}

static void name_primitives(Unit *unit) {
  for (Primitive primitive = 0; primitive < PRIMITIVE_COUNT; primitive++) {
    const char *names = primitive_table[primitive].names[unit->notation->id];
    for (Symbol *name = NULL; (name = intern_next_word(unit, &names));) {
      name->names_primitive = true;
      name->primitive = primitive;
    }
  }
}

Node *parse_program(Unit *unit) {
  name_primitives(unit);
  Node *program = unit->notation->parse(unit);
  if (!program && !unit->in_session)
    unit_fail(unit, 0, "the program is empty: there is no expression to evaluate");
  return program ? program : synthetic(new_constant(unit, (Span){0, 0}, CONSTANT_UNIT));
}
