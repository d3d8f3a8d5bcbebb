// Fills the scene's result from its low-resolution level.
#pragma once

#include "pipeline/scene.h"

void upsample(Scene *scene, const Variant *variant, int channel);

// Upsamples every channel, and reads each back into its plane.
bool upsample_read(Scene *scene, const Variant *variant, Plane *planes, Error *error);

// 1 where the strategy's MASK is true, else 0.
void upsample_mask(Scene *scene, const Variant *variant);

// The share of pixels that the last upsample reshaded.
bool upsample_reshaded_fraction(Scene *scene, double *fraction, Error *error);

// `retouch`'s field as X and Y: ±1 beside a straight edge, towards the pixel's own surface.
bool upsample_read_offsets(Scene *scene, Plane offsets[2], Error *error);
