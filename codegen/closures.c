// Closure conversion: what each function takes with it from the functions around it.
//
//   {fun {n} {rec {down {fun {i} {if0 i n {down {- i 1}}}}} {fun {k} {down k}}}}
//
//   down(i, n)             is only called by name, so it is lifted and its callers pass n
//   closure [n] of (k)     is a value, so it holds the n that it needs to call down
//
// A closure that holds nothing is static. Captures spread along a worklist until nothing changes.
#include "codegen/closures.h"

#include "support/table.h"

// Beyond these, flat closures would take quadratic space or make one huge C function.
enum { CAPTURE_LIMIT = 128, CLOSURE_WORDS_LIMIT = 4000 };

// Passing more top-level definitions than this around would cost more than it could save.
enum { DEFINITION_LIMIT = 16 };

// Which variables of the top level become globals, which no function has to capture. But a global
// is never freed, so each choice is tried only if the one before it needs too many captures.
typedef enum {
  GLOBAL_NEVER,      // at -Og, where closures are the lesson
  GLOBAL_IF_SLIGHT,  // those that cannot hold other data
  GLOBAL_IF_DEFINED, // and top-level definitions that a function mentions
  GLOBAL_ALWAYS,
} Globals;

typedef struct {
  const Function *function;
  Var *var;
} Need;

typedef struct {
  Converted *result;
  Arena *arena;
  Globals globals;
  Function *current;
  bool compares_functions; // so closures must keep their identity
  bool has_lazy_data;
  Functions *users; // by function id: those that mention it
  Table seen;       // the needs met so far
  VEC(Need) waiting;
} Conversion;

static bool compares(Primitive id) {
  return id == PRIM_EQUAL || id == PRIM_EQUAL_LAZILY || id == PRIM_EQUIVALENT ||
         id == PRIM_IDENTICAL || id == PRIM_SAME_OBJECT || id == PRIM_OTHER_OBJECT;
}

// A primitive that is passed as a value may be given anything. A waiting expression is overwritten
// with its value.
static void survey_primitive(Conversion *conversion, Primitive id, Kinds first, Kinds last) {
  conversion->result->keeps_roots |=
      (primitive_assigns(id) || id == PRIM_BY_NEED) && (last & KIND_CONTAINER);
  conversion->result->has_records |= id == PRIM_RECORD_FROM;
  conversion->result->reads_arguments |= id == PRIM_ARGUMENTS;
  conversion->result->has_continuations |=
      id == PRIM_CALL_CC || id == PRIM_CALL_EC || id == PRIM_PROMPT;
  conversion->has_lazy_data |= id == PRIM_BY_NEED;
  conversion->compares_functions |=
      (compares(id) && (first & last & KIND_CONTAINER)) || id == PRIM_HASH_WITH;
}

static void survey(Stmt *stmt, void *context) {
  Conversion *conversion = context;
  Converted *result = conversion->result;
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_PRIMITIVE)
      survey_primitive(conversion, operand.primitive->id, KIND_VALUE, KIND_VALUE);
    else if (operand.kind == ATOM_CONSTRUCTOR)
      result->has_records = true;
  result->has_regions |= is_primitive(stmt, PRIM_BEGIN_REGION);
  if (stmt->kind == STMT_PRIMITIVE && stmt->operands.count > 0)
    survey_primitive(conversion, stmt->primitive, atom_kinds(stmt->operands.items[0]),
                     atom_kinds(VEC_LAST(stmt->operands)));
  if (stmt->kind == STMT_JOIN) {
    home_of(result, stmt->join->label)->owner = conversion->current;
    VEC_EACH (parameter, stmt->join->parameters)
      home_of(result, parameter)->owner = conversion->current;
  }
  if (stmt->kind != STMT_FUNCTIONS) {
    home_of(result, stmt->result)->owner = conversion->current;
    return;
  }
  VEC_EACH (function, stmt->functions) {
    home_of(result, function->name)->owner = conversion->current;
    closure_of(result, function)->escapes =
        !is_only_called(result->census, function) ||
        (result->program->level == LEVEL_FLAT && !function->is_builtin);
  }
}

static const Function *owner_of(const Conversion *conversion, const Var *var) {
  return home_of(conversion->result, var)->owner;
}

static void need(Conversion *conversion, const Function *function, Var *var) {
  if (owner_of(conversion, var) == function || home_of(conversion->result, var)->is_global)
    return;
  function = namesake(function); // a chain entry reads the closure of the function that has it
  if (owner_of(conversion, var) != function && var != function->name &&
      (*table_at(&conversion->seen, (intptr_t)function, var->id))++ == 0)
    VEC_PUSH(conversion->arena, conversion->waiting, ((Need){function, var}));
}

static void consider_global(Conversion *conversion, const Var *var) {
  Converted *result = conversion->result;
  Home *home = home_of(result, var);
  if (home->is_global || !home->owner->runs_once || home->owner == conversion->current ||
      result->program->level == LEVEL_FRAMES || conversion->globals == GLOBAL_NEVER)
    return;
  // Only a stream that remembers can grow without bound behind a definition.
  bool as_definition = var->is_definition && !conversion->current->runs_once &&
                       (conversion->globals >= GLOBAL_IF_DEFINED || !result->keeps_roots);
  home->is_global = conversion->globals == GLOBAL_ALWAYS || as_definition ||
                    !(var->kinds & (KIND_CONTAINER | KIND_STRING));
  if (home->is_global)
    home->global = result->global_count++;
}

static void choose_globals(Stmt *stmt, void *conversion) {
  VEC_EACH (operand, stmt->operands)
    if (operand.kind == ATOM_VAR && !operand.var->function)
      consider_global(conversion, operand.var);
}

static void note_mentions(Stmt *stmt, void *context) {
  Conversion *conversion = context;
  VEC_EACH (operand, stmt->operands) {
    const Function *named = atom_function(operand);
    if (named)
      VEC_PUSH(conversion->arena, conversion->users[named->id], conversion->current);
    else if (operand.kind == ATOM_VAR)
      need(conversion, conversion->current, operand.var);
  }
}

static void allocate_closure(Conversion *conversion, const Function *function) {
  Closure *closure = closure_of(conversion->result, function);
  if (closure->allocated)
    return;
  closure->allocated = true;
  VEC_EACH (user, conversion->users[function->id])
    need(conversion, user, function->name);
}

static void capture(Conversion *conversion, const Function *function, Var *var) {
  Closure *closure = closure_of(conversion->result, function);
  VEC_PUSH(conversion->arena, closure->captures, var);
  if (closure->escapes) {
    allocate_closure(conversion, function);
    need(conversion, owner_of(conversion, function->name), var);
  } else {
    VEC_EACH (user, conversion->users[function->id])
      need(conversion, user, var);
  }
}

static bool captures_too_much(const Conversion *conversion, const Function *function) {
  if (conversion->result->program->level == LEVEL_FRAMES)
    return false;
  Vars captures = closure_of(conversion->result, function)->captures;
  int definitions = 0;
  VEC_EACH (var, captures)
    definitions += var->is_definition;
  return captures.count > CAPTURE_LIMIT ||
         (definitions > DEFINITION_LIMIT && conversion->globals == GLOBAL_IF_SLIGHT);
}

static bool spread_captures(Conversion *conversion) {
  while (conversion->waiting.count > 0) {
    Need next = VEC_POP(conversion->waiting);
    capture(conversion, next.function, next.var);
    if (captures_too_much(conversion, next.function))
      return false;
  }
  return true;
}

static void order_captures(Vars captures) {
  for (int i = 1; i < captures.count; i++)
    for (int j = i; j > 0 && captures.items[j - 1]->id > captures.items[j]->id; j--) {
      Var *later = captures.items[j - 1];
      captures.items[j - 1] = captures.items[j];
      captures.items[j] = later;
    }
}

static bool closures_are_modest(const Conversion *conversion) {
  const Converted *result = conversion->result;
  int *words = NEW_ARRAY(conversion->arena, int, result->program->function_count);
  VEC_EACH (function, result->functions) {
    if (!closure_of(result, function)->allocated)
      continue;
    int *made_by_owner = &words[owner_of(conversion, function->name)->id];
    *made_by_owner += closure_of(result, function)->captures.count + 1;
    if (*made_by_owner > CLOSURE_WORDS_LIMIT)
      return false;
  }
  return true;
}

static void visit_all(Conversion *conversion, void (*visit)(Stmt *stmt, void *context)) {
  VEC_EACH (function, conversion->result->functions) {
    conversion->current = function;
    each_stmt(function->body, visit, conversion);
  }
}

static const Converted *convert(Program *program, Census *census, Globals globals) {
  Arena *arena = program->arena;
  Converted *result = NEW(arena, Converted);
  *result = (Converted){.program = program,
                        .census = census,
                        .closures = NEW_ARRAY(arena, Closure, program->function_count),
                        .homes = NEW_ARRAY(arena, Home, program->vars.count),
                        .global_count = program->global_count,
                        .functions = all_functions(program)};
  // Later entries of a session may do anything with what this one makes.
  Conversion conversion = {.result = result,
                           .arena = arena,
                           .globals = globals,
                           .compares_functions = program->in_session,
                           .users = NEW_ARRAY(arena, Functions, program->function_count)};
  VEC_EACH (function, result->functions) {
    closure_of(result, function)->escapes = function->is_root && function != program->main;
    VEC_EACH (parameter, function->parameters)
      home_of(result, parameter)->owner = function;
  }
  visit_all(&conversion, survey);
  // C that is meant to be read stays plain, unless the program has lazy lists to let go of.
  result->keeps_roots = program->level != LEVEL_OPTIMISED
                            ? conversion.has_lazy_data && !program->in_session
                            : result->keeps_roots || program->in_session;
  visit_all(&conversion, choose_globals);
  visit_all(&conversion, note_mentions);
  VEC_EACH (function, result->functions)
    if (conversion.compares_functions && closure_of(result, function)->escapes &&
        !function->is_root && !owner_of(&conversion, function->name)->runs_once)
      allocate_closure(&conversion, function);
  bool fits = spread_captures(&conversion) && closures_are_modest(&conversion);
  table_free(&conversion.seen);
  if (!fits)
    return NULL;
  VEC_EACH (function, result->functions)
    order_captures(closure_of(result, function)->captures);
  return result;
}

const Converted *convert_closures(Program *program) {
  Census *census = take_census(program->arena, program, false);
  const Converted *result = NULL;
  Globals first = program->level == LEVEL_FLAT ? GLOBAL_NEVER
                  : program->keeps_definitions ? GLOBAL_IF_DEFINED
                                               : GLOBAL_IF_SLIGHT;
  for (Globals globals = first; !result && globals <= GLOBAL_ALWAYS; globals++)
    result = convert(program, census, globals);
  return result;
}
