// A diagram as JSON. People store these, so keys may be added but never changed; see
// docs/diagrams.md.
#include "runtime/inspect/history.h"
#include "support/escape.h"

enum { DATA_TEXT_WIDTH = 200 };

static void add_reference(Text *out, const char *before, const Thing *thing) {
  if (thing)
    text_printf(out, "%s%d", before, thing->number);
  else
    text_printf(out, "%snull", before);
}

static void add_field(Text *out, const Field *field) {
  Content content = rcf_content_of(field);
  text_add_char(out, '{');
  if (field->name) {
    add_json_member(out, "\"name\": ", field->name);
    text_add(out, ", ");
  }
  if (content.target && content.target->kind == THING_CLOSURE) {
    add_reference(out, "\"closure\": ", content.target);
  } else if (content.target) {
    Text text = {0};
    rcf_show(&text, content.target->value, DATA_TEXT_WIDTH);
    add_json_member(out, "\"value\": ", text.bytes);
    add_reference(out, ", \"data\": ", content.target);
    text_free(&text);
  } else {
    add_json_member(out, "\"value\": ", content.text);
  }
  text_add_char(out, '}');
}

static void add_fields(Text *out, const char *key, const Thing *thing) {
  text_printf(out, ", \"%s\": [", key);
  for (int i = 0; i < thing->field_count; i++) {
    text_add(out, i > 0 ? ", " : "");
    add_field(out, &thing->fields[i]);
  }
  text_add_char(out, ']');
}

static void add_closure(Text *out, const Thing *thing) {
  const RcfExpression *lambda = thing->expression;
  text_add(out, ", \"params\": [");
  for (int i = 0; lambda && !lambda->is_cases && i < lambda->parameter_count; i++)
    add_json_member(out, i > 0 ? ", " : "", lambda->parameters[i]);
  add_json_member(out, "], \"body\": ", lambda ? lambda->body : "");
  add_reference(out, ", \"env\": ", thing->frame);
  if (!lambda || lambda->waits)
    add_fields(out, "bindings", thing);
}

static void add_thing(Text *out, const Thing *thing) {
  add_reference(out, "{\"id\": ", thing);
  if (thing->kind == THING_FRAME)
    add_reference(out, ", \"parent\": ", thing->frame);
  if (thing->kind == THING_CLOSURE)
    add_closure(out, thing);
  else
    add_fields(out, thing->kind == THING_FRAME ? "bindings" : "parts", thing);
  add_json_member(out, ", \"kind\": ", rcf_caption_of(thing));
  text_printf(out, ", \"live\": %s}", rcf_is_alive(thing) ? "true" : "false");
}

static void add_things(Text *out, const char *key, ThingKind first, ThingKind last) {
  const char *separator = "\n  ";
  text_printf(out, ",\n \"%s\": [", key);
  VEC_EACH (thing, rcf_history.things)
    if (thing->kind >= first && thing->kind <= last && rcf_is_drawn(thing)) {
      text_add(out, separator);
      add_thing(out, thing);
      separator = ",\n  ";
    }
  text_add_char(out, ']');
}

void rcf_draw_json(Text *out) {
  Step step = VEC_LAST(rcf_history.steps);
  text_printf(out, "{\"version\": 1, \"step\": %d, \"ended\": %s", rcf_history.steps.count - 1,
              rcf_history.ended ? "true" : "false");
  add_reference(out, ", \"current\": ", step.frame);
  add_json_member(out, ", \"note\": ", step.note);
  add_things(out, "frames", THING_FRAME, THING_FRAME);
  add_things(out, "closures", THING_CLOSURE, THING_CLOSURE);
  add_things(out, "data", THING_DATA, THING_DATA);
  text_add(out, "}\n");
}
