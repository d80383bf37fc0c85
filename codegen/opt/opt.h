// The optimiser's passes. Each starts from a fresh census, and none changes an answer or an error.
#ifndef CODEGEN_OPT_OPT_H
#define CODEGEN_OPT_OPT_H

#include "codegen/codegen.h"
#include "codegen/effects.h"
#include "support/table.h"

// All that goes from one pass to the next.
typedef struct {
  Program *program;
  Arena scratch; // holds the census and the pass's own tables, and is freed after the pass
  Census *census;
  const Summary *summary; // taken once, since passes only remove or copy what it counts
  int fuel;               // how many more statements may be copied
  bool has_changed;       // the pass has, though the program may be as large as before
  Functions new_workers;  // from uncurry, for the simplifier that follows it
} Optimiser;

void simplify(Optimiser *optimiser);
void uncurry(Optimiser *optimiser);
void unwind_recursion(Optimiser *optimiser);
void find_loops(Optimiser *optimiser);
void thread_jumps(Optimiser *optimiser);
void flatten_parameters(Optimiser *optimiser);
void promote_cells(Optimiser *optimiser);
void unroll_recursion(Optimiser *optimiser);
void analyse_flow(Optimiser *optimiser);
void add_chain_entries(Optimiser *optimiser);
void call_chain_entries(Optimiser *optimiser);
void unbox_floats(Optimiser *optimiser);
void allocate_statically(Optimiser *optimiser);
void find_one_shot_closures(Optimiser *optimiser);
void add_regions(Optimiser *optimiser);

// clone.c. A copy with fresh variables. It still calls the original where the original calls
// itself.
Function *clone_function(Optimiser *optimiser, const Function *function);

// edit.c
// Calls `visit` on each innermost block whose last statement gives `block` its value.
void each_exit(Block *block, void (*visit)(Block *exit, void *context), void *context);

// Both look inside nested functions too.
int count_uses(Block block, const Var *var);
void substitute(Block block, const Var *var, Atom value);

Atom value_of_block(Block block);

// loops.c. Makes the function's body a loop, of which these calls of it begin another round. Each
// may have operands at its end for some `extra` parameters, which start with the values of `first`.
void make_loop(Program *program, Function *function, Block calls, Vars extra, Atoms first);

// stores.c
bool is_outside_runs(Atom value); // so no region can give it back
bool has_unseen_stores(const Optimiser *optimiser);
void add_store_notes(Program *program, Block *block);

// unroll.c
bool is_worth_unrolling(const Function *function);

// uncurry.c. For a function that does nothing but return a new function, that one; otherwise NULL.
Function *curried_inner(Census *census, const Function *function);

// fold.c. What a primitive's value is without running it, or ATOM_NONE. May rewrite the statement.
// `maker` is the statement that made its first operand, or NULL; `is_next` if it comes just before.
Atom fold_primitive(const Optimiser *optimiser, Stmt *stmt, const Stmt *maker, bool is_next);

bool has_integer_operands(const Stmt *stmt);

// Turns a call of a primitive that was passed as a value into a use of the primitive.
void open_primitive_call(Program *program, Stmt *call);

// Gives a call of a known variadic function one argument for each parameter, if its count is right.
// The list of the rest is made in `before`.
void adapt_call(Program *program, Stmt *call, Block *before);

// narrow.c. What the tests on the way to a statement have shown.
typedef struct {
  Var *var;
  Kinds kinds;
  Forms forms;
  const Stmt *test; // or else, a test that has been made
  bool outcome;
} Finding;

typedef struct {
  Arena *arena;
  VEC(Finding) undo; // what each variable was known to be before
} Findings;

void learn(Findings *findings, Atom value, Kinds kinds, Forms forms);
void learn_from_checks(Findings *findings, const Stmt *primitive); // which has not failed
void learn_from_outcome(Findings *findings, const Stmt *test, bool outcome);
Atom earlier_outcome(const Findings *findings, const Stmt *test); // or ATOM_NONE
void unlearn_since(Findings *findings, int count);
void suspend_findings(Findings *findings);
void resume_findings(Findings *findings);

// Drops the cases that a switch's operand cannot reach.
void prune_cases(Stmt *choice);
Forms forms_of_case(const Stmt *choice, int index);

#endif
