@if wide_guide
// Each of the guide's z and w holds one axis of the normal, and above that one axis of the slope.
const uint hr_NORMAL_BITS = {{normal_bits}}u;
const uint hr_SLOPE_BITS = {{slope_bits}}u;

// From -1..1 to the codes from 1 up, which leaves 0 free to mean "none".
uvec2 hr_quantise(vec2 value, uint bits) {
    float middle = float(1u << (bits - 1u));
    return uvec2(clamp(value, -1.0, 1.0) * (middle - 1.0) + (middle + 0.5));
}

vec2 hr_dequantise(uvec2 code, uint bits) {
    float middle = float(1u << (bits - 1u));
    return (vec2(code) - middle) * (1.0 / (middle - 1.0));
}

// A negative z folds the lower half of an octahedron out to the corners, and a positive one back.
vec2 hr_fold(vec2 xy, float z) {
    vec2 side = vec2(xy.x < 0.0 ? -1.0 : 1.0, xy.y < 0.0 ? -1.0 : 1.0);
    return xy - side * z;
}

uvec2 hr_packNormal(vec3 normal) {
    float size = abs(normal.x) + abs(normal.y) + abs(normal.z);
    vec3 onOctahedron = normal / max(size, 1e-30);
    uvec2 code = hr_quantise(hr_fold(onOctahedron.xy, min(onOctahedron.z, 0.0)), hr_NORMAL_BITS);
    return size > 0.0 ? code : uvec2(0u, 0u);
}

vec3 hr_unpackNormal(uvec2 code) {
    vec2 xy = hr_dequantise(code, hr_NORMAL_BITS);
    float z = 1.0 - abs(xy.x) - abs(xy.y);
    vec3 normal = vec3(hr_fold(xy, max(-z, 0.0)), z);
    return normal * (code.x != 0u ? inversesqrt(dot(normal, normal)) : 0.0);
}

// The steepest slope that is kept, as a share of the inverse depth per pixel. Raise it if grazing
// surfaces look blocky, at some cost in precision on the others.
const float hr_STEEPEST = 0.25;

// The square root spends the codes on gentle slopes, which are the common ones. This, from 0 to
// below 1, spends still more on them. Raise it along with the steepest slope.
const float hr_BEND = 0.75;

uvec2 hr_packSlope(vec2 slope, float key) {
    float steepest = max(hr_STEEPEST * hr_inverseDepthOf(key), 1e-30);
    vec2 share = slope / ((1.0 - hr_BEND) * steepest + hr_BEND * abs(slope));
    return hr_quantise(share * inversesqrt(max(abs(share), 1e-30)), hr_SLOPE_BITS);
}

vec2 hr_unpackSlope(uvec2 code, float key) {
    vec2 root = hr_dequantise(code, hr_SLOPE_BITS);
    vec2 share = root * abs(root) / (1.0 - hr_BEND * root * root);
    return share * ((1.0 - hr_BEND) * hr_STEEPEST * hr_inverseDepthOf(key));
}

// All that the later passes need of a picked pixel. The key and the pick are in x and y.
uvec4 hr_packGuide(ivec2 pixel) {
    float key = keyAt(pixel);
    uint bits = floatBitsToUint(abs(key)) & ~hr_PICK_MASK | hr_packPick(pixel);
    uvec2 shape = uvec2(0u, 0u);
@if guide_normal
    shape |= hr_packNormal(normalAt(pixel));
@endif
@if guide_slope
    shape |= hr_packSlope(hr_slopeOfPixel(pixel), key) << hr_NORMAL_BITS;
@endif
    return uvec4(bits & 0xffffu, bits >> 16, shape);
}

float hr_keyIn(uvec4 guide) {
    return hr_keyOfBits(guide.x | guide.y << 16);
}

uvec4 hr_guideAt(ivec2 texel) {
    return FETCH(guide, {{place_of_texel}}(texel));
}
@else
// All that the later passes need of a picked pixel: its key, and the pick.
uint hr_packGuide(ivec2 pixel) {
    return floatBitsToUint(abs(keyAt(pixel))) & ~hr_PICK_MASK | hr_packPick(pixel);
}

float hr_keyIn(uint guide) {
    return hr_keyOfBits(guide);
}

uint hr_guideAt(ivec2 texel) {
    return FETCH(guide, {{place_of_texel}}(texel));
}
@endif

