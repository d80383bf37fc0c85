// Cuts a large function into parts, each of which ends by calling the next.
//
//   function f(x): a; b; c    becomes    function f(x): a; function part(): b; c
//                                                       return part()
#include "codegen/lower/lower.h"

// C compilers crawl on, or refuse, a function that is much larger or deeper.
enum { PART_SIZE = 200, PART_DEPTH = 30 };

// At -Og a function is cut only where it must be, and the C compiler does not optimise.
enum { READABLE_PART_SIZE = 2000, READABLE_PART_DEPTH = 100 };

void split_if_large(Lowering *lowering, const Node *at) {
  bool is_flat = lowering->options.level == LEVEL_FLAT;
  if (++lowering->here.size <= (is_flat ? READABLE_PART_SIZE : PART_SIZE) &&
      lowering->here.depth <= (is_flat ? READABLE_PART_DEPTH : PART_DEPTH))
    return;
  Function *whole = lowering->here.function;
  Function *part = new_function_like(lowering->program, whole);
  part->span = at->span;
  part->in_library = at->in_library;
  part->role = "a part of a large function";
  part->is_builtin = true;
  part->runs_once = whole->runs_once;
  enter_function(lowering, part);
}

Atom leave_parts(Lowering *lowering, int outer_places, Atom value) {
  Program *program = lowering->program;
  while (lowering->suspended.count > outer_places) {
    Function *part = lowering->here.function;
    leave_function(lowering, value);
    add_function(program, lowering->here.block, part);
    value = add_call(program, lowering->here.block, site_of_function(program, part),
                     var_atom(part->name), NO_ATOMS);
  }
  return value;
}
