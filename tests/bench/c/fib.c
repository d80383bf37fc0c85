// core/fib.rcfae in plain C, without tags or overflow checks.
#include <stdio.h>

static long fib(long n) {
  return n == 0 ? 0 : n == 1 ? 1 : fib(n - 1) + fib(n - 2);
}

int main(void) {
  volatile long n = 41;
  printf("%ld\n", fib(n));
}
