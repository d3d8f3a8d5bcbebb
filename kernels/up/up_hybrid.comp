#version 450
// Linear where the taps' normals agree, else nearest-depth.
// After Eleni Stea, "Depth-aware upsampling experiments".
#define LOAD_MORE loadNormals
#include "upsample.glsl"

INPUT_QUADS(IN_LOW_NORMALS, lowNormalsX);
INPUT_QUADS(IN_LOW_NORMALS + 1, lowNormalsY);
INPUT_QUADS(IN_LOW_NORMALS + 2, lowNormalsZ);

mat4 normalWindows[3];

void loadNormals() {
    normalWindows = mat4[](windowOf(lowNormalsX), windowOf(lowNormalsY), windowOf(lowNormalsZ));
}

float upsample(Pixel p) {
    vec4 x = tapsOf(normalWindows[0], p);
    vec4 y = tapsOf(normalWindows[1], p);
    vec4 z = tapsOf(normalWindows[2], p);
    precise vec3 dots = x[0] * x.yzw + y[0] * y.yzw + z[0] * z.yzw;
    return linearIf(all(greaterThanEqual(dots, vec3(normalThreshold))), p, nearestDepth(p));
}
