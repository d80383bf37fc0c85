// Searches a notation's names for the primitives.
#include "frontend/spelling.h"

#include "frontend/unit.h"

Primitive primitive_spelled(const Spelling *spellings, const char *name) {
  while (spellings->names && !is_listed(spellings->names, name))
    spellings++;
  return spellings->primitive;
}

const char *names_of_primitive(const Spelling *spellings, Primitive primitive) {
  while (spellings->names && spellings->primitive != primitive)
    spellings++;
  return spellings->names;
}
