// Expressions and values as short text, in the program's own notation.
#include "runtime/inspect/watch.h"

const RcfExpression *rcf_code_of(Value value) {
  long found =
      RCF_IS_CLOSURE(value) ? table_get(&rcf_watch.lambdas, (intptr_t)RCF_CODE(value), 0) : 0;
  return found ? &rcf_watch.expressions[found - 1] : NULL;
}

const RcfExpression *rcf_lambda_of(Value value) {
  const RcfExpression *lambda = rcf_code_of(value);
  return lambda && !lambda->builtin ? lambda : NULL;
}

const RcfExpression *rcf_waiting_of(Value value) {
  return RCF_IS_AMONG(value, RCF_BY_NAME, RCF_BY_NEED) ? rcf_code_of(RCF_CONTENTS(value)) : NULL;
}

const char *rcf_rest_of(Value continuation) {
  return (const char *)table_get(&rcf_watch.continuations, continuation, 0);
}

bool rcf_is_inside(int inner, int outer) {
  const RcfExpression *a = &rcf_watch.expressions[inner], *b = &rcf_watch.expressions[outer];
  return inner > outer && inner <= b->last_part && a->start >= b->start && a->end <= b->end;
}

void rcf_add_source(Text *out, const RcfExpression *expression, size_t limit) {
  text_add_excerpt(out, rcf_watch.inspection->bare_source + expression->start,
                   (size_t)(expression->end - expression->start), limit);
}

void rcf_add_parameters(Text *out, const RcfExpression *lambda) {
  const char *separator = rcf_program->style == RCF_STYLE_EOPL ? ", " : " ";
  for (int i = 0; i < lambda->parameter_count && !lambda->is_cases; i++)
    text_printf(out, "%s%s%s", i > 0 ? separator : "",
                lambda->has_rest && i == lambda->parameter_count - 1 ? ". " : "",
                lambda->parameters[i]);
}

void rcf_add_value(Text *out, Value value) {
  const RcfExpression *lambda = rcf_lambda_of(value);
  if (RCF_IS_CONTINUATION(value))
    text_printf(out, "#<continuation %s>", rcf_rest_of(value));
  else if (lambda && lambda->name && !lambda->is_inner && !rcf_prints_as_racket())
    text_printf(out, rcf_is_ml() ? "<fun %s>" : "#<function %s>", lambda->name);
  else
    rcf_show(out, value, BRIEF_WIDTH);
}
