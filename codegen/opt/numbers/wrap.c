// Lets integer arithmetic wrap around where only the low bits of its result are used, as in hash
// functions and random numbers. It then needs no test for overflow, and makes no big integer.
//
//   t = multiply(seed, 6364136223846793005)    becomes    t = wrapping_multiply(seed, ...)
//   return int_and(t, 65535)                              return int_and(t, 65535)
#include "codegen/opt/opt.h"

typedef struct {
  Optimiser *optimiser;
  IdTable low_uses; // by variable: how many of its uses need only its low 63 bits
} Wrapping;

static int *low_uses_of(Wrapping *wrapping, const Var *var) {
  return id_table_at(&wrapping->low_uses, var->id);
}

static bool reads_low_bits(const Stmt *stmt, int index) {
  if (stmt->operands.count != 2)
    return false;
  Atom other = stmt->operands.items[1 - index];
  switch (stmt->primitive) {
  case PRIM_INT_AND:
  case PRIM_INT_OR:
  case PRIM_INT_XOR:
  case PRIM_SHIFT_LEFT:
  case PRIM_SHIFT_RIGHT:
  case PRIM_SHIFT_SIGNED:
  case PRIM_WRAPPING_ADD:
  case PRIM_WRAPPING_SUBTRACT:
  case PRIM_WRAPPING_MULTIPLY: return true;
  case PRIM_BIT_AND: return other.kind == ATOM_SMALL && other.number >= 0;
  case PRIM_MODULO:
    return index == 0 && other.kind == ATOM_SMALL && other.number > 0 &&
           (other.number & (other.number - 1)) == 0;
  default: return false;
  }
}

// The wrapping primitives refuse what is no integer just as ML's own do.
static Primitive wrapping_form(const Stmt *stmt) {
  bool exact = has_integer_operands(stmt);
  switch (stmt->primitive) {
  case PRIM_INT_ADD: return PRIM_WRAPPING_ADD;
  case PRIM_INT_SUBTRACT: return PRIM_WRAPPING_SUBTRACT;
  case PRIM_INT_MULTIPLY: return PRIM_WRAPPING_MULTIPLY;
  case PRIM_ADD: return exact ? PRIM_WRAPPING_ADD : PRIM_ADD;
  case PRIM_SUBTRACT: return exact ? PRIM_WRAPPING_SUBTRACT : PRIM_SUBTRACT;
  case PRIM_MULTIPLY: return exact ? PRIM_WRAPPING_MULTIPLY : PRIM_MULTIPLY;
  default: return stmt->primitive;
  }
}

// Backwards, so that the uses of a result have been counted when its statement is reached. The
// last statement's result is the value of the block, which counts as no use.
static void wrap_block(Wrapping *wrapping, Block block) {
  for (int at = block.count - 1; at >= 0; at--) {
    Stmt *stmt = block.items[at];
    EACH_BLOCK (inner, stmt)
      wrap_block(wrapping, *inner);
    if (stmt->kind != STMT_PRIMITIVE)
      continue;
    int uses = usage_of(wrapping->optimiser->census, stmt->result)->uses;
    if (at < block.count - 1 && *low_uses_of(wrapping, stmt->result) == uses &&
        wrapping_form(stmt) != stmt->primitive) {
      stmt->primitive = wrapping_form(stmt);
      stmt->result->kinds = KIND_SMALL;
      wrapping->optimiser->has_changed = true;
    }
    VEC_EACH (operand, stmt->operands)
      if (atom_var(operand) && reads_low_bits(stmt, operand_at))
        ++*low_uses_of(wrapping, operand.var);
  }
}

void wrap_arithmetic(Optimiser *optimiser) {
  Wrapping wrapping = {optimiser, ID_TABLE(&optimiser->scratch, int)};
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    wrap_block(&wrapping, function->body);
}
