// Code generation: from the core tree, through the intermediate representation, to C.
#ifndef CODEGEN_CODEGEN_H
#define CODEGEN_CODEGEN_H

#include "codegen/closures.h"
#include "frontend/frontend.h"

typedef struct {
  Level level;
  bool observed;   // tell runtime/inspect of every step; needs frames
  RecStrategy rec; // needs frames, unless it is REC_BOX
} LowerOptions;

Program *lower_program(Unit *unit, Node *tree, LowerOptions options);

const char *pass_name(int index); // of the optimiser; NULL past the last
typedef unsigned PassSet;         // with a bit for each index

// Adds the IR after each pass to `dumps`, unless that is NULL.
void optimise(Program *program, PassSet omitted, Text *dumps);

// Aborts if a pass has broken one of the rules in ir.h.
void check_ir(Program *program, const char *after_pass);

void show_ir(const Program *program, Text *out);
void show_closures(const Converted *converted, bool marks, Text *out); // see marks.h

typedef struct {
  bool for_libtcc;      // leave out main()
  bool shares_slots;    // for tcc; see emit/slots.c
  bool line_directives; // for debuggers
  bool omits_library;   // for a reader: its functions are only declared
  bool marks;           // see marks.h
  int parts;            // if over 1, the C is compiled this many times; see RCF_SHARED_BY_PARTS
  size_t max_stack, max_heap;
} EmitOptions;

// The program's own C, which expects the runtime's headers before it.
void emit_c(const Converted *converted, EmitOptions options, Text *out);

#endif
