// A variant's three stages together.
#pragma once

#include "pipeline/scene.h"

// Gets the pipelines of a simulated variant under way, for the frame that is loaded.
void chain_prepare(Scene *scene, const Variant *variant);

// The same before any frame is, for a plan's downsamples and upsamples at its first scale.
void chain_prepare_plan(Scene *scene, const Plan *plan);

// Has the device compile one more of those. False if none is left.
bool chain_compile_next(Scene *scene);
