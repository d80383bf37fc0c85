// Environments at -O0, as the lectures draw them: each binder makes a frame that points to its
// parent, and a closure is code and a frame. This is also where recursion ties its knot.
//
//                                       frame = frame(outer, 1)
//   {rec {f {fun ...}} f}    becomes    c = closure(code, frame)
//                                       store(frame, 0, c)
//                                       return lookup(frame, 0, 0)
//
// The frame holds the closure, and the closure holds the frame. That cycle is the knot.
//
// Scope is static, so the compiler knows how many parents up each variable is, and in which slot.
// These two numbers are its lexical address, and no name is compared while the program runs.
#include "codegen/lower/lower.h"

// Puts a comment beside the latest statement, in the generated C.
static void remark(Lowering *lowering, const char *format, const Variable *variable) {
  VEC_LAST(*lowering->here.block)->comment =
      arena_printf(lowering->program->arena, format, variable->name->text);
}

static Atom named(Atom value, const char *name) {
  value.var->name = name;
  return value;
}

static Atom slot_of(const Lowering *lowering, const Variable *variable) {
  return index_atom(lowering->layout.variables[variable->id].slot);
}

// How many frames up from a mention its variable is.
static int distance_of(const Lowering *lowering, const Node *reference) {
  return lowering->layout.nodes[reference->id].level -
         lowering->layout.variables[reference->reference.variable->id].level;
}

// The new frame points to the current one, and becomes the current one.
static void open_frame(Lowering *lowering, const Node *owner, int slots) {
  Atom frame =
      lowering->unit->semantics.is_dynamic
          ? open_named_frame(lowering, owner)
          : lower_primitive(lowering, owner, PRIM_FRAME, ATOMS(lowering->frame, index_atom(slots)));
  lowering->frame = named(frame, "frame");
  lower_sighting(lowering, owner, PRIM_SEE_FRAME, ATOMS(number_of(lowering, owner), frame));
}

static void store(Lowering *lowering, const Node *at, Atom frame, const Variable *variable,
                  Atom value, const char *comment) {
  if (variable->hidden || variable->is_global) {
    lower_binding(lowering, at, variable, value);
    return;
  }
  lower_primitive(lowering, at, PRIM_STORE, ATOMS(frame, slot_of(lowering, variable), value));
  remark(lowering, comment, variable);
  lower_sighting(lowering, at, PRIM_SEE_STORE, ATOMS(frame, slot_of(lowering, variable)));
}

static Atom look_up(Lowering *lowering, const Node *reference) {
  const Variable *variable = reference->reference.variable;
  Atom up = index_atom(distance_of(lowering, reference)), slot = slot_of(lowering, variable);
  return named(lower_primitive(lowering, reference, PRIM_LOOKUP, ATOMS(lowering->frame, up, slot)),
               variable->name->text);
}

static Atom frame_of(Lowering *lowering, const Node *reference) {
  int up = distance_of(lowering, reference);
  if (up == 0)
    return lowering->frame;
  return named(
      lower_primitive(lowering, reference, PRIM_ANCESTOR, ATOMS(lowering->frame, index_atom(up))),
      "frame");
}

// --rec chooses among the ways to tie the knot; REC_BOX is the plain one above.
// Under REC_DELAY a binding that is no function is stored as usual.
static RecStrategy strategy_of(const Lowering *lowering, const Variable *variable) {
  if (!is_recursive(variable) || variable->is_global || variable->hidden ||
      variable->owner->builtin ||
      (lowering->options.rec == REC_DELAY && !binds_function(binding_of(variable))))
    return REC_BOX;
  return lowering->options.rec;
}

static Atom read_variable(Lowering *lowering, const Node *reference) {
  const Variable *variable = reference->reference.variable;
  RecStrategy strategy = strategy_of(lowering, variable);
  Atom value = look_up(lowering, reference);
  if (strategy == REC_THUNK) {
    value = lower_primitive(lowering, reference, PRIM_FORCE, ATOMS(value));
    remark(lowering, "each lookup of %s calls its thunk", variable);
  }
  if (reference->reference.may_be_unfilled)
    value = lower_check(lowering, reference, PRIM_FILLED, value);
  if (strategy == REC_DELAY) {
    Atom frame = frame_of(lowering, reference);
    value = lower_primitive(lowering, reference, PRIM_UNDELAY, ATOMS(value, frame));
    remark(lowering, "each lookup of %s makes a fresh closure", variable);
    lower_sighting(lowering, reference, PRIM_SEE_CLOSURE,
                   ATOMS(number_of(lowering, binding_of(variable).value), value));
  }
  return value;
}

static void set_thunk(Lowering *lowering, const Node *at, Atom frame, const Variable *variable,
                      Atom value, const char *comment) {
  Atom slot = slot_of(lowering, variable);
  Atom thunk = lower_primitive(lowering, at, PRIM_LOOKUP, ATOMS(frame, index_atom(0), slot));
  lower_primitive(lowering, at, PRIM_THUNK_YIELDS, ATOMS(named(thunk, "thunk"), value));
  remark(lowering, comment, variable);
  lower_sighting(lowering, at, PRIM_SEE_STORE, ATOMS(frame, slot));
}

static void write_variable(Lowering *lowering, const Node *reference, Atom value) {
  const Variable *variable = reference->reference.variable;
  (strategy_of(lowering, variable) == REC_THUNK ? set_thunk : store)(
      lowering, reference, frame_of(lowering, reference), variable, value, "assign %s");
}

static bool has_no_home(const Lowering *lowering, const Node *lambda) {
  return lowering->unit->semantics.is_dynamic && lambda->lambda.role == ROLE_FUNCTION;
}

// A call's frame points where the closure points. Only dynamic scope takes the caller's instead.
static void begin_call(Lowering *lowering, const Node *lambda) {
  Atom home =
      has_no_home(lowering, lambda)
          ? lower_primitive(lowering, lambda, PRIM_CALLERS_FRAME, NO_ATOMS)
          : lower_primitive(lowering, lambda, PRIM_CLOSURE_FRAME, ATOMS(plain_atom(ATOM_SELF)));
  lowering->frame = named(home, "home");
  if (opens_frame(lambda))
    open_frame(lowering, lambda, lambda->lambda.parameters.count);
}

static void receive(Lowering *lowering, const Node *lambda, const Variable *parameter, Atom value) {
  store(lowering, lambda, lowering->frame, parameter, value, "%s");
}

// The body becomes a function that mentions nothing outside itself, since all that it needs is
// reached through its closure's frame. With frames, this is all there is to closure conversion.
static Atom lower_code(Lowering *lowering, const Node *lambda) {
  Function *function = new_function(lowering->program, lambda->lambda.name, lambda->span);
  function->is_root = true;
  VEC_PUSH(lowering->program->arena, lowering->program->roots, function);
  Atom frame = lowering->frame;
  lower_function(lowering, lambda, function, (Prologue){begin_call, receive});
  lowering->frame = frame;
  return (Atom){.kind = ATOM_CODE, .code = function};
}

// To evaluate a `fun` is to pair its code with the frame that is current.
static Atom lower_lambda(Lowering *lowering, const Node *lambda) {
  Atom code = lower_code(lowering, lambda);
  Atom home = has_no_home(lowering, lambda) ? plain_atom(ATOM_NO_FRAME) : lowering->frame;
  Atom closure = lower_primitive(lowering, lambda, PRIM_CLOSURE, ATOMS(code, home));
  lower_sighting(lowering, lambda, PRIM_SEE_CLOSURE, ATOMS(number_of(lowering, lambda), closure));
  return named(closure, "closure");
}

static void make_thunk(Lowering *lowering, const Node *binder, const Variable *variable) {
  Atom thunk = lower_primitive(lowering, binder, PRIM_THUNK, ATOMS(lowering->frame));
  store(lowering, binder, lowering->frame, variable, named(thunk, "thunk"),
        "%s is bound to a function of no arguments");
}

// The right side is evaluated inside the frame that will hold it.
static void fill_recursive(Lowering *lowering, Binding binding) {
  const Variable *variable = binding.variable;
  const Node *at = binding.value;
  RecStrategy strategy = variable ? strategy_of(lowering, variable) : REC_BOX;
  if (strategy == REC_DELAY) {
    Atom code = lower_primitive(lowering, at, PRIM_DELAY, ATOMS(lower_code(lowering, at)));
    store(lowering, at, lowering->frame, variable, named(code, "code"),
          "no knot: %s is bound to code without a frame");
    return;
  }
  Atom value = lower_operand(lowering, at);
  if (strategy == REC_THUNK) {
    set_thunk(lowering, at, lowering->frame, variable, value,
              "ties the knot: from now on the thunk of %s yields this");
  } else if (variable) {
    store(lowering, at, lowering->frame, variable, value,
          at->kind == NODE_LAMBDA ? "ties the knot: %s points back at the frame that holds it"
                                  : "fills %s");
  }
}

// A `with` evaluates its right sides in the outer frame, and a `rec` in the new one.
static Atom lower_binder(Lowering *lowering, const Node *binder) {
  Bindings bindings = binder->binder.bindings;
  Atom outer = lowering->frame;
  int slots = 0;
  VEC_EACH (binding, bindings)
    slots += binding.variable && !binding.variable->hidden;
  Atoms early = lower_values_early(lowering, binder);
  open_frame(lowering, binder, slots);
  Atom inner = lowering->frame;
  VEC_EACH (binding, bindings)
    if (binding.variable && strategy_of(lowering, binding.variable) == REC_THUNK) {
      split_if_large(lowering, binding.value);
      make_thunk(lowering, binder, binding.variable);
    }
  VEC_EACH (binding, bindings) {
    split_if_large(lowering, binding.value);
    if (binder->kind == NODE_REC) {
      fill_recursive(lowering, binding);
    } else {
      lowering->frame = outer;
      Atom value = early.count ? early.items[binding_at] : lower_operand(lowering, binding.value);
      store(lowering, binding.value, inner, binding.variable, value, "%s");
    }
  }
  lowering->frame = inner;
  Atom value = lower_tail(lowering, binder->binder.body);
  lowering->frame = outer;
  return value;
}

const Environments frame_environments = {read_variable, write_variable, lower_lambda, lower_binder};
