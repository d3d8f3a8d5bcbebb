#include "report/contact_sheet.h"

#include <stdlib.h>
#include <string.h>

#include "report/caption.h"
#include "report/pictures.h"

enum { TILE_SIDE = 640, GAP = 8, TILES = 4 };

typedef struct {
    const Capture *capture;
    float peak, nearest, span; // the last two place a key on the grey scale
    int width, height;         // of a tile's picture
    uint8_t *pixels;
    size_t stride;
} Sheet;

// The change from the pixel before, less what the slope up to that one foretells. Ground at a
// grazing angle changes fast, but has no step.
static float step_at(const Plane *plane, int x, int y, int dx, int dy) {
    if (x < 2 * dx || y < 2 * dy || x + dx >= plane->width || y + dy >= plane->height)
        return 0;
    const float *at = plane_row(plane, y) + x;
    ptrdiff_t next = dy * plane->stride + dx;
    float beside = fminf(fabsf(at[-next] - at[-2 * next]), fabsf(at[next] - at[0]));
    return fabsf(at[0] - at[-next]) - 2 * beside;
}

// Of the frame's pixels that one of the tile's covers.
static bool has_step(const Plane *plane, Window cell, float relative, float absolute) {
    for (int y = cell.y; y < cell.y + cell.height; y++)
        for (int x = cell.x; x < cell.x + cell.width; x++) {
            float least = relative * fabsf(plane_row(plane, y)[x]) + absolute;
            if (step_at(plane, x, y, 1, 0) > least || step_at(plane, x, y, 0, 1) > least)
                return true;
        }
    return false;
}

static float shade(const Sheet *sheet, int tile, Window cell, int c) {
    const Capture *capture = sheet->capture;
    const Plane *other = capture->channels      ? capture->signal
                         : capture->has_normals ? capture->normals
                                                : NULL;
    int own = capture->channels == 1 ? 0 : c;
    switch (tile) {
    case 0:
        return picture_grey_of_key(plane_row(&capture->keys, cell.y)[cell.x], sheet->nearest,
                                   sheet->span);
    case 1:
        return capture->has_normals ? plane_row(&capture->normals[c], cell.y)[cell.x] / 2 + 0.5F
                                    : 0;
    case 2:
        return own < capture->channels
                   ? plane_row(&capture->signal[own], cell.y)[cell.x] / sheet->peak
                   : 0;
    default:
        return (float)(c == 0 ? has_step(&capture->keys, cell, 0.05F, 0)
                              : other && has_step(other, cell, 0, 0.2F * sheet->peak));
    }
}

static void draw_tile(const Sheet *sheet, int tile, uint8_t *corner) {
    int width = sheet->capture->width, height = sheet->capture->height;
    for (int y = 0; y < sheet->height; y++)
        for (int x = 0; x < sheet->width; x++) {
            Window cell = {x * width / sheet->width, y * height / sheet->height,
                           max_int(width / sheet->width, 1), max_int(height / sheet->height, 1)};
            for (int c = 0; c < 3; c++)
                corner[(size_t)y * sheet->stride + (size_t)(3 * x + c)] =
                    picture_byte(shade(sheet, tile, cell, c));
        }
}

static void write_caption(const Capture *capture, int tile, char text[NAME_SIZE]) {
    Role role = tile == 0 ? ROLE_DEPTH : tile == 1 ? ROLE_NORMAL : capture->signal_role;
    AlignmentVerdict verdict = capture->alignments[role].verdict;
    text_format(text, NAME_SIZE, "%s",
                tile == 3 ? "edges: depth red, other cyan, both white" : roles[role].noun);
    if (tile < 3 && !capture->inputs[role].present)
        text_append(text, NAME_SIZE, ": none");
    else if (tile < 2)
        text_append(text, NAME_SIZE, ": %s",
                    tile ? normal_encoding_names[capture->normal_reading.encoding]
                         : depth_kind_names[capture->depth.kind]);
    if (tile < 3 && verdict > ALIGNMENT_GOOD)
        text_append(text, NAME_SIZE, " (%s)", alignment_names[verdict]);
}

bool contact_sheet(const Capture *capture, double peak, Bytes *png, Error *error) {
    int side = max_int(capture->width, capture->height);
    Sheet sheet = {capture, (float)peak, .width = max_int(capture->width * TILE_SIDE / side, 1),
                   .height = max_int(capture->height * TILE_SIDE / side, 1)};
    int across = TILE_SIDE + GAP, down = CAPTION_HEIGHT + sheet.height + GAP;
    int width = GAP + 2 * across, height = GAP + 2 * down;
    picture_scale_of_keys(&capture->keys, &sheet.nearest, &sheet.span);
    sheet.stride = 3 * (size_t)width;
    sheet.pixels = malloc(sheet.stride * (size_t)height);
    if (!sheet.pixels)
        return FAIL_MEMORY(error);
    memset(sheet.pixels, 48, sheet.stride * (size_t)height);
    for (int tile = 0; tile < TILES; tile++) {
        uint8_t *corner = sheet.pixels + (size_t)(GAP + tile / 2 * down) * sheet.stride +
                          3 * (size_t)(GAP + tile % 2 * across);
        char caption[NAME_SIZE];
        write_caption(capture, tile, caption);
        caption_draw(caption, corner, sheet.stride, TILE_SIDE);
        draw_tile(&sheet, tile, corner + CAPTION_HEIGHT * sheet.stride);
    }
    bool ok = png_encode(sheet.pixels, width, height, 3, png, error);
    free(sheet.pixels);
    return ok;
}
