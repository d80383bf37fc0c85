// What a statement may do, from the rows of the primitives that the whole program uses.
//
//   a = car(p); f(p)    may swap, unless set_car or set_cdr is somewhere in the program
#include "codegen/effects.h"

enum { ORDERING = CALLS | MAKES | RESUMES };

// The fields past the 63rd share a bit.
static uint64_t field_bit(Part part) {
  return (uint64_t)1 << (part.index < 63 ? part.index : 63);
}

// `first` and `last` are what its first and last operands may be.
static void add_use(Summary *summary, Primitive id, Kinds first, Kinds last) {
  const PrimitiveInfo *row = &primitive_table[id];
  summary->uses[id] = true;
  summary->effects |= row->effects;
  summary->stores_objects |= row->changes && last & KIND_CONTAINER;
  Kinds alike = row->effects & KEEPS ? KIND_VALUE : row->takes_key ? KIND_NONE : first & last;
  if (row->effects & IDENTIFIES)
    summary->compared |= alike;
  if (row->effects & COMPARES && alike & KIND_CONTAINER)
    summary->compared |= KIND_CONTAINER;
}

static void add_stmt_uses(Stmt *stmt, void *context) {
  Summary *summary = context;
  VEC_EACH (operand, stmt->operands) {
    summary->names_constructors |= operand.kind == ATOM_CONSTRUCTOR;
    if (operand.kind != ATOM_PRIMITIVE)
      continue;
    add_use(summary, operand.primitive->id, KIND_VALUE, KIND_VALUE);
    summary->effects_of_values |= primitive_table[operand.primitive->id].effects;
    summary->changed |= primitive_table[operand.primitive->id].changes;
  }
  if (stmt->kind != STMT_PRIMITIVE)
    return;
  Atoms operands = stmt->operands;
  add_use(summary, stmt->primitive, operands.count ? atom_kinds(operands.items[0]) : KIND_NONE,
          operands.count ? atom_kinds(VEC_LAST(operands)) : KIND_NONE);
  Part part = is_writer(stmt) ? accessed_part(summary->program, stmt) : (Part){0};
  if (part.kind == KIND_RECORD)
    summary->written_fields[part.constructor] |= field_bit(part);
  else
    summary->changed |= row_of(stmt)->changes;
}

const Summary *summarise(Program *program) {
  Summary *summary = NEW(program->arena, Summary);
  summary->program = program;
  summary->written_fields = NEW_ARRAY(program->arena, uint64_t, program->constructors.count);
  // Boxes, vectors and the like are there to be changed.
  summary->changed = ~(Kinds)(KIND_PAIR | KIND_RECORD | KIND_TUPLE);
  if (program->in_session) { // whose other entries may do anything
    summary->changed |= KIND_PAIR | KIND_RECORD;
    summary->compared = KIND_VALUE;
    summary->effects = RESUMES;
    summary->effects_of_values = ALL_EFFECTS;
    summary->stores_objects = true;
  }
  VEC_EACH (root, program->roots)
    each_nested_stmt(root->body, add_stmt_uses, summary);
  return summary;
}

bool may_change(const Summary *summary, Part part) {
  return summary->changed & part.kind ||
         (part.kind == KIND_RECORD && summary->written_fields[part.constructor] & field_bit(part));
}

Effects effects_of_call(const Summary *summary) {
  return CALLS | MAKES | (summary->effects & RESUMES);
}

Effects effects_of(const Summary *summary, const Stmt *stmt) {
  if (stmt->kind == STMT_COPY)
    return 0;
  if (stmt->kind != STMT_PRIMITIVE || makes_call(stmt))
    return effects_of_call(summary);
  Effects effects = (row_of(stmt)->effects & ORDERING) | (operands_fit(stmt) ? 0 : FAILS);
  if (is_reader(stmt) && !may_change(summary, accessed_part(summary->program, stmt)))
    effects &= ~(Effects)READS;
  return effects;
}

// Of two errors only the first is seen. What follows a call that returns twice is done twice, and
// would make two objects.
static bool disturbs(Effects a, Effects b) {
  return (a & ACTS && b & (FAILS | READS | ACTS)) || (a & FAILS && b & FAILS) ||
         (a & RESUMES && b & MAKES);
}

bool may_reorder(Effects a, Effects b) {
  return !disturbs(a, b) && !disturbs(b, a);
}

bool only_allocates(const Stmt *stmt) {
  return (row_of(stmt)->effects & (MAKES | FAILS | ACTS)) == MAKES;
}
