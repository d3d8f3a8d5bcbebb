// What a chain costs, counted and so the same on every device.
#pragma once

#include "pipeline/scoring/measure.h"

// Runs the variant's plain form on one channel of the low-res level that the scene holds for it,
// and adds its fetches and its share of shading, without any reshading.
bool cost_measure(Scene *scene, const Variant *variant, Scores *scores, Error *error);

// While this is on, the stages count as they run, which is slower than a plain run and faster than
// cost_measure after one.
void cost_count_always(Scene *scene, bool on);
void cost_of_last_result(const Scene *scene, Scores *scores);
