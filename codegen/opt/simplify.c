// The simplifier: propagates copies and constants, inlines, and specialises.
//
// A function's body is simplified when its name is first met, not where it is defined. So one
// that is called once is moved to its call and simplified there, once, with its arguments known;
// and one that is never met is dropped.
#include "codegen/opt/opt.h"

enum {
  INLINE_SIZE = 24,      // a function this small is copied into each caller
  SPECIALISE_SIZE = 160, // one this small is copied for each function that it is given
  HOST_SIZE = 500,       // nothing is inlined into a function beyond this size or depth
  HOST_DEPTH = 50,
  COPY_NESTING = 24, // copies within copies
};

// A copy of `general` for some known arguments. A call inside the copy with the same arguments
// calls the copy, which is how self-application turns into plain recursion.
typedef struct Specialisation {
  const Function *general;
  Atom *known; // by parameter; ATOM_NONE where the copy still has the parameter
  Function *special;
  const struct Specialisation *outer;
} Specialisation;

typedef struct {
  Program *program;
  int size, depth; // of the function being written
  int nesting;
  const Specialisation *specialisations;
} Simplifier;

static Atom simplify_into(Simplifier *simplifier, Block source, Block *out);
static void keep_operand(const Simplifier *simplifier, Atom operand);

// Counts may be too high, but never too low: a function with one use really has one.
static void replace(Var *var, Atom value) {
  var->replacement = value;
  if (value.kind != ATOM_VAR)
    return;
  value.var->uses += var->uses - 1;
  value.var->name = value.var->name ? value.var->name : var->name;
}

static void drop_unmet_functions(const Simplifier *simplifier, Block block);

static Block simplify_block(Simplifier *simplifier, Block source) {
  Block out = {0};
  Atom value = simplify_into(simplifier, source, &out);
  keep_operand(simplifier, value);
  end_block(simplifier->program, &out, value);
  drop_unmet_functions(simplifier, out);
  return out;
}

static void simplify_function(const Simplifier *outer, Function *function) {
  Simplifier simplifier = {outer->program, function->extent.own, 0, outer->nesting,
                           function->specialisations};
  function->visit = VISIT_RUNNING;
  function->recursive = false;
  function->body = simplify_block(&simplifier, function->body);
  function->extent = measure(function->body);
  function->visit = VISIT_DONE;
}

// The operand stays in the program, so a function that it names must too.
static void keep_operand(const Simplifier *simplifier, Atom operand) {
  Function *function = atom_function(operand);
  if (function && function->visit == VISIT_WAITING && !function->pinned)
    simplify_function(simplifier, function);
  else if (function && function->visit == VISIT_RUNNING)
    function->recursive = true;
}

// Pinned workers come last, when their wrappers are ready to be inlined into them.
static void drop_unmet_functions(const Simplifier *simplifier, Block block) {
  VEC_EACH (stmt, block)
    for (int i = 0; stmt->kind == STMT_FUNCTIONS && i < stmt->functions.count; i++)
      if (stmt->functions.items[i]->pinned)
        simplify_function(simplifier, stmt->functions.items[i]);
  VEC_EACH (stmt, block) {
    if (stmt->kind != STMT_FUNCTIONS)
      continue;
    int kept = 0;
    VEC_EACH (function, stmt->functions) {
      function->pinned = false;
      if (function->visit == VISIT_DONE)
        stmt->functions.items[kept++] = function;
    }
    stmt->functions.count = kept;
  }
}

static Atom keep(Simplifier *simplifier, Stmt *stmt, Block *out) {
  VEC_EACH (operand, stmt->operands)
    keep_operand(simplifier, operand);
  VEC_PUSH(simplifier->program->arena, *out, stmt);
  stmt->result->definition = stmt;
  return var_atom(stmt->result);
}

static bool has_room_for(const Simplifier *simplifier, const Function *callee) {
  return simplifier->size + callee->extent.own <= HOST_SIZE &&
         simplifier->depth + callee->extent.depth <= HOST_DEPTH;
}

static bool can_copy(const Simplifier *simplifier, const Function *callee, int size_limit) {
  return callee->visit == VISIT_DONE && !callee->pinned && callee->extent.total <= size_limit &&
         callee->extent.total <= simplifier->program->fuel && simplifier->nesting < COPY_NESTING;
}

static Atom inline_call(Simplifier *simplifier, const Stmt *call, Function *callee, Block *out) {
  callee->visit = VISIT_MOVED;
  simplifier->size += callee->extent.own;
  VEC_EACH (parameter, callee->parameters)
    replace(parameter, call->operands.items[parameter_at + 1]);
  return simplify_into(simplifier, callee->body, out);
}

static bool is_worth_knowing(const Var *parameter, Atom argument) {
  return parameter->calls > 0 && !parameter->varies &&
         (atom_function(argument) || argument.kind == ATOM_PRIMITIVE);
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
  made->special->name->uses++;
  return keep(simplifier, call, out);
}

static Atom specialise(Simplifier *simplifier, Stmt *call, const Function *general, Block *out) {
  Program *program = simplifier->program;
  Function *special = clone_function(program, general);
  Specialisation *made = NEW(program->arena, Specialisation);
  *made = (Specialisation){general, NEW_ARRAY(program->arena, Atom, general->parameters.count),
                           special, simplifier->specialisations};
  special->arity = 0;
  VEC_EACH (parameter, special->parameters) {
    Atom argument = call->operands.items[parameter_at + 1];
    if (is_worth_knowing(parameter, argument)) {
      made->known[parameter_at] = argument;
      replace(parameter, argument);
    } else {
      special->parameters.items[special->arity++] = parameter;
    }
  }
  special->parameters.count = special->arity;
  special->role = "specialised to a function that it is given";
  special->specialisations = made;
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
    gains |= is_worth_knowing(parameter, argument);
    applied_to_itself |= atom_function(argument) == callee;
  }
  bool could_inline =
      !callee->recursive && !applied_to_itself && callee->extent.total <= INLINE_SIZE;
  return gains && !could_inline && can_copy(simplifier, callee, SPECIALISE_SIZE);
}

static Atom simplify_known_call(Simplifier *simplifier, Stmt *call, Function *callee, Block *out) {
  bool being_specialised = false;
  for (const Specialisation *made = simplifier->specialisations; made; made = made->outer) {
    if (made->general == callee && fits_specialisation(made, call))
      return call_specialisation(simplifier, call, made, out);
    being_specialised |= made->general == callee;
  }
  if (callee->visit == VISIT_WAITING && callee->name->uses == 1 && !callee->pinned &&
      has_room_for(simplifier, callee))
    return inline_call(simplifier, call, callee, out);
  keep_operand(simplifier, call->operands.items[0]);
  if (!being_specialised && should_specialise(simplifier, call, callee))
    return specialise(simplifier, call, callee, out);
  if (callee->recursive || !can_copy(simplifier, callee, INLINE_SIZE) ||
      !has_room_for(simplifier, callee))
    return keep(simplifier, call, out);
  simplifier->nesting++;
  Atom result = inline_call(simplifier, call, clone_function(simplifier->program, callee), out);
  simplifier->nesting--;
  return result;
}

static Atom simplify_if(Simplifier *simplifier, Stmt *stmt, Block *out) {
  Atom *test = &stmt->operands.items[0];
  if (test->kind == ATOM_TRUE || test->kind == ATOM_FALSE)
    return simplify_into(simplifier,
                         test->kind == ATOM_TRUE ? stmt->branch.then : stmt->branch.otherwise, out);
  const Stmt *negation = test->kind == ATOM_VAR ? test->var->definition : NULL;
  bool swap = negation && negation->kind == STMT_PRIMITIVE && negation->primitive == PRIM_NOT;
  if (swap)
    *test = negation->operands.items[0];
  simplifier->depth++;
  Block then = simplify_block(simplifier, stmt->branch.then);
  Block otherwise = simplify_block(simplifier, stmt->branch.otherwise);
  simplifier->depth--;
  stmt->branch.then = swap ? otherwise : then;
  stmt->branch.otherwise = swap ? then : otherwise;
  return keep(simplifier, stmt, out);
}

// Returns the statement's value.
static Atom simplify_stmt(Simplifier *simplifier, Stmt *stmt, Block *out) {
  for (int i = 0; i < stmt->operands.count; i++) {
    Atom *operand = &stmt->operands.items[i];
    if (operand->kind == ATOM_VAR && operand->var->replacement.kind != ATOM_NONE)
      *operand = operand->var->replacement;
  }
  if (stmt->kind == STMT_CALL && stmt->operands.items[0].kind == ATOM_PRIMITIVE)
    open_primitive_call(simplifier->program, stmt);
  if (stmt->kind == STMT_COPY)
    return stmt->operands.items[0];
  if (stmt->kind == STMT_IF)
    return simplify_if(simplifier, stmt, out);
  if (named_callee(stmt))
    return simplify_known_call(simplifier, stmt, named_callee(stmt), out);
  Atom folded = stmt->kind == STMT_PRIMITIVE ? fold_primitive(simplifier->program, stmt)
                                             : plain_atom(ATOM_NONE);
  return folded.kind != ATOM_NONE ? folded : keep(simplifier, stmt, out);
}

static Atom simplify_into(Simplifier *simplifier, Block source, Block *out) {
  for (int i = 0; i < source.count - 1; i++) {
    Stmt *stmt = source.items[i];
    if (stmt->kind == STMT_FUNCTIONS) {
      VEC_EACH (function, stmt->functions) {
        function->visit = VISIT_WAITING;
        function->specialisations = simplifier->specialisations;
      }
      VEC_PUSH(simplifier->program->arena, *out, stmt);
      continue;
    }
    Atom value = simplify_stmt(simplifier, stmt, out);
    if (atom_var(value) != stmt->result)
      replace(stmt->result, value);
  }
  return simplify_stmt(simplifier, VEC_LAST(source), out);
}

void simplify(Program *program) {
  simplify_function(&(Simplifier){.program = program}, program->main);
}
