// Finds the file and channels of one role in a capture, from names and headers alone.
#pragma once

#include "capture/channels.h"
#include "capture/sources.h"

typedef struct {
    bool present;
    ImageInfo info;
    ImageRequest request;
} Input;

// `channels` is the user's choice, or null. Free `input` whatever the outcome.
Search locate_input(const Source *source, Role role, const char *channels, Input *input,
                    Warnings *warnings, Error *error);

void input_free(Input *input);
