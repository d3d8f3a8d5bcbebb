// Fills a scene's low-resolution level.
#pragma once

#include "capture/low_buffers.h"
#include "pipeline/scene.h"

// Gets the pipelines under way for the usual frame, which has normals and one channel.
void downsample_prepare(Scene *scene, const Variant *variant);

// The variant's picks, guides and blurred signal; whatever the scene already holds is kept.
void downsample(Scene *scene, const Variant *variant, const SsaoParams *ssao);

// Picks and guides for a level of the given size, which an engine may have rounded down.
void downsample_guides(Scene *scene, const Variant *variant, int width, int height);

// Runs just the strategy, over the level that the scene has for it.
void downsample_pick_again(Scene *scene, const Variant *variant);

// Takes low-res buffers from outside, and checks their signal. Picks and normals that they lack are
// found from the frame; if they lack depth too, the variant makes all the guides.
bool downsample_adopt(Scene *scene, LowBuffers *low, const Variant *variant, double peak,
                      Warnings *warnings, Error *error);
void downsample_adopt_signal(Scene *scene, const LowBuffers *low);

// Each texel's picked pixel, as X and Y offsets in its block.
bool downsample_read_picks(Scene *scene, Plane offsets[2], Error *error);
