// Preloaded, this makes the machine seem to have pages of 16 KiB, as a Raspberry Pi 5 has.
#include <errno.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PAGE = 16 << 10 };

long __sysconf(int name);

long sysconf(int name) {
  return name == _SC_PAGESIZE ? PAGE : __sysconf(name);
}

int getpagesize(void) {
  return PAGE;
}

void *mmap(void *addr, size_t len, int prot, int flags, int fd, off_t offset) {
  size_t slack = (flags & MAP_FIXED) || !(flags & MAP_ANONYMOUS) ? 0 : 2 * PAGE;
  long start = syscall(SYS_mmap, addr, len + slack, prot, flags, fd, offset);
  return (void *)(start == -1 || !slack ? start : (start + PAGE - 1) / PAGE * PAGE);
}

int mprotect(void *addr, size_t len, int prot) {
  if ((uintptr_t)addr % PAGE == 0)
    return (int)syscall(SYS_mprotect, addr, (len + PAGE - 1) / PAGE * PAGE, prot);
  errno = EINVAL;
  return -1;
}
