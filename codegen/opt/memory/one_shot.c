// Finds closures that are called at most once, as continuations are. Such a closure is given back
// as its call begins, and the next one is built in its place.
//
//   function fib(n, k):                       k is used once on each path: it is called, or else
//     if n < 2: return k(n)                   captured by a closure that is itself used once.
//     return fib(n - 1, fun a -> ... k ...)
//
// To pass a variable, to return it, to capture it or to call it is to use it up. One that is used
// again after that, or in any other way, escapes, and so does every closure that may reach it.
#include "codegen/opt/flow/flow_graph.h"

typedef struct {
  int birth;     // how many variables the search had met before it
  bool is_spent; // on the path that leads here
  int mark;      // of a label: the length of the trail where its scope began
  Vars brought;  // likewise: what the jumps to it have used up since
} Use;

typedef struct {
  const Function *function;
  const Var *var;
} Capture;

typedef struct {
  Optimiser *optimiser;
  FlowGraph *graph;
  Use *uses;  // by variable id
  Vars trail; // those that are spent, in order
  int births;
  VEC(Capture) captures;
} Search;

static Use *use_of(const Search *search, const Var *var) {
  return &search->uses[var->id];
}

static void meet(Search *search, const Var *var) {
  use_of(search, var)->birth = search->births++;
}

static void mark_spent(Search *search, Var *var) {
  if (!use_of(search, var)->is_spent)
    VEC_PUSH(&search->optimiser->scratch, search->trail, var);
  use_of(search, var)->is_spent = true;
}

static void spend(Search *search, Var *var, bool is_proper_use) {
  if (!(var->kinds & KIND_CLOSURE) || escapes(search->graph, var))
    return;
  if (use_of(search, var)->is_spent || !is_proper_use)
    let_escape(search->graph, var);
  else
    mark_spent(search, var);
}

// Adds what has been spent since the trail had this length, of the variables born before `birth`.
static void collect_spent(Search *search, int mark, int birth, Vars *spent) {
  for (int i = mark; search->trail.items && i < search->trail.count; i++)
    if (use_of(search, search->trail.items[i])->birth < birth)
      VEC_PUSH(&search->optimiser->scratch, *spent, search->trail.items[i]);
}

static void back_up(Search *search, int mark) {
  while (search->trail.count > mark)
    use_of(search, VEC_POP(search->trail))->is_spent = false;
}

static void mark_all_spent(Search *search, Vars vars) {
  VEC_EACH (var, vars)
    mark_spent(search, var);
}

static void search_block(Search *search, Block block);

static void search_body(Search *search, Vars parameters, Block body) {
  VEC_EACH (parameter, parameters)
    meet(search, parameter);
  search_block(search, body);
}

// What its body uses up is used up by making the function. A function with no closure may be called
// any number of times, and one with a chain entry has two bodies.
static void search_function(Search *search, const Function *function) {
  int mark = search->trail.count, birth = search->births;
  Vars captured = {0};
  if (function->chain || is_only_called(search->optimiser->census, function))
    let_escape(search->graph, function->name);
  for (const Function *entry = function; entry; entry = entry->chain)
    search_body(search, entry->parameters, entry->body);
  collect_spent(search, mark, birth, &captured);
  back_up(search, mark);
  mark_all_spent(search, captured);
  VEC_EACH (var, captured)
    VEC_PUSH(&search->optimiser->scratch, search->captures, ((Capture){function, var}));
}

// What is used up on the way to a loop's next round would be used again.
static void search_jump(Search *search, const Join *join) {
  Use *label = use_of(search, join->label);
  collect_spent(search, label->mark, label->birth, &label->brought);
}

static void search_blocks(Search *search, const Stmt *stmt) {
  int mark = search->trail.count, birth = search->births;
  Vars spent = {0};
  Use *label = stmt->kind == STMT_JOIN ? use_of(search, stmt->join->label) : NULL;
  if (label)
    *label = (Use){.birth = birth, .mark = mark};
  EACH_BLOCK (inner, stmt) {
    bool is_body = label && inner_at > 0;
    if (is_body) {
      mark_all_spent(search, label->brought);
      *label = (Use){.birth = birth, .mark = search->trail.count};
    }
    search_body(search, is_body ? stmt->join->parameters : (Vars){0}, *inner);
    collect_spent(search, mark, birth, &spent);
    back_up(search, mark);
  }
  if (label)
    VEC_EACH (var, label->brought)
      let_escape(search->graph, var);
  mark_all_spent(search, spent);
}

static void search_block(Search *search, Block block) {
  VEC_EACH (stmt, block) {
    VEC_EACH (operand, stmt->operands)
      if (atom_var(operand))
        spend(search, operand.var, stmt->kind != STMT_PRIMITIVE);
    if (stmt->kind == STMT_FUNCTIONS) {
      VEC_EACH (function, stmt->functions)
        meet(search, function->name);
      VEC_EACH (function, stmt->functions)
        search_function(search, function);
      continue;
    }
    if (jump_target(stmt))
      search_jump(search, jump_target(stmt));
    else if (has_blocks(stmt))
      search_blocks(search, stmt);
    meet(search, stmt->result);
  }
}

// A closure that may be called twice uses its captures twice.
static bool let_captures_escape(const Search *search) {
  bool found_escape = false;
  for (int i = search->captures.count - 1; i >= 0; i--)
    if (escapes(search->graph, search->captures.items[i].function->name))
      found_escape |= let_escape(search->graph, search->captures.items[i].var);
  return found_escape;
}

void find_one_shot_closures(Optimiser *optimiser) {
  enum { SEARCH_LIMIT = 20 };
  Program *program = optimiser->program;
  if (optimiser->summary->effects & RESUMES)
    return;
  Search search = {.optimiser = optimiser,
                   .graph = follow_values(optimiser),
                   .uses = NEW_ARRAY(&optimiser->scratch, Use, program->vars.count)};
  search_block(&search, program->main->body);
  int rounds = 0;
  while (rounds < SEARCH_LIMIT && let_captures_escape(&search))
    rounds++;
  Functions functions = all_functions(program);
  VEC_EACH (function, functions)
    if (rounds < SEARCH_LIMIT && !function->is_root && !function->chained_to &&
        function->name->storage == ON_HEAP && !escapes(search.graph, function->name))
      function->name->storage = GIVEN_BACK;
  free_flow_graph(search.graph);
}
