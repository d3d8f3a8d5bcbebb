#include "base/plane.h"

#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

#include "base/poison.h"

// A multiple of every page size in use.
static const size_t small_unit = (size_t)64 << 10;

void memory_prefer_huge_pages(void *memory, size_t bytes) {
    size_t skip = round_up((uintptr_t)memory, HUGE_PAGE) - (uintptr_t)memory;
    if (bytes >= skip + HUGE_PAGE)
        madvise((char *)memory + skip, (bytes - skip) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
}

static void *map_aligned(size_t bytes, size_t alignment) {
    char *memory =
        mmap(NULL, bytes + alignment, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
    size_t skip = round_up((uintptr_t)memory, alignment) - (uintptr_t)memory;
    if (skip)
        munmap(memory, skip);
    munmap(memory + skip + bytes, alignment - skip);
    return memory + skip;
}

bool plane_resize(Plane *plane, int width, int height, Error *error) {
    size_t bytes = plane_bytes(width, height);
    if (bytes > plane->capacity) {
        plane_free(plane);
        size_t unit = bytes >= HUGE_PAGE / 2 ? HUGE_PAGE : small_unit;
        bytes = round_up(bytes, unit);
        plane->pixels = map_aligned(bytes, unit);
        if (!plane->pixels)
            return FAIL_MEMORY(error);
        memory_prefer_huge_pages(plane->pixels, bytes);
        plane->capacity = bytes;
    }
    if (poison_byte())
        memset(plane->pixels, (int)poison_byte(), plane->capacity);
    plane->width = width;
    plane->height = height;
    plane->stride = plane_stride(width);
    return true;
}

bool plane_copy(Plane *to, const Plane *from, Error *error) {
    if (!plane_resize(to, from->width, from->height, error))
        return false;
    memcpy(to->pixels, from->pixels, plane_length(from) * sizeof(float));
    return true;
}

void plane_fill(Plane *plane, float value) {
    size_t length = plane_length(plane);
    for (size_t i = 0; i < length; i++)
        plane->pixels[i] = value;
}

double plane_sum(const Plane *plane) {
    double sum = 0;
    for (int y = 0; y < plane->height; y++)
        for (int x = 0; x < plane->width; x++)
            sum += plane_row(plane, y)[x];
    return sum;
}

bool plane_is_constant(const Plane *plane) {
    for (int y = 0; y < plane->height; y++)
        for (int x = 0; x < plane->width; x++)
            if (plane_row(plane, y)[x] != plane->pixels[0])
                return false;
    return true;
}

void plane_pad(Plane *plane) {
    for (int y = 0; y < plane->height; y++) {
        float *row = plane_row(plane, y);
        for (int x = plane->width; x < plane->stride; x++)
            memcpy(&row[x], &row[plane->width - 1], sizeof(float));
    }
}

static atomic_bool staying_mapped;

void planes_stay_mapped(void) {
    staying_mapped = true;
}

void plane_free(Plane *plane) {
    if (plane->pixels && !staying_mapped)
        munmap(plane->pixels, plane->capacity);
    *plane = (Plane){0};
}

void planes_free(Plane *planes, int count) {
    for (int i = 0; i < count; i++)
        plane_free(&planes[i]);
}

void plane_flip_vertically(Plane *plane) {
    for (int y = 0; y < plane->height / 2; y++) {
        uint32_t *top = (void *)plane_row(plane, y),
                 *bottom = (void *)plane_row(plane, plane->height - 1 - y);
        for (int x = 0; x < plane->stride; x++) {
            uint32_t bits = top[x];
            top[x] = bottom[x];
            bottom[x] = bits;
        }
    }
}

void plane_crop(Plane *plane, int left, int top, int width, int height) {
    Plane whole = *plane;
    plane->width = width;
    plane->height = height;
    plane->stride = plane_stride(width);
    for (int y = 0; y < height; y++)
        memmove(plane_row(plane, y), plane_row(&whole, top + y) + left,
                sizeof(float) * (size_t)width);
}
