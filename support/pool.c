// Gives each different string a number.
#include "support/pool.h"

#include <string.h>

int pool_number(Pool *pool, const char *string) {
  uint64_t hash = 0xcbf29ce484222325; // FNV-1a
  for (const char *at = string; *at; at++)
    hash = (hash ^ (unsigned char)*at) * 0x100000001b3;
  for (int attempt = 0;; attempt++) {
    long *number = table_at(&pool->numbers, (intptr_t)(hash | 1), attempt);
    if (*number == 0) {
      VEC_PUSH(&pool->arena, pool->strings, arena_string(&pool->arena, string, strlen(string)));
      *number = pool->strings.count;
    }
    if (strcmp(pool->strings.items[*number - 1], string) == 0)
      return (int)*number - 1;
  }
}

void pool_free(Pool *pool) {
  table_free(&pool->numbers);
  arena_free(&pool->arena);
  *pool = (Pool){0};
}
