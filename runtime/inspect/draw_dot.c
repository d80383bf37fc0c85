// A diagram for Graphviz. Environments grow to the right, so arrows to frames point left and
// arrows to values point right.
//
// For the page that steps through a run, everything that ever exists is laid out once, with ids
// that page.html finds it by: tS for a thing, fS_N for a field, pS and eS_N_K for arrows.
#include "runtime/inspect/history.h"
#include "support/utf8.h"

#include <string.h>

enum { LINE_WIDTH = 34, BODY_LIMIT = 200, CAPTION_LIMIT = 90 };

// With more boxes than this, Graphviz would spend many seconds on straightening arrows.
enum { CAREFUL_LAYOUT_LIMIT = 100 };

typedef struct {
  const char *ink, *heading, *paper, *value_arrow;
} Colours;

static const Colours frame_colours = {"#1f2933", "#dbe7f5", "#ffffff", "#b4500f"};
static const Colours current_colours = {"#1f2933", "#ffd966", "#ffffff", "#b4500f"};
static const Colours closure_colours = {"#1f2933", "#dcefd9", "#f7fcf6", "#b4500f"};
static const Colours data_colours = {"#1f2933", "#f6e6d3", "#ffffff", "#b4500f"};
static const Colours grey_colours = {"#8a9099", "#eceef1", "#f8f9fa", "#b0b5bc"};

typedef struct {
  Text *out;
  bool all_steps;
} Drawing;

static const Colours *colours_of(const Drawing *drawing, const Thing *thing) {
  if (!drawing->all_steps && !rcf_is_alive(thing))
    return &grey_colours;
  if (!drawing->all_steps && !rcf_history.ended && thing == VEC_LAST(rcf_history.steps).frame)
    return &current_colours;
  return thing->kind == THING_FRAME     ? &frame_colours
         : thing->kind == THING_CLOSURE ? &closure_colours
                                        : &data_colours;
}

static void add_string(Text *out, const char *string) {
  rcf_add_markup_text(out, string, strlen(string));
}

static void add_wrapped(Text *out, const char *string) {
  Text brief = {0};
  text_add_excerpt(&brief, string, strlen(string), BODY_LIMIT);
  for (const char *at = text_string(&brief); *at;) {
    size_t length = strlen(at);
    if (length > LINE_WIDTH) {
      const char *blank = memrchr(at + 1, ' ', LINE_WIDTH);
      length = blank ? (size_t)(blank - at) : LINE_WIDTH;
    }
    while (utf8_is_continuation(at[length]))
      length++;
    rcf_add_markup_text(out, at, length);
    text_add(out, "<br align=\"left\"/>");
    at += length + (at[length] == ' ');
  }
  text_free(&brief);
}

// The page writes each text that the field ever holds in the place of the widest.
static const char *widest_text(const Field *field) {
  const char *widest = "_";
  VEC_EACH (content, field->contents)
    if (strlen(rcf_text_of(content)) > strlen(widest))
      widest = rcf_text_of(content);
  return widest;
}

static void add_field(const Drawing *drawing, const Thing *thing, int index) {
  Text *out = drawing->out;
  const Field *field = &thing->fields[index];
  const char *text = drawing->all_steps ? widest_text(field) : rcf_text_of(rcf_content_of(field));
  text_add(out, "<tr>");
  if (field->name) {
    text_add(out, "<td align=\"right\">");
    add_string(out, field->name);
    text_add(out, "</td>");
  }
  text_printf(out, "<td port=\"f%d\" align=\"left\" width=\"30\"", index);
  if (drawing->all_steps) // Graphviz keeps the id only of a cell that could be a link
    text_printf(out, " id=\"f%d_%d\" target=\"_self\" tooltip=\" \"", thing->serial, index);
  text_add_char(out, '>');
  add_string(out, *text ? text : " ");
  text_add(out, "</td></tr>");
}

static void add_row(Text *out, const char *heading, const char *text) {
  text_printf(out, "<tr><td align=\"right\"><i>%s</i></td><td align=\"left\">", heading);
  add_wrapped(out, text);
  text_add(out, "</td></tr>");
}

static void add_code(Text *out, const RcfExpression *lambda) {
  Text parameters = {0};
  rcf_add_parameters(&parameters, lambda);
  if (!lambda->waits)
    add_row(out, "params", parameters.length ? parameters.bytes : "(none)");
  add_row(out, lambda->waits ? "expr" : "body", lambda->body);
  text_free(&parameters);
}

static void add_node(const Drawing *drawing, const Thing *thing) {
  Text *out = drawing->out;
  const Colours *colours = colours_of(drawing, thing);
  bool doubled = thing->kind == THING_FRAME && thing->expression->kind == RCF_EXPRESSION_REC;
  text_printf(out, "  %s [id=\"t%d\", color=\"%s\", fontcolor=\"%s\", label=<", rcf_label_of(thing),
              thing->serial, colours->ink, colours->ink);
  text_printf(out,
              "<table port=\"all\" border=\"%d\" cellborder=\"0\" cellspacing=\"0\" "
              "cellpadding=\"%d\"><tr><td>",
              doubled, doubled ? 3 : 0);
  text_printf(
      out,
      "<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"5\" bgcolor=\"%s\">",
      colours->paper);
  text_printf(out, "<tr><td port=\"top\" colspan=\"%d\" bgcolor=\"%s\"><b>%s</b>&#160;",
              thing->kind <= THING_CLOSURE || (thing->field_count && thing->fields[0].name) ? 2 : 1,
              colours->heading, rcf_label_of(thing));
  add_string(out, rcf_caption_of(thing));
  if (thing->frame) // where arrows run close together, this leaves no doubt
    text_printf(out, " &#8594; %s", rcf_label_of(thing->frame));
  text_add(out, "</td></tr>");
  if (thing->kind == THING_CLOSURE && thing->expression)
    add_code(out, thing->expression);
  for (int i = 0; i < thing->field_count; i++)
    add_field(drawing, thing, i);
  text_add(out, "</table></td></tr></table>>];\n");
}

static void add_arrows(const Drawing *drawing, const Thing *thing) {
  Text *out = drawing->out;
  const Colours *colours = colours_of(drawing, thing);
  if (thing->frame)
    text_printf(
        out, "  %s:top -> %s:top:w [id=\"p%d\", dir=back, color=\"%s\", style=%s, weight=%d];\n",
        rcf_label_of(thing->frame), rcf_label_of(thing), thing->serial, colours->ink,
        thing->kind == THING_FRAME ? "solid" : "dashed", thing->kind == THING_FRAME ? 3 : 6);
  for (int i = 0; i < thing->field_count; i++) {
    const Field *field = &thing->fields[i];
    VEC_EACH (content, field->contents) {
      if (!content.target || (!drawing->all_steps && content_at + 1 < field->contents.count))
        continue;
      text_printf(out,
                  "  %s:f%d:e -> %s:%s:w [id=\"e%d_%d_%d\", dir=both, arrowtail=dot, weight=3, "
                  "color=\"%s\"];\n",
                  rcf_label_of(thing), i, rcf_label_of(content.target),
                  content.target->kind == THING_CLOSURE ? "all" : "top", thing->serial, i,
                  content_at, colours->value_arrow);
    }
  }
}

static void add_caption(Text *out) {
  const char *note = VEC_LAST(rcf_history.steps).note;
  Text caption = {0};
  if (!rcf_history.ended)
    text_printf(&caption, "step %d: ", rcf_history.steps.count - 1);
  text_add_excerpt(&caption, note, strlen(note), CAPTION_LIMIT);
  text_add(out, "  label=<");
  add_string(out, caption.bytes);
  text_add(out, "<br align=\"left\"/> >;\n");
  text_free(&caption);
}

void rcf_draw_dot(Text *out, bool all_steps) {
  Drawing drawing = {out, all_steps};
  text_add(
      out,
      "digraph environments {\n"
      "  graph [rankdir=LR, nodesep=0.3, ranksep=0.9, pad=0.2, labelloc=t, labeljust=l,\n"
      "         fontname=\"DejaVu Sans Mono,monospace\", fontsize=11, fontcolor=\"#52606d\"];\n"
      "  node [shape=plain, fontname=\"DejaVu Sans Mono,monospace\", fontsize=12];\n"
      "  edge [arrowsize=0.8, penwidth=1.2];\n");
  if (rcf_history.things.count > CAREFUL_LAYOUT_LIMIT)
    text_add(out, "  graph [nslimit=1, nslimit1=1];\n");
  if (!all_steps)
    add_caption(out);
  VEC_EACH (thing, rcf_history.things)
    if (all_steps || rcf_is_drawn(thing))
      add_node(&drawing, thing);
  VEC_EACH (thing, rcf_history.things)
    if (all_steps || rcf_is_drawn(thing))
      add_arrows(&drawing, thing);
  text_add(out, "}\n");
}
