// What the frontend keeps while it reads one program: its names, and its way to report problems.
#ifndef FRONTEND_UNIT_H
#define FRONTEND_UNIT_H

#include "frontend/primitive.h"
#include "frontend/text/source.h"

#include <setjmp.h>

enum {
  NESTING_LIMIT = 50000,
  // A long chain, such as a cond or a sum, is flat to its author but deep as a tree.
  TREE_DEPTH_LIMIT = 5 * NESTING_LIMIT + 10,
};

typedef struct Variable Variable;
typedef struct Notation Notation;
typedef struct Declarations Declarations;

// A name, stored once, with what it means to the parser at the point being read.
typedef struct {
  const char *text;
  int id;
  int bound;           // by how many enclosing binders
  int keyword;         // the parser's own code for it, or 0
  bool names_variable; // anywhere in the program
  bool is_free;        // it is mentioned where no binder around binds it
  Primitive primitive; // that it names, or NO_PRIMITIVE
} Symbol;

// What makes the records of a struct or of a variant. A data type is one too: the parent of its
// variants, which makes no records itself.
typedef struct {
  const char *name;
  const char *fields; // their names, separated by spaces, the parent's first
  int field_count;
  int number; // in Unit.constructors
  int parent; // likewise, or -1
  int last;   // of its descendants, or -1 if they are not numbered together
  RcfOpacity opacity;
  bool is_type, is_error;
  bool in_library; // if it is an exception of ML, the runtime may make one too
} Constructor;

typedef VEC(Constructor *) Constructors;

typedef struct {
  int offset;
  const char *message, *advice;
} Warning;

typedef enum { PASS_VALUE, PASS_REFERENCE, PASS_NAME, PASS_NEED } Passing;

// What any entry of a session has done so far, which later entries must allow for.
typedef struct {
  bool captures; // a continuation
  bool shares;   // has a refun
  bool copies;   // before that, had a function that passes a variable to another
} SessionUses;

// Some of a program's text inside a test file: a datum, or the inside of a string.
typedef struct {
  Span span;
  bool in_string;
} Piece;

// An unquote such as ,twice and the text that it stands for.
typedef struct {
  Span unquote;
  Piece piece;
} Splice;

// The program of one test. It is read where it stands, so positions are those of the file.
typedef struct {
  VEC(Piece) pieces;
  VEC(Splice) splices;
} Excerpt;

// A name that nothing in the program binds, and that the notation does not have.
typedef struct {
  const Symbol *name;
  const char *message;
  bool is_callee;
} UnknownName;

// What the command line says that programs mean.
typedef struct {
  bool curry; // a call may have too few or too many arguments
  Passing passing;
  bool is_dynamic; // in scope
} Semantics;

typedef struct {
  bool warnings_are_errors;
  bool holds_warnings; // until the program has run; see unit_release_warnings
  bool quiet;          // nothing is reported
  jmp_buf escape;      // where an error lands
  bool ended_early;    // the error was that the text stopped
  int error_offset;
  const char *error;     // its message
  const Symbol *doubted; // an unknown word that may have begun a form, around the point being read
  VEC(UnknownName) unknown_names;
  VEC(Warning) warnings;
  const char *latest_file; // that a message was about
} Messages;

typedef struct {
  Symbol **slots;
  int capacity;
  int count; // of all symbols, interned or not
  VEC(Symbol *) interned;
} SymbolTable;

// What an entry of a REPL has from the earlier ones, and leaves for the later.
typedef struct {
  SessionUses uses;
  VEC(Variable *) inherited;        // the globals that earlier entries defined
  VEC(Variable *) defined;          // by this one
  Constructors constructors;        // of earlier entries
  Arena *lasting;                   // memory that outlives the entry
  const Declarations *declarations; // ML's names, types and modules so far, or NULL
  bool declares;                    // this entry has added to them
} SessionLinks;

typedef struct {
  Arena *arena;
  Source source;
  const Excerpt *excerpt; // or NULL for the whole source
  const Notation *notation;
  const char *dialect; // the name after #lang, or NULL
  RcfStyle style;
  Semantics semantics;
  Messages messages;
  SymbolTable symbols;

  bool in_session; // an entry of a REPL: top-level variables are globals that outlive it
  bool is_replay;  // a session's entries as one program, in which a name may be defined again
  SessionLinks session;

  bool in_library; // the nodes that are being made are
  bool has_library;
  bool may_resume; // a continuation may be called after its expression has given a value
  VEC(Span) gaps;  // between tokens, where they may hold comments
  Constructors constructors;
  int nesting;
  int node_count, variable_count, global_count;
} Unit;

static inline bool arguments_wait(const Unit *unit) {
  return unit->semantics.passing >= PASS_NAME;
}

// symbols.c
Symbol *new_symbol(Unit *unit, const char *text);
Symbol *intern_bytes(Unit *unit, const char *bytes, size_t length);
Symbol *intern(Unit *unit, const char *text);

// Whether a word is in a list of words with a space or a newline between them.
bool is_listed(const char *words, const char *word);

// Interns each word of a space-separated list; NULL after the last.
Symbol *intern_next_word(Unit *unit, const char **words);

// unit.c. The source text of a span on one line, shortened to about `limit` characters.
const char *unit_excerpt(Unit *unit, Span span, size_t limit);

void unit_report(Unit *unit, Severity severity, int offset, const char *message);
void unit_advise(Unit *unit, const char *note);
_Noreturn void unit_stop(Unit *unit);
_Noreturn void unit_fail(Unit *unit, int offset, const char *format, ...) PRINTF_LIKE(3);
_Noreturn void unit_fail_with_note(Unit *unit, int offset, const char *message, const char *note);
_Noreturn void unit_fail_unclosed(Unit *unit, int offset, const char *what);
_Noreturn void unit_refuse(Unit *unit, int offset, const char *feature);

// For what the Racket notation has, and the one being read lacks.
extern const char racket_advice[];
_Noreturn void refuse_outside_racket(Unit *unit, int offset, const char *feature);
_Noreturn void refuse_racket_module(Unit *unit, int offset);

void unit_warn(Unit *unit, int offset, const char *message, const char *advice);

// A warning of something that may well be meant, so -Werror does not stop at it.
void unit_caution(Unit *unit, int offset, const char *message, const char *advice);

// Whether -Werror is off and a warning already gives this very advice.
bool unit_has_advised(const Unit *unit, const char *advice);

// Reports the warnings that were held back, but for what the run's error and its note have said.
void unit_release_warnings(Unit *unit, const char *error, const char *note);

void unit_note_gap(Unit *unit, int start, int end);

void unit_check_nesting(Unit *unit, int offset, int depth);

// Parsers bracket each nested construct with these.
void unit_nest(Unit *unit, int offset);
void unit_unnest(Unit *unit);

#endif
