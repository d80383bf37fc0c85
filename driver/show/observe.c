// Runs a program under the inspector, and turns its diagram into the file that was asked for.
#include "diagram/diagram.h"
#include "driver/pipeline.h"
#include "driver/system.h"

#include <string.h>
#include <strings.h>

// A list names every frame, while a picture folds most of them. A page has a picture for nearly
// every step, and those of a long program are large.
enum { STEPS_OF_A_LIST = 1000, STEPS_OF_A_PICTURE = 50000, STEPS_OF_A_LARGE_PAGE = 5000 };
enum { SHORT_PROGRAM = 200 }; // expressions

typedef struct {
  const char *extension;
  RcfDiagram diagram;
  void (*draw)(DiagramOptions options, Text *out); // NULL if the inspector writes it
  const char *graphviz; // the option that makes dot turn that into the format, or NULL
} Format;

static const Format formats[] = {
    {".txt", RCF_DIAGRAM_TEXT, NULL, NULL},
    {".json", RCF_DIAGRAM_JSON, NULL, NULL},
    {".dot", RCF_DIAGRAM_PICTURE, draw_dot, NULL},
    {".svg", RCF_DIAGRAM_PICTURE, draw_svg, NULL},
    {".png", RCF_DIAGRAM_PICTURE, draw_dot, "-Tpng"},
    {".pdf", RCF_DIAGRAM_PICTURE, draw_dot, "-Tpdf"},
    {".html", RCF_DIAGRAM_FILM, draw_page, NULL},
};

static const Format *format_of(const char *path) {
  const char *extension = strcmp(path, "-") == 0 ? ".txt" : strrchr(path, '.');
  for (int i = 0; extension && i < COUNT_OF(formats); i++)
    if (strcasecmp(extension, formats[i].extension) == 0)
      return &formats[i];
  return NULL;
}

bool is_diagram_name(const char *path) {
  return format_of(path) != NULL;
}

Status check_diagram(const Options *options) {
  const Format *format = format_of(options->diagram);
  if (!format)
    return complain("cannot tell the format of '%s': a diagram ends in .svg, .png, .pdf, .html, "
                    ".dot, .json or .txt, or is -",
                    options->diagram);
  if (options->blank && format->diagram == RCF_DIAGRAM_JSON)
    return complain("--blank makes an exercise to look at, and JSON is for programs to read");
  return STATUS_OK;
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
    complain("a %s diagram is painted by Graphviz, which is missing; install it (on Debian: apt "
             "install graphviz), or ask for .svg",
             format->extension);
  else if (!made && outcome != TOOL_INTERRUPTED)
    complain_of_tool("dot", &log);
  text_free(&log);
  return made ? STATUS_OK : STATUS_USAGE;
}

static Status convert(const Format *format, bool verbose, Text *drawing) {
  Workshop workshop;
  Text picture = {0};
  Status status = open_workshop(&workshop);
  if (!status)
    status = put_in_workshop(&workshop, "diagram.dot", drawing->bytes, drawing->length);
  if (!status)
    status = run_graphviz(&workshop, format, verbose, &picture);
  close_workshop(&workshop);
  text_truncate(drawing, 0);
  text_add_bytes(drawing, text_string(&picture), picture.length);
  text_free(&picture);
  return status;
}

static long default_steps(const Format *format, const RcfExpression *expressions) {
  int written = 0;
  for (int i = 0; i <= expressions->last_part; i++)
    written += !expressions[i].synthetic && !expressions[i].in_library;
  if (format->diagram == RCF_DIAGRAM_FILM && written > SHORT_PROGRAM)
    return STEPS_OF_A_LARGE_PAGE;
  return format->draw ? STEPS_OF_A_PICTURE : STEPS_OF_A_LIST;
}

Status run_observed(Job *job, const RcfProgram *program) {
  const Options *options = job->options;
  const Format *format = options->diagram ? format_of(options->diagram) : NULL;
  RcfInspection *inspection = &job->inspection;
  inspection->trace = options->trace;
  inspection->diagram = format ? format->diagram : RCF_DIAGRAM_NONE;
  inspection->live_only = options->live_only;
  inspection->blank = options->blank;
  inspection->step = options->step;
  inspection->max_steps = options->max_steps;
  if (format && !options->max_steps)
    inspection->max_steps =
        default_steps(format, inspection->expressions) + (options->step > 0 ? options->step : 0);

  Text drawing = {0};
  Status outcome =
      rcf_inspect(inspection, program, options->argument_count, options->arguments, &drawing);
  Status status = STATUS_OK;
  exit_on_interrupt();
  if (format && format->draw) {
    format->draw(
        (DiagramOptions){options->draws_all, options->live_only, options->blank, options->step},
        &drawing);
    check_fonts(&drawing, options->verbose);
  }
  if (format && format->graphviz)
    status = convert(format, options->verbose, &drawing);
  if (format && !status)
    status = write_output(options->diagram, drawing.bytes, drawing.length, false);
  text_free(&drawing);
  return status ? status : outcome;
}
