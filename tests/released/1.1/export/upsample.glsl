#version 430
// hybrid: the upsample.
// Linear where the taps' normals agree, else nearest-depth. After Eleni Stea.
layout(local_size_x = 8, local_size_y = 8) in;
layout(binding = 0, r32f) writeonly uniform image2D resultTexture;
layout(binding = 1) uniform sampler2D depthTexture;
layout(binding = 2) uniform sampler2D lowKeyTexture;
layout(binding = 3) uniform sampler2D lowNormalTexture;
layout(binding = 4) uniform sampler2D lowSignalTexture;

const int SCALE = 2;
const float NORMAL_THRESHOLD = 0.997;
float keyOf(float depth) { return abs(depth) > 1e-20 && abs(depth) < 1e9 ? abs(depth) : 1e30; } // linear depth; a key grows with distance
ivec2 fullSize() { return textureSize(depthTexture, 0); }
ivec2 lowSize() { return (fullSize() + SCALE - 1) / SCALE; }
ivec2 inFrame(ivec2 pixel) { return clamp(pixel, ivec2(0), fullSize() - 1); }
ivec2 inLow(ivec2 texel) { return clamp(texel, ivec2(0), lowSize() - 1); }
float keyAt(ivec2 pixel) { return keyOf(texelFetch(depthTexture, inFrame(pixel), 0).x); }
float lowKey(ivec2 texel) { return texelFetch(lowKeyTexture, inLow(texel), 0).x; }
vec3 lowNormal(ivec2 texel) { return texelFetch(lowNormalTexture, inLow(texel), 0).xyz; }
float lowSignal(ivec2 texel) { return texelFetch(lowSignalTexture, inLow(texel), 0).x; }
float lowSignalLinear(vec2 at) { return textureLod(lowSignalTexture, at / vec2(SCALE * lowSize()), 0.0).x; }

// A pixel's four taps: its own texel, the horizontal neighbour, the vertical, the diagonal.
ivec2 tapOf(ivec2 p, int i) { return p / SCALE + (p % SCALE * 2 / SCALE * 2 - 1) * ivec2(i & 1, i >> 1); }
vec4 tapKeys(ivec2 p) { return vec4(lowKey(tapOf(p, 0)), lowKey(tapOf(p, 1)), lowKey(tapOf(p, 2)), lowKey(tapOf(p, 3))); }
float bilinear(ivec2 pixel) {
    precise vec2 centre = vec2(pixel) + 0.5;
    return lowSignalLinear(centre);
}

// The first tap wins a tie.
float nearestDepth(ivec2 pixel, float key, vec4 keys) {
    precise vec4 gaps = abs(keys - key);
    float least = min(min(gaps.x, gaps.y), min(gaps.z, gaps.w));
    if (gaps.x == least) return lowSignal(tapOf(pixel, 0));
    if (gaps.y == least) return lowSignal(tapOf(pixel, 1));
    if (gaps.z == least) return lowSignal(tapOf(pixel, 2));
    return lowSignal(tapOf(pixel, 3));
}
bool normalsAgree(ivec2 pixel) {
    vec3 own = lowNormal(tapOf(pixel, 0)), a = lowNormal(tapOf(pixel, 1));
    vec3 b = lowNormal(tapOf(pixel, 2)), c = lowNormal(tapOf(pixel, 3));
    precise vec3 dots = own.x * vec3(a.x, b.x, c.x) + own.y * vec3(a.y, b.y, c.y) + own.z * vec3(a.z, b.z, c.z);
    return min(min(dots.x, dots.y), dots.z) >= NORMAL_THRESHOLD;
}
float upsample(ivec2 pixel) {
    if (normalsAgree(pixel)) return bilinear(pixel);
    return nearestDepth(pixel, keyAt(pixel), tapKeys(pixel));
}
void main() {
    ivec2 at = ivec2(gl_GlobalInvocationID.xy);
    if (any(greaterThanEqual(at, fullSize()))) return;
    imageStore(resultTexture, at, vec4(upsample(at)));
}
