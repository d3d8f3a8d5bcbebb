#include "capture/checks/edges.h"

#include <math.h>

enum { ROWS_SAMPLED = 80 };

static const float least_step = 0.05F, plateau = 0.02F;

static inline bool differ(float a, float b, float share) {
    return fabsf(a - b) > share * (fabsf(a) > fabsf(b) ? fabsf(a) : fabsf(b));
}

// `at` is the pixel before a step, and `next` the way to the one after it.
static bool classify(const float *at, ptrdiff_t next, DepthSteps *steps) {
    if (differ(at[-next], *at, plateau))
        return false;
    if (!differ(at[next], at[2 * next], plateau))
        return ++steps->sharp;
    steps->soft +=
        !differ(at[2 * next], at[3 * next], plateau) && differ(*at, at[2 * next], least_step);
    return false;
}

static signed char way_behind(const float *at, ptrdiff_t next) {
    if (at[next] > *at)
        return differ(at[2 * next], at[3 * next], plateau) ? 0 : 1;
    return differ(at[-next], at[-2 * next], plateau) ? 0 : -1;
}

// Once the list is full, it keeps every other step, and from then on takes half as many.
static void keep(DepthSteps *steps, DepthStep step, int *spacing) {
    if (steps->sharp % *spacing)
        return;
    if (steps->count == MOST_DEPTH_STEPS) {
        for (size_t i = 0; i < MOST_DEPTH_STEPS / 2; i++)
            steps->items[i] = steps->items[2 * i];
        steps->count /= 2;
        *spacing *= 2;
    }
    steps->items[steps->count++] = step;
}

void edges_sample(const Plane *keys, DepthSteps *steps) {
    int spacing = 1;
    steps->count = steps->sharp = steps->soft = 0;
    for (int y = STEP_MARGIN; y < keys->height - STEP_MARGIN;
         y += divide_up(keys->height, ROWS_SAMPLED))
        for (int vertical = 0; vertical < 2; vertical++) {
            const float *row = plane_row(keys, y);
            ptrdiff_t next = vertical ? keys->stride : 1;
            for (int x = STEP_MARGIN; x < keys->width - STEP_MARGIN; x++)
                if (differ(row[x], row[x + next], least_step) && classify(row + x, next, steps))
                    keep(steps,
                         (DepthStep){(short)x, (short)y, vertical, way_behind(row + x, next)},
                         &spacing);
        }
}

bool edges_exist(const Plane *keys) {
    const float threshold = 0.03F;
    for (int y = 0; y < keys->height; y++) {
        const float *row = plane_row(keys, y), *above = plane_row(keys, max_int(y - 1, 0));
        for (int x = 0; x < keys->width; x++)
            if (differ(row[x], row[max_int(x - 1, 0)], threshold) ||
                differ(row[x], above[x], threshold))
                return true;
    }
    return false;
}
