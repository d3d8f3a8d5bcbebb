// Runs any strategy, a pixel or a texel an invocation. One kernel holds all of a strategy's passes,
// and a constant chooses among them.
#include "bindings.glsl"

hr_CONSTANT(CONSTANT_ENTRY, hr_ENTRY);
hr_CONSTANT(CONSTANT_COUNTS_FETCHES, hr_COUNTS);
hr_CONSTANT(CONSTANT_JOINED_GUIDES, hr_JOINED);

hr_FLOATS(IN_KEYS, hr_keys);
hr_FLOATS(IN_NORMALS, hr_normalsX);
hr_FLOATS(IN_NORMALS + 1, hr_normalsY);
hr_FLOATS(IN_NORMALS + 2, hr_normalsZ);
hr_UINTS(IN_IDS, hr_ids);
hr_UINTS(IN_PICKS, hr_picks);
hr_STORAGE(OUT_PLANES, uint, hr_plane0);
hr_STORAGE(OUT_TALLY, uint, hr_tally);

hr_GLOBAL uint hr_fetches = 0u;
hr_GLOBAL ivec2 hr_place = ivec2(0, 0);

#ifdef hr_HLSL
// For src/strategy/like_dxc.c.
int hr_one() {
    return hr_push.probeTurns / PROBE_TURNS;
}
#endif

int hr_fetchPixel(ivec2 pixel) {
    hr_fetches++;
    return hr_index(pixel - hr_shift(), fullSize() - hr_shift());
}

int hr_fetchTexel(ivec2 texel) {
    hr_fetches++;
    return hr_index(texel, lowSize());
}

float keyAt(ivec2 pixel) {
    int at = hr_fetchPixel(pixel);
    return hr_FETCH(hr_keys, at).x;
}

vec3 normalAt(ivec2 pixel) {
    int at = hr_fetchPixel(pixel);
    if (hr_HAS_NORMALS == 0)
        return vec3(0.0, 0.0, 0.0);
    return vec3(hr_FETCH(hr_normalsX, at).x, hr_FETCH(hr_normalsY, at).x,
                hr_FETCH(hr_normalsZ, at).x);
}

uint idAt(ivec2 pixel) {
    int at = hr_fetchPixel(pixel);
    return hr_HAS_IDS != 0 ? hr_FETCH(hr_ids, at).x : 0u;
}

// A pass sees nothing that is made after it, and a repick no texel that moves at the same time.
#ifdef hr_READS_TEXELS
#define hr_HAS_LOW (hr_ENTRY != ENTRY_PIXEL_PASS)
#else
#define hr_HAS_LOW (hr_ENTRY == ENTRY_REPICK)
#endif

ivec2 lowPick(ivec2 texel) {
    if (hr_ENTRY == ENTRY_REPICK)
        texel = clamp(texel, hr_place - 1, hr_place + 1);
    // `ssao` blurs at scale 1, where there is nothing to pick.
    int at = hr_fetchTexel(texel),
        code = hr_HAS_LOW && SCALE > 1 ? int(hr_FETCH(hr_picks, at).x) : 0;
    return clamp(texel, ivec2(0, 0), lowSize() - 1) * SCALE + ivec2(PICK_X(code), PICK_Y(code));
}

// After a row's last value comes its padding, which readers of quads take for taps.
void hr_store(ivec2 size, uint word) {
    int at = hr_index(hr_place, size);
    hr_plane0[at] = word;
    if (hr_place.x == size.x - 1) {
        hr_plane0[min(at + 1, at | 3)] = word;
        hr_plane0[min(at + 2, at | 3)] = word;
        hr_plane0[at | 3] = word;
    }
}

#ifdef hr_READS_TEXELS
hr_FLOATS(IN_LOW_KEYS, hr_lowKeys);
hr_FLOATS(IN_LOW_NORMALS, hr_lowNormalsX);
hr_FLOATS(IN_LOW_NORMALS + 1, hr_lowNormalsY);
hr_FLOATS(IN_LOW_NORMALS + 2, hr_lowNormalsZ);
hr_FLOATS(IN_LOW_SIGNAL, hr_lowSignal);
hr_FLOATS(IN_PIXEL_PASS, hr_pixelPassPlane);
hr_QUADS(IN_LOW_GUIDES, hr_lowGuides);
hr_QUADS(IN_TEXEL_PASSES, hr_texelPass0);
hr_QUADS(IN_TEXEL_PASSES + 1, hr_texelPass1);
hr_STORAGE(OUT_TEXEL_PASSES, vec4, hr_quads0);
hr_STORAGE(OUT_TEXEL_PASSES + 1, vec4, hr_quads1);

float lowKey(ivec2 texel) {
#ifdef hr_KEYS_FROM_PICKS
    ivec2 pixel = lowPick(texel);
    hr_fetches--; // one call counts as one fetch
    return keyAt(pixel);
#else
    int at = hr_fetchTexel(texel);
    if (!hr_WRITES_PIXELS && hr_JOINED != 0)
        return hr_FETCH(hr_lowGuides, at).w;
    return hr_HAS_LOW ? hr_FETCH(hr_lowKeys, at).x : 0.0;
#endif
}

vec3 lowNormal(ivec2 texel) {
    int at = hr_fetchTexel(texel);
    if (hr_HAS_NORMALS == 0 || !hr_HAS_LOW)
        return vec3(0.0, 0.0, 0.0);
    if (!hr_WRITES_PIXELS && hr_JOINED != 0)
        return hr_FETCH(hr_lowGuides, at).xyz;
    return vec3(hr_FETCH(hr_lowNormalsX, at).x, hr_FETCH(hr_lowNormalsY, at).x,
                hr_FETCH(hr_lowNormalsZ, at).x);
}

float hr_signal(ivec2 texel) {
    int at = hr_index(texel, lowSize());
    return hr_HAS_LOW ? hr_FETCH(hr_lowSignal, at).x : 0.0;
}

float lowSignal(ivec2 texel) {
    hr_fetches++;
    return hr_signal(texel);
}

float lowSignalLinear(vec2 at) {
    hr_fetches++;
    return hr_bilinear(at);
}

vec4 hr_texelPass(int index, ivec2 texel) {
    int at = hr_fetchTexel(texel);
    if (!hr_HAS_LOW || hr_ENTRY == ENTRY_TEXEL_PASSES)
        return vec4(0.0, 0.0, 0.0, 0.0);
    if (index == 0)
        return hr_FETCH(hr_texelPass0, at);
    return hr_FETCH(hr_texelPass1, at);
}

float hr_pixelPass(ivec2 pixel) {
    int at = hr_index(pixel, fullSize());
    hr_fetches++;
    return hr_HAS_LOW ? hr_FETCH(hr_pixelPassPlane, at).x : 0.0;
}

float hr_lowEdges(ivec2 texel) {
    int at = hr_fetchTexel(texel);
    return hr_FETCH(hr_pixelPassPlane, at).x;
}

bool hr_coversPixels() {
    return hr_WRITES_PIXELS && hr_ENTRY != ENTRY_TEXEL_PASSES;
}

void hr_run() {
    if (hr_ENTRY == ENTRY_MAIN) {
        uint hr_word = floatBitsToUint(float(hr_MAIN_FUNCTION(hr_place)));
        hr_store(hr_WRITES_PIXELS ? fullSize() : lowSize(), hr_word);
#ifdef hr_WATCHED
        if ((hr_word & 0x7fffffffu) >= TALLY_TOO_LARGE)
            hr_ATOMIC(Max, hr_tally[TALLY_BAD_PIXEL], ~uint(hr_place.y << 16 | hr_place.x));
#endif
    }
#ifdef hr_MASK
    if (hr_ENTRY == ENTRY_MASK)
        hr_store(fullSize(), floatBitsToUint(hr_MASK(hr_place) ? 1.0 : 0.0));
#endif
#ifdef hr_PIXEL_PASS
    if (hr_ENTRY == ENTRY_PIXEL_PASS)
        hr_store(fullSize(), floatBitsToUint(hr_PIXEL_PASS(hr_place)));
#endif
#ifdef hr_TEXEL_PASS_0
    if (hr_ENTRY == ENTRY_TEXEL_PASSES) {
        vec4 hr_first = hr_TEXEL_PASS_0(hr_place);
#ifdef hr_TEXEL_PASS_1
        hr_quads1[hr_index(hr_place, lowSize())] = hr_TEXEL_PASS_1(hr_place);
#endif
        hr_quads0[hr_index(hr_place, lowSize())] = hr_first;
    }
#endif
}

#else
bool hr_coversPixels() {
    return false;
}

void hr_keep(ivec2 pixel) {
    ivec2 corner = hr_place * SCALE;
    ivec2 offset = clamp(pixel, corner, min(corner + SCALE, fullSize()) - 1) - corner;
    hr_store(lowSize(), uint(PACK_PICK(offset.x, offset.y)));
}

void hr_run() {
    if (hr_ENTRY == ENTRY_MAIN)
        hr_keep(pick(hr_place));
#ifdef hr_REPICK
    if (hr_ENTRY == ENTRY_REPICK)
        hr_keep(hr_REPICK(hr_place));
#endif
#ifdef hr_FAR_LAYER
    if (hr_ENTRY == ENTRY_FAR_LAYER)
        hr_keep(hr_FAR_LAYER(hr_place));
#endif
}
#endif

// lavapipe does not hang on an endless loop: it cuts that one short, and every later one too. A
// loop of two turns then makes one, and code that the compiler thought unreachable is gone.
void hr_runWatched() {
    bool first = hr_place.x % GROUP_WIDTH < 2;
    if (hr_tally[TALLY_CUT_SHORT] != 0u)
        return;
    if (first)
        hr_ATOMIC(Add, hr_tally[TALLY_UNFINISHED], 1u);
    hr_run();
    int turns = 0;
    while (turns < hr_push.probeTurns)
        turns++;
    if (turns != PROBE_TURNS)
        hr_ATOMIC(Max, hr_tally[TALLY_CUT_SHORT], 1u);
    if (first)
        hr_ATOMIC(Add, hr_tally[TALLY_UNFINISHED], ~0u);
}

hr_MAIN {
#ifdef hr_ANCHOR
    hr_ANCHOR();
#endif
    hr_place = ivec2(hr_ID.xy) + ivec2(0, hr_push.firstRow);
    if (hr_ENTRY == ENTRY_REPICK)
        hr_place = 2 * hr_place + ivec2(hr_push.turnX, hr_push.turnY);
    ivec2 size = hr_coversPixels() ? fullSize() : lowSize();
    // Within a branch, lavapipe loads a push constant once for every lane. So this reads those that
    // the fetches need beforehand. None is ever negative.
    ivec2 signs = (size - 1 - hr_place) | fullSize() | lowSize() | hr_shift();
    if ((signs.x | signs.y) < 0)
        return;
#ifdef hr_WATCHED
    hr_runWatched();
#else
    hr_run();
#endif
    if (hr_COUNTS != 0)
        hr_ATOMIC(Add, hr_tally[TALLY_ROWS + hr_place.y], hr_fetches);
}
