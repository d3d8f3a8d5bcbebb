// A downsample in HLSL: the pixel whose depth is nearest to its block's mean.
// Try: halfres run CAPTURE --down checkerboard,nearest_to_mean.hlsl

int2 pixelOf(int2 texel, int i) { return texel * SCALE + int2(i % SCALE, i / SCALE); }

int2 pick(int2 texel) {
    float keys[SCALE * SCALE], mean = 0.0;
    for (int i = 0; i < SCALE * SCALE; i++) {
        keys[i] = keyAt(pixelOf(texel, i));
        mean += keys[i] / (SCALE * SCALE);
    }
    int best = 0;
    for (int j = 1; j < SCALE * SCALE; j++)
        if (abs(keys[j] - mean) < abs(keys[best] - mean)) best = j;
    return pixelOf(texel, best);
}
