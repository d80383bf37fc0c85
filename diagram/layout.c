// Places the boxes by the tree that the frames form.
//
//   [E1 f]=(C1)   [E3] [E4] [E6]      One line of descent, the spine, runs down the left. Beside
//     |           [E7] [E9]           each of its frames is what that frame holds, and then its
//   [E2 g]=(C2)                       other children, in rows. Each of those is laid out likewise.
//     +-[E5] [E8]                     A long spine goes on in a new column.
//
// Each function places a box's belongings from that box's corner, and returns the size of it all.
#include "diagram/scene.h"

enum {
  GAP = 3,         // between neighbours: two lanes for arrows
  WIDE_GAP = 4,    // where more arrows gather
  LINK = 2,        // between the pairs of a list
  INDENT = 4,      // of children, past the trunk that they share
  DEEP = 3,        // frames; such a child is worth the spine
  TALL_FRAME = 16, // with what it holds; its children would be far away below it
};

// Puts `box` and its belongings, of this size, among those of `anchor`.
static void place(Box *box, Size size, const Box *anchor, Point at, Size *whole) {
  box->anchor = anchor;
  box->corner = at;
  whole->width = larger(whole->width, at.x + size.width);
  whole->height = larger(whole->height, at.y + size.height);
}

static Size lay_belongings(Box *box, int room);

// What the first `count` slots hold goes underneath, from left to right.
static Size lay_cells(Box *box, int count, int room) {
  Size whole = box->size = box->natural;
  Point at = {0, ROW + LINK};
  for (const Slot *slot = box->slots.items; slot < box->slots.items + count; slot++) {
    if (!slot->holds)
      continue;
    Size size = lay_belongings(slot->target, room);
    if (at.x > 0 && at.x + size.width > room)
      at = (Point){0, whole.height + LINK};
    place(slot->target, size, box, at, &whole);
    at.x += size.width + LINK;
  }
  return whole;
}

static bool is_pair(const Box *box) {
  return box->kind == BOX_CELLS && RCF_IS_PAIR(box->thing->value);
}

static Size lay_list(Box *first, int room) {
  Size whole = lay_cells(first, 1, room);
  Point at = {whole.width + LINK, 0};
  for (Box *box = first; is_pair(box) && box->slots.items[1].holds;) {
    box = box->slots.items[1].target;
    Size size = is_pair(box) ? lay_cells(box, 1, room) : lay_belongings(box, room);
    if (at.x + size.width > room)
      at = (Point){0, whole.height + LINK};
    place(box, size, first, at, &whole);
    at.x += size.width + LINK;
  }
  return whole;
}

// A slot is level with what it holds, so that the arrow is straight. A closure's arrow comes back
// just under it, and the two make the loop of a recursive binding.
static Size lay_rows(Box *box, int room) {
  Size whole = box->size = box->natural;
  int lanes = 0; // for the arrows that leave it
  VEC_EACH (slot, box->slots)
    lanes += slot.target && !slot.holds && lanes < GAP;
  whole.width += lanes;
  Point side = {box->size.width + WIDE_GAP + lanes / 2, 0};
  int stretch = 0, needed = 0; // the height at which the last arrow back arrives
  for (int i = 0; i < box->slots.count; i++) {
    Slot *slot = &box->slots.items[i];
    int top = box->first_row + ROW * i;
    stretch = larger(stretch, (slot->holds ? side.y : needed) - top);
    slot->corner.y = top + stretch;
    if (i > 0)
      slot[-1].size.height = slot->corner.y - slot[-1].corner.y;
    if (!slot->holds)
      continue;
    Size size = lay_belongings(slot->target, room - side.x);
    place(slot->target, size, box, (Point){side.x, slot->corner.y}, &whole);
    side.y = slot->corner.y + size.height + (slot->target->kind == BOX_CLOSURE ? 1 : LINK);
    if (slot->target->parent == box)
      needed = slot->corner.y + (slot->target->size.height > 3 ? 4 : 3);
  }
  box->size.height = larger(box->size.height + stretch, needed + (box->result ? ROW : 0));
  VEC_EACH (closure, box->extras) {
    const Slot *last = box->slots.count ? &VEC_LAST(box->slots) : NULL;
    side.y = larger(side.y, last ? last->corner.y : ROW);
    Size size = lay_belongings(closure, room - side.x);
    place(closure, size, box, side, &whole);
    if (closure_at == 0 && side.y < box->size.height)
      needed = larger(needed, side.y + (last && last->target ? 3 : 2));
    side.y += size.height + 1;
  }
  box->size.height = larger(box->size.height, needed);
  whole.height = larger(whole.height, box->size.height);
  return whole;
}

static Size lay_belongings(Box *box, int room) {
  return is_pair(box)             ? lay_list(box, room)
         : box->kind == BOX_CELLS ? lay_cells(box, box->slots.count, room)
                                  : lay_rows(box, room);
}

static bool is_top_level(const Box *box) {
  return box->kind == BOX_FRAME && box->thing->expression->top_level;
}

// The child that the spine goes on to, or NULL.
static Box *heir_of(const Box *frame) {
  Box *deepest = NULL, *top_level = NULL;
  int top_levels = 0;
  VEC_EACH (child, frame->children) {
    deepest = !deepest || child->depth > deepest->depth ? child : deepest;
    top_level = is_top_level(child) ? child : top_level;
    top_levels += is_top_level(child);
  }
  if (!deepest)
    return NULL;
  if (top_level && top_levels == 1 && deepest->depth < top_level->depth + DEEP)
    return top_level;
  bool is_lone_binder = frame->children.count == 1 && !deepest->result;
  return deepest->depth >= DEEP || is_lone_binder ? deepest : NULL;
}

typedef struct {
  Box *frame;
  Size size;
} Band;

static Size lay_tree(Scene *scene, Box *frame, Plan plan);

// A frame of the spine, with all that belongs to it but its heir.
static Size lay_band(Scene *scene, Box *frame, const Box *heir, Plan plan) {
  int room = plan.width;
  Size whole = lay_belongings(frame, room);
  int count = frame->children.count - (heir != NULL), widest = 0;
  Size *sizes = NEW_ARRAY(&scene->arena, Size, frame->children.count);
  VEC_EACH (child, frame->children)
    if (child != heir) {
      sizes[child_at] = lay_tree(
          scene, child, (Plan){(room - INDENT + GAP) / plan.share - GAP, 1, 1, plan.children});
      widest = larger(widest, sizes[child_at].width);
    }
  bool is_wanted = plan.children == BESIDE_IF_TALL ? heir || whole.height >= TALL_FRAME
                                                   : plan.children == BESIDE_IF_ROOM;
  bool beside = is_wanted && whole.width + WIDE_GAP + widest <= room;
  int left = beside ? whole.width + WIDE_GAP : heir || count > 1 ? INDENT : 0;
  Point at = {left, beside ? GAP : whole.height + WIDE_GAP};
  int bottom = at.y;
  VEC_EACH (child, frame->children) {
    if (child == heir)
      continue;
    if (at.x > left && at.x + sizes[child_at].width > room)
      at = (Point){left, bottom + WIDE_GAP};
    place(child, sizes[child_at], frame, at, &whole);
    child->hanging = beside ? HANGS_BESIDE : left ? HANGS_BELOW : HANGS_UNDER;
    bottom = larger(bottom, at.y + sizes[child_at].height);
    at.x += sizes[child_at].width + GAP;
  }
  return whole;
}

static Size lay_tree(Scene *scene, Box *frame, Plan plan) {
  VEC(Band) bands = {0};
  int total = 0;
  Box *next = frame;
  do {
    Box *heir = heir_of(next);
    VEC_PUSH(&scene->arena, bands, ((Band){next, lay_band(scene, next, heir, plan)}));
    total += VEC_LAST(bands).size.height + GAP;
    next = heir;
  } while (next);
  Size whole = bands.items[0].size;
  Point at = {0, whole.height + GAP};
  for (int i = 1, column = 1, done = at.y; i < bands.count; i++) {
    Band band = bands.items[i];
    bool turns = i > 1 && (done + band.size.height / 2) * plan.columns > total * column;
    if (turns) {
      at = (Point){whole.width + WIDE_GAP, 0};
      column++;
    }
    place(band.frame, band.size, frame, at, &whole);
    band.frame->hanging = turns ? HANGS_APART : HANGS_UNDER;
    at.y += band.size.height + GAP;
    done += band.size.height + GAP;
  }
  return whole;
}

void lay_out(Scene *scene, Plan plan) {
  Box *root = scene->boxes.items[0];
  Size whole = lay_tree(scene, root, plan);
  if (scene->answer)
    place(scene->answer, lay_belongings(scene->answer, larger(plan.width, whole.width)), root,
          (Point){0, whole.height + GAP}, &whole);
  root->corner = (Point){MARGIN, MARGIN + (scene->is_slide ? GAP : 0)};
  VEC_EACH (box, scene->boxes)
    if (box->anchor)
      box->corner = plus(box->anchor->corner, box->corner);
  if (scene->is_slide)
    whole.width = larger(whole.width, larger(width_of(scene->caption), width_of(scene->footnote)));
  scene->size =
      (Size){whole.width + 2 * MARGIN, root->corner.y + whole.height + MARGIN +
                                           (scene->is_slide && *scene->footnote ? GAP : 0)};
}

Point dot_of(const Box *box, const Slot *slot) {
  return (Point){box->corner.x + slot->corner.x + slot->size.width - 1,
                 box->corner.y + slot->corner.y + 1};
}
