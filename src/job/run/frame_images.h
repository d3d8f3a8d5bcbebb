// The files and the page's pictures of a frame. Each takes what the scene holds at that point.
#pragma once

#include "job/run/frame_run.h"

// Whether any of these kinds goes to a file.
bool images_wanted(const FrameRun *run, int kinds);

// A result's file in the output folder, less its ending.
void images_stem(const FrameRun *run, int variant, char stem[PATH_SIZE]);

bool images_of_inputs(const FrameRun *run, Error *error);

// Where the next result's channels are to be read into; null if nothing wants them.
PendingImage *images_take(const FrameRun *run, int kinds, Plane **planes);

// These take what images_take returned and the planes that it gave.
bool images_of_result(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                      Error *error);
bool images_of_shimmer(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                       Error *error);

// The FLIP map, the mask and the low-res buffers, after the variant's upsample.
bool images_beside_result(const FrameRun *run, int variant, Error *error);

// Of planes like the signal's.
Picture images_picture(const FrameRun *run, const Plane *planes);
