@if !sees_texels
// This pass sees only the full-resolution depth and normals.
@endif
float lowKey(ivec2 texel) {
@if !sees_texels
    return 0.0;
@elif packed
    return hr_keyIn(hr_guideAt(texel));
@elif keys_from_picks
    return keyAt(lowPick(texel));
@else
    return FETCH(lowKey, {{place_of_texel}}(texel));
@endif
}

float lowDepth(ivec2 texel) {
    return hr_depthOf(lowKey(texel));
}

@if !sees_texels
// This pass sees only the full-resolution depth and normals.
@endif
vec3 lowNormal(ivec2 texel) {
@if sees_texels guide_normal
    return hr_unpackNormal(hr_guideAt(texel).zw & ((1u << hr_NORMAL_BITS) - 1u));
@elif sees_texels has_normals !packed
    return FETCH(lowNormal, {{place_of_texel}}(texel)).xyz;
@else
    return vec3(0.0, 0.0, 0.0);
@endif
}

@if several_channels sees_texels
// main goes through the signal's channels. The compiler computes once what they share.
{{global}}int hr_channel = 0;
@endif

@if !sees_texels
// This pass sees only the full-resolution depth and normals.
@endif
float lowSignal(ivec2 texel) {
@if !sees_texels
    return 0.0;
@elif reads_effect
    return hr_readEffect({{place_of_texel}}(texel)){{of_channel}};
@else
    return FETCH({{signal}}, {{place_of_texel}}(texel)){{of_channel}};
@endif
}

// The whole texture's, of which the frame may fill only a part.
ivec2 hr_signalSize() {
    RETURN_SIZE({{signal}})
}

@if !sees_texels
// This pass sees only the full-resolution depth and normals.
float lowSignalLinear(vec2 at) {
    return 0.0;
}
@elif can_filter
// A bilinear fetch, at a position in full-resolution pixels.
float lowSignalLinear(vec2 at) {
    vec2 place = at / float(SCALE);
@if bottom
    place.y = float(lowSize().y) - place.y;
@endif
@if viewport
    place = clamp(place, vec2(0.5, 0.5), vec2(lowSize()) - 0.5);
    return FILTER({{signal}}, place / vec2(hr_signalSize())){{of_channel}};
@else
    return FILTER({{signal}}, place / vec2(lowSize())){{of_channel}};
@endif
}
@else
// Bilinear, at a position in full-resolution pixels. Many phones cannot filter 32-bit floats.
float lowSignalLinear(vec2 at) {
    vec2 place = at / float(SCALE) - 0.5;
    vec2 share = fract(place);
    ivec2 first = ivec2(floor(place));
    float upper = mix(lowSignal(first), lowSignal(first + ivec2(1, 0)), share.x);
    float lower = mix(lowSignal(first + ivec2(0, 1)), lowSignal(first + 1), share.x);
    return mix(upper, lower, share.y);
}
@endif

