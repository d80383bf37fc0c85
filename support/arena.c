// Memory that is freed all at once, and growing arrays that live in it.
#include "support/arena.h"

#include <stdlib.h>
#include <string.h>

// Under AddressSanitizer each allocation is a chunk of its own, so that overruns are seen.
#ifdef ARENA_SEPARATE
enum { CHUNK_SIZE = 0 };
#else
enum { CHUNK_SIZE = 32 * 1024 };
#endif

typedef struct ArenaChunk {
  struct ArenaChunk *previous;
  char bytes[];
} ArenaChunk;

static char *new_chunk(Arena *arena, size_t size) {
  ArenaChunk *chunk = resize_or_exit(NULL, sizeof(ArenaChunk) + size);
  chunk->previous = arena->chunks;
  arena->chunks = chunk;
  return memset(chunk->bytes, 0, size);
}

void *arena_allocate(Arena *arena, size_t size) {
  size = size ? (size + 7) & ~(size_t)7 : 8;
  if (size > CHUNK_SIZE / 4)
    return new_chunk(arena, size);
  if (size > arena->room) {
    arena->next = new_chunk(arena, CHUNK_SIZE);
    arena->room = CHUNK_SIZE;
  }
  arena->room -= size;
  arena->next += size;
  return arena->next - size;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
  return memcpy(arena_allocate(arena, length + 1), bytes, length);
}

char *arena_take_text(Arena *arena, Text *text) {
  char *string = arena_string(arena, text_string(text), text->length);
  text_free(text);
  return string;
}

char *arena_printf(Arena *arena, const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  text_vprintf(&text, format, arguments);
  va_end(arguments);
  return arena_take_text(arena, &text);
}

void arena_free(Arena *arena) {
  while (arena->chunks) {
    ArenaChunk *chunk = arena->chunks;
    arena->chunks = chunk->previous;
    free(chunk);
  }
  *arena = (Arena){0};
}

void *vec_make_room(Arena *arena, void *items, int count, int *capacity, size_t item_size) {
  if (count < *capacity)
    return items;
  *capacity = count ? count * 2 : 2;
  void *larger = arena_allocate(arena, (size_t)*capacity * item_size);
  return count ? memcpy(larger, items, (size_t)count * item_size) : larger;
}
