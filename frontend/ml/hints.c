// What to tell a student who uses a name that means nothing in the ML notation.
#include "frontend/ml/parser.h"

#include <string.h>

static const Mistake mistakes[] = {
    {"map filter length rev append hd tl nth mem iter fold_left fold_right assoc",
     "this is in the List module; write List. before it, or 'open List'"},
    {"printf sprintf", "this is in the Printf module; write Printf. before it, or 'open Printf'"},
    {"print println", "use print_int, print_float, print_string, print_endline or Printf.printf"},
    {NULL, NULL},
};

const Hints ml_hints = {
    .recursion = "a name bound by 'let' is not visible in its own definition; use 'let rec'",
    .sequence = "names joined by 'and' do not see each other; give each a 'let' of its own",
    .forms = "function match begin while assert",
    .values = "true false min max incr decr succ pred abs abs_float compare raise invalid_arg "
              "print_char int_of_string "
              "float_of_string string_of_bool max_int min_int read_line read_int",
    .mistakes = mistakes,
    .original = "OCaml",
    .original_names = stdlib_lacks,
};

static const char *advice_for(Parser *parser, Sort sort, Path path) {
  Unit *unit = parser->unit;
  const Meanings *known = path.module ? &path.module->members : &parser->names->bound;
  for (int i = known->count - 1; i >= 0; i--)
    if (known->items[i]->sort == sort && known->items[i]->name[0] != '_' &&
        is_misspelling(path.name->text, known->items[i]->name))
      return arena_printf(unit->arena, "did you mean '%s'?", known->items[i]->name);
  VEC_EACH (module, *known)
    if (module->sort == SORT_MODULE && member_of(parser->names, module->structure, sort, path.name))
      return arena_printf(unit->arena, "it is in the module %s; write %s.%s", module->name,
                          module->name, path.name->text);
  if (path.module)
    return path.module->is_library ? NULL
                                   : "the module does not define it, or its signature hides it";
  if (sort == SORT_CONSTRUCTOR && is_listed("True False", path.name->text))
    return "true and false have no capital letter";
  return sort == SORT_CONSTRUCTOR ? "a name with a capital letter is a constructor, which a type "
                                    "or an exception must declare first"
         : sort == SORT_MODULE
             ? "a program is one file, and sees only its own modules and the standard library"
             : NULL;
}

void fail_unbound(Parser *parser, Sort sort, Path path) {
  static const char *const sorts[SORT_COUNT] = {"name", "constructor", "field",
                                                "type", "module",      "signature"};
  Unit *unit = parser->unit;
  const char *name = path.name->text,
             *written = path.module ? unit_excerpt(unit, path.span, 80) : name;
  bool is_standard = !path.module || path.module->is_library;
  if (is_standard && sort != SORT_FIELD && (path.module || sort != SORT_CONSTRUCTOR) &&
      is_lacking(path.module ? arena_string(unit->arena, written, strcspn(written, ". ")) : "",
                 name))
    refuse_lacking(unit, path.span.start, written);
  unit_fail_with_note(unit, path.span.start,
                      arena_printf(unit->arena, "unbound %s: %s", sorts[sort], written),
                      advice_for(parser, sort, path));
}

const char *diagnose_ml(Tokens *tokens) {
  if (sees(tokens, "<-"))
    return "<- changes a mutable field or an item of an array; a variable never changes, but a ref "
           "does, with :=";
  if (sees(tokens, "else"))
    return "a ; ends the branch after 'then'; put several steps between 'begin' and 'end'";
  return NULL;
}
