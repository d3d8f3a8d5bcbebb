// Proportional to 1/z, which changes linearly across the image of a plane.
float hr_inverseDepthOf(float key) {
    return key > 0.0 ? 1.0 / key : -key;
}

// Of the two sides it takes the gentler, since the steeper may cross an edge.
float hr_gentlerSlope(ivec2 pixel, ivec2 axis, float q) {
    float before = q - hr_inverseDepthOf(keyAt(pixel - axis));
    float after = hr_inverseDepthOf(keyAt(pixel + axis)) - q;
    return abs(before) < abs(after) ? before : after;
}

// How much the inverse depth changes per pixel. It is zero in the sky.
vec2 hr_slopeOfPixel(ivec2 pixel) {
    float key = keyAt(pixel);
    float q = hr_inverseDepthOf(key);
    float across = hr_gentlerSlope(pixel, ivec2(1, 0), q);
    float down = hr_gentlerSlope(pixel, ivec2(0, 1), q);
    return vec2(across, down) * float(key != 0.0 && key < 1e30);
}
