// A function's free variables come from the tree. Its fate is read off the converted program, where
// every copy of it still has its span.
#include "driver/show/fates.h"

#include "support/table.h"

#include <string.h>

enum { NAME_LIMIT = 40, LISTED_LIMIT = 24 };

typedef struct {
  const Node *lambda;
  Variables free;
  VEC(const Function *) copies;
  bool is_inlined;
} Written;

typedef struct {
  Unit *unit;
  VEC(Written) functions;
  VEC(int) around; // the functions that the walk is in
  int *depths;     // by variable id: how many of those are around its binder
  Table by_span;   // places in `functions`, plus one
} Search;

// Where the compiler makes several functions of one text, the outermost stands for them.
static bool is_written(const Search *search, const Node *node) {
  return node->kind == NODE_LAMBDA && !node->builtin && !node->in_library &&
         node->span.end <= search->unit->source.files.items[0]->end &&
         !table_get(&search->by_span, node->span.start + 1, node->span.end);
}

// A function that has it already has passed it on to those around it.
static void note_mention(Search *search, Variable *variable) {
  for (int i = search->around.count - 1; i >= 0 && i >= search->depths[variable->id]; i--) {
    Variables *free = &search->functions.items[search->around.items[i]].free;
    VEC_EACH (known, *free)
      if (known == variable)
        return;
    if (free->count > LISTED_LIMIT)
      return;
    VEC_PUSH(search->unit->arena, *free, variable);
  }
}

static void walk(Search *search, Node *node) {
  Arena *arena = search->unit->arena;
  bool is_listed = is_written(search, node);
  if (is_listed) {
    VEC_PUSH(arena, search->around, search->functions.count);
    VEC_PUSH(arena, search->functions, ((Written){.lambda = node}));
    *table_at(&search->by_span, node->span.start + 1, node->span.end) = search->functions.count;
  }
  if (node->kind == NODE_LAMBDA)
    VEC_EACH (parameter, node->lambda.parameters)
      search->depths[parameter->id] = search->around.count;
  if (is_binder(node))
    VEC_EACH (binding, node->binder.bindings)
      if (binding.variable)
        search->depths[binding.variable->id] = search->around.count;
  const Node *owner = node->kind == NODE_VARIABLE ? node->reference.variable->owner : NULL;
  if (node->kind == NODE_VARIABLE && !node->reference.variable->hidden &&
      !(owner && owner->builtin))
    note_mention(search, node->reference.variable);
  EACH_CHILD (child, node)
    walk(search, *child);
  search->around.count -= is_listed;
}

static Written *spanning(const Search *search, Span span) {
  long place = table_get(&search->by_span, span.start + 1, span.end);
  return place > 0 && place <= search->functions.count ? &search->functions.items[place - 1] : NULL;
}

static void find_copies(const Search *search, const Converted *converted) {
  VEC_EACH (function, converted->functions) {
    Written *written = spanning(search, function->span);
    if (written && !function->is_builtin && !function->chained_to &&
        function != converted->program->main)
      VEC_PUSH(search->unit->arena, written->copies, function);
  }
  VEC_EACH (span, converted->program->inlined) {
    Written *written = spanning(search, span);
    if (written)
      written->is_inlined = true;
  }
}

static void add_captures(Text *out, Vars captures) {
  VEC_EACH (capture, captures)
    text_printf(out, "%s%s", capture_at ? ", " : "", capture->name ? capture->name : "a temporary");
}

static void add_copy(Text *out, const Converted *converted, const Function *copy) {
  const Closure *closure = closure_of(converted, copy);
  if (converted->program->level == LEVEL_FRAMES)
    text_add(out, "a closure that points at the frame where it is made");
  else if (closure->captures.count > 0)
    text_add(out,
             closure->escapes ? "a closure that holds " : "lifted, and each call also passes ");
  else
    text_add(out, !closure->escapes    ? "lifted"
                  : closure->allocated ? "a closure that holds nothing"
                                       : "a static closure, as it has nothing to hold");
  if (converted->program->level != LEVEL_FRAMES)
    add_captures(out, closure->captures);
  if (copy->role)
    text_printf(out, " (%s)", copy->role);
}

static const char *fate_of(Arena *arena, const Converted *converted, const Written *written) {
  Text all = {0}, one = {0};
  text_add(&all, !written->is_inlined    ? ""
                 : written->copies.count ? "inlined in places"
                                         : "inlined");
  VEC_EACH (copy, written->copies) {
    text_truncate(&one, 0);
    add_copy(&one, converted, copy);
    if (!strstr(all.bytes, one.bytes))
      text_printf(&all, "%s%s", all.length ? "; " : "", one.bytes);
  }
  text_free(&one);
  text_add(&all, all.length ? "" : "left out, as nothing calls it");
  return arena_take_text(arena, &all);
}

static const char *free_names(Arena *arena, Variables free) {
  Text text = {0};
  VEC_EACH (variable, free)
    text_printf(&text, "%s%s", variable_at ? ", " : "",
                variable_at < LISTED_LIMIT ? variable->name->text : "...");
  return arena_take_text(arena, &text);
}

static const char *name_of(Unit *unit, const Node *lambda) {
  const char *name = lambda->lambda.name;
  if (name && lambda->lambda.is_inner)
    return arena_printf(unit->arena, "what %s returns", name);
  return name ? name : unit_excerpt(unit, lambda->span, NAME_LIMIT);
}

Fates find_fates(Unit *unit, Node *tree, const Converted *converted) {
  Search search = {.unit = unit, .depths = NEW_ARRAY(unit->arena, int, unit->variable_count)};
  walk(&search, tree);
  find_copies(&search, converted);
  Fates fates = {0};
  VEC_EACH (written, search.functions)
    VEC_PUSH(
        unit->arena, fates,
        ((Fate){written.lambda->span, name_of(unit, written.lambda),
                free_names(unit->arena, written.free), fate_of(unit->arena, converted, &written)}));
  table_free(&search.by_span);
  return fates;
}
