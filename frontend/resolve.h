// What scope resolution shares with late binding, and with the explanation of unbound names.
#ifndef FRONTEND_RESOLVE_H
#define FRONTEND_RESOLVE_H

#include "frontend/frontend.h"
#include "support/id_table.h"

// What a name means at the point being resolved.
typedef struct {
  Variable *binding;  // the innermost
  Variable *waiting;  // of a plain binder around this point, which binds it only in its body
  Variable *searched; // under dynamic scope, what stands for the name in every mention
  const Unbound *if_not_found; // likewise
  bool reported;               // as unbound
} Scope;

// A binder whose right sides are being resolved.
typedef struct {
  int current;        // the index of the binding; INT_MAX once all are done
  int function_depth; // at the binder
} Progress;

typedef struct {
  Unit *unit;
  IdTable scopes;   // by symbol
  IdTable shadowed; // by variable: what its name meant outside it
  IdTable progress; // by the node of a binder
  int function_depth;
  int searches;        // for what an unbound name was meant to be
  int unbound_callees; // whose arguments this point is in
} Resolver;

static inline Scope *scope_of(Resolver *resolver, const Symbol *name) {
  return id_table_at(&resolver->scopes, name->id);
}

static inline Progress *progress_of(Resolver *resolver, const Node *binder) {
  return id_table_at(&resolver->progress, binder->id);
}

// resolve.c
Node *built_in_meaning(Unit *unit, const Symbol *name, Span span); // or NULL

// late_binding.c. In a whole program under static scope, these change nothing.
Node *with_outer_names(Resolver *resolver, Node *program);
void allow_for_later_entries(Resolver *resolver, const Node *binder, Variable *variable);
Variable *later_definition(Resolver *resolver, const Node *name); // or NULL
Node *resolve_dynamically(Resolver *resolver, Node *node, bool is_callee);

// unbound.c
const Unbound *report_unbound(Resolver *resolver, const Node *name, bool is_callee);
Unbound explain_unbound(Resolver *resolver, const Node *name, bool is_callee);

#endif
