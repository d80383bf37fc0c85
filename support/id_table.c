// A row of facts for each id, in pages that are made when they are first used.
#include "support/id_table.h"

enum { PAGE_ROWS = 64 };

void *id_table_at(IdTable *table, int id) {
  while (table->pages.count <= id / PAGE_ROWS)
    VEC_PUSH(table->arena, table->pages, NULL);
  char **page = &table->pages.items[id / PAGE_ROWS];
  if (!*page)
    *page = arena_allocate(table->arena, PAGE_ROWS * table->row_size);
  return *page + (size_t)(id % PAGE_ROWS) * table->row_size;
}
