// A character that no font has is drawn as an empty box, so say which package would bring one.
#include "driver/pipeline.h"
#include "driver/system.h"
#include "support/escape.h"

// The scripts that DejaVu lacks.
static const struct {
  uint32_t first, last;
  const char *package;
} scripts[] = {
    {0xAC00, 0xD7AF, "fonts-noto-cjk"},           {0x4E00, 0x9FFF, "fonts-noto-cjk"},
    {0x3040, 0x4DBF, "fonts-noto-cjk"},           {0x1100, 0x11FF, "fonts-noto-cjk"},
    {0x1F300, 0x1FAFF, "fonts-noto-color-emoji"}, {0x0900, 0x109F, "fonts-noto-core"},
};

// Without fontconfig's fc-list there is no telling.
static bool lacks_font(uint32_t character, bool verbose) {
  Workshop workshop;
  Text fonts = {0};
  Command command = {0};
  bool lacks = open_workshop(&workshop) == STATUS_OK;
  VEC_PUSH(&workshop.arena, command, "fc-list");
  VEC_PUSH(&workshop.arena, command, arena_printf(&workshop.arena, ":charset=%x", character));
  lacks = lacks && run_tool(&workshop, command, verbose, &fonts) == TOOL_SUCCEEDED && !fonts.length;
  close_workshop(&workshop);
  text_free(&fonts);
  return lacks;
}

static void warn_of(uint32_t character, const char *package) {
  Text message = {0};
  text_add(&message, "no font on this machine has '");
  add_character(&message, character);
  text_printf(&message, "', so the diagram will show a box for it here; on Debian: apt install %s",
              package);
  report_plain("rcfcc", SEVERITY_WARNING, message.bytes);
  text_free(&message);
}

void check_fonts(const Text *picture, bool verbose) {
  bool is_checked[COUNT_OF(scripts)] = {false};
  const char *at = picture->bytes;
  for (size_t length = picture->length; length > 0;) {
    uint32_t character = take_character(&at, &length);
    for (int i = 0; character >= 0x80 && i < COUNT_OF(scripts); i++) {
      if (is_checked[i] || character < scripts[i].first || character > scripts[i].last)
        continue;
      is_checked[i] = true;
      if (lacks_font(character, verbose)) {
        warn_of(character, scripts[i].package);
        return;
      }
    }
  }
}
