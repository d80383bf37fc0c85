// The core tree: the small language that every notation is parsed into.
//
//   {rec {f {fun {n} n}} {f 5}}    is    REC(f = LAMBDA(n, VARIABLE n),
//                                            CALL(VARIABLE f, CONSTANT 5))
//
// Start with NodeKind, and with the union in Node. The flags around them each serve one feature,
// and are all false in a program like this one.
#ifndef FRONTEND_TREE_H
#define FRONTEND_TREE_H

#include "frontend/text/scanner.h"
#include "frontend/unit.h"

#include <stdint.h>

#define SMALL_MAX (INT64_MAX / 2)
#define SMALL_MIN (INT64_MIN / 2)

typedef struct Node Node;
typedef VEC(Node *) Nodes;
typedef VEC(Variable *) Variables;

struct Variable {
  Symbol *name;
  Span span;
  int id;
  bool hidden; // made by the compiler: it has no name in the program and no place in a frame
  const Constructor *constructor; // that it also names in patterns, or NULL

  // What the program says of it, filled in by resolve.c.
  bool used;
  bool assigned;
  bool is_global; // defined at the top level of a session
  int global;
  const Node *owner; // the binder or function that binds it
  int binding_index; // in a NODE_REC
};

typedef enum {
  CONSTANT_SMALL,
  CONSTANT_NUMERAL, // any other number, as text
  CONSTANT_STRING,
  CONSTANT_DATUM,       // a symbol, a character or quoted data, as text; see runtime/data/literal.c
  CONSTANT_CONSTRUCTOR, // no value, but an operand of the primitives of records
  CONSTANT_TRUE,
  CONSTANT_FALSE,
  CONSTANT_EMPTY,
  CONSTANT_UNIT,
} ConstantKind;

typedef struct {
  ConstantKind kind;
  union {
    int64_t small;
    String text;
    const Constructor *constructor;
  };
} Constant;

typedef struct {
  Variable *variable; // NULL for an expression between top-level definitions
  Node *value;
} Binding;

typedef VEC(Binding) Bindings;

// The last arm of a switch has no labels, and takes every other constructor.
typedef struct {
  Constructors labels;
  Node *body;
} Arm;

typedef VEC(Arm) Arms;

typedef enum {
  NODE_CONSTANT,
  NODE_NAME, // until resolve.c has run; after that, a name that is unbound
  NODE_VARIABLE,
  NODE_PRIMITIVE,
  NODE_LAMBDA,
  NODE_CALL,
  NODE_IF,
  NODE_SWITCH,    // chooses an arm by the constructor of a record
  NODE_LET,       // binds in parallel, in a new frame
  NODE_REC,       // makes the frame first, then fills it in order
  NODE_TEMPORARY, // binds hidden variables in order, without a frame
  NODE_ASSIGN,
  NODE_SEQUENCE,
} NodeKind;

// What to say of a name that nothing binds.
typedef struct {
  const char *message;
  const char *advice; // or NULL
} Unbound;

// What a function is for. Under dynamic scope, all but the first keep their own environment.
typedef enum {
  ROLE_FUNCTION,
  ROLE_BLOCK,   // part of a form such as try, which the runtime calls at once
  ROLE_WAITING, // an expression that is evaluated when its value is demanded
} Role;

struct Node {
  NodeKind kind;
  Span span;
  bool synthetic;   // not in the program's text; `span` is only where its errors point
  bool builtin;     // a function, frame or assignment that is the compiler's own, and is not shown
  bool in_library;  // its errors point at the program's call of the function that it is in
  bool is_demanded; // it may give a shared variable or a waiting expression, but a value is needed
  int depth;
  int id;
  const Unbound *unbound; // of a name, or of a global that no entry of a session has defined yet
  union {
    Constant constant;
    struct {
      Symbol *symbol;
      const char *advice; // from the parser, should it be unbound; or NULL
    } name;
    struct {
      Variable *variable;
      bool may_be_unfilled; // it is inside a right side that runs before the variable's own is done
    } reference;
    struct {
      Primitive id;
      const char *name;
      bool takes_none; // a sum or product that may have no operands
    } primitive;
    struct {
      Variables parameters;
      Node *body;
      const char *name;      // of the binding that it is the value of, or NULL
      bool is_inner;         // it is the body of a function, and has the name of that one
      Span body_span;        // as written, which patterns may make differ from the body's own
      Span later_parameters; // for x in ML's `fun x y z -> e`, "y z"
      bool is_cold;          // it is seldom called, so its code should be short rather than fast
      int optional;          // how many parameters, before any rest, a call may leave out
      Role role;
      bool shares;   // its arguments may be shared variables or waiting expressions
      bool has_rest; // the last parameter is a list of all further arguments
    } lambda;
    struct {
      Node *callee;
      Nodes arguments;
      bool right_to_left;
      const char *advice; // for when the callee is no function, or NULL
    } call;
    struct {
      Primitive tester; // turns the test's value into a boolean, or fails
      const char *name;
      Node *test, *then, *otherwise;
    } branch;
    struct {
      Node *subject; // sure to give a record
      Arms arms;
    } choice;
    struct {
      Bindings bindings;
      Node *body;
      bool top_level;
      bool is_definitions; // inside a body; see rewrite/resumption.c
      bool only_if_used;   // a notation's initial environment
      bool is_round;       // of a for loop, whose counter it binds
      bool is_strict;      // its right sides never wait
      Symbol *hides;       // for unlet, which binds nothing; otherwise NULL
    } binder;
    struct {
      Node *target; // a name or a variable
      Node *value;
    } assign;
    Nodes sequence;
  };
};

Variable *new_variable(Unit *unit, Symbol *name, Span span);
Variable *new_hidden_variable(Unit *unit, const char *label, Span span);

// While a name is bound it is no keyword. A parser passes 1 as a scope opens and -1 as it closes.
void shadow_bindings(Bindings bindings, int change);
void shadow_parameters(Variables parameters, int change);

Node *new_constant(Unit *unit, Span span, ConstantKind kind);
Node *new_small(Unit *unit, Span span, int64_t value);
Node *new_number(Unit *unit, Span span, const char *numeral);
Node *new_string(Unit *unit, Span span, String string);
Node *new_constructor_constant(Unit *unit, Span span, const Constructor *constructor);
Node *new_name(Unit *unit, Span span, Symbol *symbol);
Node *new_reference(Unit *unit, Span span, Variable *variable);
Node *new_primitive(Unit *unit, Span span, Primitive id, const char *name);
Node *new_lambda(Unit *unit, Span span, Variables parameters, Node *body);
Node *new_lambda1(Unit *unit, Span span, Variable *parameter, Node *body);
Node *new_call(Unit *unit, Span span, Node *callee, Nodes arguments);
Node *new_if(Unit *unit, Span span, Primitive tester, const char *name, Node *test, Node *then,
             Node *otherwise);
Node *new_switch(Unit *unit, Span span, Node *subject, Arms arms);
Node *new_binder(Unit *unit, Span span, NodeKind kind, Bindings bindings, Node *body);
Node *new_binder1(Unit *unit, Span span, NodeKind kind, Variable *variable, Node *value,
                  Node *body);
Node *new_definitions(Unit *unit, Span span, Bindings bindings, Node *body); // inside a body
Node *new_sequential_let(Unit *unit, Span span, Bindings bindings, Node *body);
Node *new_assign(Unit *unit, Span span, Node *target, Node *value);
Node *new_sequence(Unit *unit, Span span, Nodes steps);

// A call of a primitive with up to two operands; NULL stands for none.
Node *new_operation(Unit *unit, Span span, Primitive id, const char *name, Node *first,
                    Node *second);

// Prints the value of a top-level expression.
Node *new_answer(Unit *unit, Node *expression, bool is_last);

// `left and right`, or `left or right`.
Node *new_connective(Unit *unit, Span span, bool is_and, const char *name, Node *left, Node *right);

// Makes the expressions among top-level forms print their values.
void add_answers(Unit *unit, Bindings forms, bool end_program);

// Definitions that all see each other, with expressions between them, and then `rest` if it is not
// NULL. NULL if there is nothing at all.
Node *new_top_level(Unit *unit, Bindings forms, Node *rest);

// Bindings that the compiler puts around a whole program, if there are any.
Node *around_program(Unit *unit, NodeKind kind, Bindings bindings, Node *program);

// Marks a node as synthetic and returns it.
Node *synthetic(Node *node);
Node *builtin(Node *node); // and as builtin

// Numbers a new constructor. Of `fields`, all but the numbers and the parent's fields are filled
// in.
Constructor *new_constructor(Unit *unit, Constructor fields, const Constructor *parent);

Nodes nodes_of(Unit *unit, Node *first, Node *second);
Span span_from(int start, Span last);

// Children in the order of the text; NULL past the last.
Node **node_child(Node *node, int index);

#define EACH_CHILD(child, node)                                                        \
  for (int child##_at = 0, child##_go = 1; child##_go && node_child(node, child##_at); \
       child##_at++)                                                                   \
    for (Node **child = (child##_go = 0, node_child(node, child##_at)); !child##_go; child##_go = 1)

bool is_binder(const Node *node);
bool is_recursive(const Variable *variable);
bool is_top_level(const Variable *variable);
bool opens_frame(const Node *node);
Binding binding_of(const Variable *recursive);
bool is_bound_to_builtin(const Variable *variable); // as the functions of a struct are

static inline bool binds_function(Binding binding) {
  return binding.variable && binding.value->kind == NODE_LAMBDA;
}

static inline bool is_variadic(const Node *lambda) {
  return lambda->lambda.optional > 0 || lambda->lambda.has_rest;
}

Kinds constant_kinds(Constant constant);

// Whether a node calls a primitive directly, with a number of operands that it takes.
bool is_direct_operation(const Node *node);

// The primitive that a node calls directly, or NO_PRIMITIVE.
Primitive called_primitive(const Node *node);

#endif
