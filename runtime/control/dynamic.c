// Dynamic scope: a call's frame hangs from its caller's, so a variable has no fixed place, and is
// searched for by name.
//
// Frames are those of frame.c, but between each and its parent is a label that names its slots.
#include "runtime/internal.h"

// A recursion makes a chain as long as it is deep. So a search leaves a shortcut this often along
// its way, or finding a function's own name would take quadratic time.
enum { SHORTCUT_SPACING = 16 }; // frames and names

typedef struct {
  Value frame; // RCF_NO_FRAME if the name is unbound
  long slot;
} Home;

typedef struct Shortcut {
  Value name;
  Home home;
  const struct Shortcut *next;
} Shortcut;

typedef struct {
  Value parent;
  Value names; // a vector of symbols; or for unlet, the symbol whose nearest binding is hidden
  long maker;  // the number of an expression, for the inspector
  const Shortcut *shortcuts;
} Label;

static long name_count(const Label *label) {
  return RCF_IS(label->names, RCF_VECTOR) ? RCF_VECTOR_SIZE(label->names) : 0;
}

static Label *label_of(Value frame) {
  return (Label *)rcf_ancestor(frame, 1);
}

Value rcf_named_frame(Value parent, Value names, long maker) {
  Label *label = (Label *)rcf_allocate(sizeof(Label) / sizeof(Value));
  *label = (Label){parent, names, maker, NULL};
  return rcf_frame((Value)label, name_count(label));
}

long rcf_maker_of(Value named_frame) {
  return label_of(named_frame)->maker;
}

Value rcf_parent_of(Value named_frame) {
  return label_of(named_frame)->parent;
}

Value rcf_call_from(Value frame) {
  return rcf.callers_frame = frame;
}

Value rcf_callers_frame(void) {
  return rcf.callers_frame;
}

static void leave_shortcut(Label *label, Value name, Home home) {
  Shortcut *shortcut = (Shortcut *)rcf_allocate(sizeof(Shortcut) / sizeof(Value));
  *shortcut = (Shortcut){name, home, label->shortcuts};
  label->shortcuts = shortcut;
}

static Home find_home(Value frame, Value name);

// Returns whether this frame alone settles where the name lives.
static bool settles(Value frame, Value name, Home *home) {
  Label *label = label_of(frame);
  for (const Shortcut *shortcut = label->shortcuts; shortcut; shortcut = shortcut->next)
    if (shortcut->name == name) {
      *home = shortcut->home;
      return true;
    }
  for (long slot = 0; slot < name_count(label); slot++)
    if (RCF_VECTOR_ITEM(label->names, slot) == name) {
      *home = (Home){frame, slot};
      return true;
    }
  if (label->names != name)
    return false;
  rcf_check_stack();
  Value hidden = find_home(label->parent, name).frame;
  *home = find_home(hidden ? rcf_parent_of(hidden) : RCF_NO_FRAME, name);
  leave_shortcut(label, name, *home); // or each unlet would double the search
  return true;
}

static Home find_home(Value frame, Value name) {
  Home home = {RCF_NO_FRAME, 0};
  Value end = frame;
  while (end && !settles(end, name, &home))
    end = rcf_parent_of(end);
  for (long searched = 0; frame != end; frame = rcf_parent_of(frame)) {
    searched += 1 + name_count(label_of(frame));
    if (searched > SHORTCUT_SPACING) {
      leave_shortcut(label_of(frame), name, home);
      searched = 0;
    }
  }
  return home;
}

static Value held_at(Home home, long global) {
  if (home.frame)
    return rcf_lookup(home.frame, 0, home.slot);
  return global < 0 ? RCF_UNSET : RCF_GLOBAL(global);
}

static Value checked_value(Home home, Value name, long global, const RcfSite *at) {
  Value value = held_at(home, global);
  if (value == RCF_UNSET && home.frame)
    rcf_fail_as(RCF_NO_VALUE_YET, at, "%s is used before its definition has a value",
                RCF_STRING_BYTES(name));
  return rcf_defined(value, at);
}

Value rcf_is_bound(Value frame, Value name, long global) {
  Home home = find_home(frame, name);
  return RCF_BOOLEAN(home.frame || held_at(home, global) != RCF_UNSET);
}

Value rcf_read_named(Value frame, Value name, long global, const RcfSite *at) {
  return checked_value(find_home(frame, name), name, global, at);
}

Value rcf_write_named(Value frame, Value name, long global, Value value, const RcfSite *at) {
  Home home = find_home(frame, name);
  checked_value(home, name, global, at);
  if (!home.frame)
    return RCF_GLOBAL(global) = value;
  rcf_store(home.frame, home.slot, value);
  if (rcf_call_watcher.stored)
    rcf_call_watcher.stored(home.frame, home.slot);
  return value;
}
