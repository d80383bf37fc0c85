// Closure conversion: what each function takes with it from the functions around it.
//
// A function that is only ever called by name needs no closure: it is lifted, and its callers pass
// what it captures as extra arguments. Any other holds its captures in a flat closure, which is
// static if there are none. Captures spread along a worklist until nothing changes.
#include "codegen/codegen.h"

#include "support/table.h"

// Beyond these, flat closures would take quadratic space or make one huge C function.
enum { CAPTURE_LIMIT = 128, CLOSURE_WORDS_LIMIT = 4000 };

typedef struct {
  Function *function;
  Var *var;
} Need;

typedef struct {
  Program *program;
  Function *current;
  Functions *users; // by function id: those that mention it
  Table seen;       // the needs met so far
  VEC(Need) waiting;
  bool use_globals;
} Conversion;

// A chain entry reads the closure of the function that it belongs to.
static Function *holder_of(Function *function) {
  return function->chained_to ? function->chained_to : function;
}

static void own_results(Stmt *stmt, void *context) {
  if (stmt->kind != STMT_FUNCTIONS) {
    stmt->result->owner = context;
    return;
  }
  VEC_EACH (function, stmt->functions) {
    function->name->owner = context;
    function->escapes = function->name->uses > function->name->calls;
  }
}

static void need(Conversion *conversion, Function *function, Var *var) {
  if (var->owner == function)
    return;
  function = holder_of(function);
  if (var->owner != function && var != function->name &&
      (*table_at(&conversion->seen, (intptr_t)function, var->id))++ == 0)
    VEC_PUSH(conversion->program->arena, conversion->waiting, ((Need){function, var}));
}

static void note_mentions(Stmt *stmt, void *context) {
  Conversion *conversion = context;
  VEC_EACH (operand, stmt->operands) {
    const Function *named = atom_function(operand);
    if (named)
      VEC_PUSH(conversion->program->arena, conversion->users[named->id], conversion->current);
    else if (operand.kind == ATOM_VAR)
      need(conversion, conversion->current, operand.var);
  }
}

static void allocate_closure(Conversion *conversion, Function *function) {
  if (function->allocated)
    return;
  function->allocated = true;
  VEC_EACH (user, conversion->users[function->id])
    need(conversion, user, function->name);
}

static void capture(Conversion *conversion, Function *function, Var *var) {
  Program *program = conversion->program;
  if (conversion->use_globals && var->owner->runs_once) {
    if (!var->is_global)
      var->global = program->global_count++;
    var->is_global = true;
    return;
  }
  VEC_PUSH(program->arena, function->captures, var);
  if (function->escapes) {
    allocate_closure(conversion, function);
    need(conversion, function->name->owner, var);
  } else {
    VEC_EACH (user, conversion->users[function->id])
      need(conversion, user, var);
  }
}

static bool spread_captures(Conversion *conversion) {
  while (conversion->waiting.count > 0) {
    Need next = VEC_POP(conversion->waiting);
    capture(conversion, next.function, next.var);
    if (next.function->captures.count > CAPTURE_LIMIT && !conversion->program->uses_frames)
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

static bool closures_are_modest(const Program *program) {
  int *words = NEW_ARRAY(program->arena, int, program->function_count);
  VEC_EACH (function, program->functions) {
    if (!function->allocated)
      continue;
    int *made_by_owner = &words[function->name->owner->id];
    *made_by_owner += function->captures.count + 1;
    if (*made_by_owner > CLOSURE_WORDS_LIMIT)
      return false;
  }
  return true;
}

bool convert_closures(Program *program) {
  take_census(program, false);
  program->functions = all_functions(program);
  Conversion conversion = {
      .program = program,
      .users = NEW_ARRAY(program->arena, Functions, program->function_count),
      // A global lives for ever, and would keep all of a stream that it is the head of.
      .use_globals = !program->uses_frames && (!program->links_forward || program->was_split),
  };
  VEC_EACH (function, program->functions) {
    VEC_EACH (parameter, function->parameters)
      parameter->owner = function;
    each_stmt(function->body, own_results, function);
  }
  VEC_EACH (function, program->functions) {
    conversion.current = function;
    each_stmt(function->body, note_mentions, &conversion);
  }
  VEC_EACH (function, program->functions)
    if (program->compares_functions && function->escapes && !function->is_root &&
        !function->name->owner->runs_once)
      allocate_closure(&conversion, function);
  bool fits = spread_captures(&conversion) && closures_are_modest(program);
  table_free(&conversion.seen);
  VEC_EACH (function, program->functions)
    if (fits)
      order_captures(function->captures);
  return fits;
}
