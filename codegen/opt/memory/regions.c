// Finds regions: stretches of the program after which nothing that they allocated is needed. The
// runtime then uses that memory again; see runtime/heap/runs.c.
//
//   t = grow(15)                 start = begin_region()
//   n = size(t)       becomes    t = grow(15); n = size(t)
//                                if region_is_due(start): end_region(start)
//
// A round of a loop is a region too, if all that it hands to the next is small or older than the
// loop. The only other way out of a region is to be stored, so each store tells the runtime.
#include "codegen/opt/opt.h"

typedef enum { NOT_ASKED, NEVER_ALLOCATES, ALLOCATES } Allocating;

typedef struct {
  int depth; // of the loop that it is made in; 0 outside any
  const Stmt *maker;
  bool is_renewed; // of a loop's parameter: some round gives it what may be a new object
  int later_uses;  // within the stretch that is being tried
} Facts;

typedef struct {
  Optimiser *optimiser;
  Program *program;
  Allocating *functions; // by id
  bool closures_allocate;
  IdTable facts;
  const Function *function;
  int depth, regions;
} Finder;

static Facts *facts_of(Finder *finder, const Var *var) {
  return id_table_at(&finder->facts, var->id);
}

// Where a region is worth its cost. A wrong guess here changes no answer.

static bool allocates(Finder *finder, const Stmt *stmt);

static bool block_allocates(Finder *finder, Block block) {
  VEC_EACH (stmt, block)
    if (allocates(finder, stmt))
      return true;
  return false;
}

static bool function_allocates(Finder *finder, const Function *function) {
  Allocating *known = &finder->functions[function->id];
  if (*known == NOT_ASKED) {
    *known = NEVER_ALLOCATES;
    *known = block_allocates(finder, function->body) ? ALLOCATES : NEVER_ALLOCATES;
  }
  return *known == ALLOCATES;
}

static bool allocates(Finder *finder, const Stmt *stmt) {
  if (stmt->kind == STMT_FUNCTIONS) {
    VEC_EACH (function, stmt->functions)
      if (function->name->storage != STATIC_PLACE &&
          !is_only_called(finder->optimiser->census, function))
        return true;
    return false;
  }
  EACH_BLOCK (inner, stmt) // of which one that only fails does not count
    if ((VEC_LAST(*inner)->kind != STMT_PRIMITIVE ||
         VEC_LAST(*inner)->result->kinds != KIND_NONE) &&
        block_allocates(finder, *inner))
      return true;
  if (named_callee(stmt))
    return function_allocates(finder, named_callee(stmt));
  if (stmt->kind == STMT_CALL && stmt->call.targets)
    VEC_EACH (target, *stmt->call.targets)
      if (function_allocates(finder, target))
        return true;
  if (stmt->kind == STMT_CALL)
    return !stmt->call.targets && finder->closures_allocate;
  return only_allocates(stmt) && stmt->result->storage == ON_HEAP &&
         stmt->result->kinds != KIND_STRING;
}

// The end of a region

static Block *add_condition(Program *program, Block *block, Primitive test, Atom operand) {
  Site *site = site_of_function(program, program->main);
  Atom holds = add_primitive(program, block, test, site, ATOMS(operand));
  Stmt *choice = add_stmt(program, block, STMT_IF, NULL, ATOMS(holds));
  end_block(program, &choice->branch.otherwise, plain_atom(ATOM_UNIT));
  return &choice->branch.then;
}

// The region ends only if its `results` turn out to be small integers.
static void add_end(Finder *finder, Block *block, Primitive end, Atom start, Atoms results) {
  block = add_condition(finder->program, block, PRIM_REGION_IS_DUE, start);
  VEC_EACH (result, results)
    if (!is_outside_runs(result))
      block = add_condition(finder->program, block, PRIM_IS_SMALL, result);
  add_primitive(finder->program, block, end, NULL, ATOMS(start));
  finder->regions++;
}

// Loops

typedef struct {
  Finder *finder;
  const Join *loop;
  Block *before; // where its region begins
  Atom start;
  bool has_changed;
} Rounds;

// A part of an old object is old too, or else it was stored there and is kept.
static bool is_old(const Rounds *rounds, Atom value) {
  while (!is_outside_runs(value)) {
    const Facts *facts = facts_of(rounds->finder, value.var);
    VEC_EACH (parameter, rounds->loop->parameters)
      if (parameter == value.var)
        return !facts->is_renewed;
    if (facts->depth <= rounds->finder->depth)
      return true;
    if (!facts->maker || !is_reader(facts->maker))
      return false;
    value = facts->maker->operands.items[0];
  }
  return true;
}

static void note_renewed(Stmt *stmt, void *context) {
  Rounds *rounds = context;
  for (int i = 0; jump_target(stmt) == rounds->loop && i < rounds->loop->parameters.count; i++) {
    Facts *facts = facts_of(rounds->finder, rounds->loop->parameters.items[i]);
    if (!facts->is_renewed && !is_old(rounds, stmt->operands.items[i + 1]))
      facts->is_renewed = rounds->has_changed = true;
  }
}

static void end_round(Rounds *rounds, Block *block) {
  Program *program = rounds->finder->program;
  const Stmt *jump = VEC_LAST(*block);
  EACH_BLOCK (inner, jump)
    end_round(rounds, inner);
  if (jump_target(jump) != rounds->loop)
    return;
  Atoms results = {0};
  for (int i = 1; i < jump->operands.count; i++) {
    Atom argument = jump->operands.items[i];
    if (is_old(rounds, argument))
      continue;
    if (!(atom_kinds(argument) & KIND_SMALL))
      return;
    VEC_PUSH(program->arena, results, argument);
  }
  if (rounds->start.kind == ATOM_NONE)
    rounds->start = add_primitive(program, rounds->before, PRIM_BEGIN_REGION, NULL, NO_ATOMS);
  Stmt *last = VEC_POP(*block);
  add_end(rounds->finder, block, PRIM_END_ROUND, rounds->start, results);
  VEC_PUSH(program->arena, *block, last);
}

static bool allocates_on_way_round(Finder *finder, Block block, bool has_allocated) {
  const Stmt *last = VEC_LAST(block);
  has_allocated |= block_allocates(finder, (Block){block.items, block.count - 1, 0});
  EACH_BLOCK (inner, last)
    if (allocates_on_way_round(finder, *inner, has_allocated))
      return true;
  return has_allocated && jump_target(last);
}

static void add_loop_region(Finder *finder, Join *loop, Block *before) {
  if (!loop->loops || loop->scope.count > 1 || !jump_target(loop->scope.items[0]) ||
      !allocates_on_way_round(finder, loop->body, false))
    return;
  Rounds rounds = {.finder = finder, .loop = loop, .before = before, .has_changed = true};
  while (rounds.has_changed) {
    rounds.has_changed = false;
    each_stmt(loop->body, note_renewed, &rounds);
  }
  end_round(&rounds, &loop->body);
}

// Stretches of a block

typedef struct {
  Finder *finder;
  int change; // to each variable's later_uses
  bool works, recurs;
} Reading;

static void read_stmt(Stmt *stmt, void *context) {
  Reading *reading = context;
  reading->works |= stmt->kind == STMT_CALL || (stmt->kind == STMT_JOIN && stmt->join->loops);
  reading->recurs |= named_callee(stmt) == reading->finder->function;
  VEC_EACH (operand, stmt->operands)
    if (atom_var(operand))
      facts_of(reading->finder, operand.var)->later_uses += reading->change;
}

static Reading read_at(Finder *finder, Block block, int index, int change) {
  Reading reading = {.finder = finder, .change = change};
  each_stmt((Block){block.items + index, 1, 0}, read_stmt, &reading);
  return reading;
}

// A call of the function itself is too often a small one to be worth a region.
static bool only_feeds_later(Finder *finder, Block block, int index) {
  const Stmt *stmt = block.items[index];
  if (stmt->kind == STMT_FUNCTIONS || read_at(finder, block, index, 0).recurs ||
      row_of(stmt)->effects & ACTS)
    return false;
  return is_outside_runs(var_atom(stmt->result)) ||
         facts_of(finder, stmt->result)->later_uses >=
             usage_of(finder->optimiser->census, stmt->result)->uses;
}

static int start_of_stretch(Finder *finder, Block block, int earliest) {
  int start = block.count - 1;
  read_at(finder, block, start, 1);
  while (start > earliest && only_feeds_later(finder, block, start - 1))
    read_at(finder, block, --start, 1);
  for (int i = start; i < block.count; i++)
    read_at(finder, block, i, -1);
  return start;
}

// The stretch ends with the block's last statement, which must not leave an exception waiting for
// its handler. Returns whether it is a region.
static bool add_stretch_region(Finder *finder, Block *block, int earliest) {
  const Stmt *last = VEC_LAST(*block);
  if (!last->result || last->result->kinds == KIND_NONE ||
      !is_outside_runs(var_atom(last->result)) ||
      (last->kind == STMT_CALL && (last->call.guarded || !named_callee(last))))
    return false;
  Reading reading = read_at(finder, *block, block->count - 1, 0);
  int start =
      reading.works && !reading.recurs ? start_of_stretch(finder, *block, earliest) : block->count;
  if (!block_allocates(finder, (Block){block->items + start, block->count - start, 0}))
    return false;
  start = start_with_test(finder->optimiser->census, *block, start);
  Atom mark = add_primitive(finder->program, block, PRIM_BEGIN_REGION, NULL, NO_ATOMS);
  Stmt *begin = VEC_LAST(*block);
  for (int i = block->count - 1; i > start; i--)
    block->items[i] = block->items[i - 1];
  block->items[start] = begin;
  add_end(finder, block, PRIM_END_REGION, mark, NO_ATOMS);
  return true;
}

static void note_made(Finder *finder, const Var *var, const Stmt *maker) {
  *facts_of(finder, var) = (Facts){.depth = finder->depth, .maker = maker};
}

static void find_in_block(Finder *finder, Block *block) {
  Block out = {0};
  int earliest = 0; // where the last region ended
  VEC_EACH (stmt, *block) {
    bool loops = stmt->kind == STMT_JOIN && stmt->join->loops;
    for (int i = 0; stmt->kind == STMT_FUNCTIONS && i < stmt->functions.count; i++)
      note_made(finder, stmt->functions.items[i]->name, NULL);
    finder->depth += loops;
    for (int i = 0; stmt->kind == STMT_JOIN && i < stmt->join->parameters.count; i++)
      note_made(finder, stmt->join->parameters.items[i], NULL);
    EACH_BLOCK (inner, stmt)
      find_in_block(finder, inner);
    finder->depth -= loops;
    if (loops)
      add_loop_region(finder, stmt->join, &out);
    if (stmt->result)
      note_made(finder, stmt->result, stmt);
    VEC_PUSH(finder->program->arena, out, stmt);
    if (stmt != VEC_LAST(*block) && !finder->function->runs_once &&
        add_stretch_region(finder, &out, earliest))
      earliest = out.count;
  }
  *block = out;
}

void add_regions(Optimiser *optimiser) {
  Program *program = optimiser->program;
  if (has_unseen_stores(optimiser))
    return;
  Finder finder = {optimiser, program,
                   NEW_ARRAY(&optimiser->scratch, Allocating, program->function_count),
                   .facts = ID_TABLE(&optimiser->scratch, Facts)};
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    if (!function->is_root && !is_only_called(optimiser->census, function))
      finder.closures_allocate |= function_allocates(&finder, function);
  for (int i = 0; i < program->function_count; i++)
    finder.functions[i] = NOT_ASKED;
  for (int i = functions.count - 1; i >= 0; i--) { // inner first, so their captures count as old
    finder.function = functions.items[i];
    if (!finder.function->is_cold)
      find_in_block(&finder, &functions.items[i]->body);
  }
  VEC_EACH (function, functions)
    if (finder.regions > 0)
      add_store_notes(program, &function->body);
}
