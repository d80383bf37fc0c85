// What primitives do with data: which build it, which read or write a part, which only look at it.
#ifndef CODEGEN_DATA_H
#define CODEGEN_DATA_H

#include "codegen/ir.h"

static inline Forms one_form(int form) {
  return (Forms){form, form};
}

static inline bool forms_within(Forms forms, Forms allowed) {
  return forms.first > forms.last || (forms.first >= allowed.first && forms.last <= allowed.last);
}

Forms either_form(Forms a, Forms b);
Forms common_forms(Forms a, Forms b);

// One place in every object of a kind. All of a vector's items count as one.
typedef struct {
  Kinds kind;
  int constructor; // that declares the field, in a record
  int index;
} Part;

Part part_at(const Program *program, Kinds kind, int form, int index);

// A builder makes a pair, a tuple, a record or a box, whose parts are its last operands.
bool is_builder(const Stmt *stmt); // false of NULL
int first_part(const Stmt *builder);
Forms built_forms(const Stmt *stmt);
Part built_part(const Program *program, const Stmt *builder, int operand);

// These work on their first operand. A writer stores its last.
bool is_reader(const Stmt *stmt);
bool is_writer(const Stmt *stmt);
Part accessed_part(const Program *program, const Stmt *stmt);

// A primitive fails unless its first operand is among the first of these. A test of a record's
// constructor holds of the second.
Forms required_forms(const Stmt *stmt);
Forms tested_forms(const Stmt *stmt); // NO_FORM for any other primitive

// Whether the statement uses its first operand, if that is an object, without the runtime ever
// looking at the parts, as it does to print the object in an error.
bool only_glances(const Stmt *stmt);

#endif
