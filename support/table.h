// A hash table from a pair of machine words to a number.
#ifndef SUPPORT_TABLE_H
#define SUPPORT_TABLE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
  intptr_t first, second; // `first` is zero in a free entry
  long value;
} TableEntry;

// Zero-initialised, a Table is empty and ready to use.
typedef struct {
  TableEntry *entries;
  size_t count, capacity;
} Table;

// The value for a key whose first word is not zero; a new key starts at 0. The pointer lasts
// until the next call.
long *table_at(Table *table, intptr_t first, intptr_t second);

// The value for a key, or 0.
long table_get(const Table *table, intptr_t first, intptr_t second);

void table_free(Table *table);

#endif
