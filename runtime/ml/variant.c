// ML's data. What a pattern or a field asks of a value first checks the value's type.
#include "runtime/internal.h"

Value rcf_sole_record(long kind) {
  return RCF_SOLE_RECORD(rcf_program->constructors, kind);
}

// The constructors from `type` to `last` are those of one type.
Value rcf_of_type(Value value, long type, long last, const RcfSite *at) {
  if (RCF_IS_AMONG(value, type, last))
    return value;
  rcf_check_stack();
  rcf_fail_with_note(RCF_WRONG_VALUE, at,
                     RCF_IS_RECORD(value)
                         ? "the name of a constructor or a field means the latest type that has it"
                         : NULL,
                     "%s: expected a value of type %s, but got %s", at->name,
                     rcf_constructor_at(type)->name, rcf_brief(value));
}

Value rcf_is_variant(Value value, long type, long last, long kind, const RcfSite *at) {
  return RCF_BOOLEAN(RCF_KIND(rcf_of_type(value, type, last, at)) == kind);
}

Value rcf_field_of(Value record, long kind, long index, const RcfSite *at) {
  return RCF_FIELD(rcf_of_type(record, kind, kind, at), index);
}

Value rcf_set_field_of(Value record, long kind, long index, Value value, const RcfSite *at) {
  return rcf_set_field(rcf_of_type(record, kind, kind, at), kind, index, value);
}

Value rcf_takes_unit(Value value, const RcfSite *at) {
  if (value != RCF_UNIT)
    rcf_fail_on(at, "()", value);
  return RCF_TRUE;
}

Value rcf_has_length(Value array, Value length, const RcfSite *at) {
  return RCF_BOOLEAN(rcf_vector_length(array, at) == length);
}

Value rcf_is_between(Value character, Value range, const RcfSite *at) {
  rcf_checked_character(character, at);
  return RCF_BOOLEAN(RCF_IS_BETWEEN(character, range));
}

// For frontend/ml/knots.c. This hides the blank from the optimiser, which would trust its parts.
Value rcf_shell(Value blank) {
  return blank;
}

Value rcf_fill_shell(Value shell, Value model) {
  rcf_lists_may_cycle = true;
  for (long i = 0; i < rcf_part_count(shell); i++)
    *rcf_place_of_part(shell, i) = rcf_part(model, i);
  return RCF_UNIT;
}
