// The page that steps through a run: page.html, with the picture and the history filled in.
#include "runtime/inspect/history.h"

#include <string.h>

static void add_string(Text *out, const char *string) {
  rcf_add_json_string(out, string, strlen(string));
}

static void add_things(Text *out) {
  VEC_EACH (thing, rcf_history.things) {
    text_printf(out, "%s\n{\"born\": %ld, \"lastAlive\": %ld, \"fields\": [", thing_at ? "," : "",
                thing->born, thing->last_alive);
    for (int i = 0; i < thing->field_count; i++) {
      text_add(out, i ? ", [" : "[");
      VEC_EACH (content, thing->fields[i].contents) {
        text_printf(out, "%s{\"step\": %ld, \"text\": ", content_at ? ", " : "", content.step);
        add_string(out, rcf_text_of(content));
        text_add_char(out, '}');
      }
      text_add_char(out, ']');
    }
    text_add(out, "]}");
  }
}

static void add_steps(Text *out) {
  size_t length = strlen(rcf_program->source->text);
  VEC_EACH (step, rcf_history.steps) {
    if (step.expression && (size_t)step.expression->end > length)
      step.expression = NULL; // it is in another file than the one that the page shows
    text_printf(out, "%s\n{\"start\": %d, \"end\": %d, \"frame\": %d, \"call\": %d, \"note\": ",
                step_at ? "," : "", step.expression ? step.expression->start : 0,
                step.expression ? step.expression->end : 0, step.frame ? step.frame->serial : -1,
                step.call);
    add_string(out, step.note);
    text_add_char(out, '}');
  }
}

static void add_run(Text *out) {
  text_add(out, "{\"file\": ");
  add_string(out, rcf_program->source->file);
  text_add(out, ", \"source\": ");
  add_string(out, rcf_program->source->text);
  text_printf(out, ",\n\"first\": %ld, \"liveOnly\": %s, \"things\": [", rcf_watch.inspection->step,
              rcf_watch.inspection->live_only ? "true" : "false");
  add_things(out);
  text_add(out, "],\n\"steps\": [");
  add_steps(out);
  text_add(out, "],\n\"calls\": [");
  VEC_EACH (call, rcf_history.calls) {
    text_printf(out, "%s\n{\"caller\": %d, \"text\": ", call_at ? "," : "", call.caller);
    add_string(out, call.text);
    text_add_char(out, '}');
  }
  text_add(out, "]}");
}

// Copies up to `mark`, and returns what follows it.
static const char *copy_until(Text *out, const char *text, const char *mark) {
  const char *found = strstr(text, mark);
  text_add_bytes(out, text, (size_t)(found - text));
  return found + strlen(mark);
}

void rcf_write_page(const char *blank, const char *svg, Text *out) {
  const char *picture = strstr(svg, "<svg"); // without the XML prologue
  blank = copy_until(out, blank, "@PICTURE@");
  text_add(out, picture ? picture : "");
  blank = copy_until(out, blank, "@RUN@");
  add_run(out);
  text_add(out, blank);
}
