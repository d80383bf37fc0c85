// do, and for with its relatives. Each is a recursive function that calls itself last.
//
//   (for/sum ([x xs]) e)    becomes
//   (let loop ([sum 0] [at (%first xs)])
//     (if (%more? xs at) (let ([x (%element xs at)]) (loop (+ sum e) (%next xs at))) sum))
//
// The functions that walk a sequence are in library/racket/sequences.rkt.
#include "frontend/racket/parser.h"

static Node *call_loop(const Use *use, Variable *loop, Node *function, Nodes values) {
  Node *callee =
      builtin(new_binder1(use->unit, use->span, NODE_REC, loop, function, mention_at(use, loop)));
  return call_at(use, callee, values);
}

static Node *sequence_of(const Use *use, Datum *const *data, int count, Node *last) {
  Nodes steps = parse_each(use->module, data, count);
  if (last)
    VEC_PUSH(use->unit->arena, steps, last);
  return steps.count == 1 ? steps.items[0] : synthetic(new_sequence(use->unit, use->span, steps));
}

static Node *parse_do(const Use *use) {
  Unit *unit = use->unit;
  Module *module = use->module;
  expect_parts(use, 2, true);
  Data clauses = expect_list(use, use->parts[0], "a list of variables");
  Data ending = expect_list(use, use->parts[1], "a test in brackets");
  if (ending.count == 0)
    misshapen_at(use, use->parts[1]->span.start, "expected a test");
  Variables variables = {0};
  Nodes starts = {0}, steps = {0};
  VEC_EACH (clause, clauses) {
    if (clause->kind != DATUM_LIST || clause->list.count < 2 || clause->list.count > 3)
      misshapen_at(use, clause->span.start, "expected a name, its start and its step");
    VEC_PUSH(unit->arena, variables, parse_variable(use, clause->list.items[0]));
    VEC_PUSH(unit->arena, starts, parse_expression(module, clause->list.items[1]));
  }
  int scope = open_scope(module);
  bind_variables(module, variables);
  VEC_EACH (clause, clauses)
    VEC_PUSH(unit->arena, steps,
             parse_expression(module, clause->list.items[clause->list.count == 3 ? 2 : 0]));
  Variable *loop = unnamed_at(use, "do");
  Node *test = parse_expression(module, ending.items[0]);
  Node *result =
      sequence_of(use, ending.items + 1, ending.count - 1, ending.count == 1 ? unit_at(use) : NULL);
  Node *again =
      sequence_of(use, use->parts + 2, use->count - 2, call_at(use, mention_at(use, loop), steps));
  close_scope(module, scope);
  Variables parameters = {0};
  Bindings bindings = {0};
  VEC_EACH (variable, variables) {
    VEC_PUSH(unit->arena, parameters, unnamed_at(use, variable->name->text));
    VEC_PUSH(unit->arena, bindings, ((Binding){variable, mention_at(use, VEC_LAST(parameters))}));
  }
  Node *round =
      synthetic(new_binder(unit, use->span, NODE_LET, bindings, if_at(use, test, result, again)));
  return as_written(
      call_loop(use, loop, builtin(new_lambda(unit, use->span, parameters, round)), starts));
}

// What a kind of for does with the values of its body, as names in the library.
typedef struct {
  const char *kind;   // after the slash
  const char *start;  // gives the first total
  const char *add;    // of the body's value and the total; NULL to take the value
  const char *finish; // of the last total, or NULL
  const char *stops;  // whether a total ends the loop, or NULL
} Gathering;

static const Gathering gatherings[] = {
    {"", "void", "void", NULL, NULL},
    {"list", "list", "cons", "reverse", NULL},
    {"vector", "list", "cons", "%reversed-vector", NULL},
    {"hash", "hash", "%add-entry", NULL, NULL},
    {"sum", "%zero", "+", NULL, NULL},
    {"product", "%one", "*", NULL, NULL},
    {"and", "%true", NULL, NULL, "not"},
    {"or", "%false", NULL, NULL, "values"},
    {"first", "%false", NULL, NULL, "any/c"},
    {"last", "%false", NULL, NULL, NULL},
    {"fold", NULL, NULL, NULL, NULL},
};

typedef struct {
  const Use *use;
  const Gathering *gathering;
  Datum names;         // of the totals of a for/fold
  const Datum *result; // its #:result, or NULL
  Data clauses;        // and keywords
  int body;            // its place among the parts
  bool nests;          // each clause is a loop inside the one before
  Node *start;         // the first total
  Variable *done;      // set to end all the loops early; NULL if nothing does
} Loop;

// One clause's sequence, and the place that the loop has come to in it.
typedef struct {
  Variable *sequence, *place;
  bool counts; // it is a range in steps of 1, and `sequence` holds its end
} Walk;

static Node *walk_call(const Use *use, Walk walk, const char *name) {
  return LIBRARY_CALL(use, name, mention_at(use, walk.sequence), mention_at(use, walk.place));
}

// (in-list xs) in a clause needs no object of its own: the loop walks the list itself.
static Node *parse_sequence(const Use *use, const Datum *datum) {
  static const char *const direct[] = {"in-list", "in-vector", "in-string", "in-value"};
  for (int i = 0; is_list_of_two(datum) && i < COUNT_OF(direct); i++)
    if (is_unbound_word(use->module, datum->list.items[0], direct[i]))
      return LIBRARY_CALL(use, arena_printf(use->unit->arena, "%%%s", direct[i]),
                          parse_expression(use->module, datum->list.items[1]));
  return LIBRARY_CALL(use, "%sequence", parse_expression(use->module, datum));
}

// Adds the sequence to `setup`, and its first place to `starts`.
static Walk parse_walk(const Use *use, const Datum *datum, Bindings *setup, Nodes *starts) {
  Arena *arena = use->unit->arena;
  int parts = datum->kind == DATUM_LIST ? datum->list.count : 0;
  Walk walk = {unnamed_at(use, "sequence"), unnamed_at(use, "place"),
               (parts == 2 || parts == 3) &&
                   is_unbound_word(use->module, datum->list.items[0], "in-range")};
  if (!walk.counts) {
    VEC_PUSH(arena, *setup, ((Binding){walk.sequence, parse_sequence(use, datum)}));
    VEC_PUSH(arena, *starts, LIBRARY_CALL(use, "%first", mention_at(use, walk.sequence)));
    return walk;
  }
  Variable *start = unnamed_at(use, "start");
  VEC_PUSH(arena, *setup,
           ((Binding){start, parts == 3 ? parse_expression(use->module, datum->list.items[1])
                                        : small_at(use, 0)}));
  VEC_PUSH(arena, *setup,
           ((Binding){walk.sequence, parse_expression(use->module, VEC_LAST(datum->list))}));
  VEC_PUSH(arena, *starts, mention_at(use, start));
  return walk;
}

static Clause bound_clause(const Use *use, const Datum *names, Node *value) {
  Pattern *pattern = names->kind == DATUM_LIST
                         ? values_pattern(use, names)
                         : variable_pattern(use->unit, parse_variable(use, names));
  bind_pattern(use->module, pattern);
  return (Clause){pattern, NULL, value};
}

static Node *mark_done(const Loop *loop, Node *value) {
  return builtin(
      new_assign(loop->use->unit, loop->use->span, mention_at(loop->use, loop->done), value));
}

static Node *parse_round(const Loop *loop, Variable *total) {
  const Use *use = loop->use;
  Node *value = parse_body(use, use->parts + loop->body, use->count - loop->body);
  if (loop->gathering->add)
    return LIBRARY_CALL(use, loop->gathering->add, value, mention_at(use, total));
  if (!loop->gathering->stops)
    return value;
  Variable *result = hidden_at(use, "result");
  Node *stops = LIBRARY_CALL(use, loop->gathering->stops, mention_at(use, result));
  return temporary_at(use, result, value,
                      then_at(use, mark_done(loop, stops), mention_at(use, result)));
}

static Node *parse_clauses(const Loop *loop, int first, Variable *total);

static Node *parse_filter(const Loop *loop, int first, Variable *total) {
  const Use *use = loop->use;
  const Datum *keyword = loop->clauses.items[first];
  if (!is_listed("#:when #:unless #:break", keyword->symbol->text))
    unit_refuse(use->unit, keyword->span.start,
                arena_printf(use->unit->arena, "%s in a loop", keyword->symbol->text));
  if (first + 1 == loop->clauses.count)
    misshapen_at(use, keyword->span.start, "expected a test after this");
  Node *test = parse_expression(use->module, loop->clauses.items[first + 1]);
  Node *rest = parse_clauses(loop, first + 2, total), *skipped = mention_at(use, total);
  if (is_word(keyword, "#:break"))
    skipped = then_at(use, mark_done(loop, constant_at(use, CONSTANT_TRUE)), skipped);
  return is_word(keyword, "#:when") ? if_at(use, test, rest, skipped)
                                    : if_at(use, test, skipped, rest);
}

// One loop, over the sequences of the clauses from `first` up to `end` side by side.
static Node *parse_level(const Loop *loop, int first, int end, Variable *outer_total) {
  const Use *use = loop->use;
  Unit *unit = use->unit;
  Variable *self = unnamed_at(use, "for"), *total = unnamed_at(use, "total");
  Variables parameters = {0};
  Bindings setup = {0};
  Nodes starts = NODES(unit, first == 0 ? loop->start : mention_at(use, outer_total)), tests = {0},
        nexts = NODES(unit, unit_at(use)), elements = {0};
  VEC_PUSH(unit->arena, parameters, total);
  if (loop->done)
    VEC_PUSH(unit->arena, tests, OPERATION(use, PRIM_IS_FALSE, mention_at(use, loop->done)));
  for (int i = first; i < end; i++) {
    const Datum *clause = loop->clauses.items[i];
    if (!is_list_of_two(clause))
      misshapen_at(use, clause->span.start,
                   "a clause is a name and a sequence, in brackets of their own");
    Walk walk = parse_walk(use, clause->list.items[1], &setup, &starts);
    VEC_PUSH(unit->arena, parameters, walk.place);
    VEC_PUSH(unit->arena, tests,
             walk.counts ? OPERATION(use, PRIM_GREATER, mention_at(use, walk.sequence),
                                     mention_at(use, walk.place))
                         : walk_call(use, walk, "%more?"));
    VEC_PUSH(unit->arena, elements,
             walk.counts ? mention_at(use, walk.place) : walk_call(use, walk, "%element"));
    VEC_PUSH(unit->arena, nexts,
             walk.counts ? OPERATION(use, PRIM_ADD1, mention_at(use, walk.place))
                         : walk_call(use, walk, "%next"));
  }
  int scope = open_scope(use->module);
  Clauses totals = {0}, bound = {0};
  if (!loop->gathering->start)
    VEC_PUSH(unit->arena, totals, bound_clause(use, &loop->names, mention_at(use, total)));
  VEC_EACH (element, elements)
    VEC_PUSH(unit->arena, bound,
             bound_clause(use, loop->clauses.items[first + element_at]->list.items[0], element));
  nexts.items[0] = parse_clauses(loop, end, total);
  close_scope(use->module, scope);
  Node *round = synthetic(
      match_let(matching_of(use), bound, false, call_at(use, mention_at(use, self), nexts)));
  round = synthetic(match_let(matching_of(use), totals, false, round));
  while (tests.count > 0)
    round = if_at(use, VEC_POP(tests), round, mention_at(use, total));
  Node *running =
      call_loop(use, self, builtin(new_lambda(unit, use->span, parameters, round)), starts);
  return builtin(new_binder(unit, use->span, NODE_LET, setup, running));
}

// The total after the clauses from `first` on have been gone through.
static Node *parse_clauses(const Loop *loop, int first, Variable *total) {
  if (first == loop->clauses.count)
    return parse_round(loop, total);
  int end = first;
  while (end < loop->clauses.count && loop->clauses.items[end]->kind != DATUM_KEYWORD &&
         !(loop->nests && end > first))
    end++;
  unit_nest(loop->use->unit, loop->clauses.items[first]->span.start);
  Node *node =
      end == first ? parse_filter(loop, first, total) : parse_level(loop, first, end, total);
  unit_unnest(loop->use->unit);
  return node;
}

// The first totals of a for/fold, as one value.
static Node *parse_totals(Loop *loop) {
  const Use *use = loop->use;
  Nodes values = {0};
  VEC_EACH (clause, expect_list(use, use->parts[0], "a list of totals")) {
    if (is_word(clause, "#:result") && clause_at + 2 == use->parts[0]->list.count) {
      loop->result = VEC_LAST(use->parts[0]->list);
      break;
    }
    if (!is_list_of_two(clause))
      misshapen_at(use, clause->span.start, "a total is a name and its first value");
    VEC_PUSH(use->unit->arena, loop->names.list, clause->list.items[0]);
    VEC_PUSH(use->unit->arena, values, parse_expression(use->module, clause->list.items[1]));
  }
  return values.count == 1 ? values.items[0] : operation_at(use, PRIM_TUPLE, values);
}

static Node *parse_for(const Use *use) {
  const char *kind = use->keyword + strcspn(use->keyword, "/");
  Loop loop = {
      use, gatherings, {DATUM_LIST, use->span, .list = {0}}, .nests = strchr(use->keyword, '*')};
  while (strcmp(loop.gathering->kind, kind + (*kind == '/')) != 0)
    loop.gathering++;
  loop.body = loop.gathering->start ? 1 : 2;
  expect_parts(use, loop.body + 1, true);
  if (use->parts[0]->kind == DATUM_KEYWORD)
    refuse_keyword(use->unit, use->parts[0]);
  loop.clauses = expect_list(use, use->parts[loop.body - 1], "a list of clauses");
  bool ends_early = loop.gathering->stops;
  VEC_EACH (clause, loop.clauses)
    ends_early |= is_word(clause, "#:break");
  loop.done = ends_early ? unnamed_at(use, "done") : NULL;
  Variable *total = unnamed_at(use, "total");
  loop.start = loop.gathering->start ? call_library(use, loop.gathering->start, (Nodes){0})
                                     : parse_totals(&loop);
  int scope = open_scope(use->module);
  Clauses totals = {0};
  // The first sequences come before the totals. A test or a body that comes first sees them.
  bool totals_come_first = loop.clauses.count == 0 || loop.clauses.items[0]->kind == DATUM_KEYWORD;
  if (!loop.gathering->start && totals_come_first)
    VEC_PUSH(use->unit->arena, totals, bound_clause(use, &loop.names, mention_at(use, total)));
  Node *result =
      synthetic(match_let(matching_of(use), totals, false, parse_clauses(&loop, 0, total)));
  close_scope(use->module, scope);
  if (loop.result) {
    totals.count = 0;
    VEC_PUSH(use->unit->arena, totals, bound_clause(use, &loop.names, result));
    result = synthetic(
        match_let(matching_of(use), totals, false, parse_expression(use->module, loop.result)));
    close_scope(use->module, scope);
  }
  if (loop.gathering->finish)
    result = LIBRARY_CALL(use, loop.gathering->finish, result);
  if (loop.done)
    result = temporary_at(use, loop.done, constant_at(use, CONSTANT_FALSE), result);
  result = temporary_at(use, total, totals_come_first ? loop.start : unit_at(use), result);
  result->synthetic = result->in_library;
  return result;
}

const Form loop_forms[] = {
    {"do", parse_do, "([name start step] ...) (test result ...) body ..."},
    {"for for/list for/vector for/hash for/sum for/product for/and for/or for/first for/last "
     "for* for*/list for*/vector for*/hash for*/sum for*/product for*/and for*/or for*/first "
     "for*/last",
     parse_for, "([name sequence] ...) body ..."},
    {"for/fold for*/fold", parse_for, "([name start] ...) ([name sequence] ...) body ..."},
    {0},
};
