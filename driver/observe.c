// Runs a program under the inspector, and turns its diagram into the file that was asked for.
#include "driver/embedded.h"
#include "driver/pipeline.h"
#include "driver/system.h"

#include <string.h>
#include <strings.h>

enum { DEFAULT_MAX_STEPS = 1000 };

typedef struct {
  const char *extension;
  RcfDiagram diagram;
  const char *graphviz; // the options that make dot write it, or NULL if it needs no layout
} Format;

static const Format formats[] = {
    {".txt", RCF_DIAGRAM_TEXT, NULL},     {".json", RCF_DIAGRAM_JSON, NULL},
    {".dot", RCF_DIAGRAM_DOT, NULL},      {".svg", RCF_DIAGRAM_DOT, "-Tsvg"},
    {".png", RCF_DIAGRAM_DOT, "-Tpng"},   {".pdf", RCF_DIAGRAM_DOT, "-Tpdf"},
    {".html", RCF_DIAGRAM_FILM, "-Tsvg"},
};

static const Format *format_of(const char *path) {
  const char *extension = strcmp(path, "-") == 0 ? ".txt" : strrchr(path, '.');
  for (int i = 0; extension && i < COUNT_OF(formats); i++)
    if (strcasecmp(extension, formats[i].extension) == 0)
      return &formats[i];
  return NULL;
}

Status check_diagram_name(const char *path) {
  return format_of(path) ? STATUS_OK
                         : complain("cannot tell the format of '%s': a diagram ends in .svg, .png, "
                                    ".pdf, .html, .dot, .json or .txt, or is -",
                                    path);
}

static Status run_graphviz(Workshop *workshop, const Format *format, bool verbose, Text *picture) {
  Command command = {0};
  VEC_PUSH(&workshop->arena, command, "dot");
  VEC_PUSH(&workshop->arena, command, format->graphviz);
  if (strcmp(format->extension, ".png") == 0) {
    VEC_PUSH(&workshop->arena, command, "-Gdpi=144");
    VEC_PUSH(&workshop->arena, command, "-Gsize=60,60"); // inches; a larger picture is scaled down
  }
  VEC_PUSH(&workshop->arena, command, "-o");
  VEC_PUSH(&workshop->arena, command, workshop_path(workshop, "picture"));
  VEC_PUSH(&workshop->arena, command, workshop_path(workshop, "diagram.dot"));
  Text log = {0};
  ToolOutcome outcome = run_tool(workshop, command, verbose, &log);
  bool made = outcome == TOOL_SUCCEEDED && read_file(workshop_path(workshop, "picture"), picture);
  if (outcome == TOOL_MISSING)
    complain("a %s diagram is laid out by Graphviz, which is missing; install it (on Debian: apt "
             "install graphviz), or ask for .txt, .json or .dot",
             format->extension);
  else if (!made && outcome != TOOL_INTERRUPTED)
    complain_of_tool("dot", &log);
  text_free(&log);
  return made ? STATUS_OK : STATUS_USAGE;
}

static Status lay_out(const Format *format, bool verbose, Text *drawing) {
  Workshop workshop;
  Text picture = {0};
  Status status = open_workshop(&workshop);
  if (!status)
    status = put_in_workshop(&workshop, "diagram.dot", drawing->bytes, drawing->length);
  if (!status)
    status = run_graphviz(&workshop, format, verbose, &picture);
  close_workshop(&workshop);
  text_truncate(drawing, 0);
  if (format->diagram == RCF_DIAGRAM_FILM)
    rcf_write_page(blank_page, text_string(&picture), drawing);
  else
    text_add_bytes(drawing, text_string(&picture), picture.length);
  text_free(&picture);
  return status;
}

Status run_observed(Job *job, const RcfProgram *program) {
  const Options *options = job->options;
  const Format *format = options->diagram ? format_of(options->diagram) : NULL;
  RcfInspection *inspection = &job->inspection;
  inspection->trace = options->trace;
  inspection->diagram = format ? format->diagram : RCF_DIAGRAM_NONE;
  inspection->live_only = options->live_only;
  inspection->step = options->step;
  inspection->max_steps = options->max_steps;
  if (format && !options->max_steps)
    inspection->max_steps = DEFAULT_MAX_STEPS + (options->step > 0 ? options->step : 0);

  Text drawing = {0};
  Status outcome =
      rcf_inspect(inspection, program, options->argument_count, options->arguments, &drawing);
  Status status = STATUS_OK;
  exit_on_interrupt();
  if (format && format->graphviz)
    status = lay_out(format, options->verbose, &drawing);
  if (format && !status)
    status = write_output(options->diagram, drawing.bytes, drawing.length, false);
  text_free(&drawing);
  return status ? status : outcome;
}
