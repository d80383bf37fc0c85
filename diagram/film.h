// Every scene of a run, packed for the page; pages/film.js unpacks them.
#ifndef DIAGRAM_FILM_H
#define DIAGRAM_FILM_H

#include "diagram/paint.h"
#include "support/pool.h"

enum { MOST_COLUMNS = 12 };

// A table of integers as text. Each is written as its difference from the one above it, five bits
// to a letter, so most take one.
typedef struct {
  Text text;
  long above[MOST_COLUMNS];
} Rows;

void add_row(Rows *rows, int count, const long *numbers);

#define ADD_ROW(rows, ...) add_row(rows, COUNT_OF(((long[]){__VA_ARGS__})), (long[]){__VA_ARGS__})

// What the films of one page share. A look is how a box or an arrow is drawn, wherever it is.
typedef struct {
  Pool shapes;   // as SVG
  Pool looks;    // each a column of numbers: a width, a height, and its shapes
  Table printed; // the numbers of looks, by their hashes
} Props;

// props.c. Looks are numbered from 1.
int look_of_shapes(Props *props, Size size, Shapes shapes);
int look_of_arrow(Props *props, const Arrow *arrow);

// The page knows a frame by this; 0 is the empty environment.
int frame_number(const Run *run, const Thing *frame);

// Adds a row for each change: the step, the key of what changes, its look or 0 if it goes, x and y.
void shoot_film(const Run *run, int width, Props *props, Rows *film);

#endif
