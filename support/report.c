// The one look of every message, from the compiler and from running programs alike.
#include "support/report.h"

#include "support/text.h"
#include "support/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXCERPT_REACH = 100 }; // bytes of a long line shown on each side of the caret

const char *report_colour(const char *escape) {
  const char *refusal = getenv("NO_COLOR");
  const char *terminal = getenv("TERM");
  bool wanted = !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0);
  return wanted && isatty(STDERR_FILENO) ? escape : "";
}

void report_plain(const char *origin, Severity severity, const char *message) {
  static const char *const words[] = {"error", "warning", "note"};
  static const char *const colours[] = {"\033[31m", "\033[35m", "\033[36m"};
  Text line = {0};
  text_printf(&line, "%s%s: %s%s:%s %s\n", report_colour("\033[1m"), origin,
              report_colour(colours[severity]), words[severity], report_colour("\033[0m"), message);
  write_all(STDERR_FILENO, line.bytes, line.length);
  text_free(&line);
}

static void add_caret(Text *out, const char *from, const char *at) {
  while (from < at) {
    uint32_t character = 0;
    size_t length = utf8_decode(from, &character);
    text_add_repeated(out, character == '\t' ? '\t' : ' ', (size_t)utf8_width(character));
    from += length ? length : 1;
  }
  text_printf(out, "%s^%s\n", report_colour("\033[1;32m"), report_colour("\033[0m"));
}

static void show_line(const char *line, const char *at) {
  const char *from = at - line > EXCERPT_REACH ? at - EXCERPT_REACH : line;
  while (utf8_is_continuation(*from))
    from++;
  const char *to = at;
  while (*to && *to != '\n' && (to - at < EXCERPT_REACH || utf8_is_continuation(*to)))
    to++;
  Text out = {0};
  text_printf(&out, "  %s%.*s%s\n  %s", from > line ? "..." : "", (int)(to - from), from,
              *to && *to != '\n' ? "..." : "", from > line ? "   " : "");
  add_caret(&out, from, at);
  write_all(STDERR_FILENO, out.bytes, out.length);
  text_free(&out);
}

void report_at(const char *file, const char *source, size_t offset, Severity severity,
               const char *message) {
  const char *line_start = source;
  size_t line = 1, column = 1;
  for (size_t i = 0; i < offset; i++) {
    if (source[i] == '\n') {
      line_start = source + i + 1;
      line++;
      column = 1;
    } else if (!utf8_is_continuation(source[i])) {
      column++;
    }
  }
  Text origin = {0};
  text_printf(&origin, "%s:%zu:%zu", file, line, column);
  report_plain(origin.bytes, severity, message);
  text_free(&origin);
  show_line(line_start, source + offset);
}
