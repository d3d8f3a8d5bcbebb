// What every kernel shares. Images are planes whose rows are padded to 4 values. They are read as
// texel buffers and written as storage buffers, which are the fast ways on lavapipe.
#extension GL_EXT_control_flow_attributes : require
#extension GL_EXT_samplerless_texture_functions : require

layout(local_size_x = 64, local_size_y = 1) in; // GROUP_WIDTH and GROUP_HEIGHT on the host

layout(constant_id = 0) const int SCALE = 1;
layout(constant_id = 1) const bool HAS_NORMALS = false;

#ifndef OWN_PARAMS
#define OWN_PARAMS
#endif

// `Grid` on the host, between the first row and the kernel's own parameters.
layout(push_constant) uniform Params {
    int firstRow;
    int width, height, lowWidth, lowHeight;
    float depthThreshold, normalThreshold;
    OWN_PARAMS
};

#define INPUT(slot, name) layout(binding = slot) uniform textureBuffer name
#define INPUT_UINT(slot, name) layout(binding = slot) uniform utextureBuffer name
#define STORAGE(slot, type, name)                                                                  \
    layout(binding = 10 + slot, std430) buffer name##Block {                                       \
        type name[];                                                                               \
    }
#define OUTPUT(slot, name) writeonly STORAGE(slot, float, name)
#define OUTPUT_QUADS(slot, name) writeonly STORAGE(slot, vec4, name)
#define OUTPUT_UINT(slot, name) STORAGE(slot, uint, name)

#define FETCH_FOUR(plane, at)                                                                      \
    vec4(texelFetch(plane, at.x).x, texelFetch(plane, at.y).x, texelFetch(plane, at.z).x,          \
         texelFetch(plane, at.w).x)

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

int texelIndex(ivec2 texel) {
    return planeIndex(texel, LOW_SIZE);
}

// A quad is four pixels side by side, fetched at once.
int quadIndex(int quad, int y) {
    return clamp(y, 0, height - 1) * quadsInRow(width) + clamp(quad, 0, quadsInRow(width) - 1);
}

// A key grows with distance. It is positive for linear depth and negative for device depth.
bool isSky(float key) {
    return key == 0.0 || key >= 1e30;
}

// Proportional to 1/z, which is affine across a plane.
float inverseDepth(float key) {
    return key > 0.0 ? 1.0 / key : -key;
}

float relativeGap(float a, float b) {
    return abs(a - b) / max(max(abs(a), abs(b)), 1e-30);
}

bool keysMatch(float a, float b) {
    precise float gap = abs(a - b), allowed = depthThreshold * max(abs(a), abs(b));
    return gap <= allowed;
}

// A pick is stored as the pixel's offset in its block: x + 8y.
uint packPick(ivec2 texel, ivec2 pixel) {
    ivec2 offset = min(pixel, FULL_SIZE - 1) - texel * SCALE;
    return uint(offset.x + 8 * offset.y);
}

ivec2 pickedPixel(ivec2 texel, uint pick) {
    return clamp(texel, ivec2(0), LOW_SIZE - 1) * SCALE + ivec2(pick & 7u, pick >> 3);
}
