// The rcfcc command.
#include "driver/pipeline.h"
#include "driver/system.h"

#include <stdio.h>
#include <string.h>

static Status print(const char *string) {
  return write_output("-", string, strlen(string), false);
}

// Without -o, an executable is named after its source and goes in the current folder.
static const char *output_path(Job *job) {
  const Options *options = job->options;
  if (options->diagram || options->explanation)
    return options->diagram ? options->diagram : options->explanation;
  if (options->output || options->mode != MODE_BUILD)
    return options->output ? options->output : "-";
  if (strcmp(options->path, "-") == 0)
    return "a.out";
  const char *name = basename(options->path), *dot = strrchr(name, '.');
  return dot && dot > name ? arena_printf(&job->arena, "./%.*s", (int)(dot - name), name)
                           : arena_printf(&job->arena, "./%s.out", name);
}

static Status protect_sources(const Options *options, const char *output) {
  if (strcmp(output, "-") == 0)
    return STATUS_OK;
  if (options->path &&
      is_same_file(strcmp(options->path, "-") ? options->path : "/dev/stdin", output))
    return complain("the output '%s' is the source itself; name another file", output);
  if (options->mode != MODE_SHOW && is_named_like_source(output))
    return complain("the output '%s' is named like a source file; name another with -o", output);
  return STATUS_OK;
}

static Status run(Job *job) {
  const Options *options = job->options;
  const RcfProgram *program = NULL;
  Status status = load_in_memory(job, &program);
  if (status)
    return status;
  if (is_observed(options)) {
    status = run_observed(job, program);
  } else {
    if (job->unit.messages.warnings.count == 0) // or they still need the source
      free_job(job);
    status = rcf_run(program, options->argument_count, options->arguments);
  }
  finish_run(job, status);
  if (options->stats)
    fprintf(stderr, "%-16s %10zu bytes\n%-16s %10zu\n", "allocated",
            rcf_heap_stats().bytes_allocated, "collections", rcf_heap_stats().collections);
  return status;
}

static Status emit_whole_file(const Job *job, const char *output) {
  Text file = {0};
  add_translation_unit(job, true, &file);
  Status status = write_output(output, file.bytes, file.length, false);
  text_free(&file);
  return status;
}

static Status use_product(Job *job, const char *output) {
  switch (job->options->mode) {
  case MODE_BUILD: return build_executable(job, output);
  case MODE_RUN: return run(job);
  case MODE_EMIT_C: return emit_whole_file(job, output);
  case MODE_SHOW: return write_output(output, job->product.bytes, job->product.length, false);
  default: return STATUS_OK;
  }
}

static Status handle_program(const Options *options) {
  Job job = {.options = options}, finder = job;
  Text bytes = {0};
  const char *name = input_name(options->path), *output = output_path(&job);
  Status status = protect_sources(options, output);
  if (!status && options->diagram)
    status = check_diagram(options);
  if (options->mode != MODE_RUN)
    exit_on_interrupt();
  if (!status)
    status = read_input(options, options->path, &bytes);
  if (!status && options->test_line)
    status = choose_test(&finder, name, &bytes, &job.test);
  if (!status && options->mode == MODE_COMPARE)
    status = compare_semantics(&job, name, &bytes);
  else if (!status)
    status = compile(&job, name, &bytes);
  VEC_EACH (file, job.unit.source.files)
    if (!status && file_at > 0 && is_same_file(file->name, output))
      status =
          complain("the output '%s' is a file that the program requires; name another", file->name);
  if (!status && options->mode == MODE_EXPLAIN)
    status = write_explanation(&job, name, &bytes);
  text_free(&bytes);
  if (!status)
    status = use_product(&job, output);
  free_job(&job);
  free_job(&finder);
  return status;
}

int main(int count, char **arguments) {
  // A closed pipe or a file size limit is reported as a failed write.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  Options options;
  Status status = parse_options(count, arguments, &options);
  if (status)
    return (int)status;
  switch (options.mode) {
  case MODE_HELP: return (int)print(help_text);
  case MODE_VERSION: return (int)print("rcfcc " RCFCC_VERSION "\n");
  case MODE_REPL: return (int)run_repl(&options);
  case MODE_TEST: return (int)check_test_files(&options);
  default: return (int)handle_program(&options);
  }
}
