// --show=lambda: the program again in the curly notation, with nothing that binds but functions
// of one parameter.
#include "frontend/curly/curly.h"
#include "frontend/frontend.h"
#include "frontend/sexp.h"
#include "support/numeral.h"

#include <string.h>

// The curly functions for primitives that have no curly name. Tuples become lists.
static const char *const equivalents[PRIMITIVE_COUNT] = {
    [PRIM_NEGATE] = "-",
    [PRIM_INT_NEGATE] = "-",
    [PRIM_FLOAT_NEGATE] = "-",
    [PRIM_INT_ADD] = "+",
    [PRIM_INT_SUBTRACT] = "-",
    [PRIM_INT_MULTIPLY] = "*",
    [PRIM_INT_DIVIDE] = "quotient",
    [PRIM_INT_REMAINDER] = "remainder",
    [PRIM_FLOAT_ADD] = "+",
    [PRIM_FLOAT_SUBTRACT] = "-",
    [PRIM_FLOAT_MULTIPLY] = "*",
    [PRIM_FLOAT_DIVIDE] = "/",
    [PRIM_FLOAT_OF_INT] = "{fun {n} {+ n 0.0}}",
    [PRIM_SAME] = "equal?",
    [PRIM_DIFFERS] = "{fun {a b} {not {equal? a b}}}",
    [PRIM_BEFORE] = "<",
    [PRIM_AFTER] = ">",
    [PRIM_NOT_AFTER] = "<=",
    [PRIM_NOT_BEFORE] = ">=",
    [PRIM_TRUTHY] = "{fun {t} {not {or {equal? t #f} {equal? t 0}}}}",
    [PRIM_PAIR] = "cons",
    [PRIM_IS_NIL] = "empty?",
    [PRIM_IS_CONS] = "{fun {l} {not {empty? l}}}",
    [PRIM_ASSIGN] = "set-box!",
    [PRIM_IGNORE] = "{fun {v} empty}",
    [PRIM_TUPLE] = "list",
    [PRIM_FST] = "first",
    [PRIM_SND] = "{fun {p} {first {rest p}}}",
    [PRIM_NO_CLAUSE] = "{fun {} {cond [#f 0]}}",
    [PRIM_NO_MATCH] = "{fun {v} {cond [#f v]}}",
    [PRIM_FAILWITH] = "{fun {v} {cond [#f v]}}",
};

// Something done on the way to an answer: a binder's bindings, or an expression for its effect.
typedef struct {
  VEC(const Sexp *) parameters, values;
} Prelude;

typedef struct {
  Unit *unit;
  Arena *arena;
  Symbol **names; // by variable id
  bool curries;   // not if a function might be a primitive that takes several arguments
  bool mutates;
  VEC(Prelude) preludes;
  Text *out;
} Writer;

static const Sexp *write_node(Writer *writer, Node *node);

static void survey(Writer *writer, Node *node, bool is_callee) {
  if (node->kind == NODE_NAME)
    node->name.symbol->bound++; // no variable may capture it
  if (node->kind == NODE_PRIMITIVE) {
    Primitive id = node->primitive.id;
    writer->curries &= is_callee || primitive_table[id].shape == SHAPE_UNARY;
    writer->mutates |= id == PRIM_SET_BOX || id == PRIM_ASSIGN;
  }
  writer->mutates |= node->kind == NODE_ASSIGN;
  EACH_CHILD (child, node)
    survey(writer, *child, node->kind == NODE_CALL && child == &node->call.callee);
}

// No name hides another, so moving a binding cannot change what a mention means.
static const Sexp *enter(Writer *writer, const Variable *variable) {
  char *text = arena_printf(writer->arena, "%s", variable->hidden ? "t" : variable->name->text);
  for (char *at = text; (at = strpbrk(at, " \t\n'\"`,;|\\#(){}[]"));)
    *at = *at == '\'' ? '*' : '_';
  while (is_curly_word(text) || numeral_kind(text) != NUMERAL_NONE ||
         intern(writer->unit, text)->bound)
    text = arena_printf(writer->arena, "%s_%d", text, variable->id);
  writer->names[variable->id] = intern(writer->unit, text);
  writer->names[variable->id]->bound++;
  return sexp_word(writer->arena, text);
}

static void leave(Writer *writer, const Variable *variable) {
  writer->names[variable->id]->bound--;
}

static const Sexp *form(Writer *writer, const char *keyword, int heading, const Sexp *a,
                        const Sexp *b) {
  Sexp *list = sexp_add(writer->arena, sexp_list(writer->arena, keyword, heading), a);
  return b ? sexp_add(writer->arena, list, b) : list;
}

static const Sexp *function_of(Writer *writer, const Sexp *parameter, const Sexp *body) {
  return form(writer, "fun", 2, form(writer, NULL, 1, parameter, NULL), body);
}

static const Sexp *apply(Writer *writer, const Sexp *callee, const Sexp *argument) {
  return form(writer, NULL, 1, callee, argument);
}

static const Sexp *unused_name(Writer *writer) {
  const char *text = "_";
  while (intern(writer->unit, text)->bound)
    text = arena_printf(writer->arena, "%s_", text);
  return sexp_word(writer->arena, text);
}

static const Sexp *write_lambda(Writer *writer, const Node *node) {
  Sexp *parameters = sexp_list(writer->arena, NULL, node->lambda.parameters.count);
  VEC_EACH (parameter, node->lambda.parameters)
    sexp_add(writer->arena, parameters, enter(writer, parameter));
  const Sexp *body = write_node(writer, node->lambda.body);
  VEC_EACH (parameter, node->lambda.parameters)
    leave(writer, parameter);
  if (!writer->curries)
    return form(writer, "fun", 2, parameters, body);
  if (parameters->items.count == 0)
    return function_of(writer, unused_name(writer), body);
  while (parameters->items.count > 0)
    body = function_of(writer, VEC_POP(parameters->items), body);
  return body;
}

static const Sexp *write_primitive(Writer *writer, const Node *node) {
  const char *names = primitive_table[node->primitive.id].names[NOTATION_CURLY];
  const char *text = equivalents[node->primitive.id];
  if (*names)
    text = arena_string(writer->arena, names, strcspn(names, " "));
  if (!text)
    unit_fail(writer->unit, node->span.start,
              "--show=lambda cannot write this: the curly notation has nothing like %s",
              node->primitive.name);
  return sexp_word(writer->arena, text);
}

static const Sexp *write_tuple_part(Writer *writer, const Node *call) {
  const Sexp *rest = write_node(writer, call->call.arguments.items[0]);
  for (int64_t i = 0; i < call->call.arguments.items[1]->constant.small; i++)
    rest = form(writer, "rest", 2, rest, NULL);
  return form(writer, "first", 2, rest, NULL);
}

static const Sexp *combine(Writer *writer, const Node *call, const Sexp **parts, int count) {
  bool curried = writer->curries && called_primitive(call) == PRIMITIVE_COUNT;
  if (curried && count == 1)
    return apply(writer, parts[0], sexp_word(writer->arena, "0"));
  Sexp *whole = sexp_list(writer->arena, NULL, 1);
  const Sexp *stepwise = parts[0];
  for (int i = 0; i < count; i++) {
    sexp_add(writer->arena, whole, parts[i]);
    stepwise = i > 0 ? apply(writer, stepwise, parts[i]) : stepwise;
  }
  return curried ? stepwise : whole;
}

// ML's order, right to left, can be told from the other only if something is assigned.
static const Sexp *write_call(Writer *writer, Node *call) {
  if (called_primitive(call) == PRIM_TUPLE_GET)
    return write_tuple_part(writer, call);
  if (called_primitive(call) == PRIM_IS_TUPLE_OF)
    return sexp_word(writer->arena, "#t");
  int count = call->call.arguments.count + 1, compound = 0;
  EACH_CHILD (child, call)
    compound += (*child)->depth > 0;
  bool reverses = call->call.right_to_left && writer->mutates && compound > 1;
  const Sexp **parts = NEW_ARRAY(writer->arena, const Sexp *, count);
  const Sexp **values = NEW_ARRAY(writer->arena, const Sexp *, count);
  for (int i = 0; i < count; i++) {
    parts[i] = write_node(writer, *node_child(call, i));
    if (reverses && i > 0) {
      values[i] = parts[i];
      parts[i] = sexp_word(writer->arena, arena_printf(writer->arena, "%%%d", i));
    }
  }
  const Sexp *result = combine(writer, call, parts, count);
  for (int i = 1; reverses && i < count; i++)
    result = apply(writer, function_of(writer, parts[i], result), values[i]);
  return result;
}

static const Sexp *write_if(Writer *writer, const Node *node) {
  const Sexp *test = write_node(writer, node->branch.test);
  Primitive tested = called_primitive(node->branch.test);
  if (node->branch.tester == PRIM_TRUTHY &&
      (tested == PRIMITIVE_COUNT || primitive_table[tested].gives != KIND_BOOLEAN))
    test = apply(writer, sexp_word(writer->arena, equivalents[PRIM_TRUTHY]), test);
  Sexp *result = sexp_list(writer->arena, node->branch.tester == PRIM_IS_ZERO ? "if0" : "if", 2);
  sexp_add(writer->arena, result, test);
  sexp_add(writer->arena, result, write_node(writer, node->branch.then));
  return sexp_add(writer->arena, result, write_node(writer, node->branch.otherwise));
}

// A with's values are outside all of its names; each temporary sees those before it.
static void open_binder(Writer *writer, const Node *node) {
  Prelude prelude = {0};
  VEC_EACH (binding, node->binder.bindings) {
    VEC_PUSH(writer->arena, prelude.values, write_node(writer, binding.value));
    VEC_PUSH(writer->arena, prelude.parameters, enter(writer, binding.variable));
    if (node->kind == NODE_TEMPORARY || binding_at + 1 == node->binder.bindings.count) {
      VEC_PUSH(writer->arena, writer->preludes, prelude);
      prelude = (Prelude){0};
    }
  }
}

static void close_binder(Writer *writer, const Node *node) {
  VEC_EACH (binding, node->binder.bindings)
    leave(writer, binding.variable);
}

static const Sexp *after_preludes(Writer *writer, int first, const Sexp *body) {
  for (int at = writer->preludes.count - 1; at >= first; at--) {
    Prelude prelude = writer->preludes.items[at];
    if (prelude.parameters.count == 0)
      body = form(writer, "begin", 1, prelude.values.items[0], body);
    for (int i = prelude.parameters.count - 1; i >= 0; i--)
      body = function_of(writer, prelude.parameters.items[i], body);
    for (int i = 0; i < prelude.parameters.count; i++)
      body = apply(writer, body, prelude.values.items[i]);
  }
  return body;
}

static const Sexp *write_binder(Writer *writer, const Node *node) {
  int outer = writer->preludes.count;
  open_binder(writer, node);
  const Sexp *result = after_preludes(writer, outer, write_node(writer, node->binder.body));
  close_binder(writer, node);
  writer->preludes.count = outer;
  return result;
}

static const Sexp *write_node(Writer *writer, Node *node) {
  switch (node->kind) {
  case NODE_CONSTANT:
    return node->constant.kind == CONSTANT_UNIT ? sexp_word(writer->arena, "empty")
                                                : sexp_constant(writer->arena, node->constant);
  case NODE_NAME: return sexp_word(writer->arena, node->name.symbol->text);
  case NODE_VARIABLE:
    return sexp_word(writer->arena, writer->names[node->reference.variable->id]->text);
  case NODE_PRIMITIVE: return write_primitive(writer, node);
  case NODE_LAMBDA: return write_lambda(writer, node);
  case NODE_CALL: return write_call(writer, node);
  case NODE_IF: return write_if(writer, node);
  case NODE_ASSIGN:
  case NODE_SEQUENCE: {
    Sexp *result = sexp_list(writer->arena, node->kind == NODE_ASSIGN ? "set!" : "begin", 2);
    EACH_CHILD (child, node)
      sexp_add(writer->arena, result, write_node(writer, *child));
    return result;
  }
  default: return write_binder(writer, node);
  }
}

// Only a top-level expression prints, so each answer gets its own copy of what comes before it.
static void write_answers(Writer *writer, Node *node) {
  bool is_answer =
      called_primitive(node) == PRIM_ANSWER || called_primitive(node) == PRIM_LAST_ANSWER;
  if (node->synthetic && node->kind == NODE_SEQUENCE) {
    VEC_EACH (step, node->sequence)
      write_answers(writer, step);
  } else if (is_binder(node) &&
             (node->synthetic || node->binder.top_level || node->kind == NODE_TEMPORARY)) {
    open_binder(writer, node);
    write_answers(writer, node->binder.body);
    close_binder(writer, node);
  } else {
    Prelude effect = {0};
    VEC_PUSH(writer->arena, effect.values,
             write_node(writer, is_answer ? node->call.arguments.items[0] : node));
    if (is_answer)
      sexp_print(after_preludes(writer, 0, effect.values.items[0]), writer->out);
    if (!is_answer || (writer->mutates && writer->preludes.count > 0))
      VEC_PUSH(writer->arena, writer->preludes, effect);
  }
  if (writer->out->length > SOURCE_SIZE_LIMIT)
    unit_fail(writer->unit, node->span.start, "--show=lambda: the program would be too large");
}

void show_as_lambdas(Unit *unit, Node *program, Text *out) {
  program = apply_rec_strategy(unit, program, REC_EXPAND);
  Writer writer = {.unit = unit,
                   .arena = unit->arena,
                   .names = NEW_ARRAY(unit->arena, Symbol *, unit->variable_count),
                   .curries = true,
                   .out = out};
  survey(&writer, program, false);
  write_answers(&writer, program);
  if (out->length == 0)
    unit_fail(unit, 0, "--show=lambda cannot write this: the program has no answer");
}
