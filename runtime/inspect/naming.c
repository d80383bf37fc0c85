// Finds a name that means a function at the place where a trace is to write it.
#include "runtime/inspect/term.h"

#include <string.h>

Environment rcf_enclosing(Environment environment) {
  if (rcf_watch.inspection->is_dynamic) {
    Value parent = rcf_parent_of(environment.frame);
    return (Environment){parent ? (int)rcf_maker_of(parent) : -1, parent};
  }
  return (Environment){expression_at(environment.scope)->scope, rcf_ancestor(environment.frame, 1)};
}

int rcf_slot_named(int scope, const char *name) {
  for (int i = 0; i < expression_at(scope)->slot_count && !expression_at(scope)->builtin; i++)
    if (strcmp(expression_at(scope)->slots[i].name, name) == 0)
      return i;
  return -1;
}

int rcf_hider_of(const Setting *setting, const char *name) {
  for (; setting; setting = setting->outer)
    for (int scope = setting->scope; scope > setting->outer_scope;
         scope = expression_at(scope)->scope)
      if (rcf_slot_named(scope, name) >= 0)
        return scope;
  return -1;
}

bool rcf_is_hidden(const Setting *setting, const char *name) {
  return rcf_hider_of(setting, name) >= 0;
}

static bool slot_holds(Environment environment, int index, Function function) {
  const RcfSlot *slot = &expression_at(environment.scope)->slots[index];
  Value value = rcf_lookup(environment.frame, 0, index);
  if (value == RCF_UNSET)
    return false;
  if (slot->kind == RCF_SLOT_DELAYED)
    return expression_at(slot->lambda) == function.lambda && environment.frame == function.home;
  value = rcf_as_far_as_known(slot->kind == RCF_SLOT_THUNK ? rcf_force(value) : value);
  return rcf_code_of(value) == function.lambda && rcf_closure_frame(value) == function.home;
}

Meaning rcf_meaning_of(Environment environment, const char *name, Function function) {
  for (; environment.scope >= 0; environment = rcf_enclosing(environment)) {
    int slot = rcf_slot_named(environment.scope, name);
    if (slot >= 0)
      return slot_holds(environment, slot, function) ? MEANS_IT : MEANS_ANOTHER;
  }
  return MEANS_NOTHING;
}

// The oldest name for it that a binder, and no call, has made; or NULL.
static const char *name_in(Environment environment, Function function, const Setting *setting) {
  const char *found = NULL;
  int frames = 0;
  for (Environment at = environment; at.scope >= 0 && frames++ < SEARCHED_FRAMES;
       at = rcf_enclosing(at)) {
    const RcfExpression *binder = expression_at(at.scope);
    for (int i = binder->slot_count - 1;
         binder->kind != RCF_EXPRESSION_LAMBDA && !binder->builtin &&
         (binder->defines || !IS_SUBSTITUTING) && i >= 0;
         i--)
      if (slot_holds(at, i, function) && !rcf_is_hidden(setting, binder->slots[i].name) &&
          rcf_meaning_of(environment, binder->slots[i].name, function) == MEANS_IT)
        found = binder->slots[i].name;
  }
  return found;
}

static bool is_bound_recursively(Function function) {
  const RcfExpression *lambda = function.lambda;
  return lambda->name && lambda->scope >= 0 && function.home &&
         expression_at(lambda->scope)->kind == RCF_EXPRESSION_REC &&
         rcf_meaning_of((Environment){lambda->scope, function.home}, lambda->name, function) ==
             MEANS_IT;
}

// Whether it is bound by a recursive binder, and mentions a name of that binder.
bool rcf_is_recursive(Function function) {
  const RcfExpression *lambda = function.lambda;
  if (!is_bound_recursively(function))
    return false;
  for (const RcfExpression *part = lambda + 1; part <= expression_at(lambda->last_part); part++)
    if (part->kind == RCF_EXPRESSION_VARIABLE && part->home_level == lambda->level)
      return true;
  return false;
}

// Under --rec=expand: a part of the fixed-point combinator, or a function that it remakes.
static bool is_combinator_work(const RcfExpression *lambda) {
  const RcfExpression *maker = lambda->scope >= 0 ? expression_at(lambda->scope) : lambda;
  return !lambda->builtin && !maker->builtin &&
         (lambda->synthetic || (maker->synthetic && maker->kind == RCF_EXPRESSION_LAMBDA));
}

// Substitution removes binders, and their names with them. Definitions stay, and so does a
// recursive binder until its body has a value. One that has no text, as for a named let, is taken
// to stay.
static const char *lasting_name(Function function, const Setting *setting) {
  const char *name = name_in(rcf_watch.outermost, function, setting);
  if (name && rcf_open_binder_of(name).scope < 0)
    return name;
  if (!is_bound_recursively(function))
    return NULL;
  name = function.lambda->name;
  const RcfExpression *binder = expression_at(function.lambda->scope);
  if (binder->synthetic || binder->defines)
    return rcf_is_recursive(function) ? name : NULL;
  return rcf_open_binder_of(name).frame == function.home && !rcf_is_hidden(setting, name) ? name
                                                                                          : NULL;
}

// A local recursive function has no finite text but its name, so it keeps that if it is free.
const char *rcf_name_of(Function function, const Setting *setting) {
  if (IS_SUBSTITUTING)
    return lasting_name(function, setting);
  const char *own = function.lambda->is_inner ? NULL : function.lambda->name;
  Meaning meaning = own ? rcf_meaning_of(rcf_watch.outermost, own, function) : MEANS_ANOTHER;
  if (own && !rcf_is_hidden(setting, own) &&
      (meaning == MEANS_IT || setting->caller || is_combinator_work(function.lambda)))
    return own;
  const char *name = setting->caller ? name_in(*setting->caller, function, setting) : NULL;
  name = name ? name : name_in(rcf_watch.outermost, function, setting);
  if (name || !rcf_is_recursive(function))
    return name;
  return meaning == MEANS_NOTHING && !rcf_is_hidden(setting, own) ? own : NULL;
}
