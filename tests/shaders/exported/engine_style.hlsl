#pragma once
#if defined(UNITY_VERSION)
#include "Packages/core/Common.hlsl"
Texture2D _MainTex : register(t0);
cbuffer Frame { float4 _Params; };
#endif
#define half float
#define linearClamp 0.5
typedef float2 Place;

static const int kTaps = 11 % 7;
static const int2 kOffsets[kTaps] =
{
    int2(0, 0), int2(1, 0),
    int2(0, 1), int2(1, 1)
};

struct Sum
{
    half value, weight;
    half mean() { return value / weight; }
};

half thread(int2 texel
#if SCALE > 2
    , int2 offset
#endif
    )
{
#if SCALE > 2
    texel += offset;
#endif
    return lowSignal(texel);
}

half upsample(int2 pixel)
{
    Sum sum = (Sum)0;
    [unroll]
    for (int i = 0; i < kTaps; ++i)
    {
#if SCALE > 2
        sum.value += thread(pixel / SCALE, kOffsets[i]);
#else
        sum.value += thread(pixel / SCALE + kOffsets[i].yx);
#endif
        sum.weight += 1;
    }
    return lerp(sum.mean(), lowSignalLinear((Place)pixel + linearClamp), 0.25);
}
