@if sees_near_picks
{{global}}ivec2 hr_ownTexel = ivec2(0, 0); // main sets it

// The pixel that a texel was picked from. Those beyond the nearest eight may be changing,
// so the eight stand in for them.
ivec2 lowPick(ivec2 texel) {
    texel = clamp(texel, hr_ownTexel - 1, hr_ownTexel + 1);
    return hr_unpackPick(hr_inLow(texel), LOAD(pick, {{place_of_texel}}(texel)));
}
@elif !sees_picks
// Nothing is picked yet, so this is the block's corner.
ivec2 lowPick(ivec2 texel) {
    return hr_inLow(texel) * SCALE;
}
@else
// The pixel that a texel was picked from.
ivec2 lowPick(ivec2 texel) {
@if packed sees_texels wide_guide
    return hr_unpackPick(hr_inLow(texel), hr_guideAt(texel).x);
@elif packed sees_texels
    return hr_unpackPick(hr_inLow(texel), hr_guideAt(texel));
@else
    return hr_unpackPick(hr_inLow(texel), FETCH(pick, {{place_of_texel}}(texel)));
@endif
}
@endif

@if calls_slope
// How much the inverse depth changes per pixel at the texel's pick. It is zero in the sky.
vec2 lowSlope(ivec2 texel) {
@if packed sees_texels
    uvec4 guide = hr_guideAt(texel);
    return hr_unpackSlope(guide.zw >> hr_NORMAL_BITS, hr_keyIn(guide));
@else
    return hr_slopeOfPixel(lowPick(texel));
@endif
}

@endif
