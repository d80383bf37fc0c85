// Float arithmetic as nested expressions of C. tcc keeps the parts of an expression in registers,
// but it takes every variable through memory, which for a float costs more than the arithmetic.
//
//   a = raw_multiply(x, x)
//   b = raw_add(a, y)         becomes    RCF_SET_RAW(b, (RCF_RAW(x) * RCF_RAW(x)) + RCF_RAW(y));
//
// Such arithmetic cannot fail, and its operands keep their slots, so it can wait until it is used.
#include "codegen/emit/emit.h"

#include <string.h>

enum { NESTED_LIMIT = 12 }; // operations in one expression

static bool is_real_arithmetic(const Stmt *stmt) {
  return row_of(stmt)->c.real;
}

static bool takes_reals(const Stmt *stmt) {
  const char *condition = row_of(stmt)->c.condition;
  return is_real_arithmetic(stmt) || (condition && strstr(condition, "$A"));
}

// Only a statement of the same block takes another in, so nothing moves into a loop.
void nest_floats(Emitter *emitter, Block block) {
  VEC_EACH (stmt, block) {
    int size = 1;
    for (int i = 0; takes_reals(stmt) && i < stmt->operands.count; i++) {
      const Var *operand = atom_var(stmt->operands.items[i]);
      if (!operand)
        continue;
      VarFacts *facts = &emitter->facts[operand->id];
      if (facts->arithmetic.block != block.items ||
          usage_of(emitter->converted->census, operand)->uses > 1 ||
          size + facts->arithmetic.size > NESTED_LIMIT)
        continue;
      facts->arithmetic.waits = true;
      size += facts->arithmetic.size;
    }
    if (is_real_arithmetic(stmt))
      emitter->facts[stmt->result->id].arithmetic = (Arithmetic){stmt, block.items, size, false};
  }
}

bool waits_for_use(const Emitter *emitter, const Stmt *stmt) {
  return stmt->result && emitter->facts[stmt->result->id].arithmetic.waits;
}

const char *real_text(Emitter *emitter, Atom atom) {
  const Arithmetic *arithmetic = atom_var(atom) ? &emitter->facts[atom.var->id].arithmetic : NULL;
  if (arithmetic && arithmetic->waits) {
    const Stmt *stmt = arithmetic->stmt;
    return format(emitter, "(%s)", expand(emitter, row_of(stmt)->c.real, stmt, NULL));
  }
  const char *bits = atom_text(emitter, atom);
  return arithmetic && is_double(emitter, atom.var) ? var_name(emitter, atom.var)
                                                    : format(emitter, "RCF_RAW(%s)", bits);
}
