// Reads a role's one channel, and weighs the others of a file that names none.
#pragma once

#include "capture/depth/depth.h"
#include "capture/files/locate.h"

typedef struct {
    Input *input;       // its request ends as what was taken
    bool chosen;        // by the user
    bool holds_normals; // the same file does, so its colours are spoken for
    DepthPacking packing;
    Plane *plane;
    Warnings *warnings;
} ChannelReading;

// As stored, but with packed bytes joined.
bool channel_read_depth(ChannelReading reading, Error *error);
bool channel_read_ao(ChannelReading reading, Error *error);
