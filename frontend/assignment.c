// Finds where a program changes a variable or data, which substitution cannot explain.
#include "frontend/frontend.h"

#include <string.h>

// The library may use assignment inside, as for a buffer. Only these let a program see it.
static bool changes_data(const char *name) {
  static const char of_ml[] =
      "incr decr Array.set Array.unsafe_set Array.fill Array.blit Array.sort Array.stable_sort "
      "Array.fast_sort Bytes.set Bytes.unsafe_set Bytes.fill Bytes.blit Bytes.blit_string "
      "String.blit";
  static const char *const ml_modules[] = {"Hashtbl.", "Queue.", "Stack.", "Buffer."};
  name += strspn(name, "#%");
  for (int i = 0; i < COUNT_OF(ml_modules); i++)
    if (strncmp(name, ml_modules[i], strlen(ml_modules[i])) == 0)
      return true;
  return strchr(name, '!') || is_listed(of_ml, name);
}

// A function of the library, or the setter of a struct.
static bool is_built_for_it(const Variable *variable) {
  return variable->name->text[0] == '#' || !variable->owner || is_bound_to_builtin(variable);
}

// `is_defined` says that the node is the right side of a recursive binding.
static const Node *search(Node *node, bool is_programs, bool is_defined) {
  if (node->in_library && node->kind == NODE_LAMBDA)
    return NULL;
  is_programs = node->builtin && node->kind == NODE_LAMBDA && is_defined
                    ? false
                    : is_programs || !node->synthetic;
  if (is_programs &&
      ((node->kind == NODE_ASSIGN && !node->builtin) ||
       (node->kind == NODE_PRIMITIVE && primitive_table[node->primitive.id].changes) ||
       (node->kind == NODE_VARIABLE && is_built_for_it(node->reference.variable) &&
        changes_data(node->reference.variable->name->text))))
    return node;
  EACH_CHILD (child, node) {
    const Node *found = search(*child, is_programs, node->kind == NODE_REC);
    if (found)
      return found;
  }
  return NULL;
}

const Node *find_assignment(Node *program) {
  return search(program, true, false);
}
