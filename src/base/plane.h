// One channel of an image in host memory, laid out as the kernels read it.
#pragma once

#include <stddef.h>

#include "base/error.h"

enum { MAX_CHANNELS = 4 };

typedef struct {
    int width, height;
    int stride;      // floats a row: the width rounded up to 4
    float *pixels;   // page-aligned, so that a software device can use it in place
    size_t capacity; // bytes
} Plane;

typedef struct {
    int x, y, width, height;
} Window;

static inline int divide_up(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

static inline int plane_stride(int width) {
    return divide_up(width, 4) * 4;
}

static inline size_t plane_bytes(int width, int height) {
    return (size_t)plane_stride(width) * (size_t)height * sizeof(float);
}

static inline float *plane_row(const Plane *plane, int y) {
    return plane->pixels + (size_t)y * (size_t)plane->stride;
}

static inline size_t plane_length(const Plane *plane) {
    return (size_t)plane->stride * (size_t)plane->height;
}

// Reuses the plane's memory where it is large enough. The pixels are then unspecified.
bool plane_resize(Plane *plane, int width, int height, Error *error);
bool plane_copy(Plane *to, const Plane *from, Error *error);
void plane_fill(Plane *plane, float value);

void plane_flip_vertically(Plane *plane);

// In place, and leaving the padding unspecified.
void plane_crop(Plane *plane, int left, int top, int width, int height);

// These two leave out the padding.
double plane_sum(const Plane *plane);

bool plane_is_constant(const Plane *plane);

// Repeats each row's last pixel into its padding.
void plane_pad(Plane *plane);

void plane_free(Plane *plane);
void planes_free(Plane *planes, int count);

// From now on, freeing a plane leaves its memory in place.
void planes_stay_mapped(void);

#define HUGE_PAGE ((size_t)2 << 20)

static inline size_t round_up(size_t value, size_t unit) {
    return (value + unit - 1) / unit * unit;
}

// Asks for huge pages, which make the first touch of fresh memory far cheaper.
void memory_prefer_huge_pages(void *memory, size_t bytes);
