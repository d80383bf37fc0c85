// What the runtime needs of the system, said plainly before anything else fails to compile.
#ifndef RCF_NEEDS_H
#define RCF_NEEDS_H

#include <stdlib.h>

#if !defined(__linux__) || !defined(__GLIBC__)
#error "rcfcc needs Linux with glibc: programs run on a stack of their own, made with makecontext"
#endif

#include <gc.h>

#if GC_VERSION_MAJOR * 100 + GC_VERSION_MINOR < 802
#error "rcfcc needs libgc 8.2 or later, for GC_set_stackbottom"
#endif

#endif
