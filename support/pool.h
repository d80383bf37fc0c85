// Gives each different string a number, so that a file need hold it only once.
#ifndef SUPPORT_POOL_H
#define SUPPORT_POOL_H

#include "support/arena.h"
#include "support/table.h"

// Zero-initialised, a Pool is empty and ready to use.
typedef struct {
  Arena arena;
  Table numbers; // by hash and attempt, plus one
  VEC(const char *) strings;
} Pool;

int pool_number(Pool *pool, const char *string); // from 0
void pool_free(Pool *pool);

#endif
