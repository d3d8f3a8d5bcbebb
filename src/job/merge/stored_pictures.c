#include "job/merge/stored_pictures.h"

#include <string.h>

#include "capture/files/channels.h"

typedef struct {
    const StoredPictures *stored;
    const Frame *frame;
    PageView *view;
    Plane planes[MAX_CHANNELS];
    Error *error;
} Drawing;

// Finds the frame's listed EXR or PNG with this stem, in any shard's folder.
static bool find_image(const Drawing *drawing, const char *stem, char path[PATH_SIZE]) {
    const Strings *files = &drawing->frame->proof.files, *shards = drawing->stored->shards;
    size_t length = strlen(stem);
    for (int i = 0; i < files->count; i++) {
        const char *file = files->items[i];
        if (strncmp(file, stem, length) != 0 ||
            (strcmp(file + length, ".exr") != 0 && strcmp(file + length, ".png") != 0))
            continue;
        for (int j = 0; j < shards->count; j++) {
            char folder[PATH_SIZE];
            path_parent(folder, shards->items[j]);
            if (path_join(path, folder, file, &(Error){0}) && path_exists(path))
                return true;
        }
    }
    return false;
}

static void request_as_in_run(const Report *report, const FrameInput *recorded,
                              ImageRequest *request) {
    Curved which = strcmp(recorded->key, roles[ROLE_AO].name) == 0       ? CURVED_AO
                   : strcmp(recorded->key, roles[ROLE_SIGNAL].name) == 0 ? CURVED_SIGNAL
                                                                         : CURVED_REFERENCE;
    request->upside_down = recorded->upside_down;
    // Older reports have only the option.
    request->crop = recorded->crop.width ? recorded->crop : report->crop;
    request->removes_srgb = report->changes.srgb >> which & 1;
    request->inverts_from = report->changes.inverted >> which & 1 ? (float)report->peak : 0;
}

// A file that cannot be read is left out. `recorded` is null for one of halfres's own.
static bool draw(Drawing *drawing, const char *path, const FrameInput *recorded, PictureKind kind,
                 int result) {
    ImageInfo info;
    ImageRequest request = {0};
    Error ignored;
    char names[MESSAGE_SIZE] = "";
    const char *part = recorded && recorded->part ? recorded->part : "";
    for (int i = 0; recorded && i < recorded->channels.count; i++)
        text_append(names, sizeof names, "%s%s%s%s", i ? "," : "", part, part[0] ? "/" : "",
                    recorded->channels.items[i]);
    bool read = image_probe(path, &info, &ignored) &&
                (recorded ? channels_choose(&info, ROLE_SIGNAL, "", names, &request, &ignored)
                          : channels_take_all(&info, "", &request, &ignored));
    if (recorded)
        request_as_in_run(drawing->stored->report, recorded, &request);
    read = read && image_read(&info, &request, drawing->planes, &ignored) &&
           drawing->planes->width == drawing->frame->width &&
           drawing->planes->height == drawing->frame->height;
    bool is_preview = !recorded && info.format == FORMAT_PNG;
    image_info_free(&info);
    Picture picture = {drawing->planes, request.count,
                       .peak = is_preview ? 1 : (float)drawing->stored->report->peak};
    return !read || view_add(drawing->view, kind, result, picture, drawing->error);
}

static bool draw_reference(Drawing *drawing) {
    const Frame *frame = drawing->frame;
    const FrameInput *input = inputs_reference(&frame->inputs, 0);
    if (!input)
        input = inputs_signal(&frame->inputs);
    char stem[PATH_SIZE], path[PATH_SIZE];
    text_format(stem, sizeof stem, "%s/reference", frame->name);
    if (find_image(drawing, stem, path))
        return draw(drawing, path, NULL, VIEW_REFERENCE, NOWHERE);
    if (drawing->stored->report->changes.fills_sky) // without the depth, its sky would be wrong
        return true;
    const char *file = input && input->file ? input->file : "";
    for (int i = 0; i < frame->files.count; i++)
        if (strcmp(frame->files.items[i].path, file) == 0 &&
            path_exists(frame->files.items[i].absolute))
            file = frame->files.items[i].absolute;
    return !input || draw(drawing, file, input, VIEW_REFERENCE, NOWHERE);
}

// With previews alone a result names no file, but they are listed in the results' order.
static void stem_of(const Frame *frame, int result, char stem[PATH_SIZE]) {
    static const char *const others[] = {"_error.png", "_mask.png", "_flip.png", "_shimmer.png",
                                         "/reference.png"};
    const char *file = frame->results[result].file;
    for (int i = 0; !file && i < frame->proof.files.count; i++) {
        const char *name = frame->proof.files.items[i];
        bool is_preview = text_ends_with(name, ".png");
        for (int j = 0; j < COUNT_OF(others); j++)
            is_preview &= !text_ends_with(name, others[j]);
        file = is_preview && result-- == 0 ? name : NULL;
    }
    text_format(stem, PATH_SIZE, "%.*s", file ? max_int((int)strlen(file) - 4, 0) : 0,
                file ? file : "");
}

bool stored_pictures_render(void *stored, int frame, PageView *view, Error *error) {
    Drawing drawing = {stored, .view = view, .error = error};
    char stem[PATH_SIZE], path[PATH_SIZE];
    bool ok = true;
    drawing.frame = &drawing.stored->report->frames[frame];
    view->expected = 1 + drawing.frame->result_count;
    for (int i = 0; ok && view_is_open(view) && i < drawing.frame->result_count; i++) {
        stem_of(drawing.frame, i, stem);
        ok = !find_image(&drawing, stem, path) || draw(&drawing, path, NULL, VIEW_RESULT, i);
    }
    if (view->added)
        ok = ok && draw_reference(&drawing);
    else
        view_free(view);
    planes_free(drawing.planes, MAX_CHANNELS);
    return ok;
}
