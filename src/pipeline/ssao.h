// Computes ambient occlusion on either level of a scene whose capture was read for view space.
#pragma once

#include "pipeline/scene.h"

// Also finds the edge channel.
void ssao_compute(Scene *scene, const Level *level, const SsaoParams *params, int samples,
                  GpuBuffer **visibility);

// From the scratch space's noisy plane into the level's signal.
void ssao_blur(Scene *scene, Level *level, const Strategy *blur, int radius);

// Makes converged full-resolution SSAO the scene's signal.
void ssao_make_reference(Scene *scene, const SsaoParams *params);

// The same with `samples` and a blur.
void ssao_make_signal(Scene *scene, const SsaoParams *params, const Strategy *blur);
