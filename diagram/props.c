// Keeps the page small: numbers take a letter or two, and what is drawn alike is written once.
#include "diagram/film.h"

static void add_number(Text *out, long number) {
  static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  unsigned long bits = number < 0 ? (unsigned long)-number * 2 - 1 : (unsigned long)number * 2;
  for (; bits >= 32; bits /= 32)
    text_add_char(out, letters[32 + bits % 32]);
  text_add_char(out, letters[bits]);
}

void add_row(Rows *rows, int count, const long *numbers) {
  for (int i = 0; i < count; i++) {
    add_number(&rows->text, numbers[i] - rows->above[i]);
    rows->above[i] = numbers[i];
  }
}

// Nearly every look has been seen before, and to write it out only to find that would be slow. So
// it is known by two independent hashes, which together are too long to agree by chance.
typedef struct {
  uint64_t first, second;
} Print;

static void take_in(Print *print, long number) {
  print->first = (print->first ^ (uint64_t)number) * 0x9E3779B97F4A7C15;
  print->first ^= print->first >> 29;
  print->second = (print->second + (uint64_t)number + 1) * 0xC2B2AE3D27D4EB4F;
  print->second ^= print->second >> 32;
}

static void take_in_pair(Print *print, int first, int second) {
  take_in(print, first * 0x100000000 + second);
}

static long *number_for(Props *props, Print print) {
  return table_at(&props->printed, (intptr_t)(print.first | 1), (intptr_t)print.second);
}

static Rows new_look(Size size) {
  Rows look = {0};
  ADD_ROW(&look, size.width);
  ADD_ROW(&look, size.height);
  return look;
}

static void add_markup(Props *props, Rows *look, Text *markup) {
  ADD_ROW(look, pool_number(&props->shapes, markup->bytes));
  text_free(markup);
}

static int finish_look(Props *props, Rows *look) {
  int number = pool_number(&props->looks, look->text.bytes) + 1;
  text_free(&look->text);
  return number;
}

int look_of_shapes(Props *props, Size size, Shapes shapes) {
  Print print = {0};
  take_in_pair(&print, size.width, size.height);
  VEC_EACH (shape, shapes) {
    take_in_pair(&print, shape.at.x, shape.at.y);
    take_in_pair(&print, shape.size.width, shape.size.height);
    take_in(&print, (long)shape.fill + 3 * (long)shape.stroke + shape.kind); // these are constants
    for (const char *at = shape.text; at && *at; at++)
      take_in(&print, *at);
  }
  long *number = number_for(props, print);
  if (*number == 0) {
    Rows look = new_look(size);
    VEC_EACH (shape, shapes) {
      Text markup = {0};
      add_svg_shape(&markup, &shape);
      add_markup(props, &look, &markup);
    }
    *number = finish_look(props, &look);
  }
  return (int)*number;
}

int look_of_arrow(Props *props, const Arrow *arrow) {
  Point tail = arrow->points.items[0];
  Print print = {0};
  take_in(&print, (long)colour_of(arrow));
  VEC_EACH (point, arrow->points)
    take_in_pair(&print, point.x - tail.x, point.y - tail.y);
  long *number = number_for(props, print);
  if (*number == 0) {
    Rows look = new_look((Size){0, 0});
    Text markup = {0};
    text_add(&markup, "<g>");
    add_svg_arrow(&markup, arrow, tail);
    text_add(&markup, "</g>");
    add_markup(props, &look, &markup);
    *number = finish_look(props, &look);
  }
  return (int)*number;
}
