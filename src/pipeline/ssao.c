#include "pipeline/ssao.h"

#include <string.h>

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
        camera_projection(&capture->camera, capture->depth.kind, capture->height);
    KeyRounding rounding = key_rounding(&capture->depth);
    struct {
        Grid grid;
        SSAO_FIELDS
    } push = {.grid = grid_of(scene, level),
              .focal = projection.focal,
              .inverseSpan = projection.inverse_span,
              .inverseFar = projection.inverse_far,
              .pixelSize = projection.pixel_size,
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
    march(scene, &scene->low, params, params->samples, params->slices, &scene->low.noisy);
}

void ssao_make_reference(Scene *scene, const SsaoParams *params) {
    scene->channels = 1;
    march(scene, &scene->full, params, params->reference_samples, 0, &scene->full.signal[0]);
}

typedef struct {
    BLUR_FIELDS
} BlurPass;

static void bind_both_levels(const Scene *scene, const Level *level, Dispatch *dispatch) {
    dispatch->constants[CONSTANT_SCALE] = level == &scene->full ? 1 : scene->scale;
    dispatch->inputs[IN_KEYS] = scene->full.keys;
    dispatch->inputs[IN_PICKS] = level->picks;
    dispatch->inputs[IN_LOW_KEYS] = level->keys;
    memcpy((void *)&dispatch->inputs[IN_LOW_NORMALS], level->normals, sizeof level->normals);
}

static void blur_pass(Scene *scene, const Level *level, const char *kernel, BlurPass pass,
                      GpuBuffer *from, GpuBuffer **to) {
    struct {
        Grid grid;
        BlurPass pass;
    } push = {grid_of(scene, level), pass};
    gpu_reserve(scene->gpu, to, level->width, level->height);
    Dispatch dispatch = scene_dispatch(scene, kernel, level, &push.grid);
    dispatch.constants[CONSTANT_SCALE] = 1;
    if (strcmp(kernel, "blur_surface") == 0)
        bind_both_levels(scene, level, &dispatch);
    dispatch.params_size = sizeof push;
    dispatch.inputs[IN_SOURCES] = from;
    dispatch.inputs[IN_EDGES] = level->edges;
    dispatch.outputs[OUT_PLANES] = *to;
    dispatch.columns = level->width;
    dispatch.rows = level->height;
    dispatch.fetches = 5 * (2 * pass.reachX + 1) * (2 * pass.reachY + 1);
    gpu_dispatch(scene->gpu, &dispatch);
}

static void blur_level(Scene *scene, Level *level, const Strategy *blur, int radius) {
    GpuBuffer **out = &level->signal[0], **middle = &scene->scratch.half_blurred;
    switch (blur - blur_strategies) {
    case BLUR_EDGE_RADIUS:
        blur_pass(scene, level, "blur_edge_radius", (BlurPass){radius, radius, 1, 1}, level->noisy,
                  out);
        break;
    case BLUR_SEPARABLE:
        blur_pass(scene, level, "blur_depth_aware", (BlurPass){radius, 0, 1, 1}, level->noisy,
                  middle);
        blur_pass(scene, level, "blur_depth_aware", (BlurPass){0, radius, 1, 1}, *middle, out);
        break;
    case BLUR_STAGGERED: {
        // Nine boxes side by side, the outer ones weighted so that the width is 2 * radius + 1.
        int reach = (radius + 1) / 3, side = 2 * reach + 1;
        BlurPass spread = {1, 1, side, (float)(radius - reach) / (float)side};
        blur_pass(scene, level, "blur_depth_aware", (BlurPass){reach, reach, 1, 1}, level->noisy,
                  middle);
        blur_pass(scene, level, "blur_depth_aware", spread, *middle, out);
        break;
    }
    case BLUR_SURFACE: {
        int reach = radius ? radius + 1 : 0; // a Gaussian needs more room than a box
        blur_pass(scene, level, "blur_surface", (BlurPass){reach, reach, 1, 1}, level->noisy, out);
        break;
    }
    default: // a blur of one tap is a copy
        blur_pass(scene, level, "blur_edge_radius", (BlurPass){0}, level->noisy, out);
    }
}

void ssao_blur(Scene *scene, const Strategy *blur, int radius) {
    blur_level(scene, &scene->low, blur, radius);
}

void ssao_make_signal(Scene *scene, const SsaoParams *params, const Strategy *blur) {
    scene->channels = 1;
    march(scene, &scene->full, params, params->samples, params->slices, &scene->full.noisy);
    blur_level(scene, &scene->full, blur, params->blur_radius);
}
