// The host's form of kernels/scores/regions.comp.
#include "scores/simd/lanes.h"

enum { LINE = PIECE_COLUMNS + 2 };

void ROUTINE(find_regions)(void *work, int index) {
    const RegionWork *job = work;
    Piece piece = piece_at(job->keys, index);
    float lines[3][LINE];
    int32_t marks[PIECE_COLUMNS];
    for (int y = piece.top - 1; y <= piece.top; y++)
        copy_clamped(lines[(y + 3) % 3], job->keys, piece.left - 1, y, LINE);
    for (int y = piece.top; y < piece.bottom; y++) {
        copy_clamped(lines[(y + 1) % 3], job->keys, piece.left - 1, y + 1, LINE);
        for (int x = 0; x < PIECE_COLUMNS; x += LANES) {
            Lanes key = load(lines[y % 3] + x + 1);
            Bits edge = {0}, sky = (key == 0) | (key >= 1e30F);
#pragma GCC unroll 9
            for (int i = 0; i < 9; i++) {
                Lanes other = load(lines[i / 3] + x + i % 3);
                edge |= magnitude(key - other) >
                        job->threshold * greater(magnitude(key), magnitude(other));
            }
            Bits both = (edge & MARK_EDGE) | (~sky & MARK_GEOMETRY);
            memcpy(marks + x, &both, sizeof both);
        }
        uint8_t *out = (uint8_t *)plane_row(job->regions, y) + piece.left;
        for (int x = 0; x < PIECE_COLUMNS; x++)
            out[x] = (uint8_t)marks[x];
    }
}
