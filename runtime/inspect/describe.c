// Expressions, values and calls as short text, in the program's own notation.
#include "runtime/inspect/watch.h"

enum { ANONYMOUS_WIDTH = 40, CURRIED_LIMIT = 8 };

const RcfExpression *lambda_of(Value value) {
  long found =
      RCF_IS_CLOSURE(value) ? table_get(&rcf_watch.lambdas, (intptr_t)RCF_CODE(value), 0) : 0;
  return found ? &rcf_watch.expressions[found - 1] : NULL;
}

void add_source(Text *out, const RcfExpression *expression, size_t limit) {
  text_add_excerpt(out, rcf_watch.inspection->bare_source + expression->start,
                   (size_t)(expression->end - expression->start), limit);
}

void add_parameters(Text *out, const RcfExpression *lambda) {
  const char *separator = rcf_program->style == RCF_STYLE_EOPL ? ", " : " ";
  for (int i = 0; i < lambda->parameter_count; i++)
    text_printf(out, "%s%s", i > 0 ? separator : "", lambda->parameters[i]);
}

static void add_function(Text *out, const RcfExpression *lambda) {
  if (lambda->name) {
    text_add(out, lambda->name);
  } else if (lambda->synthetic) {
    text_add(out, "{fun {");
    add_parameters(out, lambda);
    text_add(out, "} ...}");
  } else {
    bool infix = rcf_program->style == RCF_STYLE_ML;
    text_add(out, infix ? "(" : "");
    add_source(out, lambda, ANONYMOUS_WIDTH);
    text_add(out, infix ? ")" : "");
  }
}

void add_value(Text *out, Value value) {
  const RcfExpression *lambda = lambda_of(value);
  if (lambda && lambda->name && !lambda->continues)
    text_printf(out, rcf_program->style == RCF_STYLE_ML ? "<fun %s>" : "#<function %s>",
                lambda->name);
  else
    rcf_show(out, value, BRIEF_WIDTH);
}

static void add_application(Text *out, const RcfExpression *lambda, Value home, Value frame,
                            const Operand *arguments, int levels);

// A function that has some of its arguments is written as the call that made it.
static void add_argument(Text *out, Value value, int levels) {
  const RcfExpression *lambda = lambda_of(value);
  bool is_partial = lambda && lambda->continues && levels < CURRIED_LIMIT;
  Text text = {0};
  if (is_partial)
    add_application(&text, lambda - 1, rcf_ancestor(rcf_closure_frame(value), 1),
                    rcf_closure_frame(value), NULL, levels + CURRIED_LIMIT / 2);
  else if (lambda && !lambda->continues)
    add_function(&text, lambda);
  else
    add_value(&text, value);
  bool enclose = rcf_program->style == RCF_STYLE_ML && (is_partial || text.bytes[0] == '-');
  text_printf(out, enclose ? " (%s)" : " %s", text.bytes);
  text_free(&text);
}

// The arguments are `arguments`, or else the slots of `frame`. A curried function's earlier ones
// are in the frame that its closure points at.
static void add_application(Text *out, const RcfExpression *lambda, Value home, Value frame,
                            const Operand *arguments, int levels) {
  static const char *const brackets[][2] = {{"{", "}"}, {"(", ")"}, {"", ""}};
  text_add(out, brackets[rcf_program->style][0]);
  if (lambda->continues && levels < CURRIED_LIMIT)
    add_application(out, lambda - 1, rcf_ancestor(home, 1), home, NULL, levels + 1);
  else
    add_function(out, lambda);
  for (int i = 0; i < lambda->parameter_count; i++)
    add_argument(out, arguments ? arguments[i].value : rcf_lookup(frame, 0, i), levels);
  text_add(out, brackets[rcf_program->style][1]);
}

void add_call_text(Text *out, const RcfExpression *lambda, Value home, const Operand *arguments) {
  add_application(out, lambda, home, RCF_NO_FRAME, arguments, 0);
}
