// Printf's literal formats. They are checked here, and a call that has all its arguments needs
// nothing of the library:
//
//   Printf.printf "%d\n" n    becomes    {print_string {fill_format "%d\n" {list n}}}
#include "frontend/ml/parser.h"

#include "support/directive.h"

#include <string.h>

typedef struct {
  int arguments;
  bool flushes, calls; // it has %!; it has %a or %t
} Needs;

static Needs check_format(Unit *unit, const Node *format) {
  String text = format->constant.text;
  Needs needs = {0};
  for (int i = 0; i < text.length; i++) {
    if (text.bytes[i] != '%')
      continue;
    Directive directive = read_directive(text.bytes + i);
    if (!directive.conversion)
      unit_fail_with_note(
          unit, format->span.start,
          arena_printf(unit->arena, "not supported: %.*s in a format",
                       directive.length - (text.bytes[i + directive.length - 1] < '!'),
                       text.bytes + i),
          "a percent sign is written %%");
    needs.arguments += directive_arguments(directive);
    needs.flushes |= directive.conversion == '!';
    needs.calls |= directive.conversion == 'a' || directive.conversion == 't';
    i += directive.length - 1;
  }
  return needs;
}

Node *direct_printing(Parser *parser, const Meaning *function, Span span, Nodes arguments) {
  if (function->value.origin != ORIGIN_LIBRARY || strcmp(function->value.module, "Printf") != 0)
    return NULL;
  int place = is_listed("printf sprintf eprintf", function->name) ? 0 : 1;
  Node *format = place < arguments.count ? arguments.items[place] : NULL;
  if (!format || format->kind != NODE_CONSTANT || format->constant.kind != CONSTANT_STRING)
    return NULL;
  Needs needs = check_format(parser->unit, format);
  Nodes values = {arguments.items + 1, arguments.count - 1, 0};
  Use use = use_at(parser, span, function->value.target);
  if (place > 0 || needs.calls || values.count < needs.arguments)
    return NULL;
  if (values.count > needs.arguments)
    unit_fail_with_note(
        parser->unit, values.items[needs.arguments]->span.start,
        arena_printf(parser->unit->arena, "the format takes %d argument%s, but has %d here",
                     needs.arguments, needs.arguments == 1 ? "" : "s", values.count),
        parser->tokens->suspicion);
  Bindings named = name_operands(&use, values);
  Node *result = OPERATION(&use, PRIM_FILL_FORMAT, format,
                           right_to_left(operation_at(&use, PRIM_LIST, values)));
  if (function->name[0] != 's')
    result = OPERATION(&use, function->name[0] == 'p' ? PRIM_PRINT_STRING : PRIM_PUT_ERROR, result);
  if (function->name[0] == 'p' && needs.flushes)
    result = then_at(&use, result, operation_at(&use, PRIM_FLUSH_OUTPUT, (Nodes){0}));
  return named.count ? new_binder(parser->unit, span, NODE_TEMPORARY, named, result)
                     : as_written(result);
}
