// The score kernels' work on the host, in threads and SIMD, which is several times faster than a
// software device. The partial sums are laid out as the kernels'.
#pragma once

#include "base/plane.h"
#include "interface.h"

// Marks the edges and the geometry, for host_errors.
bool host_regions(const Plane *keys, double depth_threshold, Plane *regions, Error *error);

typedef struct {
    const Plane *reference, *test;
    const Plane *regions; // may be null
    bool with_ssim;
    float peak;
    Plane *sums;
    Plane *moments;   // keeps SSIM's statistics of the reference for later results; may be null
    bool has_moments; // from an earlier result
} ErrorWork;

// In two steps, so that the second, which takes an ErrorWork and cannot fail, can be a task.
bool host_reserve_errors(ErrorWork work, Error *error);
void host_errors(void *work);

typedef struct {
    const Plane *reference, *test; // `channels` of each
    int channels;
    double peak, pixels_per_degree;
    Plane *sums, *map; // the map may be null
} FlipParams;

bool host_flip(FlipParams params, Error *error);

typedef struct {
    const Plane *result, *reference; // the first is larger by the shift
    int shift_x, shift_y, phase;
    Plane *means, *sums, *spreads; // kept from phase to phase; the last may be null
} PhaseWork;

bool host_add_phase(PhaseWork work, Error *error);

typedef struct {
    const Plane *signal, *result;
    const Plane *picks; // of each layer, packed as the kernels have them
    int layers, scale;
    Plane *sums;
} BlindWork;

bool host_blind(BlindWork work, Error *error);
