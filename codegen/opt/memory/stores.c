// Tells the runtime of each store that could carry an object out of a region; see regions.c.
//
//   set_box(b, t)    becomes    note_store(b, t); set_box(b, t)
#include "codegen/opt/opt.h"

// Big integers and strings hold no pointers, so they do not come from runs.
bool is_outside_runs(Atom value) {
  return !atom_var(value) || value.var->unboxed ||
         kinds_within(value.var->kinds, KIND_IMMEDIATE | KIND_BIG | KIND_STRING | KIND_SYMBOL);
}

static bool stores(Primitive id) {
  return primitive_table[id].changes || primitive_may(id, STORES);
}

void add_store_notes(Program *program, Block *block) {
  Block out = {0};
  VEC_EACH (stmt, *block) {
    EACH_BLOCK (inner, stmt)
      add_store_notes(program, inner);
    bool is_store = stmt->kind == STMT_PRIMITIVE && stores(stmt->primitive);
    if (is_store && is_writer(stmt) && !is_outside_runs(VEC_LAST(stmt->operands)))
      add_primitive(program, &out, PRIM_NOTE_STORE, NULL,
                    ATOMS(stmt->operands.items[0], VEC_LAST(stmt->operands)));
    VEC_PUSH(program->arena, out, stmt);
    if (is_store && !is_writer(stmt)) {
      add_primitive(program, &out, PRIM_KEEP_RUNS, NULL, NO_ATOMS);
      if (stmt == VEC_LAST(*block))
        end_block(program, &out, var_atom(stmt->result));
    }
  }
  *block = out;
}

// The runtime stores on its own when it forces a delayed value, or applies such a primitive.
bool has_unseen_stores(const Optimiser *optimiser) {
  VEC_EACH (value, optimiser->program->primitives)
    if (stores(value->id))
      return true;
  return optimiser->summary->effects & (RESUMES | STORES_LATER);
}
