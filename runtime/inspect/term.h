// What term.c and naming.c share.
#ifndef RCF_TERM_H
#define RCF_TERM_H

#include "runtime/inspect/watch.h"

enum { SEARCHED_FRAMES = 2000 };

// Substitution shows the whole program. The other traces cut long terms short.
#define IS_SUBSTITUTING (rcf_watch.inspection->trace == RCF_TRACE_SUBSTITUTION)
#define TERM_WIDTH (IS_SUBSTITUTING ? 4000U : 120U)
#define FUNCTION_DEPTH (IS_SUBSTITUTING ? 50 : 4)

// A closure, which under --rec=delay is made anew at each lookup.
typedef struct {
  const RcfExpression *lambda;
  Value home;
} Function;

// Where in the program's text a term is going. The binders there hide their names from it.
typedef struct Setting {
  int scope, outer_scope; // those from the first out to the second
  const struct Setting *outer;
  const Environment *caller; // in a trace of calls; otherwise NULL
  int depth;                 // of functions written inside functions
} Setting;

typedef enum { MEANS_NOTHING, MEANS_IT, MEANS_ANOTHER } Meaning;

static inline const RcfExpression *expression_at(int index) {
  return &rcf_watch.expressions[index];
}

bool rcf_is_hidden(const Setting *setting, const char *name);
int rcf_hider_of(const Setting *setting, const char *name); // the innermost binder there, or -1
Meaning rcf_meaning_of(Environment environment, const char *name, Function function);
bool rcf_is_recursive(Function function);
const char *rcf_name_of(Function function, const Setting *setting); // or NULL

#endif
