// struct and define-type: each makes constructors, and defines the functions that go with them.
//
//   (struct point (x y))    defines    point, point?, point-x and point-y
//
// Those functions count as part of the library, so their errors point at the program's call.
#include "frontend/racket/parser.h"

const Constructor *constructor_named(Module *module, const Datum *name) {
  if (name->kind != DATUM_SYMBOL)
    return NULL;
  const Variable *variable = variable_named(module, name->symbol);
  variable = variable ? variable : library_struct_variable(module, name->symbol);
  return variable ? variable->constructor : NULL;
}

static Node *constructor_at(const Step *step) {
  return new_constructor_constant(step->use.unit, step->use.span, step->constructor);
}

static Node *is_instance(const Step *step, Variable *value) {
  return OPERATION(&step->use, PRIM_IS_INSTANCE, mention_at(&step->use, value),
                   constructor_at(step));
}

static Node *complaint(const Use *use, const char *wanted, Variable *value) {
  return OPERATION(use, PRIM_EXPECTED, quoted_symbol(use, use->keyword), quoted_string(use, wanted),
                   mention_at(use, value));
}

static Node *if_instance(const Step *step, Variable *value, Node *then) {
  const Use *use = &step->use;
  const char *wanted =
      arena_printf(use->unit->arena, "a value made by %s", step->constructor->name);
  return if_at(use, is_instance(step, value), then, complaint(use, wanted, value));
}

// `field` is define-type's [name contract]. `caller` says where the program called from, since the
// contract may make calls of its own.
static Node *if_fitting(const Use *use, const Datum *field, Variable *value, Variable *caller,
                        Node *then) {
  const Datum *contract = field->list.items[1];
  bool is_predicate = contract->kind == DATUM_SYMBOL && strchr(contract->symbol->text, '?');
  Node *test = is_predicate
                   ? CALL(use, parse_name(use->module, contract, 1), mention_at(use, value))
                   : LIBRARY_CALL(use, "%satisfies?", parse_expression(use->module, contract),
                                  mention_at(use, value));
  const char *message =
      arena_printf(use->unit->arena, "%s: expected %s for the field %s, but got ", use->keyword,
                   unit_excerpt(use->unit, contract->span, 60), field->list.items[0]->symbol->text);
  return if_at(use, test, then,
               LIBRARY_CALL(use, "%wrong-field", quoted_string(use, message),
                            mention_at(use, value), mention_at(use, caller)));
}

static Node *noting_caller(const Use *use, Variable *caller, Node *body) {
  return temporary_at(use, caller, operation_at(use, PRIM_CALLER, (Nodes){0}), body);
}

static Node *if_exception_fields(const Use *use, Variables fields, Node *then) {
  Variable *message = fields.items[0], *marks = fields.items[1];
  const Variable *maker = variable_named(library_module(use->module->parser),
                                         intern(use->unit, "continuation-mark-set"));
  then = if_instance(&(Step){.use = *use, .constructor = maker->constructor}, marks, then);
  return if_at(use, OPERATION(use, PRIM_IS_STRING, mention_at(use, message)), then,
               complaint(use, "a string", message));
}

// For these five, `step->datum` is the variant or the field if it has contracts, and otherwise
// NULL.
static Node *constructor_body(const Step *step, Variables parameters) {
  const Use *use = &step->use;
  Nodes operands = NODES(use->unit, constructor_at(step));
  VEC_EACH (parameter, parameters)
    VEC_PUSH(use->unit->arena, operands, mention_at(use, parameter));
  Node *body = operation_at(use, PRIM_RECORD, operands);
  if (step->constructor->is_error && parameters.count >= 2)
    return if_exception_fields(use, parameters, body);
  if (!step->datum || parameters.count == 0)
    return body;
  Variable *caller = hidden_at(use, "caller");
  for (int i = parameters.count - 1; i >= 0; i--)
    body = if_fitting(use, step->datum->list.items[i + 1], parameters.items[i], caller, body);
  return noting_caller(use, caller, body);
}

static Node *predicate_body(const Step *step, Variables parameters) {
  return is_instance(step, parameters.items[0]);
}

static Node *accessor_body(const Step *step, Variables parameters) {
  const Use *use = &step->use;
  Variable *record = parameters.items[0];
  return if_instance(step, record,
                     OPERATION(use, PRIM_FIELD, mention_at(use, record), constructor_at(step),
                               small_at(use, step->field)));
}

static Node *setter_body(const Step *step, Variables parameters) {
  const Use *use = &step->use;
  Variable *record = parameters.items[0], *value = parameters.items[1],
           *caller = hidden_at(use, "caller");
  Node *body = OPERATION(use, PRIM_SET_FIELD, mention_at(use, record), constructor_at(step),
                         small_at(use, step->field), mention_at(use, value));
  if (step->datum)
    body = noting_caller(use, caller, if_fitting(use, step->datum, value, caller, body));
  return if_instance(step, record, body);
}

static Node *derived_function(const Step *step, int count, Node *(*body)(const Step *, Variables)) {
  Unit *unit = step->use.unit;
  Variables parameters = {0};
  for (int i = 0; i < count; i++)
    VEC_PUSH(unit->arena, parameters, unnamed_at(&step->use, "value"));
  bool was_in_library = unit->in_library;
  unit->in_library = unit->has_library = true;
  Node *function = new_lambda(unit, step->use.span, parameters, body(step, parameters));
  unit->in_library = was_in_library;
  function->lambda.name = step->use.keyword;
  return function;
}

static Node *make_constructor(const Step *step) {
  return derived_function(step, step->constructor->field_count, constructor_body);
}

static Node *make_predicate(const Step *step) {
  return derived_function(step, 1, predicate_body);
}

static Node *make_accessor(const Step *step) {
  return derived_function(step, 1, accessor_body);
}

static Node *make_setter(const Step *step) {
  return derived_function(step, 2, setter_body);
}

// A type is no value, but a session keeps its name only if it has one.
static Node *make_placeholder(const Step *step) {
  return constant_at(&step->use, CONSTANT_FALSE);
}

// Adds a step like `model`, for the function whose name has the constructor's where the pattern
// has its first %s.
static Variable *derive(Step model, Node *(*make)(const Step *), const char *pattern,
                        const char *field) {
  Unit *unit = model.use.unit;
  Symbol *name = intern(unit, arena_printf(unit->arena, pattern, model.constructor->name, field));
  model.use.keyword = name->text;
  model.parse = make;
  model.variable = define_name(model.use.module, name, model.use.span);
  add_step(model.use.module, model);
  return model.variable;
}

static Step model_for(const Use *use, Span span, const Constructor *constructor) {
  Step model = {.use = *use, .constructor = constructor, .only_if_used = true};
  model.use.span = span;
  return model;
}

// A field is a name, or a list that starts with one.
static const char *field_name(const Use *use, const Datum *field) {
  const Datum *name =
      field->kind == DATUM_LIST && field->list.count > 0 ? field->list.items[0] : field;
  if (name->kind != DATUM_SYMBOL)
    misshapen_at(use, name->span.start, "expected the name of a field");
  return name->symbol->text;
}

static const Constructor *declare(const Use *use, const Datum *name, Data fields,
                                  RcfOpacity opacity, const Constructor *parent) {
  Constructor made = {
      .name = expect_name(use, name)->text, .field_count = fields.count, .opacity = opacity};
  Text names = {0};
  VEC_EACH (field, fields) {
    const char *text = field_name(use, field);
    for (int i = 0; i < field_at; i++)
      if (field_name(use, fields.items[i]) == text)
        unit_fail(use->unit, field->span.start, "%s: there is a field %s already", use->keyword,
                  text);
  }
  VEC_EACH (field, fields)
    text_printf(&names, field_at ? " %s" : "%s", field_name(use, field));
  made.fields = arena_take_text(use->unit->arena, &names);
  made.is_error = use->module->file->is_library && strcmp(made.name, "exn") == 0;
  return new_constructor(use->unit, made, parent);
}

static void derive_field(Step model, Data fields, int index, bool is_mutable, bool has_contract) {
  const char *name = field_name(&model.use, fields.items[index]);
  model.field = model.constructor->field_count - fields.count + index;
  derive(model, make_accessor, "%s-%s", name);
  model.datum = has_contract ? fields.items[index] : NULL;
  if (is_mutable)
    derive(model, make_setter, "set-%s-%s!", name);
}

static bool is_mutable_field(const Use *use, const Datum *field) {
  for (int i = 1; field->kind == DATUM_LIST && i < field->list.count; i++)
    if (!is_word(field->list.items[i], "#:mutable"))
      unit_refuse(use->unit, field->list.items[i]->span.start,
                  "options of a field other than #:mutable");
  return field->kind == DATUM_LIST && field->list.count > 1;
}

static void define_struct(const Use *use, const Datum *name, const Datum *parent_name, int place,
                          bool has_maker) {
  expect_parts(use, place + 1, true);
  const Constructor *parent = parent_name ? constructor_named(use->module, parent_name) : NULL;
  if (parent_name && (!parent || parent->is_type))
    misshapen_at(use, parent_name->span.start,
                 "expected a list of fields, or the name of a struct to extend");
  Data fields = expect_list(use, use->parts[place], "a list of fields");
  RcfOpacity opacity = use->module->file->is_library ? RCF_SEALED : RCF_OPAQUE;
  bool is_mutable = false;
  for (int i = place + 1; i < use->count; i++) {
    const Datum *option = use->parts[i];
    if (is_word(option, "#:transparent"))
      opacity = RCF_TRANSPARENT;
    else if (is_word(option, "#:mutable"))
      is_mutable = true;
    else
      unit_refuse(use->unit, option->span.start,
                  arena_printf(use->unit->arena, "the option %s of a struct",
                               unit_excerpt(use->unit, option->span, 40)));
  }
  Step model = model_for(use, use->span, declare(use, name, fields, opacity, parent));
  derive(model, make_constructor, "%s", NULL)->constructor = model.constructor;
  if (has_maker)
    derive(model, make_constructor, "make-%s", NULL);
  derive(model, make_predicate, "%s?", NULL);
  for (int i = 0; i < fields.count; i++)
    derive_field(model, fields, i, is_mutable_field(use, fields.items[i]) || is_mutable, false);
}

static Node *find_struct(const Use *use) {
  expect_parts(use, 2, true);
  bool extends = use->parts[1]->kind == DATUM_SYMBOL;
  define_struct(use, use->parts[0], extends ? use->parts[1] : NULL, 1 + extends, false);
  return NULL;
}

static Node *find_define_struct(const Use *use) {
  expect_parts(use, 2, true);
  const Datum *head = use->parts[0];
  bool extends = is_list_of_two(head);
  define_struct(use, extends ? head->list.items[0] : head, extends ? head->list.items[1] : NULL, 1,
                true);
  return NULL;
}

// The place of a field, or -1. A parent's field of the same name comes earlier.
static int place_of_field(const Constructor *constructor, const char *name) {
  int found = -1;
  const char *at = constructor->fields;
  for (int i = 0; i < constructor->field_count; i++, at += *at == ' ') {
    size_t length = strcspn(at, " ");
    found = length == strlen(name) && strncmp(at, name, length) == 0 ? i : found;
    at += length;
  }
  return found;
}

// The struct that [field value] or [field #:parent name value] is about; NULL for any other shape.
static const Constructor *owner_of_field(const Use *use, const Constructor *copied, Data change) {
  if (change.count != 4 || !is_word(change.items[1], "#:parent"))
    return change.count == 2 ? copied : NULL;
  const Constructor *named = constructor_named(use->module, change.items[2]);
  for (int above = copied->number; above >= 0; above = use->unit->constructors.items[above]->parent)
    if (named && named->number == above)
      return named;
  misshapen_at(use, change.items[2]->span.start, "expected a struct that this one extends");
}

Node *parse_struct_copy(const Use *use) {
  expect_parts(use, 2, true);
  Step copy = {.use = *use, .constructor = constructor_named(use->module, use->parts[0])};
  if (!copy.constructor || copy.constructor->is_type)
    misshapen_at(use, use->parts[0]->span.start, "expected the name of a struct");
  Variable *original = hidden_at(use, "original");
  Node *value = parse_expression(use->module, use->parts[1]);
  Nodes operands = NODES(use->unit, constructor_at(&copy));
  for (int i = 0; i < copy.constructor->field_count; i++)
    VEC_PUSH(use->unit->arena, operands,
             OPERATION(use, PRIM_FIELD, mention_at(use, original), constructor_at(&copy),
                       small_at(use, i)));
  Bindings changes = {0};
  for (int i = 2; i < use->count; i++) {
    Data change = expect_list(use, use->parts[i], "a field and its value");
    const Constructor *owner = owner_of_field(use, copy.constructor, change);
    int place = owner ? place_of_field(owner, field_name(use, change.items[0])) : -1;
    if (place < 0)
      misshapen_at(use, use->parts[i]->span.start,
                   "expected one of the struct's fields and its value");
    VEC_PUSH(use->unit->arena, changes,
             ((Binding){hidden_at(use, "field"), parse_expression(use->module, VEC_LAST(change))}));
    operands.items[place + 1] = mention_at(use, VEC_LAST(changes).variable);
  }
  Node *record = synthetic(new_binder(use->unit, use->span, NODE_TEMPORARY, changes,
                                      operation_at(use, PRIM_RECORD, operands)));
  return as_written(temporary_at(use, original, value, if_instance(&copy, original, record)));
}

const Form struct_forms[] = {
    {"struct", find_struct, "name (field ...) option ..."},
    {"define-struct", find_define_struct, "name (field ...) option ..."},
    {0},
};

static void define_variant(const Use *use, const Datum *variant, const Constructor *type,
                           bool is_mutable) {
  if (expect_list(use, variant, "a variant in brackets").count == 0)
    misshapen_at(use, variant->span.start, "expected the name of a variant");
  const Datum *name = variant->list.items[0];
  Data fields = items_from(variant, 1).list;
  VEC_EACH (field, fields)
    if (!is_list_of_two(field))
      misshapen_at(use, field->span.start,
                   "a field is a name and a predicate, in brackets of their own");
  Step model = model_for(use, variant->span, declare(use, name, fields, RCF_TRANSPARENT, type)),
       checking = model;
  const Variable *earlier = variable_named(use->module, name->symbol);
  if (earlier ? !earlier->is_global : is_listed(racket_names, name->symbol->text))
    unit_fail(use->unit, name->span.start,
              "%s: %s is bound already, so no variant can have that name", use->keyword,
              name->symbol->text);
  checking.datum = variant;
  derive(checking, make_constructor, "make-%s", NULL);
  checking.only_if_used = false; // or a mistake in a contract would go unseen
  derive(checking, make_constructor, "%s", NULL)->constructor = model.constructor;
  derive(model, make_predicate, "%s?", NULL);
  for (int i = 0; i < fields.count; i++)
    derive_field(model, fields, i, is_mutable, true);
}

static Node *find_define_type(const Use *use) {
  expect_parts(use, 2, true);
  Constructor fields = {.name = expect_name(use, use->parts[0])->text,
                        .fields = "",
                        .opacity = RCF_TRANSPARENT,
                        .is_type = true};
  Step model = model_for(use, use->span, new_constructor(use->unit, fields, NULL));
  derive(model, make_placeholder, "%s", NULL)->constructor = model.constructor;
  derive(model, make_predicate, "%s?", NULL);
  bool is_mutable = !is_word(use->parts[1], "#:immutable");
  for (int i = is_mutable ? 1 : 2; i < use->count; i++)
    define_variant(use, use->parts[i], model.constructor, is_mutable);
  return NULL;
}

const Form type_forms[] = {
    {"define-type", find_define_type, "Name [variant (field predicate) ...] ..."},
    {0},
};
