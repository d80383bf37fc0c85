// Jump threading: when a branch only makes a value for the next one to test, each of its ends
// makes the test itself and jumps to the outcome.
//
//   t = if a: give b                     do: do: if a: if b: jump yes() else: jump no()
//       else: give #f       becomes              else: if #f: jump yes() else: jump no()
//   if t: ONE else: TWO                      join yes(): ONE
//                                        join no(): TWO
//
// The simplifier then folds the tests of known values, such as this #f or a new Some. So `and`,
// `or` and `match` build no booleans, and an inlined function's option is never allocated.
#include "codegen/opt/opt.h"

enum { TEST_LIMIT = 2, CASE_LIMIT = 4 }; // in what is copied to each end

typedef struct {
  Optimiser *optimiser;
  Stmt *producer, *consumer;
  Block production; // the producer, after its own test
  Block tests;      // between the two, each of the result of the one before
  Join *outcomes[CASE_LIMIT];
  int exits, known_exits;
} Threading;

static bool is_only_test_of(Census *census, const Stmt *stmt, const Stmt *next) {
  if (stmt->kind != STMT_PRIMITIVE || stmt->operands.count == 0 ||
      atom_var(next->operands.items[0]) != stmt->result ||
      usage_of(census, stmt->result)->uses != 1)
    return false;
  for (int i = 1; i < stmt->operands.count; i++)
    if (atom_var(stmt->operands.items[i]))
      return false;
  return row_of(stmt)->gives == KIND_BOOLEAN || stmt->primitive == PRIM_OF_TYPE;
}

static bool find_producer(Threading *threading, Block before) {
  const Stmt *next = threading->consumer;
  int at = before.count - 1;
  while (at >= 0 && before.count - at <= TEST_LIMIT &&
         is_only_test_of(threading->optimiser->census, before.items[at], next))
    next = before.items[at--];
  if (at < 0 || !has_blocks(before.items[at]) ||
      atom_var(next->operands.items[0]) != before.items[at]->result)
    return false;
  threading->producer = before.items[at];
  int start = start_with_test(threading->optimiser->census, before, at);
  threading->production = (Block){before.items + start, at - start + 1, 0};
  threading->tests = (Block){before.items + at + 1, before.count - at - 1, 0};
  return true;
}

static void weigh_exit(Block *exit, void *context) {
  Threading *threading = context;
  const Stmt *last = VEC_LAST(*exit);
  Kinds kinds = last->result->kinds;
  bool is_one_kind = kinds != KIND_NONE && (kinds & (kinds - 1)) == 0;
  threading->exits++;
  threading->known_exits += last->kind == STMT_COPY
                                ? !atom_var(last->operands.items[0]) || is_one_kind
                                : last->kind == STMT_PRIMITIVE && is_one_kind;
}

// The value may be used again only in the outcomes, which can be given it.
static bool is_worth_threading(Threading *threading) {
  const Var *value = threading->producer->result;
  int uses = usage_of(threading->optimiser->census, value)->uses, outcomes = 0;
  each_exit(&threading->production, weigh_exit, threading);
  EACH_BLOCK (inner, threading->consumer) {
    outcomes++;
    uses -= uses > 1 ? count_uses(*inner, value) : 0;
  }
  int unknown = threading->exits - threading->known_exits;
  if (uses != 1 || threading->known_exits == 0 || outcomes > CASE_LIMIT ||
      unknown * outcomes > threading->optimiser->fuel)
    return false;
  threading->optimiser->fuel -= unknown * outcomes;
  return true;
}

static void test_at_exit(Block *exit, void *context) {
  const Threading *threading = context;
  const Stmt *consumer = threading->consumer;
  Program *program = threading->optimiser->program;
  Atom value = value_of_block(*exit), tested = value;
  if (atom_kinds(value) == KIND_NONE)
    return;
  VEC_EACH (test, threading->tests) {
    test->operands.items[0] = tested;
    tested = add_primitive(program, exit, test->primitive, test->site, test->operands);
  }
  Stmt *choice = add_stmt(program, exit, consumer->kind, consumer->site, ATOMS(tested));
  for (int i = 0; consumer->kind == STMT_SWITCH && i < consumer->cases.count; i++)
    VEC_PUSH(program->arena, choice->cases, ((Case){.labels = consumer->cases.items[i].labels}));
  EACH_BLOCK (inner, choice) {
    const Join *outcome = threading->outcomes[inner_at];
    add_jump(program, inner, outcome, outcome->parameters.count ? ATOMS(value) : NO_ATOMS);
  }
}

// Returns the statement that stands for all of them.
static Stmt *thread(Threading *threading) {
  Program *program = threading->optimiser->program;
  const Var *value = threading->producer->result;
  EACH_BLOCK (inner, threading->consumer) {
    Join *outcome = threading->outcomes[inner_at] = new_join(program);
    Var *parameter = new_var_like(program, value);
    outcome->body = *inner;
    if (usage_of(threading->optimiser->census, value)->uses > 1 && count_uses(*inner, value) > 0) {
      substitute(*inner, value, var_atom(parameter));
      VEC_PUSH(program->arena, outcome->parameters, parameter);
    }
  }
  Block whole = {0};
  VEC_EACH (stmt, threading->production)
    VEC_PUSH(program->arena, whole, stmt);
  each_exit(&whole, test_at_exit, threading);
  for (int i = 0; inner_block(threading->consumer, i); i++) {
    threading->outcomes[i]->scope = whole;
    whole = (Block){0};
    add_join(program, &whole, threading->outcomes[i]);
  }
  whole.items[0]->result = threading->consumer->result;
  return whole.items[0];
}

static void thread_block(Optimiser *optimiser, Block *block) {
  Block done = {block->items, 0, block->capacity};
  VEC_EACH (stmt, *block) {
    EACH_BLOCK (inner, stmt)
      thread_block(optimiser, inner);
    Threading threading = {.optimiser = optimiser, .consumer = stmt};
    if ((stmt->kind == STMT_IF || stmt->kind == STMT_SWITCH) && find_producer(&threading, done) &&
        is_worth_threading(&threading)) {
      stmt = thread(&threading);
      done.count -= threading.tests.count + threading.production.count;
      optimiser->has_changed = true;
    }
    done.items[done.count++] = stmt;
  }
  *block = done;
}

void thread_jumps(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    if (!function->is_cold && !function->runs_once)
      thread_block(optimiser, &function->body);
}
