// How the simplifier treats ifs, switches and joins. It drops the ways that cannot be taken, and
// moves a join's body to its jump if there is only one.
//
//   do: if p: jump done(1)               if p: return add(1, n)
//       else: return 0       becomes     else: return 0
//   join done(x): return add(x, n)
#include "codegen/opt/simplify/simplify.h"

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
  return keep_stmt(simplifier, stmt, out);
}

Atom simplify_if(Simplifier *simplifier, Stmt *stmt, Block *out) {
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
Atom simplify_switch(Simplifier *simplifier, Stmt *stmt, Block *out) {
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

Atom simplify_join(Simplifier *simplifier, Stmt *stmt, Block *out) {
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

Atom simplify_jump(Simplifier *simplifier, Stmt *jump, Block *out) {
  const Join *join = jump_target(jump);
  VarState *label = var_state(simplifier, join->label);
  const Stmt *first = join->body.items[0];
  if (!join->loops && join->body.count == 1 && first->kind == STMT_COPY &&
      !atom_var(first->operands.items[0]))
    return first->operands.items[0];
  VEC_EACH (parameter, join->parameters) {
    if (label->moves)
      replace_var(simplifier, parameter, jump->operands.items[parameter_at + 1]);
    else if (!join->loops)
      may_also_be(parameter, jump->operands.items[parameter_at + 1]);
  }
  label->jumps++;
  return label->moves ? simplify_into(simplifier, join->body, out)
                      : keep_stmt(simplifier, jump, out);
}
