// Memory that is freed all at once, and growing arrays that live in it.
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include "support/text.h"

#include <stddef.h>

// Zero-initialised, an Arena is empty and ready to use.
typedef struct {
  struct ArenaChunk *chunks;
  char *next;
  size_t room;
} Arena;

// The memory is zeroed.
void *arena_allocate(Arena *arena, size_t size);
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_take_text(Arena *arena, Text *text); // frees the text
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
void arena_free(Arena *arena);

#define NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) \
  ((Type *)arena_allocate(arena, sizeof(Type) * (size_t)(count)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

// A growing array; zero-initialised, it is empty.
#define VEC(Type)        \
  struct {               \
    Type *items;         \
    int count, capacity; \
  }

// Returns `items`, moved to a larger place if it is full.
void *vec_make_room(Arena *arena, void *items, int count, int *capacity, size_t item_size);

// `item` is evaluated before the array grows, so computing it may itself push.
#define VEC_PUSH(arena, vec, item)                                                                 \
  do {                                                                                             \
    __typeof__(*(vec).items) pushed_ = (item);                                                     \
    (vec).items = vec_make_room(arena, (vec).items, (vec).count, &(vec).capacity, sizeof pushed_); \
    (vec).items[(vec).count++] = pushed_;                                                          \
  } while (0)

#define VEC_LAST(vec) ((vec).items[(vec).count - 1])
#define VEC_POP(vec) ((vec).items[--(vec).count])

// Runs the next statement with `name` as a copy of each item, those pushed meanwhile included.
#define VEC_EACH(name, vec)                                                                   \
  for (int name##_at = 0, name##_go = 1; name##_go && name##_at < (vec).count; name##_at++)   \
    for (__typeof__(*(vec).items) name = (name##_go = 0, (vec).items[name##_at]); !name##_go; \
         name##_go = 1)

#endif
