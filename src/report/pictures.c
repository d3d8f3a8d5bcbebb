#include "report/pictures.h"

#include <math.h>
#include <stdlib.h>

const uint8_t error_ramp[ERROR_RAMP_STOPS][3] = {{0, 0, 0},     {52, 22, 112},  {150, 40, 128},
                                                 {228, 84, 76}, {252, 170, 48}, {255, 255, 214}};

static float saturate(float value) {
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

static bool encode_and_free(uint8_t *samples, Window window, int channels, Bytes *png,
                            Error *error) {
    bool ok = samples ? png_encode(samples, window.width, window.height, channels, png, error)
                      : FAIL_MEMORY(error);
    free(samples);
    return ok;
}

bool picture_preview(const Picture *picture, Bytes *png, Error *error) {
    Window window = picture->window;
    if (!window.width)
        window = (Window){0, 0, picture->planes[0].width, picture->planes[0].height};
    size_t channels = picture->count == 1 ? 1 : 3, width = (size_t)window.width;
    uint8_t *samples = calloc(width * (size_t)window.height, channels);
    for (int c = 0; samples && c < min_int(picture->count, 3); c++)
        for (int y = 0; y < window.height; y++) {
            const float *row = plane_row(&picture->planes[c], window.y + y) + window.x;
            uint8_t *out = samples + (size_t)y * width * channels + c;
            for (size_t x = 0; x < width; x++)
                out[x * channels] = (uint8_t)(saturate(row[x] / picture->peak) * 255 + 0.5F);
        }
    return encode_and_free(samples, window, (int)channels, png, error);
}

static void colour_error(float share, uint8_t out[3]) {
    float place = sqrtf(saturate(share)) * (ERROR_RAMP_STOPS - 1);
    int stop = min_int((int)place, ERROR_RAMP_STOPS - 2);
    for (int c = 0; c < 3; c++) {
        float from = error_ramp[stop][c], to = error_ramp[stop + 1][c];
        out[c] = (uint8_t)(from + (to - from) * (place - (float)stop) + 0.5F);
    }
}

bool picture_error_map(const Picture *picture, const Plane *reference, Bytes *png, Error *error) {
    Window window = {0, 0, reference->width, reference->height};
    uint8_t *samples = calloc((size_t)window.width * (size_t)window.height, 3), *out = samples;
    for (int y = 0; samples && y < window.height; y++)
        for (int x = 0; x < window.width; x++, out += 3) {
            float worst = 0;
            for (int c = 0; c < picture->count; c++) {
                float gap =
                    fabsf(plane_row(&picture->planes[c], y)[x] - plane_row(&reference[c], y)[x]);
                worst = gap > worst ? gap : worst;
            }
            colour_error(worst / picture->peak, out);
        }
    return encode_and_free(samples, window, 3, png, error);
}
