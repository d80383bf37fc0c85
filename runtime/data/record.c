// Records: the values that structs and the variants of data types construct.
//
// A record's kind is the number of its constructor, so asking which constructor made a value is one
// comparison. The variants of a type are numbered together, so asking for the type is one too.
#include "runtime/internal.h"

#include <string.h>

// While this holds, as it does inside plai's tests, the program's opaque records show their fields.
static bool revealed;

const char *rcf_take_field_name(const char **fields, int *length) {
  const char *name = *fields;
  *length = (int)strcspn(name, " ");
  *fields += *length + (name[*length] == ' ');
  return name;
}

static bool is_hidden(const RcfConstructor *level) {
  return level->opacity < (revealed ? RCF_OPAQUE : RCF_TRANSPARENT);
}

// Only in Racket does each struct of a family choose whether to show its own fields.
static const RcfConstructor *level_above(const RcfConstructor *level) {
  return level->parent && rcf_prints_as_racket() ? rcf_constructor_at(level->parent) : NULL;
}

static bool has_level(Value record, bool hidden) {
  const RcfConstructor *level = rcf_constructor_of(record);
  while (level && is_hidden(level) != hidden)
    level = level_above(level);
  return level != NULL;
}

bool rcf_is_opaque(Value value) {
  return RCF_IS_RECORD(value) && !has_level(value, false);
}

bool rcf_hides_fields(Value value) {
  return RCF_IS_RECORD(value) && has_level(value, true);
}

Value rcf_shown_places(Value record) {
  Value places = RCF_EMPTY;
  bool was_hidden = false;
  for (const RcfConstructor *level = rcf_constructor_of(record); level;
       level = level_above(level)) {
    int inherited = level_above(level) ? level_above(level)->field_count : 0;
    if (is_hidden(level) && !was_hidden)
      places = rcf_pair(RCF_FALSE, places, NULL);
    was_hidden = is_hidden(level);
    for (int i = level->field_count - 1; !was_hidden && i >= inherited; i--)
      places = rcf_pair(RCF_SMALL(i), places, NULL);
  }
  return places;
}

Value rcf_reveal(Value wanted, const RcfSite *at) {
  (void)at;
  revealed = wanted == RCF_TRUE;
  return RCF_UNIT;
}

Value rcf_record(long kind, ...) {
  int count = rcf_constructor_at(kind)->field_count;
  Value record = rcf_object((RcfObjectKind)kind, count);
  va_list fields;
  va_start(fields, kind);
  for (int i = 0; i < count; i++)
    RCF_FIELD(record, i) = va_arg(fields, Value);
  va_end(fields);
  return record;
}

Value rcf_record_from(Value tuple) {
  long count = RCF_TUPLE_SIZE(tuple) - 1;
  Value record = rcf_object((RcfObjectKind)RCF_TUPLE_PART(tuple, 0), count);
  memcpy(&RCF_FIELD(record, 0), &RCF_TUPLE_PART(tuple, 1), (size_t)count * sizeof(Value));
  return record;
}

Value rcf_is_among(Value value, long first, long last) {
  return RCF_BOOLEAN(RCF_IS_AMONG(value, first, last));
}

// For a constructor whose descendants are not numbered together.
Value rcf_is_instance(Value value, long kind) {
  long ancestor = RCF_IS_RECORD(value) ? RCF_KIND(value) : 0;
  while (ancestor > kind)
    ancestor = rcf_constructor_at(ancestor)->parent;
  return RCF_BOOLEAN(ancestor == kind);
}

// The record is sure to be of this kind, which is there for readers and for the optimiser.
Value rcf_field(Value record, long kind, long index) {
  (void)kind;
  return RCF_FIELD(record, index);
}

Value rcf_set_field(Value record, long kind, long index, Value value) {
  (void)kind;
  RCF_FIELD(record, index) = value;
  return RCF_UNIT;
}

// A pair of its constructor's name and its shown places, or false if it is opaque. False of any
// other value.
Value rcf_record_name(Value value, const RcfSite *at) {
  if (!RCF_IS_RECORD(value))
    return RCF_FALSE;
  const char *name = rcf_constructor_of(value)->name;
  Value places = rcf_is_opaque(value) ? RCF_FALSE : rcf_shown_places(value);
  return rcf_pair(rcf_string(name, (long)strlen(name)), places, at);
}

// The curly notation's records have no declared type, so a field is found by its name, a symbol.
static long field_called(Value record, Value name, const RcfSite *at) {
  if (!RCF_IS_RECORD(record))
    rcf_fail_on(at, "a record", record);
  const RcfConstructor *constructor = rcf_constructor_of(record);
  const char *field = constructor->fields;
  for (long i = 0; i < constructor->field_count; i++, field++) {
    const char *wanted = RCF_STRING_BYTES(name);
    while (*wanted && *wanted == *field)
      wanted++, field++;
    if (!*wanted && (*field == ' ' || !*field))
      return i;
    while (*field && *field != ' ')
      field++;
  }
  rcf_fail(at, "%s: there is no field %s in %s", at->name, RCF_STRING_BYTES(name),
           rcf_brief(record));
}

Value rcf_get(Value record, Value name, const RcfSite *at) {
  return RCF_FIELD(record, field_called(record, name, at));
}

Value rcf_set_named(Value record, Value name, Value value, const RcfSite *at) {
  return RCF_FIELD(record, field_called(record, name, at)) = value;
}

// A `struct` is changed, and gives what the field held. A `record` gives a changed copy.
Value rcf_update(Value record, Value name, Value value, const RcfSite *at) {
  long index = field_called(record, name, at);
  bool in_place = strcmp(rcf_constructor_of(record)->name, "struct") == 0;
  Value changed = in_place ? record : rcf_copy(record), old = RCF_FIELD(record, index);
  RCF_FIELD(changed, index) = value;
  return in_place ? old : changed;
}
