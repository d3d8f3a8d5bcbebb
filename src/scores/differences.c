#include "scores/differences.h"

#include <math.h>

#include "io/json.h"

bool differences_keep(Plane *largest, bool first, const Plane *a, const Plane *b, int channels,
                      Error *error) {
    if (first && !plane_resize(largest, a->width, a->height, error))
        return false;
    if (first)
        plane_fill(largest, 0);
    for (int c = 0; c < channels; c++)
        for (size_t i = 0, length = plane_length(a); i < length; i++) {
            float size = fabsf(a[c].pixels[i] - b[c].pixels[i]);
            largest->pixels[i] = size > largest->pixels[i] ? size : largest->pixels[i];
        }
    return true;
}

double differences_over(const Plane *largest, double limit) {
    // The greatest float that the gate passes, which sees a value as the report rounds it.
    float most = (float)limit;
    if (json_round(most) > limit)
        most = nextafterf(most, 0);
    int count = 0;
    for (int y = 0; y < largest->height; y++)
        for (int x = 0; x < largest->width; x++)
            count += plane_row(largest, y)[x] > most;
    return count;
}

static double sum_of_squares(const Plane *plane, Window window) {
    double sum = 0;
    for (int y = window.y; y < window.y + window.height; y++)
        for (int x = window.x; x < window.x + window.width; x++)
            sum += (double)plane_row(plane, y)[x] * plane_row(plane, y)[x];
    return sum;
}

void differences_find_peak(const Plane *largest, Window within, int *x, int *y) {
    enum { SIDE = 64, STEP = SIDE / 2 };
    Window square = {.width = min_int(SIDE, within.width), .height = min_int(SIDE, within.height)};
    double most = -1;
    for (int top = 0; top < within.height; top += STEP)
        for (int left = 0; left < within.width; left += STEP) {
            square.x = within.x + min_int(left, within.width - square.width);
            square.y = within.y + min_int(top, within.height - square.height);
            double sum = sum_of_squares(largest, square);
            if (sum > most) {
                most = sum;
                *x = square.x + square.width / 2;
                *y = square.y + square.height / 2;
            }
        }
}
