// Finds the file and channels of one role in a capture, from names and headers alone.
#pragma once

#include "capture/files/channels.h"
#include "capture/files/sources.h"

typedef struct {
    bool present;
    ImageInfo info;
    ImageRequest request;
} Input;

// `channels` is the user's choice, or null. Free `input` whatever the outcome.
Search locate_input(const Source *source, Role role, const char *channels, Input *input,
                    Warnings *warnings, Error *error);

// The part that is read.
static inline Window input_window(const Input *input) {
    return input->request.crop.width ? input->request.crop : input->info.display;
}

void input_free(Input *input);
