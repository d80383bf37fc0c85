// core/ack.rcfae in plain C, without tags or overflow checks.
#include <stdio.h>

static long ack(long m, long n) {
  return m == 0 ? n + 1 : n == 0 ? ack(m - 1, 1) : ack(m - 1, ack(m, n - 1));
}

int main(void) {
  volatile long m = 3, n = 11;
  printf("%ld\n", ack(m, n));
}
