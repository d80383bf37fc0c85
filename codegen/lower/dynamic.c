// Dynamic scope. Frames are those of frames.c, but they know their names, each call hands over the
// frame that it is made in, and a variable is searched for when it is needed.
//
//                                       frame = named_frame(outer, #(x))
//   {with {x 1} {f x}}    becomes       store(frame, 0, 1)
//                                       f = read_named(frame, 'f)
//                                       x = read_named(frame, 'x)
//                                       call_from(frame)
//                                       return f(x)
#include "codegen/lower/lower.h"
#include "frontend/literal.h"

static Atom lower_datum(Lowering *lowering, Text *text) {
  return lower_constant(lowering, datum_of(lowering->unit, text));
}

// A session's definition lives in a global, so its slot gets no name.
static void add_slot_name(Text *names, const Variable *variable) {
  if (!variable || variable->hidden)
    return;
  text_add(names, names->length > 2 ? " " : "");
  if (variable->is_global)
    text_add(names, "#f");
  else
    add_symbol_text(names, variable->name->text);
}

Atom open_named_frame(Lowering *lowering, const Node *owner) {
  Text names = {0};
  if (is_binder(owner) && owner->binder.hides) {
    add_symbol_text(&names, owner->binder.hides->text);
  } else {
    text_add(&names, "#(");
    if (is_binder(owner))
      VEC_EACH (binding, owner->binder.bindings)
        add_slot_name(&names, binding.variable);
    else
      VEC_EACH (parameter, owner->lambda.parameters)
        add_slot_name(&names, parameter);
    text_add_char(&names, ')');
  }
  return lower_primitive(
      lowering, owner, PRIM_NAMED_FRAME,
      ATOMS(lowering->frame, lower_datum(lowering, &names), number_of(lowering, owner)));
}

// `value` is what to store, for a search that assigns.
Atom search_by_name(Lowering *lowering, const Node *reference, Primitive search, Atom value) {
  const Variable *variable = reference->reference.variable;
  Text name = {0};
  add_symbol_text(&name, variable->name->text);
  Atoms operands = ATOMS(lowering->frame, lower_datum(lowering, &name),
                         index_atom(variable->is_global ? variable->global : -1), value);
  operands.count -= value.kind == ATOM_NONE;
  Atom found = add_primitive(lowering->program, lowering->here.block, search,
                             unbound_site(lowering, reference), operands);
  found.var->name = variable->name->text;
  return found;
}

void pass_frame(Lowering *lowering, const Node *call) {
  if (lowering->unit->semantics.is_dynamic)
    lower_primitive(lowering, call, PRIM_CALL_FROM, ATOMS(lowering->frame));
}
