// Computes ambient occlusion on either level of a scene whose capture was read for view space.
#pragma once

#include "pipeline/scene.h"

// Into the low-res level's noisy plane and its edge channel.
void ssao_compute(Scene *scene, const SsaoParams *params);

// From that noisy plane into the level's signal.
void ssao_blur(Scene *scene, const Strategy *blur, int radius);

// Makes converged full-resolution SSAO the scene's signal.
void ssao_make_reference(Scene *scene, const SsaoParams *params);

// The same with `samples` and a blur.
void ssao_make_signal(Scene *scene, const SsaoParams *params, const Strategy *blur);
