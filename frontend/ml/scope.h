// What ML's names mean at the point being read, and what its modules hold.
#ifndef FRONTEND_ML_SCOPE_H
#define FRONTEND_ML_SCOPE_H

#include "frontend/tree.h"
#include "support/id_table.h"

// A name can mean one thing of each of these sorts at once.
typedef enum {
  SORT_VALUE,
  SORT_CONSTRUCTOR,
  SORT_FIELD,
  SORT_TYPE,
  SORT_MODULE,
  SORT_SIGNATURE,
  SORT_COUNT
} Sort;

typedef struct Meaning Meaning;
typedef VEC(Meaning *) Meanings;

// A variant or a record.
typedef struct {
  int number;       // of the variants' parent, or of what makes the records, in Unit.constructors
  const char *path; // of the module that declares it, as in "Outer.Inner."
  Meanings members; // its constructors or its fields
} Type;

// A module or a signature. Later members hide earlier ones.
typedef struct {
  Meanings members;
  bool is_library;
} Structure;

typedef enum {
  ORIGIN_PROGRAM,
  ORIGIN_LIBRARY,
  ORIGIN_PRIMITIVE,
  ORIGIN_PARSER, // such as && and max, which values.c writes out
  ORIGIN_LACKING,
} Origin;

// A session keeps these, so they point at nothing that belongs to one entry.
struct Meaning {
  Sort sort;
  const char *name;
  const Type *type; // that it is, or is a member of, or that a value is known to have; or NULL
  union {
    struct {
      Origin origin;
      const char *target; // the variable in the core tree, or else its name in messages
      int first_global;   // of the entry of a session that defines the variable
      Primitive primitive;
      int arity;          // of a primitive
      const char *module; // of the library, and the definition's place in the library's text
      Span text;
      bool is_being_defined; // by a `let rec`, so it may have no value yet
      bool is_recent;        // older OCaml lacks it too, so `open` hides nothing behind it
    } value;
    struct {
      int number;           // in Unit.constructors
      const Type *record;   // its argument, if that is declared in braces; or NULL
      const char *identity; // of a local exception: the variable that tells its instances apart
    } constructor;
    struct {
      int index;
      bool is_mutable;
    } field;
    Structure *structure;
  };
};

// One meaning of a name, over those that it hides.
typedef struct Layer {
  Meaning *meaning;
  const struct Layer *below;
} Layer;

typedef struct {
  Unit *unit;
  Arena *lasting; // for meanings, types and structures
  IdTable names;  // by symbol
  Meanings bound; // all that are in scope, oldest first
} Names;

Names new_names(Unit *unit);
Meaning *new_meaning(Names *names, Sort sort, const char *name);
Structure *new_structure(Names *names);
void add_member(Names *names, Structure *structure, Meaning *member);

// A scope ends by going back to the count of `bound` that it began with.
void bind_meaning(Names *names, Meaning *meaning);
void bind_meanings(Names *names, Meanings meanings);
void leave_scope_to(Names *names, int count);
void open_structure(Names *names, const Structure *structure);

// The library's names that start with _ are its own.
bool is_private(const Names *names, const Structure *structure, const Meaning *member);

// These give NULL if there is none.
const Layer *layers_of(Names *names, Sort sort, const Symbol *name);
Meaning *member_of(Names *names, const Structure *structure, Sort sort, const Symbol *name);
const Meaning *member_of_type(const Type *type, Sort sort, const Symbol *name); // which may be NULL

#endif
