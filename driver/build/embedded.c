// Takes in the files that the Makefile makes from runtime/.
#include "driver/build/embedded.h"

#include "support/embed.h"

EMBED(runtime_headers, EMBEDDED "/headers.h");
EMBED(runtime_source, EMBEDDED "/source.c");
EMBED(runtime_object, EMBEDDED "/runtime.o");
