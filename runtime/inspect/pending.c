// The pending computation as text: each waiting expression is its own source, with values in
// place of what is known and the next expression in place of what is awaited.
#include "runtime/inspect/history.h"

enum { SHOWN_DEPTH = 40 };

// What one pending expression puts around the text of those inside it.
typedef struct {
  enum { LAYER_EMPTY, LAYER_SOURCE, LAYER_LIBRARY, LAYER_GUARD } kind;
  Text before, after;
} Layer;

static void free_layer(Layer *layer) {
  text_free(&layer->before);
  text_free(&layer->after);
}

static void add_source(Layer *layer, const Pending *pending, Awaited awaited) {
  const RcfExpression *whole = &rcf_watch.expressions[pending->shown];
  const RcfExpression *part = &rcf_watch.expressions[awaited.part];
  bool enclose = awaited.loose && rcf_is_ml() && whole->kind == RCF_EXPRESSION_OTHER &&
                 !rcf_is_in_parentheses(part);
  rcf_add_stretch(&layer->before, pending, whole->start, part->start);
  text_add(&layer->before, enclose ? "(" : "");
  text_add(&layer->after, enclose ? ")" : "");
  rcf_add_stretch(&layer->after, pending, part->end, whole->end);
}

// Under --curry, {f 1 2} may be waiting for {f 1}.
static void add_surplus(Text *after, const Pending *pending) {
  for (int i = pending->first_operand - pending->surplus; i < pending->first_operand; i++) {
    text_add_char(after, ' ');
    rcf_add_term(after, rcf_watch.operands[i].value);
  }
  text_add_char(after, rcf_program->style == RCF_STYLE_CURLY ? '}' : ')');
}

// Leaves in `awaited` what the next expression outwards is waiting for.
static Layer layer_of(const Pending *pending, bool is_innermost, Awaited *awaited) {
  Layer layer = {LAYER_EMPTY, {0}, {0}};
  if (pending->is_unshown && !is_innermost)
    return (Layer){.kind = LAYER_LIBRARY}; // which has no text to show
  if (pending->surplus > 0)
    text_add_char(&layer.before, rcf_program->style == RCF_STYLE_CURLY ? '{' : '(');
  if (awaited->part >= 0 && pending->shown >= 0 && rcf_is_inside(awaited->part, pending->shown)) {
    layer.kind = LAYER_SOURCE;
    add_source(&layer, pending, *awaited);
    awaited->loose = !rcf_watch.expressions[pending->shown].applies;
  } else if (awaited->part >= 0 && pending->has_called) {
    layer.kind = LAYER_GUARD; // of ML's `function`, whose cases are not yet an expression
  }
  if (pending->surplus > 0)
    add_surplus(&layer.after, pending);
  if (pending->origin < 0)
    awaited->part = -1; // the runtime makes the call that the expression around it asked for
  else if (pending->written >= 0)
    awaited->part = pending->written;
  return layer;
}

bool rcf_add_pending(Text *out, int depth, const char *hole, bool loose) {
  Text inner = {0};
  text_add(&inner, hole);
  Awaited awaited = {-1, loose};
  int levels = 0;
  bool whole = true;
  for (int at = depth - 1; at >= 0 && levels <= SHOWN_DEPTH && whole; at--) {
    Layer layer = layer_of(&rcf_watch.pending[at], at == depth - 1, &awaited);
    levels += layer.kind == LAYER_LIBRARY ? SHOWN_DEPTH + 1 : layer.kind == LAYER_SOURCE;
    whole = layer.kind != LAYER_GUARD;
    text_printf(&layer.before, "%s%s", inner.bytes, text_string(&layer.after));
    text_truncate(&inner, 0);
    text_add(&inner, layer.before.bytes);
    free_layer(&layer);
  }
  if (whole)
    text_printf(out, levels > SHOWN_DEPTH ? "... %s ..." : "%s", inner.bytes);
  text_free(&inner);
  return whole;
}

// An expression does not change while it waits, so most steps add only a layer or none.
static int context_from(int at, Awaited awaited) {
  if (at < 0)
    return 0;
  rcf_check_stack();
  Pending *pending = &rcf_watch.pending[at];
  bool is_innermost = at == rcf_watch.depth - 1;
  if (!is_innermost && pending->context && pending->awaited.part == awaited.part &&
      pending->awaited.loose == awaited.loose)
    return pending->context - 1;
  pending->awaited = awaited;
  Layer layer = layer_of(pending, is_innermost, &awaited);
  int context = layer.kind == LAYER_LIBRARY ? 0 : context_from(at - 1, awaited);
  if (layer.kind >= LAYER_LIBRARY)
    context = rcf_record_layer(context, "... ", " ...");
  else if (layer.before.length + layer.after.length > 0)
    context = rcf_record_layer(context, text_string(&layer.before), text_string(&layer.after));
  free_layer(&layer);
  pending->context = context + 1;
  return context;
}

int rcf_record_context(void) {
  return context_from(rcf_watch.depth - 1, (Awaited){-1, false});
}
