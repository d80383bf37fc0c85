// One function as C: its signature, its blocks, and at -O2 its two tracks (see runtime/fast.h).
#include "codegen/emit/emit.h"

enum { EXCERPT_LIMIT = 80 };

static VarFacts *facts_of(const Emitter *emitter, const Stmt *stmt) {
  return &emitter->facts[stmt->result->id];
}

static bool holds_label(const Emitter *emitter, const Stmt *stmt) {
  return stmt && stmt->kind != STMT_FUNCTIONS &&
         (facts_of(emitter, stmt)->label || facts_of(emitter, stmt)->holds_label);
}

static void resume_here(Emitter *emitter, const Stmt *stmt) {
  if (emitter->track == TRACK_GENERAL && facts_of(emitter, stmt)->label) {
    line(emitter, "RCF_RESUME(general%d);", facts_of(emitter, stmt)->label);
    emitter->reachable = true;
  }
}

static Kinds emit_block(Emitter *emitter, Block block, Destination to);

// Returns the kinds that the branch's value may have.
static Kinds emit_branch(Emitter *emitter, const Stmt *stmt, const Stmt *test, int index,
                         Destination to) {
  int narrowings = emitter->narrowings.count;
  if (test)
    learn_from_test(emitter, test, index == 0);
  Block block = *inner_block(stmt, index);
  Span span = emitter->span;
  Kinds kinds = emit_block(emitter, block, to);
  emitter->span = span;
  VEC_EACH (inner, block)
    facts_of(emitter, stmt)->holds_label |= holds_label(emitter, inner);
  forget_since(emitter, narrowings);
  return kinds;
}

// `test` is the predicate just before the if, when nothing else uses its result; or NULL.
static void emit_if(Emitter *emitter, const Stmt *stmt, const Stmt *test, Destination to) {
  bool reachable = emitter->reachable;
  if (to.kind == TO_VARIABLE)
    declare(emitter, to.var);
  Span span = emitter->span;
  emitter->span = test && test->site ? span_of(test->site) : span;
  const char *condition =
      !reachable ? "0"
      : test     ? emit_condition(emitter, test)
                 : format(emitter, "%s == RCF_TRUE", atom_text(emitter, stmt->operands.items[0]));
  condition = marked(emitter, condition);
  emitter->span = span;
  // A branch that returns needs no else after it, which keeps a chain of tests flat.
  bool braced = reachable || to.kind != TO_CALLER, has_else = to.kind != TO_CALLER;
  if (braced)
    line(emitter, "if (%s) {", condition);
  emitter->indent += braced;
  Kinds kinds = emit_branch(emitter, stmt, test, 0, to);
  emitter->indent -= braced;
  if (braced)
    line(emitter, has_else ? "} else {" : "}");
  emitter->reachable = reachable;
  emitter->indent += has_else;
  kinds |= emit_branch(emitter, stmt, test, 1, to);
  emitter->indent -= has_else;
  if (has_else)
    line(emitter, "}");
  emitter->reachable = true;
  narrow(emitter, var_atom(stmt->result), kinds);
}

static void emit_labels(Emitter *emitter, Constructors labels) {
  VEC_EACH (label, labels)
    line(emitter, label_at + 1 < labels.count ? "case %s:" : "case %s: {",
         constructor_name(emitter, label));
  if (labels.count == 0)
    line(emitter, "default: {");
}

// If only jumps from the fast track lead into it, it needs only the cases that they land in.
static void emit_switch(Emitter *emitter, const Stmt *stmt, Destination to) {
  bool reachable = emitter->reachable, braced = reachable || to.kind != TO_CALLER;
  Kinds kinds = KIND_NONE;
  if (to.kind == TO_VARIABLE)
    declare(emitter, to.var);
  if (braced)
    line(emitter, reachable ? "switch (RCF_KIND(%s)) {" : "switch (%s) {",
         reachable ? atom_text(emitter, stmt->operands.items[0]) : "0");
  VEC_EACH (arm, stmt->cases) {
    bool is_entered = reachable;
    VEC_EACH (inner, arm.block)
      is_entered |= holds_label(emitter, inner);
    if (!is_entered)
      continue;
    if (braced)
      emit_labels(emitter, arm.labels);
    emitter->indent += braced;
    emitter->reachable = reachable;
    kinds |= emit_branch(emitter, stmt, NULL, arm_at, to);
    if (to.kind != TO_CALLER)
      line(emitter, "break;");
    emitter->indent -= braced;
    if (braced)
      line(emitter, "}");
  }
  if (braced)
    line(emitter, "}");
  emitter->reachable = true;
  narrow(emitter, var_atom(stmt->result), kinds);
}

static void emit_stmt(Emitter *emitter, const Stmt *stmt, const Stmt *test, Destination to) {
  switch (stmt->kind) {
  case STMT_PRIMITIVE: emit_primitive(emitter, stmt, to); break;
  case STMT_CALL: emit_call(emitter, stmt, to); break;
  case STMT_IF: emit_if(emitter, stmt, test, to); break;
  case STMT_SWITCH: emit_switch(emitter, stmt, to); break;
  default:
    if (to.kind != TO_NOWHERE)
      deliver(emitter, to, atom_text(emitter, stmt->operands.items[0]), NULL);
    else if (is_readable(emitter) && atom_var(stmt->operands.items[0])) // or gcc would warn
      line(emitter, "(void)%s;", atom_text(emitter, stmt->operands.items[0]));
    narrow(emitter, var_atom(stmt->result), known_kinds(emitter, stmt->operands.items[0]));
    break;
  }
  if (home_of(emitter->converted, stmt->result)->is_global)
    line(emitter, "RCF_GLOBAL(%d) = %s;", home_of(emitter->converted, stmt->result)->global,
         atom_text(emitter, var_atom(stmt->result)));
}

static bool only_decides(const Emitter *emitter, const Stmt *stmt, const Stmt *next) {
  return is_predicate(stmt) && next->kind == STMT_IF &&
         usage_of(emitter->converted->census, stmt->result)->uses == 1 &&
         atom_var(next->operands.items[0]) == stmt->result;
}

static Kinds emit_block(Emitter *emitter, Block block, Destination to) {
  Span around = emitter->span;
  find_nested(emitter, block, to.kind == TO_CALLER);
  for (int i = 0; i < block.count; i++) {
    const Stmt *test = NULL;
    if (i + 1 < block.count && only_decides(emitter, block.items[i], block.items[i + 1]))
      test = block.items[i++];
    const Stmt *stmt = block.items[i];
    if (!emitter->reachable && !holds_label(emitter, stmt) && !holds_label(emitter, test))
      continue;
    emitter->offset =
        stmt->site && stmt->site->offset != IN_LIBRARY ? stmt->site->offset : emitter->offset;
    emitter->span = stmt->site ? span_of(stmt->site) : around;
    if (stmt->kind == STMT_FUNCTIONS) {
      keep_roots(emitter, stmt);
      emit_closures(emitter, stmt->functions);
      continue;
    }
    resume_here(emitter, test ? test : stmt);
    int kept = keep_roots(emitter, stmt);
    Destination own = {usage_of(emitter->converted->census, stmt->result)->uses > 0 ? TO_VARIABLE
                                                                                    : TO_NOWHERE,
                       stmt->result};
    emit_stmt(emitter, stmt, test, i == block.count - 1 ? to : own);
    release_roots(emitter, kept);
  }
  return known_kinds(emitter, var_atom(VEC_LAST(block)->result));
}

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
  text_printf(out, "static Value %s(%s", function_name(emitter, function),
              parameters.count ? "" : "void");
  for (int i = 0; i < parameters.count && i < REGISTER_ARGUMENTS; i++) {
    text_add(out, i ? ", Value" : "Value");
    if (function == emitter->function)
      text_printf(out, " %s", var_name(emitter, parameters.items[i]));
  }
  text_add_char(out, ')');
}

static void receive(Emitter *emitter, Vars parameters) {
  VEC_EACH (parameter, parameters) {
    var_name(emitter, parameter); // so that numbers rise in reading order
    emitter->facts[parameter->id].declared_in = emitter->function;
    if (parameter_at < REGISTER_ARGUMENTS)
      continue;
    VEC_PUSH(emitter->program->arena, emitter->locals, parameter);
    deliver(emitter, (Destination){TO_VARIABLE, parameter},
            format(emitter, "rcf.args[%d]", parameter_at), NULL);
  }
  const Function *holder = closure_holder(emitter, emitter->function);
  if (holder)
    VEC_EACH (capture, closure_of(emitter->converted, holder)->captures)
      deliver(emitter, (Destination){TO_VARIABLE, capture},
              format(emitter, "RCF_CAPTURED(%s, %d)", atom_text(emitter, var_atom(holder->name)),
                     capture_at),
              NULL);
}

static void guard_early(Emitter *emitter, Vars vars, int label) {
  VEC_EACH (var, vars)
    if (is_guarded_early(var)) {
      line(emitter, "RCF_GUARD_SMALL(%s, general%d);", atom_text(emitter, var_atom(var)), label);
      narrow(emitter, var_atom(var), KIND_SMALL);
      emitter->label_count = label;
    }
}

// Returns where in the text the early guards end.
static size_t emit_tracks(Emitter *emitter) {
  const Function *function = emitter->function;
  Destination caller = {TO_CALLER, NULL};
  int labels = emitter->label_count;
  if (emitter->track == TRACK_FAST && is_loop(function)) {
    guard_early(emitter, function->parameters, labels + 1);
    guard_early(emitter, closure_of(emitter->converted, function)->captures, labels + 1);
  }
  bool guarded = emitter->label_count > labels;
  size_t guards_end = emitter->body.length;
  emitter->reachable = true;
  emit_block(emitter, function->body, caller);
  forget_since(emitter, 0);
  if (emitter->label_count == labels)
    return guards_end;
  text_add(&emitter->body, "\n  // The same again, for operands that are not small integers.\n");
  if (guarded)
    line(emitter, "RCF_RESUME(general%d);", labels + 1);
  emitter->track = TRACK_GENERAL;
  emitter->reachable = guarded;
  emit_block(emitter, function->body, caller);
  forget_since(emitter, 0);
  return guards_end;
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
  VEC_EACH (local, emitter->locals) {
    bool first = local_at % NAMES_PER_LINE == 0;
    bool last = (local_at + 1) % NAMES_PER_LINE == 0 || local_at + 1 == emitter->locals.count;
    text_printf(out, "%s%s%s", first ? "  Value " : ", ", var_name(emitter, local),
                last ? ";\n" : "");
  }
  text_add(out, emitter->swaps ? "  Value swap;\n" : "");
  text_add(out, emitter->finds_entry ? "  RcfEntry entry;\n" : "");
  text_add(out, emitter->calls_back ? "  const RcfSite *caller = rcf.caller;\n" : "");
  for (int i = 0; i < parameters.count && i < REGISTER_ARGUMENTS; i++)
    VEC_PUSH(emitter->program->arena, emitter->locals, parameters.items[i]);
  VEC_EACH (local, emitter->locals)
    if (emitter->facts[local->id].read_in != emitter->function)
      text_printf(out, "  (void)%s;\n", var_name(emitter, local));
}

static bool leaves_function(const Function *function, const Stmt *last) {
  return !has_blocks(last) && !is_self_call(function, last);
}

void emit_function(Emitter *emitter, Function *function, Text *out) {
  bool is_optimised = emitter->program->level == LEVEL_OPTIMISED;
  bool plain = !is_optimised || function->runs_once || function->is_cold;
  emitter->function = function;
  emitter->track = plain ? TRACK_PLAIN : TRACK_FAST;
  emitter->shares_slots = is_optimised && emitter->options.shares_slots;
  emitter->loops = emitter->loops_small = emitter->finds_entry = emitter->swaps = emitter->waits =
      emitter->calls_back = false;
  emitter->locals.count = 0;
  emitter->indent = 1;
  emitter->offset = function->span.start;
  emitter->span = function == emitter->program->main ? LIBRARY_SPAN : function->span;
  Span whole = emitter->span;
  emitter->temporaries = 0;
  if (emitter->shares_slots)
    share_slots(emitter);
  find_roots(emitter);
  text_truncate(&emitter->body, 0);
  Vars parameters = c_parameters(emitter, function);
  receive(emitter, parameters);
  size_t prologue = emitter->body.length;
  size_t guards_end = emit_tracks(emitter);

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
  text_add_bytes(out, emitter->body.bytes + prologue, guards_end - prologue);
  text_add(out, emitter->loops_small ? "still_small:\n" : "");
  text_add(out, emitter->body.bytes + guards_end);
  add_line_directive(emitter, out, emitter->offset);
  text_add(out, !may_end_in(function, function->body, leaves_function)
                    ? "  return 0; // never, but gcc wants one\n}\n"
                    : "}\n");
  close_mark(out, emitter->options.marks);
  pool_free(&emitter->names);
}
