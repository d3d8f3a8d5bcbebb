// A variant's three stages together.
#pragma once

#include "pipeline/scene.h"

// Gets the pipelines of a simulated variant under way, for the frame that is loaded.
void chain_prepare(Scene *scene, const Variant *variant);
