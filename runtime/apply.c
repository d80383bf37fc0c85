// Calls that generated code does not make by itself: the trampoline, primitives used as values,
// optional arguments, apply, continuations, --curry, and calls that are errors.
#include "runtime/internal.h"

#include <limits.h>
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

Value rcf_callable(Value callee, const RcfSite *at) {
  if (!RCF_IS_CLOSURE(callee))
    rcf_fail_with_note(RCF_WRONG_VALUE, at, at->note, "expected a function to call, but got %s",
                       rcf_brief(callee));
  return RCF_TRUE;
}

Value rcf_has_chain(Value callee, long length) {
  return RCF_BOOLEAN(RCF_HAS_CHAIN(callee, length));
}

// Leaves a call pending, so that it is a proper tail call. Returns the place for its arguments,
// which must be filled before anything is allocated.
static inline Value *call_later(Value closure, long count) {
  bool is_packed = count > RCF_UNPACKED_ARGS;
  if (is_packed)
    rcf.args[1] = rcf_tuple_new(count);
  rcf.args[0] = closure;
  rcf.pending = RCF_CODE(closure)->entry;
  rcf.pending_count = is_packed ? 2 : count + 1;
  return is_packed ? &RCF_TUPLE_PART(rcf.args[1], 0) : rcf.args + 1;
}

static Value call_fixed(Value closure, long count, const Value *arguments) {
  Value *all = call_later(closure, count);
  for (long i = 0; i < count; i++)
    all[i] = arguments[i];
  return RCF_UNIT;
}

static inline Value call_variadic(Value closure, long count, const Value *arguments) {
  const RcfVariadic *code = (const RcfVariadic *)RCF_CODE(closure);
  long named = code->required + code->optional;
  Value rest = count > named ? rcf_list_of(count - named, arguments + named) : RCF_EMPTY;
  Value *all = call_later(closure, named + code->has_rest);
  for (long i = 0; i < named; i++)
    all[i] = i < count ? arguments[i] : RCF_MISSING;
  if (code->has_rest)
    all[named] = rest;
  return RCF_UNIT;
}

static inline Value apply_primitive(const RcfPrimitive *primitive, long count,
                                    const Value *arguments) {
  RcfSite at = {NULL, 0, primitive->code.name, NULL};
  RcfBinary *binary = (RcfBinary *)primitive->code.entry;
  Value result = RCF_TRUE;
  switch (primitive->shape) {
  case RCF_SHAPE_UNARY: return ((RcfUnary *)primitive->code.entry)(arguments[0], &at);
  case RCF_SHAPE_TERNARY:
    return ((RcfTernary *)primitive->code.entry)(arguments[0], arguments[1], arguments[2], &at);
  case RCF_SHAPE_LIST: return rcf_list_of(count, arguments);
  case RCF_SHAPE_ORDER:
    if (count == 1)
      binary(arguments[0], arguments[0], &at);
    for (long i = 1; i < count; i++)
      if (binary(arguments[i - 1], arguments[i], &at) == RCF_FALSE)
        result = RCF_FALSE;
    return result;
  default:
    if (count == 0)
      return RCF_SMALL(primitive->shape == RCF_SHAPE_PRODUCT);
    result = arguments[0];
    if (count == 1 && primitive->shape == RCF_SHAPE_EXTREME)
      return binary(result, result, &at);
    if (count == 1)
      return binary(RCF_SMALL(primitive->shape == RCF_SHAPE_PRODUCT), result, &at);
    for (long i = 1; i < count; i++)
      result = binary(result, arguments[i], &at);
    return result;
  }
}

static RcfAppetite primitive_appetite(const RcfCode *code) {
  const RcfPrimitive *primitive = (const RcfPrimitive *)code;
  bool is_fixed = primitive->shape <= RCF_SHAPE_TERNARY;
  return (RcfAppetite){primitive->least, is_fixed ? primitive->least : LONG_MAX};
}

static RcfAppetite variadic_appetite(const RcfCode *code) {
  const RcfVariadic *variadic = (const RcfVariadic *)code;
  return (RcfAppetite){variadic->required,
                       variadic->has_rest ? LONG_MAX : variadic->required + variadic->optional};
}

RcfAppetite rcf_appetite(const RcfCode *code) {
  if (code->arity == RCF_ARITY_PRIMITIVE)
    return primitive_appetite(code);
  if (code->arity == RCF_ARITY_VARIADIC)
    return variadic_appetite(code);
  if (code->arity == RCF_ARITY_CONTINUATION) // only Racket has several values
    return rcf_prints_as_racket() ? (RcfAppetite){0, LONG_MAX} : (RcfAppetite){1, 1};
  return (RcfAppetite){code->arity, code->arity};
}

static bool takes(RcfAppetite wants, long count) {
  return count >= wants.least && count <= wants.most;
}

Value rcf_accepts(Value function, Value count, const RcfSite *at) {
  if (!RCF_IS_CLOSURE(function))
    rcf_fail_on(at, "a function", function);
  if (!RCF_IS_SMALL(count) || count < 0)
    rcf_fail_on(at, "a number of arguments", count);
  return RCF_BOOLEAN(takes(rcf_appetite(RCF_CODE(function)), RCF_SMALL_VALUE(count)));
}

// A function that has some of its arguments: it captures the function and a tuple of them.
static const RcfCode partial_code = {0, NULL, RCF_ARITY_PARTIAL, 0, NULL, NULL, 0};

static Value partial_application(Value callee, long count, const Value *arguments) {
  Value partial = (Value)rcf_allocate(3) + RCF_TAG_CLOSURE;
  RCF_SET_CODE(partial, &partial_code);
  RCF_CAPTURED(partial, 0) = callee;
  RCF_CAPTURED(partial, 1) = rcf_tuple_of(count, arguments);
  return partial;
}

static _Noreturn void wrong_count(const RcfCode *code, long count, const RcfSite *at) {
  RcfAppetite wants = rcf_appetite(code);
  const char *name = code->name ? code->name : at->name ? at->name : "the function";
  if (wants.least < wants.most && wants.most < LONG_MAX)
    rcf_fail_as(RCF_WRONG_COUNT, at, "%s takes %ld to %ld arguments, but got %ld", name,
                wants.least, wants.most, count);
  rcf_fail_as(RCF_WRONG_COUNT, at, "%s takes %s%ld argument%s, but got %ld", name,
              wants.least < wants.most ? "at least " : "", wants.least, wants.least == 1 ? "" : "s",
              count);
}

// A call on its way to its function.
typedef struct {
  Value callee;
  long count;
  const Value *arguments;
  Value holder; // the tuple that `arguments` points into, once there is one
} Application;

static Application held_in(Value callee, Value tuple) {
  return (Application){callee, RCF_TUPLE_SIZE(tuple), &RCF_TUPLE_PART(tuple, 0), tuple};
}

static Application completed(Application call) {
  Value earlier = RCF_CAPTURED(call.callee, 1);
  long held = RCF_TUPLE_SIZE(earlier);
  Value all = rcf_tuple_new(held + call.count);
  memcpy(&RCF_TUPLE_PART(all, 0), &RCF_TUPLE_PART(earlier, 0), (size_t)held * sizeof(Value));
  memcpy(&RCF_TUPLE_PART(all, held), call.arguments, (size_t)call.count * sizeof(Value));
  return held_in(RCF_CAPTURED(call.callee, 0), all);
}

// (apply f a list) as the call of f.
static Application spread(Application call) {
  static const RcfSite at = {NULL, 0, "apply", NULL};
  long given = call.count - 2;
  Value list = call.arguments[call.count - 1];
  Value all = rcf_tuple_new(given + rcf_checked_length(list, &at));
  memcpy(&RCF_TUPLE_PART(all, 0), call.arguments + 1, (size_t)given * sizeof(Value));
  for (; list != RCF_EMPTY; list = RCF_CDR(list))
    RCF_TUPLE_PART(all, given++) = RCF_CAR(list);
  return held_in(call.arguments[0], all);
}

static bool is_apply(const RcfCode *code) {
  return code->arity == RCF_ARITY_PRIMITIVE &&
         ((const RcfPrimitive *)code)->shape == RCF_SHAPE_APPLY;
}

static bool has_indirect_argument(long count, const Value *arguments) {
  for (long i = 0; i < count; i++)
    if (RCF_IS_INDIRECT(arguments[i]))
      return true;
  return false;
}

// A primitive needs values. One whose operands may wait, as those of cons do, still shares none.
static Application demanded(Application call, const RcfSite *at) {
  Value values = rcf_tuple_of(call.count, call.arguments), both = rcf_pair(call.callee, values, at);
  if (rcf.roots)
    RCF_KEEP(both);
  for (long i = 0; i < call.count; i++) {
    Value argument = RCF_TUPLE_PART(values, i);
    argument = RCF_CODE(call.callee)->shares ? rcf_unshared(argument) : rcf_demand(argument, at);
    RCF_TUPLE_PART(values, i) = argument;
  }
  if (rcf.roots)
    RCF_RELEASE(1);
  return held_in(call.callee, values);
}

static Value enter(Application call, const RcfSite *at) {
  const RcfCode *code = RCF_CODE(call.callee);
  if ((!code->shares || code->arity == RCF_ARITY_PRIMITIVE) &&
      has_indirect_argument(call.count, call.arguments))
    call = demanded(call, at);
  switch (code->arity) {
  case RCF_ARITY_PRIMITIVE: {
    Value result = apply_primitive((const RcfPrimitive *)code, call.count, call.arguments);
    return rcf_program->waits ? rcf_demand(result, at) : result;
  }
  case RCF_ARITY_VARIADIC: return call_variadic(call.callee, call.count, call.arguments);
  case RCF_ARITY_CONTINUATION:
    rcf_resume(call.callee,
               call.count == 1 ? call.arguments[0] : rcf_tuple_of(call.count, call.arguments), at);
  default: return call_fixed(call.callee, call.count, call.arguments);
  }
}

static Value apply_with_surplus(Value callee, long count, long surplus, const Value *arguments,
                                const RcfSite *at);

// Under --curry: gives the function what it takes, and its result the rest.
static Application with_result(Application call, long taken, const RcfSite *at) {
  if (!call.holder)
    call = held_in(call.callee, rcf_tuple_of(call.count, call.arguments));
  if (rcf.roots)
    RCF_KEEP(call.holder); // the surplus arguments wait in it
  Value result = apply_with_surplus(call.callee, taken, call.count - taken, call.arguments, at);
  if (rcf.roots)
    RCF_RELEASE(1);
  return (Application){result, call.count - taken, call.arguments + taken, call.holder};
}

// May leave a call pending.
static Value begin_apply(Value callee, long count, const Value *arguments, const RcfSite *at) {
  for (Application call = {callee, count, arguments, 0};;) {
    if (at->source)
      rcf.caller = at;
    rcf_callable(call.callee, at);
    if (RCF_CODE(call.callee) == &partial_code)
      call = completed(call);
    const RcfCode *code = RCF_CODE(call.callee);
    RcfAppetite wants = rcf_appetite(code);
    if (takes(wants, call.count) && !is_apply(code))
      return enter(call, at);
    if (takes(wants, call.count))
      call = spread(call);
    else if (!rcf_program->curry)
      wrong_count(code, call.count, at);
    else if (call.count > wants.most)
      call = with_result(call, wants.most, at);
    else
      return call.count ? partial_application(call.callee, call.count, call.arguments)
                        : call.callee;
  }
}

Value rcf_call(Value callee, long count, const Value *arguments, const RcfSite *at) {
  return rcf_settle(begin_apply(callee, count, arguments, at));
}

static Value apply_with_surplus(Value callee, long count, long surplus, const Value *arguments,
                                const RcfSite *at) {
  if (rcf_call_watcher.before)
    rcf_call_watcher.before(surplus, arguments + count);
  Value callers_frame = rcf.callers_frame;
  Value result = rcf_call(callee, count, arguments, at);
  rcf.callers_frame = callers_frame;
  if (rcf_call_watcher.after)
    rcf_call_watcher.after(result);
  return result;
}

Value rcf_apply(Value callee, long count, const Value *arguments, const RcfSite *at) {
  return apply_with_surplus(callee, count, 0, arguments, at);
}

// rcf_mismatch hands generated code a function to call in the callee's place: the program's relay,
// or under a trampoline one of the gather functions.
static const RcfSite *mismatch_site;
static long mismatch_count;

// Makes or prepares the call if the callee simply takes these values, or else gives RCF_MISSING.
static inline Value call_at_once(Value callee, long count, const Value *arguments) {
  if (!RCF_IS_CLOSURE(callee))
    return RCF_MISSING;
  const RcfCode *code = RCF_CODE(callee);
  if (code->arity == RCF_ARITY_VARIADIC && takes(variadic_appetite(code), count))
    return call_variadic(callee, count, arguments);
  if (code->arity == RCF_ARITY_PRIMITIVE && takes(primitive_appetite(code), count) &&
      !is_apply(code))
    return apply_primitive((const RcfPrimitive *)code, count, arguments);
  return code->arity == count ? call_fixed(callee, count, arguments) : RCF_MISSING;
}

// (apply function list), if the list is short enough to need no tuple.
static Value apply_at_once(Value function, Value list) {
  Value arguments[RCF_UNPACKED_ARGS];
  long count = 0;
  for (; RCF_IS_PAIR(list) && count < RCF_UNPACKED_ARGS; list = RCF_CDR(list))
    arguments[count++] = RCF_CAR(list);
  return list == RCF_EMPTY ? call_at_once(function, count, arguments) : RCF_MISSING;
}

static bool is_binary_primitive(Value callee) {
  if (!RCF_IS_CLOSURE(callee) || RCF_CODE(callee)->arity != RCF_ARITY_PRIMITIVE)
    return false;
  RcfShape shape = ((const RcfPrimitive *)RCF_CODE(callee))->shape;
  return shape == RCF_SHAPE_BINARY || (shape >= RCF_SHAPE_SUM && shape <= RCF_SHAPE_ORDER);
}

Value rcf_gather(Value callee, Value a, Value b, Value c, Value d, Value e) {
  long count = mismatch_count;
  const RcfSite *at = mismatch_site;
  rcf.caller = at->source ? at : rcf.caller;
  // An interpreter's table of operators makes this call more than any other.
  if (count == 2 && is_binary_primitive(callee) && !RCF_IS_INDIRECT(a) && !RCF_IS_INDIRECT(b) &&
      !rcf_program->waits)
    return ((RcfBinary *)RCF_CODE(callee)->entry)(a, b, &(RcfSite){.name = RCF_CODE(callee)->name});
  if (count > RCF_UNPACKED_ARGS)
    return begin_apply(callee, count, &RCF_TUPLE_PART(a, 0), at);
  Value arguments[RCF_UNPACKED_ARGS]; // to clear the unused ones would take most of the time
  arguments[0] = a, arguments[1] = b, arguments[2] = c, arguments[3] = d, arguments[4] = e;
  for (long i = RCF_REGISTER_ARGS; i <= count; i++)
    arguments[i - 1] = rcf.args[i];
  Value result = RCF_MISSING;
  if (RCF_IS_CLOSURE(callee) && !rcf_program->waits &&
      (rcf_prints_as_racket() || !has_indirect_argument(count, arguments))) // Racket shares none
    result = count == 2 && is_apply(RCF_CODE(callee)) ? apply_at_once(a, b)
                                                      : call_at_once(callee, count, arguments);
  return result != RCF_MISSING ? result : begin_apply(callee, count, arguments, at);
}

static Value gather5(Value callee, Value a, Value b, Value c, Value d) {
  return rcf_gather(callee, a, b, c, d, 0);
}

static Value gather4(Value callee, Value a, Value b, Value c) {
  return rcf_gather(callee, a, b, c, 0, 0);
}

static Value gather3(Value callee, Value a, Value b) {
  return rcf_gather(callee, a, b, 0, 0, 0);
}

static Value gather2(Value callee, Value a) {
  return rcf_gather(callee, a, 0, 0, 0, 0);
}

static Value gather1(Value callee) {
  return rcf_gather(callee, 0, 0, 0, 0, 0);
}

RcfEntry rcf_mismatch(long count, const RcfSite *at) {
  mismatch_site = at;
  mismatch_count = count;
  if (rcf_program->relay)
    return rcf_program->relay;
  switch (count > RCF_UNPACKED_ARGS ? 1 : count) {
  case 0: return (RcfEntry)gather1;
  case 1: return (RcfEntry)gather2;
  case 2: return (RcfEntry)gather3;
  case 3: return (RcfEntry)gather4;
  case 4: return (RcfEntry)gather5;
  default: return (RcfEntry)rcf_gather;
  }
}
