// --explain: one page with the source, its closure conversion and its C, at each level.
// pages/explain.js describes the data.
#include "codegen/codegen.h"
#include "codegen/marks.h"
#include "driver/pipeline.h"
#include "driver/show/fates.h"
#include "driver/system.h"
#include "support/embed.h"
#include "support/escape.h"

#include <stdlib.h>
#include <string.h>

EMBED(explaining_page, EMBEDDED "/explain.html");
extern const char explaining_page[];

static const char *const level_names[] = {
    [LEVEL_FRAMES] = "-O0", [LEVEL_FLAT] = "-Og", [LEVEL_OPTIMISED] = "-O2"};

// Each stretch between two marks, with the span of the innermost piece that it is in.
static void add_pieces(Arena *arena, Text *out, const char *key, const char *text) {
  VEC(Span) open = {0};
  text_printf(out, ",\n\"%s\": [", key);
  for (const char *separator = ""; *text;) {
    size_t length = strcspn(text, MARK_OPEN MARK_CLOSE);
    Span span = open.count ? VEC_LAST(open) : LIBRARY_SPAN;
    if (length > 0) {
      text_printf(out, "%s[%d,%d,", separator, span.start, span.end);
      add_json_string(out, text, length);
      text_add_char(out, ']');
      separator = ",";
      text += length;
    } else if (*text++ == MARK_CLOSE[0]) {
      open.count -= open.count > 0;
    } else {
      char *end = NULL;
      span.start = (int)strtol(text, &end, 10);
      span.end = (int)strtol(end + (*end == ','), &end, 10);
      text = end + (*end == ';');
      VEC_PUSH(arena, open, span);
    }
  }
  text_add_char(out, ']');
}

static void add_fates(Job *job, Node *tree, const Converted *converted, Text *out) {
  Fates fates = find_fates(&job->unit, tree, converted);
  text_add(out, ",\n\"functions\": [");
  VEC_EACH (fate, fates) {
    text_printf(out, "%s{\"start\": %d, \"end\": %d", fate_at ? ",\n" : "", fate.span.start,
                fate.span.end);
    add_json_member(out, ", \"name\": ", fate.name);
    add_json_member(out, ", \"free\": ", fate.free);
    add_json_member(out, ", \"fate\": ", fate.fate);
    text_add_char(out, '}');
  }
  text_add_char(out, ']');
}

void explain_level(Job *job, Node *tree, const Converted *converted) {
  Text json = {0}, listing = {0};
  show_closures(converted, true, &listing);
  add_json_member(&json, "{\"name\": ", level_names[converted->program->level]);
  add_pieces(&job->arena, &json, "closures", listing.bytes);
  add_pieces(&job->arena, &json, "c", job->product.bytes);
  add_fates(job, tree, converted, &json);
  text_add_char(&json, '}');
  text_free(&listing);
  text_free(&job->product);
  job->product = json;
}

// The given job has reported any warnings, so the others are quiet.
static Status add_level(const Job *given, Level level, const char *name, const Text *bytes,
                        Text *out) {
  if (level == given->options->level) {
    text_add(out, given->product.bytes);
    return STATUS_OK;
  }
  Options options = *given->options;
  options.level = level;
  Job job = {.options = &options, .test = given->test, .unit.messages.quiet = true};
  Status status = compile(&job, name, bytes);
  if (!status)
    text_add(out, job.product.bytes);
  free_job(&job);
  return status;
}

Status write_explanation(const Job *job, const char *name, const Text *bytes) {
  const Options *options = job->options;
  bool only_frames = options->is_dynamic || options->rec != REC_BOX;
  Text json = {0}, page = {0};
  add_json_member(&json, "{\"file\": ", name);
  add_json_member(&json, ",\n\"source\": ", job->unit.source.text);
  add_json_member(
      &json, ",\n\"first\": ", level_names[options->level_given ? options->level : LEVEL_FLAT]);
  text_add(&json, ",\n\"levels\": [");
  Status status = add_level(job, LEVEL_FRAMES, name, bytes, &json);
  for (int level = LEVEL_FLAT; level >= LEVEL_OPTIMISED && !status && !only_frames; level--) {
    text_add(&json, ",\n");
    status = add_level(job, (Level)level, name, bytes, &json);
  }
  text_add(&json, "]}");
  text_add(&page, fill_template(&page, explaining_page, "@LEVELS@", json.bytes));
  if (!status)
    status = write_output(options->explanation, page.bytes, page.length, false);
  text_free(&json);
  text_free(&page);
  return status;
}
