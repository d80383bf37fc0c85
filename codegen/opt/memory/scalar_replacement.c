// Passes the parts of a tuple, a record or a pair in place of the whole, to a known function or a
// join that only takes it apart.
//
//   function gcd(t):                            function gcd(a, b):
//     a = tuple_get(t, 0)            becomes      ...
//     ...                                         t = tuple(b, r)
//     return gcd(tuple(b, r))                     return gcd(tuple_get(t, 0), tuple_get(t, 1))
//
// The simplifier then drops the tuple. A parameter that nothing needs is passed as no parts at all.
#include "codegen/opt/opt.h"

enum { PART_LIMIT = 8 };

// What is known of a variable, and for a parameter what is decided.
typedef struct {
  const Stmt *maker;
  const Block *made_in;
  const Block *body; // that it is a parameter of
  const Stmt *last_use;
  const Stmt *model;  // that builds one of its arguments
  unsigned needed;    // a bit for each part that is read
  bool is_used_whole; // in a way that rules it out
  bool is_given_away; // as the last thing that its body does
  bool gets_old;      // an argument that others may hold too
  bool is_flat;
  Var *parts[PART_LIMIT];
} Facts;

typedef struct {
  Optimiser *optimiser;
  IdTable facts;
} Flattening;

static Facts *facts_of(Flattening *flattening, const Var *var) {
  return id_table_at(&flattening->facts, var->id);
}

static bool may_be_flattened(const Flattening *flattening, const Function *function) {
  return has_fixed_arity(function) && function->arity <= RCF_UNPACKED_ARGS &&
         has_only_known_calls(flattening->optimiser->census, function);
}

// The parameter that an operand is passed to, if all of its arguments are known; or NULL.
static Var *receiver(const Flattening *flattening, const Stmt *stmt, int operand) {
  const Function *callee = named_callee(stmt);
  if (operand > 0 && jump_target(stmt))
    return jump_target(stmt)->parameters.items[operand - 1];
  return operand > 0 && callee && may_be_flattened(flattening, callee)
             ? callee->parameters.items[operand - 1]
             : NULL;
}

static void note_argument(Flattening *flattening, const Var *parameter, const Var *argument,
                          const Block *block) {
  Facts *facts = facts_of(flattening, parameter);
  const Facts *given = argument ? facts_of(flattening, argument) : NULL;
  bool is_new = given && is_builder(given->maker) &&
                usage_of(flattening->optimiser->census, argument)->uses == 1;
  if (is_new && row_of(given->maker)->gives == parameter->kinds &&
      forms_within(parameter->forms, built_forms(given->maker)))
    facts->model = given->maker;
  facts->gets_old |= !is_new || given->made_in != block;
}

// The bodies that a statement is the very end of, innermost first.
typedef struct Ending {
  const Block *body;
  const struct Ending *outer;
} Ending;

static bool ends(const Ending *ending, const Block *body) {
  while (ending && ending->body != body)
    ending = ending->outer;
  return ending;
}

// An error only prints the object, so it can be given a copy.
static void note_use(Flattening *flattening, const Stmt *stmt, int operand, const Ending *ending) {
  Facts *facts = facts_of(flattening, stmt->operands.items[operand].var);
  Part part = is_reader(stmt) ? accessed_part(flattening->optimiser->program, stmt) : (Part){0};
  if (operand == 0 && part.kind && part.index < PART_LIMIT && is_shallow_use(stmt)) {
    facts->needed |= 1U << part.index;
    return;
  }
  bool is_error = is_primitive(stmt, PRIM_NO_MATCH) || is_primitive(stmt, PRIM_EXPECTED);
  bool is_last = ends(ending, facts->body) && !has_blocks(stmt) && !jump_target(stmt) &&
                 facts->last_use != stmt;
  facts->last_use = stmt;
  facts->needed = ~0U;
  facts->is_given_away |= !is_error;
  facts->is_used_whole |= !is_error && !is_last;
}

static void note_body(Flattening *flattening, Vars parameters, const Block *body,
                      const Ending *outer);

static void note_block(Flattening *flattening, const Block *block, const Ending *ending) {
  VEC_EACH (stmt, *block) {
    const Ending *own = stmt == VEC_LAST(*block) ? ending : NULL;
    VEC_EACH (operand, stmt->operands) {
      const Var *parameter = receiver(flattening, stmt, operand_at);
      if (parameter && parameter != atom_var(operand))
        note_argument(flattening, parameter, atom_var(operand), block);
      if (atom_var(operand) && parameter != operand.var)
        note_use(flattening, stmt, operand_at, own);
      else if (parameter && parameter == atom_var(operand)) // which its body may go on to use
        facts_of(flattening, parameter)->gets_old |=
            !ends(own, facts_of(flattening, parameter)->body);
    }
    EACH_BLOCK (inner, stmt) {
      if (stmt->kind == STMT_JOIN && inner_at > 0)
        note_body(flattening, stmt->join->parameters, inner, own);
      else
        note_block(flattening, inner, own);
    }
    if (is_builder(stmt))
      *facts_of(flattening, stmt->result) = (Facts){.maker = stmt, .made_in = block};
  }
}

static void note_body(Flattening *flattening, Vars parameters, const Block *body,
                      const Ending *outer) {
  VEC_EACH (parameter, parameters)
    facts_of(flattening, parameter)->body = body;
  note_block(flattening, body, &(Ending){body, outer});
}

static int part_count(const Facts *facts) {
  return facts->needed ? facts->model->operands.count - first_part(facts->model) : 0;
}

// An object that is given away is built there instead. It is the same object, if it was new.
static bool can_flatten(const Flattening *flattening, const Facts *facts) {
  if (!facts->needed)
    return true;
  if (!facts->model || facts->is_used_whole || (facts->is_given_away && facts->gets_old) ||
      part_count(facts) > PART_LIMIT)
    return false;
  for (int i = first_part(facts->model); i < facts->model->operands.count; i++)
    if (may_change(flattening->optimiser->summary,
                   built_part(flattening->optimiser->program, facts->model, i)))
      return false;
  return true;
}

static void decide(Flattening *flattening, Vars parameters) {
  int count = parameters.count;
  VEC_EACH (parameter, parameters) {
    Facts *facts = facts_of(flattening, parameter);
    facts->is_flat = can_flatten(flattening, facts) &&
                     (!facts->needed || count + part_count(facts) <= RCF_UNPACKED_ARGS);
    for (int i = 0; facts->is_flat && i < part_count(facts); i++, count++)
      if (facts->needed & 1U << i)
        facts->parts[i] = new_var(flattening->optimiser->program, NULL);
    flattening->optimiser->has_changed |= facts->is_flat;
  }
}

static void decide_for_join(Stmt *stmt, void *flattening) {
  if (stmt->kind == STMT_JOIN)
    decide(flattening, stmt->join->parameters);
}

static Atom built_again(Program *program, const Facts *facts, Block *out) {
  const Stmt *model = facts->model;
  Atom whole = add_primitive(program, out, model->primitive, model->site, model->operands);
  for (int i = 0; i < part_count(facts); i++)
    VEC_LAST(*out)->operands.items[first_part(model) + i] = var_atom(facts->parts[i]);
  return whole;
}

static Atom read_part(Program *program, const Stmt *model, Atom whole, int index, Block *out) {
  if (model->primitive == PRIM_TUPLE)
    return add_primitive(program, out, PRIM_TUPLE_GET, model->site,
                         ATOMS(whole, index_atom(index)));
  if (model->primitive == PRIM_RECORD)
    return add_primitive(program, out, PRIM_FIELD, model->site,
                         ATOMS(whole, model->operands.items[0], index_atom(index)));
  return add_primitive(program, out, index == 0 ? PRIM_CAR : PRIM_CDR, model->site, ATOMS(whole));
}

static void rewrite_operands(Flattening *flattening, Stmt *stmt, Block *out) {
  Program *program = flattening->optimiser->program;
  Atoms operands = {0};
  VEC_EACH (operand, stmt->operands) {
    const Var *parameter = receiver(flattening, stmt, operand_at), *var = atom_var(operand);
    const Facts *to = parameter ? facts_of(flattening, parameter) : NULL;
    if (var && var != parameter && facts_of(flattening, var)->is_flat)
      operand = built_again(program, facts_of(flattening, var), out);
    if (!to || !to->is_flat)
      VEC_PUSH(program->arena, operands, operand);
    for (int i = 0; to && to->is_flat && i < part_count(to); i++)
      if (to->parts[i])
        VEC_PUSH(program->arena, operands,
                 var == parameter ? var_atom(to->parts[i])
                                  : read_part(program, to->model, operand, i, out));
  }
  if (stmt->kind == STMT_CALL)
    stmt->call.arity += operands.count - stmt->operands.count;
  stmt->operands = operands;
}

static void rewrite_block(Flattening *flattening, Block *block) {
  Program *program = flattening->optimiser->program;
  Block out = {0};
  VEC_EACH (stmt, *block) {
    const Var *object = is_reader(stmt) ? atom_var(stmt->operands.items[0]) : NULL;
    const Facts *facts = object ? facts_of(flattening, object) : NULL;
    Var *part = facts && facts->is_flat && is_shallow_use(stmt) &&
                        accessed_part(program, stmt).index < PART_LIMIT
                    ? facts->parts[accessed_part(program, stmt).index]
                    : NULL;
    if (part)
      make_copy(program, stmt, var_atom(part));
    else
      rewrite_operands(flattening, stmt, &out);
    EACH_BLOCK (inner, stmt)
      rewrite_block(flattening, inner);
    VEC_PUSH(program->arena, out, stmt);
  }
  *block = out;
}

static void rewrite_parameters(Flattening *flattening, Vars *parameters) {
  Vars flat = {0};
  VEC_EACH (parameter, *parameters) {
    const Facts *facts = facts_of(flattening, parameter);
    if (!facts->is_flat)
      VEC_PUSH(flattening->optimiser->program->arena, flat, parameter);
    for (int i = 0; i < PART_LIMIT; i++)
      if (facts->parts[i])
        VEC_PUSH(flattening->optimiser->program->arena, flat, facts->parts[i]);
  }
  *parameters = flat;
}

static void rewrite_join(Stmt *stmt, void *flattening) {
  if (stmt->kind == STMT_JOIN)
    rewrite_parameters(flattening, &stmt->join->parameters);
}

void flatten_parameters(Optimiser *optimiser) {
  Flattening flattening = {optimiser, ID_TABLE(&optimiser->scratch, Facts)};
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    note_body(&flattening, function->parameters, &function->body, NULL);
  VEC_EACH (function, functions) {
    if (may_be_flattened(&flattening, function))
      decide(&flattening, function->parameters);
    each_stmt(function->body, decide_for_join, &flattening);
  }
  if (!optimiser->has_changed)
    return;
  VEC_EACH (function, functions)
    rewrite_block(&flattening, &function->body);
  VEC_EACH (function, functions) {
    function->arity -= function->parameters.count;
    rewrite_parameters(&flattening, &function->parameters);
    function->arity += function->parameters.count;
    each_stmt(function->body, rewrite_join, &flattening);
  }
}
