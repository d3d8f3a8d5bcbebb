@if linear
// A key is a depth that grows with distance. The sky's is 1e30.
float hr_keyOf(float depth) {
    return abs(depth) > 1e-20 && abs(depth) < 1e9 ? abs(depth) : 1e30;
}

float hr_depthOf(float key) {
    return key;
}
@elif standard
// A key is a depth that grows with distance. The sky's is 0.
float hr_keyOf(float depth) {
    return min(depth - 1.0, 0.0);
}

float hr_depthOf(float key) {
    return key + 1.0;
}
@else
// A key is a depth that grows with distance. The sky's is 0.
float hr_keyOf(float depth) {
    return min(-depth, 0.0);
}

float hr_depthOf(float key) {
    return -key;
}
@endif

// The guide keeps a key's magnitude as a float, and the pick in these lowest bits of it.
const uint hr_PICK_MASK = uint(SCALE * SCALE - 1);

float hr_keyOfBits(uint bits) {
@if linear
    return min(uintBitsToFloat(bits | hr_PICK_MASK), 1e30); // rounded up, so the sky stays sky
@else
    return -abs(uintBitsToFloat(bits & ~hr_PICK_MASK));
@endif
}

float keyAt(ivec2 pixel) {
@if packed after_guide
    // Rounded as the guide is, so that a picked pixel has exactly its texel's key.
    float key = hr_keyOf(hr_readDepth({{place_of_pixel}}(pixel)));
    return hr_keyOfBits(floatBitsToUint(abs(key)));
@else
    return hr_keyOf(hr_readDepth({{place_of_pixel}}(pixel)));
@endif
}

float depthAt(ivec2 pixel) {
    return hr_depthOf(keyAt(pixel));
}

@if has_normals
// Of unit length, or zero in the sky and where there is none.
vec3 normalAt(ivec2 pixel) {
    vec3 normal = hr_readNormal({{place_of_pixel}}(pixel));
    float squared = dot(normal, normal);
@if linear
    bool solid = keyAt(pixel) < 1e30;
@else
    bool solid = keyAt(pixel) != 0.0;
@endif
    return solid && squared > 1e-6 ? normal * inversesqrt(squared) : vec3(0.0, 0.0, 0.0);
}
@else
// The engine has no normals.
vec3 normalAt(ivec2 pixel) {
    return vec3(0.0, 0.0, 0.0);
}
@endif

// To use surface IDs, fetch them here, and set HAS_IDS.
uint idAt(ivec2 pixel) {
    return 0u;
}

