// Chooses the variables of the top level that become globals, which no function has to capture.
//
//   {define limit 10}        is a global, since a number holds no other data
//   {define xs {from 0}}     is passed around if that is cheap, so that the list can be freed
//
// A global is never freed. So closure conversion is tried with few of them first, and with more
// only while the closures come out too large.
#include "codegen/closures.h"

// To fill more would make one huge C function.
enum { CLOSURE_WORDS_LIMIT = 4000 };

// Passing more top-level definitions than this around would cost more than it could save.
enum { DEFINITION_LIMIT = 16 };

typedef enum {
  GLOBAL_NEVER,      // at -Og, where closures are the lesson
  GLOBAL_IF_SLIGHT,  // those that cannot hold other data
  GLOBAL_IF_DEFINED, // and top-level definitions that a function mentions
  GLOBAL_ALWAYS,
} Policy;

typedef struct {
  Converted *result;
  Policy policy;
  const Function *reader;
} Choice;

static void consider_global(const Choice *choice, const Var *var) {
  Converted *result = choice->result;
  Home *home = home_of(result, var);
  if (home->is_global || !home->owner->runs_once || home->owner == choice->reader)
    return;
  // Only a stream that remembers can grow without bound behind a definition.
  bool as_definition = var->is_definition && !choice->reader->runs_once &&
                       (choice->policy >= GLOBAL_IF_DEFINED || !result->keeps_roots);
  home->is_global = choice->policy == GLOBAL_ALWAYS || as_definition ||
                    !(var->kinds & (KIND_CONTAINER | KIND_STRING));
  if (home->is_global)
    home->global = result->global_count++;
}

static void consider_operands(Stmt *stmt, void *choice) {
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_VAR && !operand.var->function)
      consider_global(choice, operand.var);
}

static bool passes_many_definitions(const Converted *result) {
  VEC_EACH (function, result->functions) {
    int definitions = 0;
    VEC_EACH (var, closure_of(result, function)->captures)
      definitions += var->is_definition;
    if (definitions > DEFINITION_LIMIT)
      return true;
  }
  return false;
}

static bool closures_are_modest(const Converted *result) {
  int *words = NEW_ARRAY(result->program->arena, int, result->program->function_count);
  VEC_EACH (function, result->functions) {
    if (!closure_of(result, function)->allocated)
      continue;
    int *made_by_owner = &words[home_of(result, function->name)->owner->id];
    *made_by_owner += closure_of(result, function)->captures.count + 1;
    if (*made_by_owner > CLOSURE_WORDS_LIMIT)
      return false;
  }
  return true;
}

// Returns whether the closures are small enough. Frames need no globals, and are never too large.
static bool try_policy(Converted *result, Policy policy) {
  Program *program = result->program;
  result->closures = NEW_ARRAY(program->arena, Closure, program->function_count);
  result->homes = NEW_ARRAY(program->arena, Home, program->vars.count);
  result->global_count = program->global_count;
  find_owners(result);
  if (program->level == LEVEL_FRAMES)
    return find_captures(result, INT_MAX);
  VEC_EACH (function, result->functions)
    if (policy != GLOBAL_NEVER)
      each_stmt(function->body, consider_operands, &(Choice){result, policy, function});
  return find_captures(result, RCF_MAX_CAPTURES) && closures_are_modest(result) &&
         !(policy == GLOBAL_IF_SLIGHT && passes_many_definitions(result));
}

// A waiting expression is overwritten with its value. C that is meant to be read stays plain,
// unless the program has such lazy lists to let go of.
static bool needs_roots(const Program *program, const Summary *summary) {
  bool has_lazy_data = summary->uses[PRIM_BY_NEED];
  return program->level == LEVEL_OPTIMISED ? summary->stores_objects || has_lazy_data
                                           : has_lazy_data && !program->in_session;
}

const Converted *convert_closures(Program *program) {
  Converted *result = NEW(program->arena, Converted);
  *result = (Converted){.program = program,
                        .census = take_census(program->arena, program, false),
                        .summary = summarise(program),
                        .functions = all_functions(program)};
  result->keeps_roots = needs_roots(program, result->summary);
  Policy first = program->level == LEVEL_FLAT ? GLOBAL_NEVER
                 : program->keeps_definitions ? GLOBAL_IF_DEFINED
                                              : GLOBAL_IF_SLIGHT;
  for (Policy policy = first; policy <= GLOBAL_ALWAYS; policy++)
    if (try_policy(result, policy))
      return result;
  return NULL;
}
