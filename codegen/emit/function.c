// One function as C: its signature, its declarations, and at -O2 its two tracks (see
// runtime/fast.h).
#include "codegen/emit/emit.h"

enum { EXCERPT_LIMIT = 80 };

// Here closure conversion shows. A function with a closure takes that first, as `self`. A lifted
// function has none, and takes its free variables after its own parameters.
static Vars c_parameters(Emitter *emitter, const Function *function) {
  const Function *holder = closure_holder(emitter, function);
  Arena *arena = emitter->program->arena;
  Vars all = {0};
  if (holder)
    VEC_PUSH(arena, all, holder->name);
  VEC_EACH (parameter, function->parameters)
    VEC_PUSH(arena, all, parameter);
  if (!holder)
    VEC_EACH (capture, closure_of(emitter->converted, function)->captures)
      VEC_PUSH(arena, all, capture);
  return all;
}

void add_signature(Emitter *emitter, Function *function, Text *out) {
  Vars parameters = c_parameters(emitter, function);
  text_printf(out, "%s Value %s(%s", linkage(emitter), function_name(emitter, function),
              parameters.count ? "" : "void");
  for (int i = 0; i < parameters.count && i < RCF_REGISTER_ARGS; i++) {
    text_add(out, i ? ", Value" : "Value");
    if (function == emitter->function)
      text_printf(out, " %s", var_name(emitter, parameters.items[i]));
  }
  text_add_char(out, ')');
}

// A function begins by copying what its closure holds into variables of C.
static void receive(Emitter *emitter, Vars parameters) {
  VEC_EACH (parameter, parameters) {
    var_name(emitter, parameter); // so that numbers rise in reading order
    emitter->facts[parameter->id].declared_in = emitter->function;
    if (parameter_at < RCF_REGISTER_ARGS)
      continue;
    VEC_PUSH(emitter->program->arena, emitter->locals, parameter);
    deliver(emitter, (Destination){TO_VARIABLE, parameter},
            format(emitter, "rcf.args[%d]", parameter_at), NULL);
  }
  const Function *holder = closure_holder(emitter, emitter->function);
  if (!holder)
    return;
  VEC_EACH (capture, closure_of(emitter->converted, holder)->captures)
    deliver(emitter, (Destination){TO_VARIABLE, capture},
            format(emitter, "RCF_CAPTURED(%s, %d)", atom_text(emitter, var_atom(holder->name)),
                   capture_at),
            NULL);
  emit_giving_back(emitter, holder);
}

// At -O2 the body first assumes small integers. If it has had to, it is written a second time.
static void emit_tracks(Emitter *emitter) {
  Destination caller = {TO_CALLER, NULL};
  int labels = emitter->label_count;
  emitter->reachable = true;
  emit_block(emitter, emitter->function->body, caller);
  forget_since(emitter, 0);
  if (emitter->label_count == labels)
    return;
  text_add(&emitter->body, "\n  // The same again, for operands that are not small integers.\n");
  emitter->track = TRACK_GENERAL;
  emitter->reachable = false;
  emit_block(emitter, emitter->function->body, caller);
  forget_since(emitter, 0);
}

static void add_heading(Emitter *emitter, const Function *function, Text *out) {
  Text heading = {0};
  if (function->role)
    text_printf(&heading, "%s, from ", function->role);
  if (function == emitter->program->main) {
    text_add(&heading, "the top level");
  } else {
    const Source *source = &emitter->program->source;
    const SourceFile *file = source_file(source, function->span.start);
    if (file->is_library)
      text_add(&heading, "the library: ");
    else
      text_printf(&heading, "%s%sline %d: ", file->index ? file->name : "", file->index ? ", " : "",
                  source_line(emitter->program->arena, source, function->span.start));
    text_add_excerpt(&heading, source->text + function->span.start,
                     (size_t)(function->span.end - function->span.start), EXCERPT_LIMIT);
  }
  add_comment(out, heading.bytes);
  text_free(&heading);
}

static void add_declarations(Emitter *emitter, Vars parameters, Text *out) {
  enum { NAMES_PER_LINE = 8 };
  Vars values = {0};
  VEC_EACH (local, emitter->locals) {
    if (is_double(emitter, local))
      text_printf(out, "  double %s;\n", var_name(emitter, local));
    else
      VEC_PUSH(&emitter->scratch, values, local);
  }
  VEC_EACH (local, values) {
    bool first = local_at % NAMES_PER_LINE == 0;
    bool last = (local_at + 1) % NAMES_PER_LINE == 0 || local_at + 1 == values.count;
    text_printf(out, "%s%s%s", first ? "  Value " : ", ", var_name(emitter, local),
                last ? ";\n" : "");
  }
  text_add(out, emitter->swaps ? "  Value swap;\n" : "");
  text_add(out, emitter->finds_entry ? "  RcfEntry entry;\n" : "");
  text_add(out, emitter->calls_back ? "  const RcfSite *caller = rcf.caller;\n" : "");
  for (int i = 0; i < parameters.count && i < RCF_REGISTER_ARGS; i++)
    VEC_PUSH(emitter->program->arena, emitter->locals, parameters.items[i]);
  VEC_EACH (local, emitter->locals)
    if (emitter->facts[local->id].read_in != emitter->function)
      text_printf(out, "  (void)%s;\n", var_name(emitter, local));
}

static bool leaves_function(const Function *function, const Stmt *last) {
  return !has_blocks(last) && !jump_target(last) && !is_self_call(function, last);
}

// The body is written first, into a buffer, since only then is it known what to declare above it.
void emit_function(Emitter *emitter, Function *function, Text *out) {
  bool is_optimised = emitter->program->level == LEVEL_OPTIMISED;
  bool plain = !is_optimised || function->runs_once || function->is_cold;
  emitter->function = function;
  emitter->track = plain ? TRACK_PLAIN : TRACK_FAST;
  emitter->shares_slots = is_optimised && emitter->options.shares_slots;
  emitter->loops = emitter->finds_entry = emitter->swaps = emitter->waits = emitter->calls_back =
      false;
  emitter->locals.count = 0;
  emitter->last_goto.label = "";
  emitter->indent = 1;
  emitter->offset = function->span.start;
  emitter->span = function == emitter->program->main ? LIBRARY_SPAN : function->span;
  Span whole = emitter->span;
  emitter->temporaries = 0;
  emitter->rebuilt = find_rebuilt(emitter);
  if (emitter->shares_slots)
    share_slots(emitter);
  find_roots(emitter);
  text_truncate(&emitter->body, 0);
  Vars parameters = c_parameters(emitter, function);
  receive(emitter, parameters);
  size_t prologue = emitter->body.length;
  emit_tracks(emitter);

  text_add_char(out, '\n');
  open_mark(out, emitter->options.marks, whole);
  add_heading(emitter, function, out);
  add_line_directive(emitter, out, function->span.start);
  add_signature(emitter, function, out);
  text_add(out, " {\n");
  if (emitter->waits)
    text_printf(out, "  enum { this_function = %d };\n", emitter->function_numbers[function->id]);
  add_declarations(emitter, parameters, out);
  text_add_bytes(out, emitter->body.bytes, prologue);
  text_add(out, emitter->loops ? plain ? "again:;\n" : "again:\n" : "");
  text_add(out, emitter->body.bytes + prologue);
  add_line_directive(emitter, out, emitter->offset);
  text_add(out, !may_end_in(function, function->body, leaves_function)
                    ? "  return 0; // never, but gcc wants one\n}\n"
                    : "}\n");
  close_mark(out, emitter->options.marks);
  pool_free(&emitter->names);
}
