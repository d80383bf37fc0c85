// The IR checker. A pass that breaks a rule is caught here, and not as a wrong answer later.
#include "codegen/codegen.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { NOT_DEFINED, IN_SCOPE, OUT_OF_SCOPE } Standing;

typedef struct {
  const char *pass;
  Standing *standings; // by variable id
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

static void check_block(Checker *checker, Block block);

static void check_function(Checker *checker, const Function *function) {
  int expected = function->arity > UNPACKED_ARGUMENTS ? 1 : function->arity;
  require(checker, function->parameters.count == expected, "parameters differ from the arity",
          function->name);
  require(checker, function->name->function == function, "a function has another's name",
          function->name);
  VEC_EACH (parameter, function->parameters)
    define(checker, parameter);
  check_block(checker, function->body);
  VEC_EACH (parameter, function->parameters)
    checker->standings[parameter->id] = OUT_OF_SCOPE;
  if (function->chain)
    check_function(checker, function->chain);
}

static void check_stmt(Checker *checker, const Stmt *stmt) {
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
    int arguments = stmt->call.arity > UNPACKED_ARGUMENTS ? 1 : stmt->call.arity;
    require(checker, stmt->operands.count == arguments + 1, "arguments differ from the arity",
            stmt->result);
  }
  EACH_BLOCK (inner, stmt)
    check_block(checker, *inner);
  define(checker, stmt->result);
}

static void check_block(Checker *checker, Block block) {
  require(checker, block.count > 0 && VEC_LAST(block)->result, "a block has no value", NULL);
  VEC_EACH (stmt, block)
    check_stmt(checker, stmt);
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
  Checker checker = {after_pass, NEW_ARRAY(&arena, Standing, program->vars.count)};
  VEC_EACH (root, program->roots)
    check_function(&checker, root);
  arena_free(&arena);
}
