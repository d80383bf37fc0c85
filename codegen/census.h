// How often each variable is used, and how large each function is.
#ifndef CODEGEN_CENSUS_H
#define CODEGEN_CENSUS_H

#include "codegen/ir.h"
#include "support/id_table.h"

typedef struct {
  int uses;    // as any operand
  int calls;   // as the callee
  bool varies; // it is a parameter that some recursive call changes
} Usage;

typedef struct {
  int own;   // statements
  int total; // with those of nested functions
  int depth; // of ifs within ifs
  bool loops;
} Extent;

// A pass that copies or moves code updates its census as it goes.
typedef struct {
  IdTable usages, extents;
} Census;

// With `prune`, also removes what is unused and has no effect.
Census *take_census(Arena *arena, Program *program, bool prune);

Usage *usage_of(Census *census, const Var *var);
Extent *extent_of(Census *census, const Function *function);

// Whether every use of the function is a call by name, so that it needs no closure.
bool is_only_called(Census *census, const Function *function);

// The same, and the runtime does not call it either, so a pass may change how it is called.
bool has_only_known_calls(Census *census, const Function *function);

// Where the statement at this index starts: at the one before, if that is the test of its if alone.
// The two should stay together, so that the test is written as a condition of C.
int start_with_test(Census *census, Block block, int index);

// Brings a function's extent up to date, given those of the functions inside it.
void measure(Census *census, const Function *function);

#endif
