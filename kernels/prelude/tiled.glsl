// Runs an upsample in the way that suits lavapipe, where a fetch costs much the same for four
// values as for one. An invocation covers 8x2 pixels, and cuts their taps from quads that it reads
// once.
//
// The strategy sees coordinates within the tile, so that they are constants to the compiler. It
// must not care where in the frame it is, and may reach no farther than the texels round its own.
#include "bindings.glsl"

hr_QUADS(IN_KEYS, hr_keys);
hr_QUADS(IN_NORMALS, hr_normalsX);
hr_QUADS(IN_NORMALS + 1, hr_normalsY);
hr_QUADS(IN_NORMALS + 2, hr_normalsZ);
hr_QUADS(IN_LOW_KEYS, hr_lowKeys);
hr_QUADS(IN_LOW_NORMALS, hr_lowNormalsX);
hr_QUADS(IN_LOW_NORMALS + 1, hr_lowNormalsY);
hr_QUADS(IN_LOW_NORMALS + 2, hr_lowNormalsZ);
hr_QUADS(IN_LOW_SIGNAL, hr_lowSignal);
layout(binding = OUTPUT_BINDING(OUT_PLANES), std430) writeonly buffer hr_Result {
    vec4 hr_result[];
};

// A row of the tile's texels, from the one before its first; or of its pixels.
struct hr_Row {
    float at[8];
};

// From the row above the tile's texels to the one below.
struct hr_Window {
    hr_Row rows[3];
};

hr_Window hr_keyWindow, hr_signalWindow, hr_normalWindows[3];
float hr_key;
vec3 hr_normal;
int hr_column; // in the windows, of the texel at hand

vec4 hr_quad(hr_PLANE plane, int quad, int y, ivec2 size) {
    int at = hr_index(ivec2(4 * quad, y), size) >> 2;
    vec4 four = hr_FETCH(plane, at);
    return quad < 0 ? four.xxxx : 4 * quad >= size.x ? four.wwww : four;
}

// Eight values from `first` on, which lies `skip` values into a quad.
hr_Row hr_row(hr_PLANE plane, ivec2 first, int skip, ivec2 size) {
    float values[12];
    hr_Row row;
    [[unroll]] for (int i = 0; i < 3; i++) {
        vec4 four = hr_quad(plane, (first.x >> 2) + i, first.y, size);
        [[unroll]] for (int j = 0; j < 4; j++) values[4 * i + j] = four[j];
    }
    [[unroll]] for (int i = 0; i < 9; i++) values[i] = (skip & 2) != 0 ? values[i + 2] : values[i];
    [[unroll]] for (int i = 0; i < 8; i++) row.at[i] = (skip & 1) != 0 ? values[i + 1] : values[i];
    return row;
}

hr_Window hr_window(hr_PLANE plane, ivec2 origin) {
    ivec2 first = origin / SCALE - 1;
    int skip = SCALE == 2 ? 3 : SCALE == 4 ? first.x & 2 | 1 : first.x & 3;
    hr_Window window;
    [[unroll]] for (int j = 0; j < 3; j++) window.rows[j] =
        hr_row(plane, first + ivec2(0, j), skip, lowSize());
    return window;
}

// The tile's first texel is (1, 1).
float hr_look(hr_Window window, ivec2 texel) {
    vec3 column;
    [[unroll]] for (int j = 0; j < 3; j++) {
        float before = window.rows[j].at[hr_column - 1], own = window.rows[j].at[hr_column];
        float after = window.rows[j].at[hr_column + 1];
        column[j] = texel.x < hr_column ? before : texel.x > hr_column ? after : own;
    }
    return texel.y < 1 ? column.x : texel.y > 1 ? column.z : column.y;
}

float keyAt(ivec2 pixel) {
    return hr_key;
}

vec3 normalAt(ivec2 pixel) {
    return hr_HAS_NORMALS != 0 ? hr_normal : vec3(0.0);
}

float lowKey(ivec2 texel) {
    return hr_look(hr_keyWindow, texel);
}

vec3 lowNormal(ivec2 texel) {
    vec3 normal = vec3(hr_look(hr_normalWindows[0], texel), hr_look(hr_normalWindows[1], texel),
                       hr_look(hr_normalWindows[2], texel));
    return hr_HAS_NORMALS != 0 ? normal : vec3(0.0);
}

float hr_signal(ivec2 texel) {
    return hr_look(hr_signalWindow, texel);
}

float lowSignal(ivec2 texel) {
    return hr_signal(texel);
}

float lowSignalLinear(vec2 at) {
    return hr_bilinear(at);
}

hr_Row hr_guides(hr_PLANE plane, ivec2 first) {
    first -= hr_slide();
    return hr_row(plane, first, first.x & 3, fullSize() - hr_slide());
}

hr_MAIN {
    ivec2 origin = (ivec2(hr_ID.xy) + ivec2(0, hr_push.firstRow)) * ivec2(TILE_WIDTH, TILE_HEIGHT);
    if (any(greaterThanEqual(origin, fullSize())))
        return;
    // What the strategy never reads, the compiler never fetches.
    hr_keyWindow = hr_window(hr_lowKeys, origin);
    hr_signalWindow = hr_window(hr_lowSignal, origin);
    hr_normalWindows =
        hr_Window[](hr_window(hr_lowNormalsX, origin), hr_window(hr_lowNormalsY, origin),
                    hr_window(hr_lowNormalsZ, origin));
    [[unroll]] for (int j = 0; j < TILE_HEIGHT; j++) {
        ivec2 first = origin + ivec2(0, j);
        hr_Row keys = hr_guides(hr_keys, first), xs = hr_guides(hr_normalsX, first);
        hr_Row ys = hr_guides(hr_normalsY, first), zs = hr_guides(hr_normalsZ, first);
        int y = SCALE + (origin.y & (SCALE - TILE_HEIGHT)) + j;
        vec4 quads[2];
        [[unroll]] for (int i = 0; i < TILE_WIDTH; i++) {
            hr_key = keys.at[i];
            hr_normal = vec3(xs.at[i], ys.at[i], zs.at[i]);
            hr_column = 1 + i / SCALE;
            quads[i / 4][i % 4] = upsample(ivec2(SCALE + i, y));
        }
        int at = hr_index(first, fullSize()) >> 2;
        if (first.y < hr_push.height)
            hr_result[at] = quads[0];
        if (first.y < hr_push.height && first.x + 4 < hr_push.width)
            hr_result[at + 1] = quads[1];
    }
}
