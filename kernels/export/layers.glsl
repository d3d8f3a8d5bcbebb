@if packed
float lowKey(ivec2 texel) {
    return hr_keyIn(hr_guideAt(texel));
}

float farKey(ivec2 texel) {
    return hr_keyIn(FETCH(farGuide, {{place_of_texel}}(texel)));
}
@else
float lowKey(ivec2 texel) {
    return FETCH(lowKey, {{place_of_texel}}(texel));
}

float farKey(ivec2 texel) {
    return FETCH(farKey, {{place_of_texel}}(texel));
}
@endif

{{signal_type}} nearResult(ivec2 pixel) {
    return FETCH(nearResult, {{place_of_pixel}}(pixel));
}

{{signal_type}} farResult(ivec2 pixel) {
    return FETCH(farResult, {{place_of_pixel}}(pixel));
}

