// Environments as the lectures draw them: frames, and closures that point at frames.
//
// A frame is its parent, then a slot for each variable. It is on the heap, since a closure may
// outlive the call that made it. The collector frees it, even if it is part of a cycle.
#include "runtime/internal.h"

#define FRAME_PARENT(frame) (((Value *)(frame))[0])
#define FRAME_SLOT(frame, slot) (((Value *)(frame))[(slot) + 1])

// A slot starts out unset, so that a `rec` that reads it too soon gets an error.
Value rcf_frame(Value parent, long slots) {
  Value frame = (Value)rcf_allocate(slots + 1);
  FRAME_PARENT(frame) = parent;
  for (long slot = 0; slot < slots; slot++)
    FRAME_SLOT(frame, slot) = RCF_UNSET;
  return frame;
}

Value rcf_ancestor(Value frame, long up) {
  while (up-- > 0)
    frame = FRAME_PARENT(frame);
  return frame;
}

Value rcf_lookup(Value frame, long up, long slot) {
  return FRAME_SLOT(rcf_ancestor(frame, up), slot);
}

// To store a closure into the frame that it points at is to tie the knot.
Value rcf_store(Value frame, long slot, Value value) {
  return FRAME_SLOT(frame, slot) = value;
}

Value rcf_closure(const RcfCode *code, Value frame) {
  Value closure = rcf_flat_closure(code, 1);
  RCF_CAPTURED(closure, 0) = frame;
  return closure;
}

Value rcf_closure_frame(Value closure) {
  return RCF_CAPTURED(closure, 0);
}

// Under --rec=delay a frame holds a function's code alone, and each lookup adds the frame.
Value rcf_delay(const RcfCode *code) {
  return (Value)code;
}

Value rcf_undelay(Value delayed, Value frame) {
  return rcf_closure((const RcfCode *)delayed, frame);
}

// Under --rec=thunk a frame holds a function of no arguments, which yields the value.
static Value yield_value(Value thunk) {
  return RCF_CAPTURED(thunk, 1);
}

static const RcfCode thunk_code = {0, (RcfEntry)yield_value, 0, 0, NULL, NULL, 0};

Value rcf_thunk(Value frame) {
  Value thunk = (Value)rcf_allocate(3) + RCF_TAG_CLOSURE;
  RCF_SET_CODE(thunk, &thunk_code);
  RCF_CAPTURED(thunk, 0) = frame;
  rcf_thunk_yields(thunk, RCF_UNSET);
  return thunk;
}

Value rcf_thunk_yields(Value thunk, Value value) {
  return RCF_CAPTURED(thunk, 1) = value;
}

Value rcf_force(Value thunk) {
  return ((RcfEntry1)RCF_CODE(thunk)->entry)(thunk);
}

// Flat closures need no frames. A variable that can change is a box, which closures share.
Value rcf_cell(Value contents) {
  return rcf_box(contents, NULL);
}

Value rcf_cell_get(Value cell) {
  return RCF_CONTENTS(cell);
}

Value rcf_cell_set(Value cell, Value contents) {
  return RCF_CONTENTS(cell) = contents;
}

Value rcf_global_get(long index) {
  return RCF_GLOBAL(index);
}

Value rcf_global_set(long index, Value value) {
  return RCF_GLOBAL(index) = value;
}

// The caller fills in what it captures. The tag in the low bits says that this is a closure.
Value rcf_flat_closure(const RcfCode *code, long captures) {
  Value closure = (Value)rcf_allocate(captures + 1) + RCF_TAG_CLOSURE;
  RCF_SET_CODE(closure, code);
  return closure;
}
