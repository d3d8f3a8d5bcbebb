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
