// Vectors.
#include "runtime/internal.h"

static Value new_vector(long size) {
  if ((size_t)size > rcf_limits.heap / sizeof(Value))
    rcf_out_of_memory();
  Value vector = rcf_object(RCF_VECTOR, size + 1);
  RCF_VECTOR_SIZE(vector) = size;
  return vector;
}

Value rcf_make_vector(Value size, Value item, const RcfSite *at) {
  if (!RCF_IS_SMALL(size) || size < 0)
    rcf_fail_on(at, "a size", size);
  Value vector = new_vector(RCF_SMALL_VALUE(size));
  for (long i = 0; i < RCF_SMALL_VALUE(size); i++)
    RCF_VECTOR_ITEM(vector, i) = item;
  return vector;
}

Value rcf_list_to_vector(Value list, const RcfSite *at) {
  Value vector = rcf_list_to_tuple(list, at); // which has the same fields
  RCF_KIND(vector) = RCF_VECTOR;
  return vector;
}

static long checked_size(Value vector, const RcfSite *at) {
  if (!RCF_IS(vector, RCF_VECTOR))
    rcf_fail_on(at, rcf_program->style == RCF_STYLE_EOPL || rcf_is_ml() ? "an array" : "a vector",
                vector);
  return RCF_VECTOR_SIZE(vector);
}

long rcf_checked_index(Value index, long size, const RcfSite *at) {
  if (!RCF_IS_INTEGER(index))
    rcf_fail_on(at, "an index", index);
  if (!RCF_IS_SMALL(index) || index < 0 || RCF_SMALL_VALUE(index) >= size)
    rcf_fail_as(RCF_BAD_INDEX, at, "%s: the index %s is out of range for the length %ld", at->name,
                rcf_brief(index), size);
  return RCF_SMALL_VALUE(index);
}

Value rcf_vector_length(Value vector, const RcfSite *at) {
  return RCF_SMALL(checked_size(vector, at));
}

Value rcf_vector_ref(Value vector, Value index, const RcfSite *at) {
  return RCF_VECTOR_ITEM(vector, rcf_checked_index(index, checked_size(vector, at), at));
}

Value rcf_vector_set(Value vector, Value index, Value item, const RcfSite *at) {
  RCF_VECTOR_ITEM(vector, rcf_checked_index(index, checked_size(vector, at), at)) = item;
  return RCF_UNIT;
}

Value rcf_array_set(Value array, Value index, Value item, const RcfSite *at) {
  rcf_vector_set(array, index, item, at);
  return item;
}
