// A folder's render targets, as images of which nothing is known but their pixels.
#pragma once

#include "capture/files/locate.h"

typedef struct {
    char name[NAME_SIZE];
    ImageInfo info;
    ImageRequest request; // up to four channels, in RGBA order
    Plane planes[MAX_CHANNELS];
    bool is_loaded, is_kept, is_flipped;
    bool is_named; // its name gives its role, so it is only evidence for the others
    bool is_depth; // it holds depth, though perhaps a shadow map's
} Target;

typedef struct {
    Target *items;
    int count;
    size_t kept_bytes;
} Targets;

// Free `targets` whatever the outcome. A file that cannot be read is warned of and left out.
bool targets_list(const Source *source, Targets *targets, Warnings *warnings, Error *error);

// Adds a file that was named for a role, unless it is there already. Null if it is too small or
// cannot be read, or if memory runs out.
Target *targets_add_named(Targets *targets, const Input *input);

// False if its pixels cannot be read, which is warned of once.
bool target_load(Targets *targets, Target *target, bool flipped, Warnings *warnings);

// Keeps the pixels for the next load while memory is plentiful.
void target_release(Target *target);

void targets_free(Targets *targets);

// Of a loaded target: whether this channel is constant, or repeats an earlier one.
bool target_channel_is_spare(const Target *target, int channel);

// How many of its channels are not spare.
int target_varied_channels(const Target *target);

// The part of a plane, in place.
Plane plane_window(const Plane *plane, Window window);
