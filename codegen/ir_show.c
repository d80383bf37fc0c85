// The intermediate representation as text, before and after closure conversion.
#include "codegen/codegen.h"
#include "codegen/marks.h"

#include <inttypes.h>

enum { INDENT_LIMIT = 40, LITERAL_LIMIT = 40 };

typedef struct {
  Text *out;
  const Converted *converted; // or NULL, before closure conversion
  bool marks;
} Listing;

static void show_var(Text *out, const Var *var) {
  text_printf(out, "%s.%d",
              var->name       ? var->name
              : var->function ? "fun"
              : var->join     ? "label"
                              : "t",
              var->id);
}

static void show_atom(Text *out, Atom atom) {
  static const char *const words[] = {
      [ATOM_TRUE] = "#t",   [ATOM_FALSE] = "#f",        [ATOM_EMPTY] = "empty",
      [ATOM_UNIT] = "unit", [ATOM_UNSET] = "unset",     [ATOM_NO_FRAME] = "no-frame",
      [ATOM_SELF] = "self", [ATOM_MISSING] = "missing",
  };
  switch (atom.kind) {
  case ATOM_VAR: show_var(out, atom.var); break;
  case ATOM_CODE: show_var(out, atom.code->name); break;
  case ATOM_SMALL:
  case ATOM_INDEX: text_printf(out, "%" PRId64, atom.number); break;
  case ATOM_CHARACTER: text_printf(out, "character-%" PRId64, atom.number); break;
  case ATOM_PRIMITIVE: text_add(out, atom.primitive->name); break;
  case ATOM_CONSTRUCTOR: text_add(out, atom.constructor->name); break;
  case ATOM_LITERAL: {
    String text = atom.literal->constant.text;
    const char *quote = atom.literal->constant.kind == CONSTANT_STRING ? "\"" : "";
    text_add(out, atom.literal->kinds & (KIND_SYMBOL | KIND_CONTAINER) ? "'" : quote);
    text_add_excerpt(out, text.bytes, (size_t)text.length, LITERAL_LIMIT);
    text_add(out, quote);
    break;
  }
  default: text_add(out, words[atom.kind]); break;
  }
}

static void show_operands(Text *out, Atoms operands, int first) {
  text_add_char(out, '(');
  for (int i = first; i < operands.count; i++) {
    text_add(out, i > first ? ", " : "");
    show_atom(out, operands.items[i]);
  }
  text_add_char(out, ')');
}

static void show_vars(Text *out, const char *before, Vars vars, const char *after) {
  text_add(out, before);
  for (int i = 0; i < vars.count; i++) {
    text_add(out, i > 0 ? ", " : "");
    show_var(out, vars.items[i]);
  }
  text_add(out, after);
}

static const char *storage_note(const Var *var) {
  return var->storage == STATIC_PLACE ? " in a static place"
         : var->storage == GIVEN_BACK ? " given back when called"
                                      : "";
}

static void indent(Text *out, int depth) {
  text_add_repeated(out, ' ', 2 * (size_t)(depth < INDENT_LIMIT ? depth : INDENT_LIMIT));
}

static void show_block(const Listing *listing, Block block, int depth, const char *ending);

static void show_function(const Listing *listing, const Function *function, int depth) {
  Text *out = listing->out;
  indent(out, depth);
  open_mark(out, listing->marks, function->span);
  text_add(out, function->chained_to ? "chain " : "function ");
  show_var(out, namesake(function)->name);
  show_vars(out, "(", function->parameters, ")");
  const Closure *closure = listing->converted ? closure_of(listing->converted, function) : NULL;
  if (closure && closure->captures.count > 0)
    show_vars(out, closure->escapes ? " with closure [" : " lifted, also passed [",
              closure->captures, "]");
  else if (closure && !function->is_root && !function->chained_to)
    text_add(out, !closure->escapes    ? " lifted"
                  : closure->allocated ? " with closure []"
                                       : " with a static closure");
  text_add(out, ":\n");
  show_block(listing, function->body, depth + 1, "return ");
  close_mark(out, listing->marks);
  if (function->chain && !listing->converted)
    show_function(listing, function->chain, depth);
}

static void show_functions(const Listing *listing, Functions functions, int depth) {
  VEC_EACH (function, functions) {
    if (!listing->converted) {
      show_function(listing, function, depth);
    } else if (closure_of(listing->converted, function)->allocated) {
      indent(listing->out, depth);
      open_mark(listing->out, listing->marks, function->span);
      show_var(listing->out, function->name);
      show_vars(listing->out, " = closure [", closure_of(listing->converted, function)->captures,
                "]");
      text_printf(listing->out, "%s\n", storage_note(function->name));
      close_mark(listing->out, listing->marks);
    }
  }
}

static void show_call(Text *out, const Stmt *stmt) {
  show_atom(out, stmt->operands.items[0]);
  show_operands(out, stmt->operands, 1);
  text_add(out, stmt->call.chained ? " chained" : stmt->call.guarded ? " guarded" : "");
  for (int i = 0; stmt->call.targets && i < stmt->call.targets->count; i++) {
    text_add(out, i == 0 ? " which is " : " or ");
    show_var(out, namesake(stmt->call.targets->items[i])->name);
  }
}

static void show_labels(Text *out, Constructors labels) {
  VEC_EACH (label, labels)
    text_printf(out, label_at ? ", %s" : "case %s", label->name);
  text_add(out, labels.count ? ":\n" : "else:\n");
}

// `ending` is what to call the statement's value if it is the last of its block.
static void show_stmt(const Listing *listing, const Stmt *stmt, int depth, const char *ending) {
  Text *out = listing->out;
  indent(out, depth);
  bool marks = listing->marks && stmt->site;
  if (marks)
    open_mark(out, marks, span_of(stmt->site));
  if (!ending) {
    text_add(out, listing->converted && home_of(listing->converted, stmt->result)->is_global
                      ? "global "
                      : "");
    show_var(out, stmt->result);
    text_add(out, " = ");
  }
  text_add(out, stmt->kind == STMT_IF       ? "if "
                : stmt->kind == STMT_SWITCH ? "switch "
                : stmt->kind == STMT_JOIN   ? "do"
                : stmt->kind == STMT_JUMP   ? "jump "
                : ending                    ? ending
                                            : "");
  if (stmt->kind == STMT_PRIMITIVE) {
    text_add(out, primitive_table[stmt->primitive].label);
    show_operands(out, stmt->operands, 0);
    text_add(out, storage_note(stmt->result));
  } else if (stmt->kind == STMT_CALL) {
    show_call(out, stmt);
  } else if (stmt->kind == STMT_JUMP) {
    show_atom(out, stmt->operands.items[0]);
    show_operands(out, stmt->operands, 1);
  } else if (stmt->kind != STMT_JOIN) {
    show_atom(out, stmt->operands.items[0]);
  }
  text_add(out, has_blocks(stmt) ? ":\n" : "\n");
  close_mark(out, marks);
  EACH_BLOCK (inner, stmt) {
    if (stmt->kind == STMT_JOIN && inner_at > 0) {
      indent(out, depth);
      text_add(out, stmt->join->loops ? "loop " : "join ");
      show_var(out, stmt->join->label);
      show_vars(out, "(", stmt->join->parameters, "):\n");
    } else if (stmt->kind == STMT_SWITCH || inner_at > 0) {
      indent(out, depth);
      show_labels(out, stmt->kind == STMT_SWITCH ? stmt->cases.items[inner_at].labels
                                                 : (Constructors){0});
    }
    show_block(listing, *inner, depth + 1, ending ? ending : "give ");
  }
}

static void show_block(const Listing *listing, Block block, int depth, const char *ending) {
  VEC_EACH (stmt, block) {
    if (stmt->kind == STMT_FUNCTIONS)
      show_functions(listing, stmt->functions, depth);
    else
      show_stmt(listing, stmt, depth, stmt == VEC_LAST(block) ? ending : NULL);
  }
}

static void show_all(Listing listing, Functions functions) {
  for (int i = 0; i < functions.count; i++) {
    text_add(listing.out, i > 0 ? "\n" : "");
    show_function(&listing, functions.items[i], 0);
  }
}

void show_ir(const Program *program, Text *out) {
  show_all((Listing){out, NULL, false}, program->roots);
}

void show_closures(const Converted *converted, bool marks, Text *out) {
  show_all((Listing){out, converted, marks}, converted->functions);
}
