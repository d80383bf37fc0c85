// What ML's names mean at the point being read, and what its modules hold.
//
//   module M = struct let x = 1 end                let M.x = 1
//   open M                              becomes    let y = M.x
//   let y = x
//
// So a module is nothing but a table in the parser, and `open` only changes what names stand for.
#include "frontend/ml/scope.h"

#include <string.h>

// The structures that have a member of some name.
typedef struct Membership {
  const Structure *structure;
  Meaning *member;
  const struct Membership *earlier;
} Membership;

typedef struct {
  const Layer *layers[SORT_COUNT];
  const Membership *memberships;
} NameRow;

static NameRow *row_of(Names *names, const Symbol *name) {
  return id_table_at(&names->names, name->id);
}

Names new_names(Unit *unit) {
  return (Names){.unit = unit,
                 .lasting = unit->session.lasting ? unit->session.lasting : unit->arena,
                 .names = ID_TABLE(unit->arena, NameRow)};
}

Meaning *new_meaning(Names *names, Sort sort, const char *name) {
  Meaning *meaning = NEW(names->lasting, Meaning);
  meaning->sort = sort;
  meaning->name = arena_string(names->lasting, name, strlen(name));
  return meaning;
}

Structure *new_structure(Names *names) {
  return NEW(names->lasting, Structure);
}

void add_member(Names *names, Structure *structure, Meaning *member) {
  NameRow *row = row_of(names, intern(names->unit, member->name));
  Membership *membership = NEW(names->unit->arena, Membership);
  *membership = (Membership){structure, member, row->memberships};
  row->memberships = membership;
  VEC_PUSH(names->lasting, structure->members, member);
}

void bind_meaning(Names *names, Meaning *meaning) {
  const Layer **top = &row_of(names, intern(names->unit, meaning->name))->layers[meaning->sort];
  Layer *layer = NEW(names->unit->arena, Layer);
  *layer = (Layer){meaning, *top};
  *top = layer;
  VEC_PUSH(names->unit->arena, names->bound, meaning);
}

void bind_meanings(Names *names, Meanings meanings) {
  VEC_EACH (meaning, meanings)
    bind_meaning(names, meaning);
}

void leave_scope_to(Names *names, int count) {
  while (names->bound.count > count) {
    const Meaning *meaning = VEC_POP(names->bound);
    const Layer **top = &row_of(names, intern(names->unit, meaning->name))->layers[meaning->sort];
    *top = (*top)->below;
  }
}

bool is_private(const Names *names, const Structure *structure, const Meaning *member) {
  return structure->is_library && member->name[0] == '_' && !names->unit->in_library;
}

void open_structure(Names *names, const Structure *structure) {
  VEC_EACH (member, structure->members) {
    bool gives_way = member->sort == SORT_VALUE && member->value.is_recent &&
                     layers_of(names, SORT_VALUE, intern(names->unit, member->name));
    if (!gives_way && !is_private(names, structure, member))
      bind_meaning(names, member);
  }
}

const Layer *layers_of(Names *names, Sort sort, const Symbol *name) {
  return row_of(names, name)->layers[sort];
}

static Meaning *last_named(Meanings meanings, Sort sort, const Symbol *name) {
  for (int i = meanings.count - 1; i >= 0; i--)
    if (meanings.items[i]->sort == sort && strcmp(meanings.items[i]->name, name->text) == 0)
      return meanings.items[i];
  return NULL;
}

// A structure from an earlier entry of a session is in no row, so it is searched.
Meaning *member_of(Names *names, const Structure *structure, Sort sort, const Symbol *name) {
  const Membership *at = row_of(names, name)->memberships;
  while (at && (at->structure != structure || at->member->sort != sort))
    at = at->earlier;
  Meaning *member = at                        ? at->member
                    : names->unit->in_session ? last_named(structure->members, sort, name)
                                              : NULL;
  return member && !is_private(names, structure, member) ? member : NULL;
}

const Meaning *member_of_type(const Type *type, Sort sort, const Symbol *name) {
  return type ? last_named(type->members, sort, name) : NULL;
}
