// Of four keys, drop the outlier and keep the one nearest the mean of the rest. Larger blocks
// repeat the step on their quarters. After Eleni Stea.

// A candidate is a pixel in xy, and its key in z. The first wins a tie.
vec3 typical(vec3 a, vec3 b, vec3 c, vec3 d) {
    // Sort the four keys, as two pairs and then across them.
    vec2 lows = min(vec2(a.z, c.z), vec2(b.z, d.z));
    vec2 highs = max(vec2(a.z, c.z), vec2(b.z, d.z));
    float upperLow = max(lows.x, lows.y);
    float lowerHigh = min(highs.x, highs.y);
    float second = min(upperLow, lowerHigh);
    float third = max(upperLow, lowerHigh);

    // The outlier is the end that lies farther from its neighbour.
    precise float below = second - min(lows.x, lows.y);
    precise float above = max(highs.x, highs.y) - third;
    float key = below > above ? third : second;
    return a.z == key ? a : b.z == key ? b : c.z == key ? c : d;
}

// The corner of a square's i-th quarter, which is `size` wide. One that lies beyond the frame
// repeats the last that is within it.
ivec2 quarter(ivec2 corner, int size, int i) {
    return min(corner + size * ivec2(i & 1, i >> 1), (fullSize() - 1) & -size);
}

vec3 ofPixel(ivec2 pixel) {
    return vec3(vec2(pixel), keyAt(pixel));
}

vec3 of2x2(ivec2 corner) {
    return typical(ofPixel(corner), ofPixel(quarter(corner, 1, 1)),
                   ofPixel(quarter(corner, 1, 2)), ofPixel(quarter(corner, 1, 3)));
}

vec3 of4x4(ivec2 corner) {
    return typical(of2x2(corner), of2x2(quarter(corner, 2, 1)),
                   of2x2(quarter(corner, 2, 2)), of2x2(quarter(corner, 2, 3)));
}

vec3 of8x8(ivec2 corner) {
    return typical(of4x4(corner), of4x4(quarter(corner, 4, 1)),
                   of4x4(quarter(corner, 4, 2)), of4x4(quarter(corner, 4, 3)));
}

ivec2 pick(ivec2 texel) {
#if SCALE == 2
    return ivec2(of2x2(texel * SCALE).xy);
#elif SCALE == 4
    return ivec2(of4x4(texel * SCALE).xy);
#else
    return ivec2(of8x8(texel * SCALE).xy);
#endif
}
