// What each name means at the point being parsed.
//
// resolve.c binds names later, as for every notation. But this parser must already know which
// names are still forms, which are constructors, and which belong to another file or the library.
// Those get variables whose symbols no program can write, so that nothing captures them.
#include "frontend/racket/parser.h"

Module *new_module(Unit *unit, Parser *parser) {
  Module *module = NEW(unit->arena, Module);
  *module = (Module){.unit = unit, .parser = parser, .scope = ID_TABLE(unit->arena, Variable *)};
  return module;
}

static Variable **slot_for(Module *module, const Symbol *name) {
  return id_table_at(&module->scope, name->id);
}

Variable *variable_named(Module *module, const Symbol *name) {
  return *slot_for(module, name);
}

bool is_unbound_word(Module *module, const Datum *datum, const char *text) {
  return is_word(datum, text) && !variable_named(module, datum->symbol);
}

void bind_name(Module *module, Symbol *name, Variable *variable) {
  VEC_PUSH(module->unit->arena, module->shadowed, ((Naming){name, variable_named(module, name)}));
  *slot_for(module, name) = variable;
}

void bind_variables(Module *module, Variables variables) {
  VEC_EACH (variable, variables)
    bind_name(module, variable->name, variable);
}

void bind_pattern(Module *module, const Pattern *pattern) {
  Variables variables = {0};
  add_variables(module->unit, pattern, &variables);
  bind_variables(module, variables);
}

int open_scope(const Module *module) {
  return module->shadowed.count;
}

void close_scope(Module *module, int opened) {
  while (module->shadowed.count > opened) {
    Naming earlier = VEC_POP(module->shadowed);
    *slot_for(module, earlier.name) = earlier.variable;
  }
}

void refuse_keyword(Unit *unit, const Datum *keyword) {
  unit_refuse(unit, keyword->span.start,
              arena_printf(unit->arena, "keyword arguments (%s)", keyword->symbol->text));
}

Symbol *expect_name(const Use *use, const Datum *datum) {
  if (datum->kind == DATUM_KEYWORD)
    refuse_keyword(use->unit, datum);
  if (datum->kind != DATUM_SYMBOL)
    misshapen_at(use, datum->span.start, "expected a name");
  return datum->symbol;
}

Variable *parse_variable(const Use *use, const Datum *datum) {
  return new_variable(use->unit, expect_name(use, datum), datum->span);
}

bool is_own(const Module *module, const Variable *variable) {
  return source_file(&module->unit->source, variable->span.start) == module->file;
}

Variable *define_name(Module *module, Symbol *name, Span span) {
  Unit *unit = module->unit;
  const Variable *earlier = variable_named(module, name);
  if (earlier && earlier->id >= module->body->first_variable && is_own(module, earlier) &&
      !(unit->is_replay && module->body->is_top_level))
    unit_fail(unit, span.start, "%s is defined twice", name->text);
  Symbol *own = name;
  if (module->body->is_top_level && module->file->is_library)
    own = intern(unit, arena_printf(unit->arena, "#%%%s", name->text));
  else if (module->body->is_top_level && module->file->index > 0)
    own = new_symbol(unit, name->text);
  Variable *variable = new_variable(unit, own, span);
  bind_name(module, name, variable);
  return variable;
}

Node *mention_variable(Unit *unit, Variable *variable, Span span) {
  if (variable->constructor && variable->constructor->is_type)
    unit_fail(unit, span.start,
              "%s is a type, and has a meaning only in type-case; its predicate is %s?",
              variable->name->text, variable->name->text);
  variable->used = true;
  return new_name(unit, span, variable->name);
}

static bool has_other_advice(const Symbol *name) {
  for (const Mistake *mistake = racket_hints.mistakes; mistake->names; mistake++)
    if (is_listed(mistake->names, name->text))
      return true;
  return name->keyword;
}

Node *parse_name(Module *module, const Datum *name, int arguments) {
  Unit *unit = module->unit;
  Symbol *symbol = name->symbol;
  Variable *variable = variable_named(module, symbol);
  Node *meaning = variable ? mention_variable(unit, variable, name->span)
                           : library_meaning(module, symbol, name->span, arguments);
  if (meaning)
    return meaning;
  // What follows such a name may be no expressions, so this cannot wait for resolve.c.
  if (!has_other_advice(symbol) && is_listed(racket_names, symbol->text))
    unit_fail(unit, name->span.start, "%s", lack_of(unit, symbol));
  Node *unbound =
      new_name(unit, name->span, symbol->primitive ? new_symbol(unit, symbol->text) : symbol);
  VEC_EACH (other, module->parser->finished)
    if (other != module && variable_named(other, symbol))
      unbound->name.advice = arena_printf(
          unit->arena, "%s has this name; it must provide it, and this file require it",
          other->file->name);
  return unbound;
}
