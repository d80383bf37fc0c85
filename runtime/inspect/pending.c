// The pending computation as text: each waiting expression is its own source, with values in
// place of what is known and the next expression in place of what is awaited.
#include "runtime/inspect/watch.h"

enum { SHOWN_DEPTH = 40 };

static bool is_within(int inner, int outer) {
  const RcfExpression *a = &rcf_watch.expressions[inner], *b = &rcf_watch.expressions[outer];
  return inner > outer && inner <= b->last_part && a->start >= b->start && a->end <= b->end;
}

// Under --curry, {f 1 2} may be waiting for {f 1}.
static void add_surplus(Text *inner, const Pending *pending) {
  Text call = {0};
  text_printf(&call, rcf_program->style == RCF_STYLE_CURLY ? "{%s" : "(%s", inner->bytes);
  for (int i = pending->first_operand - pending->surplus; i < pending->first_operand; i++) {
    text_add_char(&call, ' ');
    rcf_add_term(&call, rcf_watch.operands[i].value);
  }
  text_add_char(&call, rcf_program->style == RCF_STYLE_CURLY ? '}' : ')');
  text_free(inner);
  *inner = call;
}

static void add_around(Text *inner, const Pending *pending, int awaited, bool loose) {
  const RcfExpression *whole = &rcf_watch.expressions[pending->shown];
  const RcfExpression *part = &rcf_watch.expressions[awaited];
  bool enclose =
      loose && rcf_is_ml() && whole->kind == RCF_EXPRESSION_OTHER && !rcf_is_in_parentheses(part);
  Text around = {0};
  rcf_add_stretch(&around, pending, whole->start, part->start);
  text_printf(&around, enclose ? "(%s)" : "%s", inner->bytes);
  rcf_add_stretch(&around, pending, part->end, whole->end);
  text_free(inner);
  *inner = around;
}

bool rcf_add_pending(Text *out, int depth, const char *hole, bool loose) {
  Text inner = {0};
  text_add(&inner, hole);
  int awaited = -1, levels = 0;
  bool whole = true;
  for (int at = depth - 1; at >= 0 && levels <= SHOWN_DEPTH && whole; at--) {
    const Pending *pending = &rcf_watch.pending[at];
    if (pending->is_unshown && at < depth - 1) { // the library has no text to show
      levels = SHOWN_DEPTH + 1;
      break;
    }
    if (awaited >= 0 && pending->shown >= 0 && is_within(awaited, pending->shown)) {
      add_around(&inner, pending, awaited, loose);
      loose = !rcf_watch.expressions[pending->shown].applies;
      levels++;
    } else if (awaited >= 0 && pending->has_called) {
      whole = false; // a guard of ML's `function`, whose cases are not yet an expression
    }
    if (pending->surplus > 0)
      add_surplus(&inner, pending);
    if (pending->origin < 0)
      awaited = -1; // the runtime makes the call that the expression around it asked for
    else if (pending->written >= 0)
      awaited = pending->written;
  }
  if (whole)
    text_printf(out, levels > SHOWN_DEPTH ? "... %s ..." : "%s", inner.bytes);
  text_free(&inner);
  return whole;
}
