// Finds what a printer must know of a value beforehand: which parts are shared, and which lead back
// to themselves.
#include "runtime/internal.h"

static bool search_value(RcfGraph *graph, Value value);

bool rcf_prints_whole(Value value) {
  return (rcf_part_count(value) < 0 && !RCF_IS(value, RCF_HASH)) || rcf_is_opaque(value);
}

Value rcf_printed_parts(Value value) {
  if (!rcf_hides_fields(value))
    return RCF_IS(value, RCF_HASH) ? rcf_hash_parts(value) : value;
  Value parts = rcf_list_to_tuple(rcf_shown_places(value), NULL);
  for (long i = 0; i < RCF_TUPLE_SIZE(parts); i++) {
    Value *part = &RCF_TUPLE_PART(parts, i);
    *part = *part == RCF_FALSE ? RCF_MISSING : RCF_FIELD(value, RCF_SMALL_VALUE(*part));
  }
  return parts;
}

// Marks the value as being searched. False if it was met before, or there is no more budget.
static bool enter_value(RcfGraph *graph, Value value) {
  if (graph->marks.count >= graph->budget)
    return false;
  long *mark = table_at(&graph->marks, value, 0);
  if (*mark == 0) {
    *mark = RCF_SEARCHING;
    return true;
  }
  if (*mark < RCF_FIRST_LABEL)
    *mark += RCF_FIRST_LABEL * ++graph->shared;
  if (*mark & RCF_SEARCHING) {
    *mark |= RCF_ON_A_CYCLE;
    graph->has_cycle = true;
  }
  return false;
}

static bool leave_value(RcfGraph *graph, Value value, bool holds_record) {
  long *mark = table_at(&graph->marks, value, 0);
  *mark = (*mark & ~RCF_SEARCHING) | RCF_SEARCHED | (holds_record ? RCF_HOLDS_RECORD : 0);
  return holds_record;
}

static bool is_known_to_hold_record(const RcfGraph *graph, Value value) {
  return table_get(&graph->marks, value, 0) & RCF_HOLDS_RECORD;
}

// Goes along the list rather than down it, so a long one takes no stack.
static bool search_list(RcfGraph *graph, Value list) {
  long length = 0, holding = 0; // how many of its pairs lead to a record
  Value rest = list;
  for (; RCF_IS_PAIR(rest) && enter_value(graph, rest); rest = RCF_CDR(rest), length++)
    holding = search_value(graph, RCF_CAR(rest)) ? length + 1 : holding;
  bool end_holds =
      RCF_IS_PAIR(rest) ? is_known_to_hold_record(graph, rest) : search_value(graph, rest);
  for (long i = 0; i < length; i++, list = RCF_CDR(list))
    leave_value(graph, list, end_holds || i < holding);
  return end_holds || holding > 0;
}

// Returns whether the value holds a record that shows its fields.
static bool search_value(RcfGraph *graph, Value value) {
  rcf_check_stack();
  if (RCF_IS_PAIR(value))
    return search_list(graph, value);
  if (rcf_prints_whole(value))
    return false;
  if (!enter_value(graph, value))
    return is_known_to_hold_record(graph, value);
  Value parts = rcf_printed_parts(value);
  bool holds_record = RCF_IS_RECORD(value);
  for (long i = 0; i < rcf_part_count(parts) && graph->marks.count < graph->budget; i++)
    holds_record |= search_value(graph, rcf_part(parts, i));
  return leave_value(graph, value, holds_record);
}

void rcf_search(RcfGraph *graph, Value value) {
  search_value(graph, value);
}
