#include "capture/engine.h"

#include "capture/checks/agreement.h"
#include "capture/checks/values.h"
#include "capture/signal.h"

static bool read_finished(const char *path, const ReadParams *read, Capture *capture,
                          FinishedImage *image, Error *error) {
    Role role = capture_role_beside(capture);
    Source source = {0};
    Input *input = &image->input;
    int wanted = capture_signal_channels(capture);
    source.files[role] = (char *)path;
    if (locate_input(&source, role, NULL, input, &capture->warnings, error) != SEARCH_FOUND)
        return false;
    input->request.count = min_int(input->request.count, wanted); // less an alpha, say
    input->request.missing = NAN;
    bool is_cropped = input->info.display.width == capture->width &&
                      input->info.display.height == capture->height;
    capture_frame_input(input, read->upside_down >> FLIPS_RESULT & 1,
                        is_cropped
                            ? (Window){0}
                            : findings_crop(&capture->findings, &input->info, false, read->crop),
                        &capture->warnings);
    capture_curve_input(input, CURVED_RESULT, read, &capture->warnings);
    bool ok = capture_check_sizes(&capture->inputs[ROLE_DEPTH], input, error) &&
              capture_check_channels(capture, path, "it", input->request.count, error) &&
              image_read(&input->info, &input->request, image->planes, error) &&
              signal_clean(input, role, read->peak, &capture->keys, image->planes,
                           &capture->warnings, error);
    if (!ok)
        return false;
    agreement_check_one(&capture->keys, input, image->planes, EDGES_FILTERED, "result",
                        &capture->warnings);
    values_check_curve(capture, input, image->planes, CURVED_RESULT, read->peak);
    return true;
}

bool engine_read(const Source *source, LowParams low, const ReadParams *read, Capture *capture,
                 EngineOutputs *engine, Error *error) {
    low.folder = source_extra(source, EXTRA_LOW_FOLDER);
    low.ao = source_extra(source, EXTRA_LOW_AO);
    low.signal = source_extra(source, EXTRA_LOW_SIGNAL);
    engine->has_low = low.folder || low.ao || low.signal;
    const Capture *buffers = &engine->low.buffers;
    if (engine->has_low &&
        !(low_read(&low, read, capture, &engine->low, error) &&
          capture_check_channels(capture, buffers->inputs[buffers->signal_role].info.path, "it",
                                 buffers->channels, error)))
        return false;
    if (engine->has_low)
        values_check_curve(capture, &buffers->inputs[buffers->signal_role], buffers->signal,
                           CURVED_LOW, read->peak);
    engine->finished_count = 0;
    for (int i = EXTRA_FINISHED; i < EXTRA_REFERENCES && source_extra(source, i); i++)
        if (!read_finished(source_extra(source, i), read, capture,
                           &engine->finished[engine->finished_count++], error))
            return false;
    return true;
}

void engine_free(EngineOutputs *engine) {
    low_free(&engine->low);
    for (int i = 0; i < COUNT_OF(engine->finished); i++) {
        input_free(&engine->finished[i].input);
        planes_free(engine->finished[i].planes, MAX_CHANNELS);
    }
}
