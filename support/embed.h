// Puts a file into the program as a constant string, `name`, that ends at `name_end`.
#ifndef SUPPORT_EMBED_H
#define SUPPORT_EMBED_H

#define EMBED(name, file)                                                             \
  __asm__(".pushsection .rodata\n"                                                    \
          ".global " #name ", " #name "_end\n" #name ": .incbin \"" file "\"\n" #name \
          "_end: .byte 0\n.popsection")

#endif
