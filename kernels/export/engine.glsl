@if viewport
// The frame's x, y, width and height within the full-resolution textures.
ivec4 hr_readViewport() {
    return hr_viewport;
}

@endif
@if linear
// View-space z, of either sign. The sky is 0, or 1e9 and beyond.
@elif standard
// Device depth, from 0 at the near plane to 1 in the sky.
@else
// Reversed device depth, from 1 at the near plane to 0 in the sky.
@endif
float hr_readDepth(ivec2 place) {
    return FETCH(depth, place);
}

@if has_normals
// The normal, of any length and in any space. Zero or NaN means that there is none.
vec3 hr_readNormal(ivec2 place) {
@if xyz !biased
    return FETCH(normal, place).xyz;
@elif xyz
    vec3 stored = FETCH(normal, place).xyz;
    bool cleared = dot(stored, stored) == 0.0;
    return cleared ? stored : 2.0 * stored - 1.0;
@elif biased
    vec2 xy = 2.0 * FETCH(normal, place).xy - 1.0;
@else
    vec2 xy = FETCH(normal, place).xy;
@endif
@if octahedral
    float z = 1.0 - abs(xy.x) - abs(xy.y);
    vec2 side = vec2(xy.x < 0.0 ? -1.0 : 1.0, xy.y < 0.0 ? -1.0 : 1.0);
    return vec3(xy + side * min(z, 0.0), z);
@elif xy
    return vec3(xy, sqrt(max(1.0 - dot(xy, xy), 0.0)));
@elif stereographic
    xy *= 1.7777; // Unity's scale
    float gain = 2.0 / (1.0 + dot(xy, xy));
    return vec3(gain * xy, gain - 1.0);
@elif spheremap
    float squared = min(dot(xy, xy), 1.0);
    return vec3(2.0 * sqrt(1.0 - squared) * xy, 2.0 * squared - 1.0);
@endif
}

@endif
// Your effect, at low resolution.
{{signal_type}} hr_readEffect(ivec2 place) {
    return FETCH({{effect}}, place);
}

// The effect at full resolution.
void hr_writeResult(ivec2 place, {{signal_type}} value) {
    STORE(result, place, value);
}

