// Finds the file and channels of one role in a capture, from names and headers alone.
#pragma once

#include "capture/files/channels.h"
#include "capture/files/sources.h"

typedef struct {
    bool present;
    ImageInfo info;
    ImageRequest request;
    bool has_chosen_channel; // by its pixels, so that the others need no second look
    bool seems_upside_down;  // against the depth, by the search that found it
    bool fills_sky;          // a signal's sky is set to sky_value
    float sky_value;
} Input;

// `channels` is the user's choice, or null. Free `input` whatever the outcome.
Search locate_input(const Source *source, Role role, const char *channels, Input *input,
                    Warnings *warnings, Error *error);

// The files of a frame's folder, less those that options name for other uses.
bool locate_list_dumps(const Source *source, const char *folder, Strings *names, Error *error);

// The part that is read.
static inline Window input_window(const Input *input) {
    return input->request.crop.width ? input->request.crop : input->info.display;
}

void input_free(Input *input);
