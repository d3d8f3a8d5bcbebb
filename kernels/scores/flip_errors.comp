#version 450
// FLIP's last pass: the filters down the columns, and each pixel's error; four an invocation.
#include "flip.glsl"

INPUT_QUADS(IN_SOURCES, luminances);
INPUT_QUADS(IN_SOURCES + 1, colours);
OUTPUT(OUT_PLANES, float, errors);

struct Appearance {
    vec3 lab;
    vec2 features; // the strength of an edge, and of a point
};

// CIELAB, with the Hunt effect: dark colours look less colourful.
vec3 labOf(vec3 xyz) {

    vec3 root = mix(xyz / (3.0 * LAB_DELTA * LAB_DELTA) + LAB_TOE_OFFSET,
                    pow(max(xyz, 1e-6), vec3(1.0 / 3.0)),
                    greaterThan(xyz, vec3(LAB_DELTA * LAB_DELTA * LAB_DELTA)));
    float lightness = LAB_L_GAIN * root.y - LAB_L_OFFSET;
    return vec3(lightness,
                lightness * vec2(LAB_A_GAIN * (root.x - root.y), LAB_B_GAIN * (root.y - root.z)));
}

float colourDistance(vec3 a, vec3 b) {
    float hyab = abs(a.x - b.x) + distance(a.yz, b.yz);
    return hyab > 0.0 ? pow(hyab, FLIP_COLOUR_POWER) : 0.0;
}

vec3 appearanceOf(vec4 opponents) {
    vec3 xyz = opponents.x + vec3(opponents.y, 0.0, -opponents.z - opponents.w);
    return labOf(CHANNELS == 1 ? clamp(opponents.xxx, 0.0, 1.0)
                               : TO_XYZ * clamp(TO_RGB * xyz, 0.0, 1.0));
}

void filterColumn(int image, ivec2 first, out Appearance seen[4]) {
    Taps taps = noTaps();
    vec4 opponents[4] = taps.colour, derivatives[4] = taps.colour;
    for (int step = 0; step < 2 * reach + 4; step++) {
        int at = bandIndex(image, first.x, min(first.y + step, haloedRows() - 1));
        vec4 luminance = FETCH(luminances, at), colour = vec4(0.0);
        if (CHANNELS > 1)
            colour = FETCH(colours, at);
        advance(taps, step);
        [[unroll]] for (int i = 0; i < 4; i++) {
            opponents[i].x += taps.luminance[i].x * luminance.x;
            if (CHANNELS > 1)
                opponents[i].yzw += taps.colour[i].xyz * colour.xyz;
            derivatives[i] += taps.luminance[i].yzyw * luminance.zywy;
        }
    }
    [[unroll]] for (int i = 0; i < 4; i++) {
        seen[i] = Appearance(appearanceOf(opponents[i]),
                             vec2(length(derivatives[i].xy), length(derivatives[i].zw)));
    }
}

float errorBetween(Appearance a, Appearance b) {
    float apart = colourDistance(a.lab, b.lab) / colourDistance(labOf(TO_XYZ[1]), labOf(TO_XYZ[2]));
    float colour = apart < FLIP_KNEE
                       ? apart * (FLIP_ERROR_AT_KNEE / FLIP_KNEE)
                       : mix(FLIP_ERROR_AT_KNEE, 1.0, (apart - FLIP_KNEE) / (1.0 - FLIP_KNEE));
    vec2 gaps = abs(a.features - b.features);
    float feature = sqrt(max(gaps.x, gaps.y) * FLIP_FEATURE_SCALE);
    return colour > 0.0 ? pow(colour, 1.0 - feature) : 0.0;
}

void main() {
    ivec2 first = invocation() * ivec2(1, 4);
    if (!inside(first, ivec2(width, bandRows)))
        return;
    // One copy of the code serves both images, so that equal ones round alike and score 0.
    Appearance reference[4], test[4];
    [[dont_unroll]] for (int image = 0; image < 2; image++) {
        reference = test;
        filterColumn(image, first, test);
    }
    [[unroll]] for (int i = 0; i < 4; i++) {
        ivec2 pixel = ivec2(first.x, bandTop + first.y + i);
        float error = errorBetween(reference[i], test[i]);
        if (first.y + i < bandRows)
            STORE(errors, pixel, FULL_SIZE, error);
    }
}
