// Values and calls as expressions that mean the same, for the traces.
//
// A function is written as a name that holds it; or else as the call that made it, {add 1}; or
// else as its own text, with the values that it captured in place of their names. The name of a
// parameter will not do, since outside its function it means something else.
#include "runtime/inspect/term.h"

#include <stdlib.h>
#include <string.h>

enum { CHAIN_LIMIT = 8, SEARCHED_PARTS = 1000 };

// Functions inside functions can double at each level, so one term has a limit of its own.
enum { FUNCTIONS_IN_A_TERM = 2000 };
static int functions_written;

static Setting one_deeper(const Setting *outer) {
  bool is_spent = ++functions_written > FUNCTIONS_IN_A_TERM;
  return (Setting){-1, -1, outer, outer->caller, is_spent ? FUNCTION_DEPTH + 1 : outer->depth + 1};
}

static Setting new_term(const Environment *caller) {
  functions_written = 0;
  return (Setting){.scope = -1, .outer_scope = -1, .caller = caller};
}

static bool is_style(RcfStyle style) {
  return rcf_program->style == style;
}

// Those that return a bool say whether ML needs the text in parentheses beside anything else.
static bool write_value(Text *out, Value value, const Setting *setting);
static bool write_function(Text *out, Function function, const Setting *setting);

static void write_operand(Text *out, Value value, const Setting *setting, bool is_enclosed) {
  Text text = {0};
  bool loose = write_value(&text, value, setting);
  if (is_enclosed && rcf_is_ml() && RCF_IS(value, RCF_TUPLE)) // it has its parentheses already
    text_add_bytes(out, text.bytes + 1, text.length - 2);
  else
    text_printf(out, loose && rcf_is_ml() && !is_enclosed ? "(%s)" : "%s", text.bytes);
  text_free(&text);
}

static void open_call(Text *out) {
  text_add(out, is_style(RCF_STYLE_CURLY) ? "{" : rcf_is_ml() ? "" : "(");
}

static void close_call(Text *out) {
  text_add(out, is_style(RCF_STYLE_CURLY) ? "}" : rcf_is_ml() ? "" : ")");
}

static void write_argument(Text *out, Value value, const Setting *setting) {
  text_add_char(out, ' ');
  write_operand(out, value, setting, false);
}

bool rcf_is_in_parentheses(const RcfExpression *expression) {
  const char *source = rcf_watch.inspection->bare_source;
  return expression->start > 0 && source[expression->start - 1] == '(' &&
         source[expression->end] == ')';
}

// A stretch of the source, inside `whole`, which is evaluated in `environment`.
typedef struct {
  int whole;
  int scope, level; // of the frame
  Value frame;
  const Operand *operands, *operands_end; // parts whose values are known
} Stretch;

static Value found_by_name(Environment at, const char *name) {
  for (int frames = 0; at.frame && frames < SEARCHED_FRAMES && !expression_at(at.scope)->hides;
       at = rcf_enclosing(at), frames++)
    if (rcf_slot_named(at.scope, name) >= 0)
      return rcf_lookup(at.frame, 0, rcf_slot_named(at.scope, name));
  return RCF_UNSET;
}

// What is shared may change, and what is running has no text, so both keep their names.
static Value if_steady(Value value) {
  return RCF_IS(value, RCF_SHARED) || RCF_IS(value, RCF_RUNNING) ? RCF_UNSET : value;
}

// The value to write in place of a part, or RCF_UNSET. A `fun` reads best as it was written.
static Value known_value(const Stretch *stretch, int part) {
  const RcfExpression *expression = expression_at(part);
  for (const Operand *operand = stretch->operands; operand != stretch->operands_end; operand++)
    if (operand->expression == part && expression->kind != RCF_EXPRESSION_LAMBDA)
      return operand->value;
  if (expression->searched && expression->scope == stretch->scope)
    return if_steady(
        found_by_name((Environment){stretch->scope, stretch->frame}, expression->searched));
  if (expression->kind != RCF_EXPRESSION_VARIABLE || expression->slot < 0 ||
      expression->home_level > expression_at(stretch->whole)->level)
    return RCF_UNSET;
  return if_steady(
      rcf_lookup(stretch->frame, stretch->level - expression->home_level, expression->slot));
}

typedef struct {
  const RcfExpression *part;
  Value value;
} Known;

// The tree is not always in the order of the text: in `x |> f`, f comes first.
static int in_text_order(const void *a, const void *b) {
  const RcfExpression *first = ((const Known *)a)->part, *second = ((const Known *)b)->part;
  return first->start != second->start ? first->start - second->start : (int)(first - second);
}

static void write_stretch(Text *out, const Stretch *stretch, int from, int to,
                          const Setting *outer);

// {rec {f ...} f}
static void write_with_binder(Text *out, Environment home, const char *name, const Setting *outer) {
  const RcfExpression *binder = expression_at(home.scope);
  Setting setting = one_deeper(outer);
  Stretch stretch = {home.scope, binder->scope, binder->level, rcf_ancestor(home.frame, 1),
                     NULL,       NULL};
  text_add(out, rcf_is_ml() ? "(" : "");
  write_stretch(out, &stretch, binder->start, binder->body_start, &setting);
  text_add(out, name);
  write_stretch(out, &stretch, binder->body_end, binder->end, &setting);
  text_add(out, rcf_is_ml() ? ")" : "");
}

// A recursive name may stand for a function that was computed, and that mentions the name. To
// substitute that would never end. Returns whether the part was such a name.
static bool write_recursive_name(Text *out, const Stretch *stretch, Known known,
                                 const Setting *setting) {
  const RcfExpression *part = known.part;
  if (!IS_SUBSTITUTING || !part->mentions || part->slot < 0 || !RCF_IS_CLOSURE(known.value) ||
      part->home_level > stretch->level || setting->depth >= FUNCTION_DEPTH)
    return false;
  Environment home = {stretch->scope, stretch->frame};
  for (int level = stretch->level; level > part->home_level; level--)
    home = rcf_enclosing(home);
  const RcfExpression *binder = expression_at(home.scope);
  if (binder->kind != RCF_EXPRESSION_REC || binder->synthetic || binder->defines ||
      expression_at(binder->slots[part->slot].lambda)->kind == RCF_EXPRESSION_LAMBDA)
    return false;
  int hider = rcf_hider_of(setting, part->mentions);
  if ((hider < 0 || hider == home.scope) && rcf_open_binder_of(part->mentions).frame == home.frame)
    text_add(out, part->mentions);
  else
    write_with_binder(out, home, part->mentions, setting);
  return true;
}

static void write_stretch(Text *out, const Stretch *stretch, int from, int to,
                          const Setting *outer) {
  const char *source = rcf_watch.inspection->bare_source;
  const RcfExpression *whole = expression_at(stretch->whole);
  Arena arena = {0};
  VEC(Known) known = {0};
  for (int index = stretch->whole + 1; index <= whole->last_part; index++) {
    const RcfExpression *part = expression_at(index);
    bool inside = !part->synthetic && part->start >= from && part->end <= to;
    Value value = inside ? known_value(stretch, index) : RCF_UNSET;
    // The functions of a fixed-point combinator have no text, so they keep their names.
    if (value != RCF_UNSET && !(rcf_lambda_of(value) && rcf_lambda_of(value)->synthetic))
      VEC_PUSH(&arena, known, ((Known){part, value}));
  }
  if (known.count > 1)
    qsort(known.items, (size_t)known.count, sizeof(Known), in_text_order);
  Text text = {0};
  VEC_EACH (next, known) {
    const RcfExpression *part = next.part;
    if (part->start < from)
      continue; // it is inside one that has been replaced
    if (text.length > 4 * TERM_WIDTH) {
      text_add(&text, " ...");
      from = to;
      break;
    }
    Setting setting = {part->scope, whole->scope, outer, outer->caller, outer->depth};
    bool is_callee =
        part[-1].applies && part[-1].start == part->start && RCF_IS_CLOSURE(next.value);
    text_add_bytes(&text, source + from, (size_t)(part->start - from));
    if (!write_recursive_name(&text, stretch, next, &setting))
      write_operand(&text, next.value, &setting, rcf_is_in_parentheses(part) || is_callee);
    from = part->end;
  }
  text_add_bytes(&text, source + from, (size_t)(to - from));
  arena_free(&arena);
  text_add_excerpt(out, text.bytes, text.length, TERM_WIDTH);
  text_free(&text);
}

static void write_text_of(Text *out, Function function, const Setting *outer) {
  static const char *const pieces[][3] = {{"{fun {", "} ", "}"},
                                          {"proc(", ") ", ""},
                                          {"(fun ", " -> ", ")"},
                                          {"(lambda (", ") ", ")"},
                                          {"(lambda (", ") ", ")"}};
  const RcfExpression *lambda = function.lambda;
  const char *const *piece = pieces[lambda->synthetic ? RCF_STYLE_CURLY : rcf_program->style];
  Setting setting = one_deeper(outer);
  Stretch stretch = {(int)(lambda - rcf_watch.expressions),
                     lambda->scope,
                     lambda->level,
                     function.home,
                     NULL,
                     NULL};
  if (!lambda->body_end && !lambda->synthetic && setting.depth <= FUNCTION_DEPTH) {
    text_add(out, rcf_is_ml() ? "(" : "");
    write_stretch(out, &stretch, lambda->start, lambda->end, &setting);
    text_add(out, rcf_is_ml() ? ")" : "");
    return;
  }
  text_add(out, piece[0]);
  rcf_add_parameters(out, lambda);
  if (lambda->later_end) {
    text_add_char(out, ' ');
    write_stretch(out, &stretch, lambda->later_start, lambda->later_end, &setting);
  }
  text_add(out, piece[1]);
  if (lambda->synthetic || setting.depth > FUNCTION_DEPTH)
    text_add(out, "...");
  else
    write_stretch(out, &stretch, lambda->body_start, lambda->body_end, &setting);
  text_add(out, piece[2]);
}

// The function that gave this one, whose arguments are in the frame that this one points at.
static Function maker_of(Function function) {
  return (Function){function.lambda - 1, rcf_ancestor(function.home, 1)};
}

static bool has_named_maker(Function function, const Setting *setting) {
  for (int link = 0; link < CHAIN_LIMIT && function.lambda->continues; link++) {
    function = maker_of(function);
    if (function.lambda->builtin || rcf_name_of(function, setting))
      return true;
  }
  return false;
}

static bool write_function(Text *out, Function function, const Setting *setting) {
  const RcfExpression *lambda = function.lambda;
  const char *name = rcf_name_of(function, setting);
  if (name) {
    text_add(out, name);
  } else if (setting->depth < FUNCTION_DEPTH &&
             (!IS_SUBSTITUTING || lambda->builtin || lambda[-lambda->continues].gathers) &&
             has_named_maker(function, setting)) {
    Setting inner = one_deeper(setting);
    open_call(out);
    write_function(out, maker_of(function), setting);
    for (int i = 0; i < lambda[-1].parameter_count; i++)
      write_argument(out, rcf_lookup(function.home, 0, i), &inner);
    close_call(out);
    return true;
  } else if (lambda->in_library || (lambda->builtin && rcf_prints_as_racket())) {
    text_add(out, lambda->name && !lambda->is_inner ? lambda->name
                  : rcf_prints_as_racket()          ? "#<procedure>"
                  : rcf_is_ml()                     ? "<fun>"
                                                    : "#<function>");
  } else if (lambda->builtin && !lambda->continues) {
    rcf_add_source(out, lambda, BRIEF_WIDTH);
  } else if (IS_SUBSTITUTING && !lambda->builtin && rcf_is_recursive(function) &&
             setting->depth < FUNCTION_DEPTH) {
    write_with_binder(out, (Environment){lambda->scope, function.home}, lambda->name, setting);
  } else if (lambda->builtin || rcf_is_recursive(function)) {
    text_printf(out,
                rcf_is_ml()              ? "<fun %s>"
                : rcf_prints_as_racket() ? "#<procedure:%s>"
                                         : "#<function %s>",
                lambda->name ? lambda->name : "");
  } else {
    write_text_of(out, function, setting);
  }
  return false;
}

static bool write_closure(Text *out, Value closure, const Setting *setting) {
  const RcfCode *code = RCF_CODE(closure);
  if (rcf_code_of(closure))
    return write_function(out, (Function){rcf_code_of(closure), rcf_closure_frame(closure)},
                          setting);
  if (code->arity == RCF_ARITY_PRIMITIVE && !rcf_is_hidden(setting, code->name) &&
      rcf_meaning_of(rcf_watch.outermost, code->name, (Function){rcf_watch.expressions, -1}) ==
          MEANS_NOTHING) {
    text_add(out, code->name);
    return false;
  }
  if (code->arity != RCF_ARITY_PARTIAL || setting->depth >= FUNCTION_DEPTH) {
    rcf_add_value(out, closure);
    return false;
  }
  Setting inner = one_deeper(setting);
  Value arguments = RCF_CAPTURED(closure, 1);
  open_call(out);
  write_closure(out, RCF_CAPTURED(closure, 0), setting);
  for (long i = 0; i < RCF_TUPLE_SIZE(arguments); i++)
    write_argument(out, RCF_TUPLE_PART(arguments, i), &inner);
  close_call(out);
  return true;
}

// Long data ends in "...". Each level adds text, so cyclic data ends too.
static void write_part(Text *out, const char *before, Value part, const Setting *setting) {
  text_add(out, before);
  if (out->length > TERM_WIDTH)
    text_add(out, "...");
  else
    write_value(out, part, setting);
}

static Value tail_of(Value pair) {
  return rcf_peek(RCF_CDR(pair), NULL);
}

// As its own text, with what is known of its variables.
static void write_waiting(Text *out, Value waiting, const Setting *outer) {
  const RcfExpression *lambda = rcf_waiting_of(waiting);
  Setting setting = one_deeper(outer);
  if (!lambda || lambda->builtin || setting.depth > FUNCTION_DEPTH) {
    text_add(out, "...");
    return;
  }
  Stretch stretch = {(int)(lambda - rcf_watch.expressions),    lambda->scope, lambda->level,
                     rcf_closure_frame(RCF_CONTENTS(waiting)), NULL,          NULL};
  write_stretch(out, &stretch, lambda->start, lambda->end, &setting);
}

static void write_fields(Text *out, Value value, const Setting *setting) {
  const char *fields = RCF_IS_RECORD(value) ? rcf_constructor_of(value)->fields : NULL;
  text_printf(out, "(%s", fields ? rcf_constructor_of(value)->name : "pair");
  for (long i = 0; i < rcf_part_count(value) && out->length <= TERM_WIDTH; i++) {
    if (fields) {
      int length = 0;
      const char *name = rcf_take_field_name(&fields, &length);
      text_printf(out, " (%.*s", length, name);
    }
    write_part(out, " ", rcf_part(value, i), setting);
    text_add(out, fields ? ")" : "");
  }
  text_add_char(out, ')');
}

static void write_list(Text *out, Value list, const Setting *setting) {
  static const char *const pieces[][3] = {{"(list ", " ", ")"},
                                          {"list(", ", ", ")"},
                                          {"[", "; ", "]"},
                                          {"(list ", " ", ")"},
                                          {"(list ", " ", ")"}};
  const char *const *piece = pieces[rcf_program->style];
  Value end = list;
  for (size_t count = 0; RCF_IS_PAIR(end) && count < TERM_WIDTH; count++)
    end = tail_of(end);
  if (!RCF_IS_LIST(end)) {
    write_part(out, is_style(RCF_STYLE_EOPL) ? "cons(" : "(cons ", RCF_CAR(list), setting);
    write_part(out, piece[1], RCF_CDR(list), setting);
  } else {
    write_part(out, piece[0], RCF_CAR(list), setting);
    while (RCF_IS_PAIR(list = tail_of(list)) && out->length <= TERM_WIDTH)
      write_part(out, piece[1], RCF_CAR(list), setting);
    if (RCF_IS_PAIR(list))
      write_part(out, piece[1], RCF_CAR(list), setting);
  }
  text_add(out, piece[2]);
}

// Whether Racket would print it as something that is no expression, such as #<posn>.
static bool hides_parts(Value value, int *budget) {
  for (; RCF_IS_PAIR(value) && --*budget > 0; value = RCF_CDR(value))
    if (hides_parts(RCF_CAR(value), budget))
      return true;
  return RCF_IS_CLOSURE(value) || RCF_IS_RECORD(value);
}

static void write_construction(Text *out, Value record, const Setting *setting) {
  text_printf(out, "(%s", rcf_constructor_of(record)->name);
  for (long i = 0; i < rcf_part_count(record) && out->length <= TERM_WIDTH; i++)
    write_part(out, " ", rcf_part(record, i), setting);
  text_add_char(out, ')');
}

static bool write_value(Text *out, Value value, const Setting *setting) {
  size_t start = out->length;
  rcf_check_stack();
  value = RCF_PEEK(value);
  if (RCF_IS_CLOSURE(value))
    return write_closure(out, value, setting);
  if (rcf_prints_as_racket() && IS_SUBSTITUTING && hides_parts(value, &(int){SEARCHED_PARTS})) {
    (RCF_IS_PAIR(value) ? write_list : write_construction)(out, value, setting);
  } else if (rcf_prints_as_racket()) {
    rcf_show(out, value, TERM_WIDTH);
  } else if (rcf_is_ml() && (RCF_IS_RECORD(value) || RCF_IS(value, RCF_VECTOR))) {
    rcf_show(out, value, TERM_WIDTH);
    return rcf_needs_parentheses(value);
  } else if (RCF_IS(value, RCF_SHARED)) {
    write_part(out, setting->caller ? "#<shared " : "", rcf_unshared(value), setting);
    text_add(out, setting->caller ? ">" : "");
  } else if (RCF_IS_INDIRECT(value)) {
    write_waiting(out, value, setting);
  } else if (is_style(RCF_STYLE_CURLY) && (RCF_IS_RECORD(value) || RCF_IS(value, RCF_TUPLE))) {
    write_fields(out, value, setting);
  } else if (RCF_IS_PAIR(value)) {
    write_list(out, value, setting);
  } else if (RCF_IS_BOX(value)) {
    write_part(out, rcf_is_ml() ? "{contents = " : "(box ", RCF_CONTENTS(value), setting);
    text_add(out, rcf_is_ml() ? "}" : ")");
  } else if (RCF_IS(value, RCF_TUPLE) && rcf_is_ml()) {
    for (long i = 0; i < RCF_TUPLE_SIZE(value); i++)
      write_part(out, i ? ", " : "(", RCF_TUPLE_PART(value, i), setting);
    text_add_char(out, ')');
  } else if (value == RCF_EMPTY && is_style(RCF_STYLE_EOPL)) {
    text_add(out, "emptylist");
  } else {
    rcf_show(out, value, IS_SUBSTITUTING ? TERM_WIDTH : BRIEF_WIDTH);
  }
  return out->bytes[start] == '-';
}

bool rcf_add_term(Text *out, Value value) {
  Setting setting = new_term(NULL);
  return write_value(out, value, &setting);
}

size_t rcf_add_call_text(Text *out, const RcfExpression *lambda, Value home,
                         const Operand *arguments, const Environment *caller) {
  Setting setting = new_term(caller);
  open_call(out);
  write_function(out, (Function){lambda, home}, &setting);
  size_t function_end = out->length;
  int named = lambda->parameter_count - lambda->has_rest;
  for (int i = 0; i < named && arguments[i].value != RCF_MISSING; i++)
    write_argument(out, arguments[i].value, &setting);
  for (Value rest = lambda->has_rest ? arguments[named].value : RCF_EMPTY; rest != RCF_EMPTY;
       rest = RCF_CDR(rest)) {
    if (out->length > 4 * TERM_WIDTH) {
      text_add(out, " ...");
      break;
    }
    write_argument(out, RCF_CAR(rest), &setting);
  }
  close_call(out);
  return function_end;
}

void rcf_add_part_of(Text *out, int expression, Value frame, const Operand *known, int count,
                     int from, int to) {
  const RcfExpression *shown = expression_at(expression);
  Stretch stretch = {shown->whole, shown->scope, shown->level, frame, known, known + count};
  Setting setting = new_term(NULL);
  write_stretch(out, &stretch, from, to, &setting);
}

void rcf_add_stretch(Text *out, const Pending *pending, int from, int to) {
  rcf_add_part_of(out, pending->shown, pending->shown_frame,
                  rcf_watch.operands + pending->first_operand,
                  pending[1].first_operand - pending->first_operand, from, to);
}
