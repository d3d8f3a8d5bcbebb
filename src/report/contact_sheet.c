#include "report/contact_sheet.h"

#include <stdlib.h>
#include <string.h>

#include <stb/stb_easy_font.h>

#include "report/pictures.h"

enum { TILE_SIDE = 640, GAP = 8, CAPTION = 28, ZOOM = 2, TILES = 4 };

typedef struct {
    const Capture *capture;
    float peak, nearest, span; // the last two place a key on the grey scale
    int width, height;         // of a tile's picture
    uint8_t *pixels;
    size_t stride;
} Sheet;

// Of the frame's pixels that one of the tile's covers.
static bool has_step(const Plane *plane, Window cell, float relative, float absolute) {
    for (int y = cell.y; y < cell.y + cell.height; y++)
        for (int x = cell.x; x < cell.x + cell.width; x++) {
            float own = plane_row(plane, y)[x], left = plane_row(plane, y)[max_int(x - 1, 0)];
            float above = plane_row(plane, max_int(y - 1, 0))[x];
            if (fmaxf(fabsf(own - left), fabsf(own - above)) > relative * fabsf(own) + absolute)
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

// The font comes as rectangles, each of four corners of four floats.
static void draw_caption(const Sheet *sheet, char *text, uint8_t *corner) {
    float boxes[1024][16];
    int count = stb_easy_font_print(0, 2, text, NULL, boxes, sizeof boxes);
    for (int i = 0; i < count; i++)
        for (int y = ZOOM * (int)boxes[i][1]; y < ZOOM * (int)boxes[i][9]; y++)
            for (int x = ZOOM * (int)boxes[i][0]; x < min_int(ZOOM * (int)boxes[i][8], TILE_SIDE);
                 x++)
                memset(corner + (size_t)y * sheet->stride + 3 * (size_t)x, 255, 3);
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
    int across = TILE_SIDE + GAP, down = CAPTION + sheet.height + GAP;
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
        draw_caption(&sheet, caption, corner);
        draw_tile(&sheet, tile, corner + CAPTION * sheet.stride);
    }
    bool ok = png_encode(sheet.pixels, width, height, 3, png, error);
    free(sheet.pixels);
    return ok;
}
