// The host's form of kernels/scores/blind.comp, which adds in the same order.
#include "scores/simd/lanes.h"

enum { RUN = 1024 }; // columns at a time; every scale divides it

// Sets to 0 the weights of the pixels in one row that a layer picked.
static void mark_picks(const Plane *picks, int scale, int left, int y, int count, float *weights) {
    if (y / scale >= picks->height)
        return;
    const float *row = plane_row(picks, y / scale);
    int end = min_int(divide_up(left + count, scale), picks->width);
    for (int texel = left / scale; texel < end; texel++) {
        int32_t pick = 0;
        memcpy(&pick, &row[texel], sizeof pick);
        if (PICK_Y(pick) == y % scale && PICK_X(pick) < scale)
            weights[texel * scale + PICK_X(pick) - left] = 0;
    }
}

static void add_row(const BlindWork *job, int left, int y, int count, float *restrict squares,
                    float *restrict pixels) {
    const float *restrict signal = plane_row(job->signal, y) + left;
    const float *restrict result = plane_row(job->result, y) + left;
    float weights[RUN];
    for (int x = 0; x < RUN; x++)
        weights[x] = 1;
    for (int layer = 0; layer < job->layers; layer++)
        mark_picks(&job->picks[layer], job->scale, left, y, count, weights);
    for (int x = 0; x < count; x++) {
        float error = signal[x] - result[x];
        squares[x] += weights[x] * (error * error);
        pixels[x] += weights[x];
    }
}

void ROUTINE(sum_blind)(void *work, int index) {
    const BlindWork *job = work;
    int width = job->signal->width, bottom = min_int((index + 1) * SUM_ROWS, job->signal->height);
    for (int left = 0; left < width; left += RUN) {
        float squares[RUN] = {0}, pixels[RUN] = {0};
        int count = min_int(RUN, width - left);
        for (int y = index * SUM_ROWS; y < bottom; y++)
            add_row(job, left, y, count, squares, pixels);
        float *sums = plane_row(job->sums, index) + 2 * (ptrdiff_t)left;
        for (int x = 0; x < count; x++, sums += 2) {
            sums[0] = squares[x];
            sums[1] = pixels[x];
        }
    }
}
