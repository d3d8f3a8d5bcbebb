// The pieces into which src/scores/host.c cuts its work. No result depends on which thread takes
// one.
#pragma once

#include "scores/flip_filters.h"
#include "scores/host.h"

enum { PIECE_COLUMNS = 2 * GROUP_WIDTH, PIECE_ROWS = 12 * STRIP_ROWS };

// A byte for each pixel.
enum { MARK_EDGE = 1, MARK_GEOMETRY = 2 };

typedef struct {
    const Plane *keys;
    float threshold;
    Plane *regions;
} RegionWork;

typedef struct {
    const Plane *images[2];
    int channels, reach;
    float peak, taps[MOST_FLIP_TAPS * FLIP_FILTERS];
    Plane *sums, *map;
    _Atomic bool out_of_memory;
} FlipWork;

static inline int pieces_across(const Plane *plane) {
    return divide_up(plane->width, PIECE_COLUMNS);
}

static inline int piece_count(const Plane *plane) {
    return pieces_across(plane) * divide_up(plane->height, PIECE_ROWS);
}

typedef struct {
    int left, top, bottom;
} Piece;

static inline Piece piece_at(const Plane *plane, int index) {
    int top = index / pieces_across(plane) * PIECE_ROWS;
    return (Piece){index % pieces_across(plane) * PIECE_COLUMNS, top,
                   min_int(top + PIECE_ROWS, plane->height)};
}

#define FOR_EACH_SET(name)                                                                         \
    void name##_baseline(void *work, int index);                                                   \
    void name##_avx2(void *work, int index)

FOR_EACH_SET(find_regions);
FOR_EACH_SET(sum_errors);
void sum_errors_avx512(void *work, int index); // the only one that every run spends long in
FOR_EACH_SET(sum_flip);
FOR_EACH_SET(add_phase); // takes a PhaseWork, and a band of PHASE_ROWS
FOR_EACH_SET(sum_blind); // takes a BlindWork, and a band of SUM_ROWS
