// A hash table from a pair of machine words to a number, with open addressing.
#include "support/table.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static TableEntry *table_probe(const Table *table, intptr_t first, intptr_t second) {
  const uint64_t golden = 0x9E3779B97F4A7C15ULL;
  size_t at = (size_t)((((uint64_t)first * golden + (uint64_t)second) * golden) >> 32);
  for (;; at++) {
    TableEntry *entry = &table->entries[at & (table->capacity - 1)];
    if (!entry->first || (entry->first == first && entry->second == second))
      return entry;
  }
}

static void table_grow(Table *table) {
  Table old = *table;
  table->capacity = old.capacity ? old.capacity * 2 : 64;
  table->entries = resize_or_exit(NULL, table->capacity * sizeof(TableEntry));
  memset(table->entries, 0, table->capacity * sizeof(TableEntry));
  for (size_t i = 0; i < old.capacity; i++)
    if (old.entries[i].first)
      *table_probe(table, old.entries[i].first, old.entries[i].second) = old.entries[i];
  free(old.entries);
}

long *table_at(Table *table, intptr_t first, intptr_t second) {
  if (table->count * 2 >= table->capacity)
    table_grow(table);
  TableEntry *entry = table_probe(table, first, second);
  table->count += !entry->first;
  entry->first = first;
  entry->second = second;
  return &entry->value;
}

long table_get(const Table *table, intptr_t first, intptr_t second) {
  return table->capacity ? table_probe(table, first, second)->value : 0;
}

void table_free(Table *table) {
  free(table->entries);
  memset(table, 0, sizeof *table);
}
