// How a strategy's kernel declares and reads its resources. Every name starts with hr_, to keep
// clear of the strategy's own.
#include "interface.h"

// clang-format off
#ifdef hr_HLSL
#define hr_CONSTANT(id, name) [[vk::constant_id(id)]] hr_SPECIAL int name = 0
#define hr_STORAGE(slot, type, name) [[vk::binding(OUTPUT_BINDING(slot))]] RWStructuredBuffer<type> name
#define hr_ATOMIC(kind, place, value) Interlocked##kind(place, value)
#define hr_MAIN [numthreads(GROUP_WIDTH, 1, 1)] void main(uint3 hr_ID : SV_DispatchThreadID)
struct hr_Push { int firstRow; GRID_FIELDS STRATEGY_FIELDS };
[[vk::push_constant]] ConstantBuffer<hr_Push> hr_push;
#ifdef hr_FOLDED
#define hr_INPUT(slot, view, prefix, type, name) [[vk::binding(INPUT_BINDING(slot, view))]] Texture2D<type> name
#define hr_FETCH(plane, at) plane[ivec2((at) & (FOLD_WIDTH - 1), (at) >> FOLD_SHIFT)]
#else
#define hr_INPUT(slot, view, prefix, type, name) [[vk::binding(INPUT_BINDING(slot, view))]] Buffer<type> name
#define hr_FETCH(plane, at) plane[at]
#endif

#else
#define hr_CONSTANT(id, name) layout(constant_id = id) const int name = 0
#define hr_STORAGE(slot, type, name) layout(binding = OUTPUT_BINDING(slot), std430) buffer name##Block { type name[]; }
#define hr_ATOMIC(kind, place, value) atomic##kind(place, value)
#define hr_MAIN layout(local_size_x = GROUP_WIDTH) in; void main()
#define hr_ID gl_GlobalInvocationID
layout(push_constant) uniform hr_Push { int firstRow; GRID_FIELDS STRATEGY_FIELDS } hr_push;
#ifdef hr_FOLDED
#define hr_PLANE texture2D
#define hr_PLANEu utexture2D
#define hr_FETCH(plane, at) texelFetch(plane, ivec2((at) & (FOLD_WIDTH - 1), (at) >> FOLD_SHIFT), 0)
#else
#define hr_PLANE textureBuffer
#define hr_PLANEu utextureBuffer
#define hr_FETCH(plane, at) texelFetch(plane, at)
#endif
#define hr_INPUT(slot, view, prefix, type, name) layout(binding = INPUT_BINDING(slot, view)) uniform prefix name
#endif

#define hr_FLOATS(slot, name) hr_INPUT(slot, VIEW_FLOAT, hr_PLANE, vec4, name)
#define hr_QUADS(slot, name) hr_INPUT(slot, VIEW_QUAD, hr_PLANE, vec4, name)
#define hr_UINTS(slot, name) hr_INPUT(slot, VIEW_UINT, hr_PLANEu, uvec4, name)
// clang-format on

hr_CONSTANT(CONSTANT_HAS_NORMALS, hr_HAS_NORMALS);
hr_CONSTANT(CONSTANT_HAS_IDS, hr_HAS_IDS);

ivec2 fullSize() {
    return ivec2(hr_push.width, hr_push.height);
}

ivec2 lowSize() {
    return ivec2(hr_push.lowWidth, hr_push.lowHeight);
}

ivec2 hr_shift() {
    return ivec2(hr_push.shiftX, hr_push.shiftY);
}

// All indices clamp to the image.
int hr_index(ivec2 at, ivec2 size) {
    at = clamp(at, ivec2(0, 0), size - 1);
    return at.y * ((size.x + 3) & ~3) + at.x;
}

bool hr_hasIds() {
    return hr_HAS_IDS != 0;
}

float hr_threshold(bool ofDepth) {
    return ofDepth ? hr_push.depthThreshold : hr_push.normalThreshold;
}

int hr_blurRadius() {
    return hr_push.blurRadius;
}

float hr_param(int index) {
    return hr_push.values[index >> 2][index & 3];
}

float hr_depthOf(float key) {
    precise float depth = key * hr_push.depthSign + hr_push.depthOffset;
    return depth;
}

float depthAt(ivec2 pixel) {
    return hr_depthOf(keyAt(pixel));
}

#ifdef hr_READS_TEXELS
float lowDepth(ivec2 texel) {
    return hr_depthOf(lowKey(texel));
}

float hr_signal(ivec2 texel);

// Own texel first, and with no division, so that every device gives the same bits.
float hr_bilinear(vec2 at) {
    precise vec2 place = at * (SCALE == 8 ? 0.125 : SCALE == 4 ? 0.25 : 0.5);
    precise vec2 offset = place - floor(place) - 0.5, away = abs(offset), near = 1.0 - away;
    ivec2 own = ivec2(floor(place));
    ivec2 other = own + ivec2(offset.x < 0.0 ? -1 : 1, offset.y < 0.0 ? -1 : 1);
    precise float sum =
        near.x * near.y * hr_signal(own) + away.x * near.y * hr_signal(ivec2(other.x, own.y)) +
        near.x * away.y * hr_signal(ivec2(own.x, other.y)) + away.x * away.y * hr_signal(other);
    return sum;
}
#endif
