// The intermediate representation, in A-normal form: every operand is an atom, every result has
// a name, and the order of evaluation is the order of the statements.
//
// These structures hold the program and nothing else. What a pass works out for its own use is in
// a table of its own, by id.
#ifndef CODEGEN_IR_H
#define CODEGEN_IR_H

#include "frontend/tree.h"

#include <limits.h>

typedef struct Var Var;
typedef struct Stmt Stmt;
typedef struct Function Function;
typedef struct Join Join;
typedef VEC(Var *) Vars;
typedef VEC(Function *) Functions;

// Statements that run in order. The last gives the block its value.
typedef VEC(Stmt *) Block;

// A statement of the library has no place of its own. Its errors point at the program's call.
enum { IN_LIBRARY = -1 };

#define LIBRARY_SPAN ((Span){IN_LIBRARY, IN_LIBRARY})

// Where a statement came from, and what to say if it fails.
typedef struct {
  int offset;              // or IN_LIBRARY
  int end;                 // of its expression
  const char *name, *note; // or NULL
  int id;
} Site;

// A number, a string or quoted data, which is built on the heap when the program starts.
typedef struct {
  Constant constant;
  Kinds kinds;
  int global;
} Literal;

typedef struct {
  Primitive id;
  const char *name;
  bool takes_none;
  int index; // in Program.primitives
} PrimitiveValue;

typedef enum {
  ATOM_NONE,
  ATOM_VAR,
  ATOM_SMALL,
  ATOM_CHARACTER,
  ATOM_TRUE,
  ATOM_FALSE,
  ATOM_EMPTY,
  ATOM_UNIT,
  ATOM_UNSET,
  ATOM_MISSING,
  ATOM_LITERAL,
  ATOM_PRIMITIVE,
  // The rest are not values of the language.
  ATOM_INDEX, // a plain C integer
  ATOM_CONSTRUCTOR,
  ATOM_NO_FRAME,
  ATOM_SELF, // the closure that was called
  ATOM_CODE, // a function without its environment
} AtomKind;

typedef struct {
  AtomKind kind;
  union {
    int64_t number;
    Var *var;
    const Literal *literal;
    const PrimitiveValue *primitive;
    const Constructor *constructor;
    Function *code;
  };
} Atom;

typedef VEC(Atom) Atoms;

// The form of a record is the number of its constructor; that of a tuple of n parts is -n. This is
// a range of them, which is empty if it ends before it starts.
typedef struct {
  int first, last;
} Forms;

#define ANY_FORM ((Forms){INT_MIN, INT_MAX})
#define NO_FORM ((Forms){INT_MAX, INT_MIN})

// Each variable is given its value in one place, and keeps it.
struct Var {
  int id;
  Kinds kinds;        // that its value may have
  Forms forms;        // likewise, if it is a record or a tuple
  const char *name;   // in the source, or NULL
  Function *function; // that it names, or NULL
  Join *join;         // that it labels, or NULL
  bool is_definition; // the program defines it at its top level
  bool unboxed;       // holds the bits of a float; see opt/numbers/unbox.c
  enum { ON_HEAP, STATIC_PLACE, GIVEN_BACK } storage; // of the object that its statement makes
  int place; // which static one; see opt/memory/static_objects.c
};

typedef enum {
  STMT_COPY,      // result = operand
  STMT_PRIMITIVE, // result = primitive(operands)
  STMT_CALL,      // result = first operand(the others)
  STMT_IF,        // result = if operand then block else block; the operand is a boolean
  STMT_SWITCH,    // result = the block for the constructor of the operand, a record
  STMT_JOIN,      // result = the scope, or the body if the scope jumps there
  STMT_JUMP,      // to the join that the first operand labels, with the others for its parameters
  STMT_FUNCTIONS, // makes functions that all see each other; has no result
} StmtKind;

typedef struct {
  Constructors labels; // none in the last, which takes all the others
  Block block;
} Case;

// A place inside a function where several paths meet, or where a loop begins again. It is like a
// local function that is only tail-called, but it costs a goto. A jump to it is the last thing that
// its scope or its body does.
struct Join {
  Var *label;
  Vars parameters;
  Block scope, body;
  bool loops; // the body jumps to it too
};

struct Stmt {
  StmtKind kind;
  Var *result;
  Atoms operands;
  Site *site;
  const char *comment; // for readers of the C, or NULL
  union {
    Primitive primitive;
    struct {
      int arity;    // how many arguments, counting those packed in a tuple
      bool chained; // calls the callee's chain entry; see opt/calls/chain.c
      bool adapted; // has an argument for each parameter of a variadic callee; see
                    // opt/simplify/fold.c
      bool guarded; // gives ATOM_MISSING if the callee raises, so it is never inlined
      // What opt/flow/flow.c has proved of the callee.
      bool cannot_fail;       // it is a function of this arity
      Functions *targets;     // all the code that it can be, if that is little; or NULL
      unsigned chain_lengths; // that it may have if it is a function, as a set; 0 is no chain
    } call;
    struct {
      Block then, otherwise;
    } branch;
    VEC(Case) cases;
    Join *join;
    Functions functions;
  };
};

struct Function {
  int id;
  Var *name;
  Vars parameters;
  int arity;     // counting every parameter
  int optional;  // how many a call may leave out
  bool has_rest; // the last is a list of all further arguments
  bool shares;   // see Node
  Block body;
  Span span;
  const char *source_name;  // for messages, or NULL
  bool is_inner;            // it is what the function of that name returns
  const char *role;         // what the compiler made it for, or NULL if the program has it
  bool in_library, is_cold; // see Node
  bool is_builtin;          // likewise, and so is a part of a large function
  bool runs_once;           // the top level, or a part of it
  bool is_root;             // closed by construction: the top level, and every function at -O0

  Function *chain;      // takes the arguments of nested functions at once, or NULL
  Function *chained_to; // the reverse
};

typedef enum {
  LEVEL_OPTIMISED, // -O2
  LEVEL_FLAT,      // -Og: flat closures, and nothing else
  LEVEL_FRAMES,    // -O0: the textbook's chains of frames
} Level;

typedef struct {
  Arena *arena;
  Source source;
  RcfStyle style;
  Constructors constructors;
  bool curry, in_session, has_library, keeps_definitions;
  bool has_own_exceptions; // see Notation
  bool waits;              // arguments are passed by name or by need
  Level level;

  Function *main;
  Functions roots; // see Function.is_root
  Vars vars;       // by id
  VEC(Literal *) literals;
  VEC(PrimitiveValue *) primitives;
  VEC(Span) inlined; // functions whose bodies have been copied into others, for --explain
  int function_count, site_count, global_count;
} Program;

Atom var_atom(Var *var);
Atom small_atom(int64_t number);
Atom index_atom(int64_t index);
Atom boolean_atom(bool truth);
Atom plain_atom(AtomKind kind);
bool same_atom(Atom a, Atom b);
Var *atom_var(Atom atom);           // or NULL
Function *atom_function(Atom atom); // that it names, or NULL
Kinds atom_kinds(Atom atom);
Forms atom_forms(Atom atom);

Var *new_var(Program *program, const char *name);
Var *new_var_like(Program *program, const Var *original); // in name and in what it may hold
Join *new_join(Program *program);
Function *new_function(Program *program, const char *name, Span span);
Function *new_function_like(Program *program, const Function *original); // in name and place
Site *new_site(Program *program, Span span, const char *name);
Span span_of(const Site *site);
Site *site_of_function(Program *program, const Function *function);

// ATOMS(a, b) is a list of operands to be copied by the functions below.
#define ATOMS(...) ((Atoms){(Atom[]){__VA_ARGS__}, COUNT_OF(((Atom[]){__VA_ARGS__})), 0})
#define NO_ATOMS ((Atoms){0})

// Each appends a statement with a new result.
Stmt *add_stmt(Program *program, Block *block, StmtKind kind, Site *site, Atoms operands);
Atom add_primitive(Program *program, Block *block, Primitive id, Site *site, Atoms operands);
Atom add_call(Program *program, Block *block, Site *site, Atom callee, Atoms arguments);
Stmt *add_function(Program *program, Block *block, Function *function);
Stmt *add_join(Program *program, Block *block, Join *join);
Stmt *add_jump(Program *program, Block *block, const Join *join, Atoms arguments);

// Makes `value` the value of the block.
void end_block(Program *program, Block *block, Atom value);

void make_copy(Program *program, Stmt *stmt, Atom value); // of a statement that did more

// The row of a statement's primitive. Any other statement has an empty one.
static inline const PrimitiveInfo *row_of(const Stmt *stmt) {
  return &primitive_table[stmt && stmt->kind == STMT_PRIMITIVE ? stmt->primitive : NO_PRIMITIVE];
}

bool is_primitive(const Stmt *stmt, Primitive id); // false of NULL
bool makes_call(const Stmt *stmt);                 // it may run a function of the program

bool has_fixed_arity(const Function *function);

// Whether a call with this many arguments can go straight to the function's code.
bool takes_exactly(const Function *function, int count);

// The function that a call names, if the call has the right number of arguments; or NULL.
Function *named_callee(const Stmt *stmt);
bool is_self_call(const Function *function, const Stmt *stmt); // with no handler around it

// The function whose name this one goes by: for a chain entry, the one it belongs to.
const Function *namesake(const Function *function);

// Whether a primitive's operands are known to be of the kinds it takes.
bool operands_fit(const Stmt *stmt);

bool has_blocks(const Stmt *stmt); // it is an if, a switch or a join

// Where a jump goes; NULL for any other statement.
Join *jump_target(const Stmt *stmt);

// The blocks that it may run, in order; NULL past the last.
Block *inner_block(const Stmt *stmt, int index);

#define EACH_BLOCK(block, stmt)                                                         \
  for (int block##_at = 0, block##_go = 1; block##_go && inner_block(stmt, block##_at); \
       block##_at++)                                                                    \
    for (Block *block = (block##_go = 0, inner_block(stmt, block##_at)); !block##_go;   \
         block##_go = 1)

// Calls `visit` on each statement, inside their blocks too but not inside nested functions.
void each_stmt(Block block, void (*visit)(Stmt *stmt, void *context), void *context);

// The same, inside nested functions too.
void each_nested_stmt(Block block, void (*visit)(Stmt *stmt, void *context), void *context);

// Every function, outer ones first.
Functions all_functions(Program *program);

#endif
