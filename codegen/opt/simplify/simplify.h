// What the parts of the simplifier share.
#ifndef CODEGEN_OPT_SIMPLIFY_H
#define CODEGEN_OPT_SIMPLIFY_H

#include "codegen/opt/opt.h"

// A copy of `general` for some known arguments. A call inside the copy with the same arguments
// calls the copy, which is how self-application turns into plain recursion.
typedef struct Specialisation {
  const Function *general;
  Atom *known; // by parameter; ATOM_NONE where the copy still has the parameter
  Function *special;
  const struct Specialisation *outer;
} Specialisation;

typedef struct {
  Atom replacement;  // or ATOM_NONE
  const Stmt *maker; // once that is simplified
  int jumps;         // to it, if it is a label, that have been kept
  bool moves;        // its body, to its only jump
} VarState;

typedef enum { VISIT_WAITING, VISIT_RUNNING, VISIT_DONE, VISIT_MOVED } Visit;

typedef struct {
  Visit visit;
  bool recursive;
  bool pinned; // a new worker, which must not be folded back into its wrapper yet
  const Specialisation *specialisations; // in scope where it is defined
} FunctionState;

// Each function is written by a Simplifier of its own; all share the tables.
typedef struct {
  Optimiser *optimiser;
  IdTable *vars, *functions;
  int size, depth;         // of the function being written
  bool is_cold, runs_once; // likewise
  Findings findings;       // likewise
  int nesting;
  Span call_span; // of the call being inlined, where the library's statements now are
  const Specialisation *specialisations;
} Simplifier;

static inline VarState *var_state(const Simplifier *simplifier, const Var *var) {
  return id_table_at(simplifier->vars, var->id);
}

static inline FunctionState *state_of(const Simplifier *simplifier, const Function *function) {
  return id_table_at(simplifier->functions, function->id);
}

static inline Usage *usage(const Simplifier *simplifier, const Var *var) {
  return usage_of(simplifier->optimiser->census, var);
}

static inline Extent extent(const Simplifier *simplifier, const Function *function) {
  return *extent_of(simplifier->optimiser->census, function);
}

static inline const Stmt *maker_of_first_operand(const Simplifier *simplifier, const Stmt *stmt) {
  const Var *first = stmt->operands.count > 0 ? atom_var(stmt->operands.items[0]) : NULL;
  return first ? var_state(simplifier, first)->maker : NULL;
}

// Those that take `out` add statements to it, and return the value.

// simplify.c
Atom simplify_into(Simplifier *simplifier, Block source, Block *out);
Block simplify_block(Simplifier *simplifier, Block source, int findings);
Atom keep_stmt(Simplifier *simplifier, Stmt *stmt, Block *out);
void keep_operand(Simplifier *simplifier, Atom operand);
void replace_var(const Simplifier *simplifier, const Var *var, Atom value);

// inline.c
Atom simplify_known_call(Simplifier *simplifier, Stmt *call, Function *callee, Block *out);

// branches.c
Atom simplify_if(Simplifier *simplifier, Stmt *stmt, Block *out);
Atom simplify_switch(Simplifier *simplifier, Stmt *stmt, Block *out);
Atom simplify_join(Simplifier *simplifier, Stmt *stmt, Block *out);
Atom simplify_jump(Simplifier *simplifier, Stmt *jump, Block *out);

#endif
