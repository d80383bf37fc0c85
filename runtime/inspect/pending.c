// The pending computation as text: each waiting expression is its own source, with values in
// place of what is known and the next expression in place of what is awaited.
#include "runtime/inspect/watch.h"

enum { SHOWN_DEPTH = 40, SIDE_WIDTH = 120 };

static bool is_within(int inner, int outer) {
  const RcfExpression *a = &rcf_watch.expressions[inner], *b = &rcf_watch.expressions[outer];
  return inner > outer && inner <= b->last_part && a->start >= b->start && a->end <= b->end;
}

// The value to write in place of a part, or RCF_UNSET. Functions read better by their names.
static Value known_value(const Pending *pending, int part) {
  const RcfExpression *whole = &rcf_watch.expressions[pending->shown];
  const RcfExpression *expression = &rcf_watch.expressions[part];
  Value value = RCF_UNSET;
  if (expression->kind == RCF_EXPRESSION_VARIABLE && expression->slot >= 0 &&
      expression->home_level <= whole->level)
    value =
        rcf_lookup(pending->shown_frame, whole->level - expression->home_level, expression->slot);
  for (int i = pending->first_operand; i < pending[1].first_operand; i++)
    if (rcf_watch.operands[i].expression == part)
      value = rcf_watch.operands[i].value;
  return RCF_IS_CLOSURE(value) ? RCF_UNSET : value;
}

// The source from `from` to `to`, both within the pending expression.
static void add_stretch(Text *out, const Pending *pending, int from, int to) {
  const char *source = rcf_watch.inspection->bare_source;
  Text text = {0};
  for (int part = pending->shown + 1; part <= rcf_watch.expressions[pending->shown].last_part;
       part++) {
    const RcfExpression *expression = &rcf_watch.expressions[part];
    bool inside = !expression->synthetic && expression->start >= from && expression->end <= to;
    Value value = inside ? known_value(pending, part) : RCF_UNSET;
    if (value == RCF_UNSET)
      continue;
    text_add_bytes(&text, source + from, (size_t)(expression->start - from));
    add_value(&text, value);
    from = expression->end;
  }
  text_add_bytes(&text, source + from, (size_t)(to - from));
  text_add_excerpt(out, text.bytes, text.length, SIDE_WIDTH);
  text_free(&text);
}

static bool needs_parentheses(const RcfExpression *hole) {
  const char *source = rcf_watch.inspection->bare_source;
  return rcf_program->style == RCF_STYLE_ML &&
         !(hole->start > 0 && source[hole->start - 1] == '(' && source[hole->end] == ')');
}

void add_pending(Text *out, int depth, const char *hole) {
  Text inner = {0};
  text_add(&inner, hole);
  int awaited = -1, levels = 0;
  bool loose = false; // the inner text could come apart beside an operator
  for (int at = depth - 1; at >= 0 && levels <= SHOWN_DEPTH; at--) {
    const Pending *pending = &rcf_watch.pending[at];
    if (awaited >= 0 && pending->shown >= 0 && is_within(awaited, pending->shown)) {
      const RcfExpression *whole = &rcf_watch.expressions[pending->shown];
      const RcfExpression *part = &rcf_watch.expressions[awaited];
      Text around = {0};
      add_stretch(&around, pending, whole->start, part->start);
      text_printf(&around,
                  loose && whole->kind == RCF_EXPRESSION_OTHER && needs_parentheses(part) ? "(%s)"
                                                                                          : "%s",
                  inner.bytes);
      add_stretch(&around, pending, part->end, whole->end);
      text_free(&inner);
      inner = around;
      loose = !whole->applies;
      levels++;
    }
    if (pending->origin >= 0 && !rcf_watch.expressions[pending->origin].synthetic)
      awaited = pending->origin;
  }
  text_printf(out, levels > SHOWN_DEPTH ? "... %s ..." : "%s", inner.bytes);
  text_free(&inner);
}
