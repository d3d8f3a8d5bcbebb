#include "report/json/listings.h"

#include "base/version.h"
#include "report/json/describe.h"
#include "report/json/reports.h"

Json *listing_of_devices(const DeviceInfo *devices, int count) {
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

static void add_strategies(Json *list, const char *stage, const Strategy *table) {
    for (; table->name; table++) {
        Json *strategy = json_add_object(list, NULL);
        json_add_text(strategy, "stage", stage);
        json_add_text(strategy, "name", table->name);
        json_add_bool(strategy, "core", table->traits & STRATEGY_CORE);
        json_add_bool(strategy, "needs_normals", table->traits & NEEDS_NORMALS);
        json_add_text(strategy, "summary", table->summary);
    }
}

Json *listing_of_strategies(void) {
    Json *root = envelope_create(HALFRES_VERSION, NULL), *list = json_add_array(root, "strategies");
    add_strategies(list, "down", down_strategies);
    add_strategies(list, "up", up_strategies);
    add_strategies(list, "blur", blur_strategies);
    return root;
}

static void add_files(Json *root, const Strings *files) {
    Json *list = json_add_array(root, "files");
    for (int i = 0; i < files->count; i++)
        json_add_text(json_add_object(list, NULL), "file", files->items[i]);
}

Json *listing_of_export(const Variant *variant, const Strings *files) {
    Json *root = envelope_create(HALFRES_VERSION, NULL);
    Setup setup = setup_of(variant);
    json_add_setup(json_add_object(root, "settings"), &setup);
    add_files(root, files);
    return root;
}

Json *listing_of_stage(const Stage *stage) {
    Json *root = envelope_create(HALFRES_VERSION, stage->device),
         *settings = json_add_object(root, "settings");
    Setup setup = setup_of(stage->variant);
    json_add_setup(settings, &setup);
    if (stage->ssao)
        json_add_ssao(settings, stage->ssao, false);
    json_add_number(root, "width", stage->capture->width);
    json_add_number(root, "height", stage->capture->height);
    json_add_warnings(root, &stage->capture->warnings);
    json_add_inputs(root, stage->capture, true);
    if (stage->low)
        json_add_inputs(json_add_object(root, "low"), stage->low, true);
    if (stage->variant->reshade)
        json_add_number(root, "reshaded_fraction", stage->reshaded_fraction);
    json_add_number(root, "output_width", stage->width);
    json_add_number(root, "output_height", stage->height);
    add_files(root, stage->files);
    if (stage->time_count)
        json_add(root, "timings", timings_to_json(stage->times, stage->time_count));
    return root;
}
