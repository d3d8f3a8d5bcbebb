#include "export/runner/run.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "capture/signal.h"
#include "export/runner/clipping.h"
#include "export/runner/inputs.h"
#include "export/runner/texels.h"
#include "gpu/textures.h"

// An export with a viewport is tried off the corner of larger textures, where a slip would show.
static const Window viewport_margins = {.x = 5, .y = 3, .width = 19, .height = 14};

typedef struct {
    const FolderRun *run;
    const ExportFolder *folder;
    Gpu *gpu;
    GpuTexture **textures;
    GpuPass **passes;
    void *texels; // room for any texture's
    Plane planes[MAX_CHANNELS], picks;
} Host;

// Low-res textures hold the frame from their corner.
static TexelLayout layout_of(const Host *host, int index) {
    const FolderTexture *texture = &host->folder->textures[index];
    const Capture *capture = host->run->capture;
    Window margins = host->folder->form.viewport ? viewport_margins : (Window){0};
    int divisor = texture->divisor;
    return (TexelLayout){.format = texture->format,
                         .width = divide_up(capture->width + margins.width, divisor),
                         .height = divide_up(capture->height + margins.height, divisor),
                         .frame = {divisor > 1 ? 0 : margins.x, divisor > 1 ? 0 : margins.y,
                                   divide_up(capture->width, divisor),
                                   divide_up(capture->height, divisor)},
                         .bottom_up = host->folder->form.origin == ORIGIN_BOTTOM};
}

static void upload(const Host *host, int index, const Plane *planes, int count) {
    TexelLayout layout = layout_of(host, index);
    texels_scramble(&layout, host->texels);
    texels_put(&layout, planes, count, host->texels);
    gpu_texture_write(host->gpu, host->textures[index], host->texels);
}

static bool download(const Host *host, int index, Plane *planes, int count, Error *error) {
    TexelLayout layout = layout_of(host, index);
    gpu_texture_read(host->gpu, host->textures[index], host->texels);
    return gpu_finish(host->gpu, error) && texels_get(&layout, host->texels, planes, count, error);
}

static void create_texture(const Host *host, int index) {
    const ExportFolder *folder = host->folder;
    TexelLayout layout = layout_of(host, index);
    TextureParams params = {layout.format, layout.width, layout.height,
                            .name = folder->textures[index].name};
    for (const FolderPass *pass = folder->passes; pass < folder->passes + folder->pass_count;
         pass++)
        for (int i = 0; pass->shader && i < pass->shader->reflection.count; i++)
            if (pass->bound_to[i]->texture == index) {
                params.uses |= 1U << pass->shader->reflection.resources[i].kind;
                params.linear |= pass->bound_to[i]->linear;
            }
    host->textures[index] = gpu_texture_create(host->gpu, &params);
    upload(host, index, NULL, 0);
}

static GpuPass *create_pass(const Host *host, const FolderPass *pass) {
    const Reflection *reflection = &pass->shader->reflection;
    Window frame = layout_of(host, host->folder->result).frame;
    PassParams params = {
        .code = pass->shader->code, .count = reflection->count, .file = pass->shader->path};
    for (int i = 0; i < reflection->count; i++) {
        const FolderBinding *binding = pass->bound_to[i];
        const int32_t viewport[] = {frame.x, frame.y, frame.width, frame.height};
        PassResource *resource = &params.resources[i];
        *resource =
            (PassResource){reflection->resources[i].kind, reflection->resources[i].number,
                           binding->texture == NO_TEXTURE ? NULL : host->textures[binding->texture],
                           .linear = binding->linear};
        memcpy(resource->ints, binding->holds_viewport ? viewport : binding->ints, sizeof viewport);
        if (resource->kind == RESOURCE_TARGET)
            params.viewport = layout_of(host, binding->texture).frame;
    }
    if (pass->vertex_shader) {
        params.vertex_code = pass->vertex_shader->code;
    } else {
        memcpy(params.group_size, reflection->group_size, sizeof params.group_size);
        params.groups[0] = divide_up(frame.width, pass->pixels_a_group[0]);
        params.groups[1] = divide_up(frame.height, pass->pixels_a_group[1]);
    }
    return gpu_pass_create(host->gpu, &params);
}

static bool load_frame(Host *host, Error *error) {
    const FolderRun *run = host->run;
    const ExportFolder *folder = host->folder;
    for (int i = 0; i < folder->texture_count; i++)
        create_texture(host, i);
    if (folder->depth != NO_TEXTURE) {
        if (!inputs_convert_depth(folder, run->capture, host->planes, run->warnings, error))
            return false;
        clipping_warn_of_depth(folder, host->planes, run->warnings);
        upload(host, folder->depth, host->planes, 1);
    }
    if (folder->normal != NO_TEXTURE) {
        if (!inputs_convert_normals(folder, run->capture, host->planes, run->warnings, error))
            return false;
        clipping_warn_of_normals(folder, host->planes, run->warnings);
        upload(host, folder->normal, host->planes, 3);
    }
    for (int i = 0; i < folder->pass_count; i++)
        if (!folder->passes[i].is_effect)
            host->passes[i] = create_pass(host, &folder->passes[i]);
    return gpu_finish(host->gpu, error);
}

static void read_signal_at_picks(const Host *host, const FolderPass *effect, const Plane *signal,
                                 Plane *low) {
    int scale = host->folder->scale, mask = (1 << effect->pick_bits) - 1;
    bool upward = host->folder->form.origin == ORIGIN_BOTTOM;
    for (int y = 0; y < low->height; y++)
        for (int x = 0; x < low->width; x++) {
            uint32_t code = 0;
            memcpy(&code, &plane_row(&host->picks, y)[x], sizeof code);
            int across = (int)(code >> effect->pick_shift & (uint32_t)mask);
            int along = (int)(code >> (effect->pick_shift + effect->pick_bits) & (uint32_t)mask);
            int row = max_int(y * scale + (upward ? scale - 1 - along : along), 0);
            plane_row(low, y)[x] = plane_row(
                signal,
                min_int(row, signal->height - 1))[min_int(x * scale + across, signal->width - 1)];
        }
}

static bool run_effect(Host *host, const FolderPass *effect, Error *error) {
    const Capture *capture = host->run->capture;
    if (!download(host, effect->picks, &host->picks, 1, error))
        return false;
    for (int c = 0; c < capture->channels; c++) {
        if (!plane_resize(&host->planes[c], host->picks.width, host->picks.height, error))
            return false;
        read_signal_at_picks(host, effect, &capture->signal[c], &host->planes[c]);
    }
    upload(host, effect->writes, host->planes, capture->channels);
    return true;
}

static bool run_passes(Host *host, bool timed, Error *error) {
    StageTimes *times = host->run->times;
    double start = gpu_milliseconds(host->gpu);
    bool after_effect = false;
    *times = (StageTimes){0};
    for (int i = 0; i < host->folder->pass_count; i++) {
        const FolderPass *pass = &host->folder->passes[i];
        after_effect |= pass->is_effect;
        if (pass->is_effect && !run_effect(host, pass, error))
            return false;
        gpu_pass_run(host->gpu, host->passes[i], timed ? pass->label : NULL);
        *(!after_effect                        ? &times->down
          : text_ends_with(pass->name, "blur") ? &times->blur
                                               : &times->up) += gpu_lap(host->gpu, &start);
    }
    return true;
}

static bool check_results(const FolderRun *run, Error *error) {
    for (int c = 0; c < run->capture->channels; c++) {
        BadPixels bad = signal_bad_pixels(&run->results[c]);
        if (bad.count)
            return FAIL(error, STATUS_FILE,
                        "the export %s gives NaN, infinity or over 1e15, first at pixel (%d, %d); "
                        "guard its divisions, and check that its formats hold the signal's range",
                        run->folder->path, bad.x, bad.y);
    }
    return true;
}

static void host_free(Host *host) {
    for (int i = 0; host->passes && i < host->folder->pass_count; i++)
        gpu_pass_destroy(host->gpu, &host->passes[i]);
    for (int i = 0; host->textures && i < host->folder->texture_count; i++)
        gpu_texture_destroy(host->gpu, &host->textures[i]);
    free((void *)host->passes);
    free((void *)host->textures);
    free(host->texels);
    planes_free(host->planes, MAX_CHANNELS);
    plane_free(&host->picks);
}

bool folder_run(const FolderRun *run, Error *error) {
    const ExportFolder *folder = run->folder;
    int channels = run->capture->channels;
    if (channels != folder->form.channels)
        return FAIL(error, STATUS_USAGE,
                    "the export %s carries %d channel%s, and the signal has %d; export with "
                    "--channel-count %d, or choose another --signal",
                    folder->path, folder->form.channels, folder->form.channels > 1 ? "s" : "",
                    channels, channels);
    Host host = {run, folder, scene_gpu(run->scene),
                 allocate_items(folder->texture_count, sizeof(GpuTexture *)),
                 .passes = allocate_items(folder->pass_count, sizeof(GpuPass *))};
    size_t largest = 1;
    for (int i = 0; i < folder->texture_count; i++) {
        TexelLayout layout = layout_of(&host, i);
        largest = texels_size(&layout) > largest ? texels_size(&layout) : largest;
    }
    host.texels = malloc(largest);
    clipping_warn_of_signal(folder, run->capture, run->warnings);
    // A driver may compile at the first dispatch, so that one is not timed.
    bool ok = ((host.textures && host.passes && host.texels) || FAIL_MEMORY(error)) &&
              load_frame(&host, error) && (!run->timings || run_passes(&host, false, error)) &&
              run_passes(&host, true, error) &&
              download(&host, folder->result, run->results, channels, error) &&
              check_results(run, error);
    host_free(&host);
    return ok;
}
