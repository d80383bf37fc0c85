// Finds the function to blame when the stack runs out.
//
// Each function that waits for a call has the address of its name tag in its C frame. The one
// that ran away is the one whose tag is commonest in the deepest frames.
#include "runtime/internal.h"

// Fewer frames than this are no recursion: the runtime itself went deep, on nested data.
enum { RUNAWAY_FRAMES = 8 };

typedef struct {
  const RcfSite *tags;
  int *sightings;
  int count;
} NameTags;

// A session runs many programs, and they call each other.
static NameTags *known_tags;
static int known_tag_sets;

void rcf_learn_name_tags(const RcfProgram *program) {
  known_tags = resize_or_exit(known_tags, (size_t)(known_tag_sets + 1) * sizeof *known_tags);
  known_tags[known_tag_sets++] = (NameTags){
      program->name_tags, resize_or_exit(NULL, (size_t)program->name_tag_count * sizeof(int)),
      program->name_tag_count};
}

const RcfSite *rcf_runaway_function(void) {
  RcfWords frames = rcf_deepest_frames();
  const RcfSite *culprit = NULL;
  int most = RUNAWAY_FRAMES - 1;
  for (const NameTags *set = known_tags; set < known_tags + known_tag_sets; set++) {
    for (int i = 0; i < set->count; i++)
      set->sightings[i] = 0;
    for (const Value *word = frames.low; word < frames.high; word++) {
      size_t index = ((size_t)*word - (size_t)set->tags) / sizeof(RcfSite);
      if (index < (size_t)set->count && ++set->sightings[index] > most) {
        most = set->sightings[index];
        culprit = &set->tags[index];
      }
    }
  }
  return culprit;
}
