// core/loop.rcfae in plain C, without tags or overflow checks.
#include <stdio.h>

int main(void) {
  volatile long rounds = 30000;
  long total = 0;
  for (long i = rounds; i != 0; i--) {
    long acc = 0;
    for (long j = i; j != 0; j--)
      acc = i * j - acc;
    total += acc;
  }
  printf("%ld\n", total);
}
