// What primitives do with data, so that no pass needs a list of its own.
//
//   record(Node, l, r)    builds the parts Node 0 and Node 1
//   field(t, Node, 1)     reads the part Node 1 of t
#include "codegen/data.h"

Forms either_form(Forms a, Forms b) {
  if (has_no_form(a) || has_no_form(b))
    return has_no_form(a) ? b : a;
  return (Forms){a.first < b.first ? a.first : b.first, a.last > b.last ? a.last : b.last};
}

Forms common_forms(Forms a, Forms b) {
  Forms common = {a.first > b.first ? a.first : b.first, a.last < b.last ? a.last : b.last};
  return has_no_form(common) ? NO_FORM : common;
}

// A struct's accessor also reads the structs that extend it.
static Part part_at(const Program *program, Kinds kind, int form, int index) {
  Constructor *const *all = program->constructors.items;
  while (kind == KIND_RECORD && all[form]->parent >= 0 &&
         all[all[form]->parent]->field_count > index)
    form = all[form]->parent;
  return (Part){kind, kind == KIND_RECORD ? form : 0, index};
}

static int form_at(const Stmt *stmt, int operand) {
  return stmt->operands.items[operand].constructor->number;
}

bool is_builder(const Stmt *stmt) {
  return is_primitive(stmt, PRIM_PAIR) || is_primitive(stmt, PRIM_CONS) ||
         is_primitive(stmt, PRIM_TUPLE) || is_primitive(stmt, PRIM_RECORD) ||
         is_primitive(stmt, PRIM_BOX) || is_primitive(stmt, PRIM_CELL);
}

int first_part(const Stmt *builder) {
  return builder->primitive == PRIM_RECORD;
}

Forms built_forms(const Stmt *stmt) {
  switch (stmt->primitive) {
  case PRIM_TUPLE: return one_form(-stmt->operands.count);
  case PRIM_RECORD:
  case PRIM_SOLE_RECORD: return one_form(form_at(stmt, 0));
  default:
    return primitive_table[stmt->primitive].gives & (KIND_RECORD | KIND_TUPLE) ? ANY_FORM : NO_FORM;
  }
}

Part built_part(const Program *program, const Stmt *builder, int operand) {
  return part_at(program, primitive_table[builder->primitive].gives, built_forms(builder).first,
                 operand - first_part(builder));
}

typedef struct {
  Kinds kind;
  bool writes;
  int index; // of the part, unless an operand gives it
} Access;

static const Access accesses[PRIMITIVE_COUNT] = {
    [PRIM_CAR] = {KIND_PAIR, false, 0},          [PRIM_SET_CAR] = {KIND_PAIR, true, 0},
    [PRIM_CDR] = {KIND_PAIR, false, 1},          [PRIM_SET_CDR] = {KIND_PAIR, true, 1},
    [PRIM_FST] = {KIND_TUPLE, false, 0},         [PRIM_SND] = {KIND_TUPLE, false, 1},
    [PRIM_TUPLE_GET] = {KIND_TUPLE, false, 0},   [PRIM_UNBOX] = {KIND_BOX, false, 0},
    [PRIM_SET_BOX] = {KIND_BOX, true, 0},        [PRIM_ASSIGN] = {KIND_BOX, true, 0},
    [PRIM_CELL_GET] = {KIND_BOX, false, 0},      [PRIM_CELL_SET] = {KIND_BOX, true, 0},
    [PRIM_FIELD] = {KIND_RECORD, false, 0},      [PRIM_SET_FIELD] = {KIND_RECORD, true, 0},
    [PRIM_FIELD_OF] = {KIND_RECORD, false, 0},   [PRIM_SET_FIELD_OF] = {KIND_RECORD, true, 0},
    [PRIM_VECTOR_REF] = {KIND_VECTOR, false, 0}, [PRIM_VECTOR_SET] = {KIND_VECTOR, true, 0},
    [PRIM_FILL_TAIL] = {KIND_PAIR, true, 1},     [PRIM_ARRAY_SET] = {KIND_VECTOR, true, 0},
};

bool is_reader(const Stmt *stmt) {
  return stmt->kind == STMT_PRIMITIVE && accesses[stmt->primitive].kind && !is_writer(stmt);
}

bool is_writer(const Stmt *stmt) {
  return stmt->kind == STMT_PRIMITIVE && accesses[stmt->primitive].writes;
}

Part accessed_part(const Program *program, const Stmt *stmt) {
  Access access = accesses[stmt->primitive];
  if (access.kind == KIND_RECORD)
    return part_at(program, KIND_RECORD, form_at(stmt, 1), (int)stmt->operands.items[2].number);
  return (Part){access.kind, 0,
                stmt->primitive == PRIM_TUPLE_GET ? (int)stmt->operands.items[1].number
                                                  : access.index};
}

// The range of an ML type starts with the type itself, which makes no records if it has variants.
Forms required_forms(const Stmt *stmt) {
  switch (stmt->primitive) {
  case PRIM_FST:
  case PRIM_SND: return one_form(-2);
  case PRIM_IS_TUPLE_OF: return one_form(-(int)stmt->operands.items[1].number);
  case PRIM_FIELD_OF:
  case PRIM_SET_FIELD_OF: return one_form(form_at(stmt, 1));
  case PRIM_OF_TYPE:
  case PRIM_IS_VARIANT:
    return (Forms){form_at(stmt, 1) + (form_at(stmt, 1) < form_at(stmt, 2)), form_at(stmt, 2)};
  default: return ANY_FORM;
  }
}

Forms tested_forms(const Stmt *stmt) {
  switch (stmt->primitive) {
  case PRIM_IS_AMONG:
  case PRIM_IS_MADE_BY: return (Forms){form_at(stmt, 1), form_at(stmt, 2)};
  case PRIM_IS_VARIANT: return one_form(form_at(stmt, 3));
  case PRIM_IS_EXCEPTION: return one_form(form_at(stmt, 1));
  default: return NO_FORM;
  }
}

static bool looks_at_outside(const Stmt *stmt) {
  switch (stmt->primitive) {
  case PRIM_IS_TRUE:
  case PRIM_IS_FALSE:
  case PRIM_IS_AMONG:
  case PRIM_IS_MADE_BY:
  case PRIM_IS_INSTANCE:
  case PRIM_IS_VARIANT:
  case PRIM_IS_TUPLE_OF:
  case PRIM_STARTS_LIST:
  case PRIM_VECTOR_LENGTH:
  case PRIM_HAS_LENGTH:
  case PRIM_HAS_CHAIN:
  case PRIM_CALLABLE:
  case PRIM_ACCEPTS: return true;
  default: return accesses[stmt->primitive].kind || tested_kinds(stmt->primitive);
  }
}

bool only_glances(const Stmt *stmt) {
  if (stmt->kind != STMT_PRIMITIVE)
    return stmt->kind == STMT_SWITCH;
  if (!looks_at_outside(stmt))
    return false;
  Atom object = stmt->operands.items[0];
  return kinds_within(atom_kinds(object) & KIND_CONTAINER,
                      primitive_table[stmt->primitive].takes[0]) &&
         forms_within(atom_forms(object), required_forms(stmt));
}
