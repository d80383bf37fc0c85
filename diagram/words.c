// What each box says, and how large that makes it. All text is in one monospaced font, so its width
// is known without asking a font.
#include "diagram/scene.h"
#include "support/escape.h"
#include "support/utf8.h"

#include <string.h>

enum { NAME_COLUMNS = 28, BODY_LIMIT = 300, TEXT_PADDING = 12 };

// A character of DejaVu Sans Mono or Menlo is 0.602 of the font's size; other such fonts' are less.
int pixels_of(const char *text) {
  return (columns_of(text) * FONT_PIXELS * 602 + 999) / 1000;
}

static int squares(int pixels) {
  return (pixels + PIXELS - 1) / PIXELS;
}

int width_of(const char *text) {
  return squares(pixels_of(text) + TEXT_PADDING);
}

// How many bytes of the text fit.
static size_t fitting(const char *text, int columns) {
  const char *at = text, *next = text;
  for (size_t length = strlen(text); length > 0; at = next)
    if ((columns -= utf8_width(take_character(&next, &length))) < 0)
      break;
  return (size_t)(at - text);
}

const char *fitted(Arena *arena, const char *text, int columns) {
  if (strlen(text) <= (size_t)columns || !text[fitting(text, columns)])
    return text;
  return arena_printf(arena, "%.*s\u2026", (int)fitting(text, columns - 1), text);
}

// Code breaks best at a blank that is inside few brackets, and before a case.
static size_t line_length(const char *text, int columns) {
  size_t most = fitting(text, columns), best = most;
  if (!text[most])
    return most;
  for (int i = 0, depth = 0, least = INT_MAX; (size_t)i <= most; i++) {
    depth += (strchr("{([", text[i]) != NULL) - (strchr("})]", text[i]) != NULL);
    int cost = text[i + 1] == '|' ? depth - 1 : depth;
    if (text[i] == ' ' && 2 * (size_t)i > most && cost <= least) {
      best = (size_t)i;
      least = cost;
    }
  }
  return best;
}

static void add_body(Scene *scene, Box *box, const char *body) {
  int columns = scene->detail.body_columns;
  while (*body && box->lines.count < scene->detail.body_lines - 1) {
    size_t length = line_length(body, columns);
    VEC_PUSH(&scene->arena, box->lines, arena_string(&scene->arena, body, length));
    body += length + (body[length] == ' ');
  }
  if (*body)
    VEC_PUSH(&scene->arena, box->lines, fitted(&scene->arena, body, columns));
}

static const char *source_of(Scene *scene, const RcfExpression *expression) {
  Text text = {0};
  rcf_add_source(&text, expression, BRIEF_WIDTH);
  return arena_take_text(&scene->arena, &text);
}

const char *function_name_of(Scene *scene, const RcfExpression *function) {
  const char *name = !function->name || (function->is_inner && !rcf_is_ml())
                         ? source_of(scene, function)
                         : function->name;
  return fitted(&scene->arena, name, NAME_COLUMNS);
}

static void add_span(Text *out, int start, int end) {
  text_add_excerpt(out, rcf_watch.inspection->bare_source + start, (size_t)(end - start),
                   BODY_LIMIT);
}

// Those of ML's `let f x y` are shown together, as its frames are.
static const char *parameters_of(Scene *scene, const RcfExpression *lambda) {
  Text text = {0};
  rcf_add_parameters(&text, lambda);
  if (lambda->later_end > lambda->later_start) {
    text_add_char(&text, ' ');
    add_span(&text, lambda->later_start, lambda->later_end);
  }
  return arena_take_text(&scene->arena, &text);
}

static const char *body_of(Scene *scene, const RcfExpression *lambda) {
  if (lambda->later_end <= lambda->later_start || !lambda->body_end)
    return lambda->body;
  Text text = {0};
  add_span(&text, lambda->body_start, lambda->body_end);
  return arena_take_text(&scene->arena, &text);
}

// On one line: (n) {* n 2}.
static const char *brief_code(Scene *scene, const RcfExpression *lambda) {
  return fitted(&scene->arena,
                lambda->is_cases
                    ? lambda->body
                    : arena_printf(&scene->arena, "(%s) %s", parameters_of(scene, lambda),
                                   body_of(scene, lambda)),
                scene->detail.body_columns);
}

static void write_closure(Scene *scene, Box *box) {
  const RcfExpression *lambda = box->thing->expression;
  if (!lambda || lambda->waits || (lambda->is_cases && scene->detail.body_lines > 0)) {
    box->title = rcf_caption_of(box->thing);
    add_body(scene, box, lambda ? lambda->body : "");
  } else if (scene->detail.body_lines == 0) {
    box->title = brief_code(scene, lambda);
  } else {
    const char *parameters = parameters_of(scene, lambda);
    box->title = arena_printf(&scene->arena, "params: %s", *parameters ? parameters : "(none)");
    box->title = fitted(&scene->arena, box->title, scene->detail.body_columns);
    add_body(scene, box, arena_printf(&scene->arena, "body: %s", body_of(scene, lambda)));
  }
}

// A binder goes by the word that the program has for it.
static const char *binder_name(Scene *scene, const Thing *frame) {
  const RcfExpression *maker = frame->expression;
  bool is_recursive = maker->kind == RCF_EXPRESSION_REC;
  if (rcf_is_ml() && is_recursive)
    return "let rec";
  if (rcf_is_ml() || maker->hides)
    return rcf_caption_of(frame);
  const char *word = source_of(scene, maker);
  word += strspn(word, "([{ ");
  int length = (int)strspn(word, "abcdefghijklmnopqrstuvwxyz*-/");
  if (is_recursive && (maker->synthetic || strncmp(word, "define", strlen("define")) == 0))
    return maker->top_level ? "top level" : "definitions";
  return maker->synthetic || length == 0 ? rcf_caption_of(frame)
                                         : arena_string(&scene->arena, word, (size_t)length);
}

// With the arguments of all the frames that share its box.
static const char *call_text(Scene *scene, const Thing *frame) {
  const char *text = rcf_call_numbered(frame->call)->text;
  while ((frame = scene->run->next_frame[frame->serial]) && frame->born <= scene->step) {
    const Call *call = rcf_call_numbered(frame->call);
    text = arena_printf(&scene->arena, "%s%s", text, call->text + call->function_end);
  }
  return text;
}

static void write_frame(Scene *scene, Box *box) {
  const Thing *frame = box->thing;
  const Call *call = call_of(scene, frame);
  const Step *step = &rcf_history.steps.items[scene->step];
  box->is_current = step->frame &&
                    first_frame_of(scene->run, step->frame)->serial == frame->serial &&
                    !shows_end_of_run(scene);
  box->title = fitted(&scene->arena, call ? call_text(scene, frame) : binder_name(scene, frame),
                      scene->detail.title_columns);
  box->has_result = call && call->ended <= scene->step && *rcf_text_of(call->result);
  if (box->has_result)
    box->result =
        fitted(&scene->arena, arena_printf(&scene->arena, "returns %s", rcf_text_of(call->result)),
               scene->detail.title_columns + 4);
  else if (call)
    box->result = call->ended <= scene->step ? "jumped out"
                  : is_running(scene, frame) ? "running"
                                             : "tail call";
}

static const char *slot_text(Scene *scene, const Box *box, const Slot *slot) {
  const Thing *target = slot->content.target;
  if (slot->is_written_out)
    return arena_printf(&scene->arena, "%s %s", rcf_label_of(target),
                        brief_code(scene, target->expression));
  if (target && target->kind == THING_CLOSURE && (box->kind != BOX_CELLS || !slot->target))
    return rcf_label_of(target);
  if (slot->target)
    return "";
  const char *text = slot->content.brief ? slot->content.brief : slot->content.text;
  return fitted(&scene->arena, text ? text : "", scene->detail.body_columns + 6);
}

// The end of a list is a stroke through the cell.
static bool ends_list(const Box *box, int index) {
  const char *text = box->slots.items[index].content.text;
  if (!RCF_IS_PAIR(box->thing->value) || index != 1 || !text)
    return false;
  Text empty = {0};
  rcf_show(&empty, RCF_EMPTY, BRIEF_WIDTH);
  bool ends = !strcmp(text, empty.bytes);
  text_free(&empty);
  return ends;
}

static void measure_cells(Box *box) {
  int x = box->name_width = *box->title ? width_of(box->title) : 0;
  for (int i = 0; i < box->slots.count; i++) {
    Slot *slot = &box->slots.items[i];
    slot->text = ends_list(box, i) ? NULL : slot->text;
    slot->corner = (Point){x, 0};
    slot->size = (Size){slot->target || !slot->text ? ROW : width_of(slot->text), ROW};
    x += slot->size.width;
  }
  box->natural = (Size){x, ROW};
}

static void measure_rows(Box *box) {
  int width = squares(pixels_of(box->label) + pixels_of(box->title) + 2 * TEXT_PADDING - 4);
  int height = *box->label || *box->title ? ROW : 0, values = 0;
  VEC_EACH (line, box->lines)
    width = larger(width, width_of(line));
  height += box->lines.count ? squares(box->lines.count * LINE_PIXELS + 5) : 0;
  VEC_EACH (slot, box->slots) {
    box->name_width = larger(box->name_width, width_of(slot.name));
    values = larger(values, larger(width_of(slot.text) + (slot.target ? 1 : 0), 3));
  }
  width = larger(width, box->name_width + values);
  if (box->result)
    width = larger(width, larger(width_of(box->result), width_of("returns 0")));
  for (int i = 0; i < box->slots.count; i++)
    box->slots.items[i].size = (Size){width, ROW};
  box->first_row = height;
  height += ROW * (box->slots.count + (box->result != NULL));
  box->natural = (Size){width, box->slots.count ? height : larger(height, ROW + 1)};
}

void write_box(Scene *scene, Box *box) {
  box->label = box->kind == BOX_FRAME || box->kind == BOX_CLOSURE ? rcf_label_of(box->thing) : "";
  box->title = "";
  if (box->kind == BOX_EMPTY)
    VEC_PUSH(&scene->arena, box->lines, "empty environment");
  else if (box->kind == BOX_FRAME)
    write_frame(scene, box);
  else if (box->kind == BOX_CLOSURE)
    write_closure(scene, box);
  else if (box->kind != BOX_FOLD && box->thing && !RCF_IS_PAIR(box->thing->value))
    box->title = fitted(&scene->arena, rcf_caption_of(box->thing), NAME_COLUMNS);
  for (int i = 0; i < box->slots.count; i++) {
    Slot *slot = &box->slots.items[i];
    slot->name = slot->name ? fitted(&scene->arena, slot->name, NAME_COLUMNS) : NULL;
    slot->text = slot_text(scene, box, slot);
  }
  if (box->kind == BOX_CELLS)
    measure_cells(box);
  else
    measure_rows(box);
}
