// Cuts eight pixels of a full-resolution plane from the quads that hold them.

vec4 hr_quad(hr_PLANE plane, int quad, int y, ivec2 size) {
    int at = hr_index(ivec2(4 * quad, y), size) >> 2;
    vec4 four = hr_FETCH(plane, at);
    return mix(mix(four, four.wwww, bvec4(4 * quad >= size.x)), four.xxxx, bvec4(quad < 0));
}

mat2x4 hr_guides(hr_PLANE plane, ivec2 first) {
    ivec2 size = fullSize() - hr_shift();
    first -= hr_shift();
    vec4 a = hr_quad(plane, first.x >> 2, first.y, size);
    vec4 b = hr_quad(plane, (first.x >> 2) + 1, first.y, size);
    vec4 c = hr_quad(plane, (first.x >> 2) + 2, first.y, size);
    bvec4 byTwo = bvec4((first.x & 2) != 0), byOne = bvec4((first.x & 1) != 0);
    a = mix(a, vec4(a.zw, b.xy), byTwo);
    b = mix(b, vec4(b.zw, c.xy), byTwo);
    return mat2x4(mix(a, vec4(a.yzw, b.x), byOne),
                  mix(b, vec4(b.yzw, mix(c.x, c.z, byTwo.x)), byOne));
}
