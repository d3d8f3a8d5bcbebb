#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/version.h"
#include "io/checksum.h"
#include "report/json/describe.h"

static void add_selection(Json *parent, const char *key, const Selection *selection) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; i < selection->count; i++)
        json_add_text(list, NULL, selection->items[i]->name);
}

static void add_numbers(Json *parent, const char *key, const Numbers *numbers) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; i < numbers->count; i++)
        json_add_number(list, NULL, numbers->values[i]);
}

static void add_bits(Json *parent, const char *key, unsigned bits, const char *const *names) {
    Json *list = json_add_array(parent, key);
    for (int i = 0; names[i]; i++)
        if (bits >> i & 1)
            json_add_text(list, NULL, names[i]);
}

// What is off by default is left out, so that settings read the same as before it existed.
static void add_scoring(Json *out, const Settings *settings) {
    const Rules *rules = &settings->rules;
    if (settings->extra_scores)
        add_bits(out, "scores", settings->extra_scores, extra_score_names);
    if (settings->extra_scores & EXTRA_FLIP)
        json_add_number(out, "ppd", settings->pixels_a_degree);
    if (rules->rank_by != SCORE_PSNR)
        json_add_text(out, "rank_by", score_table[rules->rank_by].rank_name);
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (score_table[id].gate && !(score_table[id].extra && isnan(rules->limits[id])))
            json_add_number(out, score_table[id].gate, rules->limits[id]);
    char allowed[NAME_SIZE];
    text_format(allowed, sizeof allowed, "%.12g%s", rules->allowed.amount,
                rules->allowed.percent ? "%" : "");
    if (rules->allowed.given)
        json_add_text(out, "allow_pixels", allowed);
    if (rules->strict)
        json_add_bool(out, "strict", true);
    if (settings->baseline) {
        json_add_text(out, "baseline", settings->baseline);
        json_add_number(out, "max_drop", rules->max_drop);
    }
}

static bool is_rule(const char *key) {
    static const char *const others[] = {"rank_by", "allow_pixels", "strict", "baseline",
                                         "max_drop"};
    for (ScoreId id = 0; id < SCORE_COUNT; id++)
        if (score_table[id].gate && strcmp(key, score_table[id].gate) == 0)
            return true;
    for (int i = 0; i < COUNT_OF(others); i++)
        if (strcmp(key, others[i]) == 0)
            return true;
    return false;
}

void json_add_ssao(Json *parent, const SsaoParams *ssao, bool with_reference) {
    json_add_number(parent, "samples", ssao->samples);
    if (with_reference)
        json_add_number(parent, "reference_samples", ssao->reference_samples);
    if (ssao->slices)
        json_add_number(parent, "slices", ssao->slices);
    json_add_number(parent, "seed", ssao->seed);
    json_add_number(parent, "blur_radius", ssao->blur_radius);
    json_add_number(parent, "edge_threshold", ssao->edge_threshold);
}

static void add_reading(Json *out, const ReadParams *read) {
    json_add_text(out, "depth_kind", depth_kind_names[read->depth_kind]);
    json_add_text(out, "normal_encoding", normal_encoding_names[read->normal_encoding]);
    json_add_number(out, "sky_depth", read->sky_depth);
    json_add_number(out, "peak", read->peak);
    char crop[NAME_SIZE];
    text_format(crop, sizeof crop, "%dx%d+%d+%d", read->crop.width, read->crop.height, read->crop.x,
                read->crop.y);
    if (read->crop.width)
        json_add_text(out, "crop", crop);
    if (read->upside_down)
        add_bits(out, "upside_down", (unsigned)read->upside_down, turn_names);
    if (read->depth_packing)
        json_add_text(out, "depth_packing", depth_packing_names[read->depth_packing]);
    Json *channels = json_add_object(out, "channels");
    for (Role role = 0; role < ROLE_COUNT; role++)
        if (read->channels[role])
            json_add_text(channels, roles[role].name, read->channels[role]);
}

static void add_shaders(Json *out, const Selection *selection) {
    for (int i = 0; i < selection->count; i++) {
        const Strategy *strategy = selection->items[i];
        char digits[9];
        if (!strategy->loaded)
            continue;
        Json *list = json_at(out, "shaders");
        Json *shader = json_add_object(list ? list : json_add_array(out, "shaders"), NULL);
        text_format(digits, sizeof digits, "%08x", strategy->checksum);
        json_add_text(shader, "stage", stages[strategy->stage].name);
        json_add_text(shader, "name", strategy->name);
        json_add_text(shader, "file", strategy->files.items[0]);
        json_add_text(shader, "checksum", digits);
    }
}

// What comes from the user's own shaders and engine.
static void add_own(Json *out, const Plan *plan) {
    add_shaders(out, &plan->downs);
    add_shaders(out, &plan->ups);
    Json *set = plan->assignments.count ? json_add_object(out, "set") : NULL;
    for (int i = 0; i < plan->assignments.count; i++)
        add_numbers(set, plan->assignments.items[i].name, &plan->assignments.items[i].values);
    Json *finished = plan->finished.count ? json_add_array(out, "result") : NULL;
    for (int i = 0; i < plan->finished.count; i++)
        json_add_text(finished, NULL, plan->finished.names[i]);
    if (plan->engine != ENGINE_NOTHING)
        json_add_text(out, "low", plan->engine == ENGINE_BUFFERS ? "buffers" : "signal");
}

static Json *start_report(Report *report, const Settings *settings, const char *device) {
    *report = (Report){.version = HALFRES_VERSION,
                       .settings = cJSON_CreateObject(),
                       .peak = settings->read.peak,
                       .rules = settings->rules};
    text_format(report->device, sizeof report->device, "%s", device);
    return report->settings;
}

void describe_comparison(Report *report, const Settings *settings, const char *device) {
    Json *out = start_report(report, settings, device);
    report->compares = true;
    report_add_frame(report, &(Frame){0});
    json_add_number(out, "peak", report->peak);
    add_scoring(out, settings);
}

void describe_run(Report *report, const Settings *settings, const char *device) {
    const Plan *plan = &settings->plan;
    Json *out = start_report(report, settings, device);
    report->sweeps = (Sweeps){plan->normal_thresholds.count > 1, plan->depth_thresholds.count > 1};
    add_selection(out, "down", &plan->downs);
    add_selection(out, "up", &plan->ups);
    add_numbers(out, "scale", &plan->scales);
    add_numbers(out, "normal_threshold", &plan->normal_thresholds);
    add_numbers(out, "depth_threshold", &plan->depth_thresholds);
    json_add_bool(out, "reshade", plan->reshade);
    add_own(out, plan);
    add_reading(out, &settings->read);
    json_add_text(out, "ao_source", plan->computes_ao ? "ssao" : "capture");
    if (plan->computes_ao) {
        add_selection(out, "blur", &plan->blurs);
        json_add_ssao(out, &plan->ssao, true);
    }
    if (plan->computes_ao || settings->read.depth_kind >= DEPTH_RADIAL) {
        const CameraParams *camera = &settings->read.camera;
        if (settings->read.depth_kind == DEPTH_ORTHOGRAPHIC)
            json_add_number(out, "view_height", camera->view_height);
        json_add_number(out, "fov", camera->fov);
        json_add_number(out, "near", camera->near);
        json_add_number(out, "far", camera->far);
        json_add_number(out, "radius", camera->radius);
    }
    add_bits(out, "images", (unsigned)settings->images, image_kind_names);
    json_add_text(out, "compression", compression_names[settings->storage]);
    json_add_bool(out, "timings", settings->timings);
    add_scoring(out, settings);
}

uint32_t describe_checksum(const Report *report) {
    uint32_t checksum = checksum_text(checksum_text(0, report->version), report->device);
    const Json *item = NULL;
    cJSON_ArrayForEach(item, report->settings) {
        if (is_rule(item->string))
            continue;
        Json *copy = json_copy(item), *shader = NULL;
        if (strcmp(item->string, "shaders") == 0) // known by their contents
            cJSON_ArrayForEach(shader, copy)
                cJSON_DeleteItemFromObject(shader, "file");
        char *text = cJSON_PrintUnformatted(copy);
        json_free(&copy);
        if (!text)
            memory_note_lost();
        checksum = checksum_text(checksum_text(checksum, item->string), text ? text : "");
        free(text);
    }
    // The pixels over this limit are counted in the run.
    const double *limit = &report->rules.limits[SCORE_MAX_ERROR];
    return report->rules.allowed.given ? checksum_bytes(checksum, limit, sizeof *limit) : checksum;
}
