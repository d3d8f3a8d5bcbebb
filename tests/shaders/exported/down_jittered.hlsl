PARAM(phase, 1)
static const int kShift = int(phase) - 9;

int2 pick(int2 texel) {
#if SCALE == 2
    return texel * SCALE + 1 + (texel + kShift) % 2;
#else
    return texel * SCALE + 2 + (texel.yx + kShift) % 3;
#endif
}
