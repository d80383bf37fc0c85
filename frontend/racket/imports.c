// require and provide: which of a file's names another one sees.
#include "frontend/racket/parser.h"

typedef VEC(Naming) Namings;

static bool is_string(const Datum *datum) {
  return datum->kind == DATUM_LITERAL && datum->literal->constant.kind == CONSTANT_STRING;
}

// Every file has all of Racket's names that rcfcc has, and is refused the others where it uses
// them.
static void require_collection(const Use *use, const Datum *name) {
  static const char familiar[] = "racket/base racket racket/list racket/match racket/string "
                                 "racket/math racket/bool racket/function "
                                 "racket/local racket/promise racket/vector racket/format "
                                 "racket/contract racket/trace racket/pretty "
                                 "racket/set racket/dict racket/port racket/sequence racket/stream "
                                 "scheme scheme/base scheme/list";
  Module *module = use->module;
  if (is_listed("plai plai/datatype plai/test-harness", name->symbol->text)) {
    module->has_plain_error =
        !is_word(name, "plai") && (module->has_plain_error || module->layer != LAYER_PLAI);
    module->layer = LAYER_PLAI;
  } else if (is_listed(familiar, name->symbol->text)) {
    module->has_plain_error |=
        is_listed("racket racket/base scheme scheme/base", name->symbol->text);
  } else {
    unit_refuse(use->unit, name->span.start,
                arena_printf(use->unit->arena, "the library %s", name->symbol->text));
  }
}

static Namings imports_of(const Use *use, const Datum *spec);

static int place_of(const Use *use, Namings names, const Datum *name) {
  VEC_EACH (naming, names)
    if (name->kind == DATUM_SYMBOL && naming.name == name->symbol)
      return naming_at;
  misshapen_at(use, name->span.start, "the file does not provide this");
}

// only-in, except-in and rename-in.
static Namings chosen_imports(const Use *use, const Datum *spec) {
  Unit *unit = use->unit;
  const Datum *source = spec->list.items[1];
  bool is_only = is_word(spec->list.items[0], "only-in");
  if (source->kind == DATUM_SYMBOL && !is_word(spec->list.items[0], "rename-in")) {
    for (int i = 2; i < spec->list.count; i++)
      if (spec->list.items[i]->kind != DATUM_SYMBOL)
        unit_refuse(unit, spec->list.items[i]->span.start, "renaming the names of a library");
    bool had_plain_error = use->module->has_plain_error;
    require_collection(use, source);
    if (is_only && use->module->provides_all)
      use->module->has_plain_error = had_plain_error;
    return (Namings){0};
  }
  if (source->kind == DATUM_SYMBOL)
    unit_refuse(unit, spec->span.start, "renaming the names of a library");
  Namings all = imports_of(use, source), chosen = {0};
  for (int i = 2; i < spec->list.count; i++) {
    const Datum *item = spec->list.items[i];
    bool renames = is_list_of_two(item);
    Naming *naming = &all.items[place_of(use, all, renames ? item->list.items[0] : item)];
    if (is_only || renames)
      VEC_PUSH(unit->arena, chosen,
               ((Naming){renames ? expect_name(use, item->list.items[1]) : naming->name,
                         naming->variable}));
    naming->name = NULL;
  }
  VEC_EACH (naming, all)
    if (naming.name && !is_only)
      VEC_PUSH(unit->arena, chosen, naming);
  return chosen;
}

static Namings imports_of(const Use *use, const Datum *spec) {
  Unit *unit = use->unit;
  Namings names = {0};
  int parts = spec->kind == DATUM_LIST ? spec->list.count : 0;
  if (parts == 2 && is_headed(spec, "file"))
    spec = spec->list.items[1];
  if (is_string(spec)) {
    const Module *other = require_file(use, spec);
    VEC_EACH (naming, other->exports)
      VEC_PUSH(unit->arena, names, naming);
  } else if (spec->kind == DATUM_SYMBOL) {
    require_collection(use, spec);
  } else if (parts >= 2 && is_headed(spec, "only-in except-in rename-in")) {
    return chosen_imports(use, spec);
  } else if (parts == 3 && is_headed(spec, "prefix-in") &&
             spec->list.items[2]->kind != DATUM_SYMBOL) {
    const char *prefix = expect_name(use, spec->list.items[1])->text;
    names = imports_of(use, spec->list.items[2]);
    VEC_EACH (naming, names)
      names.items[naming_at].name =
          intern(unit, arena_printf(unit->arena, "%s%s", prefix, naming.name->text));
  } else if (!is_headed(spec, "for-syntax")) {
    unit_refuse(unit, spec->span.start,
                arena_printf(unit->arena, "requiring %s", unit_excerpt(unit, spec->span, 40)));
  }
  return names;
}

// A session keeps only its entries' own definitions, so there an import becomes one.
static void import(const Use *use, Naming naming, Span span) {
  Module *module = use->module;
  const Variable *earlier = variable_named(module, naming.name);
  if (use->unit->in_session && module->file->index == 0) {
    if (earlier && earlier->id >= module->body->first_variable)
      return;
    Variable *own = define_name(module, naming.name, span);
    own->constructor = naming.variable->constructor;
    add_step(module,
             (Step){own, .value = synthetic(new_name(use->unit, span, naming.variable->name))});
  } else if (!earlier) {
    bind_name(module, naming.name, naming.variable);
  } else if (earlier != naming.variable && !is_own(module, earlier)) {
    unit_fail(use->unit, span.start, "%s comes from two files", naming.name->text);
  }
}

void import_all(const Use *use) {
  for (int i = 0; i < use->count; i++) {
    Namings names = imports_of(use, use->parts[i]);
    VEC_EACH (naming, names)
      import(use, naming, use->parts[i]->span);
  }
}

static void export(Module *module, Symbol *name, Variable *variable) {
  VEC_PUSH(module->unit->arena, module->exports, ((Naming){name, variable}));
}

// Those that this file defines; within `span` unless that is NULL.
static void export_defined(Module *module, const Span *span) {
  VEC_EACH (earlier, module->shadowed) {
    Variable *variable = variable_named(module, earlier.name);
    if (is_own(module, variable) &&
        (!span || (variable->span.start == span->start && variable->span.end == span->end)))
      export(module, earlier.name, variable);
  }
}

static Variable *provided_variable(const Use *use, const Datum *name) {
  Variable *variable = variable_named(use->module, expect_name(use, name));
  if (!variable)
    misshapen_at(use, name->span.start, "this file does not define or import that name");
  return variable;
}

static void export_spec(const Use *use, const Datum *spec) {
  Module *module = use->module;
  Data parts =
      spec->kind == DATUM_LIST && spec->list.count > 0 ? items_from(spec, 1).list : (Data){0};
  if (spec->kind == DATUM_SYMBOL) {
    export(module, spec->symbol, provided_variable(use, spec));
  } else if (is_headed(spec, "all-defined-out")) {
    export_defined(module, NULL);
  } else if (is_headed(spec, "struct-out") && parts.count == 1) {
    export_defined(module, &provided_variable(use, parts.items[0])->span);
  } else if (is_headed(spec, "all-from-out")) {
    VEC_EACH (part, parts) {
      Namings names = imports_of(use, part);
      VEC_EACH (naming, names)
        export(module, naming.name, naming.variable);
    }
  } else if (is_headed(spec, "rename-out")) {
    VEC_EACH (part, parts) {
      if (expect_list(use, part, "two names").count != 2)
        misshapen_at(use, part->span.start, "expected two names");
      export(module, expect_name(use, part->list.items[1]),
             provided_variable(use, part->list.items[0]));
    }
  } else {
    unit_refuse(
        use->unit, spec->span.start,
        arena_printf(use->unit->arena, "providing %s", unit_excerpt(use->unit, spec->span, 40)));
  }
}

void find_exports(Module *module) {
  if (module->provides_all)
    export_defined(module, NULL);
  VEC_EACH (use, module->provisions)
    for (int i = 0; i < use.count; i++)
      export_spec(&use, use.parts[i]);
}
