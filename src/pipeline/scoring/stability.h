// Shimmer from one frame: the picture is shifted under the low-res grid, as a panning camera shifts
// it.
#pragma once

#include "pipeline/scoring/measure.h"

// The shift of one of a scale's PHASES.
Shift stability_phase(int scale, int phase);

// How many of `variants`, from the first on, stability_measure can take at once.
int stability_group(const Scene *scene, const Variant *variants, int count, bool with_maps);

// Adds both scores to each variant's `measured`, overall and for each channel, and leaves the scene
// unshifted. `deviations` is null, or for a group of one gets a plane a channel.
bool stability_measure(Scene *scene, const Variant *variants, int count, const SsaoParams *ssao,
                       double peak, Measured *measured, Plane *deviations, Error *error);
