// How the simplifier treats a call of a known function. It moves one that is called once, copies a
// small one, and specialises a larger one to the functions that it is given.
//
//   map(double, l)    becomes    function map_double(l): ... double(x) ... map_double(rest)
//                                map_double(l)
#include "codegen/opt/simplify/simplify.h"

enum {
  INLINE_SIZE = 24,      // a function this small is copied into each caller
  SPECIALISE_SIZE = 160, // one this small is copied for each function that it is given
  HOST_SIZE = 500,       // nothing is inlined into a function beyond this size or depth
  HOST_DEPTH = 50,
  COPY_NESTING = 24, // copies within copies
};

// A loop stays out of code that is written to be short, or whose variables may become globals.
static bool has_room_for(const Simplifier *simplifier, const Function *callee) {
  return !(extent(simplifier, callee).loops && (simplifier->is_cold || simplifier->runs_once)) &&
         simplifier->size + extent(simplifier, callee).own <= HOST_SIZE &&
         simplifier->depth + extent(simplifier, callee).depth <= HOST_DEPTH;
}

static bool can_copy(const Simplifier *simplifier, const Function *callee, int size_limit) {
  return !simplifier->is_cold && !callee->is_cold &&
         state_of(simplifier, callee)->visit == VISIT_DONE &&
         !state_of(simplifier, callee)->pinned && extent(simplifier, callee).total <= size_limit &&
         extent(simplifier, callee).total <= simplifier->optimiser->fuel &&
         simplifier->nesting < COPY_NESTING;
}

static Atom inline_call(Simplifier *simplifier, const Stmt *call, Function *callee, Block *out) {
  state_of(simplifier, callee)->visit = VISIT_MOVED;
  simplifier->size += extent(simplifier, callee).own;
  VEC_PUSH(simplifier->optimiser->program->arena, simplifier->optimiser->program->inlined,
           callee->span);
  VEC_EACH (parameter, callee->parameters)
    replace_var(simplifier, parameter, call->operands.items[parameter_at + 1]);
  Span outer = simplifier->call_span;
  simplifier->call_span = call->site ? span_of(call->site) : outer;
  Atom result = simplify_into(simplifier, callee->body, out);
  simplifier->call_span = outer;
  return result;
}

static bool is_worth_knowing(const Simplifier *simplifier, const Var *parameter, Atom argument) {
  return usage(simplifier, parameter)->calls > 0 && !usage(simplifier, parameter)->varies &&
         (atom_function(argument) ? !atom_function(argument)->is_cold
                                  : argument.kind == ATOM_PRIMITIVE);
}

static bool fits_specialisation(const Specialisation *made, const Stmt *call) {
  for (int i = 0; i < made->general->parameters.count; i++)
    if (made->known[i].kind != ATOM_NONE && !same_atom(made->known[i], call->operands.items[i + 1]))
      return false;
  return true;
}

static Atom call_specialisation(Simplifier *simplifier, Stmt *call, const Specialisation *made,
                                Block *out) {
  int count = 1;
  for (int i = 0; i < made->general->parameters.count; i++)
    if (made->known[i].kind == ATOM_NONE)
      call->operands.items[count++] = call->operands.items[i + 1];
  call->operands.items[0] = var_atom(made->special->name);
  call->operands.count = count;
  call->call.arity = count - 1;
  usage(simplifier, made->special->name)->uses++;
  return keep_stmt(simplifier, call, out);
}

static Atom specialise(Simplifier *simplifier, Stmt *call, const Function *general, Block *out) {
  Program *program = simplifier->optimiser->program;
  Function *special = clone_function(simplifier->optimiser, general);
  Specialisation *made = NEW(program->arena, Specialisation);
  *made = (Specialisation){general, NEW_ARRAY(program->arena, Atom, general->parameters.count),
                           special, simplifier->specialisations};
  special->arity = special->optional = 0;
  special->has_rest = false;
  VEC_EACH (parameter, special->parameters) {
    Atom argument = call->operands.items[parameter_at + 1];
    if (is_worth_knowing(simplifier, parameter, argument)) {
      made->known[parameter_at] = argument;
      replace_var(simplifier, parameter, argument);
    } else {
      special->parameters.items[special->arity++] = parameter;
    }
  }
  special->parameters.count = special->arity;
  special->role = "specialised to a function that it is given";
  state_of(simplifier, special)->specialisations = made;
  add_function(program, out, special);
  simplifier->nesting++;
  Atom result = call_specialisation(simplifier, call, made, out);
  simplifier->nesting--;
  return result;
}

static bool should_specialise(const Simplifier *simplifier, const Stmt *call,
                              const Function *callee) {
  bool gains = false, applied_to_itself = false;
  VEC_EACH (parameter, callee->parameters) {
    Atom argument = call->operands.items[parameter_at + 1];
    gains |= is_worth_knowing(simplifier, parameter, argument);
    applied_to_itself |= atom_function(argument) == callee;
  }
  bool could_inline = !state_of(simplifier, callee)->recursive && !applied_to_itself &&
                      extent(simplifier, callee).total <= INLINE_SIZE;
  return gains && !could_inline && can_copy(simplifier, callee, SPECIALISE_SIZE);
}

Atom simplify_known_call(Simplifier *simplifier, Stmt *call, Function *callee, Block *out) {
  bool being_specialised = false;
  for (const Specialisation *made = simplifier->specialisations; made; made = made->outer) {
    if (made->general == callee && fits_specialisation(made, call))
      return call_specialisation(simplifier, call, made, out);
    being_specialised |= made->general == callee;
  }
  if (state_of(simplifier, callee)->visit == VISIT_WAITING &&
      usage(simplifier, callee->name)->uses == 1 && !state_of(simplifier, callee)->pinned &&
      has_room_for(simplifier, callee))
    return inline_call(simplifier, call, callee, out);
  keep_operand(simplifier, call->operands.items[0]);
  if (!being_specialised && should_specialise(simplifier, call, callee))
    return specialise(simplifier, call, callee, out);
  if (state_of(simplifier, callee)->recursive || !can_copy(simplifier, callee, INLINE_SIZE) ||
      !has_room_for(simplifier, callee))
    return keep_stmt(simplifier, call, out);
  simplifier->nesting++;
  Atom result = inline_call(simplifier, call, clone_function(simplifier->optimiser, callee), out);
  simplifier->nesting--;
  return result;
}
