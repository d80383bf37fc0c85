// The frontend: from source text in any notation to a resolved core tree.
#ifndef FRONTEND_FRONTEND_H
#define FRONTEND_FRONTEND_H

#include "frontend/hints.h"
#include "frontend/spelling.h"
#include "frontend/tree.h"

// What the end of the text typed so far says of an entry of a session.
typedef enum {
  ENTRY_PLAIN,
  ENTRY_CLOSED,  // by ML's ;;
  ENTRY_GOES_ON, // after ML's ;
  ENTRY_IN_TEXT, // inside a string or a comment
} EntryEnd;

typedef enum {
  NOTATION_CURLY,
  NOTATION_EOPL,
  NOTATION_ML,
  NOTATION_RACKET,
  NOTATION_COUNT
} NotationId;

struct Notation {
  NotationId id;
  const char *name;   // for --lang
  RcfStyle style;     // unless a dialect has another
  bool has_extension; // its name, which chooses it for a file
  Node *(*parse)(Unit *unit);
  // What a name means if the program does not bind it and it is no primitive (NULL if nothing); or
  // NULL.
  Node *(*predefined)(Unit *unit, const Symbol *name, Span span);
  const Hints *hints;
  void (*list_library)(const char *dialect,
                       Text *out); // its names, each with a space after it; or NULL
  bool binds_late;                 // in a session, earlier code sees later definitions
  bool keeps_definitions;          // as a Racket module does, so their values need never be freed
  bool has_semantics;              // --pass and --scope apply to it
  bool binders_wait;               // when arguments do
  bool stops_at_unbound;           // an unbound name is an error before the program runs
  // Whatever is raised is a record of the table of constructors, even if the runtime raises it.
  bool has_own_exceptions;
  const Spelling *spellings;
  // For a notation in which another line could continue a complete entry; otherwise NULL.
  EntryEnd (*entry_end)(Unit *unit);
};

extern const Notation notations[NOTATION_COUNT];

const Notation *notation_of_file(const char *path);

bool is_named_like_source(const char *path);

// A #lang line counts for more than the file's name.
const Notation *notation_of_text(const char *text, const Notation *otherwise);

// The message for a name that only the notation's original has.
const char *lack_of(Unit *unit, const Symbol *name);

// Whether the program could leave a name unbound and still use it.
bool is_built_in(const Unit *unit, const Symbol *name);

// How a recursive binding is implemented.
typedef enum { REC_BOX, REC_THUNK, REC_DELAY, REC_EXPAND } RecStrategy;

// These report an error by a longjmp to unit->messages.escape.
Node *parse_program(Unit *unit);
Node *resolve_names(Unit *unit, Node *program);
Node *apply_rec_strategy(Unit *unit, Node *program, RecStrategy strategy);
void show_as_lambdas(Unit *unit, Node *program, Text *out);

// After resolve_names. Without `optimises` it keeps to what a lecture would draw.
Node *apply_passing(Unit *unit, Node *program, bool optimises);

// After resolve_names: the first place where the program changes a variable or data, or NULL.
const Node *find_assignment(Node *program);

// For continuations, after that. The first sets unit->may_resume.
void find_escapes(Unit *unit, Node *program);
Node *add_prompts(Unit *unit, Node *program);
Node *split_definitions(Unit *unit, Node *program);
bool may_return_twice(const Unit *unit, Node *node);
bool mentions_call_cc(Node *node);

// Gives a name the meaning that an earlier entry of a session gave it. Call before parsing.
void declare_global(Unit *unit, const char *name, int global, const Constructor *constructor);

// Prints a tree in the curly notation.
void show_tree(Unit *unit, Node *program, Text *out);

// Likewise on one line, but what the program has as text is quoted from `source`.
void show_synthetic(Unit *unit, Node *node, const char *source, Text *out);

#endif
