// Keeps an assigned variable or a `ref` off the heap, if only one function ever sees its cell.
//
//   c = box(0)
//   if p: assign(c, 1)                      do: if p: jump done(1)
//   else: unit               becomes            else: jump done(0)
//   return unbox(c)                         join done(c): return c
//
// Each read becomes the value last stored, and where paths meet that value is a parameter. This is
// the construction of static single assignment form. A resumed continuation must see later
// assignments, so a program that has one keeps its cells.
#include "codegen/opt/opt.h"

typedef struct {
  Program *program;
  Census *census;
  const Var *cell;
  int accesses, stores;
  Table carriers; // the joins that have a parameter for the cell
} Promotion;

static bool is_access(const Promotion *promotion, const Stmt *stmt) {
  return (is_reader(stmt) || is_writer(stmt)) &&
         atom_var(stmt->operands.items[0]) == promotion->cell &&
         accessed_part(promotion->program, stmt).kind == KIND_BOX;
}

static void count_access(Stmt *stmt, void *context) {
  Promotion *promotion = context;
  promotion->accesses += is_access(promotion, stmt);
  promotion->stores += is_access(promotion, stmt) && is_writer(stmt);
}

static bool stores_within(Promotion *promotion, Stmt *stmt) {
  promotion->stores = 0;
  each_stmt((Block){&stmt, 1, 1}, count_access, promotion);
  return promotion->stores > 0;
}

typedef struct {
  Program *program;
  const Join *join;
} Meeting;

static void jump_at_exit(Block *exit, void *context) {
  const Meeting *meeting = context;
  add_jump(meeting->program, exit, meeting->join, ATOMS(value_of_block(*exit)));
}

// Makes the statements after this one the body of a join, which its ends jump to.
static Stmt *join_after(const Promotion *promotion, Block *block, int index) {
  Program *program = promotion->program;
  int start = start_with_test(promotion->census, *block, index);
  Stmt *stmt = block->items[index];
  Join *join = new_join(program);
  VEC_PUSH(program->arena, join->parameters, stmt->result);
  stmt->result = new_var(program, NULL);
  for (int i = start; i <= index; i++)
    VEC_PUSH(program->arena, join->scope, block->items[i]);
  each_exit(&join->scope, jump_at_exit, &(Meeting){program, join});
  for (int i = index + 1; i < block->count; i++)
    VEC_PUSH(program->arena, join->body, block->items[i]);
  block->count = start;
  return add_join(program, block, join);
}

static void promote_from(Promotion *promotion, Block *block, int start, Atom value);

static void promote_within(Promotion *promotion, Stmt *stmt, bool stores, Atom value) {
  Var *parameter = NULL;
  if (stmt->kind == STMT_JOIN && stores) {
    parameter = new_var(promotion->program, promotion->cell->name);
    parameter->kinds = KIND_ANY;
    VEC_PUSH(promotion->program->arena, stmt->join->parameters, parameter);
    *table_at(&promotion->carriers, (intptr_t)stmt->join, 0) = true;
  }
  EACH_BLOCK (inner, stmt)
    promote_from(promotion, inner, 0, parameter && inner_at > 0 ? var_atom(parameter) : value);
}

static void promote_from(Promotion *promotion, Block *block, int start, Atom value) {
  Program *program = promotion->program;
  for (int i = start; i < block->count; i++) {
    Stmt *stmt = block->items[i];
    if (is_access(promotion, stmt)) {
      value = is_writer(stmt) ? VEC_LAST(stmt->operands) : value;
      make_copy(program, stmt, stmt->primitive == PRIM_ASSIGN ? plain_atom(ATOM_UNIT) : value);
    } else if (jump_target(stmt) &&
               table_get(&promotion->carriers, (intptr_t)jump_target(stmt), 0)) {
      VEC_PUSH(program->arena, stmt->operands, value);
    } else if (has_blocks(stmt)) {
      bool stores = stores_within(promotion, stmt);
      promote_within(promotion,
                     stores && i < block->count - 1 ? join_after(promotion, block, i) : stmt,
                     stores, value);
    }
  }
}

static void promote_in_block(Optimiser *optimiser, Block *block) {
  for (int i = 0; i < block->count; i++) {
    Stmt *stmt = block->items[i];
    EACH_BLOCK (inner, stmt)
      promote_in_block(optimiser, inner);
    if ((!is_primitive(stmt, PRIM_BOX) && !is_primitive(stmt, PRIM_CELL)) || i == block->count - 1)
      continue;
    Promotion promotion = {
        .program = optimiser->program, .census = optimiser->census, .cell = stmt->result};
    each_stmt(*block, count_access, &promotion);
    Usage *usage = usage_of(optimiser->census, stmt->result);
    if (promotion.accesses < usage->uses)
      continue;
    promote_from(&promotion, block, i + 1, stmt->operands.items[0]);
    table_free(&promotion.carriers);
    optimiser->has_changed = true;
  }
}

void promote_cells(Optimiser *optimiser) {
  Functions functions = all_functions(optimiser->program);
  VEC_EACH (function, functions)
    if (!(optimiser->summary->effects & RESUMES) && !function->runs_once)
      promote_in_block(optimiser, &function->body);
}
