// Nested lists of words, and their layout as curly text.
#include "frontend/sexp.h"

#include <inttypes.h>
#include <string.h>

// Past INDENT_LIMIT, breaking lines would only make the text grow with the square of its depth.
enum { PAGE_WIDTH = 80, INDENT_LIMIT = 60 };

const Sexp *sexp_word(Arena *arena, const char *word) {
  Sexp *sexp = NEW(arena, Sexp);
  sexp->word = word;
  sexp->width = (int)strnlen(word, PAGE_WIDTH + 1);
  return sexp;
}

static const char *quoted(Arena *arena, String string) {
  Text text = {0};
  for (int i = 0; i < string.length; i++) {
    unsigned char byte = (unsigned char)string.bytes[i];
    if (byte == '"' || byte == '\\' || byte == '\n')
      text_printf(&text, "\\%c", byte == '\n' ? 'n' : byte);
    else if (byte < ' ')
      text_printf(&text, "\\u%04X", byte);
    else
      text_add_char(&text, (char)byte);
  }
  const char *result = arena_printf(arena, "\"%s\"", text_string(&text));
  text_free(&text);
  return result;
}

const Sexp *sexp_constant(Arena *arena, Constant constant) {
  switch (constant.kind) {
  case CONSTANT_SMALL: return sexp_word(arena, arena_printf(arena, "%" PRId64, constant.small));
  case CONSTANT_NUMERAL: return sexp_word(arena, constant.text.bytes);
  case CONSTANT_STRING: return sexp_word(arena, quoted(arena, constant.text));
  case CONSTANT_DATUM:
    return sexp_word(
        arena, arena_printf(
                   arena, constant_kinds(constant) & (KIND_STRING | KIND_CHARACTER) ? "%s" : "'%s",
                   constant.text.bytes));
  case CONSTANT_CONSTRUCTOR: return sexp_word(arena, constant.constructor->name);
  case CONSTANT_TRUE: return sexp_word(arena, "#t");
  case CONSTANT_FALSE: return sexp_word(arena, "#f");
  default: return sexp_word(arena, constant.kind == CONSTANT_EMPTY ? "empty" : "unit");
  }
}

Sexp *sexp_list(Arena *arena, const char *keyword, int heading) {
  Sexp *list = NEW(arena, Sexp);
  list->width = 1;
  list->heading = heading;
  return keyword ? sexp_add(arena, list, sexp_word(arena, keyword)) : list;
}

Sexp *sexp_add(Arena *arena, Sexp *list, const Sexp *item) {
  VEC_PUSH(arena, list->items, item);
  if (list->width <= PAGE_WIDTH) // beyond that, it only matters that it is too wide
    list->width += item->width + 1;
  return list;
}

void sexp_print_flat(const Sexp *sexp, Text *out) {
  text_add(out, sexp->word ? sexp->word : "{");
  VEC_EACH (item, sexp->items) {
    text_add(out, item_at > 0 ? " " : "");
    sexp_print_flat(item, out);
  }
  text_add(out, sexp->word ? "" : "}");
}

static void print_at(const Sexp *sexp, int column, Text *out) {
  if (sexp->word || column + sexp->width <= PAGE_WIDTH || column > INDENT_LIMIT) {
    sexp_print_flat(sexp, out);
    return;
  }
  int indent = column + (sexp->items.count > 0 && sexp->items.items[0]->word ? 2 : 1);
  text_add_char(out, '{');
  column++;
  VEC_EACH (item, sexp->items) {
    if (item_at >= sexp->heading) {
      text_add_char(out, '\n');
      text_add_repeated(out, ' ', (size_t)indent);
      column = indent;
    } else if (item_at > 0) {
      text_add_char(out, ' ');
    }
    print_at(item, column, out);
    column += item->width + 1;
  }
  text_add_char(out, '}');
}

void sexp_print(const Sexp *sexp, Text *out) {
  print_at(sexp, 0, out);
  text_add_char(out, '\n');
}
