// Names, each stored once, so that two can be compared by their addresses.
#include "frontend/unit.h"

#include <stdint.h>
#include <string.h>

static Symbol **slot_for(const Unit *unit, const char *bytes, size_t length) {
  uint32_t hash = 2166136261U; // FNV-1a
  for (size_t i = 0; i < length; i++)
    hash = (hash ^ (unsigned char)bytes[i]) * 16777619U;
  for (;; hash++) {
    Symbol **slot = &unit->symbols.slots[hash & (uint32_t)(unit->symbols.capacity - 1)];
    if (!*slot || (strncmp((*slot)->text, bytes, length) == 0 && !(*slot)->text[length]))
      return slot;
  }
}

Symbol *new_symbol(Unit *unit, const char *text) {
  Symbol *symbol = NEW(unit->arena, Symbol);
  *symbol = (Symbol){.text = text, .id = unit->symbols.count++};
  return symbol;
}

Symbol *intern_bytes(Unit *unit, const char *bytes, size_t length) {
  if (unit->symbols.interned.count * 2 >= unit->symbols.capacity) {
    unit->symbols.capacity = unit->symbols.capacity ? unit->symbols.capacity * 4 : 512;
    unit->symbols.slots = NEW_ARRAY(unit->arena, Symbol *, unit->symbols.capacity);
    VEC_EACH (symbol, unit->symbols.interned)
      *slot_for(unit, symbol->text, strlen(symbol->text)) = symbol;
  }
  Symbol **slot = slot_for(unit, bytes, length);
  if (!*slot) {
    *slot = new_symbol(unit, arena_string(unit->arena, bytes, length));
    VEC_PUSH(unit->arena, unit->symbols.interned, *slot);
  }
  return *slot;
}

Symbol *intern(Unit *unit, const char *text) {
  return intern_bytes(unit, text, strlen(text));
}

bool is_listed(const char *words, const char *word) {
  size_t length = strlen(word);
  for (const char *at = words; length && (at = strstr(at, word)); at += length)
    if ((at == words || strchr(" \n", at[-1])) && strchr(" \n", at[length]) &&
        !strpbrk(word, " \n"))
      return true;
  return false;
}

Symbol *intern_next_word(Unit *unit, const char **words) {
  const char *word = *words + strspn(*words, " ");
  size_t length = strcspn(word, " ");
  *words = word + length;
  return length ? intern_bytes(unit, word, length) : NULL;
}
