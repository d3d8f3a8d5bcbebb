// Makes glslang compute what DXC and FXC do. It goes before a user's HLSL.

// 1, but not so that a compiler can tell. A remainder of this times a constant is left for
// src/strategy/remainders.c to correct, where glslang would fold it by GLSL's rule.
int hr_one();
#define fmod(a, b) fmod((a)*hr_one(), b)

// HLSL's sign is an integer.
int hr_whole(float x) {
    return (int)x;
}
int2 hr_whole(float2 x) {
    return (int2)x;
}
int3 hr_whole(float3 x) {
    return (int3)x;
}
int4 hr_whole(float4 x) {
    return (int4)x;
}
#define sign(x) hr_whole(sign((x)*1.0))
