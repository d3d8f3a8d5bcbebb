#include "capture/survey/findings.h"

void finding_describe(const Finding *finding, char text[NAME_SIZE]) {
    char details[NAME_SIZE] = "", size[NAME_SIZE];
    text_format(size, sizeof size, "1/%d size", finding->scale);
    if (finding->channel[0])
        text_list_add(details, sizeof details, finding->channel);
    if (finding->scale > 1)
        text_list_add(details, sizeof details, size);
    text_format(text, NAME_SIZE, details[0] ? "%s (%s)" : "%s", finding->name, details);
}

static void explain_low_ao(const RoleFindings *found, const char *folder, Error *error) {
    char low[NAME_SIZE], capture[MESSAGE_SIZE / 4], path[PATH_SIZE] = "", file[MESSAGE_SIZE / 4];
    finding_describe(&found->low, low);
    text_quote(capture, sizeof capture, folder);
    path_join(path, folder, found->low.name, error);
    text_quote(file, sizeof file, path);
    error_set(error, STATUS_FILE,
              "%s: by their pixels, its files have the AO at low resolution only, in %s. To rank "
              "strategies on computed AO, run 'halfres run %s --ao-source ssao --radius 1', with "
              "the radius in your scene's units. To upsample the engine's own, run 'halfres "
              "upsample %s --low-ao %s --down point --up bilateral -o upsampled.exr', with the "
              "engine's own downsample in place of point",
              folder, low, capture, capture, file);
    for (int i = 0; i < found->count; i++)
        if (found->candidates[i].scale == 1) {
            text_append(error->message, MESSAGE_SIZE,
                        ". If %s is AO computed at full resolution after all, name it with --ao",
                        found->candidates[i].name);
            return;
        }
}

void findings_explain(const Findings *findings, const char *folder, Role role, Error *error) {
    const RoleFindings *found = &findings->roles[role];
    char list[MESSAGE_SIZE / 2] = "", described[NAME_SIZE];
    bool has_channels = false;
    for (int i = 0; i < found->count; i++) {
        finding_describe(&found->candidates[i], described);
        text_list_add(list, sizeof list, described);
        has_channels |= found->candidates[i].channel[0] != '\0';
    }
    if (role == ROLE_AO && found->low.scale)
        explain_low_ao(found, folder, error);
    else if (found->count)
        error_set(
            error, STATUS_FILE,
            "%s: neither names nor pixels tell for sure which file holds the %s; the likeliest "
            "are %s. 'inspect -o sheet.png' draws them. Name the file with --%s%s%s",
            folder, roles[role].noun, list, roles[role].name,
            has_channels ? " and the channel with " : "",
            has_channels ? roles[role].channel_flag : "");
}

Search findings_locate(const Findings *findings, const char *folder, Role role,
                       const char *channels, Input *input, Warnings *notes, Error *error) {
    const RoleFindings *found = &findings->roles[role];
    const Finding *first = found->candidates;
    char path[PATH_SIZE], described[NAME_SIZE];
    Source source = {0};
    if (!path_join(path, folder, first->name, error))
        return SEARCH_FAILED;
    if (channels)
        text_format(described, sizeof described, "%s", first->name);
    else
        finding_describe(first, described);
    warnings_add(notes, "%s: took %s for the %s: %s", folder, described, roles[role].noun,
                 found->reason);
    source.files[role] = path;
    if (!channels && first->channel[0])
        channels = first->channel;
    Search search = locate_input(&source, role, channels, input, notes, error);
    input->has_chosen_channel = channels;
    input->seems_upside_down = found->is_upside_down;
    return search;
}

static bool has_viewport(const Findings *findings) {
    return findings->viewport.width != findings->target.width ||
           findings->viewport.height != findings->target.height;
}

Window findings_crop(const Findings *findings, const ImageInfo *info, bool is_depth, Window crop) {
    Window viewport = findings->viewport;
    if (!has_viewport(findings) || info->display.width != findings->target.width ||
        info->display.height != findings->target.height)
        return crop;
    if (is_depth && findings->is_viewport_flipped)
        viewport.y = findings->target.height - viewport.height - viewport.y;
    return crop.width ? (Window){viewport.x + crop.x, viewport.y + crop.y, crop.width, crop.height}
                      : viewport;
}

void findings_tell(const Findings *findings, const char *folder, Warnings *notes) {
    const Window *viewport = &findings->viewport;
    char list[MESSAGE_SIZE / 2] = "", described[NAME_SIZE];
    if (has_viewport(findings))
        warnings_add(
            notes, "%s: its %dx%d targets are padded, and are cropped to the viewport, %dx%d+%d+%d",
            folder, findings->target.width, findings->target.height, viewport->width,
            viewport->height, viewport->x, viewport->y);
    if (findings->larger.scale && findings->roles[ROLE_DEPTH].is_clear)
        warnings_add(notes,
                     "%s: %s is a multiple of the depth's size. Unless an upscaler made it, the "
                     "frame's full-resolution depth is missing, and these are its low-res buffers",
                     folder, findings->larger.name);
    for (Role role = 0; role < (Role)SURVEYED_ROLES; role++) {
        if (!findings->roles[role].low.scale)
            continue;
        finding_describe(&findings->roles[role].low, described);
        text_append(list, sizeof list, "%s%s in %s", list[0] ? ", and " : "", roles[role].noun,
                    described);
    }
    if (list[0])
        warnings_add(notes, "%s: the engine has low-res %s", folder, list);
}
