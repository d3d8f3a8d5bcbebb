// Denoises the signal that a scene holds, on every channel. The raw signal stays.
#pragma once

#include "pipeline/scene.h"

// Of the low-res level, in every layer. It does nothing that the scene holds the result of.
void blur(Scene *scene, const Variant *variant);

// Runs just the strategy, on the first channel, whatever the scene holds.
void blur_again(Scene *scene, const Variant *variant);

// Of the full-resolution level, for a variant whose scale is 1.
void blur_frame(Scene *scene, const Variant *variant);
