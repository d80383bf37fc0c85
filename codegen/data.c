// Applies what a primitive's row says about data to the operands of one statement.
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

// The range of an ML type starts with the type itself, which makes no records if it has variants.
static Forms forms_by(FormsRule rule, const Stmt *stmt, Forms if_unsaid) {
  switch (rule) {
  case FORM_BY_COUNT: return one_form(-stmt->operands.count);
  case FORM_OF_TWO: return one_form(-2);
  case FORM_BY_SIZE: return one_form(-(int)stmt->operands.items[1].number);
  case FORM_FIRST: return one_form(form_at(stmt, 0));
  case FORM_SECOND: return one_form(form_at(stmt, 1));
  case FORM_LAST: return one_form(form_at(stmt, stmt->operands.count - 1));
  case FORMS_BETWEEN: return (Forms){form_at(stmt, 1), form_at(stmt, 2)};
  case FORMS_OF_TYPE:
    return (Forms){form_at(stmt, 1) + (form_at(stmt, 1) < form_at(stmt, 2)), form_at(stmt, 2)};
  default: return if_unsaid;
  }
}

Forms built_forms(const Stmt *stmt) {
  const PrimitiveInfo *row = row_of(stmt);
  return forms_by(row->built_forms, stmt,
                  row->gives & (KIND_RECORD | KIND_TUPLE) ? ANY_FORM : NO_FORM);
}

Forms required_forms(const Stmt *stmt) {
  return forms_by(row_of(stmt)->required_forms, stmt, ANY_FORM);
}

Forms tested_forms(const Stmt *stmt) {
  return forms_by(row_of(stmt)->tested_forms, stmt, NO_FORM);
}

bool is_builder(const Stmt *stmt) {
  return row_of(stmt)->access.how == ACCESS_BUILDS;
}

bool is_reader(const Stmt *stmt) {
  return row_of(stmt)->access.how == ACCESS_READS;
}

bool is_writer(const Stmt *stmt) {
  return row_of(stmt)->access.how == ACCESS_WRITES;
}

int first_part(const Stmt *builder) {
  return row_of(builder)->built_forms == FORM_FIRST;
}

Part built_part(const Program *program, const Stmt *builder, int operand) {
  return part_at(program, row_of(builder)->gives, built_forms(builder).first,
                 operand - first_part(builder));
}

Part accessed_part(const Program *program, const Stmt *stmt) {
  Access access = row_of(stmt)->access;
  int index = access.index == INDEX_IN_SECOND  ? (int)stmt->operands.items[1].number
              : access.index == INDEX_IN_THIRD ? (int)stmt->operands.items[2].number
                                               : access.index;
  return part_at(program, access.kind, access.kind == KIND_RECORD ? form_at(stmt, 1) : 0, index);
}

bool is_shallow_use(const Stmt *stmt) {
  if (!row_of(stmt)->is_shallow)
    return stmt->kind == STMT_SWITCH;
  Atom object = stmt->operands.items[0];
  return kinds_within(atom_kinds(object) & KIND_CONTAINER, row_of(stmt)->takes[0]) &&
         forms_within(atom_forms(object), required_forms(stmt));
}
