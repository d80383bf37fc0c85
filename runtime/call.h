// How generated code calls functions, with proper tail calls under every C compiler.
#ifndef RCF_CALL_H
#define RCF_CALL_H

#include "runtime/program.h"

#if defined(__GNUC__) && !defined(__TINYC__)
#define RCF_RARELY(test) __builtin_expect(!!(test), 0)
#define RCF_UNREACHABLE __builtin_unreachable()
// These would be remarks on the program that was translated, not on its translation.
#if defined(__clang__) || __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#else
#define RCF_RARELY(test) (test)
#define RCF_UNREACHABLE (void)0
#endif

#define RCF_NEVER_RETURNS(call) (call, RCF_UNREACHABLE, 0)

#if defined(__TINYC__)
#define _Noreturn _Noreturn // or glibc's headers would define it away
#endif

#if defined(__TINYC__) && defined(__x86_64__)
#define RCF_TCC_ASSEMBLY
#endif

// These let runaway.c tell whose code a return address is in, at no cost to the program. gcc and
// clang move and copy code, so a table gets the addresses around each call, and its function.
// tcc writes functions one after another, so it is enough to know where each starts.
#if defined(__GNUC__) && !defined(__TINYC__)
#define RCF_START_OF(function) 0
#define RCF_END_OF_CODE
#define RCF_LANDMARK(number)                                             \
  __asm__ __inline__("1: .pushsection rcf_landmarks, \"a\"\n.balign 4\n" \
                     ".long 1b - ., %c0\n.popsection"                    \
                     :                                                   \
                     : "i"(number))
#define RCF_MARKED(call)         \
  __extension__({                \
    RCF_LANDMARK(this_function); \
    Value returned = call;       \
    RCF_LANDMARK(-1);            \
    returned;                    \
  })
#else
#define RCF_START_OF(function) (RcfEntry)(function)
#define RCF_END_OF_CODE \
  static void end_of_code(void) {}
#define RCF_MARKED(call) call
static void end_of_code(void);
#endif

#define RCF_LAST_ROW \
  { RCF_START_OF(end_of_code), 0, 0, 0 }

typedef Value (*RcfEntry0)(void);
typedef Value (*RcfEntry1)(Value);
typedef Value (*RcfEntry2)(Value, Value);
typedef Value (*RcfEntry3)(Value, Value, Value);
typedef Value (*RcfEntry4)(Value, Value, Value, Value);
typedef Value (*RcfEntry5)(Value, Value, Value, Value, Value);
typedef Value (*RcfEntry6)(Value, Value, Value, Value, Value, Value);

// Sets `entry` to the code for a call with `count` arguments, if the callee takes that many.
#define RCF_FIND_ENTRY(callee, count, at)                                        \
  if (RCF_RARELY(!RCF_IS_CLOSURE(callee) || RCF_CODE(callee)->arity != (count))) \
    entry = (RcfEntry)RCF_RARE_CALL(rcf_mismatch, count, at);                    \
  else                                                                           \
    entry = RCF_CODE(callee)->entry

// RCF_TAIL_CALL(n, code, n arguments) returns what `code` returns, and takes no stack to do so.
#if defined(RCF_TCC_ASSEMBLY)

// tcc makes no tail calls, but it saves no registers either: drop the frame and jump.
#define RCF_TAIL_CALL(n, code, ...) RCF_JUMP##n(code, __VA_ARGS__)
#define RCF_LEAVE(...)                          \
  __asm__("leave; jmp *%%rax" : : __VA_ARGS__); \
  return 0
#define RCF_JUMP0(f, none) RCF_LEAVE("a"((Value)(f)))
#define RCF_JUMP1(f, a) RCF_LEAVE("a"((Value)(f)), "D"(a))
#define RCF_JUMP2(f, a, b) RCF_LEAVE("a"((Value)(f)), "D"(a), "S"(b))
#define RCF_JUMP3(f, a, b, c) RCF_LEAVE("a"((Value)(f)), "D"(a), "S"(b), "d"(c))
#define RCF_JUMP4(f, a, b, c, d) RCF_LEAVE("a"((Value)(f)), "D"(a), "S"(b), "d"(c), "c"(d))
#define RCF_JUMP5(f, a, b, c, d, e)       \
  __asm__("movq %%rax, %%r8" : : "a"(e)); \
  RCF_JUMP4(f, a, b, c, d)
#define RCF_JUMP6(f, a, b, c, d, e, g)    \
  __asm__("movq %%rax, %%r9" : : "a"(g)); \
  RCF_JUMP5(f, a, b, c, d, e)

#elif defined(RCF_SIBLING_CALLS) && defined(__GNUC__) && !defined(__clang__) &&                 \
    defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && \
    (defined(__x86_64__) || defined(__aarch64__))

// gcc -O2 turns `return f(...)` into a jump when the arguments fit in registers. No macro tells
// -O2 from -O1, so whoever passes -O2 says so with -DRCF_SIBLING_CALLS.
#define RCF_TAIL_CALL(n, code, ...) return ((RcfEntry##n)(code))(__VA_ARGS__)
#if __GNUC__ >= 14
#pragma GCC optimize("no-ipa-vrp") // it may replace a call's result, and then cannot jump
#endif

#else

// Anywhere else, a trampoline: note the call and return, and the nearest RCF_CALL makes it.
#define RCF_TRAMPOLINE
#define RCF_TAIL_CALL(n, code, ...) \
  return RCF_NOTE##n(__VA_ARGS__), rcf.pending = (RcfEntry)(code), rcf.pending_count = (n), 0
#define RCF_NOTE0(none) (void)0
#define RCF_NOTE1(a) rcf.args[0] = (a)
#define RCF_NOTE2(a, b) RCF_NOTE1(a), rcf.args[1] = (b)
#define RCF_NOTE3(a, b, c) RCF_NOTE2(a, b), rcf.args[2] = (c)
#define RCF_NOTE4(a, b, c, d) RCF_NOTE3(a, b, c), rcf.args[3] = (d)
#define RCF_NOTE5(a, b, c, d, e) RCF_NOTE4(a, b, c, d), rcf.args[4] = (e)
#define RCF_NOTE6(a, b, c, d, e, g) RCF_NOTE5(a, b, c, d, e), rcf.args[5] = (g)

#endif

// RCF_RARE_CALL(f, a, b, c) calls a function of the runtime that is seldom needed. An ordinary call
// may overwrite nine registers, so one rare call would make every call of the function around it
// save others. This one goes through code that keeps them all. It needs -mno-red-zone, since gcc
// does not know of the call; whoever passes that says so with -DRCF_NO_RED_ZONE.
#if defined(RCF_NO_RED_ZONE) && defined(__x86_64__) && !defined(RCF_TRAMPOLINE) && \
    !defined(__TINYC__) && !defined(__AVX512F__) && !defined(__APX_F__)
__asm__(".pushsection .text\n"
        "rcf_keeping_registers: .cfi_startproc\n"
        "push %rbp; .cfi_def_cfa_offset 16; .cfi_offset %rbp, -16\n"
        "mov %rsp, %rbp; .cfi_def_cfa_register %rbp\n"
        "push %rdi; push %rsi; push %rdx; push %rcx; push %r8; push %r9; push %r10; push %r11\n"
        "and $-16, %rsp; call *%rax; lea -64(%rbp), %rsp\n"
        "pop %r11; pop %r10; pop %r9; pop %r8; pop %rcx; pop %rdx; pop %rsi; pop %rdi\n"
        "pop %rbp; .cfi_def_cfa %rsp, 8; .cfi_restore %rbp\n"
        "ret; .cfi_endproc\n"
        ".popsection");
#define RCF_RARE_CALL(f, ...) RCF_KEEPING_REGISTERS(f, __VA_ARGS__, 0, 0, 0)
#define RCF_KEEPING_REGISTERS(f, a, b, c, ...)                                                   \
  __extension__({                                                                                \
    Value given;                                                                                 \
    __asm__ __volatile__ __inline__("call rcf_keeping_registers"                                 \
                                    : "=a"(given)                                                \
                                    : "0"(f), "D"((Value)(a)), "S"((Value)(b)), "d"((Value)(c))  \
                                    : "memory", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",  \
                                      "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", \
                                      "xmm13", "xmm14", "xmm15");                                \
    given;                                                                                       \
  })
#else
#define RCF_RARE_CALL(f, ...) f(__VA_ARGS__)
#endif

// A call that is not in tail position.
#if defined(RCF_TRAMPOLINE)
#define RCF_CALL(n, code, ...) RCF_MARKED(rcf_settle(((RcfEntry##n)(code))(__VA_ARGS__)))
#define RCF_RELAY 0
#else
#define RCF_CALL(n, code, ...) RCF_MARKED(((RcfEntry##n)(code))(__VA_ARGS__))
#define RCF_RELAY (RcfEntry) rcf_relay

// The runtime cannot make a tail call, so where it has rearranged the arguments of one, it leaves
// the call pending and the program jumps. On these machines a register too many or too few is
// harmless, so one function serves for any number of arguments.
static Value rcf_relay(Value callee, Value a, Value b, Value c, Value d, Value e) {
  Value result = rcf_gather(callee, a, b, c, d, e);
  RcfEntry entry = rcf.pending;
  if (!entry)
    return result;
  rcf.pending = 0;
  callee = rcf.args[0], a = rcf.args[1], b = rcf.args[2];
  c = rcf.args[3], d = rcf.args[4], e = rcf.args[5];
  RCF_TAIL_CALL(6, entry, callee, a, b, c, d, e);
}
#endif

// For -Og, both kinds of call with the search for the code. The closure is the first of the n.
#define RCF_CLOSURE_OF(closure, ...) closure
#define RCF_ENTRY(closure, count, at)                                                        \
  (RCF_IS_CLOSURE(closure) && RCF_CODE(closure)->arity == (count) ? RCF_CODE(closure)->entry \
                                                                  : rcf_mismatch(count, at))
#define RCF_CALL_CLOSURE(n, at, ...) \
  RCF_CALL(n, RCF_ENTRY(RCF_CLOSURE_OF(__VA_ARGS__, 0), (n)-1, at), __VA_ARGS__)
#define RCF_TAIL_CALL_CLOSURE(n, at, ...)                                  \
  do {                                                                     \
    RcfEntry entry = RCF_ENTRY(RCF_CLOSURE_OF(__VA_ARGS__, 0), (n)-1, at); \
    RCF_TAIL_CALL(n, entry, __VA_ARGS__);                                  \
  } while (0)

// The call of the body of a try. It gives RCF_MISSING if that raises.
#define RCF_GUARDED_CALL(n, code, ...) \
  (rcf.guarded = (RcfEntry)(code), RCF_CALL(6, rcf_guard, RCF_SIX##n(__VA_ARGS__)))
#define RCF_SIX0(none) 0, 0, 0, 0, 0, 0
#define RCF_SIX1(...) __VA_ARGS__, 0, 0, 0, 0, 0
#define RCF_SIX2(...) __VA_ARGS__, 0, 0, 0, 0
#define RCF_SIX3(...) __VA_ARGS__, 0, 0, 0
#define RCF_SIX4(...) __VA_ARGS__, 0, 0
#define RCF_SIX5(...) __VA_ARGS__, 0
#define RCF_SIX6(...) __VA_ARGS__

// The same with the handler in the caller's own frame, which takes a few stores. gcc then makes no
// tail calls from that function, so it is only for functions that have none.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__TINYC__)
typedef struct {
  RcfLink link;
  void *landing[5];
} RcfHandler;

__attribute__((unused)) static void rcf_jump_back(RcfLink *handler) {
  __builtin_longjmp(((RcfHandler *)handler)->landing, 1);
}

#define RCF_HANDLED_CALL(n, code, ...)                      \
  __extension__({                                           \
    RcfHandler handler;                                     \
    Value *roots = rcf.roots, outcome;                      \
    handler.link = (RcfLink){rcf.innermost, rcf_jump_back}; \
    rcf.innermost = &handler.link;                          \
    if (RCF_RARELY(__builtin_setjmp(handler.landing)))      \
      rcf.roots = roots, outcome = RCF_MISSING;             \
    else                                                    \
      outcome = RCF_CALL(n, code, __VA_ARGS__);             \
    rcf.innermost = handler.link.outer;                     \
    outcome;                                                \
  })
#else
#define RCF_HANDLED_CALL RCF_GUARDED_CALL
#endif

#endif
