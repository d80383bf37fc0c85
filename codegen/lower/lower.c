// From the core tree to the intermediate representation: the forms that bind no names.
//
//                                  t.1 = subtract(n, 1)
//   {* n {f {- n 1}}}   becomes    t.2 = f(t.1)
//                                  return multiply(n, t.2)
#include "codegen/lower/lower.h"

#include "support/utf8.h"

#include <string.h>

// C compilers crawl on, or refuse, a function that is much larger or deeper.
enum { PART_SIZE = 200, PART_DEPTH = 30 };

// At -Og a function is cut only where it must be, and the C compiler does not optimise.
enum { READABLE_PART_SIZE = 2000, READABLE_PART_DEPTH = 100 };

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
  if (!name->unbound) // a global that an earlier entry mentioned or failed to define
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

static void enter_function(Lowering *lowering, Function *function) {
  VEC_PUSH(lowering->program->arena, lowering->suspended, lowering->here);
  lowering->here = (Place){function, &function->body, 0, 0};
}

static void leave_function(Lowering *lowering, Atom value) {
  end_block(lowering->program, lowering->here.block, value);
  lowering->here = VEC_POP(lowering->suspended);
}

void split_if_large(Lowering *lowering, const Node *at) {
  bool is_flat = lowering->options.level == LEVEL_FLAT;
  if (++lowering->here.size <= (is_flat ? READABLE_PART_SIZE : PART_SIZE) &&
      lowering->here.depth <= (is_flat ? READABLE_PART_DEPTH : PART_DEPTH))
    return;
  Function *whole = lowering->here.function;
  Function *part = new_function_like(lowering->program, whole);
  part->span = at->span;
  part->in_library = at->in_library;
  part->role = "a part of a large function";
  part->is_builtin = true;
  part->runs_once = whole->runs_once;
  enter_function(lowering, part);
}

static Atom leave_parts(Lowering *lowering, int outer_places, Atom value) {
  Program *program = lowering->program;
  while (lowering->suspended.count > outer_places) {
    Function *part = lowering->here.function;
    leave_function(lowering, value);
    add_function(program, lowering->here.block, part);
    value = add_call(program, lowering->here.block, site_of_function(program, part),
                     var_atom(part->name), NO_ATOMS);
  }
  return value;
}

void lower_function(Lowering *lowering, const Node *lambda, Function *function, Prologue prologue) {
  Program *program = lowering->program;
  Variables parameters = lambda->lambda.parameters;
  bool packed = parameters.count > UNPACKED_ARGUMENTS;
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

Atoms lower_values_early(Lowering *lowering, const Node *binder) {
  Atoms values = {0};
  if (binder->kind == NODE_LET && lowering->unit->may_resume)
    VEC_EACH (binding, binder->binder.bindings) {
      split_if_large(lowering, binding.value);
      VEC_PUSH(lowering->program->arena, values, lower_operand(lowering, binding.value));
    }
  return values;
}

static const Literal *new_literal(Program *program, Constant constant) {
  Literal *literal = NEW(program->arena, Literal);
  *literal = (Literal){constant, constant_kinds(constant), program->global_count++};
  VEC_PUSH(program->arena, program->literals, literal);
  return literal;
}

// Quoted data and ML's strings are objects of their own. Any other literal is built only once.
static const Literal *literal_for(Lowering *lowering, Constant constant) {
  if (constant.kind == CONSTANT_STRING || (constant_kinds(constant) & KIND_CONTAINER) ||
      strlen(constant.text.bytes) < (size_t)constant.text.length)
    return new_literal(lowering->program, constant);
  const Literal **shared =
      id_table_at(&lowering->shared_literals, intern(lowering->unit, constant.text.bytes)->id);
  if (!*shared)
    *shared = new_literal(lowering->program, constant);
  return *shared;
}

Atom lower_constant(Lowering *lowering, Constant constant) {
  if (constant.kind == CONSTANT_DATUM && constant_kinds(constant) == KIND_CHARACTER) {
    uint32_t code = 0;
    utf8_decode(constant.text.bytes + strlen("#\\"), &code);
    return (Atom){.kind = ATOM_CHARACTER, .number = code};
  }
  switch (constant.kind) {
  case CONSTANT_SMALL: return small_atom(constant.small);
  case CONSTANT_TRUE: return plain_atom(ATOM_TRUE);
  case CONSTANT_FALSE: return plain_atom(ATOM_FALSE);
  case CONSTANT_EMPTY: return plain_atom(ATOM_EMPTY);
  case CONSTANT_UNIT: return plain_atom(ATOM_UNIT);
  case CONSTANT_CONSTRUCTOR:
    return (Atom){.kind = ATOM_CONSTRUCTOR, .constructor = constant.constructor};
  default: return (Atom){.kind = ATOM_LITERAL, .literal = literal_for(lowering, constant)};
  }
}

static Atom lower_unbound(Lowering *lowering, const Node *name) {
  return lower_operation(lowering, unbound_site(lowering, name), PRIM_UNBOUND, NO_ATOMS);
}

static Atom lower_variable(Lowering *lowering, const Node *node) {
  const Variable *variable = node->reference.variable;
  if (variable->hidden)
    return lowering->values[variable->id];
  if (lowering->unit->is_dynamic)
    return search_by_name(lowering, node, PRIM_READ_NAMED, plain_atom(ATOM_NONE));
  if (!variable->is_global)
    return lowering->environments->read(lowering, node);
  Atom value =
      lower_primitive(lowering, node, PRIM_GLOBAL_GET, ATOMS(index_atom(variable->global)));
  return lower_check(lowering, node, node->reference.may_be_unfilled ? PRIM_FILLED : PRIM_DEFINED,
                     value);
}

static Atom lower_assignment(Lowering *lowering, const Node *node) {
  const Node *target = node->assign.target;
  Atom value = lower_operand(lowering, node->assign.value);
  if (target->kind == NODE_NAME)
    return lower_unbound(lowering, target);
  if (lowering->unit->is_dynamic)
    return search_by_name(lowering, target, PRIM_WRITE_NAMED, value);
  const Variable *variable = target->reference.variable;
  if (target->reference.may_be_unfilled || variable->is_global)
    lower_variable(lowering, target); // only a binding that has a value can be given another
  if (variable->is_global)
    lower_binding(lowering, node, variable, value);
  else
    lowering->environments->write(lowering, target, value);
  return value;
}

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

// At -O2 the test is made here, so that a value that is already there costs no call.
static Atom lower_demand(Lowering *lowering, const Node *node, Atom held) {
  Program *program = lowering->program;
  Site *site = site_of(lowering, node, NULL);
  if (lowering->options.level != LEVEL_OPTIMISED)
    return lower_operation(lowering, site, PRIM_DEMAND, ATOMS(held));
  Atom known = lower_operation(lowering, site, PRIM_PEEK, ATOMS(held));
  Atom test = lower_operation(lowering, site, PRIM_IS_INDIRECT, ATOMS(known));
  Stmt *stmt = add_stmt(program, lowering->here.block, STMT_IF, site, ATOMS(test));
  end_block(program, &stmt->branch.then,
            add_primitive(program, &stmt->branch.then, PRIM_DEMAND, site, ATOMS(known)));
  end_block(program, &stmt->branch.otherwise, known);
  stmt->result->kinds = KIND_DIRECT;
  lowering->here.size += 2;
  return var_atom(stmt->result);
}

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

Program *lower_program(Unit *unit, Node *tree, LowerOptions options) {
  Program *program = NEW(unit->arena, Program);
  *program = (Program){.arena = unit->arena,
                       .source = unit->source,
                       .style = unit->style,
                       .has_own_exceptions = unit->notation->has_own_exceptions,
                       .constructors = unit->constructors,
                       .has_library = unit->has_library,
                       .keeps_definitions = unit->notation->keeps_definitions,
                       .curry = unit->curry,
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
