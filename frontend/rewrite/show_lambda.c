// --show=lambda: the program again in the curly notation, with nothing that binds but functions
// of one parameter.
//
//   {with {f {fun {a b} {+ a b}}} {f 1 2}}    becomes
//   {{fun {f} {{f 1} 2}} {fun {a} {fun {b} {+ a b}}}}
//
// The result has the program's answers. Where that cannot be made sure of, the program is refused.
#include "frontend/curly/curly.h"
#include "frontend/frontend.h"
#include "frontend/rewrite/equivalents.h"
#include "frontend/sexp.h"
#include "support/numeral.h"
#include "support/utf8.h"

#include <string.h>

// Something done on the way to an answer: a binder's bindings, or an expression for its effect.
typedef struct {
  VEC(const Sexp *) parameters, values;
} Prelude;

typedef struct {
  Unit *unit;
  Arena *arena;
  Classes *classes;
  IdTable names; // by variable: what it is called here
  IdTable taken; // by symbol: whether a variable in scope, or an unbound name, is called so
  bool mutates;
  bool keeps_identity; // each function of the program stays one object
  VEC(Prelude) preludes;
  Text *out;
} Writer;

static const Sexp *write_node(Writer *writer, Node *node);

static bool *is_taken(Writer *writer, const char *text) {
  return id_table_at(&writer->taken, intern(writer->unit, text)->id);
}

static const char **name_of(Writer *writer, const Variable *variable) {
  return id_table_at(&writer->names, variable->id);
}

// The name as one plain word that means nothing in the curly notation.
static const char *curly_name(const Writer *writer, const char *name) {
  char *text = arena_printf(writer->arena, "%s", name);
  for (char *at = text; (at = strpbrk(at, " \t\n'\"`,;|\\#(){}[]"));)
    *at = *at == '\'' ? '*' : '_';
  bool is_plain =
      *text && strcmp(text, ".") != 0 && !is_curly_word(text) && numeral_kind(text) == NUMERAL_NONE;
  return is_plain ? text : arena_printf(writer->arena, "%s_", text);
}

// What the Racket notation has, and no rewriting could give the curly one.
static void refuse_racket_features(Unit *unit, const Node *node) {
  const Variable *variable = node->kind == NODE_VARIABLE ? node->reference.variable : NULL;
  if (variable && is_recursive(variable) && binding_of(variable).value->in_library)
    cannot_write(unit, node, "it needs a struct, or a function of the library");
  if (node->kind == NODE_LAMBDA && is_variadic(node))
    cannot_write(unit, node, "a curly function takes one number of arguments");
  if (node->kind == NODE_CALL && node->call.arguments.count == 0 &&
      called_primitive(node) <= PRIM_MULTIPLY)
    cannot_write(unit, node, "a curly sum or product needs an operand");
}

static void refuse_ml_features(Unit *unit, const Node *node) {
  if (node->kind == NODE_SWITCH ||
      (node->kind == NODE_CONSTANT && node->constant.kind == CONSTANT_CONSTRUCTOR))
    cannot_write(unit, node, "it needs variants, records or exceptions");
  if (node->kind == NODE_REC && node->builtin && !node->binder.top_level)
    cannot_write(unit, node, "it has a loop");
}

static void find_needs(Writer *writer, Node *node) {
  if (node->in_library && node->kind != NODE_CONSTANT)
    return;
  if (writer->unit->notation->id == NOTATION_RACKET)
    refuse_racket_features(writer->unit, node);
  if (writer->unit->notation->id == NOTATION_ML)
    refuse_ml_features(writer->unit, node);
  if (!writer->unit->notation->has_semantics && node->kind == NODE_CONSTANT &&
      node->constant.kind == CONSTANT_DATUM && constant_kinds(node->constant) != KIND_STRING)
    cannot_write(writer->unit, node,
                 "the curly notation has no symbols, characters or quoted data");
  const Node *owner = node->kind == NODE_VARIABLE ? node->reference.variable->owner : NULL;
  if (owner && owner->builtin && is_top_level(node->reference.variable))
    cannot_write(writer->unit, node, "it needs a function of the library");
  if (node->kind == NODE_LAMBDA && node->lambda.shares)
    cannot_write(writer->unit, node, "a plain function copies its arguments");
  if (node->kind == NODE_NAME)
    *is_taken(writer, curly_name(writer, node->name.symbol->text)) = true; // so nothing captures it
  writer->mutates |= node->kind == NODE_ASSIGN ||
                     (node->kind == NODE_PRIMITIVE &&
                      (node->primitive.id == PRIM_SET_BOX || node->primitive.id == PRIM_ASSIGN));
  writer->keeps_identity &= node->kind != NODE_REC;
  EACH_CHILD (child, node)
    find_needs(writer, *child);
}

// No name hides another, so moving a binding cannot change what a mention means.
static const Sexp *take_name(Writer *writer, const char *wanted, int number) {
  const char *text = wanted;
  while (*is_taken(writer, text))
    text = arena_printf(writer->arena, "%s_%d", text, number);
  *is_taken(writer, text) = true;
  return sexp_word(writer->arena, text);
}

static const Sexp *enter(Writer *writer, const Variable *variable) {
  const Sexp *name = take_name(
      writer, variable->hidden ? "t" : curly_name(writer, variable->name->text), variable->id);
  *name_of(writer, variable) = name->word;
  return name;
}

static void leave(Writer *writer, const Variable *variable) {
  *is_taken(writer, *name_of(writer, variable)) = false;
}

// A name for the compiler's own use, around text that is already written.
static const Sexp *spare_name(Writer *writer, const char *text) {
  while (*is_taken(writer, text))
    text = arena_printf(writer->arena, "%s_", text);
  return sexp_word(writer->arena, text);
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

// Under --curry no number of arguments is wrong, but none and one must not be confused.
static void refuse_mixed_nullary(Writer *writer, const Node *at, Class *function, int count) {
  for (int level = 0; level == 0 || level < count; level++) {
    if (function->has_nullary && function->has_others)
      cannot_write(writer->unit, at,
                   "a function or call without arguments may meet one that has some");
    function = result_class(writer->classes, function);
  }
}

// Currying would hide a call with the wrong number of arguments, so then the functions that it may
// reach stay as they are.
static bool is_curried(Writer *writer, const Node *at, Class *function, int count) {
  if (!writer->unit->semantics.curry)
    return !function->has_wide_primitive && function->parameters != COUNT_VARIES &&
           function->arguments != COUNT_VARIES &&
           (function->parameters == function->arguments || function->parameters == COUNT_UNSEEN ||
            function->arguments == COUNT_UNSEEN);
  refuse_mixed_nullary(writer, at, function, count);
  return true;
}

static const Sexp *write_lambda(Writer *writer, const Node *node) {
  Variables variables = node->lambda.parameters;
  Sexp *parameters = sexp_list(writer->arena, NULL, variables.count);
  VEC_EACH (variable, variables)
    sexp_add(writer->arena, parameters, enter(writer, variable));
  const Sexp *body = write_node(writer, node->lambda.body);
  VEC_EACH (variable, variables) {
    leave(writer, variable);
    // A function that has some of its arguments gives each call a variable of its own.
    const Sexp *name = parameters->items.items[variable_at];
    if (writer->unit->semantics.curry && variable->assigned && variable != VEC_LAST(variables))
      body = apply(writer, function_of(writer, name, body), name);
  }
  if (!is_curried(writer, node, class_of(writer->classes, node), variables.count))
    return form(writer, "fun", 2, parameters, body);
  if (variables.count == 0)
    return function_of(writer, spare_name(writer, "_"), body);
  while (parameters->items.count > 0)
    body = function_of(writer, VEC_POP(parameters->items), body);
  return body;
}

// Under --curry, a primitive that is passed around must take its operands one at a time too.
static const Sexp *write_primitive(Writer *writer, const Node *node) {
  const char *text = equivalent_of_value(writer->classes, node, writer->keeps_identity);
  RcfShape shape = primitive_table[node->primitive.id].shape;
  if (!writer->unit->semantics.curry || shape == RCF_SHAPE_UNARY)
    return sexp_word(writer->arena, text);
  Class *class = class_of(writer->classes, node);
  int count = shape == RCF_SHAPE_BINARY || class->arguments == COUNT_UNSEEN ? 2 : class->arguments;
  if (count == COUNT_VARIES)
    cannot_write(writer->unit, node, "this primitive may be given different numbers of operands");
  refuse_mixed_nullary(writer, node, class, count);
  Sexp *call = sexp_list(writer->arena, text, 1);
  for (int i = 1; i <= count; i++)
    sexp_add(writer->arena, call, sexp_word(writer->arena, arena_printf(writer->arena, "x%d", i)));
  const Sexp *function = call;
  for (int i = count; i >= 1; i--)
    function = function_of(writer, call->items.items[i], function);
  return function;
}

static const Sexp *write_tuple_part(Writer *writer, const Node *call) {
  const Sexp *rest = write_node(writer, call->call.arguments.items[0]);
  for (int64_t i = 0; i < call->call.arguments.items[1]->constant.small; i++)
    rest = form(writer, "rest", 2, rest, NULL);
  return form(writer, "first", 2, rest, NULL);
}

static const Sexp *combine(Writer *writer, const Sexp **parts, int count, bool curried) {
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

// Whether the parts of a call must be evaluated beforehand, to keep the order of their effects.
// ML goes from right to left; and under --curry a body may run between two arguments.
static bool needs_temporaries(const Writer *writer, Node *call) {
  int varying = 0;
  EACH_CHILD (child, call)
    varying += (*child)->depth > 0 ||
               ((*child)->kind == NODE_VARIABLE && (*child)->reference.variable->assigned);
  if (call->call.right_to_left)
    return writer->mutates && varying > 1;
  return writer->mutates && varying > 0 && writer->unit->semantics.curry &&
         !is_direct_operation(call) && call->call.arguments.count > 1;
}

static const Sexp *write_call(Writer *writer, Node *call) {
  if (called_primitive(call) == PRIM_TUPLE_GET)
    return write_tuple_part(writer, call);
  int count = call->call.arguments.count + 1;
  bool is_operation = is_direct_operation(call), backwards = call->call.right_to_left;
  const Sexp **parts = NEW_ARRAY(writer->arena, const Sexp *, count);
  const Sexp **values = NEW_ARRAY(writer->arena, const Sexp *, count);
  for (int i = 0; i < count; i++) {
    parts[i] = i == 0 && is_operation
                   ? sexp_word(writer->arena, equivalent_of_operation(writer->classes, call,
                                                                      writer->keeps_identity))
                   : write_node(writer, *node_child(call, i));
  }
  if (called_primitive(call) == PRIM_IS_TUPLE_OF)
    return sexp_word(writer->arena, "#t");
  int first_waiting = needs_temporaries(writer, call) ? backwards : count;
  for (int i = first_waiting; i < count; i++) {
    values[i] = parts[i];
    parts[i] = spare_name(writer, arena_printf(writer->arena, "%%%d", i));
  }
  const Sexp *result = combine(
      writer, parts, count,
      !is_operation && is_curried(writer, call, callee_class(writer->classes, call), count - 1));
  for (int step = first_waiting; step < count; step++) {
    int i = backwards ? step : count - 1 - step;
    result = apply(writer, function_of(writer, parts[i], result), values[i]);
  }
  return result;
}

static const Sexp *write_constant(Writer *writer, const Node *node) {
  Constant constant = node->constant;
  if (constant.kind == CONSTANT_STRING &&
      !utf8_is_valid(constant.text.bytes, (size_t)constant.text.length))
    cannot_write(writer->unit, node, "a curly string holds characters, and these bytes are none");
  return constant.kind == CONSTANT_UNIT ? sexp_word(writer->arena, "empty")
                                        : sexp_constant(writer->arena, constant);
}

static const Sexp *write_if(Writer *writer, const Node *node) {
  const Sexp *test = write_node(writer, node->branch.test);
  const char *tester = equivalent_of_tester(node->branch.tester);
  if (tester && class_of(writer->classes, node->branch.test)->kinds != KIND_BOOLEAN)
    test = apply(writer, sexp_word(writer->arena, tester), test);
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
  case NODE_CONSTANT: return write_constant(writer, node);
  case NODE_NAME: return sexp_word(writer->arena, curly_name(writer, node->name.symbol->text));
  case NODE_VARIABLE: return sexp_word(writer->arena, *name_of(writer, node->reference.variable));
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

// Racket prints nothing for void, which has to be the empty list here.
static bool is_void(Writer *writer, const Node *answer) {
  Class *class = class_of(writer->classes, answer);
  if (writer->unit->notation->id != NOTATION_RACKET ||
      !(kinds_inside(writer->classes, class) & KIND_UNIT))
    return false;
  if (class->kinds != KIND_UNIT)
    cannot_write(writer->unit, answer, "its value may be void, which the curly notation lacks");
  return true;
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
    if (is_answer)
      node = node->call.arguments.items[0];
    is_answer = is_answer && !is_void(writer, node);
    Prelude effect = {0};
    VEC_PUSH(writer->arena, effect.values, write_node(writer, node));
    if (is_answer)
      sexp_print(after_preludes(writer, 0, effect.values.items[0]), writer->out);
    if (!is_answer || (writer->mutates && writer->preludes.count > 0))
      VEC_PUSH(writer->arena, writer->preludes, effect);
  }
  if (writer->out->length > SOURCE_SIZE_LIMIT)
    unit_fail(writer->unit, node->span.start, "--show=lambda: the program would be too large");
}

// Nothing would be left to carry such a definition, or its error.
static void refuse_late_definitions(Unit *unit, const Node *program) {
  if (program->kind != NODE_REC || !program->binder.top_level ||
      program->binder.body->kind != NODE_CONSTANT)
    return;
  for (Bindings rest = program->binder.bindings; rest.count > 0 && VEC_LAST(rest).variable;) {
    const Node *value = VEC_POP(rest).value;
    if (value->kind != NODE_LAMBDA && value->kind != NODE_CONSTANT)
      cannot_write(unit, value, "it is computed after the last answer");
  }
}

void show_as_lambdas(Unit *unit, Node *program, Text *out) {
  if (unit->semantics.passing != PASS_VALUE || unit->semantics.is_dynamic)
    cannot_write(unit, program, "it keeps the answers only of --pass=value and --scope=static");
  Writer writer = {.unit = unit,
                   .arena = unit->arena,
                   .classes = classify(unit, program),
                   .names = ID_TABLE(unit->arena, const char *),
                   .taken = ID_TABLE(unit->arena, bool),
                   .keeps_identity = !unit->semantics.curry,
                   .out = out};
  refuse_late_definitions(unit, program);
  find_needs(&writer, program);
  write_answers(&writer, apply_rec_strategy(unit, program, REC_EXPAND));
  if (out->length == 0)
    unit_fail(unit, 0, "--show=lambda cannot write this: the program has no answer");
}
