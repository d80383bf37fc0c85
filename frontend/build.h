// Shorthands for the nodes that forms are rewritten into.
#ifndef FRONTEND_BUILD_H
#define FRONTEND_BUILD_H

#include "frontend/form.h"

// NODES(a, b) is a list of nodes.
Nodes nodes_until_null(Unit *unit, Node *const *nodes);
#define NODES(unit, ...) nodes_until_null(unit, (Node *[]){__VA_ARGS__, NULL})

// These make nodes that are not in the text, at the place of a form.
Node *unit_at(const Use *use);
Node *constant_at(const Use *use, ConstantKind kind);
Node *small_at(const Use *use, int value);
Node *quoted_symbol(const Use *use, const char *name);
Node *mention_at(const Use *use, Variable *variable);
Node *operation_at(const Use *use, Primitive id, Nodes operands);
Node *call_at(const Use *use, Node *callee, Nodes arguments);
Node *if_at(const Use *use, Node *test, Node *then, Node *otherwise);
Node *thunk_at(const Use *use, Node *body);
Node *temporary_at(const Use *use, Variable *variable, Node *value, Node *body);
Node *then_at(const Use *use, Node *first, Node *second);
Variable *hidden_at(const Use *use, const char *label);
Variable *unnamed_at(const Use *use, const char *label);     // unlike that, functions can see it
Node *as_written(Node *node);                                // stands for the form itself
Node *waiting_at(const Use *use, Primitive how, Node *body); // PRIM_BY_NAME or PRIM_BY_NEED
Node *bound_at(const Use *use, Variable *variable, Node *value, Node *body); // which never waits

// These two stand for a whole form. `takes` is as for rcf_catch, and `thrown` may be NULL.
Node *capture_at(const Use *use, Variable *variable, Node *body);
Node *try_at(const Use *use, Node *body, Node *takes, Variable *thrown, Node *handler);

#define OPERATION(use, id, ...) operation_at(use, id, NODES((use)->unit, __VA_ARGS__))
#define CALL(use, callee, ...) call_at(use, callee, NODES((use)->unit, __VA_ARGS__))

#endif
