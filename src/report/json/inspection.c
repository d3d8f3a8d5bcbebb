#include "base/version.h"
#include "report/json/documents.h"
#include "report/json/reports.h"

static void add_evidence(Json *out, const Evidence *evidence) {
    const Alignment *found = &evidence->alignment;
    json_add_text(out, "buffer", roles[evidence->role].name);
    json_add_text(out, "verdict", evidence_verdict(evidence));
    json_add_number(out, "edges", found->steps);
    if (found->verdict != ALIGNMENT_UNKNOWN)
        json_add_number(out, "softness", found->softness);
    if (!evidence_is_compared(evidence))
        return;
    json_add_number(out, "upright", found->upright);
    json_add_number(out, "upside_down", found->flipped);
    json_add_number(out, "elsewhere", found->elsewhere);
    json_add_number(out, "contrast", found->contrast);
    json_add_number(out, "contrast_upside_down", found->flipped_contrast);
    json_add_number(out, "shifted", found->shifted);
    json_add(out, "shift", cJSON_CreateIntArray((int[]){found->shift_x, found->shift_y}, 2));
}

static void add_window(Json *parent, const char *key, Window window) {
    const int values[] = {window.x, window.y, window.width, window.height};
    json_add(parent, key, cJSON_CreateIntArray(values, COUNT_OF(values)));
}

static void add_if_any(Json *parent, const char *key, const char *text) {
    json_add_text(parent, key, text[0] ? text : NULL);
}

static void add_channel(Json *out, const InspectedFile *file, int index) {
    const ImageChannel *described = &file->info.channels[index];
    const InspectedChannel *found = &file->channels[index];
    json_add_text(out, "name", described->name);
    add_if_any(out, "part", file->info.parts[described->part].name);
    add_if_any(out, "view", described->view);
    json_add_text(out, "type", sample_type_name(described->type));
    json_add_number(out, "min", found->least);
    json_add_number(out, "max", found->most);
    json_add_number(out, "mean", found->mean);
    json_add_number(out, "nan", found->measured ? (double)found->nans : NAN);
    json_add_number(out, "infinite", found->measured ? (double)found->infinities : NAN);
    add_if_any(out, "read_as", found->use);
}

static void add_file(Json *out, const InspectedFile *file) {
    const ImageInfo *info = &file->info;
    json_add_text(out, "file", file->path);
    json_add_text(out, "error", file->error);
    if (!file->error) {
        json_add_text(out, "format", image_format_name(info->format));
        json_add_number(out, "width", info->display.width);
        json_add_number(out, "height", info->display.height);
        add_window(out, "display_window", info->display);
    }
    Json *parts = json_add_array(out, "parts"), *channels = json_add_array(out, "channels");
    for (int i = 0; !file->error && i < info->part_count; i++) {
        Json *part = json_add_object(parts, NULL);
        add_if_any(part, "name", info->parts[i].name);
        json_add_text(part, "compression", info->parts[i].compression);
        json_add_bool(part, "tiled", info->parts[i].tiled);
        json_add_bool(part, "deep", info->parts[i].deep);
        add_window(part, "data_window", info->parts[i].data);
    }
    for (int i = 0; !file->error && i < info->channel_count; i++)
        add_channel(json_add_object(channels, NULL), file, i);
}

static void add_candidates(Json *out, const Findings *findings) {
    for (int role = 0; role < SURVEYED_ROLES; role++) {
        const RoleFindings *found = &findings->roles[role];
        Json *list = json_add_array(out, roles[role].name);
        for (int i = 0; i < found->count; i++) {
            Json *item = json_add_object(list, NULL);
            json_add_text(item, "file", found->candidates[i].name);
            add_if_any(item, "channel", found->candidates[i].channel);
            json_add_number(item, "scale", found->candidates[i].scale);
        }
    }
}

static void add_path(Json *out, const InspectedPath *path) {
    json_add_text(out, "path", path->path);
    json_add_bool(out, "runnable", !path->problems.count);
    json_add_texts(out, "problems", &path->problems);
    json_add_texts(out, "warnings", &path->warnings);
    json_add_texts(out, "notes", &path->notes);
    json_add_inputs(out, &path->inputs);
    if (path->findings.is_done)
        add_candidates(json_add_object(out, "candidates"), &path->findings);
    json_add(out, "camera_agrees",
             path->camera == CAMERA_UNTESTED ? cJSON_CreateNull()
                                             : cJSON_CreateBool(path->camera == CAMERA_AGREES));
    Json *evidence = json_add_array(out, "evidence"), *files = json_add_array(out, "files");
    for (int i = 0; i < path->evidence_count; i++)
        add_evidence(json_add_object(evidence, NULL), &path->evidence[i]);
    for (int i = 0; i < path->file_count; i++)
        add_file(json_add_object(files, NULL), &path->files[i]);
}

Json *inspection_to_json(const Inspection *inspection) {
    Json *root = envelope_create(HALFRES_VERSION, NULL), *paths = json_add_array(root, "paths");
    for (int i = 0; i < inspection->count; i++)
        add_path(json_add_object(paths, NULL), &inspection->paths[i]);
    return root;
}
