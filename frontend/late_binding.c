// Names that the text alone cannot resolve.
//
// A session's definitions are globals, which a later entry may define again, or for the first time.
// Under dynamic scope only the run can tell which binder a name means, so all mentions of it get
// one variable, which no binder owns.
#include "frontend/resolve.h"

static void make_global(Resolver *resolver, Variable *variable) {
  Unit *unit = resolver->unit;
  const Variable *earlier = scope_of(resolver, variable->name)->binding;
  bool redefines = unit->notation->binds_late && earlier && earlier->is_global;
  variable->is_global = true;
  variable->global = redefines ? earlier->global : unit->global_count++;
  VEC_PUSH(unit->arena, unit->session.defined, variable);
  scope_of(resolver, variable->name)->searched = variable;
}

void allow_for_later_entries(Resolver *resolver, const Node *binder, Variable *variable) {
  if (binder->binder.top_level && resolver->unit->in_session && !variable->hidden)
    make_global(resolver, variable);
}

// A function of a session may be called after a later entry has defined the name.
Variable *later_definition(Resolver *resolver, const Node *name) {
  Unit *unit = resolver->unit;
  if (!unit->in_session || !unit->notation->binds_late || resolver->function_depth == 0)
    return NULL;
  Variable *future = new_variable(unit, name->name.symbol, name->span);
  make_global(resolver, future);
  return future;
}

Node *resolve_dynamically(Resolver *resolver, Node *node, bool is_callee) {
  Unit *unit = resolver->unit;
  Symbol *symbol = node->name.symbol;
  Scope *scope = scope_of(resolver, symbol);
  if (!scope->if_not_found) {
    Unbound *unbound = NEW(unit->arena, Unbound);
    *unbound = symbol->names_variable
                   ? (Unbound){arena_printf(unit->arena, "unbound name: %s", symbol->text),
                               "under dynamic scope a function sees the names of its callers, and "
                               "not those around its text"}
                   : explain_unbound(resolver, node, is_callee);
    scope->if_not_found = unbound;
  }
  if (!scope->searched) {
    bool is_bound_somewhere = symbol->names_variable;
    scope->searched = new_variable(unit, symbol, node->span);
    symbol->names_variable = is_bound_somewhere;
    if (unit->in_session && !symbol->keyword) // a later entry may define it
      make_global(resolver, scope->searched);
  }
  node->kind = NODE_VARIABLE;
  node->unbound = scope->if_not_found;
  node->reference.variable = scope->searched;
  node->reference.may_be_unfilled = false;
  return node;
}

// Under dynamic scope a caller may rebind add1, so a built-in name that the program binds anywhere
// is searched for like any other, and is found last in a frame around the whole program.
static Node *with_rebound_names(Resolver *resolver, Node *program) {
  Unit *unit = resolver->unit;
  Bindings bindings = {0};
  VEC_EACH (symbol, unit->symbols.interned) {
    bool is_rebound = symbol->names_variable && !scope_of(resolver, symbol)->binding;
    Node *meaning = is_rebound ? built_in_meaning(unit, symbol, program->span) : NULL;
    if (meaning)
      VEC_PUSH(unit->arena, bindings,
               ((Binding){new_variable(unit, symbol, program->span), synthetic(meaning)}));
  }
  return around_program(unit, NODE_LET, bindings, program);
}

Node *with_outer_names(Resolver *resolver, Node *program) {
  VEC_EACH (variable, resolver->unit->session.inherited)
    *scope_of(resolver, variable->name) = (Scope){.binding = variable, .searched = variable};
  return resolver->unit->semantics.is_dynamic ? with_rebound_names(resolver, program) : program;
}
