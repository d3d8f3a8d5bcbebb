PARAM(sharpness, 100.0)
float gaussian(float x) { return exp(-x * x); }
float unused(float x) { return x; }

static const float kOuter = gaussian(0.5);
static const float2 kPixelSize = 1.0 / fullSize();
static const float kTolerance = 2.0 * DEPTH_THRESHOLD + sharpness * 0.001;
static float sTotal = kOuter * 0.5;

float upsample(int2 p) {
    sTotal += kPixelSize.x * 2.0;
    return lowSignal(p / SCALE) * (kOuter * 0.5 + kTolerance) + sTotal / (1 + sharpness);
}
