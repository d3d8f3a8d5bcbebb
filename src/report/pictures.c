#include "report/pictures.h"

#include <math.h>
#include <stdlib.h>

#include "capture/depth/depth.h"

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

static Window window_of(const Picture *picture) {
    return picture->window.width
               ? picture->window
               : (Window){0, 0, picture->planes[0].width, picture->planes[0].height};
}

uint8_t picture_byte(float share) {
    return (uint8_t)(saturate(share) * 255 + 0.5F);
}

static bool preview_from(const Picture *picture, float black, Bytes *png, Error *error) {
    Window window = window_of(picture);
    size_t channels = picture->count == 1 ? 1 : 3, width = (size_t)window.width;
    uint8_t *samples = calloc(width * (size_t)window.height, channels);
    for (int c = 0; samples && c < min_int(picture->count, 3); c++)
        for (int y = 0; y < window.height; y++) {
            const float *row = plane_row(&picture->planes[c], window.y + y) + window.x;
            uint8_t *out = samples + (size_t)y * width * channels + c;
            for (size_t x = 0; x < width; x++)
                out[x * channels] = picture_byte((row[x] - black) / (picture->peak - black));
        }
    return encode_and_free(samples, window, (int)channels, png, error);
}

bool picture_preview(const Picture *picture, Bytes *png, Error *error) {
    return preview_from(picture, 0, png, error);
}

bool picture_of_normals(const Plane normals[3], Window window, Bytes *png, Error *error) {
    return preview_from(&(Picture){normals, 3, 1, window, NULL}, -1, png, error);
}

static void colour_on_ramp(float share, uint8_t out[3]) {
    float place = share * (ERROR_RAMP_STOPS - 1);
    int stop = min_int((int)place, ERROR_RAMP_STOPS - 2);
    for (int c = 0; c < 3; c++) {
        float from = error_ramp[stop][c], to = error_ramp[stop + 1][c];
        out[c] = (uint8_t)(from + (to - from) * (place - (float)stop) + 0.5F);
    }
}

static float size_at(const Picture *picture, int x, int y) {
    float largest = 0;
    for (int c = 0; c < picture->count; c++) {
        float base = picture->reference ? plane_row(&picture->reference[c], y)[x] : 0;
        float size = fabsf(plane_row(&picture->planes[c], y)[x] - base);
        largest = size > largest ? size : largest;
    }
    return largest;
}

bool picture_map(const Picture *picture, unsigned style, Bytes *png, Error *error) {
    Window window = window_of(picture);
    int channels = style & MAP_GREY ? 1 : 3;
    uint8_t *samples = calloc((size_t)window.width * (size_t)window.height, (size_t)channels);
    uint8_t *out = samples;
    for (int y = 0; samples && y < window.height; y++)
        for (int x = 0; x < window.width; x++, out += channels) {
            float share = saturate(size_at(picture, window.x + x, window.y + y) / picture->peak);
            share = style & MAP_LINEAR ? share : sqrtf(share);
            if (style & MAP_GREY)
                *out = picture_byte(share);
            else
                colour_on_ramp(share, out);
        }
    return encode_and_free(samples, window, channels, png, error);
}

static float log_distance(float key) {
    return key > 0 ? logf(key) : -logf(-key);
}

void picture_scale_of_keys(const Plane *keys, float *start, float *span) {
    float nearest = INFINITY, farthest = -INFINITY;
    for (size_t i = 0, length = plane_length(keys); i < length; i++)
        if (!key_is_sky(keys->pixels[i])) {
            nearest = fminf(nearest, keys->pixels[i]);
            farthest = fmaxf(farthest, keys->pixels[i]);
        }
    *start = log_distance(nearest);
    *span = fmaxf(log_distance(farthest) - *start, 1e-6F);
}

float picture_grey_of_key(float key, float start, float span) {
    return key_is_sky(key) ? 0 : 1 - 0.85F * (log_distance(key) - start) / span;
}

static void draw_keys(const Plane *keys, Window window, uint8_t *grey) {
    float start = 0, span = 0;
    picture_scale_of_keys(keys, &start, &span);
    for (int y = 0; y < window.height; y++)
        for (int x = 0; x < window.width; x++)
            *grey++ = picture_byte(
                picture_grey_of_key(plane_row(keys, window.y + y)[window.x + x], start, span));
}

bool picture_of_keys(const Plane *keys, Window window, Bytes *png, Error *error) {
    uint8_t *samples = calloc((size_t)window.width, (size_t)window.height);
    if (samples)
        draw_keys(keys, window, samples);
    return encode_and_free(samples, window, 1, png, error);
}
