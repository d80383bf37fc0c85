// The simplifier: propagates copies and constants, inlines, and specialises.
//
//   function twice(f, x): return f(f(x))
//   function g(n): return twice(add1, n)       becomes    function g(n): return add(add(n, 1), 1)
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
  Atom replacement;  // or ATOM_NONE
  const Stmt *maker; // once that is simplified
  int jumps;         // to it, if it is a label, that have been kept
  bool moves;        // its body, to its only jump
} VarState;

typedef enum { VISIT_WAITING, VISIT_RUNNING, VISIT_DONE, VISIT_MOVED } Visit;

typedef struct {
  Visit visit;
  bool recursive;
  bool pinned; // a new worker, which must not be folded back into its wrapper yet
  const Specialisation *specialisations; // in scope where it is defined
} FunctionState;

// Each function is written by a Simplifier of its own; all share the tables.
typedef struct {
  Optimiser *optimiser;
  IdTable *vars, *functions;
  int size, depth;         // of the function being written
  bool is_cold, runs_once; // likewise
  Findings findings;       // likewise
  int nesting;
  Span call_span; // of the call being inlined, where the library's statements now are
  const Specialisation *specialisations;
} Simplifier;

static VarState *var_state(const Simplifier *simplifier, const Var *var) {
  return id_table_at(simplifier->vars, var->id);
}

static FunctionState *state_of(const Simplifier *simplifier, const Function *function) {
  return id_table_at(simplifier->functions, function->id);
}

static Usage *usage(const Simplifier *simplifier, const Var *var) {
  return usage_of(simplifier->optimiser->census, var);
}

static Extent extent(const Simplifier *simplifier, const Function *function) {
  return *extent_of(simplifier->optimiser->census, function);
}

static const Stmt *maker_of_first_operand(const Simplifier *simplifier, const Stmt *stmt) {
  const Var *first = stmt->operands.count > 0 ? atom_var(stmt->operands.items[0]) : NULL;
  return first ? var_state(simplifier, first)->maker : NULL;
}

static Atom simplify_into(Simplifier *simplifier, Block source, Block *out);
static void keep_operand(Simplifier *simplifier, Atom operand);

// The value takes over the variable's uses. Uses in code that is dropped are not subtracted, which
// is safe: a function whose count is 1 can still be moved to its only call.
static void replace(const Simplifier *simplifier, const Var *var, Atom value) {
  var_state(simplifier, var)->replacement = value;
  if (value.kind != ATOM_VAR)
    return;
  usage(simplifier, value.var)->uses += usage(simplifier, var)->uses - 1;
  value.var->name = value.var->name ? value.var->name : var->name;
  value.var->is_definition |= var->is_definition;
}

static void drop_unmet_functions(Simplifier *simplifier, Block block);

// It ends what has been learned since there were this many `findings`.
static Block simplify_block(Simplifier *simplifier, Block source, int findings) {
  Block out = {0};
  simplifier->depth++;
  Atom value = simplify_into(simplifier, source, &out);
  keep_operand(simplifier, value);
  end_block(simplifier->optimiser->program, &out, value);
  unlearn_since(&simplifier->findings, findings);
  drop_unmet_functions(simplifier, out);
  simplifier->depth--;
  return out;
}

// What is known where a function is first met need not hold where else it is called.
static void simplify_function(Simplifier *outer, Function *function) {
  FunctionState *state = state_of(outer, function);
  Simplifier simplifier = *outer;
  simplifier.size = extent(outer, function).own;
  simplifier.depth = -1;
  simplifier.runs_once = function->runs_once;
  simplifier.findings = (Findings){.arena = &outer->optimiser->scratch};
  simplifier.is_cold = function->is_cold;
  simplifier.call_span = LIBRARY_SPAN;
  simplifier.specialisations = state->specialisations;
  state->visit = VISIT_RUNNING;
  suspend_findings(&outer->findings);
  function->body = simplify_block(&simplifier, function->body, 0);
  resume_findings(&outer->findings);
  measure(outer->optimiser->census, function);
  state->visit = VISIT_DONE;
}

// The operand stays in the program, so a function that it names must too.
static void keep_operand(Simplifier *simplifier, Atom operand) {
  Function *function = atom_function(operand);
  if (!function)
    return;
  FunctionState *state = state_of(simplifier, function);
  if (state->visit == VISIT_WAITING && !state->pinned)
    simplify_function(simplifier, function);
  else if (state->visit == VISIT_RUNNING)
    state->recursive = true;
}

// Pinned workers come last, when their wrappers are ready to be inlined into them.
static void drop_unmet_functions(Simplifier *simplifier, Block block) {
  VEC_EACH (stmt, block)
    for (int i = 0; stmt->kind == STMT_FUNCTIONS && i < stmt->functions.count; i++)
      if (state_of(simplifier, stmt->functions.items[i])->pinned)
        simplify_function(simplifier, stmt->functions.items[i]);
  VEC_EACH (stmt, block) {
    if (stmt->kind != STMT_FUNCTIONS)
      continue;
    int kept = 0;
    VEC_EACH (function, stmt->functions) {
      state_of(simplifier, function)->pinned = false;
      if (state_of(simplifier, function)->visit == VISIT_DONE)
        stmt->functions.items[kept++] = function;
    }
    stmt->functions.count = kept;
  }
}

static Atom keep(Simplifier *simplifier, Stmt *stmt, Block *out) {
  VEC_EACH (operand, stmt->operands)
    keep_operand(simplifier, operand);
  VEC_PUSH(simplifier->optimiser->program->arena, *out, stmt);
  var_state(simplifier, stmt->result)->maker = stmt;
  return var_atom(stmt->result);
}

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
    replace(simplifier, parameter, call->operands.items[parameter_at + 1]);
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
  return keep(simplifier, call, out);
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
      replace(simplifier, parameter, argument);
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

static Atom simplify_known_call(Simplifier *simplifier, Stmt *call, Function *callee, Block *out) {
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
    return keep(simplifier, call, out);
  simplifier->nesting++;
  Atom result = inline_call(simplifier, call, clone_function(simplifier->optimiser, callee), out);
  simplifier->nesting--;
  return result;
}

static void may_also_be(Var *var, Atom value) {
  var->kinds |= atom_kinds(value);
  var->forms = either_form(var->forms, atom_forms(value));
}

static void may_be_nothing(Var *var) {
  var->kinds = KIND_NONE;
  var->forms = NO_FORM;
}

// A body that has moved to its jump gives a value where the jump gave none, so look afresh.
static Atom keep_blocks(Simplifier *simplifier, Stmt *stmt, Block *out) {
  may_be_nothing(stmt->result);
  EACH_BLOCK (inner, stmt)
    may_also_be(stmt->result, value_of_block(*inner));
  return keep(simplifier, stmt, out);
}

static Atom simplify_if(Simplifier *simplifier, Stmt *stmt, Block *out) {
  Atom *test = &stmt->operands.items[0];
  if (test->kind == ATOM_TRUE || test->kind == ATOM_FALSE)
    return simplify_into(simplifier, *inner_block(stmt, test->kind == ATOM_FALSE), out);
  const Stmt *negation = maker_of_first_operand(simplifier, stmt);
  if (is_primitive(negation, PRIM_NOT) ||
      (is_primitive(negation, PRIM_IS_FALSE) &&
       atom_kinds(negation->operands.items[0]) == KIND_BOOLEAN)) {
    Block then = stmt->branch.then;
    stmt->branch.then = stmt->branch.otherwise;
    stmt->branch.otherwise = then;
    *test = negation->operands.items[0];
  }
  int findings = simplifier->findings.undo.count;
  EACH_BLOCK (inner, stmt) {
    learn_from_outcome(&simplifier->findings, maker_of_first_operand(simplifier, stmt),
                       inner_at == 0);
    *inner = simplify_block(simplifier, *inner, findings);
  }
  return keep_blocks(simplifier, stmt, out);
}

// The operand may be the result of a check, and the cases may use what was checked.
static Atom simplify_switch(Simplifier *simplifier, Stmt *stmt, Block *out) {
  const Stmt *check = maker_of_first_operand(simplifier, stmt);
  Atom record = (is_primitive(check, PRIM_OF_TYPE) ? check : stmt)->operands.items[0];
  prune_cases(stmt);
  if (stmt->cases.count == 1)
    return simplify_into(simplifier, stmt->cases.items[0].block, out);
  int findings = simplifier->findings.undo.count;
  EACH_BLOCK (inner, stmt) {
    learn(&simplifier->findings, record, KIND_RECORD, forms_of_case(stmt, inner_at));
    *inner = simplify_block(simplifier, *inner, findings);
  }
  return keep_blocks(simplifier, stmt, out);
}

static Atom simplify_join(Simplifier *simplifier, Stmt *stmt, Block *out) {
  Join *join = stmt->join;
  VarState *label = var_state(simplifier, join->label);
  label->moves = usage(simplifier, join->label)->uses <= 1 && !join->loops;
  if (label->moves)
    return simplify_into(simplifier, join->scope, out);
  VEC_EACH (parameter, join->parameters)
    if (!join->loops)
      may_be_nothing(parameter);
  join->scope = simplify_block(simplifier, join->scope, simplifier->findings.undo.count);
  if (label->jumps == 0) {
    VEC_EACH (inner, join->scope)
      VEC_PUSH(simplifier->optimiser->program->arena, *out, inner);
    return value_of_block(join->scope);
  }
  join->body = simplify_block(simplifier, join->body, simplifier->findings.undo.count);
  return keep_blocks(simplifier, stmt, out);
}

static Atom simplify_jump(Simplifier *simplifier, Stmt *jump, Block *out) {
  const Join *join = jump_target(jump);
  VarState *label = var_state(simplifier, join->label);
  const Stmt *first = join->body.items[0];
  if (!join->loops && join->body.count == 1 && first->kind == STMT_COPY &&
      !atom_var(first->operands.items[0]))
    return first->operands.items[0];
  VEC_EACH (parameter, join->parameters) {
    if (label->moves)
      replace(simplifier, parameter, jump->operands.items[parameter_at + 1]);
    else if (!join->loops)
      may_also_be(parameter, jump->operands.items[parameter_at + 1]);
  }
  label->jumps++;
  return label->moves ? simplify_into(simplifier, join->body, out) : keep(simplifier, jump, out);
}

static Atom simplify_primitive(Simplifier *simplifier, Stmt *stmt, Block *out) {
  const Stmt *maker = maker_of_first_operand(simplifier, stmt);
  Atom value =
      fold_primitive(simplifier->optimiser, stmt, maker, out->count > 0 && VEC_LAST(*out) == maker);
  value = value.kind != ATOM_NONE ? value : earlier_outcome(&simplifier->findings, stmt);
  if (value.kind != ATOM_NONE)
    return value;
  learn_from_checks(&simplifier->findings, stmt);
  return keep(simplifier, stmt, out);
}

static void adapt(Simplifier *simplifier, Stmt *call, Block *out) {
  Block pairs = {0};
  adapt_call(simplifier->optimiser->program, call, &pairs);
  VEC_EACH (pair, pairs)
    usage(simplifier, keep(simplifier, pair, out).var)->uses = 1;
}

// Returns the statement's value.
static Atom simplify_stmt(Simplifier *simplifier, Stmt *stmt, Block *out) {
  for (int i = 0; i < stmt->operands.count; i++) {
    Atom *operand = &stmt->operands.items[i];
    if (operand->kind == ATOM_VAR &&
        var_state(simplifier, operand->var)->replacement.kind != ATOM_NONE)
      *operand = var_state(simplifier, operand->var)->replacement;
  }
  Program *program = simplifier->optimiser->program;
  if (stmt->site && stmt->site->offset == IN_LIBRARY && simplifier->call_span.start != IN_LIBRARY)
    stmt->site = new_site(program, simplifier->call_span, stmt->site->name);
  if (stmt->kind == STMT_CALL && stmt->operands.items[0].kind == ATOM_PRIMITIVE)
    open_primitive_call(program, stmt);
  if (stmt->kind == STMT_CALL)
    adapt(simplifier, stmt, out);
  switch (stmt->kind) {
  case STMT_COPY: return stmt->operands.items[0];
  case STMT_PRIMITIVE: return simplify_primitive(simplifier, stmt, out);
  case STMT_IF: return simplify_if(simplifier, stmt, out);
  case STMT_SWITCH: return simplify_switch(simplifier, stmt, out);
  case STMT_JOIN: return simplify_join(simplifier, stmt, out);
  case STMT_JUMP: return simplify_jump(simplifier, stmt, out);
  default:
    return named_callee(stmt) && !stmt->call.guarded
               ? simplify_known_call(simplifier, stmt, named_callee(stmt), out)
               : keep(simplifier, stmt, out);
  }
}

static Atom simplify_into(Simplifier *simplifier, Block source, Block *out) {
  for (int i = 0; i < source.count - 1; i++) {
    Stmt *stmt = source.items[i];
    if (stmt->kind == STMT_FUNCTIONS) {
      VEC_EACH (function, stmt->functions)
        state_of(simplifier, function)->specialisations = simplifier->specialisations;
      VEC_PUSH(simplifier->optimiser->program->arena, *out, stmt);
      continue;
    }
    Atom value = simplify_stmt(simplifier, stmt, out);
    if (atom_var(value) != stmt->result)
      replace(simplifier, stmt->result, value);
  }
  return simplify_stmt(simplifier, VEC_LAST(source), out);
}

void simplify(Optimiser *optimiser) {
  IdTable vars = ID_TABLE(&optimiser->scratch, VarState);
  IdTable functions = ID_TABLE(&optimiser->scratch, FunctionState);
  Simplifier simplifier = {.optimiser = optimiser, .vars = &vars, .functions = &functions};
  while (optimiser->new_workers.count > 0)
    state_of(&simplifier, VEC_POP(optimiser->new_workers))->pinned = true;
  simplify_function(&simplifier, optimiser->program->main);
}
