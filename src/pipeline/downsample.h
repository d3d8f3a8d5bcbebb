// Fills a scene's low-resolution level.
#pragma once

#include "capture/low.h"
#include "pipeline/scene.h"

// The variant's picks, guides and signal; whatever the scene already holds is kept.
void downsample(Scene *scene, const Variant *variant, const SsaoParams *ssao);

// Picks and guides for a level of the given size, which an engine may have rounded down.
void downsample_guides(Scene *scene, const Strategy *down, int scale, int width, int height);

// Takes low-res guides from outside. Picks and normals that they lack are found from the frame.
void downsample_adopt_guides(Scene *scene, const LowBuffers *low);
void downsample_adopt_signal(Scene *scene, const LowBuffers *low);

// Each texel's picked pixel, as X and Y offsets in its block.
bool downsample_read_picks(Scene *scene, Plane offsets[2], Error *error);
