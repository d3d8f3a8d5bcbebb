#include "pipeline/ssao.h"

#include "capture/normals/view_normals.h"
#include "pipeline/scene_parts.h"

// More samples add slices, not steps along them. A noisy pass then has the converged one for its
// mean; with more steps it would find more occluders, and that gap would drown every score.
enum { MOST_STEPS = 16 };

static Grid grid_of(const Scene *scene, const Level *level) {
    Grid grid = scene_grid(scene, NULL);
    grid.lowWidth = level->width;
    grid.lowHeight = level->height;
    return grid;
}

// `slices` is 0 for as few as the samples allow.
static void march(Scene *scene, Level *level, const SsaoParams *params, int samples, int slices,
                  GpuBuffer **visibility) {
    const Capture *capture = scene->capture;
    int steps =
        slices ? divide_up(samples, 2 * slices) : min_int(divide_up(samples, 2), MOST_STEPS);
    Projection projection =
        camera_projection(&capture->camera, capture->depth.kind, capture->width, capture->height);
    KeyRounding rounding = key_rounding(&capture->depth);
    struct {
        Grid grid;
        SSAO_FIELDS
    } push = {.grid = grid_of(scene, level),
              .focal = projection.focal,
              .inverseSpan = projection.inverse_span,
              .inverseFar = projection.inverse_far,
              .pixelSize = projection.pixel_size,
              .centreX = projection.centre_x,
              .centreY = projection.centre_y,
              .radius = (float)capture->camera.radius,
              .edgeThreshold = (float)params->edge_threshold,
              .relativeStep = rounding.relative,
              .absoluteStep = rounding.absolute,
              .slices = slices ? slices : divide_up(samples, 2 * steps),
              .stretch = slices ? (float)MOST_STEPS / (float)min_int(steps, MOST_STEPS) : 1,
              .steps = steps,
              .seed = params->seed};
    gpu_reserve(scene->gpu, visibility, level->width, level->height);
    gpu_reserve(scene->gpu, &level->edges, level->width, level->height);
    Dispatch dispatch = scene_dispatch(scene, "ssao", level, &push.grid);
    dispatch.constants[CONSTANT_SCALE] = level == &scene->full ? 1 : scene->scale;
    dispatch.params_size = sizeof push;
    dispatch.inputs[IN_PICKS] = level->picks;
    dispatch.outputs[OUT_PLANES] = *visibility;
    dispatch.outputs[OUT_PLANES + 1] = level->edges;
    dispatch.columns = level->width;
    dispatch.rows = level->height;
    dispatch.fetches = 4 * samples;
    gpu_dispatch(scene->gpu, &dispatch);
}

void ssao_compute(Scene *scene, const SsaoParams *params) {
    march(scene, &scene->low, params, params->samples, params->slices, &scene->low.signal[0]);
}

void ssao_make_reference(Scene *scene, const SsaoParams *params) {
    scene->channels = 1;
    march(scene, &scene->full, params, params->reference_samples, 0, &scene->full.signal[0]);
}

void ssao_make_signal(Scene *scene, const SsaoParams *params) {
    scene->channels = 1;
    march(scene, &scene->full, params, params->samples, params->slices, &scene->full.signal[0]);
}
