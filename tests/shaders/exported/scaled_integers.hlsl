#ifdef __HLSL_VERSION
#define MIX lerp
#endif
#ifdef GL_core_profile
#define MIX mix
#endif
static const int kCount = 7 % 4;
static const float kWeights[kCount] = {0.25, 0.5, 0.25};
float sign(float2 a, float2 b) { return a.x * b.y - a.y * b.x; }
struct Result { float main; int2 at[2]; };

float upsample(int2 p) {
    Result result = (Result)0;
    result.at[1] = p;
    result.at[1] *= 0.5;
    for (int i = 9; i > 1; i /= 1.5, result.at[0].x -= 0.75)
        result.main += 0.01 *
            i;
    if (p.x > 50) result.main -= fmod(-0.25, 1.0);
    return MIX(lowSignal(result.at[1]), result.main, kWeights[1]) + sign(p, float2(0, 1e-3));
}
