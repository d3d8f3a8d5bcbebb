// Whether two pixels lie on one surface: by ID if there are IDs, else by depth and normal.
#include "guides.glsl"

layout(constant_id = CONSTANT_HAS_IDS) const bool HAS_IDS = false;

INPUT_UINT(IN_IDS, ids);

// The squared distance between unit normals 30 degrees apart.
const float CREASE = 0.268;

struct Surface {
    float key;
    vec3 normal;
    uint id;
};

Surface surfaceAt(ivec2 pixel) {
    return Surface(keyAt(pixel), normalAt(pixel), HAS_IDS ? FETCH(ids, guideIndex(pixel)).x : 0u);
}

bool sameSurface(Surface a, Surface b) {
    vec3 turn = a.normal - b.normal;
    return HAS_IDS ? a.id == b.id : keysMatch(a.key, b.key) && dot(turn, turn) <= CREASE;
}
