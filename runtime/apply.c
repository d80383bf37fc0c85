// Calls that generated code does not make by itself: the trampoline, primitives used as values,
// --curry, and calls that are errors.
#include "runtime/internal.h"

#include <string.h>

RcfCallWatcher rcf_call_watcher;

Value rcf_settle(Value result) {
  const Value *a = rcf.args;
#if defined(__GNUC__) && !defined(__TINYC__)
  // Asking for the frame's address keeps it in the chain that runaway.c follows.
  __asm__("" : : "r"(__builtin_frame_address(0)));
#endif
  while (rcf.pending) {
    RcfEntry code = rcf.pending;
    rcf.pending = NULL;
    switch (rcf.pending_count) {
    case 0: result = ((RcfEntry0)code)(); break;
    case 1: result = ((RcfEntry1)code)(a[0]); break;
    case 2: result = ((RcfEntry2)code)(a[0], a[1]); break;
    case 3: result = ((RcfEntry3)code)(a[0], a[1], a[2]); break;
    case 4: result = ((RcfEntry4)code)(a[0], a[1], a[2], a[3]); break;
    case 5: result = ((RcfEntry5)code)(a[0], a[1], a[2], a[3], a[4]); break;
    default: result = ((RcfEntry6)code)(a[0], a[1], a[2], a[3], a[4], a[5]); break;
    }
  }
  return result;
}

Value rcf_has_chain(Value callee, long length) {
  return RCF_BOOLEAN(RCF_HAS_CHAIN(callee, length));
}

static Value tuple_of(long count, const Value *parts) {
  Value tuple = rcf_tuple_new(count);
  memcpy(&RCF_TUPLE_PART(tuple, 0), parts, (size_t)count * sizeof(Value));
  return tuple;
}

// Leaves the call pending, so that it is a proper tail call.
static Value call_later(Value closure, long count, const Value *arguments) {
  if (count > RCF_UNPACKED_ARGS) {
    rcf.args[1] = tuple_of(count, arguments);
    count = 1;
  } else {
    memcpy(rcf.args + 1, arguments, (size_t)count * sizeof(Value));
  }
  rcf.args[0] = closure;
  rcf.pending = RCF_CODE(closure)->entry;
  rcf.pending_count = count + 1;
  return RCF_UNIT;
}

static Value apply_primitive(const RcfPrimitive *primitive, long count, const Value *arguments,
                             const RcfSite *call) {
  RcfSite at = *call;
  at.name = primitive->code.name;
  RcfBinary *binary = (RcfBinary *)primitive->code.entry;
  Value result = RCF_EMPTY;
  switch (primitive->shape) {
  case RCF_UNARY: return ((RcfUnary *)primitive->code.entry)(arguments[0], &at);
  case RCF_LIST:
    while (count > 0)
      result = rcf_pair(arguments[--count], result, &at);
    return result;
  case RCF_ORDER:
    result = RCF_TRUE;
    binary(arguments[0], arguments[0], &at);
    for (long i = 1; i < count; i++)
      if (binary(arguments[i - 1], arguments[i], &at) == RCF_FALSE)
        result = RCF_FALSE;
    return result;
  default:
    result = arguments[0];
    if (count == 1 && primitive->shape == RCF_EXTREME)
      return binary(result, result, &at);
    if (count == 1)
      return binary(RCF_SMALL(primitive->shape == RCF_PRODUCT), result, &at);
    for (long i = 1; i < count; i++)
      result = binary(result, arguments[i], &at);
    return result;
  }
}

RcfAppetite rcf_appetite(const RcfCode *code) {
  RcfAppetite appetite = {code->arity, false};
  if (code->arity == RCF_ARITY_PRIMITIVE) {
    RcfShape shape = ((const RcfPrimitive *)code)->shape;
    appetite.least = shape == RCF_LIST ? 0 : shape == RCF_BINARY ? 2 : 1;
    appetite.or_more = shape != RCF_UNARY && shape != RCF_BINARY;
  }
  return appetite;
}

// A function that has some of its arguments: it captures the function and a tuple of them.
static const RcfCode partial_code = {0, NULL, RCF_ARITY_PARTIAL, 0, NULL, NULL};

static Value partial_application(Value callee, long count, const Value *arguments) {
  Value partial = (Value)rcf_allocate(3) + RCF_TAG_CLOSURE;
  RCF_SET_CODE(partial, &partial_code);
  RCF_CAPTURED(partial, 0) = callee;
  RCF_CAPTURED(partial, 1) = tuple_of(count, arguments);
  return partial;
}

static _Noreturn void wrong_count(const RcfCode *code, long count, const RcfSite *at) {
  RcfAppetite wants = rcf_appetite(code);
  rcf_fail(at, "%s takes %s%ld argument%s, but got %ld",
           code->name ? code->name
           : at->name ? at->name
                      : "the function",
           wants.or_more ? "at least " : "", wants.least, wants.least == 1 ? "" : "s", count);
}

static Value apply_with_surplus(Value callee, long count, long surplus, const Value *arguments,
                                const RcfSite *at);

// May leave a call pending.
static Value begin_apply(Value callee, long count, const Value *arguments, const RcfSite *at) {
  Value holder = 0; // the tuple that `arguments` points into, once there is one
  for (;;) {
    if (!RCF_IS_CLOSURE(callee))
      rcf_fail_with_note(at, at->note, "expected a function to call, but got %s",
                         rcf_brief(callee));
    if (RCF_CODE(callee) == &partial_code) {
      Value earlier = RCF_CAPTURED(callee, 1);
      long held = RCF_TUPLE_SIZE(earlier);
      holder = rcf_tuple_new(held + count);
      Value *all = &RCF_TUPLE_PART(holder, 0);
      memcpy(all, &RCF_TUPLE_PART(earlier, 0), (size_t)held * sizeof(Value));
      memcpy(all + held, arguments, (size_t)count * sizeof(Value));
      callee = RCF_CAPTURED(callee, 0);
      arguments = all;
      count += held;
    }
    const RcfCode *code = RCF_CODE(callee);
    RcfAppetite wants = rcf_appetite(code);
    if (count == wants.least || (wants.or_more && count > wants.least))
      return code->arity == RCF_ARITY_PRIMITIVE
                 ? apply_primitive((const RcfPrimitive *)code, count, arguments, at)
                 : call_later(callee, count, arguments);
    if (!rcf_program->curry)
      wrong_count(code, count, at);
    if (count < wants.least)
      return count == 0 ? callee : partial_application(callee, count, arguments);
    if (!holder) {
      holder = tuple_of(count, arguments);
      arguments = &RCF_TUPLE_PART(holder, 0);
    }
    if (rcf.roots)
      RCF_KEEP(holder); // the surplus arguments wait in it
    callee = apply_with_surplus(callee, wants.least, count - wants.least, arguments, at);
    if (rcf.roots)
      RCF_RELEASE(1);
    arguments += wants.least;
    count -= wants.least;
  }
}

static Value apply_with_surplus(Value callee, long count, long surplus, const Value *arguments,
                                const RcfSite *at) {
  if (rcf_call_watcher.before)
    rcf_call_watcher.before(surplus, arguments + count);
  Value result = rcf_settle(begin_apply(callee, count, arguments, at));
  if (rcf_call_watcher.after)
    rcf_call_watcher.after(result);
  return result;
}

Value rcf_apply(Value callee, long count, const Value *arguments, const RcfSite *at) {
  return apply_with_surplus(callee, count, 0, arguments, at);
}

// rcf_mismatch hands generated code one of the gather functions to call in the callee's place.
static const RcfSite *mismatch_site;
static long mismatch_count;

static Value gather6(Value callee, Value a, Value b, Value c, Value d, Value e) {
  Value arguments[RCF_UNPACKED_ARGS] = {a, b, c, d, e};
  if (mismatch_count > RCF_UNPACKED_ARGS)
    return begin_apply(callee, mismatch_count, &RCF_TUPLE_PART(a, 0), mismatch_site);
  for (long i = RCF_REGISTER_ARGS; i <= mismatch_count; i++)
    arguments[i - 1] = rcf.args[i];
  return begin_apply(callee, mismatch_count, arguments, mismatch_site);
}

static Value gather5(Value callee, Value a, Value b, Value c, Value d) {
  return gather6(callee, a, b, c, d, 0);
}

static Value gather4(Value callee, Value a, Value b, Value c) {
  return gather6(callee, a, b, c, 0, 0);
}

static Value gather3(Value callee, Value a, Value b) {
  return gather6(callee, a, b, 0, 0, 0);
}

static Value gather2(Value callee, Value a) {
  return gather6(callee, a, 0, 0, 0, 0);
}

static Value gather1(Value callee) {
  return gather6(callee, 0, 0, 0, 0, 0);
}

RcfEntry rcf_mismatch(long count, const RcfSite *at) {
  mismatch_site = at;
  mismatch_count = count;
  switch (count > RCF_UNPACKED_ARGS ? 1 : count) {
  case 0: return (RcfEntry)gather1;
  case 1: return (RcfEntry)gather2;
  case 2: return (RcfEntry)gather3;
  case 3: return (RcfEntry)gather4;
  case 4: return (RcfEntry)gather5;
  default: return (RcfEntry)gather6;
  }
}
