#include "capture/mosaic.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MOSAIC_TILE = 64, MOSAIC_SIDE = 5, MOSAIC_TILES = MOSAIC_SIDE * MOSAIC_SIDE };
enum { MOST_PLANES = 1 + 3 + 1 + 2 * MAX_CHANNELS, MOSAIC_WIDTH = MOSAIC_SIDE * MOSAIC_TILE };

// Those that strategies and scores read.
static int planes_of(const Capture *capture, const Plane *planes[MOST_PLANES]) {
    int count = 0;
    planes[count++] = &capture->keys;
    for (int i = 0; capture->has_normals && i < 3; i++)
        planes[count++] = &capture->normals[i];
    if (capture->inputs[ROLE_ID].present)
        planes[count++] = &capture->ids[0];
    for (int c = 0; c < capture->channels; c++) {
        planes[count++] = &capture->signal[c];
        if (capture->reference_count)
            planes[count++] = &capture->reference[c];
    }
    return count;
}

static bool start(Capture *mosaic, const Capture *first, Error *error) {
    const Plane *planes[MOST_PLANES];
    mosaic->width = mosaic->height = MOSAIC_WIDTH;
    mosaic->channels = first->channels;
    mosaic->has_normals = first->has_normals;
    mosaic->depth = first->depth;
    mosaic->inputs[ROLE_ID].present = first->inputs[ROLE_ID].present;
    if (first->reference_count) {
        if (!(mosaic->references = allocate_items(1, sizeof *mosaic->references)))
            return FAIL_MEMORY(error);
        mosaic->reference_count = 1;
    }
    for (int i = 0, count = planes_of(mosaic, planes); i < count; i++)
        if (!plane_resize((Plane *)planes[i], MOSAIC_WIDTH, MOSAIC_WIDTH, error))
            return false;
    return true;
}

static bool suits(const Capture *mosaic, const Capture *frame) {
    return min_int(frame->width, frame->height) >= MOSAIC_TILE && frame->channels &&
           frame->channels == mosaic->channels && frame->has_normals == mosaic->has_normals &&
           frame->depth.kind == mosaic->depth.kind &&
           frame->inputs[ROLE_ID].present == mosaic->inputs[ROLE_ID].present;
}

typedef struct {
    int x, y;
    float difficulty;
} Tile;

// How far the signal's pixels stand out from their neighbours, as a root mean square.
static float difficulty_of(const Capture *frame, int left, int top) {
    const double least = 1e-30; // so that a flat frame has tiles to take too
    double sum = least;
    for (int c = 0; c < frame->channels; c++)
        for (int y = top + 1; y < top + MOSAIC_TILE - 1; y += 2)
            for (int x = left + 1; x < left + MOSAIC_TILE - 1; x += 2) {
                const float *at = plane_row(&frame->signal[c], y) + x;
                int down = frame->signal[c].stride;
                double bend = (double)at[-1] + at[1] + at[-down] + at[down] - 4.0 * at[0];
                sum += bend * bend;
            }
    return (float)sqrt(sum);
}

static int easiest_first(const void *first, const void *second) {
    const Tile *a = first, *b = second;
    int order = (a->difficulty > b->difficulty) - (a->difficulty < b->difficulty);
    return order ? order : a->y != b->y ? a->y - b->y : a->x - b->x;
}

// They start at multiples of their side, so that a pattern of picks or of noise keeps its phase.
static Tile *list_tiles(const Capture *frame, int *count) {
    int columns = frame->width / MOSAIC_TILE;
    *count = columns * (frame->height / MOSAIC_TILE);
    Tile *tiles = allocate_items(*count, sizeof *tiles);
    for (int i = 0; tiles && i < *count; i++) {
        int x = i % columns * MOSAIC_TILE, y = i / columns * MOSAIC_TILE;
        tiles[i] = (Tile){x, y, difficulty_of(frame, x, y)};
    }
    if (tiles)
        qsort(tiles, (size_t)*count, sizeof *tiles, easiest_first);
    return tiles;
}

static void copy_tile(Capture *mosaic, int place, const Capture *frame, Tile tile) {
    const Plane *to[MOST_PLANES], *from[MOST_PLANES];
    int left = place % MOSAIC_SIDE * MOSAIC_TILE, top = place / MOSAIC_SIDE * MOSAIC_TILE;
    int count = min_int(planes_of(mosaic, to), planes_of(frame, from));
    for (int i = 0; i < count; i++)
        for (int y = 0; y < MOSAIC_TILE; y++)
            memcpy(plane_row(to[i], top + y) + left, plane_row(from[i], tile.y + y) + tile.x,
                   MOSAIC_TILE * sizeof(float));
}

// The tile at this share of the way through all the difficulty.
static Tile tile_at(const Tile *tiles, int count, double share) {
    double rest = 0;
    int at = 0;
    for (int i = 0; i < count; i++)
        rest += share * tiles[i].difficulty;
    while (at + 1 < count && (rest -= tiles[at].difficulty) > 0)
        at++;
    return tiles[at];
}

// The places go to the frames in even runs. Each takes another rank of difficulty, and a hard tile
// is the more likely to be taken, since that is where chains differ.
bool mosaic_add(Mosaic *mosaic, const Capture *frame, int index, int count, Error *error) {
    enum { RANK_STEP = 7 }; // it shares no factor with the number of tiles
    if (index == 0 && !start(&mosaic->capture, frame, error))
        return false;
    mosaic->frame_pixels += (double)frame->width * frame->height;
    mosaic->is_spoilt |= !suits(&mosaic->capture, frame);
    if (mosaic->is_spoilt)
        return true;
    int tile_count = 0;
    Tile *tiles = NULL; // most frames of a long batch give none
    for (int place = 0; place < MOSAIC_TILES; place++) {
        if ((int)((place + 0.5) / MOSAIC_TILES * count) != index)
            continue;
        if (!tiles && !(tiles = list_tiles(frame, &tile_count)))
            return FAIL_MEMORY(error);
        double rank = (place * RANK_STEP % MOSAIC_TILES + 0.5) / MOSAIC_TILES;
        copy_tile(&mosaic->capture, place, frame, tile_at(tiles, tile_count, rank));
    }
    free(tiles);
    return true;
}

bool mosaic_is_useful(const Mosaic *mosaic) {
    return !mosaic->is_spoilt && mosaic->frame_pixels >= 2 * MOSAIC_WIDTH * MOSAIC_WIDTH;
}
