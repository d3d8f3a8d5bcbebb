// Frame numbers, and the #### and %04d that stand for them in a path.
#pragma once

#include "base/path.h"

typedef struct {
    int *numbers; // the caller frees them
    int count;
} FrameNumbers;

enum { MAX_FRAMES = 1000000 };

bool sequence_parse(const char *text, FrameNumbers *frames, Error *error);

// The last placeholder in a path, or null.
const char *sequence_placeholder(const char *path);

bool sequence_expand(char out[PATH_SIZE], const char *path, int number, Error *error);
