// The inverse depths of two keys. They change linearly across a plane, and are 0 in the sky.
vec2 inverses(vec2 keys) {
    float first = keys.x > 0.0 ? 1.0 / keys.x : -keys.x;
    float second = keys.y > 0.0 ? 1.0 / keys.y : -keys.y;
    return vec2(first, second);
}

// The inverse depth of the near layer in x, and of the far one in y.
vec2 layersAt(ivec2 texel) {
    return inverses(vec2(lowKey(texel), farKey(texel)));
}

// Where the pixel lies between the layers' filtered depths: 0 at the near one, and 1 at the far.
float farShare(ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5) / float(SCALE) - 0.5;
    vec2 share = fract(place);
    ivec2 first = ivec2(floor(place));
    vec2 upper = mix(layersAt(first), layersAt(first + ivec2(1, 0)), share.x);
    vec2 lower = mix(layersAt(first + ivec2(0, 1)), layersAt(first + 1), share.x);
    vec2 layers = mix(upper, lower, share.y);

    float key = keyAt(pixel);
    float own = inverses(vec2(key, key)).x;

    // Layers within this share of each other count alike, so that rounding does not choose.
    // Raise it if flat walls show a pattern.
    const float SAME_DEPTH = 1e-3;
    float slack = SAME_DEPTH * layers.x + 1e-30; // never 0, even in the sky
    float apart = abs(layers.x - layers.y) + 2.0 * slack;
    return clamp((layers.x - own + slack) / apart, 0.0, 1.0);
}
