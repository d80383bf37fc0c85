// The #lang line, which chooses the Racket notation and a layer of names.
#include "frontend/racket/parser.h"

static const struct {
  const char *names;
  Layer layer;
  RcfStyle style;
} languages[] = {
    {"racket racket/base", LAYER_BASE, RCF_STYLE_RACKET},
    {"plai", LAYER_PLAI, RCF_STYLE_RACKET},
    {"scheme scheme/base", LAYER_BASE, RCF_STYLE_SCHEME},
    {"sicp r5rs", LAYER_SICP, RCF_STYLE_SCHEME},
};

static const char old_plai_line[] = "#reader(lib \"reader.ss\" \"plai\" \"lang\")";

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static const char *after_block_comment(const char *at) {
  for (int depth = 0; *at; at++)
    if (starts_with(at, "#|") || starts_with(at, "|#")) {
      depth += *at++ == '#' ? 1 : -1;
      if (depth == 0)
        return at + 1;
    }
  return at;
}

static const char *after_comments(const char *at) {
  for (;;) {
    at += strspn(at, " \t\n\v\f");
    if (starts_with(at, "#|"))
      at = after_block_comment(at);
    else if (*at == ';' || starts_with(at, "#!/") || starts_with(at, "#! "))
      at += strcspn(at, "\n");
    else
      return at;
  }
}

// DrRacket ends its three lines of header with one that starts #reader.
const char *find_language_line(const char *text) {
  const char *first = after_comments(text);
  if (!starts_with(first, "#reader"))
    return starts_with(first, "#lang") ? first : NULL;
  const char *next = after_comments(first + strcspn(first, "\n"));
  return starts_with(next, "#lang") ? next : first;
}

void refuse_if_wxme(Unit *unit, const char *line) {
  if (starts_with(line, "#reader") && memmem(line, strcspn(line, "\n"), "wxme", 4))
    unit_fail_with_note(unit, (int)(line - unit->source.text),
                        "DrRacket saved this file as WXME, which is not text",
                        "in DrRacket, choose File, Save Other, Save Definitions As Text; pictures "
                        "and comment boxes cause this");
}

static _Noreturn void refuse_language(Unit *unit, const char *line) {
  int offset = (int)(line - unit->source.text), length = (int)strcspn(line, "\n");
  refuse_if_wxme(unit, line);
  unit_fail_with_note(
      unit, offset,
      arena_printf(unit->arena, "not supported: the language %s",
                   unit_excerpt(unit, (Span){offset, offset + length}, 60)),
      "rcfcc runs racket, racket/base, plai, scheme, r5rs and sicp; to check the programs "
      "in this file's tests, use --test");
}

int read_language_line(Module *module) {
  Unit *unit = module->unit;
  const char *text = unit->source.text, *line = find_language_line(text + module->file->start);
  if (unit->excerpt && module->file->index == 0) // the line is that of the test file
    line = NULL;
  const char *name = unit->dialect ? unit->dialect : "racket", *end = text + module->file->start;
  if (line && starts_with(line, old_plai_line)) {
    name = "plai";
    end = line + strlen(old_plai_line);
  } else if (line) {
    const char *start = line + strlen("#lang") + strspn(line + strlen("#lang"), " ");
    end = start + strcspn(start, " \t\n;");
    name =
        starts_with(line, "#lang ") ? arena_string(unit->arena, start, (size_t)(end - start)) : "";
  } else if (module->file->index > 0) {
    unit_fail(unit, module->file->start, "a file that is required must begin with a #lang line");
  }
  for (int i = 0; i < COUNT_OF(languages); i++)
    if (is_listed(languages[i].names, name)) {
      module->layer = languages[i].layer;
      if (module->file->index == 0) {
        unit->dialect = name;
        unit->style = languages[i].style;
      }
      return (int)(end - text);
    }
  refuse_language(unit, line ? line : end);
}
