#include "scores/flip_filters.h"

#include <math.h>

// The Gaussians of contrast sensitivity, by their spread in square degrees, from FLIP's paper.
static const double spreads[FLIP_FILTERS] = {[FLIP_LUMINANCE] = 0.0047,
                                             [FLIP_RED_GREEN] = 0.0053,
                                             [FLIP_BLUE_WIDE] = 0.04,
                                             [FLIP_BLUE_NARROW] = 0.025};

// The weights of those two halves of blue-yellow, from the same paper.
static const double wide_weight = 34.1, narrow_weight = 13.5;

static int reach_of(double pixels_per_degree) {
    return (int)ceil(3 * sqrt(spreads[FLIP_BLUE_WIDE] / (2 * M_PI * M_PI)) * pixels_per_degree);
}

static double raw_weight(int filter, int distance, double pixels_per_degree) {
    if (spreads[filter] > 0)
        return exp(-pow(M_PI * distance / pixels_per_degree, 2) / spreads[filter]);
    double sigma = 0.041 * pixels_per_degree, x = distance / sigma; // half the width of an edge
    if (filter > FLIP_CURVE || fabs((double)distance) > ceil(3 * sigma))
        return 0;
    return exp(-x * x / 2) * (filter == FLIP_SLOPE ? -x : filter == FLIP_CURVE ? x * x - 1 : 1);
}

// A filter's positive weights sum to 1 and its negative ones to -1. The halves of blue-yellow
// share that between them, once both axes are filtered.
int flip_filters(double pixels_per_degree, float taps[MOST_FLIP_TAPS * FLIP_FILTERS]) {
    int reach = reach_of(pixels_per_degree);
    double sums[FLIP_FILTERS][2] = {{0}};
    for (int filter = 0; filter < FLIP_FILTERS; filter++)
        for (int distance = -reach; distance <= reach; distance++) {
            double weight = raw_weight(filter, distance, pixels_per_degree);
            sums[filter][weight < 0] += fabs(weight);
        }
    double wide = wide_weight / sqrt(spreads[FLIP_BLUE_WIDE]) * pow(sums[FLIP_BLUE_WIDE][0], 2);
    double narrow =
        narrow_weight / sqrt(spreads[FLIP_BLUE_NARROW]) * pow(sums[FLIP_BLUE_NARROW][0], 2);
    sums[FLIP_BLUE_WIDE][0] /= sqrt(wide / (wide + narrow));
    sums[FLIP_BLUE_NARROW][0] /= sqrt(narrow / (wide + narrow));
    for (int filter = 0; filter < FLIP_FILTERS; filter++)
        for (int distance = -reach; distance <= reach; distance++) {
            double weight = raw_weight(filter, distance, pixels_per_degree);
            taps[(distance + reach) * FLIP_FILTERS + filter] =
                weight != 0 ? (float)(weight / sums[filter][weight < 0]) : 0;
        }
    return reach;
}
