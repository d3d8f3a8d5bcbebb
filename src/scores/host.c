#include "scores/host.h"

#include <stdlib.h>
#include <string.h>

#include "base/task.h"
#include "scores/simd/routines.h"

#ifdef __x86_64__
static bool is_held_to(const char *set) {
    const char *wanted = getenv("HALFRES_SIMD");
    return wanted && strcmp(wanted, set) == 0;
}

static bool uses_avx2(void) {
    return __builtin_cpu_supports("avx2") && !is_held_to("baseline");
}

static bool uses_avx512(void) {
    return uses_avx2() && !is_held_to("avx2") && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq");
}

#define FASTEST(name) (uses_avx2() ? name##_avx2 : name##_baseline)
#define WIDEST(name) (uses_avx512() ? name##_avx512 : FASTEST(name))
#else
#define FASTEST(name) name##_baseline
#define WIDEST FASTEST
#endif

bool host_regions(const Plane *keys, double depth_threshold, Plane *regions, Error *error) {
    RegionWork work = {keys, (float)depth_threshold, regions};
    if (!plane_resize(regions, pieces_across(keys) * PIECE_COLUMNS / 4, keys->height, error))
        return false;
    task_for_each(piece_count(keys), FASTEST(find_regions), &work);
    return true;
}

bool host_reserve_errors(ErrorWork work, Error *error) {
    const Plane *reference = work.reference;
    if (!plane_resize(work.sums, divide_up(reference->width, GROUP_WIDTH) * STRIP_VALUES,
                      divide_up(reference->height, STRIP_ROWS), error))
        return false;
    if (work.moments && !work.has_moments &&
        !plane_resize(work.moments, 2 * PIECE_COLUMNS, pieces_across(reference) * reference->height,
                      error))
        return false;
    plane_fill(work.sums, 0); // the last strip may have no window
    return true;
}

void host_errors(void *work) {
    task_for_each(piece_count(((ErrorWork *)work)->reference), WIDEST(sum_errors), work);
}

bool host_flip(FlipParams params, Error *error) {
    int width = params.reference->width, height = params.reference->height;
    FlipWork work = {.images = {params.reference, params.test},
                     .channels = min_int(params.channels, 3),
                     .peak = (float)params.peak,
                     .sums = params.sums,
                     .map = params.map};
    work.reach = flip_filters(params.pixels_per_degree, work.taps);
    if (!plane_resize(params.sums, width, divide_up(height, PIECE_ROWS), error) ||
        (params.map && !plane_resize(params.map, width, height, error)))
        return false;
    task_for_each(piece_count(params.reference), FASTEST(sum_flip), &work);
    if (params.map)
        plane_pad(params.map);
    return !work.out_of_memory || FAIL_MEMORY(error);
}

bool host_add_phase(PhaseWork work, Error *error) {
    int width = work.reference->width, height = work.reference->height;
    int bands = divide_up(height, PHASE_ROWS);
    if (work.phase == 0 && !(plane_resize(work.means, width, height, error) &&
                             plane_resize(work.sums, 2 * divide_up(width, 4), bands, error) &&
                             (!work.spreads || plane_resize(work.spreads, width, height, error))))
        return false;
    task_for_each(bands, FASTEST(add_phase), &work);
    if (work.spreads)
        plane_pad(work.spreads);
    return true;
}

bool host_blind(BlindWork work, Error *error) {
    int bands = divide_up(work.signal->height, SUM_ROWS);
    if (!plane_resize(work.sums, 2 * work.signal->width, bands, error))
        return false;
    task_for_each(bands, FASTEST(sum_blind), &work);
    return true;
}
