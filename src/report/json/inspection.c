#include "report/json/inspection.h"

#include <string.h>

#include "base/version.h"
#include "report/json/describe.h"
#include "report/json/reports.h"

Json *inspection_create(void) {
    Json *root = envelope_create(HALFRES_VERSION, NULL);
    json_add_array(root, "paths");
    return root;
}

static void add_evidence(Json *list, const Reading *reading) {
    for (Role role = 0; reading->read && role < ROLE_ID; role++) {
        const Alignment *found = &reading->capture.alignments[role];
        if (!reading->capture.inputs[role].present)
            continue;
        Json *out = json_add_object(list, NULL);
        json_add_text(out, "buffer", roles[role].name);
        json_add_text(out, "verdict",
                      role == ROLE_DEPTH && found->verdict == ALIGNMENT_GOOD
                          ? "sharp"
                          : alignment_names[found->verdict]);
        json_add_number(out, "edges", found->steps);
        if (found->verdict != ALIGNMENT_UNKNOWN)
            json_add_number(out, "softness", found->softness);
        if (found->verdict == ALIGNMENT_UNKNOWN || role == ROLE_DEPTH)
            continue;
        json_add_number(out, "upright", found->upright);
        json_add_number(out, "upside_down", found->turned);
        json_add_number(out, "elsewhere", found->elsewhere);
        json_add_number(out, "shifted", found->shifted);
        json_add(out, "shift", cJSON_CreateIntArray((int[]){found->shift_x, found->shift_y}, 2));
    }
}

Json *inspection_add_path(Json *inspection, const char *path, const Reading *reading) {
    Json *entry = json_add_object(json_at(inspection, "paths"), NULL);
    json_add_text(entry, "path", path);
    json_add_bool(entry, "runnable", !reading->problems.count);
    Json *problems = json_add_array(entry, "problems");
    for (int i = 0; i < reading->problems.count; i++)
        json_add_text(problems, NULL, reading->problems.items[i]);
    json_add_warnings(entry, &reading->capture.warnings);
    json_add_inputs(entry, &reading->capture, reading->read);
    add_evidence(json_add_array(entry, "evidence"), reading);
    json_add_array(entry, "files");
    return entry;
}

static void add_window(Json *parent, const char *key, Window window) {
    const int values[] = {window.x, window.y, window.width, window.height};
    json_add(parent, key, cJSON_CreateIntArray(values, COUNT_OF(values)));
}

Json *inspection_add_file(Json *path_entry, const char *path, const ImageInfo *info,
                          const Error *failure) {
    Json *file = json_add_object(json_at(path_entry, "files"), NULL);
    json_add_text(file, "file", path);
    json_add_text(file, "error", failure ? failure->message : NULL);
    if (!failure) {
        json_add_text(file, "format", image_format_name(info->format));
        json_add_number(file, "width", info->display.width);
        json_add_number(file, "height", info->display.height);
        add_window(file, "display_window", info->display);
    }
    Json *parts = json_add_array(file, "parts");
    for (int i = 0; !failure && i < info->part_count; i++) {
        Json *part = json_add_object(parts, NULL);
        json_add_text(part, "name", info->parts[i].name[0] ? info->parts[i].name : NULL);
        json_add_text(part, "compression", info->parts[i].compression);
        json_add_bool(part, "tiled", info->parts[i].tiled);
        json_add_bool(part, "deep", info->parts[i].deep);
        add_window(part, "data_window", info->parts[i].data);
    }
    json_add_array(file, "channels");
    return file;
}

// Such as "depth (reversed)"; empty for a channel that is not read.
static void describe_use(const Reading *reading, const char *path, int channel, char *use,
                         size_t size) {
    const Capture *capture = &reading->capture;
    use[0] = '\0';
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const Input *input = &capture->inputs[role];
        for (int i = 0; input->present && i < input->request.count; i++) {
            if (input->request.channels[i] != channel || strcmp(input->info.path, path) != 0)
                continue;
            text_list_add(use, size, roles[role].name);
            if (reading->read && role <= ROLE_NORMAL)
                text_append(use, size, " (%s)",
                            role == ROLE_DEPTH
                                ? depth_kind_names[capture->depth.kind]
                                : normal_encoding_names[capture->normal_reading.encoding]);
        }
    }
}

void inspection_add_channel(Json *file_entry, const ImageInfo *info, int channel,
                            const ChannelStats *stats, const Reading *reading) {
    const ImageChannel *described = &info->channels[channel];
    const char *part = info->parts[described->part].name;
    Json *out = json_add_object(json_at(file_entry, "channels"), NULL);
    json_add_text(out, "name", described->name);
    json_add_text(out, "part", part[0] ? part : NULL);
    json_add_text(out, "view", described->view[0] ? described->view : NULL);
    json_add_text(out, "type", sample_type_name(described->type));
    json_add_number(out, "min", stats ? stats->least : NAN);
    json_add_number(out, "max", stats ? stats->most : NAN);
    json_add_number(out, "mean", stats ? stats->mean : NAN);
    json_add_number(out, "nan", stats ? (double)stats->nans : NAN);
    json_add_number(out, "infinite", stats ? (double)stats->infinities : NAN);
    char use[NAME_SIZE];
    describe_use(reading, info->path, channel, use, sizeof use);
    json_add_text(out, "read_as", use[0] ? use : NULL);
}
