// The page that steps through a run: pages/stepper.html, with the history filled in.
// pages/film.js describes the data.
#include "diagram/film.h"
#include "support/embed.h"
#include "support/escape.h"

#include <string.h>

EMBED(stepper_page, EMBEDDED "/stepper.html");
extern const char stepper_page[];

enum { WIDE_FILM = 88, NARROW_FILM = 42 }; // squares, for a laptop and for a phone

typedef enum { STEP_PLAIN, STEP_TRIVIAL, STEP_LOOKUP, STEP_UNBOUND, STEP_CALL } StepKind;

typedef struct {
  Run run;
  Pool strings;
  Text json;
} Page;

static void add_rows(Page *page, const char *key, Rows *rows) {
  text_printf(&page->json, "\"%s\": \"%s\",\n", key, text_string(&rows->text));
  text_free(&rows->text);
}

static void add_pool(Page *page, const char *key, Pool *pool) {
  text_printf(&page->json, "\"%s\": [", key);
  VEC_EACH (string, pool->strings)
    add_json_member(&page->json, string_at ? "," : "", string);
  text_add(&page->json, "],\n");
  pool_free(pool);
}

static StepKind kind_of(const Step *step) {
  if (step->home)
    return STEP_LOOKUP;
  if (step->is_call)
    return STEP_CALL;
  if (!step->expression || step->expression->kind > RCF_EXPRESSION_VARIABLE)
    return STEP_PLAIN;
  if (step->expression->is_unbound)
    return STEP_UNBOUND;
  return step->expression->kind == RCF_EXPRESSION_LEAF && step < &VEC_LAST(rcf_history.steps)
             ? STEP_TRIVIAL
             : STEP_PLAIN;
}

static int bindings_before(const Thing *frame, int field) {
  int count = 0;
  while (--field >= 0)
    count += !is_plumbing(frame, field);
  return count;
}

// Among those that its box shows, or -1.
static int binding_of_lookup(const Run *run, const Step *step) {
  int index = bindings_before(step->home, step->field);
  for (const Thing *frame = first_frame_of(run, step->home); frame != step->home;
       frame = run->next_frame[frame->serial])
    index += bindings_before(frame, frame->field_count);
  return is_plumbing(step->home, step->field) ? -1 : index;
}

static void add_steps(Page *page) {
  int length = (int)strlen(rcf_program->source->text);
  Rows rows = {0};
  for (const Step *step = rcf_history.steps.items; step <= &VEC_LAST(rcf_history.steps); step++) {
    // An expression may be in another file than the one that the page shows.
    const RcfExpression *shown =
        step->expression && step->expression->end <= length ? step->expression : NULL;
    int frame = frame_number(&page->run, step->frame);
    ADD_ROW(&rows, kind_of(step), shown ? shown->start : 0, shown ? shown->end - shown->start : 0,
            pool_number(&page->strings, step->note), frame, step->call, step->context,
            (long)step->printed, step->home ? frame_number(&page->run, step->home) : rows.above[8],
            step->home ? binding_of_lookup(&page->run, step) : 0);
  }
  add_rows(page, "steps", &rows);
}

static void add_history(Page *page) {
  Rows calls = {0}, contexts = {0}, frames = {0};
  VEC_EACH (call, rcf_history.calls)
    ADD_ROW(&calls, call.caller, pool_number(&page->strings, call.text),
            call.ended == NEVER ? rcf_history.steps.count - 1 : call.ended);
  VEC_EACH (context, rcf_history.contexts)
    ADD_ROW(&contexts, context.outer, pool_number(&page->strings, context.before),
            pool_number(&page->strings, context.after));
  VEC_EACH (thing, rcf_history.things)
    ADD_ROW(&frames, frame_number(&page->run, thing->frame), thing->number);
  add_rows(page, "calls", &calls);
  add_rows(page, "contexts", &contexts);
  add_rows(page, "frames", &frames);
  add_steps(page);
  add_pool(page, "strings", &page->strings);
}

static void add_films(Page *page, Text *shapes) {
  Props props = {0};
  Rows wide = {0}, narrow = {0};
  shoot_film(&page->run, WIDE_FILM, &props, &wide);
  shoot_film(&page->run, NARROW_FILM, &props, &narrow);
  add_rows(page, "wide", &wide);
  add_rows(page, "narrow", &narrow);
  add_pool(page, "looks", &props.looks);
  VEC_EACH (shape, props.shapes.strings)
    text_add(shapes, shape);
  pool_free(&props.shapes);
  table_free(&props.printed);
}

void draw_page(DiagramOptions options, Text *out) {
  Page page = {.run = survey_run(options)};
  Text shapes = {0};
  text_add_char(&page.json, '{');
  add_history(&page);
  add_films(&page, &shapes);
  add_json_member(&page.json, "\"file\": ", rcf_program->source->file);
  add_json_member(&page.json, ",\n\"source\": ", rcf_program->source->text);
  text_add(&page.json, ",\n\"output\": ");
  add_json_string(&page.json, text_string(&rcf_history.output), rcf_history.output.length);
  text_printf(&page.json, ",\n\"first\": %ld, \"ended\": %s}", options.first_step,
              rcf_history.ended ? "true" : "false");
  const char *rest = fill_template(out, stepper_page, "@SHAPES@", text_string(&shapes));
  text_add(out, fill_template(out, rest, "@RUN@", page.json.bytes));
  text_free(&shapes);
  text_free(&page.json);
  arena_free(&page.run.arena);
}
