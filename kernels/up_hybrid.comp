#version 450
// Linear where the taps' normals agree, else nearest-depth.
// After Eleni Stea, "Depth-aware upsampling experiments".
#include "upsample.glsl"

INPUT(1, lowNormalsX);
INPUT(2, lowNormalsY);
INPUT(3, lowNormalsZ);

float upsample(Pixel p) {
    vec4 x = FETCH_TAPS(lowNormalsX, p.taps);
    vec4 y = FETCH_TAPS(lowNormalsY, p.taps);
    vec4 z = FETCH_TAPS(lowNormalsZ, p.taps);
    precise vec3 dots = x[0] * x.yzw + y[0] * y.yzw + z[0] * z.yzw;
    return linearIf(all(greaterThanEqual(dots, vec3(normalThreshold))), p, nearestDepth(p));
}
