// Records frames, closures and data as the program makes and changes them.
#include "runtime/inspect/history.h"

#include <string.h>

// A list can double at each step, so what is drawn of data needs a bound of its own.
enum { DATA_LIMIT = 400, TEXT_WIDTH = 40 };

History rcf_history;

static History *const history = &rcf_history;
static Arena *const arena = &rcf_watch.arena;

static long next_step(void) {
  return history->steps.count;
}

static Thing *thing_for(Value value) {
  long found = value ? table_get(&history->by_value, value, 0) : 0;
  return found ? history->things.items[found - 1] : NULL;
}

static Thing *new_thing(ThingKind kind, Value value, int field_count) {
  Thing *thing = NEW(arena, Thing);
  *thing = (Thing){.kind = kind,
                   .serial = history->things.count,
                   .value = value,
                   .fields = NEW_ARRAY(arena, Field, field_count),
                   .field_count = field_count,
                   .born = next_step(),
                   .last_alive = -1};
  thing->number = ++*(kind == THING_FRAME     ? &history->frames
                      : kind == THING_CLOSURE ? &history->closures
                                              : &history->data);
  VEC_PUSH(arena, history->things, thing);
  *table_at(&history->by_value, value, 0) = history->things.count;
  return thing;
}

static void set_content(Field *field, const char *text, Thing *target) {
  Content now = rcf_content_of(field);
  if (now.target == target && strcmp(now.text ? now.text : "", text ? text : "") == 0)
    return;
  if (field->contents.count > 0 && now.step == next_step())
    field->contents.count--;
  VEC_PUSH(arena, field->contents, ((Content){next_step(), text, target}));
}

// How many values a pair, box or tuple holds; 0 for any other value.
static int part_count(Value value) {
  return RCF_IS_PAIR(value)         ? 2
         : RCF_IS_BOX(value)        ? 1
         : RCF_IS(value, RCF_TUPLE) ? (int)RCF_TUPLE_SIZE(value)
                                    : 0;
}

static Value part_of(Value value, int index) {
  if (RCF_IS_PAIR(value))
    return index == 0 ? RCF_CAR(value) : RCF_CDR(value);
  return RCF_IS_BOX(value) ? RCF_CONTENTS(value) : RCF_TUPLE_PART(value, index);
}

static void set_field(Field *field, Value value);

static Thing *target_for(Value value) {
  Thing *thing = RCF_IS_SMALL(value) ? NULL : thing_for(value);
  int parts = part_count(value);
  if (thing || parts == 0 || history->data + parts > DATA_LIMIT)
    return thing;
  thing = new_thing(RCF_IS_PAIR(value)  ? THING_PAIR
                    : RCF_IS_BOX(value) ? THING_BOX
                                        : THING_TUPLE,
                    value, parts);
  for (int i = 0; i < parts; i++)
    set_field(&thing->fields[i], part_of(value, i));
  return thing;
}

static void set_field(Field *field, Value value) {
  Thing *target = target_for(value);
  Text text = {0};
  if (!target && value != RCF_UNSET)
    rcf_show(&text, value, TEXT_WIDTH);
  set_content(field, text.length ? arena_take_text(arena, &text) : NULL, target);
}

void rcf_record_frame(const RcfExpression *maker, Value frame) {
  Thing *thing = new_thing(THING_FRAME, frame, maker->slot_count);
  thing->expression = maker;
  thing->frame = thing_for(rcf_ancestor(frame, 1));
  for (int i = 0; i < maker->slot_count; i++)
    thing->fields[i].name = maker->slots[i].name;
}

void rcf_record_closure(const RcfExpression *lambda, Value closure) {
  Thing *thing = new_thing(THING_CLOSURE, closure, lambda ? 0 : 1);
  thing->expression = lambda;
  thing->frame = thing_for(rcf_closure_frame(closure));
  if (!lambda)
    thing->fields[0].name = "yields";
}

void rcf_record_store(Value frame, int slot) {
  const Thing *thing = thing_for(frame);
  if (!thing)
    return;
  const RcfSlot *about = &thing->expression->slots[slot];
  Value value = rcf_lookup(frame, 0, slot);
  if (about->kind == RCF_SLOT_DELAYED) {
    const RcfExpression *lambda = &rcf_watch.expressions[about->lambda];
    Text text = {0};
    text_add(&text, "(");
    rcf_add_parameters(&text, lambda);
    text_add(&text, ") ");
    text_add_excerpt(&text, lambda->body, strlen(lambda->body), BRIEF_WIDTH);
    set_content(&thing->fields[slot], arena_take_text(arena, &text), NULL);
    return;
  }
  if (about->kind == RCF_SLOT_THUNK) {
    if (!thing_for(value))
      rcf_record_closure(NULL, value);
    set_field(&thing_for(value)->fields[0], rcf_force(value));
  }
  set_field(&thing->fields[slot], value);
}

void rcf_record_box(Value box) {
  if (RCF_IS_BOX(box) && thing_for(box))
    set_field(&thing_for(box)->fields[0], RCF_CONTENTS(box));
}

void rcf_record_answer(Value value) {
  target_for(value);
}

int rcf_record_call(const char *text, int caller) {
  VEC_PUSH(arena, history->calls, ((Call){arena_string(arena, text, strlen(text)), caller}));
  return history->calls.count;
}

void rcf_record_step(const RcfExpression *expression, Value frame, const char *note) {
  int call = rcf_watch.depth > 0 ? rcf_watch.pending[rcf_watch.depth - 1].call : 0;
  Step step = {expression, thing_for(frame), arena_string(arena, note, strlen(note)), call};
  VEC_PUSH(arena, history->steps, step);
}

typedef struct {
  Arena arena;
  Table seen;
  VEC(Value) values; // of the language, so never frames
  VEC(Thing *) things;
} Search;

static void reach_thing(Search *search, Thing *thing) {
  if (thing && !rcf_is_alive(thing)) {
    thing->last_alive = next_step() - 1;
    VEC_PUSH(&search->arena, search->things, thing);
  }
}

// Data that is not drawn may still hold what is.
static void reach_value(Search *search, Value value) {
  if (!RCF_IS_SMALL(value) && (*table_at(&search->seen, value, 0))++ == 0)
    VEC_PUSH(&search->arena, search->values, value);
}

static void reach_from_thing(Search *search, const Thing *thing) {
  reach_thing(search, thing->frame);
  for (int i = 0; i < thing->field_count; i++) {
    reach_thing(search, rcf_content_of(&thing->fields[i]).target);
    if (thing->kind == THING_FRAME)
      reach_value(search, rcf_lookup(thing->value, 0, i));
  }
}

void rcf_mark_living(void) {
  Search search = {0};
  reach_thing(&search, thing_for(rcf_watch.top_frame));
  reach_value(&search, rcf_watch.last_value);
  reach_value(&search, rcf_watch.answer);
  for (int i = 0; i < rcf_watch.depth; i++) {
    reach_thing(&search, thing_for(rcf_watch.pending[i].frame));
    reach_thing(&search, thing_for(rcf_watch.pending[i].opened));
  }
  for (int i = 0; i < rcf_watch.operand_count; i++)
    reach_value(&search, rcf_watch.operands[i].value);
  while (search.things.count > 0 || search.values.count > 0) {
    if (search.things.count > 0) {
      reach_from_thing(&search, VEC_POP(search.things));
      continue;
    }
    Value value = VEC_POP(search.values);
    reach_thing(&search, thing_for(value));
    for (int i = 0; i < part_count(value); i++)
      reach_value(&search, part_of(value, i));
  }
  table_free(&search.seen);
  arena_free(&search.arena);
}

bool rcf_is_alive(const Thing *thing) {
  return thing->last_alive == next_step() - 1;
}

bool rcf_is_drawn(const Thing *thing) {
  return rcf_is_alive(thing) || !rcf_watch.inspection->live_only;
}

Content rcf_content_of(const Field *field) {
  return field->contents.count ? VEC_LAST(field->contents) : (Content){0};
}

const char *rcf_text_of(Content content) {
  return content.target ? rcf_label_of(content.target) : content.text ? content.text : "";
}

const char *rcf_label_of(const Thing *thing) {
  return arena_printf(arena, "%c%d",
                      thing->kind == THING_FRAME     ? 'E'
                      : thing->kind == THING_CLOSURE ? 'C'
                                                     : 'D',
                      thing->number);
}

const char *rcf_caption_of(const Thing *thing) {
  const RcfExpression *maker = thing->expression;
  switch (thing->kind) {
  case THING_PAIR: return "pair";
  case THING_TUPLE: return "tuple";
  case THING_BOX: return rcf_program->style == RCF_STYLE_ML ? "ref" : "box";
  case THING_CLOSURE: return maker ? "closure" : "thunk";
  default: break;
  }
  if (maker->kind != RCF_EXPRESSION_LET)
    return maker->kind == RCF_EXPRESSION_REC ? "rec" : "call";
  return maker->binds_pattern ? "match" : "let";
}
