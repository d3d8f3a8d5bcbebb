// Computes ambient occlusion on either level of a scene whose capture was read for view space.
#pragma once

#include "pipeline/scene.h"

// Into the low-res level's signal and its edge channel.
void ssao_compute(Scene *scene, const SsaoParams *params);

// Makes converged full-resolution SSAO the scene's signal.
void ssao_make_reference(Scene *scene, const SsaoParams *params);

// The same with `samples`.
void ssao_make_signal(Scene *scene, const SsaoParams *params);
