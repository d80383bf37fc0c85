// Keeps floats out of the heap while they are only computed with.
//
//   t = float_multiply(x, x)              t = raw_multiply(open_float(x), open_float(x))
//   return float_add(t, t)     becomes    return close_float(raw_add(t, t))
//
// The result of float arithmetic stays as raw bits, and so does a parameter that is always a
// float, if every call of its function is known. A float is boxed where a real value is needed.
#include "codegen/opt/opt.h"

typedef struct {
  Primitive general, raw;
  bool only_floats; // anything else is an error, so there is no need to know the operands
  bool swapped;
} RawVersion;

static const RawVersion raw_versions[] = {
    {PRIM_FLOAT_ADD, PRIM_RAW_ADD, true, false},
    {PRIM_FLOAT_SUBTRACT, PRIM_RAW_SUBTRACT, true, false},
    {PRIM_FLOAT_MULTIPLY, PRIM_RAW_MULTIPLY, true, false},
    {PRIM_FLOAT_DIVIDE, PRIM_RAW_DIVIDE, true, false},
    {PRIM_ADD, PRIM_RAW_ADD, false, false},
    {PRIM_SUBTRACT, PRIM_RAW_SUBTRACT, false, false},
    {PRIM_MULTIPLY, PRIM_RAW_MULTIPLY, false, false},
    {PRIM_DIVIDE, PRIM_RAW_DIVIDE, false, false},
    {PRIM_NUMBER_EQUAL, PRIM_RAW_EQUAL, false, false},
    {PRIM_SAME, PRIM_RAW_EQUAL, false, false},
    {PRIM_LESS, PRIM_RAW_LESS, false, false},
    {PRIM_BEFORE, PRIM_RAW_LESS, false, false},
    {PRIM_GREATER, PRIM_RAW_LESS, false, true},
    {PRIM_AFTER, PRIM_RAW_LESS, false, true},
    {PRIM_LESS_EQUAL, PRIM_RAW_LESS_EQUAL, false, false},
    {PRIM_NOT_AFTER, PRIM_RAW_LESS_EQUAL, false, false},
    {PRIM_GREATER_EQUAL, PRIM_RAW_LESS_EQUAL, false, true},
    {PRIM_NOT_BEFORE, PRIM_RAW_LESS_EQUAL, false, true},
};

// An exact 0 does not behave as 0.0 does, and ML compares no int with a float.
static bool acts_as_float(const Stmt *stmt, Atom operand) {
  return atom_kinds(operand) == KIND_FLOAT ||
         (operand.kind == ATOM_SMALL && operand.number != 0 &&
          operand.number == (int32_t)operand.number &&
          primitive_table[stmt->primitive].takes[0] == KIND_NUMBER);
}

static const RawVersion *raw_version(const Stmt *stmt) {
  for (int i = 0; stmt->kind == STMT_PRIMITIVE && i < COUNT_OF(raw_versions); i++) {
    if (raw_versions[i].general != stmt->primitive)
      continue;
    Atom a = stmt->operands.items[0], b = stmt->operands.items[1];
    bool on_floats = acts_as_float(stmt, a) && acts_as_float(stmt, b) &&
                     (a.kind != ATOM_SMALL || b.kind != ATOM_SMALL);
    return raw_versions[i].only_floats || on_floats ? &raw_versions[i] : NULL;
  }
  return NULL;
}

static Atom converted(Program *program, Block *out, Site *site, Atom atom, bool to_raw) {
  if (to_raw == (atom.kind == ATOM_VAR && atom.var->unboxed))
    return atom;
  Atom result = add_primitive(program, out, to_raw ? PRIM_OPEN_FLOAT : PRIM_CLOSE_FLOAT,
                              site ? site : new_site(program, (Span){0, 0}, NULL), ATOMS(atom));
  result.var->unboxed = to_raw;
  return result;
}

static void use_raw_version(Program *program, Stmt *stmt, const RawVersion *version, Block *out) {
  Atom *operands = stmt->operands.items, raw[2];
  for (int i = 0; i < 2; i++) {
    raw[i] = operands[i].kind == ATOM_SMALL && !version->only_floats
                 ? add_primitive(program, out, PRIM_RAW_OF_INT, stmt->site, ATOMS(operands[i]))
                 : converted(program, out, stmt->site, operands[i], true);
    raw[i].var->unboxed = true;
  }
  operands[0] = raw[version->swapped];
  operands[1] = raw[!version->swapped];
  stmt->primitive = version->raw;
  stmt->result->unboxed = primitive_table[version->raw].gives == KIND_FLOAT;
}

static void unbox_block(Program *program, Block *block, bool gives_raw);

static void unbox_stmt(Program *program, Stmt *stmt, bool may_give_raw, Block *out) {
  const RawVersion *version = raw_version(stmt);
  const Function *callee = named_callee(stmt);
  if (version) {
    use_raw_version(program, stmt, version, out);
  } else if (stmt->kind == STMT_COPY) {
    const Var *var = atom_var(stmt->operands.items[0]);
    stmt->result->unboxed = var && var->unboxed;
  } else {
    VEC_EACH (operand, stmt->operands) {
      bool raw = callee && operand_at > 0 && callee->parameters.items[operand_at - 1]->unboxed;
      stmt->operands.items[operand_at] = converted(program, out, stmt->site, operand, raw);
    }
  }
  if (is_primitive(stmt, PRIM_FLOAT_OF_INT)) {
    stmt->primitive = PRIM_RAW_OF_INT;
    stmt->result->unboxed = true;
  } else if (has_blocks(stmt)) {
    stmt->result->unboxed = may_give_raw && stmt->result->kinds == KIND_FLOAT;
    EACH_BLOCK (inner, stmt)
      unbox_block(program, inner, stmt->result->unboxed);
  }
  VEC_PUSH(program->arena, *out, stmt);
}

static void unbox_block(Program *program, Block *block, bool gives_raw) {
  const Stmt *last = VEC_LAST(*block);
  Block out = {0};
  VEC_EACH (stmt, *block)
    unbox_stmt(program, stmt, gives_raw || stmt != last, &out);
  converted(program, &out, last->site, var_atom(last->result), gives_raw);
  *block = out;
}

void unbox_floats(Optimiser *optimiser) {
  Program *program = optimiser->program;
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    VEC_EACH (parameter, function->parameters)
      parameter->unboxed = parameter->kinds == KIND_FLOAT && !function->chained_to &&
                           is_only_called(optimiser->census, function);
  VEC_EACH (function, functions)
    unbox_block(program, &function->body, false);
}
