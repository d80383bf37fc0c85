// The optimiser's passes. Each expects a fresh census, and none changes an answer or an error.
#ifndef CODEGEN_OPT_OPT_H
#define CODEGEN_OPT_OPT_H

#include "codegen/codegen.h"

void simplify(Program *program);
void uncurry(Program *program);
void unroll_recursion(Program *program);
void analyse_flow(Program *program);
void add_chain_entries(Program *program);
void call_chain_entries(Program *program);
void unbox_floats(Program *program);

// A copy with fresh variables. It still calls the original where the original calls itself.
Function *clone_function(Program *program, const Function *function);

// For a function that does nothing but return a new function, that one; otherwise NULL.
Function *curried_inner(const Function *function);

// What a primitive's value is without running it, or ATOM_NONE. May rewrite the statement.
Atom fold_primitive(Program *program, Stmt *stmt);

// Turns a call of a primitive that was passed as a value into a use of the primitive.
void open_primitive_call(Program *program, Stmt *call);

#endif
