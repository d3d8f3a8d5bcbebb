// Of four keys, drop the outlier and keep the one nearest the mean of the rest. After Eleni Stea.

// A candidate is a pixel and its key. Larger blocks repeat the step on their quarters.
vec3 typical(vec3 a, vec3 b, vec3 c, vec3 d) {
    vec2 lows = min(vec2(a.z, c.z), vec2(b.z, d.z)), highs = max(vec2(a.z, c.z), vec2(b.z, d.z));
    float u = max(lows.x, lows.y), v = min(highs.x, highs.y), second = min(u, v), third = max(u, v);
    precise float below = second - min(lows.x, lows.y), above = max(highs.x, highs.y) - third;
    float key = below > above ? third : second;
    return a.z == key ? a : b.z == key ? b : c.z == key ? c : d;
}

ivec2 part(ivec2 p, int size, int i) { return min(p + size * ivec2(i & 1, i >> 1), (fullSize() - 1) & -size); }
vec3 of1(ivec2 p) { return vec3(vec2(p), keyAt(p)); }
vec3 of2(ivec2 p) { return typical(of1(p), of1(part(p, 1, 1)), of1(part(p, 1, 2)), of1(part(p, 1, 3))); }
vec3 of4(ivec2 p) { return typical(of2(p), of2(part(p, 2, 1)), of2(part(p, 2, 2)), of2(part(p, 2, 3))); }
vec3 of8(ivec2 p) { return typical(of4(p), of4(part(p, 4, 1)), of4(part(p, 4, 2)), of4(part(p, 4, 3))); }

ivec2 pick(ivec2 texel) {
    if (SCALE == 2) return ivec2(of2(texel * 2).xy);
    if (SCALE == 4) return ivec2(of4(texel * 4).xy);
    return ivec2(of8(texel * 8).xy);
}
