// The core tree as it is, in curly text.
#include "frontend/frontend.h"
#include "frontend/sexp.h"

typedef struct {
  Arena *arena;
  const char *source; // to quote where the program has the text, or NULL
} Showing;

static const Sexp *show(const Showing *showing, Node *node);

static const Sexp *show_variable(Arena *arena, const Variable *variable) {
  if (!variable)
    return sexp_word(arena, "_");
  return sexp_word(arena, variable->hidden ? arena_printf(arena, "%%%d", variable->id)
                                           : variable->name->text);
}

static const Sexp *show_binder(const Showing *showing, const Node *node) {
  Arena *arena = showing->arena;
  Sexp *all = sexp_list(arena, NULL, 1);
  VEC_EACH (binding, node->binder.bindings) {
    Sexp *pair = sexp_add(arena, sexp_list(arena, NULL, 2), show_variable(arena, binding.variable));
    sexp_add(arena, all, sexp_add(arena, pair, show(showing, binding.value)));
  }
  const char *keyword = node->kind == NODE_LET ? "with" : node->kind == NODE_REC ? "rec" : "with*";
  Sexp *form = sexp_add(arena, sexp_list(arena, keyword, 2),
                        all->items.count == 1 ? all->items.items[0] : all);
  return sexp_add(arena, form, show(showing, node->binder.body));
}

static const Sexp *show_switch(const Showing *showing, const Node *node) {
  Arena *arena = showing->arena;
  Sexp *form = sexp_add(arena, sexp_list(arena, "switch", 2), show(showing, node->choice.subject));
  VEC_EACH (arm, node->choice.arms) {
    Sexp *shown = sexp_list(arena, arm.labels.count ? NULL : "else", 1);
    VEC_EACH (label, arm.labels)
      sexp_add(arena, shown, sexp_word(arena, label->name));
    sexp_add(arena, form, sexp_add(arena, shown, show(showing, arm.body)));
  }
  return form;
}

static Sexp *show_head(Arena *arena, const Node *node) {
  switch (node->kind) {
  case NODE_LAMBDA: {
    Sexp *parameters = sexp_list(arena, NULL, node->lambda.parameters.count + 1);
    int named = node->lambda.parameters.count - node->lambda.has_rest;
    VEC_EACH (parameter, node->lambda.parameters) {
      const Sexp *name = show_variable(arena, parameter);
      if (parameter_at == named)
        sexp_add(arena, parameters, sexp_word(arena, "."));
      else if (parameter_at >= named - node->lambda.optional)
        name = sexp_word(arena, arena_printf(arena, "[%s]", name->word));
      sexp_add(arena, parameters, name);
    }
    return sexp_add(
        arena,
        sexp_list(arena,
                  node->lambda.shares && node->lambda.role == ROLE_FUNCTION ? "refun" : "fun", 2),
        parameters);
  }
  case NODE_IF: return sexp_list(arena, node->branch.tester == PRIM_IS_ZERO ? "if0" : "if", 2);
  case NODE_ASSIGN: return sexp_list(arena, "set!", 2);
  case NODE_SEQUENCE: return sexp_list(arena, "begin", 1);
  default: return sexp_list(arena, NULL, 1);
  }
}

static const Sexp *show_form(const Showing *showing, Node *node) {
  Arena *arena = showing->arena;
  if (showing->source && !node->synthetic)
    return sexp_word(arena, arena_string(arena, showing->source + node->span.start,
                                         (size_t)(node->span.end - node->span.start)));
  switch (node->kind) {
  case NODE_CONSTANT: return sexp_constant(arena, node->constant);
  case NODE_NAME: return sexp_word(arena, node->name.symbol->text);
  case NODE_VARIABLE: return show_variable(arena, node->reference.variable);
  case NODE_SWITCH: return show_switch(showing, node);
  case NODE_PRIMITIVE:
    return sexp_word(arena, node->synthetic ? primitive_table[node->primitive.id].label
                                            : node->primitive.name);
  default: break;
  }
  if (is_binder(node) && node->binder.hides)
    return sexp_add(
        arena,
        sexp_add(arena, sexp_list(arena, "unlet", 2), sexp_word(arena, node->binder.hides->text)),
        show(showing, node->binder.body));
  if (is_binder(node))
    return show_binder(showing, node);
  Sexp *form = show_head(arena, node);
  EACH_CHILD (child, node)
    sexp_add(arena, form, show(showing, *child));
  return form;
}

static const Sexp *show(const Showing *showing, Node *node) {
  const Sexp *form = show_form(showing, node);
  return node->is_demanded && !showing->source
             ? sexp_add(showing->arena, sexp_list(showing->arena, "demand", 2), form)
             : form;
}

void show_tree(Unit *unit, Node *program, Text *out) {
  sexp_print(show(&(Showing){unit->arena, NULL}, program), out);
}

void show_synthetic(Unit *unit, Node *node, const char *source, Text *out) {
  sexp_print_flat(show(&(Showing){unit->arena, source}, node), out);
}
