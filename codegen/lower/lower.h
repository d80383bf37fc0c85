// What lower.c shares with the two ways to represent environments.
#ifndef CODEGEN_LOWER_LOWER_H
#define CODEGEN_LOWER_LOWER_H

#include "codegen/codegen.h"
#include "frontend/layout.h"
#include "frontend/rewrite/rec_order.h"

typedef struct Lowering Lowering;

typedef struct {
  Atom (*read)(Lowering *lowering, const Node *reference);
  void (*write)(Lowering *lowering, const Node *reference, Atom value);
  Atom (*lambda)(Lowering *lowering, const Node *lambda);
  Atom (*binder)(Lowering *lowering, const Node *binder);
} Environments;

extern const Environments frame_environments;   // frames.c
extern const Environments lexical_environments; // lexical.c

// dynamic.c: what the frames of frames.c do otherwise under dynamic scope.
Atom open_named_frame(Lowering *lowering, const Node *owner);
Atom search_by_name(Lowering *lowering, const Node *reference, Primitive search, Atom value);
void pass_frame(Lowering *lowering, const Node *call);

// Where statements are going.
typedef struct {
  Function *function;
  Block *block;
  int size, depth; // of the function so far
} Place;

struct Lowering {
  Unit *unit;
  Program *program;
  LowerOptions options;
  const Environments *environments;
  Place here;
  VEC(Place) suspended;
  Atom *values; // by variable id, for those that live in no frame
  Atom frame;
  IdTable shared_literals; // by the symbol of their text
  Layout layout;           // with frames
  RecOrder rec_order;      // without
};

// An operand's value comes back to the expression around it. A tail's value is that expression's.
Atom lower_operand(Lowering *lowering, const Node *node);
Atom lower_tail(Lowering *lowering, const Node *node);

Site *site_of(Lowering *lowering, const Node *node, const char *name);
Atom lower_operation(Lowering *lowering, Site *site, Primitive id, Atoms operands);
Atom lower_primitive(Lowering *lowering, const Node *at, Primitive id, Atoms operands);

Site *unbound_site(Lowering *lowering, const Node *name);

// Fails at run time, naming the variable, unless the value is there.
Atom lower_check(Lowering *lowering, const Node *reference, Primitive check, Atom value);

// What the inspector knows the node by.
Atom number_of(const Lowering *lowering, const Node *node);

// Tells the inspector, if the program is observed.
void lower_sighting(Lowering *lowering, const Node *at, Primitive sighting, Atoms operands);

// Gives a variable that lives in no frame its value.
void lower_binding(Lowering *lowering, const Node *at, const Variable *variable, Atom value);

// Each time that a right side of a let returns, all its variables are new. So if one may return
// twice, they are all evaluated before any is bound. Otherwise this gives no values.
Atoms lower_values_early(Lowering *lowering, const Node *binder);

// Fills in `function` from a lambda. `receive` is told of each argument, after `begin`.
typedef struct {
  void (*begin)(Lowering *lowering, const Node *lambda);
  void (*receive)(Lowering *lowering, const Node *lambda, const Variable *parameter, Atom value);
} Prologue;

void lower_function(Lowering *lowering, const Node *lambda, Function *function, Prologue prologue);

// Statements go into the function that was entered last, until it is left with its value.
void enter_function(Lowering *lowering, Function *function);
void leave_function(Lowering *lowering, Atom value);

// parts.c. If the function has grown large, the first goes on in a new one that the old one calls.
// The second ends all parts that were begun since `suspended` had this count.
void split_if_large(Lowering *lowering, const Node *at);
Atom leave_parts(Lowering *lowering, int outer_places, Atom value);

// constants.c
Atom lower_constant(Lowering *lowering, Constant constant);

// demand.c
Atom lower_demand(Lowering *lowering, const Node *node, Atom held);

// late.c
bool is_bound_late(const Lowering *lowering, const Variable *variable);
Atom read_late(Lowering *lowering, const Node *reference);
Atom write_late(Lowering *lowering, const Node *assignment, Atom value);

// calls.c
Atom lower_call(Lowering *lowering, const Node *call);
Atom primitive_as_value(Program *program, const Node *node);

#endif
