ivec2 fullSize() {
@if viewport
    return hr_readViewport().zw;
@else
    {{return_full_size}}
@endif
}

ivec2 lowSize() {
@if return_low_size
    {{return_low_size}}
@else
    return ivec2(uvec2(fullSize() + SCALE - 1) / uint(SCALE));
@endif
}

ivec2 hr_inFrame(ivec2 pixel) {
    return clamp(pixel, ivec2(0, 0), fullSize() - 1);
}

ivec2 hr_inLow(ivec2 texel) {
    return clamp(texel, ivec2(0, 0), lowSize() - 1);
}

// The nearest pixel that is both in the texel's block and in the frame.
ivec2 hr_inBlock(ivec2 pixel, ivec2 texel) {
    return hr_inFrame(clamp(pixel, texel * SCALE, texel * SCALE + SCALE - 1));
}

// Pixels count from the frame's top left corner. This is where one lies in the textures.
ivec2 hr_placeOfPixel(ivec2 pixel) {
    ivec2 place = hr_inFrame(pixel);
@if bottom
    place.y = fullSize().y - 1 - place.y;
@endif
@if viewport
    place += hr_readViewport().xy;
@endif
    return place;
}

// The pixel that lies at a place in the textures, counted from the frame's top left corner.
ivec2 hr_pixelOfPlace(ivec2 place) {
@if viewport
    place -= hr_readViewport().xy;
@endif
@if bottom
    place.y = fullSize().y - 1 - place.y;
@endif
    return place;
}

// Texels count from the top, and the textures' rows from the bottom. This converts either way.
ivec2 hr_flipTexel(ivec2 texel) {
    texel = hr_inLow(texel);
    return ivec2(texel.x, lowSize().y - 1 - texel.y);
}

// A pick is stored as its offset in its block: so many bits of x, and then as many of y.
const int hr_PICK_BITS = {{pick_bits}};

uint hr_packPick(ivec2 pixel) {
    ivec2 offset = pixel & (SCALE - 1);
@if bottom
    offset.y = SCALE - 1 - offset.y; // upward, as the textures' rows run
@endif
    return uint(offset.x | offset.y << hr_PICK_BITS);
}

ivec2 hr_unpackPick(ivec2 texel, uint code) {
    ivec2 offset = ivec2(code, code >> hr_PICK_BITS) & (SCALE - 1);
@if bottom
    offset.y = SCALE - 1 - offset.y;
@endif
    return texel * SCALE + offset;
}

