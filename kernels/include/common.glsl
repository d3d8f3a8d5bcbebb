// What every kernel shares. Images are planes whose rows are padded to 4 values with copies of
// the last. They are written as storage buffers and read as texel buffers, which are the fast ways
// on lavapipe. A kernel is also built with FOLDED, to read 2-D images instead.
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_samplerless_texture_functions : require
#include "interface.h"

layout(local_size_x = GROUP_WIDTH) in;

layout(constant_id = CONSTANT_SCALE) const int SCALE = 1;
layout(constant_id = CONSTANT_HAS_NORMALS) const bool HAS_NORMALS = false;

#ifndef OWN_FIELDS
#define OWN_FIELDS
#endif

layout(push_constant) uniform Params {
    int firstRow;
    GRID_FIELDS
    OWN_FIELDS
};

#ifdef FOLDED
#define PLANE texture2D
#define UINT_PLANE utexture2D
#define FETCH(plane, at) texelFetch(plane, ivec2((at) & (FOLD_WIDTH - 1), (at) >> FOLD_SHIFT), 0)
#else
#define PLANE textureBuffer
#define UINT_PLANE utextureBuffer
#define FETCH(plane, at) texelFetch(plane, at)
#endif

#define INPUT(slot, name) layout(binding = INPUT_BINDING(slot, VIEW_FLOAT)) uniform PLANE name
#define INPUT_QUADS(slot, name) layout(binding = INPUT_BINDING(slot, VIEW_QUAD)) uniform PLANE name
#define INPUT_UINT(slot, name)                                                                     \
    layout(binding = INPUT_BINDING(slot, VIEW_UINT)) uniform UINT_PLANE name
#define STORAGE(slot, type, name)                                                                  \
    layout(binding = OUTPUT_BINDING(slot), std430) buffer name##Block {                            \
        type name[];                                                                               \
    }
#define OUTPUT(slot, type, name) writeonly STORAGE(slot, type, name)

// Writes one value, and after a row's last one its padding, which readers of quads take for taps.
#define STORE(plane, at, size, value)                                                              \
    {                                                                                              \
        int index = planeIndex(at, size);                                                          \
        plane[index] = value;                                                                      \
        while ((at).x == (size).x - 1 && (++index & 3) != 0)                                       \
            plane[index] = value;                                                                  \
    }

#define FETCH_FOUR(plane, at)                                                                      \
    vec4(FETCH(plane, at.x).x, FETCH(plane, at.y).x, FETCH(plane, at.z).x, FETCH(plane, at.w).x)

#define FULL_SIZE ivec2(width, height)
#define LOW_SIZE ivec2(lowWidth, lowHeight)

ivec2 invocation() {
    return ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
}

bool inside(ivec2 at, ivec2 size) {
    return all(lessThan(uvec2(at), uvec2(size)));
}

// 1 / SCALE, exactly: a division need not be.
float texelsPerPixel() {
    return SCALE == 8 ? 0.125 : SCALE == 4 ? 0.25 : SCALE == 2 ? 0.5 : 1.0;
}

int quadsInRow(int pixels) {
    return (pixels + 3) >> 2;
}

// All indices clamp to the image.
int planeIndex(ivec2 at, ivec2 size) {
    at = clamp(at, ivec2(0), size - 1);
    return at.y * quadsInRow(size.x) * 4 + at.x;
}

int pixelIndex(ivec2 pixel) {
    return planeIndex(pixel, FULL_SIZE);
}

// The frame's own planes are not shifted: their reader is.
int guideIndex(ivec2 pixel) {
    return planeIndex(pixel - ivec2(shiftX, shiftY), FULL_SIZE - ivec2(shiftX, shiftY));
}

int texelIndex(ivec2 texel) {
    return planeIndex(texel, LOW_SIZE);
}

// A quad is four pixels side by side, fetched at once.
int quadIndex(int quad, int y) {
    return clamp(y, 0, height - 1) * quadsInRow(width) + clamp(quad, 0, quadsInRow(width) - 1);
}

// Which of a quad's values lie in a row of this length.
bvec4 inRow(int quad, int length) {
    return lessThan(4 * quad + ivec4(0, 1, 2, 3), ivec4(length));
}

float sumWhere(bvec4 wanted, vec4 values) {
    vec4 kept = mix(vec4(0.0), values, wanted);
    precise float sum = (kept.x + kept.y) + (kept.z + kept.w);
    return sum;
}

vec4 clampedQuad(PLANE plane, int quad, int y, ivec2 size) {
    vec4 four = FETCH(plane, planeIndex(ivec2(4 * quad, y), size) >> 2);
    return quad < 0 ? four.xxxx : quad >= quadsInRow(size.x) ? four.wwww : four;
}

// Four values side by side from any place, cut from two quads.
vec4 fourFrom(PLANE plane, ivec2 first, ivec2 size) {
    vec4 left = clampedQuad(plane, first.x >> 2, first.y, size);
    vec4 right = clampedQuad(plane, (first.x >> 2) + 1, first.y, size);
    bool byTwo = (first.x & 2) != 0;
    vec4 row = byTwo ? vec4(left.zw, right.xy) : left;
    return (first.x & 1) != 0 ? vec4(row.yzw, byTwo ? right.z : right.x) : row;
}

// A key grows with distance. It is positive for linear depth and negative for device depth.
bool isSky(float key) {
    return key == 0.0 || key >= 1e30;
}

float relativeGap(float a, float b) {
    return abs(a - b) / max(max(abs(a), abs(b)), 1e-30);
}

bool keysMatch(float a, float b) {
    precise float gap = abs(a - b), allowed = depthThreshold * max(abs(a), abs(b));
    return gap <= allowed;
}

uint packPick(ivec2 texel, ivec2 pixel) {
    ivec2 offset = min(pixel, FULL_SIZE - 1) - texel * SCALE;
    return uint(PACK_PICK(offset.x, offset.y));
}

ivec2 pickedPixel(ivec2 texel, uint pick) {
    return clamp(texel, ivec2(0), LOW_SIZE - 1) * SCALE + ivec2(PICK_X(pick), PICK_Y(pick));
}
