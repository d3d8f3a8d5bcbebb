// Runs an upsample in the way that suits lavapipe, where a fetch costs much the same for four
// values as for one. An invocation covers 8x2 pixels, and cuts their taps from quads that it reads
// once.
//
// The strategy sees coordinates within the tile, so that they are constants to the compiler. It
// must not care where in the frame it is, and may reach no farther than the texels around its own.
#include "bindings.glsl"
#include "quads.glsl"

hr_QUADS(IN_KEYS, hr_keys);
hr_QUADS(IN_NORMALS, hr_normalsX);
hr_QUADS(IN_NORMALS + 1, hr_normalsY);
hr_QUADS(IN_NORMALS + 2, hr_normalsZ);
#define hr_BOTH_VIEWS(slot, name)                                                                  \
    hr_FLOATS(slot, name);                                                                         \
    hr_QUADS(slot, name##Quads)
hr_BOTH_VIEWS(IN_LOW_KEYS, hr_lowKeys);
hr_BOTH_VIEWS(IN_LOW_NORMALS, hr_lowNormalsX);
hr_BOTH_VIEWS(IN_LOW_NORMALS + 1, hr_lowNormalsY);
hr_BOTH_VIEWS(IN_LOW_NORMALS + 2, hr_lowNormalsZ);
hr_BOTH_VIEWS(IN_LOW_SIGNAL, hr_lowSignal);
hr_QUADS(IN_TEXEL_PASSES, hr_texelPass0);
hr_QUADS(IN_TEXEL_PASSES + 1, hr_texelPass1);
layout(binding = OUTPUT_BINDING(OUT_PLANES), std430) writeonly buffer hr_Result {
    vec4 hr_result[];
};

// Columns of three texels, from the one before the tile's first, which is so texel (1, 1).
vec3 hr_keyWindow[6], hr_signalWindow[6], hr_xWindow[6], hr_yWindow[6], hr_zWindow[6];

mat3x4 hr_passWindows[12]; // the same columns, of two texel passes

float hr_key;
vec3 hr_normal;

vec3 hr_column(hr_PLANE plane, ivec2 top) {
    return vec3(hr_FETCH(plane, hr_index(top, lowSize())).x,
                hr_FETCH(plane, hr_index(top + ivec2(0, 1), lowSize())).x,
                hr_FETCH(plane, hr_index(top + ivec2(0, 2), lowSize())).x);
}

vec3[6] hr_window(hr_PLANE values, hr_PLANE quads, ivec2 origin) {
    ivec2 top = (origin >> findMSB(SCALE)) - ivec2(0, 1);
#if SCALE == 2
    // The tile's own four texels are a quad.
    mat4x3 own = transpose(mat3x4(hr_FETCH(quads, hr_index(top, lowSize()) >> 2),
                                  hr_FETCH(quads, hr_index(top + ivec2(0, 1), lowSize()) >> 2),
                                  hr_FETCH(quads, hr_index(top + ivec2(0, 2), lowSize()) >> 2)));
#else
    mat4x3 own = mat4x3(hr_column(values, top), hr_column(values, top + ivec2(1, 0)),
                        hr_column(values, top + ivec2(2, 0)), vec3(0.0));
#endif
    return vec3[](hr_column(values, top - ivec2(1, 0)), own[0], own[1], own[2], own[3],
                  hr_column(values, top + ivec2(4, 0)));
}

float hr_look(vec3 column, int y) {
    return mix(mix(column.y, column.z, y > 1), column.x, y < 1);
}

float keyAt(ivec2 pixel) {
    return hr_key;
}

vec3 normalAt(ivec2 pixel) {
    return mix(vec3(0.0), hr_normal, bvec3(hr_HAS_NORMALS != 0));
}

float lowKey(ivec2 texel) {
    return hr_look(hr_keyWindow[texel.x], texel.y);
}

vec3 lowNormal(ivec2 texel) {
    vec3 normal = vec3(hr_look(hr_xWindow[texel.x], texel.y), hr_look(hr_yWindow[texel.x], texel.y),
                       hr_look(hr_zWindow[texel.x], texel.y));
    return mix(vec3(0.0), normal, bvec3(hr_HAS_NORMALS != 0));
}

float hr_signal(ivec2 texel) {
    return hr_look(hr_signalWindow[texel.x], texel.y);
}

float lowSignal(ivec2 texel) {
    return hr_signal(texel);
}

float lowSignalLinear(vec2 at) {
    return hr_bilinear(at);
}

vec4 hr_texelPass(int index, ivec2 texel) {
    mat3x4 column = hr_passWindows[6 * index + texel.x];
    return mix(mix(column[1], column[2], bvec4(texel.y > 1)), column[0], bvec4(texel.y < 1));
}

mat3x4 hr_passColumn(hr_PLANE plane, ivec2 origin, int x) {
    ivec2 top = (origin >> findMSB(SCALE)) + ivec2(x - 1, -1);
    return mat3x4(hr_FETCH(plane, hr_index(top, lowSize())),
                  hr_FETCH(plane, hr_index(top + ivec2(0, 1), lowSize())),
                  hr_FETCH(plane, hr_index(top + ivec2(0, 2), lowSize())));
}

#define hr_COLUMNS(plane)                                                                          \
    hr_passColumn(plane, origin, 0), hr_passColumn(plane, origin, 1),                              \
        hr_passColumn(plane, origin, 2), hr_passColumn(plane, origin, 3),                          \
        hr_passColumn(plane, origin, 4), hr_passColumn(plane, origin, 5)

// Written out, so that the build can fold the coordinates with no unrolling, which drops `precise`.
#define hr_PIXEL(quad, i)                                                                          \
    (hr_key = keys[quad][i], hr_normal = vec3(xs[quad][i], ys[quad][i], zs[quad][i]),              \
     upsample(ivec2(SCALE + 4 * quad + i, y)))
#define hr_FOUR(quad)                                                                              \
    vec4(hr_PIXEL(quad, 0), hr_PIXEL(quad, 1), hr_PIXEL(quad, 2), hr_PIXEL(quad, 3))

void hr_storeRow(ivec2 first, int y) {
    mat2x4 keys = hr_guides(hr_keys, first), xs = hr_guides(hr_normalsX, first);
    mat2x4 ys = hr_guides(hr_normalsY, first), zs = hr_guides(hr_normalsZ, first);
    vec4 left = hr_FOUR(0), right = hr_FOUR(1);
    int at = hr_index(first, fullSize()) >> 2;
    ivec2 size = fullSize();
    bool isInFrame = first.y >= 0 && first.y < size.y;
    if (isInFrame && first.x < size.x)
        hr_result[at] = left;
    if (isInFrame && first.x + 4 < size.x)
        hr_result[at + 1] = right;
}

// At scale 2, the two rows of pixels between two rows of texels have their four taps in just those.
// So for a strategy that reads no more, the tiles start a row early.
#if defined(hr_FOUR_TAPS) && SCALE == 2
const int hr_EARLY = 1;
#else
const int hr_EARLY = 0;
#endif

// It has no early return, after which lavapipe would load each push constant once for every lane.
hr_MAIN {
    ivec2 origin = (ivec2(hr_ID.xy) + ivec2(0, hr_push.firstRow)) * ivec2(TILE_WIDTH, TILE_HEIGHT);
    origin.y -= hr_EARLY;
    // What the strategy never reads, the compiler never fetches.
    hr_keyWindow = hr_window(hr_lowKeys, hr_lowKeysQuads, origin);
    hr_signalWindow = hr_window(hr_lowSignal, hr_lowSignalQuads, origin);
    hr_xWindow = hr_window(hr_lowNormalsX, hr_lowNormalsXQuads, origin);
    hr_yWindow = hr_window(hr_lowNormalsY, hr_lowNormalsYQuads, origin);
    hr_zWindow = hr_window(hr_lowNormalsZ, hr_lowNormalsZQuads, origin);
#ifdef hr_TEXEL_PASS_1
    hr_passWindows = mat3x4[](hr_COLUMNS(hr_texelPass0), hr_COLUMNS(hr_texelPass1));
#endif
    int y = SCALE + hr_EARLY + (origin.y & (SCALE - TILE_HEIGHT));
    hr_storeRow(origin, y);
    hr_storeRow(origin + ivec2(0, 1), y + 1);
}
