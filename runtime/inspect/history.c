// Records frames, closures and data as the program makes and changes them.
#include "runtime/inspect/history.h"

#include <string.h>

// A list can double at each step, so what is drawn of data needs a bound of its own.
enum { DATA_LIMIT = 400, ENTRY_LIMIT = 40, TEXT_WIDTH = 40 };

History rcf_history;

static History *const history = &rcf_history;
static Arena *const arena = &rcf_watch.arena;

Thing *rcf_thing_for(Value value) {
  long found = value ? table_get(&history->by_value, value, 0) : 0;
  return found ? history->things.items[found - 1] : NULL;
}

Thing *rcf_frame_for(Value frame) {
  while (frame && !rcf_thing_for(frame))
    frame = rcf_ancestor(frame, 1);
  return rcf_thing_for(frame);
}

static Thing *new_thing(ThingKind kind, Value value, int field_count) {
  Thing *thing = NEW(arena, Thing);
  *thing = (Thing){.kind = kind,
                   .serial = history->things.count,
                   .value = value,
                   .fields = NEW_ARRAY(arena, Field, field_count),
                   .field_count = field_count,
                   .born = rcf_next_step(),
                   .is_old = rcf_watch.is_unseen,
                   .last_alive = history->marks ? history->marked_until : -1};
  thing->number = ++*(kind == THING_FRAME     ? &history->frames
                      : kind == THING_CLOSURE ? &history->closures
                                              : &history->data);
  VEC_PUSH(arena, history->things, thing);
  *table_at(&history->by_value, value, 0) = history->things.count;
  return thing;
}

const char *rcf_short_text(Value value) {
  Text text = {0};
  rcf_show(&text, value, TEXT_WIDTH);
  return text.length ? arena_take_text(arena, &text) : NULL;
}

static void set_content(Field *field, const char *text, const Thing *target) {
  Content now = rcf_content_of(field);
  if (now.target == target && strcmp(now.text ? now.text : "", text ? text : "") == 0)
    return;
  if (field->contents.count > 0 && now.step == rcf_next_step())
    field->contents.count--;
  const char *brief = target && target->kind == THING_DATA ? rcf_short_text(target->value) : NULL;
  VEC_PUSH(arena, field->contents, ((Content){rcf_next_step(), text, target, brief}));
}

static void set_field(Field *field, Value value);

static Field *field_named(Thing *thing, const char *name) {
  for (int i = 0; i < thing->field_count; i++)
    if (strcmp(thing->fields[i].name, name) == 0)
      return &thing->fields[i];
  Field *fields = NEW_ARRAY(arena, Field, thing->field_count + 1);
  thing->fields = memcpy(fields, thing->fields, (size_t)thing->field_count * sizeof(Field));
  fields[thing->field_count].name = arena_printf(arena, "%s", name);
  return &fields[thing->field_count++];
}

// A hash table has a field for each key that it has had, and a blank where that has been removed.
static void record_entries(Thing *thing) {
  Value parts = rcf_hash_parts(thing->value);
  bool present[ENTRY_LIMIT] = {false};
  for (long i = 0; i < RCF_TUPLE_SIZE(parts) && thing->field_count < ENTRY_LIMIT; i += 2) {
    Text key = {0};
    rcf_show(&key, RCF_TUPLE_PART(parts, i), TEXT_WIDTH);
    Field *field = field_named(thing, key.bytes);
    text_free(&key);
    present[field - thing->fields] = true;
    set_field(field, RCF_TUPLE_PART(parts, i + 1));
  }
  for (int i = 0; i < thing->field_count && thing->field_count < ENTRY_LIMIT; i++)
    if (!present[i])
      set_content(&thing->fields[i], NULL, NULL);
}

static void record_parts(Thing *thing) {
  if (RCF_IS(thing->value, RCF_HASH))
    record_entries(thing);
  else if (RCF_IS_INDIRECT(thing->value))
    set_field(&thing->fields[0], RCF_CONTENTS(thing->value));
  else
    for (int i = 0; i < thing->field_count; i++)
      set_field(&thing->fields[i], rcf_part(thing->value, i));
}

static Thing *target_for(Value value) {
  bool is_promise = RCF_IS(value, RCF_PROMISE), is_table = RCF_IS(value, RCF_HASH);
  Thing *thing =
      RCF_IS_SMALL(value) ? NULL : rcf_thing_for(is_promise ? RCF_CONTENTS(value) : value);
  if (thing && is_promise)
    thing->caption = "promise";
  long parts = is_table || RCF_IS(value, RCF_SHARED) ? 1 : rcf_part_count(value);
  if (thing || parts <= 0 || history->data + parts > DATA_LIMIT)
    return thing;
  thing = new_thing(THING_DATA, value, is_table ? 0 : (int)parts);
  const char *names = RCF_IS_RECORD(value) ? rcf_constructor_of(value)->fields : NULL;
  bool is_variant = rcf_is_ml() && names && rcf_constructor_of(value)->parent; // has no names
  for (int i = 0; names && !is_variant && i < parts; i++) {
    int length = 0;
    const char *name = rcf_take_field_name(&names, &length);
    thing->fields[i].name = arena_string(arena, name, (size_t)length);
  }
  record_parts(thing);
  return thing;
}

static void set_field(Field *field, Value value) {
  Thing *target = target_for(value);
  set_content(field, target || value == RCF_UNSET ? NULL : rcf_short_text(value), target);
  if (!target && RCF_IS_CLOSURE(value) && RCF_CODE(value)->name)
    VEC_LAST(field->contents).brief = RCF_CODE(value)->name;
}

// When a guard of ML's `function` fails, the call goes on in the frame of a later case.
void rcf_give_frame(int call, Thing *frame) {
  if (rcf_call_numbered(call)->frame)
    rcf_call_numbered(call)->frame->call = 0;
  rcf_call_numbered(call)->frame = frame;
  frame->call = call;
}

void rcf_record_frame(const RcfExpression *maker, Value frame) {
  if (maker->builtin) {
    *table_at(&history->unshown, frame, 0) = maker->slot_count;
    return;
  }
  Thing *thing = new_thing(THING_FRAME, frame, maker->slot_count);
  thing->expression = maker;
  thing->frame = rcf_frame_for(rcf_ancestor(frame, 1));
  for (int i = 0; i < maker->slot_count; i++)
    thing->fields[i].name = maker->slots[i].name;
  if (maker->binds_pattern && maker->is_unframed && rcf_innermost()->entered)
    rcf_give_frame(rcf_innermost()->entered, thing);
}

void rcf_record_closure(const RcfExpression *lambda, Value closure) {
  Thing *thing = new_thing(THING_CLOSURE, closure, lambda ? 0 : 1);
  thing->expression = lambda;
  thing->frame = rcf_frame_for(rcf_closure_frame(closure));
  if (!lambda)
    thing->fields[0].name = "yields";
}

// One that is passed by name never keeps a value.
void rcf_record_waiting(Value waiting) {
  Value home = rcf_closure_frame(RCF_CONTENTS(waiting));
  Thing *thing = new_thing(THING_CLOSURE, waiting, RCF_KIND(waiting) == RCF_BY_NEED);
  thing->expression = rcf_waiting_of(waiting);
  thing->frame = rcf_frame_for(home);
  thing->caption = "waiting";
  VEC_PUSH(arena, thing->kept_frames, home);
  if (thing->field_count > 0)
    thing->fields[0].name = "value";
}

void rcf_record_continuation(Value continuation) {
  Thing *thing = new_thing(THING_CLOSURE, continuation, 1);
  thing->frame = rcf_frame_for(rcf_innermost()->frame);
  thing->caption = "continuation";
  thing->fields[0].name = "rest";
  Text rest = {0};
  text_add_excerpt(&rest, rcf_rest_of(continuation), strlen(rcf_rest_of(continuation)),
                   2 * TEXT_WIDTH);
  set_content(&thing->fields[0], arena_take_text(arena, &rest), NULL);
  for (int i = 0; i < rcf_watch.depth; i++)
    VEC_PUSH(arena, thing->kept_frames, rcf_watch.pending[i].frame);
  for (int i = 0; i < rcf_watch.operand_count; i++)
    VEC_PUSH(arena, thing->kept_values, rcf_watch.operands[i].value);
}

void rcf_record_store(Value frame, int slot) {
  const Thing *thing = rcf_thing_for(frame);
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
    if (!rcf_thing_for(value))
      rcf_record_closure(NULL, value);
    set_field(&rcf_thing_for(value)->fields[0], rcf_force(value));
  }
  set_field(&thing->fields[slot], value);
}

void rcf_record_change(Value data) {
  Thing *thing = RCF_IS_SMALL(data) ? NULL : rcf_thing_for(data);
  if (thing && (thing->kind == THING_DATA || RCF_IS(data, RCF_FORCED)))
    record_parts(thing);
}

void rcf_record_answer(Value value) {
  history->answer = target_for(value);
}

bool rcf_is_drawn(const Thing *thing) {
  return rcf_is_alive(thing) || !(rcf_watch.inspection->live_only || thing->is_old);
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

static const char *caption_of_data(Value value) {
  if (RCF_IS_PAIR(value))
    return "pair";
  switch (RCF_KIND(value)) {
  case RCF_TUPLE: return rcf_prints_as_racket() ? "values" : rcf_is_ml() ? "tuple" : "pair";
  case RCF_SHARED: return "shared";
  case RCF_BOX: return rcf_is_ml() ? "ref" : "box";
  case RCF_VECTOR: return rcf_program->style == RCF_STYLE_EOPL || rcf_is_ml() ? "array" : "vector";
  case RCF_HASH: return "hash";
  default: return rcf_constructor_of(value)->name;
  }
}

const char *rcf_caption_of(const Thing *thing) {
  const RcfExpression *maker = thing->expression;
  if (thing->caption)
    return thing->caption;
  if (thing->kind == THING_DATA)
    return caption_of_data(thing->value);
  if (thing->kind == THING_CLOSURE)
    return maker ? "closure" : "thunk";
  if (maker->kind != RCF_EXPRESSION_LET || thing->call)
    return maker->kind == RCF_EXPRESSION_REC ? "rec" : "call";
  if (maker->hides)
    return arena_printf(arena, "unlet %s", maker->hides);
  return maker->is_round ? "for" : maker->binds_pattern ? "match" : "let";
}

const char *rcf_headline(void) {
  return rcf_watch.inspection->blank ? "fill in the values, and draw the arrows"
                                     : VEC_LAST(history->steps).note;
}
