// The whole program as C: its tables, then its functions.
//
//                                       static Value fn1_f(Value v1_n) {
//   function f(n):           becomes      return rcf_add(v1_n, RCF_SMALL(1), &at[0]);
//     return add(n, 1)                  }
#include "codegen/emit/emit.h"

#include <string.h>

static void add_sources(Emitter *emitter, Text *out) {
  const Source *source = &emitter->program->source;
  text_add(out, "// For error messages.\n");
  VEC_EACH (file, source->files) {
    if (file->is_library)
      continue;
    bool may_be_unused = file_at > 0 && emitter->options.parts <= 1; // and then static would warn
    text_printf(out, "%s%sconst RcfSource %s = {", may_be_unused ? "" : linkage(emitter),
                may_be_unused ? "" : " ", source_name(emitter, file));
    add_c_string(out, file->name, strlen(file->name), false);
    text_add(out, ",\n  ");
    add_c_string(out, source->text + file->start, (size_t)(file->end - file->start), true);
    text_add(out, "};\n");
  }
}

static const char *const style_names[] = {ENUMERATOR(RCF_STYLE_CURLY), ENUMERATOR(RCF_STYLE_EOPL),
                                          ENUMERATOR(RCF_STYLE_ML), ENUMERATOR(RCF_STYLE_RACKET),
                                          ENUMERATOR(RCF_STYLE_SCHEME)};

// Racket's library always declares some. ML's runtime may make an exception on its own, and an
// entry of a session may print an earlier one's records.
static bool needs_constructors(const Emitter *emitter) {
  const Program *program = emitter->program;
  const Summary *summary = emitter->converted->summary;
  return program->constructors.count > 0 &&
         (summary->names_constructors || summary->uses[PRIM_RECORD_FROM] || program->in_session ||
          program->has_own_exceptions);
}

static void add_constructors(Emitter *emitter, Text *out) {
  static const char *const opacities[] = {ENUMERATOR(RCF_SEALED), ENUMERATOR(RCF_OPAQUE),
                                          ENUMERATOR(RCF_TRANSPARENT)};
  Constructors all = emitter->program->constructors;
  if (!needs_constructors(emitter))
    return;
  text_add(out, "enum {");
  VEC_EACH (constructor, all)
    text_printf(out, "\n  %s%s,", constructor_name(emitter, constructor),
                constructor_at ? "" : " = RCF_RECORD");
  text_printf(out, "\n};\n%s const RcfConstructor constructors[] = {\n", linkage(emitter));
  VEC_EACH (constructor, all) {
    text_printf(out, "  {%s, ", constructor_name(emitter, constructor));
    add_c_string(out, constructor->name, strlen(constructor->name), false);
    add_optional_string(out, constructor->fields);
    text_printf(out, ", %d, %s, %s, %d},\n", constructor->field_count,
                constructor->parent < 0 ? "0"
                                        : constructor_name(emitter, all.items[constructor->parent]),
                opacities[constructor->opacity], constructor->is_error);
  }
  text_add(out, "};\n");
}

static void add_codes(Emitter *emitter, Text *out) {
  VEC_EACH (function, emitter->converted->functions) {
    add_signature(emitter, function, out);
    text_add(out, emitter->options.omits_library && function->in_library
                      ? "; // of the library; --emit-c has it\n"
                      : ";\n");
  }
  VEC_EACH (function, emitter->converted->functions) {
    if (!closure_of(emitter->converted, function)->escapes)
      continue;
    const char *code = code_name(emitter, function);
    bool is_fixed = has_fixed_arity(function);
    text_printf(out, "%s const %s %s = {%s(Value)&%s, (RcfEntry)%s, %s, ", linkage(emitter),
                is_fixed ? "RcfCode" : "RcfVariadic", code, is_fixed ? "" : "{", code,
                function_name(emitter, function),
                is_fixed ? format(emitter, "%d", function->arity) : "RCF_ARITY_VARIADIC");
    if (function->chain)
      text_printf(out, "%d, (RcfEntry)%s", function->chain->arity,
                  function_name(emitter, function->chain));
    else
      text_add(out, "0, 0");
    add_optional_string(out, function->is_inner ? NULL : function->source_name);
    text_printf(out, ", %d", function->shares);
    if (!is_fixed)
      text_printf(out, "}, %d, %d, %d", function->arity - function->optional - function->has_rest,
                  function->optional, function->has_rest);
    text_add(out, "};\n");
  }
}

static void add_literals(const Program *program, Text *out) {
  if (program->literals.count == 0)
    return;
  text_add(out, "static const RcfLiteral literals[] = {\n");
  VEC_EACH (literal, program->literals) {
    String text = literal->constant.text;
    ConstantKind kind = literal->constant.kind;
    text_printf(out, "  {%d, RCF_LITERAL_%s, %d, ", literal->global,
                kind == CONSTANT_STRING  ? "STRING"
                : kind == CONSTANT_DATUM ? "DATUM"
                                         : "NUMBER",
                text.length);
    add_c_string(out, text.bytes, (size_t)text.length, true);
    text_add(out, "},\n");
  }
  text_add(out, "};\n");
}

static void add_functions(Emitter *emitter, Text *out) {
  text_add(out, "static const RcfFunction functions[] = {");
  VEC_EACH (function, emitter->converted->functions) {
    text_printf(out, "%s{RCF_START_OF(%s), %s", function_at % 2 ? " " : "\n  ",
                function_name(emitter, function),
                place_text(emitter, function->in_library ? IN_LIBRARY : function->span.start));
    add_optional_string(out, function->source_name);
    text_add(out, "},");
  }
  text_add(out, " RCF_LAST_ROW};\n");
}

static void begin_part(const Emitter *emitter, int number, Text *out) {
  if (emitter->options.parts > 1)
    text_printf(out, "#if RCF_PART == %d\n", number % emitter->options.parts);
}

static void end_part(const Emitter *emitter, Text *out) {
  text_add(out, emitter->options.parts > 1 ? "#endif\n" : "");
}

static void add_description(Emitter *emitter, Text *out) {
  const Program *program = emitter->program;
  begin_part(emitter, 0, out);
  add_literals(program, out);
  add_functions(emitter, out);
  text_printf(out,
              "%sconst RcfProgram program = {\n  .main = %s, .relay = RCF_RELAY, .source = "
              "&source, .style = %s",
              emitter->options.for_libtcc ? "" : "static ", function_name(emitter, program->main),
              style_names[program->style]);
  if (program->curry)
    text_add(out, ", .curry = 1");
  if (program->waits)
    text_add(out, ", .waits = 1");
  if (emitter->converted->keeps_roots)
    text_add(out, ", .keeps_roots = 1");
  if (emitter->converted->summary->uses[PRIM_BEGIN_REGION])
    text_add(out, ", .has_regions = 1");
  if (emitter->converted->summary->uses[PRIM_ARGUMENTS])
    text_add(out, ", .reads_arguments = 1");
  text_printf(out, ",\n  .function_count = %d, .functions = functions",
              emitter->converted->functions.count);
  if (emitter->converted->global_count)
    text_printf(out, ",\n  .global_count = %d", emitter->converted->global_count);
  if (program->literals.count)
    text_printf(out, ", .literal_count = %d, .literals = literals", program->literals.count);
  if (needs_constructors(emitter))
    text_add(out, ",\n  .constructors = constructors");
  if (emitter->options.max_stack)
    text_printf(out, ",\n  .max_stack = %zuUL", emitter->options.max_stack);
  if (emitter->options.max_heap)
    text_printf(out, ",\n  .max_heap = %zuUL", emitter->options.max_heap);
  text_add(out, "};\n");
  if (!emitter->options.for_libtcc)
    text_add(out, "\nint main(int count, char **arguments) {\n"
                  "  return rcf_run(&program, count - 1, arguments + 1);\n"
                  "}\n");
  end_part(emitter, out);
}

void emit_c(const Converted *converted, EmitOptions options, Text *out) {
  const Program *program = converted->program;
  Emitter emitter = {
      .converted = converted,
      .program = program,
      .options = options,
      .facts = NEW_ARRAY(program->arena, VarFacts, program->vars.count),
      .function_numbers = NEW_ARRAY(program->arena, int, program->function_count),
      .site_numbers = NEW_ARRAY(program->arena, int, program->site_count),
      .primitive_numbers = NEW_ARRAY(program->arena, int, program->primitives.count),
  };
  VEC_EACH (function, converted->functions)
    emitter.function_numbers[function->id] = function_at;
  start_roots(&emitter);
  add_sources(&emitter, out);
  text_add_char(out, '\n');
  add_constructors(&emitter, out);
  add_codes(&emitter, out);
  Text functions = {0};
  VEC_EACH (function, converted->functions) {
    begin_part(&emitter, function_at, &functions);
    if (!options.omits_library || !function->in_library)
      emit_function(&emitter, function, &functions);
    end_part(&emitter, &functions);
    if (function_at % 64 == 63)
      arena_free(&emitter.scratch);
  }
  if (emitter.sites.length > 0)
    text_printf(out, "static const RcfSite at[] = {%s\n};\n", emitter.sites.bytes);
  text_add(out, text_string(&emitter.primitives));
  if (options.line_directives) // or a debugger would take main for a line of the program
    add_description(&emitter, out);
  text_printf(out, "%sRCF_END_OF_CODE\n", functions.bytes);
  if (!options.line_directives) {
    text_add(out, "\n// For the runtime.\n");
    add_description(&emitter, out);
  }
  text_free(&functions);
  text_free(&emitter.sites);
  text_free(&emitter.primitives);
  text_free(&emitter.body);
  arena_free(&emitter.scratch);
}
