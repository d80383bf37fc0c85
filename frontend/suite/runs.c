// Finds the program in the expression that a test checks.
//
//   (v*s-v (interp (parse '{+ 1 2}) mt-env mt-store))
//    wrapper runner  wrapper  text  and arguments that must be empty
#include "frontend/suite/finder.h"

#include <fnmatch.h>

static const char runners[] = "run run-* run/* run[0-9*] *interp* eval* *-eval value-of* calc "
                              "prueba* ejecuta* execute";
static const char type_checkers[] = "*type* *tipo* *infer* tcheck tc";
static const char wrappers[] =
    "*parse* desugar* compile* elaborate string->sexpr read-from-string strict serialize "
    "v[*x]s-v* result-v* numV-n* boolV-b* expval->*";
static const char empty_things[] = "mt* empty* *-empty null nil init* top-env base-env global-env "
                                   "done* end-cont halt* id identity values";

enum { EXCERPT_WIDTH = 40 };

bool matches_any(const char *patterns, const char *name) {
  for (char pattern[40]; *(patterns += strspn(patterns, " "));) {
    size_t length = strcspn(patterns, " ");
    memcpy(pattern, patterns, length);
    pattern[length] = 0;
    if (fnmatch(pattern, name, FNM_CASEFOLD) == 0)
      return true;
    patterns += length;
  }
  return false;
}

static bool is_name_among(const Datum *datum, const char *patterns) {
  return datum->kind == DATUM_SYMBOL && matches_any(patterns, datum->symbol->text);
}

bool is_call_of(const Datum *datum, const char *patterns) {
  return datum->kind == DATUM_LIST && datum->list.count > 0 &&
         is_name_among(datum->list.items[0], patterns);
}

Meaning definition_of(Finder *finder, const Datum *name) {
  bool is_followed = name->kind == DATUM_SYMBOL && finder->budget-- > 0;
  return is_followed ? *(Meaning *)id_table_at(&finder->definitions, name->symbol->id)
                     : (Meaning){0};
}

const Datum *followed(Finder *finder, const Datum *datum) {
  Meaning definition = definition_of(finder, datum);
  return definition.value && !definition.is_function ? followed(finder, definition.value) : datum;
}

static const char *skip_for(Finder *finder, const char *format, const Datum *datum) {
  return arena_printf(finder->unit->arena, format,
                      unit_excerpt(finder->unit, datum->span, EXCERPT_WIDTH));
}

typedef enum { LAYER_NONE, LAYER_WRAPPER, LAYER_RUNNER, LAYER_CHECKER } Layer;

static Layer layer_of(Finder *finder, const Datum *call);

// An empty environment, store or list of functions, or the continuation that just ends.
static bool is_empty(Finder *finder, const Datum *datum) {
  if (is_headed(datum, "lambda λ"))
    return datum->list.count == 3 && datum->list.items[2]->kind == DATUM_SYMBOL;
  if (is_quotation(datum))
    return datum->list.items[1]->kind == DATUM_LIST && datum->list.items[1]->list.count == 0;
  if (datum->kind == DATUM_LIST)
    return datum->list.count == 1 &&
           (is_call_of(datum, empty_things) || is_call_of(datum, "list *hash*"));
  const Datum *value = followed(finder, datum);
  return is_name_among(datum, empty_things) || (value != datum && is_empty(finder, value));
}

// What the file's own function does with its first argument, such as (interp (parse e) mt-env).
static Layer layer_of_helper(Finder *finder, Meaning helper) {
  Layer most = LAYER_NONE;
  const Datum *inner = helper.value;
  for (Layer layer; (layer = layer_of(finder, inner)); inner = inner->list.items[1]) {
    most = layer > most ? layer : most;
    for (int i = 2; i < inner->list.count; i++)
      if (layer == LAYER_RUNNER && !is_empty(finder, inner->list.items[i]))
        return LAYER_NONE;
  }
  return inner->kind == DATUM_SYMBOL && is_word(helper.parameter, inner->symbol->text) ? most
                                                                                       : LAYER_NONE;
}

static Layer layer_of(Finder *finder, const Datum *call) {
  if (call->kind != DATUM_LIST || call->list.count < 2)
    return LAYER_NONE;
  const Datum *name = call->list.items[0];
  Meaning helper = definition_of(finder, name);
  Layer defined = helper.value && helper.parameter ? layer_of_helper(finder, helper) : LAYER_NONE;
  if (defined >= LAYER_RUNNER)
    return defined;
  return is_name_among(name, type_checkers) ? LAYER_CHECKER
         : is_name_among(name, runners)     ? LAYER_RUNNER
         : is_name_among(name, wrappers)    ? LAYER_WRAPPER
                                            : defined;
}

bool is_run(Finder *finder, const Datum *datum) {
  Layer layer = LAYER_NONE;
  while ((layer = layer_of(finder, datum = followed(finder, datum))) == LAYER_WRAPPER)
    datum = datum->list.items[1];
  return layer == LAYER_RUNNER;
}

// The datum that an expression gives, if it is written out; or NULL.
static const Datum *written_datum(Finder *finder, const Datum *expression) {
  expression = followed(finder, expression);
  if (is_list_of_two(expression) && is_call_of(expression, "*->s-exp"))
    return written_datum(finder, expression->list.items[1]);
  return is_quotation(expression)            ? expression->list.items[1]
         : expression->kind == DATUM_LITERAL ? expression
                                             : NULL;
}

static const char *find_splices(Finder *finder, const Datum *datum, Excerpt *program) {
  if (is_list_of_two(datum) && is_headed(datum, "unquote unquote-splicing")) {
    const Datum *value =
        is_headed(datum, "unquote") ? written_datum(finder, datum->list.items[1]) : NULL;
    if (!value)
      return skip_for(finder, "its program is partly computed, by %s", datum);
    VEC_PUSH(finder->unit->arena, program->splices, ((Splice){datum->span, {value->span, false}}));
    return find_splices(finder, value, program);
  }
  const char *skip = NULL;
  for (int i = 0; !skip && is_list_or_dotted(datum) && i < datum->list.count; i++)
    skip = find_splices(finder, datum->list.items[i], program);
  return skip;
}

static bool is_definition(const Datum *datum) {
  return is_headed(datum, "define deffun");
}

// Some courses put a program's definitions and its expression in one list.
static bool starts_with_definition(const Datum *datum) {
  return datum->kind == DATUM_LIST && datum->list.count > 0 && is_definition(datum->list.items[0]);
}

static const char *take_datum(Finder *finder, const Datum *datum, Excerpt *program) {
  bool is_several = starts_with_definition(datum);
  for (int i = 0; i < (is_several ? datum->list.count : 1); i++)
    VEC_PUSH(finder->unit->arena, program->pieces,
             ((Piece){(is_several ? datum->list.items[i] : datum)->span, false}));
  return find_splices(finder, datum, program);
}

const char *take_text(Finder *finder, const Datum *text, Excerpt *program) {
  text = followed(finder, text);
  if (is_string(text) && finder->unit->source.text[text->span.start] == '"') {
    VEC_PUSH(finder->unit->arena, program->pieces,
             ((Piece){{text->span.start + 1, text->span.end - 1}, true}));
    return NULL;
  }
  const Datum *datum = written_datum(finder, text);
  return datum ? take_datum(finder, datum, program)
               : skip_for(finder, "its program is not written out: %s", text);
}

// An argument beside the program must be empty, or else a list of function definitions.
static const char *take_argument(Finder *finder, const Datum *argument, Excerpt *program) {
  if (is_empty(finder, argument))
    return NULL;
  const Datum *value = followed(finder, argument);
  if (is_headed(value, "list cons append")) {
    const char *skip = NULL;
    for (int i = 1; !skip && i < value->list.count; i++)
      skip = take_argument(finder, value->list.items[i], program);
    return skip;
  }
  bool is_parsed = is_list_of_two(value) && is_call_of(value, "*parse*");
  const Datum *text = is_parsed ? followed(finder, value->list.items[1]) : value;
  const Datum *datum = written_datum(finder, text);
  bool defines = datum && (is_definition(datum) || (is_parsed && is_string(datum)) ||
                           starts_with_definition(datum));
  return defines
             ? take_text(finder, text, program)
             : skip_for(finder, "its program does not start from nothing, but from %s", argument);
}

const char *take_run(Finder *finder, const Datum *run, Excerpt *program) {
  const Datum *inner = followed(finder, run);
  bool runs = false;
  const char *skip = NULL;
  for (Layer layer; (layer = layer_of(finder, inner));
       inner = followed(finder, inner->list.items[1])) {
    if (layer == LAYER_CHECKER && !runs)
      skip = skip_for(finder, "it tests a type checker, %s", inner->list.items[0]);
    runs |= layer == LAYER_RUNNER;
    for (int i = 2; !skip && layer == LAYER_RUNNER && i < inner->list.count; i++)
      skip = take_argument(finder, inner->list.items[i], program);
  }
  if (!runs && !skip)
    skip = skip_for(finder, "it tests %s, which runs no program",
                    run->kind == DATUM_LIST && run->list.count > 0 ? run->list.items[0] : run);
  // A test that is skipped may still have a program for --test=LINE.
  Excerpt none = {0};
  bool has_layers = inner != followed(finder, run);
  const char *lack = take_text(finder, inner, has_layers ? program : &none);
  if (lack)
    program->pieces.count = 0;
  return skip ? skip : lack;
}
