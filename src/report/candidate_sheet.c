#include "report/candidate_sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "report/caption.h"
#include "report/pictures.h"

enum { TILE_WIDTH = 480, TILE_HEIGHT = 270, GAP = 8, SAMPLES_PER_SIDE = 48 };

typedef struct {
    float values[SAMPLES_PER_SIDE * SAMPLES_PER_SIDE]; // rising
    int count;
} Ranks;

static int by_value(const void *first, const void *second) {
    float a = *(const float *)first, b = *(const float *)second;
    return (a > b) - (a < b);
}

static void sample_ranks(const Plane *plane, Ranks *ranks) {
    ranks->count = 0;
    for (int y = 0; y < plane->height; y += divide_up(plane->height, SAMPLES_PER_SIDE))
        for (int x = 0; x < plane->width; x += divide_up(plane->width, SAMPLES_PER_SIDE))
            if (!isnan(plane_row(plane, y)[x]))
                ranks->values[ranks->count++] = plane_row(plane, y)[x];
    qsort(ranks->values, (size_t)ranks->count, sizeof(float), by_value);
}

// Depth of any kind and range shows when it is drawn by rank.
static float rank_of(const Ranks *ranks, float value) {
    int low = 0, high = ranks->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (ranks->values[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return (float)low / (float)max_int(ranks->count, 1);
}

static void draw_planes(const Plane *planes, int count, Role role, uint8_t *corner, size_t stride) {
    float step = fmaxf((float)planes->width / TILE_WIDTH, (float)planes->height / TILE_HEIGHT);
    Ranks ranks;
    sample_ranks(planes, &ranks);
    bool is_signed = role == ROLE_NORMAL && ranks.count && ranks.values[0] < 0;
    for (int y = 0; y < TILE_HEIGHT && (int)((float)y * step) < planes->height; y++)
        for (int x = 0; x < TILE_WIDTH && (int)((float)x * step) < planes->width; x++)
            for (int c = 0; c < 3; c++) {
                const Plane *plane = count == 1 ? planes : c < count ? planes + c : NULL;
                float value =
                    plane ? plane_row(plane, (int)((float)y * step))[(int)((float)x * step)] : 0;
                corner[(size_t)y * stride + (size_t)(3 * x + c)] =
                    picture_byte(role == ROLE_DEPTH ? rank_of(&ranks, value)
                                 : is_signed        ? value / 2 + 0.5F
                                                    : value);
            }
}

static bool draw_tile(const Finding *finding, const char *folder, Role role, uint8_t *corner,
                      size_t stride, Error *error) {
    char path[PATH_SIZE], described[NAME_SIZE], caption[NAME_SIZE];
    Source source = {0};
    Input input = {0};
    Plane planes[MAX_CHANNELS] = {0};
    source.files[role] = path;
    finding_describe(finding, described);
    text_format(caption, sizeof caption, "%s? %s", roles[role].noun, described);
    caption_draw(caption, corner, stride, TILE_WIDTH);
    bool ok = path_join(path, folder, finding->name, error) &&
              locate_input(&source, role, finding->channel[0] ? finding->channel : NULL, &input,
                           NULL, error) == SEARCH_FOUND &&
              image_read(&input.info, &input.request, planes, error);
    if (ok)
        draw_planes(planes, input.request.count, role, corner + CAPTION_HEIGHT * stride, stride);
    planes_free(planes, MAX_CHANNELS);
    input_free(&input);
    return ok;
}

bool candidate_sheet_has_tiles(const Findings *findings) {
    return findings->roles[ROLE_DEPTH].count > 0;
}

bool candidate_sheet(const Findings *findings, const char *folder, Bytes *png, Error *error) {
    int rows = 0, columns = 0;
    for (int role = 0; role < SURVEYED_ROLES; role++) {
        rows += findings->roles[role].count > 0;
        columns = max_int(columns, findings->roles[role].count);
    }
    int across = TILE_WIDTH + GAP, down = CAPTION_HEIGHT + TILE_HEIGHT + GAP;
    int width = GAP + columns * across, height = GAP + rows * down;
    size_t stride = 3 * (size_t)width;
    uint8_t *pixels = malloc(stride * (size_t)height);
    if (!pixels)
        return FAIL_MEMORY(error);
    memset(pixels, 48, stride * (size_t)height);
    bool ok = true;
    for (int role = 0, row = 0; role < SURVEYED_ROLES; role++) {
        for (int i = 0; ok && i < findings->roles[role].count; i++)
            ok = draw_tile(&findings->roles[role].candidates[i], folder, (Role)role,
                           pixels + (size_t)(GAP + row * down) * stride +
                               3 * (size_t)(GAP + i * across),
                           stride, error);
        row += findings->roles[role].count > 0;
    }
    ok = ok && png_encode(pixels, width, height, 3, png, error);
    free(pixels);
    return ok;
}
