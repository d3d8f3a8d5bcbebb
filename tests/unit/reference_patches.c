// Our own strategies, as docs/our-pairs.md states them.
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

typedef struct {
    double system[3][4], lowest, highest;
} Regression;

static void add_sample(Regression *fit, double weight, double dx, double dy, double value) {
    double terms[] = {1, dx, dy, value};
    for (int k = 0; k < 12; k++)
        fit->system[k / 4][k % 4] += weight * terms[k / 4] * terms[k % 4];
    fit->lowest = fmin(fit->lowest, value);
    fit->highest = fmax(fit->highest, value);
}

// Solves the ridge regression of v on (1, dx, dy) by elimination, and returns its constant.
static float solve(Regression *fit, double ridge) {
    double(*system)[4] = fit->system;
    for (int k = 1; k < 3; k++)
        system[k][k] += ridge * system[0][0] + 0.0005;
    for (int pivot = 2; pivot > 0; pivot--)
        for (int row = 0; row < pivot; row++) {
            double factor = system[row][pivot] / system[pivot][pivot];
            for (int k = 0; k < 4; k++)
                system[row][k] -= factor * system[pivot][k];
        }
    return (float)fmin(fmax(system[0][3] / system[0][0], fit->lowest), fit->highest);
}

float reference_surface(const Picks *low, Point pixel) {
    Regression fit = {.lowest = INFINITY, .highest = -INFINITY};
    for (int n = 0; n < 25; n++) {
        int i = n % 5 - 2, j = n / 5 - 2, x = min_int(pixel.x / low->scale, low->width - 1) + i,
            y = min_int(pixel.y / low->scale, low->height - 1) + j;
        if (i * i + j * j > 5 || !has_texel(low, x, y))
            continue;
        Point t = picked(low, x, y);
        add_sample(&fit, pow(1 + distance(low, pixel, t, 1), -3),
                   (double)(t.x - pixel.x) / low->scale, (double)(t.y - pixel.y) / low->scale,
                   AT(low->frame->signal, t.x, t.y));
    }
    return solve(&fit, 0.001);
}

// n_a . (n_a - n_b)
static double turn_from(const Capture *frame, Point a, Point b) {
    double turn = 0;
    for (const Plane *axis = frame->normals; frame->has_normals && axis < frame->normals + 3;
         axis++)
        turn += (double)AT(axis, a.x, a.y) * (AT(axis, a.x, a.y) - AT(axis, b.x, b.y));
    return turn;
}

float reference_facet(const Picks *low, Point pixel) {
    const Capture *frame = low->frame;
    int s = low->scale;
    Regression fit = {.lowest = INFINITY, .highest = -INFINITY};
    for (int n = 0; n < 9; n++) {
        int i = n % 3 - 1, j = n / 3 - 1, x = pixel.x / s + i, y = pixel.y / s + j;
        if (i == (2 * (pixel.x % s) < s ? 1 : -1) && j == (2 * (pixel.y % s) < s ? 1 : -1))
            continue;
        Point t = picked(low, x, y); // beyond the frame, a copy of the last texel
        double dx = x * s + t.x % s - pixel.x, dy = y * s + t.y % s - pixel.y;
        double q = inverse_depth(frame, pixel.x, pixel.y),
               rise = inverse_depth(frame, t.x, t.y) - q;
        double g = 2100 * fabs(slope(frame, t, 1, 0) * dx + slope(frame, t, 0, 1) * dy - rise) +
                   75 * fabs(rise);
        double apart = 1 + (dx * dx + dy * dy) / (s * s) + fmin(g / fmax(q, 1e-30), 160) +
                       80 * turn_from(frame, pixel, t);
        add_sample(&fit, pow(apart, -3), dx / s, dy / s, AT(frame->signal, t.x, t.y));
    }
    return solve(&fit, 0.01);
}

static double spread_distance(const Capture *frame, int scale, Point a, Point b) {
    double ratio = fmax(fabsf(AT(&frame->keys, a.x, a.y)), 1e-30) /
                   fmax(fabsf(AT(&frame->keys, b.x, b.y)), 1e-30);
    return (pow(a.x - b.x, 2) + pow(a.y - b.y, 2)) / (scale * scale) + 200 * fabs(log2(ratio)) +
           120 * turn_from(frame, a, b);
}

Point reference_spread(const Capture *frame, int scale, Point texel) {
    static const Point small[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}},
                       ways[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    static const Point large[] = {{1, 1}, {3, 1}, {2, 2}, {0, 2}, {1, 3}, {3, 3}, {2, 0}, {0, 0}};
    int count = scale == 2 ? 4 : 8, best = 0;
    Point spots[8];
    for (int n = 0; n < count; n++) {
        Point offset =
            scale == 2 ? small[n] : (Point){large[n].x * scale / 4, large[n].y * scale / 4};
        spots[n] = (Point){texel.x * scale + offset.x, texel.y * scale + offset.y};
    }
    double least = INFINITY;
    for (int c = 0; (texel.x + texel.y) % 2 && c < count; c++) {
        double loss = 0;
        for (int k = 0; k < count; k++) {
            double gap = spread_distance(frame, scale, spots[min_int(k, c)], spots[max_int(k, c)]);
            for (int i = 0; i < count / 2; i++)
                gap = fmin(gap, spread_distance(frame, scale, spots[k],
                                                (Point){spots[0].x + scale * ways[i].x,
                                                        spots[0].y + scale * ways[i].y}));
            loss += gap / (gap + 32);
        }
        if (loss < least * 0.999)
            least = loss, best = c;
    }
    return (Point){min_int(spots[best].x, frame->width - 1),
                   min_int(spots[best].y, frame->height - 1)};
}
