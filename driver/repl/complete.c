// Tab completion: of commands, of files after :load, and otherwise of names.
#include "driver/repl/repl.h"
#include "support/utf8.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

enum { SCREEN_WIDTH = 80, LISTED_LIMIT = 200 };

typedef struct {
  Arena arena;
  const char *stem;
  VEC(const char *) words; // that begin with it
} Offers;

static void offer(Offers *offers, const char *word, size_t length) {
  size_t stem = strlen(offers->stem);
  if (length >= stem && strncmp(word, offers->stem, stem) == 0)
    VEC_PUSH(&offers->arena, offers->words, arena_string(&offers->arena, word, length));
}

// Names that begin with % or _ are the library's own.
static void offer_all(Offers *offers, const char *words) {
  for (size_t length = 0; words && *words; words += length + (words[length] != '\0')) {
    length = strcspn(words, " ");
    if (length > 0 && *words != '%' && *words != '_' && !memmem(words, length, "._", 2))
      offer(offers, words, length);
  }
}

static void offer_names(Offers *offers, const Repl *repl) {
  const Notation *notation = repl->options->notation;
  VEC_EACH (definition, repl->session.definitions)
    if (!definition.is_given)
      offer(offers, definition.name, strlen(definition.name));
  for (const Spelling *spelling = notation->spellings; spelling->names; spelling++)
    offer_all(offers, spelling->names);
  offer_all(offers, notation->hints->forms);
  offer_all(offers, notation->hints->values);
  Text library = {0};
  if (notation->list_library)
    notation->list_library(repl->session.dialect, &library);
  offer_all(offers, library.bytes);
  text_free(&library);
}

static void offer_files(Offers *offers) {
  const char *slash = strrchr(offers->stem, '/'), *name = slash ? slash + 1 : offers->stem;
  const char *folder = arena_string(&offers->arena, offers->stem, (size_t)(name - offers->stem));
  DIR *files = opendir(*folder ? folder : ".");
  for (const struct dirent *file = NULL; files && (file = readdir(files));) {
    const char *path = arena_printf(&offers->arena, "%s%s%s", folder, file->d_name,
                                    file->d_type == DT_DIR ? "/" : "");
    if (file->d_name[0] != '.' || name[0] == '.')
      offer(offers, path, strlen(path));
  }
  if (files)
    closedir(files);
}

// Returns false if there is no word before the cursor.
static bool find_offers(Offers *offers, const Repl *repl, const char *line) {
  const char *start = line + strlen(line);
  bool is_infix = repl->options->notation->id == NOTATION_ML;
  const char *breaks = is_infix ? " \t\n()[]{},;\"+-*/=<>:@^|&!" : " \t\n()[]{},;\"'`";
  bool is_command = line[0] == ':' && repl->entry.length == 0;
  if (is_command && !strchr(line, ' ')) {
    offers->stem = line + 1;
    offer_all(offers, command_names);
  } else if (is_command && line[1] == 'l') {
    offers->stem = strchr(line, ' ') + strspn(strchr(line, ' '), " ");
    offer_files(offers);
  } else {
    while (start > line && !strchr(breaks, start[-1]))
      start--;
    offers->stem = start;
    if (!*start)
      return false;
    offer_names(offers, repl);
    if (is_command && line[1] == 't' && start == strchr(line, ' ') + 1)
      offer_all(offers, trace_names);
  }
  return true;
}

static int alphabetically(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void list_offers(const Offers *offers) {
  Text list = {0};
  size_t column = SCREEN_WIDTH;
  for (int i = 0; i < offers->words.count && i < LISTED_LIMIT; i++) {
    const char *word = offers->words.items[i];
    if (i > 0 && strcmp(word, offers->words.items[i - 1]) == 0)
      continue;
    column += strlen(word) + 2;
    text_printf(&list, "%s%s", column > SCREEN_WIDTH ? "\n" : "  ", word);
    column = column > SCREEN_WIDTH ? strlen(word) : column;
  }
  text_add(&list, offers->words.count > LISTED_LIMIT ? "  ...\n" : "\n");
  print(list.bytes);
  text_free(&list);
}

// Adds what all the offers agree on. If that is nothing, lists them.
static bool take_offers(Offers *offers, EditLine *editor) {
  qsort(offers->words.items, (size_t)offers->words.count, sizeof(char *), alphabetically);
  const char *first = offers->words.items[0], *last = VEC_LAST(offers->words);
  size_t stem = strlen(offers->stem), agreed = stem;
  while (first[agreed] && first[agreed] == last[agreed])
    agreed++;
  while (agreed > stem && utf8_is_continuation(first[agreed]))
    agreed--;
  bool lists = agreed == stem && strcmp(first, last) != 0;
  if (lists)
    list_offers(offers);
  else if (agreed > stem)
    el_insertstr(editor, arena_string(&offers->arena, first + stem, agreed - stem));
  return lists;
}

Completion complete_word(EditLine *editor) {
  Repl *repl = NULL;
  el_get(editor, EL_CLIENTDATA, &repl);
  const LineInfo *line = el_line(editor);
  Offers offers = {0};
  const char *typed =
      arena_string(&offers.arena, line->buffer, (size_t)(line->cursor - line->buffer));
  Completion completion = !find_offers(&offers, repl, typed) ? COMPLETION_NO_WORD
                          : offers.words.count > 0 && take_offers(&offers, editor)
                              ? COMPLETION_LISTED
                              : COMPLETION_IN_LINE;
  arena_free(&offers.arena);
  return completion;
}
