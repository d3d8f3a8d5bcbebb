#include "job/device.h"

#include <stdlib.h>

// From the headers; a frame that cannot be read fails later.
static uint64_t largest_frame(const void *argument) {
    const Sources *sources = argument;
    Warnings *ignored = calloc(1, sizeof *ignored);
    uint64_t most = 0;
    for (int i = 0; ignored && i < sources->count; i++) {
        Input depth = {0};
        Error error;
        locate_input(&sources->items[i], ROLE_DEPTH, NULL, &depth, ignored, &error);
        uint64_t pixels = plane_bytes(depth.info.display.width, depth.info.display.height) / 4;
        most = pixels > most ? pixels : most;
        input_free(&depth);
    }
    free(ignored);
    return most;
}

Scene *device_open(Job *job, GpuParams params, const Sources *sources) {
    params.largest_frame = largest_frame;
    params.job = sources;
    return scene_open(&params, &job->error);
}

bool device_close(Job *job, Scene **scene, bool ok) {
    char note[NAME_SIZE];
    if (*scene && getenv("HALFRES_COUNT_SUBMITS") &&
        text_format(note, sizeof note, "submits: %d", scene_submits(*scene)))
        job->console->inform(note);
    Error error;
    if (scene_close(scene, &error) || !ok)
        return ok;
    job->error = error;
    return false;
}
