// Both layers' inverse depths, which are affine across a plane and 0 in the sky.
vec2 inverses(vec2 keys) { return vec2(keys.x > 0.0 ? 1.0 / keys.x : -keys.x, keys.y > 0.0 ? 1.0 / keys.y : -keys.y); }
vec2 layersAt(ivec2 texel) { return inverses(vec2(lowKey(texel), farKey(texel))); }

// Where the pixel lies between the layers' filtered depths: 0 at the near one, and 1 at the far.
float farShare(ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5) / float(SCALE) - 0.5, share = fract(place);
    ivec2 first = ivec2(floor(place));
    vec2 layers = mix(mix(layersAt(first), layersAt(first + ivec2(1, 0)), share.x),
                      mix(layersAt(first + ivec2(0, 1)), layersAt(first + 1), share.x), share.y);
    float key = keyAt(pixel), own = inverses(vec2(key, key)).x;
    // Layers that all but meet count alike, so that rounding does not choose between them.
    float slack = 1e-3 * layers.x + 1e-30;
    return clamp((layers.x - own + slack) / (abs(layers.x - layers.y) + 2.0 * slack), 0.0, 1.0);
}
