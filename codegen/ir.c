// Building and walking the intermediate representation.
#include "codegen/ir.h"

Atom var_atom(Var *var) {
  return (Atom){.kind = ATOM_VAR, .var = var};
}

Atom small_atom(int64_t number) {
  return (Atom){.kind = ATOM_SMALL, .number = number};
}

Atom index_atom(int64_t index) {
  return (Atom){.kind = ATOM_INDEX, .number = index};
}

Atom plain_atom(AtomKind kind) {
  return (Atom){.kind = kind};
}

Atom boolean_atom(bool truth) {
  return plain_atom(truth ? ATOM_TRUE : ATOM_FALSE);
}

bool same_atom(Atom a, Atom b) {
  return a.kind == b.kind && a.number == b.number;
}

Var *atom_var(Atom atom) {
  return atom.kind == ATOM_VAR ? atom.var : NULL;
}

Function *atom_function(Atom atom) {
  return atom.kind == ATOM_VAR ? atom.var->function : NULL;
}

Kinds atom_kinds(Atom atom) {
  switch (atom.kind) {
  case ATOM_VAR: return atom.var->kinds;
  case ATOM_SMALL: return KIND_SMALL;
  case ATOM_CHARACTER: return KIND_CHARACTER;
  case ATOM_TRUE:
  case ATOM_FALSE: return KIND_BOOLEAN;
  case ATOM_EMPTY: return KIND_EMPTY;
  case ATOM_UNIT: return KIND_UNIT;
  case ATOM_UNSET: return KIND_UNSET;
  case ATOM_MISSING: return KIND_MISSING;
  case ATOM_LITERAL: return atom.literal->kinds;
  case ATOM_PRIMITIVE: return KIND_CLOSURE;
  default: return KIND_NONE;
  }
}

Forms atom_forms(Atom atom) {
  return atom.kind == ATOM_VAR                           ? atom.var->forms
         : atom_kinds(atom) & (KIND_RECORD | KIND_TUPLE) ? ANY_FORM
                                                         : NO_FORM;
}

Var *new_var(Program *program, const char *name) {
  Var *var = NEW(program->arena, Var);
  *var = (Var){.id = program->vars.count, .name = name, .kinds = KIND_VALUE, .forms = ANY_FORM};
  VEC_PUSH(program->arena, program->vars, var);
  return var;
}

Var *new_var_like(Program *program, const Var *original) {
  Var *var = new_var(program, original->name);
  var->kinds = original->kinds;
  var->forms = original->forms;
  return var;
}

Join *new_join(Program *program) {
  Join *join = NEW(program->arena, Join);
  join->label = new_var(program, NULL);
  join->label->join = join;
  join->label->kinds = KIND_NONE;
  return join;
}

Function *new_function(Program *program, const char *name, Span span) {
  Function *function = NEW(program->arena, Function);
  function->id = program->function_count++;
  function->name = new_var(program, name);
  function->name->function = function;
  function->name->kinds = KIND_CLOSURE;
  function->span = span;
  return function;
}

Function *new_function_like(Program *program, const Function *original) {
  Function *function = new_function(program, original->name->name, original->span);
  function->source_name = original->source_name;
  function->is_inner = original->is_inner;
  function->in_library = original->in_library;
  function->is_cold = original->is_cold;
  return function;
}

Site *new_site(Program *program, Span span, const char *name) {
  Site *site = NEW(program->arena, Site);
  *site = (Site){.offset = span.start, .end = span.end, .name = name, .id = program->site_count++};
  return site;
}

Span span_of(const Site *site) {
  return (Span){site->offset, site->end};
}

Site *site_of_function(Program *program, const Function *function) {
  return new_site(program, function->in_library ? LIBRARY_SPAN : function->span, NULL);
}

Stmt *add_stmt(Program *program, Block *block, StmtKind kind, Site *site, Atoms operands) {
  Stmt *stmt = NEW(program->arena, Stmt);
  stmt->kind = kind;
  stmt->site = site;
  stmt->result = kind == STMT_FUNCTIONS ? NULL : new_var(program, NULL);
  stmt->operands =
      (Atoms){NEW_ARRAY(program->arena, Atom, operands.count), operands.count, operands.count};
  for (int i = 0; i < operands.count; i++)
    stmt->operands.items[i] = operands.items[i];
  VEC_PUSH(program->arena, *block, stmt);
  return stmt;
}

Atom add_primitive(Program *program, Block *block, Primitive id, Site *site, Atoms operands) {
  Stmt *stmt = add_stmt(program, block, STMT_PRIMITIVE, site, operands);
  stmt->primitive = id;
  stmt->result->kinds &= primitive_table[id].gives;
  return var_atom(stmt->result);
}

Atom add_call(Program *program, Block *block, Site *site, Atom callee, Atoms arguments) {
  Stmt *stmt = add_stmt(program, block, STMT_CALL, site, ATOMS(callee));
  VEC_EACH (argument, arguments)
    VEC_PUSH(program->arena, stmt->operands, argument);
  stmt->call.arity = arguments.count;
  return var_atom(stmt->result);
}

Stmt *add_function(Program *program, Block *block, Function *function) {
  Stmt *stmt = add_stmt(program, block, STMT_FUNCTIONS, NULL, NO_ATOMS);
  VEC_PUSH(program->arena, stmt->functions, function);
  return stmt;
}

Stmt *add_join(Program *program, Block *block, Join *join) {
  Stmt *stmt = add_stmt(program, block, STMT_JOIN, NULL, NO_ATOMS);
  stmt->join = join;
  return stmt;
}

Stmt *add_jump(Program *program, Block *block, const Join *join, Atoms arguments) {
  Stmt *stmt = add_stmt(program, block, STMT_JUMP, NULL, ATOMS(var_atom(join->label)));
  VEC_EACH (argument, arguments)
    VEC_PUSH(program->arena, stmt->operands, argument);
  stmt->result->kinds = KIND_NONE;
  return stmt;
}

void end_block(Program *program, Block *block, Atom value) {
  if (block->count > 0 && value.kind == ATOM_VAR && VEC_LAST(*block)->result == value.var)
    return;
  Var *result = add_stmt(program, block, STMT_COPY, NULL, ATOMS(value))->result;
  result->kinds = atom_kinds(value);
  result->forms = atom_forms(value);
}

void make_copy(Program *program, Stmt *stmt, Atom value) {
  stmt->kind = STMT_COPY;
  stmt->operands.count = 0;
  VEC_PUSH(program->arena, stmt->operands, value);
}

bool is_primitive(const Stmt *stmt, Primitive id) {
  return stmt && stmt->kind == STMT_PRIMITIVE && stmt->primitive == id;
}

bool makes_call(const Stmt *stmt) {
  return stmt->kind == STMT_CALL || row_of(stmt)->effects & RUNS_PROGRAM;
}

bool has_fixed_arity(const Function *function) {
  return function->optional == 0 && !function->has_rest;
}

bool takes_exactly(const Function *function, int count) {
  return function->arity == count && has_fixed_arity(function);
}

Function *named_callee(const Stmt *stmt) {
  if (stmt->kind != STMT_CALL || stmt->call.chained)
    return NULL;
  Function *callee = atom_function(stmt->operands.items[0]);
  return callee && (stmt->call.adapted || takes_exactly(callee, stmt->call.arity)) ? callee : NULL;
}

bool is_self_call(const Function *function, const Stmt *stmt) {
  return named_callee(stmt) == function && !stmt->call.guarded;
}

const Function *namesake(const Function *function) {
  return function->chained_to ? function->chained_to : function;
}

bool operands_fit(const Stmt *stmt) {
  const Kinds *takes = row_of(stmt)->takes;
  for (int i = 0; i < stmt->operands.count && i < 2; i++)
    if (!kinds_within(atom_kinds(stmt->operands.items[i]), takes[i]))
      return false;
  return true;
}

bool has_blocks(const Stmt *stmt) {
  return stmt->kind == STMT_IF || stmt->kind == STMT_SWITCH || stmt->kind == STMT_JOIN;
}

Join *jump_target(const Stmt *stmt) {
  return stmt->kind == STMT_JUMP ? stmt->operands.items[0].var->join : NULL;
}

Block *inner_block(const Stmt *stmt, int index) {
  if (stmt->kind == STMT_SWITCH && index < stmt->cases.count)
    return &stmt->cases.items[index].block;
  if (stmt->kind == STMT_IF && index < 2)
    return (Block *)(index == 0 ? &stmt->branch.then : &stmt->branch.otherwise);
  if (stmt->kind == STMT_JOIN && index < 2)
    return index == 0 ? &stmt->join->scope : &stmt->join->body;
  return NULL;
}

void each_stmt(Block block, void (*visit)(Stmt *stmt, void *context), void *context) {
  VEC_EACH (stmt, block) {
    visit(stmt, context);
    EACH_BLOCK (inner, stmt)
      each_stmt(*inner, visit, context);
  }
}

void each_nested_stmt(Block block, void (*visit)(Stmt *stmt, void *context), void *context) {
  VEC_EACH (stmt, block) {
    visit(stmt, context);
    EACH_BLOCK (inner, stmt)
      each_nested_stmt(*inner, visit, context);
    for (int i = 0; stmt->kind == STMT_FUNCTIONS && i < stmt->functions.count; i++)
      for (const Function *entry = stmt->functions.items[i]; entry; entry = entry->chain)
        each_nested_stmt(entry->body, visit, context);
  }
}

typedef struct {
  Arena *arena;
  Functions found;
} Collector;

static void collect_functions(Stmt *stmt, void *context) {
  Collector *collector = context;
  if (stmt->kind != STMT_FUNCTIONS)
    return;
  VEC_EACH (function, stmt->functions) {
    VEC_PUSH(collector->arena, collector->found, function);
    if (function->chain)
      VEC_PUSH(collector->arena, collector->found, function->chain);
  }
}

Functions all_functions(Program *program) {
  Collector collector = {.arena = program->arena};
  VEC_EACH (root, program->roots)
    VEC_PUSH(program->arena, collector.found, root);
  VEC_EACH (function, collector.found)
    each_stmt(function->body, collect_functions, &collector);
  return collector.found;
}
