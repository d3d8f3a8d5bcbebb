// An upsample of the kind that engines ship: bilinear weights, held back by depth and by normal.
// Try: halfres run CAPTURE --up bilateral,normal_aware.glsl --set sharpness=1,4,16

PARAM(sharpness, 4.0)

float upsample(ivec2 pixel) {
    vec2 place = (vec2(pixel) + 0.5) / float(SCALE) - 0.5;
    ivec2 first = ivec2(floor(place));
    vec2 share = fract(place);
    float key = keyAt(pixel), sum = 0.0, total = 0.0;
    vec3 normal = normalAt(pixel);
    for (int i = 0; i < 4; i++) {
        ivec2 corner = ivec2(i & 1, i >> 1);
        vec2 bilinear = mix(1.0 - share, share, vec2(corner));
        float tapKey = lowKey(first + corner);
        float gap = abs(tapKey - key) / max(max(abs(tapKey), abs(key)), 1e-30);
        vec3 turn = lowNormal(first + corner) - normal;
        float weight = bilinear.x * bilinear.y / ((gap + 0.001) * (1.0 + sharpness * dot(turn, turn)));
        sum += weight * lowSignal(first + corner);
        total += weight;
    }
    return sum / total;
}
