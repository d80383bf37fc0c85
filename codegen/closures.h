// What closure conversion decides, for the emitter to carry out.
#ifndef CODEGEN_CLOSURES_H
#define CODEGEN_CLOSURES_H

#include "codegen/census.h"
#include "codegen/effects.h"

typedef struct {
  bool escapes;   // it is used as a value, so it has a closure
  bool allocated; // the closure is on the heap, and not static
  Vars captures;  // held by its closure, or passed as extra arguments if it has none
} Closure;

typedef struct {
  const Function *owner; // that gives it its value
  bool is_global;        // other functions read it from a global, and do not capture it
  int global;
} Home;

typedef struct {
  Program *program;
  Census *census;
  const Summary *summary;
  Functions functions; // all of them
  Closure *closures;   // by function id
  Home *homes;         // by variable id
  int global_count;
  bool keeps_roots; // old data may be made to point at new; see runtime/heap/roots.c
} Converted;

// globals.c. NULL if flat closures would be unreasonably large.
const Converted *convert_closures(Program *program);

// closures.c. The second gives up, with false, once a function captures more than `limit`.
void find_owners(Converted *result);
bool find_captures(Converted *result, int limit);

static inline Closure *closure_of(const Converted *converted, const Function *function) {
  return &converted->closures[function->id];
}

static inline Home *home_of(const Converted *converted, const Var *var) {
  return &converted->homes[var->id];
}

static inline bool is_static_closure(const Converted *converted, const Var *var) {
  return var->function && !closure_of(converted, var->function)->allocated;
}

// The function that defines a global reads its own copy.
static inline bool reads_as_global(const Converted *converted, const Function *reader,
                                   const Var *var) {
  return home_of(converted, var)->is_global && home_of(converted, var)->owner != reader;
}

#endif
