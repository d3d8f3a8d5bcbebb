#include <stdlib.h>
#include <string.h>

#include "reference.h"

Point picked(const Picks *low, int x, int y) {
    return low->picks[min_int(max_int(y, 0), low->height - 1) * low->width +
                      min_int(max_int(x, 0), low->width - 1)];
}

static float key_of(const Capture *frame, Point pixel) {
    return AT(&frame->keys, pixel.x, pixel.y);
}

static Point extreme(const Capture *frame, int scale, Point texel, float sign) {
    Point best = {texel.x * scale, texel.y * scale};
    for (int y = texel.y * scale; y < min_int((texel.y + 1) * scale, frame->height); y++)
        for (int x = texel.x * scale; x < min_int((texel.x + 1) * scale, frame->width); x++)
            if (sign * AT(&frame->keys, x, y) > sign * key_of(frame, best))
                best = (Point){x, y};
    return best;
}

static int ascending(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

static Point representative(const Capture *frame, int scale, Point cell) {
    if (scale == 1)
        return cell;
    Point four[4];
    float sorted[4];
    for (int i = 0; i < 4; i++) {
        Point below = {min_int(2 * cell.x + i % 2, divide_up(frame->width, scale / 2) - 1),
                       min_int(2 * cell.y + i / 2, divide_up(frame->height, scale / 2) - 1)};
        four[i] = representative(frame, scale / 2, below);
        sorted[i] = key_of(frame, four[i]);
    }
    qsort(sorted, 4, sizeof(float), ascending);
    float wanted = sorted[1] - sorted[0] > sorted[3] - sorted[2] ? sorted[2] : sorted[1];
    int first = 0;
    while (first < 3 && key_of(frame, four[first]) != wanted)
        first++;
    return four[first];
}

static Point pick(const Capture *frame, const char *name, int scale, Point texel) {
    if (strcmp(name, "point") == 0)
        return (Point){texel.x * scale, texel.y * scale};
    if (strcmp(name, "most-representative") == 0)
        return representative(frame, scale, texel);
    if (strcmp(name, "spread") == 0)
        return reference_spread(frame, scale, texel);
    if (strcmp(name, "min") == 0 || strcmp(name, "min-max") == 0 || strcmp(name, "max") == 0)
        return extreme(frame, scale, texel, strcmp(name, "max") == 0 ? 1 : -1);
    if (strcmp(name, "checkerboard") != 0 && strcmp(name, "cover") != 0)
        fail_msg("%s has no reference", name);
    return extreme(frame, scale, texel, (texel.x + texel.y) % 2 == 0 ? 1 : -1);
}

void reference_downsample(const Capture *frame, const char *name, int scale, Picks *low) {
    low->frame = frame;
    low->scale = scale;
    low->width = divide_up(frame->width, scale);
    low->height = divide_up(frame->height, scale);
    assert_true(low->width * low->height <= MAX_TEXELS);
    FOR_PIXELS(low, x, y) {
        low->picks[y * low->width + x] = pick(frame, name, scale, (Point){x, y});
    }
    if (strcmp(name, "cover") == 0)
        reference_refine(low);
}
