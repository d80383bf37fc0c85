// Calls and closures as C.
#include "codegen/emit/emit.h"

const Function *closure_holder(const Emitter *emitter, const Function *function) {
  return function->chained_to                                ? function->chained_to
         : closure_of(emitter->converted, function)->escapes ? function
                                                             : NULL;
}

bool may_end_in(const Function *function, Block block, EndingTest *test) {
  const Stmt *last = VEC_LAST(block);
  EACH_BLOCK (inner, last)
    if (may_end_in(function, *inner, test))
      return true;
  return test(function, last);
}

bool is_loop(const Function *function) {
  return may_end_in(function, function->body, is_self_call);
}

void each_read(const Emitter *emitter, const Stmt *stmt, void (*visit)(Var *var, void *context),
               void *context) {
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_VAR)
      visit(operand.var, context);
  const Function *callee = named_callee(stmt);
  if (callee && !closure_holder(emitter, callee))
    VEC_EACH (capture, closure_of(emitter->converted, callee)->captures)
      visit(capture, context);
  if (stmt->kind == STMT_FUNCTIONS && stmt->functions.items[0] == emitter->rebuilt)
    visit(emitter->function->name, context);
  if (stmt->kind == STMT_FUNCTIONS)
    VEC_EACH (function, stmt->functions)
      if (closure_of(emitter->converted, function)->allocated)
        VEC_EACH (capture, closure_of(emitter->converted, function)->captures)
          visit(capture, context);
}

// The closure if the callee has one, the arguments, then what a lifted callee captures.
static Atoms c_arguments(Emitter *emitter, const Stmt *stmt, const Function *target) {
  bool lifted = target && !closure_holder(emitter, target);
  Atoms all = {0};
  for (int i = lifted; i < stmt->operands.count; i++)
    VEC_PUSH(emitter->program->arena, all, stmt->operands.items[i]);
  if (lifted)
    VEC_EACH (capture, closure_of(emitter->converted, target)->captures)
      VEC_PUSH(emitter->program->arena, all, var_atom(capture));
  return all;
}

static const char *callee_code(Emitter *emitter, const Stmt *stmt, const Function *target) {
  if (target)
    return function_name(emitter, target);
  const char *callee = atom_text(emitter, stmt->operands.items[0]);
  emitter->finds_entry = true;
  if (stmt->call.chained || stmt->call.cannot_fail)
    line(emitter, "entry = RCF_CODE(%s)->%s;", callee, stmt->call.chained ? "chain" : "entry");
  else
    line(emitter, "RCF_FIND_ENTRY(%s, %d, %s);", callee, stmt->call.arity,
         site_text(emitter, stmt->site));
  return "entry";
}

// Flow analysis may name a function whose closure has since proved dead.
static Functions known_targets(Emitter *emitter, const Stmt *stmt) {
  Functions targets = {0};
  if (named_callee(stmt))
    VEC_PUSH(&emitter->scratch, targets, named_callee(stmt));
  else if (stmt->call.targets)
    VEC_EACH (target, *stmt->call.targets)
      if (closure_of(emitter->converted, namesake(target))->escapes)
        VEC_PUSH(&emitter->scratch, targets, target);
  return targets;
}

static bool is_jump(const Function *function, const Stmt *last) {
  return last->kind == STMT_CALL && !last->call.guarded && !is_self_call(function, last);
}

// See runtime/call.h. gcc 12 can crash on a handler among loops.
static const char *call_macro(const Emitter *emitter, const Stmt *stmt, bool is_tail) {
  if (!stmt->call.guarded)
    return is_tail ? "RCF_TAIL_CALL" : "RCF_CALL";
  const Function *caller = emitter->function;
  return emitter->converted->summary->effects & CAPTURES || caller->runs_once ||
                 extent_of(emitter->converted->census, caller)->loops ||
                 may_end_in(caller, caller->body, is_jump)
             ? "RCF_GUARDED_CALL"
             : "RCF_HANDLED_CALL";
}

// `target` is the code that it calls, or NULL if that is unknown.
static void emit_call_of(Emitter *emitter, const Stmt *stmt, const Function *target,
                         Destination to) {
  bool is_tail = to.kind == TO_CALLER && !stmt->call.guarded;
  emitter->waits |= !is_tail;
  // Once the program's function has returned, the library's errors point at the same call again.
  bool calls_back = emitter->function->in_library && to.kind != TO_CALLER &&
                    (!target || !target->in_library || stmt->site->offset != IN_LIBRARY);
  emitter->calls_back |= calls_back;
  if (emitter->program->has_library && stmt->site->offset != IN_LIBRARY &&
      (!target || target->in_library))
    line(emitter, "rcf.caller = %s;", site_text(emitter, stmt->site));
  bool is_in_one = is_readable(emitter) && !target && stmt->call.arity < RCF_REGISTER_ARGS;
  const char *code =
      is_in_one ? site_text(emitter, stmt->site) : callee_code(emitter, stmt, target);
  Atoms arguments = c_arguments(emitter, stmt, target);
  Text list = {0};
  VEC_EACH (argument, arguments) {
    const char *text = atom_text(emitter, argument);
    if (argument_at >= RCF_REGISTER_ARGS) {
      line(emitter, "rcf.args[%d] = %s;", argument_at, text);
      text = format(emitter, "rcf.args[%d]", argument_at);
    }
    if (argument_at < RCF_REGISTER_ARGS)
      text_printf(&list, "%s%s", argument_at ? ", " : "", text);
  }
  int count = arguments.count < RCF_REGISTER_ARGS ? arguments.count : RCF_REGISTER_ARGS;
  const char *call = format(emitter, "%s%s(%d, %s, %s)", call_macro(emitter, stmt, is_tail),
                            is_in_one ? "_CLOSURE" : "", count, code, text_string(&list));
  deliver(emitter, is_tail ? (Destination){TO_NOWHERE, NULL} : to, call, NULL);
  if (calls_back)
    line(emitter, "rcf.caller = caller;");
  text_free(&list);
}

// Tests and direct calls are faster than a call through a pointer, and gcc can inline them.
void emit_call(Emitter *emitter, const Stmt *stmt, Destination to) {
  if (to.kind == TO_CALLER && is_self_call(emitter->function, stmt)) {
    emit_moves(emitter, emitter->function->parameters, stmt);
    line(emitter, "goto again;");
    emitter->loops = true;
    return;
  }
  Functions targets = known_targets(emitter, stmt);
  if (targets.count <= 1 || emitter->track != TRACK_FAST) {
    emit_call_of(emitter, stmt, targets.count == 1 ? targets.items[0] : NULL, to);
    return;
  }
  const char *callee = atom_text(emitter, stmt->operands.items[0]);
  VEC_EACH (target, targets) {
    if (target_at < targets.count - 1)
      line(emitter, "%sif (RCF_CODE(%s) == &%s) {", target_at ? "} else " : "", callee,
           code_name(emitter, namesake(target)));
    else
      line(emitter, "} else {");
    emitter->indent++;
    emit_call_of(emitter, stmt, target, to);
    emitter->indent--;
  }
  line(emitter, "}");
}

static bool is_in_group(const Var *var, Functions functions) {
  VEC_EACH (function, functions)
    if (function->name == var)
      return true;
  return false;
}

// In pairs of words; 0 unless the closure is cut from a run.
static int size_in_run(const Emitter *emitter, const Function *function) {
  const Closure *closure = closure_of(emitter->converted, function);
  return closure->allocated && function->name->storage != STATIC_PLACE &&
                 closure->captures.count < RCF_INLINE_WORDS
             ? closure->captures.count / 2 + 1
             : 0;
}

static bool is_given_back(const Emitter *emitter, const Function *function) {
  return function->name->storage == GIVEN_BACK && size_in_run(emitter, function) > 0;
}

// Nothing may be called in between, or the dead closure would keep its captures alive meanwhile.
const Function *find_rebuilt(const Emitter *emitter) {
  const Function *function = emitter->function;
  if (emitter->track != TRACK_FAST || !is_given_back(emitter, function) || is_loop(function))
    return NULL;
  VEC_EACH (stmt, function->body) {
    if (stmt->kind == STMT_FUNCTIONS &&
        size_in_run(emitter, stmt->functions.items[0]) == size_in_run(emitter, function))
      return stmt->functions.items[0];
    if (makes_call(stmt) || has_blocks(stmt))
      break;
  }
  return NULL;
}

// The next object may not need the last word, which must not keep anything alive.
void emit_giving_back(Emitter *emitter, const Function *holder) {
  const Closure *closure = closure_of(emitter->converted, holder);
  if (!is_given_back(emitter, holder))
    return;
  const char *name = atom_text(emitter, var_atom(holder->name));
  if (closure->captures.count % 2 == 1)
    line(emitter, "RCF_CAPTURED(%s, %d) = 0;", name, closure->captures.count - 1);
  if (!emitter->rebuilt)
    line(emitter, "RCF_GIVE_BACK(%s, %d);", name, closure->captures.count);
}

static void allocate_closure(Emitter *emitter, const Function *function) {
  int words = closure_of(emitter->converted, function)->captures.count;
  const char *code = code_name(emitter, function);
  if (is_readable(emitter)) {
    deliver(emitter, (Destination){TO_VARIABLE, function->name},
            format(emitter, "rcf_flat_closure(&%s%s, %d)", code,
                   has_fixed_arity(function) ? "" : ".code", words),
            NULL);
    return;
  }
  const char *name = declare(emitter, function->name);
  if (function->name->storage == STATIC_PLACE)
    line(emitter, "RCF_STATIC_OBJECT(%s, RCF_TAG_CLOSURE, %d), RCF_SET_CODE(%s, &%s);", name,
         function->name->place, name, code);
  else if (function == emitter->rebuilt)
    line(emitter, "RCF_REBUILD(%s, self, %s, %d);", name, code, words);
  else
    line(emitter, "%s(%s, %s, %d);",
         words < RCF_INLINE_WORDS ? "RCF_NEW_CLOSURE" : "RCF_NEW_LARGE_CLOSURE", name, code, words);
}

// All are allocated before any is filled, since they may hold each other.
void emit_closures(Emitter *emitter, Functions functions) {
  VEC_EACH (function, functions) {
    if (!closure_of(emitter->converted, function)->allocated)
      continue;
    emitter->span = function->span;
    allocate_closure(emitter, function);
  }
  VEC_EACH (function, functions) {
    if (!closure_of(emitter->converted, function)->allocated)
      continue;
    emitter->span = function->span;
    const char *name = atom_text(emitter, var_atom(function->name));
    if (is_readable(emitter) && closure_of(emitter->converted, function)->captures.count == 0)
      line(emitter, "(void)%s; // it holds nothing, but the program may compare it", name);
    VEC_EACH (capture, closure_of(emitter->converted, function)->captures)
      line(emitter, "RCF_CAPTURED(%s, %d) = %s;%s", name, capture_at,
           atom_text(emitter, var_atom(capture)),
           capture->function && is_in_group(capture, functions) ? " // ties the knot" : "");
  }
}
