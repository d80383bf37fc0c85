// One step of a run as boxes and arrows.
#ifndef DIAGRAM_SCENE_H
#define DIAGRAM_SCENE_H

#include "diagram/diagram.h"
#include "diagram/grid.h"

// Boxes and arrows lie on a grid, and all lengths here are in its squares.
enum {
  PIXELS = 10, // in a square
  FONT_PIXELS = 13,
  LINE_PIXELS = 15,
  ROW = 2,    // the height of a heading or a binding
  TRUNK = 2,  // from a frame's left edge to the arrows that point at its parent
  MARGIN = 2, // around the picture
  // A slide of 1280 by 720 pixels shows this much with text of 11 pixels.
  SLIDE_WIDTH = 1280 * FONT_PIXELS / 11 / PIXELS,
  SLIDE_HEIGHT = 720 * FONT_PIXELS / 11 / PIXELS,
};

typedef struct Box Box;
typedef VEC(Box *) Boxes;

// A binding, or a part of data.
typedef struct {
  const char *name; // or NULL
  Content content;
  const char *text;
  Box *target;         // or NULL
  bool holds;          // the target is placed beside this slot
  bool is_written_out; // the target is a closure that has no box
  Point corner;        // within its box
  Size size;
} Slot;

typedef enum {
  BOX_EMPTY, // the empty environment
  BOX_FRAME,
  BOX_FOLD, // stands for what is left out
  BOX_CLOSURE,
  BOX_RECORD, // data whose parts have names, in rows
  BOX_CELLS,  // other data, from left to right
} BoxKind;

// How the arrow from a frame finds its parent.
typedef enum { HANGS_UNDER, HANGS_BELOW, HANGS_BESIDE, HANGS_APART } Hanging;

struct Box {
  BoxKind kind;
  int index;          // in the scene
  const Thing *thing; // for a fold, the frame that it hangs from; NULL stands for the empty one
  const char *label, *title;
  VEC(const char *) lines;
  VEC(Slot) slots;
  int name_width;     // of the column of names, or of the title of cells
  int first_row;      // how far down the slots begin
  const char *result; // of a call, or else how far that has come; otherwise NULL
  bool has_result, is_dead, is_current;
  Box *parent;    // of a frame, or the environment of a closure; or NULL
  Boxes children; // frames, in the order in which they were made
  Boxes extras;   // closures that were made here, and that no slot here holds
  int depth;      // of the tree of frames under it
  Size natural;   // before its rows stretch to meet what they hold

  // From layout.c.
  const Box *anchor; // while it works, `corner` is measured from this earlier box
  Point corner;
  Size size;
  Hanging hanging;
};

typedef enum { ARROW_PARENT, ARROW_ENVIRONMENT, ARROW_VALUE } ArrowKind;

typedef struct {
  ArrowKind kind;
  const Box *from, *to;
  int slot;
  VEC(Point) points;
} Arrow;

// How much a picture says. Each level is tried in turn, until the picture fits.
typedef struct {
  int body_lines, body_columns, title_columns;
  int short_run; // the most frames that are all shown
  int calls;     // that a longer run shows
  enum {
    DRAWS_ALL_DATA,
    DRAWS_LIVE_DATA,
    DRAWS_TOP_LEVEL_DATA,
    DRAWS_NO_DATA
  } data;                    // the rest is written as text
  bool writes_idle_closures; // those that no frame shown calls
} Detail;

// What is known of the whole run.
typedef struct {
  DiagramOptions options;
  Arena arena;
  // By serial. ML makes a frame for each parameter, and a closure between each two. Where all the
  // arguments come at once, the first frame's box shows them all.
  const Thing **first_frame, **next_frame;
  bool *is_fleeting; // a closure between two such frames
  bool *is_refused;  // the frame of a case whose guard has failed, which nothing points at
  long *settled;     // the step after which neither data nor anything in it changes
} Run;

typedef struct {
  const Run *run;
  long step;
  bool is_slide; // rather than a scene of the page
  Detail detail;
  Arena arena;
  int thing_count;                // made so far
  bool *is_shown;                 // of frames, by serial
  int frames, folded;             // how many there are, and are left out
  Boxes boxes;                    // the first is the empty environment
  Box *answer;                    // data that only the answer holds, or NULL
  const char *caption, *footnote; // of a slide
  VEC(Arrow) arrows;
  Size size;
} Scene;

static inline bool shows_end_of_run(const Scene *scene) {
  return rcf_history.ended && scene->step == rcf_history.steps.count - 1;
}

// survey.c
Run survey_run(DiagramOptions options);

// The box of a frame is that of its first frame. NULL stays NULL.
static inline const Thing *first_frame_of(const Run *run, const Thing *frame) {
  return frame && run->first_frame[frame->serial] ? run->first_frame[frame->serial] : frame;
}

// The call that a frame's box stands for at this step, or NULL.
const Call *call_of(const Scene *scene, const Thing *frame);

// Whether a binding is one of the functions that a struct or a define-type brings with it.
bool is_plumbing(const Thing *frame, int field);

// fold.c
void choose_frames(Scene *scene);
bool is_present(const Scene *scene, const Thing *thing); // it has a box, unless it is folded
bool is_running(const Scene *scene, const Thing *frame);

// boxes.c
void make_boxes(Scene *scene);

// words.c: what a box says, and how large that makes it.
int width_of(const char *text); // in squares, with a little room on each side
int pixels_of(const char *text);
const char *fitted(Arena *arena, const char *text, int columns);
const char *function_name_of(Scene *scene, const RcfExpression *function);
void write_box(Scene *scene, Box *box);

// layout.c
typedef struct {
  int width;   // at which rows wrap
  int columns; // that the spine is cut into
  int share;   // a child gets this part of its parent's width: 1, a half or a third
  enum { BESIDE_IF_TALL, BESIDE_NEVER, BESIDE_IF_ROOM } children;
} Plan;

void lay_out(Scene *scene, Plan plan);
Point dot_of(const Box *box, const Slot *slot); // where its arrow starts

// route.c. One router serves all the scenes of a film, and remembers its ways.
typedef struct Router Router;
Router *new_router(void);
void free_router(Router *router);

// arrows.c
void draw_arrows(Scene *scene, Router *router);

// scene.c. A `width` of 0 asks for the shape of a slide, and a caption.
Scene compose_scene(const Run *run, long step, int width, Router *router);
void draw_last_step(DiagramOptions options, void (*add_scene)(Scene *scene, Text *out), Text *out);

#endif
