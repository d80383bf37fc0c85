// Takes in the files that the Makefile makes from runtime/.
#include "driver/embedded.h"

#define EMBED(name, file)                                                             \
  __asm__(".pushsection .rodata\n"                                                    \
          ".global " #name ", " #name "_end\n" #name ": .incbin \"" file "\"\n" #name \
          "_end: .byte 0\n.popsection")

EMBED(runtime_headers, EMBEDDED "/headers.h");
EMBED(runtime_source, EMBEDDED "/source.c");
EMBED(runtime_object, EMBEDDED "/runtime.o");
EMBED(blank_page, "runtime/inspect/page.html");
