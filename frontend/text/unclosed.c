// Says where a missing bracket probably belongs, by the indentation.
#include "frontend/text/data_syntax.h"

// A list that lacks its closer swallows what follows it, which then stands too far to the left.
typedef struct {
  const Datum *list; // or NULL
  int end;           // of the part before the one that it swallowed
  bool certain;      // that part is no further right than the start of the opener's line
} Overrun;

// The first certain one, or else the last.
static void find_overrun(const Source *source, const Datum *list, Overrun *found) {
  LinePlace opener = source_place(source, list->span.start);
  const Datum *head = list->list.count > 0 ? list->list.items[0] : NULL;
  // A list that is written as 'x has none.
  bool has_brackets = is_one_of((unsigned char)source->text[list->span.start], openers);
  VEC_EACH (part, list->list) {
    LinePlace place = source_place(source, part->span.start);
    // Some write the body of a form straight under its opener.
    bool is_body = part_at == 2 && head->kind == DATUM_SYMBOL && head->symbol->keyword;
    if (has_brackets && !found->certain && part_at > 0 && !is_body &&
        place.column == place.indentation && place.column <= opener.column)
      *found = (Overrun){list, list->list.items[part_at - 1]->span.end,
                         place.column <= opener.indentation};
    if (!found->certain && part->kind == DATUM_LIST)
      find_overrun(source, part, found);
  }
}

_Noreturn void never_closed(Unit *unit, const Datum *list) {
  const char *text = unit->source.text;
  Overrun overrun = {0};
  find_overrun(&unit->source, list, &overrun);
  unit->messages.ended_early = true;
  unit_report(unit, SEVERITY_ERROR, list->span.start,
              arena_printf(unit->arena, "this '%c' is never closed", text[list->span.start]));
  if (overrun.list)
    unit_report(unit, SEVERITY_NOTE, overrun.end,
                arena_printf(unit->arena, "by the indentation, a '%c' is probably missing here",
                             closer_of(text[overrun.list->span.start])));
  unit_stop(unit);
}
