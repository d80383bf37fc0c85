// The files that rcfcc carries within itself, so that it works wherever it is copied.
#ifndef DRIVER_BUILD_EMBEDDED_H
#define DRIVER_BUILD_EMBEDDED_H

// What a generated program needs to see, as C text.
extern const char runtime_headers[];

// The rest of the runtime as C text, for --emit-c.
extern const char runtime_source[];

// The same compiled, so that a build need not compile it again.
extern const char runtime_object[], runtime_object_end[];

#endif
