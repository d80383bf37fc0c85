// Blocks as C, with their ifs and switches. On the general track (see runtime/fast.h), only what
// follows a place that the fast track jumps to is written.
//
//   t = less(n, 2)                    if (v1_n < RCF_SMALL(2)) {
//   if t: return n        becomes       return v1_n;
//   else: ...                         }
#include "codegen/emit/emit.h"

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

Kinds emit_branch(Emitter *emitter, const Stmt *stmt, const Stmt *test, int index, Destination to) {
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

static bool does_nothing(Block block, Destination to) {
  const Stmt *only = block.items[0];
  return to.kind == TO_NOWHERE && block.count == 1 && only->kind == STMT_COPY &&
         !atom_var(only->operands.items[0]);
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
  bool braced = reachable || to.kind != TO_CALLER,
       has_else = to.kind != TO_CALLER && !does_nothing(stmt->branch.otherwise, to);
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

void emit_global(Emitter *emitter, Var *var) {
  const Home *home = home_of(emitter->converted, var);
  if (home->is_global)
    line(emitter, "RCF_GLOBAL(%d) = %s;", home->global, atom_text(emitter, var_atom(var)));
}

static void emit_stmt(Emitter *emitter, const Stmt *stmt, const Stmt *test, Destination to) {
  switch (stmt->kind) {
  case STMT_PRIMITIVE: emit_primitive(emitter, stmt, to); break;
  case STMT_CALL: emit_call(emitter, stmt, to); break;
  case STMT_IF: emit_if(emitter, stmt, test, to); break;
  case STMT_SWITCH: emit_switch(emitter, stmt, to); break;
  case STMT_JOIN: emit_join(emitter, stmt, to); break;
  case STMT_JUMP: emit_jump(emitter, stmt); break;
  default:
    if (to.kind != TO_NOWHERE)
      deliver(emitter, to, atom_text(emitter, stmt->operands.items[0]), NULL);
    else if (is_readable(emitter) && atom_var(stmt->operands.items[0])) // or gcc would warn
      line(emitter, "(void)%s;", atom_text(emitter, stmt->operands.items[0]));
    narrow(emitter, var_atom(stmt->result), known_kinds(emitter, stmt->operands.items[0]));
    break;
  }
  emit_global(emitter, stmt->result);
}

Kinds emit_block(Emitter *emitter, Block block, Destination to) {
  Span around = emitter->span;
  find_nested(emitter, block, to.kind == TO_CALLER);
  nest_floats(emitter, block);
  for (int i = 0; i < block.count; i++) {
    const Stmt *test = NULL;
    if (i + 1 < block.count && is_predicate(block.items[i]) &&
        start_with_test(emitter->converted->census, block, i + 1) == i)
      test = block.items[i++];
    const Stmt *stmt = block.items[i];
    if (waits_for_use(emitter, stmt) ||
        (!emitter->reachable && !holds_label(emitter, stmt) && !holds_label(emitter, test)))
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
    Vars kept = keep_roots(emitter, stmt);
    Destination own = {usage_of(emitter->converted->census, stmt->result)->uses > 0 ? TO_VARIABLE
                                                                                    : TO_NOWHERE,
                       stmt->result};
    emit_stmt(emitter, stmt, test, i == block.count - 1 ? to : own);
    release_roots(emitter, kept);
  }
  return known_kinds(emitter, var_atom(VEC_LAST(block)->result));
}
