// From the core tree to the intermediate representation: the forms that bind no names.
//
//                                  t.1 = subtract(n, 1)
//   {* n {f {- n 1}}}   becomes    t.2 = f(t.1)
//                                  return multiply(n, t.2)
//
// It reads like an interpreter. But where an interpreter computes a value, this appends a statement
// that will compute it, and returns the name of the result. The order of evaluation is thus fixed
// here, once, and never left to the C compiler.
#include "codegen/lower/lower.h"

// A statement remembers its place in the source, so that an error can point there.
Site *site_of(Lowering *lowering, const Node *node, const char *name) {
  return new_site(lowering->program, node->in_library ? LIBRARY_SPAN : node->span, name);
}

Atom lower_operation(Lowering *lowering, Site *site, Primitive id, Atoms operands) {
  return add_primitive(lowering->program, lowering->here.block, id, site, operands);
}

Atom lower_primitive(Lowering *lowering, const Node *at, Primitive id, Atoms operands) {
  return lower_operation(lowering, site_of(lowering, at, NULL), id, operands);
}

// Its name is the whole message.
Site *unbound_site(Lowering *lowering, const Node *name) {
  if (!name->unbound) // it is bound late, and has not been given a value
    return site_of(lowering, name,
                   arena_printf(lowering->program->arena, "unbound name: %s",
                                name->reference.variable->name->text));
  Site *site = site_of(lowering, name, name->unbound->message);
  site->note = name->unbound->advice;
  return site;
}

Atom lower_check(Lowering *lowering, const Node *reference, Primitive check, Atom value) {
  const char *name = reference->reference.variable->name->text;
  value.var->kinds = KIND_ANY;
  Site *site = check == PRIM_DEFINED ? unbound_site(lowering, reference)
                                     : site_of(lowering, reference, name);
  Atom checked = lower_operation(lowering, site, check, ATOMS(value));
  checked.var->name = name;
  return checked;
}

Atom number_of(const Lowering *lowering, const Node *node) {
  return index_atom(lowering->options.observed ? lowering->layout.nodes[node->id].number : 0);
}

void lower_sighting(Lowering *lowering, const Node *at, Primitive sighting, Atoms operands) {
  if (lowering->options.observed)
    lower_primitive(lowering, at, sighting, operands);
}

void enter_function(Lowering *lowering, Function *function) {
  VEC_PUSH(lowering->program->arena, lowering->suspended, lowering->here);
  lowering->here = (Place){function, &function->body, 0, 0};
}

void leave_function(Lowering *lowering, Atom value) {
  end_block(lowering->program, lowering->here.block, value);
  lowering->here = VEC_POP(lowering->suspended);
}

// The parameters are received by whichever kind of environment is in use. Very many of them arrive
// packed in one tuple.
void lower_function(Lowering *lowering, const Node *lambda, Function *function, Prologue prologue) {
  Program *program = lowering->program;
  Variables parameters = lambda->lambda.parameters;
  bool packed = parameters.count > RCF_UNPACKED_ARGS;
  function->arity = parameters.count;
  function->optional = lambda->lambda.optional;
  function->has_rest = lambda->lambda.has_rest;
  function->shares = lambda->lambda.shares;
  function->in_library = lambda->in_library;
  function->is_builtin = lambda->builtin;
  function->is_cold = lambda->lambda.is_cold;
  function->source_name = lambda->lambda.role == ROLE_BLOCK ? lowering->here.function->source_name
                                                            : lambda->lambda.name;
  function->is_inner = lambda->lambda.is_inner;
  for (int i = 0; i < (packed ? 1 : parameters.count); i++) {
    const Variable *parameter = parameters.items[i];
    const char *name = packed ? "arguments" : parameter->hidden ? NULL : parameter->name->text;
    VEC_PUSH(program->arena, function->parameters, new_var(program, name));
  }
  enter_function(lowering, function);
  int places = lowering->suspended.count;
  if (prologue.begin)
    prologue.begin(lowering, lambda);
  for (int i = 0; i < parameters.count; i++) {
    split_if_large(lowering, lambda);
    Atom value = var_atom(function->parameters.items[packed ? 0 : i]);
    if (packed)
      value = lower_primitive(lowering, lambda, PRIM_TUPLE_GET, ATOMS(value, index_atom(i)));
    lower_sighting(lowering, lambda, PRIM_SEE_ARGUMENT, ATOMS(value));
    prologue.receive(lowering, lambda, parameters.items[i], value);
  }
  lower_sighting(lowering, lambda, PRIM_SEE_CALL,
                 ATOMS(number_of(lowering, lambda), lowering->frame));
  leave_function(lowering,
                 leave_parts(lowering, places, lower_tail(lowering, lambda->lambda.body)));
}

void lower_binding(Lowering *lowering, const Node *at, const Variable *variable, Atom value) {
  if (variable->is_global)
    lower_primitive(lowering, at, PRIM_GLOBAL_SET, ATOMS(index_atom(variable->global), value));
  else
    lowering->values[variable->id] = value;
}

static Atom lower_unbound(Lowering *lowering, const Node *name) {
  return lower_operation(lowering, unbound_site(lowering, name), PRIM_UNBOUND, NO_ATOMS);
}

// Nearly every variable is where its environment says. One that the compiler has made for itself
// needs no environment, and late.c finds those that the text alone does not place.
static Atom lower_variable(Lowering *lowering, const Node *node) {
  const Variable *variable = node->reference.variable;
  if (variable->hidden)
    return lowering->values[variable->id];
  return is_bound_late(lowering, variable) ? read_late(lowering, node)
                                           : lowering->environments->read(lowering, node);
}

static Atom lower_assignment(Lowering *lowering, const Node *node) {
  const Node *target = node->assign.target;
  Atom value = lower_operand(lowering, node->assign.value);
  if (target->kind == NODE_NAME)
    return lower_unbound(lowering, target);
  if (is_bound_late(lowering, target->reference.variable))
    return write_late(lowering, node, value);
  if (target->reference.may_be_unfilled)
    lower_variable(lowering, target); // only a binding that has a value can be given another
  lowering->environments->write(lowering, target, value);
  return value;
}

Atoms lower_values_early(Lowering *lowering, const Node *binder) {
  Atoms values = {0};
  if (binder->kind == NODE_LET && lowering->unit->may_resume)
    VEC_EACH (binding, binder->binder.bindings) {
      split_if_large(lowering, binding.value);
      VEC_PUSH(lowering->program->arena, values, lower_operand(lowering, binding.value));
    }
  return values;
}

// Each branch has a block of its own, so only the one that is chosen runs.
static void lower_branch(Lowering *lowering, const Node *node, Block *block) {
  Block *outer = lowering->here.block;
  lowering->here.block = block;
  lowering->here.depth++;
  end_block(lowering->program, block, lower_tail(lowering, node));
  if (!VEC_LAST(*block)->site)
    VEC_LAST(*block)->site = site_of(lowering, node, NULL);
  lowering->here.depth--;
  lowering->here.block = outer;
}

// -Og has no optimiser to take out the check of what is sure to be a boolean.
static bool is_plain_test(const Lowering *lowering, const Node *node, Atom test) {
  Primitive tester = node->branch.tester;
  return lowering->options.level == LEVEL_FLAT && atom_kinds(test) == KIND_BOOLEAN &&
         (tester == PRIM_TEST || tester == PRIM_TRUTHY || tester == PRIM_IS_TRUE);
}

// The tester is `zero?` for if0. For if, it only checks that the value is a boolean.
static Atom lower_if(Lowering *lowering, const Node *node) {
  Site *site = site_of(lowering, node, node->branch.name);
  Atom test = lower_operand(lowering, node->branch.test);
  if (!is_plain_test(lowering, node, test))
    test = lower_operation(lowering, site, node->branch.tester, ATOMS(test));
  Stmt *stmt = add_stmt(lowering->program, lowering->here.block, STMT_IF, site, ATOMS(test));
  lower_branch(lowering, node->branch.then, &stmt->branch.then);
  lower_branch(lowering, node->branch.otherwise, &stmt->branch.otherwise);
  return var_atom(stmt->result);
}

static Atom lower_switch(Lowering *lowering, const Node *node) {
  Atom subject = lower_operand(lowering, node->choice.subject);
  Stmt *stmt = add_stmt(lowering->program, lowering->here.block, STMT_SWITCH,
                        site_of(lowering, node, NULL), ATOMS(subject));
  VEC_EACH (arm, node->choice.arms) {
    Case lowered = {.labels = arm.labels};
    lower_branch(lowering, arm.body, &lowered.block);
    VEC_PUSH(lowering->program->arena, stmt->cases, lowered);
  }
  return var_atom(stmt->result);
}

static Atom lower_temporaries(Lowering *lowering, const Node *node) {
  VEC_EACH (binding, node->binder.bindings) {
    split_if_large(lowering, binding.value);
    lower_binding(lowering, node, binding.variable, lower_operand(lowering, binding.value));
  }
  return lower_tail(lowering, node->binder.body);
}

static Atom lower_sequence(Lowering *lowering, Nodes steps) {
  for (int i = 0; i < steps.count - 1; i++) {
    split_if_large(lowering, steps.items[i]);
    lower_operand(lowering, steps.items[i]);
  }
  return lower_tail(lowering, VEC_LAST(steps));
}

// One case for each kind of node. The three that involve names go to frames.c or lexical.c.
static Atom lower_form(Lowering *lowering, const Node *node) {
  switch (node->kind) {
  case NODE_CONSTANT: return lower_constant(lowering, node->constant);
  case NODE_NAME: return lower_unbound(lowering, node);
  case NODE_VARIABLE: return lower_variable(lowering, node);
  case NODE_PRIMITIVE: return primitive_as_value(lowering->program, node);
  case NODE_LAMBDA: return lowering->environments->lambda(lowering, node);
  case NODE_CALL: return lower_call(lowering, node);
  case NODE_IF: return lower_if(lowering, node);
  case NODE_SWITCH: return lower_switch(lowering, node);
  case NODE_TEMPORARY: return lower_temporaries(lowering, node);
  case NODE_ASSIGN: return lower_assignment(lowering, node);
  case NODE_SEQUENCE: return lower_sequence(lowering, node->sequence);
  default: return lowering->environments->binder(lowering, node);
  }
}

// A sighting lets --trace and --diagram follow the run. Without those, it adds nothing.
static Atom lower_node(Lowering *lowering, const Node *node, Primitive sighting) {
  int places = lowering->suspended.count;
  if (node->depth > 1 && node->kind != NODE_LAMBDA)
    split_if_large(lowering, node);
  else
    lowering->here.size++;
  lower_sighting(lowering, node, sighting, ATOMS(number_of(lowering, node), lowering->frame));
  Atom value = lower_form(lowering, node);
  return leave_parts(lowering, places,
                     node->is_demanded ? lower_demand(lowering, node, value) : value);
}

Atom lower_tail(Lowering *lowering, const Node *node) {
  return lower_node(lowering, node, PRIM_SEE_TAIL);
}

Atom lower_operand(Lowering *lowering, const Node *node) {
  Atom value = lower_node(lowering, node, PRIM_SEE_OPERAND);
  lower_sighting(lowering, node, PRIM_SEE_VALUE,
                 ATOMS(value.kind == ATOM_CONSTRUCTOR ? plain_atom(ATOM_UNIT) : value));
  return value;
}

// The whole program becomes the body of one function, which takes no arguments.
Program *lower_program(Unit *unit, Node *tree, LowerOptions options) {
  Program *program = NEW(unit->arena, Program);
  *program = (Program){.arena = unit->arena,
                       .source = unit->source,
                       .style = unit->style,
                       .has_own_exceptions = unit->notation->has_own_exceptions,
                       .constructors = unit->constructors,
                       .has_library = unit->has_library,
                       .keeps_definitions = unit->notation->keeps_definitions,
                       .curry = unit->semantics.curry,
                       .waits = arguments_wait(unit),
                       .level = options.level,
                       .in_session = unit->in_session,
                       .global_count = unit->global_count};
  Function *main = new_function(program, "program", tree->span);
  main->runs_once = main->is_root = true;
  program->main = main;
  VEC_PUSH(unit->arena, program->roots, main);
  Lowering lowering = {
      .unit = unit,
      .program = program,
      .options = options,
      .environments = options.level == LEVEL_FRAMES ? &frame_environments : &lexical_environments,
      .values = NEW_ARRAY(unit->arena, Atom, unit->variable_count),
      .frame = plain_atom(ATOM_NO_FRAME),
      .shared_literals = ID_TABLE(unit->arena, const Literal *),
  };
  if (options.level == LEVEL_FRAMES)
    lowering.layout = lay_out_frames(unit, tree);
  else
    lowering.rec_order = order_recursive_bindings(unit, tree);
  enter_function(&lowering, main);
  leave_function(&lowering, lower_operand(&lowering, tree));
  return program;
}
