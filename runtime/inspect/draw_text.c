// A diagram as plain text.
#include "runtime/inspect/history.h"

static void add_content(Text *out, const Field *field) {
  const char *text = rcf_text_of(rcf_content_of(field));
  text_add(out, *text && !rcf_watch.inspection->blank ? text : "_");
}

static void add_thing(Text *out, const Thing *thing) {
  text_printf(out, "%s  %s", rcf_label_of(thing), rcf_caption_of(thing));
  if (thing->kind == THING_CLOSURE && thing->expression &&
      (thing->expression->waits || thing->expression->is_cases)) {
    text_printf(out, " %s", thing->expression->body);
  } else if (thing->kind == THING_CLOSURE && thing->expression) {
    text_add(out, " (");
    rcf_add_parameters(out, thing->expression);
    text_printf(out, ") %s", thing->expression->body);
  }
  for (int i = 0; thing->kind > THING_CLOSURE && i < thing->field_count; i++) {
    text_add(out, i > 0 ? " | " : " ");
    if (thing->fields[i].name)
      text_printf(out, "%s = ", thing->fields[i].name);
    add_content(out, &thing->fields[i]);
  }
  if (thing->frame)
    text_printf(out, "  -> %s", rcf_watch.inspection->blank ? "_" : rcf_label_of(thing->frame));
  text_add(out, !rcf_is_alive(thing) ? "  (unreachable)\n"
                : thing == VEC_LAST(rcf_history.steps).frame && !rcf_history.ended ? "  (current)\n"
                                                                                   : "\n");
  for (int i = 0; thing->kind <= THING_CLOSURE && i < thing->field_count; i++) {
    text_printf(out, "    %s = ", thing->fields[i].name);
    add_content(out, &thing->fields[i]);
    text_add_char(out, '\n');
  }
}

void rcf_draw_text(Text *out) {
  text_printf(out, "step %d: %s\n", rcf_history.steps.count - 1, rcf_headline());
  VEC_EACH (thing, rcf_history.things)
    if (rcf_is_drawn(thing))
      add_thing(out, thing);
}
