// The files and the page's pictures of a frame. Each takes what the scene holds at that point.
#pragma once

#include "job/run/frame_run.h"

// Whether any of these kinds goes to a file.
bool images_wanted(const FrameRun *run, int kinds);

// A result's file in the output folder, less its ending.
void images_stem(const FrameRun *run, int variant, char stem[PATH_SIZE]);

bool images_of_inputs(const FrameRun *run, Error *error);

// Sets `planes` to where the next result is to be read into, or null if nothing wants it. Returns
// the image to write, or null if none of these kinds goes to a file.
PendingImage *images_take(const FrameRun *run, int kinds, Plane **planes);

// These take what images_take returned and the planes that it gave.
bool images_of_result(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                      Error *error);
bool images_of_shimmer(const FrameRun *run, int variant, PendingImage *image, const Plane *planes,
                       Error *error);

// The FLIP map, the mask and the low-res buffers, after the variant's upsample.
bool images_beside_result(const FrameRun *run, int variant, Error *error);

// A picture of planes that have the signal's channels and peak.
Picture images_picture(const FrameRun *run, const Plane *planes);
