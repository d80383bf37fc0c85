// What the parts of the C emitter share.
#ifndef CODEGEN_EMIT_EMIT_H
#define CODEGEN_EMIT_EMIT_H

#include "codegen/codegen.h"
#include "codegen/marks.h"
#include "support/pool.h"

typedef enum {
  TRACK_PLAIN,   // every primitive is a call of the runtime
  TRACK_FAST,    // inline, assuming small integers
  TRACK_GENERAL, // inline, but for arithmetic: where the fast track goes when it is wrong
} Track;

// A statement of float arithmetic; see floats.c.
typedef struct {
  const Stmt *stmt;
  Stmt *const *block; // that it is in
  int size;           // with those that are nested in it
  bool waits;         // to be written where it is used
} Arithmetic;

// What the emitter knows of a variable, and of the statement that defines it.
typedef struct {
  int number;       // in its C name
  Kinds excluded;   // by the checks on the way here
  int label;        // where its statement resumes in the general track
  bool holds_label; // its statement, or one inside it, has a label
  const Function *declared_in, *read_in;
  Arithmetic arithmetic;

  // For a join's label and parameters; see join.c.
  int jumps;                 // that have been written on this track
  Kinds arriving;            // with those jumps
  const Function *double_in; // where it is a C double, so that it stays in a float register
  Vars guarded;              // that a loop checks to be small as it begins
  int search;                // the latest for outer variables that has met it

  // At -Og; see readable.c.
  bool is_nested;   // in the expression that uses it
  const char *text; // that expression, or else its name in the function `named_in`
  const Function *named_in;

  // For tcc; see slots.c.
  Var *slot;     // the variable whose C variable it shares
  int remaining; // uses still ahead
} VarFacts;

typedef struct {
  Var *var;
  Kinds excluded;     // before it
  const Var *indexed; // a vector that the variable has proved to be an index of, or NULL
} Narrowing;

typedef struct {
  const Converted *converted;
  const Program *program;
  EmitOptions options;
  VarFacts *facts;        // by variable id
  int *function_numbers;  // by function id
  int *site_numbers;      // by site id; 0 until it is written
  int *primitive_numbers; // likewise, by index
  int var_count, label_count, join_count, search_count, site_count, primitive_count;
  Text sites, primitives; // the rows of their tables
  struct Roots *roots;    // see roots.c; NULL unless the program keeps its roots

  // The function being written.
  Function *function;
  Arena scratch; // for its pieces of text
  Text body;
  const Function *rebuilt; // whose closure takes the place of its own, or NULL
  Track track;
  int indent, offset;
  Span span;       // of the statement being written
  Pool names;      // that are taken, at -Og
  int temporaries; // likewise
  bool loops;      // back to its start
  bool reachable, finds_entry, swaps, shares_slots, waits, calls_back;
  struct {
    const char *label;
    size_t start, end; // in the body
  } last_goto;
  Vars locals;
  VEC(Narrowing) narrowings;
} Emitter;

// Where a statement's value goes.
typedef struct {
  enum { TO_NOWHERE, TO_VARIABLE, TO_CALLER } kind;
  Var *var;
} Destination;

// For a table of how C spells the values of an enum.
#define ENUMERATOR(name) [name] = #name

// text.c
const char *format(Emitter *emitter, const char *pattern, ...) PRINTF_LIKE(2);
void add_c_string(Text *out, const char *bytes, size_t length, bool break_lines);
void add_comment(Text *out, const char *text);
const char *place_text(Emitter *emitter, int offset); // its source, and its offset there
const char *source_name(Emitter *emitter, const SourceFile *file);
const char *constructor_name(Emitter *emitter, const Constructor *constructor);
void add_line_directive(Emitter *emitter, Text *out, int offset);
void line(Emitter *emitter, const char *pattern, ...) PRINTF_LIKE(2);
const char *marked(Emitter *emitter, const char *piece); // as coming from the present statement
const char *linkage(const Emitter *emitter); // of a function, or a table whose address matters
const char *function_name(Emitter *emitter, const Function *function);
const char *code_name(Emitter *emitter, const Function *function);
void add_optional_string(Text *out, const char *string); // after a comma
const char *site_text(Emitter *emitter, const Site *site);
Var *slot_of(const Emitter *emitter, Var *var);
const char *var_name(Emitter *emitter, Var *var);
bool is_double(const Emitter *emitter, const Var *var);
const char *atom_text(Emitter *emitter, Atom atom);
const char *declare(Emitter *emitter, Var *var); // returns its name
void declare_at_top(Emitter *emitter, Var *var);
void deliver(Emitter *emitter, Destination to, const char *expression, const char *comment);

// What is known of a value at this point of the function.
Kinds known_kinds(const Emitter *emitter, Atom atom);
void narrow(Emitter *emitter, Atom atom, Kinds kinds);
void forget_since(Emitter *emitter, int narrowings);
void forget_smallness(Emitter *emitter); // for the rest of the function

// floats.c
void nest_floats(Emitter *emitter, Block block);
bool waits_for_use(const Emitter *emitter, const Stmt *stmt);
const char *real_text(Emitter *emitter, Atom atom); // an unboxed float, as a double

// primitive.c
const char *expand(Emitter *emitter, const char *pattern, const Stmt *stmt, const char *result);
void emit_primitive(Emitter *emitter, const Stmt *stmt, Destination to);
bool is_predicate(const Stmt *stmt);
const char *emit_condition(Emitter *emitter, const Stmt *predicate);
void learn_from_test(Emitter *emitter, const Stmt *predicate, bool outcome);

// call.c
void emit_call(Emitter *emitter, const Stmt *stmt, Destination to);
void emit_closures(Emitter *emitter, Functions functions);
const Function *find_rebuilt(const Emitter *emitter);
void emit_giving_back(Emitter *emitter, const Function *holder); // once its captures are read
bool is_loop(const Function *function);

// Whether some path through the block ends in a statement that passes the test.
typedef bool EndingTest(const Function *function, const Stmt *last);
bool may_end_in(const Function *function, Block block, EndingTest *test);

// Calls `visit` on each variable that the statement itself reads, captures included.
void each_read(const Emitter *emitter, const Stmt *stmt, void (*visit)(Var *var, void *context),
               void *context);

// join.c
void emit_join(Emitter *emitter, const Stmt *stmt, Destination to);
void emit_jump(Emitter *emitter, const Stmt *jump);

// Gives the parameters the statement's operands, after the first, all at once.
void emit_moves(Emitter *emitter, Vars parameters, const Stmt *stmt);

// Those that a join's body reads, and that come from outside it; labels too.
Vars outer_variables(Emitter *emitter, const Join *join);

// roots.c. For programs that keep their roots; in any other, these do nothing.
void start_roots(Emitter *emitter);
void find_roots(Emitter *emitter);                   // of the function being written
Vars keep_roots(Emitter *emitter, const Stmt *stmt); // before a statement; returns those kept
void release_roots(Emitter *emitter, Vars kept);     // after it

// readable.c
bool is_readable(const Emitter *emitter);
const char *readable_name(Emitter *emitter, const Var *var);
void find_nested(Emitter *emitter, Block block, bool is_tail);

// slots.c
void share_slots(Emitter *emitter);

// block.c. These two return the kinds that the block's value may have.
Kinds emit_block(Emitter *emitter, Block block, Destination to);
Kinds emit_branch(Emitter *emitter, const Stmt *stmt, const Stmt *test, int index, Destination to);
void emit_global(Emitter *emitter, Var *var); // stores it, if it is one

// function.c
void add_signature(Emitter *emitter, Function *function, Text *out);
void emit_function(Emitter *emitter, Function *function, Text *out);

// The function whose closure this one is called with, or NULL if it is called without one.
const Function *closure_holder(const Emitter *emitter, const Function *function);

#endif
