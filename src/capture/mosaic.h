// A small capture put together from tiles of many frames, on which a search can try chains cheaply.
#pragma once

#include "capture/capture.h"

// Start with {0}, and free the capture.
typedef struct {
    Capture capture;
    double frame_pixels; // of all the frames so far
    bool is_spoilt;      // by a frame that is too small, or has other buffers than the first
} Mosaic;

// Takes this frame's share of the tiles. It is given each of the `count` frames in order.
bool mosaic_add(Mosaic *mosaic, const Capture *frame, int index, int count, Error *error);

// Once all are added: whether it stands for the frames, and is small enough beside them to save
// time.
bool mosaic_is_useful(const Mosaic *mosaic);
