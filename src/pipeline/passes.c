#include "pipeline/passes.h"

#include <string.h>

#include "strategy/compile.h"

typedef struct {
    Grid grid;
    STRATEGY_FIELDS
} Push;

// Fetches an invocation, to size the submits by. A user's shader may do anything.
enum {
    PLAIN_FETCHES = 12,
    FITTING_FETCHES = 100,
    TILED_FETCHES = 24,
    BLUR_FETCHES_PER_TAP = 6,
    REPICK_FETCHES = 800,
    WATCHED_FETCHES = 16000
};

// Null if the build made none in that form. A source that serves all scales alike may have one
// kernel for them.
static const Kernel *built_kernel(const Strategy *strategy, const char *form, int scale) {
    char name[NAME_SIZE];
    text_format(name, sizeof name, "%s%s", strategy->kernel_name, form);
    const Kernel *for_all = kernel_named(name);
    text_append(name, sizeof name, "_x%d", scale);
    return for_all ? for_all : kernel_named(name);
}

// What a strategy never reads stays 0, so that it makes no second kernel or pipeline.
static ShaderValues values_for(const Scene *scene, const Strategy *strategy,
                               const Variant *variant) {
    unsigned traits = strategy->traits;
    ShaderValues values = {
        .has_ids =
            (traits & READS_IDS) && scene->capture && scene->capture->inputs[ROLE_ID].present,
        .blur_radius = traits & USES_BLUR_RADIUS ? variant->blur_radius : 0,
        .depth_threshold = traits & USES_DEPTH_THRESHOLD ? variant->depth_threshold : 0,
        .normal_threshold = traits & USES_NORMAL_THRESHOLD ? variant->normal_threshold : 0};
    memcpy(values.params, variant->params[strategy->stage], sizeof values.params);
    return values;
}

// At scale 1, where `ssao` blurs, they would be too large for one buffer.
bool pass_joins_guides(const Scene *scene, const Strategy *strategy, const Variant *variant) {
    return strategy->stage == STAGE_BLUR && (strategy->traits & READS_NORMALS) &&
           !strategy->loaded && variant->scale > 1 && scene->capture &&
           scene->capture->has_normals && gpu_device(scene->gpu)->prefers_tiles;
}

// That kernel is kernels/levels/pick_core.comp.
bool pass_picks_keys(const Scene *scene, const Strategy *strategy, const Variant *variant) {
    return strategy->stage == STAGE_DOWN && (strategy->traits & STRATEGY_CORE) &&
           variant->scale == 2 && !scene->counter.on && gpu_device(scene->gpu)->prefers_tiles;
}

// Its kernel is null after a failure, which then sticks.
static Dispatch choose_kernel(const Scene *scene, const Strategy *strategy, const Variant *variant,
                              int entry, bool *tiled) {
    ShaderValues values = values_for(scene, strategy, variant);
    Error error;
    int scale = variant->scale;
    bool has_forms =
        !strategy->loaded && entry == ENTRY_MAIN && gpu_device(scene->gpu)->prefers_tiles;
    const Kernel *kernel =
        has_forms && !scene->counter.on ? built_kernel(strategy, "_tiled", scale) : NULL;
    if (pass_picks_keys(scene, strategy, variant))
        kernel = kernel_named("pick_core");
    *tiled = kernel;
    if (!kernel && has_forms)
        kernel = built_kernel(strategy, "_unrolled", scale);

    if (!kernel)
        kernel = strategy->loaded ? compile_kernel_for(strategy, scale, &values, &error)
                                  : built_kernel(strategy, "", scale);
    if (!kernel)
        gpu_fail(scene->gpu, &error, true);
    return (Dispatch){
        .kernel = kernel,
        .label = strategy->loaded ? strategy->name : strategy->kernel_name,
        .constants = {[CONSTANT_SCALE] = scale,
                      [CONSTANT_HAS_NORMALS] = (strategy->traits & READS_NORMALS) &&
                                               (!scene->capture || scene->capture->has_normals),
                      [CONSTANT_HAS_IDS] = values.has_ids,
                      [CONSTANT_ENTRY] = entry,
                      [CONSTANT_JOINED_GUIDES] = pass_joins_guides(scene, strategy, variant),
                      [CONSTANT_COUNTS_FETCHES] = scene->counter.on}};
}

void passes_prepare(Scene *scene, const Strategy *strategy, const Variant *variant) {
    const Declarations *declares = strategy_declares(strategy, variant->scale);
    const bool has[] = {[ENTRY_MAIN] = true,
                        [ENTRY_REPICK] = declares->repick_rounds,
                        [ENTRY_FAR_LAYER] = strategy_has_layers(strategy, variant->scale),
                        [ENTRY_PIXEL_PASS] = declares->pixel_pass.function[0],
                        [ENTRY_TEXEL_PASSES] = declares->texel_pass_count};
    for (int entry = 0; entry < COUNT_OF(has); entry++) {
        bool tiled = false;
        Dispatch dispatch =
            has[entry] ? choose_kernel(scene, strategy, variant, entry, &tiled) : (Dispatch){0};
        if (dispatch.kernel)
            gpu_prepare(scene->gpu, &dispatch);
    }
}

static Push push_for(const Scene *scene, const PassRun *run) {
    static const int turns[][2] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    DepthKind kind = scene->capture->depth.kind;
    Push push = {.grid = scene_grid(scene, run->variant),
                 .turnX = turns[run->turn % 4][0],
                 .turnY = turns[run->turn % 4][1],
                 .probeTurns = PROBE_TURNS,
                 .blurRadius = run->variant->blur_radius,
                 .depthSign = kind == DEPTH_REVERSED ? -1 : 1,
                 .depthOffset = kind == DEPTH_STANDARD ? 1 : 0};
    if (pass_picks_keys(scene, run->strategy, run->variant))
        push.coreIndex = (int)(run->strategy - down_strategies);
    if (run->low) {
        push.grid.lowWidth = run->low->width;
        push.grid.lowHeight = run->low->height;
    }
    for (int i = 0; i < MAX_PARAMS; i++)
        push.values[i / 4][i % 4] = (float)run->variant->params[run->strategy->stage][i];
    return push;
}

// The full-resolution signal is never among them.
static void bind_planes(const Scene *scene, const PassRun *run, Dispatch *dispatch) {
    bool reads_texels = stages[run->strategy->stage].reads_texels;
    GpuBuffer **inputs = dispatch->inputs;
    inputs[IN_KEYS] = scene->full.keys;
    inputs[IN_IDS] = scene->ids;
    memcpy((void *)&inputs[IN_NORMALS], scene->full.normals, sizeof scene->full.normals);
    memcpy((void *)dispatch->outputs, run->outputs, sizeof run->outputs);
    if (reads_texels ? run->entry == ENTRY_PIXEL_PASS : run->entry != ENTRY_REPICK)
        return;
    inputs[IN_PICKS] = run->low->picks;
    if (!reads_texels)
        return;
    inputs[IN_LOW_KEYS] = run->low->keys;
    inputs[IN_LOW_GUIDES] = run->low->guides;
    inputs[IN_LOW_SIGNAL] = run->signal;
    inputs[IN_PIXEL_PASS] =
        run->strategy->traits & NEEDS_SSAO ? run->low->edges : scene->scratch.pixel_pass;
    memcpy((void *)&inputs[IN_LOW_NORMALS], run->low->normals, sizeof run->low->normals);
    if (run->entry != ENTRY_TEXEL_PASSES)
        memcpy((void *)&inputs[IN_TEXEL_PASSES], scene->scratch.texel_passes,
               sizeof scene->scratch.texel_passes);
}

// Roughly, and on the high side.
static int fetches_of(const PassRun *run, bool tiled) {
    const Strategy *strategy = run->strategy;
    int scale = run->variant->scale, blur_side = 2 * run->variant->blur_radius + 3;
    if (strategy->loaded)
        return WATCHED_FETCHES;
    if (strategy->stage == STAGE_BLUR)
        return BLUR_FETCHES_PER_TAP * blur_side * blur_side;
    if (strategy->stage == STAGE_DOWN && !tiled)
        return run->entry == ENTRY_REPICK ? REPICK_FETCHES : 2 * scale * scale;
    return tiled                                                  ? TILED_FETCHES
           : strategy_declares(strategy, scale)->texel_pass_count ? FITTING_FETCHES
                                                                  : PLAIN_FETCHES;
}

static void size_dispatch(const Scene *scene, const PassRun *run, bool tiled, Dispatch *dispatch) {
    bool repicks = run->entry == ENTRY_REPICK;
    const Level *level =
        stages[run->strategy->stage].writes_pixels && run->entry != ENTRY_TEXEL_PASSES
            ? &scene->full
            : run->low;
    int across = repicks ? 2 : 1, down = across, above = 0;
    if (tiled && level == run->low)
        across = 4;
    else if (tiled) // and its tiles may start a row above the frame
        across = TILE_WIDTH, down = TILE_HEIGHT, above = 1;
    dispatch->columns = divide_up(level->width, across);
    dispatch->rows = divide_up(level->height + above, down);
    dispatch->fetches = fetches_of(run, tiled);
    dispatch->in_place = repicks || scene->counter.on;
}

static void read_tally(Scene *scene, const Strategy *strategy, uint64_t *fetches) {
    const char *path = strategy->files.items[0];
    Plane *plane = &scene->host.tally;
    Error error;
    if (!gpu_download(scene->gpu, scene->scratch.tally, plane, &error))
        return;
    const uint32_t *tally = (const void *)plane->pixels;
    uint32_t place = ~tally[TALLY_BAD_PIXEL];
    for (int row = TALLY_ROWS; fetches && row < plane->width; row++)
        *fetches += tally[row];
    if (tally[TALLY_CUT_SHORT] || tally[TALLY_UNFINISHED])
        error_set(
            &error, STATUS_VULKAN,
            "%s: the shader hangs: a loop never ends, or makes over 65,535 iterations, at which "
            "%s stops it; bound its loops",
            path, scene_device(scene));
    else if (tally[TALLY_BAD_PIXEL])
        error_set(
            &error, STATUS_FILE,
            "%s: %s returns NaN, infinity or over 1e15, first at %s (%u, %u); guard "
            "its divisions, and handle the sky, whose key is 0 or 1e30 and whose normal is zero",
            path, stages[strategy->stage].entry,
            stages[strategy->stage].writes_pixels ? "pixel" : "texel", place & 0xffff, place >> 16);
    else
        return;
    gpu_fail(scene->gpu, &error, error.status == STATUS_FILE);
}

void pass_run(Scene *scene, const PassRun *run) {
    const Strategy *strategy = run->strategy;
    bool tiled = false, tallies = strategy->loaded || scene->counter.on;
    Push push = push_for(scene, run);
    Dispatch dispatch = choose_kernel(scene, strategy, run->variant, run->entry, &tiled);
    dispatch.params = &push;
    dispatch.params_size = sizeof push;
    dispatch.suspect = strategy->loaded ? strategy->files.items[0] : NULL;
    bind_planes(scene, run, &dispatch);
    size_dispatch(scene, run, tiled, &dispatch);
    if (tallies) {
        gpu_reserve(scene->gpu, &scene->scratch.tally, TALLY_ROWS + scene->full.height, 1);
        gpu_fill(scene->gpu, scene->scratch.tally, 0);
        dispatch.outputs[OUT_TALLY] = scene->scratch.tally;
    }
    // One row shows most endless loops, and far sooner than a whole frame.
    if (strategy->loaded && !dispatch.in_place) {
        Dispatch probe = dispatch;
        probe.rows = 1;
        gpu_dispatch(scene->gpu, &probe);
        read_tally(scene, strategy, NULL);
    }
    gpu_dispatch(scene->gpu, &dispatch);
    if (tallies)
        read_tally(scene, strategy, run->fetches);
}

void pass_run_after_texel_passes(Scene *scene, PassRun run) {
    int count = strategy_declares(run.strategy, run.variant->scale)->texel_pass_count;
    PassRun before = run;
    before.entry = ENTRY_TEXEL_PASSES;
    before.outputs[OUT_PLANES] = NULL;
    for (int i = 0; i < count; i++) {
        gpu_reserve(scene->gpu, &scene->scratch.texel_passes[i], 4 * plane_stride(run.low->width),
                    run.low->height);
        before.outputs[OUT_TEXEL_PASSES + i] = scene->scratch.texel_passes[i];
    }
    if (count)
        pass_run(scene, &before);
    pass_run(scene, &run);
}
