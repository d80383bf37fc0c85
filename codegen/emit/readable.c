// What makes the C of -Og read like the program: its own names, and nested expressions.
//
//   v2 = rcf_cdr(v1_l)
//   v3 = fn1_len(self, v2)    becomes    return rcf_add(1, fn1_len(self, rcf_cdr(l)))
//   return rcf_add(1, v3)
//
// C does not say in which order it evaluates arguments, so of those that are nested only one may do
// anything that could be noticed, such as fail.
#include "codegen/emit/emit.h"

#include <ctype.h>
#include <string.h>

enum { NAME_LIMIT = 24, NESTED_LIMIT = 3 };

// C's words, the lower-case macros of its headers, and the names that our macros and tables use.
static const char taken[] =
    "alignas alignof asm auto bool break case char complex const constexpr continue default do "
    "double else enum errno extern false float for goto if imaginary inline int linux long "
    "noreturn "
    "nullptr register restrict return short signed sizeof static stderr stdin stdout struct switch "
    "true typedef typeof union unix unsigned void volatile while static_assert thread_local "
    "typeof_unqual math_errhandling sched_priority "
    "at caller constructors entry handler object outcome rcf returned roots self swap "
    "this_function";
static const char taken_prefixes[] = "rcf_ sa_ si_ sigev_ st_ gmp_ mp_ mpn_ mpz_ mpq_ mpf_ d_";
static const char numbered_prefixes[] = "code fn kind primitive t v"; // then a digit

bool is_readable(const Emitter *emitter) {
  return emitter->program->level == LEVEL_FLAT;
}

static bool begins_with_any(const char *name, const char *prefixes, bool then_digit) {
  for (size_t length = 0; *prefixes; prefixes += length + (prefixes[length] == ' ')) {
    length = strcspn(prefixes, " ");
    if (strncmp(name, prefixes, length) == 0 &&
        (!then_digit || isdigit((unsigned char)name[length])))
      return true;
  }
  return false;
}

// Capitals are left to macros and types: myList and my-list both become my_list.
static void add_c_word(Text *word, const char *name) {
  for (bool gap = false; name && *name && word->length < NAME_LIMIT; name++) {
    bool usable = (unsigned char)*name < 0x80 && isalnum((unsigned char)*name);
    if (usable && word->length > 0 &&
        (gap || (isupper((unsigned char)*name) && islower((unsigned char)name[-1]))))
      text_add_char(word, '_');
    if (usable && (word->length > 0 || isalpha((unsigned char)*name)))
      text_add_char(word, (char)tolower((unsigned char)*name));
    gap = !usable;
  }
}

static const char *unused_name(Emitter *emitter, const char *source_name) {
  Text word = {0};
  add_c_word(&word, source_name);
  if (word.length == 0)
    return format(emitter, "t%d", ++emitter->temporaries);
  const char *base = arena_take_text(&emitter->scratch, &word);
  for (int count = 1;; count++) {
    const char *name = count == 1 ? base : format(emitter, "%s_%d", base, count);
    if (is_listed(taken, name) || begins_with_any(name, taken_prefixes, false) ||
        begins_with_any(name, numbered_prefixes, true))
      name = format(emitter, "my_%s", name);
    int known = emitter->names.strings.count;
    if (pool_number(&emitter->names, name) == known)
      return name;
  }
}

const char *readable_name(Emitter *emitter, const Var *var) {
  VarFacts *facts = &emitter->facts[var->id];
  if (!facts->is_nested && facts->named_in != emitter->function) {
    facts->named_in = emitter->function;
    facts->text = unused_name(
        emitter, var->function && (!var->name || var->function->is_inner) ? "closure" : var->name);
  }
  return facts->text;
}

// A statement, with those that are nested in it.
typedef struct {
  const Stmt *stmt;
  int size;
  Effects effects;
} Group;

// A tail call is a jump, and later arguments wait where the collector does not look.
static bool takes_expressions(const Stmt *stmt, bool is_tail) {
  if (stmt->kind == STMT_CALL)
    return !is_tail && !stmt->call.guarded && stmt->operands.count <= RCF_REGISTER_ARGS &&
           !(named_callee(stmt) && named_callee(stmt)->is_builtin);
  return stmt->kind == STMT_PRIMITIVE || stmt->kind == STMT_IF;
}

static bool is_argument(const Stmt *stmt, const Var *var) {
  for (int i = stmt->kind == STMT_CALL; i < stmt->operands.count; i++)
    if (atom_var(stmt->operands.items[i]) == var)
      return true;
  return false;
}

// A call leaves notes for the runtime as it begins, which a call among its arguments would
// overwrite. C may evaluate arguments in any order, so `later` are the effects of those nested so
// far.
static bool can_nest(const Emitter *emitter, Group inner, Group outer, Effects later) {
  const Stmt *stmt = inner.stmt;
  bool is_expression =
      stmt->kind == STMT_PRIMITIVE || (stmt->kind == STMT_CALL && !emitter->function->in_library &&
                                       !stmt->call.guarded && takes_expressions(stmt, false));
  return is_expression && !stmt->result->name && is_argument(outer.stmt, stmt->result) &&
         usage_of(emitter->converted->census, stmt->result)->uses == 1 &&
         may_reorder(inner.effects, later) &&
         !(inner.effects & RUNS_PROGRAM && makes_call(outer.stmt)) &&
         inner.size + outer.size <= NESTED_LIMIT;
}

// The roots that a program keeps are variables, so it nests nothing.
void find_nested(Emitter *emitter, Block block, bool is_tail) {
  VEC(Group) groups = {0};
  for (int i = 0; i < block.count && is_readable(emitter) && !emitter->roots; i++) {
    const Stmt *stmt = block.items[i];
    Group group = {stmt, 1, effects_of(emitter->converted->summary, stmt)};
    Effects later = 0;
    while (groups.count > 0 && takes_expressions(stmt, is_tail && i == block.count - 1) &&
           can_nest(emitter, VEC_LAST(groups), group, later)) {
      Group inner = VEC_POP(groups);
      emitter->facts[inner.stmt->result->id].is_nested = true;
      later |= inner.effects;
      group.effects |= inner.effects;
      group.size += inner.size;
    }
    VEC_PUSH(&emitter->scratch, groups, group);
  }
}
