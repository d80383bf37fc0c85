// What a variable, or a part of data, may hold in place of a value when arguments are not passed by
// value: a variable that is shared, or an expression that waits.
//
//   RCF_SHARED    the one place where several variables keep their value
//   RCF_BY_NAME   a function of no arguments, which is called at each demand
//   RCF_BY_NEED   likewise, but it becomes RCF_RUNNING and then RCF_FORCED, which holds the value
//
// frontend/rewrite/passing.c decides where they are made, and where they are demanded.
#include "runtime/internal.h"

static Value holding(RcfObjectKind kind, Value contents) {
  Value object = rcf_object(kind, 1);
  RCF_CONTENTS(object) = contents;
  return object;
}

// Shared variables

Value rcf_shares(Value callee, const RcfSite *at) {
  if (RCF_IS_CLOSURE(callee) && RCF_CODE(callee)->arity == RCF_ARITY_PARTIAL)
    return rcf_shares(RCF_CAPTURED(callee, 0), at);
  return RCF_BOOLEAN(RCF_IS_CLOSURE(callee) && RCF_CODE(callee)->shares);
}

// Where a shared variable keeps its value; NULL for anything else.
static Value *place_of(Value held) {
  if (RCF_IS(held, RCF_SHARED_GLOBAL))
    return &RCF_GLOBAL(RCF_SMALL_VALUE(RCF_CONTENTS(held)));
  return RCF_IS(held, RCF_SHARED) ? &RCF_CONTENTS(held) : NULL;
}

Value rcf_share(Value held, const RcfSite *at) {
  (void)at;
  return place_of(held) ? held : holding(RCF_SHARED, held);
}

// A REPL's global stays where it is, since earlier entries may expect a plain value there.
Value rcf_share_global(Value index, const RcfSite *at) {
  (void)at;
  return holding(RCF_SHARED_GLOBAL, index);
}

Value rcf_unshared(Value value) {
  return place_of(value) ? *place_of(value) : value;
}

// What a variable is to hold once it has been assigned.
Value rcf_write_through(Value held, Value value, const RcfSite *at) {
  (void)at;
  Value *place = place_of(held);
  if (place)
    *place = value;
  return place ? held : value;
}

// Waiting expressions

static Value waiting_for(RcfObjectKind kind, Value function) {
  Value waiting = holding(kind, function);
  if (rcf_call_watcher.made)
    rcf_call_watcher.made(waiting);
  return waiting;
}

Value rcf_by_name(Value function, const RcfSite *at) {
  (void)at;
  return waiting_for(RCF_BY_NAME, function);
}

Value rcf_by_need(Value function, const RcfSite *at) {
  (void)at;
  return waiting_for(RCF_BY_NEED, function);
}

// While it runs it lets go of its function, which may hold the head of a long list. But if a jump
// could abandon it, a later demand must be able to start again.
static Value begin_running(Value waiting, const RcfSite *at) {
  Value function = RCF_CONTENTS(waiting), now = RCF_SMALL(rcf_jumps);
  if (RCF_KIND(waiting) == RCF_RUNNING) {
    Value attempt = function;
    if (!RCF_IS_PAIR(attempt) || RCF_CAR(attempt) == now)
      rcf_fail_as(RCF_NO_VALUE_YET, at, "this waiting expression needs its own value%s",
                  RCF_IS_PAIR(attempt) || attempt == now ? "" : ", or has failed before");
    function = RCF_CDR(attempt);
  }
  RCF_CONTENTS(waiting) = rcf_may_be_left() ? rcf_pair(now, function, at) : now;
  RCF_KIND(waiting) = RCF_RUNNING;
  return function;
}

static Value evaluate(Value waiting, const RcfSite *at) {
  rcf_check_stack();
  bool remembers = RCF_KIND(waiting) != RCF_BY_NAME;
  Value function = remembers ? begin_running(waiting, at) : RCF_CONTENTS(waiting);
  const RcfSite *caller = rcf.caller;
  rcf.caller = at->source ? at : caller;
  if (rcf.roots)
    RCF_KEEP(waiting);
  if (rcf_call_watcher.forcing)
    rcf_call_watcher.forcing();
  Value value = rcf_settle(((RcfEntry1)RCF_CODE(function)->entry)(function));
  if (remembers) {
    RCF_KIND(waiting) = RCF_FORCED;
    RCF_CONTENTS(waiting) = value;
  }
  if (rcf_call_watcher.forced)
    rcf_call_watcher.forced(waiting, value);
  if (rcf.roots)
    RCF_RELEASE(1);
  rcf.caller = caller;
  return value;
}

Value rcf_peek(Value value, const RcfSite *at) {
  (void)at;
  return RCF_PEEK(value);
}

Value rcf_as_far_as_known(Value value) {
  return rcf_peek(rcf_unshared(value), NULL);
}

Value rcf_demand(Value value, const RcfSite *at) {
  value = rcf_as_far_as_known(value);
  return RCF_IS_INDIRECT(value) ? evaluate(value, at) : value;
}

// A promise is a waiting expression that the program has as a value, and must force itself.

Value rcf_promise(Value waiting, const RcfSite *at) {
  (void)at;
  return holding(RCF_PROMISE, waiting);
}

Value rcf_redeem(Value promise, const RcfSite *at) {
  if (!RCF_IS(promise, RCF_PROMISE))
    rcf_fail_on(at, "a promise", promise);
  return rcf_demand(RCF_CONTENTS(promise), at);
}
