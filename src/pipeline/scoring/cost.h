// What a chain costs, counted and so the same on every device.
#pragma once

#include "pipeline/scoring/measure.h"

// Runs the variant's plain form on one channel of the low-res level that the scene holds for it,
// and adds its fetches and its share of shading, without any reshading.
bool cost_measure(Scene *scene, const Variant *variant, Scores *scores, Error *error);
