// What a statement may do, what the whole program may do, and so what may be reordered.
#ifndef CODEGEN_EFFECTS_H
#define CODEGEN_EFFECTS_H

#include "codegen/data.h"

// What the program as a whole may do.
typedef struct {
  const Program *program;
  bool uses[PRIMITIVE_COUNT]; // in a statement, or as a value
  Effects effects;            // of all of those
  Effects effects_of_values;  // of those that are values, which any call may reach
  Kinds changed;              // any part of such an object may be overwritten
  uint64_t *written_fields;   // by constructor, a set of the fields that are
  Kinds compared;             // two such objects may be told apart, though they are equal
  bool stores_objects;        // into older ones
  bool names_constructors;
} Summary;

const Summary *summarise(Program *program);

bool may_change(const Summary *summary, Part part); // once its object is built

// Those that decide where a statement may stand.
Effects effects_of(const Summary *summary, const Stmt *stmt);
Effects effects_of_call(const Summary *summary);

// Whether two statements with these effects may run in either order, if neither uses the other's
// result.
bool may_reorder(Effects a, Effects b);

// Whether it is a primitive that makes a new object, and can do nothing else that shows.
bool only_allocates(const Stmt *stmt);

#endif
