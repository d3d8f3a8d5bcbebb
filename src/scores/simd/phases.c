// The host's form of kernels/scores/add_phase.comp, which adds in the same order.
#include "scores/simd/lanes.h"

enum { RUN = 1024 }; // columns at a time

static void add_row(const PhaseWork *job, int left, int y, int count, float *restrict spread,
                    float *restrict settled) {
    const float *restrict values = plane_row(job->result, y + job->shift_y) + left + job->shift_x;
    const float *restrict reference = plane_row(job->reference, y) + left;
    float *restrict means = plane_row(job->means, y) + left;
    float gains[RUN], share = 1.0F / (float)(job->phase + 1);
    if (job->phase == 0)
        memcpy(means, values, sizeof *means * (size_t)count);
    for (int x = 0; x < count; x++) {
        float step = values[x] - means[x];
        means[x] += step * share;
        gains[x] = step * (values[x] - means[x]);
        spread[x] += gains[x];
    }
    for (int x = 0; job->phase == PHASES - 1 && x < count; x++)
        settled[x] += (means[x] - reference[x]) * (means[x] - reference[x]);
    float *map = job->spreads ? plane_row(job->spreads, y) + left : NULL;
    for (int x = 0; map && x < count; x++)
        map[x] = job->phase ? map[x] + gains[x] : gains[x];
}

static float sum_of_four(const float *values) {
    return (values[0] + values[1]) + (values[2] + values[3]);
}

void ROUTINE(add_phase)(void *work, int index) {
    const PhaseWork *job = work;
    int width = job->reference->width;
    int bottom = min_int((index + 1) * PHASE_ROWS, job->reference->height);
    for (int left = 0; left < width; left += RUN) {
        float spread[RUN] = {0}, settled[RUN] = {0};
        int count = min_int(RUN, width - left);
        for (int y = index * PHASE_ROWS; y < bottom; y++)
            add_row(job, left, y, count, spread, settled);
        float *sums = plane_row(job->sums, index) + left / 2;
        for (int x = 0; x < count; x += 4, sums += 2) {
            sums[0] = sum_of_four(spread + x) + (job->phase ? sums[0] : 0);
            sums[1] = sum_of_four(settled + x);
        }
    }
}
