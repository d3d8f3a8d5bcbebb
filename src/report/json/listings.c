// The results of the commands that score nothing.
#include "base/version.h"
#include "report/json/documents.h"
#include "report/json/reports.h"

Json *devices_to_json(const DeviceInfo *devices, int count) {
    Json *root = envelope_create(HALFRES_VERSION, NULL), *list = json_add_array(root, "devices");
    for (int i = 0; i < count; i++) {
        Json *device = json_add_object(list, NULL);
        json_add_number(device, "index", devices[i].index);
        json_add_text(device, "name", devices[i].name);
        json_add_text(device, "type", devices[i].type);
        json_add_text(device, "vulkan", devices[i].api_version);
        json_add_number(device, "memory_mib", (double)(devices[i].memory_bytes >> 20));
        json_add_bool(device, "default", devices[i].is_default);
        json_add_text(device, "unusable", devices[i].unusable);
    }
    return root;
}

Json *strategies_to_json(void) {
    Json *root = envelope_create(HALFRES_VERSION, NULL), *list = json_add_array(root, "strategies");
    for (StrategyStage stage = 0; stage < STAGES; stage++)
        for (const Strategy *strategy = strategy_lists[stage]; strategy->name; strategy++) {
            Json *out = json_add_object(list, NULL);
            json_add_text(out, "stage", stages[stage].name);
            json_add_text(out, "name", strategy->name);
            json_add_bool(out, "core", strategy->traits & STRATEGY_CORE);
            json_add_bool(out, "needs_normals", strategy->traits & NEEDS_NORMALS);
            json_add_text(out, "summary", strategy->summary);
        }
    return root;
}

static void add_files(Json *root, const Strings *files) {
    Json *list = json_add_array(root, "files");
    for (int i = 0; i < files->count; i++)
        json_add_text(json_add_object(list, NULL), "file", files->items[i]);
}

static void add_ssao(Json *settings, const SsaoParams *ssao, int blur_radius) {
    json_add_number(settings, "samples", ssao->samples);
    if (ssao->slices)
        json_add_number(settings, "slices", ssao->slices);
    json_add_number(settings, "seed", ssao->seed);
    json_add_number(settings, "blur_radius", blur_radius);
    json_add_number(settings, "edge_threshold", ssao->edge_threshold);
}

static void add_inputs_of(Json *parent, const Capture *capture) {
    FrameInputs inputs = inputs_of_capture(capture, true);
    json_add_inputs(parent, &inputs);
    inputs_free(&inputs);
}

static void add_frame(Json *root, const Stage *stage) {
    json_add_number(root, "width", stage->capture->width);
    json_add_number(root, "height", stage->capture->height);
    json_add_warnings(root, &stage->capture->warnings);
    add_inputs_of(root, stage->capture);
    if (stage->low)
        add_inputs_of(json_add_object(root, "low"), stage->low);
    if (stage->variant->reshade)
        json_add_number(root, "reshaded_fraction", stage->reshaded_fraction);
    json_add_number(root, "output_width", stage->width);
    json_add_number(root, "output_height", stage->height);
}

Json *stage_to_json(const Stage *stage) {
    Json *root = envelope_create(HALFRES_VERSION, stage->device);
    Json *settings = json_add_object(root, "settings");
    Setup setup = setup_of(stage->variant);
    json_add_setup(settings, &setup);
    if (stage->ssao)
        add_ssao(settings, stage->ssao, stage->variant->blur_radius);
    else if (variant_traits(stage->variant) & USES_BLUR_RADIUS)
        json_add_number(settings, "blur_radius", stage->variant->blur_radius);
    if (stage->capture)
        add_frame(root, stage);
    add_files(root, stage->files);
    json_add_kernel_times(root, &stage->timings);
    return root;
}
