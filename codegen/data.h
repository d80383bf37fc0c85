// What primitives do with data: which build it, which read or write a part, which only look at it.
#ifndef CODEGEN_DATA_H
#define CODEGEN_DATA_H

#include "codegen/ir.h"

static inline Forms one_form(int form) {
  return (Forms){form, form};
}

static inline bool has_no_form(Forms forms) {
  return forms.first > forms.last;
}

static inline bool forms_within(Forms forms, Forms allowed) {
  return has_no_form(forms) || (forms.first >= allowed.first && forms.last <= allowed.last);
}

Forms either_form(Forms a, Forms b);
Forms common_forms(Forms a, Forms b);

// One place in every object of a kind. All of a vector's items count as one.
typedef struct {
  Kinds kind;
  int constructor; // that declares the field, in a record
  int index;
} Part;

#define LIST_HEADS ((Part){KIND_PAIR, 0, 0})
#define LIST_TAILS ((Part){KIND_PAIR, 0, 1})
#define VECTOR_ITEMS ((Part){KIND_VECTOR, 0, 0})

// A builder makes a pair, a tuple, a record or a box, whose parts are its last operands.
bool is_builder(const Stmt *stmt); // false of NULL
int first_part(const Stmt *builder);
Forms built_forms(const Stmt *stmt);
Part built_part(const Program *program, const Stmt *builder, int operand);

// These work on their first operand. A writer stores its last.
bool is_reader(const Stmt *stmt);
bool is_writer(const Stmt *stmt);
Part accessed_part(const Program *program, const Stmt *stmt);

// The forms that a primitive's first operand must have, or the primitive fails.
Forms required_forms(const Stmt *stmt);

// The forms of which a test of a record's constructor is true; NO_FORM for any other primitive.
Forms tested_forms(const Stmt *stmt);

// Whether the statement uses its first operand, if that is an object, without the runtime ever
// looking at the parts, as it does to print the object in an error.
bool is_shallow_use(const Stmt *stmt);

#endif
