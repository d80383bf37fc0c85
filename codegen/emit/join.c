// Joins as labels, and jumps as gotos.
//
//   do: jump loop(n, 0)                     v2_i = v1_n; v3_sum = 0;
//   loop(i, sum):              becomes    again1: RCF_GUARD_SMALL(v2_i, general4); ...
//     ...                                 small1: ...
//     jump loop(j, more)                    v2_i = v4_j; v3_sum = v5_more; goto small1;
//
// A loop checks its integers as it begins, and skips the checks on each round that keeps them
// small. The general track goes back to those checks, so one large number costs only one round.
#include "codegen/emit/emit.h"

#include <string.h>

static VarFacts *facts_of(const Emitter *emitter, const Var *var) {
  return &emitter->facts[var->id];
}

// The C variable that an operand is read from, or NULL.
static Var *local_slot(const Emitter *emitter, Atom atom) {
  Var *var = atom_var(atom);
  bool is_local = var && !is_static_closure(emitter->converted, var) &&
                  !reads_as_global(emitter->converted, emitter->function, var);
  return is_local ? slot_of(emitter, var) : NULL;
}

typedef struct {
  Var *to, *from; // `from` is NULL once the value is in no parameter's way
  const char *text;
} Move;

static int first_unblocked(const Move *moves, int count) {
  for (int i = 0; i < count; i++) {
    bool blocked = false;
    for (int j = 0; j < count; j++)
      blocked |= moves[j].from == moves[i].to;
    if (!blocked)
      return i;
  }
  return -1;
}

// No parameter may change while another still needs its old value.
void emit_moves(Emitter *emitter, Vars parameters, const Stmt *stmt) {
  Move *moves = NEW_ARRAY(&emitter->scratch, Move, parameters.count);
  int count = 0;
  VEC_EACH (parameter, parameters) {
    Atom argument = stmt->operands.items[parameter_at + 1];
    bool is_wanted =
        !jump_target(stmt) || usage_of(emitter->converted->census, parameter)->uses > 0;
    if (is_wanted && local_slot(emitter, argument) != slot_of(emitter, parameter))
      moves[count++] = (Move){slot_of(emitter, parameter), local_slot(emitter, argument),
                              atom_text(emitter, argument)};
  }
  while (count > 0) {
    int next = first_unblocked(moves, count);
    if (next < 0) {
      next = 0;
      emitter->swaps = true;
      line(emitter, is_double(emitter, moves[0].to) ? "swap = RCF_BITS_OF(%s);" : "swap = %s;",
           var_name(emitter, moves[0].to));
      for (int i = 0; i < count; i++)
        if (moves[i].from == moves[0].to)
          moves[i] = (Move){moves[i].to, NULL, "swap"};
    }
    line(emitter, is_double(emitter, moves[next].to) ? "%s = RCF_RAW(%s);" : "%s = %s;",
         var_name(emitter, moves[next].to), moves[next].text);
    moves[next] = moves[--count];
  }
}

typedef struct {
  Emitter *emitter;
  Vars found;
} Search;

static void meet(Search *search, const Var *var) {
  facts_of(search->emitter, var)->search = search->emitter->search_count;
}

static void note_if_outer(Var *var, void *context) {
  Search *search = context;
  if (facts_of(search->emitter, var)->search != search->emitter->search_count)
    VEC_PUSH(&search->emitter->scratch, search->found, var);
  meet(search, var);
}

static void meet_join(Search *search, const Join *join) {
  meet(search, join->label);
  VEC_EACH (parameter, join->parameters)
    meet(search, parameter);
}

// A variable of the body is defined before it is read, so one that is read first is from outside.
static void search_stmt(Stmt *stmt, void *context) {
  Search *search = context;
  if (stmt->kind == STMT_FUNCTIONS)
    VEC_EACH (function, stmt->functions)
      meet(search, function->name);
  else
    meet(search, stmt->result);
  if (stmt->kind == STMT_JOIN)
    meet_join(search, stmt->join);
  each_read(search->emitter, stmt, note_if_outer, search);
}

Vars outer_variables(Emitter *emitter, const Join *join) {
  Search search = {.emitter = emitter};
  emitter->search_count++;
  meet_join(&search, join);
  each_stmt(join->body, search_stmt, &search);
  return search.found;
}

static Vars integers_of_loop(Emitter *emitter, const Join *join) {
  Vars integers = {0}, all = outer_variables(emitter, join);
  VEC_EACH (parameter, join->parameters)
    if (usage_of(emitter->converted->census, parameter)->uses > 0)
      VEC_PUSH(&emitter->scratch, all, parameter);
  VEC_EACH (var, all)
    if (var->kinds == KIND_INTEGER)
      VEC_PUSH(&emitter->scratch, integers, var);
  return integers;
}

static bool arrives_small(const Emitter *emitter, const Stmt *jump, Var *var) {
  Atom value = var_atom(var);
  VEC_EACH (parameter, jump_target(jump)->parameters)
    value = parameter == var ? jump->operands.items[parameter_at + 1] : value;
  return known_kinds(emitter, value) == KIND_SMALL;
}

void emit_jump(Emitter *emitter, const Stmt *jump) {
  const Join *join = jump_target(jump);
  VarFacts *label = facts_of(emitter, join->label);
  bool stays_small = label->guarded.count > 0;
  VEC_EACH (var, label->guarded)
    stays_small &= arrives_small(emitter, jump, var);
  VEC_EACH (parameter, join->parameters)
    facts_of(emitter, parameter)->arriving |=
        known_kinds(emitter, jump->operands.items[parameter_at + 1]);
  label->jumps++;
  emit_moves(emitter, join->parameters, jump);
  emitter->last_goto.label = format(emitter, "%s%d",
                                    !join->loops  ? "join"
                                    : stays_small ? "small"
                                                  : "again",
                                    label->number);
  emitter->last_goto.start = emitter->body.length;
  line(emitter, "goto %s;", emitter->last_goto.label);
  emitter->last_goto.end = emitter->body.length;
}

// A goto just before its own label is left out.
static void place_label(Emitter *emitter, const char *name, int number) {
  const char *label = format(emitter, "%s%d", name, number);
  if (strcmp(emitter->last_goto.label, label) == 0 &&
      emitter->last_goto.end == emitter->body.length)
    text_truncate(&emitter->body, emitter->last_goto.start);
  line(emitter, "%s:;", label);
}

// Returns whether anything can reach the body from here.
static bool begin_loop(Emitter *emitter, const Stmt *stmt) {
  VarFacts *label = facts_of(emitter, stmt->join->label);
  if (emitter->track == TRACK_GENERAL) {
    if (label->label)
      line(emitter, "RCF_RESUME(general%d);", label->label);
    return label->label;
  }
  if (emitter->track == TRACK_FAST)
    forget_smallness(emitter); // since the general track comes here too
  place_label(emitter, "again", label->number);
  if (label->guarded.count == 0)
    return true;
  label->label = ++emitter->label_count;
  facts_of(emitter, stmt->result)->holds_label = true;
  VEC_EACH (var, label->guarded) {
    line(emitter, "RCF_GUARD_SMALL(%s, general%d);", atom_text(emitter, var_atom(var)),
         label->label);
    narrow(emitter, var_atom(var), KIND_SMALL);
  }
  line(emitter, "small%d:;", label->number);
  return true;
}

static bool begin_meeting(Emitter *emitter, const Join *join) {
  const VarFacts *label = facts_of(emitter, join->label);
  if (label->jumps == 0)
    return false;
  place_label(emitter, "join", label->number);
  VEC_EACH (parameter, join->parameters) {
    if (emitter->track != TRACK_GENERAL) // where the fast track may enter the body further on
      narrow(emitter, var_atom(parameter), facts_of(emitter, parameter)->arriving);
    emit_global(emitter, parameter);
  }
  return true;
}

void emit_join(Emitter *emitter, const Stmt *stmt, Destination to) {
  const Join *join = stmt->join;
  VarFacts *label = facts_of(emitter, join->label);
  int number = ++emitter->join_count, narrowings = emitter->narrowings.count;
  if (!join->loops || emitter->track != TRACK_GENERAL)
    label->number = number;
  if (join->loops && emitter->track == TRACK_FAST)
    label->guarded = integers_of_loop(emitter, join);
  label->jumps = 0;
  if (to.kind == TO_VARIABLE)
    declare(emitter, to.var);
  VEC_EACH (parameter, join->parameters)
    if (usage_of(emitter->converted->census, parameter)->uses > 0) {
      declare_at_top(emitter, parameter);
      if (join->loops && parameter->unboxed && !emitter->shares_slots)
        facts_of(emitter, parameter)->double_in = emitter->function;
    }
  Kinds kinds = emit_branch(emitter, stmt, NULL, 0, to);
  bool goes_on = to.kind != TO_CALLER && !jump_target(VEC_LAST(join->scope));
  if (goes_on)
    line(emitter, "goto after%d;", number);
  emitter->reachable = join->loops ? begin_loop(emitter, stmt) : begin_meeting(emitter, join);
  kinds |= emit_branch(emitter, stmt, NULL, 1, to);
  if (goes_on)
    line(emitter, "after%d:;", number);
  emitter->reachable = true;
  forget_since(emitter, narrowings);
  narrow(emitter, var_atom(stmt->result), kinds);
}
