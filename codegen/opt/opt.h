// The optimiser's passes. Each starts from a fresh census, and none changes an answer or an error.
#ifndef CODEGEN_OPT_OPT_H
#define CODEGEN_OPT_OPT_H

#include "codegen/codegen.h"

// All that goes from one pass to the next.
typedef struct {
  Program *program;
  Arena scratch; // holds the census and the pass's own tables, and is freed after the pass
  Census *census;
  int fuel;              // how many more statements may be copied
  bool pairs_change;     // so a pair may no longer hold what it was made of
  Functions new_workers; // from uncurry, for the simplifier that follows it
} Optimiser;

void simplify(Optimiser *optimiser);
void uncurry(Optimiser *optimiser);
void unroll_recursion(Optimiser *optimiser);
void analyse_flow(Optimiser *optimiser);
void add_chain_entries(Optimiser *optimiser);
void call_chain_entries(Optimiser *optimiser);
void unbox_floats(Optimiser *optimiser);

// A copy with fresh variables. It still calls the original where the original calls itself.
Function *clone_function(Optimiser *optimiser, const Function *function);

// For a function that does nothing but return a new function, that one; otherwise NULL.
Function *curried_inner(Census *census, const Function *function);

// What a primitive's value is without running it, or ATOM_NONE. May rewrite the statement.
// `maker` is the statement that made its first operand, or NULL.
Atom fold_primitive(Program *program, Stmt *stmt, const Stmt *maker);

// Turns a call of a primitive that was passed as a value into a use of the primitive.
void open_primitive_call(Program *program, Stmt *call);

// Gives a call of a known variadic function one argument for each parameter, if its count is right.
// The list of the rest is made in `before`.
void adapt_call(Program *program, Stmt *call, Block *before);

#endif
