// A row of facts for each id, so that a pass keeps what it learns to itself.
#ifndef SUPPORT_ID_TABLE_H
#define SUPPORT_ID_TABLE_H

#include "support/arena.h"

// It grows as new ids are met, and its rows never move.
typedef struct {
  Arena *arena;
  size_t row_size;
  VEC(char *) pages;
} IdTable;

#define ID_TABLE(memory, Row) ((IdTable){.arena = (memory), .row_size = sizeof(Row)})

// A row starts zeroed.
void *id_table_at(IdTable *table, int id);

#endif
