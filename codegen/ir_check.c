// The IR checker. A pass that breaks a rule is caught here, and not as a wrong answer later.
#include "codegen/codegen.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { NOT_DEFINED, IN_SCOPE, OUT_OF_SCOPE } Standing;

typedef struct {
  const char *pass;
  Standing *standings; // by variable id
  int *tails;          // by the id of a label: the `tail` of its blocks
  int tail_count;
} Checker;

static void require(const Checker *checker, bool holds, const char *rule, const Var *var) {
  if (holds)
    return;
  fprintf(stderr, "rcfcc: internal error after the pass '%s': %s (v%d)\n", checker->pass, rule,
          var ? var->id : -1);
  abort();
}

static void define(Checker *checker, const Var *var) {
  require(checker, checker->standings[var->id] == NOT_DEFINED, "a variable is defined twice", var);
  checker->standings[var->id] = IN_SCOPE;
}

static void define_all(Checker *checker, Vars vars) {
  VEC_EACH (var, vars)
    define(checker, var);
}

static void end_scope(Checker *checker, Vars vars) {
  VEC_EACH (var, vars)
    checker->standings[var->id] = OUT_OF_SCOPE;
}

// Blocks whose values go to the same place have the same number for their `tail`.
static void check_block(Checker *checker, Block block, int tail);

static void check_function(Checker *checker, const Function *function) {
  int expected = function->arity > RCF_UNPACKED_ARGS ? 1 : function->arity;
  require(checker, function->parameters.count == expected, "parameters differ from the arity",
          function->name);
  require(checker, function->name->function == function, "a function has another's name",
          function->name);
  define_all(checker, function->parameters);
  check_block(checker, function->body, ++checker->tail_count);
  end_scope(checker, function->parameters);
  if (function->chain)
    check_function(checker, function->chain);
}

static void check_join(Checker *checker, const Join *join, int tail) {
  define(checker, join->label);
  checker->tails[join->label->id] = tail;
  check_block(checker, join->scope, tail);
  define_all(checker, join->parameters);
  checker->standings[join->label->id] = join->loops ? IN_SCOPE : OUT_OF_SCOPE;
  check_block(checker, join->body, tail);
  end_scope(checker, join->parameters);
  checker->standings[join->label->id] = OUT_OF_SCOPE;
}

static void check_stmt(Checker *checker, const Stmt *stmt, int tail) {
  VEC_EACH (operand, stmt->operands) {
    const Var *var = atom_var(operand);
    require(checker, operand.kind != ATOM_NONE, "an operand is missing", stmt->result);
    require(checker, !var || checker->standings[var->id] == IN_SCOPE, "a use is out of scope", var);
  }
  if (stmt->kind == STMT_FUNCTIONS) {
    VEC_EACH (function, stmt->functions)
      define(checker, function->name);
    VEC_EACH (function, stmt->functions)
      check_function(checker, function);
    return;
  }
  if (stmt->kind == STMT_CALL) {
    int arguments = stmt->call.arity > RCF_UNPACKED_ARGS ? 1 : stmt->call.arity;
    require(checker, stmt->operands.count == arguments + 1, "arguments differ from the arity",
            stmt->result);
  }
  const Join *target = jump_target(stmt);
  if (target) {
    require(checker, stmt->operands.count == target->parameters.count + 1,
            "a jump's arguments differ from the parameters", target->label);
    require(checker, checker->tails[target->label->id] == tail, "something follows a jump",
            target->label);
  }
  if (stmt->kind == STMT_JOIN)
    check_join(checker, stmt->join, tail);
  else
    EACH_BLOCK (inner, stmt)
      check_block(checker, *inner, tail);
  define(checker, stmt->result);
}

static void check_block(Checker *checker, Block block, int tail) {
  require(checker, block.count > 0 && VEC_LAST(block)->result, "a block has no value", NULL);
  VEC_EACH (stmt, block)
    check_stmt(checker, stmt, stmt == VEC_LAST(block) ? tail : ++checker->tail_count);
  VEC_EACH (stmt, block) {
    if (stmt->kind != STMT_FUNCTIONS)
      checker->standings[stmt->result->id] = OUT_OF_SCOPE;
    else
      VEC_EACH (function, stmt->functions)
        checker->standings[function->name->id] = OUT_OF_SCOPE;
  }
}

void check_ir(Program *program, const char *after_pass) {
  Arena arena = {0};
  Checker checker = {after_pass, NEW_ARRAY(&arena, Standing, program->vars.count),
                     NEW_ARRAY(&arena, int, program->vars.count), 0};
  VEC_EACH (root, program->roots)
    check_function(&checker, root);
  arena_free(&arena);
}
