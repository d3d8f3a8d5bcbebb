#include "judge/likeness.h"

#include <string.h>

#include "base/memory.h"

typedef char Phrase[MESSAGE_SIZE / 4];

static void compare(const Phrase before, const Phrase now, Strings *differences) {
    char text[MESSAGE_SIZE];
    text_format(text, sizeof text, "%s, and this run %s", before, now);
    if (strcmp(before, now) != 0)
        strings_keep(differences, text);
}

// Its stem without a frame's number. Where that leaves nothing, its folder names it.
static void name_of(const FrameInput *input, char name[NAME_SIZE]) {
    enum { DIGITS_OF_A_FRAME = 3 }; // fewer may tell two lights apart
    char folder[PATH_SIZE];
    path_stem(name, input->file);
    size_t whole = strlen(name), length = whole;
    while (length && strchr("0123456789", name[length - 1]))
        length--;
    if (length && whole - length < DIGITS_OF_A_FRAME)
        return;
    name[length] = '\0';
    path_parent(folder, input->file);
    if (!length)
        text_format(name, NAME_SIZE, "%s/", path_name(folder));
}

// Whether an option in this group of the settings chose the frame's signal.
static bool was_chosen(Measuring run, const char *group) {
    const Json *chosen = json_at(run.report->settings, group);
    return json_at(chosen, roles[ROLE_AO].name) || json_at(chosen, roles[ROLE_SIGNAL].name);
}

// Reports before 1.2.0 do not say which files were named, but one that is not called AO was.
static bool file_was_named(Measuring run, const FrameInput *signal) {
    char stem[NAME_SIZE];
    path_stem(stem, signal->file);
    Mentions mentions = mentions_in(stem);
    return was_chosen(run, "files") || mentions_role(&mentions, NULL) != ROLE_AO;
}

static void describe_channels(const FrameInput *signal, bool by_name, Phrase phrase) {
    int count = signal->channels.count;
    if (by_name)
        text_format(phrase, sizeof(Phrase), "the channel%s", count == 1 ? "" : "s");
    else
        text_format(phrase, sizeof(Phrase), "%d channel%s", count, count == 1 ? "" : "s");
    for (int i = 0; by_name && i < signal->channels.count; i++)
        text_append(phrase, sizeof(Phrase), "%s%s%s%s", i ? "," : " ",
                    signal->part ? signal->part : "", signal->part ? "/" : "",
                    signal->channels.items[i]);
}

// A capture's own AO is the same signal whatever its file and channel are called, as is a named
// file in another folder or format.
static void compare_signals(const Measuring runs[2], const FrameInput *const signals[2],
                            Strings *differences) {
    bool by_channel = was_chosen(runs[0], "channels") || was_chosen(runs[1], "channels");
    bool by_file = file_was_named(runs[0], signals[0]) || file_was_named(runs[1], signals[1]);
    Phrase files[2], channels[2], ways[2];
    for (int i = 0; i < 2; i++) {
        char stem[NAME_SIZE];
        name_of(signals[i], stem);
        text_format(files[i], sizeof(Phrase), "the signal '%s'", by_file ? stem : "");
        describe_channels(signals[i], by_channel, channels[i]);
        text_format(ways[i], sizeof(Phrase), "a crop of the signal %s",
                    signals[i]->upside_down ? "flipped" : "as it is stored");
    }
    compare(files[0], files[1], differences);
    compare(channels[0], channels[1], differences);
    if (runs[1].report->crop.width)
        compare(ways[0], ways[1], differences);
}

// Each is known by its whole stem, whose number may be a count of samples.
static void describe_references(const FrameInputs *inputs, Phrase phrase) {
    Strings stems = {0};
    const FrameInput *reference = NULL;
    for (int i = 0; (reference = inputs_reference(inputs, i)); i++) {
        char stem[NAME_SIZE];
        path_stem(stem, reference->file);
        strings_keep(&stems, stem);
    }
    strings_sort(&stems);
    text_format(phrase, sizeof(Phrase), "%s", "with no --reference");
    if (stems.count > 1)
        text_format(phrase, sizeof(Phrase), "against the mean of %d of --reference:", stems.count);
    else if (stems.count)
        text_format(phrase, sizeof(Phrase), "against the --reference");
    for (int i = 0; i < stems.count; i++)
        text_append(phrase, sizeof(Phrase), "%s '%s'", i ? "," : "", stems.items[i]);
    strings_free(&stems);
}

static void compare_cameras(const FrameCamera *before, const FrameInputs *inputs,
                            Strings *differences) {
    const FrameCamera *now = &inputs->camera;
    const FrameInput *depth = inputs_find(inputs, roles[ROLE_DEPTH].name);
    bool needs_planes = depth && strcmp(depth->kind, depth_kind_names[DEPTH_LINEAR]) != 0;
    const struct {
        const char *flag;
        double before, now;
    } values[] = {{"--fov", before->fov, now->fov},
                  {"--radius", before->radius, now->radius},
                  {"--near", before->near, needs_planes ? now->near : NAN},
                  {"--far", before->far, needs_planes ? now->far : NAN},
                  {"--view-height", before->view_height, now->view_height}};
    for (int i = 0; i < COUNT_OF(values); i++) {
        Phrase phrases[2];
        text_format(phrases[0], sizeof(Phrase), "SSAO with %s %.6g", values[i].flag,
                    values[i].before);
        text_format(phrases[1], sizeof(Phrase), "SSAO with %s %.6g", values[i].flag, values[i].now);
        if (!isnan(values[i].before) && !isnan(values[i].now))
            compare(phrases[0], phrases[1], differences);
    }
}

void likeness_find_differences(Measuring before, Measuring now, Strings *differences) {
    const Measuring runs[] = {before, now};
    const FrameInput *signals[2];
    Phrase sizes[2], references[2];
    for (int i = 0; i < 2; i++) {
        text_format(sizes[i], sizeof(Phrase), "a frame of %dx%d", runs[i].frame->width,
                    runs[i].frame->height);
        describe_references(&runs[i].frame->inputs, references[i]);
        signals[i] = inputs_signal(&runs[i].frame->inputs);
    }
    compare(sizes[0], sizes[1], differences);
    compare(references[0], references[1], differences);
    if (signals[0] && signals[1])
        compare_signals(runs, signals, differences);
    if (before.frame->inputs.camera.normals[0] && now.frame->inputs.camera.normals[0])
        compare_cameras(&before.frame->inputs.camera, &now.frame->inputs, differences);
}
