// Constants. One that fits in a word is an atom of its own; any other is built as the program
// starts.
#include "codegen/lower/lower.h"

#include "support/utf8.h"

#include <string.h>

static const Literal *new_literal(Program *program, Constant constant) {
  Literal *literal = NEW(program->arena, Literal);
  *literal = (Literal){constant, constant_kinds(constant), program->global_count++};
  VEC_PUSH(program->arena, program->literals, literal);
  return literal;
}

// Quoted data and ML's strings are objects of their own. Any other literal is built only once.
static const Literal *literal_for(Lowering *lowering, Constant constant) {
  if (constant.kind == CONSTANT_STRING || (constant_kinds(constant) & KIND_CONTAINER) ||
      strlen(constant.text.bytes) < (size_t)constant.text.length)
    return new_literal(lowering->program, constant);
  const Literal **shared =
      id_table_at(&lowering->shared_literals, intern(lowering->unit, constant.text.bytes)->id);
  if (!*shared)
    *shared = new_literal(lowering->program, constant);
  return *shared;
}

Atom lower_constant(Lowering *lowering, Constant constant) {
  if (constant.kind == CONSTANT_DATUM && constant_kinds(constant) == KIND_CHARACTER) {
    uint32_t code = 0;
    utf8_decode(constant.text.bytes + strlen("#\\"), &code);
    return (Atom){.kind = ATOM_CHARACTER, .number = code};
  }
  switch (constant.kind) {
  case CONSTANT_SMALL: return small_atom(constant.small);
  case CONSTANT_TRUE: return plain_atom(ATOM_TRUE);
  case CONSTANT_FALSE: return plain_atom(ATOM_FALSE);
  case CONSTANT_EMPTY: return plain_atom(ATOM_EMPTY);
  case CONSTANT_UNIT: return plain_atom(ATOM_UNIT);
  case CONSTANT_CONSTRUCTOR:
    return (Atom){.kind = ATOM_CONSTRUCTOR, .constructor = constant.constructor};
  default: return (Atom){.kind = ATOM_LITERAL, .literal = literal_for(lowering, constant)};
  }
}
