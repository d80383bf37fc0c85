// Hash tables, mutable and not, as one structure: a trie over the bits of the keys' hash codes.
//
// A slot of the trie is empty, or a list of (key . value) pairs whose codes are the same, or a node
// of sixteen slots for the next four bits. To change a mutable table is to store into a node. An
// immutable one copies the few nodes on the way there instead, and shares all the others.
#include "runtime/internal.h"

enum { TRIE_BITS = 4, TRIE_WIDTH = 1 << TRIE_BITS };

#define HASH_TRIE(table) RCF_FIELD(table, 2)
#define IS_NODE(slot) RCF_HAS_TAG(slot, RCF_TAG_OBJECT)

// One key on its way through a table.
typedef struct {
  long flavour;
  Value key;
  unsigned long code;
  long growth; // of the table
} Probe;

static unsigned long code_for(long flavour, Value key) {
  return rcf_hash_code(key, (flavour & ~RCF_MUTABLE) == RCF_BY_EQUAL);
}

static Probe probe_for(Value table, Value key, const RcfSite *at) {
  long flavour = RCF_SMALL_VALUE(rcf_hash_flavour(table, at));
  return (Probe){flavour, key, code_for(flavour, key), 0};
}

static bool is_sought(const Probe *probe, Value entry) {
  Value key = RCF_CAR(entry);
  if (key == probe->key || (probe->flavour & RCF_BY_EQ))
    return key == probe->key;
  return (probe->flavour & RCF_BY_EQV ? rcf_equivalent : rcf_equal)(key, probe->key, NULL) ==
         RCF_TRUE;
}

static Value *child_of(Value node, unsigned long code, int shift) {
  return &RCF_VECTOR_ITEM(node, (code >> shift) % TRIE_WIDTH);
}

// The pair for the key, or 0.
static Value find_entry(const Probe *probe, Value slot) {
  for (int shift = 0; IS_NODE(slot); shift += TRIE_BITS)
    slot = *child_of(slot, probe->code, shift);
  for (; slot != RCF_EMPTY; slot = RCF_CDR(slot))
    if (is_sought(probe, RCF_CAR(slot)))
      return RCF_CAR(slot);
  return 0;
}

static Value entries_without(Probe *probe, Value entries) {
  Value others = RCF_EMPTY;
  for (; entries != RCF_EMPTY; entries = RCF_CDR(entries))
    if (is_sought(probe, RCF_CAR(entries)))
      probe->growth--;
    else
      others = rcf_pair(RCF_CAR(entries), others, NULL);
  return others;
}

// The slot with `entry` in place of the key's old one; 0 stands for none.
static Value changed_slot(Probe *probe, Value slot, int shift, Value entry) {
  if (RCF_IS_PAIR(slot) && entry) {
    unsigned long theirs = code_for(probe->flavour, RCF_CAR(RCF_CAR(slot)));
    // A key that has changed since it was added may have left its code's path.
    if (shift < 64 && theirs >> shift != probe->code >> shift) {
      Value node = rcf_make_vector(RCF_SMALL(TRIE_WIDTH), RCF_EMPTY, NULL);
      *child_of(node, theirs, shift) = slot;
      slot = node;
    }
  }
  if (!IS_NODE(slot)) {
    probe->growth += entry != 0;
    slot = entries_without(probe, slot);
    return entry ? rcf_pair(entry, slot, NULL) : slot;
  }
  Value child = changed_slot(probe, *child_of(slot, probe->code, shift), shift + TRIE_BITS, entry);
  if (!(probe->flavour & RCF_MUTABLE)) {
    slot = rcf_tuple_of(TRIE_WIDTH, &RCF_VECTOR_ITEM(slot, 0));
    RCF_KIND(slot) = RCF_VECTOR;
  }
  *child_of(slot, probe->code, shift) = child;
  return slot;
}

static Value changed_table(Value table, Probe *probe, Value entry) {
  Value trie = changed_slot(probe, HASH_TRIE(table), 0, entry);
  long count = RCF_HASH_COUNT(table) + probe->growth;
  if (!(probe->flavour & RCF_MUTABLE))
    table = rcf_make_hash(RCF_SMALL(probe->flavour), NULL);
  RCF_HASH_COUNT(table) = count;
  HASH_TRIE(table) = count ? trie : RCF_EMPTY;
  return table;
}

Value rcf_make_hash(Value flavour, const RcfSite *at) {
  (void)at;
  Value table = rcf_object(RCF_HASH, 3);
  RCF_HASH_FLAVOUR(table) = RCF_SMALL_VALUE(flavour);
  HASH_TRIE(table) = RCF_EMPTY;
  return table;
}

static Value checked_table(Value table, const RcfSite *at) {
  if (!RCF_IS(table, RCF_HASH))
    rcf_fail_on(at, "a hash table", table);
  return table;
}

Value rcf_hash_flavour(Value table, const RcfSite *at) {
  return RCF_SMALL(RCF_HASH_FLAVOUR(checked_table(table, at)));
}

Value rcf_hash_count(Value table, const RcfSite *at) {
  return RCF_SMALL(RCF_HASH_COUNT(checked_table(table, at)));
}

Value rcf_hash_ref(Value table, Value key, Value otherwise, const RcfSite *at) {
  Probe probe = probe_for(table, key, at);
  Value entry = find_entry(&probe, HASH_TRIE(table));
  return entry ? RCF_CDR(entry) : otherwise;
}

// This and the next give the table itself if it is mutable, and otherwise a new one.
Value rcf_hash_with(Value table, Value key, Value value, const RcfSite *at) {
  Probe probe = probe_for(table, key, at);
  Value entry = probe.flavour & RCF_MUTABLE ? find_entry(&probe, HASH_TRIE(table)) : 0;
  if (!entry)
    return changed_table(table, &probe, rcf_pair(key, value, at));
  RCF_CDR(entry) = value;
  return table;
}

Value rcf_hash_without(Value table, Value key, const RcfSite *at) {
  Probe probe = probe_for(table, key, at);
  return changed_table(table, &probe, 0);
}

// Returns where the next key goes.
static Value *gather_entries(Value slot, Value *parts) {
  for (int i = 0; IS_NODE(slot) && i < TRIE_WIDTH; i++)
    parts = gather_entries(RCF_VECTOR_ITEM(slot, i), parts);
  for (; RCF_IS_PAIR(slot); slot = RCF_CDR(slot)) {
    *parts++ = RCF_CAR(RCF_CAR(slot));
    *parts++ = RCF_CDR(RCF_CAR(slot));
  }
  return parts;
}

Value rcf_hash_parts(Value table) {
  Value parts = rcf_tuple_new(2 * RCF_HASH_COUNT(table));
  gather_entries(HASH_TRIE(table), &RCF_TUPLE_PART(parts, 0));
  return parts;
}

Value rcf_hash_entries(Value table, const RcfSite *at) {
  Value parts = rcf_hash_parts(checked_table(table, at)), entries = RCF_EMPTY;
  for (long i = RCF_TUPLE_SIZE(parts) - 2; i >= 0; i -= 2)
    entries =
        rcf_pair(rcf_pair(RCF_TUPLE_PART(parts, i), RCF_TUPLE_PART(parts, i + 1), at), entries, at);
  return entries;
}
