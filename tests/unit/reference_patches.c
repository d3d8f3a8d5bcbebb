// `cover` and `surface`, as docs/cover-surface.md states them.
#include "reference.h"

static double inverse_depth(const Capture *frame, int x, int y) {
    float key = AT(&frame->keys, x, y);
    return key > 0 ? 1 / key : -key;
}

static double slope(const Capture *frame, Point p, int dx, int dy) {
    double q = inverse_depth(frame, p.x, p.y);
    double before = q - inverse_depth(frame, p.x - dx, p.y - dy);
    double after = inverse_depth(frame, p.x + dx, p.y + dy) - q;
    return key_is_sky(AT(&frame->keys, p.x, p.y)) ? 0 : fabs(before) < fabs(after) ? before : after;
}

static double distance(const Picks *low, Point p, Point t, double mismatch_weight) {
    const Capture *frame = low->frame;
    double dx = t.x - p.x, dy = t.y - p.y, turn = 0;
    double qp = inverse_depth(frame, p.x, p.y), qt = inverse_depth(frame, t.x, t.y), rise = qt - qp;
    double off_own = fabs(slope(frame, p, 1, 0) * dx + slope(frame, p, 0, 1) * dy - rise);
    double off_sample = fabs(slope(frame, t, 1, 0) * dx + slope(frame, t, 0, 1) * dy - rise);
    double g = (450 * off_own + 1800 * off_sample + 75 * fabs(rise)) / fmax(fmax(qp, qt), 1e-30);
    for (int i = 0; frame->has_normals && i < 3; i++)
        turn += pow(AT(&frame->normals[i], p.x, p.y) - AT(&frame->normals[i], t.x, t.y), 2);
    return (dx * dx + dy * dy) / (low->scale * low->scale) +
           mismatch_weight * (g / (1 + g / 330) + 40 * turn);
}

static bool has_texel(const Picks *low, int x, int y) {
    return x >= 0 && y >= 0 && x < low->width && y < low->height;
}

static Point block_pixel(const Picks *low, Point texel, int n) {
    int side = min_int(low->scale, 4), i = n % side, j = n / side;
    Point offset = low->scale == 8 ? (Point){2 * i + j % 2, 2 * j + i % 2} : (Point){i, j};
    return (Point){min_int(texel.x * low->scale + offset.x, low->frame->width - 1),
                   min_int(texel.y * low->scale + offset.y, low->frame->height - 1)};
}

static Point best_pick(const Picks *low, Point texel) {
    int count = low->scale == 2 ? 4 : 16, best = 0;
    double least = INFINITY;
    for (int candidate = 0; candidate < count; candidate++) {
        double loss = 0;
        for (int n = 0; n < count; n++) {
            Point pixel = block_pixel(low, texel, n);
            double gap = distance(low, pixel, block_pixel(low, texel, candidate), 0.5);
            for (int y = texel.y - 1; y <= texel.y + 1; y++)
                for (int x = texel.x - 1; x <= texel.x + 1; x++)
                    if (has_texel(low, x, y) && (x != texel.x || y != texel.y))
                        gap = fmin(gap, distance(low, pixel, picked(low, x, y), 0.5));
            loss += gap / (gap + 32);
        }
        if (loss < least * 0.999)
            least = loss, best = candidate;
    }
    return block_pixel(low, texel, best);
}

void reference_refine(Picks *low) {
    static const Point turns[] = {{0, 0}, {1, 1}, {1, 0}, {0, 1}};
    for (int turn = 0; turn < 8; turn++)
        for (int y = turns[turn % 4].y; y < low->height; y += 2)
            for (int x = turns[turn % 4].x; x < low->width; x += 2)
                low->picks[y * low->width + x] = best_pick(low, (Point){x, y});
}

// Solves the ridge regression of v on (1, dx, dy) by elimination, and returns its constant.
float reference_surface(const Picks *low, Point pixel) {
    double system[3][4] = {{0}}, lowest = INFINITY, highest = -INFINITY;
    for (int n = 0; n < 25; n++) {
        int i = n % 5 - 2, j = n / 5 - 2, x = min_int(pixel.x / low->scale, low->width - 1) + i,
            y = min_int(pixel.y / low->scale, low->height - 1) + j;
        if (i * i + j * j > 5 || !has_texel(low, x, y))
            continue;
        Point t = picked(low, x, y);
        double weight = pow(1 + distance(low, pixel, t, 1), -3);
        double terms[] = {1, (double)(t.x - pixel.x) / low->scale,
                          (double)(t.y - pixel.y) / low->scale, AT(low->frame->signal, t.x, t.y)};
        for (int k = 0; k < 12; k++)
            system[k / 4][k % 4] += weight * terms[k / 4] * terms[k % 4];
        lowest = fmin(lowest, terms[3]);
        highest = fmax(highest, terms[3]);
    }
    for (int k = 1; k < 3; k++)
        system[k][k] += 0.001 * system[0][0] + 0.0005;
    for (int pivot = 2; pivot > 0; pivot--)
        for (int row = 0; row < pivot; row++) {
            double factor = system[row][pivot] / system[pivot][pivot];
            for (int k = 0; k < 4; k++)
                system[row][k] -= factor * system[pivot][k];
        }
    return (float)fmin(fmax(system[0][3] / system[0][0], lowest), highest);
}
