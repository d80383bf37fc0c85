// The small pieces of C text: names, operands, strings, comments and lines.
//
// A name is a letter code, a number and the source name: v3_n, fn2_fac, code2_fac. The number
// alone makes it unique, so it cannot collide with another name or with C's. For the variables of
// -Og, see readable.c.
#include "codegen/emit/emit.h"

#include "support/utf8.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { NAME_LIMIT = 24, SHORT_LINE = 60, STRING_LINE_LIMIT = 2000 };

const char *format(Emitter *emitter, const char *pattern, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, pattern);
  text_vprintf(&text, pattern, arguments);
  va_end(arguments);
  return arena_take_text(&emitter->scratch, &text);
}

void add_c_string(Text *out, const char *bytes, size_t length, bool break_lines) {
  text_add_char(out, '"');
  for (size_t i = 0, column = 0; i < length; i++) {
    unsigned char byte = (unsigned char)bytes[i];
    if (byte == '"' || byte == '\\' || (byte == '?' && i > 0 && bytes[i - 1] == '?'))
      text_printf(out, "\\%c", byte);
    else if (byte == '\n')
      text_add(out, "\\n");
    else if (byte < ' ' || byte > '~')
      text_printf(out, "\\%03o", byte);
    else
      text_add_char(out, (char)byte);
    if (break_lines && i + 1 < length &&
        (++column > STRING_LINE_LIMIT || (byte == '\n' && column > SHORT_LINE))) {
      text_add(out, "\"\n  \"");
      column = 0;
    }
  }
  text_add_char(out, '"');
}

static bool reorders_text(uint32_t character) {
  return (character >= 0x202A && character <= 0x202E) ||
         (character >= 0x2066 && character <= 0x2069);
}

void add_comment(Text *out, const char *text) {
  text_add(out, "// ");
  while (*text) {
    uint32_t character = 0;
    size_t length = utf8_decode(text, &character);
    if (length == 0 || character < ' ' || reorders_text(character))
      text_add_char(out, ' ');
    else
      text_add_bytes(out, text, length);
    text += length ? length : 1;
  }
  while (out->bytes[out->length - 1] == ' ')
    text_truncate(out, out->length - 1);
  if (strchr("\\/", out->bytes[out->length - 1]))
    text_add(out, " ."); // or a backslash, or its trigraph, would swallow the next line
  text_add_char(out, '\n');
}

void add_line_directive(Emitter *emitter, Text *out, int offset) {
  if (!emitter->options.line_directives)
    return;
  const Source *source = &emitter->program->source;
  const char *file = source_file(source, offset)->name;
  text_printf(out, "#line %d ", source_line(emitter->program->arena, source, offset));
  add_c_string(out, file, strlen(file), false);
  text_add_char(out, '\n');
}

void line(Emitter *emitter, const char *pattern, ...) {
  add_line_directive(emitter, &emitter->body, emitter->offset);
  text_add_repeated(&emitter->body, ' ', 2 * (size_t)emitter->indent);
  open_mark(&emitter->body, emitter->options.marks, emitter->span);
  va_list arguments;
  va_start(arguments, pattern);
  text_vprintf(&emitter->body, pattern, arguments);
  va_end(arguments);
  close_mark(&emitter->body, emitter->options.marks);
  text_add_char(&emitter->body, '\n');
}

const char *marked(Emitter *emitter, const char *piece) {
  if (!emitter->options.marks)
    return piece;
  Text text = {0};
  open_mark(&text, true, emitter->span);
  text_add(&text, piece);
  close_mark(&text, true);
  return arena_take_text(&emitter->scratch, &text);
}

static const char *c_name(Emitter *emitter, const char *prefix, int number, const char *name) {
  char suffix[NAME_LIMIT + 2] = {0};
  int length = 0;
  for (bool gap = true; name && *name && length < NAME_LIMIT; name++) {
    bool usable = (unsigned char)*name < 0x80 && isalnum((unsigned char)*name);
    if (usable && gap)
      suffix[length++] = '_';
    if (usable)
      suffix[length++] = *name;
    gap = !usable;
  }
  return format(emitter, "%s%d%s", prefix, number, suffix);
}

const char *linkage(const Emitter *emitter) {
  return emitter->options.parts > 1 ? "RCF_SHARED_BY_PARTS" : "static";
}

const char *function_name(Emitter *emitter, const Function *function) {
  const Function *named = namesake(function);
  return c_name(emitter, function->chained_to ? "chain" : "fn",
                emitter->function_numbers[named->id], named->name->name);
}

const char *code_name(Emitter *emitter, const Function *function) {
  return c_name(emitter, "code", emitter->function_numbers[function->id], function->name->name);
}

const char *constructor_name(Emitter *emitter, const Constructor *constructor) {
  return c_name(emitter, "kind", constructor->number, constructor->name);
}

const char *source_name(Emitter *emitter, const SourceFile *file) {
  return file->index == 0 ? "source" : c_name(emitter, "source", file->index, NULL);
}

const char *place_text(Emitter *emitter, int offset) {
  const SourceFile *file = source_file(&emitter->program->source, offset);
  if (offset == IN_LIBRARY || file->is_library)
    return "0, 0";
  return format(emitter, "&%s, %d", source_name(emitter, file), offset - file->start);
}

void add_optional_string(Text *out, const char *string) {
  text_add(out, ", ");
  if (string)
    add_c_string(out, string, strlen(string), false);
  else
    text_add_char(out, '0');
}

const char *site_text(Emitter *emitter, const Site *site) {
  int *number = &emitter->site_numbers[site->id];
  if (*number == 0) {
    *number = ++emitter->site_count;
    text_printf(&emitter->sites, "%s[%d] = {%s", *number % 3 == 1 ? "\n  " : " ", *number - 1,
                place_text(emitter, site->offset));
    add_optional_string(&emitter->sites, site->name);
    add_optional_string(&emitter->sites, site->note);
    text_add(&emitter->sites, "},");
  }
  return format(emitter, "&at[%d]", *number - 1);
}

static int least_operands(const PrimitiveValue *value) {
  RcfShape shape = primitive_table[value->id].shape;
  return shape == RCF_SHAPE_LIST || value->takes_none            ? 0
         : shape == RCF_SHAPE_TERNARY                            ? 3
         : shape == RCF_SHAPE_BINARY || shape == RCF_SHAPE_APPLY ? 2
                                                                 : 1;
}

static const char *primitive_text(Emitter *emitter, const PrimitiveValue *value) {
  static const char *const shapes[] = {
      ENUMERATOR(RCF_SHAPE_UNARY), ENUMERATOR(RCF_SHAPE_BINARY),  ENUMERATOR(RCF_SHAPE_TERNARY),
      ENUMERATOR(RCF_SHAPE_SUM),   ENUMERATOR(RCF_SHAPE_PRODUCT), ENUMERATOR(RCF_SHAPE_EXTREME),
      ENUMERATOR(RCF_SHAPE_ORDER), ENUMERATOR(RCF_SHAPE_LIST),    ENUMERATOR(RCF_SHAPE_APPLY)};
  int *written = &emitter->primitive_numbers[value->index];
  if (*written == 0) {
    const PrimitiveInfo *info = &primitive_table[value->id];
    int number = *written = ++emitter->primitive_count;
    text_printf(&emitter->primitives,
                "%s const RcfPrimitive primitive%d = {\n"
                "  {(Value)&primitive%d, (RcfEntry)%s, RCF_ARITY_PRIMITIVE, 0, 0",
                linkage(emitter), number, number,
                info->shape == RCF_SHAPE_APPLY ? "0" : info->c_function);
    add_optional_string(&emitter->primitives, value->name);
    text_printf(&emitter->primitives, ", %d}, %s, %d};\n",
                emitter->program->waits && info->laziness == LAZY_KEEPS, shapes[info->shape],
                least_operands(value));
  }
  return format(emitter, "RCF_STATIC_CLOSURE(primitive%d)", *written);
}

Var *slot_of(const Emitter *emitter, Var *var) {
  return emitter->shares_slots ? emitter->facts[var->id].slot : var;
}

const char *var_name(Emitter *emitter, Var *var) {
  var = slot_of(emitter, var);
  if (var->function && var->function == closure_holder(emitter, emitter->function))
    return "self";
  if (is_readable(emitter))
    return readable_name(emitter, var);
  VarFacts *facts = &emitter->facts[var->id];
  if (facts->number == 0)
    facts->number = ++emitter->var_count;
  return c_name(emitter, "v", facts->number, var->name);
}

bool is_double(const Emitter *emitter, const Var *var) {
  return emitter->facts[var->id].double_in == emitter->function;
}

static const char *var_text(Emitter *emitter, Var *var) {
  if (is_static_closure(emitter->converted, var))
    return format(emitter, "RCF_STATIC_CLOSURE(%s)", code_name(emitter, var->function));
  if (reads_as_global(emitter->converted, emitter->function, var))
    return format(emitter, "RCF_GLOBAL(%d)", home_of(emitter->converted, var)->global);
  emitter->facts[slot_of(emitter, var)->id].read_in = emitter->function;
  return is_double(emitter, var) ? format(emitter, "RCF_BITS_OF(%s)", var_name(emitter, var))
                                 : var_name(emitter, var);
}

const char *atom_text(Emitter *emitter, Atom atom) {
  static const char *const words[] = {
      [ATOM_TRUE] = "RCF_TRUE",       [ATOM_FALSE] = "RCF_FALSE", [ATOM_EMPTY] = "RCF_EMPTY",
      [ATOM_UNIT] = "RCF_UNIT",       [ATOM_UNSET] = "RCF_UNSET", [ATOM_NO_FRAME] = "RCF_NO_FRAME",
      [ATOM_MISSING] = "RCF_MISSING",
  };
  switch (atom.kind) {
  case ATOM_VAR: return var_text(emitter, atom.var);
  case ATOM_SMALL: return format(emitter, "RCF_SMALL(%" PRId64 ")", atom.number);
  case ATOM_CHARACTER:
    return format(emitter,
                  atom.number < 0x80 && isalnum((int)atom.number) ? "RCF_CHARACTER('%c')"
                                                                  : "RCF_CHARACTER(%d)",
                  (int)atom.number);
  case ATOM_INDEX: // the bits of a float read better in hexadecimal
    return format(emitter, atom.number == (int)atom.number ? "%" PRId64 : "(Value)%#" PRIx64,
                  atom.number);
  case ATOM_LITERAL: return format(emitter, "RCF_GLOBAL(%d)", atom.literal->global);
  case ATOM_PRIMITIVE: return primitive_text(emitter, atom.primitive);
  case ATOM_CONSTRUCTOR: return constructor_name(emitter, atom.constructor);
  case ATOM_CODE:
    return format(emitter, has_fixed_arity(atom.code) ? "&%s" : "&%s.code",
                  code_name(emitter, atom.code));
  case ATOM_SELF:
    emitter->facts[emitter->function->name->id].read_in = emitter->function;
    return "self";
  default: return words[atom.kind];
  }
}

void declare_at_top(Emitter *emitter, Var *var) {
  var = slot_of(emitter, var);
  if (emitter->facts[var->id].declared_in != emitter->function)
    VEC_PUSH(emitter->program->arena, emitter->locals, var);
  emitter->facts[var->id].declared_in = emitter->function;
}

// Shared slots and jumps between tracks need declarations at the top; other code declares as it
// goes.
static bool needs_declaration_here(Emitter *emitter, Var *var) {
  if (emitter->track != TRACK_PLAIN || emitter->shares_slots) {
    declare_at_top(emitter, var);
    return false;
  }
  bool is_new = emitter->facts[var->id].declared_in != emitter->function;
  emitter->facts[var->id].declared_in = emitter->function;
  return is_new;
}

const char *declare(Emitter *emitter, Var *var) {
  if (needs_declaration_here(emitter, var))
    line(emitter, "Value %s;", var_name(emitter, var));
  return var_name(emitter, var);
}

void deliver(Emitter *emitter, Destination to, const char *expression, const char *comment) {
  if (to.kind == TO_VARIABLE && emitter->facts[to.var->id].is_nested) {
    emitter->facts[to.var->id].text = marked(emitter, expression);
  } else if (to.kind == TO_VARIABLE) {
    const char *type = needs_declaration_here(emitter, to.var) ? "Value " : "";
    line(emitter, "%s%s = %s;", type, var_name(emitter, to.var), expression);
  } else {
    line(emitter, "%s%s;", to.kind == TO_CALLER ? "return " : "", expression);
  }
  if (comment) {
    emitter->body.bytes[emitter->body.length - 1] = ' ';
    add_comment(&emitter->body, comment);
  }
}

Kinds known_kinds(const Emitter *emitter, Atom atom) {
  return atom_kinds(atom) & ~(atom.kind == ATOM_VAR ? emitter->facts[atom.var->id].excluded : 0);
}

void narrow(Emitter *emitter, Atom atom, Kinds kinds) {
  if (atom.kind != ATOM_VAR)
    return;
  Kinds *excluded = &emitter->facts[atom.var->id].excluded;
  VEC_PUSH(emitter->program->arena, emitter->narrowings, ((Narrowing){atom.var, *excluded, NULL}));
  *excluded |= ~kinds;
}

void forget_since(Emitter *emitter, int narrowings) {
  while (emitter->narrowings.count > narrowings) {
    Narrowing undone = VEC_POP(emitter->narrowings);
    emitter->facts[undone.var->id].excluded = undone.excluded;
  }
}

static void allow_any_number(Kinds *excluded) {
  if (!(*excluded & KIND_SMALL))
    *excluded &= ~(Kinds)KIND_NUMBER;
}

void forget_smallness(Emitter *emitter) {
  VEC_EACH (narrowing, emitter->narrowings) {
    allow_any_number(&emitter->facts[narrowing.var->id].excluded);
    allow_any_number(&emitter->narrowings.items[narrowing_at].excluded);
  }
}
