#version 450
// Horizon-based ambient occlusion: the cosine-weighted share of the hemisphere that is open out to
// `radius`. Each slice through the view ray keeps a bitmask of blocked directions, so light passes
// behind thin things. After "Screen Space Indirect Lighting with Visibility Bitmask".
//
// At SCALE 1 the inputs are the full-resolution guides. Otherwise they are the low-res ones, and
// each texel stands at the pixel that it was picked from.
#define OWN_FIELDS SSAO_FIELDS
#include "common.glsl"

INPUT(IN_KEYS, keys);
INPUT(IN_NORMALS, normalsX);
INPUT(IN_NORMALS + 1, normalsY);
INPUT(IN_NORMALS + 2, normalsZ);
INPUT_UINT(IN_PICKS, picks);
OUTPUT(OUT_PLANES, float, visibilities);
OUTPUT(OUT_PLANES + 1, float, edges);

const float PI = 3.14159265;
const float THICKNESS = 0.35;  // assumed behind every sample, in radii
const float LEAST_RISE = 0.02; // the sine of the lowest elevation that counts as occluding

// View space: +x right, +y up, the camera looking down -z.
struct Point {
    float key;
    vec2 pixel;
    vec3 position;
};

Point pointAt(ivec2 texel) {
    int at = texelIndex(texel);
    Point point;
    point.key = FETCH(keys, at).x;
    point.pixel = vec2(SCALE == 1 ? texel : pickedPixel(texel, FETCH(picks, at).x)) + 0.5;
    float z = point.key > 0.0 ? point.key : 1.0 / (inverseFar - point.key * inverseSpan);
    vec2 axis = 0.5 * vec2(FULL_SIZE + ivec2(shiftX, shiftY)) + vec2(centreX, centreY);
    vec2 ray = (point.pixel - axis) * vec2(1.0, -1.0) * (1.0 / focal);
    point.position = vec3(ray, -1.0) * (isSky(point.key) ? 1.0 : z);
    if (pixelSize > 0.0)
        point.position.xy = ray * (focal * pixelSize);
    return point;
}

// `pixelSize` is 0 unless the rays are parallel.
vec3 rayTo(vec3 position) {
    return pixelSize > 0.0 ? vec3(0.0, 0.0, -1.0) : normalize(position);
}

struct Centre {
    Point point;
    vec3 normal, toEye;
    float noise; // how far the depth's rounding alone can lift a sample off the tangent plane
};

// One side of a slice.
struct Sweep {
    vec2 reach;  // on screen, in pixels
    vec2 tilt;   // the normal's parts along the sweep and towards the eye
    float limit; // the cosine of the angle from the eye at which the tangent plane lies
    float total; // the light that it gathers when open
    uint blocked;
};

// The cosine-weighted light from between the eye and the angle whose cosine is `c`.
float lightUpTo(Sweep sweep, float c) {
    c = clamp(c, sweep.limit, 1.0);
    float sineSquared = max(1.0 - c * c, 0.0);
    return sweep.tilt.y * sineSquared + sweep.tilt.x * (acos(c) - sqrt(sineSquared) * c);
}

Sweep startSweep(Centre centre, vec3 direction) {
    Sweep sweep;
    vec3 p = centre.point.position;
    // Out to the outline of the sphere of occluders, and no farther than the screen goes.
    float outline = radius * inversesqrt(max(1.0 - radius * radius / dot(p, p), 0.1));
    vec2 velocity = (direction.xy - p.xy * (direction.z / p.z)) * vec2(1.0, -1.0);
    float pixels = focal * outline / max(-p.z - outline * direction.z, -0.25 * p.z);
    sweep.reach = velocity * min(pixels, 0.5 * length(vec2(FULL_SIZE - ivec2(shiftX, shiftY))) /
                                             length(velocity));
    if (pixelSize > 0.0)
        sweep.reach =
            direction.xy * vec2(1.0, -1.0) *
            min(radius / pixelSize, 0.5 * length(vec2(FULL_SIZE - ivec2(shiftX, shiftY))));
    sweep.tilt = vec2(dot(centre.normal, direction), dot(centre.normal, centre.toEye));
    sweep.limit = clamp(-sweep.tilt.x / length(sweep.tilt), -1.0, 1.0);
    sweep.total = max(lightUpTo(sweep, -1.0), 1e-9);
    sweep.blocked = 0u;
    return sweep;
}

// The bits for the directions from the eye to the one of `offset`.
uint bitsUpTo(Sweep sweep, Centre centre, vec3 offset, float dither) {
    float c = dot(offset, centre.toEye) * inversesqrt(max(dot(offset, offset), 1e-30));
    int count = int(max(32.0 * lightUpTo(sweep, c) / sweep.total, 0.0) + dither);
    return count >= 32 ? ~0u : (1u << count) - 1u;
}

// Blocks what one sample hides, and returns whether it lies across an edge.
bool march(inout Sweep sweep, Centre centre, float fraction, float dither) {
    vec2 stride = sweep.reach * fraction;
    stride *= max(1.0, float(SCALE) / max(max(abs(stride.x), abs(stride.y)), 1e-9));
    ivec2 texel = ivec2(floor((centre.point.pixel + stride) * texelsPerPixel()));
    Point other = pointAt(texel);
    vec3 offset = other.position - centre.point.position, away = rayTo(other.position);

    // The sample is solid for a stretch behind it; only the part within the radius counts.
    float along = dot(offset, away), chord = along * along - dot(offset, offset) + radius * radius;
    float halfChord = sqrt(max(chord, 0.0));
    float enters = max(-along - halfChord, 0.0);
    // With fewer steps, each stands for more of the slice.
    float leaves = min(-along + halfChord, THICKNESS * sqrt(stretch) * radius);
    vec3 front = offset + enters * away, back = offset + leaves * away;
    bool seen = inside(texel, LOW_SIZE), sky = isSky(other.key);
    bool rises = dot(front, centre.normal) > centre.noise + LEAST_RISE * length(front);
    uint hidden = bitsUpTo(sweep, centre, back, dither) & ~bitsUpTo(sweep, centre, front, dither);
    sweep.blocked |= seen && !sky && rises && enters < leaves ? hidden : 0u;

    // It must leave the tangent plane by as much, so that a slope is no edge.
    float gap = min(abs(offset.z), abs(dot(offset, centre.normal)));
    bool differs = gap > edgeThreshold * -centre.point.position.z;
    return seen && (sky || differs);
}

// Low-discrepancy lattices, which a small blur averages well, shifted by the seed.
vec3 noiseAt(ivec2 texel) {
    uvec3 shift = (uint(seed) + 1u) * uvec3(0x9e3779b9u, 0x85ebca6bu, 0xc2b2ae35u);
    shift = (shift ^ shift >> 15) * 0x2c1b3c6du;
    uvec3 bits = uint(texel.x) * uvec3(0xc13fa9a9u, 0x6a09e667u, 0xd1b54a32u) +
                 uint(texel.y) * uvec3(0x91e10da5u, 0xbb67ae85u, 0xabc98388u) + shift;
    return vec3(bits >> 8) * (1.0 / 16777216.0);
}

Centre centreAt(ivec2 texel) {
    int at = texelIndex(texel);
    Centre centre;
    centre.point = pointAt(texel);
    centre.toEye = -rayTo(centre.point.position);
    vec3 n = vec3(FETCH(normalsX, at).x, FETCH(normalsY, at).x, FETCH(normalsZ, at).x);
    // A shading normal may face away at a silhouette.
    centre.normal = normalize(n + max(1e-3 - dot(n, centre.toEye), 0.0) * centre.toEye);
    float rounding = relativeStep + absoluteStep / max(abs(centre.point.key), 1e-30);
    centre.noise = 2.0 * rounding * -dot(centre.point.position, centre.normal);
    if (pixelSize > 0.0)
        centre.noise = 2.0 * rounding * centre.point.key;
    return centre;
}

// Returns the visibility and the edge channel.
vec2 occlusion(ivec2 texel, Centre centre) {
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), centre.toEye));
    vec3 up = cross(centre.toEye, right);
    vec3 noise = noiseAt(texel);
    float total = 0.0, lost = 0.0, differing = 0.0;
    for (int slice = 0; slice < slices; slice++) {
        float angle = PI * (float(slice) + noise.x) / float(slices);
        vec3 direction = cos(angle) * right + sin(angle) * up;
        Sweep forward = startSweep(centre, direction), backward = startSweep(centre, -direction);
        vec2 jitter = fract(noise.yz + float(slice) * vec2(0.618034, 0.754878));
        for (int i = 0; i < steps; i++) {
            float fraction = (float(i) + jitter.x) / float(steps);
            fraction *= sqrt(fraction); // denser near the centre
            // Mirrored samples count together, so the edge channel is 0 on a straight edge.
            bool ahead = march(forward, centre, fraction, jitter.y);
            bool behind = march(backward, centre, fraction, jitter.y);
            differing += float(ahead || behind);
        }
        total += forward.total + backward.total;
        lost += forward.total * float(bitCount(forward.blocked)) +
                backward.total * float(bitCount(backward.blocked));
    }
    return clamp(1.0 - vec2(lost / (32.0 * total), differing / float(slices * steps)), 0.0, 1.0);
}

void main() {
    ivec2 texel = invocation();
    if (!inside(texel, LOW_SIZE))
        return;
    int at = texelIndex(texel);
    // The sky is open, and all edge, so that no blur darkens it.
    vec2 result = vec2(1.0, 0.0);
    if (!isSky(FETCH(keys, at).x))
        result = occlusion(texel, centreAt(texel));
    STORE(visibilities, texel, LOW_SIZE, result.x);
    STORE(edges, texel, LOW_SIZE, result.y);
}
